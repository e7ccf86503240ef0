//! The charts on the report's page, as inline SVG.

use std::collections::BTreeMap;

use levelsmith_art::sheet::CelCache;
use levelsmith_catalog::Level;
use levelsmith_core::chart::{Axis, Colour, chart, round_marks};
use levelsmith_core::statistics::mean;
use maud::{Markup, PreEscaped, html};

use super::inference::Comparison;
use super::ladder::RungRates;
use super::tables::show;
use super::units::{LevelPlays, Measure};
use crate::event::{Kind, MarkSource, Moment};
use crate::recording::Recording;
use crate::study::LIKERT_POINTS;

const PICTURE_PIXELS: [f32; 2] = [1300.0, 440.0];
const MAX_TIMELINE_ROWS: usize = 30;
/// The greatest number of labels along an axis.
const MAX_MARKS: usize = 8;
pub(super) const DEATH_COLOUR: &str = "#d11f1f";
pub(super) const NOTE_COLOUR: &str = "#6b5f82";
/// The greatest size of a tile in a level's picture. Without a limit, the art for a tiny level would take hundreds of
/// megabytes.
const MAX_TILE_PIXELS: f32 = 64.0;
const INK: &str = "#2b2140";

/// The CSS colour of a kind of event, or of a note.
pub(super) fn colour(kind: Option<Kind>) -> String {
    kind.map(Kind::colour)
        .map_or(NOTE_COLOUR.to_owned(), |[red, green, blue]| format!("#{red:02x}{green:02x}{blue:02x}"))
}

/// The pixels per tile, from 1 to [`MAX_TILE_PIXELS`], at which the level's picture fits within [`PICTURE_PIXELS`].
pub(super) fn tile_pixels(level: &Level) -> u32 {
    let size = level.whole_view().size;
    (PICTURE_PIXELS[0] / size[0]).min(PICTURE_PIXELS[1] / size[1]).clamp(1.0, MAX_TILE_PIXELS) as u32
}

/// Draws the deaths and events on the level's picture. The more there are in one place, the larger the disc.
pub(super) fn heat_map(level: &Level, plays: &LevelPlays, cel_cache: &mut CelCache) -> Markup {
    const PIXELS_PER_BIN: f32 = 20.0;
    let (picture, scale) = (level.paint(&level.whole_view(), false, cel_cache), cel_cache.tile_pixels as f32);
    let size = [picture.width() as f32, picture.height() as f32];
    let mut bins = BTreeMap::<(String, &str, [u32; 2]), Vec<[f32; 2]>>::new();
    for recording in plays.recordings() {
        let deaths = recording.deaths.iter().map(|death| (DEATH_COLOUR.to_owned(), "Deaths", death));
        let events = recording.counted_marks().into_iter().filter_map(|(mark, counts)| {
            Some((colour(mark.kind), mark.kind.filter(|_| counts)?.title(), &mark.moment))
        });
        for (colour, name, Moment { place, .. }) in deaths.chain(events) {
            // A death by falling lies below the picture, so positions are moved inside it.
            let at = [0, 1].map(|axis| (place[axis] * scale).min(size[axis] - 4.0).max(4.0));
            bins.entry((colour, name, at.map(|pixels| (pixels / PIXELS_PER_BIN) as u32))).or_default().push(at);
        }
    }
    let png = data_encoding::BASE64.encode(&picture.encode_png().expect("memory takes any picture"));
    let most = bins.values().map(Vec::len).max().unwrap_or(0).max(4) as f32;
    html! {
        div.map style={ "max-width:" (size[0] * 1.3) "px" } {
            svg viewBox={ "0 0 " (size[0]) " " (size[1]) } {
                image width=(size[0]) height=(size[1]) opacity="0.75" href={ "data:image/png;base64," (PreEscaped(png)) } {}
                @for ((colour, name, _), points) in bins {
                    @let [x, y] = [0, 1].map(|axis| mean(points.iter().map(|at| at[axis].into())).round());
                    @let radius = (3.0 + 13.0 * (points.len() as f32 / most).sqrt()).round();
                    circle cx=(x) cy=(y) r=(radius) fill=(colour) fill-opacity="0.75" stroke=(INK) {
                        title { (name) ": " (points.len()) }
                    }
                }
            }
        }
    }
}

/// Draws a timeline for each play of a level, with a gap at each restart.
pub(super) fn timelines(plays: &LevelPlays) -> Markup {
    const LEFT_WIDTH_ROW: [f32; 3] = [100.0, 850.0, 22.0];
    let [left, width, row_height] = LEFT_WIDTH_ROW;
    let rows: Vec<(&str, &Recording)> = plays
        .units
        .iter()
        .flat_map(|(who, unit)| unit.recordings.iter().map(move |recording| (*who, *recording)))
        .take(MAX_TIMELINE_ROWS)
        .collect();
    let longest = rows.iter().map(|(_, recording)| recording.seconds()).fold(1.0, f64::max);
    let bottom = row_height * (rows.len() as f32 + 1.0);
    html! {
        svg viewBox={ "0 0 " (left + width + 30.0) " " (bottom + 2.0) } font-size="15" {
            @for (index, (who, recording)) in rows.iter().enumerate() {
                @let x = |attempt, tick| (left + width * (recording.seconds_at(attempt, tick) / longest).min(1.0) as f32).round();
                g transform={ "translate(0 " ((row_height * (index as f32 + 0.6)).round()) ")" } {
                    text x=(left - 10.0) y="5" text-anchor="end" { (who.chars().take(6).collect::<String>()) }
                    (timeline(recording, x))
                }
            }
            @for seconds in round_marks([0.0, longest], MAX_MARKS) {
                @let x = (left + width * (seconds / longest) as f32).round();
                text x=(x) y=(bottom - 4.0) text-anchor="middle" { (seconds) " s" }
            }
        }
    }
}

