//! The progression algorithm: play a timeline, and put each part on the sweet's path as its event falls due.
//!
//! The paper tries each placement once. This version can also retry and backtrack. To drop a bad design early, it plays
//! variants beside the main run: mistimed runs, with one press early or late, must keep up, and ablations, which lack a
//! part or a press, must not.

use std::sync::Arc;

use levelsmith_core::geometry::Vec2;
use levelsmith_core::seed::{RandomDraws, Rng};
use levelsmith_core::simulation::{Simulation, Status};

use super::settings::Settings;
use crate::World;
use crate::generator::design::{Design, NOWHERE, Playback};
use crate::generator::placement::{
    CREATURE_FOOTPRINT, FLIGHT_AREA, PLACEMENT_AREA, PathPoint, anywhere, clearance, fits, is_inside, propose,
    tied_rope,
};
use crate::puzzle::{Part, Puzzle, round_point};
use crate::script::{Press, Script};
use crate::sim::parts::State;
use crate::sim::{Fidelity, MOUTH_REACH};
use crate::timeline::{Kind, Timeline};

const FIRST_EVENT_TICKS: [i32; 2] = [45, 85];
/// A part that catches the sweet holds it at least this long before the press, so that a person can react.
const MIN_HOLD_TICKS: u32 = 20;
const BOUNCE_LEAD_TICKS: u32 = 2;
const PROPOSALS_PER_PART: u32 = 24;
const MAX_TIED_ROPES: usize = 3;
const MAX_MISTIMED_DISTANCE: f32 = 2.8;
/// A mistimed run within this many tiles of the main run will end as that does, so it is dropped.
const MERGING_DISTANCE: f32 = 0.02;
const LATEST_ARRIVAL_TICKS: u32 = 40;

/// How often the progression algorithm retries, and what it checks along the way.
#[derive(Clone, Copy, Debug)]
pub(super) struct RetryPolicy {
    /// The retries for the first event. Later events get more before backtracking, because more work would be lost.
    pub retries: u32,
    /// The limit on tries for all events together.
    pub most_tries: u32,
    /// How far off the mistimed runs press. With 0, neither mistimed runs nor ablations are checked.
    pub slack_ticks: u32,
}

impl RetryPolicy {
    /// The paper's algorithm: no retries and no timing checks.
    pub const SINGLE_ATTEMPT: Self = Self { retries: 0, most_tries: u32::MAX, slack_ticks: 0 };
}

/// How far a failed attempt got, for the timeline's fitness.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Failure {
    /// The share of the events that were placed.
    pub progress: f32,
    /// The share of the tries that found no free place.
    pub overlap: f32,
}

/// A chain that is built up to some event of its timeline.
#[derive(Clone)]
struct PartialChain {
    main_run: Playback,
    mistimed_runs: Vec<Playback>,
    /// Runs that lack a part or a press, each with the index of that event. They are paused where they left the main
    /// run, because later parts may meet them.
    ablations: Vec<(usize, Playback)>,
    trail: Vec<Vec2>,
    /// The index of each event's part, once that is placed.
    parts: Vec<Option<usize>>,
}

/// The state of one attempt to lay out a timeline.
struct Progression<'a> {
    kinds: Vec<Kind>,
    /// The tick at which each event is due, followed by that of the feeding.
    due_ticks: Vec<u32>,
    settings: &'a Settings,
    policy: RetryPolicy,
    rng: &'a mut Rng,
    tries: u32,
    crowded_tries: u32,
    furthest: usize,
}

