//! The agent that plays one character live. It sees the world and the other player's signal, and nothing else.

mod leading;

use levelsmith_core::geometry::Block;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::simulation::{Simulation, TICKS_PER_SECOND};

use super::Role;
use super::question::{Answer, Question};
use super::signal::{Bubble, Signal};
use crate::reachability::Reachability;
use crate::room::Who;
use crate::solver::live::{self, Execution, Move, Plan, WedgeDetector};
use crate::{Input, World};

/// After a question that got no useful answer, the agent waits this long before the next.
const PAUSE_TICKS: u32 = TICKS_PER_SECOND;
/// The agent may think while the other character moves about, once both have stayed on their floors for this long.
const STEADY_TICKS: u32 = 2 * TICKS_PER_SECOND;
/// An agent that is left standing looks for something of its own to do at this interval.
const IDLE_TICKS: u32 = 5 * TICKS_PER_SECOND;
/// After this many failed searches for a move, the agent makes another plan.
const MAX_FAILED_PURSUITS: u32 = 2;
/// After this many failed plans in a row, the agent makes no more until the situation changes.
const MAX_FAILED_PLANS: u32 = 3;

/// What the other player has asked of the agent.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Request {
    #[default]
    Nothing,
    Diamond(usize),
    Place(Block),
    Wait,
}

/// The agent's progress in one turn of its plan.
#[derive(Clone, Copy)]
struct TurnUnderWay {
    /// The turn's index in the plan.
    index: usize,
    since_tick: u32,
    /// Whether the helper is in its place, so that the actor may start.
    is_ready: bool,
    /// The situation in which the helper reached its place.
    ready_in: u64,
}

/// The decision-making state of one character in live play. The partner and the reference bots both use it.
pub struct Agent {
    pub who: Who,
    pub role: Role,
    pub signal: Signal,
    /// The search that the agent is waiting for. It starts nothing new until this is answered.
    pub question: Option<Question>,
    request: Request,
    reachability: Reachability,
    plan: Plan,
    /// The bit of the diamond that the plan was asked to begin with.
    aim: u64,
    /// Whether the last turn came to nothing, so that the agent now plans for what the other player seems to be after.
    yields: bool,
    turn: Option<TurnUnderWay>,
    execution: Option<Execution>,
    /// The seed of the last question. It counts up, so that no two questions are alike.
    seed: u64,
    failed_pursuits: u32,
    /// How often the agent has had to go back in its plan.
    setbacks: u32,
    failed_plans: u32,
    thinks_from_tick: u32,
    /// The diamonds that were left at the last look, and the tick at which one was last taken.
    progress: (u64, u32),
    /// The situation at the last look, and the tick at which it began.
    here: (u64, u32),
    /// The tick at which the other character last moved.
    other_moved_at_tick: u32,
    /// The failed searches for a move in a row, over any plans. Each makes the agent wait longer before it accepts a
    /// helper's rough place.
    failures_in_a_row: u32,
    improvises_from_tick: u32,
    wedge_detector: WedgeDetector,
}

impl Agent {
    pub fn new(world: &World, who: Who, seed: u64) -> Self {
        Self {
            who,
            role: Role::Leads,
            signal: Signal::default(),
            question: None,
            request: Request::Nothing,
            reachability: Reachability::of_diamonds(&world.layout.room),
            plan: Vec::new(),
            aim: 0,
            yields: false,
            turn: None,
            execution: None,
            seed: seed << 20,
            failed_pursuits: 0,
            setbacks: 0,
            failed_plans: 0,
            thinks_from_tick: 0,
            progress: (world.remaining, 0),
            here: (0, 0),
            other_moved_at_tick: 0,
            failures_in_a_row: 0,
            improvises_from_tick: 0,
            wedge_detector: WedgeDetector::default(),
        }
    }

    /// Whether so many plans have failed that the agent waits for the situation to change.
    pub fn has_given_up(&self) -> bool {
        self.failed_plans >= MAX_FAILED_PLANS
    }

