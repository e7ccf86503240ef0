//! Single-line text fields, which egui edits. Once typing has begun, the field gets every key until it is left.

use bevy_egui::egui::text::{CCursor, CCursorRange};
use bevy_egui::egui::text_edit::TextEditState;
use bevy_egui::egui::{Align, Event, FontId, Frame, Id, Key, Layout, Rect, TextEdit, vec2};
use levelsmith_core::seed::fresh_seed;

use super::theme::{CORAL, CREAM, INK, SAND};
use super::widgets::WidgetResponse;
use super::{Flow, Gui};
use crate::input::{Device, MenuInput, Stick};

/// The greatest number of characters in a field.
const LONGEST_TEXT: usize = 200;
const RANDOM_BUTTON_WIDTH: f32 = 124.0;

/// The state of text entry, with either a real or the on-screen keyboard.
#[derive(Default)]
pub(super) struct Typing {
    /// The field that is being typed in, and where it is.
    pub field: Option<(Id, Rect)>,
    /// Whether the active field was drawn in the last frame.
    is_field_there: bool,
    /// The field in which typing has just been ended by Enter.
    pub entered: Option<Id>,
    /// Whether the on-screen keyboard is showing.
    pub has_keyboard: bool,
    pub is_drawing_keyboard: bool,
    pub is_shifted: bool,
    /// This frame's menu input, which only the on-screen keyboard gets.
    pub keyboard_input: MenuInput,
    /// The keys that were picked on the on-screen keyboard, for the field to take in the next frame.
    pub picked: Vec<Event>,
    /// Whether the field's whole text is kept selected. That lasts until the first key, whatever the click that chose
    /// the field did.
    is_all_selected: bool,
    /// The text of the seed field while it is being typed in, which may be empty.
    seed_text: Option<String>,
}

impl Typing {
    /// Whether the widget that is being drawn lies under the on-screen keyboard.
    pub fn covers_widgets(&self) -> bool {
        self.has_keyboard && !self.is_drawing_keyboard
    }
}

impl Gui {
    pub fn is_typing(&self) -> bool {
        self.typing.field.is_some()
    }

    /// Whether anything was typed or pasted in this frame.
    pub fn has_typed(&self) -> bool {
        self.context.input(|input| input.events.iter().any(|event| matches!(event, Event::Text(_) | Event::Paste(_))))
    }

    /// Takes the text that was pasted in this frame, if `is_wanted` accepts it. No field gets that text then.
    pub fn take_paste(&self, is_wanted: fn(&str) -> bool) -> Option<String> {
        self.context.input_mut(|input| {
            let taken =
                input.events.extract_if(.., |event| matches!(event, Event::Paste(text) if is_wanted(text))).last();
            if let Some(Event::Paste(text)) = taken { Some(text) } else { None }
        })
    }

    /// Gives this frame's menu input to the active field or the on-screen keyboard. It runs before any widget is drawn.
    pub(super) fn route_input_to_field(&mut self) {
        let had_keyboard = std::mem::take(&mut self.typing.has_keyboard);
        let is_there = std::mem::take(&mut self.typing.is_field_there);
        let Some((id, rect)) = self.typing.field else { return };
        let input = std::mem::take(&mut self.input);
        let is_pressed = |key| self.context.input(|input| input.key_pressed(key));
        let way_out =
            [(Key::ArrowUp, Stick::Up), (Key::ArrowDown, Stick::Down)].into_iter().find(|&(key, _)| is_pressed(key));
        let is_entered = is_pressed(Key::Enter);
        let is_clicked_away = self.pointer.pressed && !self.is_hovering(rect) && !had_keyboard;
        if !is_there || input.back || is_entered || is_clicked_away || way_out.is_some() {
            self.typing.field = None;
            (self.typing.entered, self.input.direction) = (is_entered.then_some(id), way_out.map(|(_, stick)| stick));
        } else if self.device != Device::Keyboard || self.is_touched {
            // The press that brings the keyboard up picks no letter on it.
            self.typing.keyboard_input = if had_keyboard { input } else { MenuInput::default() };
            self.typing.has_keyboard = true;
        }
    }

