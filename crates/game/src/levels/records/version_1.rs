//! Reads version 1 of `records.ron`, which held one level for each stop and each day, and a single Run under way.

use std::collections::BTreeMap;

use levelsmith_core::error::Result;
use levelsmith_core::versioned::from_ron;
use levelsmith_ui::identity::{Id, Timestamp};
use serde::Deserialize;

use super::{DailyWin, Records, StopWin};
use crate::levels::Medals;
use crate::levels::run::Run;

/// The RON format of version 1.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct File {
    #[serde(rename = "version")]
    _version: u32,
    medals: BTreeMap<String, Medals>,
    #[serde(rename = "trails")]
    stop_wins: BTreeMap<String, BTreeMap<u16, StopWin>>,
    dailies: BTreeMap<String, BTreeMap<String, Day>>,
    run: Option<Run>,
    scores: Vec<Run>,
}

/// A Daily's win in version 1.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Day {
    level: String,
    on_the_day: bool,
}

pub(super) fn parse(text: &str) -> Result<Records> {
    let File { medals, stop_wins, dailies, run, scores, .. } = from_ron(text, 1)?;
    let latest = run.map(|run| Run { chosen_at: Timestamp::LONG_AGO, ..run });
    Ok(Records {
        medals,
        stop_wins: map_inner(stop_wins, |stop_win| [stop_win].into()),
        dailies: map_inner(dailies, |Day { level, on_the_day }| DailyWin { levels: [level].into(), on_the_day }),
        // The latest Run is inserted last, because it may also be among the scores and must replace that copy.
        runs: scores.into_iter().chain(latest).map(|run| (identity_of(&run), run)).collect(),
        ..Records::default()
    })
}

fn map_inner<K: Ord, A, B>(
    by_mode: BTreeMap<String, BTreeMap<K, A>>,
    convert: fn(A) -> B,
) -> BTreeMap<String, BTreeMap<K, B>> {
    let convert_all = |inner: BTreeMap<K, A>| inner.into_iter().map(|(key, value)| (key, convert(value))).collect();
    by_mode.into_iter().map(|(mode, inner)| (mode, convert_all(inner))).collect()
}

/// Derives an identity for a Run, as version 1 had none. Every copy of an unfinished Run gets the same one, however far
/// it had come.
fn identity_of(run: &Run) -> Id {
    let ending = run.is_over().then_some([run.score, run.lives, run.stage() as u32]);
    Id::of_bytes(format!("{} {} {ending:?}", run.plan.games, run.plan.seed).as_bytes())
}
