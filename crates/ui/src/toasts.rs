//! Toasts: short messages that appear over any screen and go away by themselves.

use std::fmt::Display;

use bevy::prelude::*;

const NEWS_SECONDS: f32 = 2.5;
const WARNING_SECONDS: f32 = 10.0;
const MAX_AT_ONCE: usize = 3;

/// One message, with the time for which it will still show.
pub(super) struct Toast {
    pub text: String,
    pub is_warning: bool,
    seconds_left: f32,
}

/// The queue of messages for the player. A text that is already in the queue is not shown twice.
#[derive(Resource, Default)]
pub struct Toasts(Vec<Toast>);

impl Toasts {
    /// Shows a brief message.
    pub fn tell(&mut self, text: impl Display) {
        self.push(Toast { text: text.to_string(), is_warning: false, seconds_left: NEWS_SECONDS });
    }

    /// Shows a warning, which stays long enough to be read twice.
    pub fn warn(&mut self, text: impl Display) {
        self.push(Toast { text: text.to_string(), is_warning: true, seconds_left: WARNING_SECONDS });
    }

    fn push(&mut self, toast: Toast) {
        self.0.retain(|other| other.text != toast.text);
        self.0.push(toast);
    }

    /// Ages the visible toasts by `seconds`, and returns those to show now. The others wait their turn.
    pub(super) fn show_for(&mut self, seconds: f32) -> impl Iterator<Item = &Toast> {
        self.0.iter_mut().take(MAX_AT_ONCE).for_each(|toast| toast.seconds_left -= seconds);
        self.0.retain(|toast| toast.seconds_left > 0.0);
        self.0.iter().take(MAX_AT_ONCE)
    }

    /// The texts of all queued toasts, one on each line.
    pub fn texts(&self) -> String {
        self.0.iter().map(|toast| toast.text.as_str()).collect::<Vec<_>>().join("\n")
    }
}
