//! Recording, observing, the viewer, and whole studies.

use std::fs;

use bevy::prelude::*;

use super::harness::{Game, Hands, PIT, text_level};
use crate::base::help::{Help, is_assisted};
use crate::base::replay::Replay;
use crate::catalog::{Level, Mode, Recipe, Source, save, shipped};
use crate::game::features::playtests::STUDY;
use crate::game::kit::input::{Device, Stick};
use crate::game::kit::settings::Settings;
use crate::game::levels::Progress;
use crate::game::play::{JOIN, PLAYING, Phase, Session};
use crate::playtest::corpus::Corpus;
use crate::playtest::event::{Kind, Witness};
use crate::playtest::log::Outcome;

pub(super) fn corpus(game: &Game) -> Corpus {
    let corpus = Corpus::read(&[game.home.path().to_owned()]);
    assert!(corpus.errors.is_empty() && corpus.warnings.is_empty());
    assert!(corpus.recordings.iter().all(|recording| recording.replays_exactly() && recording.heading.bot.is_some()));
    corpus
}

pub(super) fn recording(source: Source) -> Game {
    let mut game = Game::playing(source);
    game.pause();
    game.choose(&["Settings", "Record play, on this computer", "Back", "Resume"]);
    game
}

fn press(game: &mut Game, key: KeyCode) {
    let hands = std::mem::replace(&mut game.hands, Hands::Keyboard);
    game.tap(key, GamepadButton::Mode);
    game.hands = hands;
}

#[test]
fn nothing_is_recorded_unasked_and_then_deaths_restarts_and_the_win_are() {
    let mut game = Game::playing(text_level(&PIT));
    game.perform("R20");
    assert!(!game.home.path().join("recordings").exists());

    let mut game = recording(text_level(&PIT));
    game.perform("R200");
    game.wait_until("a new life", |game| game.session().phase == Phase::Waiting);
    game.perform("R10");
    game.tap(KeyCode::KeyR, GamepadButton::Select);
    game.perform("R25 RJ30 R100");
    let recording = corpus(&game).recordings.remove(0);
    let outcomes: Vec<Outcome> =
        recording.attempts.iter().map(|attempt| attempt.ending.as_ref().unwrap().outcome).collect();
    assert_eq!((outcomes, recording.deaths.len()), (vec![Outcome::Restarted, Outcome::Won], 1));
    assert_eq!(recording.attempts[1].ticks, game.session().played.ticks());
}

#[test]
fn a_second_person_who_takes_the_partners_seat_is_not_recorded_as_the_partner() {
    let mut game = recording(Source::Recipe(Recipe::new(Mode::Coop, 1)));
    for players in ["AI partner", "Play together"] {
        game.pause();
        game.choose(&["Players", players, "Resume"]);
        game.perform("R10 L10 -70");
    }
    let about = |recording: &crate::playtest::recording::Recording| {
        (recording.heading.about.from_tick > 0, recording.heading.about.partner.is_some())
    };
    let mut plays: Vec<_> = corpus(&game).recordings.iter().map(about).collect();
    plays.sort_unstable();
    assert_eq!(plays, [(false, true), (true, false)]);
}

#[test]
fn a_kill_loses_less_than_a_second() {
    let mut game = recording(Source::Recipe(Recipe::new(Mode::Coop, 1)));
    game.perform("R100 L100 R29");
    let (on_disk, played) = (corpus(&game).recordings[0].attempts[0].ticks, game.session().played.ticks());
    assert!(on_disk <= played && on_disk + 60 > played, "{on_disk} of {played}");
}

