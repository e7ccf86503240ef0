//! How an agent plays by its own plan: which turn is next, what to show the other player, and what to do meanwhile.

use levelsmith_core::geometry::{Block, Vec2, vec2};
use levelsmith_core::simulation::{Simulation, TICKS_PER_SECOND};

use super::{Agent, IDLE_TICKS, MAX_FAILED_PURSUITS, PAUSE_TICKS, Request, TurnUnderWay};
use crate::partner::Role;
use crate::partner::question::Question;
use crate::partner::signal::{Bubble, Signal};
use crate::reachability::bit;
use crate::room::Who;
use crate::solver::live::{self, Turn};
use crate::{Input, World};

/// A turn that takes longer than this is given up, and another plan is made.
const LONGEST_TURN_TICKS: u32 = 20 * TICKS_PER_SECOND;
const PRAISE_TICKS: u32 = TICKS_PER_SECOND;
/// An agent that follows shows its plan only after this long without progress.
const FOLLOWER_SILENCE_TICKS: u32 = 8 * TICKS_PER_SECOND;
/// After going back in its plan this many times, the agent makes another plan.
const MAX_SETBACKS: u32 = 3;
/// The weight of vertical distance against horizontal, in guessing which diamond the other player is after.
const WEIGHT_OF_HEIGHT: f32 = 0.3;
/// The agent starts no errand of its own while the other character is nearer than this.
const ELBOW_ROOM_PIXELS: f32 = 100.0;

impl Agent {
    /// Returns the agent's input for its part in its own plan, and signals the other player's part. Call this once in
    /// each hold.
    pub fn play(&mut self, world: &World) -> Input {
        if self.progress.0 != world.remaining {
            (self.progress, self.yields) = ((world.remaining, world.ticks()), false);
        }
        if matches!(self.request, Request::Diamond(diamond) if world.remaining & bit(diamond) == 0) {
            self.request = Request::Nothing;
        }
        if !live::rests(world, self.who.other()) {
            self.other_moved_at_tick = world.ticks();
        }
        let going_on = self.go_on(world);
        if self
            .turn
            .take_if(|turn| going_on.is_none() && world.ticks() > turn.since_tick + LONGEST_TURN_TICKS)
            .is_some()
        {
            (self.plan, self.yields) = (Vec::new(), true);
        }
        let is_free = matches!(self.request, Request::Nothing | Request::Diamond(_));
        if is_free && going_on.is_none() && self.question.is_none() && self.is_steady(world) {
            self.update_turn(world);
            self.fill_the_wait(world);
        }
        let (place, stays) = self.take_turn(world);
        let since_progress = world.ticks() - self.progress.1;
        if self.role == Role::Follows && self.request == Request::Nothing && since_progress < FOLLOWER_SILENCE_TICKS {
            self.signal = Signal { target: None, bubble: self.signal.bubble.filter(|&it| it != Bubble::Come) };
        }
        if self.progress.1 > 0
            && since_progress < PRAISE_TICKS
            && matches!(self.signal.bubble, None | Some(Bubble::Come))
        {
            self.signal.bubble = Some(Bubble::WellDone);
        }
        going_on.unwrap_or_else(|| self.go_to(world, place, stays)).of(self.who)
    }

    /// Sets the signal for the current turn. Returns the agent's own target box, and whether it should simply hold that
    /// position.
    fn take_turn(&mut self, world: &World) -> (Option<Block>, bool) {
        let Some(TurnUnderWay { index, is_ready, .. }) = self.turn else {
            let is_lost = self.failed_plans > 0 && live::looks_lost(world, &self.reachability);
            self.signal = Signal { target: None, bubble: is_lost.then_some(Bubble::Lost) };
            return (if let Request::Place(place) = self.request { Some(place) } else { None }, false);
        };
        let turn = self.plan[index];
        let is_spent = turn.is_spent(world);
        let goal = Some(turn.goal(world)).filter(|_| is_ready && turn.actor.is_some() && !is_spent);
        if turn.actor == Some(self.who) {
            let target = turn.help(world, is_ready, self.execution.is_some());
            self.signal = Signal { target, bubble: target.map(|_| if is_ready { Bubble::Wait } else { Bubble::Come }) };
            return (goal, false);
        }
        // A throw begins once the other player has had a moment to see what is coming.
        let has_begun = self.turn.is_some_and(|turn| world.ticks() > turn.since_tick + PAUSE_TICKS);
        let help = turn.help(world, is_ready, has_begun);
        if is_spent {
            self.signal = Signal::default();
            return (help, is_ready);
        }
        let seat = turn.seat(world).filter(|_| !is_ready);
        let bubble = match goal {
            None if seat.is_some() => Bubble::Come,
            None => Bubble::Wait,
            Some(_) if help.is_none() => Bubble::Come,
            Some(_) => Bubble::Now,
        };
        self.signal = Signal { target: goal.or(seat), bubble: Some(bubble) };
        (help, is_ready)
    }

