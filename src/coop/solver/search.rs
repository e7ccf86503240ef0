//! Which situation to go on from, and with which idea.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::Attempt;
use super::ideas::{Expectation, Family, Idea, stall_of_rider, think};
use super::manoeuvre::Manoeuvre;
use super::pilot::{Run, to_replay};
use crate::base::job_control::JobControl;
use crate::base::portable::power;
use crate::base::seed::{Dice, Rng, stream};
use crate::base::simulation::{Simulation, Status, TICKS_PER_SECOND};
use crate::coop::sim::{Input, World};
use crate::coop::survey::{Survey, Whereabouts};

// A situation is tried this many times less often for each...
const DIAMOND_LEFT: f32 = 3.0;
const DIAMOND_OUT_OF_REACH: f32 = 40.0;
const MOVE_TO_NEXT_DIAMOND: f32 = 1.8;
/// ...or for being wedged or leaning somewhere.
const OFF_THE_FLOORS: f32 = 6.0;
/// It is tried half as often after this much play.
const PATIENCE_TICKS: f32 = 40.0 * TICKS_PER_SECOND as f32;

/// Past these counts, more make a situation no worse.
const MOST_DIAMONDS_OUT_OF_REACH: u32 = 3;
const MOST_MOVES_TO_NEXT_DIAMOND: u32 = 4;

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

const SNAPSHOTS_A_SITUATION: usize = 4;
/// Each snapshot takes some tens of kilobytes.
const MOST_SITUATIONS: usize = 2500;
const PLACE_GRAIN_PIXELS: f32 = 96.0;
/// A circle on a floor rolls about freely, so its place is this many times coarser.
const ROLLING_COARSENESS: f32 = 4.0;
/// Two characters whose feet are this nearly level share a floor.
const SAME_FLOOR_PIXELS: f32 = 8.0;

/// Worlds with the same key count as one situation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Key {
    remaining: u64,
    place: Place,
    stall: Option<u8>,
    /// On a shared floor, neither can simply pass the other.
    circle_is_left: Option<bool>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Place {
    OnFloors(Whereabouts),
    Roughly([i16; 4]),
}

struct Situation {
    key: Key,
    /// The earliest comes first. Each has its place among the legs.
    snapshots: Vec<(World, usize)>,
    /// How unpromising it is, apart from the time taken and the tries so far.
    burden: f32,
    tries: u32,
    tried: FxHashMap<Expectation, u32>,
}

/// The inputs of one manoeuvre.
struct Leg {
    after: Option<usize>,
    inputs: Vec<Input>,
}

struct Search<'a> {
    survey: &'a Survey,
    situations: Vec<Situation>,
    by_key: FxHashMap<Key, usize>,
    legs: Vec<Leg>,
    /// The diamonds that the best leg so far leaves, and that leg.
    best: (u64, usize),
    rng: Rng,
}

pub(super) fn search(start: &World, survey: &Survey, manoeuvres: u32, seed: u64, job: &JobControl) -> Attempt {
    let mut search = Search {
        survey,
        situations: Vec::new(),
        by_key: FxHashMap::default(),
        legs: Vec::new(),
        best: (start.remaining, 0),
        rng: stream(seed, 0),
    };
    let mut run = Run { world: start.clone(), inputs: Vec::new() };
    Manoeuvre::Wait { seconds: FIRST_WAIT_SECONDS }.perform(&mut run);
    search.keep(run, None);
    for done in 0..manoeuvres {
        if search.best.0 == 0 || job.should_stop() || search.try_one(start, done).is_none() {
            break;
        }
    }
    let mut legs: Vec<&Leg> =
        std::iter::successors(search.legs.get(search.best.1), |leg| search.legs.get(leg.after?)).collect();
    legs.reverse();
    Attempt { inputs: to_replay(legs.into_iter().flat_map(|leg| leg.inputs.iter().copied())), remaining: search.best.0 }
}

