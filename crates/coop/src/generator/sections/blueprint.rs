//! A room's genome, which is a row of sections with a pattern each, and its mutations. Lengths are in pixels.

use levelsmith_core::seed::{RandomDraws, Rng, stream};
use rand::RngExt;

use super::patterns::Pattern;
use super::site::{BOTTOM, CEILING, GRID, SectionSite, snapped};
use crate::generator::spots::Spot;
use crate::room::{INTERIOR, Room};

const HOLLOW_FLOOR: f32 = 80.0;
const LOWEST_HALL: f32 = 144.0;
const LINTEL: f32 = 32.0;
const LANDING: f32 = 192.0;
const MAX_SECTIONS_BESIDE_THE_START: i32 = 3;
/// The lowest fall that the rectangle cannot climb back up.
const ONE_WAY_FALL: f32 = 128.0;

/// The genes of one section of a room.
#[derive(Clone, Copy, Debug)]
struct Section {
    pattern: Pattern,
    /// The section's share of the width that is left over once each has its least width.
    share: f32,
    /// How much lower the section lies than the one before it, at least.
    fall: f32,
    /// Whether a wall hangs over the section's entrance.
    has_lintel: bool,
    /// The seed of the section's sizes and variant.
    seed: u64,
}

/// The genome of a room.
#[derive(Clone, Debug)]
pub(super) struct Blueprint {
    start: Section,
    /// The sections from the start onward, each at the level of the one before or lower.
    onward: Vec<Section>,
    /// A section on the start's other side. It lies at the start's level, so that both characters can come back.
    behind: Option<Section>,
    /// Where the start's floor lies in the range that its neighbours allow, from 0 to 1.
    depth: f32,
    mirrored: bool,
    /// Whether the room's pits open into one hall under the whole floor.
    is_hollow: bool,
    /// The seed that decides which spots get the diamonds.
    pub diamond_seed: u64,
}

impl Section {
    fn new(pattern: Pattern, may_fall: bool, rng: &mut Rng) -> Self {
        let fall = if may_fall { rng.one_of(&[0.0, 0.0, 0.0, 32.0, 48.0, ONE_WAY_FALL, 208.0]) } else { 0.0 };
        Self { pattern, share: rng.span(0.1, 1.0), fall, has_lintel: rng.chance(0.35), seed: rng.random() }
    }
}

fn any_section(patterns: &[Pattern], rng: &mut Rng) -> Section {
    let beside_start: Vec<Pattern> = patterns.iter().copied().filter(|&pattern| pattern != Pattern::Drop).collect();
    Section::new(rng.one_of(&beside_start), patterns.contains(&Pattern::Drop), rng)
}

impl Blueprint {
    /// Draws a blueprint from the allowed patterns. It may not be buildable.
    pub fn random(patterns: &[Pattern], rng: &mut Rng) -> Self {
        let on_loft = patterns.contains(&Pattern::Drop) && rng.chance(0.2);
        let mut start = Section::new(if on_loft { Pattern::Drop } else { Pattern::Start }, false, rng);
        start.share /= 3.0;
        let onward = (0..rng.between(1, MAX_SECTIONS_BESIDE_THE_START)).map(|_| any_section(patterns, rng)).collect();
        let behind = (!on_loft && rng.chance(0.4)).then(|| any_section(patterns, rng));
        Self {
            start,
            onward,
            behind,
            depth: rng.span(0.0, 1.25).min(1.0),
            mirrored: rng.chance(0.5),
            is_hollow: rng.chance(0.5),
            diamond_seed: rng.random(),
        }
    }

    /// Returns a copy with one random change.
    pub fn mutated(&self, patterns: &[Pattern], rng: &mut Rng) -> Self {
        let mut child = self.clone();
        let index = rng.between(0, self.onward.len() as i32 - 1) as usize;
        match rng.between(0, 6) {
            0 => child.onward[index] = any_section(patterns, rng),
            1 => child.onward[index] = Section::new(self.onward[index].pattern, patterns.contains(&Pattern::Drop), rng),
            2 => child.onward.insert(index + rng.between(0, 1) as usize, any_section(patterns, rng)),
            3 if self.onward.len() > 1 => _ = child.onward.remove(index),
            4 => child.behind = rng.chance(0.7).then(|| any_section(patterns, rng)),
            5 => child.depth = rng.span(0.0, 1.0),
            _ => child.diamond_seed = rng.random(),
        }
        child
    }

    /// Returns the sections' patterns, in the order of the spots' `group` numbers.
    pub fn patterns(&self) -> impl Iterator<Item = Pattern> {
        self.sections().map(|section| section.pattern)
    }

    fn sections(&self) -> impl Iterator<Item = &Section> {
        std::iter::once(&self.start).chain(&self.onward).chain(&self.behind)
    }

