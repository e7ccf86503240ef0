//! Which situation to go on from, and with which idea.

use std::collections::BTreeMap;

use levelsmith_core::job_control::JobControl;
use levelsmith_core::seed::{Dice, Rng, stream};
use levelsmith_core::simulation::{Simulation, Status, TICKS_PER_SECOND};
use rustc_hash::FxHashMap;

use super::biding::bide;
use super::ideas::{Expectation, Family, Idea, think};
use super::live::{Turn, bystander_of, is_fluke, keep_clear_of_edges};
use super::manoeuvre::Manoeuvre;
use super::pilot::{Run, to_replay};
use super::rummage::{Moment, Rummage};
use super::task::{Key, Place, Task};
use super::{Attempt, Teamwork};
use crate::reachability::bit;
use crate::room::{ROOM_SIZE, Who};
use crate::sim::{Input, World};

/// A situation is tried half as often after this much play.
const PATIENCE_TICKS: f32 = 40.0 * TICKS_PER_SECOND as f32;

// An idea's share of the draw grows with how much lighter the situation is that it leads to, within these factors.
const LEAST_GAIN: f32 = 0.02;
const MOST_GAIN: f32 = 8.0;
/// The most that an idea is worth if it leads to a situation that is known already; a new one as good is worth 1.
const WORTH_OF_THE_KNOWN: f32 = 0.03;
const WORTH_OF_FLAILING: f32 = 0.06;
/// Even an idea that has often failed keeps this share of its worth, as some need many tries.
const LASTING_SHARE: f32 = 0.02;
/// An idea of this cost is drawn half as often as a free one.
const HALVING_COST: f32 = 12.0;
/// For each earlier try, up to this much is added to a variation's cost, so that the others get their turn.
const COST_OF_A_TRY: f32 = 2.0;
/// Otherwise any of a situation's snapshots is gone on from.
const CHANCE_OF_EARLIEST_SNAPSHOT: f32 = 0.5;
/// Lets the characters settle where they start.
const FIRST_WAIT_SECONDS: f32 = 0.1;

/// Situations that differ only in diamonds that can wait are tried half as often after this many tries among them.
const PATIENCE_WITH_A_PLACE: f32 = 10.0;
/// After this many tries from a situation, more launches are drawn each time, as the easy ones are used up.
const TRIES_BEFORE_THINKING_HARD: u32 = 8;

/// After this many manoeuvres without progress, each is followed by this many bursts of rummaging.
const MANOEUVRES_BEFORE_RUMMAGING: u32 = 150;
const BURSTS_A_MANOEUVRE: usize = 20;
/// A burst that seems to lead somewhere new is played out to rest, but only this often for any one situation.
const SETTLINGS_A_KEY: u8 = 3;

const SNAPSHOTS_A_SITUATION: usize = 4;
const MOST_SITUATIONS: usize = 2500;
/// Fewer situations are kept where their snapshots could take more than this.
const MOST_SNAPSHOT_BYTES: usize = 100 << 20;
/// A search ends with this many legs. With the states that rummaging has seen, they take about 60 MB.
const MOST_LEGS: usize = 300_000;

struct Situation {
    key: Key,
    /// The earliest comes first. Each has its place among the legs.
    snapshots: Vec<(World, usize)>,
    /// How unpromising it is, apart from the time taken and the tries so far.
    burden: f32,
    tries: u32,
    /// Its index in `tries_by_place`.
    place: usize,
    tried: FxHashMap<Expectation, u32>,
}

/// The inputs of one manoeuvre.
struct Leg {
    after: Option<usize>,
    inputs: Vec<Input>,
    /// Only where the two take turns.
    turn: Option<Turn>,
}

