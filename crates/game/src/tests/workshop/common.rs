//! Tests of what every mode's workshop has: keys, pads, names, drafts and files.

use bevy::prelude::*;
use levelsmith_catalog::{Level, Mode};
use levelsmith_ui::gui::Gui;
use levelsmith_ui::input::Stick;

use super::{enter, page, play_and_save, stroke, workbench, workshop};
use crate::features::workshop::WORKSHOP;
use crate::features::workshop::drafts::Draft;
use crate::features::workshop::inspector::ProofState;
use crate::tests::harness::Game;
use crate::tests::persistence::restore;

#[test]
fn every_workshop_is_used_by_keys_alone() {
    use_every_workshop(Game::new);
}

#[test]
fn every_workshop_is_used_by_pads_alone() {
    use_every_workshop(Game::with_pad);
}

/// Generates a level in each mode's workshop, draws in it, undoes and redoes that, and then plays and saves it.
fn use_every_workshop(new_game: fn() -> Game) {
    for (title, generator, way_to_tool) in [
        ("Platformer", "Generate the level", &["Coin"][..]),
        ("Co-op", "Generate a whole room", &["Tip"]),
        ("Rope", "Design 1", &["Spike"]),
        ("Metroidvania", "Generate a new cave", &["Tools", "Ledge"]),
    ] {
        let mut game = new_game();
        enter(&mut game, title);
        let blank = page(&game).level;
        // The rope gallery's designs become ready one by one.
        while page(&game).level == blank {
            game.choose(&[generator]);
            game.wait_until("the generator", |game| workbench(game).generating.is_none());
            assert_eq!(game.toasts(), "");
        }
        let generated = page(&game).level;
        game.choose(way_to_tool);
        game.choose(&["Level"]);
        (0..2).for_each(|_| game.tap(KeyCode::Enter, GamepadButton::South));
        game.back();
        let drawn = page(&game).level;
        assert_ne!(drawn, generated, "{title}: {}", game.toasts());
        for (button, expected) in [("Undo", &generated), ("Redo", &drawn)] {
            game.choose(&[button]);
            assert_eq!(&page(&game).level, expected);
        }
        play_and_save(&mut game);
    }
}

#[test]
fn a_pad_alone_draws_while_the_solver_is_at_work_and_the_draft_outlasts_a_kill() {
    let mut game = Game::with_pad();
    enter(&mut game, "Co-op");
    game.labels().iter().for_each(|label| game.focus_on(label));
    game.choose(&["Diamond", "Level"]);
    (0..22).for_each(|_| game.nudge(Stick::Up));
    for diamond in 2..5 {
        (0..2).for_each(|_| game.tap(KeyCode::Enter, GamepadButton::South));
        assert_eq!(page(&game).to_level().room().unwrap().diamonds.len(), diamond);
        assert_eq!(workbench(&game).inspector.proof, ProofState::Searching);
        (0..5).for_each(|_| game.nudge(Stick::Right));
    }
    game.tap(KeyCode::Enter, GamepadButton::LeftTrigger);
    let left = page(&game).level;
    let mut game = game.relaunch();
    enter(&mut game, "Co-op");
    assert_eq!((page(&game).to_level().room().unwrap().diamonds.len(), page(&game).level), (3, left));
}

#[test]
fn a_draft_and_dials_of_version_1_open_whole() {
    let samples = std::path::Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/samples"));
    let draft = Draft::read(&samples.join("draft-v1.ron")).unwrap().document;
    assert!(draft.pages[0].to_level().verify().won && draft.pages[0].level.mode() == Mode::Coop);
    let exported = Level::load(samples.join("export-v1.xml")).unwrap();
    assert_eq!(exported[0].room().unwrap().dials.unwrap().diamonds, 4);
}

