//! The on-screen keyboard, for typing with a pad or by touch.

use bevy_egui::egui::{Event, Key, Modifiers};

use super::{Flow, Gui};

/// The rows of keys, without and with Shift.
const ROWS: [[&str; 4]; 2] = [
    ["1234567890", "qwertyuiop", "asdfghjkl-", "zxcvbnm,.?"],
    ["!\"#%&/()=+", "QWERTYUIOP", "ASDFGHJKL_", "ZXCVBNM;:'"],
];
const SIZE: [f32; 2] = [760.0, 300.0];
const GAP: f32 = 12.0;

fn press(key: Key) -> Event {
    Event::Key { key, physical_key: None, pressed: true, repeat: false, modifiers: Modifiers::NONE }
}

impl Gui {
    /// Draws the on-screen keyboard, if it is needed, in the half of the page that the text field is not in.
    pub(super) fn draw_keyboard(&mut self) {
        let Some((id, field)) = self.typing.field.filter(|_| self.typing.has_keyboard) else { return };
        let (upper, lower) = self.page().split_top_bottom_at_fraction(0.5);
        let flow = Flow::down(f32::INFINITY).fitting(5).gap(GAP).margin(18.0).width(SIZE[0]).height(SIZE[1]);
        (self.typing.is_drawing_keyboard, self.input) = (true, self.typing.keyboard_input);
        self.panel(if upper.contains(field.center()) { lower } else { upper }, flow, |gui| {
            for row in ROWS[usize::from(gui.typing.is_shifted)] {
                gui.nest(Flow::across(row.len()).gap(GAP), |gui| {
                    for letter in row.chars().map(String::from) {
                        if gui.button(&letter) {
                            gui.typing.picked.push(Event::Text(letter));
                        }
                    }
                });
            }
            gui.nest(Flow::across(6).gap(GAP), |gui| {
                gui.typing.is_shifted ^= gui.button("Shift");
                for (name, shown, event) in [
                    ("Space", "Space", Event::Text(" ".to_owned())),
                    ("Cursor left", "⏴", press(Key::ArrowLeft)),
                    ("Cursor right", "⏵", press(Key::ArrowRight)),
                    ("Delete", "Delete", press(Key::Backspace)),
                ] {
                    if gui.labelled_button(name, shown) {
                        gui.typing.picked.push(event);
                    }
                }
                if gui.button("Done") {
                    (gui.typing.field, gui.typing.entered) = (None, Some(id));
                }
            });
        });
        self.typing.is_drawing_keyboard = false;
    }
}
