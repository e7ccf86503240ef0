//! A table of what one move can lead to in one configuration of the moving parts. Each entry is worked out when it is
//! first asked for.

use std::ops::BitOr;
use std::sync::OnceLock;

use levelsmith_core::geometry::{Block, Vec2, vec2};
use levelsmith_core::grid::Grid;
use levelsmith_core::job_control::JobControl;

use super::configurations::{Configuration, Needs};
use super::floors::{Floor, MAX_FLOORS, floors};
use super::leaps::Leaps;
use super::slides::{Climb, Slides, where_it_fits};
use super::{bit, ones};
use crate::room::{Room, Who};
use crate::sim::circle::RADIUS;

/// What one move from a floor can lead to. Each field is a bit set.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Reach {
    pub floors: u64,
    pub targets: u64,
    /// The rectangle's floors on which the circle could land on the rectangle.
    pub mounts: u64,
}

impl BitOr for Reach {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self {
            floors: self.floors | other.floors,
            targets: self.targets | other.targets,
            mounts: self.mounts | other.mounts,
        }
    }
}

/// A kind of move. A `Leap` starts from one of the circle's floors, and the others from one of the rectangle's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum MoveKind {
    /// The circle jumps or falls from a floor of its own.
    Leap,
    /// The circle jumps or falls from the rectangle's back.
    Boost,
    /// The rectangle slides, falls or climbs by itself.
    Slide,
    /// The rectangle climbs over the circle, or is knocked up by it.
    StepUp,
}

/// The moves that are possible in one configuration.
pub(super) struct MoveTable {
    pub needs: Needs,
    heavy_circle: bool,
    targets: Vec<Vec2>,
    /// The solids that stop each character, indexed by [`Who`].
    solids: [Vec<Block>; 2],
    /// Each character's floors in this configuration, which may differ from those of the whole analysis.
    floors: [Vec<Floor>; 2],
    /// The whole analysis's floors that each of `floors` meets, as bit sets.
    covered: [Vec<u64>; 2],
    fits: OnceLock<Grid<bool>>,
    /// The cached results for each of `floors`, indexed by [`MoveKind`].
    reaches: Vec<[OnceLock<Reach>; 4]>,
}

impl MoveTable {
    pub fn new(room: &Room, configuration: &Configuration, fixed: &[Vec<Floor>; 2], targets: &[Vec2]) -> Self {
        let solids = Who::BOTH.map(|who| [&room.solids(who), &configuration.movers[who as usize][..]].concat());
        let [(circle_floors, circle_covers), (rectangle_floors, rectangle_covers)] = Who::BOTH.map(|who| {
            let overall = configuration.floors(fixed, who);
            if configuration.movers[who as usize].is_empty() {
                return (0..).zip(overall).map(|(index, floor)| (floor, bit(index))).unzip();
            }
            let covered =
                |own: &Floor| (0..).zip(&overall).filter(|(_, it)| it.meets(own)).map(|(at, _)| bit(at)).sum::<u64>();
            floors(&solids[who as usize], who).into_iter().take(MAX_FLOORS).map(|own| (own, covered(&own))).unzip()
        });
        let floors: [Vec<Floor>; 2] = [circle_floors, rectangle_floors];
        Self {
            needs: configuration.needs,
            heavy_circle: room.heavy_circle,
            targets: targets.to_vec(),
            reaches: (0..floors[0].len().max(floors[1].len())).map(|_| Default::default()).collect(),
            solids,
            floors,
            covered: [circle_covers, rectangle_covers],
            fits: OnceLock::new(),
        }
    }

    /// Returns what one move leads to. Both `floor` and the result use the floor indices of the whole analysis.
    pub fn reach(&self, kind: MoveKind, floor: usize, job: &JobControl) -> Reach {
        let covered = self.covered[usize::from(kind != MoveKind::Leap)].iter().enumerate();
        let own = covered.filter(|&(_, covers)| covers & bit(floor) != 0).map(|(own, _)| own);
        own.map(|own| *self.reaches[own][kind as usize].get_or_init(|| self.work_out(kind, own, job)))
            .fold(Reach::default(), BitOr::bitor)
    }

    fn lets_circle_through(&self, floor: &Floor) -> bool {
        let is_open = |x: f32| self.solids[0].iter().all(|solid| solid.offset_to(vec2(x, floor.y + 1.0)) != Vec2::ZERO);
        floor.points(RADIUS).any(is_open)
    }

    fn work_out(&self, kind: MoveKind, own: usize, job: &JobControl) -> Reach {
        if job.should_stop() {
            return Reach::default();
        }
        // Each launch along the floor is tested against every solid and every target.
        let floor = &self.floors[usize::from(kind != MoveKind::Leap)][own];
        job.spend(floor.points(RADIUS).count() * (self.solids[0].len() + self.targets.len()));
        let ([circle_floors, rectangle_floors], targets) = (&self.floors, &self.targets[..]);
        let leaps = Leaps {
            solids: &self.solids[0],
            rectangle_solids: &self.solids[1],
            is_careful: self.heavy_circle,
            floors: circle_floors,
            rectangle_floors,
            targets,
        };
        let slide = |climb| {
            let fits = self.fits.get_or_init(|| where_it_fits(&self.solids[1]));
            Slides { solids: &self.solids[1], floors: rectangle_floors, targets, fits }
                .reach_from(&rectangle_floors[own], climb)
        };
        let (who, reach) = match kind {
            MoveKind::Leap => (0, leaps.reach_from(&circle_floors[own])),
            MoveKind::Boost => (0, leaps.reach_from_rectangle_on(&rectangle_floors[own])),
            MoveKind::Slide => (1, slide(Climb::ALONE)),
            MoveKind::StepUp if self.heavy_circle && self.lets_circle_through(&rectangle_floors[own]) => {
                (1, slide(Climb::KNOCKED))
            }
            MoveKind::StepUp => (1, slide(Climb::OVER_THE_CIRCLE)),
        };
        let overall = |who: usize, floors: u64| ones(floors).fold(0, |all, own| all | self.covered[who][own]);
        Reach { floors: overall(who, reach.floors), mounts: overall(1, reach.mounts), ..reach }
    }
}
