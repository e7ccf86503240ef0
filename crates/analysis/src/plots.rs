//! Heat maps and bar charts, as SVG.

use levelsmith_core::chart::{Axis, Colour, chart};

const PIXELS: (u32, u32) = (760, 480);
const COLOUR: Colour = Colour(0xc8, 0x40, 0x2b);
const MAX_MAP_BINS: f32 = 48.0;

/// An axis that is cut into equal bins.
pub(super) struct Bins<'a> {
    pub axis: Axis<'a>,
    pub count: usize,
}

impl<'a> Bins<'a> {
    /// Makes bins that span the values, or `None` if the values are all the same. If they are whole numbers in a small
    /// range, each number gets a bin.
    pub fn fitted(label: &'a str, values: &[f64], max_bins: usize) -> Option<Self> {
        let (least, most) =
            (values.iter().copied().fold(f64::MAX, f64::min), values.iter().copied().fold(f64::MIN, f64::max));
        let are_few = values.iter().all(|value| value.fract() == 0.0) && most - least < max_bins as f64;
        let (span, count) =
            if are_few { ([least - 0.5, most + 0.5], (most - least) as usize + 1) } else { ([least, most], max_bins) };
        (least < most).then_some(Self { axis: Axis::new(label, span), count })
    }

    fn bin_of(&self, value: f64) -> usize {
        let [from, to] = self.axis.span;
        (((value - from) / (to - from) * self.count as f64) as usize).min(self.count - 1)
    }

    fn start_of(&self, bin: usize) -> f64 {
        let [from, to] = self.axis.span;
        from + (to - from) * bin as f64 / self.count as f64
    }
}

/// Plots how many points fall in each pair of bins.
pub(super) fn heat_map(title: &str, across: &Bins, up: &Bins, points: impl Iterator<Item = (f64, f64)>) -> String {
    let mut counts = vec![0_u32; across.count * up.count];
    points.for_each(|(x, y)| counts[across.bin_of(x) * up.count + up.bin_of(y)] += 1);
    let most = counts.iter().copied().max().unwrap_or(0);
    chart(&format!("{title} (darkest: {most})"), PIXELS, [across.axis, up.axis], |chart| {
        for (index, &count) in counts.iter().enumerate().filter(|&(_, &count)| count > 0) {
            let corner = |on| (across.start_of(index / up.count + on), up.start_of(index % up.count + on));
            chart.block([0, 1].map(corner), COLOUR, (f64::from(count) / f64::from(most)).sqrt());
        }
    })
}

/// Plots a heat map of positions in a level of this size. Both are in tiles.
pub(super) fn map(title: &str, size: [f32; 2], points: impl Iterator<Item = [f32; 2]>) -> String {
    let [columns, rows] = size.map(|tiles| tiles.min(MAX_MAP_BINS) as usize);
    let across = Bins { axis: Axis::new("tiles from the left", [0.0, size[0].into()]), count: columns };
    let up = Bins { axis: Axis::new("tiles from the top", [size[1].into(), 0.0]), count: rows };
    heat_map(title, &across, &up, points.map(|[x, y]| (x.into(), y.into())))
}

/// Plots a bar for each name and count.
pub(super) fn bar_chart(title: &str, bars: &[(String, usize)]) -> String {
    let names: Vec<String> = bars.iter().map(|(name, count)| format!("{name} ({count})")).collect();
    let most = bars.iter().map(|bar| bar.1).fold(1, usize::max) as f64;
    chart(title, PIXELS, [Axis::of_names("", &names), Axis::new("", [0.0, most])], |chart| {
        for (&(_, count), place) in bars.iter().zip((0..).map(f64::from)) {
            chart.block([(place - 0.4, 0.0), (place + 0.4, count as f64)], COLOUR, 1.0);
        }
    })
}
