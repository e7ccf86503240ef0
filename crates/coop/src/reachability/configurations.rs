//! The few configurations of a room's moving parts that the reachability analysis looks at, and what it takes to get
//! each.

use levelsmith_core::geometry::Block;

use super::Whereabouts;
use super::floors::{Floor, MAX_FLOORS, narrowest_gap};
use crate::room::{Room, Who};
use crate::sim::pieces::properties::{Drive, Mover};

/// A timed part is sampled at about this interval along its track.
const TRACK_STRIDE_PIXELS: f32 = 280.0;

/// The conditions under which a configuration can come about.
#[derive(Clone, Copy, Debug)]
pub(super) struct Needs {
    /// Two numbers of diamonds: at least the first can be taken, and fewer than the second are taken.
    diamonds: [u32; 2],
    held_gate: Option<usize>,
    has_pushed: bool,
}

impl Needs {
    const NOTHING: Self = Self { diamonds: [0, u32::MAX], held_gate: None, has_pushed: false };

    /// Whether this character can meet the configuration from these whereabouts.
    pub fn are_met(&self, by: &Whereabouts, who: Who) -> bool {
        by.takeable.count_ones() >= self.diamonds[0]
            && by.taken.count_ones() < self.diamonds[1]
            && self.held_gate.is_none_or(|gate| by.open_gates[who as usize] >> gate & 1 == 1)
            && (by.has_pushed || !self.has_pushed)
    }
}

/// One position for each of a room's moving parts.
pub(super) struct Configuration {
    pub needs: Needs,
    /// The moving parts that stop each character, indexed by [`Who`], in the order of `World::movers`.
    pub movers: [Vec<Block>; 2],
}

impl Configuration {
    /// Places the moving parts as `needs` has them. From the diamonds that a timed part needs and whether it repeats,
    /// `progress` says how far along its track it is, from 0 to 1.
    fn new(room: &Room, movers: &[Mover], needs: Needs, progress: impl Fn(u32, bool) -> f32) -> Self {
        /// The place of a piece that has been pushed. It may be anywhere, so it is put in nobody's way.
        const NOWHERE: Block = Block::new(-9000.0, -9000.0, -8999.0, -8999.0);
        let placed = |&Mover { ends: [start, end], drive, .. }: &Mover| match drive {
            Drive::Timer { diamonds_needed, repeats } => {
                start.moved((end.min - start.min) * progress(diamonds_needed, repeats))
            }
            Drive::Plates { gate } if needs.held_gate == Some(gate) => end,
            Drive::Pushing if needs.has_pushed => NOWHERE,
            Drive::Plates { .. } | Drive::Pushing => start,
        };
        let movers = Who::BOTH
            .map(|who| movers.iter().filter(|it| it.stops(who) && room.start_of(who).is_some()).map(placed).collect());
        Self { needs, movers }
    }

    /// Returns the analysis's floors as they lie in this configuration: the fixed ones, and then the top of each moving
    /// part.
    pub fn floors(&self, fixed: &[Vec<Floor>; 2], who: Who) -> Vec<Floor> {
        let tops = self.movers[who as usize].iter().map(Floor::on_top_of);
        fixed[who as usize].iter().copied().chain(tops).take(MAX_FLOORS).collect()
    }
}

/// Lists a room's configurations. The first is how the room starts, and each of the others differs from it in one
/// cause: more diamonds, a plate or pushing.
pub(super) fn configurations(room: &Room, movers: &[Mover]) -> Vec<Configuration> {
    let timer = |it: &Mover| match it.drive {
        Drive::Timer { diamonds_needed, repeats } => Some((diamonds_needed, repeats, it.ends)),
        _ => None,
    };
    let timers = || movers.iter().filter_map(timer);
    let mut counts: Vec<u32> = timers().map(|(needed, ..)| needed).collect();
    counts.sort_unstable();
    counts.dedup();
    let until = |count: u32| counts.iter().copied().find(|&next| next > count).unwrap_or(u32::MAX);
    let before_timers = |needs| Configuration::new(room, movers, needs, |_, _| 0.0);
    let mut configurations = vec![before_timers(Needs { diamonds: [0, until(0)], ..Needs::NOTHING })];
    for gate in 0..room.gates.len() {
        configurations.push(before_timers(Needs { held_gate: Some(gate), ..Needs::NOTHING }));
    }
    if movers.iter().any(Mover::is_pushable) {
        configurations.push(before_timers(Needs { has_pushed: true, ..Needs::NOTHING }));
    }
    for &count in &counts {
        let moves = |needed: u32, repeats: bool| needed == count || repeats && needed < count;
        let moving = || timers().filter(|&(needed, repeats, _)| moves(needed, repeats));
        let longest = moving().map(|(.., [start, end])| start.min.distance(end.min)).fold(1.0, f32::max);
        let stops = (longest / TRACK_STRIDE_PIXELS).ceil().min(4.0) as u32;
        let any_repeats = moving().any(|(_, repeats, _)| repeats);
        for stop in u32::from(!any_repeats || count == 0)..=stops {
            // A part that goes once can be met on its way only by those who have yet to set it going.
            let lasts = any_repeats || stop == stops;
            let needs = Needs { diamonds: [count, if lasts { until(count) } else { count.max(1) }], ..Needs::NOTHING };
            let progress = |needed: u32, repeats: bool| {
                if moves(needed, repeats) { stop as f32 / stops as f32 } else { f32::from(u8::from(needed < count)) }
            };
            configurations.push(Configuration::new(room, movers, needs, progress));
        }
    }
    configurations
}

/// Cuts each floor in two wherever a moving part stands in the way at an end of its track.
pub(super) fn cut_by_movers(mut floors: Vec<Floor>, movers: &[Mover], who: Who) -> Vec<Floor> {
    for block in movers.iter().filter(|it| it.stops(who)).flat_map(|it| it.ends) {
        let cut = |floor: Floor| {
            let (x, [left, right]) = (block.centre().x, floor.is_open);
            let is_barred = block.min.y < floor.y
                && block.max.y > floor.y - narrowest_gap(who)
                && floor.left < x
                && x < floor.right;
            let parts = [
                Floor { right: x, is_open: [left, false], ..floor },
                Floor { left: x, is_open: [false, right], ..floor },
            ];
            if is_barred { parts.into() } else { vec![floor] }
        };
        floors = floors.into_iter().flat_map(cut).collect();
    }
    floors
}
