//! Proposals for where a part might go, on the sweet's path and out of everything's way.

use crate::base::geometry::{Block, Vec2, vec2};
use crate::base::seed::{Dice, Rng};
use crate::rope::puzzle::{Part, Point, Puzzle, heading, hundredths};
use crate::rope::sim::parts::{BUMPER_HALF_LENGTH, BUMPER_REACH, CATCHING_REACH, swivel};
use crate::rope::timeline::Kind;

/// Where things may stand, clear of the screen's edges and of what is written along them.
pub(super) const STAGE: Block = Block::new(1.8, 2.4, 30.2, 15.4);
/// Where the sweet may go.
pub(super) const AIRSPACE: Block = Block::new(0.9, 1.4, 31.1, 16.6);
pub(super) const CREATURE_FOOTPRINT: f32 = 1.8;
/// Between a part's reach and the path that the sweet has already taken.
const PATH_MARGIN: f32 = 0.35;
const LEAST_BOUNCING_SPEED: f32 = 2.0;
const UP_DEGREES: f32 = -90.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Moment {
    pub at: Vec2,
    pub velocity: Vec2,
}

pub(super) fn is_inside(block: &Block, point: Vec2) -> bool {
    block.offset_to(point) == Vec2::ZERO
}

pub(super) fn tidy(point: Vec2) -> Point {
    [hundredths(point.x), hundredths(point.y)]
}

pub(super) fn anywhere(rng: &mut Rng) -> Vec2 {
    vec2(rng.span(STAGE.min.x, STAGE.max.x), rng.span(STAGE.min.y, STAGE.max.y))
}

/// The system's arctangent is kept for revision 1's sake. Rounding hides nearly all of its differences.
fn degrees(direction: Vec2) -> f32 {
    direction.to_angle().to_degrees().round()
}

/// The radius that it covers on the screen.
pub(super) fn footprint(part: Part) -> f32 {
    match part.kind() {
        Kind::Rope => 0.7,
        Kind::Cushion | Kind::Bubble => 1.15,
        Kind::Rocket | Kind::Bumper => 1.35,
    }
}

/// The gap between a point and the nearest part or tied rope, or the sweet where it starts.
pub(super) fn clearance(puzzle: &Puzzle, point: Vec2) -> f32 {
    let sweet = Vec2::from(puzzle.sweet);
    let gap = |&part: &Part| {
        let along = sweet - part.at();
        let share = if matches!(part, Part::Rope { .. }) {
            ((point - part.at()).dot(along) / along.length_squared()).clamp(0.0, 1.0)
        } else {
            0.0
        };
        point.distance(part.at() + along * share) - footprint(part) * (1.0 - share)
    };
    puzzle.parts.iter().map(gap).fold(point.distance(sweet) - 1.0, f32::min)
}

/// It is on the screen, overlaps nothing, and would have left the sweet's path so far alone.
pub(super) fn fits(part: Part, puzzle: &Puzzle, trail: &[Vec2]) -> bool {
    let reach = match part {
        Part::Winch { length, .. } => length,
        Part::Bumper { .. } => BUMPER_HALF_LENGTH + 0.3,
        _ => CATCHING_REACH,
    } + PATH_MARGIN;
    let at = part.at();
    is_inside(&STAGE, at)
        && clearance(puzzle, at) > footprint(part)
        && trail.iter().all(|point| point.distance_squared(at) > reach * reach)
}

/// A rope from the start. It leans to `side`, which is -1 or 1, or hangs straight for 0.
pub(super) fn tied_rope(sweet: Vec2, side: f32, is_slack: bool, rng: &mut Rng) -> Part {
    let at = tidy(sweet + heading(UP_DEGREES + side * rng.span(28.0, 72.0)) * rng.span(3.2, 7.0));
    let taut = (sweet.distance(at.into()) * 100.0).ceil() / 100.0;
    Part::Rope { at, length: if is_slack { hundredths(taut * rng.span(1.15, 1.45)) } else { taut } }
}

/// A part that meets the sweet at this moment. A rocket is aimed for the tick at which it is due.
pub(super) fn propose(kind: Kind, moment: Moment, due_tick: u32, swivels: bool, rng: &mut Rng) -> Option<Part> {
    let Moment { at, velocity } = moment;
    let onward = velocity.normalize_or_zero();
    // Sending the sweet toward some far place keeps it on the screen, and spreads puzzles over all of it.
    let far =
        [(); 2].map(|()| anywhere(rng)).into_iter().max_by(|a, b| a.distance(at).total_cmp(&b.distance(at)))? - at;
    Some(match kind {
        Kind::Rope => {
            let (length, toward) = (hundredths(rng.span(2.4, 4.2)), heading(rng.span(0.0, 360.0)));
            (0.15..0.85)
                .contains(&toward.dot(onward))
                .then_some(Part::Winch { at: tidy(at + toward * length), length })?
        }
        Kind::Bubble => Part::Bubble { at: tidy(at + onward * CATCHING_REACH * 0.9) },
        Kind::Rocket => {
            let sweep = if swivels && rng.chance(0.7) { rng.span(20.0, 40.0).round() } else { 0.0 };
            let angle = (degrees(far) - sweep * swivel(due_tick as f32)).round();
            Part::Rocket {
                at: tidy(at + onward.rotate(heading(rng.span(-40.0, 40.0))) * CATCHING_REACH * 0.95),
                angle,
                range: (far.length() * rng.span(0.4, 0.9)).clamp(4.0, 14.0).round(),
                sweep,
            }
        }
        Kind::Cushion => {
            let angle = degrees(vec2(far.x.signum(), -rng.span(-0.15, 0.6) - (velocity.y / 6.0).max(0.0)));
            Part::Cushion { at: tidy(at - heading(angle) * rng.span(2.4, 3.4)), angle }
        }
        Kind::Bumper => {
            let angle = degrees((far.normalize_or_zero() - vec2(0.0, rng.span(0.0, 1.2))).normalize_or_zero() - onward);
            (heading(angle).dot(velocity) < -LEAST_BOUNCING_SPEED)
                .then_some(Part::Bumper { at: tidy(at - heading(angle) * BUMPER_REACH), angle })?
        }
    })
}
