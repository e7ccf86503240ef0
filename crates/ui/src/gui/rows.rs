//! Widgets with a label on the left and a value on the right.

use std::ops::RangeInclusive;

use bevy_egui::egui::{Event, Rect, vec2};

use super::theme::{CREAM, INK, SAND, TEAL};
use super::widgets::WidgetResponse;
use super::{Flow, Gui, MOVE_SOUND, Text};
use crate::input::Stick;

/// The width of the right part of a row, which holds its value.
const VALUE_WIDTH: f32 = 270.0;
const MAX_VALUE_SHARE: f32 = 0.6;
const ARROW_WIDTH: f32 = 32.0;

/// The font size for a row of this height.
pub(super) fn font_size(row: Rect) -> f32 {
    if row.height() > 40.5 { 21.0 } else { 16.0 }
}

impl Gui {
    /// Draws a row's label on its left, and returns the label's rectangle.
    pub(super) fn row_label(&self, row: Rect, label: &str) -> Rect {
        let (at, text) = (row.left_center() + vec2(18.0, 0.0), Text::new(label, font_size(row)).left());
        self.text(at, text.may_grow(self.assists.large_text && at.x + self.measure(text).x < row.right()))
    }

    /// Draws a row with two arrows. Returns the step that was asked for (-1, 0 or 1), whether the row itself was
    /// chosen, and the space between the arrows.
    fn row_with_arrows(&mut self, label: &str) -> (i32, bool, Rect) {
        let WidgetResponse { rect, focused, chosen } = self.widget(label, CREAM, true);
        let value =
            rect.with_min_x(rect.right() - VALUE_WIDTH.min(MAX_VALUE_SHARE * rect.width())).translate(vec2(-6.0, 0.0));
        self.row_label(rect.with_max_x(value.left() + ARROW_WIDTH / 4.0), label);
        let mut step = 0;
        for (arrow, sign, stick, glyph) in [
            (value.with_max_x(value.left() + ARROW_WIDTH), -1, Stick::Left, "⏴"),
            (value.with_min_x(value.right() - ARROW_WIDTH), 1, Stick::Right, "⏵"),
        ] {
            self.text(arrow.center(), Text::new(glyph, 24.0));
            let clicked = chosen && self.pointer.clicked && self.is_hovering(arrow);
            if clicked || (focused && self.input.direction.take_if(|&mut pressed| pressed == stick).is_some()) {
                step = sign;
                self.sounds.push(MOVE_SOUND);
            }
        }
        (step, chosen && step == 0, value.shrink2(vec2(ARROW_WIDTH, 0.0)))
    }

    /// Draws a row that shows a value between two arrows. Returns the step that was asked for (-1, 0 or 1), and whether
    /// the row itself was chosen.
    pub fn stepper(&mut self, label: &str, shown: &str) -> (i32, bool) {
        let (step, chosen, value) = self.row_with_arrows(label);
        self.text_in(value, Text::new(shown, font_size(value)));
        (step, self.announce(chosen))
    }

    /// Draws a row that cycles through `count` choices, and returns the index that is now chosen.
    pub fn choice(&mut self, label: &str, shown: &str, index: usize, count: usize) -> usize {
        let (step, chosen) = self.stepper(label, shown);
        (index as i32 + step + i32::from(chosen)).rem_euclid(count as i32) as usize
    }

    /// Draws a row that cycles through these names.
    pub fn pick(&mut self, label: &str, names: &[&str], index: &mut usize) {
        *index = self.choice(label, names[*index], *index, names.len());
    }

    /// Draws a row that turns the pages of a list of `count` widgets. It keeps the focus, however many widgets the new
    /// page puts before it.
    pub fn pager(&mut self, page: &mut usize, [count, per_page]: [usize; 2]) {
        let (pages, on_page) =
            (count.div_ceil(per_page).max(1), |page: usize| count.saturating_sub(page * per_page).min(per_page));
        let turned_to = self.choice("Page", &format!("{} of {pages}", *page + 1), *page, pages);
        if turned_to != *page {
            self.focus.set_for_next_frame(self.focus.index() + on_page(turned_to) - on_page(*page));
            *page = turned_to;
        }
    }

    /// Fills the screen's body with a page of cards and a pager, and returns the index of the card that was chosen.
    /// `card` draws the card with an index, and tells whether it was chosen.
    pub fn paged_cards(
        &mut self,
        page: &mut usize,
        count: usize,
        mut card: impl FnMut(&mut Self, usize) -> bool,
    ) -> Option<usize> {
        const COLUMNS: usize = 4;
        const ROWS: usize = 2;
        *page = (*page).min(count.saturating_sub(1) / (COLUMNS * ROWS));
        let [cards, pager] = self.split(self.body(), Flow::down(0.0).gap(26.0), [None, Some(46.0)]);
        let shown = (*page * COLUMNS * ROWS..count).take(COLUMNS * ROWS);
        let chosen = self
            .inside(cards, Flow::grid(COLUMNS, ROWS).gap(24.0), |gui| shown.filter(|&index| card(gui, index)).last());
        if count > COLUMNS * ROWS {
            self.inside(pager, Flow::across(1).width(380.0), |gui| gui.pager(page, [count, COLUMNS * ROWS]));
        }
        chosen
    }

