//! The segments about rams: bait one and jump over it, and then do so where there is little room.

use super::IdeaDescriptor;
use crate::generator::element::Subject;
use crate::generator::places::Place;
use crate::generator::shaft::Shaft;
use crate::generator::strip::{Strip, middle};
use crate::symbol::{Species, Symbol};

const RAM: Symbol = Symbol::of(Species::Ram, false);

pub(super) const DESCRIPTOR: IdeaDescriptor = IdeaDescriptor {
    subject: Subject::Enemy(Species::Ram),
    main_in: &[Place::Overland, Place::Cavern],
    second_in: &[Place::Tower],
    taught_in: Place::Overland,
    nouns: &["Stampede", "Fold", "Rodeo", "Pasture"],
    shown: under_a_walkway,
    plain: &[pen, terrace],
    twists: &[island, two, low_roof],
    gem,
    climbs: [climb, climb],
};

fn ram(strip: &mut Strip, rise: i32, width: i32) -> std::ops::Range<i32> {
    let cols = strip.step(rise, width);
    strip.put(cols.end - 1, 1, RAM);
    cols
}

/// A ram charges at a hero whom it cannot reach, on a walkway above it.
fn under_a_walkway(strip: &mut Strip) {
    let cols = ram(strip, -1, 7);
    strip.footing(cols.start + 1..cols.end - 1, 3, Symbol::LEDGE);
    strip.coins(cols.skip(2).take(3), 4);
}

fn pen(strip: &mut Strip) {
    let width = strip.scaled(10, 8);
    ram(strip, -1, width);
}

fn terrace(strip: &mut Strip) {
    for _ in 0..strip.scaled(1, 2) {
        ram(strip, 2, 7);
    }
}

fn island(strip: &mut Strip) {
    let (gap, width) = (strip.scaled(2, 3), strip.scaled(8, 5));
    strip.pit(gap);
    ram(strip, 0, width);
    strip.pit(gap);
}

/// Two rams share a pen, and a jump over the first lands between them.
fn two(strip: &mut Strip) {
    let cols = ram(strip, -2, 13);
    strip.put(middle(&cols), 1, RAM);
}

/// A ram stands behind a low roof. It must be drawn out, as there is no room to jump over it there.
fn low_roof(strip: &mut Strip) {
    let cols = ram(strip, -1, 11);
    for col in cols.end - 6..cols.end - 2 {
        strip.pile(col, 3..6, Symbol::STONE);
        strip.hang(col, 6, Symbol::STONE);
    }
}

fn gem(strip: &mut Strip) {
    let (deck, up) = strip.upper_deck(7);
    strip.put(deck.end - 2, up + 1, RAM);
    strip.put(deck.end - 1, up + 2, Symbol::GEM);
}

fn climb(shaft: &mut Shaft) {
    shaft.make_room(12);
    let ledge = shaft.hop(1, 2, 7, Symbol::LEDGE);
    shaft.put(shaft.far_end(&ledge), ledge.height + 1, RAM);
    shaft.hop(1, 2, 3, Symbol::LEDGE);
}
