//! Tests of whole studies, from consent to the report.

use std::fs;

use bevy::prelude::*;
use levelsmith_catalog::{Level, Mode, save, shipped};
use levelsmith_coop::Partner;
use levelsmith_core::files::files_in;
use levelsmith_core::help::{Help, is_assisted};
use levelsmith_core::replay::{Buttons, Recordable, Replay};
use levelsmith_core::simulation::TICKS_PER_SECOND;
use levelsmith_ui::input::Stick;
use levelsmith_ui::settings::Settings;

use super::harness::Game;
use super::playtests::{corpus, press};
use crate::features::playtests::STUDY;
use crate::levels::Progress;
use crate::play::{JOIN, PLAYING, Phase, Session};

const PATIENCE_WITH_THE_PARTNER_TICKS: u32 = 30 * TICKS_PER_SECOND;

fn seat(game: &mut Game, label: &str) {
    game.choose(&[label]);
    game.wait_until("the levels", |game| game.screen() == STUDY || !game.toasts().is_empty());
    assert_eq!(game.toasts(), "");
    game.frames(2);
    game.choose(&["I agree"]);
    if game.screen() == JOIN {
        assert_eq!(game.labels(), ["Play together", "Swap sides", "Back"]);
        game.join_as_pair();
    }
}

fn answer(game: &mut Game, number: usize) {
    (0..number).for_each(|_| game.nudge(Stick::Right));
    game.choose(&["Next"]);
}

#[test]
fn the_cooperation_study_runs_as_shipped_without_help_and_its_answers_can_be_changed() {
    let mut game = Game::new();
    game.choose(&["Settings", "Assists"]);
    game.nudge(Stick::Left);
    game.choose(&["Larger text", "Back", "Back", "Playtests"]);
    seat(&mut game, "New participant");
    game.choose(&["Play"]);
    game.wait_for(PLAYING);
    game.perform("R20");
    [KeyCode::KeyT, KeyCode::KeyB].into_iter().for_each(|key| press(&mut game, key));
    assert!(!is_assisted(game.session().inputs()) && game.session().attempt.number == 0);
    game.pause();
    game.choose_and_agree("Give up and go on");
    game.wait_for(STUDY);
    // No number is chosen yet, so Enter submits nothing.
    press(&mut game, KeyCode::Enter);
    game.type_text("52");
    press(&mut game, KeyCode::Enter);
    game.click("Answer", 0.95);
    game.choose(&["Next", "Previous question", "Previous question"]);
    game.nudge(Stick::Right);
    game.choose(&["Next", "Next"]);
    let corpus = corpus(&game);
    let values: Vec<usize> = corpus.participants[0].answers.iter().map(|answer| answer.values[0]).collect();
    assert_eq!((values, game.labels()[0].as_str()), (vec![3, 6], "Play"));
    assert_eq!(corpus.recordings[0].helps, [Help::LargeText].into());
    let plan = fs::read_to_string(corpus.participants[0].path.with_file_name("plan.ron")).unwrap();
    assert!(plan.contains("name: \"default generator\"") && !plan.contains("\"supplied\""));
}

#[test]
fn the_partners_study_seats_the_partner_and_asks_nobody_to_join() {
    let mut game = Game::new();
    game.choose(&["Playtests", "Study", "Study", "Study", "New participant"]);
    game.wait_for(STUDY);
    game.frames(2);
    game.choose(&["I agree", "Play"]);
    game.wait_for(PLAYING);
    game.perform("R10 -70");
    game.pause();
    assert!(!game.labels().contains(&"Players".to_owned()));
    assert!(corpus(&game).recordings[0].heading.about.partner.is_some());
}

/// Solves the level, as a study's levels come without solutions, and returns the solution. It also sets the level
/// going, as a solution may begin by holding nothing.
fn begin_solution(game: &mut Game) -> Replay {
    let solved = game.session().level.solve(std::time::Duration::from_secs(120)).unwrap();
    game.app.world_mut().resource_mut::<Session>().phase = Phase::Running;
    solved.solution.unwrap()
}

/// Wins the level, or gives up on it.
fn play_level(game: &mut Game, wins: bool) {
    game.choose(&["Play"]);
    game.wait_for(PLAYING);
    assert!(game.session().level.name().starts_with("Level ") && game.session().ghost.target.is_none());
    if wins {
        let solution = begin_solution(game);
        game.perform(&solution.to_string());
    } else {
        game.perform("R3");
        game.pause();
        game.choose_and_agree("Give up and go on");
    }
    game.wait_for(STUDY);
}

