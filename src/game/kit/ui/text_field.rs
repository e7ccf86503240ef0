//! A line of text that egui edits. Once typing has begun, the field has every key until it is left.

use bevy_egui::egui::text_edit::TextEditState;
use bevy_egui::egui::{Align, Event, FontId, Frame, Id, Key, Layout, Rect, TextEdit, vec2};

use super::Gui;
use super::theme::{CORAL, CREAM, INK, SAND};
use super::widgets::Touch;
use crate::game::kit::input::{Device, MenuInput, Stick};

/// In characters.
const LONGEST_TEXT: usize = 200;

#[derive(Default)]
pub(super) struct Typing {
    /// The field that is being typed in, and where it is.
    pub field: Option<(Id, Rect)>,
    /// The field was drawn in the last frame.
    is_field_there: bool,
    /// The field in which typing has just been ended by Enter.
    pub entered: Option<Id>,
    /// The on-screen keyboard is up.
    pub has_keyboard: bool,
    pub is_drawing_keyboard: bool,
    pub is_shifted: bool,
    /// This frame's move, which is the keyboard's alone.
    pub keyboard_input: MenuInput,
    /// What was picked on the keyboard, for the field to take in the next frame.
    pub picked: Vec<Event>,
}

impl Typing {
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

    /// What was pasted in this frame, if it is wanted. No field gets it then.
    pub fn take_paste(&self, is_wanted: fn(&str) -> bool) -> Option<String> {
        self.context.input_mut(|input| {
            let taken =
                input.events.extract_if(.., |event| matches!(event, Event::Paste(text) if is_wanted(text))).last();
            if let Some(Event::Paste(text)) = taken { Some(text) } else { None }
        })
    }

    /// Before any widget sees this frame's input.
    pub(super) fn steer_typing(&mut self) {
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

    /// Typing begins when it is chosen, clicked or typed at. Tells whether it was ended by Enter.
    pub fn text_field(&mut self, label: &str, text: &mut String) -> bool {
        let (id, Touch { rect, focused, chosen }) = (Id::new(("field", label)), self.widget(label, CREAM, false));
        let space = rect.shrink(rect.height() / 6.0).with_min_x(self.row_label(rect, label).right() + 14.0);
        let is_erasing = self.context.input(|input| input.key_pressed(Key::Backspace));
        let is_typed_at = focused && !chosen && (self.has_typed() || is_erasing);
        let is_pressed = self.pointer.pressed && self.is_hovering(rect) && !self.typing.covers_widgets();
        let was_active = self.typing.field.is_some_and(|(active, _)| active == id);
        if !self.is_typing() && (chosen || is_typed_at || is_pressed) {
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
