//! The fitness of a timeline for a chain, and the checks that a finished chain must pass.

use levelsmith_core::seed::Rng;

use super::progression::{Failure, RetryPolicy, lay_out};
use super::rating::Rating;
use super::settings::Settings;
use super::stars_and_spikes::{place_stars, set_spikes};
use crate::generator::design::Design;
use crate::generator::dials::Dials;
use crate::generator::evolution::{Evaluation, PLAYABLE, REAL_PUZZLE, WELL_FORMED};
use crate::generator::placement::PLACEMENT_AREA;
use crate::proof::Proof;
use crate::puzzle::Puzzle;
use crate::sim::Fidelity;
use crate::timeline::{Kind, Timeline};

const GOOD_MILLISECONDS: std::ops::RangeInclusive<u32> = 1500..=13_000;
/// The limit on rockets, which are so easy to place that evolution would otherwise use little else.
const MAX_ROCKETS: usize = 2;
const PAPER_ATTEMPTS: u32 = 5;
const CAREFUL_ATTEMPTS: u32 = 8;
const RETRIES: u32 = 2;
const MAX_TOTAL_TRIES_PER_EVENT: u32 = 16;
const SHORTCUT_SEARCH_TICKS: u64 = 1_500_000;
/// The sweet loops when it comes within this many tiles of where it was at least `LOOP_TICKS` earlier.
const LOOP_DISTANCE: f32 = 0.8;
const LOOP_TICKS: usize = 100;
const MAX_LOOPING: f32 = 0.25;
const WANTED_SPREAD: f32 = 0.72;
const TILES_PER_PART: f32 = 4.0;

/// Scores a timeline by its duration, its length and kinds, playability, overlap, loops and the wanted difficulty.
pub(super) fn evaluate(
    timeline: &Timeline,
    settings: &Settings,
    tolerance: f32,
    faults_allowed: usize,
    rng: &mut Rng,
) -> Evaluation {
    let kinds = timeline.kinds();
    let mut faults = usize::from(!GOOD_MILLISECONDS.contains(&timeline.milliseconds()));
    if !settings.is_paper {
        let missing = settings.features.iter().filter(|kind| !kinds.contains(kind)).count();
        let rockets = kinds.iter().filter(|&&kind| kind == Kind::Rocket).count();
        let opens_well = match kinds.iter().find(|&&kind| kind != Kind::Cushion) {
            Some(Kind::Rope) => true,
            holder => !settings.opens_on_rope && (holder == Some(&Kind::Bubble) || kinds[0] == Kind::Rocket),
        };
        faults += kinds.len().abs_diff(settings.events)
            + missing
            + rockets.saturating_sub(MAX_ROCKETS)
            + usize::from(!opens_well);
    } else {
        let Dials { events, feature, .. } = settings.obeyed_dials;
        let is_missing = |kind| Kind::OF_PAPER.contains(&kind) && !kinds.contains(&kind);
        faults +=
            events.map_or(0, |events| kinds.len().abs_diff(events)) + usize::from(feature.is_some_and(is_missing));
    }
    if faults > faults_allowed {
        return Evaluation { fitness: WELL_FORMED / (1 + faults) as f32, design: None, was_played: false };
    }
    try_to_build(timeline, settings, tolerance, rng)
}

