//! The workshop's editor for caves.

use std::sync::Arc;

use bevy_egui::egui::vec2;
use levelsmith_art::metroidvania::{cels, foot_of};
use levelsmith_art::picture::Paintable;
use levelsmith_art::platformer::cels::hero;
use levelsmith_catalog::sent::SentRecipe;
use levelsmith_catalog::{Content, Level, Mode, Recipe, shipped};
use levelsmith_core::grid::{Cell, cell};
use levelsmith_core::mode_level::ModeLevel;
use levelsmith_core::replay::Replay;
use levelsmith_metroidvania::cave::{Cave, MAX_ARCHETYPES, Movement, STARTING_HEARTS, room_of};
use levelsmith_metroidvania::generator::{TEMPLATES_REVISION, stage_overlay};
use levelsmith_metroidvania::sim::enemies::Attack;
use levelsmith_metroidvania::tile::{ROOM_COLS, ROOM_ROWS};
use levelsmith_platformer::sim::hero::Power as Outfit;
use levelsmith_ui::gui::Gui;
use levelsmith_ui::gui::theme::GOLD;
use levelsmith_ui::jobs::{Job, JobContext, JobQueue};
use serde::{Deserialize, Serialize};

use super::cave_tools::{CaveToolAction, ENEMIES, FINDS, ROOMS, SETS, tools};
use super::{Editor, EditorPanel, GENERATOR_QUEUE, Generated, Glyph, LevelAnalysis, Point, Tool, figures};
use crate::features::workshop::document::Page;

const SIZES: [&str; 7] = ["3x3", "4x3", "4x4", "5x4", "6x5", "6x8", "6x10"];
/// The index in `SIZES` of the smallest cave that can be carved.
const SMALLEST_CARVED_SIZE: usize = 3;
/// The styles of cave on offer. Only a cave of templates can have its rooms swapped, or be evolved round locked rooms.
const STYLES: [&str; 2] = ["Templates", "Carved"];
const KINDS: [&str; MAX_ARCHETYPES] = ["1", "2", "3", "4", "5", "6"];
const MOVEMENTS: [(&str, Movement); 3] =
    [("Stands", Movement::Static), ("Patrols", Movement::Patrols), ("Flies", Movement::Flies)];

/// The state of the cave editor's panel. Its choices are indices into the lists of options.
pub(super) struct CaveEditor {
    /// The index in `SETS` of the set of tools that is shown.
    set: usize,
    archetype: usize,
    style: usize,
    seed: u64,
    size: usize,
    difficulty_percent: i32,
}

impl Default for CaveEditor {
    fn default() -> Self {
        Self { set: ROOMS, archetype: 0, style: 0, seed: 1, size: 1, difficulty_percent: 40 }
    }
}

/// A background job that generates a whole cave, or evolves the rooms of one that are not locked.
#[derive(Serialize, Deserialize)]
enum GenerateCave {
    Whole(SentRecipe),
    Unlocked { cave: Box<Cave>, locks: Vec<Cell>, difficulty: f32, seed: u64 },
}

impl Job for GenerateCave {
    type Reply = Generated;

    const QUEUE: JobQueue = GENERATOR_QUEUE;

    fn run(self, link: &JobContext<Generated>) -> Result<Generated, String> {
        match self {
            Self::Whole(recipe) => recipe.0.generate_in(link).map(Into::into).map_err(|error| error.to_string()),
            Self::Unlocked { cave, locks, difficulty, seed } => match cave.evolve_round(&locks, difficulty, seed, link)
            {
                Ok(made) => {
                    let content = Content::Metroidvania(made.level);
                    Ok(Level { name: made.name, code: None, content, solution: Some(made.solution) }.into())
                }
                Err(fault) => Err(format!("evolution came to no sound cave: {fault}. Try again, or lock fewer rooms.")),
            },
        }
    }
}

fn cave(content: &mut Content) -> &mut Cave {
    if let Content::Metroidvania(cave) = content { cave } else { unreachable!("a mode is given only its own levels") }
}

impl CaveEditor {
    fn offer_archetypes(&mut self, gui: &mut Gui, cave: &mut Cave) {
        gui.pick("Kind", &KINDS, &mut self.archetype);
        let before = cave.archetype(self.archetype as u8);
        let (mut archetype, mut movement) = (before, before.movement as usize);
        gui.pick("It", &MOVEMENTS.map(|it| it.0), &mut movement);
        archetype.movement = MOVEMENTS[movement].1;
        for attack in Attack::ALL {
            let mut choice = usize::from(archetype.has(attack));
            gui.pick(attack.descriptor().name, &["No", "Yes"], &mut choice);
            archetype.set(attack, choice == 1);
        }
        if archetype != before {
            *cave.archetype_mut(self.archetype as u8) = archetype;
        }
    }
}

impl Editor for CaveEditor {
    fn blank(&self) -> Content {
        let is_of_templates = |level: &Level| level.cave().is_some_and(|cave| cave.guardians.is_empty());
        shipped::levels(Mode::Metroidvania)
            .into_iter()
            .filter(is_of_templates)
            .nth(1)
            .expect("several are shipped")
            .content
    }

