//! The passes and the checks that make a woven design a puzzle with choices.

use levelsmith_core::geometry::Vec2;
use levelsmith_core::seed::Rng;
use levelsmith_core::simulation::{Simulation, Status};

use super::ways::Way;
use super::weaving::Woven;
use super::wishes::Wishes;
use super::{clockwork, decoys, spikes, stars};
use crate::World;
use crate::choices::{Scrutiny, rivals};
use crate::generator::run::Design;
use crate::metrics::Demands;
use crate::puzzle::{MOST_USABLE_PARTS, Puzzle};
use crate::script::Script;
use crate::sim::Fidelity;
use crate::sim::parts::Placement;
use crate::sweep::{Grain, MOST_PLACES};
use crate::timeline::Kind;
use crate::trials::{LEAST_WINDOW_TICKS, Proof};

const SHORTCUT_SEARCH: Scrutiny = Scrutiny { grain: Grain::COARSE, most_ticks: 200_000 };
const RANDOM_SEARCH_TICKS_A_PRESS: u64 = 150_000;
/// What the two searches for a shortcut may take together.
pub const SHORTCUT_SEARCH_TICKS: u64 =
    SHORTCUT_SEARCH.most_ticks + RANDOM_SEARCH_TICKS_A_PRESS * (MOST_USABLE_PARTS as u64 - 1);
const SHORT_SEARCH: Scrutiny = Scrutiny { grain: Grain::COARSE, most_ticks: 25_000 };
/// Only so many of the best are tried.
const MOST_STAR_FIGURES: usize = 60;
const STAR_TO_SPIKE_TILES: f32 = 2.0;
/// Of the last rivals, whose ways are the shortest to search.
pub(super) const MOST_RIVALS_TRIED: usize = 4;
/// In tiles, from the leftmost thing to the rightmost: of no parts, and more for each, up to the third figure.
const LEAST_WIDTH: [f32; 3] = [6.5, 1.5, 16.0];
const LEAST_HEIGHT_TILES: f32 = 8.0;

/// Why a design was dropped, in the order of the checks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Flaw {
    Cramped,
    IdleDecoy,
    NoRoomForHazard,
    NoRoomForStars,
    OffTheDial,
    NoPlainWay,
    NoTrap,
    Shortcut,
    Unproven,
}

impl Flaw {
    /// From 0 to 1.
    pub fn progress(self) -> f32 {
        f32::from(self as u8) / f32::from(Self::Unproven as u8)
    }
}

fn require(holds: bool, flaw: Flaw) -> Result<(), Flaw> {
    if holds { Ok(()) } else { Err(flaw) }
}

/// Fails for as long as there is patience left, and uses some up.
fn wish_for(holds: impl FnOnce() -> bool, patience: &mut u32, flaw: Flaw) -> Result<(), Flaw> {
    require(*patience == 0 || holds(), flaw).inspect_err(|_| *patience -= 1)
}

