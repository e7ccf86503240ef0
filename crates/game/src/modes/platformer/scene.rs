//! A platformer world on screen: the hero, the actors and the landscape.

use std::f32::consts::PI;

use bevy::prelude::*;
use levelsmith_art::picture::Paintable;
use levelsmith_art::platformer::{Scenery, SceneryState, actors, cels};
use levelsmith_catalog::Content;
use levelsmith_core::grid::{Cell, cell};
use levelsmith_core::simulation::{Simulation, Status};
use levelsmith_platformer::World;
use levelsmith_platformer::sim::actor::{Actor, Kind};
use levelsmith_platformer::sim::hero::WALK_SPEED;
use levelsmith_ui::canvas::{Drawing, Frame, SceneCamera};
use levelsmith_ui::gui::Gui;
use levelsmith_ui::settings::Settings;

use super::MODE;
use crate::modes::hero::{CameraFraming, FollowCamera, HeroState, TerrainChunks, aim_camera, glide, is_a_step_apart};
use crate::play::{Ghost, Mirror, Mirrored, Mirrors, Scene, Session, hud};

const FRAMING: CameraFraming = CameraFraming {
    rows: 14.0,
    fewest_columns: 20.0,
    look_ahead: 3.0,
    standing_headroom: 7.0,
    airborne_headroom: 2.6,
    footroom: 3.0,
};
/// The rows above which a level is tall. There the way goes down as well as up, and the view must show both.
const TALL_ROWS: i32 = 17;
const TALL_FRAMING: CameraFraming = CameraFraming { rows: 15.0, standing_headroom: 10.4, footroom: 4.6, ..FRAMING };
/// The columns and the rows of a chunk of terrain. A level of the usual height is one chunk high.
const CHUNK_TILES: [i32; 2] = [2, 17];
/// A cannon trembles for this long before it fires.
const FUSE_TICKS: u16 = 36;
const JOLT_SECONDS: f32 = 0.18;
const JOLT_TILES: f32 = 0.3;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Scene::Spawn(MODE), spawn_landscape).add_systems(Scene::Follow(MODE), follow);
    app.add_systems(Scene::Draw(MODE), (draw_landscape, draw_terrain, draw_actors).after(aim_camera));
    app.add_systems(Scene::Hud(MODE), draw_hud);
}

/// The entity that draws a level's backdrops, props and markers.
#[derive(Component)]
#[require(Drawing)]
struct Landscape(Scenery);

/// The blocks that were bumped, each with the time of its bump in seconds.
#[derive(Component, Default)]
pub(super) struct Jolts(pub Vec<(Cell, f32)>);

impl Mirrored for Actor {
    fn name(&self) -> &'static str {
        self.kind.name()
    }

    /// Whether this is the same actor as an earlier one. Items, shots and fire share an id, so they are told apart by
    /// where they are.
    fn follows(&self, earlier: &Self) -> bool {
        self.id == earlier.id && self.name() == earlier.name() && is_a_step_apart(&self.body, &earlier.body)
    }
}

fn stance(world: &World) -> HeroState {
    let (hero, feet) = (&world.hero, world.hero.body.cell());
    HeroState {
        body: hero.body,
        heading: (hero.vx.abs() > WALK_SPEED / 2 && world.status() == Status::Playing)
            .then_some(hero.vx.signum() as i8),
        outfit: hero.power,
        velocity: [hero.vx, hero.vy],
        facing: hero.facing,
        grounded: hero.grounded,
        ducking: hero.ducking,
        curled: None,
        skidding: hero.skidding,
        mercy_ticks: hero.mercy_ticks,
        status: world.status(),
        floor: (feet.row + 1..world.layout().rows()).find(|&row| world.is_floor(feet.col, row)),
    }
}

fn spawn_landscape(mut commands: Commands, session: Res<Session>) {
    let Content::Platformer(course) = &session.level.content else { return };
    commands.spawn((Name::new("Landscape"), Landscape(Scenery::new(course)), Jolts::default()));
    commands.spawn(FollowCamera::new(
        course.extent(),
        if course.tiles.rows() > TALL_ROWS { &TALL_FRAMING } else { &FRAMING },
    ));
}

fn follow(
    (session, settings, camera): (Res<Session>, Res<Settings>, Res<SceneCamera>),
    (mut hero, mut ghost): (Mirrors<HeroState>, Mirrors<Ghost<HeroState>>),
    mut actors: Mirrors<Actor>,
) {
    let world: &World = session.world();
    hero.follow([stance(world)]);
    ghost.follow(session.ghost_world(&settings).map(stance).map(Ghost));
    // However the camera leads, nothing further off than a window's width is in sight.
    let sleepers = world.sleepers(world.hero.body.cell().col, camera.view.size[0].max(FRAMING.fewest_columns) as i32);
    actors.follow(world.actors.iter().chain(sleepers).copied());
}

fn draw_landscape(
    session: Res<Session>,
    frame: Res<Frame>,
    camera: Res<SceneCamera>,
    landscape: Single<(&Landscape, &mut Drawing)>,
) {
    let (Landscape(scenery), mut drawing) = landscape.into_inner();
    let figures = drawing.redraw();
    Scenery::draw_markers(
        &SceneryState { world: session.world(), seconds: frame.seconds_since_cut, jolt: &|_| 0.0 },
        figures,
    );
    scenery.draw_distance(&camera.view, figures);
}

fn draw_terrain(
    (session, frame, camera): (Res<Session>, Res<Frame>, Res<SceneCamera>),
    landscape: Single<(&Landscape, &mut Jolts)>,
    mut chunks: TerrainChunks,
) {
    let (world, seconds): (&World, _) = (session.world(), frame.seconds_since_cut);
    let (Landscape(scenery), mut jolts) = landscape.into_inner();
    jolts.0.retain(|(_, since)| seconds < since + JOLT_SECONDS);
    let is_about_to_fire =
        |actor: &&Actor| actor.kind == Kind::Cannon && actor.fuse_ticks() < FUSE_TICKS && world.ticks() > 0;
    let trembling = world
        .actors
        .iter()
        .filter(is_about_to_fire)
        .map(|cannon| (cannon.body.cell(), 0.07 * (seconds * 45.0).sin().abs()));
    let bumped = jolts.0.iter().map(|&(at, since)| (at, JOLT_TILES * (PI * (seconds - since) / JOLT_SECONDS).sin()));
    let lifts: Vec<(Cell, f32)> = trembling.chain(bumped).collect();
    let state =
        SceneryState { world, seconds, jolt: &|at| lifts.iter().find(|lift| lift.0 == at).map_or(0.0, |lift| lift.1) };
    let corners =
        [0.0, 1.0].map(|share| camera.point_at([share; 2])).map(|at| cell(at[0] as i32, at[1].max(0.0) as i32));
    chunks.cover(corners, CHUNK_TILES, |at, figures| scenery.draw_tile(&state, at, figures));
}

fn draw_actors(frame: Res<Frame>, mut all: Query<(&Mirror<Actor>, &mut Drawing)>) {
    for (Mirror { before, now }, mut drawing) in &mut all {
        actors::draw(now, glide(&before.body, &now.body, &frame), drawing.redraw());
    }
}

fn draw_hud(mut gui: ResMut<Gui>, session: Res<Session>) {
    // In a Run, only its own lives count.
    let lives = session.score.run_lives.is_none().then(|| (cels::HEART, session.world::<World>().lives.into()));
    hud::draw_tallies(&mut gui, &session, lives);
}
