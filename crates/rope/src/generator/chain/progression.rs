//! The progression algorithm: play a timeline, and put each part on the sweet's path as its event falls due.
//!
//! The paper tries each placing once. We may also try again and step back, and play other runs beside the true one, so
//! that a bad design is dropped at once: shadows, with one press early or late, must keep up, and cheats, which lack a
//! part or a press, must not.

use std::sync::Arc;

use levelsmith_core::geometry::Vec2;
use levelsmith_core::seed::{Dice, Rng};
use levelsmith_core::simulation::{Simulation, Status};

use super::settings::Settings;
use crate::World;
use crate::generator::placing::{
    AIRSPACE, CREATURE_FOOTPRINT, Moment, STANDING_ROOM, anywhere, clearance, fits, is_inside, propose, tied_rope,
};
use crate::generator::run::{Design, NOWHERE, Run};
use crate::puzzle::{Part, Puzzle, tidy};
use crate::script::{Press, Script};
use crate::sim::parts::State;
use crate::sim::{Fidelity, MOUTH_REACH};
use crate::timeline::{Kind, Timeline};

const FIRST_EVENT_TICKS: [i32; 2] = [45, 85];
/// A part that catches the sweet has it this long before it is due, so that a person can react.
const LEAST_HOLD_TICKS: u32 = 20;
const BOUNCE_LEAD_TICKS: u32 = 2;
const PROPOSALS_A_PLACING: u32 = 24;
const MOST_TIED_ROPES: usize = 3;
const MOST_SHADOW_DISTANCE: f32 = 2.8;
/// A shadow this near the true run will fare as it does.
const MERGING_DISTANCE: f32 = 0.02;
const LATEST_ARRIVAL_TICKS: u32 = 40;

/// How hard the algorithm tries.
#[derive(Clone, Copy, Debug)]
pub(super) struct Care {
    /// Of the first event. Later ones get more before it steps back, as they have more to lose.
    pub retries: u32,
    /// Of all events together.
    pub most_tries: u32,
    /// Shadows are this far off; with 0 there are none, and no cheats.
    pub slack_ticks: u32,
}

impl Care {
    pub const SINGLE_ATTEMPT: Self = Self { retries: 0, most_tries: u32::MAX, slack_ticks: 0 };
}

/// Why no design came of it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Failure {
    /// The share of the events that were laid.
    pub progress: f32,
    /// The share of the tries that found no free place.
    pub overlap: f32,
}

#[derive(Clone)]
struct Draft {
    lead: Run,
    shadows: Vec<Run>,
    /// Each with the event that it goes without. They wait where they left the true run, as later parts may meet them.
    cheats: Vec<(usize, Run)>,
    trail: Vec<Vec2>,
    /// For each event, its part, once that is placed.
    parts: Vec<Option<usize>>,
}

struct Progression<'a> {
    kinds: Vec<Kind>,
    /// For each event, and then for the feeding.
    due_ticks: Vec<u32>,
    settings: &'a Settings,
    care: Care,
    rng: &'a mut Rng,
    tries: u32,
    crowded_tries: u32,
    furthest: usize,
}

pub(super) fn progress(timeline: &Timeline, settings: &Settings, care: Care, rng: &mut Rng) -> Result<Design, Failure> {
    let mut due_ticks = vec![rng.between(FIRST_EVENT_TICKS[0], FIRST_EVENT_TICKS[1]) as u32];
    timeline.0.iter().for_each(|beat| due_ticks.push(due_ticks[due_ticks.len() - 1] + beat.ticks()));
    let mut it = Progression {
        kinds: timeline.kinds(),
        due_ticks,
        settings,
        care,
        rng,
        tries: 0,
        crowded_tries: 0,
        furthest: 0,
    };
    let design = it.opening().and_then(|draft| it.lay_from(&draft, 0));
    let failure = Failure {
        progress: it.furthest as f32 / it.due_ticks.len() as f32,
        overlap: it.crowded_tries as f32 / it.tries.max(1) as f32,
    };
    design
        .map(|design| Design { puzzle: Puzzle { timeline: Some(timeline.clone()), ..design.puzzle }, ..design })
        .ok_or(failure)
}

impl Draft {
    fn runs(&mut self) -> impl Iterator<Item = &mut Run> {
        self.shadows.iter_mut().chain(self.cheats.iter_mut().map(|(_, run)| run)).chain([&mut self.lead])
    }
}

