//! Tests that recordings replay to what was played, and that a watched solution does what was proven.

use bevy::prelude::*;
use levelsmith_catalog::{Mode, Source, shipped};
use levelsmith_core::replay::Buttons;
use levelsmith_core::seed::{RandomDraws, stream};
use levelsmith_core::simulation::Status;
use levelsmith_playtest::corpus::Corpus;
use levelsmith_ui::settings::Settings;

use super::harness::{Game, text_level};
use crate::play::{PLAYING, Phase};

/// A rope puzzle whose sweet falls from the first tick on, and whose solution cuts the rope in that tick.
const FALLING: &str = r#"(version: 1, solution: "A1 -200",
    level: Rope(sweet: (20, 5), creature: (20, 13), parts: [Rope(at: (20, 3), length: 4)]))"#;

fn play_at_random(source: Source, seed: u64) {
    let (mut game, mut rng) = (Game::playing(source), stream(seed, 0));
    game.app.world_mut().resource_mut::<Settings>().record = true;
    game.set_frame_rate(rng.one_of(&[20, 60, 120]));
    let letters: Vec<char> =
        game.session().info.controls.iter().filter_map(|control| control.action.letter()).collect();
    for _ in 0..40 {
        game.hold(letters.iter().fold(Buttons::default(), |held, &letter| held.with(letter, rng.chance(0.3))));
        if rng.chance(0.04) {
            game.tap(KeyCode::KeyR, GamepadButton::Select);
        }
        game.frames(rng.between(1, 12) as u32);
        let session = game.session();
        if game.screen() != PLAYING || session.played.status() != Status::Playing {
            break;
        }
    }
    // The last thing to happen must be a tick, and not a new attempt or a new life.
    while game.session().phase == Phase::Waiting {
        game.hold(Buttons::default().with(rng.one_of(&letters), true));
        game.frames(2);
    }
    game.app.world_mut().write_message(AppExit::Success);
    game.frames(1);

    let (shown, recording) =
        (&game.session().played, Corpus::read(&[game.home.path().to_owned()]).recordings.remove(0));
    let (mut replayed, inputs) = (recording.level.playthrough(Vec::new()), &recording.attempts.last().unwrap().inputs);
    inputs.buttons_by_tick().into_iter().for_each(|buttons| _ = replayed.step(buttons));
    let name = recording.level.name();
    assert_eq!(
        (replayed.places(), replayed.status(), inputs.ticks()),
        (shown.places(), shown.status(), shown.ticks()),
        "{name}"
    );
    assert!(recording.replays_exactly(), "{name}");
}

#[test]
fn random_play_ends_in_the_state_that_its_recording_replays_to() {
    for &mode in Mode::ALL {
        for (level, seed) in shipped::levels(mode).into_iter().step_by(2).zip(0..) {
            play_at_random(Source::Level(level.into()), seed);
        }
    }
    (0..6).for_each(|seed| play_at_random(text_level(&[FALLING]), seed));
}

#[test]
fn a_solution_that_presses_in_the_first_tick_wins_when_watched() {
    let mut game = Game::in_home(tempfile::tempdir().unwrap().into(), Some((text_level(&[FALLING]), true)));
    game.wait_for(PLAYING);
    let proof = game.session().level.verify();
    game.wait_until("the end", |game| game.session().played.status() != Status::Playing);
    assert_eq!((game.session().played.status(), game.session().played.ticks()), (Status::Won, proof.ticks));
}
