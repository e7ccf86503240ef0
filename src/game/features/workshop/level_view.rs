//! The level in the middle of the workshop: how it is framed, and strokes on it by mouse, keys or pad.

use std::sync::Arc;

use bevy_egui::egui::{Color32, Pos2, Rect, Vec2, pos2, vec2};

use super::craft::{Point, Tool};
use super::document::History;
use super::inspector::{Inspector, Verdict};
use crate::art::figure::{Figure, Layer, View};
use crate::art::picture::Pictured;
use crate::art::platformer::cels::HEART;
use crate::base::replay::Buttons;
use crate::base::simulation::Status;
use crate::catalog::{Content, with_level};
use crate::game::input::Stick;
use crate::game::mode::{Collectibles, Cues, Frame, Show};
use crate::game::ui::theme::{CORAL, CREAM, INK};
use crate::game::ui::{Gui, Text};

pub(crate) const STAGE: Rect = Rect::from_min_max(pos2(132.0, 68.0), pos2(932.0, 568.0));
/// A level more than this many times as wide as high is scrolled along.
const WIDEST_SHAPE: f32 = 3.0;
const OVERLAY_OPACITY: f32 = 0.4;
const TILES_A_SCROLLED_POINT: f32 = 0.08;

/// What the canvas draws: a level at rest, behind the stage.
#[derive(Clone, Default)]
pub(super) struct Still {
    figures: Arc<Vec<Figure>>,
    own_svg: Option<Arc<str>>,
    /// A tile's side and the stage's middle, as shares of the window.
    tile_share: f32,
    middle_shares: Vec2,
    middle: Pos2,
}

impl Show for Still {
    fn step(&mut self, _: Buttons, _: &mut Cues) {}

    fn status(&self) -> Status {
        Status::Playing
    }

    fn ticks(&self) -> u32 {
        0
    }

    fn places(&self) -> Vec<[f32; 2]> {
        Vec::new()
    }

    fn tile_pixels(&self, [_, height]: [f32; 2]) -> f32 {
        (height * self.tile_share).floor()
    }

    fn animate(&mut self, _: Frame, view_size: [f32; 2]) -> [f32; 2] {
        (self.middle - Vec2::from(view_size) * self.middle_shares).into()
    }

    fn draw(&self, _: Frame, _: &View, figures: &mut Vec<Figure>) {
        figures.extend(self.figures.iter());
    }

    fn draw_as_ghost(&self, _: Frame, _: &mut Vec<Figure>) {}

    fn collectibles(&self) -> Collectibles {
        Collectibles { icon: HEART, taken: 0, total: 0 }
    }

    fn own_svg(&self) -> Option<&Arc<str>> {
        self.own_svg.as_ref()
    }
}

#[derive(Default)]
pub(super) struct Stage {
    pub still: Still,
    /// The revision and the view that the figures are of.
    drawn: Option<(u64, View)>,
    extent: Vec2,
    view: View,
    /// In tiles, as is the next.
    cursor: Pos2,
    stroke_from: Option<Pos2>,
    /// Directions move the cursor, and not the focus.
    pub has_keys: bool,
}

pub(super) enum Stroke {
    Going([Point; 2]),
    Done([Point; 2]),
    Dropped,
}

impl Stage {
    pub fn frame(&mut self, history: &History, window: Rect) {
        let level = &history.current.page().level;
        self.extent = with_level!(level, own => own.extent()).into();
        let fits = STAGE.size() / self.extent;
        let size = STAGE.size() / if self.extent.x > WIDEST_SHAPE * self.extent.y { fits.y } else { fits.min_elem() };
        let spare = self.extent - size;
        let left = if spare.x > 0.0 { self.view.corner[0].clamp(0.0, spare.x) } else { spare.x / 2.0 };
        self.view = View { corner: [left, spare.y / 2.0], size: size.into() };
        if self.drawn.replace((history.revision, self.view)) != Some((history.revision, self.view)) {
            self.redraw(level);
        }
        self.still.tile_share = STAGE.height() / size.y / window.height();
        self.still.middle_shares = (STAGE.center() - window.min) / window.size();
        self.still.middle = Pos2::from(self.view.corner) + size / 2.0;
    }

    /// Backdrops and props are drawn by a level's fingerprint, and would change with every stroke.
    fn redraw(&mut self, level: &Content) {
        let mut figures = with_level!(level, own => own.figures(&self.view));
        match level {
            Content::Platformer(_) => figures.retain(|figure| figure.layer != Layer::Props),
            Content::Metroidvania(_) => {}
            _ => figures[0] = self.still.figures.first().copied().unwrap_or(figures[0]),
        }
        self.still.figures = Arc::new(figures);
        self.still.own_svg = with_level!(level, own => own.own_svg()).map(Into::into);
    }

