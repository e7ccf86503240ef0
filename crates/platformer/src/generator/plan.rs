//! A level's outline: which stretch is about what, where the rests fall, and how big things may get.
//!
//! The generators ask the plan how much to weigh each probability at each column. In the paper's style it always
//! answers 1, apart from keeping the start and finish clear.

use std::ops::{Range, RangeInclusive};

use levelsmith_core::seed::{RandomDraws, Rng};
use rand::seq::SliceRandom;

use super::element::Element;
use super::scenes::Scene;
use super::settings::{Settings, Style};

const OPENING_COLUMNS: i32 = 12;
pub(super) const CLOSING_COLUMNS: i32 = 11;
pub(super) const CHECKPOINT_COLUMNS: i32 = 7;
pub(super) const SHORTEST_SECTION_COLUMNS: i32 = 15;
const LONGEST_SECTION_COLUMNS: i32 = 24;
/// How much likelier a feature is in a section that is about it.
const FOCUS_EMPHASIS: f32 = 10.0;
/// The extra weight of gaps or hills at the top of their dial. Features need room, so their number grows more slowly
/// than their probability, and this makes up for that.
const EXTRA_EMPHASIS: f32 = 1.0;

/// A kind of feature for which the generators have a probability.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Feature {
    Hill,
    Gap,
    Pipe,
    Cannon,
    Stairs,
    Platform,
    Enemy,
}

/// A kind of composed stretch, which `set_pieces.rs` builds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SetPiece {
    Crossing,
    Terraces,
    Pyramid,
    Parade,
    Overhang,
    Leap,
    // These two come only when `gaps` or `hills` is above 100%.
    Pits,
    Hills,
}

/// What a section of a level is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Focus {
    Rest,
    Everything,
    On(Feature),
    /// The generator leaves flat ground, and a set piece is built on that.
    Piece(SetPiece),
    /// The plan's scene with this index takes the place of whatever the generator lays.
    Scene(usize),
}

/// A run of columns with one focus.
#[derive(Clone, Debug)]
pub(super) struct Section {
    pub cols: Range<i32>,
    pub focus: Focus,
    /// The section's own difficulty: the level's, eased at first and sharpened toward the end.
    pub difficulty: f32,
}

/// The limits on the sizes of a level's features, in tiles.
#[derive(Clone, Debug)]
pub(super) struct SizeLimits {
    pub ground_heights: RangeInclusive<i32>,
    pub widest_gap: i32,
    pub highest_step: i32,
    pub tallest_obstacle: i32,
    /// The columns of level ground on each side of every feature.
    pub clearance: i32,
}

/// The outline of one draft, which is drawn before any tile is placed.
#[derive(Clone, Debug)]
pub(super) struct Plan {
    pub settings: Settings,
    pub style: Style,
    pub cols: i32,
    pub sections: Vec<Section>,
    /// The focus that the level keeps coming back to.
    pub motif: Focus,
    pub scenes: Vec<Scene>,
    pub checkpoint_col: i32,
    pub limits: SizeLimits,
}

impl Plan {
    pub fn new(settings: &Settings, rng: &mut Rng) -> Self {
        if settings.ideas[0].is_some() {
            return Self::with_scenes(settings, rng);
        }
        let (cols, mut plan) = (settings.cols, Self::empty(settings));
        let topics = topics(settings, rng);
        plan.motif = topics[0];
        // The motif opens the level, returns after each pair of other topics, and closes it.
        let mut others = topics[1..].iter().copied().cycle();
        let middle = cols / 2 + rng.between(-cols / 16, cols / 16);
        plan.extend_to(OPENING_COLUMNS, Focus::Rest);
        plan.fill_to(middle - CHECKPOINT_COLUMNS / 2, rng, |index, _| (index % 4 != 0).then(|| others.next())?);
        plan.checkpoint_col = plan.end() + CHECKPOINT_COLUMNS / 2;
        plan.extend_to(plan.end() + CHECKPOINT_COLUMNS, Focus::Rest);
        plan.fill_to(cols - CLOSING_COLUMNS, rng, |_, left| (left % 4 != 0).then(|| others.next())?);
        plan.extend_to(cols, Focus::Rest);
        plan
    }

    /// A plan with no section yet, and no checkpoint.
    pub fn empty(settings: &Settings) -> Self {
        Self {
            settings: *settings,
            style: settings.style,
            cols: settings.cols,
            sections: Vec::new(),
            motif: Focus::Everything,
            scenes: Vec::new(),
            checkpoint_col: -settings.cols,
            limits: SizeLimits::new(settings),
        }
    }

