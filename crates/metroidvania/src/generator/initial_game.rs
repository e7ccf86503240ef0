//! Makes the game that evolution starts from. It turns a plan into a member of each species, with an inner template for
//! each room and a place for each thing.

use levelsmith_core::grid::{Cell, cell};
use levelsmith_core::seed::{RandomDraws, Rng};

use super::carving;
use super::config::Config;
use super::fitness::{debut, wanted_threat};
use super::game::{Game, resting_spot};
use super::layout::{FIRST_ARCHETYPES, Layout, random_archetype, random_cell};
use super::map::{Map, Room, Side};
use super::planner::Plan;
use super::powerset::Powerset;
use super::run::Genome;
use super::templates::{has_spikes, inner_count, stamp};
use crate::cave::{Archetype, Enemy, Spot, corner_of, room_of};
use crate::power::{Gear, Power};
use crate::reachability::bitboard::{BitRow, Bitboard, span};
use crate::reachability::{Bound, Reachability};
use crate::tile::{ROOM_COLS, ROOM_ROWS};

const MAX_PLANS: usize = 4000;
const PLACEMENT_TRIES: usize = 40;
const ARCHETYPE_DRAWS: usize = 8;

/// Tries plans until one gives a valid game, or gives up. If `wanted` is empty, it chooses the power-ups itself.
pub(super) fn planned_game(config: &Config, wanted: &[Power], rng: &mut Rng) -> Option<Genome> {
    // Each cave favours a few templates, which gives it a look of its own.
    let fondness = |inner| {
        let taste = rng.span(0.3, 1.0);
        taste * taste * taste * taste * if has_spikes(inner) { 0.1 + 2.0 * config.difficulty } else { 1.0 }
    };
    let template_weights: Vec<f32> = (0..inner_count()).map(fondness).collect();
    let (style, mut powers) = (config.style(), wanted.to_vec());
    (0..MAX_PLANS).find_map(|attempt| {
        if wanted.is_empty() && attempt % style.plans_per_choice == 0 {
            powers = (style.choose_powers)(config.powerups.into(), rng);
        }
        (style.plan_game)(config, &powers, &template_weights, rng)
    })
}

/// Makes one attempt at a valid game whose rooms are templates.
pub(super) fn plan_template_game(
    config: &Config,
    powers: &[Power],
    template_weights: &[f32],
    rng: &mut Rng,
) -> Option<Genome> {
    let mut plan = Plan::new(config, powers, rng)?;
    // The gates come first, as they are the likeliest to fail.
    let others = plan.map.cells().filter(|&at| plan.stages[at].is_some() && plan.gates.iter().all(|gate| gate.0 != at));
    for at in plan.gates.iter().map(|gate| gate.0).chain(others).collect::<Vec<_>>() {
        plan.map[at] = choose_inner(&plan, at, template_weights, rng)?;
    }
    let reachability = Reachability::new(plan.map.bitboard(&[]));
    let mut spot_in = |room: Cell| {
        let (door, gear) = (plan.map.exits(room).next()?, plan.gear_in(room));
        let entry = reachability.floor_at(corner_of(room).offset(standing_cell(door).col, standing_cell(door).row))?;
        let reached = reachability.reach([entry], gear, Bound::Sure);
        let floors = reached
            .ones()
            .map(|floor_id| reachability.floors[floor_id])
            .filter(|floor| room_of(floor.middle()) == room);
        let spots: Vec<Cell> = floors
            .filter(|floor| floor.tiles() > 2)
            .filter_map(|floor| Some(resting_spot(&reachability, floor.middle())?.0))
            .collect();
        (!spots.is_empty()).then(|| rng.one_of(&spots))
    };
    let spots = plan.powers.iter().zip(&plan.prizes).map(|(&power, &room)| Some(Spot { at: spot_in(room)?, power }));
    let powerset = Powerset(spots.collect::<Option<_>>()?);
    let (start, exit) = (spot_in(plan.start)?, spot_in(plan.prizes[plan.powers.len()])?);
    let layout = lay_out(&plan.map, &reachability, &powerset, [start, exit], config, rng)?;
    Some((plan.map, powerset, layout))
}

/// Makes one attempt at a valid game whose rooms are carved.
pub(super) fn plan_carved_game(config: &Config, powers: &[Power], rng: &mut Rng) -> Option<Genome> {
    let planned = carving::planner::plan(config, powers, rng)?;
    let (reachability, powerset) =
        (Reachability::new(planned.map.bitboard(&planned.powerups)), Powerset(planned.powerups));
    let floors = reachability.floors.iter().filter(|floor| room_of(floor.middle()) == planned.start_room);
    let start = floors
        .filter(|floor| resting_spot(&reachability, floor.middle()).is_some())
        .max_by_key(|floor| floor.tiles())?
        .middle();
    let layout = lay_out(&planned.map, &reachability, &powerset, [start, planned.exit], config, rng)?;
    Some((planned.map, powerset, layout))
}

