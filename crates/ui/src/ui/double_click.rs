//! The second click of a double click must not act on whatever the first one brought up under the pointer.

use bevy_egui::egui::Pos2;

use super::Pointer;

const MOST_SECONDS: f32 = 0.5;
const MOST_POINTS_APART: f32 = 8.0;
/// A slow frame counts for no more than this, as a click that was made during it arrives late.
const MOST_SECONDS_A_FRAME: f32 = 0.1;

#[derive(Default)]
pub(super) struct DoubleClick {
    /// Where the last click was, and how many seconds ago.
    first: Option<(Pos2, f32)>,
    /// The label of the widget that took the last click.
    pub label: String,
    /// A screen or a dialog has come or gone since the last click.
    has_view_changed: bool,
    /// The latest press of the button is such a second click.
    is_second_press: bool,
    is_second_click: bool,
}

impl DoubleClick {
    /// Returns the pointer as widgets may see it in this frame.
    pub fn filter(&mut self, pointer: Pointer, has_view_changed: bool, seconds: f32) -> Pointer {
        self.first = self.first.map(|(at, age)| (at, age + seconds.min(MOST_SECONDS_A_FRAME)));
        self.has_view_changed |= has_view_changed;
        if pointer.pressed {
            let is_close = |((first, age), now): ((Pos2, f32), Pos2)| {
                age < MOST_SECONDS && first.distance(now) < MOST_POINTS_APART
            };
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

    /// Whether this frame's click was held back, but is meant for this widget: one such as Back, which is clicked
    /// again on the next screen.
    pub fn repeats_on(&self, label: &str) -> bool {
        self.is_second_click && self.label == label
    }
}
