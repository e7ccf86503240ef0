//! The segments about springs: bounce up a wall, and then from one spring to the next.

use levelsmith_core::seed::RandomDraws;

use super::IdeaDescriptor;
use crate::generator::element::Subject;
use crate::generator::places::Place;
use crate::generator::shaft::Shaft;
use crate::generator::strip::Strip;
use crate::sim::mechanisms;
use crate::symbol::Symbol;

pub(super) const DESCRIPTOR: IdeaDescriptor = IdeaDescriptor {
    subject: Subject::Mechanism(&mechanisms::spring::DESCRIPTOR),
    main_in: &[Place::Overland, Place::Cavern, Place::Heights, Place::Tower],
    second_in: &[],
    taught_in: Place::Overland,
    nouns: &["Springs", "Bounce", "Coils", "Vault"],
    shown: wall,
    plain: &[chain, far_wall, rising_chain],
    twists: &[sunken, hurdle],
    gem,
    climbs: [climb, climb_by_two],
};

/// Lays ground of this width with springs set into its top, and returns its first column.
fn spring(strip: &mut Strip, width: i32) -> i32 {
    let cols = strip.run(width);
    strip.footing(cols.clone(), 0, Symbol::SPRING);
    strip.coins(cols.clone().take(1), 5);
    cols.start
}

fn wall(strip: &mut Strip) {
    let col = spring(strip, 1);
    (3..7).for_each(|up| strip.put(col, up, Symbol::COIN));
    strip.run(2);
    let rise = strip.rng.between(5, 6);
    strip.step(rise, 3);
}

fn far_wall(strip: &mut Strip) {
    spring(strip, 1);
    let (gap, width) = (strip.scaled(2, 4), strip.scaled(4, 2));
    strip.pit(gap);
    strip.step(5, width);
}

fn chain(strip: &mut Strip) {
    spring(strip, 1);
    let (width, gap) = (strip.scaled(3, 1), strip.scaled(4, 5));
    for _ in 0..strip.rng.between(1, 2) {
        strip.pit(gap);
        spring(strip, width);
    }
    strip.pit(gap);
}

fn rising_chain(strip: &mut Strip) {
    spring(strip, 1);
    let (width, gap) = (strip.scaled(3, 1), strip.scaled(3, 4));
    strip.pit(gap);
    strip.height += 2;
    spring(strip, width);
    strip.pit(gap - 1);
    strip.step(5, 3);
}

/// The way up begins with a jump down onto a spring.
fn sunken(strip: &mut Strip) {
    strip.step(2, 2);
    let (width, gap) = (strip.scaled(3, 1), strip.scaled(2, 4));
    strip.pit(gap);
    strip.height -= 3;
    spring(strip, width);
    strip.pit(3);
    strip.step(5, 3);
}

/// A wall between two springs hides the landing, which is close behind it.
fn hurdle(strip: &mut Strip) {
    spring(strip, 1);
    strip.pit(2);
    let wall = strip.run(1).start;
    strip.pile(wall, 1..6, Symbol::STONE);
    strip.pit(2);
    let width = strip.scaled(3, 1);
    spring(strip, width);
    strip.pit(4);
}

fn gem(strip: &mut Strip) {
    let cols = strip.run(8);
    strip.footing(cols.start..cols.start + 1, 3, Symbol::SPRING);
    strip.footing(cols.end - 4..cols.end - 1, 8, Symbol::LEDGE);
    strip.put(cols.end - 2, 9, Symbol::GEM);
}

fn climb(shaft: &mut Shaft) {
    let (width, gap) = (shaft.scaled(2, 1), shaft.scaled(2, 4));
    shaft.make_room(width + gap + 5);
    shaft.hop(2, 0, width, Symbol::SPRING);
    shaft.hop(gap, 5, 3, Symbol::LEDGE);
}

fn climb_by_two(shaft: &mut Shaft) {
    let width = shaft.scaled(2, 1);
    shaft.make_room(2 * width + 13);
    shaft.hop(2, 0, width, Symbol::SPRING);
    shaft.hop(5, 0, width, Symbol::SPRING);
    shaft.hop(3, 5, 3, Symbol::LEDGE);
}
