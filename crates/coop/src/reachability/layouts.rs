//! The few ways for a room's moving parts to stand that the survey looks at, and what it takes to get each.

use levelsmith_core::geometry::Block;

use super::Whereabouts;
use super::floors::{Floor, MAX_FLOORS, girth};
use crate::room::{Elevator, Room, Who};

/// An elevator is looked at about this often along its track.
const TRACK_STRIDE_PIXELS: f32 = 280.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Needs {
    /// At least the first of these many diamonds can be taken, and fewer than the second are.
    diamonds: [u32; 2],
    held_gate: Option<usize>,
    pushed_crates: bool,
}

impl Needs {
    const NOTHING: Self = Self { diamonds: [0, u32::MAX], held_gate: None, pushed_crates: false };

    pub fn are_met(&self, by: &Whereabouts, who: Who) -> bool {
        by.takeable.count_ones() >= self.diamonds[0]
            && by.taken.count_ones() < self.diamonds[1]
            && self.held_gate.is_none_or(|gate| by.open_gates[who as usize] >> gate & 1 == 1)
            && (by.has_pushed || !self.pushed_crates)
    }
}

pub(super) struct Layout {
    pub needs: Needs,
    /// By [`Who`], in the order of `World::movers`.
    pub movers: [Vec<Block>; 2],
}

impl Layout {
    /// `progress` says how far along its track an elevator is, from 0 to 1.
    fn new(room: &Room, needs: Needs, progress: impl Fn(&Elevator) -> f32) -> Self {
        /// Pushed crates may be anywhere, and so are in nobody's way.
        const NOWHERE: Block = Block::new(-9000.0, -9000.0, -8999.0, -8999.0);
        let gates =
            room.gates.iter().enumerate().map(|(index, it)| it.ends()[usize::from(needs.held_gate == Some(index))]);
        let crates = room.crate_blocks().into_iter().map(|block| if needs.pushed_crates { NOWHERE } else { block });
        let for_both: Vec<Block> = gates.chain(crates).collect();
        let placed = |elevator: &Elevator| {
            let [start, end] = elevator.ends();
            start.moved((end.min - start.min) * progress(elevator))
        };
        let movers = Who::BOTH.map(|who| {
            let elevators = room.elevators.iter().filter(|it| it.carries == who).map(placed);
            elevators.chain(for_both.iter().copied()).filter(|_| room.start_of(who).is_some()).collect()
        });
        Self { needs, movers }
    }

    /// The survey's floors, as they lie here.
    pub fn floors(&self, fixed: &[Vec<Floor>; 2], who: Who) -> Vec<Floor> {
        let tops = self.movers[who as usize].iter().map(Floor::on_top_of);
        fixed[who as usize].iter().copied().chain(tops).take(MAX_FLOORS).collect()
    }
}

/// The first is how the room starts. Each of the others differs in one cause: more diamonds, a plate or the crates.
pub(super) fn layouts(room: &Room) -> Vec<Layout> {
    let mut counts: Vec<u32> = room.elevators.iter().map(|it| it.diamonds_needed).collect();
    counts.sort_unstable();
    counts.dedup();
    let until = |count: u32| counts.iter().copied().find(|&next| next > count).unwrap_or(u32::MAX);
    let mut layouts = vec![Layout::new(room, Needs { diamonds: [0, until(0)], ..Needs::NOTHING }, |_| 0.0)];
    for gate in 0..room.gates.len() {
        layouts.push(Layout::new(room, Needs { held_gate: Some(gate), ..Needs::NOTHING }, |_| 0.0));
    }
    if !room.crates.is_empty() {
        layouts.push(Layout::new(room, Needs { pushed_crates: true, ..Needs::NOTHING }, |_| 0.0));
    }
    for &count in &counts {
        let moves = |it: &Elevator| it.diamonds_needed == count || it.repeats && it.diamonds_needed < count;
        let moving = || room.elevators.iter().filter(|it| moves(it));
        let longest = moving().map(Elevator::ends).map(|[start, end]| start.min.distance(end.min)).fold(1.0, f32::max);
        let (stops, any_repeats) =
            ((longest / TRACK_STRIDE_PIXELS).ceil().min(4.0) as u32, moving().any(|it| it.repeats));
        for stop in u32::from(!any_repeats || count == 0)..=stops {
            // One that goes once can be met on its way only by those who have yet to set it going.
            let lasts = any_repeats || stop == stops;
            let needs = Needs { diamonds: [count, if lasts { until(count) } else { count.max(1) }], ..Needs::NOTHING };
            let progress = |it: &Elevator| {
                if moves(it) { stop as f32 / stops as f32 } else { f32::from(u8::from(it.diamonds_needed < count)) }
            };
            layouts.push(Layout::new(room, needs, progress));
        }
    }
    layouts
}

/// Cuts each floor in two wherever a moving part stands in the way at an end of its track.
pub(super) fn cut_by_movers(mut floors: Vec<Floor>, room: &Room, who: Who) -> Vec<Floor> {
    let elevators = room.elevators.iter().filter(|it| it.carries == who).flat_map(Elevator::ends);
    for block in elevators.chain(room.gates.iter().flat_map(|gate| gate.ends())).chain(room.crate_blocks()) {
        let cut = |floor: Floor| {
            let (x, [left, right]) = (block.centre().x, floor.is_open);
            let is_barred =
                block.min.y < floor.y && block.max.y > floor.y - girth(who) && floor.left < x && x < floor.right;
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
