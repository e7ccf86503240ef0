//! Set pieces: composed stretches, built on the flat ground that the generators leave for them.

use std::ops::Range;

use levelsmith_core::seed::{RandomDraws, Rng};

use super::draft::Draft;
use super::element::{Element, LEAP_COLUMNS};
use super::enemies::is_away_from_checkpoint;
use super::plan::{Focus, Plan, SetPiece};
use crate::symbol::Symbol;

/// The highest place to stand in a set piece, which leaves headroom for a jump and a prize.
const HIGHEST_FOOTING: i32 = 11;
const HILL_STEP: i32 = 3;

pub(super) fn build(draft: &mut Draft, plan: &Plan, rng: &mut Rng) {
    for section in &plan.sections {
        let Focus::Piece(piece) = section.focus else { continue };
        let ground = draft.ground(section.cols.start);
        let cols = section.cols.start + 1..section.cols.end - 1;
        let mut site = Site { draft, plan, rng, cols, ground, difficulty: section.difficulty };
        match piece {
            SetPiece::Crossing => site.crossing(),
            SetPiece::Terraces => site.terraces(),
            SetPiece::Pyramid => site.pyramids(),
            SetPiece::Parade => site.parade(),
            SetPiece::Overhang => site.overhang(),
            SetPiece::Leap => site.leaps(),
            SetPiece::Pits => site.pits(),
            SetPiece::Hills => site.hills(),
        }
    }
}

/// The flat ground on which one set piece is being built.
struct Site<'a> {
    draft: &'a mut Draft,
    plan: &'a Plan,
    rng: &'a mut Rng,
    cols: Range<i32>,
    ground: i32,
    difficulty: f32,
}

/// What the footholds of a crossing are made of.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Footing {
    Ledges,
    Cliffs,
    Pillars,
    Pipes,
    Stones,
}

