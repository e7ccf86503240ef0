//! The halves of a cut rope. Each is a chain of Rapier bodies that whips about and fades, purely for show.

use bevy::prelude::*;
use bevy_rapier2d::prelude::*;
use levelsmith_art::rope::cord::{self, CordMaterial};
use levelsmith_core::geometry::Vec2;
use levelsmith_core::simulation::Status;
use levelsmith_ui::canvas::debris::{Lifetime, loose_body, place_of, placement};
use levelsmith_ui::canvas::{Drawing, Frame, to_y_up};

use super::MODE;
use super::scene::{LONGEST_STEP_TILES, Sweet};
use crate::play::{Mirror, Scene, Session};

const SECONDS: f32 = 1.2;
/// The gravity on a cut rope, in tiles per second squared.
const GRAVITY: f32 = 14.0;
const DRAG: Damping = Damping { linear_damping: 1.5, angular_damping: 0.0 };

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Scene::Draw(MODE), (trail_sweet, draw_halves));
}

/// One half of a cut rope. It lists its knots from the end that is still attached.
#[derive(Component)]
#[require(Drawing)]
pub(crate) struct CutRope(pub Vec<Entity>, CordMaterial);

/// Marks a knot that follows the sweet.
#[derive(Component)]
struct OnSweet;

/// What is needed to spawn one half of a cut rope.
pub(super) struct Half {
    /// Each knot's position and velocity. The first knot stays where it is, or follows the sweet if `is_on_sweet`.
    pub knots: Vec<[[f32; 2]; 2]>,
    pub material: CordMaterial,
    pub piece_length: f32,
    pub is_on_sweet: bool,
}

impl Half {
    /// Spawns the knots and their joints. `down` is 1, or -1 while gravity is reversed.
    pub fn spawn(self, down: f32, commands: &mut Commands) {
        let Self { knots, material, piece_length, is_on_sweet } = self;
        let mut chain: Vec<Entity> = Vec::new();
        for [at, velocity] in knots {
            let mut knot = commands.spawn((
                Name::new("Knot"),
                Lifetime::new(SECONDS),
                placement(at, 0.0),
                loose_body(GRAVITY * down),
                DRAG,
            ));
            match chain.last() {
                Some(&before) => knot.insert((
                    (RigidBody::Dynamic, LockedAxes::ROTATION_LOCKED, Velocity::linear(to_y_up(velocity))),
                    ImpulseJoint::new(before, RopeJointBuilder::new(piece_length)),
                )),
                None if is_on_sweet => knot.insert((RigidBody::KinematicPositionBased, OnSweet)),
                None => knot.insert(RigidBody::Fixed),
            };
            chain.push(knot.id());
        }
        commands.spawn((Name::new("Cut rope"), CutRope(chain, material), Lifetime::new(SECONDS)));
    }
}

fn trail_sweet(
    (session, frame): (Res<Session>, Res<Frame>),
    sweet: Single<&Mirror<Sweet>>,
    mut ends: Query<(&mut Transform, &mut RigidBody), With<OnSweet>>,
) {
    for (mut transform, mut body) in &mut ends {
        let is_by_sweet = Vec2::from(place_of(&transform)).distance(sweet.at(&frame)) < LONGEST_STEP_TILES;
        if session.played.status() == Status::Playing && is_by_sweet && *body != RigidBody::Dynamic {
            *transform = placement(sweet.at(&frame).into(), 0.0);
        } else {
            body.set_if_neq(RigidBody::Dynamic);
        }
    }
}

fn draw_halves(knots: Query<&Transform>, mut halves: Query<(&CutRope, &Lifetime, &mut Drawing)>) {
    for (CutRope(chain, material), life, mut drawing) in &mut halves {
        let points: Vec<_> = knots.iter_many(chain).map(|knot| place_of(knot).into()).collect();
        cord::draw(*material, &points, (2.0 - 2.0 * life.age_seconds / life.seconds).min(1.0), drawing.redraw());
    }
}
