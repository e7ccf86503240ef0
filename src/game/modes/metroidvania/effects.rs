//! What each event looks and sounds like. Each note is a wave, a MIDI pitch, a length in seconds and a gain.

use std::f32::consts::PI;

use crate::art::figure::{Figure, Layer};
use crate::art::metroidvania::cels;
use crate::base::collision::in_tiles;
use crate::base::events::Event;
use crate::game::audio::Wave::{Chime, Noise, Reed};
use crate::game::audio::{Note, Sound, sound, stock};
use crate::game::canvas::particles::{DUST, GLITTER, Motion, PUFF, Particles, RING, RIPPLE, SPARKLE, STAR, TUMBLE};
use crate::game::mode::Cues;
use crate::metroidvania::cave::Cave;
use crate::metroidvania::sim::event::Happening;

const SPUTTER: Motion = Motion { size: [0.45, 0.1], seconds: 0.2, ..GLITTER };

pub(super) fn react(event: Event<Happening>, cave: &Cave, particles: &mut Particles, cues: &mut Cues) {
    cues.sounds.push(sound_of(event.what));
    cues.shake = cues.shake.max(shake_tiles(event.what));
    let foot = [in_tiles(event.x), in_tiles(event.y)];
    let middle = [foot[0], foot[1] - 0.5];
    match event.what {
        Happening::Jumped | Happening::Landed | Happening::Dashed | Happening::FoePounced => {
            particles.burst(3, DUST, foot, PUFF)
        }
        Happening::Flapped => particles.burst(5, SPARKLE, foot, GLITTER),
        Happening::Fizzled | Happening::FoeFired => particles.burst(2, SPARKLE, [foot[0], foot[1] - 0.2], SPUTTER),
        Happening::FoeHit => particles.burst(2, STAR, middle, GLITTER),
        Happening::Hurt | Happening::KnockedOut => particles.burst(7, STAR, middle, GLITTER),
        Happening::FoeSlain(archetype) => {
            let cel = cels::enemy(cave.archetypes[usize::from(archetype)].movement, archetype, 0);
            particles.emit(Figure { turn: PI, ..Figure::centred(cel, Layer::Effects, foot) }, TUMBLE);
            particles.burst(5, STAR, middle, GLITTER);
        }
        Happening::Found(_) | Happening::FoundHeart | Happening::LitLantern | Happening::Returned => {
            particles.burst(1, RING, [foot[0], foot[1] - 1.0], RIPPLE);
            particles.burst(10, SPARKLE, [foot[0], foot[1] - 1.0], GLITTER);
        }
        Happening::Won => particles.confetti(middle),
        Happening::Shot => {}
    }
}

fn shake_tiles(what: Happening) -> f32 {
    match what {
        Happening::KnockedOut => 0.35,
        Happening::Hurt => 0.25,
        Happening::FoeSlain(_) | Happening::Found(_) => 0.08,
        _ => 0.0,
    }
}

fn sound_of(what: Happening) -> &'static Sound {
    match what {
        Happening::Jumped => stock::JUMP,
        Happening::Flapped => {
            sound!("flap", Note::new(Noise, 78.0, 0.1, 0.3), Note::new(Reed, 65.0, 0.16, 0.2).sliding_to(81.0))
        }
        Happening::Dashed => sound!("dash", Note::new(Noise, 104.0, 0.22, 0.36).sliding_to(76.0)),
        Happening::Landed => stock::LAND,
        Happening::Shot => sound!("spark", Note::new(Reed, 86.0, 0.08, 0.13).sliding_to(70.0)),
        Happening::Fizzled => stock::FIZZLE,
        Happening::FoeFired => stock::CANNON,
        Happening::FoePounced => sound!("pounce", Note::new(Reed, 43.0, 0.2, 0.3).sliding_to(58.0)),
        Happening::FoeHit => stock::KICK,
        Happening::FoeSlain(_) => stock::KNOCK,
        Happening::Found(_) => stock::POWER,
        Happening::FoundHeart => stock::LIFE,
        Happening::LitLantern => stock::CHECKPOINT,
        Happening::Hurt => stock::HURT,
        Happening::KnockedOut => stock::DIE,
        Happening::Returned => sound!("return", Note::new(Chime, 69.0, 0.3, 0.22).sliding_to(81.0)),
        Happening::Won => stock::WIN,
    }
}
