//! The report as tidy CSV: a row for each observation, and a column for each variable.

use std::collections::BTreeSet;

use levelsmith_core::metrics::rounded;
use levelsmith_core::statistics::Weighted;

use super::GroupAnalysis;
use super::tables::summarise;
use super::units::{Measure, Setting, Unit};
use crate::event::{During, Kind, Moment};
use crate::log::Answer;
use crate::recording::Recording;
use crate::study::Question;

/// The start of each CSV file, without which Excel takes UTF-8 for the system's code page.
const BYTE_ORDER_MARK: &str = "\u{feff}";
/// The names of the columns that identify a group.
const GROUP: &str = "played_by setting group group_id";
/// The names of the columns that identify a level.
const LEVEL: &str = "series level level_name";

/// Makes a cell of text. Text that begins like a formula gets an apostrophe, so that a spreadsheet does not run it.
fn text(text: &str) -> String {
    if text.trim_start_matches(' ').starts_with(['=', '+', '-', '@', '\t', '\r', '\n']) {
        format!("'{text}")
    } else {
        text.to_owned()
    }
}

/// Makes a cell of a rounded number, which is empty if the number is missing or not finite.
fn number(value: impl Into<Option<f64>>) -> String {
    value.into().filter(|value| value.is_finite()).map(|value| (rounded(value) + 0.0).to_string()).unwrap_or_default()
}

/// A CSV file that is being built in memory.
struct CsvFile(csv::Writer<Vec<u8>>);

impl CsvFile {
    fn new(columns: &str) -> Self {
        let mut file = Self(csv::Writer::from_writer(BYTE_ORDER_MARK.into()));
        file.add(&[], columns.split(' ').map(String::from));
        file
    }

    fn add(&mut self, keys: &[String], cells: impl IntoIterator<Item = String>) {
        self.0.write_record(keys.iter().cloned().chain(cells)).expect("every row has its file's columns");
    }

    fn add_answers(&mut self, keys: &[String], answers: &[&Answer]) {
        for answer in answers {
            let question = text(answer.question.text());
            match answer.question {
                Question::Likert { .. } => {
                    self.add(keys, [question, "likert".to_owned(), answer.values[0].to_string()])
                }
                Question::Ranking { .. } => {
                    for (level, rank) in answer.values.iter().zip(1..) {
                        let mut keys = keys.to_vec();
                        keys[GROUP.split(' ').count() + 1] = level.to_string();
                        self.add(&keys, [question.clone(), "rank".to_owned(), number(f64::from(rank))]);
                    }
                }
            }
        }
    }

    fn add_summaries(&mut self, keys: &[String], measures: &[Measure], values: impl Fn(&Measure) -> Vec<Weighted>) {
        for (measure, summary) in
            measures.iter().filter_map(|measure| Some((measure, summarise(measure, &values(measure))?)))
        {
            let ends = [0, 1].map(|end| summary.interval.map(|interval| interval[end]));
            let figures =
                [Some(summary.count as f64), Some(summary.mean), summary.deviation, ends[0], ends[1]].map(number);
            self.add(keys, [text(&measure.names()[0])].into_iter().chain(figures));
        }
    }

    fn add_events(&mut self, keys: &[String], unit: &Unit) {
        let when = |recording: &Recording, Moment { attempt, tick, place }: Moment| {
            let figures =
                [attempt.into(), tick.into(), recording.seconds_at(attempt, tick), place[0].into(), place[1].into()];
            [text(&recording.heading.id)].into_iter().chain(figures.map(number))
        };
        for recording in &unit.recordings {
            for &death in &recording.deaths {
                self.add(
                    keys,
                    when(recording, death).chain(["death", "detected", "1", "", "", "", "play"].map(String::from)),
                );
            }
            for (mark, counts) in recording.counted_marks() {
                let source = mark.source.key();
                let cells = [
                    mark.kind.map_or("note", Kind::key),
                    source,
                    if counts { "1" } else { "0" },
                    &mark.players.join(" "),
                    &mark.note,
                    &mark.clock_ms.map(|ms| format!("{}.{:03}", ms / 1000, ms % 1000)).unwrap_or_default(),
                    mark.during.map_or("", During::key),
                ];
                self.add(keys, when(recording, mark.moment).chain(cells.map(text)));
            }
        }
    }
}

