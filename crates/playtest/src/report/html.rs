//! The report as one HTML page that needs no other file and runs no script.

use std::collections::HashMap;

use levelsmith_art::sheet::CelCache;
use maud::{DOCTYPE, Markup, PreEscaped, html};
use rayon::prelude::*;

use super::charts::{self, DEATH_COLOUR, NOTE_COLOUR};
use super::tables::{Table, in_detail};
use super::units::{LevelPlays, Setting};
use super::{CorpusAnalysis, GroupAnalysis, main_findings};
use crate::event::{Kind, MarkSource};

const STYLE: &str = include_str!("style.css");
// A page that went beyond these limits would be too slow to make and to open. The CSV files hold everything.
const MAX_LEVELS_SHOWN: usize = 60;
const MAX_LISTED_WARNINGS: usize = 200;
const MAX_ROWS: usize = 300;
/// The greatest number of rows that a table may have without being folded away.
const MAX_OPEN_ROWS: usize = 8;

fn list(items: &[String]) -> Markup {
    html! { ul { @for item in items { li { (item) } } } }
}

fn table(table: &Table) -> Markup {
    html! {
        table {
            caption { (table.caption) }
            tr { @for cell in &table.header { th { (cell) } } }
            @for cells in table.rows.iter().take(MAX_ROWS) { tr { @for cell in cells { td { (cell) } } } }
        }
        @if table.rows.len() > MAX_ROWS { p { (table.rows.len() - MAX_ROWS) " more rows are in the CSV files." } }
    }
}

fn folded_if_long(own: &Table) -> Markup {
    let title = own.caption.split(". ").next().unwrap_or_default();
    html! {
        @if own.rows.len() > MAX_OPEN_ROWS { details { summary { (title) } (table(own)) } } @else { (table(own)) }
    }
}

/// Makes a group's entry in the list of findings at the top of the page.
fn summary_entry(analysis: &GroupAnalysis, index: usize) -> Markup {
    let significant = main_findings(&analysis.findings).take_while(|finding| finding.is_significant() == Some(true));
    let significant: Vec<String> = significant.map(|finding| finding.sentence()).collect();
    let verdict = analysis.section.findings.first().map_or("It has nothing to compare.", String::as_str);
    html! { li { a href={ "#s" (index) } { (analysis.section.title) } ". " (verdict) (list(&significant)) } }
}

fn legend() -> Markup {
    let kinds = Kind::ALL.map(|kind| (charts::colour(Some(kind)), kind.title()));
    let keys = [(DEATH_COLOUR.to_owned(), "Death")].into_iter().chain(kinds).chain([(NOTE_COLOUR.to_owned(), "Note")]);
    html! {
        p.legend {
            @for (colour, name) in keys { span { i style={ "background:" (colour) } {} (name) } " " }
            br;
            "On a timeline an observed event is round and a detected one square; a won attempt is green."
        }
    }
}

/// Makes the table of observers' notes on a level, if there are any.
fn notes(plays: &LevelPlays) -> Option<Markup> {
    let mut rows = Vec::new();
    for (who, recording) in
        plays.units.iter().flat_map(|(who, unit)| unit.recordings.iter().map(move |recording| (who, recording)))
    {
        for mark in recording.marks.iter().filter(|mark| mark.source == MarkSource::Observed && !mark.note.is_empty()) {
            rows.push(vec![
                mark.note.clone(),
                (*who).to_owned(),
                format!("{:.1}", recording.seconds_at(mark.moment.attempt, mark.moment.tick)),
            ]);
        }
    }
    (!rows.is_empty()).then(|| table(&Table::new("Notes", &["Note", "Play", "Second"], rows)))
}

