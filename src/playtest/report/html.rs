//! The report as one page that needs no other file and runs no script.

use std::collections::HashMap;

use rayon::prelude::*;

use super::figures::{self, DEATH_COLOUR, NOTE_COLOUR};
use super::tables::{Table, in_detail};
use super::units::{LevelPlays, Setting};
use super::{Analysis, Chapter};
use crate::art::sheet::Studio;
use crate::playtest::event::{Kind, Witness};

const STYLE: &str = include_str!("style.css");
// A page with more would be too slow to make and to open. The CSV files hold everything.
const MOST_LEVELS_SHOWN: usize = 60;
const MOST_ROWS: usize = 300;

pub(super) fn escape(text: &str) -> String {
    [('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;"), ('"', "&quot;"), ('\'', "&#39;")]
        .into_iter()
        .fold(text.to_owned(), |text, (character, entity)| text.replace(character, entity))
}

fn element(tag: &str, text: &str) -> String {
    format!("<{tag}>{}</{tag}>", escape(text))
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("<ul>{}</ul>\n", items.map(|item| element("li", &item)).collect::<String>())
}

fn table(table: &Table) -> String {
    let row = |tag, cells: &Vec<String>| {
        format!("<tr>{}</tr>\n", cells.iter().map(|cell| element(tag, cell)).collect::<String>())
    };
    let rows: String = table.rows.iter().take(MOST_ROWS).map(|cells| row("td", cells)).collect();
    let more = table
        .rows
        .len()
        .checked_sub(MOST_ROWS + 1)
        .map(|more| element("p", &format!("{} more rows are in the CSV files.", more + 1)));
    format!(
        "<table>{}{}{rows}</table>{}\n",
        element("caption", &table.caption),
        row("th", &table.header),
        more.unwrap_or_default()
    )
}

fn legend() -> String {
    let kinds = Kind::ALL.map(|kind| (figures::colour(Some(kind)), kind.title()));
    let keys = [(DEATH_COLOUR.to_owned(), "Death")].into_iter().chain(kinds).chain([(NOTE_COLOUR.to_owned(), "Note")]);
    let keys: String =
        keys.map(|(colour, name)| format!(r#"<span><i style="background:{colour}"></i>{name}</span> "#)).collect();
    format!(
        r#"<p class="legend">{keys}<br>On a timeline an observed event is round and a detected one square; a won attempt is green.</p>"#
    )
}

fn notes(plays: &LevelPlays) -> Option<String> {
    let mut rows = Vec::new();
    for (who, recording) in
        plays.units.iter().flat_map(|(who, unit)| unit.recordings.iter().map(move |recording| (who, recording)))
    {
        for mark in recording.marks.iter().filter(|mark| mark.source == Witness::Observed && !mark.note.is_empty()) {
            rows.push(vec![
                mark.note.clone(),
                (*who).to_owned(),
                format!("{:.1}", recording.seconds_at(mark.moment.attempt, mark.moment.tick)),
            ]);
        }
    }
    (!rows.is_empty()).then(|| table(&Table::new("Notes", &["Note", "Play", "Second"], rows)))
}

/// Those of studies first, then those with notes, then the most played. Each with its chapter.
fn level_cards(chapters: &[Chapter]) -> Vec<(usize, String)> {
    let mut levels = Vec::new();
    for (index, chapter) in chapters.iter().enumerate() {
        for (name, series) in &chapter.group.series {
            let prefix = if chapter.group.series.len() > 1 { format!("Series “{name}”, ") } else { String::new() };
            levels.extend(
                series
                    .levels
                    .iter()
                    .map(|(&place, plays)| (index, format!("{prefix}{}", plays.label(&chapter.key, place)), plays)),
            );
        }
    }
    let mut ranking: Vec<usize> = (0..levels.len()).collect();
    ranking.sort_by_cached_key(|&at| {
        (
            chapters[levels[at].0].key.setting != Setting::Study,
            notes(levels[at].2).is_none(),
            std::cmp::Reverse(levels[at].2.units.len()),
        )
    });
    ranking.truncate(MOST_LEVELS_SHOWN);
    ranking.sort();
    // A few long runs, as each has to rasterise the sheets anew.
    let cards = ranking.par_iter().with_min_len(MOST_LEVELS_SHOWN / 4).map_init(HashMap::new, |studios, &at| {
        let (chapter, label, plays) = &levels[at];
        let pictures = plays.level().map(|level| {
            let studio = studios.entry(figures::tile_pixels(level)).or_insert_with_key(|&pixels| Studio::new(pixels));
            figures::heat_map(level, plays, studio) + &figures::timelines(plays)
        });
        let figures = table(&in_detail("", &chapters[*chapter].measures, |measure| plays.values(measure)));
        let details =
            format!("<details><summary>Figures</summary>{figures}</details>{}", notes(plays).unwrap_or_default());
        (*chapter, format!("<article>{}{}{details}</article>\n", element("h4", label), pictures.unwrap_or_default()))
    });
    cards.collect()
}

fn chapter(chapter: &Chapter, index: usize, cards: &[&str]) -> String {
    let (section, played_by) = (&chapter.section, chapter.key.played_by());
    let badge = format!(
        r#"<span class="{}">{}</span>"#,
        if chapter.key.bot.is_some() { "bot" } else { "people" },
        escape(&played_by)
    );
    let mut page = format!(r#"<section id="s{index}"><h2>{} {badge}</h2>"#, escape(&chapter.key.title()));
    page.extend(section.caution.iter().map(|caution| format!(r#"<p class="caution">{}</p>"#, escape(caution))));
    page.extend(section.tables.iter().map(table));
    page.extend(chapter.ladders.iter().map(|rates| figures::win_rates(rates, &played_by)));
    if !chapter.findings.is_empty() {
        page += &format!("<h3>Tests</h3>{}", list(section.findings.iter().cloned()));
        let details: Vec<String> =
            chapter.findings.iter().filter(|finding| finding.is_detail).map(|finding| finding.sentence()).collect();
        page.extend(
            (!details.is_empty())
                .then(|| format!("<details><summary>Level by level</summary>{}</details>", list(details.into_iter()))),
        );
        page += "<p>Significant means p &lt; 0.05, with no correction for the number of tests.</p>";
    }
    page += "<h3>In detail</h3>";
    for (name, series) in &chapter.group.series {
        let caption = if name.is_empty() {
            "All levels".to_owned()
        } else {
            format!("Series “{name}”: each participant's mean over its levels")
        };
        page += &table(&in_detail(&caption, &chapter.measures, |measure| series.values(measure)));
    }
    let hidden = chapter.group.series.values().map(|series| series.levels.len()).sum::<usize>() - cards.len();
    page += &format!("<h3>Levels</h3>{}{}", legend(), cards.concat());
    page.extend((hidden > 0).then(|| format!("<p>{hidden} more levels are in the CSV files only.</p>")));
    page + "</section>\n"
}

pub(super) fn page(analysis: &Analysis) -> String {
    let (chapters, corpus, cards) = (&analysis.chapters, analysis.corpus, level_cards(&analysis.chapters));
    let mut body = format!("<h1>Playtest report</h1>{}", element("p", &analysis.headline()));
    let troubles: Vec<String> =
        corpus.errors.iter().chain(&corpus.warnings).map(|error| error.without_folder().to_string()).collect();
    body.extend((!troubles.is_empty()).then(|| {
        format!(
            r#"<details class="caution"><summary>Warnings about the files: {}</summary>{}</details>"#,
            troubles.len(),
            list(troubles.into_iter())
        )
    }));
    let links = chapters
        .iter()
        .enumerate()
        .map(|(index, chapter)| format!(r##"<li><a href="#s{index}">{}</a></li>"##, escape(&chapter.section.title)));
    body.extend((chapters.len() > 1).then(|| format!("<nav><ul>{}</ul></nav>", links.collect::<String>())));
    for (index, own) in chapters.iter().enumerate() {
        body += &chapter(
            own,
            index,
            &cards.iter().filter(|card| card.0 == index).map(|card| card.1.as_str()).collect::<Vec<_>>(),
        );
    }
    let head = format!(
        r#"<meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>Playtest report</title><style>{STYLE}</style>"#
    );
    format!("<!DOCTYPE html>\n<html lang=\"en\"><head>{head}</head>\n<body>{body}</body></html>\n")
}
