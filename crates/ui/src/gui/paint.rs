//! Shapes, text and pictures that take no input.

use std::f32::consts::TAU;
use std::sync::Arc;

use bevy_egui::egui::epaint::RectShape;
use bevy_egui::egui::text::{LayoutJob, TextWrapping};
use bevy_egui::egui::{
    Align, Align2, Color32, CornerRadius, FontId, Galley, Pos2, Rect, Shape, Stroke, StrokeKind, TextureHandle, Vec2,
    pos2, vec2,
};
use levelsmith_art::sheet::{Cel, Sheet};
use levelsmith_core::sketch::Sketch;

use super::Gui;
use super::theme::{CREAM, DEEP_SAND, INK, SAND, SOFT_INK, TEAL};
use crate::input::Device;

const OUTLINE_POINTS: f32 = 3.0;
const SHADOW_POINTS: f32 = 5.0;
/// The factor by which the large-text assist enlarges text.
const ENLARGEMENT: f32 = 1.25;
/// The size up to which the large-text assist enlarges text. Headings are large already.
const MAX_ENLARGED_POINTS: f32 = 28.0;
/// The room, in lines, that enlarged text may take beyond the lines that it was given.
const SPARE_LINES: f32 = 0.33;
const WHOLE_TEXTURE: Rect = Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0));

/// An icon for menus. The variants are in the order of the columns of `ui/icons.svg`.
#[derive(Clone, Copy)]
pub enum Icon {
    Journey,
    Custom,
    Daily,
    Library,
    Stopwatch,
    Trophy,
    Code,
    Proven,
    Treasure,
    Run,
    NoMedal,
    FinishMedal,
    EverythingMedal,
    ParMedal,
    Lifebuoy,
    Flame,
}

impl Icon {
    pub const fn cel(self) -> Cel {
        Sheet::new("ui/icons.svg", [2, 2]).cel(self as u8, 0)
    }
}

impl From<Icon> for Cel {
    fn from(icon: Icon) -> Self {
        icon.cel()
    }
}

/// A text with its style, built by chaining methods.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    text: &'a str,
    size: f32,
    colour: Color32,
    anchor: Align2,
    width: f32,
    lines: usize,
    outlined: bool,
    may_grow: bool,
}

impl<'a> Text<'a> {
    /// One line of dark text of this size, which is placed by its centre.
    pub fn new(text: &'a str, size: f32) -> Self {
        Self {
            text,
            size,
            colour: INK,
            anchor: Align2::CENTER_CENTER,
            width: f32::INFINITY,
            lines: 1,
            outlined: false,
            may_grow: true,
        }
    }

    pub fn colour(self, colour: Color32) -> Self {
        Self { colour, ..self }
    }

    /// Gives the text the muted colour of secondary information.
    pub fn soft(self) -> Self {
        self.colour(SOFT_INK)
    }

    /// Sets the point of the text's box by which it is placed.
    pub fn anchor(self, anchor: Align2) -> Self {
        Self { anchor, ..self }
    }

    pub fn left(self) -> Self {
        self.anchor(Align2::LEFT_CENTER)
    }

    pub fn right(self) -> Self {
        self.anchor(Align2::RIGHT_CENTER)
    }

    /// Wraps the text to this width and number of lines. It ends in an ellipsis if it still does not fit.
    pub fn within(self, width: f32, lines: usize) -> Self {
        Self { width, lines, ..self }
    }

    /// Wraps the text to this number of lines, within the width of its place.
    pub fn lines(self, lines: usize) -> Self {
        Self { lines, ..self }
    }

    /// Sets whether the large-text assist applies to this text.
    pub(super) fn may_grow(self, may_grow: bool) -> Self {
        Self { may_grow, ..self }
    }

    /// Makes the text cream with a dark outline, so that it can be read over any level.
    pub fn outlined(self) -> Self {
        Self { outlined: true, colour: CREAM, ..self }
    }
}

