//! One character's mind in live play. It sees the world and the other's signal, and nothing else.

use super::Role;
use super::signal::{Bubble, Signal};
use super::thought::{Answer, Question};
use crate::base::geometry::{Block, Vec2, vec2};
use crate::base::job_control::JobControl;
use crate::base::simulation::{Simulation, TICKS_PER_SECOND};
use crate::coop::room::Who;
use crate::coop::solver::live::{self, Move, Performance, Plan, Turn, Wedging};
use crate::coop::survey::{Survey, bit};
use crate::coop::{Input, World};

/// A turn that takes longer than this is given up, and another plan is made.
const LONGEST_TURN_TICKS: u32 = 20 * TICKS_PER_SECOND;
const PRAISE_TICKS: u32 = TICKS_PER_SECOND;
/// After a thought that came to nothing, it waits this long before the next.
const PAUSE_TICKS: u32 = TICKS_PER_SECOND;
/// One that follows shows its plan only after this long without progress.
const RETICENCE_TICKS: u32 = 8 * TICKS_PER_SECOND;
/// It thinks while the other moves about, once the two have been on the same floors for this long.
const STEADY_TICKS: u32 = 2 * TICKS_PER_SECOND;
/// Left standing this long, it looks for something of its own to do, and as often again.
const IDLE_TICKS: u32 = 5 * TICKS_PER_SECOND;
// With this many, it makes another plan.
const MOST_FAILED_PURSUITS: u32 = 2;
const MOST_SETBACKS: u32 = 3;
/// With this many failed plans in a row, it makes no more until something changes.
const MOST_FAILED_PLANS: u32 = 3;
/// Height counts for this much, as against width, in guessing which diamond the other is after.
const WEIGHT_OF_HEIGHT: f32 = 0.3;

/// What the other has asked of it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(not(feature = "game"), allow(dead_code, reason = "only a person asks"))]
pub(crate) enum Request {
    #[default]
    Nothing,
    Diamond(usize),
    Place(Block),
    Wait,
}

#[derive(Clone, Copy)]
struct TurnUnderWay {
    /// In the plan.
    index: usize,
    since_tick: u32,
    /// The helper is in its place, so the actor may start.
    is_ready: bool,
    /// The situation once it was.
    ready_in: u64,
}

pub(crate) struct Mind {
    pub who: Who,
    pub role: Role,
    pub signal: Signal,
    /// It starts nothing new until this is answered.
    pub question: Option<Question>,
    request: Request,
    survey: Survey,
    plan: Plan,
    /// The diamond that the plan was asked to begin with.
    aim: u64,
    /// Its last turn came to nothing, so it asks itself what the other is after.
    yields: bool,
    turn: Option<TurnUnderWay>,
    performance: Option<Performance>,
    /// Counts its thoughts, so that no two are alike.
    seed: u64,
    failed_pursuits: u32,
    /// How often it has had to go back in its plan.
    setbacks: u32,
    failed_plans: u32,
    thinks_from_tick: u32,
    /// The diamonds left at the last look, and the tick at which one was last taken.
    progress: (u64, u32),
    /// The situation at the last look, and the tick at which it began.
    here: (u64, u32),
    improvises_from_tick: u32,
    wedging: Wedging,
}

impl Mind {
    pub fn new(world: &World, who: Who, seed: u64) -> Self {
        Self {
            who,
            role: Role::Leads,
            signal: Signal::default(),
            question: None,
            request: Request::Nothing,
            survey: Survey::of_diamonds(&world.layout.room),
            plan: Vec::new(),
            aim: 0,
            yields: false,
            turn: None,
            performance: None,
            seed: seed << 20,
            failed_pursuits: 0,
            setbacks: 0,
            failed_plans: 0,
            thinks_from_tick: 0,
            progress: (world.remaining, 0),
            here: (0, 0),
            improvises_from_tick: 0,
            wedging: Wedging::default(),
        }
    }

    pub fn has_given_up(&self) -> bool {
        self.failed_plans >= MOST_FAILED_PLANS
    }

    #[cfg(any(test, feature = "game"))]
    pub fn request(&self) -> Request {
        self.request
    }

