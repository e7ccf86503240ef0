//! The generator's revisions, and the two styles of cave that they make: rooms from templates, and carved rooms.
//!
//! This is the only file that looks at a revision's number or at the `carved` setting. The rest of the generator reads
//! a [`Revision`] or a [`Style`]. A share code gives its cave for ever, so no value here may change once it is
//! released: a new revision gets a new entry.

use levelsmith_core::seed::Rng;

use super::config::Config;
use super::initial_game::{plan_carved_game, plan_template_game};
use super::layout::FIRST_ARCHETYPES;
use super::map::Map;
use super::powerset::Powerset;
use super::run::Genome;
use super::{carving, planner, region_share};
use crate::cave::{Cave, PALETTES, USUAL_STARTING_HEARTS};
use crate::power::Power;
use crate::sim::enemies::Attack;
use crate::sim::guardian::SleepRule;
use crate::solver::Transport;
use crate::tile::ROOM_COLS;

/// The newest revision, counted from 1.
pub(crate) const REVISION: u8 = REVISIONS.len() as u8;

/// What one revision of the generator does differently from the others.
pub(super) struct Revision {
    /// Whether caves are carved where the settings allow it. Otherwise all are made of templates.
    carves: bool,
    pub lesson_caves: &'static [LessonCave; LESSON_COUNT],
    /// Whether most of a cave is made to be of the region that the `region` dial asks for. Otherwise the dial only sets
    /// the region in which the cave begins.
    pub enforces_region: bool,
    /// The rule under which drafts are proven. A proof removes the enemies that it cannot get past, so proving under
    /// another rule could give another cave.
    pub sleep_rule: SleepRule,
}

const REVISION_1: Revision = Revision {
    carves: false,
    lesson_caves: &TEMPLATE_LESSON_CAVES,
    enforces_region: false,
    sleep_rule: SleepRule::AlwaysVulnerable,
};
const REVISION_2: Revision = Revision { carves: true, lesson_caves: &CARVED_LESSON_CAVES, ..REVISION_1 };
const REVISION_3: Revision =
    Revision { enforces_region: true, sleep_rule: SleepRule::VulnerableForASecond, ..REVISION_2 };
const REVISIONS: &[Revision] = &[REVISION_1, REVISION_2, REVISION_3];

/// The revision that gives a cave of templates at every size. Only such a cave can be edited room by room.
pub const TEMPLATES_REVISION: u8 = 1;
/// The rule under which an evolution proves its cave if no share code is involved. Checkpoints name no revision, so
/// this must stay as it is for a checkpoint to resume to the same cave.
pub(super) const CHECKPOINT_SLEEP_RULE: SleepRule = REVISION_3.sleep_rule;

impl Revision {
    /// Looks a revision up by its number. A number that is out of range gives the nearest revision.
    pub fn numbered(number: u8) -> &'static Self {
        &REVISIONS[usize::from(number.clamp(1, REVISION)) - 1]
    }

    /// Turns a preset into this revision's version of it.
    pub fn adapt_preset(&self, preset: Config) -> Config {
        if self.carves { preset } else { preset.of_templates() }
    }

    /// Gives a lesson this revision's style, whatever its preset and its size.
    pub fn adapt_lesson(&self, lesson: Config) -> Config {
        Config { carved: self.carves, ..lesson }
    }
}

