//! Tests of each mode's own tools and generators in the workshop.

use bevy::prelude::*;
use levelsmith_catalog::{Content, Level};
use levelsmith_core::grid::cell;
use levelsmith_metroidvania::cave::room_of;
use levelsmith_platformer::symbol::Symbol;
use levelsmith_ui::input::Stick;

use super::{page, play_and_save, proof, stroke, workbench, workshop};
use crate::features::workshop::WORKSHOP;
use crate::features::workshop::inspector::ProofState;
use crate::tests::harness::Game;

fn chord(game: &mut Game, key: KeyCode) {
    game.key(KeyCode::ControlLeft, true);
    game.tap(key, GamepadButton::Mode);
    game.key(KeyCode::ControlLeft, false);
}

fn generate(game: &mut Game, button: &str) {
    let before = page(game).level;
    game.choose(&[button]);
    game.wait_until("the generator", |game| workbench(game).generating.is_none());
    assert_ne!(page(game).level, before, "{button}: {}", game.toasts());
}

/// Proves, plays and saves the level, undoes and redoes all its edits, and reopens it from the Library. Returns the
/// saved level.
fn see_through(game: &mut Game) -> Level {
    let (saved, made) = (play_and_save(game), page(game));
    let mut steps = 0;
    while workbench(game).history.can_step(true) {
        chord(game, KeyCode::KeyZ);
        steps += 1;
    }
    let first = page(game).level;
    (0..steps).for_each(|_| chord(game, KeyCode::KeyY));
    assert_eq!(page(game), made);
    game.choose(&["New"]);
    assert_eq!(page(game).level, first);
    game.choose(&["Open", "My level"]);
    assert_eq!((game.screen(), page(game).level), (WORKSHOP, made.level));
    saved
}

#[test]
fn a_lift_is_painted_over_a_gap_that_no_jump_spans() {
    let mut game = workshop("Platformer");
    stroke(&mut game, "Erase", [6.5, 13.5], [21.5, 15.5]);
    assert!(matches!(proof(&mut game), ProofState::NotFound(why) if why.contains("16 tiles wide")));
    game.focus_on("Tools");
    game.nudge(Stick::Right);
    stroke(&mut game, "Track", [7.5, 13.5], [20.5, 13.5]);
    stroke(&mut game, "Lift", [7.5, 13.5], [9.5, 13.5]);
    stroke(&mut game, "Hidden life", [4.5, 5.5], [4.5, 5.5]);
    let Content::Platformer(course) = see_through(&mut game).content else { panic!("it is of another mode") };
    assert_eq!([cell(8, 13), cell(4, 5)].map(|at| course.tiles[at]), [Symbol::LIFT, Symbol::HIDDEN_LIFE]);
}

#[test]
fn a_course_is_painted_and_a_wall_too_high_is_named() {
    let mut game = workshop("Platformer");
    stroke(&mut game, "Erase", [10.5, 13.5], [12.5, 15.5]);
    stroke(&mut game, "Walker", [18.5, 12.5], [18.5, 12.5]);
    let before = page(&game).level;
    stroke(&mut game, "Stone", [21.5, 12.5], [21.5, 1.5]);
    assert_eq!(proof(&mut game), ProofState::NotFound(": no jump gets past the wall in column 22".to_owned()));
    game.choose(&["Undo"]);
    assert_eq!(page(&game).level, before);
    let Content::Platformer(course) = see_through(&mut game).content else { panic!("it is of another mode") };
    assert_eq!(
        [cell(11, 14), cell(13, 14), cell(18, 12)].map(|at| course.tiles[at]),
        [Symbol::AIR, Symbol::GROUND, Symbol::WALKER]
    );
}

#[test]
fn passes_add_up_to_the_generated_course_and_a_stretch_alone_is_made_again() {
    let tiles =
        |game: &Game| if let Content::Platformer(course) = page(game).level { course.tiles } else { unreachable!() };
    let mut game = workshop("Platformer");
    generate(&mut game, "Generate the level");
    let whole = tiles(&game);
    generate(&mut game, "Pass");
    assert!(tiles(&game).iter().all(|(_, symbol)| [Symbol::AIR, Symbol::GROUND].contains(symbol)));
    game.nudge(Stick::Left);
    game.wait_until("the last pass", |game| workbench(game).generating.is_none());
    assert_eq!(tiles(&game), whole);
    stroke(&mut game, "Select", [6.5, 3.0], [23.5, 3.0]);
    generate(&mut game, "Generate the stretch");
    assert!(tiles(&game).iter().all(|(at, symbol)| (6..=23).contains(&at.col) || *symbol == whole[at]));
    assert!(!workbench(&game).inspector.analysis.figures.is_empty());
}