impl Gui {
    /// Lays out a text. The large-text assist makes it as large as it can be without losing words or outgrowing the
    /// height of the lines that it was given.
    fn lay_out(&self, text: &Text) -> Arc<Galley> {
        let largest = (ENLARGEMENT * text.size).min(MAX_ENLARGED_POINTS).round();
        let larger = [largest, largest.midpoint(text.size).round()].into_iter();
        let mut larger = larger.filter(|&size| self.assists.large_text && text.may_grow && size > text.size);
        let if_it_fits = |size: f32| {
            let galley = self.lay_out_unscaled(&Text { size, ..*text });
            let is_too_tall = galley.rows.len() as f32 * size > (text.lines as f32 + SPARE_LINES) * text.size;
            (!galley.elided && !is_too_tall).then_some(galley)
        };
        larger.find_map(if_it_fits).unwrap_or_else(|| self.lay_out_unscaled(text))
    }

    fn lay_out_unscaled(&self, text: &Text) -> Arc<Galley> {
        let mut job = LayoutJob::simple(text.text.to_owned(), FontId::proportional(text.size), text.colour, text.width);
        job.wrap = TextWrapping { max_rows: text.lines, break_anywhere: text.lines == 1, ..job.wrap };
        job.halign = if text.anchor.x() == Align::Center { Align::Center } else { Align::LEFT };
        self.painter.layout_job(job)
    }

    /// The size that a text would take.
    pub fn measure(&self, text: Text) -> Vec2 {
        self.lay_out(&text).size()
    }

    /// Draws a text in the next place of the flow, which is made as long as the text needs. Returns the text's
    /// rectangle.
    pub fn label(&mut self, text: Text) -> Rect {
        let size = self.measure(Text { width: text.width.min(self.default_size().x), ..text });
        let place = self.place_for(|_| size.ceil());
        self.text_in(place, text)
    }

    /// Draws a text at its anchor's point of the rectangle, and no wider than that. Returns the text's rectangle.
    pub fn text_in(&self, rect: Rect, text: Text) -> Rect {
        self.text(text.anchor.pos_in_rect(&rect), Text { width: text.width.min(rect.width() + 1.0), ..text })
    }

    /// Draws a text with its anchor at this point, and returns its rectangle.
    pub fn text(&self, at: Pos2, text: Text) -> Rect {
        let galley = self.lay_out(&text);
        let rect = text.anchor.anchor_size(at, galley.size());
        self.paint_text(&[(rect.min - galley.rect.min.to_vec2(), galley)], &text);
        rect
    }

    /// Draws a number that changes in every frame, with its left end at `at`. It is laid out digit by digit, because
    /// laying out a new text is slow.
    pub fn counter(&self, mut at: Pos2, text: Text) {
        let lay_out = |letter: char| self.lay_out(&Text { text: letter.encode_utf8(&mut [0; 4]), ..text }.left());
        // All ten digits are laid out, because egui drops from its cache whatever a frame does not use.
        let digits: Vec<_> = ('0'..='9').map(lay_out).collect();
        let place = |letter: char| {
            let galley =
                letter.to_digit(10).map_or_else(|| lay_out(letter), |digit| Arc::clone(&digits[digit as usize]));
            at.x += galley.size().x;
            (at - galley.size() * vec2(1.0, 0.5), galley)
        };
        self.paint_text(&text.text.chars().map(place).collect::<Vec<_>>(), &text);
    }

    fn paint_text(&self, pieces: &[(Pos2, Arc<Galley>)], text: &Text) {
        let reach = (text.size / 13.0).max(1.8);
        // An outline is copies of the text all round it. A thicker one needs more.
        let copies = if text.outlined { (4.0 * reach).clamp(8.0, 12.0) as u8 } else { 0 };
        let offset =
            |copy: u8| Vec2::angled(f32::from(copy) * TAU / f32::from(copies)) * reach + vec2(0.0, reach / 3.0);
        let layers = (0..copies).map(|copy| (offset(copy), INK)).chain([(Vec2::ZERO, text.colour)]);
        self.painter.extend(layers.flat_map(|(offset, colour)| {
            pieces.iter().map(move |(corner, galley)| {
                Shape::galley_with_override_text_color(*corner + offset, Arc::clone(galley), colour)
            })
        }));
    }

