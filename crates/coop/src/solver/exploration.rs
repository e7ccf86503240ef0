//! Random exploration, which finds moves that no candidate covers. It archives states in which a character has not been
//! before, often in mid-move, and plays short bursts of random buttons from them.

use levelsmith_core::geometry::Vec2;
use levelsmith_core::seed::{RandomDraws, Rng};
use rustc_hash::FxHashSet;

use super::control::Rollout;
use crate::sim::{Input, World};

const MAX_SAVED_STATES: usize = 3000;
/// The archive's memory limit. Fewer states are kept where they would take more.
const MAX_BYTES: usize = 100 << 20;
/// How many archived states are compared in one draw. The best is continued from, or the worst is replaced.
const TOURNAMENT_SIZE: usize = 24;
/// Half of the draws favour states near a diamond. There, each distance of this length adds 1 to a factor on the
/// state's score.
const DISTANCE_GRAIN_PIXELS: f32 = 60.0;
const MAX_HOLDS_PER_BURST: i32 = 5;
// Two states count as the same if they fall into the same cell of a grid with these sizes.
const PLACE_GRAIN_PIXELS: f32 = 24.0;
const SPEED_GRAIN_PIXELS_PER_SECOND: Vec2 = Vec2::new(50.0, 160.0);
const HEIGHT_GRAIN_PIXELS: f32 = 48.0;
const LEAN_GRAIN: f32 = 0.25;
/// The grid size for the other character's position, which is part of a state while it is within `NEIGHBOUR_PIXELS`.
const NEIGHBOUR_GRAIN_PIXELS: f32 = 96.0;
const NEIGHBOUR_PIXELS: f32 = 200.0;

/// A world in the archive, with what is needed to rank it and to rebuild its inputs.
pub(super) struct SavedState {
    pub world: World,
    /// The index of the search's segment that led here.
    pub segment: usize,
    pub penalty: f32,
    /// The least distance in pixels from a diamond that is wanted next to a character that can take it.
    pub distance: f32,
}

/// The archive of random exploration, and the set of states that it has seen.
#[derive(Default)]
pub(super) struct Explorer {
    /// The saved states, each with the number of bursts that have started from it.
    archive: Vec<(SavedState, u32)>,
    seen: FxHashSet<(u64, [i16; 8])>,
}

impl Explorer {
    /// Marks both characters' states as seen on the way to these diamonds, and returns whether either was new.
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
                (centre / PLACE_GRAIN_PIXELS, velocity / SPEED_GRAIN_PIXELS_PER_SECOND, other / NEIGHBOUR_GRAIN_PIXELS);
            let state = [at.x, at.y, speed.x, speed.y, size, lean, other.x, other.y].map(|part| part.round() as i16);
            is_new |= self.seen.insert((diamonds, state));
        }
        is_new
    }

    /// Archives a state. If the archive is full, the state replaces a poor one.
    pub fn add(&mut self, saved: SavedState, rng: &mut Rng) {
        let is_full = self.archive.len() >= MAX_SAVED_STATES.min(MAX_BYTES / saved.world.bytes());
        match self.tournament(rng).max_by(|a, b| a.0.total_cmp(&b.0)).filter(|_| is_full) {
            Some((_, worst)) => self.archive[worst] = (saved, 0),
            None => self.archive.push((saved, 0)),
        }
    }

    /// Draws some archived states, and returns each one's score and index. A lower score is more promising.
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

    /// Plays a burst of random buttons from a promising state. Returns the rollout and the state that it started from.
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
        (0..rng.between(1, MAX_HOLDS_PER_BURST)).for_each(|_| rollout.hold(input));
        Some((rollout, saved))
    }
}