/// Makes all the CSV files, and returns each one's name and contents.
pub(super) fn all(analyses: &[GroupAnalysis]) -> [(&'static str, Vec<u8>); 6] {
    let mut measures = Measure::OF_PLAY.to_vec();
    measures.extend(Kind::ALL.map(|kind| Measure::Events(Some(kind))));
    let names: Vec<String> = measures.iter().map(|measure| measure.names()[0].clone()).collect();
    let mut plays = CsvFile::new(&format!("{GROUP} {LEVEL} participant mode rung {} help", names.join(" ")));
    let mut events = CsvFile::new(&format!(
        "{GROUP} {LEVEL} participant recording attempt tick second x y kind source counted players note clock during"
    ));
    let mut answers = CsvFile::new(&format!("{GROUP} {LEVEL} participant question scale value"));
    let mut summary = CsvFile::new(&format!("{GROUP} {LEVEL} measure n mean sd low high"));
    let mut tests = CsvFile::new(&format!(
        "{GROUP} about test statistic df1 df2 p too_little_data corrected_p effect_measure effect"
    ));
    let mut rungs = CsvFile::new(&format!("{GROUP} ladder rung n win_rate reference_win_rate champion_win_rate"));
    for analysis in analyses {
        let key = &analysis.key;
        let group =
            [&key.played_by(), ["study", "ladder", "free_play"][key.setting as usize], &key.name, &key.id].map(text);
        let with = |more: &[&str]| group.iter().cloned().chain(more.iter().copied().map(text)).collect::<Vec<_>>();
        for (name, series) in &analysis.group.series {
            summary.add_summaries(&with(&[name, "", ""]), &analysis.measures, |measure| series.values(measure));
            series.answers.iter().for_each(|(who, own)| answers.add_answers(&with(&[name, "", "", who]), own));
            for (&(place, fingerprint), level) in &series.levels {
                let place =
                    if key.setting == Setting::Study { place.to_string() } else { format!("x{fingerprint:08x}") };
                let title = level.level().map_or("", |level| level.name());
                summary
                    .add_summaries(&with(&[name, &place, title]), &analysis.measures, |measure| level.values(measure));
                for (who, unit) in &level.units {
                    let keys = with(&[name, &place, title, who]);
                    if let Some(first) = unit.recordings.first() {
                        let facts = [first.level.mode().key(), number(level.rung().map(|rung| rung.number as f64))];
                        let figures = measures.iter().map(|measure| number(measure.of(unit).map(|each| each.value)));
                        let helps: BTreeSet<_> =
                            unit.recordings.iter().flat_map(|recording| &recording.helps).collect();
                        let helps: Vec<String> = helps.into_iter().map(|help| help.key()).collect();
                        plays.add(&keys, facts.into_iter().chain(figures).chain([helps.join(" ")]));
                    }
                    events.add_events(&keys, unit);
                    answers.add_answers(&keys, &unit.answers);
                }
            }
        }
        for finding in &analysis.findings {
            let (test, freedom) =
                (finding.test.as_ref(), |index: usize| Some(*finding.test.as_ref()?.freedoms.get(index)? as f64));
            let figures = [test.map(|test| test.statistic), freedom(0), freedom(1)].map(number);
            let verdict = [
                test.map(|test| test.p.to_string()).unwrap_or_default(),
                u8::from(test.is_none_or(|test| test.is_rough)).to_string(),
                finding.corrected_p.map(|p| p.to_string()).unwrap_or_default(),
                finding.method.effect_name().to_owned(),
                number(test.map(|test| test.effect)),
            ];
            tests.add(&with(&[&finding.about, finding.method.name()]), figures.into_iter().chain(verdict));
        }
        for rung in analysis.ladders.iter().flatten() {
            let figures = [rung.number as f64, rung.wins.len() as f64, rung.win_rate(), rung.reference, rung.champion];
            rungs.add(&with(&[&rung.ladder]), figures.map(number));
        }
    }
    let files = [
        ("plays.csv", plays),
        ("events.csv", events),
        ("answers.csv", answers),
        ("summary.csv", summary),
        ("tests.csv", tests),
        ("rungs.csv", rungs),
    ];
    files.map(|(name, file)| (name, file.0.into_inner().expect("memory takes any file")))
}
