//! A rope puzzle on screen: the sweet, the creature, the parts, the stars and the spikes.

use bevy::prelude::*;
use levelsmith_art::figure::{Figure, Layer};
use levelsmith_art::rope::{FrameState, StarOrSpike, backdrop, cels, draw_creature, faint, parts, placed};
use levelsmith_core::geometry::Vec2;
use levelsmith_core::simulation::{Simulation, Status};
use levelsmith_rope::World;
use levelsmith_rope::puzzle::SCREEN;

use levelsmith_ui::canvas::{Drawing, Frame, SceneCamera};
use levelsmith_ui::settings::Settings;

use super::MODE;
use crate::play::{Ghost, Mirror, Mirrored, Mirrors, Scene, Session};

const GHOST_OPACITY: f32 = 0.45;
/// A sweet that is this far from where it just was has gone through hoops.
pub(super) const LONGEST_STEP_TILES: f32 = 3.0;
/// How long a cushion, a bumper or a hoop shows that it has acted.
const ACTIVE_SECONDS: f32 = 0.2;
const SWALLOWING_SECONDS: f32 = 0.12;
const RADIANS_PER_TILE: f32 = 0.3;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Scene::Spawn(MODE), spawn_puzzle).add_systems(Scene::Follow(MODE), follow);
    app.add_systems(Scene::Draw(MODE), (draw_parts, draw_the_creature, draw_sweet, draw_ghost, draw_stars_and_spikes));
}

/// The position of the sweet's centre.
#[derive(Clone, Copy)]
pub(super) struct Sweet(Vec2);

impl Mirrored for Sweet {
    fn name(&self) -> &'static str {
        "Sweet"
    }

    fn follows(&self, _: &Self) -> bool {
        true
    }

    fn companions(&self) -> impl Bundle {
        Swallowed(0.0)
    }
}

impl Mirror<Sweet> {
    pub(super) fn at(&self, frame: &Frame) -> Vec2 {
        self.now.since(self.before, frame)
    }
}

impl Sweet {
    /// Interpolates the sweet's position between two ticks, unless it has teleported.
    fn since(self, Self(before): Self, frame: &Frame) -> Vec2 {
        if before.distance(self.0) > LONGEST_STEP_TILES { self.0 } else { before.lerp(self.0, frame.blend) }
    }
}

/// How far the creature has swallowed the sweet, from 0 to 1.
#[derive(Component)]
struct Swallowed(f32);

impl Mirrored for StarOrSpike {
    fn name(&self) -> &'static str {
        if matches!(self, Self::Star(..)) { "Star" } else { "Spike" }
    }

    fn follows(&self, earlier: &Self) -> bool {
        self == earlier
    }
}

/// The entity that draws one part.
#[derive(Component)]
#[require(Drawing)]
pub(super) struct PartOnScreen {
    /// The part's index in the puzzle.
    pub index: usize,
    /// When the part last acted, on the clock of `Frame::seconds_since_cut`.
    pub acted_seconds: f32,
}

/// Marks the entity that draws the creature.
#[derive(Component)]
#[require(Drawing)]
struct Creature;

fn spawn_puzzle(mut commands: Commands, session: Res<Session>) {
    let puzzle = &session.world::<World>().puzzle;
    commands.spawn((Name::new("Backdrop"), Drawing::of(vec![backdrop(puzzle)])));
    commands.spawn((Name::new("Creature"), Creature));
    for (index, &part) in puzzle.parts.iter().enumerate() {
        commands.spawn((Name::new(part.descriptor().title), PartOnScreen { index, acted_seconds: f32::MIN }));
    }
}

fn follow(
    (session, settings): (Res<Session>, Res<Settings>),
    (mut sweet, mut ghost): (Mirrors<Sweet>, Mirrors<Ghost<Sweet>>),
    mut items: Mirrors<StarOrSpike>,
) {
    let (world, ghost_world): (&World, Option<&World>) = (session.world(), session.ghost_world(&settings));
    sweet.follow([Sweet(world.sweet.at)]);
    ghost.follow(
        ghost_world.filter(|world| world.status() == Status::Playing).map(|world| Ghost(Sweet(world.sweet.at))),
    );
    items.follow(StarOrSpike::all_in(world));
}

fn frame_state(world: &World, sweet: &Mirror<Sweet>, frame: &Frame) -> FrameState {
    FrameState {
        sweet: sweet.at(frame),
        ticks: world.ticks() as f32 - 1.0 + frame.blend,
        seconds: frame.seconds_since_cut,
    }
}

fn draw_parts(
    (session, frame, mut camera): (Res<Session>, Res<Frame>, ResMut<SceneCamera>),
    sweet: Single<&Mirror<Sweet>>,
    mut all: Query<(&PartOnScreen, &mut Drawing)>,
) {
    camera.fit(SCREEN.into());
    let frame_state = frame_state(session.world(), &sweet, &frame);
    for (part, mut drawing) in &mut all {
        let has_just_acted = frame_state.seconds < part.acted_seconds + ACTIVE_SECONDS;
        parts::draw(session.world(), part.index, has_just_acted, &frame_state, drawing.redraw());
    }
}

fn draw_the_creature(
    session: Res<Session>,
    frame: Res<Frame>,
    sweet: Single<&Mirror<Sweet>>,
    mut drawing: Single<&mut Drawing, With<Creature>>,
) {
    draw_creature(session.world(), &frame_state(session.world(), &sweet, &frame), drawing.redraw());
}

fn draw_sweet(session: Res<Session>, frame: Res<Frame>, sweet: Single<(&Mirror<Sweet>, &mut Swallowed, &mut Drawing)>) {
    let (world, (sweet, mut swallowed, mut drawing)): (&World, _) = (session.world(), sweet.into_inner());
    swallowed.0 = match world.status() {
        Status::Won => (swallowed.0 + frame.seconds / SWALLOWING_SECONDS).min(1.0),
        Status::Lost => 1.0,
        _ => 0.0,
    };
    let (at, swallowed) = (sweet.at(&frame), swallowed.0);
    let turn = RADIANS_PER_TILE * (at.x - world.puzzle.sweet[0]);
    let figure = placed(cels::SWEET, Layer::Player, at.lerp(world.puzzle.creature.into(), swallowed), turn);
    drawing.redraw().extend((swallowed < 1.0).then_some(Figure { scale: [1.0 - 0.6 * swallowed; 2], ..figure }));
}

fn draw_ghost(frame: Res<Frame>, ghost: Single<(&Mirror<Ghost<Sweet>>, &mut Drawing)>) {
    let (Mirror { before: Ghost(before), now: Ghost(now) }, mut drawing) = ghost.into_inner();
    drawing.redraw().push(faint(placed(cels::SWEET, Layer::Ghost, now.since(*before, &frame), 0.0), GHOST_OPACITY));
}

fn draw_stars_and_spikes(frame: Res<Frame>, mut items: Query<(&Mirror<StarOrSpike>, &mut Drawing)>) {
    for (item, mut drawing) in &mut items {
        drawing.redraw().push(item.now.figure(frame.seconds_since_cut));
    }
}