/// Builds a playable design, without stars or spikes, whose events happen at the timeline's times.
pub(super) fn lay_out(
    timeline: &Timeline,
    settings: &Settings,
    policy: RetryPolicy,
    rng: &mut Rng,
) -> Result<Design, Failure> {
    let mut due_ticks = vec![rng.between(FIRST_EVENT_TICKS[0], FIRST_EVENT_TICKS[1]) as u32];
    timeline.0.iter().for_each(|beat| due_ticks.push(due_ticks[due_ticks.len() - 1] + beat.ticks()));
    let mut it = Progression {
        kinds: timeline.kinds(),
        due_ticks,
        settings,
        policy,
        rng,
        tries: 0,
        crowded_tries: 0,
        furthest: 0,
    };
    let design = it.opening().and_then(|partial| it.lay_from(&partial, 0));
    let failure = Failure {
        progress: it.furthest as f32 / it.due_ticks.len() as f32,
        overlap: it.crowded_tries as f32 / it.tries.max(1) as f32,
    };
    design
        .map(|design| Design { puzzle: Puzzle { timeline: Some(timeline.clone()), ..design.puzzle }, ..design })
        .ok_or(failure)
}

impl PartialChain {
    fn runs(&mut self) -> impl Iterator<Item = &mut Playback> {
        self.mistimed_runs.iter_mut().chain(self.ablations.iter_mut().map(|(_, run)| run)).chain([&mut self.main_run])
    }
}

