//! Modal dialogs: a question or a notice over the screen, whose own widgets take no input meanwhile.

use bevy_egui::egui::Align2;

use super::{Flow, Gui, Text};
use crate::input::MenuInput;

const WIDTH: f32 = 760.0;
const MARGIN: f32 = 32.0;
const MAX_LINES: usize = 14;

/// The texts of a dialog that asks before something is ended or replaced.
#[derive(Clone)]
pub struct Question {
    pub title: &'static str,
    /// The explanation of what would be ended, and of whether it can be restored.
    pub text: String,
    /// The label of the button that goes ahead.
    pub yes: &'static str,
    /// The label of the button that changes nothing. It starts with the focus.
    pub no: &'static str,
}

/// The state of the modal dialog.
#[derive(Default)]
pub(super) struct Dialog {
    /// The question that is showing, with its topic. A notice has no topic.
    open: Option<(Question, Option<&'static str>)>,
    /// The topic of the question that was answered with yes in the last frame.
    confirmed: Option<&'static str>,
    /// Whether the dialog has the focus in this frame.
    pub has_focus: bool,
    is_being_drawn: bool,
    /// This frame's menu input, which only the dialog gets.
    input: MenuInput,
}

impl Gui {
    /// Tells whether to go ahead with an action. If there is a question, that is in the frame after the player agrees.
    ///
    /// Call this in every frame. `topic` tells the screen's actions apart, and `is_chosen` comes from the action's
    /// button.
    pub fn confirm(&mut self, topic: &'static str, is_chosen: bool, question: Option<Question>) -> bool {
        match question {
            Some(question) if is_chosen => {
                self.dialog.open = Some((question, Some(topic)));
                false
            }
            _ => is_chosen || self.dialog.confirmed == Some(topic),
        }
    }

    /// Shows a text until the player closes it.
    #[cfg(not(target_family = "wasm"))]
    pub(crate) fn show_notice(&mut self, title: &'static str, text: &str) {
        self.dialog.open = Some((Question { title, text: text.to_owned(), yes: "", no: "Close" }, None));
    }

    /// Whether a question or a notice has the input, so that a screen's shortcuts must not act.
    pub fn has_dialog(&self) -> bool {
        self.dialog.has_focus
    }

    /// The text of the question or the notice that is showing.
    pub fn dialog_text(&self) -> Option<&str> {
        self.dialog.open.as_ref().map(|(question, _)| question.text.as_str())
    }

    /// Whether the widget that is being drawn lies under the on-screen keyboard or a dialog.
    pub(super) fn is_covered(&self) -> bool {
        self.typing.covers_widgets() || self.dialog.has_focus && !self.dialog.is_being_drawn
    }

    /// Gives this frame's menu input to the dialog, if one is showing. A change of screen closes the dialog.
    pub(super) fn route_input_to_dialog(&mut self, is_new_screen: bool) {
        if is_new_screen {
            self.dialog = Dialog::default();
        }
        self.dialog.has_focus = self.dialog.open.is_some();
        if self.dialog.has_focus {
            self.dialog.input = std::mem::take(&mut self.input);
        }
    }

    pub(super) fn draw_dialog(&mut self) {
        self.dialog.confirmed = None;
        let Some((question, topic)) = self.dialog.open.clone().filter(|_| self.dialog.has_focus) else { return };
        (self.dialog.is_being_drawn, self.input) = (true, self.dialog.input);
        let text = Text::new(&question.text, if topic.is_some() { 22.0 } else { 17.0 }).soft();
        let text = text.anchor(Align2::CENTER_TOP).within(WIDTH - 2.0 * MARGIN, MAX_LINES);
        let text_height = self.measure(text).y;
        self.dim();
        let flow = Flow::down(60.0).gap(22.0).margin(MARGIN).width(WIDTH).height(text_height + 150.0 + 2.0 * MARGIN);
        let [is_refused, is_agreed] = self.panel(self.page(), flow, |gui| {
            gui.sized(46.0).label(Text::new(question.title, 36.0));
            let place = gui.sized(text_height).place();
            gui.text(place.center_top(), text);
            gui.nest(Flow::across(1 + usize::from(topic.is_some())).gap(24.0), |gui| {
                [gui.button(question.no) | gui.wants_back(), topic.is_some() && gui.button(question.yes)]
            })
        });
        self.dialog.is_being_drawn = false;
        if is_refused || is_agreed {
            (self.dialog.open, self.dialog.confirmed) = (None, topic.filter(|_| is_agreed));
        }
    }
}
