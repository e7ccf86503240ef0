//! Climbing a ladder, and the Lab.

use super::harness::{Game, Hands};
use crate::evolve::resumable::Resumable;
use crate::game::input::Stick;
use crate::game::lab::Lab;
use crate::game::play::Origin;
use crate::game::saves::Progress;
use crate::game::screens::Screen;

fn generations(game: &Game) -> u32 {
    game.get::<Lab>().run.as_ref().map_or(0, |run| run.generations().0)
}

#[test]
fn a_pad_climbs_a_ladder_beside_its_champion() {
    let mut game = Game::new();
    game.hands = Hands::Pad(game.plug_in_pad());
    game.choose(&["Play", "Platformer", "Ladders"]);
    game.labels().iter().for_each(|label| game.focus_on(label));
    game.choose(&["Rung 2"]);
    game.wait_for(Screen::Playing);
    let Origin::Ladder(climb) = game.session().origin.clone() else { panic!("not on a ladder") };
    let champions_ticks = climb.champions_run(&game.session().level).unwrap().ticks();
    game.play_solution();
    let ghost = game.session().ghost.as_ref().unwrap();
    assert!(game.session().has_rival() && ghost.ticks() + 3 > champions_ticks.min(game.session().show.ticks()));

    // Only the first try at a level counts.
    game.choose(&["Retry"]);
    game.play_solution();
    let tally = game.get::<Progress>().tally(&climb.tally_key());
    assert_eq!((tally.wins, tally.tries, game.get::<Progress>().platformer_record().tries), (1, 1, 1));
    game.choose(&["Next level"]);
    game.wait_for(Screen::Playing);
    assert_eq!(game.session().origin, Origin::Ladder(climb.next(true)));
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
    game.wait_for(Screen::Playing);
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