impl Progression<'_> {
    /// Places the sweet and whatever holds it from the start.
    fn opening(&mut self) -> Option<PartialChain> {
        (0..PROPOSALS_PER_PART).find_map(|_| {
            let (sweet, edition) = (round_point(anywhere(self.rng)), self.settings.edition);
            let mut puzzle = Puzzle { sweet, creature: NOWHERE, edition, ..Puzzle::default() };
            let mut parts = vec![None; self.kinds.len()];
            for (event, part) in self.first_holders(puzzle.sweet.into()) {
                let is_clear = puzzle.parts.iter().all(|other| other.at().distance(part.at()) > 2.0);
                (is_clear && is_inside(&PLACEMENT_AREA, part.at())).then_some(())?;
                parts[event] = Some(puzzle.parts.len());
                puzzle.parts.push(part);
            }
            let main_run = Playback { world: World::approximate(&puzzle), script: Script::default() };
            let ablation = |(event, part): (usize, &Option<usize>)| {
                Some((
                    event,
                    Playback {
                        world: World::without_part(&puzzle, Some((*part)?), Fidelity::Approximate),
                        ..main_run.clone()
                    },
                ))
            };
            let ablations = parts.iter().enumerate().filter_map(ablation).collect();
            Some(PartialChain {
                main_run,
                ablations,
                mistimed_runs: Vec::new(),
                trail: vec![puzzle.sweet.into()],
                parts,
            })
        })
    }

    /// Makes the parts that hold the sweet from the start, each with the index of its event.
    fn first_holders(&mut self, sweet: Vec2) -> Vec<(usize, Part)> {
        let Some(first) = self.kinds.iter().position(|&kind| kind != Kind::Cushion) else { return Vec::new() };
        match self.kinds[first] {
            Kind::Rope => {
                let mut events = vec![first];
                for event in (first + 1..self.kinds.len())
                    .take_while(|&event| matches!(self.kinds[event], Kind::Rope | Kind::Cushion))
                {
                    let is_tied = self.kinds[event] == Kind::Rope
                        && events.len() < MAX_TIED_ROPES
                        && self.rng.chance(self.settings.tie_chance);
                    events.extend(is_tied.then_some(event));
                }
                let hangs_straight =
                    events.len() == 1 && (first > 0 || self.settings.lesson.is_some() || self.rng.chance(0.4));
                let side = if hangs_straight { 0.0 } else { self.rng.one_of(&[-1.0, 1.0]) };
                let rope = |(place, event)| {
                    (event, tied_rope(sweet, if place == 0 { side } else { -side }, place == 2, self.rng))
                };
                events.into_iter().enumerate().map(rope).collect()
            }
            kind @ (Kind::Bubble | Kind::Rocket) if first == 0 || kind == Kind::Bubble => {
                let moment = PathPoint { at: sweet, velocity: Vec2::ZERO };
                Vec::from_iter(
                    propose(kind, moment, self.due_ticks[first], self.settings.swivels, self.rng)
                        .map(|part| (first, part)),
                )
            }
            _ => Vec::new(),
        }
    }

    /// Places the parts for this event and all later ones, and then the creature, with backtracking.
    fn lay_from(&mut self, partial: &PartialChain, event: usize) -> Option<Design> {
        self.furthest = self.furthest.max(event);
        let ahead = partial.main_run.look_ahead(self.due_ticks[event]);
        if event == self.kinds.len() {
            return self.place_creature(partial, &ahead);
        }
        if matches!(self.kinds[event], Kind::Bumper)
            && partial.main_run.world.ticks() + (ahead.len() as u32)
                < self.due_ticks[event].saturating_sub(BOUNCE_LEAD_TICKS)
        {
            return None;
        }
        // A part that is already there leaves nothing to try again.
        let tries = if partial.parts[event].is_some() { 1 } else { 1 + self.policy.retries * (2 + event as u32) / 2 };
        (0..tries).find_map(|_| {
            (self.tries < self.policy.most_tries).then(|| self.tries += 1)?;
            let next = self.with_parts_for(partial, event, &ahead)?;
            let next = self.played_through(next, event)?;
            self.lay_from(&next, event + 1)
        })
    }

    /// Adds the event's part. A sweet is best blown while something holds it, so bellows may also bring forward the
    /// rope or bubble that follows them.
    fn with_parts_for(&mut self, partial: &PartialChain, event: usize, ahead: &[PathPoint]) -> Option<PartialChain> {
        let next = (event..self.kinds.len()).find(|&next| self.kinds[next] != Kind::Cushion);
        let holder = next.filter(|&next| {
            next > event && partial.parts[next].is_none() && matches!(self.kinds[next], Kind::Rope | Kind::Bubble)
        });
        match holder.filter(|_| self.rng.chance(0.8)) {
            Some(holder) => {
                let partial = self.with_part(partial, holder, self.due_ticks[event], ahead)?;
                self.with_part(
                    &partial,
                    event,
                    self.due_ticks[event],
                    &partial.main_run.look_ahead(self.due_ticks[event]),
                )
            }
            None if partial.parts[event].is_some() => Some(partial.clone()),
            None => self.with_part(partial, event, self.due_ticks[event], ahead),
        }
    }

    fn with_part(
        &mut self,
        partial: &PartialChain,
        event: usize,
        due_tick: u32,
        ahead: &[PathPoint],
    ) -> Option<PartialChain> {
        let (kind, gap) = (self.kinds[event], due_tick.saturating_sub(partial.main_run.world.ticks()));
        // A rocket holds the sweet for ever, so it need only allow for the slack.
        let least_hold = if kind == Kind::Rocket { self.policy.slack_ticks + 4 } else { MIN_HOLD_TICKS };
        let (earliest, latest) = match kind {
            Kind::Cushion => (gap, gap),
            Kind::Bumper => (gap.saturating_sub(BOUNCE_LEAD_TICKS), gap.saturating_sub(BOUNCE_LEAD_TICKS)),
            _ => (
                (gap / 3).min(2 * MIN_HOLD_TICKS),
                (gap - least_hold.min(gap / 2)).min(ahead.len().saturating_sub(1) as u32),
            ),
        };
        ahead.get(earliest as usize)?;
        let part = (0..PROPOSALS_PER_PART).find_map(|_| {
            let moment = ahead[self.rng.between(earliest as i32, latest as i32) as usize];
            propose(kind, moment, due_tick, self.settings.swivels, self.rng)
                .filter(|&part| fits(part, &partial.main_run.world.puzzle, &partial.trail))
        });
        self.crowded_tries += u32::from(part.is_none());
        let (part, mut partial) = (part?, partial.clone());
        partial.parts[event] = Some(partial.main_run.world.states.len());
        partial.runs().for_each(|run| run.world.add(part));
        let mut ablation = partial.main_run.clone();
        ablation.world.states[partial.parts[event]?] = State::Spent;
        partial.ablations.push((event, ablation));
        Some(partial)
    }

    /// Plays up to and including the event. Fails unless the event happens, in the mistimed runs too.
    fn played_through(&self, mut partial: PartialChain, event: usize) -> Option<PartialChain> {
        let (part, is_bumper) = (partial.parts[event]?, self.kinds[event] == Kind::Bumper);
        let tick = self.due_ticks[event].max(partial.main_run.world.ticks());
        if !is_bumper {
            let ablation = (event, partial.main_run.clone());
            partial.runs().for_each(|run| run.script.0.push(Press { tick, part }));
            partial.ablations.push(ablation);
        }
        let PartialChain { main_run, mistimed_runs, ablations, trail, .. } = &mut partial;
        let (before, laid) = (main_run.world.clone(), trail.len());
        main_run.script.play(&mut main_run.world, tick + 1, |world| trail.push(world.sweet.at));
        (main_run.world.used == before.used | 1 << part && trail[laid..].iter().all(|&at| is_inside(&FLIGHT_AREA, at)))
            .then_some(())?;

        if self.policy.slack_ticks == 0 {
            return Some(partial);
        }
        // A rocket brings every run that it catches to one place, so an ablation would catch up there.
        if self.kinds[event] == Kind::Rocket {
            for (_, mut ablation) in ablations.extract_if(.., |(lacks, _)| *lacks < event) {
                ablation.play(tick + 1);
                (ablation.world.used >> part & 1 == 0).then_some(())?;
            }
        }

        // A mistimed run may reach a bumper a little later.
        let wanted = if is_bumper { before.used } else { main_run.world.used };
        for mistimed_run in mistimed_runs.iter_mut() {
            mistimed_run.play(tick + 1);
            let is_late = mistimed_run.script.0.iter().any(|press| press.tick > tick);
            let keeps_up = is_late || mistimed_run.world.used & wanted == wanted;
            (keeps_up && mistimed_run.world.sweet.at.distance(main_run.world.sweet.at) < MAX_MISTIMED_DISTANCE)
                .then_some(())?;
        }
        if self.kinds[event] == Kind::Rocket {
            mistimed_runs.retain(|mistimed_run| {
                mistimed_run.world.sweet.at.distance(main_run.world.sweet.at) > MERGING_DISTANCE
            });
        }
        if !is_bumper {
            let slack = self.policy.slack_ticks as i32;
            for shift in [-slack.min((tick - before.ticks()) as i32), slack] {
                let mut mistimed_run = Playback {
                    world: before.clone(),
                    script: main_run.script.mistimed(main_run.script.0.len() - 1, shift),
                };
                mistimed_run.play(tick + 1);
                (shift > 0 || mistimed_run.world.used == wanted).then(|| mistimed_runs.push(mistimed_run))?;
            }
        }
        Some(partial)
    }

    fn place_creature(&mut self, partial: &PartialChain, ahead: &[PathPoint]) -> Option<Design> {
        let due_tick = self.due_ticks[self.kinds.len()];
        let PathPoint { at, velocity } = *ahead.get(due_tick.saturating_sub(partial.main_run.world.ticks()) as usize)?;
        let creature = at + velocity.normalize_or_zero() * MOUTH_REACH * 0.6;
        let is_apart = partial.trail.iter().all(|point| point.distance(creature) > MOUTH_REACH + 0.5);
        (is_apart
            && is_inside(&PLACEMENT_AREA, creature)
            && clearance(&partial.main_run.world.puzzle, creature) > CREATURE_FOOTPRINT)
            .then_some(())?;
        let puzzle =
            Arc::new(Puzzle { creature: round_point(creature), ..Puzzle::clone(&partial.main_run.world.puzzle) });
        for mut run in partial.mistimed_runs.iter().cloned() {
            run.world.puzzle = Arc::clone(&puzzle);
            run.play(due_tick + LATEST_ARRIVAL_TICKS);
            (run.world.status() == Status::Won).then_some(())?;
        }
        let (design, end) = Design::replayed(&puzzle, &partial.main_run.script, due_tick + LATEST_ARRIVAL_TICKS)?;
        (end.used.count_ones() as usize == puzzle.parts.len()).then_some(design)
    }
}
