//! Buttons, cards and other widgets that take the focus. Each takes the next place in the flow.

use bevy_egui::egui::{Align2, Color32, Pos2, Rect, TextureHandle, vec2};

use super::theme::{CORAL, CREAM, GOLD, INK, SAND, SOFT_INK, TEAL};
use super::{ACCEPT_SOUND, Flow, Gui, Icon, MOVE_SOUND, Pointer, Text};

const RADIUS: f32 = 14.0;
const HEADING_HEIGHT: f32 = 48.0;
const BACK_WIDTH: f32 = 124.0;
const CORNER_WIDTH: f32 = 360.0;
const CORNER_BUTTON_WIDTH: f32 = 200.0;

/// The contents of a large button with a picture, a title and a note.
pub struct Card<'a> {
    pub title: &'a str,
    pub note: &'a str,
    pub picture: Option<TextureHandle>,
    pub icon: Option<Icon>,
}

/// What the player did to a [`Gui::surface`] in this frame.
pub struct SurfaceResponse {
    pub focused: bool,
    /// Whether a key or a pad button chose the surface.
    pub chosen: bool,
    /// The mouse's position, while it moves over the surface or drags on it.
    pub pointer: Option<Pos2>,
    /// Where on the surface the current drag or click began.
    pub pressed_at: Option<Pos2>,
    /// Whether the mouse button is down.
    pub is_held: bool,
    /// How far the wheel was turned over the surface, in points.
    pub scrolled: f32,
}

/// Where a widget was drawn, and what the player did to it in this frame.
pub struct WidgetResponse {
    pub rect: Rect,
    pub focused: bool,
    /// Whether a key, a pad button or a click chose the widget.
    pub chosen: bool,
}

impl Gui {
    /// Adds a widget to those that can take the focus. Returns its number, or `None` if the on-screen keyboard or a
    /// dialog covers it.
    pub(super) fn register(&mut self, rect: Rect, label: &str, is_stepper: bool) -> Option<usize> {
        let index = (!self.is_covered()).then_some(self.focus.widgets.len())?;
        self.focus.widgets.push((rect, label.to_owned()));
        self.focus.steppers.extend(is_stepper.then_some(index));
        Some(index)
    }

    /// Takes a place, registers a widget there and draws its body.
    pub(super) fn widget(&mut self, label: &str, resting_colour: Color32, is_stepper: bool) -> WidgetResponse {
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
        WidgetResponse { rect, focused, chosen: clicked || (focused && std::mem::take(&mut self.input.accept)) }
    }

    /// Whether the mouse is moving over this rectangle and should move the focus there. It never takes the focus from
    /// somebody who is typing.
    fn is_pointed_at(&self, rect: Rect) -> bool {
        self.pointer.moved && self.pointer.dragging_from.is_none() && self.is_hovering(rect) && !self.is_typing()
    }

    /// Plays the sound of a choice if `chosen` is set, and returns `chosen`.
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

    /// Draws a button, and tells whether it was chosen.
    pub fn button(&mut self, label: &str) -> bool {
        self.labelled_button(label, label)
    }

    /// Draws a button that shows something other than its name, and tells whether it was chosen.
    pub fn labelled_button(&mut self, name: &str, shown: &str) -> bool {
        self.custom_button(name, shown).chosen
    }

    /// Draws a button that shows `shown`, and returns its rectangle and state, so that the caller can draw more on it.
    pub fn custom_button(&mut self, name: &str, shown: &str) -> WidgetResponse {
        let response = self.widget(name, CREAM, false);
        self.text_in(response.rect.shrink(6.0), Text::new(shown, (response.rect.height() * 0.44).clamp(17.0, 32.0)));
        self.announce(response.chosen);
        response
    }

    /// Draws a greyed-out button that does nothing. It still takes the focus, so that other widgets keep their numbers.
    pub fn disabled_button(&mut self, label: &str) {
        let rect = self.widget(label, SAND, false).rect;
        self.text_in(rect.shrink(6.0), Text::new(label, 19.0).soft());
    }

    /// Draws an empty button for the caller to draw on, highlighted if it is the selected one of a set.
    pub fn swatch(&mut self, name: &str, is_selected: bool) -> WidgetResponse {
        let response = self.widget(name, if is_selected { TEAL } else { CREAM }, false);
        if is_selected {
            self.fill(response.rect.shrink(3.0), RADIUS - 3.0, TEAL);
        }
        self.announce(response.chosen);
        response
    }

    /// Returns the three parts of the row above the body: for the Back button, for the title, and a corner for the
    /// screen's own use.
    pub fn heading_row(&mut self) -> [Rect; 3] {
        let over_body = self.body().with_min_y(self.page().top() + 8.0).with_max_y(self.body().top());
        self.split(
            over_body,
            Flow::across(1).height(HEADING_HEIGHT).gap(0.0),
            [Some(CORNER_WIDTH), None, Some(CORNER_WIDTH)],
        )
    }

    /// Draws a screen's title and Back button, and tells whether Back was chosen. Draw it last, so that the focus
    /// starts elsewhere.
    pub fn heading(&mut self, title: &str) -> bool {
        let [back, middle, _] = self.heading_row();
        self.text(middle.center(), Text::new(title, 48.0).outlined());
        self.menu_hints(Some("Back"));
        self.inside(back, Flow::across(1), |gui| gui.sized(BACK_WIDTH).back_button())
    }

    /// Draws a button at the right end of the heading's row, and tells whether it was chosen.
    pub fn corner_button(&mut self, label: &str) -> bool {
        let corner = self.heading_row()[2];
        self.inside(corner.with_min_x(corner.right() - CORNER_BUTTON_WIDTH), Flow::across(1), |gui| gui.button(label))
    }

    /// Draws a Back button, and tells whether it was chosen or the Back key was pressed.
    pub fn back_button(&mut self) -> bool {
        self.labelled_button("Back", "⏴ Back") | self.wants_back()
    }

    /// Draws a card, and tells whether it was chosen.
    pub fn card(&mut self, card: &Card) -> bool {
        self.custom_card(card).chosen
    }

    /// Draws a card, and returns its rectangle and state, so that the caller can draw more on it.
    pub fn custom_card(&mut self, card: &Card) -> WidgetResponse {
        let WidgetResponse { rect, focused, chosen } = self.widget(card.title, CREAM, false);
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
        WidgetResponse { rect, focused, chosen: self.announce(chosen) }
    }

    /// Adds a transparent widget that the player draws on with the mouse, such as an editor's canvas.
    pub fn surface(&mut self, rect: Rect, name: &str) -> SurfaceResponse {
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
        SurfaceResponse {
            focused,
            chosen: focused && std::mem::take(&mut self.input.accept),
            pointer: at.filter(|_| is_pointing || (released && focused)),
            pressed_at,
            is_held: dragging_from.is_some(),
            scrolled: scrolled.x + scrolled.y,
        }
    }
}