#[test]
fn the_observers_keys_and_pad_mark_events_and_disturb_nobody() {
    let mut game = Game::new();
    let [observers, players] = [(); 2].map(|()| game.plug_in_pad());
    game.choose(&["Playtests", "Record all play, on this computer", "Observer's pad"]);
    game.hands = Hands::Pad(observers);
    game.tap(KeyCode::Enter, GamepadButton::South);
    game.hands = Hands::Pad(players);
    game.choose(&["Back", "Play", "Platformer", "Journey"]);
    game.wait_for(PLAYING);
    game.button(players, GamepadButton::DPadLeft, true);
    game.frames(5);
    [KeyCode::F1, KeyCode::F5, KeyCode::F8].into_iter().for_each(|key| press(&mut game, key));
    game.hands = Hands::Pad(observers);
    [GamepadButton::West, GamepadButton::South, GamepadButton::Select, GamepadButton::Start]
        .into_iter()
        .for_each(|button| game.tap(KeyCode::Enter, button));
    assert_eq!((game.screen(), *game.get::<Device>(), game.session().attempt), (PLAYING, Device::Pad(players), 0));
    let held = game.session().inputs().iter().copied().collect::<Replay>().to_string();
    assert!(held.starts_with('L') && !held.contains(' '), "{held}");
    let marks: Vec<_> =
        corpus(&game).recordings[0].marks.iter().map(|mark| (mark.kind.unwrap(), mark.source)).collect();
    assert_eq!(marks, [(Kind::Laughter, Witness::Observed), (Kind::Helping, Witness::Observed)]);
}

#[test]
fn the_viewer_scrubs_and_keeps_marks_and_notes() {
    let mut game = recording(text_level(&["M--------------------------------F", "XXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXX"]));
    game.perform("R400");
    let mut game = game.relaunch();
    game.choose(&["Playtests", "Recordings"]);
    game.wait_until("the list", |game| game.labels().len() > 1);
    game.choose(&["test", "Play or pause"]);
    game.focus_on("Timeline");
    [Stick::Left, Stick::Left, Stick::Right, Stick::Right, Stick::Right, Stick::Left]
        .into_iter()
        .for_each(|stick| game.nudge(stick));
    assert_eq!(game.session().played.ticks(), 120);
    game.choose(&["Waited", "Got in the way", "Remove mark"]);
    game.focus_on("Note");
    game.type_text("<b>déjà");
    game.choose(&["Add note"]);
    let mut marks: Vec<_> =
        corpus(&game).recordings[0].marks.iter().map(|mark| (mark.note.clone(), mark.kind, mark.moment.tick)).collect();
    marks.sort_by_key(|mark| mark.0.clone());
    assert_eq!(marks, [(String::new(), Some(Kind::Waited), 120), ("<b>déjà".to_owned(), None, 120)]);
}

fn seat(game: &mut Game, label: &str) {
    game.choose(&[label]);
    game.wait_until("the levels", |game| game.screen() == STUDY || !game.toasts().is_empty());
    assert_eq!(game.toasts(), "");
    game.frames(2);
    game.choose(&["I agree"]);
    if game.screen() == JOIN {
        assert_eq!(game.labels(), ["Play together", "Swap sides", "Back"]);
        game.choose(&["Play together"]);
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
    assert!(!is_assisted(game.session().inputs()) && game.session().attempt == 0);
    game.pause();
    game.choose(&["Give up and go on"]);
    game.wait_for(STUDY);
    // Nothing is chosen, so this gives nothing.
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

/// Wins the level if it can be solved, and otherwise gives up on it.
fn play_level(game: &mut Game, wins: bool) {
    game.choose(&["Play"]);
    game.wait_for(PLAYING);
    assert!(game.session().level.name().starts_with("Level ") && game.session().ghost.is_none());
    if wins {
        let solved = game.session().level.solve(std::time::Duration::from_secs(120)).unwrap();
        game.app.world_mut().resource_mut::<Session>().phase = Phase::Running;
        game.perform(&solved.solution.unwrap().to_string());
    } else {
        game.perform("R3");
        game.pause();
        game.choose(&["Give up and go on"]);
    }
    game.wait_for(STUDY);
}

/// Returns `summary.csv`, `tests.csv` and the page. With `LEVELSMITH_KEEP`, everything is copied to that folder.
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
    let mut game = Game::new();
    game.hands = Hands::Pad(game.plug_in_pad());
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
        let is_it = |play: &&crate::playtest::recording::Recording| {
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
    assert!(page.contains("Reference players") && !game.home.path().join("games").exists());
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
