//! A plant that rises out of its pipe and sinks back.

use levelsmith_core::collision::{Body, PIXEL, Sub};

use crate::sim::actor::Actor;

pub(super) const SIZE_PIXELS: [Sub; 2] = [4, 18];
const HIDDEN_TICKS: u16 = 84;
const MOVING_TICKS: u16 = 24;
const OUT_TICKS: u16 = 60;
/// A plant stays in its pipe while the hero is this close.
const MIN_HERO_DISTANCE: Sub = 26 * PIXEL;

pub(super) fn is_out_of_pipe(plant: &Actor) -> bool {
    plant.age > HIDDEN_TICKS
}

/// Runs a plant for one tick of its cycle of hiding, rising, biting and sinking.
pub(super) fn lurk(plant: &mut Actor, hero: &Body) {
    const RISEN: u16 = HIDDEN_TICKS + MOVING_TICKS;
    const SINKING: u16 = RISEN + OUT_TICKS;
    let speed = plant.body.height / Sub::from(MOVING_TICKS);
    plant.face(hero.x);
    if !is_out_of_pipe(plant) {
        if (hero.x - plant.body.x).abs() < MIN_HERO_DISTANCE {
            // The plant must not rise the moment that the hero steps away.
            plant.age = plant.age.min(HIDDEN_TICKS - MOVING_TICKS);
        }
    } else if plant.age <= RISEN {
        plant.body.y -= speed;
    } else if plant.age > SINKING {
        plant.body.y += speed;
        plant.age %= SINKING + MOVING_TICKS;
    }
}
