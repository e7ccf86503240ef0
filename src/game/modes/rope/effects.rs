//! The sounds and particles of what happens in a rope puzzle. Each note is a wave, a MIDI pitch, seconds and a gain.

use crate::art::figure::Layer;
use crate::art::rope::cels::{ROCKET, THINGS};
use crate::art::rope::placed;
use crate::art::sheet::Cel;
use crate::base::geometry::Vec2;
use crate::game::audio::Wave::{Chime, Noise, Reed, Sine};
use crate::game::audio::{Note, Sound, sound};
use crate::game::canvas::particles::{DUST, GLITTER, Motion, PUFF, Particles, RING, RIPPLE, SPARKLE};
use crate::game::mode::Cues;
use crate::rope::World;
use crate::rope::puzzle::{Part, heading};
use crate::rope::sim::Event;
use crate::rope::sim::parts::cushion::Cushion;
use crate::rope::timeline::Kind;

const CRUMB: Cel = THINGS.cel(6, 0);
const WIND: Cel = THINGS.cel(7, 0);
const DROPLET: Cel = THINGS.cel(3, 1);
const SLASH: Cel = THINGS.cel(5, 1);
const SPRAY: Motion =
    Motion { velocity: [0.0, -2.0], scatter: [5.0, 5.0], gravity: 12.0, spin: 8.0, size: [1.0, 0.6], seconds: 0.7 };
const WIND_SPEED: f32 = 11.0;

const MUNCH: &Sound = sound!(
    "munch",
    Note::new(Noise, 72.0, 0.09, 0.5),
    Note::new(Noise, 68.0, 0.09, 0.45).at(0.17),
    Note::new(Chime, 79.0, 0.4, 0.26).at(0.35),
    Note::new(Chime, 83.0, 0.4, 0.26).at(0.47),
    Note::new(Chime, 91.0, 0.9, 0.26).at(0.59),
);
pub(super) const WHIMPER: &Sound = sound!("whimper", Note::new(Reed, 72.0, 0.6, 0.24).sliding_to(62.0));
const STARS: [&Sound; 3] = [
    sound!("first star", Note::new(Chime, 86.0, 0.5, 0.28)),
    sound!("second star", Note::new(Chime, 91.0, 0.5, 0.28)),
    sound!("third star", Note::new(Chime, 95.0, 0.6, 0.26), Note::new(Chime, 98.0, 0.7, 0.2).at(0.08)),
];

pub(super) fn react(event: Event, world: &World, particles: &mut Particles, cues: &mut Cues) {
    let (parts, sweet) = (&world.puzzle.parts, world.sweet.at);
    let sound = match event {
        Event::Caught(part) => match parts[part].kind() {
            Kind::Bubble => sound!("bubble", Note::new(Sine, 60.0, 0.2, 0.4).sliding_to(79.0)),
            _ => sound!("latch", Note::new(Noise, 92.0, 0.04, 0.35), Note::new(Chime, 62.0, 0.12, 0.3).at(0.04)),
        },
        Event::LetGo(part) => match parts[part].kind() {
            Kind::Bubble => {
                particles.burst(12, DROPLET, sweet.into(), SPRAY);
                sound!("pop", Note::new(Sine, 88.0, 0.06, 0.5).sliding_to(70.0))
            }
            Kind::Rocket => {
                let velocity = world.sweet.velocity;
                let tumble = Motion { velocity: (velocity * 0.4).into(), size: [1.0; 2], ..SPRAY };
                particles.emit(placed(ROCKET, Layer::Wings, sweet, velocity.to_angle()), tumble);
                sound!("burn out", Note::new(Noise, 70.0, 0.2, 0.3).sliding_to(52.0))
            }
            _ => sound!("snip", Note::new(Noise, 108.0, 0.06, 0.4), Note::new(Reed, 55.0, 0.14, 0.2).sliding_to(67.0)),
        },
        Event::Puffed(part) => {
            if let Part::Cushion(Cushion { at, angle }) = parts[part] {
                let gust = Motion {
                    velocity: (heading(angle) * WIND_SPEED).into(),
                    scatter: [2.5; 2],
                    size: [0.6, 1.3],
                    ..Motion::STILL
                };
                (0..5).for_each(|_| {
                    particles
                        .emit(placed(WIND, Layer::Effects, Vec2::from(at) + heading(angle), angle.to_radians()), gust)
                });
            }
            sound!("puff", Note::new(Noise, 84.0, 0.35, 0.45).sliding_to(66.0))
        }
        Event::Fired(_) => {
            particles.burst(6, DUST, sweet.into(), PUFF);
            sound!(
                "lift-off",
                Note::new(Noise, 62.0, 0.8, 0.5).sliding_to(90.0),
                Note::new(Reed, 48.0, 0.6, 0.14).sliding_to(72.0)
            )
        }
        Event::Bounced(_) => {
            cues.shake = cues.shake.max(0.06);
            sound!("twang", Note::new(Sine, 50.0, 0.28, 0.55).sliding_to(71.0))
        }
        Event::Star(star) => {
            particles.burst(7, SPARKLE, world.puzzle.stars[star], GLITTER);
            particles.burst(1, RING, world.puzzle.stars[star], RIPPLE);
            STARS[world.stars_taken() as usize - 1]
        }
        Event::Spiked => {
            cues.shake = cues.shake.max(0.2);
            particles.burst(14, CRUMB, sweet.into(), SPRAY);
            sound!("crunch", Note::new(Noise, 96.0, 0.2, 0.55).sliding_to(70.0))
        }
    };
    cues.sounds.push(sound);
}

pub(super) fn feast(world: &World, particles: &mut Particles, cues: &mut Cues) {
    particles.burst(8, CRUMB, world.puzzle.creature, SPRAY);
    particles.confetti(world.puzzle.creature);
    cues.sounds.push(MUNCH);
}

/// The trail of a swipe.
pub(super) fn slash(from: Vec2, to: Vec2, particles: &mut Particles) {
    let mut trail = placed(SLASH, Layer::Effects, from.midpoint(to), (to - from).to_angle());
    trail.scale[0] = from.distance(to) / 1.4;
    particles.emit(trail, Motion { seconds: 0.2, ..Motion::STILL });
}
