//! The segments about switches: open a door, lay a bridge, and then swap the floor under your own feet.
//!
//! Each segment has a switch of its own before its obstacle, so it can be passed whatever was thrown earlier.

use super::IdeaDescriptor;
use crate::generator::element::Subject;
use crate::generator::places::Place;
use crate::generator::shaft::Shaft;
use crate::generator::strip::{Strip, middle};
use crate::sim::mechanisms;
use crate::symbol::Symbol;

pub(super) const DESCRIPTOR: IdeaDescriptor = IdeaDescriptor {
    subject: Subject::Mechanism(&mechanisms::switch::DESCRIPTOR),
    main_in: &[Place::Overland, Place::Cavern, Place::Heights, Place::Tower],
    second_in: &[],
    taught_in: Place::Cavern,
    nouns: &["Levers", "Locks", "Junction", "Shuffle"],
    shown: door,
    plain: &[bridge, stairs, stones],
    twists: &[swap_in_the_air, island],
    gem,
    climbs: [climb, climb_by_both],
};

const SWITCH_HEIGHT: i32 = 4;

/// Tracks which blocks are solid for a hero who has thrown each switch so far once.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::generator) struct SwitchState {
    is_switched: bool,
}

impl SwitchState {
    fn solid(self) -> Symbol {
        if self.is_switched { Symbol::BLUE_BLOCK } else { Symbol::AMBER_BLOCK }
    }

    fn open(self) -> Symbol {
        Self { is_switched: !self.is_switched }.solid()
    }

    fn throw(&mut self) {
        self.is_switched ^= true;
    }
}

fn switch(strip: &mut Strip) {
    let cols = strip.run(3);
    strip.hang(cols.start, SWITCH_HEIGHT, Symbol::SWITCH);
    strip.switch_state.throw();
}

fn wall(strip: &mut Strip, symbol: Symbol) {
    let col = strip.run(1).start;
    strip.pile(col, 1..5, symbol);
    strip.hang(col, 5, Symbol::STONE);
}

fn door(strip: &mut Strip) {
    switch(strip);
    strip.run(1);
    wall(strip, strip.switch_state.open());
}

fn bridge(strip: &mut Strip) {
    switch(strip);
    let (cols, gap) = (strip.pit(9), strip.scaled(0, 3));
    strip.footing(cols.start..cols.end - gap, 0, strip.switch_state.solid());
    strip.coins(cols.skip(1).step_by(2).take(3), 1);
}

fn stones(strip: &mut Strip) {
    switch(strip);
    let (gap, width) = (strip.scaled(2, 3), strip.scaled(3, 1));
    for up in [0, 1] {
        let cols = strip.pit(gap + width);
        strip.footing(cols.start + gap..cols.end, up, strip.switch_state.solid());
    }
    strip.pit(gap);
}

fn stairs(strip: &mut Strip) {
    switch(strip);
    let (gap, width) = (strip.scaled(1, 2), strip.scaled(3, 1));
    for up in [2, 4] {
        let cols = strip.pit(gap + width);
        strip.footing(cols.start + gap..cols.end, up, strip.switch_state.solid());
    }
    strip.pit(1);
    strip.step(6, 3);
}

/// The second switch takes the first half of the bridge away, and must be struck from it.
fn swap_in_the_air(strip: &mut Strip) {
    switch(strip);
    let [first, second] = [4, 7].map(|width| strip.pit(width));
    strip.footing(first, 0, strip.switch_state.solid());
    strip.hang(second.start + 1, SWITCH_HEIGHT, Symbol::SWITCH);
    strip.switch_state.throw();
    strip.footing(second, 0, strip.switch_state.solid());
}

/// The switch that lays the second bridge is on an island at the end of the first.
fn island(strip: &mut Strip) {
    let gap = strip.scaled(0, 2);
    for _ in 0..2 {
        switch(strip);
        let cols = strip.pit(7);
        strip.footing(cols.start + gap..cols.end - gap, 0, strip.switch_state.solid());
    }
}

/// A gem above blocks that a switch makes solid. That switch is not tracked, as taking the gem is optional.
fn gem(strip: &mut Strip) {
    let cols = strip.run(10);
    strip.hang(cols.start, SWITCH_HEIGHT, Symbol::SWITCH);
    strip.footing(cols.start + 3..cols.start + 5, 3, strip.switch_state.open());
    strip.footing(cols.start + 7..cols.end, 6, strip.switch_state.open());
    strip.put(cols.end - 2, 8, Symbol::GEM);
}

/// Adds a ledge with a switch over it, and leaves `room` columns ahead for the climb to go on in.
fn switch_in_shaft(shaft: &mut Shaft, room: i32) {
    shaft.make_room(4 + room);
    let ledge = shaft.hop(1, 1, 3, Symbol::LEDGE);
    shaft.put(middle(&ledge.cols), ledge.height + SWITCH_HEIGHT, Symbol::SWITCH);
    shaft.put(middle(&ledge.cols), ledge.height + SWITCH_HEIGHT + 1, Symbol::STONE);
    shaft.switch_state.throw();
}

fn climb(shaft: &mut Shaft) {
    let (gap, width) = (shaft.scaled(2, 3), shaft.scaled(3, 2));
    switch_in_shaft(shaft, gap + width + 5);
    shaft.hop(gap, 1, width, shaft.switch_state.solid());
    shaft.hop(2, 2, 3, Symbol::LEDGE);
}

/// The second switch is struck in the jump from one colour to the other.
fn climb_by_both(shaft: &mut Shaft) {
    switch_in_shaft(shaft, 15);
    let step = shaft.hop(2, 1, 3, shaft.switch_state.solid());
    shaft.put(shaft.ahead(1, 1).start, step.height + SWITCH_HEIGHT, Symbol::SWITCH);
    shaft.put(shaft.ahead(1, 1).start, step.height + SWITCH_HEIGHT + 1, Symbol::STONE);
    shaft.switch_state.throw();
    shaft.hop(0, 0, 5, shaft.switch_state.solid());
    shaft.hop(2, 2, 3, Symbol::LEDGE);
}
