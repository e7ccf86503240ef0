//! The progression algorithm for webs, which plays a timeline on a pattern of pegs and adds each part as it falls due.
//! A press waits for the sweet's next rest, if there is one, so a timeline's times are only lower bounds.

use levelsmith_core::geometry::Vec2;
use levelsmith_core::seed::{RandomDraws, Rng};
use levelsmith_core::simulation::Simulation;

use super::opening::web;
use super::partial::{Forecast, PartialWeb};
use super::peg_pattern::{self, AXIS};
use super::positions::{catching_part, creature_places, nearest, part_for_press, pegs_in_line, winch};
use super::targets::Targets;
use crate::World;
use crate::generator::design::Design;
use crate::generator::placement::{PLACEMENT_AREA, is_inside};
use crate::puzzle::{MAX_USABLE_PARTS, Part, Puzzle};
use crate::script::{Press, Script};
use crate::sim::parts::State;
use crate::timeline::{Beat, Kind};

const MAX_TIED_ROPES: usize = 5;
/// The pegs are lowered by up to this much, to make room for a sweet that will fall upward.
const HEADROOM_TILES: i32 = 7;
const OPENINGS: u32 = 12;
const TRIES_PER_EVENT: u32 = 3;
/// The limit on tries for the whole timeline, divided by its number of events.
const MAX_TOTAL_TRIES_PER_EVENT: u32 = 7;
const FIRST_PRESS_TICKS: u32 = 45;
/// The least time between a catch and the next press, so that a person can react.
const MIN_HOLD_TICKS: u32 = 26;
/// The latest that a press on a moving sweet may come, which is before it has swung there and back.
const LATEST_PRESS_TICKS: usize = 200;
/// A press after which the sweet stays within this many tiles is idle.
const IDLE_DISTANCE: f32 = 1.2;
/// The chance that a winch catches the sweet before its last rope is cut.
const HANDOVER_CHANCE: f32 = 0.85;
/// The chance that the winches get mirror images as decoys.
const TWINS_CHANCE: f32 = 0.5;
const MAX_TWINS: usize = 2;
/// The chance that a bubble catches the sweet before its last rope is cut.
const EARLY_BUBBLE_CHANCE: f32 = 0.3;

/// A playable design, with the pegs of its pattern that the solution does not use.
pub(super) type Layout = (Design, Vec<Vec2>);

/// The state of one attempt to lay out a timeline.
struct WebBuilder<'a> {
    beats: &'a [Beat],
    targets: &'a Targets,
    rng: &'a mut Rng,
    spare_pegs: usize,
    /// The side to which the sweet should travel from ropes in the middle: -1 or 1.
    side: f32,
    tries: u32,
    furthest: usize,
}

/// Whether the event leaves the sweet on its other ropes.
fn keeps_tied(beat: &&Beat) -> bool {
    beat.kind.is_rope() || beat.kind.is_reusable() || beat.kind.properties().is_timed
}

/// Counts the rope events that come before any part takes the sweet away. Those ropes hang from the pattern's pegs.
pub(super) fn early_ropes(beats: &[Beat]) -> usize {
    beats.iter().take_while(keeps_tied).filter(|beat| beat.kind.is_rope()).count()
}

