//! Turns recordings and answers into a report: an HTML page and CSV files. Bots are never pooled with people.

mod charts;
mod csv_files;
pub mod false_alarms;
mod html;
mod inference;
mod ladder;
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
/// The number of participants that each series needs for its figures to come without a caution.
const ENOUGH_PARTICIPANTS: usize = 5;

/// The outcome of writing a report, and a summary of it for the screen.
pub struct Report {
    /// The path of the HTML page.
    pub page: PathBuf,
    pub headline: String,
    /// The errors of files that could not be written, as when a spreadsheet has one open. The other files were written.
    pub errors: Vec<Error>,
    pub sections: Vec<Section>,
}

/// The summary of one group of plays, as text.
#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
pub struct Section {
    pub title: String,
    /// A warning that there is too little data, if there is.
    pub caution: Option<String>,
    pub tables: Vec<Table>,
    /// The results of the statistical tests, as sentences. The first sentence sums up all of them.
    pub findings: Vec<String>,
}

/// One group of plays, with everything that was computed from it.
struct GroupAnalysis<'a> {
    key: GroupKey,
    group: Group<'a>,
    measures: Vec<Measure>,
    findings: Vec<Finding>,
    ladders: Vec<Vec<RungRates>>,
    section: Section,
}

/// All that a report is made from.
struct CorpusAnalysis<'a> {
    corpus: &'a Corpus,
    analyses: Vec<GroupAnalysis<'a>>,
}

impl<'a> GroupAnalysis<'a> {
    fn new((key, group): (GroupKey, Group<'a>)) -> Self {
        let measures = group.measures();
        let (mut tables, mut findings, mut ladders) =
            (Vec::new(), inference::between_series(&group, &measures), Vec::new());
        for (table, own, rates) in ladder::by_rung(&group, &measures, ladder::reference_win_rate) {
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
        let caution = (fewest < ENOUGH_PARTICIPANTS).then(|| match key.setting {
            Setting::Study => format!("Too little data to conclude anything: the smallest series has N = {fewest}."),
            _ => format!("Too little data to conclude anything: N = {fewest}."),
        });
        findings
            .iter_mut()
            .filter_map(|finding| finding.test.as_mut())
            .for_each(|test| test.is_rough |= caution.is_some());
        inference::correct_p_values(&mut findings);
        let sentences =
            inference::summary(&findings).into_iter().chain(main_findings(&findings).map(Finding::sentence)).collect();
        let section =
            Section { title: format!("{} ({})", key.title(), key.played_by()), caution, tables, findings: sentences };
        Self { key, group, measures, findings, ladders, section }
    }
}

/// The findings that are about a whole group and not a single level, with the significant ones first.
fn main_findings(findings: &[Finding]) -> impl Iterator<Item = &Finding> {
    let with = |is_significant: bool| {
        findings.iter().filter(move |it| !it.is_detail && (it.is_significant() == Some(true)) == is_significant)
    };
    with(true).chain(with(false))
}

impl CorpusAnalysis<'_> {
    fn headline(&self) -> String {
        let Corpus { recordings, participants, copies, .. } = self.corpus;
        let bots = recordings.iter().filter(|recording| recording.heading.bot.is_some()).count();
        let enrolled = participants.iter().filter(|participant| participant.heading.bot.is_none()).count();
        let copies = if *copies > 0 { format!(" Copies left out: {copies}.") } else { String::new() };
        match self.analyses.is_empty() {
            true => "There is no data: no recording was found.".to_owned(),
            false => format!(
                "Recordings of people: {}. Recordings of bots: {bots}. People enrolled in studies: {enrolled}.{copies}",
                recordings.len() - bots
            ),
        }
    }
}

/// Analyses the corpus, and writes the page and the CSV files into `folder`.
pub fn write(corpus: &Corpus, folder: &Path) -> Report {
    let analysis =
        CorpusAnalysis { corpus, analyses: units::groups_of(corpus).into_iter().map(GroupAnalysis::new).collect() };
    let (page, csv_files) = rayon::join(|| html::page(&analysis), || csv_files::all(&analysis.analyses));
    let files = csv_files.into_iter().chain([(PAGE, page.into_bytes())]);
    Report {
        errors: files.filter_map(|(name, bytes)| write_atomically(&folder.join(name), &bytes).err()).collect(),
        page: folder.join(PAGE),
        headline: analysis.headline(),
        sections: analysis.analyses.into_iter().map(|group| group.section).collect(),
    }
}
