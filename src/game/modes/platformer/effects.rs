//! What each event looks and sounds like.

use std::f32::consts::PI;

use super::sounds;
use crate::art::figure::{Figure, Layer};
use crate::art::platformer::{cels, feet};
use crate::art::sheet::Cel;
use crate::base::collision::{in_tiles, tile_of};
use crate::base::events::Event;
use crate::base::grid::{Cell, cell};
use crate::base::simulation::Simulation;
use crate::game::canvas::particles::{DUST, GLITTER, Motion, PUFF, Particles, RING, RIPPLE, SPARKLE, STAR, TUMBLE};
use crate::game::mode::Cues;
use crate::platformer::World;
use crate::platformer::sim::actor::Kind;
use crate::platformer::sim::event::Happening;
use crate::platformer::sim::hero::WALK_SPEED;
use crate::platformer::symbol::Species;

const CHIP: Cel = cels::ITEMS.cel(2, 1);
const DAZED_FRAME: u8 = 3;

const DEBRIS: Motion =
    Motion { velocity: [0.0, -9.0], scatter: [4.5, 3.0], gravity: 44.0, spin: 12.0, size: [0.8; 2], seconds: 0.8 };
const POP: Motion = Motion { velocity: [0.0, -13.0], gravity: 48.0, seconds: 0.45, ..Motion::STILL };
const FLOAT: Motion = Motion { velocity: [0.0, -1.8], seconds: 0.9, ..Motion::STILL };

const JOLT_SECONDS: f32 = 0.18;
const JOLT_TILES: f32 = 0.3;
const TICKS_A_RUNNING_PUFF: u32 = 7;

#[derive(Default)]
pub(super) struct Effects {
    particles: Particles,
    /// Blocks that were bumped, and how many seconds ago.
    jolts: Vec<(Cell, f32)>,
}

impl Effects {
    pub fn react(&mut self, event: Event<Happening>, cues: &mut Cues) {
        cues.sounds.push(sounds::of(event.what));
        cues.shake = cues.shake.max(shake_tiles(event.what));
        let foot = [in_tiles(event.x), in_tiles(event.y)];
        let middle = [foot[0], foot[1] - 0.5];
        let particles = &mut self.particles;
        match event.what {
            Happening::Jumped | Happening::Landed | Happening::Skidded => particles.burst(3, DUST, foot, PUFF),
            Happening::CannonFired | Happening::Fizzled => particles.burst(4, DUST, middle, PUFF),
            Happening::Coin | Happening::ItemAppeared => particles.burst(4, SPARKLE, middle, GLITTER),
            Happening::CoinFromBlock => particles.burst(1, cels::coin(0), middle, POP),
            Happening::Bumped => self.jolts.push((cell(tile_of(event.x), tile_of(event.y - 1)), 0.0)),
            Happening::BrickBroke => particles.burst(6, CHIP, middle, DEBRIS),
            Happening::Stomped | Happening::Kicked => particles.burst(4, STAR, foot, GLITTER),
            Happening::Hurt | Happening::Died => particles.burst(7, STAR, middle, GLITTER),
            Happening::GainedLife => particles.burst(1, cels::HEART, middle, FLOAT),
            Happening::PoweredUp | Happening::Checkpoint => {
                let centre = if event.what == Happening::Checkpoint { [foot[0], foot[1] - 2.1] } else { middle };
                particles.burst(1, RING, centre, RIPPLE);
                particles.burst(10, SPARKLE, centre, GLITTER);
            }
            Happening::Squashed => {
                let flat = cels::creature(Species::Walker, cels::CURLED_UP);
                particles.emit(Figure::standing(flat, Layer::Actors, foot), Motion::STILL);
            }
            Happening::KnockedOut(kind) => {
                let upside_down = Figure::centred(dazed(kind), Layer::Effects, foot);
                particles.emit(Figure { turn: PI, ..upside_down }, TUMBLE);
            }
            Happening::Won => particles.confetti(middle),
            Happening::Threw | Happening::Thud => {}
        }
    }

    /// Dust at the heels of a runner.
    pub fn trail(&mut self, world: &World) {
        let hero = &world.hero;
        if hero.grounded && hero.vx.abs() > WALK_SPEED && world.ticks().is_multiple_of(TICKS_A_RUNNING_PUFF) {
            self.particles.burst(1, DUST, feet(&hero.body), PUFF);
        }
    }

    pub fn advance(&mut self, seconds: f32) {
        self.particles.advance(seconds);
        self.jolts.retain_mut(|(_, age)| {
            *age += seconds;
            *age < JOLT_SECONDS
        });
    }

    pub fn jolt(&self, at: Cell) -> f32 {
        let jolt = self.jolts.iter().find(|(block, _)| *block == at);
        jolt.map_or(0.0, |(_, age)| JOLT_TILES * (PI * age / JOLT_SECONDS).sin())
    }

    pub fn draw(&self, figures: &mut Vec<Figure>) {
        self.particles.draw(figures);
    }
}

fn shake_tiles(what: Happening) -> f32 {
    match what {
        Happening::Died => 0.35,
        Happening::Hurt => 0.25,
        Happening::BrickBroke => 0.14,
        Happening::Stomped | Happening::Kicked => 0.08,
        _ => 0.0,
    }
}

fn dazed(kind: Kind) -> Cel {
    match kind {
        Kind::Creature(species) | Kind::RestingShell(species) | Kind::SlidingShell(species) => {
            cels::creature(species, DAZED_FRAME)
        }
        Kind::Plant => cels::plant(DAZED_FRAME),
        _ => cels::shot(DAZED_FRAME),
    }
}