/// `clockwork` lists the wasps and fuses that it is to have.
pub(super) fn finish(
    (design, spare_pegs): Woven,
    clockwork: &[Kind],
    wishes: &mut Wishes,
    rng: &mut Rng,
) -> Result<Design, Flaw> {
    wish_for(|| fills_the_view(&design, &spare_pegs), &mut wishes.patience_for_a_full_view, Flaw::Cramped)?;
    let mut design =
        if wishes.has_decoys { decoys::add(design, &spare_pegs, rng).ok_or(Flaw::IdleDecoy)? } else { design };
    for kind in clockwork {
        if let (Placement::AcrossPath(make), Some(period_ticks)) =
            (kind.facts().placement, kind.properties().period_ticks)
        {
            design = clockwork::add_patrol(&design, make, period_ticks, rng).ok_or(Flaw::NoRoomForHazard)?;
        }
    }
    let mut right = Way::all_within_slack(&design, wishes.slack_ticks);
    let mut figures = stars::figures(&design, &right, wishes.reticence);
    hang(&mut design.puzzle, *figures.first().ok_or(Flaw::NoRoomForStars)?);
    let proof = Proof::new(&design.puzzle, &design.script, Fidelity::Sketch).ok_or(Flaw::Unproven)?.for_all_stars();
    let rivals = rivals(&proof);
    if let Some(difficulty) = wishes.difficulty {
        let is_near = (Demands::of(&proof).difficulty() as f32 - difficulty).abs() <= wishes.tolerance;
        require(is_near, Flaw::OffTheDial).inspect_err(|_| wishes.miss_difficulty())?;
    }

    design.puzzle.stars.clear();
    let mut shorter = Vec::new();
    let has_plain_way = || {
        shorter.extend(SHORT_SEARCH.plain_way(&design.puzzle, &design.script).map(|way| Way::of(&design.puzzle, &way)));
        !shorter.is_empty()
    };
    wish_for(has_plain_way, &mut wishes.patience_for_a_plain_way, Flaw::NoPlainWay)?;
    right.extend(shorter);
    spikes::set(&mut design, wishes.spikes, &right, &rivals, rng);
    let has_trap = || {
        rivals
            .iter()
            .rev()
            .take(MOST_RIVALS_TRIED)
            .any(|&rival| SHORT_SEARCH.is_trap(&design.puzzle, &design.script, rival))
    };
    wish_for(has_trap, &mut wishes.patience_for_a_trap, Flaw::NoTrap)?;
    let is_by_spike =
        |star: &Vec2| design.puzzle.spikes.iter().any(|&spike| star.distance(spike.into()) < STAR_TO_SPIKE_TILES);
    figures.retain(|stars| !stars.iter().any(is_by_spike));
    let stars = stars_beyond_shortcuts(&design, &figures, &mut wishes.patience_for_a_whole_sweep)?;
    hang(&mut design.puzzle, stars);
    let proof = Proof::new(&design.puzzle, &design.script, Fidelity::Sketch).ok_or(Flaw::Unproven)?.for_all_stars();
    // The sweep takes like situations for one. Random play finds what lay in the difference.
    let random_ticks = RANDOM_SEARCH_TICKS_A_PRESS * (design.script.0.len() as u64 - 1);
    require(proof.needs_what_it_meets() && !proof.has_shorter_win(random_ticks, 0), Flaw::Shortcut)?;

    for kind in clockwork {
        if let Placement::OnStar(make) = kind.facts().placement {
            design = clockwork::add_time_limit(&design, make, wishes.fuses_spare_seconds).ok_or(Flaw::Unproven)?;
        }
    }
    require(holds(&design, 2 * wishes.slack_ticks + 1), Flaw::Unproven).map(|()| design)
}

fn hang(puzzle: &mut Puzzle, stars: [Vec2; 3]) {
    puzzle.stars = stars.map(Into::into).into();
}

fn fills_the_view(Design { puzzle, .. }: &Design, spare_pegs: &[Vec2]) -> bool {
    let parts = puzzle.parts.iter().flat_map(|part| part.places()).chain(spare_pegs.iter().copied());
    let (sweet, creature) = (Vec2::from(puzzle.sweet), Vec2::from(puzzle.creature));
    let (min, max) =
        parts.fold((sweet.min(creature), sweet.max(creature)), |(min, max), at| (min.min(at), max.max(at)));
    let width = (LEAST_WIDTH[0] + LEAST_WIDTH[1] * puzzle.parts.len() as f32).min(LEAST_WIDTH[2]);
    max.x - min.x >= width && max.y - min.y >= LEAST_HEIGHT_TILES
}

/// The best figure that no win with fewer presses takes.
fn stars_beyond_shortcuts(
    Design { puzzle, script, .. }: &Design,
    figures: &[[Vec2; 3]],
    patience: &mut u32,
) -> Result<[Vec2; 3], Flaw> {
    let mut places: Vec<Vec2> = Vec::new();
    for star in figures.iter().flatten() {
        if places.len() < MOST_PLACES && !places.contains(star) {
            places.push(*star);
        }
    }
    let shorter_wins = SHORTCUT_SEARCH.shorter_wins(puzzle, script, &places);
    wish_for(|| shorter_wins.is_whole, patience, Flaw::Shortcut)?;
    let is_beyond = |stars: &[Vec2; 3]| {
        let indices: Option<Vec<usize>> =
            stars.iter().map(|star| places.iter().position(|place| place == star)).collect();
        indices.is_some_and(|indices| !shorter_wins.has_win_through(&indices))
    };
    figures.iter().copied().take(MOST_STAR_FIGURES).find(is_beyond).ok_or(Flaw::Shortcut)
}

/// Doing nothing does not win, and each press has a window for all the stars.
fn holds(Design { puzzle, script, .. }: &Design, window_ticks: u32) -> bool {
    let has_windows = |fidelity, ticks| {
        let proof = Proof::new(puzzle, script, fidelity).filter(|proof| proof.stars == 3);
        proof.is_some_and(|proof| proof.for_all_stars().narrowest_window_ticks(ticks) == ticks)
    };
    Script::default().outcome(World::sketch(puzzle), u32::MAX).status() == Status::Lost
        && has_windows(Fidelity::Sketch, window_ticks)
        && has_windows(Fidelity::Real, LEAST_WINDOW_TICKS)
}