struct Search<'a> {
    task: &'a Task<'a>,
    job: &'a JobControl,
    situations: Vec<Situation>,
    by_key: FxHashMap<Key, usize>,
    /// By keys that leave out the diamonds that can wait.
    places: FxHashMap<Key, usize>,
    tries_by_place: Vec<u32>,
    /// By [`Who`], the diamonds that the survey thinks each can take.
    takings: [u64; 2],
    rummage: Rummage,
    settlings: FxHashMap<Key, u8>,
    /// The least burden so far, and the manoeuvres since it was found.
    least_burden: f32,
    stale_for: u32,
    legs: Vec<Leg>,
    /// The diamonds that the best leg so far leaves, and that leg.
    best: (u64, usize),
    rng: Rng,
}

/// Takes what it uses off `manoeuvres`, and gives up after `patience` of them without progress.
pub(super) fn search(task: &Task, manoeuvres: &mut u32, patience: u32, seed: u64, job: &JobControl) -> Attempt {
    let Task { start, reachability, .. } = *task;
    let mut search = Search {
        task,
        job,
        situations: Vec::new(),
        by_key: FxHashMap::default(),
        places: FxHashMap::default(),
        tries_by_place: Vec::new(),
        takings: reachability.takings(),
        rummage: Rummage::default(),
        settlings: FxHashMap::default(),
        least_burden: f32::MAX,
        stale_for: 0,
        legs: Vec::new(),
        best: (start.remaining, 0),
        rng: stream(seed, 0),
    };
    let mut run = Run::new(start.clone());
    Manoeuvre::Wait { seconds: FIRST_WAIT_SECONDS }.perform(&mut run);
    search.keep(run, None);
    for done in 0..*manoeuvres {
        *manoeuvres -= 1;
        if search.best.0 == 0
            || search.stale_for >= patience
            || search.legs.len() >= MOST_LEGS
            || job.should_stop()
            || search.try_one(start, done).is_none()
        {
            break;
        }
        search.stale_for += 1;
        if search.is_rummaging() {
            (0..BURSTS_A_MANOEUVRE).take_while(|_| !job.should_stop()).for_each(|_| search.rummage_once());
        }
    }
    let mut legs: Vec<&Leg> =
        std::iter::successors(search.legs.get(search.best.1), |leg| search.legs.get(leg.after?)).collect();
    legs.reverse();
    let inputs = to_replay(legs.iter().flat_map(|leg| leg.inputs.iter().copied()));
    Attempt { inputs, remaining: search.best.0, turns: legs.iter().filter_map(|leg| leg.turn).collect() }
}

