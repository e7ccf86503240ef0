//! The visible cord of a tied rope: a chain of points that sags and swings. It never pulls on the sweet.

use bevy::prelude::*;
use levelsmith_art::rope::cord::{self, CordMaterial, hanging};
use levelsmith_core::geometry::Vec2;
use levelsmith_core::simulation::{Simulation, Status, TICKS_PER_SECOND};
use levelsmith_rope::World;
use levelsmith_rope::sim::parts::State;
use levelsmith_ui::canvas::particles::{GLITTER, SPARKLE};
use levelsmith_ui::canvas::{Drawing, Effects, Frame};

use super::MODE;
use super::cut_rope::Half;
use crate::play::{Scene, Session};

/// The gravity on a cord's points, in tiles per tick squared.
const GRAVITY: f32 = 0.004;
const SPEED_KEPT_PER_TICK: f32 = 0.975;
const TIGHTENING_PASSES: usize = 12;
/// The share of a rope's length that its cord gets. A chain of points stretches, and must look taut when the rope is.
const TAUTNESS: f32 = 0.97;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Scene::Follow(MODE), follow_ropes).add_systems(Scene::Draw(MODE), draw_cords);
}

/// The cord of one rope that is tied to the sweet.
#[derive(Component)]
#[require(Drawing)]
pub(crate) struct Cord {
    /// The index of the rope's part.
    pub part: usize,
    /// The index of the segment that a swipe has crossed, if any.
    pub swiped: Option<usize>,
    material: CordMaterial,
    /// The cord's points, from the peg to the sweet.
    pub points: Vec<Vec2>,
    /// The points in the previous tick.
    before: Vec<Vec2>,
    piece_length: f32,
}

impl Cord {
    fn new(part: usize, world: &World, length: f32) -> Self {
        let (material, points) =
            (CordMaterial::of(world.puzzle.parts[part]), hanging(world.place_of(part), world.sweet.at, length));
        let piece_length = TAUTNESS * length / (points.len() - 1) as f32;
        Self { part, swiped: None, material, piece_length, before: points.clone(), points }
    }

    /// The index of the first segment that a stroke crosses.
    pub fn crossed_by(&self, from: Vec2, to: Vec2) -> Option<usize> {
        let parts = |a: Vec2, b: Vec2, c: Vec2, d: Vec2| (b - a).perp_dot(c - a) * (b - a).perp_dot(d - a) <= 0.0;
        let crosses = |ends: &[Vec2]| parts(from, to, ends[0], ends[1]) && parts(ends[0], ends[1], from, to);
        self.points.windows(2).position(crosses).filter(|_| from != to)
    }

    /// Moves the cord by one tick of Verlet integration. Once the attempt is over, the sweet's end is loose.
    fn sway(&mut self, world: &World) {
        let (anchor, last) = (world.place_of(self.part), self.points.len() - 1);
        let sweet = (world.status() == Status::Playing).then_some(world.sweet.at);
        let span = sweet.map_or(0.0, |sweet| sweet.distance(anchor));
        // An elastic stretches evenly.
        let piece_length = self.piece_length.max(TAUTNESS * span / last as f32);
        for (point, before) in self.points.iter_mut().zip(&mut self.before) {
            let velocity = (*point - std::mem::replace(before, *point)) * SPEED_KEPT_PER_TICK;
            *point += velocity + Vec2::Y * GRAVITY * world.sweet.down;
        }
        for _ in 0..TIGHTENING_PASSES {
            for piece in 0..last {
                let along = self.points[piece + 1] - self.points[piece];
                let excess = along.normalize_or_zero() * (along.length() - piece_length).max(0.0) / 2.0;
                self.points[piece] += excess;
                self.points[piece + 1] -= excess;
            }
            (self.points[0], self.points[last]) = (anchor, sweet.unwrap_or(self.points[last]));
        }
    }

    /// Splits the cord where it was swiped, or else in the middle, and hands both halves to Rapier.
    fn cut(&self, down: f32, effects: &mut Effects) {
        let piece = self.swiped.unwrap_or((self.points.len() - 1) / 2);
        let moving = |(&now, &before): (&Vec2, &Vec2)| [now, (now - before) * TICKS_PER_SECOND as f32].map(Into::into);
        let mut upper: Vec<_> = self.points.iter().zip(&self.before).map(moving).collect();
        let lower: Vec<_> = upper.split_off(piece + 1).into_iter().rev().collect();
        for (knots, is_on_sweet) in [(upper, false), (lower, true)] {
            let half = Half { knots, material: self.material, piece_length: self.piece_length, is_on_sweet };
            half.spawn(down, &mut effects.commands);
        }
        effects.burst(3, SPARKLE, self.points[piece].into(), GLITTER);
    }
}

fn follow_ropes(session: Res<Session>, mut cords: Query<(Entity, &mut Cord)>, mut effects: Effects) {
    let world: &World = session.world();
    for (index, part) in world.puzzle.parts.iter().enumerate().filter(|&(index, _)| world.states[index] == State::Tied)
    {
        if let Some(length) = part.length().filter(|_| cords.iter().all(|(_, cord)| cord.part != index)) {
            effects.commands.spawn((Name::new("Cord"), Cord::new(index, world, length)));
        }
    }
    for (entity, mut cord) in &mut cords {
        if world.states[cord.part] == State::Tied {
            cord.sway(world);
        } else {
            cord.cut(world.sweet.down, &mut effects);
            effects.commands.entity(entity).despawn();
        }
    }
}

fn draw_cords(session: Res<Session>, frame: Res<Frame>, mut cords: Query<(&mut Cord, &mut Drawing)>) {
    for (mut cord, mut drawing) in &mut cords {
        if session.world::<World>().status() != Status::Playing && frame.seconds > 0.0 {
            cord.sway(session.world());
        }
        let points: Vec<Vec2> =
            cord.before.iter().zip(&cord.points).map(|(before, now)| before.lerp(*now, frame.blend)).collect();
        cord::draw(cord.material, &points, 1.0, drawing.redraw());
    }
}
