//! The [`Editor`] trait, through which each mode adds its tools and controls to the workshop.

mod cave;
mod cave_tools;
mod course;
mod paints;
mod presses;
mod puzzle;
mod room;
mod track;

use std::sync::Arc;

use bevy_egui::egui::{Color32, Pos2, Rect};
use levelsmith_art::figure::{Figure, View};
use levelsmith_art::sheet::{Cel, Sheet};
use levelsmith_catalog::sent::SentLevel;
use levelsmith_catalog::{Content, KnownMode, Level, Mode};
use levelsmith_core::replay::Replay;
use levelsmith_core::sketch::Sketch;
use levelsmith_ui::gui::Gui;
use levelsmith_ui::jobs::{Job, JobHandle, JobQueue, Workers};
use serde::{Deserialize, Serialize};

use super::document::Page;
use super::screen::Areas;
use crate::levels::Thumbnails;

const GENERATOR_QUEUE: JobQueue = JobQueue::single_threaded("workshop");

/// A position in the level, in tiles.
pub(crate) type Point = [f32; 2];

/// Creates the editor for a mode.
pub(super) fn of(mode: Mode) -> Box<dyn Editor> {
    match mode.known() {
        KnownMode::Platformer => Box::<course::CourseEditor>::default(),
        KnownMode::Coop => Box::<room::RoomEditor>::default(),
        KnownMode::Rope => Box::<puzzle::PuzzleEditor>::default(),
        KnownMode::Metroidvania => Box::<cave::CaveEditor>::default(),
    }
}

/// A level that a generator made for the workshop, with any warning for the designer.
#[derive(Serialize, Deserialize)]
pub(crate) struct Generated {
    pub level: SentLevel,
    pub warning: Option<String>,
}

impl From<Level> for Generated {
    fn from(level: Level) -> Self {
        Self { level: level.into(), warning: None }
    }
}

/// The name, the help text and the look of one of an editor's tools.
pub(super) struct Tool {
    pub name: &'static str,
    pub help: &'static str,
    /// The layers of the icon from back to front, each with its height as a share of the button's.
    pub icon: Vec<(Cel, f32)>,
    /// The cell size and the origin, in tiles, of the grid to which a stroke's box snaps. With `None`, no box is shown.
    pub cells: Option<(f32, f32)>,
    /// Whether the icon stands on the bottom edge of a cel that may be far larger than it.
    pub stands: bool,
}

impl Tool {
    fn new(name: &'static str, help: &'static str, icon: Vec<(Cel, f32)>) -> Self {
        Self { name, help, icon, cells: None, stands: false }
    }
}

/// An editor's measurements of a level, which take too long to compute in a frame.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct LevelAnalysis {
    pub figures: String,
    /// A picture to lay over the level, with the corners of the area that it covers.
    pub overlay: Option<(Arc<Sketch>, [Point; 2])>,
    /// The presses of a rope puzzle's solution.
    pub presses: Vec<presses::PressMark>,
}

/// One mode's part of the workshop: its tools, its controls and its measurements.
pub(super) trait Editor: Send + Sync {
    fn blank(&self) -> Content;
    fn tools(&self) -> Vec<Tool>;
    /// How far a key moves the cursor, in tiles.
    fn stride(&self) -> f32;
    /// Applies one stroke of a tool, from where it was pressed to where it is now. An error says why the stroke is
    /// refused.
    fn apply(&mut self, page: &mut Page, tool: usize, stroke: [Point; 2]) -> Result<(), String>;
    /// Draws the editor's controls from the top down, and whatever it shows over the level.
    fn draw(&mut self, gui: &mut Gui, panel: &mut EditorPanel);
    /// Measures a level. This runs in the background on a new editor, and the level has a solution only if that wins.
    fn measure(&self, level: &Level, overlay: usize) -> LevelAnalysis;
    /// Describes how far losing inputs get, such as "took 2 of 4 diamonds".
    fn how_far(&self, level: &Level, inputs: &Replay) -> String;

    /// The number of the overlay that is chosen.
    fn overlay(&self) -> usize {
        0
    }

    /// Copies the backdrop and props from the `earlier` figures. They depend on the level's fingerprint, and would
    /// otherwise change with every stroke.
    fn keep_scenery(&self, _figures: &mut Vec<Figure>, _earlier: &[Figure]) {}

    /// Adds figures for whatever is hidden during play.
    fn reveal(&self, _level: &Content, _view: &View, _figures: &mut Vec<Figure>) {}

    /// Whether one document may hold several levels.
    fn makes_worlds(&self) -> bool {
        false
    }

    /// The file formats to export to, the usual one first.
    fn extensions(&self) -> &'static [&'static str] {
        &["ron"]
    }
}

/// Keeps the earlier backdrop, for a level whose first figure is its backdrop.
fn keep_backdrop(figures: &mut [Figure], earlier: &[Figure]) {
    if let Some((new, old)) = figures.first_mut().zip(earlier.first()).filter(|(new, old)| new.centre == old.centre) {
        *new = *old;
    }
}

/// The parts of the workshop that an editor can use during one frame.
pub(super) struct EditorPanel<'a> {
    pub thumbnails: &'a mut Thumbnails,
    pub workers: &'a Workers,
    /// The page that is shown. Any change that the editor makes to it becomes an edit.
    pub page: Page,
    pub analysis: &'a LevelAnalysis,
    /// Converts a position in tiles to one in the window.
    pub place: &'a dyn Fn(Point) -> Pos2,
    pub areas: Areas,
    pub started: Option<JobHandle<Generated>>,
    /// A generated level that the designer chose to replace the page's.
    pub design: Option<Level>,
}

impl EditorPanel<'_> {
    /// Outlines the part of the level between these corners, as far as it is in sight, and returns the outline.
    fn mark(&self, gui: &Gui, corners: [Point; 2], colour: Color32) -> Rect {
        let rect = Rect::from_points(&corners.map(self.place)).shrink(1.0).intersect(self.areas.level);
        if rect.is_positive() {
            gui.fill(rect, 4.0, colour.gamma_multiply(0.12));
            gui.outline(rect, 4.0, 3.0, colour);
        }
        rect
    }

    /// Starts a job whose level will replace the page's.
    fn generate(&mut self, job: impl Job<Reply = Generated>) {
        self.started = Some(self.workers.submit(job));
    }
}

/// Formats a level's metrics as one line. `names` pairs the key of each metric with its label.
fn figures(level: &Level, names: &[(&str, &str)]) -> String {
    let metrics = level.metrics();
    let figure = |(key, name): &(&str, &str)| {
        metrics.get(key).map(|value| format!("{name} {}", (value * 100.0).round() / 100.0 + 0.0))
    };
    names.iter().filter_map(figure).collect::<Vec<_>>().join("   ·   ")
}

/// An icon of the sheet `ui/tools.svg`. Its value is its column.
#[derive(Clone, Copy)]
enum Glyph {
    Move,
    Erase,
    Select,
    Wall,
    Yellow,
    Green,
    Aim,
    Lock,
    Swap,
    Doorway,
    CirclesElevator = 11,
    RectanglesElevator,
    Gate,
    Plate,
    Track,
}

impl Glyph {
    const fn cel(self) -> Cel {
        Sheet::new("ui/tools.svg", [1, 1]).cel(self as u8, 0)
    }

    fn icon(self) -> Vec<(Cel, f32)> {
        vec![(self.cel(), 0.85)]
    }
}
