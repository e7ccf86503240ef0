//! The benchmarks of playtest reports.

use std::sync::Arc;
use std::time::Instant;

use levelsmith_catalog::{Level, Mode, Recipe, shipped};
use levelsmith_core::error::{Error, Result};
use levelsmith_core::job_control::JobControl;
use levelsmith_core::seed::stream;
use levelsmith_playtest::corpus::Corpus;
use levelsmith_playtest::log::{Play, RungFacts};
use levelsmith_playtest::{bot, report};

use super::{Reporter, scratch_folder};

const RECORDINGS: usize = 1000;

/// Times a report on recordings that a bot makes. Every other recording is of a fresh level of the best ladder, and the
/// rest are of the shipped levels of all modes.
pub(super) fn report(reporter: &mut Reporter) -> Result<()> {
    let scratch = scratch_folder()?;
    let (folder, ladder) = (scratch.path().join("recordings"), shipped::ladder("best"));
    let levels: Vec<Arc<Level>> = Mode::ALL.iter().flat_map(|&mode| shipped::levels(mode)).map(Arc::new).collect();
    let record = |index: usize| {
        let (turn, mut play) = (index / 2, Play { players: 2, ..Play::default() });
        let mut level = Arc::clone(&levels[turn % levels.len()]);
        if index % 2 == 1 {
            let rung = turn % ladder.rungs.len();
            level = Recipe::new(Mode::Platformer, index as u64)
                .generate_by(&ladder.rungs[rung].generator, &JobControl::default())?
                .into();
            play.rung = Some(RungFacts::of("best", &ladder, rung));
        }
        bot::record(&level, play, &folder, &mut stream(index as u64, 0))
    };
    reporter.collect(RECORDINGS, record).into_iter().collect::<Result<()>>()?;
    let began = Instant::now();
    let mut corpus = Corpus::read(&[folder]);
    let report::Report { page, errors, .. } = report::write(&corpus, &scratch.path().join("report"));
    errors.into_iter().next().map_or(Ok(()), Err)?;
    reporter.figure("time", began.elapsed().as_secs_f64(), "s");
    reporter.figure("page", page.metadata().map_err(|cause| Error::io("read", &page, cause))?.len() as f64 / 1e6, "MB");
    reporter.figure("play", corpus.recordings.iter().map(|recording| recording.seconds() / 3600.0).sum(), "hours");
    corpus.check_replays();
    reporter.figure(
        "replay-exactly",
        corpus.recordings.len().saturating_sub(corpus.warnings.len()) as f64,
        "recordings",
    );
    Ok(())
}

pub(super) fn false_alarms(reporter: &mut Reporter) -> Result<()> {
    const STUDIES: u64 = 20_000;
    report::false_alarms::rates(STUDIES).into_iter().for_each(|(test, rate)| reporter.figure(&test, rate, "0..1"));
    Ok(())
}