    /// A plan in the paper's style from end to end, without a checkpoint.
    pub fn bare(cols: i32) -> Self {
        let mut plan = Self::empty(&Settings::paper(cols));
        plan.extend_to(OPENING_COLUMNS, Focus::Rest);
        plan.extend_to(cols - CLOSING_COLUMNS, Focus::Everything);
        plan.extend_to(cols, Focus::Rest);
        plan
    }

    pub fn end(&self) -> i32 {
        self.sections.last().map_or(0, |section| section.cols.end)
    }

    /// Adds a section that reaches up to column `end`.
    pub fn extend_to(&mut self, end: i32, focus: Focus) {
        let progress = end as f32 / self.cols as f32;
        let difficulty = (self.settings.difficulty * (0.75 + 0.45 * progress)).min(1.0);
        self.sections.push(Section { cols: self.end()..end, focus, difficulty });
    }

    /// Adds sections, with rests between them, up to column `end`.
    ///
    /// `topic` is told how many sections come before and after each one, and returns its focus, or `None` for the
    /// motif.
    fn fill_to(&mut self, end: i32, rng: &mut Rng, mut topic: impl FnMut(i32, i32) -> Option<Focus>) {
        if self.style == Style::Paper {
            return self.extend_to(end, Focus::Everything);
        }
        let rest = 4 - (2.5 * self.settings.difficulty) as i32;
        let usual = rng.between(SHORTEST_SECTION_COLUMNS + 3, LONGEST_SECTION_COLUMNS - 2);
        let count = ((end - self.end() + rest) / (usual + rest)).max(1);
        for index in 0..count {
            let left = count - 1 - index;
            let share = (end - self.end() - left * rest) / (left + 1);
            let length = if left == 0 { share } else { (share + rng.between(-3, 3)).max(SHORTEST_SECTION_COLUMNS) };
            let focus = match topic(index, left).unwrap_or(self.motif) {
                Focus::Piece(_) if length < SHORTEST_SECTION_COLUMNS => Focus::On(Feature::Platform),
                focus => focus,
            };
            self.extend_to(self.end() + length, focus);
            if left > 0 {
                self.extend_to(self.end() + rest, Focus::Rest);
            }
        }
    }

    /// The section that holds a column. Beyond the level's ends, that is the first or the last.
    #[inline]
    pub fn section_at(&self, col: i32) -> &Section {
        let index = self.sections.partition_point(|section| section.cols.end <= col);
        &self.sections[index.min(self.sections.len() - 1)]
    }

    /// Whether the generator may build in all of these columns.
    pub fn is_open(&self, cols: Range<i32>) -> bool {
        cols.len() as i32 <= self.open_columns_from(cols.start)
    }

    pub fn open_columns_from(&self, col: i32) -> i32 {
        let section = self.section_at(col);
        if matches!(section.focus, Focus::Everything | Focus::On(_)) { section.cols.end - col } else { 0 }
    }

    /// A function from a column to a feature's probability there, for a pass that asks column after column. It works
    /// the answer out once per section.
    pub fn odds(&self, feature: Feature, probability: f32) -> impl FnMut(i32) -> f32 {
        let (mut cols, mut odds) = (0..0, 0.0);
        move |col| {
            if !cols.contains(&col) {
                (cols, odds) = (self.section_at(col).cols.clone(), probability * self.emphasis(col, feature));
            }
            odds
        }
    }

    /// The factor on a feature's probability at this column.
    pub fn emphasis(&self, col: i32, feature: Feature) -> f32 {
        let section = self.section_at(col);
        let amount = match feature {
            Feature::Hill => self.settings.hills * (1.0 + EXTRA_EMPHASIS * self.settings.extra_hills),
            Feature::Gap if self.settings.allows(Element::Gap) => {
                self.settings.gaps * (1.0 + EXTRA_EMPHASIS * self.settings.extra_gaps)
            }
            Feature::Cannon if self.settings.allows(Element::Cannon) => self.settings.enemies,
            Feature::Gap | Feature::Cannon => 0.0,
            Feature::Enemy => self.settings.enemies,
            Feature::Pipe if !self.settings.place.descriptor().has_pipes => 0.0,
            Feature::Pipe | Feature::Stairs | Feature::Platform => 1.0,
        };
        let weight = match (section.focus, feature) {
            (Focus::Everything, _) => 1.0,
            (Focus::On(Feature::Enemy), Feature::Enemy) => 2.5,
            (Focus::On(topic), _) if topic == feature => FOCUS_EMPHASIS,
            (
                Focus::On(_) | Focus::Piece(SetPiece::Terraces | SetPiece::Overhang | SetPiece::Hills),
                Feature::Enemy,
            ) => 1.0,
            (Focus::On(Feature::Enemy | Feature::Hill), Feature::Platform) => 2.0,
            (Focus::On(Feature::Gap), Feature::Hill) => 1.5,
            (Focus::On(_), Feature::Hill | Feature::Platform) => 0.8,
            (Focus::On(_), _) => 0.2 + 0.7 * section.difficulty,
            (Focus::Rest | Focus::Piece(_) | Focus::Scene(_), _) => 0.0,
        };
        amount * weight
    }

