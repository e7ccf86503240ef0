//! Things that take the focus.

use std::ops::RangeInclusive;

use bevy_egui::egui::{Align2, Color32, Pos2, Rect, TextureHandle, pos2, vec2};

use super::theme::{CORAL, CREAM, GOLD, INK, SAND, SOFT_INK, TEAL};
use super::{ACCEPT_SOUND, Gui, Icon, MOVE_SOUND, PAGE, Pointer, Text, area};
use crate::base::seed::fresh_seed;
use crate::game::input::Stick;

const RADIUS: f32 = 14.0;
/// The right part of a row that holds its value.
const VALUE_WIDTH: f32 = 270.0;
const MOST_VALUE_SHARE: f32 = 0.6;
const ARROW_WIDTH: f32 = 32.0;
/// In characters.
const LONGEST_TEXT: usize = 200;

pub(crate) struct Card<'a> {
    pub title: &'a str,
    pub note: &'a str,
    pub picture: Option<TextureHandle>,
    pub icon: Option<Icon>,
}

pub(crate) struct SurfaceTouch {
    pub focused: bool,
    /// By key or pad.
    pub chosen: bool,
    /// While the mouse is at work on it.
    pub pointer: Option<Pos2>,
    pub pressed_at: Option<Pos2>,
    pub is_held: bool,
    /// In points.
    pub scrolled: f32,
}

struct Touch {
    focused: bool,
    /// By key, pad or click.
    chosen: bool,
}

impl Gui {
    /// Registers a widget and draws its body.
    fn widget(&mut self, rect: Rect, label: &str, resting_colour: Color32) -> Touch {
        let index = self.focus.widgets.len();
        self.focus.widgets.push((rect, label.to_owned()));
        let hovered = self.pointer.at.is_some_and(|at| rect.contains(at));
        let clicked = hovered && self.pointer.clicked;
        if (clicked || (hovered && self.pointer.moved && self.pointer.dragging_from.is_none()))
            && self.focus.index() != index
        {
            self.focus.set(index);
            self.sounds.push(MOVE_SOUND);
        }
        let focused = self.focus.index() == index;
        if focused {
            let ring = rect.with_max_y(rect.bottom() + 4.0).expand(6.0 + (self.seconds * 5.0).sin());
            self.fill(ring, RADIUS + 6.0, CORAL);
        }
        self.slab(rect, RADIUS, if focused { GOLD } else { resting_colour });
        Touch { focused, chosen: clicked || (focused && std::mem::take(&mut self.input.accept)) }
    }

    fn announce(&mut self, chosen: bool) -> bool {
        self.sounds.extend(chosen.then_some(ACCEPT_SOUND));
        chosen
    }

    /// Whether the widget drawn last has the focus.
    pub fn is_last_focused(&self) -> bool {
        self.focus.index() + 1 == self.focus.widgets.len()
    }

    pub fn button(&mut self, rect: Rect, label: &str) -> bool {
        self.labelled_button(rect, label, label)
    }

    /// A button that shows something other than its name.
    pub fn labelled_button(&mut self, rect: Rect, name: &str, shown: &str) -> bool {
        let touch = self.widget(rect, name, CREAM);
        let size = (rect.height() * 0.44).clamp(17.0, 32.0);
        self.text(rect.center(), Text::new(shown, size).within(rect.width() - 12.0, 1));
        self.announce(touch.chosen)
    }

    /// Holds a button's place when it has nothing to offer, and keeps its turn in the focus.
    pub fn idle_button(&mut self, rect: Rect, label: &str) {
        self.widget(rect, label, SAND);
        self.text(rect.center(), Text::new(label, 19.0).colour(SOFT_INK).within(rect.width() - 12.0, 1));
    }

    /// A screen's title, and its way back. Draw it last, so that the focus starts elsewhere.
    pub fn heading(&mut self, title: &str) -> bool {
        self.text(pos2(PAGE.x / 2.0, 58.0), Text::new(title, 48.0).outlined());
        self.menu_hints(Some("Back"));
        self.labelled_button(area(40.0, 34.0, 124.0, 48.0), "Back", "⏴ Back") | self.wants_back()
    }

    pub fn card(&mut self, rect: Rect, card: &Card) -> bool {
        let touch = self.widget(rect, card.title, CREAM);
        let is_large = rect.height() > 260.0;
        let (caption_height, title_size) = if is_large { (138.0, 32.0) } else { (66.0, 21.0) };
        let picture = rect.with_max_y(rect.bottom() - caption_height + 10.0).shrink(10.0);
        self.picture(picture, 9, card.picture.as_ref());
        if let Some(icon) = card.icon {
            let size = if is_large { 76.0 } else { 46.0 };
            self.icon(picture.left_top() + vec2(size, size) * 0.5 + vec2(4.0, 4.0), size, icon);
        }
        let width = rect.width() - 28.0;
        let title = Text::new(card.title, title_size).anchor(Align2::CENTER_TOP).within(width, 1);
        let title = self.text(picture.center_bottom() + vec2(0.0, title_size / 5.0), title);
        let note = Text::new(card.note, if is_large { 19.0 } else { 16.0 }).anchor(Align2::CENTER_TOP);
        let note = note.colour(if touch.focused { INK } else { SOFT_INK }).within(width, if is_large { 3 } else { 1 });
        self.text(title.center_bottom(), note);
        self.announce(touch.chosen)
    }

