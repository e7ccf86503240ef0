//! The tower: climbs between two walls, parted by floors that the generator lays and that catch most falls.

use std::ops::Range;

use levelsmith_core::seed::{RandomDraws, Rng};

use super::{OVERLAND, PlaceDescriptor};
use crate::generator::Generator;
use crate::generator::draft::{Draft, START_COL};
use crate::generator::element::Element;
use crate::generator::gems::GEMS_PER_LEVEL;
use crate::generator::ideas::SwitchState;
use crate::generator::plan::{Feature, Focus, Plan};
use crate::generator::power_ups::add_missing_power_ups;
use crate::generator::scenes::Stage;
use crate::generator::settings::Settings;
use crate::generator::shaft::{Foothold, LANDING_COLUMNS, STEP_RISE, Shaft};
use crate::generator::strip::middle;
use crate::rows::MAX_ROWS;
use crate::symbol::Symbol;
use crate::theme::Theme;

pub(super) const DESCRIPTOR: PlaceDescriptor =
    PlaceDescriptor { theme: Some(Theme::Tower), has_pipes: false, ..OVERLAND };

const COLUMNS: i32 = 34;
const WALL_COLUMNS: i32 = 2;
const INSIDE: Range<i32> = WALL_COLUMNS..COLUMNS - WALL_COLUMNS;
/// The most rows from one floor to the next.
const STOREY_ROWS: i32 = 28;
const GROUND_ROWS: i32 = 2;
const SKY_ROWS: i32 = 5;
/// How many columns on the `length` dial make one storey.
const COLUMNS_PER_STOREY: i32 = 70;
const MAX_STOREYS: i32 = (MAX_ROWS as i32 - GROUND_ROWS - SKY_ROWS) / STOREY_ROWS;
/// The last foothold of a climb lies this far below the floor, so that the jump there has headroom.
const UNDER_FLOOR_ROWS: i32 = 5;
/// The difficulty from which the gaps in a floor hold lava.
const LAVA_DIFFICULTY: f32 = 0.15;
/// The share of the tower's height at which each stage ends.
const STAGES: [(f32, Stage); 4] =
    [(0.12, Stage::Shown), (0.42, Stage::Developed), (0.7, Stage::Twisted), (1.0, Stage::Concluded)];
/// The spacing of the coins that lead the way along a plain floor.
const COIN_SPACING_COLUMNS: i32 = 3;
/// The spacing of the humps on a floor, which are all the hills that a tower can have.
const HUMP_SPACING_COLUMNS: i32 = 2;
const PLAIN_HOP_CHANCE: f32 = 0.3;
/// The chance that a foothold is guarded, at the highest difficulty.
const GUARD_CHANCE: f32 = 0.55;
const GUARDED_COLUMNS: i32 = 3;

/// Builds a whole tower. It takes the place of all the usual passes.
pub(in crate::generator) fn build(
    generator: &Generator,
    settings: &Settings,
    keeps_passes: bool,
    rng: &mut Rng,
) -> Draft {
    let storeys = (settings.cols / COLUMNS_PER_STOREY).clamp(1, MAX_STOREYS);
    let mut draft = Draft::with_rows(COLUMNS, GROUND_ROWS + storeys * STOREY_ROWS + SKY_ROWS);
    draft.passes = keeps_passes.then(Vec::new);
    let arrival = Foothold { cols: INSIDE.start..START_COL + 5, height: GROUND_ROWS };
    let (footholds, switch_state) = (vec![arrival], SwitchState::default());
    let mut shaft =
        Shaft { draft: &mut draft, rng, switch_state, difficulty: 0.0, inside: INSIDE, footholds, direction: 1 };
    for storey in 1..=storeys {
        let arrival = lay_floor(&mut shaft, generator, settings);
        shaft.put(
            middle(&arrival.cols) - 1,
            arrival.height + 1,
            if storey == 1 { Symbol::START } else { Symbol::CHECKPOINT },
        );
        let first = shaft.footholds.len();
        climb(&mut shaft, settings, GROUND_ROWS + storey * STOREY_ROWS - UNDER_FLOOR_ROWS);
        guard(&mut shaft, settings, first);
        reach_floor(&mut shaft);
    }
    let roof = cross_floor(&mut shaft, 1).height;
    shaft.put(middle(&shaft.top().cols), roof + 1, Symbol::SUMMIT);
    for col in (0..COLUMNS).filter(|col| !INSIDE.contains(col)) {
        let battlement = roof + 1 + i32::from(col == 0 || col == COLUMNS - 1);
        (1..=battlement).for_each(|height| shaft.draft.put_if_free(col, height, Symbol::GROUND));
    }
    add_missing_power_ups(shaft.draft, settings);
    shaft.draft.end_pass();
    let bands = (0..GEMS_PER_LEVEL as i32).map(|gem| [gem, gem + 1].map(|part| roof * part / GEMS_PER_LEVEL as i32));
    bands.for_each(|[low, high]| _ = perch_gem(&mut shaft, low..high.min(roof)));
    draft.end_pass();
    draft
}

