//! Line charts over generations, as SVG.

use crate::base::svg::{Plot, document, round_marks, round_step, text};

const SIZE: [f32; 2] = [900.0, 420.0];
/// Left, top, right and bottom of the plot itself.
const PLOT: [f32; 4] = [70.0, 50.0, 880.0, 365.0];
const COLOURS: [&str; 2] = ["#e8553f", "#1f9e93"];

pub(super) struct Line {
    pub label: &'static str,
    pub values: Vec<f32>,
}

/// The title and the labels are ours, and hold no markup. `marks` get a faint upright line each.
pub(super) fn line_chart(title: &str, lines: &[Line], marks: &[usize]) -> String {
    let [left, top, right, bottom] = PLOT;
    let count = lines.iter().map(|line| line.values.len()).fold(1, usize::max);
    let most = f64::from(lines.iter().flat_map(|line| &line.values).copied().fold(1e-3, f32::max));
    let ceiling = (most / round_step(most)).ceil() * round_step(most);
    let plot = Plot { edges: PLOT, across: [0.0, count as f64], up: [0.0, ceiling] };
    let generations = round_marks(plot.across).filter(|(generation, _)| generation.fract() == 0.0);
    let mut parts = vec![
        text(left, 28.0, "start", title),
        plot.axis_up("", round_marks(plot.up)),
        plot.axis_across("generation", generations),
    ];
    parts.extend(
        marks.iter().map(|&mark| format!(r##"<path d="M{:.1} {top}V{bottom}" stroke="#eee"/>"##, plot.x(mark as f64))),
    );
    for (index, (line, colour)) in lines.iter().zip(COLOURS.iter().cycle()).enumerate() {
        parts
            .push(plot.line(colour, (1..).zip(&line.values).map(|(at, value)| (f64::from(at), value.max(0.0).into()))));
        parts.push(format!(
            r#"<g fill="{colour}">{}</g>"#,
            text(right - 70.0 * (lines.len() - 1 - index) as f32, 28.0, "end", line.label)
        ));
    }
    document(SIZE, &parts)
}
