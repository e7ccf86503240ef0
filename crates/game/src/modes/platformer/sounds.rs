//! The platformer's tunes and sound effects. Each note is a wave, a MIDI pitch, a length in seconds and a gain.

use levelsmith_catalog::Content;
use levelsmith_platformer::sim::event::EventKind;
use levelsmith_platformer::theme::Theme;
use levelsmith_ui::audio::Wave::{Chime, Noise, Reed, Sine};
use levelsmith_ui::audio::{Note, Scale, Sound, Tune, sound};

use crate::modes::hero::sounds as stock;

pub(super) fn tune(level: &Content) -> Tune {
    let theme = if let Content::Platformer(course) = level { course.theme } else { Theme::default() };
    let (seed, beats_per_minute, tonic, scale) = match theme {
        Theme::Meadow => (26, 112.0, 65, Scale::Major),
        Theme::Canyon => (10, 104.0, 62, Scale::Mixolydian),
        Theme::Snow => (17, 92.0, 69, Scale::Major),
        Theme::Cavern => (12, 84.0, 57, Scale::Dorian),
        Theme::Heights => (13, 124.0, 70, Scale::Lydian),
        Theme::Tower => (14, 100.0, 64, Scale::Minor),
        Theme::Fortress => (15, 138.0, 55, Scale::Phrygian),
    };
    Tune { seed, beats_per_minute, tonic, scale }
}

/// The sound of an event.
pub(super) fn of(what: EventKind) -> &'static Sound {
    match what {
        EventKind::Jumped => stock::JUMP,
        EventKind::Landed => stock::LAND,
        EventKind::Skidded => sound!("skid", Note::new(Noise, 100.0, 0.16, 0.14).sliding_to(88.0)),
        EventKind::Threw => sound!("throw", Note::new(Noise, 84.0, 0.13, 0.3).sliding_to(104.0)),
        EventKind::Coin | EventKind::CoinFromBlock => sound!(
            "coin",
            Note::new(Chime, 89.0, 0.1, 0.2),
            Note::new(Chime, 93.0, 0.1, 0.18).at(0.03),
            Note::new(Chime, 96.0, 0.22, 0.2).at(0.06),
        ),
        EventKind::Bumped => sound!("bump", Note::new(Reed, 52.0, 0.11, 0.4).sliding_to(44.0)),
        EventKind::Thud => sound!("thud", Note::new(Sine, 47.0, 0.09, 0.45).sliding_to(38.0)),
        EventKind::BrickBroke => sound!(
            "smash",
            Note::new(Noise, 92.0, 0.28, 0.55).sliding_to(62.0),
            Note::new(Sine, 48.0, 0.14, 0.4).sliding_to(34.0),
        ),
        EventKind::ItemAppeared => sound!("sprout", Note::new(Chime, 60.0, 0.45, 0.3).sliding_to(84.0)),
        EventKind::PoweredUp => stock::POWER,
        EventKind::GainedLife => stock::LIFE,
        EventKind::Stomped => sound!("stomp", Note::new(Sine, 50.0, 0.16, 0.55).sliding_to(76.0)),
        EventKind::Squashed(_) => sound!("squash", Note::new(Noise, 80.0, 0.1, 0.4).sliding_to(60.0)),
        EventKind::Kicked => stock::KICK,
        EventKind::KnockedOut(_) => stock::KNOCK,
        EventKind::CannonFired => stock::CANNON,
        EventKind::Fizzled => stock::FIZZLE,
        EventKind::Gem => sound!(
            "gem",
            Note::new(Chime, 84.0, 0.2, 0.26),
            Note::new(Chime, 91.0, 0.2, 0.24).at(0.07),
            Note::new(Chime, 96.0, 0.2, 0.24).at(0.14),
            Note::new(Chime, 100.0, 0.6, 0.24).at(0.21),
        ),
        EventKind::Sprang => sound!(
            "spring",
            Note::new(Reed, 45.0, 0.3, 0.3).sliding_to(79.0),
            Note::new(Sine, 57.0, 0.22, 0.3).sliding_to(86.0),
        ),
        EventKind::Cracked => sound!("crack", Note::new(Noise, 98.0, 0.05, 0.22)),
        EventKind::Crumbled => sound!("crumble", Note::new(Noise, 78.0, 0.22, 0.26).sliding_to(56.0)),
        EventKind::Switched => {
            sound!("switch", Note::new(Reed, 62.0, 0.06, 0.35), Note::new(Chime, 81.0, 0.2, 0.3).at(0.06))
        }
        EventKind::Slammed => {
            sound!("slam", Note::new(Sine, 42.0, 0.16, 0.4).sliding_to(28.0), Note::new(Noise, 66.0, 0.1, 0.22),)
        }
        EventKind::Threatened => sound!(
            "snort",
            Note::new(Reed, 40.0, 0.12, 0.3).sliding_to(46.0),
            Note::new(Reed, 42.0, 0.2, 0.3).sliding_to(52.0).at(0.14),
        ),
        EventKind::Spat => sound!("spit", Note::new(Noise, 70.0, 0.2, 0.35).sliding_to(96.0)),
        EventKind::GuardianStruck => sound!(
            "clang",
            Note::new(Chime, 55.0, 0.5, 0.45),
            Note::new(Chime, 61.0, 0.4, 0.3),
            Note::new(Noise, 100.0, 0.08, 0.3),
        ),
        EventKind::GuardianBeaten => sound!(
            "downfall",
            Note::new(Noise, 84.0, 0.9, 0.4).sliding_to(44.0),
            Note::new(Reed, 60.0, 0.9, 0.3).sliding_to(30.0),
            Note::new(Chime, 84.0, 0.7, 0.3).at(0.8),
        ),
        EventKind::Hurt => stock::HURT,
        EventKind::Died => stock::DIE,
        EventKind::Checkpoint => stock::CHECKPOINT,
        EventKind::Won => stock::WIN,
    }
}
