//! The search loop, which picks a situation to go on from and a candidate to try there.

use std::collections::BTreeMap;

use levelsmith_core::job_control::JobControl;
use levelsmith_core::seed::{RandomDraws, Rng, stream};
use levelsmith_core::simulation::{Simulation, Status, TICKS_PER_SECOND};
use rustc_hash::FxHashMap;

use super::candidates::{Candidate, Expectation, Family, propose};
use super::control::{Rollout, to_replay};
use super::exploration::{Explorer, SavedState};
use super::live::{Turn, bystander_of, is_fluke, keep_clear_of_edges};
use super::manoeuvre::Manoeuvre;
use super::problem::{Position, Problem, SituationKey};
use super::timing::wait_for_timed_mover;
use super::{Attempt, Teamwork};
use crate::reachability::bit;
use crate::room::{ROOM_SIZE, Who};
use crate::sim::{Input, World};

/// A situation is tried half as often after this much play.
const PATIENCE_TICKS: f32 = 40.0 * TICKS_PER_SECOND as f32;

// A candidate's share of the draw grows with the factor by which it lowers the penalty, within these limits.
const MIN_GAIN: f32 = 0.02;
const MAX_GAIN: f32 = 8.0;
/// The most that a candidate is worth if it leads to a known situation. A new situation that is as good is worth 1.
const WORTH_OF_THE_KNOWN: f32 = 0.03;
const WORTH_OF_FLAILING: f32 = 0.06;
/// A candidate that has often failed still keeps this share of its worth, since some need many tries.
const LASTING_SHARE: f32 = 0.02;
/// A candidate of this cost is drawn half as often as a free one.
const HALVING_COST: f32 = 12.0;
/// The weight of the random extra cost of a candidate move. The extra is up to this much for each earlier try of
/// candidates with the same expected outcome, so that the cheapest candidate is not always chosen.
const COST_OF_A_TRY: f32 = 2.0;
/// The chance of going on from a situation's earliest snapshot. Otherwise a random one is taken.
const CHANCE_OF_EARLIEST_SNAPSHOT: f32 = 0.5;
/// A first wait, which lets the characters settle where they start.
const FIRST_WAIT_SECONDS: f32 = 0.1;

/// Situations that differ only in diamonds that can wait are tried half as often after this many tries among them.
const PATIENCE_WITH_A_GROUP: f32 = 10.0;
/// After this many tries from a situation, more launches are drawn each time, since the easy ones are used up.
const TRIES_BEFORE_THOROUGH_PROPOSALS: u32 = 8;

/// After this many manoeuvres without progress, each manoeuvre is followed by some bursts of random exploration.
const MANOEUVRES_BEFORE_EXPLORING: u32 = 150;
const BURSTS_PER_MANOEUVRE: usize = 20;
/// A burst that seems to lead somewhere new is played out to rest, but only this often for any one situation.
const SETTLINGS_PER_KEY: u8 = 3;

const SNAPSHOTS_PER_SITUATION: usize = 4;
const MAX_SITUATIONS: usize = 2500;
/// The memory limit for snapshots. Fewer situations are kept where theirs could take more.
const MAX_SNAPSHOT_BYTES: usize = 100 << 20;
/// A search ends when it has this many segments. Together with the states that exploration has seen, they take about 60
/// MB.
const MAX_SEGMENTS: usize = 300_000;

/// A node of the search: a class of similar worlds at rest, with a few of them as snapshots.
struct Situation {
    key: SituationKey,
    /// Some worlds in this situation, the earliest first, each with the index of the segment that led to it.
    snapshots: Vec<(World, usize)>,
    /// How unpromising the situation is, apart from the time taken and the tries so far.
    penalty: f32,
    tries: u32,
    /// The index of the situation's group in `tries_by_group`.
    group: usize,
    tried: FxHashMap<Expectation, u32>,
}

/// The inputs of one manoeuvre or burst, and the index of the segment that they follow.
struct Segment {
    after: Option<usize>,
    inputs: Vec<Input>,
    /// The segment as a turn of a plan, if the characters take turns.
    turn: Option<Turn>,
}

