//! For the moves that nobody thought of: short bursts of random buttons, each going on from a moment, in mid-move as
//! likely as not, at which a character was in some state for the first time.

use levelsmith_core::geometry::Vec2;
use levelsmith_core::seed::{Dice, Rng};
use rustc_hash::FxHashSet;

use super::control::Rollout;
use crate::sim::{Input, World};

const MOST_SAVED_STATES: usize = 3000;
/// Fewer moments are kept where they would take more than this.
const MOST_BYTES: usize = 100 << 20;
/// The most promising of this many moments is gone on from, and the least promising makes way for a new one.
const TOURNAMENT_SIZE: usize = 24;
/// Half of the draws favour moments near a diamond: one this much further off counts as worse by its burden again.
const DISTANCE_GRAIN_PIXELS: f32 = 60.0;
const MOST_HOLDS_A_BURST: i32 = 5;
// States that differ by less than these are the same.
const PLACE_GRAIN_PIXELS: f32 = 24.0;
const SPEED_GRAIN_PIXELS_A_SECOND: Vec2 = Vec2::new(50.0, 160.0);
const HEIGHT_GRAIN_PIXELS: f32 = 48.0;
const LEAN_GRAIN: f32 = 0.25;
/// The other character is a part of one's state, this coarsely, while it is this near.
const NEIGHBOUR_GRAIN_PIXELS: f32 = 96.0;
const NEIGHBOUR_PIXELS: f32 = 200.0;

pub(super) struct SavedState {
    pub world: World,
    /// Its place among the search's legs.
    pub segment: usize,
    pub penalty: f32,
    /// In pixels, from a diamond that is wanted next to a character that can take it.
    pub distance: f32,
}

#[derive(Default)]
pub(super) struct Explorer {
    /// Each with the bursts that have gone on from it.
    archive: Vec<(SavedState, u32)>,
    seen: FxHashSet<(u64, [i16; 8])>,
}

impl Explorer {
    /// Whether either character is in a new state, as seen on the way to these diamonds. It is not new again.
    pub fn is_new(&mut self, world: &World, diamonds: u64) -> bool {
        let circle = world.circle.map(|it| (it.centre, it.velocity, [-1.0, 0.0]));
        let rectangle = world.rectangle.map(|it| {
            let lean = it.shape.axis.x * it.shape.axis.y;
            (it.shape.centre, it.velocity, [it.height() / HEIGHT_GRAIN_PIXELS, lean / LEAN_GRAIN])
        });
        let mut is_new = false;
        for (own, other) in [(circle, rectangle), (rectangle, circle)] {
            let Some((centre, velocity, [size, lean])) = own else { continue };
            let other =
                other.map(|(at, ..)| at).filter(|at| at.distance(centre) < NEIGHBOUR_PIXELS).unwrap_or_default();
            let (at, speed, other) =
                (centre / PLACE_GRAIN_PIXELS, velocity / SPEED_GRAIN_PIXELS_A_SECOND, other / NEIGHBOUR_GRAIN_PIXELS);
            let state = [at.x, at.y, speed.x, speed.y, size, lean, other.x, other.y].map(|part| part.round() as i16);
            is_new |= self.seen.insert((diamonds, state));
        }
        is_new
    }

    pub fn add(&mut self, saved: SavedState, rng: &mut Rng) {
        let is_full = self.archive.len() >= MOST_SAVED_STATES.min(MOST_BYTES / saved.world.bytes());
        match self.tournament(rng).max_by(|a, b| a.0.total_cmp(&b.0)).filter(|_| is_full) {
            Some((_, worst)) => self.archive[worst] = (saved, 0),
            None => self.archive.push((saved, 0)),
        }
    }

    /// Some of the moments, each with how unpromising it is.
    fn tournament(&self, rng: &mut Rng) -> impl Iterator<Item = (f32, usize)> {
        let counts_distance = rng.chance(0.5);
        (0..TOURNAMENT_SIZE).filter_map(move |_| {
            let index = rng.between(0, self.archive.len() as i32 - 1) as usize;
            let (saved, bursts) = self.archive.get(index)?;
            let wear =
                (1 + bursts) as f32 * if counts_distance { 1.0 + saved.distance / DISTANCE_GRAIN_PIXELS } else { 1.0 };
            Some((saved.penalty * wear * wear, index))
        })
    }

    /// With the moment that it went on from.
    pub fn burst(&mut self, rng: &mut Rng) -> Option<(Rollout, &SavedState)> {
        let (_, best) = self.tournament(rng).min_by(|a, b| a.0.total_cmp(&b.0))?;
        let (saved, bursts) = &mut self.archive[best];
        *bursts += 1;
        let none = Input::default();
        let circles = rng.one_of(&[none, Input::ROLL_LEFT, Input::ROLL_RIGHT])
            | rng.one_of(&[none, none, Input::JUMP, Input::GROW]);
        let rectangles = rng.one_of(&[none, Input::SLIDE_LEFT, Input::SLIDE_RIGHT])
            | rng.one_of(&[none, Input::TALLER, Input::FLATTER]);
        let input = rng.one_of(&[circles, rectangles, circles | rectangles]);
        let mut rollout = Rollout::new(saved.world.clone());
        (0..rng.between(1, MOST_HOLDS_A_BURST)).for_each(|_| rollout.hold(input));
        Some((rollout, saved))
    }
}