    pub fn request(&self) -> Request {
        self.request
    }

    /// Takes a new request, and drops the plan and any open question. A move that is under way is finished, since the
    /// character may be in mid-air.
    pub fn set_request(&mut self, request: Request) {
        (self.request, self.question, self.turn, self.failed_plans) = (request, None, None, 0);
        self.plan.clear();
    }

    /// Answers the agent's open question at once, on this thread.
    pub fn think(&mut self, world: &World) {
        if let Some(question) = self.question {
            self.receive(question.answer(world, &self.reachability, &JobControl::default()), world);
        }
    }

    /// Takes the answer to the agent's open question.
    pub fn receive(&mut self, answer: Answer, world: &World) {
        let is_in_vain = matches!(answer, Answer::Plan(None) | Answer::Move(None));
        (self.question, self.thinks_from_tick) = (None, world.ticks() + if is_in_vain { PAUSE_TICKS } else { 0 });
        match answer {
            Answer::Plan(plan) => {
                (self.plan, self.turn, self.failed_pursuits, self.setbacks) = (plan.unwrap_or_default(), None, 0, 0);
                self.failed_plans = if is_in_vain { self.failed_plans + 1 } else { 0 };
            }
            Answer::Move(found) => {
                self.execution = found.map(Execution::new);
                self.failed_pursuits += u32::from(is_in_vain);
                self.failures_in_a_row =
                    if is_in_vain { (self.failures_in_a_row + 1).min(MAX_FAILED_PURSUITS) } else { 0 };
            }
            Answer::Improvised(found) => {
                self.execution = found.map(Execution::new);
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

    /// Asks for a move that gets the agent's character to `place`, unless a move is under way or the world is not
    /// steady.
    pub fn pursue(&mut self, world: &World, place: Block, hint: Option<Move>) {
        let (who, corner, size) = (self.who, place.min.into(), place.size().into());
        if self.execution.is_none() && self.is_steady(world) {
            self.ask(world, |seed| Question::Pursue { who, corner, size, hint, seed });
        }
    }

    /// Whether nothing is about to change, so that an answer will still hold when it arrives.
    fn is_steady(&self, world: &World) -> bool {
        live::is_at_rest(world) || live::rests(world, self.who) && world.ticks() >= self.here.1 + STEADY_TICKS
    }

    /// Returns the input that does as the other player signals. Call this once in each hold.
    pub fn obey(&mut self, world: &World, signal: Signal) -> Input {
        let stays = signal.bubble == Some(Bubble::Wait);
        self.go_on(world).unwrap_or_else(|| self.go_to(world, signal.target, stays)).of(self.who)
    }

    /// Notes the current situation, and returns the next input of the move that is under way, if there is one.
    fn go_on(&mut self, world: &World) -> Option<Input> {
        let here = live::situation(world, &self.reachability);
        if here != self.here.0 {
            // Something has changed, so one more plan is worth a try.
            (self.here, self.failed_plans) = ((here, world.ticks()), self.failed_plans.min(MAX_FAILED_PLANS - 1));
        }
        if self.who == Who::Circle && self.execution.is_none() {
            self.execution = self.wedge_detector.way_out(world).map(Execution::new);
        }
        let input = self.execution.as_mut()?.next_input(world);
        self.execution.take_if(|_| input.is_none());
        input
    }

    /// Returns the input that heads for `place`. If `stays` is set, the character only holds that position, and no move
    /// to another floor is searched for.
    fn go_to(&mut self, world: &World, place: Option<Block>, stays: bool) -> Input {
        match place {
            Some(far) if !stays && !live::is_on_own_floor(world, self.who, &far) => {
                self.pursue(world, far, self.turn.and_then(|turn| self.plan[turn.index].own_move()));
                live::hold_position(world, self.who, None)
            }
            _ => live::hold_position(world, self.who, place),
        }
    }
}
