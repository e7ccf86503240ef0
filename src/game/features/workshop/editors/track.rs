//! A timeline on a track, with the solution's timing windows over it.

use bevy_egui::egui::{Rect, pos2, vec2};

use crate::base::simulation::TICKS_PER_SECOND;
use crate::game::ui::theme::{CREAM, SAND, SOFT_INK, TEAL};
use crate::game::ui::{Text, area};
use crate::game::workshop::craft::Desk;
use crate::rope::timeline::{Beat, Kind, Timeline};

const LEFT: f32 = 132.0;
const WIDTH: f32 = 800.0;
const MOST_EVENTS: usize = 8;
/// Every event gets this much of the track, however short it is.
const LEAST_WIDTH: f32 = 84.0;

#[derive(Default)]
pub(super) struct Track {
    chosen: usize,
}

impl Track {
    pub fn edit(&mut self, desk: &mut Desk, mut timeline: Timeline) -> Timeline {
        let (before, beats) = (timeline.clone(), &mut timeline.0);
        self.chosen = self.chosen.min(beats.len() - 1);
        let Beat { kind, milliseconds } = beats[self.chosen];
        let (mut kind, mut wait) = (kind as usize, milliseconds as i32);
        desk.choice(&format!("Event {}", self.chosen + 1), &Kind::ALL.map(|kind| kind.facts().title), &mut kind);
        desk.slider("Then wait", &format!("{wait} ms"), &mut wait, 0..=(milliseconds as i32).max(2500), 100);
        beats[self.chosen] = Beat { kind: Kind::ALL[kind], milliseconds: wait as u32 };
        let (add, remove) = desk.row().split_left_right_at_fraction(0.5);
        if desk.gui.button(add.with_max_x(add.right() - 4.0), "Add an event") && beats.len() < MOST_EVENTS {
            self.chosen += 1;
            beats.insert(self.chosen, Beat { kind: Kind::Rope, milliseconds: 1000 });
        }
        if desk.gui.button(remove.with_min_x(remove.left() + 4.0), "Remove it") && beats.len() > 1 {
            beats.remove(self.chosen);
        }
        self.draw(desk, &timeline);
        draw_windows(desk);
        timeline.to_string().parse().unwrap_or(before)
    }

    fn draw(&mut self, desk: &mut Desk, timeline: &Timeline) {
        let least = LEAST_WIDTH.min(WIDTH / timeline.0.len() as f32);
        let (spare, mut left) = (WIDTH + 8.0 - least * timeline.0.len() as f32, LEFT);
        for (index, beat) in timeline.0.iter().enumerate() {
            let width = least + spare * beat.milliseconds as f32 / timeline.milliseconds().max(1) as f32;
            let rect = area(left, 662.0, width - 8.0, 44.0);
            if desk.gui.swatch(rect, &format!("Beat {}", index + 1), index == self.chosen) {
                self.chosen = index;
            }
            desk.gui
                .text(rect.center() - vec2(0.0, 8.0), Text::new(beat.kind.facts().title, 16.0).within(rect.width(), 1));
            desk.gui.text(
                rect.center() + vec2(0.0, 10.0),
                Text::new(&format!("{} ms", beat.milliseconds), 13.0).within(rect.width(), 1),
            );
            left += width;
        }
        desk.gui.text(pos2(LEFT - 12.0, 684.0), Text::new("Timeline", 16.0).colour(SAND).right());
    }
}

fn draw_windows(desk: &Desk) {
    let Some(end) = desk.insight.windows.iter().map(|window| window[2] + TICKS_PER_SECOND / 2).max() else { return };
    let (gui, x) = (&*desk.gui, |tick: u32| LEFT + WIDTH * tick as f32 / end as f32);
    gui.text(pos2(LEFT - 12.0, 640.0), Text::new("Windows", 16.0).colour(SAND).right());
    gui.fill(area(LEFT, 638.0, WIDTH, 4.0), 2.0, SOFT_INK);
    for &[first, own, last] in &desk.insight.windows {
        let bar = Rect::from_min_max(pos2(x(first), 631.0), pos2(x(last + 1), 649.0));
        gui.fill(bar, 5.0, TEAL);
        gui.fill(area(x(own), 628.0, 2.0, 24.0), 0.0, CREAM);
        let label = ((last + 1 - first) * 1000 / TICKS_PER_SECOND).to_string();
        gui.text(bar.center(), Text::new(&label, 13.0).outlined());
    }
}