    fn tools(&self) -> Vec<Tool> {
        tools(self.set, self.archetype as u8).into_iter().map(|(tool, _)| tool).collect()
    }

    fn stride(&self) -> f32 {
        if self.set == ROOMS { 2.0 } else { 1.0 }
    }

    fn apply(&mut self, page: &mut Page, tool: usize, stroke: [Point; 2]) -> Result<(), String> {
        let (cave, [from, to]) = (cave(&mut page.level), stroke.map(|[x, y]| cell(x as i32, y as i32)));
        let is_locked = |at: Cell| page.locks.contains(&room_of(at));
        let Some((_, action)) = tools(self.set, self.archetype as u8).into_iter().nth(tool) else { return Ok(()) };
        match action {
            CaveToolAction::Lock if is_locked(to) => page.locks.retain(|&room| room != room_of(to)),
            CaveToolAction::Lock => page.locks.push(room_of(to)),
            CaveToolAction::Move => {
                let at = cave.move_landmark(from, to).ok_or("there is no power-up, start or exit there")?;
                page.locks.extend((!is_locked(at)).then(|| room_of(at)));
            }
            CaveToolAction::Swap => cave.swap_rooms(room_of(from), room_of(to))?,
            CaveToolAction::Wall => cave.change_wall(to)?,
            CaveToolAction::Paint(tile) => cave.paint(from, to, tile)?,
            CaveToolAction::FloorId(thing) => cave.place(thing, to)?,
            CaveToolAction::Remove => cave.remove_things(to),
        }
        Ok(())
    }

    fn draw(&mut self, gui: &mut Gui, panel: &mut EditorPanel) {
        for room in panel.page.locks.clone() {
            let corners =
                [0, 1].map(|more| [((room.col + more) * ROOM_COLS) as f32, ((room.row + more) * ROOM_ROWS) as f32]);
            let rect = panel.mark(gui, corners, GOLD);
            gui.icon(rect.left_top() + vec2(16.0, 16.0), 24.0, Glyph::Lock.cel());
        }
        // At this zoom the power-ups, the start and the exit are too small to find, so they get icons.
        let own = cave(&mut panel.page.level);
        let ends = [(own.start, hero(Outfit::Small, 0), 52.0), (own.exit, cels::EXIT, 30.0)];
        for (at, cel, height) in own.powerups.iter().map(|spot| (spot.at, cels::power(spot.power), 44.0)).chain(ends) {
            gui.icon((panel.place)(foot_of(at)) - vec2(0.0, height / 2.0), height, cel);
        }
        gui.pick("Tools", &SETS, &mut self.set);
        if self.set == ENEMIES {
            return self.offer_archetypes(gui, own);
        }
        if self.set == FINDS {
            let (step, _) = gui.stepper("Hearts", &own.starting_hearts.to_string());
            let hearts = own.starting_hearts.saturating_add_signed(step as i8);
            own.starting_hearts = hearts.clamp(*STARTING_HEARTS.start(), *STARTING_HEARTS.end());
            return;
        }
        gui.percent_slider("Difficulty", &mut self.difficulty_percent, 0..=100);
        gui.seed_field(&mut self.seed);
        let (difficulty, seed) = (self.difficulty_percent as f32 / 100.0, self.seed);
        if gui.button("Evolve the rest") {
            let (cave, locks) = (Box::new(cave(&mut panel.page.level).clone()), panel.page.locks.clone());
            self.seed = seed.wrapping_add(1);
            panel.generate(GenerateCave::Unlocked { cave, locks, difficulty, seed });
        }
        gui.pick("Size", &SIZES, &mut self.size);
        gui.pick("Rooms", &STYLES, &mut self.style);
        if STYLES[self.style] == "Carved" {
            self.size = self.size.max(SMALLEST_CARVED_SIZE);
        }
        if gui.button("Generate a new cave") {
            let recipe = Recipe::new(Mode::Metroidvania, seed)
                .with_dial("size", SIZES[self.size])
                .and_then(|recipe| recipe.with_difficulty(difficulty.into()));
            let mut recipe = recipe.expect("the dials are in range");
            if STYLES[self.style] == "Templates" {
                recipe.params.revision = TEMPLATES_REVISION;
            }
            panel.page.locks.clear();
            panel.generate(GenerateCave::Whole(SentRecipe(recipe)));
        }
    }

    fn measure(&self, level: &Level, _: usize) -> LevelAnalysis {
        const NAMES: [(&str, &str); 5] = [
            ("difficulty", "Difficulty"),
            ("powerups", "Power-ups"),
            ("opening_powerups", "Opening new ground"),
            ("traces", "Ways through"),
            ("dead_ends", "Dead ends"),
        ];
        let overlay = level.cave().map(|cave| (Arc::new(stage_overlay(cave)), [[0.0; 2], cave.extent()]));
        LevelAnalysis { figures: figures(level, &NAMES), overlay, ..LevelAnalysis::default() }
    }

    fn how_far(&self, level: &Level, inputs: &Replay) -> String {
        let told = |cave: &Cave| {
            format!("took {} of {} power-ups", inputs.play(cave.start(), |_| {}).powerups_taken(), cave.powerups.len())
        };
        level.cave().map(told).unwrap_or_default()
    }
}