/// Makes a card for each level that is shown, with the index of its group. If there are too many, levels of studies are
/// preferred, then levels with notes, and then the most played.
fn level_cards(analyses: &[GroupAnalysis]) -> Vec<(usize, Markup)> {
    let mut levels = Vec::new();
    for (index, analysis) in analyses.iter().enumerate() {
        for (name, series) in &analysis.group.series {
            let prefix = if analysis.group.series.len() > 1 { format!("Series “{name}”, ") } else { String::new() };
            levels.extend(
                series
                    .levels
                    .iter()
                    .map(|(&place, plays)| (index, format!("{prefix}{}", plays.label(&analysis.key, place)), plays)),
            );
        }
    }
    let mut ranking: Vec<usize> = (0..levels.len()).collect();
    ranking.sort_by_cached_key(|&at| {
        (
            analyses[levels[at].0].key.setting != Setting::Study,
            notes(levels[at].2).is_none(),
            std::cmp::Reverse(levels[at].2.units.len()),
        )
    });
    ranking.truncate(MAX_LEVELS_SHOWN);
    ranking.sort();
    // The work is split into only a few batches, as each has to rasterise the sprite sheets anew.
    let cards = ranking.par_iter().with_min_len(MAX_LEVELS_SHOWN / 4).map_init(HashMap::new, |cel_caches, &at| {
        let (analysis, label, plays) = &levels[at];
        let card = html! {
            article {
                h4 { (label) }
                @if let Some(level) = plays.level() {
                    @let cel_cache = cel_caches.entry(charts::tile_pixels(level)).or_insert_with_key(|&pixels| CelCache::new(pixels));
                    (charts::heat_map(level, plays, cel_cache))
                    (charts::timelines(plays))
                }
                details {
                    summary { "Figures" }
                    (table(&in_detail("", &analyses[*analysis].measures, |measure| plays.values(measure))))
                }
                (notes(plays).unwrap_or_default())
            }
        };
        (*analysis, card)
    });
    cards.collect()
}

/// Makes the page's section about one group.
fn group_section(analysis: &GroupAnalysis, index: usize, cards: &[(usize, Markup)]) -> Markup {
    let (section, played_by) = (&analysis.section, analysis.key.played_by());
    let cards: Vec<&Markup> = cards.iter().filter(|card| card.0 == index).map(|card| &card.1).collect();
    let details: Vec<String> =
        analysis.findings.iter().filter(|finding| finding.is_detail).map(|finding| finding.sentence()).collect();
    let hidden = analysis.group.series.values().map(|series| series.levels.len()).sum::<usize>() - cards.len();
    let caption = |name: &str| match name {
        "" => "All levels".to_owned(),
        name => format!("Series “{name}”: each participant's mean over its levels"),
    };
    html! {
        section id={ "s" (index) } {
            h2 { (analysis.key.title()) " " span.bot[analysis.key.bot.is_some()].people[analysis.key.bot.is_none()] { (played_by) } }
            @if let Some(caution) = &section.caution { p.caution { (caution) } }
            @for rates in &analysis.ladders { (charts::win_rates(rates, &played_by)) }
            div.findings {
                @for finding in main_findings(&analysis.findings) {
                    figure.significant[finding.is_significant() == Some(true)] {
                        figcaption { (finding.sentence()) }
                        @if let Some(comparison) = &finding.comparison { (charts::means(comparison)) }
                    }
                }
            }
            @if !analysis.findings.is_empty() {
                p.legend {
                    "A dot is a mean, and its line a 95% interval. Significant means p < 0.05 after Holm's correction, "
                    "which is made over the tests above, and separately over those of single levels."
                }
            }
            h3 { "Tables" }
            @for own in &section.tables { (folded_if_long(own)) }
            @if !details.is_empty() { details { summary { "Tests, level by level" } (list(&details)) } }
            @for (name, series) in &analysis.group.series {
                (folded_if_long(&in_detail(&caption(name), &analysis.measures, |measure| series.values(measure))))
            }
            h3 { "Levels" }
            (legend())
            @for card in cards { (card) }
            @if hidden > 0 { p { (hidden) " more levels are in the CSV files only." } }
        }
    }
}

pub(super) fn page(corpus_analysis: &CorpusAnalysis) -> String {
    let (analyses, corpus, cards) =
        (&corpus_analysis.analyses, corpus_analysis.corpus, level_cards(&corpus_analysis.analyses));
    let trouble_count = corpus.errors.len() + corpus.warnings.len();
    let troubles = corpus.errors.iter().chain(&corpus.warnings).take(MAX_LISTED_WARNINGS);
    let mut troubles: Vec<String> = troubles.map(|error| error.without_folder().to_string()).collect();
    troubles.extend((trouble_count > troubles.len()).then(|| format!("and {} more", trouble_count - troubles.len())));
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width";
                title { "Playtest report" }
                style { (PreEscaped(STYLE)) }
            }
            body {
                h1 { "Playtest report" }
                p { (corpus_analysis.headline()) }
                @if !troubles.is_empty() {
                    details.caution { summary { "Warnings about the files: " (trouble_count) } (list(&troubles)) }
                }
                @if !analyses.is_empty() {
                    nav { h2 { "Findings" } ul { @for (index, own) in analyses.iter().enumerate() { (summary_entry(own, index)) } } }
                }
                @for (index, own) in analyses.iter().enumerate() { (group_section(own, index, &cards)) }
            }
        }
    };
    page.into_string()
}
