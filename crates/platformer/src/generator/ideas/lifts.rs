//! The segments about lifts: wait, ride, and then change from one to another.

use std::ops::Range;

use levelsmith_core::seed::RandomDraws;

use super::IdeaDescriptor;
use crate::generator::element::Subject;
use crate::generator::places::Place;
use crate::generator::shaft::Shaft;
use crate::generator::strip::{Strip, middle};
use crate::sim::mechanisms;
use crate::symbol::Symbol;

pub(super) const DESCRIPTOR: IdeaDescriptor = IdeaDescriptor {
    subject: Subject::Mechanism(&mechanisms::lift::DESCRIPTOR),
    main_in: &[Place::Overland, Place::Cavern, Place::Heights, Place::Tower],
    second_in: &[Place::Fortress],
    taught_in: Place::Heights,
    nouns: &["Ferries", "Lifts", "Shuttle", "Tramway"],
    shown: ferry,
    plain: &[ferry, elevator],
    twists: &[relay, low_beam, pistons],
    gem,
    climbs: [climb_across, climb],
};

/// Lays a horizontal track, with a lift at its left or its right end.
fn across(strip: &mut Strip, track: Range<i32>, up: i32, width: i32, begins_left: bool) {
    strip.footing(track.clone(), up, Symbol::TRACK);
    let first = if begins_left { track.start } else { track.end - width };
    strip.footing(first..first + width, up, Symbol::LIFT);
}

fn vertical(strip: &mut Strip, cols: Range<i32>, [low, high]: [i32; 2], begins_low: bool) {
    strip.draft.keep_clear(cols.clone(), strip.height + high, Symbol::LIFT);
    strip.pile(cols.start + (cols.len() as i32 - 1) / 2, low..high + 1, Symbol::TRACK);
    strip.footing(cols, if begins_low { low } else { high }, Symbol::LIFT);
}

fn ferry(strip: &mut Strip) {
    let (width, slack, travel) = (strip.scaled(4, 2), strip.scaled(0, 2), strip.rng.between(5, 6));
    let (cols, begins_left) = (strip.pit(width + travel + 2 * slack), strip.rng.chance(0.5));
    across(strip, cols.start + slack..cols.end - slack, 0, width, begins_left);
    strip.coins(middle(&cols) - 1..middle(&cols) + 2, 1);
}

fn elevator(strip: &mut Strip) {
    let (width, slack, rise) = (strip.scaled(3, 2), strip.scaled(0, 2), strip.rng.between(5, 7));
    let (cols, begins_low) = (strip.pit(width + 2 * slack), strip.rng.chance(0.5));
    vertical(strip, cols.start + slack..cols.end - slack, [0, rise - 1], begins_low);
    strip.step(rise, 3);
}

/// Two lifts meet in the middle of a pit.
fn relay(strip: &mut Strip) {
    let (width, between, up) = (strip.scaled(3, 2), strip.scaled(1, 3), strip.rng.between(0, 2));
    let track = width + 4;
    let cols = strip.pit(2 * track + between + 2);
    across(strip, cols.start + 1..cols.start + 1 + track, 0, width, true);
    across(strip, cols.end - 1 - track..cols.end - 1, up, width, false);
}

/// A lift passes under a block that its rider must jump over.
fn low_beam(strip: &mut Strip) {
    let (cols, width) = (strip.pit(13), strip.scaled(4, 3));
    across(strip, cols.clone(), 0, width, true);
    let beam = middle(&cols);
    strip.footing(beam..beam + 1, 1, Symbol::STONE);
    strip.coins(beam..beam + 1, 3);
}

/// A row of lifts in which one rises as the next sinks.
fn pistons(strip: &mut Strip) {
    let (width, gap) = (strip.scaled(3, 2), strip.scaled(2, 3));
    for index in 0..strip.scaled(2, 3) {
        let cols = strip.pit(gap + width);
        vertical(strip, cols.start + gap..cols.end, [0, 5], index % 2 == 0);
    }
    strip.pit(2);
    strip.step(3, 2);
}

fn gem(strip: &mut Strip) {
    let cols = strip.run(8);
    vertical(strip, cols.start..cols.start + 2, [2, 7], true);
    strip.footing(cols.end - 3..cols.end, 8, Symbol::LEDGE);
    strip.put(cols.end - 2, 9, Symbol::GEM);
}

fn climb(shaft: &mut Shaft) {
    let (width, gap) = (shaft.scaled(3, 2), shaft.scaled(1, 2));
    shaft.make_room(gap + width + 4);
    let lift = shaft.hop(gap, 0, width, Symbol::LIFT);
    (1..=4).for_each(|up| shaft.put(middle(&lift.cols), lift.height + up, Symbol::TRACK));
    shaft.hop(1, 6, 3, Symbol::LEDGE);
}

fn climb_across(shaft: &mut Shaft) {
    let width = shaft.scaled(3, 2);
    shaft.make_room(width + 11);
    let track = shaft.hop(1, 0, width + 6, Symbol::TRACK);
    track.cols.take(width as usize).for_each(|col| shaft.put(col, track.height, Symbol::LIFT));
    shaft.hop(1, 2, 3, Symbol::LEDGE);
}
