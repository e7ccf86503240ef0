//! The co-op sound effects. Each note is a wave, a MIDI pitch, a length in seconds and a gain.

use levelsmith_coop::room::Who;
use levelsmith_coop::sim::Event;
use levelsmith_coop::sim::circle::RADIUS;
use levelsmith_ui::audio::Wave::{Chime, Noise, Reed, Sine};
use levelsmith_ui::audio::{Note, Sound, sound};

use super::characters::Body;

/// A jolt below this makes only a soft tap. It is in pixels a second.
const SOFT_JOLT: f32 = 220.0;

pub(super) const WIN: &Sound = sound!(
    "room won",
    Note::new(Chime, 74.0, 0.5, 0.26).at(0.15),
    Note::new(Chime, 78.0, 0.5, 0.26).at(0.3),
    Note::new(Chime, 81.0, 0.5, 0.26).at(0.45),
    Note::new(Chime, 86.0, 1.1, 0.26).at(0.6),
    Note::new(Sine, 62.0, 1.2, 0.3).at(0.6),
);
pub(super) const SETBACK: &Sound =
    sound!("time up", Note::new(Reed, 62.0, 0.3, 0.3), Note::new(Reed, 56.0, 0.6, 0.3).at(0.25));

/// Returns the sound of an event.
pub(super) fn of(event: Event) -> &'static Sound {
    match event {
        Event::Jumped => sound!("boing", Note::new(Sine, 55.0, 0.26, 0.45).sliding_to(74.0)),
        Event::Bumped(_, jolt) if jolt.length() < SOFT_JOLT => {
            sound!("tap", Note::new(Sine, 57.0, 0.06, 0.18).sliding_to(50.0))
        }
        Event::Bumped(Who::Circle, _) => sound!("bounce", Note::new(Sine, 60.0, 0.12, 0.45).sliding_to(47.0)),
        Event::Bumped(Who::Rectangle, _) => {
            sound!("clonk", Note::new(Noise, 66.0, 0.1, 0.45), Note::new(Chime, 45.0, 0.14, 0.4))
        }
        Event::Plate { is_down: true } => {
            sound!("plate down", Note::new(Noise, 84.0, 0.04, 0.3), Note::new(Reed, 43.0, 0.4, 0.16).sliding_to(50.0))
        }
        Event::Plate { is_down: false } => {
            sound!("plate up", Note::new(Noise, 78.0, 0.04, 0.3), Note::new(Reed, 50.0, 0.2, 0.16).sliding_to(41.0))
        }
        Event::Took { who: Who::Circle, .. } => {
            sound!("high diamond", Note::new(Chime, 86.0, 0.4, 0.26), Note::new(Chime, 93.0, 0.6, 0.22).at(0.07))
        }
        Event::Took { who: Who::Rectangle, .. } => {
            sound!("low diamond", Note::new(Chime, 81.0, 0.4, 0.26), Note::new(Chime, 90.0, 0.6, 0.22).at(0.07))
        }
    }
}

/// Returns the sound of a change of shape that has just begun.
pub(super) fn of_reshaping(before: &Body, now: &Body) -> Option<&'static Sound> {
    let grows = now.who == Who::Circle && before.shape.half.x == RADIUS && now.shape.half.x > RADIUS;
    match now.morph {
        morph if morph > 0.0 && before.morph <= 0.0 => {
            Some(sound!("stretch", Note::new(Reed, 50.0, 0.3, 0.16).sliding_to(64.0)))
        }
        morph if morph < 0.0 && before.morph >= 0.0 => {
            Some(sound!("flatten", Note::new(Reed, 60.0, 0.3, 0.16).sliding_to(46.0)))
        }
        _ => grows.then_some(sound!("swell", Note::new(Noise, 70.0, 0.3, 0.2).sliding_to(88.0))),
    }
}
