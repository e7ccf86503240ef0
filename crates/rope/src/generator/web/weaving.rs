//! The progression algorithm on a figure of pegs. A press waits for the sweet's next rest, if there is one, so a
//! timeline's times are the least that pass.

use levelsmith_core::geometry::Vec2;
use levelsmith_core::seed::{Dice, Rng};
use levelsmith_core::simulation::Simulation;

use super::draft::{Draft, Outlook};
use super::figure::{self, AXIS};
use super::opening::web;
use super::siting::{catching_part, nearest, part_for_press, pegs_in_line, seats, winch};
use super::wishes::Wishes;
use crate::World;
use crate::generator::placing::{STANDING_ROOM, is_inside};
use crate::generator::run::Design;
use crate::puzzle::{MOST_USABLE_PARTS, Part, Puzzle};
use crate::script::{Press, Script};
use crate::sim::parts::State;
use crate::timeline::{Beat, Kind};

const MOST_TIED_ROPES: usize = 5;
/// A figure is lowered by up to this much, for a sweet that is to fall upward.
const HEADROOM_TILES: i32 = 7;
const OPENINGS: u32 = 12;
const TRIES_AN_EVENT: u32 = 3;
/// Of all events together, for each.
const MOST_TRIES_AN_EVENT: u32 = 7;
const FIRST_PRESS_TICKS: u32 = 45;
/// After a catch, so that a person can react.
const LEAST_HOLD_TICKS: u32 = 26;
/// A timed press comes before the sweet has gone to and fro.
const LATEST_PRESS_TICKS: usize = 200;
/// A press after which the sweet stays within this many tiles is idle.
const IDLE_DISTANCE: f32 = 1.2;
const CHANCE_OF_HANDING_ON: f32 = 0.85;
const CHANCE_OF_TWINS: f32 = 0.5;
const MOST_TWINS: usize = 2;
/// That a bubble has the sweet before its last rope is cut.
const CHANCE_OF_AN_EARLY_BUBBLE: f32 = 0.3;

/// With the pegs of its figure that the solution has no use for.
pub(super) type Woven = (Design, Vec<Vec2>);

struct Weaver<'a> {
    beats: &'a [Beat],
    wishes: &'a Wishes,
    rng: &'a mut Rng,
    spare_pegs: usize,
    /// The way that the sweet should go from a web in the middle: -1 or 1.
    side: f32,
    tries: u32,
    furthest: usize,
}

/// It leaves the sweet on its other ropes.
fn keeps_tied(beat: &&Beat) -> bool {
    beat.kind.is_rope() || beat.kind.is_reusable() || beat.kind.properties().is_timed
}

/// Those that come before any part takes the sweet away. They hang from the figure's pegs.
pub(super) fn early_ropes(beats: &[Beat]) -> usize {
    beats.iter().take_while(keeps_tied).filter(|beat| beat.kind.is_rope()).count()
}

