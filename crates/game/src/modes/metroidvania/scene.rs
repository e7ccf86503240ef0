//! A cave on screen: the hero, the rock, the objects, the enemies and their shots.

use bevy::prelude::*;
use levelsmith_art::figure::{Figure, Layer};
use levelsmith_art::metroidvania::{
    StaticObject, all_enemies, cels, corners_of, draw_background, enemies, foot_of, is_in_view, terrain,
};
use levelsmith_art::picture::Paintable;
use levelsmith_core::collision::{Body, Sub, TILE};
use levelsmith_core::grid::Cell;
use levelsmith_core::simulation::{Simulation, Status};
use levelsmith_metroidvania::power::Power;
use levelsmith_metroidvania::sim::abilities::AbilityState;
use levelsmith_metroidvania::sim::enemies::EnemyState;
use levelsmith_metroidvania::sim::hero::RUN_SPEED;
use levelsmith_metroidvania::sim::shots::Shot;
use levelsmith_metroidvania::tile::Tile;
use levelsmith_metroidvania::{Input, World};
use levelsmith_platformer::sim::hero::Power as Outfit;
use levelsmith_ui::assists::ActiveAssists;
use levelsmith_ui::canvas::{Drawing, Frame, SceneCamera};
use levelsmith_ui::settings::Settings;

use super::MODE;
use crate::modes::hero::{CameraFraming, FollowCamera, HeroState, TerrainChunks, aim_camera, glide};
use crate::play::{Ghost, Mirror, Mirrored, Mirrors, Scene, Session};

const FRAMING: CameraFraming = CameraFraming {
    rows: 15.0,
    fewest_columns: 24.0,
    look_ahead: 2.0,
    standing_headroom: 10.0,
    airborne_headroom: 5.0,
    footroom: 5.0,
};
const CHUNK_TILES: [i32; 2] = [3, 3];
/// How deep in the water a floating hero is drawn.
const DRAUGHT: Sub = TILE / 3;
const ROPE_TINT: [f32; 4] = [1.0, 0.8, 0.4, 1.0];
const ROPE_BEADS_PER_TILE: f32 = 5.0;
/// The height of a hook's ring over the bottom of its cell, in tiles.
const RING_HEIGHT: f32 = 0.67;
const LAMPLIGHT: [f32; 4] = [1.0, 0.9, 0.7, 0.16];

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Scene::Spawn(MODE), spawn_cave).add_systems(Scene::Follow(MODE), follow);
    app.add_systems(
        Scene::Draw(MODE),
        (draw_background_layer, draw_rock, draw_objects, draw_enemies, draw_shots, draw_aura).after(aim_camera),
    );
}

/// The backdrops and the back walls.
#[derive(Component)]
#[require(Drawing)]
struct Background;

/// The hero's lamplight, wings and rope, and the glow of the hook that it could reach.
#[derive(Component)]
#[require(Drawing::at_depth(1))]
struct Aura;

impl Mirrored for (StaticObject, Cell) {
    fn name(&self) -> &'static str {
        match self.0 {
            StaticObject::Exit => "Exit",
            StaticObject::Lantern => "Lantern",
            StaticObject::Sign(_) => "Sign",
            StaticObject::PowerUp(_) => "Power-up",
            StaticObject::Heart => "Heart",
            StaticObject::Ward => "Ward",
            StaticObject::Monument => "Monument",
        }
    }

    fn follows(&self, earlier: &Self) -> bool {
        self == earlier
    }
}

impl Mirrored for EnemyState {
    fn name(&self) -> &'static str {
        "Enemy"
    }

    fn follows(&self, earlier: &Self) -> bool {
        self.id == earlier.id
    }
}

impl Mirrored for Shot {
    fn name(&self) -> &'static str {
        "Shot"
    }

    fn follows(&self, earlier: &Self) -> bool {
        let [vx, vy] = self.velocity;
        (self.kind, self.body)
            == (earlier.kind, Body { x: earlier.body.x + vx, y: earlier.body.y + vy, ..earlier.body })
    }
}

fn stance(world: &World) -> HeroState {
    let hero = &world.hero;
    let is_afloat = hero.grounded && world.cave.tiles.tile(hero.body.cell().below()) == Tile::Water;
    HeroState {
        body: Body { y: hero.body.y + if is_afloat { DRAUGHT } else { 0 }, ..hero.body },
        curled: (hero.ability == AbilityState::Rolling).then_some(cels::CURLED_HERO),
        heading: (hero.vx.abs() > RUN_SPEED / 2).then_some(hero.facing),
        outfit: Outfit::Small,
        velocity: [hero.vx, hero.vy],
        facing: hero.facing,
        grounded: hero.grounded && !hero.ability.is_hold(),
        ducking: hero.is_dashing()
            || hero.ability == AbilityState::Pounding
            || (hero.grounded && hero.held.holds(Input::DOWN)),
        skidding: false,
        mercy_ticks: world.mercy_ticks,
        status: if world.down_ticks > 0 { Status::Lost } else { world.status() },
        floor: Some(world.cave.exit.row + 1),
    }
}

