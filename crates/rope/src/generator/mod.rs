//! Generates proven puzzles: evolves timelines, and builds each into a design until one passes every check.

mod chain;
mod design;
mod dials;
mod evolution;
mod placement;
mod revisions;
mod web;

use std::path::Path;

use crate::edition::Edition;
use levelsmith_core::drafts::Drafts;
use levelsmith_core::error::Result;
use levelsmith_core::files::{SizeLimit, read_text_within};
use levelsmith_core::job_control::JobControl;
use levelsmith_core::mode_level::{Generated, GenerationParams};
use levelsmith_core::seed::{RandomDraws, Rng, in_turn, stream};
use levelsmith_core::shortfall::Shortfall;
use levelsmith_evolve::grammar::Grammar;

pub use self::chain::single_attempt_works;
use self::design::Design;
pub(crate) use self::dials::DIALS;
use self::dials::Dials;
pub(crate) use self::revisions::REVISION;
use self::revisions::{Generator, Revision};
pub(crate) use self::web::LESSONS;
pub use self::web::SHORTCUT_SEARCH_TICKS;
use super::World;
use super::metrics::count_events;
use super::puzzle::Puzzle;
use super::timeline::{Kind, Timeline};

/// Where a puzzle's timeline comes from.
#[derive(Clone, Debug, Default)]
pub enum TimelineSource {
    /// Timelines are evolved over the game's own grammar.
    #[default]
    Shipped,
    /// Timelines are evolved over the user's grammar.
    Evolved(Grammar),
    /// The user's timeline. With only the paper's events it becomes a chain, which keeps its times, and otherwise a
    /// web.
    Given(Timeline),
    /// A timeline that becomes a web, whatever its events.
    ForWeb(Timeline),
}

impl TimelineSource {
    /// Picks the generator for these timelines. Only the web generator knows the parts that the paper lacks.
    fn generator(&self, params: &GenerationParams) -> Generator {
        let mut newer = Kind::ALL.into_iter().filter(|kind| !Kind::OF_PAPER.contains(kind));
        let needs_web = match self {
            Self::Shipped if !Dials::of(params).is_paper => return Revision::of(params).generator,
            Self::Shipped => false,
            Self::Evolved(grammar) => newer.any(|kind| grammar.texts().any(|text| kind.is_spelt_in(text))),
            Self::Given(timeline) => newer.any(|kind| timeline.kinds().contains(&kind)),
            Self::ForWeb(_) => true,
        };
        if needs_web { Generator::Web } else { Generator::Chain }
    }

    /// Reads a BNF grammar, and checks that each of its alternatives can give a valid timeline.
    pub fn from_grammar_file(path: &Path) -> Result<Self> {
        let source = read_text_within(path, SizeLimit { kind: "a grammar", megabytes: 1 })?;
        let read = |sentence: &str| {
            Timeline::read(sentence).map(drop).map_err(|(at, cause)| (at, format!("it gives no timeline: {cause}")))
        };
        let grammar = Grammar::parse(&source).and_then(|grammar| grammar.validate(&source, read).map(|()| grammar));
        grammar.map(Self::Evolved).map_err(|error| error.in_file(path))
    }
}

/// Generates a puzzle with its solution. The flag is true if a given timeline yielded only a playable design, and none
/// that passes every check.
pub fn generate(
    params: &GenerationParams,
    source: &TimelineSource,
    drafts: &mut Drafts,
    job: &JobControl,
) -> Option<(Generated<Puzzle>, bool)> {
    // The user's own timelines decide the parts, so another draft would miss the same dials.
    let most_drafts = if matches!(source, TimelineSource::Shipped) { Revision::of(params).most_drafts } else { 1 };
    let mut best: Option<(usize, u32, (Design, bool))> = None;
    for draft in (0..most_drafts).take_while(|_| !job.should_stop()) {
        if !drafts.try_next() {
            continue;
        }
        // Each draft takes a new seed, because the seed picks the featured part and some parts cannot meet the dials.
        let params = &GenerationParams { seed: params.seed.wrapping_add(draft), ..params.clone() };
        let rng = &mut stream(params.seed, 1 + draft);
        let made = match source.generator(params) {
            Generator::Web => (web::generate(params, source, rng, job)?, false),
            Generator::Chain => chain::generate(params, source, rng, job)?,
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

/// Lists the dials that the puzzle does not meet. `events` is the number of parts that its solution deals with.
pub fn shortfall(puzzle: &Puzzle, params: &GenerationParams, events: usize) -> Shortfall {
    let (dials, mut shortfall) = (Dials::of(params), Shortfall::default());
    if let Some(wanted) = dials.feature {
        let is_unknown =
            TimelineSource::Shipped.generator(params) == Generator::Chain && !Kind::OF_PAPER.contains(&wanted);
        let why = if is_unknown { ", as revision 1 and preset paper know only the paper's parts" } else { "" };
        let is_missing = puzzle.parts.iter().all(|part| part.kind() != wanted);
        shortfall.note(
            is_missing,
            "feature",
            format_args!("it has no {}{why}", wanted.descriptor().title.to_lowercase()),
        );
    }
    for (dial, wanted, count) in [("events", dials.events, events), ("spikes", dials.spikes, puzzle.spikes.len())] {
        let wanted = wanted.unwrap_or(count);
        shortfall.note(count != wanted, dial, format_args!("it has {count}, not {wanted}"));
    }
    shortfall
}

/// Makes up a name from a flavour and a noun for one of the puzzle's parts.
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
    let nouns = rng.one_of(&puzzle.parts).descriptor().nouns;
    format!("{} {}", in_turn(&flavours, seed), rng.one_of(&nouns))
}
