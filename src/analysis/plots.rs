//! Heat maps and bar charts, as SVG. Their titles and labels are ours, and hold no markup.

use crate::base::svg::{Plot, document, round_marks, text};

const SIZE: [f32; 2] = [760.0, 480.0];
/// Left, top, right and bottom of the plot itself.
const PLOT: [f32; 4] = [80.0, 50.0, 730.0, 415.0];
const COLOUR: &str = "#c8402b";
const MOST_MAP_BINS: f32 = 48.0;

pub(super) struct Axis<'a> {
    pub label: &'a str,
    /// From the left or the bottom.
    pub span: [f64; 2],
    pub bins: usize,
}

impl<'a> Axis<'a> {
    /// Nothing if the values are all the same. A few whole numbers get a bin each.
    pub fn fitted(label: &'a str, values: &[f64], most_bins: usize) -> Option<Self> {
        let (least, most) =
            (values.iter().copied().fold(f64::MAX, f64::min), values.iter().copied().fold(f64::MIN, f64::max));
        let are_few = values.iter().all(|value| value.fract() == 0.0) && most - least < most_bins as f64;
        let (span, bins) =
            if are_few { ([least - 0.5, most + 0.5], (most - least) as usize + 1) } else { ([least, most], most_bins) };
        (least < most).then_some(Self { label, span, bins })
    }

    fn share(&self, value: f64) -> f64 {
        (value - self.span[0]) / (self.span[1] - self.span[0])
    }

    fn bin(&self, value: f64) -> usize {
        ((self.share(value) * self.bins as f64) as usize).min(self.bins - 1)
    }
}

fn rect([x, y, width, height]: [f32; 4], style: &str) -> String {
    format!(r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" {style}/>"#)
}

pub(super) fn heat_map(title: &str, across: &Axis, up: &Axis, points: impl Iterator<Item = (f64, f64)>) -> String {
    let [left, top, right, bottom] = PLOT;
    let mut counts = vec![0_u32; across.bins * up.bins];
    points.for_each(|(x, y)| counts[across.bin(x) * up.bins + up.bin(y)] += 1);
    let most = counts.iter().copied().max().unwrap_or(0);
    let (width, height) = ((right - left) / across.bins as f32, (bottom - top) / up.bins as f32);
    let mut parts = vec![text(left, 28.0, "start", title), text(right, 28.0, "end", &format!("darkest: {most}"))];
    let plot = Plot { edges: PLOT, across: across.span, up: up.span };
    parts.extend([
        plot.axis_across(across.label, round_marks(across.span)),
        plot.axis_up(up.label, round_marks(up.span)),
    ]);
    for (index, &count) in counts.iter().enumerate().filter(|&(_, &count)| count > 0) {
        let cell =
            [left + width * (index / up.bins) as f32, bottom - height * (index % up.bins + 1) as f32, width, height];
        parts.push(rect(cell, &format!(r#"fill="{COLOUR}" opacity="{:.2}""#, (count as f32 / most as f32).sqrt())));
    }
    parts.push(rect([left, top, right - left, bottom - top], r##"fill="none" stroke="#888""##));
    document(SIZE, &parts)
}

/// Of places in a level of this size, in tiles.
pub(super) fn map(title: &str, size: [f32; 2], points: impl Iterator<Item = [f32; 2]>) -> String {
    let [columns, rows] = size.map(|tiles| tiles.min(MOST_MAP_BINS) as usize);
    let across = Axis { label: "tiles from the left", span: [0.0, size[0].into()], bins: columns };
    let up = Axis { label: "tiles from the top", span: [size[1].into(), 0.0], bins: rows };
    heat_map(title, &across, &up, points.map(|[x, y]| (x.into(), y.into())))
}

pub(super) fn bar_chart(title: &str, bars: &[(String, usize)]) -> String {
    let [left, top, right, bottom] = PLOT;
    let (most, stride) = (bars.iter().map(|bar| bar.1).max().unwrap_or(0).max(1), (right - left) / bars.len() as f32);
    let mut parts = vec![text(left, 28.0, "start", title)];
    for (index, (label, count)) in bars.iter().enumerate() {
        let (middle, height) =
            (left + stride * (index as f32 + 0.5), (bottom - top - 20.0) * *count as f32 / most as f32);
        parts
            .push(rect([middle - 0.4 * stride, bottom - height, 0.8 * stride, height], &format!(r#"fill="{COLOUR}""#)));
        parts.extend([
            text(middle, bottom - height - 6.0, "middle", &count.to_string()),
            text(middle, bottom + 20.0, "middle", label),
        ]);
    }
    document(SIZE, &parts)
}