/// A lesson's size in rooms, across and down, and its power-ups in the order in which they are found.
pub(super) type LessonCave = ([u8; 2], &'static [Power]);
pub(super) const LESSON_COUNT: usize = 5;

/// The caves of the lessons from revision 2 on. The first power-up of each is the one that it teaches.
pub(super) const CARVED_LESSON_CAVES: [LessonCave; LESSON_COUNT] = [
    ([4, 3], &[Power::Claws]),
    ([4, 4], &[Power::Roll, Power::Spring]),
    ([5, 3], &[Power::Grapple, Power::Dash]),
    ([5, 4], &[Power::Fins, Power::Wings, Power::Claws]),
    ([5, 5], &[Power::Pound, Power::GreatFeather, Power::RedKey, Power::Roll]),
];
const TEMPLATE_LESSON_CAVES: [LessonCave; LESSON_COUNT] = [
    ([3, 2], &[Power::RedKey]),
    ([3, 3], &[Power::Spring, Power::GoldKey]),
    ([4, 2], &[Power::Dash, Power::BlueKey]),
    ([4, 3], &[Power::RedKey, Power::Wings, Power::Dash]),
    ([4, 4], &[Power::GreatFeather, Power::BlueKey, Power::Spring]),
];

// The elements that the generator draws from. A longer list would change every random draw after it, so a new element
// needs a new revision with a list of its own.
/// The attacks that a generated enemy may have.
pub(super) const ATTACKS: [Attack; 3] = [Attack::Turret, Attack::Pounce, Attack::Missile];
/// The abilities of a carved cave, apart from its higher jump.
pub(super) const CARVED_ABILITIES: [Power; 6] =
    [Power::Claws, Power::Grapple, Power::Fins, Power::Roll, Power::Pound, Power::Dash];
/// The power-ups that raise the jump. A carved cave has at most one, since two would clear every cliff.
pub(super) const HIGHER_JUMPS: [Power; 3] = [Power::Spring, Power::GreatFeather, Power::Wings];
/// The power-ups of a cave of templates: the jump upgrades, the dash and the keys.
pub(super) const TEMPLATE_POWERS: &[Power] = Power::ALL.split_at(9).0;

/// How one style of cave is planned, evolved, furnished and proven. A pair of numbers gives a value at difficulty 0 and
/// at difficulty 1.
pub(super) struct Style {
    /// Whether seeds take the regions in turn when none is asked for.
    takes_region_from_seed: bool,
    /// Draws this many power-ups, in the order in which they are to be found.
    pub choose_powers: fn(usize, &mut Rng) -> Vec<Power>,
    /// How many plans are tried with one choice of power-ups. With too few, the choices that are easy to plan would
    /// crowd out the rest.
    pub plans_per_choice: usize,
    /// Makes one attempt at a planned game, from the settings, the power-ups and a weight for each inner template.
    pub plan_game: fn(&Config, &[Power], &[f32], &mut Rng) -> Option<Genome>,

    pub enemies_per_room: [f32; 2],
    pub hazards_per_room: [f32; 2],
    /// The number of enemy archetypes in a cave with this many power-ups.
    pub archetypes: fn(usize) -> usize,
    /// Makes a child of two powersets.
    pub breed_powersets: fn(&Powerset, &Powerset, &Config, &mut Rng) -> Powerset,
    /// Whether mutation moves the start and the exit. It cannot where rooms are built round them.
    pub mutates_start_and_exit: bool,
    /// Whether a map has other tiles with another powerset, because its gates are built for the power-ups.
    pub tiles_depend_on_powerset: bool,
    /// Whether a room counts wholly for the first stage that enters it. Otherwise the stages share it by their tiles of
    /// floor, which among built gates would always put the ability with the most floor first.
    pub counts_whole_rooms: bool,
    /// Path lengths are rounded up to a multiple of this many tiles, so that a longer barrier does not count as a
    /// better order of abilities.
    pub path_grain_tiles: u32,

    /// The hero's hearts at the start. Guardians cause most knockouts at any difficulty, so it is this and
    /// `rooms_per_heart` that make knockouts follow the difficulty.
    pub starting_hearts: [f32; 2],
    /// One extra heart is hidden for every so many rooms that can be reached.
    pub rooms_per_heart: [f32; 2],
    /// The distance between lanterns, in rooms along the rows and columns.
    pub lantern_spacing: i32,
    /// Whether the exit gets a lantern nearby, as each power-up does.
    pub has_lantern_by_exit: bool,
    /// Whether the proof may travel between lanterns. If so, the start does not count as one when they are spaced out,
    /// since nobody can travel to it.
    pub transport: Transport,

    /// Recolours a finished cave so that most of it has this palette, as far as the style allows.
    pub spread_region: fn(&mut Cave, u8),
    /// Whether a draft is dropped if it has a long walk back or a repeated room.
    pub rejects_tedious_drafts: bool,
    /// Whether an evolution may keep its unreachable rooms and doors when walling them up spoils the cave.
    pub may_keep_false_leads: bool,
}

/// Rooms made of an outer and an inner template, as in the ACCME paper.
const TEMPLATES: Style = Style {
    takes_region_from_seed: false,
    choose_powers: planner::choose_powers,
    plans_per_choice: 40,
    plan_game: plan_template_game,

    enemies_per_room: [0.5, 1.9],
    hazards_per_room: [0.0; 2],
    archetypes: |_| FIRST_ARCHETYPES,
    breed_powersets: Powerset::crossed,
    mutates_start_and_exit: true,
    tiles_depend_on_powerset: false,
    counts_whole_rooms: false,
    path_grain_tiles: 1,

    starting_hearts: [USUAL_STARTING_HEARTS as f32; 2],
    rooms_per_heart: [7.0; 2],
    lantern_spacing: 3,
    has_lantern_by_exit: false,
    transport: Transport::Feet,

    spread_region: region_share::spread,
    rejects_tedious_drafts: false,
    may_keep_false_leads: false,
};

/// Rooms carved by passes, with lessons, gates, hazards and guardians.
const CARVED: Style = Style {
    takes_region_from_seed: true,
    choose_powers: carving::planner::choose_powers,
    // Most carved plans fail early.
    plans_per_choice: 400,
    plan_game: |config, powers, _, rng| plan_carved_game(config, powers, rng),

    enemies_per_room: [0.15, 1.2],
    hazards_per_room: [0.08, 0.75],
    // One for each district.
    archetypes: |powerups| powerups.max(FIRST_ARCHETYPES),
    breed_powersets: |one, other, _, rng| one.picked_and_traded(other, rng),
    mutates_start_and_exit: false,
    tiles_depend_on_powerset: true,
    counts_whole_rooms: true,
    path_grain_tiles: ROOM_COLS as u32,

    starting_hearts: [6.0, 2.6],
    rooms_per_heart: [5.0, 17.0],
    lantern_spacing: 2,
    has_lantern_by_exit: true,
    transport: Transport::Lanterns,

    // A region shapes its rooms, so they cannot be recoloured.
    spread_region: |_, _| {},
    rejects_tedious_drafts: true,
    may_keep_false_leads: true,
};

/// A carved cave needs a lesson, a gate and chambers for each stage.
const CARVED_ROOMS_PER_STAGE: usize = 4;
/// A carved gate lies between two rooms of one row, which takes width.
const MIN_CARVED_COLUMNS: u8 = 5;
/// The height of the presets' caves of templates, in rooms.
const MAX_TEMPLATE_ROWS: u8 = 8;

impl Config {
    pub(super) fn style(&self) -> &'static Style {
        if self.carved { &CARVED } else { &TEMPLATES }
    }

    /// Switches carving off unless the cave is planned, is evolved, and is large enough for it.
    pub(super) fn with_feasible_style(self) -> Self {
        let has_room = self.columns >= MIN_CARVED_COLUMNS
            && self.rooms() >= CARVED_ROOMS_PER_STAGE * (usize::from(self.powerups) + 1);
        Self { carved: self.carved && self.planned && !self.random_search && has_room, ..self }
    }

    /// The settings to start over with if no plan was found. A cave of templates has none, as it can evolve from random
    /// maps.
    pub(super) fn fallback(&self) -> Option<Self> {
        self.carved.then(|| Self { carved: false, ..self.clone() })
    }

    /// Turns a preset into its version with templates.
    pub(super) fn of_templates(self) -> Self {
        Self { carved: false, rows: self.rows.min(MAX_TEMPLATE_ROWS), ..self }
    }

    /// Picks the region by the seed, if none is set and the style does so.
    pub(super) fn with_region_of(self, seed: u64) -> Self {
        let is_open = self.style().takes_region_from_seed && self.region == 0;
        Self { region: if is_open { 1 + (seed % u64::from(PALETTES)) as u8 } else { self.region }, ..self }
    }
}

impl Map {
    /// The style that this map's rooms are in.
    pub fn style(&self) -> &'static Style {
        if self.cells().any(|at| self[at].carving.is_some()) { &CARVED } else { &TEMPLATES }
    }
}
