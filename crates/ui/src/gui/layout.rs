//! Flow layout. A screen nests [`Flow`]s, and each widget takes the next place in the innermost one.

use bevy_egui::egui::{Align, Id, LayerId, Layout, Margin, Rect, Ui, UiBuilder, Vec2, vec2};

use super::Gui;

/// The margin around a screen's body, with room for the heading above it and for the hints below.
const BODY_MARGIN: Margin = Margin { left: 40, right: 40, top: 108, bottom: 68 };
const DEFAULT_GAP: f32 = 16.0;
/// The width that is taken off each cell of a grid, so that rounding cannot wrap its last column.
const SLACK: f32 = 0.1;

/// The order in which a flow's places are taken.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    Down,
    Up,
    Across,
    Grid,
}

/// A rule for filling a rectangle with places for widgets: a column, a row or a grid. Lengths are in points.
#[derive(Clone, Copy)]
pub struct Flow {
    direction: Direction,
    /// The numbers of columns and rows that share the space equally.
    shares: Vec2,
    /// The greatest size of one place.
    max_cell: Vec2,
    gap: f32,
    margin: f32,
    /// The greatest size of the whole flow, which is centred in a larger space.
    max_size: Vec2,
}

impl Flow {
    const fn new(direction: Direction, shares: Vec2, max_cell: Vec2) -> Self {
        Self { direction, shares, max_cell, gap: DEFAULT_GAP, margin: 0.0, max_size: Vec2::INFINITY }
    }

    /// A column of rows of this height, filled from the top.
    pub const fn down(height: f32) -> Self {
        Self::new(Direction::Down, Vec2::ONE, vec2(f32::INFINITY, height))
    }

    /// A column of rows of this height, filled from the bottom.
    pub const fn up(height: f32) -> Self {
        Self { direction: Direction::Up, ..Self::down(height) }
    }

    /// A row of this many equal columns.
    pub const fn across(columns: usize) -> Self {
        Self::new(Direction::Across, vec2(columns as f32, 1.0), Vec2::INFINITY)
    }

    /// A grid of equal cells, filled row by row.
    pub const fn grid(columns: usize, rows: usize) -> Self {
        Self::new(Direction::Grid, vec2(columns as f32, rows as f32), Vec2::INFINITY)
    }

    /// Shrinks the rows, if necessary, so that this many fit.
    pub const fn fitting(self, rows: usize) -> Self {
        Self { shares: vec2(self.shares.x, rows as f32), ..self }
    }

    /// Sets the distance between neighbouring places.
    pub const fn gap(self, gap: f32) -> Self {
        Self { gap, ..self }
    }

    /// Sets the empty border inside the flow's space.
    pub const fn margin(self, margin: f32) -> Self {
        Self { margin, ..self }
    }

    /// Limits the flow's width, and centres it in a wider space.
    pub const fn width(self, most: f32) -> Self {
        Self { max_size: vec2(most, self.max_size.y), ..self }
    }

    /// Limits the flow's height, and centres it in a taller space.
    pub const fn height(self, most: f32) -> Self {
        Self { max_size: vec2(self.max_size.x, most), ..self }
    }

    fn outer(&self, space: Rect) -> Rect {
        Rect::from_center_size(space.center(), space.size().min(self.max_size))
    }
}

/// The stack of flows that are being filled.
#[derive(Default)]
pub(super) struct Nesting {
    /// The open flows, with the innermost last. Each has the default size of its places.
    open: Vec<(Ui, Vec2)>,
    /// The length along the flow that was set for the next place only.
    next_length: Option<f32>,
    /// The number of egui `Ui`s that were made in this frame, which gives each its id.
    opened: u32,
}

impl Gui {
    /// The part of the page between the heading and the hints.
    pub fn body(&self) -> Rect {
        self.page() - BODY_MARGIN
    }

