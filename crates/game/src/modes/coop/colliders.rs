//! The collider view, in which Rapier's plugin outlines the simulation's real shapes over the art.

use bevy::prelude::*;
use bevy_rapier2d::prelude::Collider;
use levelsmith_art::coop::in_tiles;
use levelsmith_coop::World;
use levelsmith_coop::room::{INTERIOR, Who, diamond_shape};
use levelsmith_core::geometry::OrientedBox;
use levelsmith_ui::canvas::Frame;
use levelsmith_ui::canvas::debris::{outline, placement};

use super::characters::Body;
use super::{COLLIDERS, MODE};
use crate::play::{Intent, Mirror, Scene, Session};

const COLOUR: Color = Color::srgb(1.0, 0.0, 0.45);

pub(super) fn plugin(app: &mut App) {
    let toggle =
        |intent: Res<Intent>, mut shown: ResMut<AreShown>| shown.0 ^= intent.has_just_pressed(COLLIDERS.action);
    app.init_resource::<AreShown>()
        .add_systems(Scene::Steer(MODE), toggle)
        .add_systems(Scene::Draw(MODE), follow_shapes);
}

/// Whether the collider view is on.
#[derive(Resource, Default)]
struct AreShown(bool);

/// Marks an entity that outlines one collider.
#[derive(Component)]
pub(crate) struct Outline;

fn follow_shapes(
    mut commands: Commands,
    (session, frame, shown): (Res<Session>, Res<Frame>, Res<AreShown>),
    characters: Query<&Mirror<Body>>,
    mut outlines: Query<(Entity, &mut Collider, &mut Transform), With<Outline>>,
) {
    let world: &World = session.world();
    let obstacles = world.layout.room.obstacles.iter().map(|obstacle| obstacle.block());
    let blocks = obstacles.chain(world.mover_states().map(|it| it.block)).chain([INTERIOR]).map(OrientedBox::from);
    let diamonds = world.diamonds().map(|(_, centre)| diamond_shape(centre, world.diamond_half_side()));
    let bodies =
        characters.iter().map(|Mirror { before, now }| (now.since(before, frame.blend).shape, now.who == Who::Circle));
    let mut outlines = outlines.iter_mut();
    for (slab, is_round) in blocks.chain(diamonds).map(|slab| (slab, false)).chain(bodies).take_while(|_| shown.0) {
        let [x, y] = in_tiles(slab.half);
        let collider = if is_round { Collider::ball(x) } else { Collider::cuboid(x, y) };
        let place = placement(in_tiles(slab.centre), slab.axis.to_angle());
        match outlines.next() {
            Some((_, mut own_collider, mut own_place)) => (*own_collider, *own_place) = (collider, place),
            None => _ = commands.spawn((Name::new("Collider"), Outline, collider, place, outline(COLOUR))),
        }
    }
    outlines.for_each(|(spare, ..)| commands.entity(spare).despawn());
}
