//! Particles: dust, sparkles and confetti. They are only for show, and never affect a simulation.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use levelsmith_art::figure::{Figure, Layer};
use levelsmith_art::platformer::cels::ITEMS;
use levelsmith_art::sheet::Cel;
use levelsmith_core::seed::{Rng, stream};
use rand::RngExt;

use super::{Drawing, Frame, RenderScene, RenderStep, SceneCamera};
use crate::audio::Sounds;

/// A particle fades during this last share of its life.
const FADING_SHARE: f32 = 0.4;

/// The depth of particles and debris, which puts them in front of all else in their layer.
pub(super) const DEPTH: u8 = 3;

pub(super) fn plugin(app: &mut App) {
    app.insert_resource(ParticleRng(stream(0, 0))).add_systems(RenderScene, move_particles.in_set(RenderStep::Effects));
}

/// How a particle moves. Lengths are in tiles and times in seconds.
#[derive(Clone, Copy, Debug)]
pub struct Motion {
    pub velocity: [f32; 2],
    /// The greatest random amount that is added to or taken from the velocity, along each axis.
    pub scatter: [f32; 2],
    pub gravity: f32,
    /// The greatest random spin in either direction, in radians per second.
    pub spin: f32,
    /// The particle's scale at its birth and at its death.
    pub size: [f32; 2],
    /// How long the particle lives.
    pub seconds: f32,
}

impl Motion {
    pub const STILL: Self =
        Self { velocity: [0.0; 2], scatter: [0.0; 2], gravity: 0.0, spin: 0.0, size: [1.0; 2], seconds: 0.5 };
}

pub const DUST: Cel = ITEMS.cel(0, 1);
pub const SPARKLE: Cel = ITEMS.cel(1, 1);
pub const STAR: Cel = ITEMS.cel(3, 1);
const CONFETTI: Cel = ITEMS.cel(4, 1);
pub const RING: Cel = ITEMS.cel(5, 1);

pub const PUFF: Motion =
    Motion { velocity: [0.0, -0.8], scatter: [2.4, 0.6], size: [0.35, 0.7], seconds: 0.32, ..Motion::STILL };
pub const GLITTER: Motion = Motion { scatter: [3.2, 3.2], spin: 6.0, size: [0.7, 0.2], seconds: 0.38, ..Motion::STILL };
pub const RIPPLE: Motion = Motion { size: [0.5, 3.4], seconds: 0.35, ..Motion::STILL };
const SHOWER: Motion =
    Motion { velocity: [0.0, -9.0], scatter: [6.5, 5.0], gravity: 13.0, spin: 9.0, size: [0.6; 2], seconds: 1.9 };
const CONFETTI_TINTS: [[f32; 4]; 4] =
    [[1.0, 0.76, 0.27, 1.0], [1.0, 0.42, 0.34, 1.0], [0.18, 0.77, 0.71, 1.0], [1.0, 0.96, 0.9, 1.0]];

/// The random numbers of particles and debris.
#[derive(Resource)]
struct ParticleRng(Rng);

/// Particles that were born together, and die together.
#[derive(Component)]
struct Burst {
    particles: Vec<(Figure, Motion)>,
    age_seconds: f32,
}

/// The system parameter with which a mode reacts to an event: sounds, particles, debris and screen shake.
#[derive(SystemParam)]
pub struct Effects<'w, 's> {
    pub commands: Commands<'w, 's>,
    pub sounds: ResMut<'w, Sounds>,
    camera: ResMut<'w, SceneCamera>,
    rng: ResMut<'w, ParticleRng>,
}

impl Effects<'_, '_> {
    /// Shakes the screen by at least this many tiles.
    pub fn shake(&mut self, tiles: f32) {
        self.camera.shake = self.camera.shake.max(tiles);
    }

    /// Spawns each figure as a particle.
    pub fn emit(&mut self, figures: impl IntoIterator<Item = Figure>, motion: Motion) {
        let particles = figures.into_iter().map(|figure| (figure, self.scattered(motion))).collect();
        self.commands.spawn((Name::new("Particles"), Burst { particles, age_seconds: 0.0 }, Drawing::at_depth(DEPTH)));
    }

    /// Spawns `count` particles of one cel at one position.
    pub fn burst(&mut self, count: usize, cel: Cel, centre: [f32; 2], motion: Motion) {
        self.emit(vec![Figure::centred(cel, Layer::Effects, centre); count], motion);
    }

    pub fn confetti(&mut self, centre: [f32; 2]) {
        let piece = |tint| Figure { tint, ..Figure::centred(CONFETTI, Layer::Effects, centre) };
        self.emit(CONFETTI_TINTS.into_iter().cycle().take(80).map(piece), SHOWER);
    }

    /// Returns the motion of one particle, with its random scatter and spin chosen.
    pub(super) fn scattered(&mut self, motion: Motion) -> Motion {
        let mut either_way = |most: f32| most * self.rng.0.random_range(-1.0..1.0);
        let velocity = (Vec2::from(motion.velocity) + Vec2::from(motion.scatter.map(&mut either_way))).into();
        Motion { velocity, spin: either_way(motion.spin), ..motion }
    }
}

/// Returns the figure with the size and opacity that a particle has at this age.
pub(super) fn aged(mut figure: Figure, motion: &Motion, age_seconds: f32) -> Figure {
    let lived = age_seconds / motion.seconds;
    figure.scale = figure.scale.map(|scale| scale * motion.size[0].lerp(motion.size[1], lived));
    figure.tint[3] *= ((1.0 - lived) / FADING_SHARE).clamp(0.0, 1.0);
    figure
}

fn move_particles(mut commands: Commands, frame: Res<Frame>, mut bursts: Query<(Entity, &mut Burst, &mut Drawing)>) {
    for (entity, mut burst, mut drawing) in &mut bursts {
        burst.age_seconds += frame.seconds;
        let age = burst.age_seconds;
        if burst.particles.iter().all(|(_, motion)| age >= motion.seconds) {
            commands.entity(entity).despawn();
        }
        drawing.redraw().extend(burst.particles.iter().map(|&(figure, motion)| {
            let way = [motion.velocity[0] * age, (motion.velocity[1] + motion.gravity * age / 2.0) * age];
            aged(Figure { turn: figure.turn + motion.spin * age, ..figure.moved(way) }, &motion, age)
        }));
    }
}
