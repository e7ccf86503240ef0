//! The look of each species of enemy: its row of `assets/platformer/enemies.svg`, and which frame shows when.
//!
//! A row has four frames: two of walking, the enemy squashed or curled up, and the enemy knocked out.

use levelsmith_platformer::sim::actor::Actor;
use levelsmith_platformer::sim::actors::ram::{self, RamState};
use levelsmith_platformer::symbol::Species;

use super::actors::{TICKS_PER_STEP, TICKS_PER_WINGBEAT, alternating_frame};
use super::cels::{self, ENEMIES};
use crate::figure::{Figure, Layer};

/// The ram's second row, with two frames of its charge and one of its rest.
const RUNNING_RAM_ROW: u8 = 8;
const BLINK_EVERY_TICKS: u16 = 150;
const BLINK_TICKS: u16 = 9;

/// The row of the enemies' sheet that holds a species' frames, counted from 0.
pub(super) const fn sheet_row(species: Species) -> u8 {
    match species {
        Species::Walker => 0,
        Species::Snail => 1,
        Species::Armadillo => 2,
        Species::Spiky => 3,
        Species::Ram => 7,
        Species::Copycat => 9,
    }
}

/// Draws a live enemy with its feet at `feet`. A species without poses of its own alternates its two walking frames.
pub(super) fn figure(species: Species, actor: &Actor, feet: [f32; 2]) -> Figure {
    let standing = |cel| Figure::standing(cel, Layer::Actors, feet).facing(actor.facing);
    let frame = |frame| standing(cels::enemy(species, frame));
    match species {
        Species::Ram if !actor.winged => match ram::state(actor) {
            RamState::Watching => frame(0),
            RamState::Pawing => frame(1).moved([0.06 * f32::from(alternating_frame(actor, 3)), 0.0]),
            RamState::Charging => standing(ENEMIES.cel(alternating_frame(actor, TICKS_PER_WINGBEAT), RUNNING_RAM_ROW)),
            RamState::Tired => standing(ENEMIES.cel(2, RUNNING_RAM_ROW)),
        },
        Species::Copycat => {
            let blinks = actor.age % BLINK_EVERY_TICKS > BLINK_EVERY_TICKS - BLINK_TICKS;
            frame(if actor.vy != 0 { 1 } else { 2 * u8::from(blinks) })
        }
        _ => frame(alternating_frame(actor, TICKS_PER_STEP)),
    }
}