/// Lays plain floor round the hatch that the hero comes up through, and moves the climb on to the floor's far end.
/// Returns the hatch.
fn cross_floor(shaft: &mut Shaft, rows: i32) -> Foothold {
    let hatch = shaft.top();
    for col in INSIDE.filter(|col| hatch.height == GROUND_ROWS || !hatch.cols.contains(col)) {
        (0..rows).for_each(|down| shaft.put(col, hatch.height - down, Symbol::GROUND));
    }
    shaft.direction = if middle(&hatch.cols) < COLUMNS / 2 { 1 } else { -1 };
    let first = if shaft.direction > 0 { INSIDE.end - LANDING_COLUMNS } else { INSIDE.start };
    shaft.footholds.push(Foothold { cols: first..first + LANDING_COLUMNS, height: hatch.height });
    hatch
}

/// Has the generator lay the floor between the hatch and the far end, and returns the hatch. The floor's gaps become
/// troughs of lava.
fn lay_floor(shaft: &mut Shaft, generator: &Generator, settings: &Settings) -> Foothold {
    let (hatch, end) = (cross_floor(shaft, 2), shaft.top().cols);
    let between = if shaft.direction > 0 { hatch.cols.end + 1..end.start } else { end.end..hatch.cols.start - 1 };
    let mut plan = Plan::empty(&Settings { cols: COLUMNS, hills: 0.0, ..*settings });
    (plan.limits.ground_heights, plan.limits.tallest_obstacle, plan.limits.clearance) = (1..=1, 2, 2);
    plan.limits.widest_gap = plan.limits.widest_gap.min(3);
    // The idea is shown over the ground floor, so a fall there must be safe.
    let has_lava = hatch.height > GROUND_ROWS && settings.difficulty >= LAVA_DIFFICULTY && settings.lesson.is_none();
    plan.extend_to(between.start, Focus::Rest);
    plan.extend_to(between.end, Focus::On(if has_lava { Feature::Gap } else { Feature::Platform }));
    plan.extend_to(COLUMNS, Focus::Rest);
    let mut floor = Draft::new(COLUMNS);
    generator.shape(&mut floor, &plan, shaft.rng);
    for col in between {
        if floor.ground(col) == 0 && has_lava {
            shaft.put(col, hatch.height, Symbol::LAVA);
        }
        // Anything higher would be a short cut to the flight above.
        shaft.put(col, hatch.height + 1, floor.symbol(col, 2));
        if floor.ground(col) > 0
            && col % HUMP_SPACING_COLUMNS == 0
            && settings.extra_hills > 0.0
            && shaft.rng.chance(settings.extra_hills)
        {
            shaft.draft.put_if_free(col, hatch.height + 1, Symbol::GROUND);
        }
        if !has_lava && col % COIN_SPACING_COLUMNS == 0 {
            shaft.draft.put_if_free(col, hatch.height + 1, Symbol::COIN);
        }
    }
    shaft.turn();
    hatch
}

/// Builds a climb from the idea's segments, and at the end from plain ledges, until no more fits below `highest`.
fn climb(shaft: &mut Shaft, settings: &Settings, highest: i32) {
    let [Some(idea), partner] = settings.ideas else { return };
    let ([plain, twisted], other) = (idea.descriptor().climbs, partner.unwrap_or(idea).descriptor().climbs[0]);
    let plain_hop: fn(&mut Shaft) = |shaft| {
        shaft.make_room(7);
        shaft.ledge();
    };
    for turn in 0.. {
        let share = shaft.top().height as f32 / (shaft.draft.tiles.rows() - SKY_ROWS) as f32;
        let stage = STAGES.into_iter().find(|&(end, _)| share < end).map_or(Stage::Concluded, |(_, stage)| stage);
        let segments = match (stage, turn % 2) {
            (Stage::Shown | Stage::Developed, _) => [plain, plain, plain_hop],
            (_, 0) => [twisted, plain, plain_hop],
            _ => [other, plain, plain_hop],
        };
        shaft.difficulty = stage.difficulty(settings);
        if turn > 0 && shaft.rng.chance(PLAIN_HOP_CHANCE) {
            attempt(shaft, plain_hop, highest);
        }
        if !segments.into_iter().any(|segment| attempt(shaft, segment, highest)) {
            return;
        }
    }
}