#[test]
fn moving_parts_and_a_tip_are_placed_and_set_up() {
    let mut game = workshop("Co-op");
    stroke(&mut game, "Wall", [20.3, 1.1], [20.7, 15.7]);
    stroke(&mut game, "Gate", [20.3, 15.9], [20.7, 18.9]);

    stroke(&mut game, "Plate", [3.0, 17.0], [3.0, 17.0]);
    stroke(&mut game, "Move", [3.0, 18.9], [2.6, 15.0]);
    stroke(&mut game, "Crate", [28.0, 18.0], [28.0, 18.0]);
    stroke(&mut game, "Circle's elevator", [5.0, 3.0], [9.0, 3.4]);
    game.choose(&["Goes to and fro"]);
    game.focus_on("Starts after");
    game.nudge(Stick::Right);
    stroke(&mut game, "Track", [7.0, 3.2], [11.0, 3.2]);
    stroke(&mut game, "Tip", [15.0, 6.0], [15.0, 6.0]);
    game.click("Tip text", 0.9);
    game.type_text("Stay put");
    game.tap(KeyCode::Enter, GamepadButton::South);
    game.choose(&["Done"]);
    let level = see_through(&mut game);
    let room = level.room().unwrap();
    let (gate, elevator) = (&room.gates[0], room.elevators[0]);
    assert_eq!(
        (gate.to[1], &gate.plates[..], room.crates.len()),
        (gate.from[1] - gate.size[1], &[[112.0, 760.0]][..], 1)
    );
    assert_eq!((elevator.to[0] - elevator.from[0], elevator.diamonds_needed, elevator.repeats), (160.0, 1, false));
    assert_eq!(room.tips[0].text, "Stay put");
}

#[test]
fn a_room_is_painted_filled_by_the_dials_and_exported_with_them() {
    let mut game = workshop("Co-op");
    stroke(&mut game, "Wall", [22.1, 15.1], [26.0, 17.3]);
    stroke(&mut game, "Wall", [26.3, 15.1], [30.9, 17.3]);
    stroke(&mut game, "Yellow barrier", [2.0, 12.0], [5.0, 12.5]);
    stroke(&mut game, "Move", [24.0, 14.0], [20.0, 12.0]);
    for overlay in ["fits", "reaches", "jump", "takes both"] {
        game.choose(&["Overlay"]);
        game.wait_until(overlay, |game| {
            workbench(game)
                .inspector
                .analysis
                .overlay
                .as_ref()
                .is_some_and(|(sketch, _)| sketch.caption.contains(overlay))
        });
    }
    game.focus_on("Collaboration");
    (0..5).for_each(|_| game.nudge(Stick::Left));
    generate(&mut game, "Regenerate until matching");
    let level = see_through(&mut game);
    let room = level.room().unwrap();
    assert_eq!(
        (room.obstacles.len(), room.dials.unwrap().collaboration, level.metric("zone_collaboration")),
        (2, -0.5, Some(-0.5))
    );

    game.choose(&["Add a level", "Export", "Save here"]);
    game.wait_until("the export", |game| game.toasts().contains("Exported"));
    let world = Level::load(game.home.path().join("exports/coop-my-level.xml")).unwrap();
    assert_eq!(
        (world.len(), world[0].room().unwrap().dials, &world[0].room().unwrap().diamonds),
        (2, room.dials, &room.diamonds)
    );
}

#[test]
fn a_puzzle_is_picked_from_the_gallery_and_dragging_a_part_moves_its_windows() {
    let mut game = workshop("Rope");
    game.choose(&["Beat 2", "Add an event", "Event 3", "Event 3"]);
    let bare = page(&game).level;
    while page(&game).level == bare {
        game.choose(&["Design 1"]);
    }
    proof(&mut game);
    game.wait_until("the windows", |game| workbench(game).inspector.analysis.presses.len() == 3);
    let (puzzle, windows) =
        (page(&game).to_level().puzzle().unwrap().clone(), workbench(&game).inspector.analysis.presses.clone());
    assert_eq!(puzzle.timeline.unwrap().to_string(), "rope_cut(600) rope_cut(600) bubble_pop(600) feed(0)");
    let [x, y] = puzzle.parts[windows[2].part].at().into();
    stroke(&mut game, "Move", [x, y], [x + 0.2, y + 0.1]);
    game.wait_until("other windows", |game| {
        ![&windows, &Vec::new()].contains(&&workbench(game).inspector.analysis.presses)
    });
    see_through(&mut game);
}

