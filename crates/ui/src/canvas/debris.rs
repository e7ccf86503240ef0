//! Rapier's plugin, which moves what is only for show and draws colliders. Nothing here reaches a simulation.

use bevy::prelude::*;
use bevy_rapier2d::prelude::*;
use levelsmith_art::figure::Figure;

use super::particles::{DEPTH, Motion, aged};
use super::{Drawing, Effects, Frame, InScene, RenderScene, RenderStep, upward};

/// Rapier's own, in tiles a second each second.
const USUAL_GRAVITY: f32 = 9.81;
const LONGEST_STEP_SECONDS: f32 = 1.0 / 30.0;
const BOUNCINESS: f32 = 0.45;
const OUTLINE_PIXELS: f32 = 2.5;
/// Debris meets footing, and nothing else meets anything.
const DEBRIS: CollisionGroups = CollisionGroups::new(Group::GROUP_1, Group::GROUP_2);
const FOOTING: CollisionGroups = CollisionGroups::new(Group::GROUP_2, Group::GROUP_1);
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
        (keep_time, fade, draw_debris).chain().in_set(RenderStep::Effects).run_if(any_with_component::<Collider>),
    );
}

#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
struct Physics;

/// It goes when its time is up. Only an entity with a collider, or one that lives no longer than such, may have it.
#[derive(Component)]
#[require(InScene)]
pub struct Fleeting {
    pub age_seconds: f32,
    pub seconds: f32,
}

impl Fleeting {
    pub fn new(seconds: f32) -> Self {
        Self { age_seconds: 0.0, seconds }
    }
}

#[derive(Component)]
pub struct Debris(Figure, Motion);

/// The turn is clockwise.
pub fn placement(centre: [f32; 2], turn: f32) -> Transform {
    Transform::from_translation(upward(centre).extend(0.0)).with_rotation(Quat::from_rotation_z(-turn))
}

pub fn place_of(transform: &Transform) -> [f32; 2] {
    upward(transform.translation.truncate().into()).into()
}

/// A body that falls at this rate and meets nothing.
pub fn loose_body(gravity: f32) -> impl Bundle {
    (Collider::ball(0.1), UNTOUCHABLE, GravityScale(gravity / USUAL_GRAVITY))
}

/// A shape that is only outlined.
pub fn outline(colour: Color) -> impl Bundle {
    (Sensor, UNTOUCHABLE, ColliderDebug::AlwaysRender, ColliderDebugColor(colour.into()), InScene)
}

impl Effects<'_, '_> {
    /// A square body, with this half side, whose middle is `rise` under the figure's.
    pub fn throw(&mut self, name: &'static str, figure: Figure, [half_side, rise]: [f32; 2], motion: Motion) {
        let motion = self.scattered(motion);
        let centre = Vec2::from(figure.centre) + Vec2::from_angle(figure.turn).rotate(Vec2::Y * rise);
        self.commands.spawn((
            (Name::new(name), Debris(Figure { centre: [0.0, -rise], ..figure }, motion), Fleeting::new(motion.seconds)),
            (Drawing::at_depth(DEPTH), placement(centre.into(), figure.turn)),
            (RigidBody::Dynamic, Collider::cuboid(half_side, half_side), DEBRIS, Restitution::coefficient(BOUNCINESS)),
            (
                Velocity { linear: upward(motion.velocity), angular: motion.spin },
                GravityScale(motion.gravity / USUAL_GRAVITY),
            ),
        ));
    }

    /// For debris to bounce on. Each block is a centre, and half a width and a height.
    pub fn lay_footing(&mut self, blocks: impl Iterator<Item = [[f32; 2]; 2]>, seconds: f32) {
        let shapes: Vec<_> = blocks.map(|[centre, [x, y]]| (upward(centre), 0.0, Collider::cuboid(x, y))).collect();
        if !shapes.is_empty() {
            let body = (Collider::compound(shapes), FOOTING, Restitution::coefficient(BOUNCINESS), Transform::IDENTITY);
            self.commands.spawn((Name::new("Footing"), Fleeting::new(seconds), body));
        }
    }
}

/// Most frames have no body, and need not pay for Rapier. It takes one more to clear away the last.
fn has_work(colliders: Query<(), With<Collider>>, mut had_any: Local<bool>) -> bool {
    std::mem::replace(&mut *had_any, !colliders.is_empty()) || *had_any
}

fn keep_time(frame: Res<Frame>, mut step: ResMut<TimestepMode>, mut configuration: Single<&mut RapierConfiguration>) {
    configuration.physics_pipeline_active = frame.seconds > 0.0;
    *step = TimestepMode::Fixed { dt: frame.seconds.clamp(f32::EPSILON, LONGEST_STEP_SECONDS), substeps: 1 };
}

fn fade(mut commands: Commands, frame: Res<Frame>, mut fleeting: Query<(Entity, &mut Fleeting)>) {
    for (entity, mut life) in &mut fleeting {
        life.age_seconds += frame.seconds;
        if life.age_seconds >= life.seconds {
            commands.entity(entity).despawn();
        }
    }
}

fn draw_debris(mut debris: Query<(&Debris, &Fleeting, &Transform, &mut Drawing)>) {
    for (Debris(figure, motion), life, transform, mut drawing) in &mut debris {
        let turn = -transform.rotation.to_euler(EulerRot::ZYX).0;
        let centre = Vec2::from(place_of(transform)) + Vec2::from_angle(turn).rotate(figure.centre.into());
        drawing.redraw().push(aged(Figure { centre: centre.into(), turn, ..*figure }, motion, life.age_seconds));
    }
}
