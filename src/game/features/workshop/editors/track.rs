//! A timeline on a track, with the solution's timing windows over it.

use bevy_egui::egui::{Rect, vec2};

use super::EditorPanel;
use crate::base::simulation::TICKS_PER_SECOND;
use crate::game::kit::ui::theme::{CREAM, SAND, SOFT_INK, TEAL};
use crate::game::kit::ui::{Flow, Gui, Text};
use crate::rope::timeline::{Beat, Kind, Timeline};

const GAP: f32 = 8.0;
const MOST_EVENTS: usize = 8;
/// Every event gets this much of the track, however short it is.
const LEAST_WIDTH: f32 = 84.0;

#[derive(Default)]
pub(super) struct Track {
    chosen: usize,
}

impl Track {
    pub fn edit(&mut self, gui: &mut Gui, panel: &EditorPanel, mut timeline: Timeline) -> Timeline {
        let (before, beats) = (timeline.clone(), &mut timeline.0);
        self.chosen = self.chosen.min(beats.len() - 1);
        let Beat { kind, milliseconds } = beats[self.chosen];
        let (mut kind, wait) = (kind as usize, milliseconds as i32);
        gui.pick(&format!("Event {}", self.chosen + 1), &Kind::ALL.map(|kind| kind.facts().title), &mut kind);
        let wait = gui.slider("Then wait", &format!("{wait} ms"), wait, 0..=wait.max(2500), 100);
        beats[self.chosen] = Beat { kind: Kind::ALL[kind], milliseconds: wait as u32 };
        gui.nest(Flow::across(2).gap(12.0), |gui| {
            if gui.button("Add an event") && beats.len() < MOST_EVENTS {
                self.chosen += 1;
                beats.insert(self.chosen, Beat { kind: Kind::Rope, milliseconds: 1000 });
            }
            if gui.button("Remove it") && beats.len() > 1 {
                beats.remove(self.chosen);
            }
        });
        self.offer_beats(gui, panel.areas.footer, &timeline);
        draw_windows(gui, panel.areas.caption, &panel.insight.windows);
        timeline.to_string().parse().unwrap_or(before)
    }

    fn offer_beats(&mut self, gui: &mut Gui, track: Rect, timeline: &Timeline) {
        let least = LEAST_WIDTH.min(track.width() / timeline.0.len() as f32);
        let spare = track.width() + GAP - least * timeline.0.len() as f32;
        gui.inside(track, Flow::across(1).gap(GAP), |gui| {
            for (index, beat) in timeline.0.iter().enumerate() {
                let width = least - GAP + spare * beat.milliseconds as f32 / timeline.milliseconds().max(1) as f32;
                let touch = gui.sized(width).swatch(&format!("Beat {}", index + 1), index == self.chosen);
                if touch.chosen {
                    self.chosen = index;
                }
                let (upper, lower) = touch.rect.shrink(4.0).split_top_bottom_at_fraction(0.55);
                gui.text_in(upper, Text::new(beat.kind.facts().title, 16.0));
                gui.text_in(lower, Text::new(&format!("{} ms", beat.milliseconds), 13.0));
            }
        });
        name_track(gui, track, "Timeline");
    }
}

fn name_track(gui: &Gui, track: Rect, name: &str) {
    gui.text(track.left_center() - vec2(12.0, 0.0), Text::new(name, 16.0).colour(SAND).right());
}

fn draw_windows(gui: &Gui, track: Rect, windows: &[[u32; 3]]) {
    let Some(end) = windows.iter().map(|window| window[2] + TICKS_PER_SECOND / 2).max() else { return };
    let at = |tick: u32| track.lerp_inside(vec2(tick as f32 / end as f32, 0.5));
    name_track(gui, track, "Windows");
    gui.line([at(0), at(end)], 4.0, SOFT_INK);
    for &[first, own, last] in windows {
        let bar = Rect::from_two_pos(at(first), at(last + 1)).expand2(vec2(0.0, 9.0));
        gui.fill(bar, 5.0, TEAL);
        gui.fill(Rect::from_center_size(at(own), vec2(2.0, 24.0)), 0.0, CREAM);
        let label = ((last + 1 - first) * 1000 / TICKS_PER_SECOND).to_string();
        gui.text(bar.center(), Text::new(&label, 13.0).outlined());
    }
}
