//! The platformer's sound effects. Each note is a wave, a MIDI pitch, a length in seconds and a gain.

use crate::game::kit::audio::Wave::{Chime, Noise, Reed, Sine};
use crate::game::kit::audio::{Note, Sound, sound};
use crate::game::modes::hero::sounds as stock;
use crate::platformer::sim::event::Happening;

pub(super) fn of(what: Happening) -> &'static Sound {
    match what {
        Happening::Jumped => stock::JUMP,
        Happening::Landed => stock::LAND,
        Happening::Skidded => sound!("skid", Note::new(Noise, 100.0, 0.16, 0.14).sliding_to(88.0)),
        Happening::Threw => sound!("throw", Note::new(Noise, 84.0, 0.13, 0.3).sliding_to(104.0)),
        Happening::Coin | Happening::CoinFromBlock => sound!(
            "coin",
            Note::new(Chime, 89.0, 0.1, 0.2),
            Note::new(Chime, 93.0, 0.1, 0.18).at(0.03),
            Note::new(Chime, 96.0, 0.22, 0.2).at(0.06),
        ),
        Happening::Bumped => sound!("bump", Note::new(Reed, 52.0, 0.11, 0.4).sliding_to(44.0)),
        Happening::Thud => sound!("thud", Note::new(Sine, 47.0, 0.09, 0.45).sliding_to(38.0)),
        Happening::BrickBroke => sound!(
            "smash",
            Note::new(Noise, 92.0, 0.28, 0.55).sliding_to(62.0),
            Note::new(Sine, 48.0, 0.14, 0.4).sliding_to(34.0),
        ),
        Happening::ItemAppeared => sound!("sprout", Note::new(Chime, 60.0, 0.45, 0.3).sliding_to(84.0)),
        Happening::PoweredUp => stock::POWER,
        Happening::GainedLife => stock::LIFE,
        Happening::Stomped => sound!("stomp", Note::new(Sine, 50.0, 0.16, 0.55).sliding_to(76.0)),
        Happening::Squashed => sound!("squash", Note::new(Noise, 80.0, 0.1, 0.4).sliding_to(60.0)),
        Happening::Kicked => stock::KICK,
        Happening::KnockedOut(_) => stock::KNOCK,
        Happening::CannonFired => stock::CANNON,
        Happening::Fizzled => stock::FIZZLE,
        Happening::Hurt => stock::HURT,
        Happening::Died => stock::DIE,
        Happening::Checkpoint => stock::CHECKPOINT,
        Happening::Won => stock::WIN,
    }
}
