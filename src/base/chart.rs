//! Charts as SVG, all on one kind of axes.

use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;
pub(crate) use plotters::style::RGBColor as Colour;

use super::metrics::rounded;

const FONT: (&str, u32) = ("sans-serif", 18);
const MOST_MARKS: usize = 8;
const FAINT: Colour = Colour(0xe4, 0xe4, 0xe4);
const INFALLIBLE: &str = "a string takes any drawing";

#[derive(Clone, Copy)]
pub(crate) struct Axis<'a> {
    pub label: &'a str,
    /// From the left or the bottom.
    pub span: [f64; 2],
    /// If there are any, they stand at 0, 1, 2 and so on, in the place of numbers.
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

/// At most this many round values within the span.
pub(crate) fn round_marks([from, to]: [f64; 2], most: usize) -> Vec<f64> {
    RangedCoordf64::from(from..to).key_points(most).into_iter().map(rounded).collect()
}

pub(crate) struct Chart<'a, 'b: 'a>(ChartContext<'a, SVGBackend<'b>, Cartesian2d<RangedCoordf64, RangedCoordf64>>);

impl Chart<'_, '_> {
    /// It is listed in the legend.
    pub fn line(&mut self, label: &str, colour: Colour, dot_pixels: u32, points: impl Iterator<Item = (f64, f64)>) {
        let (style, key) = (colour.filled().stroke_width(2), |(x, y)| [(x, y), (x + 18, y)]);
        let line = self.0.draw_series(LineSeries::new(points, style).point_size(dot_pixels)).expect(INFALLIBLE);
        line.label(label).legend(move |at| PathElement::new(key(at), style));
    }

    pub fn upright_rule(&mut self, x: f64) {
        let up = self.0.y_range();
        self.0.draw_series([PathElement::new([(x, up.start), (x, up.end)], FAINT)]).expect(INFALLIBLE);
    }

    pub fn block(&mut self, corners: [(f64, f64); 2], colour: Colour, opacity: f64) {
        self.0.draw_series([Rectangle::new(corners, colour.mix(opacity).filled())]).expect(INFALLIBLE);
    }

    pub fn legend(&mut self, position: SeriesLabelPosition) {
        let mut labels = self.0.configure_series_labels();
        labels.position(position).label_font(FONT).background_style(WHITE.mix(0.8)).draw().expect(INFALLIBLE);
    }
}

pub(crate) fn chart(title: &str, pixels: (u32, u32), [across, up]: [Axis; 2], draw: impl FnOnce(&mut Chart)) -> String {
    let mut svg = String::new();
    {
        let page = SVGBackend::with_string(&mut svg, pixels).into_drawing_area();
        page.fill(&WHITE).expect(INFALLIBLE);
        let mut builder = ChartBuilder::on(&page);
        builder.caption(title, FONT).margin(14).margin_right(24).x_label_area_size(48).y_label_area_size(64);
        let mut plot =
            builder.build_cartesian_2d(across.span[0]..across.span[1], up.span[0]..up.span[1]).expect(INFALLIBLE);
        plot.configure_mesh()
            .disable_x_mesh()
            .max_light_lines(0)
            .bold_line_style(FAINT)
            .label_style(FONT)
            .x_labels(MOST_MARKS.max(across.names.len() + 1))
            .y_labels(MOST_MARKS)
            .x_desc(across.label)
            .y_desc(up.label)
            .x_label_formatter(&|&value| across.mark(value))
            .y_label_formatter(&|&value| up.mark(value))
            .draw()
            .expect(INFALLIBLE);
        draw(&mut Chart(plot));
    }
    svg
}
