//! The last steps of a layout: the characters' starts, and the floors with their ways down. Lengths are in pixels.

use levelsmith_core::geometry::{Block, Vec2, subtract};
use levelsmith_core::seed::{RandomDraws, Rng};

use super::builder::{Occupancy, RoomBuilder, snapped};
use super::prefabs::{SHAFT_WIDTH, SLAB};
use crate::reachability::HIGHEST_STEP_WITH_HELP;
use crate::room::{INTERIOR, Obstacle, Who};

const TRIES: usize = 16;
const HALF_START: f32 = 56.0;
const MIN_APART: f32 = 320.0;
/// A diamond any nearer to a start would be taken for nothing.
const CLEAR_OF_DIAMONDS: f32 = 176.0;

const CHANCE_OF_A_BANK: f32 = 0.7;
const MIN_HOLE_WIDTH: f32 = 128.0;
/// A floor runs on for this far past the last thing on it.
const MIN_MARGIN: f32 = 96.0;

/// A way down through a floor: a gap, or a patch that stops only one character.
#[derive(Clone, Copy)]
struct Opening {
    width: f32,
    only: Option<Who>,
}

fn mirrored(x: f32) -> f32 {
    INTERIOR.min.x + INTERIOR.max.x - x
}

impl RoomBuilder<'_> {
    /// Places both characters. Returns `None` if no free places are found.
    pub fn add_starts(&mut self, rng: &mut Rng) -> Option<()> {
        let storeys = self.plan.starts;
        let [circle, rectangle] = (0..TRIES).find_map(|_| {
            let wall = rng.one_of(&[INTERIOR.min.x + HALF_START + 8.0, INTERIOR.max.x - HALF_START - 8.0]);
            let [anywhere, elsewhere] = [(); 2].map(|()| snapped(rng.span(INTERIOR.min.x, INTERIOR.max.x)));
            let first = rng.one_of(&[wall, wall, wall, anywhere]);
            let second = match self.plan.starts_apart {
                true if self.plan.is_symmetric => rng.one_of(&[mirrored(first), mirrored(first), INTERIOR.centre().x]),
                true => rng.one_of(&[mirrored(first), mirrored(wall), wall, elsewhere]),
                false => first + (INTERIOR.centre().x - first).signum() * rng.one_of(&[128.0, 144.0, 176.0]),
            };
            let mut xs = if rng.chance(0.5) { [first, second] } else { [second, first] };
            xs[1] = self.rectangle_start.filter(|&(storey, _)| storey == storeys[1]).map_or(xs[1], |(_, x)| x);
            let centres = [0, 1].map(|who| Vec2::new(xs[who], self.levels[storeys[who]] - [42.0, 52.0][who]));
            let spaces = [0, 1]
                .map(|who| self.space(storeys[who], [xs[who] - HALF_START, xs[who] + HALF_START], 2.0 * HALF_START));
            let is_clear = |who: usize| {
                let is_near = |&diamond: &[f32; 2]| centres[who].distance(diamond.into()) < CLEAR_OF_DIAMONDS;
                self.is_free(&spaces[who], storeys[who], Occupancy::Spot) && !self.room.diamonds.iter().any(is_near)
            };
            let least_apart = if self.plan.starts_apart { MIN_APART } else { 2.0 * HALF_START };
            (is_clear(0) && is_clear(1) && centres[0].distance(centres[1]) >= least_apart).then_some(())?;
            self.spaces.extend([0, 1].map(|who| (spaces[who], storeys[who], Occupancy::Spot)));
            Some(centres)
        })?;
        (self.room.circle, self.room.rectangle) = (Some(circle.into()), Some(rectangle.into()));
        Some(())
    }

    /// Adds the floors between the storeys. Returns `None` if one of them cannot have the ways down that the plan
    /// needs.
    pub fn add_floors(&mut self, rng: &mut Rng) -> Option<()> {
        (0..self.plan.storeys - 1).try_for_each(|storey| self.add_floor(storey, rng))
    }

    fn add_floor(&mut self, storey: usize, rng: &mut Rng) -> Option<()> {
        let (plan, y) = (self.plan, self.levels[storey]);
        let stands = Who::BOTH.map(|who| plan.stands_on(who, storey));
        let only = match stands {
            [false, true] if plan.is_boosted_through(storey) || rng.chance(0.55) => Some(Who::Rectangle),
            [true, false] if rng.chance(0.3) => Some(Who::Circle),
            _ => None,
        };
        let band = Block::new(INTERIOR.min.x, y, INTERIOR.max.x, y + SLAB);
        // A space that rises from below breaks through the floor, unless it is the circle's flight through yellow.
        let breaks = |&&(space, below, occupancy): &&(Block, usize, Occupancy)| {
            below > storey && space.overlaps(&band) && (only != Some(Who::Rectangle) || occupancy == Occupancy::Solid)
        };
        let mut gaps: Vec<(f32, f32)> =
            self.spaces.iter().filter(breaks).map(|(space, ..)| (space.min.x, space.max.x)).collect();
        let leavers: Vec<Who> = Who::BOTH
            .into_iter()
            .filter(|&who| plan.drops_from(who, storey) && only.is_none_or(|only| only == who))
            .collect();
        // A way down that both can take is one-way only if it is too high for them to get back up together.
        let is_shared_way = only.is_some() || leavers != [Who::Rectangle] || stands != [true; 2] || !gaps.is_empty();
        let is_low = self.levels[storey + 1] - y <= HIGHEST_STEP_WITH_HELP;
        (!(plan.is_one_way && plan.drops_from(Who::Rectangle, storey) && is_shared_way && is_low)).then_some(())?;
        // A floor for one character may end in a bank, which bears both.
        let (length, is_left) = (snapped(INTERIOR.min.x + rng.span(160.0, 480.0)) - INTERIOR.min.x, rng.chance(0.5));
        let bank = if is_left { (band.min.x, band.min.x + length) } else { (band.max.x - length, band.max.x) };
        let has_bank = only.is_some() && !plan.is_lesson && rng.chance(CHANCE_OF_A_BANK);
        let mut patches = Vec::new();
        if gaps.is_empty() {
            let openings = openings(&leavers, only.is_none() && stands == [true; 2], rng);
            for (index, opening) in openings.iter().enumerate() {
                let opposite = patches
                    .first()
                    .filter(|_| index > 0)
                    .map(|&((from, to), _): &((f32, f32), _)| mirrored((from + to) / 2.0));
                for x in self.find_openings(storey, opening.width, opposite, openings.len() == 1, rng)? {
                    patches.push(((x - opening.width / 2.0, x + opening.width / 2.0), opening.only));
                }
            }
        }
        gaps.extend(
            patches.iter().filter(|((from, to), only)| only.is_none() && to - from > SHAFT_WIDTH).map(|patch| patch.0),
        );
        if !plan.is_boosted_through(storey) && rng.chance(if gaps.is_empty() { 0.0 } else { 0.6 }) {
            gaps = gaps.into_iter().map(|gap| self.widened(storey, gap, rng)).collect();
        }
        let missing =
            gaps.into_iter().chain(patches.iter().map(|patch| patch.0)).chain(self.cuts[storey].iter().copied());
        let parts = subtract((band.min.x, band.max.x), missing);
        let bank = Some(bank).filter(|_| has_bank);
        let coloured: Vec<_> = parts.iter().flat_map(|&part| subtract(part, bank.into_iter())).collect();
        let banked = parts.iter().flat_map(|&part| subtract(part, coloured.iter().copied())).map(|part| (part, None));
        let parts: Vec<_> = coloured.iter().map(|&part| (part, only)).chain(banked).collect();
        parts.iter().all(|((from, to), _)| to - from >= MIN_MARGIN).then_some(())?;
        let parts = parts.into_iter();
        let all = parts.chain(patches.iter().copied().filter(|patch| patch.1.is_some()));
        self.room
            .obstacles
            .extend(all.map(|((from, to), only)| Obstacle::new(Block::new(from, y, to, y + SLAB), only)));
        self.thicken(storey, rng);
        Some(())
    }

    /// Reserves one opening, or two in a symmetric room, with a free fall under each. Returns the x of their middles.
    fn find_openings(
        &mut self,
        storey: usize,
        width: f32,
        preferred: Option<f32>,
        may_pair: bool,
        rng: &mut Rng,
    ) -> Option<Vec<f32>> {
        let half = width / 2.0;
        let xs = (0..TRIES).find_map(|attempt| {
            let (wall, anywhere) =
                (INTERIOR.min.x + half, snapped(rng.span(INTERIOR.min.x, INTERIOR.max.x - width)) + half);
            let x = match preferred {
                Some(x) if attempt == 0 => x,
                _ if self.plan.is_symmetric && may_pair && attempt == 0 => INTERIOR.centre().x,
                // Beside a wall the rectangle cannot lie across a slot.
                _ if width == SHAFT_WIDTH => anywhere.clamp(wall + 160.0, mirrored(wall) - 160.0),
                _ => rng.one_of(&[wall, mirrored(wall), anywhere, anywhere]),
            };
            let is_pair =
                self.plan.is_symmetric && may_pair && (x - INTERIOR.centre().x).abs() > width && attempt < TRIES / 2;
            let xs = [x, mirrored(x)][..=usize::from(is_pair)].to_vec();
            let is_free = |&x: &f32| {
                let fall =
                    self.space(storey + 1, [x - half, x + half], self.levels[storey + 1] - self.ceiling(storey + 1));
                self.is_free(&self.space(storey, [x - half, x + half], SLAB), storey, Occupancy::Solid)
                    && self.is_free(&fall, storey + 1, Occupancy::Air)
            };
            xs.iter().all(is_free).then_some(xs)
        })?;
        xs.into_iter().map(|x| self.take_spot(storey, x, half)).collect()
    }

    /// Widens a gap each way for as far as nothing needs the floor, which leaves a loft or a shelf.
    fn widened(&self, storey: usize, (from, to): (f32, f32), rng: &mut Rng) -> (f32, f32) {
        let margin = MIN_MARGIN * if self.plan.is_symmetric { 1.0 } else { rng.one_of(&[1.0, 1.5, 2.5]) };
        // A prefab that hangs from the floor or is shut by it needs the floor as much as one that stands on it.
        let needs_it = |&&(space, at, occupancy): &&(Block, usize, Occupancy)| {
            at == storey && space.size().x > 0.0
                || at == storey + 1 && occupancy == Occupancy::Solid && space.min.y <= self.ceiling(at)
        };
        let needed = || self.spaces.iter().filter(needs_it).map(|(space, ..)| space);
        let left = needed().filter(|it| it.min.x < from).map(|it| it.max.x + margin).fold(INTERIOR.min.x, f32::max);
        let right = needed().filter(|it| it.max.x > to).map(|it| it.min.x - margin).fold(INTERIOR.max.x, f32::min);
        (snapped(left).min(from), snapped(right).max(to))
    }

    /// Fills in under the lowest floor where nothing needs the space, which makes banks, lakes and cellars.
    fn thicken(&mut self, storey: usize, rng: &mut Rng) {
        let ground = storey + 1;
        let is_visited = Who::BOTH.map(|who| self.plan.stands_on(who, ground));
        if ground + 1 < self.plan.storeys || is_visited != [false; 2] && rng.chance(0.35) {
            return;
        }
        for obstacle in
            self.room.obstacles.iter_mut().filter(|it| it.at[1] == self.levels[storey] && it.size[1] == SLAB)
        {
            let under = Block { max: obstacle.block().max.with_y(INTERIOR.max.y), ..obstacle.block() };
            let is_at_wall = under.min.x == INTERIOR.min.x || under.max.x == INTERIOR.max.x;
            let is_lake =
                obstacle.only == Some(Who::Rectangle) && !is_visited[1] && under.size().x > INTERIOR.size().x / 2.0;
            let is_in_the_way = |&(space, at, occupancy): &(Block, usize, Occupancy)| {
                at == ground && space.overlaps(&under) && (!is_lake || occupancy == Occupancy::Solid)
            };
            if (is_lake || (is_at_wall || is_visited == [false; 2]) && obstacle.only.is_none())
                && !self.spaces.iter().any(is_in_the_way)
            {
                obstacle.size[1] = under.size().y;
            }
        }
    }
}

/// Draws the openings for the characters that leave a floor downward. `is_shared` says that both stand on the floor, so
/// that it matters who gets through where.
fn openings(leavers: &[Who], is_shared: bool, rng: &mut Rng) -> Vec<Opening> {
    let hole = Opening { width: MIN_HOLE_WIDTH + 16.0 * rng.between(0, 5) as f32, only: None };
    let slot = Opening { width: SHAFT_WIDTH, only: None };
    let patch_for = |who: Who| Opening { only: Some(who.other()), ..hole };
    let for_rectangle = if rng.chance(0.65) { slot } else { patch_for(Who::Rectangle) };
    match leavers {
        [] => Vec::new(),
        [Who::Circle] if is_shared => vec![patch_for(Who::Circle)],
        [Who::Rectangle] if is_shared => vec![for_rectangle],
        [_, _] if rng.chance(0.25) => vec![patch_for(Who::Circle), for_rectangle],
        _ => vec![hole],
    }
}