    /// Looks for an errand of the agent's own while the other player has its turn or does not come, or while no plan
    /// can be found.
    fn fill_the_wait(&mut self, world: &World) {
        let who = self.who;
        if world.ticks() < self.improvises_from_tick || live::is_on_plate(world, who) {
            return;
        }
        let waited = world.ticks() - self.turn.map_or(0, |turn| turn.since_tick).max(self.here.1);
        let is_ignored = waited > IDLE_TICKS && live::is_at_rest(world);
        let (among, may_mount) = match self.turn.map(|turn| (self.plan[turn.index], turn.is_ready)) {
            None if is_ignored && self.has_given_up() => (u64::MAX, false),
            Some((turn, false)) if is_ignored && turn.actor == Some(who) => (u64::MAX, true),
            Some((turn, true)) if turn.actor == Some(who.other()) && turn.place().is_none() => {
                (if is_ignored { u64::MAX } else { diamonds_out_of_the_way(world, who, &turn.goal(world)) }, false)
            }
            _ => (0, false),
        };
        if among != 0 {
            self.ask(world, |seed| Question::Improvise { who, among, may_mount, seed });
        }
    }

    /// Finds the turn that starts from the current situation, or else asks for another plan.
    fn update_turn(&mut self, world: &World) {
        let (here, aim) = (self.here.0, self.aim_of_other(world));
        if self.role == Role::Follows
            && aim != self.aim
            && self.turn.is_none_or(|turn| !turn.is_ready || self.plan[turn.index].place().is_none())
        {
            self.turn = None;
            self.plan.clear();
        }
        // Taking up a place may itself change the situation.
        let goes_on = |turn: &TurnUnderWay| {
            let Turn { from, to, .. } = self.plan[turn.index];
            from == here || to != here && (!turn.is_ready || turn.ready_in == here)
        };
        let afresh = |index| TurnUnderWay { index, since_tick: world.ticks(), is_ready: false, ready_in: here };
        let current =
            self.turn.filter(goes_on).or_else(|| self.plan.iter().rposition(|turn| turn.from == here).map(afresh));
        if let Some((now, before)) = current.zip(self.turn).filter(|(now, before)| now.index != before.index) {
            (self.failed_pursuits, self.setbacks) = (0, self.setbacks + u32::from(now.index < before.index));
        }
        self.turn = current.filter(|_| self.failed_pursuits < MAX_FAILED_PURSUITS && self.setbacks < MAX_SETBACKS);
        let Some(turn) = &mut self.turn else {
            (self.plan, self.aim) = (Vec::new(), aim);
            if !self.has_given_up() {
                self.ask(world, |seed| Question::Plan { first: aim, seed });
            }
            return;
        };
        let is_others_help = self.plan[turn.index].actor == Some(self.who) && !turn.is_ready;
        let has_stopped = world.ticks()
            > self.other_moved_at_tick.max(turn.since_tick) + PAUSE_TICKS * (1 + 2 * self.failures_in_a_row);
        if is_others_help && has_stopped {
            self.plan[turn.index].accept_helpers_place(world);
        }
        let is_ready = self.plan[turn.index].is_set(world) && (turn.is_ready || live::is_at_rest(world));
        if is_ready && !turn.is_ready {
            (turn.since_tick, turn.ready_in) = (world.ticks(), here);
        }
        turn.is_ready = is_ready;
    }

    /// Returns the bit of the diamond that the agent was pointed to. Failing that, an agent that follows or yields
    /// returns the one nearest to the other character.
    fn aim_of_other(&self, world: &World) -> u64 {
        let other = world.bounds(self.who.other()).filter(|_| self.role == Role::Follows || self.yields);
        let distance = |at: Vec2| other.map(|it| ((at - it.centre()) * vec2(1.0, WEIGHT_OF_HEIGHT)).length());
        let nearest =
            world.diamonds().filter_map(|(index, at)| Some((distance(at)?, index))).min_by(|a, b| a.0.total_cmp(&b.0));
        match self.request {
            Request::Diamond(diamond) => bit(diamond),
            _ => nearest.map_or(0, |(_, index)| bit(index)),
        }
    }
}

/// Returns a bit set of the diamonds that `who` can go for without crossing the other character's way to its `goal`.
fn diamonds_out_of_the_way(world: &World, who: Who, goal: &Block) -> u64 {
    let Some((own, other)) = world.bounds(who).zip(world.bounds(who.other())) else { return 0 };
    let side = |x: f32| (x - own.centre().x).signum();
    let is_clear =
        own.offset_to(other.centre()).length() > ELBOW_ROOM_PIXELS && side(other.centre().x) == side(goal.centre().x);
    let behind = world.diamonds().filter(|(_, at)| is_clear && side(at.x) != side(other.centre().x));
    behind.map(|(index, _)| bit(index)).sum()
}
