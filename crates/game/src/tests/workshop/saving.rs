//! Tests of what the workshop's Save replaces, and of what becomes of a draft.

use levelsmith_catalog::{Mode, Recipe};

use super::{enter, page, stroke, workbench, workshop};
use crate::levels::Library;
use crate::play::PLAYING;
use crate::tests::harness::Game;
use crate::tests::persistence::{add_to_library, binned, flat_level, own_levels, restore};

fn draw_coin(game: &mut Game, column: f32) {
    stroke(game, "Coin", [column, 9.5], [column, 9.5]);
}

fn add_to_name(game: &mut Game, ending: &str) {
    game.choose(&["Name"]);
    game.type_text(ending);
    game.back();
}

#[test]
fn a_draft_whose_level_was_removed_never_replaces_a_friends_level_of_that_name() {
    let mut game = workshop("Platformer");
    game.choose(&["Save", "Back", "Library", "My level"]);
    game.wait_for(PLAYING);
    game.pause();
    game.choose(&["Remove from Library", "Remove it"]);
    add_to_library(&mut game, flat_level("My level", 9));
    let mut game = game.relaunch();
    enter(&mut game, "Platformer");
    game.choose(&["Save"]);
    assert!(own_levels(&game) == ["My level"; 2] && game.get::<Library>().holds(&flat_level("My level", 9)));
}

#[test]
fn the_screen_says_what_save_replaces_and_save_as_keeps_both() {
    let mut game = workshop("Platformer");
    let announced = |game: &Game| workbench(game).describe_saving(game.get());
    assert!(announced(&game).starts_with("Save adds"));
    game.choose(&["Save", "Generate the level"]);
    game.wait_until("the generator", |game| workbench(game).generating.is_none());
    add_to_name(&mut game, " 2");
    assert!(announced(&game).starts_with("Save replaces “My level”"));
    game.choose(&["Save"]);
    assert_eq!((own_levels(&game), binned(&mut game)), (vec!["My level 2".to_owned()], vec!["My level".to_owned()]));
    game.choose(&["Save as"]);
    game.type_text("3");
    game.choose(&["Save a new level"]);
    assert!(announced(&game).starts_with("Save replaces “My level 23”"));
    assert_eq!(own_levels(&restore(game, "My level")), ["My level", "My level 2", "My level 23"]);
}

#[test]
fn saving_an_own_level_that_was_opened_makes_no_twin() {
    let mut game = workshop("Platformer");
    add_to_library(&mut game, flat_level("Mine", 30));
    game.choose(&["Open", "Mine"]);
    add_to_name(&mut game, "!");
    game.choose(&["Save"]);
    assert_eq!(own_levels(&game), ["Mine!"]);
}

#[test]
fn undo_changes_only_the_level() {
    let mut game = workshop("Platformer");
    let blank = page(&game).level;
    draw_coin(&mut game, 6.5);
    add_to_name(&mut game, " 2");
    game.choose(&["Save", "Undo", "Save"]);
    assert_eq!((page(&game).name.as_str(), page(&game).level), ("My level 2", blank));
    assert_eq!(own_levels(&game), ["My level 2"]);
}

#[test]
fn unsaved_work_that_new_replaced_is_restored_after_a_restart() {
    let mut game = workshop("Platformer");
    draw_coin(&mut game, 6.5);
    add_to_name(&mut game, " 2");
    let drawn = page(&game).level;
    game.choose(&["New"]);
    let mut game = restore(game, "My level 2");
    enter(&mut game, "Platformer");
    assert_eq!(page(&game).level, drawn);
}

#[test]
fn two_copies_of_the_game_draw_in_one_draft_and_lose_neither_stroke() {
    let mut first = workshop("Platformer");
    let mut second = first.second_copy();
    enter(&mut second, "Platformer");
    draw_coin(&mut first, 6.5);
    second.wait_seconds(1);
    assert_eq!(page(&second).level, page(&first).level);

    // Now neither instance sees the other's stroke before it makes its own.
    second.choose(&["Coin"]);
    draw_coin(&mut first, 8.5);
    let firsts = page(&first).level;
    second.set_frame_rate(1000);
    super::drag(&mut second, [10.5, 9.5], [10.5, 9.5]);
    let seconds = page(&second).level;
    [&mut second, &mut first].into_iter().for_each(|game| game.wait_seconds(1));
    assert_eq!((page(&first).level, page(&second).level), (seconds.clone(), seconds));
    let mut game = restore(first, "My level");
    enter(&mut game, "Platformer");
    assert_eq!(page(&game).level, firsts);
}

#[test]
fn a_text_export_that_would_be_trivial_is_refused_with_the_cause() {
    let mut game = workshop("Platformer");
    add_to_library(
        &mut game,
        Recipe::new(Mode::Platformer, 1).with_dial("place", "tower").unwrap().generate().unwrap(),
    );
    let name = own_levels(&game).remove(0);
    game.choose(&["Open", &name, "Export", "Save here"]);
    game.wait_until("the refusal", |game| game.toasts().contains("style=paper"));
    assert!(!game.home.path().join("exports").exists());
}