/// The state of one search.
struct Search<'a> {
    problem: &'a Problem<'a>,
    job: &'a JobControl,
    situations: Vec<Situation>,
    by_key: FxHashMap<SituationKey, usize>,
    /// The index of each group, by a key that leaves out the diamonds that can wait.
    groups: FxHashMap<SituationKey, usize>,
    tries_by_group: Vec<u32>,
    /// The diamonds that each character can take according to the analysis, indexed by [`Who`].
    takeable_by: [u64; 2],
    explorer: Explorer,
    settlings: FxHashMap<SituationKey, u8>,
    /// The least penalty so far.
    least_penalty: f32,
    /// The number of manoeuvres since the least penalty was found.
    stale_for: u32,
    segments: Vec<Segment>,
    /// The diamonds that the best segment so far leaves, and that segment's index.
    best: (u64, usize),
    rng: Rng,
}

/// Runs one search. It subtracts what it uses from `manoeuvres`, and gives up after `patience` of them without
/// progress.
pub(super) fn search(problem: &Problem, manoeuvres: &mut u32, patience: u32, seed: u64, job: &JobControl) -> Attempt {
    let Problem { start, reachability, .. } = *problem;
    let mut search = Search {
        problem,
        job,
        situations: Vec::new(),
        by_key: FxHashMap::default(),
        groups: FxHashMap::default(),
        tries_by_group: Vec::new(),
        takeable_by: reachability.takeable_by(),
        explorer: Explorer::default(),
        settlings: FxHashMap::default(),
        least_penalty: f32::MAX,
        stale_for: 0,
        segments: Vec::new(),
        best: (start.remaining, 0),
        rng: stream(seed, 0),
    };
    let mut rollout = Rollout::new(start.clone());
    Manoeuvre::Wait { seconds: FIRST_WAIT_SECONDS }.perform(&mut rollout);
    search.keep(rollout, None);
    for done in 0..*manoeuvres {
        *manoeuvres -= 1;
        if search.best.0 == 0
            || search.stale_for >= patience
            || search.segments.len() >= MAX_SEGMENTS
            || job.should_stop()
            || search.try_one(start, done).is_none()
        {
            break;
        }
        search.stale_for += 1;
        if search.is_exploring() {
            (0..BURSTS_PER_MANOEUVRE).take_while(|_| !job.should_stop()).for_each(|_| search.explore_once());
        }
    }
    let mut segments: Vec<&Segment> =
        std::iter::successors(search.segments.get(search.best.1), |segment| search.segments.get(segment.after?))
            .collect();
    segments.reverse();
    let inputs = to_replay(segments.iter().flat_map(|segment| segment.inputs.iter().copied()));
    Attempt { inputs, remaining: search.best.0, turns: segments.iter().filter_map(|segment| segment.turn).collect() }
}

