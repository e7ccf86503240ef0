//! The sounds and particles of what happens in a rope puzzle. Each note is a wave, a MIDI pitch, seconds and a gain.

use bevy::prelude::*;
use levelsmith_art::figure::Layer;
use levelsmith_art::rope::cels::{ROCKET, THINGS};
use levelsmith_art::rope::placed;
use levelsmith_art::sheet::Cel;
use levelsmith_core::geometry::Vec2;
use levelsmith_core::simulation::{Simulation, Status};
use levelsmith_rope::World;
use levelsmith_rope::puzzle::{Part, heading};
use levelsmith_rope::sim::Event;
use levelsmith_rope::sim::parts::cushion::Cushion;
use levelsmith_rope::timeline::Kind;
use levelsmith_ui::audio::Wave::{Chime, Noise, Reed, Sine};
use levelsmith_ui::audio::{Note, Sound, sound};
use levelsmith_ui::canvas::particles::{DUST, GLITTER, Motion, PUFF, RING, RIPPLE, SPARKLE};
use levelsmith_ui::canvas::{Effects, Frame};

use super::MODE;
use super::scene::PartOnScreen;
use crate::play::{Scene, Session};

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
const WHIMPER: &Sound = sound!("whimper", Note::new(Reed, 72.0, 0.6, 0.24).sliding_to(62.0));
const STARS: [&Sound; 3] = [
    sound!("first star", Note::new(Chime, 86.0, 0.5, 0.28)),
    sound!("second star", Note::new(Chime, 91.0, 0.5, 0.28)),
    sound!("third star", Note::new(Chime, 95.0, 0.6, 0.26), Note::new(Chime, 98.0, 0.7, 0.2).at(0.08)),
];

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Scene::React(MODE), react_to_events);
}

fn react_to_events(
    session: Res<Session>,
    frame: Res<Frame>,
    mut parts: Query<&mut PartOnScreen>,
    mut effects: Effects,
) {
    let world: &World = session.world();
    for &event in &world.events {
        react_to(event, world, &mut effects);
        if let Event::Puffed(index) | Event::Bounced(index) | Event::Passed(index) = event {
            parts
                .iter_mut()
                .filter(|part| part.index == index)
                .for_each(|mut part| part.acted_seconds = frame.seconds_since_cut);
        }
    }
    match world.status() {
        Status::Won => {
            effects.burst(8, CRUMB, world.puzzle.creature, SPRAY);
            effects.confetti(world.puzzle.creature);
            effects.sounds.push(MUNCH);
        }
        Status::Lost => effects.sounds.push(WHIMPER),
        _ => {}
    }
}

fn react_to(event: Event, world: &World, effects: &mut Effects) {
    let (parts, sweet) = (&world.puzzle.parts, world.sweet.at);
    let sound = match event {
        Event::Caught(part) => match parts[part].kind() {
            Kind::Bubble => sound!("bubble", Note::new(Sine, 60.0, 0.2, 0.4).sliding_to(79.0)),
            _ => sound!("latch", Note::new(Noise, 92.0, 0.04, 0.35), Note::new(Chime, 62.0, 0.12, 0.3).at(0.04)),
        },
        Event::Released(part) => match parts[part].kind() {
            Kind::Bubble => {
                effects.burst(12, DROPLET, sweet.into(), SPRAY);
                sound!("pop", Note::new(Sine, 88.0, 0.06, 0.5).sliding_to(70.0))
            }
            Kind::Rocket => {
                let velocity = world.sweet.velocity;
                let tumble = Motion { velocity: (velocity * 0.4).into(), size: [1.0; 2], ..SPRAY };
                effects.throw(
                    "Spent rocket",
                    placed(ROCKET, Layer::Wings, sweet, velocity.to_angle()),
                    [0.4, 0.0],
                    tumble,
                );
                sound!("burn out", Note::new(Noise, 70.0, 0.2, 0.3).sliding_to(52.0))
            }
            Kind::Elastic => {
                sound!("snap", Note::new(Noise, 104.0, 0.04, 0.35), Note::new(Sine, 76.0, 0.3, 0.4).sliding_to(48.0))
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
                effects
                    .emit([placed(WIND, Layer::Effects, Vec2::from(at) + heading(angle), angle.to_radians()); 5], gust);
            }
            sound!("puff", Note::new(Noise, 84.0, 0.35, 0.45).sliding_to(66.0))
        }
        Event::Fired(_) => {
            effects.burst(6, DUST, sweet.into(), PUFF);
            sound!(
                "lift-off",
                Note::new(Noise, 62.0, 0.8, 0.5).sliding_to(90.0),
                Note::new(Reed, 48.0, 0.6, 0.14).sliding_to(72.0)
            )
        }
        Event::Bounced(_) => {
            effects.shake(0.06);
            sound!("twang", Note::new(Sine, 50.0, 0.28, 0.55).sliding_to(71.0))
        }
        Event::Switched(part) if parts[part].kind() == Kind::Trolley => {
            sound!("rumble", Note::new(Noise, 52.0, 0.9, 0.3).sliding_to(60.0), Note::new(Chime, 74.0, 0.12, 0.22))
        }
        Event::Switched(part) => {
            effects.burst(1, RING, parts[part].at().into(), RIPPLE);
            let (low, high) = (
                sound!("right way up", Note::new(Sine, 76.0, 0.45, 0.4).sliding_to(57.0)),
                sound!("upside down", Note::new(Sine, 57.0, 0.45, 0.4).sliding_to(76.0)),
            );
            if world.sweet.down < 0.0 { high } else { low }
        }
        Event::Passed(part) => {
            parts[part].places().for_each(|hoop| effects.burst(5, SPARKLE, hoop.into(), GLITTER));
            sound!(
                "whoosh",
                Note::new(Sine, 84.0, 0.12, 0.35).sliding_to(60.0),
                Note::new(Sine, 60.0, 0.16, 0.35).sliding_to(88.0).at(0.1)
            )
        }
        Event::Faded(part) => {
            effects.burst(6, DUST, parts[part].at().into(), PUFF);
            sound!("fade", Note::new(Noise, 100.0, 0.4, 0.25).sliding_to(72.0))
        }
        Event::Star(star) => {
            effects.burst(7, SPARKLE, world.puzzle.stars[star], GLITTER);
            effects.burst(1, RING, world.puzzle.stars[star], RIPPLE);
            STARS[world.stars_taken() as usize - 1]
        }
        Event::Spiked => {
            effects.shake(0.2);
            effects.burst(14, CRUMB, sweet.into(), SPRAY);
            sound!("crunch", Note::new(Noise, 96.0, 0.2, 0.55).sliding_to(70.0))
        }
    };
    effects.sounds.push(sound);
}

/// Shows the trail of a swipe.
pub(super) fn slash(from: Vec2, to: Vec2, effects: &mut Effects) {
    let mut trail = placed(SLASH, Layer::Effects, from.midpoint(to), (to - from).to_angle());
    trail.scale[0] = from.distance(to) / 1.4;
    effects.emit([trail], Motion { seconds: 0.2, ..Motion::STILL });
}