/// Tries a few times to build a puzzle from the timeline, with a difficulty within `tolerance` of the wanted one.
pub(super) fn try_to_build(timeline: &Timeline, settings: &Settings, tolerance: f32, rng: &mut Rng) -> Evaluation {
    let careful = RetryPolicy {
        retries: RETRIES,
        most_tries: MAX_TOTAL_TRIES_PER_EVENT * timeline.0.len() as u32,
        slack_ticks: settings.slack_ticks,
    };
    let (policy, attempts) =
        if settings.is_paper { (RetryPolicy::SINGLE_ATTEMPT, PAPER_ATTEMPTS) } else { (careful, CAREFUL_ATTEMPTS) };
    let mut evaluation = Evaluation { fitness: 0.0, design: None, was_played: true };
    for attempt in 0..attempts {
        // The further a timeline has got, the more attempts it is worth.
        if !settings.is_paper
            && attempt > 0
            && evaluation.fitness < WELL_FORMED + (PLAYABLE - WELL_FORMED) * attempt as f32 / attempts as f32
        {
            break;
        }
        let fitness = match lay_out(timeline, settings, policy, rng) {
            Err(Failure { progress, overlap }) => WELL_FORMED + 0.3 * progress * (1.0 - overlap / 2.0),
            Ok(mut design) => match check(&mut design, settings, tolerance) {
                Ok(()) => return Evaluation { fitness: REAL_PUZZLE, design: Some(design), ..evaluation },
                Err(fitness) => fitness,
            },
        };
        evaluation.fitness = evaluation.fitness.max(fitness);
    }
    evaluation
}

/// Adds stars and spikes and runs every check, first with the approximate physics and then with the real. Fails with
/// the fitness that the design reached.
fn check(design: &mut Design, settings: &Settings, tolerance: f32) -> Result<(), f32> {
    let looping = looping(design);
    let fitness = PLAYABLE - 0.1 * looping;
    let looks_good =
        settings.is_paper || (looping <= MAX_LOOPING && spread(&design.puzzle) + tolerance >= WANTED_SPREAD);
    if !looks_good || !place_stars(design) {
        return Err(fitness);
    }
    if settings.is_paper {
        set_spikes(design, settings.obeyed_dials.spikes.unwrap_or(0), settings.slack_ticks);
        return proof(design, Fidelity::Real).map(drop).ok_or(fitness);
    }
    proof(design, Fidelity::Approximate).filter(|proof| proof.needs_everything()).ok_or(fitness)?;
    set_spikes(design, settings.spikes, settings.slack_ticks);
    let (approximate, least_window) =
        (proof(design, Fidelity::Approximate).ok_or(fitness)?, 2 * settings.slack_ticks + 1);
    let rating = Rating::new(&design.puzzle, &approximate);
    let error = (rating.difficulty() as f32 - settings.difficulty).abs();
    let is_fair = rating.window_ticks >= least_window && rating.random_win_rate <= settings.most_random_win_rate;
    let holds = |real: Proof| real.needs_everything() && real.narrowest_window_ticks(least_window) == least_window;
    let passes = is_fair
        && error <= tolerance
        && !approximate.has_shortcut(SHORTCUT_SEARCH_TICKS, 0)
        && proof(design, Fidelity::Real).is_some_and(holds);
    if passes { Ok(()) } else { Err(fitness + 0.2 * (1.0 - error)) }
}

fn proof(design: &Design, fidelity: Fidelity) -> Option<Proof<'_>> {
    Proof::new(&design.puzzle, &design.script, fidelity).filter(|proof| proof.stars == 3)
}

/// The puzzle's width, as a share of what so many parts could fill.
fn spread(puzzle: &Puzzle) -> f32 {
    let across = || puzzle.parts.iter().map(|part| part.at().x).chain([puzzle.creature[0]]);
    let room = (TILES_PER_PART * (puzzle.parts.len() + 1) as f32).min(PLACEMENT_AREA.size().x);
    (across().fold(f32::MIN, f32::max) - across().fold(f32::MAX, f32::min)) / room
}

/// The share of the path's length that revisits earlier places.
fn looping(Design { trail, .. }: &Design) -> f32 {
    let is_old = |tick: usize| {
        trail[..tick.saturating_sub(LOOP_TICKS)].iter().step_by(3).any(|old| old.distance(trail[tick]) < LOOP_DISTANCE)
    };
    let step = |tick: usize| trail[tick].distance(trail[tick - 1]);
    (1..trail.len()).filter(|&tick| is_old(tick)).map(step).sum::<f32>()
        / (1..trail.len()).map(step).sum::<f32>().max(f32::EPSILON)
}