/// Draws one recording's timeline. `x` gives the position of an attempt's number and a tick.
fn timeline(recording: &Recording, x: impl Fn(u32, u32) -> f32) -> Markup {
    let marks = recording.counted_marks().into_iter().filter(|(mark, counts)| *counts || !mark.note.is_empty());
    html! {
        @for (attempt, number) in recording.attempts.iter().zip(1..) {
            @let (from, shade) = (x(number, 0), if attempt.is_won() { "#bfe8e2" } else { "#ddd8e4" });
            path d={ "M" (from) " 0H" ((x(number, attempt.ticks) - 2.0).max(from)) } stroke=(shade) stroke-width="14" {}
        }
        @for death in &recording.deaths {
            path d={ "M" (x(death.attempt, death.tick)) " 0m-4 -4l8 8m0 -8l-8 8" } stroke=(DEATH_COLOUR) stroke-width="2.5" {}
        }
        @for (mark, _) in marks {
            @let (left, corner) = (x(mark.moment.attempt, mark.moment.tick) - 5.5, if mark.source == MarkSource::Observed { 5.5 } else { 0.0 });
            rect x=(left) y="-5.5" width="11" height="11" rx=(corner) fill=(colour(mark.kind)) stroke=(INK) {
                title { (mark.kind.map_or("Note:", Kind::title)) " " (mark.note) }
            }
        }
    }
}

/// Draws each group's mean with its interval. The names are HTML text outside the SVG, so that none is ever clipped.
pub(super) fn means(Comparison { measure, rows }: &Comparison) -> Markup {
    const WIDTH_MARGIN: [f64; 2] = [460.0, 20.0];
    let [width, margin] = WIDTH_MARGIN;
    let highest = rows.iter().map(|(_, own)| own.interval.map_or(own.mean, |ends| ends[1])).fold(1.0, f64::max);
    let [from, to] = match measure {
        None => [1.0, rows.len().max(2) as f64],
        Some(Measure::Answer(_)) => [1.0, LIKERT_POINTS as f64],
        Some(_) => [0.0, highest],
    };
    let x = |value: f64| (margin + (width - 2.0 * margin) * ((value - from) / (to - from)).clamp(0.0, 1.0)).round();
    let shown = |mean: f64| measure.as_ref().map_or(format!("rank {mean:.2}"), |measure| show(measure, mean));
    html! {
        @for (name, own) in rows {
            p { b { (name) } ": " (shown(own.mean)) ", N = " (own.count) }
            svg viewBox={ "0 0 " (width) " 14" } {
                path d={ "M" (x(from)) " 7H" (x(to)) } stroke="#ddd8e4" {}
                @if let Some([low, high]) = own.interval {
                    path d={ "M" (x(low)) " 7H" (x(high)) } stroke="#56b4e9" stroke-width="5" {}
                }
                circle cx=(x(own.mean)) cy="7" r="6" fill=(INK) {}
            }
        }
        @if !rows.is_empty() {
            svg viewBox={ "0 0 " (width) " 20" } font-size="13" text-anchor="middle" fill=(NOTE_COLOUR) {
                @for mark in round_marks([from, to], MAX_MARKS) { text x=(x(mark)) y="15" { (mark) } }
            }
        }
    }
}

/// Draws the win rates of the players, the reference bots and the champions, rung by rung.
pub(super) fn win_rates(rates: &[RungRates], played_by: &str) -> Markup {
    type Curve<'a> = (&'a str, Colour, fn(&RungRates) -> f64);
    let lines: [Curve; 3] = [
        ("reference players", Colour(0x00, 0x72, 0xb2), |rung| rung.reference),
        ("champions", Colour(0x00, 0x9e, 0x73), |rung| rung.champion),
        // The players' line comes last, as its label may be long.
        (played_by, Colour(0xe8, 0x55, 0x3f), |rung| rung.win_rate()),
    ];
    let rungs: Vec<String> = rates.iter().map(|rung| rung.number.to_string()).collect();
    PreEscaped(chart("", (980, 320), [Axis::of_names("rung", &rungs), Axis::new("% won", [0.0, 100.0])], |chart| {
        for (label, colour, rate) in lines {
            let points = (0..).map(f64::from).zip(rates.iter().map(|rung| 100.0 * rate(rung)));
            chart.line(label, colour, 4, points.filter(|(_, rate)| rate.is_finite()));
        }
    }))
}