    pub fn fill(&self, rect: Rect, radius: f32, colour: Color32) {
        self.painter.rect_filled(rect, radius, colour);
    }

    pub fn outline(&self, rect: Rect, radius: f32, width: f32, colour: Color32) {
        self.painter.rect_stroke(rect, radius, Stroke::new(width, colour), StrokeKind::Inside);
    }

    pub fn line(&self, points: impl IntoIterator<Item = Pos2>, width: f32, colour: Color32) {
        self.painter.line(points.into_iter().collect(), Stroke::new(width, colour));
    }

    pub fn fill_window(&self, colour: Color32) {
        if colour.a() > 0 {
            self.fill(self.window().expand(2.0), 0.0, colour);
        }
    }

    /// Darkens the level behind a menu.
    pub fn dim(&self) {
        self.fill_window(INK.gamma_multiply(0.66));
    }

    /// Draws a rounded box with an outline and a hard shadow, in the style of the solid things in a level.
    pub fn slab(&self, rect: Rect, radius: f32, colour: Color32) {
        self.fill(rect.translate(vec2(0.0, SHADOW_POINTS)), radius, INK);
        self.fill(rect.shrink(1.0), radius, colour);
        self.outline(rect, radius, OUTLINE_POINTS, INK);
    }

    pub fn dot(&self, centre: Pos2, size: f32, colour: Color32) {
        self.painter.circle_filled(centre, size / 2.0, colour);
    }

    /// Draws a progress bar that is filled to this share of its width.
    pub fn meter(&self, rect: Rect, share: f32) {
        let radius = rect.height() / 2.0;
        self.fill(rect.shrink(0.5), radius, CREAM);
        let filled = rect.with_max_x(rect.left() + rect.width() * share.clamp(0.0, 1.0));
        self.painter.with_clip_rect(filled).rect_filled(rect.shrink(0.5), radius, TEAL);
        self.outline(rect, radius, 2.0, INK);
    }

    /// Draws an icon or any other cel at this height. Nothing is drawn until it has first been rasterised.
    pub fn icon(&mut self, centre: Pos2, height: f32, cel: impl Into<Cel>) {
        let Some(texture) = self.icons.get(&self.context, cel.into(), height, self.assists.clear_colours) else {
            return;
        };
        let rect = Rect::from_center_size(centre, texture.size * (height / texture.size.y));
        self.painter.image(texture.id, rect, WHOLE_TEXTURE, Color32::WHITE);
    }

    /// Returns the largest rectangle with the sketch's proportions that is centred in `space`, and the rectangle of all
    /// the sketch's tiles.
    pub fn fit(sketch: &Sketch, space: Rect) -> (Rect, Rect) {
        let size = vec2(sketch.pixels.cols() as f32, sketch.pixels.rows() as f32);
        (
            Rect::from_center_size(space.center(), size * (space.size() / size).min_elem()),
            Rect::from_min_size(Pos2::ZERO, size),
        )
    }

    /// Fills `frame` with this rectangle of a sketch's tiles, which may reach past the sketch's edges.
    pub fn sketch(&mut self, frame: Rect, sketch: &Arc<Sketch>, tiles: Rect) {
        self.faint_sketch(frame, sketch, tiles, 1.0);
    }

    /// Works like [`Self::sketch`], with an opacity from 0 to 1.
    pub fn faint_sketch(&mut self, frame: Rect, sketch: &Arc<Sketch>, tiles: Rect, opacity: f32) {
        let texture = self.sketch.get(&self.context, sketch, self.assists.clear_colours);
        let scale = frame.size() / tiles.size();
        let whole = Rect::from_min_size(frame.min - tiles.min.to_vec2() * scale, texture.size_vec2() * scale);
        let painter = self.painter.with_clip_rect(frame);
        painter.image(texture.id(), whole, WHOLE_TEXTURE, Color32::WHITE.gamma_multiply(opacity));
    }