impl Progression<'_> {
    /// The sweet, and whatever holds it from the start.
    fn opening(&mut self) -> Option<Draft> {
        (0..PROPOSALS_A_PLACING).find_map(|_| {
            let (sweet, edition) = (tidy(anywhere(self.rng)), self.settings.edition);
            let mut puzzle = Puzzle { sweet, creature: NOWHERE, edition, ..Puzzle::default() };
            let mut parts = vec![None; self.kinds.len()];
            for (event, part) in self.first_holders(puzzle.sweet.into()) {
                let is_clear = puzzle.parts.iter().all(|other| other.at().distance(part.at()) > 2.0);
                (is_clear && is_inside(&STANDING_ROOM, part.at())).then_some(())?;
                parts[event] = Some(puzzle.parts.len());
                puzzle.parts.push(part);
            }
            let lead = Run { world: World::sketch(&puzzle), script: Script::default() };
            let cheat = |(event, part): (usize, &Option<usize>)| {
                Some((event, Run { world: World::lacking(&puzzle, Some((*part)?), Fidelity::Sketch), ..lead.clone() }))
            };
            let cheats = parts.iter().enumerate().filter_map(cheat).collect();
            Some(Draft { lead, cheats, shadows: Vec::new(), trail: vec![puzzle.sweet.into()], parts })
        })
    }

    /// Each with its event.
    fn first_holders(&mut self, sweet: Vec2) -> Vec<(usize, Part)> {
        let Some(first) = self.kinds.iter().position(|&kind| kind != Kind::Cushion) else { return Vec::new() };
        match self.kinds[first] {
            Kind::Rope => {
                let mut events = vec![first];
                for event in (first + 1..self.kinds.len())
                    .take_while(|&event| matches!(self.kinds[event], Kind::Rope | Kind::Cushion))
                {
                    let is_tied = self.kinds[event] == Kind::Rope
                        && events.len() < MOST_TIED_ROPES
                        && self.rng.chance(self.settings.tying);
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
                let moment = Moment { at: sweet, velocity: Vec2::ZERO };
                Vec::from_iter(
                    propose(kind, moment, self.due_ticks[first], self.settings.swivels, self.rng)
                        .map(|part| (first, part)),
                )
            }
            _ => Vec::new(),
        }
    }

    fn lay_from(&mut self, draft: &Draft, event: usize) -> Option<Design> {
        self.furthest = self.furthest.max(event);
        let ahead = draft.lead.look_ahead(self.due_ticks[event]);
        if event == self.kinds.len() {
            return self.seat_creature(draft, &ahead);
        }
        if matches!(self.kinds[event], Kind::Bumper)
            && draft.lead.world.ticks() + (ahead.len() as u32) < self.due_ticks[event].saturating_sub(BOUNCE_LEAD_TICKS)
        {
            return None;
        }
        // A part that is already there leaves nothing to try again.
        let tries = if draft.parts[event].is_some() { 1 } else { 1 + self.care.retries * (2 + event as u32) / 2 };
        (0..tries).find_map(|_| {
            (self.tries < self.care.most_tries).then(|| self.tries += 1)?;
            let next = self.with_parts_for(draft, event, &ahead)?;
            let next = self.played_through(next, event)?;
            self.lay_from(&next, event + 1)
        })
    }

    /// A sweet is best blown while something holds it, so a cushion may bring forward the rope or bubble that follows.
    fn with_parts_for(&mut self, draft: &Draft, event: usize, ahead: &[Moment]) -> Option<Draft> {
        let next = (event..self.kinds.len()).find(|&next| self.kinds[next] != Kind::Cushion);
        let holder = next.filter(|&next| {
            next > event && draft.parts[next].is_none() && matches!(self.kinds[next], Kind::Rope | Kind::Bubble)
        });
        match holder.filter(|_| self.rng.chance(0.8)) {
            Some(holder) => {
                let draft = self.with_part(draft, holder, self.due_ticks[event], ahead)?;
                self.with_part(&draft, event, self.due_ticks[event], &draft.lead.look_ahead(self.due_ticks[event]))
            }
            None if draft.parts[event].is_some() => Some(draft.clone()),
            None => self.with_part(draft, event, self.due_ticks[event], ahead),
        }
    }

    fn with_part(&mut self, draft: &Draft, event: usize, due_tick: u32, ahead: &[Moment]) -> Option<Draft> {
        let (kind, gap) = (self.kinds[event], due_tick.saturating_sub(draft.lead.world.ticks()));
        // A rocket waits for ever, so it need only allow for the slack.
        let least_hold = if kind == Kind::Rocket { self.care.slack_ticks + 4 } else { LEAST_HOLD_TICKS };
        let (earliest, latest) = match kind {
            Kind::Cushion => (gap, gap),
            Kind::Bumper => (gap.saturating_sub(BOUNCE_LEAD_TICKS), gap.saturating_sub(BOUNCE_LEAD_TICKS)),
            _ => (
                (gap / 3).min(2 * LEAST_HOLD_TICKS),
                (gap - least_hold.min(gap / 2)).min(ahead.len().saturating_sub(1) as u32),
            ),
        };
        ahead.get(earliest as usize)?;
        let part = (0..PROPOSALS_A_PLACING).find_map(|_| {
            let moment = ahead[self.rng.between(earliest as i32, latest as i32) as usize];
            propose(kind, moment, due_tick, self.settings.swivels, self.rng)
                .filter(|&part| fits(part, &draft.lead.world.puzzle, &draft.trail))
        });
        self.crowded_tries += u32::from(part.is_none());
        let (part, mut draft) = (part?, draft.clone());
        draft.parts[event] = Some(draft.lead.world.states.len());
        draft.runs().for_each(|run| run.world.add(part));
        let mut cheat = draft.lead.clone();
        cheat.world.states[draft.parts[event]?] = State::Spent;
        draft.cheats.push((event, cheat));
        Some(draft)
    }

    /// Up to and including the event, if that then happens, and to the shadows too.
    fn played_through(&self, mut draft: Draft, event: usize) -> Option<Draft> {
        let (part, is_bumper) = (draft.parts[event]?, self.kinds[event] == Kind::Bumper);
        let tick = self.due_ticks[event].max(draft.lead.world.ticks());
        if !is_bumper {
            let cheat = (event, draft.lead.clone());
            draft.runs().for_each(|run| run.script.0.push(Press { tick, part }));
            draft.cheats.push(cheat);
        }
        let Draft { lead, shadows, cheats, trail, .. } = &mut draft;
        let (before, laid) = (lead.world.clone(), trail.len());
        lead.script.play(&mut lead.world, tick + 1, |world| trail.push(world.sweet.at));
        (lead.world.used == before.used | 1 << part && trail[laid..].iter().all(|&at| is_inside(&AIRSPACE, at)))
            .then_some(())?;

        if self.care.slack_ticks == 0 {
            return Some(draft);
        }
        // A rocket brings every run that it catches to one place, so there a cheat would catch up.
        if self.kinds[event] == Kind::Rocket {
            for (_, mut cheat) in cheats.extract_if(.., |(lacks, _)| *lacks < event) {
                cheat.play(tick + 1);
                (cheat.world.used >> part & 1 == 0).then_some(())?;
            }
        }

        // A shadow may reach a bumper a little later.
        let wanted = if is_bumper { before.used } else { lead.world.used };
        for shadow in shadows.iter_mut() {
            shadow.play(tick + 1);
            let is_late = shadow.script.0.iter().any(|press| press.tick > tick);
            let keeps_up = is_late || shadow.world.used & wanted == wanted;
            (keeps_up && shadow.world.sweet.at.distance(lead.world.sweet.at) < MOST_SHADOW_DISTANCE).then_some(())?;
        }
        if self.kinds[event] == Kind::Rocket {
            shadows.retain(|shadow| shadow.world.sweet.at.distance(lead.world.sweet.at) > MERGING_DISTANCE);
        }
        if !is_bumper {
            let slack = self.care.slack_ticks as i32;
            for shift in [-slack.min((tick - before.ticks()) as i32), slack] {
                let mut shadow =
                    Run { world: before.clone(), script: lead.script.mistimed(lead.script.0.len() - 1, shift) };
                shadow.play(tick + 1);
                (shift > 0 || shadow.world.used == wanted).then(|| shadows.push(shadow))?;
            }
        }
        Some(draft)
    }

    fn seat_creature(&mut self, draft: &Draft, ahead: &[Moment]) -> Option<Design> {
        let due_tick = self.due_ticks[self.kinds.len()];
        let Moment { at, velocity } = *ahead.get(due_tick.saturating_sub(draft.lead.world.ticks()) as usize)?;
        let creature = at + velocity.normalize_or_zero() * MOUTH_REACH * 0.6;
        let is_apart = draft.trail.iter().all(|point| point.distance(creature) > MOUTH_REACH + 0.5);
        (is_apart
            && is_inside(&STANDING_ROOM, creature)
            && clearance(&draft.lead.world.puzzle, creature) > CREATURE_FOOTPRINT)
            .then_some(())?;
        let puzzle = Arc::new(Puzzle { creature: tidy(creature), ..Puzzle::clone(&draft.lead.world.puzzle) });
        for mut run in draft.shadows.iter().cloned() {
            run.world.puzzle = Arc::clone(&puzzle);
            run.play(due_tick + LATEST_ARRIVAL_TICKS);
            (run.world.status() == Status::Won).then_some(())?;
        }
        let (design, end) = Design::replayed(&puzzle, &draft.lead.script, due_tick + LATEST_ARRIVAL_TICKS)?;
        (end.used.count_ones() as usize == puzzle.parts.len()).then_some(design)
    }
}
