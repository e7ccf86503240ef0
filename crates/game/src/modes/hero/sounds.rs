//! The sounds that the hero makes in both of his modes. Each note is a wave, a MIDI pitch, a length in seconds and a
//! gain.

use levelsmith_ui::audio::Wave::{Chime, Noise, Reed, Sine};
use levelsmith_ui::audio::{Note, Sound, sound};

pub(crate) const JUMP: &Sound = sound!("jump", Note::new(Reed, 58.0, 0.17, 0.26).sliding_to(74.0));
pub(crate) const LAND: &Sound = sound!("land", Note::new(Noise, 68.0, 0.07, 0.4), Note::new(Sine, 45.0, 0.06, 0.2));
pub(crate) const POWER: &Sound = sound!(
    "power",
    Note::new(Reed, 53.0, 0.3, 0.25).sliding_to(77.0),
    Note::new(Chime, 77.0, 0.3, 0.3).at(0.16),
    Note::new(Chime, 84.0, 0.45, 0.3).at(0.26),
);
pub(crate) const LIFE: &Sound = sound!(
    "life",
    Note::new(Chime, 81.0, 0.25, 0.3),
    Note::new(Chime, 77.0, 0.25, 0.3).at(0.11),
    Note::new(Chime, 86.0, 0.25, 0.3).at(0.22),
    Note::new(Chime, 89.0, 0.55, 0.3).at(0.33),
);
pub(crate) const KICK: &Sound = sound!("kick", Note::new(Chime, 72.0, 0.09, 0.45), Note::new(Noise, 96.0, 0.05, 0.3));
pub(crate) const KNOCK: &Sound = sound!("knock", Note::new(Chime, 79.0, 0.2, 0.35).sliding_to(64.0));
pub(crate) const CANNON: &Sound = sound!(
    "cannon",
    Note::new(Sine, 50.0, 0.25, 0.5).sliding_to(30.0),
    Note::new(Noise, 74.0, 0.22, 0.4).sliding_to(54.0),
);
pub(crate) const FIZZLE: &Sound = sound!("fizzle", Note::new(Noise, 108.0, 0.12, 0.12));
pub(crate) const HURT: &Sound = sound!("hurt", Note::new(Reed, 72.0, 0.32, 0.4).sliding_to(50.0));
pub(crate) const DIE: &Sound = sound!(
    "die",
    Note::new(Noise, 86.0, 0.15, 0.4),
    Note::new(Reed, 69.0, 0.75, 0.38).sliding_to(36.0),
    Note::new(Reed, 68.0, 0.75, 0.15).sliding_to(35.0),
);
pub(crate) const CHECKPOINT: &Sound =
    sound!("checkpoint", Note::new(Chime, 77.0, 0.4, 0.3), Note::new(Chime, 84.0, 0.7, 0.3).at(0.12));
pub(crate) const WIN: &Sound = sound!(
    "win",
    Note::new(Reed, 65.0, 0.2, 0.28),
    Note::new(Reed, 72.0, 0.2, 0.28).at(0.12),
    Note::new(Reed, 74.0, 0.2, 0.28).at(0.24),
    Note::new(Reed, 72.0, 0.2, 0.28).at(0.36),
    Note::new(Reed, 77.0, 0.9, 0.28).at(0.52),
    Note::new(Chime, 81.0, 1.0, 0.2).at(0.52),
    Note::new(Chime, 84.0, 1.0, 0.2).at(0.58),
);
