//! Tests of ladders and of the Lab.

use bevy::prelude::{GamepadButton, KeyCode};
use levelsmith_catalog::Level;
use levelsmith_core::job_control::JobControl;
use levelsmith_evolve::resumable::Resumable;
use levelsmith_platformer::coevolution::config::{Config, Method, PlayerKind, Preset};
use levelsmith_platformer::coevolution::ladder::Ladder;
use levelsmith_platformer::coevolution::run::{Run, Task};
use levelsmith_ui::input::Stick;

use super::harness::Game;
use crate::features::lab::Lab;
use crate::levels::Progress;
use crate::play::PLAYING;
use crate::play::playlists::OnLadder;

fn generations(game: &Game) -> u32 {
    game.get::<Lab>().run.as_ref().map_or(0, |run| run.generations().0)
}

#[test]
fn a_pad_climbs_a_ladder_beside_its_champion() {
    let mut game = Game::with_pad();
    game.choose(&["Play", "Platformer", "Ladders"]);
    game.labels().iter().for_each(|label| game.focus_on(label));
    game.choose(&["Rung 2"]);
    game.wait_for(PLAYING);
    let on_ladder: OnLadder = game.session().playlist_as().cloned().unwrap();
    let mut champions = Level::clone(&game.session().level);
    champions.solution = game.session().playlist.opponent(&game.session().level);
    game.play_solution();
    let ghost = game.session().ghost.target.as_ref().unwrap();
    assert!(game.session().ghost.has_opponent);
    assert_eq!(ghost.ticks(), champions.verify().ticks.min(game.session().played.ticks()));

    // Only the first try at a level counts.
    game.choose(&["Retry"]);
    game.play_solution();
    let tally = game.get::<Progress>().tally(&on_ladder.tally_key());
    assert_eq!((tally.wins, tally.tries, game.get::<Progress>().tally("platformer").tries), (1, 1, 1));
    game.choose(&["Next level"]);
    game.wait_for(PLAYING);
    assert_eq!(game.session().playlist_as(), Some(&on_ladder.next(true)));

    // A helped win is marked as such on its rung, and does not count towards the player's measured skill.
    game.tap(KeyCode::KeyT, GamepadButton::LeftThumb);
    game.wait_until("the hint", |game| game.session().is_showing_hint());
    game.wait_until("its end", |game| !game.session().is_showing_hint());
    game.play_solution();
    let tally = game.get::<Progress>().tally(&on_ladder.next(true).tally_key());
    assert_eq!((tally.wins, tally.helped_wins, game.get::<Progress>().tally("platformer").tries), (1, 1, 1));
}

#[test]
fn the_lab_pauses_outlasts_a_restart_resumes_and_its_result_is_played() {
    let mut game = Game::new();
    game.choose(&["Play", "Platformer", "Lab"]);
    game.labels().iter().for_each(|label| game.focus_on(label));
    game.choose(&["Start"]);
    game.wait_until("a few generations", |game| generations(game) > 2);
    game.choose(&["Pause"]);
    game.wait_until("the pause", |game| !game.get::<Lab>().is_working());
    let paused_at = generations(&game);

    let mut game = game.relaunch();
    game.choose(&["Play", "Platformer", "Lab"]);
    assert_eq!(generations(&game), paused_at);
    game.choose(&["Resume", "Play the result"]);
    game.wait_for(PLAYING);
    assert!(game.session().level.verify().won);
    game.wait_until("it to go on during play", |game| generations(game) > paused_at);
}

#[test]
fn a_finished_evolution_joins_the_ladders() {
    let mut game = Game::new();
    game.choose(&["Play", "Platformer", "Lab"]);
    (0..2).for_each(|_| game.nudge(Stick::Right));
    game.choose(&["Start"]);
    game.wait_until("the end", |game| !game.get::<Lab>().is_working());
    assert!(game.home.path().join("ladders/lab.ron").exists());
    game.back();
    game.choose(&["Ladders"]);
    assert_eq!(game.labels(), ["Rung 1", "Ladder", "Back"]);
}

#[test]
fn a_stop_while_the_result_is_tried_out_loses_no_ladder() {
    let home = tempfile::tempdir().unwrap();
    let config = Config::preset(Preset::Quick, PlayerKind::Weights, Method::Multipass);
    let small = Config { rounds: 3, player_generations: 2, generator_generations: 2, panel_levels: 2, ..config };
    let mut run = Run::new(Task::Coevolve, small, 5);
    while !run.is_finished() {
        run.step();
    }
    // Quitting while the result is being made leaves only this checkpoint behind.
    run.save(&home.path().join("lab/checkpoint.ron")).unwrap();
    let mut game = Game::in_home(home.into(), None);
    game.choose(&["Play", "Platformer", "Lab", "Resume"]);
    game.wait_until("the end", |game| game.get::<Lab>().is_concluded);

    let mut game = game.relaunch();
    game.choose(&["Play", "Platformer", "Lab"]);
    assert!(game.labels().contains(&"Nothing to resume".to_owned()));
    game.choose(&["Play the result"]);
    game.wait_for(PLAYING);
    let on_ladder: &OnLadder = game.session().playlist_as().unwrap();
    assert!(on_ladder.rung == 0 && on_ladder.ladder.ladder == Ladder::of(&run, &JobControl::default()));
    assert!(on_ladder.ladder.ladder.rungs.len() > 2);
}