impl Search<'_> {
    fn try_one(&mut self, start: &World, done: u32) -> Option<()> {
        /// One try in this many starts from the first tick. Some levels must be steered before anybody has come to
        /// rest.
        const FROM_THE_VERY_START_EVERY: u32 = 100;
        let takes_turns = self.problem.moveset.teamwork == Teamwork::InTurns;
        if done % FROM_THE_VERY_START_EVERY == FROM_THE_VERY_START_EVERY - 1 && !takes_turns {
            let mut rollout = Rollout::new(start.clone());
            Manoeuvre::Flail { seed: done.into() }.perform(&mut rollout);
            self.job.spend(rollout.ticks());
            self.keep(rollout, None);
            return Some(());
        }
        let urgency = |it: &Situation| {
            it.penalty
                * (it.tries + 1) as f32
                * (1.0 + it.snapshots[0].0.ticks() as f32 / PATIENCE_TICKS)
                * (1.0 + self.tries_by_group[it.group] as f32 / PATIENCE_WITH_A_GROUP)
        };
        let index = (0..self.situations.len())
            .min_by(|&a, &b| urgency(&self.situations[a]).total_cmp(&urgency(&self.situations[b])))?;
        let snapshots = &self.situations[index].snapshots;
        let pick = if self.rng.chance(CHANCE_OF_EARLIEST_SNAPSHOT) {
            0
        } else {
            self.rng.between(0, snapshots.len() as i32 - 1) as usize
        };
        let (world, segment) = snapshots[pick].clone();
        if self.is_exploring() {
            self.archive_state(world.clone(), segment, self.situations[index].penalty);
        }
        let mut rollout = Rollout::new(world);
        let foreseen = (!takes_turns).then(|| wait_for_timed_mover(&mut rollout, &mut self.rng)).flatten();
        let before = takes_turns.then(|| rollout.world.clone());
        if rollout.world.status() == Status::Won {
            self.keep(rollout, Some(segment));
            return Some(());
        }
        let is_thorough =
            self.problem.moveset.widens_proposals && self.situations[index].tries >= TRIES_BEFORE_THOROUGH_PROPOSALS;
        let candidates = propose(
            foreseen.as_ref().unwrap_or(&rollout.world),
            self.problem.reachability,
            self.problem.moveset,
            is_thorough,
            &mut self.rng,
        );
        let mut candidate = self.choose(index, candidates);
        if takes_turns {
            keep_clear_of_edges(&mut candidate.manoeuvre, &rollout.world);
            rollout.bystander = bystander_of(&candidate.manoeuvre);
        }
        self.situations[index].tries += 1;
        self.tries_by_group[self.situations[index].group] += u32::from(self.problem.moveset.groups_situations);
        *self.situations[index].tried.entry(candidate.expects).or_default() += 1;
        let is_done = candidate.manoeuvre.perform(&mut rollout).is_some();
        self.job.spend(rollout.ticks());
        let is_repeatable = before
            .as_ref()
            .is_none_or(|before| !is_fluke(&candidate, before, &rollout.world, self.problem.reachability));
        if is_done && is_repeatable || rollout.world.status() == Status::Won {
            let (index, turn) = (
                self.segments.len(),
                before.map(|before| Turn::new(self.problem, candidate.manoeuvre, &before, &rollout.world)),
            );
            self.keep(rollout, Some(segment));
            self.segments[index].turn = turn;
        }
        Some(())
    }

    fn is_exploring(&self) -> bool {
        self.problem.moveset.explores_at_random && self.stale_for >= MANOEUVRES_BEFORE_EXPLORING
    }

    fn archive_state(&mut self, world: World, segment: usize, penalty: f32) {
        let next = self.problem.next_of(world.remaining).0;
        let distances = Who::BOTH.into_iter().flat_map(|who| {
            // A diamond that the analysis gives to nobody may be for either character.
            let wanted = next & (self.takeable_by[who as usize] | !self.takeable_by[who.other() as usize]);
            let diamonds = world.diamonds().filter(move |(index, _)| wanted & bit(*index) != 0);
            diamonds.filter_map(|(_, at)| Some(world.bounds(who)?.centre().distance(at))).collect::<Vec<_>>()
        });
        let distance = distances.fold(ROOM_SIZE.x, f32::min);
        self.explorer.add(SavedState { world, segment, penalty, distance }, &mut self.rng);
    }

    fn explore_once(&mut self) {
        let Some((rollout, from)) = self.explorer.burst(&mut self.rng) else { return };
        self.job.spend(rollout.ticks());
        let (after, has_taken, mut penalty) =
            (Some(from.segment), rollout.world.remaining != from.world.remaining, from.penalty);
        let key = self.problem.key_of(&rollout.world);
        let is_on_floors = matches!(key.position, Position::OnFloors(_));
        if (has_taken || is_on_floors) && !self.by_key.contains_key(&key) {
            let settlings = self.settlings.entry(key).or_default();
            if *settlings < SETTLINGS_PER_KEY {
                *settlings += 1;
                let mut settled = rollout.clone();
                Manoeuvre::Wait { seconds: 0.0 }.perform(&mut settled);
                self.keep(settled, after);
            }
        }
        if rollout.world.status() == Status::Playing
            && self.explorer.is_new(&rollout.world, self.problem.next_of(key.remaining).0)
        {
            penalty = if is_on_floors { self.problem.penalty(&key) } else { penalty };
            self.archive_state(rollout.world, self.segments.len(), penalty);
            self.segments.push(Segment { after, inputs: rollout.inputs, turn: None });
        }
    }

    /// Picks a candidate by a weighted draw among the best variation of each expectation.
    fn choose(&mut self, situation: usize, candidates: Vec<Candidate>) -> Candidate {
        let tried = &self.situations[situation].tried;
        let mut best: BTreeMap<Expectation, Candidate> = BTreeMap::new();
        for mut candidate in candidates {
            candidate.cost +=
                self.rng.span(0.0, COST_OF_A_TRY * tried.get(&candidate.expects).copied().unwrap_or(0) as f32);
            if best.get(&candidate.expects).is_none_or(|other| candidate.cost < other.cost) {
                best.insert(candidate.expects, candidate);
            }
        }
        let weights: Vec<f32> =
            best.values().map(|candidate| self.promise(&self.situations[situation], candidate)).collect();
        let drawn = self.rng.weighted(&weights).unwrap_or(0);
        best.into_values().nth(drawn).expect("there is always a candidate that flails or waits")
    }

    fn promise(&self, situation: &Situation, candidate: &Candidate) -> f32 {
        let expects = &candidate.expects;
        let tries = situation.tried.get(expects).copied().unwrap_or(0) as f32;
        let position = match situation.key.position {
            Position::OnFloors(whereabouts) => Position::OnFloors(expects.applied_to(whereabouts)),
            roughly => roughly,
        };
        let flips = expects.family == Family::Vault;
        let key = SituationKey {
            remaining: situation.key.remaining & !expects.diamonds,
            position,
            compartment: expects.rides,
            circle_is_left: situation.key.circle_is_left.map(|left| left != flips),
            pushables: situation.key.pushables + i16::from(expects.family == Family::Push),
        };
        let is_known =
            self.by_key.contains_key(&key) || self.by_key.contains_key(&SituationKey { circle_is_left: None, ..key });
        let gain = (situation.penalty / self.problem.penalty(&key)).clamp(MIN_GAIN, MAX_GAIN);
        let worth = if is_known { WORTH_OF_THE_KNOWN * gain.min(1.0) } else { gain * gain };
        let worth = if expects.family == Family::Flail { WORTH_OF_FLAILING } else { worth };

        worth * (LASTING_SHARE + 1.0 / ((1.0 + tries) * (1.0 + tries))) / (1.0 + candidate.cost / HALVING_COST)
    }

    fn keep(&mut self, rollout: Rollout, after: Option<usize>) {
        let Rollout { world, inputs, .. } = rollout;
        let segment = self.segments.len();
        self.segments.push(Segment { after, inputs, turn: None });
        if world.remaining.count_ones() < self.best.0.count_ones() {
            self.best = (world.remaining, segment);
        }
        if world.status() != Status::Playing {
            return;
        }
        let key = self.problem.key_of(&world);
        let Some(&index) = self.by_key.get(&key) else {
            let (group_key, count) = (self.problem.group_of(key), self.groups.len());
            let group = *self.groups.entry(group_key).or_insert(count);
            self.tries_by_group.resize(self.groups.len(), 0);
            return self.add_situation(Situation {
                group,
                key,
                snapshots: vec![(world, segment)],
                penalty: self.problem.penalty(&key),
                tries: 0,
                tried: FxHashMap::default(),
            });
        };
        let snapshots = &mut self.situations[index].snapshots;
        if world.ticks() < snapshots[0].0.ticks() {
            snapshots.insert(0, (world, segment));
        } else {
            snapshots.insert(1, (world, segment));
        }
        snapshots.truncate(SNAPSHOTS_PER_SITUATION);
    }

    /// Adds a situation. When memory is full, it replaces the least promising one.
    fn add_situation(&mut self, situation: Situation) {
        if situation.penalty < self.least_penalty {
            (self.least_penalty, self.stale_for) = (situation.penalty, 0);
        }
        let mut index = self.situations.len();
        let most = MAX_SNAPSHOT_BYTES / (SNAPSHOTS_PER_SITUATION * situation.snapshots[0].0.bytes());
        if index < most.clamp(2, MAX_SITUATIONS) {
            self.by_key.insert(situation.key, index);
            return self.situations.push(situation);
        }
        index =
            (1..index).max_by(|&a, &b| self.situations[a].penalty.total_cmp(&self.situations[b].penalty)).unwrap_or(1);
        self.by_key.remove(&self.situations[index].key);
        self.by_key.insert(situation.key, index);
        self.situations[index] = situation;
    }
}