#[test]
fn every_part_has_a_tool_and_the_track_keeps_to_the_parts() {
    let mut game = workshop("Rope");
    let puzzle = |game: &Game| page(game).to_level().puzzle().unwrap().clone();
    let track = |game: &Game| puzzle(game).timeline.unwrap().kinds();
    stroke(&mut game, "Erase", [12.0, 4.0], [12.0, 4.0]);
    assert_eq!((puzzle(&game).parts.len(), track(&game).len()), (1, 1));
    for (tool, from, to) in [
        ("Trolley", [20.4, 4.3], [26.0, 4.0]),
        ("Star", [24.0, 11.0], [24.0, 11.0]),
        ("Fuse", [24.3, 11.0], [24.3, 16.0]),
        ("Hoops", [4.0, 14.0], [4.0, 4.0]),
        ("Wasp", [8.0, 15.0], [14.0, 15.0]),
        ("Hourglass", [29.0, 9.0], [29.0, 9.0]),
        ("Elastic", [13.0, 3.0], [13.0, 7.0]),
        ("Move", [4.0, 4.0], [6.0, 4.0]),
        ("Move", [20.0, 4.0], [19.0, 4.0]),
    ] {
        stroke(&mut game, tool, from, to);
    }
    let parts = puzzle(&game).parts;
    assert_eq!(track(&game), parts.iter().map(|part| part.kind()).collect::<Vec<_>>());
    let is_near = |a: levelsmith_core::geometry::Vec2, b: [f32; 2]| a.distance(b.into()) < 0.2;
    assert!(parts.len() == 7 && parts[0].at() == parts[1].at() && is_near(parts[1].at(), [19.0, 4.0]));
    assert!(parts[2].at() == puzzle(&game).stars[0].into() && is_near(parts[3].other_end().unwrap(), [6.0, 4.0]));
    proof(&mut game);
    game.wait_until("plain words", |game| workbench(game).inspector.analysis.figures.contains("a test bot"));
}

#[test]
fn evolution_finishes_a_cave_round_its_locked_rooms() {
    let mut game = workshop("Metroidvania");
    let cave = |game: &Game| page(game).to_level().cave().unwrap().clone();
    stroke(&mut game, "Swap", [30.0, 18.0], [50.0, 18.0]);
    stroke(&mut game, "Swap", [30.0, 18.0], [30.0, 18.0]);
    stroke(&mut game, "Wall", [38.5, 20.0], [38.5, 20.0]);
    let from = cave(&game).powerups[0].at;
    stroke(&mut game, "Move", [from.col as f32, from.row as f32], [46.0, 21.0]);
    let edited = cave(&game);
    assert_eq!(page(&game).locks, [cell(2, 1)]);
    generate(&mut game, "Evolve the rest");
    let level = see_through(&mut game);
    let evolved = level.cave().unwrap();
    let is_inside_lock = |at| room_of(at) == cell(2, 1) && (41..59).contains(&at.col);
    assert!(evolved.tiles.iter().all(|(at, tile)| !is_inside_lock(at) || *tile == edited.tiles[at]));
    assert_eq!((evolved.powerups[0], level.metric("dead_ends")), (edited.powerups[0], Some(0.0)));
}

#[test]
fn a_cave_takes_tiles_abilities_enemies_and_a_guardian() {
    let mut game = workshop("Metroidvania");
    let next_tools = |game: &mut Game| {
        game.focus_on("Tools");
        game.nudge(Stick::Right);
    };
    next_tools(&mut game);
    stroke(&mut game, "Dig", [21.5, 13.5], [38.5, 23.5]);
    stroke(&mut game, "Rock", [21.5, 23.5], [38.5, 23.5]);
    stroke(&mut game, "Ivy", [22.5, 15.5], [22.5, 20.5]);
    next_tools(&mut game);
    stroke(&mut game, "Claws", [24.5, 18.5], [24.5, 18.5]);
    next_tools(&mut game);
    game.focus_on("Turret");
    game.nudge(Stick::Right);
    for (tool, col) in [("Enemy", 27.5), ("Guardian", 30.5), ("Ward", 33.5), ("Vent", 36.5)] {
        stroke(&mut game, tool, [col, 18.5], [col, 18.5]);
    }
    let level = page(&game).to_level();
    let cave = level.cave().unwrap();
    assert!(cave.tiles[cell(22, 17)] == levelsmith_metroidvania::tile::Tile::Ivy && cave.archetypes[0].turret);
    let placed = [
        cave.powerups.last().unwrap().at,
        cave.enemies.last().unwrap().at,
        cave.guardians[0].at,
        cave.guardians[0].wards[0],
        cave.hazards[0].at,
    ];
    assert_eq!(placed, [24, 27, 30, 33, 36].map(|col| cell(col, 22)));
    stroke(&mut game, "Remove", [30.5, 22.5], [30.5, 22.5]);
    assert!(page(&game).to_level().cave().unwrap().guardians.is_empty());
}