fn spawn_cave(mut commands: Commands, session: Res<Session>) {
    commands.spawn((Name::new("Depths"), Background));
    commands.spawn((Name::new("Aura"), Aura));
    commands.spawn(FollowCamera::new(session.world::<World>().cave.extent(), &FRAMING));
}

fn follow(
    assists: Res<ActiveAssists>,
    (session, settings): (Res<Session>, Res<Settings>),
    (mut hero, mut ghost): (Mirrors<HeroState>, Mirrors<Ghost<HeroState>>),
    (mut objects, mut enemies, mut shots): (Mirrors<(StaticObject, Cell)>, Mirrors<EnemyState>, Mirrors<Shot>),
) {
    let world: &World = session.world();
    hero.follow([stance(world)]);
    ghost.follow(session.ghost_world(&settings).map(stance).map(Ghost));
    objects.follow(StaticObject::all_in(world));
    enemies.follow(all_enemies(world).map(|mut enemy| {
        if assists.less_flashing {
            enemy.flinch_ticks = 0;
        }
        enemy
    }));
    shots.follow(world.shots.iter().copied());
}

fn draw_background_layer(
    session: Res<Session>,
    camera: Res<SceneCamera>,
    mut drawing: Single<&mut Drawing, With<Background>>,
) {
    draw_background(&session.world::<World>().cave, &camera.view, drawing.redraw());
}

fn draw_rock(session: Res<Session>, frame: Res<Frame>, camera: Res<SceneCamera>, mut chunks: TerrainChunks) {
    let World { cave, hero, .. } = session.world();
    chunks.cover(corners_of(&camera.view), CHUNK_TILES, |at, figures| {
        terrain::draw(cave, at, hero.gear, frame.seconds_since_cut, figures)
    });
}

fn draw_objects(
    session: Res<Session>,
    frame: Res<Frame>,
    camera: Res<SceneCamera>,
    mut all: Query<(&Mirror<(StaticObject, Cell)>, &mut Drawing)>,
) {
    for (&Mirror { now: (object, at), .. }, mut drawing) in &mut all {
        let figures = drawing.redraw();
        if is_in_view(foot_of(at), &camera.view) {
            object.draw(at, session.world(), frame.seconds_since_cut, figures);
        }
    }
}

fn draw_enemies(
    session: Res<Session>,
    frame: Res<Frame>,
    camera: Res<SceneCamera>,
    mut all: Query<(&Mirror<EnemyState>, &mut Drawing)>,
) {
    for (Mirror { before, now }, mut drawing) in &mut all {
        let (feet, figures) = (glide(&before.body, &now.body, &frame), drawing.redraw());
        if is_in_view(feet, &camera.view) {
            enemies::draw(&session.world::<World>().cave, now, feet, frame.seconds_since_cut, figures);
        }
    }
}

fn draw_shots(frame: Res<Frame>, mut all: Query<(&Mirror<Shot>, &mut Drawing)>) {
    for (Mirror { before, now }, mut drawing) in &mut all {
        let figure = Figure::centred(
            cels::THINGS.cel(now.kind as u8, 1),
            Layer::Effects,
            glide(&before.body, &now.body, &frame),
        );
        drawing.redraw().push(Figure {
            turn: (now.velocity[1] as f32).atan2(now.velocity[0] as f32),
            ..figure.moved([0.0, -0.19])
        });
    }
}

fn draw_aura(
    session: Res<Session>,
    frame: Res<Frame>,
    stance: Single<&Mirror<HeroState>>,
    mut drawing: Single<&mut Drawing, With<Aura>>,
) {
    let (hero, [x, y]) = (&session.world::<World>().hero, glide(&stance.before.body, &stance.now.body, &frame));
    let figures = drawing.redraw();
    figures.push(Figure {
        scale: [5.0; 2],
        tint: LAMPLIGHT,
        ..Figure::centred(cels::GLOW, Layer::Props, [x, y - 0.5])
    });
    let ring = |hook| Vec2::from(foot_of(hook)) - Vec2::Y * RING_HEIGHT;
    let glow = |at: Vec2, size| Figure {
        scale: [size; 2],
        tint: ROPE_TINT,
        ..Figure::centred(cels::GLOW, Layer::Wings, at.into())
    };
    if let AbilityState::Reeling(hook) = hero.ability {
        let hand = Vec2::new(x, y - 0.5);
        let beads = (hand.distance(ring(hook)) * ROPE_BEADS_PER_TILE).ceil();
        figures.extend((0..beads as u32).map(|bead| glow(hand.lerp(ring(hook), bead as f32 / beads), 0.16)));
    } else if let Some(hook) = hero.hook_ahead(hero.facing.into(), &session.world::<World>().cave.tiles) {
        figures.push(Figure {
            layer: Layer::Props,
            ..glow(ring(hook), 0.9 + 0.15 * (8.0 * frame.seconds_since_cut).sin())
        });
    }
    if hero.has_flapped && hero.vy < 0 {
        let scale = [1.1, 0.9 + 0.25 * (40.0 * frame.seconds_since_cut).sin()];
        figures.push(Figure { scale, ..Figure::centred(cels::power(Power::Wings), Layer::Wings, [x, y - 0.65]) });
    }
}