/// Fails with the share of the events that were laid. A player who is to wait for a wasp needs a sweet that `starts_still`.
pub(super) fn weave(beats: &[Beat], starts_still: bool, wishes: &Wishes, rng: &mut Rng) -> Result<Woven, f32> {
    let count = |is_wanted: fn(Kind) -> bool| beats.iter().filter(|beat| is_wanted(beat.kind)).count();
    let elastics = count(|kind| kind == Kind::Elastic);
    let ropes =
        early_ropes(beats) + beats.iter().skip_while(keeps_tied).filter(|beat| beat.kind == Kind::Elastic).count();
    let most_tied = ropes.min(MOST_TIED_ROPES).min(ropes.saturating_sub(wishes.least_winches));
    let least_tied = if wishes.has_winches { most_tied.min(2) } else { most_tied };
    let tied = (rng.between(least_tied as i32, most_tied as i32) as usize).max(elastics);
    // A long row of winches has room only beside a small web.
    let tied = if ropes - tied > MOST_TWINS { least_tied.max(elastics) } else { tied };
    // With a web in the middle, the winches to one side of it have twins to the other.
    let has_buttons = count(|kind| kind.has_button()) + ropes - tied <= MOST_USABLE_PARTS;
    let has_twins = wishes.has_decoys && has_buttons && ropes - tied <= MOST_TWINS && rng.chance(CHANCE_OF_TWINS);
    let spare_pegs = if has_twins { ropes - tied } else { 0 };
    let may_fall_upward = count(|kind| kind.properties().reverses_gravity) > 0;
    let has_low_pegs = elastics > 0 || may_fall_upward;
    // On a lone rope the sweet must swing from the start, unless a part sets it going.
    let has_mover = count(|kind| kind.properties().moves_hanging_sweet) > 0;
    let may_swing = tied == 1 && !has_mover && !starts_still;
    let opening = |_| {
        let headroom = if may_fall_upward { rng.between(0, HEADROOM_TILES) as f32 } else { 0.0 };
        let mut pegs = figure::pegs(ropes + spare_pegs, has_low_pegs, rng);
        pegs.iter_mut().for_each(|peg| peg.y += headroom);
        pegs.iter().all(|&peg| is_inside(&STANDING_ROOM, peg)).then_some(())?;
        let first = if has_twins { spare_pegs } else { rng.one_of(&[0, ropes - tied]) };
        let own = pegs.drain(first..first + tied).collect();
        web(own, &pegs, elastics, may_swing, rng)
            .map(|puzzle| Draft::new(&Puzzle { edition: wishes.edition, ..puzzle }, pegs))
    };
    let mut draft = (0..OPENINGS).find_map(opening).ok_or(0.0)?;
    let mut weaver = Weaver { beats, wishes, side: rng.one_of(&[-1.0, 1.0]), rng, spare_pegs, tries: 0, furthest: 0 };
    weaver.lay_from(&mut draft, 0).ok_or(weaver.furthest as f32 / (beats.len() + 1) as f32)
}

/// Of a trolley that has just set off: another rope would stop it on its way.
fn turns_back(world: &World, part: usize) -> bool {
    let Part::Trolley(trolley) = world.puzzle.parts[part] else { return false };
    let end = Script::default().outcome(world.clone(), world.ticks() + u32::from(trolley.journey_ticks()));
    !matches!(end.states[part], State::OnRail { is_outward: true, .. })
}

