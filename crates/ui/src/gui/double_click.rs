//! Keeps the second click of a double click from acting on whatever the first click brought up under the pointer.

use bevy_egui::egui::Pos2;

use super::Pointer;

const MAX_SECONDS: f32 = 0.5;
const MAX_POINTS_APART: f32 = 8.0;
/// The longest time that one frame counts for, because a click that was made during a slow frame arrives late.
const MAX_SECONDS_PER_FRAME: f32 = 0.1;

/// The state that recognises a double click across a change of screen or dialog.
#[derive(Default)]
pub(super) struct DoubleClick {
    /// Where the last click was, and how many seconds ago.
    first: Option<(Pos2, f32)>,
    /// The label of the widget that took the last click.
    pub label: String,
    /// Whether a screen or a dialog has opened or closed since the last click.
    has_view_changed: bool,
    /// Whether the latest press of the button is the second of a double click, and is being held back.
    is_second_press: bool,
    /// Whether the press that was held back became a click in this frame.
    is_second_click: bool,
}

impl DoubleClick {
    /// Returns the pointer as widgets may see it in this frame.
    pub fn filter(&mut self, pointer: Pointer, has_view_changed: bool, seconds: f32) -> Pointer {
        self.first = self.first.map(|(at, age)| (at, age + seconds.min(MAX_SECONDS_PER_FRAME)));
        self.has_view_changed |= has_view_changed;
        if pointer.pressed {
            let is_close =
                |((first, age), now): ((Pos2, f32), Pos2)| age < MAX_SECONDS && first.distance(now) < MAX_POINTS_APART;
            self.is_second_press = self.has_view_changed && self.first.zip(pointer.at).is_some_and(is_close);
        }
        self.is_second_click = self.is_second_press && pointer.clicked;
        if self.is_second_press {
            return Pointer { at: pointer.at, moved: pointer.moved, ..Pointer::default() };
        } else if pointer.clicked {
            (self.first, self.has_view_changed) = (pointer.at.map(|at| (at, 0.0)), false);
        }
        pointer
    }

    /// Whether a click was held back in this frame, but should work on this widget because the first click hit one with
    /// the same label. This lets a player click Back on several screens in quick succession.
    pub fn repeats_on(&self, label: &str) -> bool {
        self.is_second_click && self.label == label
    }
}
