//! The segments about fire bars: pass under one, pass over one, and then stand on one.

use levelsmith_core::seed::{RandomDraws, Rng};

use super::IdeaDescriptor;
use crate::generator::element::Subject;
use crate::generator::places::Place;
use crate::generator::shaft::Shaft;
use crate::generator::strip::{Strip, middle};
use crate::sim::mechanisms;
use crate::symbol::Symbol;

pub(super) const DESCRIPTOR: IdeaDescriptor = IdeaDescriptor {
    subject: Subject::Mechanism(&mechanisms::fire_bar::DESCRIPTOR),
    main_in: &[Place::Tower, Place::Fortress],
    second_in: &[],
    taught_in: Place::Fortress,
    nouns: &["Furnace", "Wheels", "Forge", "Kiln"],
    shown: out_of_reach,
    plain: &[overhead, underfoot, over_a_pit],
    twists: &[mangle, stepping_stones],
    gem,
    climbs: [climb, climb_on_hub],
};

fn hub(rng: &mut Rng) -> Symbol {
    rng.one_of(&[Symbol::CLOCKWISE_BAR, Symbol::ANTICLOCKWISE_BAR])
}

fn out_of_reach(strip: &mut Strip) {
    let (cols, hub) = (strip.run(7), hub(strip.rng));
    strip.put(middle(&cols), 5, hub);
    strip.coins(middle(&cols) - 1..middle(&cols) + 2, 3);
}

fn overhead(strip: &mut Strip) {
    let (hub, up) = (hub(strip.rng), strip.scaled(4, 3));
    for _ in 0..strip.scaled(1, 2) {
        let cols = strip.run(6);
        strip.hang(middle(&cols), up, hub);
        strip.coins(middle(&cols)..middle(&cols) + 1, 1);
    }
}

fn underfoot(strip: &mut Strip) {
    let (hub, up) = (hub(strip.rng), strip.rng.between(0, 1));
    for _ in 0..strip.scaled(1, 2) {
        let cols = strip.run(7);
        strip.footing(middle(&cols)..middle(&cols) + 1, up, hub);
    }
}

fn over_a_pit(strip: &mut Strip) {
    let (hub, gap, up) = (hub(strip.rng), strip.scaled(2, 4), strip.scaled(6, 4));
    strip.run(2);
    let cols = strip.pit(gap);
    strip.put(middle(&cols), up, hub);
    strip.run(2);
}

/// One bar above and one below, which turn against each other.
fn mangle(strip: &mut Strip) {
    let (cols, apart) = (strip.run(10), strip.scaled(4, 2));
    strip.hang(cols.start + 3, 4, Symbol::ANTICLOCKWISE_BAR);
    strip.put(cols.start + 3 + apart, 0, Symbol::CLOCKWISE_BAR);
}

/// A pit in which the hub of a bar is the only place to stand.
fn stepping_stones(strip: &mut Strip) {
    let (hub, spare) = (hub(strip.rng), strip.scaled(1, 0));
    for index in 0..strip.scaled(1, 2) {
        strip.run(2 * index);
        let stone = middle(&strip.pit(7));
        strip.footing(stone - spare..stone + 1 + spare, 0, Symbol::STONE);
        strip.put(stone, 0, hub);
    }
}

fn gem(strip: &mut Strip) {
    let (deck, up) = strip.upper_deck(6);
    strip.put(deck.end - 2, up, Symbol::ANTICLOCKWISE_BAR);
    strip.put(deck.end - 1, up + 1, Symbol::GEM);
}

/// A climb in which a bar sweeps the gap between two ledges.
fn climb(shaft: &mut Shaft) {
    shaft.make_room(12);
    let height = shaft.hop(1, 1, 4, Symbol::LEDGE).height;
    let (between, hub, up) = (shaft.ahead(1, 1).start, hub(shaft.rng), shaft.scaled(6, 4));
    shaft.put(between, height + up, hub);
    shaft.hop(3, 1, 4, Symbol::LEDGE);
}

fn climb_on_hub(shaft: &mut Shaft) {
    shaft.make_room(10);
    let (step, hub) = (shaft.hop(2, 1, 3, Symbol::STONE), hub(shaft.rng));
    shaft.put(middle(&step.cols), step.height, hub);
    shaft.hop(2, 1, 3, Symbol::LEDGE);
}
