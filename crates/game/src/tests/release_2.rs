//! Tests that a folder of saves from release 2, and its export, open without loss.

use std::path::Path;

use bevy::prelude::*;
use levelsmith_catalog::Mode;
use levelsmith_evolve::resumable::Resumable;
use levelsmith_playtest::event::MarkSource;
use levelsmith_ui::settings::Settings;

use super::harness::Game;
use super::persistence::{binned, own_levels};
use super::playtests::corpus;
use crate::features::lab::Lab;
use crate::features::playtests::STUDY;
use crate::features::workshop::Workbenches;
use crate::levels::MedalState::Earned;
use crate::levels::run::RUN_LIVES;
use crate::levels::{Progress, Records};
use crate::play::playlists::OnJourney;
use crate::play::{PLAYING, Session};

const RELEASE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/release-2");

/// Starts two games: one on a copy of the pinned home folder, and one on an empty folder into which its export was
/// imported.
fn both_ways() -> [Game; 2] {
    let mut importer = Game::new();
    importer.import(&Path::new(RELEASE).join("saves.ron"));
    [Game::in_copy_of(&Path::new(RELEASE).join("home")), importer.relaunch()]
}

fn levels_won(game: &Game) -> Vec<u16> {
    Mode::ALL.iter().map(|&mode| game.get::<Progress>().journey(mode).levels_won).collect()
}

#[test]
fn its_settings_journeys_medals_ghosts_levels_drafts_and_marks_open() {
    for mut game in both_ways() {
        let (settings, records) = (game.get::<Settings>(), game.get::<Records>());
        assert!(settings.music_percent == 40 && settings.bindings["platformer.jump"].keys == [KeyCode::KeyT]);
        assert_eq!(levels_won(&game), [3, 2, 1, 1]);
        assert!(Mode::ALL.iter().all(|&mode| records.medals_of_stop(mode, 0).par == Earned));
        assert_eq!(
            records.daily(Mode::Rope, jiff::civil::date(2027, 1, 2)).map(|(it, on_the_day)| (it.finish, on_the_day)),
            Some((Earned, true))
        );
        assert_eq!((game.get::<Progress>().tally("platformer").tries, own_levels(&game).len()), (4, 8));
        let marks = corpus(&game).recordings.into_iter().flat_map(|recording| recording.marks);
        assert_eq!(marks.filter(|mark| mark.source == MarkSource::Observed).count(), 3);
        game.choose(&["Play", "Platformer", "Workshop"]);
        assert_eq!(game.get::<Workbenches>()[&Mode::Platformer].history.current.page().name, "My level from afar");
        game.choose(&["Back", "Journey", "Level 2"]);
        game.wait_for(PLAYING);
        assert!(game.session().ghost.own_best.is_some());
        assert_eq!(game.toasts(), "");
    }
}

#[test]
fn its_saved_caves_go_on_from_the_very_spot_in_their_run_and_their_journey() {
    let standing =
        |session: &Session| (session.level.name().to_owned(), session.played.ticks(), session.played.places());
    for mut game in both_ways() {
        game.choose(&["Play", "Metroidvania", "Run", "Continue"]);
        game.wait_for(PLAYING);
        assert_eq!(standing(game.session()), ("Jade Springs".to_owned(), 901, vec![[30.353027, 43.41323]]));
        assert_eq!(game.session().score.run_lives, Some(RUN_LIVES - 1));
        let mut game = game.relaunch();
        game.choose(&["Play", "Metroidvania", "All saved", "Dripping Burrows"]);
        game.wait_for(PLAYING);
        assert_eq!(standing(game.session()), ("Dripping Burrows".to_owned(), 701, vec![[47.79785, 46.6]]));
        assert!(game.session().playlist_as::<OnJourney>().is_some());
    }
}

#[test]
fn its_lab_and_its_study_go_on() {
    for mut game in both_ways() {
        game.choose(&["Play", "Platformer", "Lab"]);
        assert_eq!(game.get::<Lab>().run.as_ref().unwrap().generations(), (4, 48));
        (0..3).for_each(|_| game.back());
        game.choose(&["Playtests", "Study", "Study", "Resume R155N8"]);
        game.wait_for(STUDY);
        game.choose(&["I agree", "Play"]);
        game.wait_for(PLAYING);
        assert_eq!((game.session().level.name(), game.toasts().as_str()), ("Level 2", ""));
    }
}

#[test]
fn what_it_had_removed_replaced_or_kept_for_a_second_copy_is_restored_from_the_bin() {
    let [mut game, mut importer] = both_ways();
    assert_eq!(binned(&mut importer), ["Before an import", "Liquorice Trapeze"]);
    assert_eq!(binned(&mut game), ["Before an import", "From a second window", "Liquorice Trapeze"]);
    game.choose(&["Saves", "Bin"]);
    for title in ["Liquorice Trapeze", "From a second window", "Before an import"] {
        game.choose(&[title, "Restore"]);
    }
    assert_eq!((levels_won(&game), own_levels(&game).len()), (vec![3, 3, 3, 1], 10));
    // One of the two drafts is in the workshop, and the other is in the bin.
    assert!(matches!(&binned(&mut game)[..], [draft] if draft.starts_with("My level")));
}