    /// Whatever it was thinking about is dropped. A move that is under way is seen through, as it may be in mid-air.
    #[cfg(any(test, feature = "game"))]
    pub fn be_asked(&mut self, request: Request) {
        (self.request, self.question, self.turn, self.failed_plans) = (request, None, None, 0);
        self.plan.clear();
    }

    /// Answers its question at once.
    pub fn think(&mut self, world: &World) {
        if let Some(question) = self.question {
            self.hear(question.answer(world, &self.survey, &JobControl::default()), world);
        }
    }

    pub fn hear(&mut self, answer: Answer, world: &World) {
        let is_in_vain = matches!(answer, Answer::Plan(None) | Answer::Move(None));
        (self.question, self.thinks_from_tick) = (None, world.ticks() + if is_in_vain { PAUSE_TICKS } else { 0 });
        match answer {
            Answer::Plan(plan) => {
                (self.plan, self.turn, self.failed_pursuits, self.setbacks) = (plan.unwrap_or_default(), None, 0, 0);
                self.failed_plans = if is_in_vain { self.failed_plans + 1 } else { 0 };
            }
            Answer::Move(found) => {
                self.performance = found.map(Performance::new);
                self.failed_pursuits += u32::from(is_in_vain);
            }
            Answer::Improvised(found) => {
                self.performance = found.map(Performance::new);
                self.improvises_from_tick = world.ticks() + IDLE_TICKS;
            }
        }
    }

    fn ask(&mut self, world: &World, question: impl FnOnce(u64) -> Question) {
        if self.question.is_none() && world.ticks() >= self.thinks_from_tick {
            self.seed += 1;
            self.question = Some(question(self.seed));
        }
    }

    /// Looks for a move of its own that gets there.
    pub fn pursue(&mut self, world: &World, place: Block, hint: Option<Move>) {
        let (who, corner, size) = (self.who, place.min.into(), place.size().into());
        if self.performance.is_none() && self.is_steady(world) {
            self.ask(world, |seed| Question::Pursue { who, corner, size, hint, seed });
        }
    }

    /// Nothing is about to change, so a thought will still hold when it is finished.
    fn is_steady(&self, world: &World) -> bool {
        live::is_at_rest(world) || live::rests(world, self.who) && world.ticks() >= self.here.1 + STEADY_TICKS
    }

    /// Once a hold: does as the other signals.
    pub fn obey(&mut self, world: &World, signal: Signal) -> Input {
        let stays = signal.bubble == Some(Bubble::Wait);
        self.go_on(world).unwrap_or_else(|| self.go_to(world, signal.figure, stays)).of(self.who)
    }

    /// Looks about, and goes on with the move that it is making, if any.
    fn go_on(&mut self, world: &World) -> Option<Input> {
        let here = live::situation(world, &self.survey);
        if here != self.here.0 {
            // Something has changed, so one more plan is worth a try.
            (self.here, self.failed_plans) = ((here, world.ticks()), self.failed_plans.min(MOST_FAILED_PLANS - 1));
        }
        if self.who == Who::Circle && self.performance.is_none() {
            self.performance = self.wedging.way_out(world).map(Performance::new);
        }
        let input = self.performance.as_mut()?.next_input(world);
        self.performance.take_if(|_| input.is_none());
        input
    }

    /// `stays`: the box is one to keep to, wherever it is.
    fn go_to(&mut self, world: &World, place: Option<Block>, stays: bool) -> Input {
        match place {
            Some(far) if !stays && !live::is_on_own_floor(world, self.who, &far) => {
                self.pursue(world, far, self.turn.and_then(|turn| self.plan[turn.index].own_move()));
                live::keep_to(world, self.who, None)
            }
            _ => live::keep_to(world, self.who, place),
        }
    }

