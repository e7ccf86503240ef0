//! The paper's multipass generator: one pass over the level for each kind of feature.

use std::ops::Range;

use levelsmith_core::seed::{RandomDraws, Rng};

use super::draft::{Draft, PLATFORM_HEIGHTS};
use super::enemies::{self, EnemyOdds};
use super::plan::{Feature, Plan};
use super::settings::Style;
use crate::symbol::Symbol;

const LONGEST_PLATFORM_COLUMNS: i32 = 5;

/// The multipass generator's thirteen probabilities, each per column: change of height, gap, pipe, cannon, stairs,
/// single platform, double platform, power-up in an item block, and the five enemies.
#[derive(Clone, Debug, PartialEq)]
pub struct Multipass(pub [f32; 13]);

impl Multipass {
    /// Our own probabilities for a hazard density from 0 to 1.
    pub fn tuned_to(difficulty: f32) -> Self {
        const EASY: [f32; 8] = [0.06, 0.02, 0.03, 0.012, 0.025, 0.05, 0.015, 0.14];
        const HARD: [f32; 8] = [0.11, 0.10, 0.05, 0.045, 0.03, 0.04, 0.015, 0.04];
        let enemies = enemies::odds_for(difficulty);
        Self(std::array::from_fn(|index| match index.checked_sub(EASY.len()) {
            None => EASY[index] + (HARD[index] - EASY[index]) * difficulty,
            Some(enemy) => enemies[enemy],
        }))
    }

    /// Runs the first five passes, and returns the odds of enemies. The sixth pass, for those, is shared with the chunk
    /// generator.
    pub(super) fn shape(&self, draft: &mut Draft, plan: &Plan, rng: &mut Rng) -> EnemyOdds {
        let [hill, gap, pipe, cannon, stairs, single, double, power_up, enemies @ ..] = self.0;
        let mut pass = Passes { draft, plan, rng: rng.clone() };
        pass.ground(hill, gap);
        pass.draft.end_pass();
        pass.pipes(pipe);
        pass.draft.end_pass();
        pass.cannons(cannon);
        pass.draft.end_pass();
        pass.stairs(stairs);
        pass.draft.end_pass();
        pass.platforms(single, double, power_up);
        *rng = pass.rng;
        enemies
    }
}

/// The multipass generator at work on one draft.
struct Passes<'a> {
    draft: &'a mut Draft,
    plan: &'a Plan,
    /// A copy of the random generator, which the compiler can keep in registers.
    rng: Rng,
}

impl Passes<'_> {
    /// Whether a feature fits in these columns. Level ground all round keeps it from gaps, rises and other features, as
    /// section 5.2.1 of the paper asks.
    fn has_room(&self, cols: &Range<i32>) -> bool {
        let room = self.plan.limits.clearance;
        self.draft.is_level(cols.start - room..cols.end + room) && self.plan.is_open(cols.clone())
    }

    #[inline(always)]
    fn ground(&mut self, hill: f32, gap: f32) {
        let limits = &self.plan.limits;
        let mut height = self.rng.between(*limits.ground_heights.start(), limits.ground_heights.end() - 2);
        let (mut previous_col, mut col) = (0, 0);
        let (mut gap_at, mut hill_at) = (self.plan.odds(Feature::Gap, gap), self.plan.odds(Feature::Hill, hill));
        while col < self.plan.cols {
            height = self.plan.height_on_arrival(previous_col, col, height, &mut self.rng);
            previous_col = col;
            let mut run = 1;
            let width = self.rng.between(2, limits.widest_gap);
            if self.rng.chance(gap_at(col)) && self.plan.is_open(col..col + width) {
                col += width;
                run = limits.clearance + 1;
                if self.plan.style == Style::Designed && self.rng.chance(4.0 * hill_at(col - 1)) {
                    height = self.plan.step_from(height, 1, &mut self.rng);
                }
            } else if self.rng.chance(hill_at(col)) {
                height = self.plan.step_from(height, limits.highest_step, &mut self.rng);
                run = limits.clearance + 1;
            }
            self.draft.lay_ground(col..self.plan.cols.min(col + run), height);
            col += run;
        }
    }

    #[inline(always)]
    fn pipes(&mut self, probability: f32) {
        self.obstacles(Feature::Pipe, probability, 2, Symbol::PIPE);
    }

    #[inline(always)]
    fn cannons(&mut self, probability: f32) {
        self.obstacles(Feature::Cannon, probability, 1, Symbol::CANNON);
    }

    /// Scatters pipes or cannons, which are never lower than they are wide.
    #[inline(always)]
    fn obstacles(&mut self, feature: Feature, probability: f32, width: i32, symbol: Symbol) {
        let mut odds_at = self.plan.odds(feature, probability);
        for col in 0..self.plan.cols {
            if self.rng.chance(odds_at(col)) && self.has_room(&(col..col + width)) {
                let tall = self.rng.between(width, self.plan.limits.tallest_obstacle);
                self.draft.stack(col..col + width, tall, symbol);
            }
        }
    }

    #[inline(always)]
    fn stairs(&mut self, probability: f32) {
        let mut odds_at = self.plan.odds(Feature::Stairs, probability);
        for col in 0..self.plan.cols {
            let cols = col..col + self.rng.between(2, self.plan.limits.tallest_obstacle);
            if self.rng.chance(odds_at(col)) && self.has_room(&cols) {
                self.draft.stairs(cols, self.rng.chance(0.7));
            }
        }
    }

    #[inline(always)]
    fn platforms(&mut self, single: f32, double: f32, power_up: f32) {
        let room = self.plan.limits.clearance;
        let [mut single_at, mut double_at] = [single, double].map(|odds| self.plan.odds(Feature::Platform, odds));
        for col in 0..self.plan.cols {
            let is_double = self.rng.chance(double_at(col));
            let cols = col..col + self.rng.between(if is_double { 3 } else { 1 }, LONGEST_PLATFORM_COLUMNS);
            if (is_double || self.rng.chance(single_at(col)))
                && self.draft.is_level(cols.start - room.min(2)..cols.end + room.min(2))
                && self.draft.is_open_air(cols.start - room..cols.end + room)
                && self.plan.is_open(cols.clone())
            {
                self.row_of_blocks(cols.clone(), PLATFORM_HEIGHTS[0], power_up);
                if is_double {
                    self.row_of_blocks(cols.start + 1..cols.end - 1, PLATFORM_HEIGHTS[1], power_up);
                }
            }
        }
    }

    /// Hangs a row of bricks and item blocks. It is mirrored about its middle, which makes a random row look designed.
    #[inline(always)]
    fn row_of_blocks(&mut self, cols: Range<i32>, above_ground: i32, power_up: f32) {
        let height = self.draft.ground(cols.start) + above_ground;
        let short = cols.len() <= 2;
        for inward in 0..(cols.len() as i32 + 1) / 2 {
            let is_item = short || self.rng.chance(if inward == 0 { 0.15 } else { 0.55 });
            for col in [cols.start + inward, cols.end - 1 - inward] {
                let item = if self.rng.chance(power_up) { Symbol::POWER_BLOCK } else { Symbol::COIN_BLOCK };
                self.draft.hang(col, height, if is_item { item } else { Symbol::BRICK });
            }
        }
    }
}
