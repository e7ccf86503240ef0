//! Caves in the workshop.

use std::sync::Arc;

use bevy_egui::egui::{Pos2, Rect, vec2};

use crate::art::metroidvania::{cels, foot_of};
use crate::art::picture::Pictured;
use crate::art::platformer::cels::hero;
use crate::base::grid::{Cell, cell};
use crate::base::mode_level::ModeLevel;
use crate::base::replay::Replay;
use crate::catalog::{Content, Level, Mode, Recipe, shipped};
use crate::game::ui::theme::GOLD;
use crate::game::workshop::craft::{Craft, Desk, Glyph, Insight, Point, Tool, figures};
use crate::game::workshop::document::Page;
use crate::metroidvania::cave::{Cave, room_of};
use crate::metroidvania::generator::stage_overlay;
use crate::metroidvania::tile::{ROOM_COLS, ROOM_ROWS};
use crate::platformer::sim::hero::Power as Outfit;

const SIZES: [&str; 5] = ["3x3", "4x3", "4x4", "5x4", "6x5"];
const TOOLS: [(&str, &str, Glyph); 4] = [
    ("Swap", "drag one room onto another, or click one for its next shape.", Glyph::Swap),
    ("Lock", "evolution leaves a locked room as it is.", Glyph::Lock),
    ("Move", "drag a power-up, the start or the exit. That locks its new room.", Glyph::Move),
    ("Wall", "click by a wall to open it, put a door in it, or shut it.", Glyph::Doorway),
];

struct Miner {
    seed: u64,
    size: usize,
    difficulty_percent: i32,
}

pub(super) fn new() -> Box<dyn Craft> {
    Box::new(Miner { seed: 1, size: 1, difficulty_percent: 40 })
}

fn cave(content: &mut Content) -> &mut Cave {
    if let Content::Metroidvania(cave) = content { cave } else { unreachable!("a mode is given only its own levels") }
}

impl Craft for Miner {
    fn blank(&self) -> Content {
        shipped::levels(Mode::Metroidvania).swap_remove(1).content
    }

    fn tools(&self) -> Vec<Tool> {
        TOOLS.map(|(name, help, glyph)| Tool { name, help, icon: glyph.icon(), cells: None }).into()
    }

    fn stride(&self) -> f32 {
        2.0
    }

    fn apply(&mut self, page: &mut Page, tool: usize, stroke: [Point; 2]) -> Result<(), String> {
        let (cave, [from, to]) = (cave(&mut page.level), stroke.map(|[x, y]| cell(x as i32, y as i32)));
        let is_locked = |at: Cell| page.locks.contains(&room_of(at));
        match TOOLS[tool].2 {
            Glyph::Lock if is_locked(to) => page.locks.retain(|&room| room != room_of(to)),
            Glyph::Lock => page.locks.push(room_of(to)),
            Glyph::Move => {
                let at = cave.move_landmark(from, to).ok_or("there is no power-up, start or exit there")?;
                page.locks.extend((!is_locked(at)).then(|| room_of(at)));
            }
            Glyph::Swap => cave.swap_rooms(room_of(from), room_of(to))?,
            _ => cave.change_wall(to)?,
        }
        Ok(())
    }

    fn draw(&mut self, desk: &mut Desk) {
        for room in desk.page.locks.clone() {
            let corner = |more: i32| {
                (desk.place)([((room.col + more) * ROOM_COLS) as f32, ((room.row + more) * ROOM_ROWS) as f32])
            };
            let rect = Rect::from_min_max(corner(0), corner(1)).shrink(2.0);
            desk.mark(rect, GOLD);
            desk.gui.icon(rect.left_top() + vec2(16.0, 16.0), 24.0, Glyph::Lock.cel());
        }
        // At this size the cave's own are too small to find.
        let own = cave(&mut desk.page.level);
        let ends = [(own.start, hero(Outfit::Small, 0), 52.0), (own.exit, cels::EXIT, 30.0)];
        for (at, cel, height) in own.powerups.iter().map(|spot| (spot.at, cels::power(spot.power), 44.0)).chain(ends) {
            desk.gui.icon((desk.place)(foot_of(at)) - vec2(0.0, height / 2.0), height, cel);
        }
        desk.slider("Difficulty", &format!("{}%", self.difficulty_percent), &mut self.difficulty_percent, 0..=100, 10);
        desk.seed(&mut self.seed);
        let (difficulty, seed) = (self.difficulty_percent as f32 / 100.0, self.seed);
        if desk.button("Evolve the rest") {
            let (own, locks) = (cave(&mut desk.page.level).clone(), desk.page.locks.clone());
            self.seed = seed.wrapping_add(1);
            desk.generate(move |job| match own.evolve_round(&locks, difficulty, seed, job) {
                Ok(made) => Ok((
                    Level {
                        name: made.name,
                        code: None,
                        content: Content::Metroidvania(made.level),
                        solution: Some(made.solution),
                    },
                    None,
                )),
                Err(fault) => Err(format!("evolution came to no sound cave: {fault}. Try again, or lock fewer rooms.")),
            });
        }
        desk.choice("Size", &SIZES, &mut self.size);
        if desk.button("Generate a new cave") {
            let recipe = Recipe::new(Mode::Metroidvania, seed)
                .with_dial("size", SIZES[self.size])
                .and_then(|recipe| recipe.with_difficulty(difficulty.into()));
            desk.page.locks.clear();
            desk.generate(move |job| {
                recipe
                    .clone()
                    .and_then(|recipe| recipe.generate_in(job))
                    .map(|level| (level, None))
                    .map_err(|error| error.to_string())
            });
        }
    }

    fn look(&self) -> (usize, fn(&Level, usize) -> Insight) {
        const NAMES: [(&str, &str); 5] = [
            ("difficulty", "Difficulty"),
            ("powerups", "Power-ups"),
            ("opening_powerups", "Of which open new ground"),
            ("traces", "Traces"),
            ("dead_ends", "Dead ends"),
        ];
        (0, |level, _| {
            let overlay = level
                .cave()
                .map(|cave| (Arc::new(stage_overlay(cave)), Rect::from_min_max(Pos2::ZERO, cave.extent().into())));
            Insight { figures: figures(level, &NAMES), overlay, ..Insight::default() }
        })
    }

    fn how_far(&self) -> fn(&Level, &Replay) -> String {
        |level, inputs| {
            let told = |cave: &Cave| {
                format!(
                    "took {} of {} power-ups",
                    inputs.play(cave.start(), |_| {}).powerups_taken(),
                    cave.powerups.len()
                )
            };
            level.cave().map(told).unwrap_or_default()
        }
    }
}
