//! Line charts over generations, as SVG.

use crate::base::svg::{document, text};

const SIZE: [f32; 2] = [900.0, 420.0];
/// Left, top, right and bottom of the plot itself.
const PLOT: [f32; 4] = [70.0, 50.0, 880.0, 365.0];
const COLOURS: [&str; 2] = ["#e8553f", "#1f9e93"];

pub(super) struct Line {
    pub label: &'static str,
    pub values: Vec<f32>,
}

/// Round numbers from 0 up, of which the last is at least `most`.
fn ticks(most: f32) -> Vec<f32> {
    let rough = most.max(1e-3) / 5.0;
    let magnitude = 10_f32.powi(rough.log10().floor() as i32);
    let step = [1.0, 2.0, 5.0].into_iter().find(|&factor| factor * magnitude >= rough).unwrap_or(10.0) * magnitude;
    (0..=(most / step).ceil().max(1.0) as u32).map(|index| (index as f32 * step * 1e4).round() / 1e4).collect()
}

/// The title and the labels are ours, and hold no markup. `marks` get a faint upright line each.
pub(super) fn line_chart(title: &str, lines: &[Line], marks: &[usize]) -> String {
    let ([left, top, right, bottom], [_, height]) = (PLOT, SIZE);
    let count = lines.iter().map(|line| line.values.len()).max().unwrap_or(1) as f32;
    let levels = ticks(lines.iter().flat_map(|line| &line.values).copied().fold(0.0, f32::max));
    let x = |generation: f32| left + (right - left) * generation / count;
    let y = |value: f32| bottom - (bottom - top) * value.max(0.0) / levels[levels.len() - 1];
    let mut parts = vec![text(left, 28.0, "start", title)];
    for &level in &levels {
        parts.push(format!(r##"<path d="M{left} {:.1}H{right}" stroke="#ddd"/>"##, y(level)));
        parts.push(text(left - 8.0, y(level) + 5.0, "end", &level.to_string()));
    }
    parts.extend(
        marks.iter().map(|&mark| format!(r##"<path d="M{:.1} {top}V{bottom}" stroke="#eee"/>"##, x(mark as f32))),
    );
    let generations = ticks(count).into_iter().filter(|&generation| generation <= count && generation.fract() == 0.0);
    parts.extend(generations.map(|generation| text(x(generation), bottom + 20.0, "middle", &generation.to_string())));
    parts.push(text((left + right) / 2.0, height - 12.0, "middle", "generation"));
    for (index, (line, colour)) in lines.iter().zip(COLOURS.iter().cycle()).enumerate() {
        let points: String = line
            .values
            .iter()
            .zip(1_u32..)
            .map(|(&value, at)| format!("{:.1},{:.1} ", x(at as f32), y(value)))
            .collect();
        parts.push(format!(r#"<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="1.5"/>"#));
        parts.push(format!(
            r#"<g fill="{colour}">{}</g>"#,
            text(right - 70.0 * (lines.len() - 1 - index) as f32, 28.0, "end", line.label)
        ));
    }
    document(SIZE, &parts)
}
