//! Chooses positions for a web's parts and its creature: on the sweet's path, on whole tiles, and in line with what is
//! there.

use levelsmith_core::geometry::{Vec2, vec2};
use levelsmith_core::seed::{RandomDraws, Rng};

use super::partial::{Forecast, PartialWeb};
use super::peg_pattern::{AXIS, alignment, mirrored};
use crate::generator::placement::{
    CREATURE_FOOTPRINT, PLACEMENT_AREA, PathPoint, clearance, fits, footprint, is_inside, propose, site_at,
};
use crate::puzzle::{Part, round_point};
use crate::sim::MOUTH_REACH;
use crate::sim::parts::winch::Winch;
use crate::sim::parts::{Rules, Site, with_part};
use crate::timeline::Kind;

const PROPOSALS: u32 = 10;
/// The earliest that a new part may meet the sweet after the last event.
const MIN_FLIGHT_TICKS: usize = 22;
/// The latest that a new part may meet the sweet. By then the sweet has been everywhere that a swing takes it.
const MAX_FLIGHT_TICKS: usize = 190;
// Distances are in tiles.
const WINCH_LENGTHS: [f32; 2] = [2.5, 6.0];
/// How deep the sweet's coming path must reach into a winch's ring, and how far outside it the path so far must stay.
const WINCH_MARGIN: f32 = 0.45;
const PEG_CLEARANCE: f32 = 1.0;
const RAIL_CLEARANCE: f32 = 1.7;
const MIN_SPAN: f32 = 4.5;
/// The y coordinate below which the creature seems to sit on the floor.
const FLOOR: f32 = 13.0;
const MAX_CREATURE_PLACES: usize = 3;

/// Lists free positions for one more peg that fit the pattern: on its axis or in a peg's column, and level with a peg
/// or well below all.
pub(super) fn pegs_in_line(partial: &PartialWeb) -> Vec<Vec2> {
    let pegs = || partial.puzzle().parts.iter().filter(|part| part.is_rope()).map(|part| part.at());
    let lowest = pegs().map(|peg| peg.y).fold(PLACEMENT_AREA.min.y, f32::max).round();
    let columns = pegs().flat_map(|peg| [peg.x, mirrored(peg).x]).chain([AXIS]);
    let mut places: Vec<Vec2> = Vec::new();
    for place in
        columns.flat_map(|x| pegs().map(|peg| peg.y).chain([lowest + 4.0, lowest + 6.0]).map(move |y| vec2(x, y)))
    {
        let is_free = || is_inside(&PLACEMENT_AREA, place) && clearance(partial.puzzle(), place) > 2.0 * PEG_CLEARANCE;
        if !places.contains(&place) && !partial.pegs.contains(&place) && is_free() {
            places.push(place);
        }
    }
    places
}

/// Makes a winch at one of these pegs that will catch the sweet. It gets the first winch's length if that works.
pub(super) fn winch(pegs: &[Vec2], partial: &PartialWeb, forecast: &Forecast, rng: &mut Rng) -> Option<Part> {
    let usual =
        partial.puzzle().parts.iter().find(|part| matches!(part, Part::Winch(_))).and_then(|part| part.length());
    let ahead = forecast.moments.get(MIN_FLIGHT_TICKS..)?;
    let mut winches = Vec::new();
    for &peg in pegs {
        let past = partial.trail.iter().copied().chain(forecast.moments[..MIN_FLIGHT_TICKS].iter().map(|it| it.at));
        let longest = (nearest(peg, past.step_by(2)) - WINCH_MARGIN).min(WINCH_LENGTHS[1]);
        let shortest = (nearest(peg, ahead.iter().map(|it| it.at)) + WINCH_MARGIN).max(WINCH_LENGTHS[0]);
        let [least, most] = [(2.0 * shortest).ceil() as i32, (2.0 * longest).floor() as i32];
        if least <= most {
            let length = usual.filter(|length| (shortest..=longest).contains(length));
            let length = length.unwrap_or_else(|| rng.between(least, most) as f32 / 2.0);
            winches.push(Part::Winch(Winch { at: round_point(peg), length }));
        }
    }
    (!winches.is_empty()).then(|| rng.one_of(&winches))
}

/// The distance from a point to the nearest point of a path.
pub(super) fn nearest(point: Vec2, path: impl Iterator<Item = Vec2>) -> f32 {
    path.map(|at| at.distance_squared(point)).fold(f32::MAX, f32::min).sqrt()
}