/// Builds a playable layout for the events, or fails with the share of them that were placed. `starts_still` forbids a
/// sweet that swings from the start, so that the player can wait for a patrol to pass.
pub(super) fn lay_out(beats: &[Beat], starts_still: bool, targets: &Targets, rng: &mut Rng) -> Result<Layout, f32> {
    let count = |is_wanted: fn(Kind) -> bool| beats.iter().filter(|beat| is_wanted(beat.kind)).count();
    let elastics = count(|kind| kind == Kind::Elastic);
    let ropes =
        early_ropes(beats) + beats.iter().skip_while(keeps_tied).filter(|beat| beat.kind == Kind::Elastic).count();
    let most_tied = ropes.min(MAX_TIED_ROPES).min(ropes.saturating_sub(targets.least_winches));
    let least_tied = if targets.has_winches { most_tied.min(2) } else { most_tied };
    let tied = (rng.between(least_tied as i32, most_tied as i32) as usize).max(elastics);
    // A long row of winches has room only beside a small web.
    let tied = if ropes - tied > MAX_TWINS { least_tied.max(elastics) } else { tied };
    // When the tied ropes are in the middle, the winches on one side get twins on the other.
    let has_buttons = count(|kind| kind.has_button()) + ropes - tied <= MAX_USABLE_PARTS;
    let has_twins = targets.has_decoys && has_buttons && ropes - tied <= MAX_TWINS && rng.chance(TWINS_CHANCE);
    let spare_pegs = if has_twins { ropes - tied } else { 0 };
    let may_fall_upward = count(|kind| kind.properties().reverses_gravity) > 0;
    let has_low_pegs = elastics > 0 || may_fall_upward;
    // A sweet on a single rope must swing from the start, unless a part sets it going.
    let has_mover = count(|kind| kind.properties().moves_hanging_sweet) > 0;
    let may_swing = tied == 1 && !has_mover && !starts_still;
    let opening = |_| {
        let headroom = if may_fall_upward { rng.between(0, HEADROOM_TILES) as f32 } else { 0.0 };
        let mut pegs = peg_pattern::pegs(ropes + spare_pegs, has_low_pegs, rng);
        pegs.iter_mut().for_each(|peg| peg.y += headroom);
        pegs.iter().all(|&peg| is_inside(&PLACEMENT_AREA, peg)).then_some(())?;
        let first = if has_twins { spare_pegs } else { rng.one_of(&[0, ropes - tied]) };
        let own = pegs.drain(first..first + tied).collect();
        web(own, &pegs, elastics, may_swing, rng)
            .map(|puzzle| PartialWeb::new(&Puzzle { edition: targets.edition, ..puzzle }, pegs))
    };
    let mut partial = (0..OPENINGS).find_map(opening).ok_or(0.0)?;
    let mut builder =
        WebBuilder { beats, targets, side: rng.one_of(&[-1.0, 1.0]), rng, spare_pegs, tries: 0, furthest: 0 };
    builder.lay_from(&mut partial, 0).ok_or(builder.furthest as f32 / (beats.len() + 1) as f32)
}

/// Whether the part is a trolley that has just set off and that another rope will stop on its way.
fn turns_back(world: &World, part: usize) -> bool {
    let Part::Trolley(trolley) = world.puzzle.parts[part] else { return false };
    let end = Script::default().outcome(world.clone(), world.ticks() + u32::from(trolley.journey_ticks()));
    !matches!(end.states[part], State::OnRail { is_outward: true, .. })
}

