//! Adds decoys: parts that the solution does not use. They complete the symmetry, and each meets the sweet on some
//! wrong path.

use levelsmith_core::geometry::Vec2;
use levelsmith_core::seed::Rng;

use super::coverage::Coverage;
use super::peg_pattern::mirrored;
use super::positions::nearest;
use crate::generator::design::Design;
use crate::generator::placement::{CREATURE_FOOTPRINT, fits, footprint};
use crate::puzzle::{Part, round_point};
use crate::sim::parts::winch::Winch;
use crate::sim::parts::{Rules, with_part};

const RANDOM_PLAYS: usize = 30;
// A decoy winch's least length, and its distance from the solution's path beyond that, in tiles.
const SHORTEST_WINCH: f32 = 2.5;
const WINCH_MARGIN: f32 = 0.6;

/// Adds a winch on each spare peg, and fails if one does not fit. Then mirrors each part that can be a decoy, where
/// there is room.
pub(super) fn add(mut design: Design, spare_pegs: &[Vec2], rng: &mut Rng) -> Option<Design> {
    for &peg in spare_pegs {
        let usual = design.puzzle.parts.iter().find(|part| part.at() == mirrored(peg))?.length()?;
        let room = (2.0 * (nearest(peg, design.trail.iter().copied()) - WINCH_MARGIN)).floor() / 2.0;
        (room >= SHORTEST_WINCH).then_some(())?;
        design = with_decoy(&design, Part::Winch(Winch { at: round_point(peg), length: usual.min(room) }), rng)?;
    }

    for mut twin in design.puzzle.parts.clone().into_iter().filter(|part| part.properties().can_be_decoy) {
        *twin.at_mut() = round_point(mirrored(twin.at()));
        if let Some(angle) = with_part!(&mut twin, part => part.angle()) {
            *angle = 180.0_f32.copysign(*angle) - *angle;
        }
        let is_apart = twin.at().distance(design.puzzle.creature.into()) > CREATURE_FOOTPRINT + footprint(twin);
        if is_apart && fits(twin, &design.puzzle, &design.trail) {
            design = with_decoy(&design, twin, rng).unwrap_or(design);
        }
    }
    Some(design)
}

/// Adds the decoy if the solution still wins and some random play meets the decoy.
fn with_decoy(design: &Design, decoy: Part, rng: &mut Rng) -> Option<Design> {
    let mut puzzle = design.puzzle.clone();
    puzzle.parts.push(decoy);
    puzzle.check().ok()?;
    let (design, _) = Design::replayed(&puzzle, &design.script, design.trail.len() as u32)?;
    let index = design.puzzle.parts.iter().position(|&part| part == decoy)?;
    (Coverage::of_random_plays(&design, RANDOM_PLAYS, rng).met >> index & 1 == 1).then_some(design)
}