    pub fn offer_scrolling(&mut self, gui: &mut Gui, rect: Rect) {
        let spare = (self.extent.x - self.view.size[0]).ceil() as i32;
        if spare > 0 {
            let before = self.view.corner[0].round() as i32;
            let (left, bar, _) = gui.scrubber(rect, "Scroll", before, spare, 8);
            self.view.corner[0] += (left - before) as f32;
            gui.text(pos2(bar.right() + 12.0, bar.center().y), Text::new(&format!("Col {left}"), 17.0).left());
        }
    }

    /// `point_at` turns a place on the page into one in the level.
    pub fn take_stroke(&mut self, gui: &mut Gui, stride: f32, point_at: impl Fn(Pos2) -> Pos2) -> Option<Stroke> {
        let touch = gui.surface(STAGE, "Level");
        self.view.corner[0] -= touch.scrolled * TILES_A_SCROLLED_POINT;
        let had_keys = self.has_keys;
        self.has_keys = touch.focused && touch.pointer.is_none() && (self.has_keys || touch.chosen);
        let (was_held, inside) = (self.stroke_from.is_some(), |point: Pos2| {
            point.clamp(Pos2::ZERO, self.extent.to_pos2() - Vec2::splat(0.01))
        });
        if let Some(pointer) = touch.pointer {
            self.cursor = inside(point_at(STAGE.clamp(pointer)));
            self.stroke_from = self.stroke_from.or(touch.pressed_at.map(|at| inside(point_at(at))));
            let stroke = [self.stroke_from?.into(), self.cursor.into()];
            return Some(if self.stroke_from.take_if(|_| !touch.is_held).is_some() {
                Stroke::Done(stroke)
            } else {
                Stroke::Going(stroke)
            });
        }
        if !self.has_keys || gui.wants_back() {
            self.has_keys &= was_held;
            return self.stroke_from.take().map(|_| Stroke::Dropped);
        }
        let step = gui.input.direction.take().map_or(Vec2::ZERO, |stick| match stick {
            Stick::Left => Vec2::LEFT,
            Stick::Right => Vec2::RIGHT,
            Stick::Up => Vec2::UP,
            Stick::Down => Vec2::DOWN,
        });
        let seen = Rect::from_min_size(self.view.corner.into(), self.view.size.into());
        let from = if self.cursor == Pos2::ZERO || !seen.contains(self.cursor) {
            seen.center() + Vec2::splat(stride / 4.0)
        } else {
            self.cursor
        };
        self.cursor = inside(from + step * stride);
        self.view.corner[0] += self.cursor.x - self.cursor.x.clamp(seen.left() + 3.0, seen.right() - 3.0);
        // The press that hands the keys to the cursor is no stroke.
        if touch.chosen && had_keys {
            self.stroke_from = self.stroke_from.or(Some(self.cursor));
        }
        let stroke = [self.stroke_from?.into(), self.cursor.into()];
        Some(if self.stroke_from.take_if(|_| touch.chosen && was_held).is_some() {
            Stroke::Done(stroke)
        } else {
            Stroke::Going(stroke)
        })
    }

    pub fn draw_cursor(&self, gui: &Gui, tool: &Tool, place: &dyn Fn(Point) -> Pos2) {
        let (from, to) = (self.stroke_from.unwrap_or(self.cursor), self.cursor);
        let rect = match tool.cells {
            _ if !self.has_keys && !gui.is_hovering(STAGE) => return,
            None => Rect::from_center_size(place(to.into()), vec2(14.0, 14.0)),
            Some((side, origin)) => {
                let corner = |point: Pos2, cells: f32| {
                    place([point.x, point.y].map(|value| origin + (((value - origin) / side).floor() + cells) * side))
                };
                Rect::from_min_max(corner(from.min(to), 0.0), corner(from.max(to), 1.0))
            }
        };
        gui.outline(rect.expand(3.0), 3.0, 4.0, INK);
        gui.outline(rect.expand(2.0), 2.0, 2.0, if self.stroke_from.is_some() { CORAL } else { CREAM });
    }
}

pub(super) fn draw_findings(gui: &mut Gui, inspector: &Inspector, place: &dyn Fn(Point) -> Pos2) {
    if let Some((sketch, tiles)) = &inspector.insight.overlay {
        let frame = Rect::from_min_max(place(tiles.min.into()), place(tiles.max.into()));
        gui.faint_sketch(frame, sketch, Gui::fit(sketch, frame).1, OVERLAY_OPACITY);
    }
    let is_proven = matches!(inspector.verdict, Verdict::Proven { .. });
    for (points, [red, green, blue]) in inspector.paths.iter() {
        let colour = if is_proven { Color32::from_rgb(*red, *green, *blue) } else { CORAL };
        for (width, colour) in [(4.0, INK), (2.0, colour)] {
            gui.line(points.iter().map(|&point| place(point)), width, colour);
        }
    }
}