impl WebBuilder<'_> {
    /// Places the parts for this event and all later ones, and then the creature, with backtracking.
    fn lay_from(&mut self, partial: &mut PartialWeb, event: usize) -> Option<Layout> {
        let forecast = partial.forecast();
        let here = partial.main_run.world.sweet.at;
        let stays = event > 0 && forecast.moments.iter().all(|moment| moment.at.distance(here) < IDLE_DISTANCE);
        partial.idle_presses += usize::from(stays);
        // A web of many ropes has some that hold nothing until others are cut.
        let tied_at_first = partial.puzzle().parts.iter().filter(|part| part.is_tied_at_first()).count();
        (partial.idle_presses <= tied_at_first.saturating_sub(2).div_ceil(2)).then_some(())?;
        self.furthest = self.furthest.max(event);
        if event == self.beats.len() {
            return self.place_creature(partial, &forecast);
        }
        let is_last_cut = event + 1 == self.beats.len() && self.beats[event].kind.is_rope();
        if is_last_cut
            && partial.main_run.world.is_tied()
            && event > 1
            && self.rng.chance(self.targets.no_last_cut_chance)
        {
            let layout = self.place_creature(partial, &forecast);
            if layout.is_some() {
                return layout;
            }
        }
        (0..TRIES_PER_EVENT).find_map(|_| {
            (self.tries < MAX_TOTAL_TRIES_PER_EVENT * self.beats.len() as u32).then(|| self.tries += 1)?;
            let mut next = partial.clone();
            self.lay(&mut next, event, &forecast)?;
            self.lay_from(&mut next, event + 1)
        })
    }

    /// Adds whatever part one event needs, and plays through the event.
    fn lay(&mut self, partial: &mut PartialWeb, event: usize, forecast: &Forecast) -> Option<()> {
        let kind = self.beats[event].kind;
        let live = |partial: &PartialWeb| -> Vec<usize> {
            partial.main_run.world.useful_parts().filter(|&part| partial.puzzle().parts[part].kind() == kind).collect()
        };
        let next_kind = self.beats.get(event + 1).map(|beat| beat.kind);
        let catcher = match kind {
            _ if kind.is_reusable() => {
                let tick = self.pick_tick(partial, event, forecast)?;
                let moment = forecast.moments[((tick - partial.now()) as usize).min(forecast.moments.len() - 1)];
                let part = part_for_press(kind, partial, moment, self.rng)?;
                let part = partial.add(part);
                partial.press(Press { tick, part }, self.targets.slack_ticks)?;
                return (!turns_back(&partial.main_run.world, part)).then_some(());
            }
            _ if live(partial).is_empty() => Some(kind),
            Kind::Rope if live(partial).len() == 1 && !forecast.comes_to_rest => match next_kind {
                Some(Kind::Bubble) => self.rng.chance(EARLY_BUBBLE_CHANCE).then_some(Kind::Bubble),
                Some(next) if next == Kind::Rope || next.is_reusable() => {
                    (partial.pegs.len() > self.spare_pegs && self.rng.chance(HANDOVER_CHANCE)).then_some(Kind::Rope)
                }
                _ => None,
            },
            _ => None,
        };
        let mut choices = live(partial);
        let fresh_forecast;
        let forecast = match catcher {
            None => forecast,
            Some(catcher) => {
                let part = match catcher {
                    Kind::Rope if partial.pegs.len() > self.spare_pegs => {
                        winch(&partial.pegs, partial, forecast, self.rng)
                    }
                    Kind::Rope => winch(&pegs_in_line(partial), partial, forecast, self.rng),
                    _ => catching_part(catcher, partial, forecast, self.rng),
                }?;
                partial.pegs.retain(|&peg| peg != part.at());
                let part = partial.add(part);
                partial.play_until(|world| world.met >> part & 1 == 1)?;
                if !kind.has_button() {
                    return Some(());
                }
                if choices.is_empty() {
                    choices = vec![part];
                }
                fresh_forecast = partial.forecast();
                &fresh_forecast
            }
        };
        let press = Press { tick: self.pick_tick(partial, event, forecast)?, part: self.pick_part(partial, &choices) };
        partial.press(press, self.targets.slack_ticks)
    }

    /// Picks which part to press. While pegs still need winches, that is mostly the rope furthest from them, so that
    /// the sweet swings toward them.
    fn pick_part(&mut self, partial: &PartialWeb, choices: &[usize]) -> usize {
        let distance = |part: usize| {
            let peg = partial.puzzle().parts[part].at();
            nearest(
                peg,
                partial.pegs.iter().copied().filter(|other| self.spare_pegs == 0 || (other.x - AXIS) * self.side > 0.0),
            )
        };
        let furthest = choices.iter().copied().max_by(|&a, &b| distance(a).total_cmp(&distance(b)));
        let is_led = partial.pegs.len() > self.spare_pegs && (choices.len() == 2 || self.rng.chance(0.5));
        furthest.filter(|_| is_led).unwrap_or_else(|| self.rng.one_of(choices))
    }

    /// Picks when to press: at the sweet's next rest, or else at the turn of a swing or at a random moment.
    fn pick_tick(&mut self, partial: &PartialWeb, event: usize, forecast: &Forecast) -> Option<u32> {
        let last_press = partial.main_run.script.0.last().map_or(0, |press| press.tick);
        let due = event.checked_sub(1).map_or(FIRST_PRESS_TICKS, |last| last_press + self.beats[last].ticks());
        let earliest = due.max(partial.last_event_tick + MIN_HOLD_TICKS);
        if forecast.comes_to_rest {
            return Some(earliest.max(partial.now() + forecast.moments.len() as u32));
        }
        let first = (earliest - partial.now()) as usize;
        let end =
            forecast.moments.len().saturating_sub(self.targets.slack_ticks as usize).min(first + LATEST_PRESS_TICKS);
        let speed = |moment: usize| forecast.moments[moment].velocity.length_squared();
        let turn = (first..end).find(|&moment| speed(moment) < speed(moment - 1) && speed(moment) <= speed(moment + 1));
        let any = (first < end).then(|| self.rng.between(first as i32, end as i32 - 1) as usize);
        turn.filter(|_| self.rng.chance(self.targets.slow_press_chance))
            .or(any)
            .map(|moment| partial.now() + moment as u32)
    }

    fn place_creature(&mut self, partial: &PartialWeb, forecast: &Forecast) -> Option<Layout> {
        (partial.pegs.len() == self.spare_pegs).then_some(())?;
        let mut creature_places = creature_places(partial, forecast, self.rng).into_iter();
        creature_places
            .find_map(|(place, tick)| partial.finished(place, tick))
            .map(|design| (design, partial.pegs.clone()))
    }
}
