//! The segments about crumbling blocks: keep moving, and then, once, stand still.

use levelsmith_core::seed::RandomDraws;

use super::IdeaDescriptor;
use crate::generator::element::Subject;
use crate::generator::places::Place;
use crate::generator::shaft::Shaft;
use crate::generator::strip::{Strip, middle};
use crate::sim::mechanisms;
use crate::symbol::Symbol;

pub(super) const DESCRIPTOR: IdeaDescriptor = IdeaDescriptor {
    subject: Subject::Mechanism(&mechanisms::crumble::DESCRIPTOR),
    main_in: &[Place::Overland, Place::Cavern, Place::Heights, Place::Tower],
    second_in: &[Place::Fortress],
    taught_in: Place::Cavern,
    nouns: &["Crumbles", "Rubble", "Scree", "Collapse"],
    shown: bridge,
    plain: &[stones, broken_bridge, stairs],
    twists: &[trapdoor, switchback],
    gem,
    climbs: [climb, climb_straight],
};

fn bridge(strip: &mut Strip) {
    let width = strip.rng.between(6, 8);
    let cols = strip.pit(width);
    strip.footing(cols.clone(), 0, Symbol::CRUMBLE);
    strip.coins(cols.skip(1).step_by(2), 1);
}

/// Lays a gap, and then a stepping stone of crumbling blocks.
fn stone(strip: &mut Strip, gap: i32, width: i32, up: i32) {
    let cols = strip.pit(gap + width);
    strip.footing(cols.start + gap..cols.end, up, Symbol::CRUMBLE);
}

fn stones(strip: &mut Strip) {
    let (gap, width, swing) = (strip.scaled(2, 3), strip.scaled(3, 1), strip.rng.between(0, 2));
    (1..=strip.scaled(2, 3)).for_each(|index| stone(strip, gap, width, index % 2 * swing));
    strip.pit(2);
}

fn broken_bridge(strip: &mut Strip) {
    let (gap, width) = (strip.scaled(2, 4), strip.rng.between(3, 5));
    stone(strip, 0, width, 0);
    stone(strip, gap, width, 0);
}

fn stairs(strip: &mut Strip) {
    let (gap, width) = (strip.scaled(1, 3), strip.scaled(3, 1));
    [2, 4].into_iter().for_each(|up| stone(strip, gap, width, up));
    strip.pit(2);
    strip.step(5, 3);
}

/// A wall bars the way, and the hero must wait for the floor to give way under him.
fn trapdoor(strip: &mut Strip) {
    strip.step(2, 2);
    strip.step(2, 1);
    strip.height -= 4;
    let lid = strip.run(3);
    strip.footing(lid.clone(), 4, Symbol::CRUMBLE);
    strip.coins(middle(&lid)..lid.end, 2);
    for col in strip.run(2) {
        strip.pile(col, 4..9, Symbol::STONE);
        strip.hang(col, 9, Symbol::STONE);
    }
    let gap = strip.scaled(0, 3);
    strip.pit(gap);
}

/// The steps up a wall lead backward first.
fn switchback(strip: &mut Strip) {
    let (cols, width) = (strip.pit(8), strip.scaled(3, 2));
    strip.footing(cols.start..cols.end - 3, 0, Symbol::CRUMBLE);
    strip.footing(cols.end - 2..cols.end, 2, Symbol::CRUMBLE);
    strip.footing(cols.end - 4 - width..cols.end - 4, 5, Symbol::CRUMBLE);
    strip.step(7, 3);
}

fn gem(strip: &mut Strip) {
    let (cols, width) = (strip.run(9), strip.scaled(2, 1));
    strip.footing(cols.start..cols.start + width, 3, Symbol::CRUMBLE);
    strip.footing(cols.start + 4..cols.start + 4 + width, 6, Symbol::CRUMBLE);
    strip.put(cols.end - 2, 9, Symbol::GEM);
}

fn climb(shaft: &mut Shaft) {
    let (gap, width, rise) = (shaft.scaled(2, 3), shaft.scaled(3, 1), shaft.rng.between(0, 2));
    shaft.make_room(2 * (gap + width) + 5);
    shaft.hop(gap, 1, width, Symbol::CRUMBLE);
    shaft.hop(gap, rise, width, Symbol::CRUMBLE);
    shaft.hop(2, 1, 3, Symbol::LEDGE);
}

/// A climb that zigzags over crumbling blocks, with no place to rest.
fn climb_straight(shaft: &mut Shaft) {
    shaft.make_room(11);
    shaft.hop(2, 1, 6, Symbol::CRUMBLE);
    shaft.hop(1, 2, 2, Symbol::CRUMBLE);
    shaft.direction = -shaft.direction;
    shaft.hop(2, 3, 2, Symbol::CRUMBLE);
    shaft.direction = -shaft.direction;
    shaft.hop(1, 3, 3, Symbol::LEDGE);
}
