//! Tracks which widget has the focus, and moves the focus when a direction is pressed.

use std::collections::HashMap;

use bevy_egui::egui::{Rangef, Rect};

use crate::input::Stick;
use crate::screens::Screen;

/// How many times more a sideways offset counts than the distance ahead, in the search for the nearest widget.
const SIDESTEP_COST: f32 = 4.0;

/// The keyboard and pad focus. Widgets are numbered in the order in which a screen draws them, so its first widget
/// starts with the focus.
#[derive(Default)]
pub struct Focus {
    screen: Option<Screen>,
    /// Whether the on-screen keyboard or a dialog lies over the screen, and has the focus.
    is_covered: bool,
    /// The focused widget of each screen, so that a menu reopens as it was left. The key `None` stands for the
    /// on-screen keyboard or a dialog.
    by_screen: HashMap<Option<Screen>, usize>,

    /// The widget that gets the focus at the end of this frame.
    requested: Option<usize>,
    /// The widgets whose values change with left and right, which therefore do not move the focus.
    pub(super) steppers: Vec<usize>,
    /// The widgets of this frame, with their labels.
    pub widgets: Vec<(Rect, String)>,
}

impl Focus {
    /// Starts a frame, and tells whether the screen has changed.
    pub(super) fn begin(&mut self, screen: Screen, is_covered: bool) -> bool {
        let was_bare = self.widgets.is_empty();
        self.widgets.clear();
        self.steppers.clear();
        self.is_covered = is_covered;
        let previous = self.screen.replace(screen);
        // After play, which has no widgets, the menus of a level start afresh.
        if previous != Some(screen) && was_bare {
            self.by_screen.retain(|screen, _| screen.is_none_or(Screen::is_outside_level));
        }
        previous != Some(screen)
    }

    pub(super) fn is_on(&self, screen: Screen) -> bool {
        self.screen == Some(screen)
    }

    fn holder(&self) -> Option<Screen> {
        self.screen.filter(|_| !self.is_covered)
    }

    /// The number of the focused widget.
    pub fn index(&self) -> usize {
        self.by_screen.get(&self.holder()).copied().unwrap_or(0)
    }

    pub fn set(&mut self, index: usize) {
        self.by_screen.insert(self.holder(), index);
    }

    /// Moves the focus at the end of this frame. Use this when the next frame will have other widgets than this one.
    pub fn set_for_next_frame(&mut self, index: usize) {
        self.requested = Some(index);
    }

    /// Ends a frame by moving the focus in this direction, and tells whether it moved.
    pub(super) fn end(&mut self, direction: Option<Stick>) -> bool {
        let Some(last) = self.widgets.len().checked_sub(1) else { return false };
        let from = self.index().min(last);
        let to = direction.and_then(|direction| self.neighbour(from, direction)).unwrap_or(from);
        let to = self.requested.take().unwrap_or(to);
        self.set(to);
        to != from
    }

    /// Finds the nearest widget in a direction from widget `from`. Up and down wrap round.
    pub fn neighbour(&self, from: usize, direction: Stick) -> Option<usize> {
        let (is_vertical, sign) = match direction {
            Stick::Left => (false, -1.0),
            Stick::Right => (false, 1.0),
            Stick::Up => (true, -1.0),
            Stick::Down => (true, 1.0),
        };
        (is_vertical || !self.steppers.contains(&from)).then_some(())?;
        let spans =
            |rect: &Rect| if is_vertical { (rect.y_range(), rect.x_range()) } else { (rect.x_range(), rect.y_range()) };
        let (own_along, own_across) = spans(&self.widgets[from].0);
        let cost = |rect: &Rect| {
            let (along, across) = spans(rect);
            let ahead = sign * (along.center() - own_along.center());
            let out_of_line =
                SIDESTEP_COST * gap(across, own_across) + (across.center() - own_across.center()).abs() / 50.0;
            let is_beside = gap(along, own_along) == 0.0;
            (!is_beside && (ahead > 0.0 || is_vertical)).then_some((ahead < 0.0, (ahead + out_of_line) as i32))
        };
        self.widgets
            .iter()
            .enumerate()
            .filter_map(|(index, (rect, _))| Some((cost(rect)?, index)))
            .min()
            .map(|(_, index)| index)
    }
}

fn gap(a: Rangef, b: Rangef) -> f32 {
    (a.min - b.max).max(b.min - a.max).max(0.0)
}
