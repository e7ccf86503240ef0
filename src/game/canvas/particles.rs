//! Short-lived figures: dust, sparkles, debris. They are for show and never touch the simulation.

use bevy::math::Vec2;
use rand::RngExt;

use crate::art::figure::{Figure, Layer};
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
