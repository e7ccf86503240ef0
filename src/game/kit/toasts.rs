//! Short messages that come and go over any screen.

use std::fmt::Display;

use bevy::prelude::*;
use bevy_egui::egui::{Rect, pos2, vec2};

use super::theme::{CREAM, GOLD};
use super::{Gui, Text};

const NEWS_SECONDS: f32 = 2.5;
const WARNING_SECONDS: f32 = 10.0;
const MOST_AT_ONCE: usize = 3;

struct Toast {
    text: String,
    is_warning: bool,
    seconds_left: f32,
}

#[derive(Resource, Default)]
pub(crate) struct Toasts(Vec<Toast>);

impl Toasts {
    pub fn tell(&mut self, text: impl Display) {
        self.push(Toast { text: text.to_string(), is_warning: false, seconds_left: NEWS_SECONDS });
    }

    /// Stays long enough to be read twice.
    pub fn warn(&mut self, text: impl Display) {
        self.push(Toast { text: text.to_string(), is_warning: true, seconds_left: WARNING_SECONDS });
    }

    fn push(&mut self, toast: Toast) {
        self.0.retain(|other| other.text != toast.text);
        self.0.push(toast);
    }

    #[cfg(test)]
    pub fn texts(&self) -> String {
        self.0.iter().map(|toast| toast.text.as_str()).collect::<Vec<_>>().join("\n")
    }
}

pub(super) fn draw(gui: Res<Gui>, time: Res<Time>, mut toasts: ResMut<Toasts>) {
    let mut bottom = gui.window().bottom() - 66.0;
    for toast in toasts.0.iter_mut().take(MOST_AT_ONCE).filter(|_| gui.has_fonts) {
        toast.seconds_left -= time.delta_secs();
        let text = Text::new(&toast.text, 20.0).within(960.0, 5);
        let size = gui.measure(text) + vec2(44.0, 20.0);
        let rect = Rect::from_center_size(pos2(gui.window().center().x, bottom - size.y / 2.0), size);
        gui.slab(rect, 16.0, if toast.is_warning { GOLD } else { CREAM });
        gui.text(rect.center(), text);
        bottom -= size.y + 14.0;
    }
    toasts.0.retain(|toast| toast.seconds_left > 0.0);
}