    /// Returns the y of each section's floor, if there are levels that suit all the sections.
    fn floor_levels(&self) -> Option<Vec<f32>> {
        let level_with_start = [Some(&self.start), self.behind.as_ref()].into_iter().flatten();
        let highest = level_with_start.map(|section| *section.pattern.floor_levels().start()).fold(0.0, f32::max);
        let lowest = self.sections().map(|section| *section.pattern.floor_levels().end()).fold(BOTTOM, f32::min);
        let mut floor_levels = vec![highest + snapped((lowest - highest).max(0.0) * self.depth)];
        for section in &self.onward {
            let wanted =
                (floor_levels[floor_levels.len() - 1] + section.fall).min(*section.pattern.floor_levels().end());
            floor_levels
                .push(wanted.max(*section.pattern.floor_levels().start()).max(floor_levels[floor_levels.len() - 1]));
        }
        floor_levels.extend(self.behind.map(|_| floor_levels[0]));
        self.sections()
            .zip(&floor_levels)
            .all(|(section, floor_y)| section.pattern.floor_levels().contains(floor_y))
            .then_some(floor_levels)
    }

    /// Returns the length of each section's porch. That is plain floor at its entrance, for a lintel to hang over or
    /// for the rectangle to land on after a fall.
    fn porches(&self, floor_levels: &[f32]) -> Vec<f32> {
        let porch = |(index, section): (usize, &Section)| match section.pattern {
            Pattern::Boost if section.has_lintel && (index > 1 || self.start.pattern != Pattern::Drop) => LINTEL,
            Pattern::Boost | Pattern::Step => 0.0,
            _ if index > 0 && index <= self.onward.len() && floor_levels[index] != floor_levels[index - 1] => LANDING,
            _ => 0.0,
        };
        self.sections().enumerate().map(porch).collect()
    }

    /// Returns each section's width without its porch, or `None` if the sections do not fit into the room.
    fn widths(&self, porches: &[f32]) -> Option<Vec<f32>> {
        let whole = INTERIOR.size().x - porches.iter().sum::<f32>();
        let spare =
            Some(whole - self.patterns().map(Pattern::least_width).sum::<f32>()).filter(|&spare| spare >= 0.0)?;
        let shares: f32 = self.sections().map(|section| section.share).sum();
        let mut widths: Vec<f32> = self
            .sections()
            .map(|section| section.pattern.least_width() + (spare * section.share / shares / GRID).floor() * GRID)
            .collect();
        widths[0] += whole - widths.iter().sum::<f32>();
        Some(widths)
    }

    /// Builds the room without diamonds, and the spots for them. Returns `None` if the sections do not go together.
    pub fn build(&self, may_be_one_way: bool) -> Option<(Room, Vec<Spot>)> {
        let mut may_be_final = self.onward[..self.onward.len() - 1].iter().chain(&self.behind);
        if may_be_final.any(|section| section.pattern.is_final())
            || (self.start.pattern == Pattern::Drop && self.behind.is_some())
        {
            return None;
        }
        let floor_levels = self.floor_levels()?;
        // The rectangle would jam if it had to tip over an edge under a low roof.
        let may_fall_from = |section: &Section| {
            may_be_one_way && matches!(section.pattern, Pattern::Start | Pattern::Boost | Pattern::Drop)
        };
        if self
            .sections()
            .zip(floor_levels[..=self.onward.len()].windows(2))
            .any(|(section, pair)| pair[0] != pair[1] && !may_fall_from(section))
        {
            return None;
        }
        let under_the_lowest = floor_levels.iter().copied().fold(0.0, f32::max) + HOLLOW_FLOOR;
        let has_pit = self.patterns().any(|pattern| matches!(pattern, Pattern::Ferry | Pattern::Bridge));
        let underside = if self.is_hollow && has_pit && under_the_lowest <= BOTTOM - LOWEST_HALL {
            under_the_lowest
        } else {
            BOTTOM
        };
        let porches = self.porches(&floor_levels);
        let widths = self.widths(&porches)?;
        let (mut room, mut spots) = (Room::default(), Vec::new());
        let (wall, way) = if self.mirrored { (INTERIOR.max.x, -1.0) } else { (INTERIOR.min.x, 1.0) };
        let start_entrance =
            wall + way * self.behind.map_or(0.0, |_| widths[widths.len() - 1] + porches[widths.len() - 1]);
        let mut entrance = start_entrance;
        for (index, section) in self.sections().enumerate() {
            let is_behind = index > self.onward.len();
            let (side, porch) = (if is_behind { -way } else { way }, porches[index]);
            let mut site = SectionSite {
                room: &mut room,
                spots: &mut spots,
                rng: stream(section.seed, 0),
                index,
                entrance: if is_behind { start_entrance } else { entrance } + side * porch,
                way: side,
                width: widths[index],
                floor_y: floor_levels[index],
                underside,
                is_last: index >= self.onward.len(),
            };
            site.ground([-porch, 0.0]);
            if porch == LINTEL {
                let lower_edge = floor_levels[if is_behind { 0 } else { index - 1 }] - site.length(208.0, 256.0);
                site.solid([-porch, 0.0], [CEILING, lower_edge]);
            }
            section.pattern.build(&mut site);
            entrance += way * (porch + widths[index]);
        }
        Some((room, spots))
    }
}
