//! The solver: random play that restarts from the most promising states met so far. It searches with the approximate
//! physics, and a win counts only once the real simulation agrees.

use arrayvec::ArrayVec;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::portable::power;
use levelsmith_core::seed::{RandomDraws, Rng, stream};
use levelsmith_core::simulation::{Simulation, Status};
use rustc_hash::FxHashMap;

use super::World;
use super::puzzle::{MAX_PARTS, Puzzle};
use super::script::{Press, Script};

/// The default budget, which is about a minute's work.
pub(crate) const MAX_TICKS: u64 = 500_000_000;
/// How much longer the solver looks for a win with all stars, once it has a win without them.
const TICKS_FOR_MORE_STARS: u64 = 10_000_000;
const LONGEST_PLAY_TICKS: u32 = 420;
/// The random player picks one of these as the longest wait before its next press.
const WAITS_TICKS: [i32; 3] = [50, 110, 260];
/// The longest that the random player waits before it looks again, when no button is useful.
const LONGEST_LOOK_TICKS: i32 = 24;
const SNAPSHOTS_PER_GROUP: usize = 24;
/// Once a search's snapshots take this much memory, it only replaces them.
const MAX_BYTES: usize = 96 << 20;
/// A group gets this many times the tries of one that has met one part or star fewer.
const PROGRESS_WEIGHT: f32 = 2.2;

/// A state that the search can restart from, with the presses that led to it.
#[derive(Clone)]
struct Snapshot {
    world: World,
    script: Script,
}

/// A sample of the snapshots that have met and used the same parts and taken the same stars.
struct Group {
    snapshots: Vec<Snapshot>,
    /// How many snapshots have been offered to the group.
    arrivals: i32,
    /// The group's weight when the search picks where to restart.
    promise: f32,
    tries: u32,
}

/// A search by random play from remembered snapshots.
pub(super) struct RandomSearch {
    groups: Vec<Group>,
    /// The index of each group, by its parts met, parts used and stars taken.
    places: FxHashMap<(u16, u16, u8), usize>,
    rng: Rng,
    most_presses: usize,
    bytes: usize,
    /// The number of ticks simulated so far.
    pub ticks: u64,
}

impl RandomSearch {
    pub fn new(puzzle: &Puzzle, seed: u64) -> Self {
        Self::at(&World::approximate(puzzle), seed)
    }

    /// Starts a search from a world that uses the approximate physics.
    pub fn at(approximate: &World, seed: u64) -> Self {
        let mut search = Self {
            groups: Vec::new(),
            places: FxHashMap::default(),
            rng: stream(seed, 0),
            most_presses: usize::MAX,
            bytes: 0,
            ticks: 0,
        };
        search.remember(approximate, &Script::default());
        search
    }

    /// Limits the search to scripts with at most this many presses.
    pub fn with_at_most(self, presses: usize) -> Self {
        Self { most_presses: presses, ..self }
    }

    /// Offers a snapshot to its group, which keeps a uniform sample of all that were offered.
    pub fn remember(&mut self, world: &World, script: &Script) {
        if script.0.len() > self.most_presses {
            return;
        }
        let (key, is_full) = ((world.met, world.used, world.stars), self.bytes > MAX_BYTES);
        if is_full && !self.places.contains_key(&key) {
            return;
        }
        let place = *self.places.entry(key).or_insert(self.groups.len());
        if place == self.groups.len() {
            let promise = power(PROGRESS_WEIGHT, world.met.count_ones() + world.stars_taken());
            self.groups.push(Group { snapshots: Vec::new(), arrivals: 0, promise, tries: 0 });
        }
        let group = &mut self.groups[place];
        let slot = self.rng.between(0, group.arrivals) as usize;
        group.arrivals += 1;
        if group.snapshots.len() < SNAPSHOTS_PER_GROUP && !is_full {
            self.bytes += size_of::<Snapshot>() + size_of_val(&script.0[..]);
            group.snapshots.push(Snapshot { world: world.clone(), script: script.clone() });
        } else if let Some(snapshot) = group.snapshots.get_mut(slot) {
            *snapshot = Snapshot { world: world.clone(), script: script.clone() };
        }
    }

