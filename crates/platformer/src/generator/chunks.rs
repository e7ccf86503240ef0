//! The paper's chunk generator: a Markov chain strings together small ready-made pieces.

use levelsmith_core::seed::{RandomDraws, Rng};

use super::draft::{Draft, PLATFORM_HEIGHTS};
use super::enemies::{self, EnemyOdds};
use super::plan::{Feature, Plan, SizeLimits};
use super::settings::Style;
use crate::symbol::Symbol;

const POWER_UP_SHARE: f32 = 0.07;
const DOUBLE_PLATFORM_COLUMNS: i32 = 5;

/// One ready-made piece of a level, with its width or its height in tiles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Chunk {
    Path(i32),
    Gap(i32),
    Platform(i32, Blocks),
    Pipe(i32),
    Cannon(i32),
    Stairs(i32),
    DoublePlatform(Blocks, Blocks),
}

/// What a platform is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Blocks {
    Bricks,
    Items,
}

pub(super) const KINDS: usize = 27;
#[rustfmt::skip]
const LIBRARY: [Chunk; KINDS] = {
    use {Blocks::*, Chunk::*};
    [
        Path(3), Path(4), Path(5), Path(6),
        Gap(2), Gap(3), Gap(4),
        Platform(1, Bricks), Platform(3, Bricks), Platform(5, Bricks),
        Platform(1, Items), Platform(3, Items), Platform(5, Items),
        Pipe(2), Pipe(3), Pipe(4),
        Cannon(1), Cannon(2), Cannon(3), Cannon(4),
        Stairs(2), Stairs(3), Stairs(4),
        DoublePlatform(Bricks, Bricks), DoublePlatform(Bricks, Items),
        DoublePlatform(Items, Bricks), DoublePlatform(Items, Items),
    ]
};

/// The number of distributions in the vector: one for the first chunk, and a row of the transition matrix for each
/// chunk.
const ROWS: usize = 1 + KINDS;
pub(super) const HEIGHT_CHANGE: usize = ROWS * KINDS;
const ENEMIES: usize = HEIGHT_CHANGE + 1;
const LENGTH: usize = ENEMIES + size_of::<EnemyOdds>() / size_of::<f32>();

/// The chunk generator's probabilities: the initial distribution, the transition matrix by rows, the chance of a change
/// of height, and the odds of the five enemies.
#[derive(Clone, Debug, PartialEq)]
pub struct Chunks(pub [f32; LENGTH]);

impl Chunks {
    /// Our own probabilities for a hazard density from 0 to 1.
    pub fn tuned_to(difficulty: f32) -> Self {
        let mut vector = [0.0; LENGTH];
        let previous = std::iter::once(Chunk::Path(3)).chain(LIBRARY);
        for (row, previous) in vector.chunks_exact_mut(KINDS).zip(previous) {
            let weights = LIBRARY.map(|next| next.weight_after(previous, difficulty));
            let total: f32 = weights.iter().sum();
            row.copy_from_slice(&weights.map(|weight| weight / total));
        }
        vector[HEIGHT_CHANGE] = 0.2 + 0.2 * difficulty;
        vector[ENEMIES..].copy_from_slice(&enemies::odds_for(difficulty));
        Self(vector)
    }

    /// A generator that lays nothing but plain paths.
    pub fn flat() -> Self {
        let is_path = |index: usize| index < HEIGHT_CHANGE && LIBRARY[index % KINDS].feature().is_none();
        let paths = (0..KINDS).filter(|&index| is_path(index)).count() as f32;
        Self(std::array::from_fn(|index| if is_path(index) { 1.0 / paths } else { 0.0 }))
    }

    pub(super) fn shape(&self, draft: &mut Draft, plan: &Plan, rng: &mut Rng) -> EnemyOdds {
        self.chain(draft, plan, i32::MAX, rng);
        self.enemy_odds()
    }

    pub(super) fn enemy_odds(&self) -> EnemyOdds {
        std::array::from_fn(|enemy| self.0[ENEMIES + enemy])
    }

    /// Lays chunks until the plan is full or there are `count`, and returns the column after them.
    pub(super) fn chain(&self, draft: &mut Draft, plan: &Plan, mut count: i32, rng: &mut Rng) -> i32 {
        let limits = &plan.limits;
        let mut height = rng.between(*limits.ground_heights.start(), limits.ground_heights.end() - 2);
        let (mut previous_col, mut col, mut row) = (0, 0, 0);
        while col < plan.cols && count > 0 {
            height = plan.height_on_arrival(previous_col, col, height, rng);
            previous_col = col;
            let room = plan.open_columns_from(col);
            let weights: [f32; KINDS] = std::array::from_fn(|index| {
                let chunk = LIBRARY[index];
                let fits = chunk.is_within(limits) && chunk.width(limits) <= room;
                if fits {
                    self.0[row * KINDS + index] * chunk.feature().map_or(1.0, |feature| plan.emphasis(col, feature))
                } else {
                    0.0
                }
            });
            // No chunk fits in the plan's rests, which become the plain paths that the paper puts first and last.
            let Some(index) = rng.weighted(&weights) else {
                draft.lay_ground(col..col + 1, height);
                col += 1;
                continue;
            };
            let after_gap = row > 0 && matches!(LIBRARY[row - 1], Chunk::Gap(_));
            if rng.chance(self.0[HEIGHT_CHANGE] * plan.emphasis(col, Feature::Hill)) {
                // A wall just past a landing is a trap.
                let highest = if after_gap && plan.style == Style::Designed { 1 } else { limits.highest_step };
                height = plan.step_from(height, highest, rng);
            }
            col = LIBRARY[index].build(draft, col, height, limits, rng);
            (row, count) = (1 + index, count - 1);
        }
        col
    }
}

