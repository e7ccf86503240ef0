//! From an order to a proven puzzle: evolve timelines, and grow each into a design until one passes every check.

mod dressing;
mod judging;
mod placing;
mod progression;
mod settings;
#[cfg(test)]
mod tests;

use std::path::Path;

pub(crate) use settings::{DIALS, LESSONS};

use self::judging::{judge, realise};
use self::progression::{Care, Design, progress};
use self::settings::Settings;
use super::puzzle::Puzzle;
use super::timeline::Timeline;
use crate::base::error::Result;
use crate::base::files::read_text;
use crate::base::job_control::JobControl;
use crate::base::mode_level::{Generated, Order};
use crate::base::seed::{Dice, Rng, in_turn, stream};
use crate::evolve::grammar::Grammar;
use crate::evolve::grammatical::{first_generation, next_generation};

pub(crate) const REVISION: u8 = 1;

const GENERATIONS_A_RUN: u32 = 30;
const MOST_RUNS: usize = 200;
/// How far the measured difficulty may be from the dial. It widens with each timeline that is played in vain.
const FIRST_TOLERANCE: f32 = 0.1;
const TOLERANCE_A_FAILURE: f32 = 0.001;
/// A grammar may be unable to give the wanted length or kinds, so after this many runs a timeline may have one fault more.
const RUNS_A_FAULT: usize = 16;
/// For a timeline that is given.
const MOST_REALISATIONS: u32 = 300;

/// Where a puzzle's timeline comes from.
#[derive(Clone, Debug)]
pub(crate) enum TimelineSource {
    Evolved(Grammar),
    Given(Timeline),
}

impl Default for TimelineSource {
    fn default() -> Self {
        Self::Evolved(
            Grammar::parse(include_str!("../../../assets/rope/timeline.bnf")).expect("the shipped grammar is valid"),
        )
    }
}

impl TimelineSource {
    pub fn from_grammar_file(path: &Path) -> Result<Self> {
        let source = read_text(path)?;
        let read = |sentence: &str| {
            Timeline::read(sentence).map(drop).map_err(|(at, cause)| (at, format!("it gives no timeline: {cause}")))
        };
        let grammar = Grammar::parse(&source).and_then(|grammar| grammar.vet(&source, read).map(|()| grammar));
        grammar.map(Self::Evolved).map_err(|error| error.in_file(path))
    }
}

/// The flag says that a given timeline came to a playable design only, and not to one that passes every check.
pub(crate) fn generate(order: &Order, source: &TimelineSource, job: &JobControl) -> Option<(Generated<Puzzle>, bool)> {
    let (settings, mut rng) = (Settings::new(order), stream(order.seed, 1));
    let mut falls_short = false;
    let Design { puzzle, script, .. } = match (source, &settings.lesson) {
        (TimelineSource::Given(timeline), _) | (_, Some(timeline)) => {
            grow(timeline, &settings, &mut rng, job).or_else(|| {
                falls_short = true;
                grow(timeline, &Settings { is_paper: true, ..settings.clone() }, &mut rng, job)
            })
        }
        (TimelineSource::Evolved(grammar), None) => evolve(grammar, &settings, &mut rng, job),
    }?;
    let name = name(&puzzle, order.seed, &mut stream(order.seed, u64::MAX));
    Some((Generated { name, solution: script.to_replay(&puzzle), level: puzzle }, falls_short))
}

/// Whether the paper's algorithm, run once, finds the timeline a playable design.
pub(crate) fn single_attempt_works(timeline: &Timeline, order: &Order) -> bool {
    progress(timeline, &Settings::new(order), Care::SINGLE_ATTEMPT, &mut stream(order.seed, 1)).is_ok()
}

fn grow(timeline: &Timeline, settings: &Settings, rng: &mut Rng, job: &JobControl) -> Option<Design> {
    let mut realisations = (0..MOST_REALISATIONS).take_while(|_| !job.should_stop());
    realisations.find_map(|_| realise(timeline, settings, 1.0, rng).design)
}

/// As in the paper, it stops at the first design that will do.
fn evolve(grammar: &Grammar, settings: &Settings, rng: &mut Rng, job: &JobControl) -> Option<Design> {
    let mut tolerance = FIRST_TOLERANCE;
    for run in 0..MOST_RUNS {
        let mut population = first_generation(grammar, rng);
        for _ in 0..GENERATIONS_A_RUN {
            let mut fitnesses = vec![0.0; population.len()];
            for (codons, fitness) in population.iter().zip(&mut fitnesses) {
                let Some(timeline) = grammar.sentence(codons).and_then(|sentence| sentence.parse().ok()) else {
                    continue;
                };
                let judgement = judge(&timeline, settings, tolerance, run / RUNS_A_FAULT, rng);
                if judgement.design.is_some() || job.should_stop() {
                    return judgement.design;
                }
                *fitness = judgement.fitness;
                tolerance += if judgement.was_played { TOLERANCE_A_FAILURE } else { 0.0 };
                job.report(1.0 - FIRST_TOLERANCE / tolerance);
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