    /// Lays out the widgets that `add` draws inside a rectangle.
    pub fn inside<R>(&mut self, space: Rect, flow: Flow, add: impl FnOnce(&mut Self) -> R) -> R {
        let rect = flow.outer(space).shrink(flow.margin);
        let layout = match flow.direction {
            Direction::Down => Layout::top_down(Align::Min),
            Direction::Up => Layout::bottom_up(Align::Min),
            Direction::Across => Layout::left_to_right(Align::Min),
            Direction::Grid => Layout::left_to_right(Align::Min).with_main_wrap(true),
        };
        let mut ui = self.new_ui(rect, layout);
        ui.spacing_mut().item_spacing = Vec2::splat(flow.gap);
        let shared = (rect.size() + Vec2::splat(flow.gap)) / flow.shares.max(Vec2::ONE) - Vec2::splat(flow.gap);
        let slack = vec2(if flow.direction == Direction::Grid { SLACK } else { 0.0 }, 0.0);
        self.nesting.open.push((ui, (shared.min(flow.max_cell) - slack).max(Vec2::ZERO)));
        let result = add(self);
        self.nesting.open.pop();
        result
    }

    pub(super) fn new_ui(&mut self, rect: Rect, layout: Layout) -> Ui {
        self.nesting.opened += 1;
        let builder = UiBuilder::new().layer_id(LayerId::background()).max_rect(rect).layout(layout);
        Ui::new(self.context.clone(), Id::new(("flow", self.nesting.opened)), builder)
    }

    /// Fills the next place with a flow of its own.
    pub fn nest<R>(&mut self, flow: Flow, add: impl FnOnce(&mut Self) -> R) -> R {
        let place = self.place();
        self.inside(place, flow, add)
    }

    /// Works like [`Self::inside`], and draws a panel behind the widgets.
    pub fn panel<R>(&mut self, space: Rect, flow: Flow, add: impl FnOnce(&mut Self) -> R) -> R {
        self.slab(flow.outer(space), 24.0, super::theme::CREAM);
        self.inside(space, flow, add)
    }

    /// Cuts a space into parts of these lengths. The parts without a length share what is left.
    pub fn split<const N: usize>(&mut self, space: Rect, flow: Flow, lengths: [Option<f32>; N]) -> [Rect; N] {
        self.inside(space, flow, |gui| {
            let spare = gui.length_left() - flow.gap * (N - 1) as f32 - lengths.iter().flatten().sum::<f32>();
            let share = spare / lengths.iter().filter(|length| length.is_none()).count().max(1) as f32;
            lengths.map(|length| gui.sized(length.unwrap_or(share)).place())
        })
    }

    /// Gives the next place this length along the flow.
    pub fn sized(&mut self, length: f32) -> &mut Self {
        self.nesting.next_length = Some(length.max(0.0));
        self
    }

    /// Gives the next place all the length that is left in the flow.
    pub fn rest(&mut self) -> &mut Self {
        let length = self.length_left();
        self.sized(length)
    }

    /// Takes the next place in the flow, and returns its rectangle.
    pub fn place(&mut self) -> Rect {
        self.place_for(|usual| usual)
    }

    /// Takes the next place in the flow. Unless [`Self::sized`] set its length, `natural` derives that from the default
    /// size.
    pub(super) fn place_for(&mut self, natural: impl FnOnce(Vec2) -> Vec2) -> Rect {
        let (ui, usual) = self.nesting.open.last_mut().expect("widgets are drawn inside a flow");
        let (axis, mut size) = (usize::from(ui.layout().is_vertical()), *usual);
        size[axis] = self.nesting.next_length.take().unwrap_or_else(|| natural(size)[axis]);
        ui.allocate_space(size).1
    }

    /// The default size of a place in the innermost flow.
    pub(super) fn default_size(&self) -> Vec2 {
        self.nesting.open.last().map_or(Vec2::ZERO, |(_, usual)| *usual)
    }

    fn length_left(&self) -> f32 {
        let left = |(ui, _): &(Ui, Vec2)| ui.available_size_before_wrap()[usize::from(ui.layout().is_vertical())];
        self.nesting.open.last().map_or(0.0, left)
    }
}
