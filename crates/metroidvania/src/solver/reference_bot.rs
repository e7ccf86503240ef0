//! The reference bot, which plays a cave for the first time, without a map and with a human's delays and slips. It
//! takes what it can get at in its room, and otherwise leaves by the way that seems nearest to something new. It never
//! travels between lanterns.

use std::collections::VecDeque;

use levelsmith_core::feel::HOLD_TICKS;
use levelsmith_core::fumbling::{Fumbler, held};
use levelsmith_core::grid::{Cell, cell};
use levelsmith_core::job_control::JobControl;
use levelsmith_core::mode_level::ModeLevel;
use levelsmith_core::seed::{RandomDraws, Rng};
use levelsmith_core::simulation::{Simulation, Status, TICKS_PER_SECOND};
use levelsmith_core::skill::Skill;
use levelsmith_core::tile_search::limits::hold;
use rand::seq::SliceRandom;
use rustc_hash::FxHashSet;

use super::fights::{field_to_next_blow, guardian_strength};
use super::flow_field::{FlowField, NavGraph};
use super::search::{SearchSettings, search};
use crate::cave::{Cave, room_of};
use crate::power::Gear;
use crate::reachability::{Bound, FloorId, Reachability};
use crate::{Input, World};

const LONGEST_PLAY_TICKS: u32 = 60 * 60 * TICKS_PER_SECOND;
/// The bot chooses its destination anew if it has not got there after this long.
const LONGEST_AIM_TICKS: u32 = 20 * TICKS_PER_SECOND;
/// The bot jumps to one side or the other after this long with nothing to press.
const LONGEST_WAIT_TICKS: u32 = 10 * TICKS_PER_SECOND;
/// How far the bot plans ahead, which is about six tiles.
const HORIZON_TICKS: i32 = 45;
/// The bot plans again when its plan has fewer moves left than this.
const FEWEST_MOVES_LEFT: usize = 2;
const PLANNING_SEARCHES: [SearchSettings; 2] =
    [SearchSettings { is_human: true, patience: 250 }, SearchSettings { is_human: false, patience: 500 }];

/// The outcome of one play by the reference bot.
pub struct FirstPlay {
    /// The time that the bot took to win, or `None` if it had not won after an hour.
    pub ticks: Option<u32>,
    pub knockouts: u32,
}

/// The facts that decide where the bot wants to go. When one changes, it chooses again.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Situation {
    room: Cell,
    gear: Gear,
    hearts: u64,
    guardian_strength: u32,
    knockouts: u32,
}

/// The bot's destination, with the situation in which it was chosen and the tick at which it lapses.
struct Aim {
    field: FlowField,
    chosen_in: Situation,
    until: u32,
}

/// What the bot knows of the cave.
struct Explorer<'a> {
    graph: NavGraph<'a>,
    entered: FxHashSet<Cell>,
    /// The bot's estimate of how many rooms lie between each floor and the nearest that it has not tried with this
    /// gear. It updates that only where it stands, from the floors next door, as in Korf's learning real-time A*.
    staleness: Vec<u32>,
    footing: Cell,
}

impl Situation {
    fn of(world: &World, footing: Cell) -> Self {
        let (gear, hearts, knockouts) = (world.hero.gear, world.hearts_taken, world.knockouts);
        Self { room: room_of(footing), gear, hearts, guardian_strength: guardian_strength(world), knockouts }
    }
}