    /// Draws a field for a seed, and a button that picks a random one. What is typed or pasted replaces the old seed.
    /// Tells whether the field or the button has the focus.
    pub fn seed_field(&mut self, seed: &mut u64) -> bool {
        self.nest(Flow::across(1).gap(10.0), |gui| {
            let mut text = gui.typing.seed_text.take().unwrap_or_else(|| seed.to_string());
            let width = gui.default_size().x - RANDOM_BUTTON_WIDTH - 10.0;
            gui.sized(width).field("Seed", &mut text, true);
            let is_field_focused = gui.is_last_focused();
            // A Run's score is shared as a line that names its seed among other numbers.
            let named = text.split_once("seed ").and_then(|(_, rest)| rest.split(')').next());
            let digits: String = named.unwrap_or(&text).chars().filter(char::is_ascii_digit).collect();
            *seed = digits.parse().unwrap_or(*seed);
            let shown = if digits.is_empty() { digits } else { seed.to_string() };
            gui.typing.seed_text = gui.is_typing().then_some(shown);
            if gui.rest().button("Random") {
                *seed = fresh_seed();
            }
            is_field_focused || gui.is_last_focused()
        })
    }

    /// Draws a text field, and tells whether typing was ended by Enter. Typing begins when the field is chosen, clicked
    /// or typed at.
    pub fn text_field(&mut self, label: &str, text: &mut String) -> bool {
        self.field(label, text, false)
    }

    /// Draws a text field. If `selects_all` is set, typing begins with the whole text selected.
    fn field(&mut self, label: &str, text: &mut String, selects_all: bool) -> bool {
        let (id, WidgetResponse { rect, focused, chosen }) =
            (Id::new(("field", label)), self.widget(label, CREAM, false));
        let space = rect.shrink(rect.height() / 6.0).with_min_x(self.row_label(rect, label).right() + 14.0);
        let is_erasing = self.context.input(|input| input.key_pressed(Key::Backspace));
        let is_typed_at = focused && !chosen && (self.has_typed() || is_erasing);
        let is_pressed = self.pointer.pressed && self.is_hovering(rect) && !self.is_covered();
        let was_active = self.typing.field.is_some_and(|(active, _)| active == id);
        if !self.is_typing() && (chosen || is_typed_at || is_pressed) {
            self.typing.is_all_selected = selects_all;
            // The cursor starts at the end, and a letter that also steers menus only types.
            TextEditState::default().store(&self.context, id);
            (self.typing.field, self.input.direction) = (Some((id, rect)), None);
            self.focus.set(self.focus.widgets.len() - 1);
        }
        let is_active = self.typing.field.is_some_and(|(active, _)| active == id);
        self.typing.is_field_there |= is_active;
        // The key that chose the field is not typed into it.
        let takes_keys = is_active && (was_active || is_typed_at || is_pressed);
        self.context.memory_mut(|memory| match takes_keys {
            true if memory.has_focus(id) => {}
            true => memory.request_focus(id),
            false => memory.surrender_focus(id),
        });
        if takes_keys {
            self.context.input_mut(|input| input.events.append(&mut self.typing.picked));
        }
        if takes_keys && self.typing.is_all_selected {
            let mut state = TextEditState::default();
            state.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()))));
            state.store(&self.context, id);
            let is_key = |event: &Event| matches!(event, Event::Key { pressed: true, .. });
            self.typing.is_all_selected =
                !self.has_typed() && !self.context.input(|input| input.events.iter().any(is_key));
        }
        self.fill(space, 8.0, SAND);
        if is_active {
            self.outline(space, 8.0, 2.0, CORAL);
        }
        let (line, size) = (space.shrink2(vec2(10.0, 0.0)), (0.42 * rect.height()).max(19.0));
        let edit =
            TextEdit::singleline(text).id(id).font(FontId::proportional(size)).text_color(INK).frame(Frame::NONE);
        let edit = edit
            .char_limit(LONGEST_TEXT)
            .desired_width(line.width())
            .min_size(line.size())
            .vertical_align(Align::Center);
        edit.show(&mut self.new_ui(line, Layout::left_to_right(Align::Center)));
        text.retain(|letter| !letter.is_control());
        self.typing.entered.take_if(|entered| *entered == id).is_some()
    }
}
