//! The segments about crushers: slip under one, and then keep pace with the wave of a whole row.

use super::IdeaDescriptor;
use crate::generator::element::Subject;
use crate::generator::places::Place;
use crate::generator::shaft::Shaft;
use crate::generator::strip::{Strip, middle};
use crate::sim::mechanisms;
use crate::symbol::Symbol;

pub(super) const DESCRIPTOR: IdeaDescriptor = IdeaDescriptor {
    subject: Subject::Mechanism(&mechanisms::crusher::DESCRIPTOR),
    main_in: &[Place::Cavern, Place::Fortress],
    second_in: &[],
    taught_in: Place::Fortress,
    nouns: &["Hammers", "Press", "Stampmill", "Anvils"],
    shown: on_a_shelf,
    plain: &[spaced, before_a_pit, on_steps],
    twists: &[wave, on_an_island],
    gem,
    climbs: [climb, climb],
};

const HEIGHT: i32 = 4;

fn under_a_beam(strip: &mut Strip, col: i32, up: i32) {
    strip.hang(col, up, Symbol::CRUSHER);
    strip.draft.cap(col - 1, strip.height + up + 1);
    strip.draft.cap((col + 1).min(strip.col - 1), strip.height + up + 1);
}

/// Lays ground of this width, with a crusher over its middle.
fn crusher(strip: &mut Strip, width: i32) {
    let col = middle(&strip.run(width));
    under_a_beam(strip, col, HEIGHT);
    strip.coins(col..col + 1, 1);
}

fn on_a_shelf(strip: &mut Strip) {
    let col = middle(&strip.run(5));
    (col - 1..=col + 1).for_each(|col| strip.put(col, 3, Symbol::STONE));
    under_a_beam(strip, col, 7);
}

fn spaced(strip: &mut Strip) {
    let width = strip.scaled(5, 4);
    (0..strip.scaled(1, 3)).for_each(|_| crusher(strip, width));
}

fn before_a_pit(strip: &mut Strip) {
    let (width, gap) = (strip.scaled(7, 3), strip.scaled(2, 3));
    crusher(strip, width);
    strip.pit(gap);
}

fn on_steps(strip: &mut Strip) {
    let width = strip.scaled(6, 4);
    for _ in 0..2 {
        strip.height += 1;
        crusher(strip, width);
    }
}

/// A row of crushers with no room to stand between them.
fn wave(strip: &mut Strip) {
    (0..strip.scaled(3, 5)).for_each(|_| crusher(strip, 2));
}

fn on_an_island(strip: &mut Strip) {
    let (width, gap) = (strip.scaled(7, 3), strip.scaled(2, 3));
    strip.pit(gap);
    let col = middle(&strip.run(width));
    under_a_beam(strip, col, HEIGHT + 1);
    strip.pit(gap);
}

fn gem(strip: &mut Strip) {
    let (deck, up) = strip.upper_deck(5);
    strip.hang(deck.end - 2, up + HEIGHT, Symbol::CRUSHER);
    strip.put(deck.end - 2, up + 1, Symbol::GEM);
}

fn climb(shaft: &mut Shaft) {
    shaft.make_room(11);
    let ledge = shaft.hop(1, 1, 6, Symbol::LEDGE);
    shaft.put(middle(&ledge.cols), ledge.height + HEIGHT, Symbol::CRUSHER);
    shaft.put(middle(&ledge.cols), ledge.height + HEIGHT + 1, Symbol::STONE);
    shaft.hop(1, 2, 3, Symbol::LEDGE);
}
