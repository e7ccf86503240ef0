//! Tests that play rope puzzles by keyboard, gamepad and mouse.

use bevy::input::ButtonState;
use bevy::input::mouse::MouseButtonInput;
use bevy::prelude::*;
use levelsmith_catalog::{Mode, Recipe, Source};
use levelsmith_core::geometry::{Vec2 as Point, vec2};
use levelsmith_core::simulation::{Simulation, Status};
use levelsmith_rope::proof::begins_at_rest;
use levelsmith_rope::script::Script;
use levelsmith_rope::timeline::Kind;

use super::harness::Game;
use crate::modes::rope::badges::live_parts;
use crate::modes::rope::cord::Cord;
use crate::play::{PLAYING, Phase, RESULTS};

const PIXELS_PER_TILE: f32 = 40.0;

fn recipe(seed: u64) -> Recipe {
    Recipe::new(Mode::Rope, seed).with_difficulty(0.4).unwrap()
}

/// These seeds feature each kind in turn.
const SEEDS: std::ops::Range<u64> = 0..Kind::ALL.len() as u64;

#[test]
fn keys_and_a_pad_each_win_with_three_stars() {
    for (seed, has_pad) in SEEDS.flat_map(|seed| [(seed, false), (seed, true)]) {
        let mut game = Game::playing(Source::Recipe(recipe(seed)));
        if has_pad {
            game.take_up_pad();
        }
        game.play_solution();
        assert_eq!(game.session().score.victory.unwrap().win.collected, 3);
    }
}

fn point(game: &mut Game, [x, y]: [f32; 2], state: Option<ButtonState>) {
    let window = game.window();
    game.send(CursorMoved { window, position: Vec2::new(x, y) * PIXELS_PER_TILE, delta: None });
    state.into_iter().for_each(|state| game.send(MouseButtonInput { button: MouseButton::Left, state, window }));
    game.frames(1);
}

/// The ends of a swipe across a rope's visible cord, a little way from its peg. It begins below, clear of any rail.
fn stroke_across(game: &mut Game, part: usize) -> (Point, Point) {
    let world = game.app.world_mut();
    let cord = world.query::<&Cord>().iter(world).find(|cord| cord.part == part).unwrap();
    let (middle, across) =
        (cord.points[3].midpoint(cord.points[4]), (cord.points[4] - cord.points[3]).perp().normalize());
    let down = across * across.y.signum();
    (middle + down * 1.1, middle - down * 0.6)
}

#[test]
fn the_mouse_swipes_ropes_and_clicks_the_other_parts() {
    let mut kinds = Vec::new();
    for seed in SEEDS {
        let mut game = Game::playing(Source::Recipe(recipe(seed)));
        let level = game.session().level.clone();
        let puzzle = level.puzzle().unwrap();
        let script = Script::of(level.solution.as_ref().unwrap(), puzzle);
        point(&mut game, [0.2, 0.2], Some(ButtonState::Pressed));
        point(&mut game, [0.2, 0.2], Some(ButtonState::Released));
        for press in &script.0 {
            let (part, then) = (puzzle.parts[press.part], script.outcome(level.rope().unwrap(), press.tick));
            let (peg, sweet, lead_ticks) = (then.place_of(press.part), then.sweet.at, u32::from(part.is_rope()));
            game.wait_until("the moment", |game| {
                game.session().played.ticks() + lead_ticks >= press.tick || !game.session().is_running()
            });
            let (from, to) = match part.kind() {
                Kind::Rope | Kind::Elastic => stroke_across(&mut game, press.part),
                // A drag along the rail, across its rope.
                Kind::Trolley => (peg + vec2(-0.5, 0.3), peg + vec2(0.5, 0.3)),
                Kind::Cushion | Kind::Hourglass => (peg, peg),
                _ => (sweet, sweet),
            };
            point(&mut game, from.into(), Some(ButtonState::Pressed));
            point(&mut game, to.into(), Some(ButtonState::Released));
            kinds.push(part.kind());
        }
        game.wait_for(RESULTS);
        assert_eq!(game.session().played.status(), Status::Won, "seed {seed}");
    }
    assert!(Kind::ALL.iter().all(|kind| kinds.contains(kind) == kind.has_button()));
}

#[test]
fn the_press_that_sets_a_moving_puzzle_going_does_nothing_else() {
    let is_moving =
        |level: &levelsmith_catalog::Level| !begins_at_rest(level.puzzle().unwrap()) && level.rope().unwrap().is_tied();
    let level = (0..).map(|seed| recipe(seed).generate().unwrap()).find(is_moving).unwrap();
    let mut game = Game::playing(Source::Level(level.into()));
    let (world, count) = (game.session().world(), |game: &Game| live_parts(game.session().world()).count());
    let (useful, before) =
        (live_parts(world).find(|part| world.useful_parts().any(|index| index == part.index)), count(&game));
    game.perform(&format!("{}5", useful.unwrap().letter));
    assert_eq!((game.session().phase, count(&game)), (Phase::Running, before));
}

#[test]
fn slow_motion_lasts_while_it_is_held_and_a_loss_starts_over_by_itself() {
    let puzzle = "(version: 1, level: Rope(sweet: (9, 6), creature: (20, 6), parts: [Rope(at: (9, 3), length: 3)]))";
    let mut game = Game::playing(super::harness::text_level(&[puzzle]));
    game.perform("B1");
    let mut ticks_in_60_frames = |is_slow| {
        game.key(KeyCode::Space, is_slow);
        game.frames(2);
        let before = game.session().played.ticks();
        game.frames(60);
        game.session().played.ticks() - before
    };
    assert_eq!([true, false].map(&mut ticks_in_60_frames).map(|ticks| (ticks + 2) / 5), [4, 12]);
    game.perform("A1");
    game.wait_until("a fresh start", |game| game.session().phase == Phase::Waiting);
    assert_eq!(
        (game.screen(), game.session().score.losses, game.session().level.rope().unwrap().ticks()),
        (PLAYING, 1, 0)
    );
}