/// Draws the archetypes, and places the enemies and hazards. It gives `None` if the game is not valid.
fn lay_out(
    map: &Map,
    reachability: &Reachability,
    powerset: &Powerset,
    [start, exit]: [Cell; 2],
    config: &Config,
    rng: &mut Rng,
) -> Option<Layout> {
    let mut drawn = draw_archetypes(config, rng);
    let later_archetypes = drawn.split_off(FIRST_ARCHETYPES);
    let layout = Layout {
        start,
        exit,
        archetypes: drawn.try_into().ok()?,
        later_archetypes,
        enemies: Vec::new(),
        hazards: Vec::new(),
    };
    let game = Game { map, reachability, powerset, layout: &layout };
    let analysis = Some(game.analyse()).filter(|analysis| analysis.is_valid())?;

    let (landmarks, mut placed, mut enemies) = (game.landmarks(), Vec::new(), Vec::new());
    for _ in 0..config.enemies() {
        let mut enemy = Enemy { at: start, archetype: 0 };
        let placement = (0..PLACEMENT_TRIES).find_map(|_| {
            enemy.at = random_cell(config, rng);
            let stage = analysis.progression.stage_of[reachability.settle(enemy.at)?.1]?;
            let newest = (0..config.archetypes()).rfind(|&index| debut(index, config) <= stage)? as i32;
            enemy.archetype = rng.between(0, newest).max(rng.between(0, newest)) as u8;
            game.place_enemy(enemy, &analysis.progression, &landmarks, &placed)
        });
        placed.extend(placement);
        enemies.push(enemy);
    }
    let (mut placed, mut hazards) = (Vec::new(), Vec::new());
    for _ in 0..config.hazards() {
        let mut near = start;
        let placement = (0..PLACEMENT_TRIES).find_map(|_| {
            near = random_cell(config, rng);
            game.place_hazard(near, &analysis.progression, &placed)
        });
        placed.extend(placement);
        hazards.push(near);
    }
    Some(Layout { enemies, hazards, ..layout })
}

/// Draws archetypes that all differ, each near the threat that is wanted of it.
fn draw_archetypes(config: &Config, rng: &mut Rng) -> Vec<Archetype> {
    let mut drawn = Vec::new();
    for index in 0..config.archetypes() {
        let miss = |archetype: &Archetype| (archetype.threat() - wanted_threat(index, config)).abs();
        let draws = std::iter::repeat_with(|| random_archetype(rng)).filter(|archetype| !drawn.contains(archetype));
        let nearest = draws.take(ARCHETYPE_DRAWS).min_by(|a, b| miss(a).total_cmp(&miss(b))).expect("there are draws");
        drawn.push(nearest);
    }
    drawn
}

impl Plan {
    /// The power-ups that the hero has when it first gets to this room.
    fn gear_in(&self, room: Cell) -> Gear {
        self.powers[..self.stages[room].unwrap_or(0)].iter().copied().collect()
    }
}

/// The cell in which the hero stands when it is about to leave a room of templates by this side.
fn standing_cell(side: Side) -> Cell {
    match side {
        Side::Left => cell(0, ROOM_ROWS - 2),
        Side::Right => cell(ROOM_COLS - 1, ROOM_ROWS - 2),
        Side::Top => cell(ROOM_COLS / 2, 1),
        Side::Bottom => cell(ROOM_COLS / 2, ROOM_ROWS - 2),
    }
}

/// Draws an inner template that joins the room's openings. In a gate, it must also bar one side until the gate's
/// power-up is found.
fn choose_inner(plan: &Plan, at: Cell, template_weights: &[f32], rng: &mut Rng) -> Option<Room> {
    let gate = plan.gates.iter().find(|gate| gate.0 == at);
    let ways: Vec<Side> = plan.map.exits(at).filter(|&side| gate.is_none_or(|gate| gate.1 != side)).collect();
    let mut weights: Vec<f32> = template_weights.iter().flat_map(|&weight| [weight; 2]).collect();
    loop {
        let drawn = rng.weighted(&weights)?;
        weights[drawn] = 0.0;
        let room = Room { inner: (drawn / 2) as u8, mirrored: drawn % 2 == 1, ..plan.map[at] };
        // Three rows over the room stand for the room above.
        let over = BitRow { rock: span(0, ROOM_COLS - 1) & !span(8, 11), ..BitRow::default() };
        let rows =
            [over; 3].into_iter().chain(stamp(room.blocked, room.inner, room.mirrored)?.iter().copied()).collect();
        let reachability = Reachability::new(Bitboard { cols: ROOM_COLS, rows, locks: Default::default() });
        let floor_id = |side| reachability.floor_at(standing_cell(side).offset(0, 3));
        let leads = |from: Side, to: Side, gear, bound| {
            floor_id(to).is_some_and(|to| reachability.reach(floor_id(from), gear, bound)[to])
        };
        let joins =
            |other: Side, gear| leads(ways[0], other, gear, Bound::Sure) && leads(other, ways[0], gear, Bound::Sure);
        let holds = |&(_, side, power): &(Cell, Side, usize)| {
            let others = plan.powers.iter().zip(&plan.prizes).enumerate();
            let sooner = |(index, (&other, &room)): (usize, (&Power, &Cell))| {
                (index != power && plan.stages[room] <= Some(power)).then_some(other)
            };
            let without = others.filter_map(sooner).collect();
            !leads(ways[0], side, without, Bound::Generous) && joins(side, plan.gear_in(side.beyond(at)))
        };
        if ways[1..].iter().all(|&side| joins(side, plan.gear_in(at))) && gate.is_none_or(holds) {
            return Some(room);
        }
    }
}