impl Chunk {
    fn feature(self) -> Option<Feature> {
        Some(match self {
            Self::Path(_) => return None,
            Self::Gap(_) => Feature::Gap,
            Self::Platform(..) | Self::DoublePlatform(..) => Feature::Platform,
            Self::Pipe(_) => Feature::Pipe,
            Self::Cannon(_) => Feature::Cannon,
            Self::Stairs(_) => Feature::Stairs,
        })
    }

    fn weight_after(self, previous: Self, difficulty: f32) -> f32 {
        let blend = |easy: f32, hard: f32| easy + (hard - easy) * difficulty;
        let weight = match self {
            Self::Path(_) if previous.feature().is_none() => blend(0.7, 0.25),
            Self::Path(_) => blend(2.2, 0.8),
            Self::Gap(2) => blend(1.0, 1.0),
            Self::Gap(width) => blend(0.3, 0.6 * width as f32),
            Self::Platform(1, Blocks::Bricks) | Self::Platform(5, Blocks::Items) => 0.1,
            Self::DoublePlatform(Blocks::Items, Blocks::Items) => 0.02,
            Self::Platform(..) => blend(0.6, 0.4),
            Self::DoublePlatform(..) => blend(0.2, 0.15),
            Self::Pipe(_) => blend(0.5, 0.7),
            Self::Cannon(_) => blend(0.15, 0.5),
            Self::Stairs(_) => 0.4,
        };
        if self == previous { weight / 3.0 } else { weight }
    }

    fn is_within(self, limits: &SizeLimits) -> bool {
        match self {
            Self::Gap(width) => width <= limits.widest_gap,
            Self::Pipe(tall) | Self::Cannon(tall) | Self::Stairs(tall) => tall <= limits.tallest_obstacle,
            _ => true,
        }
    }

    /// The columns of plain ground before and after the chunk's feature.
    fn margins(self, limits: &SizeLimits) -> (i32, i32) {
        if self.feature().is_some() { (limits.clearance.min(2), (limits.clearance - 1).max(1)) } else { (0, 0) }
    }

    fn width(self, limits: &SizeLimits) -> i32 {
        let (before, after) = self.margins(limits);
        let feature = match self {
            Self::Path(width) | Self::Gap(width) | Self::Platform(width, _) | Self::Stairs(width) => width,
            Self::Pipe(_) => 2,
            Self::Cannon(_) => 1,
            Self::DoublePlatform(..) => DOUBLE_PLATFORM_COLUMNS,
        };
        before + feature + after
    }

    /// Builds the chunk from column `start` on, and returns the column after it.
    fn build(self, draft: &mut Draft, start: i32, ground: i32, limits: &SizeLimits, rng: &mut Rng) -> i32 {
        let (end, (before, after)) = (start + self.width(limits), self.margins(limits));
        let cols = start + before..end - after;
        draft.lay_ground(start..end, ground);
        let mut hang_rows = |rows: &[Blocks]| {
            for (blocks, above_ground) in rows.iter().zip(PLATFORM_HEIGHTS) {
                for col in cols.clone() {
                    let item = if rng.chance(POWER_UP_SHARE) { Symbol::POWER_BLOCK } else { Symbol::COIN_BLOCK };
                    draft.hang(col, ground + above_ground, if *blocks == Blocks::Items { item } else { Symbol::BRICK });
                }
            }
        };
        match self {
            Self::Path(_) => {}
            Self::Platform(_, blocks) => hang_rows(&[blocks]),
            Self::DoublePlatform(lower, upper) => hang_rows(&[lower, upper]),
            Self::Gap(_) => draft.lay_ground(cols, 0),
            Self::Pipe(tall) => draft.stack(cols, tall, Symbol::PIPE),
            Self::Cannon(tall) => draft.stack(cols, tall, Symbol::CANNON),
            Self::Stairs(_) => draft.stairs(cols, true),
        }
        end
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_row_of_the_chain_is_a_distribution() {
        for difficulty in [0.0, 0.5, 1.0] {
            for row in Chunks::tuned_to(difficulty).0[..HEIGHT_CHANGE].chunks(KINDS) {
                assert!((row.iter().sum::<f32>() - 1.0).abs() < 1e-5 && row.iter().all(|&chance| chance > 0.0));
            }
        }
    }
}
