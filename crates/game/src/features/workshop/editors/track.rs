//! The workshop's editor for a rope timeline, from which puzzles are grown. It shows the events along a track.

use bevy_egui::egui::{Rect, vec2};
use levelsmith_rope::timeline::{Beat, Kind, Timeline};
use levelsmith_ui::gui::theme::SAND;
use levelsmith_ui::gui::{Flow, Gui, Text};

use super::EditorPanel;

const GAP: f32 = 8.0;
const MAX_EVENTS: usize = 10;
/// The least width of an event on the track, however short the event is.
const MIN_WIDTH: f32 = 84.0;

/// The state of the timeline editor, which is the index of the selected event.
#[derive(Default)]
pub(super) struct Track {
    chosen: usize,
}

impl Track {
    /// Shows the editor, and returns the edited timeline. An edit that makes the timeline invalid is ignored.
    pub fn edit(&mut self, gui: &mut Gui, panel: &EditorPanel, mut timeline: Timeline) -> Timeline {
        let (before, beats) = (timeline.clone(), &mut timeline.0);
        self.chosen = self.chosen.min(beats.len() - 1);
        let Beat { kind, milliseconds } = beats[self.chosen];
        let (mut kind, wait) = (kind as usize, milliseconds as i32);
        gui.pick(&format!("Event {}", self.chosen + 1), &Kind::ALL.map(|kind| kind.descriptor().title), &mut kind);
        let wait = gui.slider("Then at least", &seconds(milliseconds), wait, 0..=wait.max(2500), 100);
        beats[self.chosen] = Beat { kind: Kind::ALL[kind], milliseconds: wait as u32 };
        gui.nest(Flow::across(2).gap(12.0), |gui| {
            if gui.button("Add an event") && beats.len() < MAX_EVENTS {
                self.chosen += 1;
                beats.insert(self.chosen, Beat::usual(Kind::Rope));
            }
            if gui.button("Remove it") && beats.len() > 1 {
                beats.remove(self.chosen);
            }
        });
        self.offer_beats(gui, panel.areas.footer, &timeline);
        timeline.to_string().parse().unwrap_or(before)
    }

    fn offer_beats(&mut self, gui: &mut Gui, track: Rect, timeline: &Timeline) {
        let least = MIN_WIDTH.min(track.width() / timeline.0.len() as f32);
        let spare = track.width() + GAP - least * timeline.0.len() as f32;
        gui.inside(track, Flow::across(1).gap(GAP), |gui| {
            for (index, beat) in timeline.0.iter().enumerate() {
                let width = least - GAP + spare * beat.milliseconds as f32 / timeline.milliseconds().max(1) as f32;
                let touch = gui.sized(width).swatch(&format!("Beat {}", index + 1), index == self.chosen);
                if touch.chosen {
                    self.chosen = index;
                }
                let (upper, lower) = touch.rect.shrink(4.0).split_top_bottom_at_fraction(0.55);
                gui.text_in(upper, Text::new(beat.kind.descriptor().title, 16.0));
                gui.text_in(lower, Text::new(&seconds(beat.milliseconds), 13.0));
            }
        });
        gui.text(track.left_center() - vec2(12.0, 0.0), Text::new("Timeline", 16.0).colour(SAND).right());
    }
}

fn seconds(milliseconds: u32) -> String {
    format!("{:.1} s", milliseconds as f32 / 1000.0)
}