/// Opens the report, and returns the text of `summary.csv`, `tests.csv` and `report.html`. If `LEVELSMITH_KEEP` names a
/// folder, everything is copied there.
fn read_report(game: &mut Game, name: &str) -> [String; 3] {
    game.choose(&["Report"]);
    game.wait_until("the report", |game| game.labels().len() > 1);
    game.labels().iter().for_each(|label| game.focus_on(label));
    if let Some(folder) = std::env::var_os("LEVELSMITH_KEEP") {
        let copied = std::process::Command::new("cp")
            .arg("-rT")
            .arg(game.home.path())
            .arg(std::path::Path::new(&folder).join(name))
            .status();
        assert!(copied.unwrap().success());
    }
    ["summary.csv", "tests.csv", "report.html"]
        .map(|file| fs::read_to_string(game.home.path().join("report").join(file)).unwrap())
}

#[test]
fn the_cooperation_study_runs_on_a_dropped_world_in_balance_and_resumes() {
    let mut game = Game::new();
    let (world, rooms): (_, Vec<Level>) =
        (game.home.path().join("mine.xml"), shipped::levels(Mode::Coop).into_iter().take(2).collect());
    save(Some("Mine"), &rooms, &world, default()).unwrap();
    game.choose(&["Playtests"]);
    let window = game.window();
    game.send(FileDragAndDrop::DroppedFile { window, path_buf: world });
    game.wait_until("the world", |game| !game.toasts().is_empty());
    game.wait_until("quiet", |game| game.toasts().is_empty());
    for participant in 0..6 {
        seat(&mut game, "New participant");
        for level in 0..2 {
            play_level(&mut game, participant + level != 3);
            answer(&mut game, 1 + (participant * 5 + level) % 6);
            if (participant, level) == (1, 0) {
                game = game.relaunch();
                game.choose(&["Playtests"]);
                let resume = game.labels().into_iter().find(|label| label.starts_with("Resume")).unwrap();
                seat(&mut game, &resume);
            }
            answer(&mut game, 2 + participant / 2);
        }
        answer(&mut game, 1 + participant);
        game.choose(&["Finish"]);
    }
    let corpus = corpus(&game);
    let mut series: Vec<&str> =
        corpus.participants.iter().map(|participant| participant.heading.about.seat.series.as_str()).collect();
    series.sort();
    assert_eq!(series, ["cooperative", "cooperative", "non-cooperative", "non-cooperative", "supplied", "supplied"]);
    assert!(
        corpus.recordings.len() == 12 && corpus.participants.iter().all(|participant| participant.answers.len() == 5)
    );
    assert!(!game.get::<Settings>().record && game.get::<Progress>().best(&rooms[0]).is_none());

    let [summary, tests, page] = read_report(&mut game, "cooperation");
    assert!(
        summary.lines().skip(1).all(|row| row.starts_with("bot: test script,study,Cooperation,"))
            && summary.contains(",helping,")
    );
    assert!(
        tests.lines().any(|row| row.contains("We enjoyed") && row.contains("one-way ANOVA") && row.contains(",2,3,")),
        "{tests}"
    );
    assert!(page.contains("Too little data") && page.matches("data:image/png").count() == 6);
}

#[test]
fn a_pad_alone_ranks_caves_of_falling_fitness_and_rates_a_ladder() {
    let mut game = Game::with_pad();
    game.choose(&["Playtests", "Study"]);
    seat(&mut game, "New participant");
    for level in 0..12 {
        play_level(&mut game, level % 3 == 0);
        answer(&mut game, 1 + level % 6);
    }
    game.choose(&["Finish", "Study"]);
    for _ in 0..2 {
        seat(&mut game, "New participant");
        (0..3).for_each(|level| play_level(&mut game, level == 0));
        game.choose(&["Level 1", "Level 1", "Level 2", "Level 3", "Level 1", "Done", "Finish"]);
    }
    let corpus = corpus(&game);
    for participant in corpus.participants.iter().filter(|participant| participant.answers.len() == 1) {
        assert_eq!(participant.answers[0].values, [1, 2, 0].map(|place| participant.heading.about.order[place]));
    }
    let fitness = |number| {
        let is_it = |play: &&levelsmith_playtest::recording::Recording| {
            play.level.cave().is_some() && play.heading.about.study.as_ref().unwrap().level == number
        };
        corpus.recordings.iter().find(is_it).unwrap().level.name().rsplit(' ').next().unwrap().parse::<f32>().unwrap()
    };
    assert!(fitness(1) > fitness(2) + 0.04 && fitness(2) > fitness(3) + 0.04);
    let [_, tests, page] = read_report(&mut game, "ladder");
    assert!(
        [
            "rank by level\",Anderson's test",
            "Friedman's test",
            "Page's test",
            "Win rate against the reference players",
            "against the rung"
        ]
        .iter()
        .all(|test| tests.contains(test)),
        "{tests}"
    );
    // No cave of the study is left to be continued.
    assert!(page.contains("Reference players") && files_in(&game.home.path().join("games"), &["ron"]).is_empty());
}