    /// Plays on at random from one snapshot, and returns the result if it is a win. With `evenly`, groups that have
    /// made more progress get no extra tries.
    pub fn explore(&mut self, evenly: bool) -> Option<(World, Script)> {
        let claim = |group: &Group| if evenly { 1.0 } else { group.promise } / (1 + group.tries) as f32;
        let group = self.groups.iter_mut().max_by(|a, b| claim(a).total_cmp(&claim(b)))?;
        group.tries += 1;
        let Snapshot { mut world, mut script } =
            group.snapshots[self.rng.between(0, group.snapshots.len() as i32 - 1) as usize].clone();
        let (until, mut player) = (world.ticks() + LONGEST_PLAY_TICKS, RandomPlayer::default());
        while world.status() == Status::Playing && world.ticks() < until {
            let before = (world.met, world.used, world.stars);
            if script.0.len() < self.most_presses {
                script.0.extend(player.step(&mut world, &mut self.rng));
            } else {
                world.step(Default::default());
            }
            self.ticks += 1;
            if before != (world.met, world.used, world.stars) && world.status() == Status::Playing {
                self.remember(&world, &script);
            }
        }
        (world.status() == Status::Won).then_some((world, script))
    }
}

/// A player that presses only useful buttons, at random times.
#[derive(Default)]
pub(super) struct RandomPlayer {
    next_press_tick: Option<u32>,
}

impl RandomPlayer {
    /// Steps the world by one tick, and returns the press that was made in it, if any.
    pub fn step(&mut self, world: &mut World, rng: &mut Rng) -> Option<Press> {
        let tick = world.ticks();
        let due = *self.next_press_tick.get_or_insert_with(|| {
            let longest = rng.one_of(&WAITS_TICKS);
            tick + rng.between(1, longest) as u32
        });
        let mut press = None;
        if tick >= due {
            let parts: ArrayVec<usize, MAX_PARTS> = world.useful_parts().collect();
            press = (!parts.is_empty()).then(|| Press { tick, part: rng.one_of(&parts) });
            self.next_press_tick = parts.is_empty().then(|| tick + rng.between(1, LONGEST_LOOK_TICKS) as u32);
        }
        world.step(press.map(|press| world.button_of(press.part)).unwrap_or_default());
        press
    }
}

/// Searches for a win. Returns the one with the most stars, or else fails with the presses that got furthest.
pub fn solve(puzzle: &Puzzle, mut most_ticks: u64, job: &JobControl) -> Result<Script, Script> {
    let (mut search, mut best) = (RandomSearch::new(puzzle, 0), None::<(u32, Script)>);
    while search.ticks < most_ticks && !job.should_stop() {
        let beats_best = |world: &World| best.as_ref().is_none_or(|best| best.0 < world.stars_taken());
        let (before, found) = (search.ticks, search.explore(false));
        if !job.spend((search.ticks - before) as usize) {
            break;
        }
        let Some((_, script)) = found.filter(|(world, _)| beats_best(world)) else { continue };
        let world = script.outcome(World::new(puzzle), u32::MAX);
        job.spend(world.ticks() as usize);
        if world.status() != Status::Won || !beats_best(&world) {
            continue;
        }
        if world.stars_taken() as usize == puzzle.stars.len() {
            return Ok(script);
        }
        most_ticks = most_ticks.min(search.ticks + TICKS_FOR_MORE_STARS);
        best = Some((world.stars_taken(), script));
    }
    let furthest = search.groups.iter().max_by(|a, b| a.promise.total_cmp(&b.promise));
    best.map(|(_, script)| script)
        .ok_or_else(|| furthest.map(|group| group.snapshots[0].script.clone()).unwrap_or_default())
}
