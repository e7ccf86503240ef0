//! From an order to a proven puzzle: evolve timelines, and grow each into a design until one passes every check.

mod dressing;
mod judging;
mod placing;
mod progression;
mod rating;
mod run;
mod settings;
#[cfg(test)]
mod tests;
mod web;

use std::path::Path;

use levelsmith_core::drafts::Drafts;
use levelsmith_core::edition::Edition;
use levelsmith_core::error::Result;
use levelsmith_core::files::{SizeLimit, read_text_within};
use levelsmith_core::job_control::JobControl;
use levelsmith_core::mode_level::{Generated, GenerationParams};
use levelsmith_core::seed::{Dice, Rng, in_turn, stream};
use levelsmith_core::shortfall::Shortfall;
use levelsmith_evolve::grammar::Grammar;
use levelsmith_evolve::grammatical::{first_generation, next_generation};
pub(crate) use settings::DIALS;
pub use web::{LESSONS, SHORTCUT_SEARCH_TICKS};

use self::judging::{Judgement, judge, realise};
use self::progression::{Care, progress};
use self::run::Design;
use self::settings::{Dials, Settings};
use self::web::Loom;
use super::World;
use super::metrics::count_events;
use super::puzzle::Puzzle;
use super::timeline::{Kind, Timeline};

pub(crate) const REVISION: u8 = 3;
const FIRST_REVISION_WITH_WEBS: u8 = 2;
const FIRST_REVISION_THAT_MEETS_DIALS: u8 = 3;
/// From that revision on it makes up to this many puzzles, until one meets every dial.
const MOST_DRAFTS: u64 = 8;

const GENERATIONS_A_RUN: u32 = 30;
const MOST_RUNS: usize = 200;
/// How far the measured difficulty may be from the dial. It widens with each timeline that is played in vain.
const FIRST_TOLERANCE: f32 = 0.1;
const TOLERANCE_A_FAILURE: f32 = 0.001;
/// A grammar may be unable to give the wanted length or kinds, so after this many runs a timeline may have one fault more.
const RUNS_A_FAULT: usize = 16;
/// With this many, its progress is shown as half.
const USUAL_TIMELINES_PLAYED: f32 = 100.0;
/// For a timeline that is given.
const MOST_REALISATIONS: u32 = 300;

/// Where a puzzle's timeline comes from.
#[derive(Clone, Debug, Default)]
pub enum TimelineSource {
    #[default]
    Shipped,
    Evolved(Grammar),
    /// Of the paper's events alone it becomes a chain, which keeps its times; with any other, a web.
    Given(Timeline),
    /// It becomes a web, whatever its events.
    ForWeb(Timeline),
}

impl TimelineSource {
    fn is_for_webs(&self, params: &GenerationParams) -> bool {
        let mut newer = Kind::ALL.into_iter().filter(|kind| !Kind::OF_PAPER.contains(kind));
        match self {
            Self::Shipped => params.revision >= FIRST_REVISION_WITH_WEBS && !Dials::of(params).is_paper,
            Self::Evolved(grammar) => newer.any(|kind| grammar.texts().any(|text| kind.is_spelt_in(text))),
            Self::Given(timeline) => newer.any(|kind| timeline.kinds().contains(&kind)),
            Self::ForWeb(_) => true,
        }
    }

    pub fn from_grammar_file(path: &Path) -> Result<Self> {
        let source = read_text_within(path, SizeLimit { kind: "a grammar", megabytes: 1 })?;
        let read = |sentence: &str| {
            Timeline::read(sentence).map(drop).map_err(|(at, cause)| (at, format!("it gives no timeline: {cause}")))
        };
        let grammar = Grammar::parse(&source).and_then(|grammar| grammar.vet(&source, read).map(|()| grammar));
        grammar.map(Self::Evolved).map_err(|error| error.in_file(path))
    }
}

/// The flag says that a given timeline came to a playable design only, and not to one that passes every check.
pub fn generate(
    params: &GenerationParams,
    source: &TimelineSource,
    drafts: &mut Drafts,
    job: &JobControl,
) -> Option<(Generated<Puzzle>, bool)> {
    // The user's own timelines decide the parts, so another draft would miss the same dials.
    let insists = params.revision >= FIRST_REVISION_THAT_MEETS_DIALS && matches!(source, TimelineSource::Shipped);
    let mut best: Option<(usize, u32, (Design, bool))> = None;
    for draft in (0..if insists { MOST_DRAFTS } else { 1 }).take_while(|_| !job.should_stop()) {
        if !drafts.try_next() {
            continue;
        }
        // The seed also picks the featured part, and some parts leave no room for what the dials ask.
        let params = &GenerationParams { seed: params.seed.wrapping_add(draft), ..params.clone() };
        let rng = &mut stream(params.seed, 1 + draft);
        let made = if source.is_for_webs(params) {
            (web(params, source, rng, job)?, false)
        } else {
            chain(params, source, rng, job)?
        };
        let Design { puzzle, script, .. } = &made.0;
        let met = script.outcome(World::new(puzzle), u32::MAX).met;
        let missed = shortfall(puzzle, params, count_events(puzzle, Some(met))).dials_missed();
        if best.as_ref().is_none_or(|best| missed < best.0) {
            best = Some((missed, drafts.latest(), made));
        }
        if missed == 0 {
            break;
        }
    }
    let (_, number, (Design { puzzle, script, .. }, falls_short)) = best.filter(|_| !job.should_stop())?;
    drafts.go_back_to(number);
    let name = name(&puzzle, params.seed, &mut stream(params.seed, u64::MAX));
    let solution = script.to_replay(&puzzle);
    Some((Generated { name, solution, level: Puzzle { edition: Edition::Current, ..puzzle } }, falls_short))
}