    /// A label on the left and a value between arrows on the right. Returns the step asked for, -1, 0 or 1, and
    /// whether the row itself was chosen.
    fn row(&mut self, rect: Rect, label: &str) -> (i32, bool) {
        self.focus.steppers.push(self.focus.widgets.len());
        let touch = self.widget(rect, label, CREAM);
        self.text(rect.left_center() + vec2(18.0, 0.0), Text::new(label, type_size(rect)).left());
        let value = value_area(rect);
        let mut step = 0;
        for (arrow, sign, stick, glyph) in [
            (value.with_max_x(value.left() + ARROW_WIDTH), -1, Stick::Left, "⏴"),
            (value.with_min_x(value.right() - ARROW_WIDTH), 1, Stick::Right, "⏵"),
        ] {
            self.text(arrow.center(), Text::new(glyph, 24.0));
            let clicked = self.pointer.clicked && self.pointer.at.is_some_and(|at| arrow.contains(at));
            if clicked || (touch.focused && self.input.direction.take_if(|&mut pressed| pressed == stick).is_some()) {
                step = sign;
                self.sounds.push(MOVE_SOUND);
            }
        }
        (step, touch.chosen && step == 0)
    }

    /// Returns the step asked for, and whether the row itself was chosen.
    pub fn stepper(&mut self, rect: Rect, label: &str, shown: &str) -> (i32, bool) {
        let (step, chosen) = self.row(rect, label);
        self.text(
            value_area(rect).center(),
            Text::new(shown, type_size(rect)).within(value_area(rect).width() - 2.0 * ARROW_WIDTH, 1),
        );
        (step, self.announce(chosen))
    }

    /// Goes round `count` choices, and returns the one now chosen.
    pub fn choice(&mut self, rect: Rect, label: &str, shown: &str, index: usize, count: usize) -> usize {
        let (step, chosen) = self.stepper(rect, label, shown);
        (index as i32 + step + i32::from(chosen)).rem_euclid(count as i32) as usize
    }

    /// Steps, takes typed digits, and when it is chosen draws a random one.
    pub fn seed_field(&mut self, rect: Rect, seed: &mut u64) {
        let (step, shuffle) = self.stepper(rect, "Seed", &seed.to_string());
        *seed = if shuffle { fresh_seed() } else { seed.wrapping_add_signed(step.into()) };
        let typed =
            if self.is_last_focused() { self.take_typing(|letter| letter.is_ascii_digit()) } else { String::new() };
        *seed = typed.chars().fold(*seed, |seed, typed| match typed.to_digit(10) {
            Some(digit) => seed.checked_mul(10).and_then(|seed| seed.checked_add(digit.into())).unwrap_or(seed),
            None => seed / 10,
        });
    }

    /// A button with nothing on it, for the caller to draw on. One of a set may be the selected one.
    pub fn swatch(&mut self, rect: Rect, name: &str, is_selected: bool) -> bool {
        let touch = self.widget(rect, name, if is_selected { TEAL } else { CREAM });
        if is_selected {
            self.fill(rect.shrink(3.0), RADIUS - 3.0, TEAL);
        }
        self.announce(touch.chosen)
    }

    pub fn is_hovering(&self, rect: Rect) -> bool {
        self.pointer.at.is_some_and(|at| rect.contains(at))
    }

    /// A see-through widget to draw on with the mouse.
    pub fn surface(&mut self, rect: Rect, name: &str) -> SurfaceTouch {
        let (index, Pointer { at, moved, clicked, dragging_from, released }) = (self.focus.widgets.len(), self.pointer);
        self.focus.widgets.push((rect, name.to_owned()));
        let pressed_at = dragging_from.or(at.filter(|_| clicked)).filter(|&at| rect.contains(at));
        let is_pointing = pressed_at.is_some() || (moved && dragging_from.is_none() && self.is_hovering(rect));
        if is_pointing {
            self.focus.set(index);
        }
        let focused = self.focus.index() == index;
        self.outline(rect.expand(3.0), 6.0, 3.0, if focused { CORAL } else { SOFT_INK });
        let scrolled =
            if self.is_hovering(rect) { self.context.input(|input| input.smooth_scroll_delta) } else { vec2(0.0, 0.0) };
        SurfaceTouch {
            focused,
            chosen: focused && std::mem::take(&mut self.input.accept),
            pointer: at.filter(|_| is_pointing || (released && focused)),
            pressed_at,
            is_held: dragging_from.is_some(),
            scrolled: scrolled.x + scrolled.y,
        }
    }

