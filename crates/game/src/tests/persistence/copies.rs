//! Tests that instances of the game which run at once share one set of saves.

use levelsmith_catalog::{Mode, Recipe, Source};
use levelsmith_ui::input::Stick;
use levelsmith_ui::settings::Settings;

use super::{add_to_library, binned, flat_level, own_levels};
use crate::levels::Progress;
use crate::play::PLAYING;
use crate::tests::harness::Game;

#[test]
fn what_either_copy_wins_saves_or_sets_is_there_in_both_and_after_both_have_gone() {
    let mut first = Game::new();
    let mut second = first.second_copy();
    for (game, title, volume) in [(&mut first, "Rope", "Music"), (&mut second, "Platformer", "Sound effects")] {
        game.choose(&["Settings"]);
        game.focus_on(volume);
        game.nudge(Stick::Left);
        game.choose(&["Back", "Play", title, "Journey"]);
        game.wait_for(PLAYING);
        game.play_solution();
        game.choose(&["Leave"]);
        add_to_library(game, flat_level("My level", title.len()));
    }
    first.wait_seconds(1);
    let later = second.second_copy();
    for game in [first, second, later] {
        let (settings, progress) = (game.get::<Settings>(), game.get::<Progress>());
        assert_eq!((settings.music_percent, settings.effects_percent), (40, 60));
        assert_eq!([Mode::Rope, Mode::Platformer].map(|mode| progress.journey(mode).levels_won), [1, 1]);
        assert_eq!(own_levels(&game), ["My level"; 2]);
    }
}

#[test]
fn two_copies_that_play_on_in_one_cave_keep_both_attempts() {
    let cave = Source::Recipe(Recipe::new(Mode::Metroidvania, 2).with_dial("size", "3x3").unwrap());
    let mut first = Game::playing(cave);
    first.perform("L60 R60");
    first.pause();
    let mut second = first.second_copy();
    second.choose(&["Play", "Metroidvania", "Continue"]);
    second.wait_for(PLAYING);
    second.perform("L200 R200");
    second.pause();
    first.choose(&["Resume"]);
    first.perform("R10");
    first.pause();
    let (name, further) = (second.session().level.name().to_owned(), second.session().inputs().len());

    let mut game = first.relaunch();
    assert_eq!(binned(&mut game), [name.as_str()]);
    game.choose(&["Saves", "Bin", &name, "Restore", "Back", "Back", "Play", "Metroidvania", "Continue"]);
    game.wait_for(PLAYING);
    assert_eq!(game.session().inputs().len(), further);
}