    /// Whether the level's proof may run. Levels in the paper's style may call for running anywhere.
    pub fn needs_running(&self) -> bool {
        self.style == Style::Paper || self.sections.iter().any(|section| section.focus == Focus::Piece(SetPiece::Leap))
    }

    /// The ground's height as a generator moves on from one column to another. Sections tend to lie on different
    /// levels, and the step between them is made in the rest that parts them.
    #[inline]
    pub fn height_on_arrival(&self, from_col: i32, col: i32, height: i32, rng: &mut Rng) -> i32 {
        let enters_rest = |section: &Section| section.focus == Focus::Rest && !section.cols.contains(&from_col);
        let steps =
            self.style == Style::Designed && enters_rest(self.section_at(col)) && rng.chance(0.7 * self.settings.hills);
        if steps { self.step_from(height, 2, rng) } else { height }
    }

    /// Draws the height that the ground steps to next, within the limits.
    #[inline(always)]
    pub fn step_from(&self, height: i32, highest_step: i32, rng: &mut Rng) -> i32 {
        let heights = self.limits.ground_heights.clone();
        let options: arrayvec::ArrayVec<i32, 16> =
            heights.filter(|&next| next != height && (next - height).abs() <= highest_step).collect();
        rng.one_of(&options)
    }
}

impl SizeLimits {
    fn new(settings: &Settings) -> Self {
        let scaled = |least: i32, span: f32| least + (span * settings.difficulty) as i32;
        match settings.style {
            Style::Paper => {
                Self { ground_heights: 1..=8, widest_gap: 4, highest_step: 4, tallest_obstacle: 4, clearance: 1 }
            }
            Style::Designed => Self {
                ground_heights: 2..=if settings.ideas[0].is_some() { 5 } else { 6 },
                widest_gap: 2 + i32::from(settings.difficulty >= 0.3) + i32::from(settings.difficulty >= 0.55),
                highest_step: scaled(2, 1.6),
                tallest_obstacle: scaled(3, 1.6),
                clearance: if settings.difficulty < 0.5 { 3 } else { 2 },
            },
        }
    }
}

/// The topics that the level's sections may have, in a random order. The first becomes the motif.
pub(super) fn topics(settings: &Settings, rng: &mut Rng) -> Vec<Focus> {
    use Feature as F;
    use SetPiece as P;
    let needs = |element| settings.allows(element);
    let armed = settings.enemies > 0.0;
    let mut topics: Vec<Focus> = [
        (Focus::On(F::Hill), settings.hills > 0.0),
        (Focus::On(F::Gap), needs(Element::Gap)),
        (Focus::On(F::Pipe), true),
        (Focus::On(F::Cannon), armed && needs(Element::Cannon)),
        (Focus::On(F::Stairs), true),
        (Focus::On(F::Platform), true),
        (Focus::On(F::Enemy), armed),
        (Focus::Piece(P::Crossing), needs(Element::Ledge) && needs(Element::Gap)),
        (Focus::Piece(P::Terraces), needs(Element::Ledge)),
        (Focus::Piece(P::Overhang), needs(Element::Ledge)),
        (Focus::Piece(P::Pyramid), needs(Element::Gap)),
        (Focus::Piece(P::Parade), armed && needs(Element::Snail)),
        (Focus::Piece(P::Leap), needs(Element::Leap)),
    ]
    .into_iter()
    .filter_map(|(focus, allowed)| allowed.then_some(focus))
    .collect();
    topics.shuffle(rng);
    let taught = settings.lesson.and_then(|element| {
        Some(match element {
            Element::Walker => Focus::On(F::Platform),
            Element::Gap => Focus::On(F::Gap),
            Element::Ledge => Focus::Piece(P::Terraces),
            Element::Snail => Focus::Piece(P::Parade),
            Element::Plant => Focus::On(F::Pipe),
            Element::Armadillo => Focus::Piece(P::Crossing),
            Element::Cannon => Focus::On(F::Cannon),
            Element::Spiky | Element::Wings => Focus::On(F::Enemy),
            Element::Leap => Focus::Piece(P::Leap),
            _ => return None,
        })
    });
    if let Some(place) = topics.iter().position(|&topic| Some(topic) == taught) {
        topics.swap(0, place);
    }
    if settings.style == Style::Paper { vec![Focus::Everything] } else { topics }
}
