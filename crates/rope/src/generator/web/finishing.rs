//! The passes and checks that turn a playable web into a finished puzzle: decoys, timed parts, spikes and stars.

use levelsmith_core::geometry::Vec2;
use levelsmith_core::seed::Rng;
use levelsmith_core::simulation::{Simulation, Status};

use super::coverage::Coverage;
use super::progression::Layout;
use super::targets::Targets;
use super::{decoys, spikes, stars, timed_parts};
use crate::World;
use crate::choices::{SearchBudget, alternatives};
use crate::exhaustive::{MAX_PLACES, Resolution};
use crate::generator::design::Design;
use crate::metrics::DifficultyFactors;
use crate::proof::{MIN_WINDOW_TICKS, Proof};
use crate::puzzle::{MAX_USABLE_PARTS, Puzzle};
use crate::script::Script;
use crate::sim::Fidelity;
use crate::sim::parts::Placement;
use crate::timeline::Kind;

const SHORTCUT_SEARCH: SearchBudget = SearchBudget { resolution: Resolution::COARSE, most_ticks: 200_000 };
const RANDOM_SEARCH_TICKS_PER_PRESS: u64 = 150_000;
/// The ticks that the exhaustive and the random search for a shortcut may take together.
pub const SHORTCUT_SEARCH_TICKS: u64 =
    SHORTCUT_SEARCH.most_ticks + RANDOM_SEARCH_TICKS_PER_PRESS * (MAX_USABLE_PARTS as u64 - 1);
const SHORT_SEARCH: SearchBudget = SearchBudget { resolution: Resolution::COARSE, most_ticks: 25_000 };
/// How many of the best star patterns are tried.
const MAX_STAR_PATTERNS: usize = 60;
const STAR_TO_SPIKE_TILES: f32 = 2.0;
/// How many alternatives are examined. The last ones are taken, because they are the quickest to search.
pub(super) const MAX_ALTERNATIVES_TRIED: usize = 4;
/// The least width of a puzzle, in tiles: a base, an amount for each part, and a cap on their sum.
const MIN_WIDTH: [f32; 3] = [6.5, 1.5, 16.0];
const MIN_HEIGHT_TILES: f32 = 8.0;

/// Why a design was dropped, in the order of the checks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rejection {
    Cramped,
    IdleDecoy,
    NoRoomForHazard,
    NoRoomForStars,
    OffTheDial,
    NoSimplerWin,
    NoTrap,
    Shortcut,
    Unproven,
}

impl Rejection {
    /// How far through the checks a design got, from 0 to 1.
    pub fn progress(self) -> f32 {
        f32::from(self as u8) / f32::from(Self::Unproven as u8)
    }
}

fn require(holds: bool, rejection: Rejection) -> Result<(), Rejection> {
    if holds { Ok(()) } else { Err(rejection) }
}

/// Checks a soft requirement. Each failure uses up one of `rejections_left`, and with none left the check always
/// passes.
fn prefer(holds: impl FnOnce() -> bool, rejections_left: &mut u32, rejection: Rejection) -> Result<(), Rejection> {
    require(*rejections_left == 0 || holds(), rejection).inspect_err(|_| *rejections_left -= 1)
}

