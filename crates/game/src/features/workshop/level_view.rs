//! The level in the middle of the workshop: its framing and scrolling, and strokes on it by mouse, keys or pad.

use bevy::prelude::{App, Commands, Component, IntoScheduleConfigs, Name, Res, ResMut, Single, in_state};
use bevy_egui::egui::{Color32, Pos2, Rect, Vec2, vec2};
use levelsmith_art::figure::View;
use levelsmith_art::picture::Paintable;
use levelsmith_catalog::{Content, with_level};
use levelsmith_ui::canvas::{Drawing, GeneratedSheet, RenderScene, RenderStep, SceneCamera};
use levelsmith_ui::gui::Gui;
use levelsmith_ui::gui::theme::{CORAL, CREAM, INK};
use levelsmith_ui::input::Stick;

use super::editors::{Point, Tool};
use super::inspector::{Inspector, ProofState};
use super::{WORKSHOP, Workbenches};
use crate::play::ChosenMode;

/// A level that is more than this many times as wide as it is high scrolls, and is not shrunk to fit.
const WIDEST_SHAPE: f32 = 3.0;
/// A margin against rounding errors, so that a tile which fits exactly does not lose a whole pixel.
const ROUNDING_SLACK_PIXELS: f32 = 0.01;
const OVERLAY_OPACITY: f32 = 0.4;
const TILES_PER_SCROLLED_POINT: f32 = 0.08;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        RenderScene,
        show_level.after(RenderStep::Draw).before(RenderStep::Show).run_if(in_state(WORKSHOP)),
    );
}

/// Marks the entity that draws the edited level, and holds the revision and the view that it was last drawn for.
#[derive(Component)]
struct EditedLevel(Option<(u64, View)>);

/// The part of the level that is in sight, and the cursor in it.
#[derive(Default)]
pub(super) struct LevelView {
    /// Where the level is shown, as shares of the window.
    shares: Option<Rect>,
    extent: Vec2,
    /// The axis along which the level scrolls: 0 is horizontal, and 1 is vertical.
    axis: usize,
    view: View,
    /// The cursor's position. It and `stroke_from` are in tiles.
    cursor: Pos2,
    stroke_from: Option<Pos2>,
    /// Whether direction keys move the cursor, and not the focus.
    pub has_keys: bool,
}

/// The state of a stroke in this frame, with its first and its current point.
#[derive(Clone, Copy)]
pub(super) enum Stroke {
    Going([Point; 2]),
    Done([Point; 2]),
    Dropped,
}

fn show_level(
    mut commands: Commands,
    (workbenches, chosen): (Res<Workbenches>, Res<ChosenMode>),
    mut camera: ResMut<SceneCamera>,
    edited: Option<Single<(&mut EditedLevel, &mut Drawing, &mut GeneratedSheet)>>,
) {
    let Some((mut edited, mut drawing, mut sheet)) = edited.map(Single::into_inner) else {
        let sheet = GeneratedSheet { svg: "".into(), is_an_edit: false };
        commands.spawn((Name::new("Level being edited"), EditedLevel(None), Drawing::default(), sheet));
        return;
    };
    let Some((workbench, shares)) =
        workbenches.get(&chosen.0).and_then(|workbench| Some((workbench, workbench.view.shares?)))
    else {
        return;
    };
    let (view, history) = (workbench.view.view, &workbench.history);
    let tile_pixels = (camera.frame_pixels().y * shares.height() / view.size[1] + ROUNDING_SLACK_PIXELS).floor();
    let window_tiles = Vec2::from(camera.zoom(tile_pixels).to_array());
    let corner = Vec2::from(view.corner) + Vec2::from(view.size) / 2.0 - window_tiles * shares.center().to_vec2();
    camera.aim([corner.x, corner.y].into());
    let drawn = edited.0.replace((history.revision, view));
    if drawn != edited.0 {
        let level = &history.current.page().level;
        let mut figures = with_level!(level, own => own.figures(&view));
        workbench.editor.keep_scenery(&mut figures, drawing.figures());
        workbench.editor.reveal(level, &view, &mut figures);
        *drawing.redraw() = figures;
        *sheet = GeneratedSheet {
            svg: with_level!(level, own => own.own_svg()).unwrap_or_default().into(),
            is_an_edit: drawn.is_some(),
        };
    }
}

