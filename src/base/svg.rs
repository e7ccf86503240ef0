//! What all charts share. Their text must hold no markup.

use super::metrics::rounded;

pub(crate) fn text(x: f32, y: f32, anchor: &str, text: &str) -> String {
    format!(r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{text}</text>"#)
}

/// On white.
pub(crate) fn document([width, height]: [f32; 2], parts: &[String]) -> String {
    let opening = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="15">"#
    );
    format!("{opening}\n<rect width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n{}\n</svg>\n", parts.join("\n"))
}

/// 1, 2 or 5 times a power of ten, which cuts `range` into a handful of parts.
pub(crate) fn round_step(range: f64) -> f64 {
    const MOST_PARTS: f64 = 7.0;
    let magnitude = 10_f64.powf((range / MOST_PARTS).log10().floor());
    [1.0, 2.0, 5.0].into_iter().find(|factor| MOST_PARTS * factor * magnitude >= range).unwrap_or(10.0) * magnitude
}

/// The round values between the two, each with its label.
pub(crate) fn round_marks([from, to]: [f64; 2]) -> impl Iterator<Item = (f64, String)> {
    let (least, most, step) = (from.min(to), from.max(to), round_step((to - from).abs()));
    let values =
        ((least / step).ceil() as i64..=(most / step + 1e-9).floor() as i64).map(move |index| index as f64 * step);
    values.map(rounded).map(|value| (value, value.to_string()))
}

/// The part of a chart that lies between its axes.
pub(crate) struct Plot {
    /// Left, top, right and bottom, in the picture.
    pub edges: [f32; 4],
    /// The values at the left and the right.
    pub across: [f64; 2],
    /// The values at the bottom and the top.
    pub up: [f64; 2],
}

impl Plot {
    pub fn x(&self, value: f64) -> f32 {
        let ([left, _, right, _], [from, to]) = (self.edges, self.across);
        left + (right - left) * ((value - from) / (to - from)) as f32
    }

    pub fn y(&self, value: f64) -> f32 {
        let ([_, top, _, bottom], [from, to]) = (self.edges, self.up);
        bottom - (bottom - top) * ((value - from) / (to - from)) as f32
    }

    /// Under the plot.
    pub fn axis_across(&self, name: &str, marks: impl IntoIterator<Item = (f64, String)>) -> String {
        let [left, _, right, bottom] = self.edges;
        let marks = marks.into_iter().map(|(value, label)| text(self.x(value), bottom + 20.0, "middle", &label));
        marks.chain([text((left + right) / 2.0, bottom + 44.0, "middle", name)]).collect()
    }

    /// Left of the plot, with a faint line across it at each mark.
    pub fn axis_up(&self, name: &str, marks: impl IntoIterator<Item = (f64, String)>) -> String {
        let [left, top, right, bottom] = self.edges;
        let mark = |(value, label): (f64, String)| {
            let y = self.y(value);
            format!(r##"<path d="M{left} {y:.1}H{right}" stroke="#ddd"/>{}"##, text(left - 8.0, y + 5.0, "end", &label))
        };
        let name = format!(r#"<g transform="rotate(-90)">{}</g>"#, text(-(top + bottom) / 2.0, 22.0, "middle", name));
        marks.into_iter().map(mark).chain([name]).collect()
    }

    pub fn line(&self, colour: &str, points: impl IntoIterator<Item = (f64, f64)>) -> String {
        let points: String = points.into_iter().map(|(x, y)| format!("{:.1},{:.1} ", self.x(x), self.y(y))).collect();
        format!(r#"<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="1.8"/>"#)
    }
}
