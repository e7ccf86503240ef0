//! The plan of a level that has an idea: its scenes, with stretches of the generator's own ground between them.

use levelsmith_core::seed::{RandomDraws, Rng};

use super::draft::Draft;
use super::places::Place;
use super::plan::{
    CHECKPOINT_COLUMNS, CLOSING_COLUMNS, Feature, Focus, Plan, SHORTEST_SECTION_COLUMNS, SetPiece, topics,
};
use super::scenes::{self, Stage};
use super::settings::Settings;

const OPENING_COLUMNS: i32 = 9;
/// The plain columns on each side of a stretch of ground.
const MARGIN_COLUMNS: i32 = 2;
const USUAL_STRETCH_COLUMNS: i32 = 20;
const SHORTEST_STRETCH_COLUMNS: i32 = 10;
pub(super) const FEWEST_COLUMNS_WITH_FINALE: i32 = 100;
/// Scenes leave the generator's own ground at least this share of the level.
const GROUND_PERCENT: i32 = 12;
/// The further share of the level that scenes leave for pits or hills, when `gaps` or `hills` is at the top of its
/// dial.
const EXTRA_GROUND_PERCENT: f32 = 36.0;

/// The most that both dials together take, in units of [`EXTRA_GROUND_PERCENT`], so that the idea keeps some room.
const MAX_EXTRA: f32 = 1.3;

impl Plan {
    /// Plans a level that has an idea. A tower needs no plan, and gets one without sections.
    pub(super) fn with_scenes(settings: &Settings, rng: &mut Rng) -> Self {
        let mut plan = Self::empty(settings);
        if settings.place == Place::Tower {
            return plan;
        }
        plan.cols = if settings.place.descriptor().finale.is_some() {
            plan.cols.max(FEWEST_COLUMNS_WITH_FINALE)
        } else {
            plan.cols
        };
        let room = plan.cols - OPENING_COLUMNS - CHECKPOINT_COLUMNS - CLOSING_COLUMNS;
        let extras = [settings.extra_gaps, settings.extra_hills];
        let ground_percent = GROUND_PERCENT + (EXTRA_GROUND_PERCENT * (extras[0] + extras[1]).min(MAX_EXTRA)) as i32;
        let scenes = scenes::compose(settings, room - plan.cols * ground_percent / 100, rng);
        let widths: Vec<i32> = scenes.iter().map(|scene| scene.draft.tiles.cols()).collect();
        let mut free = room - widths.iter().sum::<i32>();

        // Ground comes before a scene, evenly through the level, and never between the conclusion and the finale.
        let slots = scenes.iter().filter(|scene| scene.stage != Stage::Finale).count() as i32;
        let mut stretches = (free + USUAL_STRETCH_COLUMNS - SHORTEST_STRETCH_COLUMNS) / USUAL_STRETCH_COLUMNS;
        let (all_stretches, suits) = (stretches, settings.place.descriptor().suits);
        let mut topics = topics(settings, rng).into_iter().filter(|&topic| suits(topic)).cycle();
        plan.extend_to(OPENING_COLUMNS, Focus::Rest);
        for (index, width) in (0..).zip(widths) {
            while all_stretches - stretches < all_stretches * (index + 1).min(slots) / slots {
                let (length, topic) = (free / stretches, topics.next().unwrap_or(Focus::On(Feature::Platform)));
                plan.add_stretch(length, extra_topic(extras, rng).unwrap_or(topic));
                (free, stretches) = (free - length, stretches - 1);
            }
            if plan.checkpoint_col < 0 && (plan.end() + width / 2 > plan.cols / 2 || index + 1 == scenes.len() as i32) {
                plan.checkpoint_col = plan.end() + CHECKPOINT_COLUMNS / 2;
                plan.extend_to(plan.end() + CHECKPOINT_COLUMNS, Focus::Rest);
            }
            plan.extend_to(plan.end() + width, Focus::Scene(index as usize));
        }
        plan.extend_to(plan.cols, Focus::Rest);
        Self { scenes, ..plan }
    }

    fn add_stretch(&mut self, length: i32, topic: Focus) {
        let (end, is_cramped) = (self.end() + length, length - 2 * MARGIN_COLUMNS < SHORTEST_SECTION_COLUMNS);
        self.extend_to(self.end() + MARGIN_COLUMNS, Focus::Rest);
        let topic = match topic {
            Focus::Piece(SetPiece::Pits | SetPiece::Hills) => topic,
            Focus::Piece(_) if is_cramped => Focus::On(Feature::Gap),
            _ => topic,
        };
        self.extend_to(end - MARGIN_COLUMNS, topic);
        self.extend_to(end, Focus::Rest);
    }
}

/// May draw pits or hills as a stretch's topic. The further `gaps` and `hills` are above 100%, the likelier that is.
fn extra_topic(extras: [f32; 2], rng: &mut Rng) -> Option<Focus> {
    let sum = extras[0] + extras[1];
    (sum > 0.0 && rng.chance(2.0 * sum)).then_some(())?;
    Some(Focus::Piece([SetPiece::Pits, SetPiece::Hills][rng.weighted(&extras)?]))
}

/// The pass that copies the plan's scenes into the draft.
pub(super) fn set_scenes(draft: &mut Draft, plan: &Plan, _: &mut Rng) {
    for section in &plan.sections {
        if let Focus::Scene(index) = section.focus {
            draft.set_in(section.cols.start, &plan.scenes[index].draft);
        }
    }
}
