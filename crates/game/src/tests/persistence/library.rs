//! Tests of removing levels, and of the bin.

use levelsmith_catalog::Source;

use super::{add_to_library, binned, flat_level, own_levels, restore};
use crate::features::menus::MODES;
use crate::play::PLAYING;
use crate::tests::harness::Game;

fn remove(game: &mut Game, name: &str) {
    game.choose(&["Play", "Platformer", "Library", name]);
    game.wait_for(PLAYING);
    game.pause();
    game.choose(&["Remove from Library", "Remove it"]);
}

#[test]
fn of_two_levels_that_differ_only_in_name_the_chosen_one_is_removed_and_can_be_restored() {
    for (chosen, other) in [("Copy", "Original"), ("Original", "Copy")] {
        let mut game = Game::new();
        ["Original", "Copy"].into_iter().for_each(|name| add_to_library(&mut game, flat_level(name, 9)));
        remove(&mut game, chosen);
        assert_eq!((own_levels(&game), binned(&mut game)), (vec![other.to_owned()], vec![chosen.to_owned()]));
        let mut game = restore(game, chosen);
        assert!(own_levels(&game) == ["Copy", "Original"] && binned(&mut game).is_empty());
    }
}

#[test]
fn a_second_click_neither_removes_a_saved_level_nor_answers_a_question() {
    let mut game = Game::playing(Source::Level(flat_level("Mine", 9).into()));
    game.pause();
    game.click("Save to Library", 0.5);
    game.click("In the Library", 0.5);
    assert_eq!(own_levels(&game), ["Mine"]);

    let mut game = game.relaunch();
    game.choose(&["Play", "Platformer", "Library", "Mine"]);
    game.wait_for(PLAYING);
    game.pause();
    let place = game.rect_of("Remove from Library").center();
    game.click("Remove from Library", 0.5);
    assert!(game.rect_of("Remove it").contains(place), "the question has moved, so this no longer tests it");
    game.click_in_place();
    assert_eq!(own_levels(&game), ["Mine"]);
    game.wait_seconds(1);
    game.click_in_place();
    game.click_in_place();
    assert!(own_levels(&game).is_empty() && game.rect_of("Put it back").contains(place));

    // Back is in one place on every screen, and may be clicked in quick succession.
    game.choose(&["Leave"]);
    game.click("Back", 0.5);
    game.click_in_place();
    assert_eq!(game.screen(), MODES);
}

#[test]
fn the_bin_is_emptied_only_after_a_question() {
    let mut game = Game::new();
    add_to_library(&mut game, flat_level("Mine", 9));
    remove(&mut game, "Mine");
    let mut game = game.relaunch();
    game.choose(&["Saves", "Bin", "Empty the bin", "Cancel"]);
    assert_eq!(binned(&mut game), ["Mine"]);
    game.choose(&["Empty the bin", "Delete for good"]);
    assert!(game.labels() == ["Back"] && std::fs::read_dir(game.home.path().join("bin")).unwrap().count() == 0);
}