impl Search<'_> {
    fn try_one(&mut self, start: &World, done: u32) -> Option<()> {
        /// Some levels must be steered from the first tick, before anybody has come to rest.
        const FROM_THE_VERY_START_EVERY: u32 = 100;
        if done % FROM_THE_VERY_START_EVERY == FROM_THE_VERY_START_EVERY - 1 {
            let mut run = Run { world: start.clone(), inputs: Vec::new() };
            Manoeuvre::Flail { seed: done.into() }.perform(&mut run);
            self.keep(run, None);
            return Some(());
        }
        let urgency = |it: &Situation| {
            it.burden * (it.tries + 1) as f32 * (1.0 + it.snapshots[0].0.ticks() as f32 / PATIENCE_TICKS)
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
        let ideas = think(&world, self.survey, &mut self.rng);
        let idea = self.choose(index, ideas);
        self.situations[index].tries += 1;
        *self.situations[index].tried.entry(idea.expects).or_default() += 1;
        let mut run = Run { world, inputs: Vec::new() };
        if idea.manoeuvre.perform(&mut run).is_some() || run.world.status() == Status::Won {
            self.keep(run, Some(leg));
        }
        Some(())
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
        };
        let is_known = self.by_key.contains_key(&key) || self.by_key.contains_key(&Key { circle_is_left: None, ..key });
        let gain = (situation.burden / self.burden(&key)).clamp(LEAST_GAIN, MOST_GAIN);
        let worth = if is_known { WORTH_OF_THE_KNOWN * gain.min(1.0) } else { gain * gain };
        let worth = if expects.family == Family::Flail { WORTH_OF_FLAILING } else { worth };

        worth * (LASTING_SHARE + 1.0 / ((1.0 + tries) * (1.0 + tries))) / (1.0 + idea.cost / HALVING_COST)
    }

    fn burden(&self, key: &Key) -> f32 {
        let left = power(DIAMOND_LEFT, key.remaining.count_ones());
        let Place::OnFloors(whereabouts) = key.place else { return left * OFF_THE_FLOORS * MOVE_TO_NEXT_DIAMOND };
        if !self.survey.is_reliable || key.remaining == 0 {
            return left * MOVE_TO_NEXT_DIAMOND;
        }
        let (mut moves, mut within_reach) = (0, 0);
        for (targets, _) in self.survey.spread(whereabouts, true) {
            moves += u32::from(targets & key.remaining == 0);
            within_reach = targets;
        }
        // What is out of reach from the start as well says nothing about this situation.
        let lost = key.remaining & !within_reach & self.survey.targets_within_reach(self.survey.start, true);
        left * power(DIAMOND_OUT_OF_REACH, lost.count_ones().min(MOST_DIAMONDS_OUT_OF_REACH))
            * power(MOVE_TO_NEXT_DIAMOND, moves.min(MOST_MOVES_TO_NEXT_DIAMOND))
    }

    fn key_of(&self, world: &World) -> Key {
        let centres = [world.circle.map(|it| it.centre), world.rectangle.map(|it| it.shape.centre)];
        let roughly = || {
            let [circle, rectangle] = centres.map(|centre| centre.unwrap_or_default() / PLACE_GRAIN_PIXELS);
            let circle = if world.circle.is_some_and(|it| it.footing.is_some()) && world.lifts.is_empty() {
                circle / ROLLING_COARSENESS
            } else {
                circle
            };
            Place::Roughly([circle.x, circle.y, rectangle.x, rectangle.y].map(|part| part as i16))
        };
        let share_floor = world.circle.zip(world.rectangle).filter(|(circle, it)| {
            (circle.centre.y + circle.radius - it.shape.bounds().max.y).abs() < SAME_FLOOR_PIXELS
        });
        Key {
            remaining: world.remaining,
            place: self.survey.whereabouts(world).map_or_else(roughly, Place::OnFloors),
            stall: stall_of_rider(world),
            circle_is_left: share_floor.map(|(circle, rectangle)| circle.centre.x < rectangle.shape.centre.x),
        }
    }

    fn keep(&mut self, run: Run, after: Option<usize>) {
        let Run { world, inputs } = run;
        let leg = self.legs.len();
        self.legs.push(Leg { after, inputs });
        if world.remaining.count_ones() < self.best.0.count_ones() {
            self.best = (world.remaining, leg);
        }
        if world.status() != Status::Playing {
            return;
        }
        let key = self.key_of(&world);
        let Some(&index) = self.by_key.get(&key) else {
            return self.add_situation(Situation {
                key,
                snapshots: vec![(world, leg)],
                burden: self.burden(&key),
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
        let mut index = self.situations.len();
        if index < MOST_SITUATIONS {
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
