//! Geometry that both generators use to place parts on the sweet's path and clear of everything else.

use levelsmith_core::geometry::{Block, Vec2, vec2};
use levelsmith_core::seed::{RandomDraws, Rng};

use crate::puzzle::{Part, Point, Puzzle, heading, round_point, round_to_hundredths};
use crate::sim::parts::tether::Tether;
use crate::sim::parts::{Rules, Site, with_part};
use crate::timeline::Kind;

/// The area in which things may be placed, clear of the screen's edges and of the HUD along them.
pub(super) const PLACEMENT_AREA: Block = Block::new(1.8, 2.4, 30.2, 15.4);
/// The area that the sweet must stay within during a solution.
pub(super) const FLIGHT_AREA: Block = Block::new(0.9, 1.4, 31.1, 16.6);
pub(super) const CREATURE_FOOTPRINT: f32 = 1.8;
/// The gap between a new part's reach and the path that the sweet has already taken, in tiles.
const PATH_MARGIN: f32 = 0.35;

const UP_DEGREES: f32 = -90.0;

/// The sweet's position and velocity in one tick.
#[derive(Clone, Copy, Debug)]
pub(super) struct PathPoint {
    pub at: Vec2,
    pub velocity: Vec2,
}

pub(super) fn is_inside(block: &Block, point: Vec2) -> bool {
    block.offset_to(point) == Vec2::ZERO
}

/// A random point in the placement area.
pub(super) fn anywhere(rng: &mut Rng) -> Vec2 {
    vec2(rng.span(PLACEMENT_AREA.min.x, PLACEMENT_AREA.max.x), rng.span(PLACEMENT_AREA.min.y, PLACEMENT_AREA.max.y))
}

/// The radius that a part covers on the screen, in tiles.
pub(super) fn footprint(part: Part) -> f32 {
    part.descriptor().footprint
}

/// The gap between a point and the nearest part or tied rope, or the sweet where it starts.
pub(super) fn clearance(puzzle: &Puzzle, point: Vec2) -> f32 {
    let sweet = Vec2::from(puzzle.sweet);
    let gap = |&part: &Part| {
        let along = sweet - part.at();
        if !part.is_tied_at_first() {
            return part.gap_to(point) - footprint(part);
        }
        let share = ((point - part.at()).dot(along) / along.length_squared()).clamp(0.0, 1.0);
        point.distance(part.at() + along * share) - footprint(part) * (1.0 - share)
    };
    puzzle.parts.iter().map(gap).fold(point.distance(sweet) - 1.0, f32::min)
}

/// The gap between a point and the nearest part, rope, star or creature.
pub(super) fn gap_at(puzzle: &Puzzle, point: Vec2) -> f32 {
    let to_star = |&star: &Point| point.distance(star.into()) - 1.0;
    let to_creature = point.distance(puzzle.creature.into()) - CREATURE_FOOTPRINT + 0.3;
    puzzle.stars.iter().map(to_star).fold(clearance(puzzle, point).min(to_creature), f32::min)
}

/// Whether a new part is on the screen, overlaps nothing, and would not have disturbed the sweet's path so far.
pub(super) fn fits(part: Part, puzzle: &Puzzle, trail: &[Vec2]) -> bool {
    let reach = with_part!(part, part => part.path_clearance()) + PATH_MARGIN;
    let at = part.at();
    is_inside(&PLACEMENT_AREA, at)
        && clearance(puzzle, at) > footprint(part)
        && trail.iter().all(|point| point.distance_squared(at) > reach * reach)
}

/// Makes a random rope that is tied from the start. It leans to `side`, which is -1 or 1, or hangs straight for 0.
pub(super) fn tied_rope(sweet: Vec2, side: f32, is_slack: bool, rng: &mut Rng) -> Part {
    let at = round_point(sweet + heading(UP_DEGREES + side * rng.span(28.0, 72.0)) * rng.span(3.2, 7.0));
    let taut = (sweet.distance(at.into()) * 100.0).ceil() / 100.0;
    Part::Rope(Tether { at, length: if is_slack { round_to_hundredths(taut * rng.span(1.15, 1.45)) } else { taut } })
}

/// Suggests a part that meets the sweet at this point of its path. A rocket is aimed for `due_tick`.
pub(super) fn propose(kind: Kind, moment: PathPoint, due_tick: u32, swivels: bool, rng: &mut Rng) -> Option<Part> {
    kind.descriptor().placement.propose(&site_at(moment, due_tick, swivels, rng)?, rng)
}

/// Makes a site at a point of the path. Its distant point is the further of two random ones.
pub(super) fn site_at(
    PathPoint { at, velocity }: PathPoint,
    due_tick: u32,
    may_swivel: bool,
    rng: &mut Rng,
) -> Option<Site> {
    let far =
        [(); 2].map(|()| anywhere(rng)).into_iter().max_by(|a, b| a.distance(at).total_cmp(&b.distance(at)))? - at;
    Some(Site { at, velocity, onward: velocity.normalize_or_zero(), far, due_tick, may_swivel, peg: None })
}