    /// Once a hold: plays its part in its own plan, and signals the other's.
    pub fn play(&mut self, world: &World) -> Input {
        if self.progress.0 != world.remaining {
            (self.progress, self.yields) = ((world.remaining, world.ticks()), false);
        }
        if matches!(self.request, Request::Diamond(diamond) if world.remaining & bit(diamond) == 0) {
            self.request = Request::Nothing;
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
            self.take_stock(world);
            self.fill_the_wait(world);
        }
        let (place, stays) = self.take_turn(world);
        let since_progress = world.ticks() - self.progress.1;
        if self.role == Role::Follows && self.request == Request::Nothing && since_progress < RETICENCE_TICKS {
            self.signal = Signal { figure: None, bubble: self.signal.bubble.filter(|&it| it != Bubble::Come) };
        }
        if self.progress.1 > 0
            && since_progress < PRAISE_TICKS
            && matches!(self.signal.bubble, None | Some(Bubble::Come))
        {
            self.signal.bubble = Some(Bubble::WellDone);
        }
        going_on.unwrap_or_else(|| self.go_to(world, place, stays)).of(self.who)
    }

    /// Sets its signal, and returns its own box and whether that is one to keep to.
    fn take_turn(&mut self, world: &World) -> (Option<Block>, bool) {
        let Some(TurnUnderWay { index, is_ready, .. }) = self.turn else {
            let is_lost = self.failed_plans > 0 && live::looks_lost(world, &self.survey);
            self.signal = Signal { figure: None, bubble: is_lost.then_some(Bubble::Lost) };
            return (if let Request::Place(place) = self.request { Some(place) } else { None }, false);
        };
        let turn = self.plan[index];
        let goal = Some(turn.goal(world)).filter(|_| is_ready && turn.actor.is_some());
        if turn.actor == Some(self.who) {
            let figure = turn.help(world, is_ready, self.performance.is_some());
            self.signal = Signal { figure, bubble: figure.map(|_| if is_ready { Bubble::Wait } else { Bubble::Come }) };
            return (goal, false);
        }
        // A throw begins once the other has had a moment to see what is coming.
        let has_begun = self.turn.is_some_and(|turn| world.ticks() > turn.since_tick + PAUSE_TICKS);
        let help = turn.help(world, is_ready, has_begun);
        let bubble = match goal {
            None => Bubble::Wait,
            Some(_) if help.is_none() => Bubble::Come,
            Some(_) => Bubble::Now,
        };
        self.signal = Signal { figure: goal, bubble: Some(bubble) };
        (help, is_ready)
    }

    /// While the other has its turn or does not come, or no plan can be found, it does its own errands.
    fn fill_the_wait(&mut self, world: &World) {
        let (who, waited) = (self.who, world.ticks() - self.turn.map_or(0, |turn| turn.since_tick).max(self.here.1));
        let turn = self.turn.map(|turn| (self.plan[turn.index], turn.is_ready));
        let is_up_to_other = turn.map_or(self.has_given_up(), |(turn, is_ready)| (turn.actor == Some(who)) != is_ready);
        let is_needed = turn.is_some_and(|(turn, is_ready)| is_ready && turn.place().is_some());
        let is_ignored = waited > IDLE_TICKS && live::is_at_rest(world);
        if is_up_to_other
            && is_ignored
            && !is_needed
            && world.ticks() >= self.improvises_from_tick
            && !live::is_on_plate(world, who)
        {
            let may_mount = turn.is_some_and(|(turn, _)| turn.place().is_some());
            self.ask(world, |seed| Question::Improvise { who, may_mount, seed });
        }
    }

    /// Finds the turn that starts from here, or else asks for another plan.
    fn take_stock(&mut self, world: &World) {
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
        self.turn = current.filter(|_| self.failed_pursuits < MOST_FAILED_PURSUITS && self.setbacks < MOST_SETBACKS);
        let Some(turn) = &mut self.turn else {
            (self.plan, self.aim) = (Vec::new(), aim);
            if !self.has_given_up() {
                self.ask(world, |seed| Question::Plan { first: aim, seed });
            }
            return;
        };
        let is_ready = self.plan[turn.index].is_set(world) && (turn.is_ready || live::is_at_rest(world));
        if is_ready && !turn.is_ready {
            (turn.since_tick, turn.ready_in) = (world.ticks(), here);
        }
        turn.is_ready = is_ready;
    }

    /// The diamond that it was pointed to or, if it follows or yields, the one that the other is nearest to.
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