impl Search<'_> {
    fn try_one(&mut self, start: &World, done: u32) -> Option<()> {
        /// Some levels must be steered from the first tick, before anybody has come to rest.
        const FROM_THE_VERY_START_EVERY: u32 = 100;
        let takes_turns = self.task.skills.teamwork == Teamwork::InTurns;
        if done % FROM_THE_VERY_START_EVERY == FROM_THE_VERY_START_EVERY - 1 && !takes_turns {
            let mut run = Run::new(start.clone());
            Manoeuvre::Flail { seed: done.into() }.perform(&mut run);
            self.job.spend(run.ticks());
            self.keep(run, None);
            return Some(());
        }
        let urgency = |it: &Situation| {
            it.burden
                * (it.tries + 1) as f32
                * (1.0 + it.snapshots[0].0.ticks() as f32 / PATIENCE_TICKS)
                * (1.0 + self.tries_by_place[it.place] as f32 / PATIENCE_WITH_A_PLACE)
        };
        let index = (0..self.situations.len())
            .min_by(|&a, &b| urgency(&self.situations[a]).total_cmp(&urgency(&self.situations[b])))?;
        let snapshots = &self.situations[index].snapshots;
        let pick = if self.rng.chance(CHANCE_OF_EARLIEST_SNAPSHOT) {
            0
        } else {
            self.rng.between(0, snapshots.len() as i32 - 1) as usize
        };
        let (world, leg) = snapshots[pick].clone();
        if self.is_rummaging() {
            self.note_moment(world.clone(), leg, self.situations[index].burden);
        }
        let mut run = Run::new(world);
        let foreseen = (!takes_turns).then(|| bide(&mut run, &mut self.rng)).flatten();
        let before = takes_turns.then(|| run.world.clone());
        if run.world.status() == Status::Won {
            self.keep(run, Some(leg));
            return Some(());
        }
        let is_hard = self.task.skills.widens_proposals && self.situations[index].tries >= TRIES_BEFORE_THINKING_HARD;
        let ideas = think(
            foreseen.as_ref().unwrap_or(&run.world),
            self.task.reachability,
            self.task.skills,
            is_hard,
            &mut self.rng,
        );
        let mut idea = self.choose(index, ideas);
        if takes_turns {
            keep_clear_of_edges(&mut idea.manoeuvre, &run.world);
            run.bystander = bystander_of(&idea.manoeuvre);
        }
        self.situations[index].tries += 1;
        self.tries_by_place[self.situations[index].place] += u32::from(self.task.skills.groups_situations);
        *self.situations[index].tried.entry(idea.expects).or_default() += 1;
        let is_done = idea.manoeuvre.perform(&mut run).is_some();
        self.job.spend(run.ticks());
        let is_repeatable =
            before.as_ref().is_none_or(|before| !is_fluke(&idea, before, &run.world, self.task.reachability));
        if is_done && is_repeatable || run.world.status() == Status::Won {
            let (index, turn) =
                (self.legs.len(), before.map(|before| Turn::new(self.task, idea.manoeuvre, &before, &run.world)));
            self.keep(run, Some(leg));
            self.legs[index].turn = turn;
        }
        Some(())
    }

    fn is_rummaging(&self) -> bool {
        self.task.skills.explores_at_random && self.stale_for >= MANOEUVRES_BEFORE_RUMMAGING
    }

    fn note_moment(&mut self, world: World, leg: usize, burden: f32) {
        let next = self.task.next_of(world.remaining).0;
        let distances = Who::BOTH.into_iter().flat_map(|who| {
            // Of a diamond that the survey gives to nobody, it knows nothing.
            let wanted = next & (self.takings[who as usize] | !self.takings[who.other() as usize]);
            let diamonds = world.diamonds().filter(move |(index, _)| wanted & bit(*index) != 0);
            diamonds.filter_map(|(_, at)| Some(world.bounds(who)?.centre().distance(at))).collect::<Vec<_>>()
        });
        let distance = distances.fold(ROOM_SIZE.x, f32::min);
        self.rummage.add(Moment { world, leg, burden, distance }, &mut self.rng);
    }

    fn rummage_once(&mut self) {
        let Some((run, from)) = self.rummage.burst(&mut self.rng) else { return };
        self.job.spend(run.ticks());
        let (after, has_taken, mut burden) = (Some(from.leg), run.world.remaining != from.world.remaining, from.burden);
        let key = self.task.key_of(&run.world);
        let is_on_floors = matches!(key.place, Place::OnFloors(_));
        if (has_taken || is_on_floors) && !self.by_key.contains_key(&key) {
            let settlings = self.settlings.entry(key).or_default();
            if *settlings < SETTLINGS_A_KEY {
                *settlings += 1;
                let mut settled = run.clone();
                Manoeuvre::Wait { seconds: 0.0 }.perform(&mut settled);
                self.keep(settled, after);
            }
        }
        if run.world.status() == Status::Playing && self.rummage.is_new(&run.world, self.task.next_of(key.remaining).0)
        {
            burden = if is_on_floors { self.task.burden(&key) } else { burden };
            self.note_moment(run.world, self.legs.len(), burden);
            self.legs.push(Leg { after, inputs: run.inputs, turn: None });
        }
    }

    /// The best variation of each idea takes part in a weighted draw.
    fn choose(&mut self, situation: usize, ideas: Vec<Idea>) -> Idea {
        let tried = &self.situations[situation].tried;
        let mut best: BTreeMap<Expectation, Idea> = BTreeMap::new();
        for mut idea in ideas {
            idea.cost += self.rng.span(0.0, COST_OF_A_TRY * tried.get(&idea.expects).copied().unwrap_or(0) as f32);
            if best.get(&idea.expects).is_none_or(|other| idea.cost < other.cost) {
                best.insert(idea.expects, idea);
            }
        }
        let weights: Vec<f32> = best.values().map(|idea| self.promise(&self.situations[situation], idea)).collect();
        let drawn = self.rng.weighted(&weights).unwrap_or(0);
        best.into_values().nth(drawn).expect("there is always the idea of flailing")
    }

    fn promise(&self, situation: &Situation, idea: &Idea) -> f32 {
        let expects = &idea.expects;
        let tries = situation.tried.get(expects).copied().unwrap_or(0) as f32;
        let place = match situation.key.place {
            Place::OnFloors(whereabouts) => Place::OnFloors(expects.applied_to(whereabouts)),
            roughly => roughly,
        };
        let flips = expects.family == Family::Vault;
        let key = Key {
            remaining: situation.key.remaining & !expects.diamonds,
            place,
            stall: expects.rides,
            circle_is_left: situation.key.circle_is_left.map(|left| left != flips),
            pushables: situation.key.pushables + i16::from(expects.family == Family::Push),
        };
        let is_known = self.by_key.contains_key(&key) || self.by_key.contains_key(&Key { circle_is_left: None, ..key });
        let gain = (situation.burden / self.task.burden(&key)).clamp(LEAST_GAIN, MOST_GAIN);
        let worth = if is_known { WORTH_OF_THE_KNOWN * gain.min(1.0) } else { gain * gain };
        let worth = if expects.family == Family::Flail { WORTH_OF_FLAILING } else { worth };

        worth * (LASTING_SHARE + 1.0 / ((1.0 + tries) * (1.0 + tries))) / (1.0 + idea.cost / HALVING_COST)
    }

    fn keep(&mut self, run: Run, after: Option<usize>) {
        let Run { world, inputs, .. } = run;
        let leg = self.legs.len();
        self.legs.push(Leg { after, inputs, turn: None });
        if world.remaining.count_ones() < self.best.0.count_ones() {
            self.best = (world.remaining, leg);
        }
        if world.status() != Status::Playing {
            return;
        }
        let key = self.task.key_of(&world);
        let Some(&index) = self.by_key.get(&key) else {
            let (place_key, count) = (self.task.place_of(key), self.places.len());
            let place = *self.places.entry(place_key).or_insert(count);
            self.tries_by_place.resize(self.places.len(), 0);
            return self.add_situation(Situation {
                place,
                key,
                snapshots: vec![(world, leg)],
                burden: self.task.burden(&key),
                tries: 0,
                tried: FxHashMap::default(),
            });
        };
        let snapshots = &mut self.situations[index].snapshots;
        if world.ticks() < snapshots[0].0.ticks() {
            snapshots.insert(0, (world, leg));
        } else {
            snapshots.insert(1, (world, leg));
        }
        snapshots.truncate(SNAPSHOTS_A_SITUATION);
    }

    /// When memory is full, it takes the place of the least promising.
    fn add_situation(&mut self, situation: Situation) {
        if situation.burden < self.least_burden {
            (self.least_burden, self.stale_for) = (situation.burden, 0);
        }
        let mut index = self.situations.len();
        let most = MOST_SNAPSHOT_BYTES / (SNAPSHOTS_A_SITUATION * situation.snapshots[0].0.bytes());
        if index < most.clamp(2, MOST_SITUATIONS) {
            self.by_key.insert(situation.key, index);
            return self.situations.push(situation);
        }
        index =
            (1..index).max_by(|&a, &b| self.situations[a].burden.total_cmp(&self.situations[b].burden)).unwrap_or(1);
        self.by_key.remove(&self.situations[index].key);
        self.by_key.insert(situation.key, index);
        self.situations[index] = situation;
    }
}