/// `events` is the number of parts that the puzzle's solution has to deal with.
pub fn shortfall(puzzle: &Puzzle, params: &GenerationParams, events: usize) -> Shortfall {
    let (dials, mut shortfall) = (Dials::of(params), Shortfall::default());
    if let Some(wanted) = dials.feature {
        let is_unknown = !TimelineSource::Shipped.is_for_webs(params) && !Kind::OF_PAPER.contains(&wanted);
        let why = if is_unknown { ", as revision 1 and preset paper know only the paper's parts" } else { "" };
        let is_missing = puzzle.parts.iter().all(|part| part.kind() != wanted);
        shortfall.note(is_missing, "feature", format_args!("it has no {}{why}", wanted.facts().title.to_lowercase()));
    }
    for (dial, wanted, count) in [("events", dials.events, events), ("spikes", dials.spikes, puzzle.spikes.len())] {
        let wanted = wanted.unwrap_or(count);
        shortfall.note(count != wanted, dial, format_args!("it has {count}, not {wanted}"));
    }
    shortfall
}

fn shipped(source: &str) -> Grammar {
    Grammar::parse(source).expect("the shipped grammars are valid")
}

fn web(params: &GenerationParams, source: &TimelineSource, rng: &mut Rng, job: &JobControl) -> Option<Design> {
    let mut loom = Loom::new(params, source);
    let grammar = match source {
        TimelineSource::Shipped => &loom.narrowed(shipped(include_str!("../../../../assets/rope/webs.bnf"))),
        TimelineSource::Evolved(grammar) => grammar,
        TimelineSource::Given(timeline) | TimelineSource::ForWeb(timeline) => {
            let design = grow(job, || loom.realise(timeline, rng))?;
            return Some(Design { puzzle: Puzzle { timeline: Some(timeline.clone()), ..design.puzzle }, ..design });
        }
    };
    evolve(grammar, rng, job, |timeline, faults_allowed, rng| loom.judge(timeline, faults_allowed, rng))
}

/// The paper's kind of puzzle, in which each part hands the sweet to the next. The flag says that it is only playable.
fn chain(
    params: &GenerationParams,
    source: &TimelineSource,
    rng: &mut Rng,
    job: &JobControl,
) -> Option<(Design, bool)> {
    let settings = Settings::new(params);
    let grammar = match (source, &settings.lesson) {
        (TimelineSource::Given(timeline) | TimelineSource::ForWeb(timeline), _) | (_, Some(timeline)) => {
            let playable = Settings { is_paper: true, ..settings.clone() };
            return [(&settings, false), (&playable, true)].into_iter().find_map(|(settings, falls_short)| {
                Some((grow(job, || realise(timeline, settings, 1.0, rng))?, falls_short))
            });
        }
        (TimelineSource::Shipped, None) => &shipped(include_str!("../../../../assets/rope/timeline.bnf")),
        (TimelineSource::Evolved(grammar), None) => grammar,
    };
    let mut tolerance = FIRST_TOLERANCE;
    let design = evolve(grammar, rng, job, |timeline, faults_allowed, rng| {
        let judgement = judge(timeline, &settings, tolerance, faults_allowed, rng);
        tolerance += if judgement.was_played { TOLERANCE_A_FAILURE } else { 0.0 };
        judgement
    });
    Some((design?, false))
}

/// Whether the paper's algorithm, run once, finds the timeline a playable design.
pub fn single_attempt_works(timeline: &Timeline, params: &GenerationParams) -> bool {
    progress(timeline, &Settings::new(params), Care::SINGLE_ATTEMPT, &mut stream(params.seed, 1)).is_ok()
}

fn grow(job: &JobControl, mut realise: impl FnMut() -> Judgement) -> Option<Design> {
    (0..MOST_REALISATIONS).take_while(|_| !job.should_stop()).find_map(|_| realise().design)
}

/// As in the paper, it stops at the first design that will do. `judge` is told how many faults a timeline may have.
fn evolve(
    grammar: &Grammar,
    rng: &mut Rng,
    job: &JobControl,
    mut judge: impl FnMut(&Timeline, usize, &mut Rng) -> Judgement,
) -> Option<Design> {
    let mut played = 0.0;
    for run in 0..MOST_RUNS {
        let mut population = first_generation(grammar, rng);
        for _ in 0..GENERATIONS_A_RUN {
            let mut fitnesses = vec![0.0; population.len()];
            for (codons, fitness) in population.iter().zip(&mut fitnesses) {
                let Some(timeline) = grammar.sentence(codons).and_then(|sentence| sentence.parse().ok()) else {
                    continue;
                };
                let judgement = judge(&timeline, run / RUNS_A_FAULT, rng);
                if judgement.design.is_some() || job.should_stop() {
                    return judgement.design;
                }
                *fitness = judgement.fitness;
                played += f32::from(u8::from(judgement.was_played));
                job.report(played / (played + USUAL_TIMELINES_PLAYED));
            }
            population = next_generation(&population, &fitnesses, rng);
        }
    }
    None
}

fn name(puzzle: &Puzzle, seed: u64, rng: &mut Rng) -> String {
    let flavours = [
        "Toffee",
        "Minty",
        "Liquorice",
        "Sherbet",
        "Caramel",
        "Aniseed",
        "Nougat",
        "Treacle",
        "Marzipan",
        "Ginger",
        "Fudge",
        "Barley",
    ];
    let nouns = rng.one_of(&puzzle.parts).kind().facts().nouns;
    format!("{} {}", in_turn(&flavours, seed), rng.one_of(&nouns))
}
