//! The platformer's sound effects. Each note is a wave, a MIDI pitch, a length in seconds and a gain.

use crate::game::audio::Wave::{Chime, Noise, Reed, Sine};
use crate::game::audio::{Note, Sound, sound};
use crate::platformer::sim::event::Happening;

pub(super) fn of(what: Happening) -> &'static Sound {
    match what {
        Happening::Jumped => sound!("jump", Note::new(Reed, 58.0, 0.17, 0.26).sliding_to(74.0)),
        Happening::Landed => sound!("land", Note::new(Noise, 68.0, 0.07, 0.4), Note::new(Sine, 45.0, 0.06, 0.2)),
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
        Happening::PoweredUp => sound!(
            "power",
            Note::new(Reed, 53.0, 0.3, 0.25).sliding_to(77.0),
            Note::new(Chime, 77.0, 0.3, 0.3).at(0.16),
            Note::new(Chime, 84.0, 0.45, 0.3).at(0.26),
        ),
        Happening::GainedLife => sound!(
            "life",
            Note::new(Chime, 81.0, 0.25, 0.3),
            Note::new(Chime, 77.0, 0.25, 0.3).at(0.11),
            Note::new(Chime, 86.0, 0.25, 0.3).at(0.22),
            Note::new(Chime, 89.0, 0.55, 0.3).at(0.33),
        ),
        Happening::Stomped => sound!("stomp", Note::new(Sine, 50.0, 0.16, 0.55).sliding_to(76.0)),
        Happening::Squashed => sound!("squash", Note::new(Noise, 80.0, 0.1, 0.4).sliding_to(60.0)),
        Happening::Kicked => sound!("kick", Note::new(Chime, 72.0, 0.09, 0.45), Note::new(Noise, 96.0, 0.05, 0.3)),
        Happening::KnockedOut(_) => sound!("knock", Note::new(Chime, 79.0, 0.2, 0.35).sliding_to(64.0)),
        Happening::CannonFired => sound!(
            "cannon",
            Note::new(Sine, 50.0, 0.25, 0.5).sliding_to(30.0),
            Note::new(Noise, 74.0, 0.22, 0.4).sliding_to(54.0),
        ),
        Happening::Fizzled => sound!("fizzle", Note::new(Noise, 108.0, 0.12, 0.12)),
        Happening::Hurt => sound!("hurt", Note::new(Reed, 72.0, 0.32, 0.4).sliding_to(50.0)),
        Happening::Died => sound!(
            "die",
            Note::new(Noise, 86.0, 0.15, 0.4),
            Note::new(Reed, 69.0, 0.75, 0.38).sliding_to(36.0),
            Note::new(Reed, 68.0, 0.75, 0.15).sliding_to(35.0),
        ),
        Happening::Checkpoint => {
            sound!("checkpoint", Note::new(Chime, 77.0, 0.4, 0.3), Note::new(Chime, 84.0, 0.7, 0.3).at(0.12))
        }
        Happening::Won => sound!(
            "win",
            Note::new(Reed, 65.0, 0.2, 0.28),
            Note::new(Reed, 72.0, 0.2, 0.28).at(0.12),
            Note::new(Reed, 74.0, 0.2, 0.28).at(0.24),
            Note::new(Reed, 72.0, 0.2, 0.28).at(0.36),
            Note::new(Reed, 77.0, 0.9, 0.28).at(0.52),
            Note::new(Chime, 81.0, 1.0, 0.2).at(0.52),
            Note::new(Chime, 84.0, 1.0, 0.2).at(0.58),
        ),
    }
}
