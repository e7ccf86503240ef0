//! Draws the actors: enemies, items, shots and fire.

use levelsmith_platformer::sim::actor::{Actor, Kind};

use super::{cels, enemies};
use crate::figure::{Figure, Layer};

pub(super) const TICKS_PER_STEP: u32 = 11;
pub(super) const TICKS_PER_WINGBEAT: u32 = 7;
/// The height of a shell's middle above its cel's lower edge.
const SHELL_RADIUS_TILES: f32 = 26.0 / 64.0;

/// Draws an actor with its feet at `feet`, which in the window lies between its places in two ticks.
pub fn draw(actor: &Actor, feet: [f32; 2], figures: &mut Vec<Figure>) {
    let beat = |ticks| alternating_frame(actor, ticks);
    let standing = |cel, layer| Figure::standing(cel, layer, feet).facing(actor.facing);
    let item = |cel| Figure::standing(cel, Layer::Emerging, feet);
    figures.push(match actor.kind {
        Kind::Enemy(species) => enemies::figure(species, actor, feet),
        Kind::Ember => standing(cels::EMBER, Layer::Actors),
        Kind::Wave => standing(cels::WAVE, Layer::Actors),
        Kind::RestingShell(species) => standing(cels::enemy(species, cels::CURLED_UP), Layer::Actors),
        Kind::SlidingShell(species) => {
            // The cel turns about its own middle, so it is put where that leaves the shell in place.
            let turn = feet[0] / SHELL_RADIUS_TILES / 2.0;
            let (arm, (sin, cos)) = (1.0 - SHELL_RADIUS_TILES, turn.sin_cos());
            let centre = [feet[0] + arm * sin, feet[1] - SHELL_RADIUS_TILES - arm * cos];
            Figure { turn, ..Figure::centred(cels::enemy(species, cels::CURLED_UP), Layer::Actors, centre) }
        }
        // A plant's drawing is a little taller than its box, and must not peek out of the pipe.
        Kind::Plant => standing(cels::plant(beat(TICKS_PER_STEP)), Layer::Emerging).moved([0.0, 0.22]),
        Kind::Shot => standing(cels::shot(beat(TICKS_PER_WINGBEAT)), Layer::Actors).moved([0.0, 0.06]),
        Kind::Battery => item(cels::BATTERY),
        Kind::Lantern => item(cels::LANTERN),
        Kind::Heart => item(cels::HEART),
        Kind::Fireball => {
            Figure { turn: feet[0] * 2.5, ..Figure::centred(cels::FIREBALL, Layer::Actors, [feet[0], feet[1] - 0.2]) }
        }
        Kind::Cannon | Kind::Gone => return,
    });
    if actor.winged {
        let root = [feet[0] - 0.18 * f32::from(actor.facing), feet[1] - 0.62];
        figures.push(Figure::centred(cels::wing(beat(TICKS_PER_WINGBEAT)), Layer::Wings, root).facing(actor.facing));
    }
}

/// The frame, 0 or 1, of an animation that changes every `ticks` ticks of the actor's age.
pub(super) fn alternating_frame(actor: &Actor, ticks: u32) -> u8 {
    (u32::from(actor.age) / ticks % 2) as u8
}