impl Site<'_> {
    /// Digs one pit after another, with just room to land between them.
    fn pits(&mut self) {
        let mut col = self.cols.start;
        while col + 2 <= self.cols.end {
            let end = (col + self.rng.between(2, self.plan.limits.widest_gap)).min(self.cols.end);
            self.draft.dig(col..end);
            col = end + self.plan.limits.clearance;
        }
    }

    /// Builds steep steps up and down. The last is at most one step above the ground that follows.
    fn hills(&mut self) {
        let (mut col, mut steps_up) = (self.cols.start, 0);
        while col + 2 <= self.cols.end {
            let end = (col + self.rng.between(2, 3)).min(self.cols.end);
            let may_go_higher =
                steps_up == 1 && end + 3 <= self.cols.end && self.ground + 2 * HILL_STEP < HIGHEST_FOOTING;
            steps_up += if steps_up == 0 || (may_go_higher && self.rng.chance(0.5)) { 1 } else { -1 };
            self.draft.lay_ground(col..end, self.ground + steps_up * HILL_STEP);
            col = end;
        }
    }

    fn width(&self) -> i32 {
        self.cols.len() as i32
    }

    /// A size that goes from `easy` to `hard` as the difficulty rises.
    fn scaled(&self, easy: i32, hard: i32) -> i32 {
        easy + ((hard - easy) as f32 * self.difficulty).round() as i32
    }

    fn coins(&mut self, cols: Range<i32>, floor: i32) {
        cols.for_each(|col| self.draft.put_if_free(col, floor + 1, Symbol::COIN));
    }

    /// May put an armadillo on a platform, which it will not leave.
    fn guard(&mut self, cols: &Range<i32>, floor: i32) {
        let settings = &self.plan.settings;
        let odds = if settings.lesson == Some(Element::Armadillo) { 0.6 } else { 0.1 + 0.6 * self.difficulty };
        let suits =
            settings.allows(Element::Armadillo) && cols.len() >= 4 && is_away_from_checkpoint(self.plan, cols.end);
        if suits && self.rng.chance(odds * settings.enemies) {
            self.draft.put(cols.end - 1, floor + 1, Symbol::ARMADILLO);
        }
    }

    /// Builds a chasm with evenly spaced footholds.
    fn crossing(&mut self) {
        use Footing::*;
        let guarded = self.plan.settings.lesson == Some(Element::Armadillo);
        let footing =
            self.rng.one_of(if guarded { &[Cliffs] } else { &[Ledges, Cliffs, Cliffs, Pillars, Pipes, Stones] });
        let gap = self.scaled(2, 3);
        let width = match footing {
            Pipes => 2,
            _ if guarded => 5,
            _ => self.scaled(4, 2) + self.rng.between(0, 1),
        };
        let count = (self.width() - gap) / (gap + width);
        let chasm = count * (gap + width) + gap;
        let start = self.cols.start + (self.width() - chasm) / 2;
        self.draft.lay_ground(start..start + chasm, 0);
        let (shape, stride) = (self.rng.between(0, 2), self.rng.between(1, 2));
        for index in 0..count {
            let steps = match shape {
                0 => 1 + index.min(count - 1 - index),
                1 => 1 - index % 2,
                _ => 1 + index,
            };
            let height = (self.ground + steps * stride).min(HIGHEST_FOOTING - 1);
            let left = start + gap + index * (gap + width);
            let cols = left..left + width;
            match footing {
                Ledges => self.draft.span(cols.clone(), height, Symbol::LEDGE),
                Stones => self.draft.span(cols.clone(), height, Symbol::STONE),
                Cliffs => self.draft.cliff(cols.clone(), height),
                Pillars => self.draft.stack(cols.clone(), height, Symbol::GROUND),
                Pipes => self.draft.stack(cols.clone(), height, Symbol::PIPE),
            }
            self.guard(&cols, height);
        }
    }

    /// Builds overlapping cliffs to climb, with a prize on top. Easier levels also have a plain way past below.
    fn terraces(&mut self) {
        let count = (self.width() / 5).min(5);
        let stride = (self.width() - 2) / count;
        let summit = self.rng.between(count / 2, count - 1);
        let rise = self.rng.between(2, 3);
        let ground = self.ground;
        let height_of = |index: i32| {
            let climb = (3 + rise * summit).min(HIGHEST_FOOTING - ground);
            let below_summit =
                if index <= summit { (summit - index) * (climb - 3) / summit } else { (index - summit) * 2 };
            ground + (climb - below_summit).max(2)
        };
        if self.plan.settings.allows(Element::Gap) && self.rng.chance(1.3 * self.difficulty - 0.2) {
            self.draft.lay_ground(self.cols.start + 3..self.cols.start + count * stride, 0);
        }
        let mut tiers: Vec<i32> = (0..count).collect();
        tiers.sort_by_key(|&index| -height_of(index));
        for index in tiers {
            let left = self.cols.start + index * stride;
            let (cols, height) = (left..left + stride + 1, height_of(index));
            self.draft.cliff(cols.clone(), height);
            if index == summit {
                let prize = self.rng.one_of(&[Symbol::POWER_BLOCK, Symbol::COIN_BLOCK]);
                self.draft.hang(left + stride / 2, height + 4, prize);
            }
            self.coins(cols.start + 1..cols.end - 1, height);
            self.guard(&cols, height);
        }
    }

    /// Builds pyramids, each of stairs up, a pit, and stairs down.
    fn pyramids(&mut self) {
        let gap = self.scaled(2, self.plan.limits.widest_gap);
        let landing = self.scaled(1, 0);
        let steps = self.rng.between(2, 4).min((self.width() - gap) / 2 - landing);
        let size = 2 * (steps + landing) + gap;
        let count = (self.width() + 3) / (size + 3);
        for index in 0..count {
            let left = self.cols.start + self.width() * (2 * index + 1) / (2 * count) - size / 2;
            let pit = left + steps + landing..left + steps + landing + gap;
            self.draft.lay_ground(pit.clone(), 0);
            self.draft.stairs(left..left + steps, true);
            self.draft.stack(pit.start - landing..pit.start, steps, Symbol::STONE);
            self.draft.stack(pit.end..pit.end + landing, steps, Symbol::STONE);
            self.draft.stairs(pit.end + landing..left + size, false);
        }
    }

    /// Builds a pen with a snail at the head of a file of other enemies, so that one kick clears them all.
    fn parade(&mut self) {
        let Range { start, end } = self.cols;
        let (fence, tall) =
            self.rng.one_of(&[(Symbol::STONE, 1), (Symbol::GROUND, 1), (Symbol::GROUND, 2), (Symbol::PIPE, 2)]);
        self.draft.stack(start..start + 2, tall, fence);
        self.draft.stack(end - 2..end, tall, fence);
        let spikies = self.plan.settings.allows(Element::Spiky) && self.rng.chance(self.difficulty - 0.3);
        let followers = (self.scaled(2, 5) as f32 * self.plan.settings.enemies).round() as i32;
        let leader = start + self.width() / 3 + 1;
        self.draft.put(leader, self.ground + 1, Symbol::SNAIL);
        for col in (leader + 4..end - 2).step_by(2).take(followers as usize) {
            self.draft.put(col, self.ground + 1, if spikies { Symbol::SPIKY } else { Symbol::WALKER });
        }
        // Hang a perch from which to watch the shell.
        let middle = (start + end) / 2;
        let perch = self.rng.one_of(&["S!S!S", "!--!--!", "SS!--!SS", "SSCSS", "%%%%", "%%%--%%%"]);
        let left = middle - perch.len() as i32 / 2;
        for (col, symbol) in (left..).zip(perch.chars().filter_map(Symbol::parse)) {
            self.draft.hang(col, self.ground + 4 - i32::from(symbol == Symbol::LEDGE), symbol);
        }
    }

    /// Builds a floating island that splits the way: under it, or over it for coins.
    fn overhang(&mut self) {
        let island = self.cols.start + 4..self.cols.end - 1;
        let top = self.ground + 6;
        if self.plan.settings.allows(Element::Gap) && self.rng.chance(0.3 + self.difficulty) {
            let pit = self.rng.between(island.start + 2, island.end - 5);
            self.draft.lay_ground(pit..pit + self.scaled(2, 3), 0);
        }
        self.draft.span(self.cols.start..self.cols.start + 3, self.ground + 3, Symbol::LEDGE);
        self.draft.span(island.clone(), top, Symbol::GROUND);
        self.draft.span(island.start + 1..island.end - 1, top - 1, Symbol::GROUND);
        for left in (island.start + 1..island.end - 2).step_by(4) {
            self.coins(left..left + 2, top + (left - island.start) / 4 % 2);
        }
        self.guard(&island, top);
    }

    /// Digs gaps too wide for a walking jump, each after a run-up that is marked with coins.
    fn leaps(&mut self) {
        const RUN_UP_COLUMNS: i32 = 6;
        let gap = LEAP_COLUMNS + i32::from(self.rng.chance(2.0 * self.difficulty - 1.2));
        let count = (self.width() / (RUN_UP_COLUMNS + gap)).max(1);
        for index in 0..count {
            let end = self.cols.start + (index + 1) * self.width() / count - i32::from(count == 1);
            self.draft.lay_ground(end - gap..end, 0);
            self.coins(end - gap - 4..end - gap - 1, self.ground);
        }
    }
}