/// Builds a segment, and takes it back if it ends above `highest`. Returns whether it stays.
fn attempt(shaft: &mut Shaft, segment: fn(&mut Shaft), highest: i32) -> bool {
    let before = (shaft.draft.tiles.clone(), shaft.footholds.clone(), shaft.direction, shaft.switch_state);
    segment(shaft);
    let fits = shaft.top().height <= highest;
    if !fits {
        (shaft.draft.tiles, shaft.footholds, shaft.direction, shaft.switch_state) = before;
    }
    fits
}

/// Ends a climb with a ledge and then a hatch, both straight above its top.
fn reach_floor(shaft: &mut Shaft) {
    let top = shaft.top();
    shaft.stand_on(top.cols.clone(), top.height + UNDER_FLOOR_ROWS - STEP_RISE, Symbol::LEDGE);
    let hatch = (top.cols.start - 3).max(INSIDE.start)..(top.cols.end + 3).min(INSIDE.end);
    shaft.stand_on(hatch, top.height + UNDER_FLOOR_ROWS, Symbol::LEDGE);
}

/// Guards the footholds from index `first` on: some with an armadillo, and some with a cannon in the wall across from
/// them.
fn guard(shaft: &mut Shaft, settings: &Settings, first: usize) {
    for index in first..shaft.footholds.len() - 1 {
        let Foothold { cols, height } = shaft.footholds[index].clone();
        let odds =
            Stage::Twisted.difficulty(settings) * settings.enemies * if index < first + 2 { 0.0 } else { GUARD_CHANCE };
        let is_bare = cols.clone().all(|col| {
            [shaft.draft.symbol(col, height), shaft.draft.symbol(col, height + 1)] == [Symbol::LEDGE, Symbol::AIR]
        });
        if is_bare && settings.allows(Element::Armadillo) && shaft.rng.chance(odds) {
            // A narrow ledge grows, so that there is room to land beside its guard.
            (cols.end..cols.start + GUARDED_COLUMNS)
                .for_each(|col| shaft.draft.put_if_free(col, height, Symbol::LEDGE));
            shaft.put(middle(&cols), height + 1, Symbol::ARMADILLO);
        } else if settings.allows(Element::Cannon) && shaft.rng.chance(odds) {
            let wall = if middle(&cols) < COLUMNS / 2 { INSIDE.end } else { INSIDE.start - 1 };
            shaft.draft.put(wall, height + 1, Symbol::CANNON);
        } else if is_bare {
            shaft.put(middle(&cols), height + 1, Symbol::COIN);
        }
    }
}

/// Places a gem over a ledge of its own, in the open wedge between two flights, as far as can be from every foothold.
fn perch_gem(shaft: &mut Shaft, heights: Range<i32>) -> Option<()> {
    let is_air = |col, height| INSIDE.contains(&col) && shaft.draft.symbol(col, height) == Symbol::AIR;
    let is_firm = |it: &&Foothold| {
        let symbol = shaft.draft.symbol(it.cols.start, it.height);
        heights.contains(&it.height) && [Symbol::LEDGE, Symbol::GROUND].contains(&symbol)
    };
    let spots = shaft
        .footholds
        .iter()
        .filter(is_firm)
        .flat_map(|from| (from.cols.start - 4..from.cols.end + 3).map(|col| (col, from.height + STEP_RISE)));
    let is_clear =
        |&(col, height): &(i32, i32)| (-1..=2).all(|along| (-1..=4).all(|up| is_air(col + along, height + up)));
    let isolation = |&(col, height): &(i32, i32)| {
        let across = |it: &Foothold| (it.cols.start - col).max(col + 1 - it.cols.end).max(0);
        let above = shaft.footholds.iter().filter(|it| it.height > height - 2);
        above.map(|it| across(it) + (it.height - height - STEP_RISE).abs()).min()
    };
    let (col, height) = spots.filter(is_clear).max_by_key(isolation)?;
    (col..col + 2).for_each(|col| shaft.put(col, height, Symbol::LEDGE));
    shaft.put(col, height + STEP_RISE, Symbol::GEM);
    Some(())
}
