//! The sounds, particles and camera shake for each of the platformer's events.

use bevy::prelude::*;
use levelsmith_art::figure::{Figure, Layer};
use levelsmith_art::platformer::{cels, feet};
use levelsmith_art::sheet::Cel;
use levelsmith_core::collision::tile_of;
use levelsmith_core::grid::{Cell, cell};
use levelsmith_core::simulation::Simulation;
use levelsmith_platformer::World;
use levelsmith_platformer::sim::actor::Kind;
use levelsmith_platformer::sim::event::EventKind;
use levelsmith_platformer::sim::hero::WALK_SPEED;
use levelsmith_ui::canvas::particles::{DUST, GLITTER, Motion, PUFF, RING, RIPPLE, SPARKLE, STAR};
use levelsmith_ui::canvas::{Effects, Frame};

use super::scene::Jolts;
use super::{MODE, sounds};
use crate::modes::hero::{HeroAnimation, HeroState, foot_of, spawn_debris_ground, tumble};
use crate::play::{Mirror, Scene, Session};

const CHIP: Cel = cels::ITEMS.cel(2, 1);
const CHIPS_PER_BRICK: usize = 6;
const CHIP_HALF_SIDE_TILES: f32 = 0.15;
const DAZED_FRAME: u8 = 3;

const SHATTER: Motion =
    Motion { velocity: [0.0, -9.0], scatter: [4.5, 3.0], gravity: 44.0, spin: 12.0, size: [0.8; 2], seconds: 1.2 };
const FALL_APART: Motion =
    Motion { velocity: [0.0, 1.0], scatter: [1.6, 1.6], gravity: 30.0, spin: 6.0, seconds: 0.6, ..Motion::STILL };
const POP: Motion = Motion { velocity: [0.0, -13.0], gravity: 48.0, seconds: 0.45, ..Motion::STILL };
const FLOAT: Motion = Motion { velocity: [0.0, -1.8], seconds: 0.9, ..Motion::STILL };
const TICKS_PER_RUNNING_PUFF: u32 = 7;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Scene::React(MODE), (answer_events, squash_hero));
}

fn answer_events(session: Res<Session>, frame: Res<Frame>, mut jolts: Single<&mut Jolts>, mut effects: Effects) {
    let world: &World = session.world();
    let is_solid = |at: Cell| world.layout().tiles.get(at).is_some() && world.is_wall(at.col, at.row);
    for event in world.events.iter() {
        effects.sounds.push(sounds::of(event.what));
        effects.shake(shake_tiles(event.what));
        let foot = foot_of(&event);
        let middle = [foot[0], foot[1] - 0.5];
        match event.what {
            EventKind::Jumped | EventKind::Landed | EventKind::Skidded => effects.burst(3, DUST, foot, PUFF),
            EventKind::CannonFired | EventKind::Fizzled => effects.burst(4, DUST, middle, PUFF),
            EventKind::Coin | EventKind::ItemAppeared => effects.burst(4, SPARKLE, middle, GLITTER),
            EventKind::CoinFromBlock => effects.burst(1, cels::coin(0), middle, POP),
            EventKind::Cracked | EventKind::Threatened | EventKind::Spat => effects.burst(2, DUST, middle, PUFF),
            EventKind::Slammed => effects.burst(5, DUST, foot, PUFF),
            EventKind::Crumbled => effects.burst(4, cels::CRUMB, middle, FALL_APART),
            EventKind::GuardianStruck => effects.burst(9, STAR, [foot[0], foot[1] - 1.3], GLITTER),
            EventKind::GuardianBeaten => effects.confetti(middle),
            EventKind::Bumped | EventKind::Switched | EventKind::Sprang => {
                jolts.0.push((cell(tile_of(event.x), tile_of(event.y - 1)), frame.seconds_since_cut))
            }
            EventKind::BrickBroke => {
                let chip = Figure::centred(CHIP, Layer::Effects, middle);
                (0..CHIPS_PER_BRICK).for_each(|_| effects.throw("Chip", chip, [CHIP_HALF_SIDE_TILES, 0.0], SHATTER));
                spawn_debris_ground(&mut effects, middle, is_solid);
            }
            EventKind::Stomped | EventKind::Kicked => effects.burst(4, STAR, foot, GLITTER),
            EventKind::Hurt | EventKind::Died => effects.burst(7, STAR, middle, GLITTER),
            EventKind::GainedLife => effects.burst(1, cels::HEART, middle, FLOAT),
            EventKind::PoweredUp | EventKind::Checkpoint | EventKind::Gem => {
                let centre = if event.what == EventKind::Checkpoint { [foot[0], foot[1] - 2.1] } else { middle };
                effects.burst(1, RING, centre, RIPPLE);
                effects.burst(10, SPARKLE, centre, GLITTER);
            }
            EventKind::Squashed(species) => {
                let flat = cels::enemy(species, cels::CURLED_UP);
                effects.emit([Figure::standing(flat, Layer::Actors, foot)], Motion::STILL);
            }
            EventKind::KnockedOut(Kind::Ember | Kind::Wave) => effects.burst(4, DUST, middle, PUFF),
            EventKind::KnockedOut(kind) => {
                tumble(&mut effects, Figure::standing(dazed(kind), Layer::Effects, foot), is_solid)
            }
            EventKind::Won => effects.confetti(middle),
            EventKind::Threw | EventKind::Thud => {}
        }
    }
    let hero = &world.hero;
    if hero.grounded && hero.vx.abs() > WALK_SPEED && world.ticks().is_multiple_of(TICKS_PER_RUNNING_PUFF) {
        effects.burst(1, DUST, feet(&hero.body), PUFF);
    }
}

fn squash_hero(session: Res<Session>, hero: Single<(&Mirror<HeroState>, &mut HeroAnimation)>) {
    let (Mirror { before, .. }, mut animation) = hero.into_inner();
    for event in session.world::<World>().events.iter() {
        match event.what {
            EventKind::Jumped | EventKind::Stomped | EventKind::Sprang | EventKind::GuardianStruck => {
                animation.spring()
            }
            EventKind::Landed => animation.land(before.velocity[1]),
            EventKind::PoweredUp => animation.swell(),
            EventKind::Hurt => animation.wince(),
            _ => {}
        }
    }
}

fn shake_tiles(what: EventKind) -> f32 {
    match what {
        EventKind::Died | EventKind::GuardianBeaten => 0.35,
        EventKind::Hurt | EventKind::GuardianStruck => 0.25,
        EventKind::BrickBroke => 0.14,
        EventKind::Stomped | EventKind::Kicked | EventKind::Slammed => 0.08,
        _ => 0.0,
    }
}

fn dazed(kind: Kind) -> Cel {
    match kind {
        Kind::Enemy(species) | Kind::RestingShell(species) | Kind::SlidingShell(species) => {
            cels::enemy(species, DAZED_FRAME)
        }
        Kind::Plant => cels::plant(DAZED_FRAME),
        _ => cels::shot(DAZED_FRAME),
    }
}