/// Runs every pass and check on a layout. `timed_parts` lists the kinds of timed part to add.
pub(super) fn finish(
    (design, spare_pegs): Layout,
    timed_parts: &[Kind],
    targets: &mut Targets,
    rng: &mut Rng,
) -> Result<Design, Rejection> {
    prefer(|| fills_the_view(&design, &spare_pegs), &mut targets.cramped_rejections, Rejection::Cramped)?;
    let mut design =
        if targets.has_decoys { decoys::add(design, &spare_pegs, rng).ok_or(Rejection::IdleDecoy)? } else { design };
    for kind in timed_parts {
        if let (Placement::AcrossPath(make), Some(period_ticks)) =
            (kind.descriptor().placement, kind.properties().period_ticks)
        {
            design = timed_parts::add_patrol(&design, make, period_ticks, rng).ok_or(Rejection::NoRoomForHazard)?;
        }
    }
    let mut right = Coverage::all_within_slack(&design, targets.slack_ticks);
    let mut patterns = stars::patterns(&design, &right, targets.star_lateness);
    set_stars(&mut design.puzzle, *patterns.first().ok_or(Rejection::NoRoomForStars)?);
    let proof =
        Proof::new(&design.puzzle, &design.script, Fidelity::Approximate).ok_or(Rejection::Unproven)?.for_all_stars();
    let alternatives = alternatives(&proof);
    if let Some(difficulty) = targets.difficulty {
        let is_near = (DifficultyFactors::of(&proof).difficulty() as f32 - difficulty).abs() <= targets.tolerance;
        require(is_near, Rejection::OffTheDial).inspect_err(|_| targets.miss_difficulty())?;
    }

    design.puzzle.stars.clear();
    let mut shorter = Vec::new();
    let has_simpler_win = || {
        shorter.extend(
            SHORT_SEARCH.simpler_win(&design.puzzle, &design.script).map(|win| Coverage::of(&design.puzzle, &win)),
        );
        !shorter.is_empty()
    };
    prefer(has_simpler_win, &mut targets.simpler_win_rejections, Rejection::NoSimplerWin)?;
    right.extend(shorter);
    spikes::set(&mut design, targets.spikes, &right, &alternatives, rng);
    let has_trap = || {
        alternatives
            .iter()
            .rev()
            .take(MAX_ALTERNATIVES_TRIED)
            .any(|&alternative| SHORT_SEARCH.is_trap(&design.puzzle, &design.script, alternative))
    };
    prefer(has_trap, &mut targets.trap_rejections, Rejection::NoTrap)?;
    let is_by_spike =
        |star: &Vec2| design.puzzle.spikes.iter().any(|&spike| star.distance(spike.into()) < STAR_TO_SPIKE_TILES);
    patterns.retain(|stars| !stars.iter().any(is_by_spike));
    let stars = stars_beyond_shortcuts(&design, &patterns, &mut targets.incomplete_search_rejections)?;
    set_stars(&mut design.puzzle, stars);
    let proof =
        Proof::new(&design.puzzle, &design.script, Fidelity::Approximate).ok_or(Rejection::Unproven)?.for_all_stars();
    // The exhaustive search merges similar states, so random play looks for the wins that this hides.
    let random_ticks = RANDOM_SEARCH_TICKS_PER_PRESS * (design.script.0.len() as u64 - 1);
    require(proof.needs_what_it_meets() && !proof.has_shorter_win(random_ticks, 0), Rejection::Shortcut)?;

    for kind in timed_parts {
        if let Placement::OnStar(make) = kind.descriptor().placement {
            design =
                timed_parts::add_time_limit(&design, make, targets.fuses_spare_seconds).ok_or(Rejection::Unproven)?;
        }
    }
    require(holds(&design, 2 * targets.slack_ticks + 1), Rejection::Unproven).map(|()| design)
}

fn set_stars(puzzle: &mut Puzzle, stars: [Vec2; 3]) {
    puzzle.stars = stars.map(Into::into).into();
}

fn fills_the_view(Design { puzzle, .. }: &Design, spare_pegs: &[Vec2]) -> bool {
    let parts = puzzle.parts.iter().flat_map(|part| part.places()).chain(spare_pegs.iter().copied());
    let (sweet, creature) = (Vec2::from(puzzle.sweet), Vec2::from(puzzle.creature));
    let (min, max) =
        parts.fold((sweet.min(creature), sweet.max(creature)), |(min, max), at| (min.min(at), max.max(at)));
    let width = (MIN_WIDTH[0] + MIN_WIDTH[1] * puzzle.parts.len() as f32).min(MIN_WIDTH[2]);
    max.x - min.x >= width && max.y - min.y >= MIN_HEIGHT_TILES
}

/// Picks the best star pattern that no win with fewer presses collects.
fn stars_beyond_shortcuts(
    Design { puzzle, script, .. }: &Design,
    patterns: &[[Vec2; 3]],
    rejections_left: &mut u32,
) -> Result<[Vec2; 3], Rejection> {
    let mut places: Vec<Vec2> = Vec::new();
    for star in patterns.iter().flatten() {
        if places.len() < MAX_PLACES && !places.contains(star) {
            places.push(*star);
        }
    }
    let shorter_wins = SHORTCUT_SEARCH.shorter_wins(puzzle, script, &places);
    prefer(|| shorter_wins.is_complete, rejections_left, Rejection::Shortcut)?;
    let is_beyond = |stars: &[Vec2; 3]| {
        let indices: Option<Vec<usize>> =
            stars.iter().map(|star| places.iter().position(|place| place == star)).collect();
        indices.is_some_and(|indices| !shorter_wins.has_win_through(&indices))
    };
    patterns.iter().copied().take(MAX_STAR_PATTERNS).find(is_beyond).ok_or(Rejection::Shortcut)
}

/// Whether doing nothing loses, and each press has a wide enough timing window for all three stars.
fn holds(Design { puzzle, script, .. }: &Design, window_ticks: u32) -> bool {
    let has_windows = |fidelity, ticks| {
        let proof = Proof::new(puzzle, script, fidelity).filter(|proof| proof.stars == 3);
        proof.is_some_and(|proof| proof.for_all_stars().narrowest_window_ticks(ticks) == ticks)
    };
    Script::default().outcome(World::approximate(puzzle), u32::MAX).status() == Status::Lost
        && has_windows(Fidelity::Approximate, window_ticks)
        && has_windows(Fidelity::Real, MIN_WINDOW_TICKS)
}