/// Makes a part of this kind that the sweet will run into.
pub(super) fn catching_part(kind: Kind, partial: &PartialWeb, forecast: &Forecast, rng: &mut Rng) -> Option<Part> {
    let ahead = forecast.moments.get(MIN_FLIGHT_TICKS..forecast.moments.len().min(MAX_FLIGHT_TICKS))?;
    best_aligned(partial, rng, |rng| {
        propose(kind, *ahead.get(rng.between(0, ahead.len() as i32 - 1) as usize)?, 0, false, rng)
    })
}

/// Makes a part of this kind that acts from a distance when it is pressed at this point of the path.
pub(super) fn part_for_press(kind: Kind, partial: &PartialWeb, moment: PathPoint, rng: &mut Rng) -> Option<Part> {
    let world = &partial.main_run.world;
    let ropes = world.useful_parts().map(|part| world.puzzle.parts[part]).filter(|part| part.is_rope());
    let pegs: Vec<Vec2> = ropes.map(Part::at).collect();
    best_aligned(partial, rng, |rng| {
        let peg = (!pegs.is_empty()).then(|| rng.one_of(&pegs));
        kind.descriptor().placement.propose(&Site { peg, ..site_at(moment, 0, false, rng)? }, rng)
    })
}

/// Draws several proposals, and returns the one that lines up best with the puzzle among those that have room.
fn best_aligned(
    partial: &PartialWeb,
    rng: &mut Rng,
    mut propose: impl FnMut(&mut Rng) -> Option<Part>,
) -> Option<Part> {
    let mut proposals = Vec::new();
    for _ in 0..PROPOSALS {
        let Some(part) = propose(rng).map(snapped) else { continue };
        let merit = part.places().map(|place| alignment(place, partial.places())).sum::<f32>() + rng.span(0.0, 1.5);
        proposals.push((merit, part));
    }
    proposals.sort_by(|a, b| b.0.total_cmp(&a.0));
    proposals.into_iter().map(|(_, part)| part).find(|&part| has_room(part, partial))
}

/// Snaps a part to whole tiles and to a regular angle. A rail stays on its peg.
fn snapped(mut part: Part) -> Part {
    if !part.is_rail() {
        *part.at_mut() = part.at().round().into();
    }
    let step = part.properties().angle_step_degrees;
    if let Some(angle) = with_part!(&mut part, part => part.angle()) {
        *angle = (*angle / step).round() * step + 0.0;
    }
    part
}

fn has_room(part: Part, partial: &PartialWeb) -> bool {
    let is_wide_enough = part.other_end().is_none_or(|end| end.distance(part.at()) > MIN_SPAN);
    if let Some(end) = part.other_end().filter(|_| part.is_rail()) {
        let is_off_rail = |place: Vec2| place == part.at() || part.gap_to(place) > RAIL_CLEARANCE;
        return is_inside(&PLACEMENT_AREA, end) && partial.places().all(is_off_rail);
    }
    let fits_at = |place: Vec2| {
        let mut moved = part;
        *moved.at_mut() = place.into();
        fits(moved, partial.puzzle(), &partial.trail)
            && partial.pegs.iter().all(|peg| peg.distance(place) > footprint(part) + PEG_CLEARANCE)
    };
    is_wide_enough && part.places().all(fits_at)
}

/// Lists the best positions for the creature, each with the tick at which the sweet is due there.
pub(super) fn creature_places(partial: &PartialWeb, forecast: &Forecast, rng: &mut Rng) -> Vec<(Vec2, u32)> {
    let mut creature_places: Vec<(f32, Vec2, u32)> = Vec::new();
    for (moment, tick) in
        forecast.moments.iter().zip(partial.now()..).take(MAX_FLIGHT_TICKS).skip(MIN_FLIGHT_TICKS).step_by(3)
    {
        let place = (moment.at + moment.velocity.normalize_or_zero() * MOUTH_REACH / 2.0).round();
        if is_inside(&PLACEMENT_AREA, place) && creature_places.iter().all(|it| it.1 != place) {
            let lowness = (place.y.min(FLOOR) - FLOOR) / 3.0;
            creature_places.push((alignment(place, partial.places()) + lowness + rng.span(0.0, 1.0), place, tick));
        }
    }
    creature_places.sort_by(|a, b| b.0.total_cmp(&a.0));
    let is_free = |&(place, _): &(Vec2, u32)| {
        clearance(partial.puzzle(), place) > CREATURE_FOOTPRINT
            && nearest(place, partial.pegs.iter().copied()) > CREATURE_FOOTPRINT + PEG_CLEARANCE
            && nearest(place, partial.trail.iter().copied()) > MOUTH_REACH + 0.7
    };
    creature_places
        .into_iter()
        .map(|(_, place, tick)| (place, tick))
        .filter(is_free)
        .take(MAX_CREATURE_PLACES)
        .collect()
}
