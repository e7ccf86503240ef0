//! From recordings and answers to a page and CSV files. Bots are never pooled with people.

pub mod false_alarms;
mod figures;
mod html;
mod inference;
mod ladder;
mod sheets;
pub mod tables;
mod units;

use std::path::{Path, PathBuf};

use levelsmith_core::error::Error;
use levelsmith_core::files::write_atomically;

use self::inference::Finding;
use self::ladder::RungRates;
use self::tables::Table;
use self::units::{Group, GroupKey, Measure, Setting};
use super::corpus::Corpus;

const PAGE: &str = "report.html";
/// With fewer than this in a series, its figures come with a caution.
const ENOUGH: usize = 5;

/// What has been written.
pub struct Report {
    pub page: PathBuf,
    pub headline: String,
    /// Of the files that could not be written, as when a spreadsheet has one open. The others were.
    pub errors: Vec<Error>,
    pub sections: Vec<Section>,
}

/// The gist of one group of plays.
#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
pub struct Section {
    pub title: String,
    pub caution: Option<String>,
    pub tables: Vec<Table>,
    /// The first is about them all.
    pub findings: Vec<String>,
}

struct Chapter<'a> {
    key: GroupKey,
    group: Group<'a>,
    measures: Vec<Measure>,
    findings: Vec<Finding>,
    ladders: Vec<Vec<RungRates>>,
    section: Section,
}

struct Analysis<'a> {
    corpus: &'a Corpus,
    chapters: Vec<Chapter<'a>>,
}

impl<'a> Chapter<'a> {
    fn new((key, group): (GroupKey, Group<'a>)) -> Self {
        let measures = group.measures();
        let (mut tables, mut findings, mut ladders) =
            (Vec::new(), inference::between_series(&group, &measures), Vec::new());
        for (table, own, rates) in ladder::by_rung(&group, &measures, ladder::panel_win_rate) {
            tables.push(table);
            findings.extend(own);
            ladders.push(rates);
        }
        for (name, series) in &group.series {
            let label = |number| {
                series.levels.get(&(number, 0)).map_or(format!("{number}."), |plays| plays.label(&key, (number, 0)))
            };
            for (table, own) in inference::rankings(name, series, label) {
                tables.push(table);
                findings.extend(own);
            }
        }
        tables.push(tables::overview(&key, &group, &measures));
        let fewest = group
            .series
            .values()
            .map(|series| measures.iter().map(|measure| series.values(measure).len()).max().unwrap_or(0))
            .min()
            .unwrap_or(0);
        let caution = (fewest < ENOUGH).then(|| match key.setting {
            Setting::Study => format!("Too little data to conclude anything: the smallest series has N = {fewest}."),
            _ => format!("Too little data to conclude anything: N = {fewest}."),
        });
        findings
            .iter_mut()
            .filter_map(|finding| finding.test.as_mut())
            .for_each(|test| test.is_rough |= caution.is_some());
        inference::correct(&mut findings);
        let sentences =
            inference::gist(&findings).into_iter().chain(foremost(&findings).map(Finding::sentence)).collect();
        let section =
            Section { title: format!("{} ({})", key.title(), key.played_by()), caution, tables, findings: sentences };
        Self { key, group, measures, findings, ladders, section }
    }
}

/// Those of a whole group, the significant ones first.
fn foremost(findings: &[Finding]) -> impl Iterator<Item = &Finding> {
    let with = |is_significant: bool| {
        findings.iter().filter(move |it| !it.is_detail && (it.is_significant() == Some(true)) == is_significant)
    };
    with(true).chain(with(false))
}

impl Analysis<'_> {
    fn headline(&self) -> String {
        let Corpus { recordings, participants, copies, .. } = self.corpus;
        let bots = recordings.iter().filter(|recording| recording.heading.bot.is_some()).count();
        let enrolled = participants.iter().filter(|participant| participant.heading.bot.is_none()).count();
        let copies = if *copies > 0 { format!(" Copies left out: {copies}.") } else { String::new() };
        match self.chapters.is_empty() {
            true => "There is no data: no recording was found.".to_owned(),
            false => format!(
                "Recordings of people: {}. Recordings of bots: {bots}. People enrolled in studies: {enrolled}.{copies}",
                recordings.len() - bots
            ),
        }
    }
}

pub fn write(corpus: &Corpus, folder: &Path) -> Report {
    let analysis = Analysis { corpus, chapters: units::sort(corpus).into_iter().map(Chapter::new).collect() };
    let (page, sheets) = rayon::join(|| html::page(&analysis), || sheets::all(&analysis.chapters));
    let files = sheets.into_iter().chain([(PAGE, page.into_bytes())]);
    Report {
        errors: files.filter_map(|(name, bytes)| write_atomically(&folder.join(name), &bytes).err()).collect(),
        page: folder.join(PAGE),
        headline: analysis.headline(),
        sections: analysis.chapters.into_iter().map(|chapter| chapter.section).collect(),
    }
}
