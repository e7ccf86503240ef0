//! A rope as it is seen: a chain of points that sags, swings, and falls when it is cut. It never pulls on the sweet.

use crate::art::figure::Figure;
use crate::art::rope::parts::{draw_cord, hanging};
use crate::base::geometry::Vec2;

/// In tiles a tick each tick.
const GRAVITY: f32 = 0.004;
const SPEED_KEPT_A_TICK: f32 = 0.975;
const TIGHTENING_PASSES: usize = 12;
/// A chain stretches, so it is made this much shorter, to look taut when the rope is.
const TAUTNESS: f32 = 0.97;
const FADING_TICKS: f32 = 70.0;

pub(super) struct Cord {
    /// The part that it belongs to.
    pub part: usize,
    points: Vec<Vec2>,
    before: Vec<Vec2>,
    piece_length: f32,
    /// The piece that was cut, and how long ago.
    cut: Option<(usize, f32)>,
}

impl Cord {
    pub fn new(part: usize, anchor: Vec2, sweet: Vec2, length: f32) -> Self {
        let points = hanging(anchor, sweet, length);
        Self {
            part,
            piece_length: TAUTNESS * length / (points.len() - 1) as f32,
            before: points.clone(),
            points,
            cut: None,
        }
    }

    /// The piece that a stroke crosses, while the rope is whole.
    pub fn crossed_by(&self, from: Vec2, to: Vec2) -> Option<usize> {
        let parts = |a: Vec2, b: Vec2, c: Vec2, d: Vec2| (b - a).perp_dot(c - a) * (b - a).perp_dot(d - a) <= 0.0;
        let crosses = |ends: &[Vec2]| parts(from, to, ends[0], ends[1]) && parts(ends[0], ends[1], from, to);
        self.points.windows(2).position(crosses).filter(|_| self.cut.is_none() && from != to)
    }

    /// By default in the middle.
    pub fn cut_at(&mut self, piece: Option<usize>) -> Vec2 {
        let piece = piece.unwrap_or((self.points.len() - 1) / 2);
        self.cut = Some((piece, 0.0));
        self.points[piece]
    }

    /// One tick. Without a sweet, that end is loose.
    pub fn sway(&mut self, sweet: Option<Vec2>) {
        let (anchor, last) = (self.points[0], self.points.len() - 1);
        for (point, before) in self.points.iter_mut().zip(&mut self.before) {
            let velocity = (*point - std::mem::replace(before, *point)) * SPEED_KEPT_A_TICK;
            *point += velocity + Vec2::Y * GRAVITY;
        }
        for _ in 0..TIGHTENING_PASSES {
            for piece in (0..last).filter(|&piece| self.cut.is_none_or(|(cut, _)| cut != piece)) {
                let along = self.points[piece + 1] - self.points[piece];
                let excess = along.normalize_or_zero() * (along.length() - self.piece_length).max(0.0) / 2.0;
                self.points[piece] += excess;
                self.points[piece + 1] -= excess;
            }
            (self.points[0], self.points[last]) = (anchor, sweet.unwrap_or(self.points[last]));
        }
        self.cut.iter_mut().for_each(|(_, age)| *age += 1.0);
    }

    pub fn draw(&self, blend: f32, figures: &mut Vec<Figure>) {
        let points: Vec<Vec2> =
            self.before.iter().zip(&self.points).map(|(before, now)| before.lerp(*now, blend)).collect();
        match self.cut {
            None => draw_cord(&points, 1.0, figures),
            Some((_, age)) if age >= FADING_TICKS => {}
            Some((piece, age)) => {
                let halves = [&points[..=piece], &points[piece + 1..]];
                halves.into_iter().for_each(|half| draw_cord(half, (2.0 - 2.0 * age / FADING_TICKS).min(1.0), figures));
            }
        }
    }
}
