//! The circle and the rectangle, with their faces.

use levelsmith_coop::sim::circle::GROWN_RADIUS;
use levelsmith_coop::sim::rectangle::AREA;
use levelsmith_core::geometry::{OrientedBox, Vec2, vec2};

use super::cels::{CIRCLE, FACES, RECTANGLE, RECTANGLE_HEIGHTS};
use super::in_tiles;
use crate::figure::{Figure, Layer};
use crate::sheet::Cel;

const PUPILS_COLUMN: u8 = 1;
/// How far the pupils move in the eyes, in the room's pixels.
const PUPIL_TRAVEL: f32 = 2.5;
/// How far the face moves on the body, in the room's pixels.
const FACE_TRAVEL: f32 = 5.0;

/// A character's expression. Each value is its column on the sheet of faces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Face {
    Content = 0,
    Blinking = 2,
    Delighted = 3,
    Straining = 4,
    Surprised = 5,
    Worried = 6,
    Asleep = 7,
}

/// Everything about a character's look that does not come from the simulation.
pub struct CharacterPose {
    pub face: Face,
    /// The direction in which the character looks. Its length is at most 1.
    pub gaze: Vec2,
    /// The factors by which the character's width and height are scaled.
    pub squash: Vec2,
    pub layer: Layer,
    pub opacity: f32,
}

impl CharacterPose {
    fn figure(&self, cel: Cel, centre: Vec2, scale: Vec2, turn: f32) -> Figure {
        Figure {
            scale: scale.into(),
            turn,
            tint: [1.0, 1.0, 1.0, self.opacity],
            ..Figure::centred(cel, self.layer, in_tiles(centre))
        }
    }

    fn draw_face(&self, centre: Vec2, size: f32, turn: f32, figures: &mut Vec<Figure>) {
        let (centre, scale) = (centre + self.gaze * FACE_TRAVEL * vec2(1.0, 0.5), self.squash * size);
        figures.push(self.figure(FACES.cel(self.face as u8, 0), centre, scale, turn));
        if matches!(self.face, Face::Content | Face::Surprised) {
            figures.push(self.figure(FACES.cel(PUPILS_COLUMN, 0), centre + self.gaze * PUPIL_TRAVEL, scale, turn));
        }
    }
}

/// Adds the circle's figures. `axis` is the direction of its own x axis, and lengths are in the room's pixels.
pub fn draw_circle(centre: Vec2, axis: Vec2, radius: f32, pose: &CharacterPose, figures: &mut Vec<Figure>) {
    let scale = pose.squash * radius / GROWN_RADIUS;
    // A squash lies along the screen's axes, so the body is drawn unrotated while it is squashed.
    let turn = if (pose.squash.x - 1.0).abs() > 0.02 { 0.0 } else { axis.to_angle() };
    figures.push(pose.figure(CIRCLE.cel(0, 0), centre, scale, turn));
    figures.push(pose.figure(CIRCLE.cel(1, 0), centre, scale, 0.0));
    pose.draw_face(centre, 0.5 + radius / 70.0, 0.0, figures);
}

/// Adds the rectangle's figures, from the drawing whose height is nearest to its own.
pub fn draw_rectangle(shape: &OrientedBox, pose: &CharacterPose, figures: &mut Vec<Figure>) {
    // Whichever side of the rectangle is up counts as its top, so its face is never upside down.
    let is_on_its_side = shape.axis.y.abs() > shape.axis.x.abs();
    let (across, half) =
        if is_on_its_side { (shape.axis.perp(), vec2(shape.half.y, shape.half.x)) } else { (shape.axis, shape.half) };
    let across = across * across.x.signum();
    let misfit = |height: f32| (height - 2.0 * half.y).abs();
    let (col, height) =
        (0..).zip(RECTANGLE_HEIGHTS).min_by(|a, b| misfit(a.1).total_cmp(&misfit(b.1))).expect("there are heights");
    let scale = 2.0 * half / vec2(AREA / height, height) * pose.squash;
    figures.push(pose.figure(RECTANGLE.cel(col, 0), shape.centre, scale, across.to_angle()));
    let face_at = shape.centre - across.perp() * (half.y - 44.0).max(0.0);
    let pose = CharacterPose { gaze: pose.gaze * ((half.min_element() - 20.0) / 20.0).min(1.0), ..*pose };
    pose.draw_face(face_at, (0.55 + half.min_element() / 70.0).min(1.2), across.to_angle(), figures);
}