    pub fn toggle(&mut self, rect: Rect, label: &str, is_on: bool) -> bool {
        let touch = self.widget(rect, label, CREAM);
        self.text(rect.left_center() + vec2(18.0, 0.0), Text::new(label, 21.0).left());
        let track = Rect::from_center_size(rect.right_center() - vec2(48.0, 0.0), vec2(60.0, 30.0));
        let knob = if is_on { track.with_min_x(track.right() - 30.0) } else { track.with_max_x(track.left() + 30.0) };
        for (part, colour) in [(track, if is_on { TEAL } else { SAND }), (knob, CREAM)] {
            self.fill(part.shrink(0.5), 15.0, colour);
            self.outline(part, 15.0, 3.0, INK);
        }
        is_on != self.announce(touch.chosen)
    }

    /// Returns the new value, which moves in whole strides.
    pub fn slider(
        &mut self,
        rect: Rect,
        label: &str,
        shown: &str,
        value: i32,
        range: RangeInclusive<i32>,
        stride: i32,
    ) -> i32 {
        let (step, _) = self.row(rect, label);
        let (min, max) = range.into_inner();
        let bar = value_area(rect).shrink2(vec2(ARROW_WIDTH, (rect.height() - 28.0) / 2.0));
        self.meter(bar, (value - min) as f32 / (max - min) as f32);
        self.text(bar.center(), Text::new(shown, 17.0));
        self.dragged(bar, max - min, stride).map_or(value + step * stride, |offset| min + offset).clamp(min, max)
    }

    /// How far along `span` the mouse holds this bar, in whole strides.
    fn dragged(&self, bar: Rect, span: i32, stride: i32) -> Option<i32> {
        let grabbed_at = self.pointer.dragging_from.or(self.pointer.at.filter(|_| self.pointer.clicked));
        let at = self.pointer.at.filter(|_| grabbed_at.is_some_and(|at| bar.contains(at)))?;
        Some(((at.x - bar.left()) / bar.width() * span as f32 / stride as f32).round() as i32 * stride)
    }

    /// A long bar with room for a short text on its right. Returns the new value, the bar, and whether a key chose it.
    pub fn scrubber(&mut self, rect: Rect, label: &str, value: i32, most: i32, stride: i32) -> (i32, Rect, bool) {
        self.focus.steppers.push(self.focus.widgets.len());
        let touch = self.widget(rect, label, CREAM);
        let bar = rect.with_max_x(rect.right() - 90.0).shrink2(vec2(14.0, 14.0));
        self.meter(bar, value as f32 / most as f32);
        let step = self.input.direction.take_if(|stick| touch.focused && matches!(stick, Stick::Left | Stick::Right));
        let stepped = value + step.map_or(0, |stick| if stick == Stick::Left { -stride } else { stride });
        (
            self.dragged(bar.expand2(vec2(0.0, 12.0)), most, 1).unwrap_or(stepped).clamp(0, most),
            bar,
            touch.chosen && !self.pointer.clicked,
        )
    }

    /// Takes typing while it has the focus. Tells whether Enter was pressed.
    pub fn text_field(&mut self, rect: Rect, label: &str, text: &mut String) -> bool {
        let touch = self.widget(rect, label, CREAM);
        let typed = if touch.focused { self.take_typing(|letter| !letter.is_control()) } else { String::new() };
        for letter in typed.chars() {
            match letter {
                '\u{8}' => _ = text.pop(),
                _ if text.chars().count() < LONGEST_TEXT => text.push(letter),
                _ => {}
            }
        }
        let name = self.text(rect.left_center() + vec2(18.0, 0.0), Text::new(label, type_size(rect)).left());
        let field = rect.shrink(rect.height() / 6.0).with_min_x(name.right() + 14.0);
        self.fill(field, 8.0, SAND);
        // The end stays in sight.
        let fits = |tail: &&str| self.measure(Text::new(tail, 19.0)).x < field.width() - 24.0;
        let tail = text.char_indices().map(|(at, _)| &text[at..]).find(fits).unwrap_or_default();
        let written = self.text(field.left_center() + vec2(10.0, 0.0), Text::new(tail, 19.0).left());
        if touch.focused && self.seconds.fract() < 0.6 {
            self.fill(Rect::from_center_size(pos2(written.right() + 3.0, field.center().y), vec2(2.0, 22.0)), 1.0, INK);
        }
        touch.chosen && typed.is_empty() && !self.pointer.clicked
    }
}

fn type_size(row: Rect) -> f32 {
    if row.height() > 40.0 { 21.0 } else { 16.0 }
}

fn value_area(row: Rect) -> Rect {
    row.with_min_x(row.right() - VALUE_WIDTH.min(MOST_VALUE_SHARE * row.width())).translate(vec2(-6.0, 0.0))
}
