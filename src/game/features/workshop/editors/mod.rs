//! What each mode brings to the workshop.

use std::sync::Arc;

use bevy_egui::egui::{Color32, Pos2, Rect};

use super::document::Page;
use super::stage::STAGE;
use crate::art::sheet::{Cel, Sheet};
use crate::base::job_control::JobControl;
use crate::base::replay::Replay;
use crate::base::sketch::Sketch;
use crate::catalog::{Content, Level};
use crate::game::jobs::Workers;
use crate::game::ui::{Gui, Thumbnails, area};

/// In tiles.
pub(crate) type Point = [f32; 2];
/// A new page, with what to tell the designer of it; or why there is none.
pub(crate) type Made = Result<(Page, Option<String>), String>;
pub(crate) type Task = Arc<dyn Fn(&JobControl) -> Made + Send + Sync>;

pub(crate) struct Tool {
    pub name: &'static str,
    pub help: &'static str,
    /// From the back to the front, each with its height as a share of the button's.
    pub icon: Vec<(Cel, f32)>,
    /// The side of the cells in which a stroke is shown as a box, and where they start; or nothing, if it is not.
    pub cells: Option<(f32, f32)>,
}

/// What takes too long to work out in a frame.
#[derive(Clone, Default)]
pub(crate) struct Insight {
    pub figures: String,
    /// With the tiles that it covers.
    pub overlay: Option<(Arc<Sketch>, Rect)>,
    /// For each press of the solution, the first tick at which it works, its own, and the last.
    pub windows: Vec<[u32; 3]>,
}

pub(crate) trait Craft: Send + Sync {
    fn blank(&self) -> Content;
    fn tools(&self) -> Vec<Tool>;
    /// How far a key moves the cursor, in tiles.
    fn stride(&self) -> f32;
    /// One stroke of a tool, from where it was pressed to where it is now.
    fn apply(&mut self, page: &mut Page, tool: usize, stroke: [Point; 2]) -> Result<(), String>;
    /// Draws its controls, and whatever it shows over the level.
    fn draw(&mut self, desk: &mut Desk);
    /// The level has a solution only if that wins. The number tells one look from another.
    fn look(&self) -> (usize, fn(&Level, usize) -> Insight);
    /// Of inputs that do not win: "took 2 of 4 diamonds".
    fn how_far(&self) -> fn(&Level, &Replay) -> String;
    /// The file format to export to.
    fn extension(&self) -> &'static str {
        "ron"
    }
}

/// A craft's view of the workshop during one frame.
pub(crate) struct Desk<'a> {
    pub gui: &'a mut Gui,
    pub thumbnails: &'a mut Thumbnails,
    pub workers: &'a Workers,
    /// What a craft changes here is an edit.
    pub page: Page,
    pub insight: &'a Insight,
    /// From tiles to the page.
    pub place: &'a dyn Fn(Point) -> Pos2,
    /// Started in the background. Any edit calls it off.
    pub task: Option<Task>,
    pub(super) rows_used: u8,
}

impl Desk<'_> {
    /// The next row of the column of controls.
    pub fn row(&mut self) -> Rect {
        self.rows_used += 1;
        area(944.0, 20.0 + 52.0 * f32::from(self.rows_used), 324.0, 40.0)
    }

    pub fn button(&mut self, label: &str) -> bool {
        let row = self.row();
        self.gui.button(row, label)
    }

    pub fn choice(&mut self, label: &str, names: &[&str], index: &mut usize) {
        let row = self.row();
        *index = self.gui.choice(row, label, names[*index], *index, names.len());
    }

    pub fn slider(
        &mut self,
        label: &str,
        shown: &str,
        value: &mut i32,
        range: std::ops::RangeInclusive<i32>,
        stride: i32,
    ) {
        let row = self.row();
        *value = self.gui.slider(row, label, shown, *value, range, stride);
    }

    pub fn seed(&mut self, seed: &mut u64) {
        let row = self.row();
        self.gui.seed_field(row, seed);
    }

    /// Outlines a part of the level, as far as that is in sight.
    pub fn mark(&self, rect: Rect, colour: Color32) {
        let rect = rect.intersect(STAGE);
        if rect.is_positive() {
            self.gui.fill(rect, 4.0, colour.gamma_multiply(0.12));
            self.gui.outline(rect, 4.0, 3.0, colour);
        }
    }

    /// The page keeps its name and its locks.
    pub fn generate(
        &mut self,
        make: impl Fn(&JobControl) -> Result<(Level, Option<String>), String> + Send + Sync + 'static,
    ) {
        let (name, locks) = (self.page.name.clone(), self.page.locks.clone());
        self.task = Some(Arc::new(move |job| {
            make(job).map(|(level, news)| (Page { name: name.clone(), locks: locks.clone(), ..Page::of(&level) }, news))
        }));
    }
}

/// These metrics of the level, under these names.
pub(crate) fn figures(level: &Level, names: &[(&str, &str)]) -> String {
    let metrics = level.metrics();
    let figure = |(key, name): &(&str, &str)| {
        metrics.get(key).map(|value| format!("{name} {}", (value * 100.0).round() / 100.0 + 0.0))
    };
    names.iter().filter_map(figure).collect::<Vec<_>>().join("   ·   ")
}

/// The columns of `ui/tools.svg`.
#[derive(Clone, Copy)]
pub(crate) enum Glyph {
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
}

impl Glyph {
    pub const fn cel(self) -> Cel {
        Sheet::new("ui/tools.svg", [1, 1]).cel(self as u8, 0)
    }

    pub fn icon(self) -> Vec<(Cel, f32)> {
        vec![(self.cel(), 0.85)]
    }
}