/// Pauses and gives up, unless the level is won: it takes one more tick before it pauses, and that tick may win it.
fn give_up_unless_won(game: &mut Game) {
    game.pause();
    if !game.session().has_won() {
        game.choose_and_agree("Give up and go on");
    }
}

#[test]
fn a_level_that_is_won_on_the_tick_of_giving_up_counts_as_won() {
    let mut game = Game::with_pad();
    game.choose(&["Playtests", "Study"]);
    seat(&mut game, "New participant");
    game.choose(&["Play"]);
    game.wait_for(PLAYING);
    let mut inputs = begin_solution(&mut game).buttons_by_tick();
    let last = inputs.pop().unwrap();
    game.perform(&inputs.into_iter().collect::<Replay>().to_string());
    assert!(!game.session().has_won());
    game.hold(last);
    give_up_unless_won(&mut game);
    assert!(game.session().has_won() && game.screen() == PLAYING && game.labels().is_empty());
    game.hold(Buttons::default());
    game.wait_for(STUDY);
    assert_eq!(game.labels()[0], "Answer");
}

/// Plays a level beside the AI partner. A second such bot operates the circle's controls, and gives up after a time
/// limit.
fn play_beside_partner(game: &mut Game) {
    game.choose(&["Play"]);
    game.wait_for(PLAYING);
    game.perform("LR6");
    let mut person = Partner::circle(game.session().world());
    while game.screen() == PLAYING && !game.session().has_won() {
        if game.session().played.ticks() > PATIENCE_WITH_THE_PARTNER_TICKS {
            game.hold(Buttons::default());
            give_up_unless_won(game);
        } else {
            game.hold(person.input(game.session().world()).to_buttons());
            game.frames(1);
        }
    }
    game.hold(Buttons::default());
    game.wait_for(STUDY);
}

#[test]
fn every_shipped_study_is_played_through_by_keys() {
    play_every_shipped_study(Game::new());
}

#[test]
fn every_shipped_study_is_played_through_by_pads() {
    play_every_shipped_study(Game::with_pad());
}

fn play_every_shipped_study(mut game: Game) {
    game.choose(&["Playtests"]);
    let studies =
        [("Cooperation", 9, 19), ("Ladder playtest", 12, 12), ("Cave ranking", 3, 1), ("Lead or follow", 6, 13)];
    for (name, levels, answers) in studies {
        seat(&mut game, "New participant");
        loop {
            match game.labels()[0].as_str() {
                "Play" if name == "Lead or follow" => play_beside_partner(&mut game),
                "Play" => play_level(&mut game, true),
                "Answer" => answer(&mut game, 2),
                "Finish" => break,
                _ => game.choose(&["Level 2", "Level 3", "Level 1", "Done"]),
            }
        }
        game.choose(&["Finish", "Study"]);
        let corpus = corpus(&game);
        let plays = corpus.recordings.iter().filter_map(|play| play.heading.about.study.as_ref());
        let participant = corpus.participants.iter().find(|it| it.heading.about.seat.study_name == name).unwrap();
        let played = plays.filter(|slot| slot.seat.study_name == name).count();
        assert_eq!((played, participant.answers.len()), (levels, answers), "{name}");
    }
    let [.., page] = read_report(&mut game, "shipped");
    assert!(studies.iter().all(|(name, ..)| page.contains(name)));
}

#[test]
fn everyone_who_stopped_part_way_can_be_resumed() {
    let mut game = Game::new();
    for _ in 0..5 {
        game.choose(&["Playtests", "Study"]);
        seat(&mut game, "New participant");
        game = game.relaunch();
    }
    game.choose(&["Playtests", "Study"]);
    let mut offered = std::collections::BTreeSet::new();
    for _ in 0..3 {
        game.choose(&["Others…"]);
        offered.extend(game.labels().into_iter().filter(|label| label.starts_with("Resume")));
    }
    assert_eq!(offered.len(), 5);
}

#[test]
fn the_form_writes_a_study_that_can_be_run() {
    let mut game = Game::new();
    game.choose(&["Playtests", "New study"]);
    game.type_text("/../x");
    game.choose(&["Game", "Game", "Rank them at the end (2 to 6 levels)", "Save"]);
    assert!(game.home.path().join("studies/study-my-study-x.ron").exists());
    game.wait_until("quiet", |game| game.toasts().is_empty());
    seat(&mut game, "New participant");
    play_level(&mut game, true);
    assert_eq!(corpus(&game).recordings[0].level.mode(), Mode::Rope);
}
