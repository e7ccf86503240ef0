//! Debris and the collider view, through Rapier's Bevy plugin. They are only for show, and never affect a simulation.

use bevy::prelude::*;
use bevy_rapier2d::prelude::*;
use levelsmith_art::figure::Figure;

use super::particles::{DEPTH, Motion, aged};
use super::{Drawing, Effects, Frame, InScene, RenderScene, RenderStep, to_y_up};

/// Rapier's default gravity, in tiles per second squared.
const DEFAULT_GRAVITY: f32 = 9.81;
const LONGEST_STEP_SECONDS: f32 = 1.0 / 30.0;
const BOUNCINESS: f32 = 0.45;
const OUTLINE_PIXELS: f32 = 2.5;
/// The collision groups of debris, which collides only with the ground that is spawned for it.
const DEBRIS: CollisionGroups = CollisionGroups::new(Group::GROUP_1, Group::GROUP_2);
const GROUND: CollisionGroups = CollisionGroups::new(Group::GROUP_2, Group::GROUP_1);
const UNTOUCHABLE: CollisionGroups = CollisionGroups::new(Group::NONE, Group::NONE);

pub(super) fn plugin(app: &mut App) {
    let (mode, default_collider_debug) = (DebugRenderMode::COLLIDER_SHAPES, ColliderDebug::NeverRender);
    app.add_plugins((
        RapierPhysicsPlugin::<NoUserData>::default(),
        RapierDebugRenderPlugin { mode, default_collider_debug, ..default() },
    ));
    app.world_mut().resource_mut::<GizmoConfigStore>().config_mut::<DefaultGizmoConfigGroup>().0.line.width =
        OUTLINE_PIXELS;
    let physics = (PhysicsSet::SyncBackend, PhysicsSet::StepSimulation, PhysicsSet::Writeback);
    app.configure_sets(PostUpdate, (physics.in_set(Physics), Physics.run_if(has_work)));
    app.add_systems(
        RenderScene,
        (sync_timestep, despawn_expired, draw_debris)
            .chain()
            .in_set(RenderStep::Effects)
            .run_if(any_with_component::<Collider>),
    );
}

/// The systems of Rapier's plugin, which run only while there are colliders.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
struct Physics;

/// Despawns an entity when its time is up.
///
/// Lifetimes pass only while some collider exists. So the entity must have a collider, or live no longer than one that
/// has.
#[derive(Component)]
#[require(InScene)]
pub struct Lifetime {
    pub age_seconds: f32,
    pub seconds: f32,
}

impl Lifetime {
    pub fn new(seconds: f32) -> Self {
        Self { age_seconds: 0.0, seconds }
    }
}

/// A figure that a rigid body carries. The figure's centre is relative to the body.
#[derive(Component)]
pub struct Debris(Figure, Motion);

/// Returns Bevy's transform for a position in the level and a clockwise turn in radians.
pub fn placement(centre: [f32; 2], turn: f32) -> Transform {
    Transform::from_translation(to_y_up(centre).extend(0.0)).with_rotation(Quat::from_rotation_z(-turn))
}

/// Returns the position in the level that a transform stands for.
pub fn place_of(transform: &Transform) -> [f32; 2] {
    to_y_up(transform.translation.truncate().into()).into()
}

/// The components of a body that falls with this gravity, in tiles per second squared, and collides with nothing.
pub fn loose_body(gravity: f32) -> impl Bundle {
    (Collider::ball(0.1), UNTOUCHABLE, GravityScale(gravity / DEFAULT_GRAVITY))
}

/// The components of a collider that is only drawn as an outline, for the collider view.
pub fn outline(colour: Color) -> impl Bundle {
    (Sensor, UNTOUCHABLE, ColliderDebug::AlwaysRender, ColliderDebugColor(colour.into()), InScene)
}

impl Effects<'_, '_> {
    /// Throws a figure as debris. Its body is a square with this half side, whose centre is `rise` below the figure's.
    pub fn throw(&mut self, name: &'static str, figure: Figure, [half_side, rise]: [f32; 2], motion: Motion) {
        let motion = self.scattered(motion);
        let centre = Vec2::from(figure.centre) + Vec2::from_angle(figure.turn).rotate(Vec2::Y * rise);
        self.commands.spawn((
            (Name::new(name), Debris(Figure { centre: [0.0, -rise], ..figure }, motion), Lifetime::new(motion.seconds)),
            (Drawing::at_depth(DEPTH), placement(centre.into(), figure.turn)),
            (RigidBody::Dynamic, Collider::cuboid(half_side, half_side), DEBRIS, Restitution::coefficient(BOUNCINESS)),
            (
                Velocity { linear: to_y_up(motion.velocity), angular: motion.spin },
                GravityScale(motion.gravity / DEFAULT_GRAVITY),
            ),
        ));
    }

    /// Spawns ground for debris to bounce on, which lasts this many seconds. Each block is a centre and half extents.
    pub fn spawn_debris_ground(&mut self, blocks: impl Iterator<Item = [[f32; 2]; 2]>, seconds: f32) {
        let shapes: Vec<_> = blocks.map(|[centre, [x, y]]| (to_y_up(centre), 0.0, Collider::cuboid(x, y))).collect();
        if !shapes.is_empty() {
            let body = (Collider::compound(shapes), GROUND, Restitution::coefficient(BOUNCINESS), Transform::IDENTITY);
            self.commands.spawn((Name::new("Footing"), Lifetime::new(seconds), body));
        }
    }
}

/// Whether Rapier must run in this frame. Most frames have no collider, but one more frame is needed to clear away the
/// last.
fn has_work(colliders: Query<(), With<Collider>>, mut had_any: Local<bool>) -> bool {
    std::mem::replace(&mut *had_any, !colliders.is_empty()) || *had_any
}

/// Makes Rapier step by the scene's time, so that debris stands still while the scene does.
fn sync_timestep(
    frame: Res<Frame>,
    mut step: ResMut<TimestepMode>,
    mut configuration: Single<&mut RapierConfiguration>,
) {
    configuration.physics_pipeline_active = frame.seconds > 0.0;
    *step = TimestepMode::Fixed { dt: frame.seconds.clamp(f32::EPSILON, LONGEST_STEP_SECONDS), substeps: 1 };
}

/// Ages each [`Lifetime`], and despawns the entities whose time is up.
fn despawn_expired(mut commands: Commands, frame: Res<Frame>, mut lifetimes: Query<(Entity, &mut Lifetime)>) {
    for (entity, mut life) in &mut lifetimes {
        life.age_seconds += frame.seconds;
        if life.age_seconds >= life.seconds {
            commands.entity(entity).despawn();
        }
    }
}

fn draw_debris(mut debris: Query<(&Debris, &Lifetime, &Transform, &mut Drawing)>) {
    for (Debris(figure, motion), life, transform, mut drawing) in &mut debris {
        let turn = -transform.rotation.to_euler(EulerRot::ZYX).0;
        let centre = Vec2::from(place_of(transform)) + Vec2::from_angle(turn).rotate(figure.centre.into());
        drawing.redraw().push(aged(Figure { centre: centre.into(), turn, ..*figure }, motion, life.age_seconds));
    }
}
