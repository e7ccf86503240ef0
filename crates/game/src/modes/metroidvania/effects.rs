//! The particles, screen shake and sound of each event. A note is a wave, a MIDI pitch, a length in seconds and a gain.

use bevy::prelude::*;
use levelsmith_art::figure::{Figure, Layer};
use levelsmith_art::metroidvania::cels;
use levelsmith_art::platformer::feet;
use levelsmith_core::simulation::Simulation;
use levelsmith_metroidvania::World;
use levelsmith_metroidvania::sim::event::Happening;
use levelsmith_metroidvania::tile::Tile;
use levelsmith_ui::audio::Wave::{Chime, Noise, Reed, Sine};
use levelsmith_ui::audio::{Note, Sound, sound};
use levelsmith_ui::canvas::Effects;
use levelsmith_ui::canvas::particles::{DUST, GLITTER, Motion, PUFF, RING, RIPPLE, SPARKLE, STAR};

use super::MODE;
use crate::modes::hero::{FollowCamera, HeroAnimation, HeroState, foot_of, sounds as stock, tumble};
use crate::play::{Mirror, Scene, Session};

const SPUTTER: Motion = Motion { size: [0.45, 0.1], seconds: 0.2, ..GLITTER };
const AFTERIMAGE: Motion = Motion { seconds: 0.2, ..Motion::STILL };
const AFTERIMAGE_TINT: [f32; 4] = [0.4, 0.9, 1.0, 0.5];

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Scene::React(MODE), (answer_events, move_hero));
}

fn answer_events(session: Res<Session>, mut effects: Effects) {
    let World { cave, events, .. } = session.world();
    for event in events.iter() {
        effects.sounds.push(sound_of(event.what));
        effects.shake(shake_tiles(event.what));
        let foot = foot_of(&event);
        let middle = [foot[0], foot[1] - 0.5];
        match event.what {
            Happening::Jumped | Happening::Landed | Happening::Dashed | Happening::EnemyPounced => {
                effects.burst(3, DUST, foot, PUFF)
            }
            Happening::Flapped | Happening::Splashed => effects.burst(5, SPARKLE, foot, GLITTER),
            Happening::Clung | Happening::Rolled | Happening::Unbolted => effects.burst(2, DUST, foot, PUFF),
            Happening::Pounded => {
                effects.burst(1, RING, foot, RIPPLE);
                effects.burst(8, DUST, foot, PUFF);
            }
            Happening::Shattered => {
                let shard = Figure { scale: [0.6; 2], ..Figure::standing(cels::CRACKED, Layer::Effects, foot) };
                tumble(&mut effects, shard, |at| cave.tiles.get(at) == Some(&Tile::Rock));
                effects.burst(3, DUST, middle, PUFF);
            }
            Happening::GuardianSlain => {
                effects.burst(1, RING, middle, RIPPLE);
                effects.burst(24, STAR, [foot[0], foot[1] - 1.0], GLITTER);
            }
            Happening::Fizzled | Happening::EnemyFired | Happening::Repelled => {
                effects.burst(2, SPARKLE, [foot[0], foot[1] - 0.2], SPUTTER)
            }
            Happening::EnemyHit => effects.burst(2, STAR, middle, GLITTER),
            Happening::Hurt | Happening::KnockedOut => effects.burst(7, STAR, middle, GLITTER),
            Happening::EnemySlain(archetype) => {
                let cel = cels::enemy(cave.archetypes[usize::from(archetype)].movement, archetype, 0);
                tumble(&mut effects, Figure::standing(cel, Layer::Effects, foot), |at| {
                    cave.tiles.get(at) == Some(&Tile::Rock)
                });
                effects.burst(5, STAR, middle, GLITTER);
            }
            Happening::Found(_)
            | Happening::FoundHeart
            | Happening::LitLantern
            | Happening::Returned
            | Happening::Travelled
            | Happening::WardBroke => {
                effects.burst(1, RING, [foot[0], foot[1] - 1.0], RIPPLE);
                effects.burst(10, SPARKLE, [foot[0], foot[1] - 1.0], GLITTER);
            }
            Happening::Won => effects.confetti(middle),
            Happening::Shot | Happening::Grappled | Happening::Threatened => {}
        }
    }
}