impl Explorer<'_> {
    /// The floors that the bot can get to in its room, and the first ones beyond.
    fn within_reach(&self) -> Vec<FloorId> {
        let (reachability, room) = (self.graph.reachability, room_of(self.footing));
        let mut floor_ids = Vec::from_iter(reachability.floor_at(self.footing));
        for index in 0.. {
            let Some(&from) = floor_ids.get(index) else { break };
            if room_of(reachability.floors[from].middle()) == room {
                let hops: Vec<FloorId> = reachability
                    .hops(from, self.graph.gear, Bound::Sure)
                    .filter(|to| !floor_ids.contains(to))
                    .collect();
                floor_ids.extend(hops);
            }
        }
        floor_ids
    }

    /// Chooses the next destination: a prize in this room, or else the most promising way out.
    fn choose(&mut self, world: &World, rng: &mut Rng) -> FlowField {
        let reachability = self.graph.reachability;
        if world.hero.gear != self.graph.gear {
            self.graph = NavGraph::new(reachability, world.hero.gear, Bound::Sure);
            self.staleness.fill(0);
        }
        let (floor_ids, room) = (self.within_reach(), room_of(self.footing));
        self.entered.insert(room);
        let mut prizes = world.powerups_left().map(|spot| spot.at).chain(world.hearts_left()).chain([world.cave.exit]);
        let is_at_hand =
            |&at: &Cell| room_of(at) == room && reachability.floor_at(at).is_some_and(|it| floor_ids.contains(&it));
        if let Some(prize) = prizes.find(is_at_hand) {
            return field_to_next_blow(world, prize, &self.graph)
                .unwrap_or_else(|| FlowField::new(&self.graph, [prize]));
        }
        let room_at = |floor_id: FloorId| room_of(reachability.floors[floor_id].middle());
        let (own, mut exits): (Vec<FloorId>, Vec<FloorId>) = floor_ids.into_iter().partition(|&it| room_at(it) == room);
        exits.shuffle(rng);
        let appeal = |floor_id: FloorId| (self.staleness[floor_id], self.entered.contains(&room_at(floor_id)));
        if let Some(best) = exits.iter().copied().min_by_key(|&floor_id| appeal(floor_id)) {
            exits.retain(|&floor_id| room_at(floor_id) == room_at(best) && appeal(floor_id) == appeal(best));
            let staleness = self.staleness[best] + 1;
            own.into_iter().for_each(|floor_id| self.staleness[floor_id] = self.staleness[floor_id].max(staleness));
        }
        let floors = exits.into_iter().map(|floor_id| reachability.floors[floor_id]);
        FlowField::new(
            &self.graph,
            floors.flat_map(|floor| (floor.from..=floor.to).map(move |col| cell(col, floor.row))),
        )
    }

    fn plan(&self, from: &World, aim: &Aim) -> Option<VecDeque<Input>> {
        let ticks_to_go = aim.field.ticks_at(self.footing)?;
        let is_goal = |world: &World| {
            world.hero.foothold(&world.cave.tiles).is_some_and(|at| {
                aim.field
                    .ticks_at(at)
                    .is_some_and(|ticks| ticks + HORIZON_TICKS <= ticks_to_go || ticks == 0 && ticks_to_go > 0)
                    || Situation { room: aim.chosen_in.room, ..Situation::of(world, at) } != aim.chosen_in
            })
        };
        let job = JobControl::default();
        let (_, way) = PLANNING_SEARCHES
            .into_iter()
            .find_map(|settings| search((from, self.footing), &aim.field, is_goal, settings, &job).ok())?;
        Some(way.inputs().step_by(HOLD_TICKS as usize).collect())
    }
}

/// Whether the rest of a plan still leaves the hero unhurt and nearer to its destination.
fn still_works(believed: &World, plan: &VecDeque<Input>, field: &FlowField, footing: Cell) -> bool {
    let mut world = believed.clone();
    plan.iter().all(|&input| hold(&mut world, input, HOLD_TICKS, true))
        && world
            .hero
            .foothold(&world.cave.tiles)
            .and_then(|at| field.ticks_at(at))
            .is_some_and(|ticks| Some(ticks) < field.ticks_at(footing))
}

/// Lets a reference bot of this skill play a cave that it has never seen.
pub fn first_play(cave: &Cave, skill: Skill, rng: &mut Rng) -> FirstPlay {
    let (reachability, mut world, mut hands) = (Reachability::of(&cave.tiles), cave.start(), Fumbler::new(skill));
    let graph = NavGraph::new(&reachability, Gear::default(), Bound::Sure);
    let mut explorer = Explorer {
        graph,
        entered: FxHashSet::default(),
        staleness: vec![0; reachability.floors.len()],
        footing: cave.start,
    };
    let (mut latest, mut plan, mut expected) = (None::<Aim>, VecDeque::new(), world.hero);
    let mut last_moved = 0;
    while world.status() == Status::Playing && world.ticks() < LONGEST_PLAY_TICKS {
        let believed = hands.belief(&world);
        let foothold = believed.hero.foothold(&believed.cave.tiles).filter(|&at| reachability.floor_at(at).is_some());
        explorer.footing = foothold.unwrap_or(explorer.footing);
        let situation = Situation::of(&believed, explorer.footing);
        latest.take_if(|aim| foothold.is_some() && (aim.chosen_in != situation || aim.until < world.ticks()));
        let aim = latest.get_or_insert_with(|| {
            plan.clear();
            Aim {
                field: explorer.choose(&believed, rng),
                chosen_in: situation,
                until: world.ticks() + LONGEST_AIM_TICKS,
            }
        });
        if world.ticks() > last_moved + LONGEST_WAIT_TICKS {
            // The bot sees no way on from this very spot.
            (plan, last_moved) = ([rng.one_of(&[Input::LEFT, Input::RIGHT]) | Input::JUMP; 4].into(), world.ticks());
        } else if believed.hero != expected && !still_works(&believed, &plan, &aim.field, explorer.footing) {
            plan = explorer.plan(&believed, aim).unwrap_or_default();
        } else if plan.len() < FEWEST_MOVES_LEFT && believed.down_ticks == 0 {
            plan = explorer.plan(&believed, aim).unwrap_or(plan);
        }
        let meant = plan.pop_front().unwrap_or_default();
        expected = held(believed, meant).hero;
        last_moved = if meant == Input::default() { last_moved } else { world.ticks() };
        hands.play(&mut world, [meant, plan.front().copied().unwrap_or(meant)], rng);
    }
    FirstPlay { ticks: (world.status() == Status::Won).then(|| world.ticks()), knockouts: world.knockouts }
}