    /// Draws a texture that is cropped to fill the rectangle, keeping its bottom edge. Without a texture, it draws a
    /// placeholder.
    pub fn picture(&self, rect: Rect, radius: u8, texture: Option<&TextureHandle>) {
        let shape = RectShape::filled(rect.shrink(1.0), CornerRadius::same(radius), SAND);
        if let Some(texture) = texture {
            let excess = texture.aspect_ratio() / rect.aspect_ratio();
            let shown = vec2((1.0 / excess).min(1.0), excess.min(1.0));
            let part = Rect::from_min_size(pos2((1.0 - shown.x) / 2.0, 1.0 - shown.y), shown);
            self.painter.add(RectShape { fill: Color32::WHITE, ..shape }.with_texture(texture.id(), part));
        } else {
            self.painter.add(shape);
            self.placeholder(rect);
        }
        self.outline(rect, radius.into(), OUTLINE_POINTS, INK);
    }

    /// Draws two hills and a bobbing sun, in place of a picture that is still being made.
    fn placeholder(&self, rect: Rect) {
        let unit = (rect.size().min_elem() / 5.0).min(36.0);
        let at = |x: f32, y: f32| rect.center() + vec2(x, y) * unit;
        self.dot(at(0.9, -0.7 + 0.2 * (3.0 * self.seconds).sin()), 0.8 * unit, CREAM);
        for hill in [[at(-1.8, 1.0), at(-0.5, -0.8), at(0.8, 1.0)], [at(0.0, 1.0), at(0.9, -0.1), at(1.8, 1.0)]] {
            self.painter.add(Shape::convex_polygon(hill.into(), DEEP_SAND, Stroke::NONE));
        }
    }

    /// Draws pairs of a key and what it does, centred along the bottom of the window.
    pub fn hints(&self, hints: &[(String, &str)]) {
        const HEIGHT: f32 = 26.0;
        const GAP: f32 = 16.0;
        if self.is_touched {
            return;
        }
        let window = self.window();
        let cap_width = |key: &str| (self.measure(Text::new(key, 16.0)).x + 16.0).max(HEIGHT);
        let width = |(key, label): &(String, &str)| cap_width(key) + 7.0 + self.measure(Text::new(label, 17.0)).x + GAP;
        let total = |hints: &[(String, &str)]| hints.iter().map(width).sum::<f32>() - GAP;
        // The hints that do not fit go on a second row, above and to the right.
        let fitting = (1..=hints.len()).rfind(|&count| total(&hints[..count]) + 32.0 < window.width());
        let (first, second) = hints.split_at(fitting.unwrap_or(hints.len()));
        let start = window.center().x - total(first) / 2.0;
        for (row, mut left, rise) in [(first, start, 21.0), (second, start + total(first) - total(second), 60.0)] {
            let y = window.bottom() - rise;
            if !row.is_empty() {
                let bar = Rect::from_min_size(pos2(left - 14.0, y - 18.0), vec2(total(row) + 28.0, 36.0));
                self.fill(bar, 18.0, INK.gamma_multiply(0.78));
            }
            for hint @ (key, label) in row {
                let cap = Rect::from_min_size(pos2(left, y - HEIGHT / 2.0), vec2(cap_width(key), HEIGHT));
                self.fill(cap, if self.device == Device::Keyboard { 7.0 } else { HEIGHT / 2.0 }, CREAM);
                self.text(cap.center(), Text::new(key, 16.0));
                self.text(cap.right_center() + vec2(7.0, 0.0), Text::new(label, 17.0).colour(CREAM).left());
                left += width(hint);
            }
        }
    }

    /// Draws the hints of a menu: Choose and, if it has a label, Back.
    pub fn menu_hints(&self, back: Option<&str>) {
        let [accept_key, back_key] = if self.device == Device::Keyboard { ["Enter", "Esc"] } else { ["A", "B"] };
        let hints = [Some((accept_key.to_owned(), "Choose")), back.map(|label| (back_key.to_owned(), label))];
        self.hints(&hints.into_iter().flatten().collect::<Vec<_>>());
    }
}
