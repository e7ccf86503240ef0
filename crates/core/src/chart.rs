//! Line and bar charts as SVG, all with the same style of axes.

use plotters::coord::Shift;
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;
pub use plotters::style::RGBColor as Colour;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::metrics::rounded;

const FONT: (&str, u32) = ("sans-serif", 18);
const MAX_MARKS: usize = 8;
const MARGIN_PIXELS: i32 = 14;
const HEADING_PIXELS: i32 = 36;
/// The width of one entry of the legend, which is a stroke and a label.
const KEY_PIXELS: i32 = 240;
const KEY_STROKE_PIXELS: i32 = 18;
const FAINT: Colour = Colour(0xe4, 0xe4, 0xe4);
const INFALLIBLE: &str = "a string takes any drawing";

#[derive(Clone, Copy)]
pub struct Axis<'a> {
    pub label: &'a str,
    /// The values at the axis's two ends, the left or lower one first.
    pub span: [f64; 2],
    /// Labels that replace the numbers at 0, 1, 2 and so on. An axis of numbers has none.
    pub names: &'a [String],
}

impl<'a> Axis<'a> {
    pub fn new(label: &'a str, span: [f64; 2]) -> Self {
        Self { label, span, names: &[] }
    }

    pub fn of_names(label: &'a str, names: &'a [String]) -> Self {
        Self { label, span: [-0.5, names.len() as f64 - 0.5], names }
    }

    fn mark(&self, value: f64) -> String {
        match self.names {
            [] => rounded(value).to_string(),
            names => {
                names.get(value.round() as usize).filter(|_| rounded(value).fract() == 0.0).cloned().unwrap_or_default()
            }
        }
    }
}

/// Chooses at most `most` round values within the span, as tick marks.
pub fn round_marks([from, to]: [f64; 2], most: usize) -> Vec<f64> {
    RangedCoordf64::from(from..to).key_points(most).into_iter().map(rounded).collect()
}

/// A chart that is being drawn.
pub struct Chart<'a, 'b: 'a> {
    plot: ChartContext<'a, SVGBackend<'b>, Cartesian2d<RangedCoordf64, RangedCoordf64>>,
    heading: DrawingArea<SVGBackend<'b>, Shift>,
    /// The x coordinate at which the legend's next entry begins.
    key_left: i32,
}

impl Chart<'_, '_> {
    /// Draws a line through the points, and adds its label to the legend.
    pub fn line(&mut self, label: &str, colour: Colour, dot_pixels: u32, points: impl Iterator<Item = (f64, f64)>) {
        let (style, left, middle) = (colour.filled().stroke_width(2), self.key_left, HEADING_PIXELS / 2);
        self.plot.draw_series(LineSeries::new(points, style).point_size(dot_pixels)).expect(INFALLIBLE);
        let stroke = PathElement::new([(left, middle), (left + KEY_STROKE_PIXELS, middle)], style);
        self.heading.draw(&stroke).expect(INFALLIBLE);
        self.write_in_heading(label, left + KEY_STROKE_PIXELS * 3 / 2);
        self.key_left += KEY_PIXELS;
    }

    /// Writes text above the plot. Plotters' own captions and legends measure their text, which panics in a Web Worker.
    fn write_in_heading(&self, text: &str, left: i32) {
        let style = TextStyle::from(FONT).pos(Pos::new(HPos::Left, VPos::Center));
        self.heading.draw_text(text, &style, (left, HEADING_PIXELS / 2)).expect(INFALLIBLE);
    }

    pub fn upright_rule(&mut self, x: f64) {
        let up = self.plot.y_range();
        self.plot.draw_series([PathElement::new([(x, up.start), (x, up.end)], FAINT)]).expect(INFALLIBLE);
    }

    pub fn block(&mut self, corners: [(f64, f64); 2], colour: Colour, opacity: f64) {
        self.plot.draw_series([Rectangle::new(corners, colour.mix(opacity).filled())]).expect(INFALLIBLE);
    }
}

/// Draws a chart with these axes, lets `draw` add its data, and returns it as SVG.
pub fn chart(title: &str, pixels: (u32, u32), [across, up]: [Axis; 2], draw: impl FnOnce(&mut Chart)) -> String {
    let mut svg = String::new();
    {
        let page = SVGBackend::with_string(&mut svg, pixels).into_drawing_area();
        page.fill(&WHITE).expect(INFALLIBLE);
        let (heading, body) = page.split_vertically(HEADING_PIXELS);
        let mut builder = ChartBuilder::on(&body);
        builder.margin(MARGIN_PIXELS).margin_right(24).x_label_area_size(48).y_label_area_size(64);
        let mut plot =
            builder.build_cartesian_2d(across.span[0]..across.span[1], up.span[0]..up.span[1]).expect(INFALLIBLE);
        plot.configure_mesh()
            .disable_x_mesh()
            .max_light_lines(0)
            .bold_line_style(FAINT)
            .label_style(FONT)
            .x_labels(MAX_MARKS.max(across.names.len() + 1))
            .y_labels(MAX_MARKS)
            .x_desc(across.label)
            .y_desc(up.label)
            .x_label_formatter(&|&value| across.mark(value))
            .y_label_formatter(&|&value| up.mark(value))
            .draw()
            .expect(INFALLIBLE);
        let key_left = if title.is_empty() { MARGIN_PIXELS } else { pixels.0 as i32 / 2 };
        let mut chart = Chart { plot, heading, key_left };
        chart.write_in_heading(title, MARGIN_PIXELS);
        draw(&mut chart);
    }
    svg
}
