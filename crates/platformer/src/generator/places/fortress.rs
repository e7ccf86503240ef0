//! The fortress: square halls over lava, and a guardian at the end.

use levelsmith_core::seed::Rng;
use rand::seq::SliceRandom;

use super::PlaceDescriptor;
use super::cavern::secret_room;
use super::shaping::{ROOF_ROWS, flood_pits, needed_air, roof_over};
use crate::generator::draft::Draft;
use crate::generator::plan::{Feature, Focus, Plan, SetPiece};
use crate::generator::strip::{Strip, middle};
use crate::symbol::{Attack, Symbol};
use crate::theme::Theme;

pub(super) const DESCRIPTOR: PlaceDescriptor = PlaceDescriptor {
    theme: Some(Theme::Fortress),
    gem_scenes: &[secret_room],
    finale: Some(arena),
    suits: |topic| {
        matches!(topic, Focus::On(Feature::Gap | Feature::Stairs | Feature::Cannon) | Focus::Piece(SetPiece::Pyramid))
    },
    has_pipes: false,
    enclose,
};

const ARENA_COLUMNS: i32 = 17;
/// Below this difficulty, the arena has two ledges to flee to.
const REFUGE_DIFFICULTY: f32 = 0.4;
const BANNER_HEIGHT: i32 = 6;
/// The width of a bay of the roof. Each bay is of one height, and has a beam at its start.
const BAY_COLUMNS: usize = 8;
const BEAM_COLUMNS: usize = 2;

fn arena(strip: &mut Strip) {
    strip.step(1, 2);
    let floor = strip.step(-2, ARENA_COLUMNS);
    strip.draft.keep_clear(floor.clone(), strip.height + 3, Symbol::GROUND);
    strip.put(floor.end - 4, 1, Symbol::GUARDIAN);
    let mut pattern = Attack::ALL;
    pattern.shuffle(strip.rng);
    let moves = strip.scaled(1, 4);
    if strip.difficulty < REFUGE_DIFFICULTY {
        [floor.start + 2, floor.end - 4].into_iter().for_each(|col| strip.footing(col..col + 2, 3, Symbol::LEDGE));
    }
    for (index, attack) in (0..moves).zip(pattern) {
        strip.put(middle(&floor) - moves + 1 + 2 * index, BANNER_HEIGHT, Symbol::banner(attack));
    }
    let gate = strip.run(1).start;
    strip.pile(gate, 1..4, Symbol::GATE);
    strip.hang(gate, 4, Symbol::GATE);
    strip.run(1);
}

fn enclose(draft: &mut Draft, plan: &Plan, _: &mut Rng) {
    flood_pits(draft);
    draft.raise(&vec![1; plan.cols as usize], ROOF_ROWS - 1);
    let mut air = needed_air(draft);
    for bay in air.chunks_mut(BAY_COLUMNS) {
        let highest = bay.iter().copied().max().unwrap_or(0);
        (0..).zip(bay).for_each(|(place, air)| *air = highest + if place < BEAM_COLUMNS { 0 } else { 2 });
    }
    roof_over(draft, &air);
}
