//! The segments about copycats: hop to send one up and walk under it, and then do so where a jump is needed anyway.

use super::IdeaDescriptor;
use crate::generator::element::Subject;
use crate::generator::places::Place;
use crate::generator::shaft::Shaft;
use crate::generator::strip::{Strip, middle};
use crate::symbol::{Species, Symbol};

const COPYCAT: Symbol = Symbol::of(Species::Copycat, false);

pub(super) const DESCRIPTOR: IdeaDescriptor = IdeaDescriptor {
    subject: Subject::Enemy(Species::Copycat),
    main_in: &[Place::Overland, Place::Cavern],
    second_in: &[Place::Heights, Place::Tower],
    taught_in: Place::Overland,
    nouns: &["Mimics", "Echoes", "Leapfrog", "Mirror"],
    shown: on_a_shelf,
    plain: &[row, on_a_step],
    twists: &[past_a_gap, in_a_hollow, pair],
    gem,
    climbs: [climb, climb],
};

/// Lays ground of this width, `rise` higher, with a copycat in its middle.
fn copycat(strip: &mut Strip, rise: i32, width: i32) {
    let col = middle(&strip.step(rise, width));
    strip.put(col, 1, COPYCAT);
    strip.coins([col - 1, col + 1].into_iter(), 1);
}

/// A copycat sits on a shelf, and a bump in the ground makes the hero jump in its sight.
fn on_a_shelf(strip: &mut Strip) {
    let cols = strip.run(7);
    strip.put(cols.start, 1, Symbol::STONE);
    strip.footing(cols.end - 3..cols.end, 4, Symbol::STONE);
    strip.put(cols.end - 2, 5, COPYCAT);
}

fn row(strip: &mut Strip) {
    (0..strip.scaled(1, 2)).for_each(|_| copycat(strip, 0, 7));
}

fn on_a_step(strip: &mut Strip) {
    let width = strip.scaled(8, 5);
    copycat(strip, 2, width);
}

fn past_a_gap(strip: &mut Strip) {
    let (gap, width) = (strip.scaled(2, 3), strip.scaled(8, 5));
    strip.pit(gap);
    copycat(strip, 0, width);
    strip.pit(gap);
}

/// A copycat sits in a hollow, and rises into the jump that would cross it.
fn in_a_hollow(strip: &mut Strip) {
    for _ in 0..strip.scaled(1, 2) {
        copycat(strip, -2, 5);
        strip.step(2, 2);
    }
}

/// Two copycats sit side by side, and both must be passed on one hop.
fn pair(strip: &mut Strip) {
    let col = middle(&strip.run(9));
    [col, col + 1].into_iter().for_each(|col| strip.put(col, 1, COPYCAT));
}

fn gem(strip: &mut Strip) {
    let (deck, up) = strip.upper_deck(7);
    strip.put(deck.end - 3, up + 1, COPYCAT);
    strip.put(deck.end - 1, up + 1, Symbol::GEM);
}

fn climb(shaft: &mut Shaft) {
    shaft.make_room(12);
    let ledge = shaft.hop(1, 1, 7, Symbol::LEDGE);
    shaft.put(middle(&ledge.cols), ledge.height + 1, COPYCAT);
    shaft.hop(1, 2, 3, Symbol::LEDGE);
}
