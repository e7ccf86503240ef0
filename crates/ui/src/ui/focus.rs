//! Which widget has the focus, and which gets it when a direction is pressed.

use std::collections::HashMap;

use bevy_egui::egui::{Rangef, Rect};

use crate::input::Stick;
use crate::screens::Screen;

/// Being out of line counts this much more than being far ahead.
const SIDESTEP_COST: f32 = 4.0;

/// Widgets are known by the order in which a screen draws them, so its first widget starts with the focus.
#[derive(Default)]
pub struct Focus {
    screen: Option<Screen>,
    /// The on-screen keyboard or a dialog lies over the screen, and has the focus.
    is_covered: bool,
    /// Coming back to a menu finds the focus where it was left. The keyboard's is under no screen.
    by_screen: HashMap<Option<Screen>, usize>,

    requested: Option<usize>,
    /// Left and right change the values of these widgets, and so lead nowhere.
    pub(super) steppers: Vec<usize>,
    /// The widgets of this frame, with their labels.
    pub widgets: Vec<(Rect, String)>,
}

impl Focus {
    /// Tells whether the screen is new.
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

    pub fn index(&self) -> usize {
        self.by_screen.get(&self.holder()).copied().unwrap_or(0)
    }

    pub fn set(&mut self, index: usize) {
        self.by_screen.insert(self.holder(), index);
    }

    /// For when the next frame will have other widgets than this one.
    pub fn set_for_next_frame(&mut self, index: usize) {
        self.requested = Some(index);
    }

    /// Tells whether the focus moved.
    pub(super) fn end(&mut self, direction: Option<Stick>) -> bool {
        let Some(last) = self.widgets.len().checked_sub(1) else { return false };
        let from = self.index().min(last);
        let to = direction.and_then(|direction| self.neighbour(from, direction)).unwrap_or(from);
        let to = self.requested.take().unwrap_or(to);
        self.set(to);
        to != from
    }

    /// The nearest widget that way. Up and down wrap round.
    pub fn neighbour(&self, from: usize, direction: Stick) -> Option<usize> {
        let (is_upright, sign) = match direction {
            Stick::Left => (false, -1.0),
            Stick::Right => (false, 1.0),
            Stick::Up => (true, -1.0),
            Stick::Down => (true, 1.0),
        };
        (is_upright || !self.steppers.contains(&from)).then_some(())?;
        let spans =
            |rect: &Rect| if is_upright { (rect.y_range(), rect.x_range()) } else { (rect.x_range(), rect.y_range()) };
        let (own_along, own_across) = spans(&self.widgets[from].0);
        let cost = |rect: &Rect| {
            let (along, across) = spans(rect);
            let ahead = sign * (along.center() - own_along.center());
            let out_of_line =
                SIDESTEP_COST * gap(across, own_across) + (across.center() - own_across.center()).abs() / 50.0;
            let is_beside = gap(along, own_along) == 0.0;
            (!is_beside && (ahead > 0.0 || is_upright)).then_some((ahead < 0.0, (ahead + out_of_line) as i32))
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
