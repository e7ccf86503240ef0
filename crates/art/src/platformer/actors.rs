//! Enemies, items and fire.

use levelsmith_platformer::sim::actor::{Actor, Kind};
use levelsmith_platformer::sim::actors::ram::{self, Mood};
use levelsmith_platformer::symbol::Species;

use super::cels;
use crate::figure::{Figure, Layer};

const TICKS_A_STEP: u32 = 11;
const TICKS_A_WINGBEAT: u32 = 7;
const BLINK_EVERY_TICKS: u16 = 150;
const BLINK_TICKS: u16 = 9;
/// A shell's middle above its cel's lower edge.
const SHELL_RADIUS_TILES: f32 = 26.0 / 64.0;

/// `feet` is where to draw it, which in the window lies between two ticks.
pub fn draw(actor: &Actor, feet: [f32; 2], figures: &mut Vec<Figure>) {
    let beat = |ticks| (u32::from(actor.age) / ticks % 2) as u8;
    let standing = |cel, layer| Figure::standing(cel, layer, feet).facing(actor.facing);
    let item = |cel| Figure::standing(cel, Layer::Emerging, feet);
    figures.push(match actor.kind {
        Kind::Creature(Species::Ram) if !actor.winged => match ram::mood(actor) {
            Mood::Watching => standing(cels::creature(Species::Ram, 0), Layer::Actors),
            Mood::Pawing => {
                standing(cels::creature(Species::Ram, 1), Layer::Actors).moved([0.06 * f32::from(beat(3)), 0.0])
            }
            Mood::Charging => standing(cels::running_ram(beat(TICKS_A_WINGBEAT)), Layer::Actors),
            Mood::Tired => standing(cels::running_ram(2), Layer::Actors),
        },
        Kind::Creature(Species::Copycat) => {
            let blinks = actor.age % BLINK_EVERY_TICKS > BLINK_EVERY_TICKS - BLINK_TICKS;
            standing(
                cels::creature(Species::Copycat, if actor.vy != 0 { 1 } else { 2 * u8::from(blinks) }),
                Layer::Actors,
            )
        }
        Kind::Ember => standing(cels::EMBER, Layer::Actors),
        Kind::Wave => standing(cels::WAVE, Layer::Actors),
        Kind::Creature(species) => standing(cels::creature(species, beat(TICKS_A_STEP)), Layer::Actors),
        Kind::RestingShell(species) => standing(cels::creature(species, cels::CURLED_UP), Layer::Actors),
        Kind::SlidingShell(species) => {
            // The cel turns about its own middle, so it is put where that leaves the shell in place.
            let turn = feet[0] / SHELL_RADIUS_TILES / 2.0;
            let (arm, (sin, cos)) = (1.0 - SHELL_RADIUS_TILES, turn.sin_cos());
            let centre = [feet[0] + arm * sin, feet[1] - SHELL_RADIUS_TILES - arm * cos];
            Figure { turn, ..Figure::centred(cels::creature(species, cels::CURLED_UP), Layer::Actors, centre) }
        }
        // Its drawing is a little taller than its box, and must not peek out of the pipe.
        Kind::Plant => standing(cels::plant(beat(TICKS_A_STEP)), Layer::Emerging).moved([0.0, 0.22]),
        Kind::Shot => standing(cels::shot(beat(TICKS_A_WINGBEAT)), Layer::Actors).moved([0.0, 0.06]),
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
        figures.push(Figure::centred(cels::wing(beat(TICKS_A_WINGBEAT)), Layer::Wings, root).facing(actor.facing));
    }
}