fn move_hero(
    session: Res<Session>,
    hero: Single<(&Mirror<HeroState>, &mut HeroAnimation)>,
    mut camera: Single<&mut FollowCamera>,
    mut effects: Effects,
) {
    let (world, (Mirror { before, now }, mut animation)): (&World, _) = (session.world(), hero.into_inner());
    for event in world.events.iter() {
        match event.what {
            Happening::Jumped | Happening::Flapped => animation.spring(),
            Happening::Travelled => camera.cut(),
            Happening::Landed | Happening::Pounded => animation.land(before.velocity[1]),
            Happening::Hurt => animation.wince(),
            Happening::Found(_) => animation.swell(),
            // Only a knockout sends the hero back healed, and far enough for the camera to cut.
            Happening::Returned if world.health == world.full_health() => camera.cut(),
            _ => {}
        }
    }
    if world.hero.is_dashing() && world.ticks().is_multiple_of(2) {
        effects.emit(
            [Figure { layer: Layer::Ghost, tint: AFTERIMAGE_TINT, ..animation.figure(now, feet(&before.body)) }],
            AFTERIMAGE,
        );
    }
}

fn shake_tiles(what: Happening) -> f32 {
    match what {
        Happening::KnockedOut | Happening::GuardianSlain => 0.35,
        Happening::Hurt | Happening::Pounded => 0.25,
        Happening::EnemySlain(_) | Happening::Found(_) => 0.08,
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
        Happening::EnemyFired => stock::CANNON,
        Happening::EnemyPounced => sound!("pounce", Note::new(Reed, 43.0, 0.2, 0.3).sliding_to(58.0)),
        Happening::EnemyHit => stock::KICK,
        Happening::EnemySlain(_) => stock::KNOCK,
        Happening::Found(_) => stock::POWER,
        Happening::FoundHeart => stock::LIFE,
        Happening::LitLantern => stock::CHECKPOINT,
        Happening::Hurt => stock::HURT,
        Happening::KnockedOut => stock::DIE,
        Happening::Returned => sound!("return", Note::new(Chime, 69.0, 0.3, 0.22).sliding_to(81.0)),
        Happening::Won => stock::WIN,
        Happening::Clung => sound!("cling", Note::new(Noise, 88.0, 0.07, 0.32).sliding_to(80.0)),
        Happening::Grappled => {
            sound!("grapple", Note::new(Noise, 92.0, 0.08, 0.2), Note::new(Chime, 76.0, 0.18, 0.2).sliding_to(88.0))
        }
        Happening::Splashed => {
            sound!(
                "splash",
                Note::new(Sine, 64.0, 0.1, 0.24).sliding_to(82.0),
                Note::new(Noise, 102.0, 0.3, 0.12).at(0.03)
            )
        }
        Happening::Rolled => sound!("roll", Note::new(Reed, 52.0, 0.12, 0.16).sliding_to(61.0)),
        Happening::Pounded => {
            sound!("pound", Note::new(Noise, 50.0, 0.22, 0.42), Note::new(Reed, 40.0, 0.2, 0.3).sliding_to(28.0))
        }
        Happening::Shattered => {
            sound!("shatter", Note::new(Noise, 94.0, 0.2, 0.3).sliding_to(72.0), Note::new(Chime, 88.0, 0.07, 0.16))
        }
        Happening::Unbolted => sound!("unbolt", Note::new(Reed, 48.0, 0.16, 0.12).sliding_to(55.0)),
        Happening::Travelled => sound!("travel", Note::new(Chime, 74.0, 0.22, 0.2).sliding_to(86.0)),
        Happening::WardBroke => {
            sound!("ward", Note::new(Chime, 93.0, 0.4, 0.26).sliding_to(81.0), Note::new(Noise, 100.0, 0.12, 0.2))
        }
        Happening::Threatened => sound!("growl", Note::new(Reed, 34.0, 0.6, 0.24).sliding_to(43.0)),
        Happening::Repelled => sound!("repel", Note::new(Chime, 96.0, 0.06, 0.2)),
        Happening::GuardianSlain => {
            sound!(
                "guardian falls",
                Note::new(Noise, 64.0, 0.9, 0.36).sliding_to(36.0),
                Note::new(Reed, 50.0, 0.8, 0.26).sliding_to(26.0)
            )
        }
    }
}
