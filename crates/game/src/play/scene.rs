//! The scene schedules, which run the systems of the mode that is on screen and of no other.

use bevy::ecs::schedule::ScheduleLabel;
use bevy::prelude::*;
use levelsmith_catalog::Mode;
use levelsmith_core::replay::Buttons;
use levelsmith_ui::assists::ActiveAssists;
use levelsmith_ui::audio::{Music, Sounds};
use levelsmith_ui::canvas::{Frame, InScene, RenderScene, RenderStep, SceneCamera, SceneFade};
use levelsmith_ui::screens::{Backdrop, Screen};

use super::playlists::Stakes;
use super::session::SceneCut;
use super::{Intent, PLAYING, RESULTS, Session, intent};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<SceneState>().init_resource::<HudState>();
    app.add_systems(PreUpdate, steer.after(intent::sample_intent).run_if(in_state(PLAYING)));
    app.add_systems(FixedUpdate, tick).add_systems(RenderScene, draw.in_set(RenderStep::Draw));
}

/// The schedules that a mode adds its systems to.
#[derive(ScheduleLabel, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Scene {
    /// Sets up the scene after the world has jumped, possibly to any tick. No entity of the scene before is left.
    Spawn(Mode),
    /// Brings the entities in step with the world. Runs after `Spawn`, and after each tick.
    Follow(Mode),
    /// Answers a tick's events with sounds and effects. Runs after each tick's `Follow`.
    React(Mode),
    /// Adds the mode's own input to the [`Intent`]. Runs in each frame of play, before that frame's ticks.
    Steer(Mode),
    /// Aims the camera and fills in the drawings. Runs in each frame.
    Draw(Mode),
    /// Draws the mode's HUD with the `Gui`. Runs in each frame of play.
    Hud(Mode),
}

/// The state that a mode reports to the shared HUD. It is reset whenever the scene is set up anew.
#[derive(Resource, Default)]
pub(crate) struct HudState {
    /// The buttons that would do nothing just now, and so get no prompt.
    pub idle_buttons: Buttons,
    /// Whether the mode's actions outside the simulation would do nothing just now, and so get no prompt.
    pub are_mode_actions_idle: bool,
    /// Whether the level seems to be no longer winnable.
    pub is_stuck: bool,
    /// Whether the mode shows a notice of its own, in the place of the level's title card.
    pub has_notice: bool,
}

/// Which jump of the world the scene was set up for, and whether the world is moving.
#[derive(Resource, Default)]
struct SceneState {
    cut: Option<SceneCut>,
    /// Whether the last fixed tick stepped the world, so that frames must be interpolated between two ticks.
    is_moving: bool,
}

fn screen(world: &World) -> Screen {
    *world.resource::<State<Screen>>().get()
}

/// Sets the scene up anew if the world has jumped, and then runs this schedule for the mode on screen.
pub(super) fn run(world: &mut World, schedule: fn(Mode) -> Scene) {
    let session = world.resource::<Session>();
    let (mode, tune) = (session.level.mode(), (session.info.tune)(&session.level.content));
    let cut = Some(session.cut).filter(|_| screen(world).backdrop != Backdrop::Own);
    if std::mem::replace(&mut world.resource_mut::<SceneState>().cut, cut) != cut {
        let old: Vec<Entity> = world.query_filtered::<Entity, With<InScene>>().iter(world).collect();
        old.into_iter().for_each(|entity| _ = world.try_despawn(entity));
        world.insert_resource(HudState::default());
        world.insert_resource(Music(Some(tune)));
        if cut.is_some_and(|cut| cut.fades_in) {
            world.insert_resource(SceneFade(1.0));
            world.insert_resource(Frame::default());
        }
        for schedule in [Scene::Spawn(mode), Scene::Follow(mode)].into_iter().filter(|_| cut.is_some()) {
            world.run_schedule(schedule);
        }
    }
    if cut.is_some() {
        // A mode need not have systems in every schedule.
        world.try_run_schedule(schedule(mode)).ok();
    }
}

pub(super) fn steer(world: &mut World) {
    run(world, Scene::Steer);
}

fn tick(world: &mut World) {
    let is_live = world.resource::<Session>().is_live_on(screen(world)) && !world.resource::<Intent>().is_halted;
    let is_hidden = world.resource::<SceneFade>().0 >= 1.0
        || world.resource::<SceneState>().cut != Some(world.resource::<Session>().cut);
    let held = world.resource_mut::<Intent>().take_buttons();
    let (assists, is_rewind_held) = (world.resource::<ActiveAssists>().0, world.resource::<Intent>().rewind);
    if is_live && screen(world) == PLAYING && world.resource_mut::<Session>().rewind(is_rewind_held) {
        world.resource_mut::<SceneState>().is_moving = false;
        return run(world, Scene::Follow);
    }
    let has_stepped = is_live && world.resource_mut::<Session>().tick(held, assists, is_hidden);
    world.resource_mut::<SceneState>().is_moving = has_stepped;
    if has_stepped {
        let (sounds, shake) = (world.resource::<Sounds>().len(), world.resource::<SceneCamera>().shake);
        run(world, Scene::Follow);
        run(world, Scene::React);
        if world.resource::<Session>().stakes() == Stakes::Demo {
            world.resource_mut::<Sounds>().truncate(sounds);
            world.resource_mut::<SceneCamera>().shake = shake;
        }
    }
}

fn draw(world: &mut World) {
    let (session, screen) = (world.resource::<Session>(), screen(world));
    let is_live = session.is_live_on(screen) && !world.resource::<Intent>().is_halted;
    let seconds = if is_live || screen == RESULTS { world.resource::<Time>().delta_secs() } else { 0.0 };
    let is_moving = is_live && session.is_running() && world.resource::<SceneState>().is_moving;
    let blend = if is_moving { world.resource::<Time<Fixed>>().overstep_fraction() } else { 1.0 };
    let mut frame = world.resource_mut::<Frame>();
    *frame = Frame { seconds, seconds_since_cut: frame.seconds_since_cut + seconds, blend };
    run(world, Scene::Draw);
}