#[test]
fn shortcuts_follow_the_letters_on_the_keys() {
    let mut game = workshop("Platformer");
    let blank = page(&game).level;
    stroke(&mut game, "Coin", [6.5, 9.5], [8.5, 9.5]);
    let edited = page(&game).level;
    // On a QWERTZ keyboard, Y and Z have swapped places.
    for (key, letter, expected) in [(KeyCode::KeyY, "z", &blank), (KeyCode::KeyZ, "y", &edited)] {
        game.key(KeyCode::ControlLeft, true);
        game.key_with_text(key, true, Some(letter));
        game.frames(2);
        [key, KeyCode::ControlLeft].into_iter().for_each(|key| game.key(key, false));
        game.frames(2);
        assert_eq!(&page(&game).level, expected);
    }
}

#[test]
fn a_shortcut_works_within_one_frame_and_does_not_move_the_focus() {
    let mut game = workshop("Platformer");
    let blank = page(&game).level;
    stroke(&mut game, "Coin", [6.5, 9.5], [8.5, 9.5]);
    let press_with_ctrl = |game: &mut Game, key, letter, frames_held| {
        game.key(KeyCode::ControlLeft, true);
        game.key_with_text(key, true, Some(letter));
        game.frames(frames_held);
        [key, KeyCode::ControlLeft].into_iter().for_each(|key| game.key(key, false));
        game.frames(2);
    };
    press_with_ctrl(&mut game, KeyCode::KeyZ, "z", 0);
    assert!(page(&game).level == blank);

    game.focus_on("Name");
    let focus = game.get::<Gui>().focus.index();
    press_with_ctrl(&mut game, KeyCode::KeyS, "s", 2);
    assert_eq!(game.get::<Gui>().focus.index(), focus);
}

#[test]
fn a_name_is_corrected_in_the_middle_while_the_mouse_wanders() {
    let mut game = workshop("Platformer");
    stroke(&mut game, "Coin", [6.5, 9.5], [8.5, 9.5]);
    let edited = page(&game).level;
    game.choose(&["Name"]);
    (0..5).for_each(|_| game.nudge(Stick::Left));
    game.type_text("last");
    game.point_at("New", 0.5);
    game.key_with_text(KeyCode::Space, true, Some(" "));
    game.key(KeyCode::Space, false);
    game.frames(2);
    assert!(page(&game).name == "My last level" && page(&game).level == edited, "{}", page(&game).name);

    // Pasting replaces the selected text.
    game.key(KeyCode::ShiftLeft, true);
    game.tap(KeyCode::End, GamepadButton::Mode);
    game.key(KeyCode::ShiftLeft, false);
    game.paste("word");
    game.back();
    assert_eq!((game.screen(), page(&game).name.as_str()), (WORKSHOP, "My last word"));
}

#[test]
fn a_pad_alone_names_a_level_exports_it_and_opens_the_file() {
    let mut game = Game::with_pad();
    enter(&mut game, "Rope");
    game.choose(&["Name", "Delete", "Space", "Shift", "X", "Cursor left", "Cursor left", "Shift", "r", "Done"]);
    assert_eq!(page(&game).name, "My lever X");
    game.choose(&["Export", "Save here", "New"]);
    assert_eq!(page(&game).name, "My level");

    // An existing file is replaced only after a confirmation, and the bin then keeps it.
    let exported = game.home.path().join("exports/rope-my-lever-x.ron");
    game.wait_until("the export", |_| exported.exists());
    let before = std::fs::read(&exported).unwrap();
    game.choose(&["Export", "rope-my-lever-x.ron", "Save here", "Cancel"]);
    assert_eq!(std::fs::read(&exported).unwrap(), before);
    game.choose(&["Save here", "Yes, replace it"]);
    game.wait_until("the new file", |_| std::fs::read(&exported).unwrap() != before);
    let mut game = restore(game, "rope-my-lever-x.ron");
    game.take_up_pad();
    enter(&mut game, "Rope");

    game.choose(&["Open", "Open a file…", "Levelsmith", "exports", "rope-my-lever-x-2.ron"]);
    game.wait_for(WORKSHOP);
    assert_eq!(page(&game).name, "My lever X");
}
