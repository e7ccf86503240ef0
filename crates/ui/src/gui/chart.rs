//! A line chart with axes.

use bevy_egui::egui::{Align2, Color32, Margin, Rect, vec2};
use levelsmith_core::chart::round_marks;

use super::theme::{DEEP_SAND, SAND, SOFT_INK};
use super::{Gui, Text};

/// The room around the plot for the title, and for the numbers along both axes.
const PLOT_MARGIN: Margin = Margin { left: 44, right: 16, top: 32, bottom: 22 };
const POINTS_PER_MARK: f32 = 70.0;
const MAX_POINTS: usize = 120;
const NUMBER_SIZE: f32 = 12.0;

/// One line of a chart.
pub struct Curve<'a> {
    pub label: &'a str,
    pub colour: Color32,
    /// The value at each step, from 0 to 1.
    pub values: Vec<f32>,
}

impl Gui {
    /// Draws a chart of percentages in the next place of the flow. `steps` is the label of the horizontal axis.
    pub fn chart(&mut self, title: &str, steps: &str, curves: &[Curve]) {
        let space = self.place();
        let plot = space - PLOT_MARGIN;
        let count = curves.iter().map(|curve| curve.values.len()).fold(2, usize::max) as f32;
        let at = |step: f32, value: f32| plot.lerp_inside(vec2(step / count, 1.0 - value.clamp(0.0, 1.0)));
        self.fill(space, 12.0, SAND);
        let mut heading: Rect = space.with_max_y(plot.top()).shrink2(vec2(12.0, 0.0));
        self.text_in(heading, Text::new(title, 16.0).left());
        for (value, label) in [(0.0, "0%"), (0.5, "50%"), (1.0, "100%")] {
            self.line([at(0.0, value), at(count, value)], 1.0, if value == 0.0 { SOFT_INK } else { DEEP_SAND });
            self.text(at(0.0, value) - vec2(5.0, 0.0), Text::new(label, NUMBER_SIZE).soft().right());
        }
        self.line([at(0.0, 0.0), at(0.0, 1.0)], 1.0, SOFT_INK);
        let under = |step: f32| at(step, 0.0) + vec2(0.0, 3.0);
        let name = self.text(under(count), Text::new(steps, NUMBER_SIZE).soft().anchor(Align2::RIGHT_TOP));
        for step in round_marks([0.0, count.into()], (plot.width() / POINTS_PER_MARK) as usize + 2)
            .into_iter()
            .map(|step| step as f32)
        {
            if step.fract() == 0.0 && under(step).x < name.left() - 14.0 {
                self.line([at(step, 0.0), under(step)], 1.0, SOFT_INK);
                self.text(under(step), Text::new(&step.to_string(), NUMBER_SIZE).soft().anchor(Align2::CENTER_TOP));
            }
        }
        for Curve { label, colour, values } in curves.iter().rev() {
            heading.max.x = self.text_in(heading, Text::new(label, 15.0).colour(*colour).right()).left() - 10.0;
            let stride = values.len().div_ceil(MAX_POINTS).max(1);
            let point = |(index, group): (usize, &[f32])| {
                at((index * stride + group.len()) as f32, group.iter().sum::<f32>() / group.len() as f32)
            };
            self.line(values.chunks(stride).enumerate().map(point), 2.5, *colour);
        }
    }
}