    /// Draws a rating scale from 1 to `most`, on which directions, digits and clicks choose a number. Tells whether a
    /// key or a pad button then confirmed it.
    pub fn scale(&mut self, label: &str, most: usize, value: &mut Option<usize>) -> bool {
        let (WidgetResponse { rect, focused, chosen }, before) = (self.widget(label, CREAM, true), *value);
        match self.input.direction.take_if(|stick| focused && matches!(stick, Stick::Left | Stick::Right)) {
            Some(Stick::Left) => *value = Some(value.map_or(most, |number| number - 1).max(1)),
            Some(_) => *value = Some(value.map_or(1, |number| number + 1).min(most)),
            None => {}
        }
        let digit = |event: &Event| if let Event::Text(text) = event { text.parse().ok() } else { None };
        let typed = self.context.input(|input| input.events.iter().rev().find_map(digit));
        *value = typed.filter(|number| (1..=most).contains(number) && !self.is_covered()).or(*value);
        self.inside(rect, Flow::across(most).margin(10.0).gap(10.0), |gui| {
            for number in 1..=most {
                let place = gui.place();
                if chosen && gui.pointer.clicked && gui.is_hovering(place.expand(5.0)) {
                    *value = Some(number);
                }
                gui.fill(place, 12.0, if *value == Some(number) { TEAL } else { CREAM });
                gui.outline(place, 12.0, if *value == Some(number) { 5.0 } else { 2.0 }, INK);
                gui.text_in(place, Text::new(&number.to_string(), 32.0));
            }
        });
        self.sounds.extend((*value != before).then_some(MOVE_SOUND));
        self.announce(chosen && !self.pointer.clicked && value.is_some())
    }

    /// Draws a row with an on-off switch.
    pub fn toggle(&mut self, label: &str, is_on: &mut bool) {
        let WidgetResponse { rect, chosen, .. } = self.widget(label, CREAM, false);
        self.row_label(rect, label);
        let track = Rect::from_center_size(rect.right_center() - vec2(48.0, 0.0), vec2(60.0, 30.0));
        let knob = if *is_on { track.with_min_x(track.right() - 30.0) } else { track.with_max_x(track.left() + 30.0) };
        for (part, colour) in [(track, if *is_on { TEAL } else { SAND }), (knob, CREAM)] {
            self.fill(part.shrink(0.5), 15.0, colour);
            self.outline(part, 15.0, 3.0, INK);
        }
        *is_on ^= self.announce(chosen);
    }

    /// Draws a row with a slider, and returns the new value, which moves in multiples of `stride`.
    pub fn slider(&mut self, label: &str, shown: &str, value: i32, range: RangeInclusive<i32>, stride: i32) -> i32 {
        let ((step, _, space), (min, max)) = (self.row_with_arrows(label), range.into_inner());
        let bar = space.shrink2(vec2(0.0, (space.height() - 28.0) / 2.0));
        self.meter(bar, (value - min) as f32 / (max - min) as f32);
        self.text(bar.center(), Text::new(shown, 17.0));
        self.dragged(bar, max - min, stride).map_or(value + step * stride, |offset| min + offset).clamp(min, max)
    }

    /// Draws a slider for a percentage, which moves in steps of ten.
    pub fn percent_slider(&mut self, label: &str, percent: &mut i32, range: RangeInclusive<i32>) {
        *percent = self.slider(label, &format!("{percent}%"), *percent, range, 10);
    }

    /// The value from 0 to `span`, rounded to a multiple of `stride`, to which the mouse is dragging this bar.
    fn dragged(&self, bar: Rect, span: i32, stride: i32) -> Option<i32> {
        let grabbed_at = self.pointer.dragging_from.or(self.pointer.at.filter(|_| self.pointer.clicked));
        let at = self.pointer.at.filter(|_| grabbed_at.is_some_and(|at| bar.contains(at)) && !self.is_covered())?;
        Some(((at.x - bar.left()) / bar.width() * span as f32 / stride as f32).round() as i32 * stride)
    }

    /// Draws a timeline with a short text on its right. Returns the new value, the bar's rectangle, and whether a key
    /// or a pad button chose it.
    pub fn scrubber(&mut self, label: &str, shown: &str, value: i32, most: i32, stride: i32) -> (i32, Rect, bool) {
        let WidgetResponse { rect, focused, chosen } = self.widget(label, CREAM, true);
        let bar = rect.with_max_x(rect.right() - 90.0).shrink(14.0);
        self.meter(bar, value as f32 / most as f32);
        self.text_in(rect.with_min_x(bar.right()), Text::new(shown, 18.0));
        let step = self.input.direction.take_if(|stick| focused && matches!(stick, Stick::Left | Stick::Right));
        let stepped = value + step.map_or(0, |stick| if stick == Stick::Left { -stride } else { stride });
        let value = self.dragged(bar.expand2(vec2(0.0, 12.0)), most, 1).unwrap_or(stepped);
        (value.clamp(0, most), bar, chosen && !self.pointer.clicked)
    }
}