impl Weaver<'_> {
    fn lay_from(&mut self, draft: &mut Draft, event: usize) -> Option<Woven> {
        let outlook = draft.outlook();
        let here = draft.lead.world.sweet.at;
        let stays = event > 0 && outlook.moments.iter().all(|moment| moment.at.distance(here) < IDLE_DISTANCE);
        draft.idle_presses += usize::from(stays);
        // A web of many ropes has some that hold nothing until others are cut.
        let tied_at_first = draft.puzzle().parts.iter().filter(|part| part.is_tied_at_first()).count();
        (draft.idle_presses <= tied_at_first.saturating_sub(2).div_ceil(2)).then_some(())?;
        self.furthest = self.furthest.max(event);
        if event == self.beats.len() {
            return self.seat_creature(draft, &outlook);
        }
        let is_last_cut = event + 1 == self.beats.len() && self.beats[event].kind.is_rope();
        if is_last_cut && draft.lead.world.is_tied() && event > 1 && self.rng.chance(self.wishes.chance_of_no_last_cut)
        {
            let woven = self.seat_creature(draft, &outlook);
            if woven.is_some() {
                return woven;
            }
        }
        (0..TRIES_AN_EVENT).find_map(|_| {
            (self.tries < MOST_TRIES_AN_EVENT * self.beats.len() as u32).then(|| self.tries += 1)?;
            let mut next = draft.clone();
            self.lay(&mut next, event, &outlook)?;
            self.lay_from(&mut next, event + 1)
        })
    }

    fn lay(&mut self, draft: &mut Draft, event: usize, outlook: &Outlook) -> Option<()> {
        let kind = self.beats[event].kind;
        let live = |draft: &Draft| -> Vec<usize> {
            draft.lead.world.useful_parts().filter(|&part| draft.puzzle().parts[part].kind() == kind).collect()
        };
        let next_kind = self.beats.get(event + 1).map(|beat| beat.kind);
        let catcher = match kind {
            _ if kind.is_reusable() => {
                let tick = self.pick_tick(draft, event, outlook)?;
                let moment = outlook.moments[((tick - draft.now()) as usize).min(outlook.moments.len() - 1)];
                let part = part_for_press(kind, draft, moment, self.rng)?;
                let part = draft.add(part);
                draft.press(Press { tick, part }, self.wishes.slack_ticks)?;
                return (!turns_back(&draft.lead.world, part)).then_some(());
            }
            _ if live(draft).is_empty() => Some(kind),
            Kind::Rope if live(draft).len() == 1 && !outlook.comes_to_rest => match next_kind {
                Some(Kind::Bubble) => self.rng.chance(CHANCE_OF_AN_EARLY_BUBBLE).then_some(Kind::Bubble),
                Some(next) if next == Kind::Rope || next.is_reusable() => {
                    (draft.pegs.len() > self.spare_pegs && self.rng.chance(CHANCE_OF_HANDING_ON)).then_some(Kind::Rope)
                }
                _ => None,
            },
            _ => None,
        };
        let mut choices = live(draft);
        let fresh_outlook;
        let outlook = match catcher {
            None => outlook,
            Some(catcher) => {
                let part = match catcher {
                    Kind::Rope if draft.pegs.len() > self.spare_pegs => winch(&draft.pegs, draft, outlook, self.rng),
                    Kind::Rope => winch(&pegs_in_line(draft), draft, outlook, self.rng),
                    _ => catching_part(catcher, draft, outlook, self.rng),
                }?;
                draft.pegs.retain(|&peg| peg != part.at());
                let part = draft.add(part);
                draft.play_until(|world| world.met >> part & 1 == 1)?;
                if !kind.has_button() {
                    return Some(());
                }
                if choices.is_empty() {
                    choices = vec![part];
                }
                fresh_outlook = draft.outlook();
                &fresh_outlook
            }
        };
        let press = Press { tick: self.pick_tick(draft, event, outlook)?, part: self.pick_part(draft, &choices) };
        draft.press(press, self.wishes.slack_ticks)
    }

    /// While pegs wait for their winches, mostly the rope that is furthest from them, so that the sweet swings their way.
    fn pick_part(&mut self, draft: &Draft, choices: &[usize]) -> usize {
        let distance = |part: usize| {
            let peg = draft.puzzle().parts[part].at();
            nearest(
                peg,
                draft.pegs.iter().copied().filter(|other| self.spare_pegs == 0 || (other.x - AXIS) * self.side > 0.0),
            )
        };
        let furthest = choices.iter().copied().max_by(|&a, &b| distance(a).total_cmp(&distance(b)));
        let is_led = draft.pegs.len() > self.spare_pegs && (choices.len() == 2 || self.rng.chance(0.5));
        furthest.filter(|_| is_led).unwrap_or_else(|| self.rng.one_of(choices))
    }

    /// At the next rest, or else at the turn of a swing, or at any moment.
    fn pick_tick(&mut self, draft: &Draft, event: usize, outlook: &Outlook) -> Option<u32> {
        let last_press = draft.lead.script.0.last().map_or(0, |press| press.tick);
        let due = event.checked_sub(1).map_or(FIRST_PRESS_TICKS, |last| last_press + self.beats[last].ticks());
        let earliest = due.max(draft.last_event_tick + LEAST_HOLD_TICKS);
        if outlook.comes_to_rest {
            return Some(earliest.max(draft.now() + outlook.moments.len() as u32));
        }
        let first = (earliest - draft.now()) as usize;
        let end =
            outlook.moments.len().saturating_sub(self.wishes.slack_ticks as usize).min(first + LATEST_PRESS_TICKS);
        let speed = |moment: usize| outlook.moments[moment].velocity.length_squared();
        let turn = (first..end).find(|&moment| speed(moment) < speed(moment - 1) && speed(moment) <= speed(moment + 1));
        let any = (first < end).then(|| self.rng.between(first as i32, end as i32 - 1) as usize);
        turn.filter(|_| self.rng.chance(self.wishes.chance_of_a_slow_press))
            .or(any)
            .map(|moment| draft.now() + moment as u32)
    }

    fn seat_creature(&mut self, draft: &Draft, outlook: &Outlook) -> Option<Woven> {
        (draft.pegs.len() == self.spare_pegs).then_some(())?;
        let mut seats = seats(draft, outlook, self.rng).into_iter();
        seats.find_map(|(seat, tick)| draft.finished(seat, tick)).map(|design| (design, draft.pegs.clone()))
    }
}