impl LevelView {
    /// Fits the view of a level into `space`, and keeps its scroll position.
    pub fn frame(&mut self, level: &Content, space: Rect, window: Rect) {
        self.extent = with_level!(level, own => own.extent()).into();
        let fits = space.size() / self.extent;
        let is_climb = matches!(level, Content::Platformer(_)) && self.extent.y > self.extent.x;
        let is_long = self.extent.x > WIDEST_SHAPE * self.extent.y;
        let size = space.size()
            / if is_climb {
                fits.x
            } else if is_long {
                fits.y
            } else {
                fits.min_elem()
            };
        let (spare, was) = (self.extent - size, std::mem::replace(&mut self.axis, is_climb.into()));
        let mut corner = spare / 2.0;
        // A vertical level opens at its bottom.
        corner[self.axis] = if was == self.axis { self.view.corner[was] } else { spare[self.axis] * self.axis as f32 };
        self.view = View { corner: corner.into(), size: size.into() };
        self.shares = Some(Rect::from_min_size(
            ((space.min - window.min) / window.size()).to_pos2(),
            space.size() / window.size(),
        ));
    }

    /// Draws the scroll bar if the level needs one, and keeps the view within the level.
    pub fn offer_scrolling(&mut self, gui: &mut Gui) {
        let (axis, name) = (self.axis, ["Col", "Row"][self.axis]);
        let spare = self.extent[axis] - self.view.size[axis];
        let mut first = spare / 2.0;
        if spare > 0.0 {
            let before = self.view.corner[axis].clamp(0.0, spare).round() as i32;
            let (after, ..) = gui.scrubber("Scroll", &format!("{name} {before}"), before, spare.ceil() as i32, 8);
            first = (self.view.corner[axis] + (after - before) as f32).clamp(0.0, spare);
        }
        self.view.corner[axis] = first;
    }

    /// Moves the cursor by this frame's input, and returns the state of any stroke. `point_at` converts a position in
    /// the window to one in the level.
    pub fn take_stroke(
        &mut self,
        gui: &mut Gui,
        space: Rect,
        stride: f32,
        point_at: impl Fn(Pos2) -> Pos2,
    ) -> Option<Stroke> {
        let touch = gui.surface(space, "Level");
        self.view.corner[self.axis] -= touch.scrolled * TILES_PER_SCROLLED_POINT;
        let had_keys = self.has_keys;
        self.has_keys = touch.focused && touch.pointer.is_none() && (self.has_keys || touch.chosen);
        let (was_held, inside) = (self.stroke_from.is_some(), |point: Pos2| {
            point.clamp(Pos2::ZERO, self.extent.to_pos2() - Vec2::splat(0.01))
        });
        if let Some(pointer) = touch.pointer {
            self.cursor = inside(point_at(space.clamp(pointer)));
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
        let along = self.cursor[self.axis];
        self.view.corner[self.axis] += along - along.clamp(seen.min[self.axis] + 3.0, seen.max[self.axis] - 3.0);
        // The press that gives the keys to the cursor does not begin a stroke.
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

    pub fn draw_cursor(&self, gui: &Gui, space: Rect, tool: &Tool, place: &dyn Fn(Point) -> Pos2) {
        let (from, to) = (self.stroke_from.unwrap_or(self.cursor), self.cursor);
        let rect = match tool.cells {
            _ if !self.has_keys && !gui.is_hovering(space) => return,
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

/// Draws the inspector's overlay and paths over the level.
pub(super) fn draw_findings(gui: &mut Gui, inspector: &Inspector, place: &dyn Fn(Point) -> Pos2) {
    if let Some((sketch, corners)) = &inspector.analysis.overlay {
        let frame = Rect::from_points(&corners.map(place));
        gui.faint_sketch(frame, sketch, Gui::fit(sketch, frame).1, OVERLAY_OPACITY);
    }
    let is_proven = matches!(inspector.proof, ProofState::Proven { .. });
    for (points, [red, green, blue]) in inspector.paths.iter() {
        let colour = if is_proven { Color32::from_rgb(*red, *green, *blue) } else { CORAL };
        for (width, colour) in [(4.0, INK), (2.0, colour)] {
            gui.line(points.iter().map(|&point| place(point)), width, colour);
        }
    }
}
