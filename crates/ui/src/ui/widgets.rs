//! Buttons, cards and other things that take the focus. Each takes the next place in the flow.

use bevy_egui::egui::{Align2, Color32, Pos2, Rect, TextureHandle, vec2};

use super::theme::{CORAL, CREAM, GOLD, INK, SAND, SOFT_INK, TEAL};
use super::{ACCEPT_SOUND, Flow, Gui, Icon, MOVE_SOUND, Pointer, Text};

const RADIUS: f32 = 14.0;
const HEADING_HEIGHT: f32 = 48.0;
const BACK_WIDTH: f32 = 124.0;
const CORNER_WIDTH: f32 = 360.0;
const CORNER_BUTTON_WIDTH: f32 = 200.0;

pub struct Card<'a> {
    pub title: &'a str,
    pub note: &'a str,
    pub picture: Option<TextureHandle>,
    pub icon: Option<Icon>,
}

pub struct SurfaceTouch {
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

pub struct Touch {
    pub rect: Rect,
    pub focused: bool,
    /// By key, pad or click.
    pub chosen: bool,
}

impl Gui {
    /// Returns its number, unless the on-screen keyboard or a dialog has the focus.
    pub(super) fn register(&mut self, rect: Rect, label: &str, is_stepper: bool) -> Option<usize> {
        let index = (!self.is_covered()).then_some(self.focus.widgets.len())?;
        self.focus.widgets.push((rect, label.to_owned()));
        self.focus.steppers.extend(is_stepper.then_some(index));
        Some(index)
    }

    /// Takes a place, registers a widget there and draws its body.
    pub(super) fn widget(&mut self, label: &str, resting_colour: Color32, is_stepper: bool) -> Touch {
        let rect = self.place();
        let index = self.register(rect, label, is_stepper);
        let hovered = index.is_some() && self.is_hovering(rect);
        let clicked = hovered && (self.pointer.clicked || self.double_click.repeats_on(label));
        if clicked {
            label.clone_into(&mut self.double_click.label);
        }
        if let Some(index) = index.filter(|&index| index != self.focus.index())
            && (clicked || self.is_pointed_at(rect))
        {
            self.focus.set(index);
            self.sounds.push(MOVE_SOUND);
        }
        let focused = index == Some(self.focus.index());
        if focused {
            let ring = rect.with_max_y(rect.bottom() + 4.0).expand(6.0 + (self.seconds * 5.0).sin());
            self.fill(ring, RADIUS + 6.0, CORAL);
        }
        self.slab(rect, RADIUS, if focused { GOLD } else { resting_colour });
        Touch { rect, focused, chosen: clicked || (focused && std::mem::take(&mut self.input.accept)) }
    }

    /// A mouse that is only moved never takes the focus from somebody who is typing.
    fn is_pointed_at(&self, rect: Rect) -> bool {
        self.pointer.moved && self.pointer.dragging_from.is_none() && self.is_hovering(rect) && !self.is_typing()
    }

    pub(super) fn announce(&mut self, chosen: bool) -> bool {
        self.sounds.extend(chosen.then_some(ACCEPT_SOUND));
        chosen
    }

    /// Whether the widget drawn last has the focus.
    pub fn is_last_focused(&self) -> bool {
        self.focus.index() + 1 == self.focus.widgets.len()
    }

    pub fn is_hovering(&self, rect: Rect) -> bool {
        self.pointer.at.is_some_and(|at| rect.contains(at))
    }

    pub fn button(&mut self, label: &str) -> bool {
        self.labelled_button(label, label)
    }

    /// A button that shows something other than its name.
    pub fn labelled_button(&mut self, name: &str, shown: &str) -> bool {
        self.open_button(name, shown).chosen
    }

    /// The same, for the caller to draw more on.
    pub fn open_button(&mut self, name: &str, shown: &str) -> Touch {
        let touch = self.widget(name, CREAM, false);
        self.text_in(touch.rect.shrink(6.0), Text::new(shown, (touch.rect.height() * 0.44).clamp(17.0, 32.0)));
        self.announce(touch.chosen);
        touch
    }

    /// Holds a button's place when it has nothing to offer, and keeps its turn in the focus.
    pub fn idle_button(&mut self, label: &str) {
        let rect = self.widget(label, SAND, false).rect;
        self.text_in(rect.shrink(6.0), Text::new(label, 19.0).soft());
    }

    /// A button with nothing on it, for the caller to draw on. One of a set may be the selected one.
    pub fn swatch(&mut self, name: &str, is_selected: bool) -> Touch {
        let touch = self.widget(name, if is_selected { TEAL } else { CREAM }, false);
        if is_selected {
            self.fill(touch.rect.shrink(3.0), RADIUS - 3.0, TEAL);
        }
        self.announce(touch.chosen);
        touch
    }

    /// The row over the body: the place of the way back, that of the title, and a corner for the screen's own use.
    pub fn heading_row(&mut self) -> [Rect; 3] {
        let over_body = self.body().with_min_y(self.page().top() + 8.0).with_max_y(self.body().top());
        self.split(
            over_body,
            Flow::across(1).height(HEADING_HEIGHT).gap(0.0),
            [Some(CORNER_WIDTH), None, Some(CORNER_WIDTH)],
        )
    }

    /// A screen's title, and its way back. Draw it last, so that the focus starts elsewhere.
    pub fn heading(&mut self, title: &str) -> bool {
        let [back, middle, _] = self.heading_row();
        self.text(middle.center(), Text::new(title, 48.0).outlined());
        self.menu_hints(Some("Back"));
        self.inside(back, Flow::across(1), |gui| gui.sized(BACK_WIDTH).back_button())
    }

    /// At the right end of the heading's row.
    pub fn corner_button(&mut self, label: &str) -> bool {
        let corner = self.heading_row()[2];
        self.inside(corner.with_min_x(corner.right() - CORNER_BUTTON_WIDTH), Flow::across(1), |gui| gui.button(label))
    }

    pub fn back_button(&mut self) -> bool {
        self.labelled_button("Back", "⏴ Back") | self.wants_back()
    }

    pub fn card(&mut self, card: &Card) -> bool {
        self.open_card(card).chosen
    }

    /// The same, for the caller to draw more on.
    pub fn open_card(&mut self, card: &Card) -> Touch {
        let Touch { rect, focused, chosen } = self.widget(card.title, CREAM, false);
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
        let note = note.colour(if focused { INK } else { SOFT_INK }).within(width, if is_large { 3 } else { 1 });
        self.text(title.center_bottom(), note);
        Touch { rect, focused, chosen: self.announce(chosen) }
    }

    /// A see-through widget to draw on with the mouse.
    pub fn surface(&mut self, rect: Rect, name: &str) -> SurfaceTouch {
        let (index, Pointer { at, clicked, dragging_from, released, .. }) =
            (self.register(rect, name, false), self.pointer);
        let pressed_at = dragging_from.or(at.filter(|_| clicked)).filter(|&at| rect.contains(at) && index.is_some());
        let is_pointing = pressed_at.is_some() || self.is_pointed_at(rect);
        if let Some(index) = index.filter(|_| is_pointing) {
            self.focus.set(index);
        }
        let focused = index == Some(self.focus.index());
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
}
