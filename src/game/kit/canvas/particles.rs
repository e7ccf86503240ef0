//! Short-lived figures: dust, sparkles, debris. They are for show and never touch the simulation.

use bevy::math::Vec2;
use rand::RngExt;

use crate::art::figure::{Figure, Layer};
use crate::art::platformer::cels::ITEMS;
use crate::art::sheet::Cel;
use crate::base::seed::{Rng, stream};

const MOST_PARTICLES: usize = 400;
/// A particle fades during this last share of its life.
const FADING_SHARE: f32 = 0.4;

/// How a particle moves. Lengths are in tiles and times in seconds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Motion {
    pub velocity: [f32; 2],
    /// Up to this much is added to the velocity, either way.
    pub scatter: [f32; 2],
    pub gravity: f32,
    /// Up to this many radians a second, either way.
    pub spin: f32,
    /// At birth and at death.
    pub size: [f32; 2],
    pub seconds: f32,
}

impl Motion {
    pub const STILL: Self =
        Self { velocity: [0.0; 2], scatter: [0.0; 2], gravity: 0.0, spin: 0.0, size: [1.0; 2], seconds: 0.5 };
}

pub(crate) const DUST: Cel = ITEMS.cel(0, 1);
pub(crate) const SPARKLE: Cel = ITEMS.cel(1, 1);
pub(crate) const STAR: Cel = ITEMS.cel(3, 1);
const CONFETTI: Cel = ITEMS.cel(4, 1);
pub(crate) const RING: Cel = ITEMS.cel(5, 1);

pub(crate) const PUFF: Motion =
    Motion { velocity: [0.0, -0.8], scatter: [2.4, 0.6], size: [0.35, 0.7], seconds: 0.32, ..Motion::STILL };
pub(crate) const GLITTER: Motion =
    Motion { scatter: [3.2, 3.2], spin: 6.0, size: [0.7, 0.2], seconds: 0.38, ..Motion::STILL };
pub(crate) const RIPPLE: Motion = Motion { size: [0.5, 3.4], seconds: 0.35, ..Motion::STILL };
pub(crate) const TUMBLE: Motion =
    Motion { velocity: [0.0, -9.0], scatter: [2.5, 0.0], gravity: 44.0, seconds: 1.0, ..Motion::STILL };
const SHOWER: Motion =
    Motion { velocity: [0.0, -9.0], scatter: [6.5, 5.0], gravity: 13.0, spin: 9.0, size: [0.6; 2], seconds: 1.9 };
const CONFETTI_TINTS: [[f32; 4]; 4] =
    [[1.0, 0.76, 0.27, 1.0], [1.0, 0.42, 0.34, 1.0], [0.18, 0.77, 0.71, 1.0], [1.0, 0.96, 0.9, 1.0]];

struct Particle {
    figure: Figure,
    motion: Motion,
    age_seconds: f32,
}

pub(crate) struct Particles {
    live: Vec<Particle>,
    rng: Rng,
}

impl Default for Particles {
    fn default() -> Self {
        Self { live: Vec::new(), rng: stream(0, 0) }
    }
}

impl Particles {
    pub fn emit(&mut self, figure: Figure, mut motion: Motion) {
        let mut either_way = |most: f32| most * self.rng.random_range(-1.0..1.0);
        motion.velocity = (Vec2::from(motion.velocity) + Vec2::from(motion.scatter.map(&mut either_way))).into();
        motion.spin = either_way(motion.spin);
        if self.live.len() < MOST_PARTICLES {
            self.live.push(Particle { figure, motion, age_seconds: 0.0 });
        }
    }

    pub fn burst(&mut self, count: usize, cel: Cel, centre: [f32; 2], motion: Motion) {
        (0..count).for_each(|_| self.emit(Figure::centred(cel, Layer::Effects, centre), motion));
    }

    pub fn confetti(&mut self, centre: [f32; 2]) {
        for tint in CONFETTI_TINTS.into_iter().cycle().take(80) {
            self.emit(Figure { tint, ..Figure::centred(CONFETTI, Layer::Effects, centre) }, SHOWER);
        }
    }

    pub fn advance(&mut self, seconds: f32) {
        self.live.retain_mut(|particle| {
            particle.age_seconds += seconds;
            particle.age_seconds < particle.motion.seconds
        });
    }

    pub fn draw(&self, figures: &mut Vec<Figure>) {
        figures.extend(self.live.iter().map(|&Particle { figure, motion, age_seconds: age }| {
            let lived = age / motion.seconds;
            let size = motion.size[0] + (motion.size[1] - motion.size[0]) * lived;
            let mut figure =
                figure.moved([motion.velocity[0] * age, (motion.velocity[1] + motion.gravity * age / 2.0) * age]);
            figure.scale = figure.scale.map(|scale| scale * size);
            figure.turn += motion.spin * age;
            figure.tint[3] *= ((1.0 - lived) / FADING_SHARE).min(1.0);
            figure
        }));
    }
}
