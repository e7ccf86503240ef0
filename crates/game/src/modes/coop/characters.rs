//! The entities and drawings of the circle, the rectangle and their ghosts.

use bevy::prelude::*;
use levelsmith_art::coop::characters::{CharacterPose, draw_circle, draw_rectangle};
use levelsmith_art::coop::{cels, in_tiles};
use levelsmith_art::figure::{Figure, Layer};
use levelsmith_art::sheet::Cel;
use levelsmith_coop::World;
use levelsmith_coop::room::Who;
use levelsmith_core::geometry::{OrientedBox, Vec2};
use levelsmith_ui::canvas::{Drawing, Frame};
use levelsmith_ui::settings::Settings;

use super::MODE;
use super::moods::Mood;
use crate::play::{Ghost, HudState, Mirror, Mirrored, Mirrors, Scene, Seating, Session};

pub(super) const POINTER: Cel = cels::THINGS.cel(6, 0);
const POINTER_GAP_PIXELS: f32 = 22.0;
const GHOST_OPACITY: f32 = 0.35;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Scene::Follow(MODE), follow).add_systems(Scene::Draw(MODE), (draw_characters, draw_ghosts));
}

/// A character's state as the window mirrors it, in the room's pixels.
#[derive(Clone, Copy)]
pub(super) struct Body {
    pub who: Who,
    /// The character's outline. The circle's is the square around it.
    pub shape: OrientedBox,
    pub velocity: Vec2,
    /// The rectangle's change of height in this tick: above 0 it grows taller, and below 0 flatter.
    pub morph: f32,
}

impl Mirrored for Body {
    fn name(&self) -> &'static str {
        if self.who == Who::Circle { "Circle" } else { "Rectangle" }
    }

    fn follows(&self, earlier: &Self) -> bool {
        self.who == earlier.who
    }

    fn companions(&self) -> impl Bundle {
        (Mood::default(), Drawing::at_depth((self.who == Who::Circle).into()))
    }
}

impl Body {
    /// Returns the body of each character that takes part.
    pub fn all_in(world: &World) -> impl Iterator<Item = Self> + use<> {
        let circle = world.circle.map(|it| {
            let shape = OrientedBox { centre: it.centre, half: Vec2::splat(it.radius), axis: it.axis };
            Self { who: Who::Circle, shape, velocity: it.velocity, morph: 0.0 }
        });
        let rectangle = world.rectangle.map(|it| Self {
            who: Who::Rectangle,
            shape: it.shape,
            velocity: it.velocity,
            morph: it.morph,
        });
        circle.into_iter().chain(rectangle)
    }

    /// Returns half the body's width and half its height.
    pub fn reach(&self) -> Vec2 {
        if self.who == Who::Circle { self.shape.half } else { self.shape.bounds().size() / 2.0 }
    }

    /// Interpolates from `before` to this body. `blend` runs from 0 to 1.
    pub fn since(&self, before: &Self, blend: f32) -> Self {
        let (from, to) = (before.shape, self.shape);
        let axis = from.axis.lerp(to.axis, blend).normalize_or(to.axis);
        Self {
            shape: OrientedBox {
                centre: from.centre.lerp(to.centre, blend),
                half: from.half.lerp(to.half, blend),
                axis,
            },
            ..*self
        }
    }

    pub fn draw(&self, pose: &CharacterPose, figures: &mut Vec<Figure>) {
        match self.who {
            Who::Circle => draw_circle(self.shape.centre, self.shape.axis, self.shape.half.x, pose, figures),
            Who::Rectangle => draw_rectangle(&self.shape, pose, figures),
        }
    }
}

fn follow(session: Res<Session>, settings: Res<Settings>, mut bodies: Mirrors<Body>, mut ghosts: Mirrors<Ghost<Body>>) {
    bodies.follow(Body::all_in(session.world()));
    ghosts.follow(session.ghost_world(&settings).into_iter().flat_map(Body::all_in).map(Ghost));
}

fn draw_characters(
    (session, frame, seating, hud_state): (Res<Session>, Res<Frame>, Res<Seating>, Res<HudState>),
    settings: Res<Settings>,
    mut characters: Query<(&Mirror<Body>, &mut Mood, &mut Drawing)>,
) {
    let steered = seating.steered().filter(|_| !session.is_watching && session.briefing.lone_character.is_none());
    for (Mirror { before, now }, mut mood, mut drawing) in &mut characters {
        let (body, figures) = (now.since(before, frame.blend), drawing.redraw());
        let is_resting = steered.is_some_and(|steered| steered != body.who as usize)
            && seating.partner(&session, &settings).is_none();
        mood.advance(now, session.world(), frame.seconds);
        body.draw(&mood.pose(now, session.played.status(), hud_state.is_stuck, is_resting), figures);
        // The pointer is hidden over a ridden rectangle, where it would be in the rider's face.
        let is_ridden = body.who == Who::Rectangle && session.world::<World>().circle.is_some_and(|it| it.is_riding());
        if steered == Some(body.who as usize) && !is_ridden {
            let above = body.reach().y + POINTER_GAP_PIXELS + 4.0 * (frame.seconds_since_cut * 5.0).sin();
            figures.push(Figure::centred(POINTER, Layer::Effects, in_tiles(body.shape.centre - Vec2::Y * above)));
        }
    }
}

fn draw_ghosts(session: Res<Session>, frame: Res<Frame>, mut ghosts: Query<(&Mirror<Ghost<Body>>, &mut Drawing)>) {
    for (Mirror { before, now }, mut drawing) in &mut ghosts {
        let status = session.ghost.target.as_ref().unwrap_or(&session.played).status();
        let pose = CharacterPose {
            layer: Layer::Ghost,
            opacity: GHOST_OPACITY,
            ..Mood::default().pose(now, status, false, false)
        };
        now.since(before, frame.blend).draw(&pose, drawing.redraw());
    }
}
