//! The page's drawings, as inline SVG.

use std::collections::BTreeMap;

use super::html::escape;
use super::ladder::RungRates;
use super::units::LevelPlays;
use crate::art::sheet::Studio;
use crate::base::statistics::mean;
use crate::base::svg::{Plot, document, text};
use crate::catalog::Level;
use crate::playtest::event::{Kind, Moment, Witness};
use crate::playtest::recording::Recording;

const PICTURE_PIXELS: [f32; 2] = [1300.0, 440.0];
const MOST_TIMELINE_ROWS: usize = 30;
pub(super) const DEATH_COLOUR: &str = "#d11f1f";
pub(super) const NOTE_COLOUR: &str = "#6b5f82";

pub(super) fn colour(kind: Option<Kind>) -> String {
    kind.map(Kind::colour)
        .map_or(NOTE_COLOUR.to_owned(), |[red, green, blue]| format!("#{red:02x}{green:02x}{blue:02x}"))
}

pub(super) fn tile_pixels(level: &Level) -> u32 {
    let size = level.whole_view().size;
    (PICTURE_PIXELS[0] / size[0]).min(PICTURE_PIXELS[1] / size[1]).max(1.0) as u32
}

/// Deaths and events on the level's picture: the more in one place, the larger the disc.
pub(super) fn heat_map(level: &Level, plays: &LevelPlays, studio: &mut Studio) -> String {
    const PIXELS_A_BIN: f32 = 20.0;
    let (picture, scale) = (level.paint(&level.whole_view(), false, studio), studio.tile_pixels as f32);
    let size = [picture.width() as f32, picture.height() as f32];
    let mut bins = BTreeMap::<(String, &str, [u32; 2]), Vec<[f32; 2]>>::new();
    for recording in plays.recordings() {
        let deaths = recording.deaths.iter().map(|death| (DEATH_COLOUR.to_owned(), "Deaths", death));
        let events = recording.counted_marks().into_iter().filter_map(|(mark, counts)| {
            Some((colour(mark.kind), mark.kind.filter(|_| counts)?.title(), &mark.moment))
        });
        for (colour, name, Moment { place, .. }) in deaths.chain(events) {
            // A fall ends under the picture.
            let at = [0, 1].map(|axis| (place[axis] * scale).min(size[axis] - 4.0).max(4.0));
            bins.entry((colour, name, at.map(|pixels| (pixels / PIXELS_A_BIN) as u32))).or_default().push(at);
        }
    }
    let png = data_encoding::BASE64.encode(&picture.encode_png().expect("memory takes any picture"));
    let mut parts = vec![format!(
        r#"<image width="{}" height="{}" opacity="0.75" href="data:image/png;base64,{png}"/>"#,
        size[0], size[1]
    )];
    let most = bins.values().map(Vec::len).max().unwrap_or(0).max(4) as f32;
    for ((colour, name, _), points) in bins {
        let ([x, y], count) = ([0, 1].map(|axis| mean(points.iter().map(|at| at[axis].into()))), points.len());
        let radius = 3.0 + 13.0 * (count as f32 / most).sqrt();
        parts.push(format!(r##"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" fill="{colour}" fill-opacity="0.75" stroke="#2b2140"><title>{name}: {count}</title></circle>"##));
    }
    format!(r#"<div class="map" style="max-width:{}px">{}</div>"#, size[0] * 1.3, document(size, &parts))
}

/// A row for each play, with a gap at each restart.
pub(super) fn timelines(plays: &LevelPlays) -> String {
    const LEFT_WIDTH_ROW: [f32; 3] = [90.0, 880.0, 22.0];
    let [left, width, row_height] = LEFT_WIDTH_ROW;
    let rows: Vec<(&str, &Recording)> = plays
        .units
        .iter()
        .flat_map(|(who, unit)| unit.recordings.iter().map(move |recording| (*who, *recording)))
        .take(MOST_TIMELINE_ROWS)
        .collect();
    let longest = rows.iter().map(|(_, recording)| recording.seconds()).fold(1.0, f64::max);
    let mut parts = Vec::new();
    for (index, (who, recording)) in rows.iter().enumerate() {
        let y = row_height * (index as f32 + 0.6);
        let x = |attempt, tick| left + width * (recording.seconds_at(attempt, tick) / longest).min(1.0) as f32;
        parts.push(text(left - 10.0, y + 5.0, "end", &escape(&who.chars().take(6).collect::<String>())));
        for (attempt, number) in recording.attempts.iter().zip(1..) {
            let (from, to, shade) =
                (x(number, 0), x(number, attempt.ticks), if attempt.is_won() { "#bfe8e2" } else { "#ddd8e4" });
            parts.push(format!(
                r#"<path d="M{from:.1} {y:.1}H{:.1}" stroke="{shade}" stroke-width="14"/>"#,
                (to - 2.0).max(from)
            ));
        }
        for death in &recording.deaths {
            parts.push(format!(
                r#"<path d="M{:.1} {y:.1}m-4 -4l8 8m0 -8l-8 8" stroke="{DEATH_COLOUR}" stroke-width="2.5"/>"#,
                x(death.attempt, death.tick)
            ));
        }
        for (mark, _) in recording.counted_marks().into_iter().filter(|(mark, counts)| *counts || !mark.note.is_empty())
        {
            let (x, corner) = (
                x(mark.moment.attempt, mark.moment.tick) - 5.5,
                if mark.source == Witness::Observed { 5.5 } else { 0.0 },
            );
            let title = escape(&format!("{} {}", mark.kind.map_or("Note:", Kind::title), mark.note));
            parts.push(format!(r##"<rect x="{x:.1}" y="{:.1}" width="11" height="11" rx="{corner}" fill="{}" stroke="#2b2140"><title>{title}</title></rect>"##, y - 5.5, colour(mark.kind)));
        }
    }
    let bottom = row_height * (rows.len() as f32 + 1.0);
    parts.extend([(0.0, "start"), (0.5, "middle"), (1.0, "end")].map(|(share, anchor)| {
        text(left + width * share, bottom - 4.0, anchor, &format!("{:.0} s", longest as f32 * share))
    }));
    document([left + width + 10.0, bottom + 2.0], &parts)
}

pub(super) fn win_rates(rates: &[RungRates], played_by: &str) -> String {
    const PLOT: [f32; 4] = [60.0, 40.0, 960.0, 260.0];
    let [left, _, right, bottom] = PLOT;
    let plot = Plot { edges: PLOT, across: [-0.5, rates.len() as f64 - 0.5], up: [0.0, 1.0] };
    let places = || (0..).map(f64::from).zip(rates);
    let mut parts = vec![
        plot.axis_up("", [0.0, 0.5, 1.0].map(|rate| (rate, format!("{}%", rate * 100.0)))),
        plot.axis_across("rung", places().map(|(place, rung)| (place, rung.number.to_string()))),
    ];
    type Line<'a> = (&'a str, &'a str, fn(&RungRates) -> f64);
    let lines: [Line; 3] = [
        (played_by, "#e8553f", |rung| rung.win_rate()),
        ("reference players", "#0072b2", |rung| rung.panel),
        ("champions", "#009e73", |rung| rung.champion),
    ];
    for ((label, colour, rate), place) in lines.into_iter().zip(0_u8..) {
        let points = || places().map(|(place, rung)| (place, rate(rung))).filter(|(_, rate)| rate.is_finite());
        let dot = |(x, y)| format!(r#"<circle cx="{:.1}" cy="{:.1}" r="4"/>"#, plot.x(x), plot.y(y));
        let dots: String = points().map(dot).collect();
        let legend = text(left + 300.0 * f32::from(place), 22.0, "start", &escape(label));
        parts.extend([plot.line(colour, points()), format!(r#"<g fill="{colour}">{dots}{legend}</g>"#)]);
    }
    document([right + 20.0, bottom + 52.0], &parts)
}
