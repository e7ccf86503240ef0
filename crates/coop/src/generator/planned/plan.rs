//! The plan of a puzzle before it has a room: who does which task for whom, in which order, and on which storey.

use levelsmith_core::seed::{RandomDraws, Rng, in_turn, stream};
use rand::seq::SliceRandom;

use super::tasks::{TASKS, Task, Trigger};
use crate::generator::settings::{CLAIMS, Settings};
use crate::reachability::Claim;
use crate::room::Who;

pub(super) const MAX_STOREYS: usize = 4;
const KINDS: [Claim; 4] = [CLAIMS[0], CLAIMS[1], CLAIMS[2], Claim::Either];
const MAX_FOR_EITHER: usize = 2;
const MAX_STAGES_PER_CLAIM: usize = 3;
const MAX_STRICT_BRIEFS: u64 = 40;
/// How many briefs in a row try the same way for the circle to help. With fewer, the one way that always fits would be
/// in most rooms.
const BRIEFS_PER_HELP: u64 = 6;
const DRAWS_OF_ROUTES: usize = 300;
/// The odds of each number of storeys, at difficulties 0 and 1.
const STOREY_ODDS: [[f32; MAX_STOREYS]; 2] = [[4.0, 6.0, 0.0, 0.0], [0.2, 4.0, 4.6, 1.2]];
// These pairs are chances at difficulties 0 and 1.
const EACH_ENABLES_THE_OTHER: [f32; 2] = [-0.8, 1.45];
const HAS_A_ONE_WAY_STEP: [f32; 2] = [-0.35, 1.45];
/// The chance that a plan avoids tasks that a fall from above may short-cut. Whether a fall does so depends on the
/// layout, and it mostly does.
const CHANCE_OF_AVOIDING_SHORTCUTS: f32 = 0.85;
const CHANCE_OF_OTHER_MOVING_PARTS: f32 = 0.1;
const CHANCE_OF_SYMMETRY: f32 = 0.35;
const CHANCE_OF_STARTING_APART: f32 = 0.6;

/// The requirements that a seed sets for its room. A brief holds for many tries, or only the plans that are easiest to
/// lay out would be seen.
#[derive(Clone, Debug)]
pub(super) struct Brief {
    /// The task that the room is about.
    pub main_task: Task,
    pub storeys: usize,
    pub is_symmetric: bool,
    pub starts_apart: bool,
    /// The task in which the circle helps the rectangle, if each character is to help the other.
    circles_help: Option<Task>,
    /// Whether a character must have something to do before a drop that it cannot climb again.
    pub is_one_way: bool,
    /// The ways to share out the diamonds among [`KINDS`] that suit this brief.
    quotas: Vec<[usize; 4]>,
    /// Whether the room may have moving parts.
    may_move: bool,
    /// Whether the characters may work together through a yellow floor.
    may_be_layered: bool,
}

/// One step of a plan: a task, and the number of diamonds that it wins.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stage {
    pub task: Task,
    pub diamonds: usize,
    /// The storey of each character during the task, indexed by [`Who`]. Storeys count from the top.
    pub storeys: [usize; 2],
}

/// The stages of a puzzle in order, with the number of storeys and the storey on which each character starts.
#[derive(Clone, Debug)]
pub(super) struct PuzzlePlan {
    pub storeys: usize,
    pub starts: [usize; 2],
    pub stages: Vec<Stage>,
    pub is_lesson: bool,
    pub is_one_way: bool,
    pub is_symmetric: bool,
    pub starts_apart: bool,
}

/// Returns the tasks that appear at this difficulty, each with its odds.
fn known_tasks(settings: &Settings) -> impl Iterator<Item = (Task, f32)> {
    TASKS.into_iter().filter(|&(_, least, _)| least <= settings.difficulty).map(|(task, _, odds)| (task, odds))
}

/// Returns every way to share out the diamonds among [`KINDS`] that meets the dials.
fn quotas(settings: &Settings) -> Vec<[usize; 4]> {
    let (count, [together, circles, rectangles]) = (settings.diamonds(), settings.quota);
    let all = (0..=count).flat_map(|a| {
        (0..=count - a).flat_map(move |b| (0..=count - a - b).map(move |c| [a, b, c, count - a - b - c]))
    });
    let claims = |quota: &[usize; 4]| {
        KINDS.into_iter().zip(*quota).flat_map(|(claim, count)| vec![claim; count]).collect::<Vec<_>>()
    };
    all.filter(|quota| {
        *quota == [together, circles, rectangles, 0] || quota[3] <= MAX_FOR_EITHER && settings.tolerates(&claims(quota))
    })
    .collect()
}

impl Brief {
    /// Draws a brief. `turn` picks the main task, and consecutive turns never pick the same. `failures` counts the
    /// briefs before this one.
    pub fn new(settings: &Settings, turn: u64, failures: u64, rng: &mut Rng) -> Self {
        let at_dial = |[easy, hard]: [f32; 2]| easy + (hard - easy) * settings.difficulty as f32;
        // These two wishes are the hardest to meet, so they come from the seed alone and do not change from round to
        // round.
        let mut wishes = stream(settings.seed, u64::MAX);
        let [wants_mutual, wants_one_way] = [EACH_ENABLES_THE_OTHER, HAS_A_ONE_WAY_STEP]
            .map(|chances| wishes.chance(at_dial(chances)) && failures < MAX_STRICT_BRIEFS);
        let mut quotas = quotas(settings);
        let count_for = |task: Task, quota: &[usize; 4]| {
            KINDS.iter().position(|&kind| kind == task.claim()).map_or(0, |at| quota[at])
        };
        let main_tasks = known_tasks(settings)
            .map(|(task, _)| task)
            .filter(|&task| quotas.iter().any(|quota| count_for(task, quota) > 0));
        let main_task = in_turn(&main_tasks.collect::<Vec<_>>(), turn);
        quotas.retain(|quota| count_for(main_task, quota) > 0);
        let fills_the_room = matches!(main_task, Task::PropDoorForBoth | Task::Bridge | Task::PropDoor);
        let is_mutual = wants_mutual && !fills_the_room && quotas.iter().any(|quota| quota[0] >= 2);
        let fewest_together = quotas.iter().map(|quota| quota[0]).min();
        quotas.retain(
            |quota| if is_mutual { quota[0] >= 2 } else { !fills_the_room || Some(quota[0]) == fewest_together },
        );
        // Moving parts are the easiest to fit in, and would otherwise be in most rooms. In a room without solo tasks,
        // though, they are all that a lower storey can hold.
        let has_solo_tasks = settings.quota[0] < settings.diamonds();
        let may_move = !has_solo_tasks || main_task.has_moving_parts() || rng.chance(CHANCE_OF_OTHER_MOVING_PARTS);
        let is_help = |&(task, _): &(Task, f32)| {
            task.claim() == Claim::Together && task.taker() == Who::Rectangle && (may_move || !task.has_moving_parts())
        };
        let (helps, odds_of_help): (Vec<Task>, Vec<f32>) = known_tasks(settings).filter(is_help).unzip();
        let odds: [f32; MAX_STOREYS] = std::array::from_fn(|index| at_dial(STOREY_ODDS.map(|odds| odds[index])));
        let range = match main_task {
            Task::PropDoorForBoth | Task::Ledge | Task::Well => 1..=2,
            Task::Ferry | Task::Bridge => 2..=3,
            Task::PropDoor | Task::Fetch(Who::Rectangle) | Task::Knock | Task::Gather | Task::Shaft => 2..=MAX_STOREYS,
            _ => 1..=MAX_STOREYS,
        };
        let is_one_way = wants_one_way && !fills_the_room && has_solo_tasks;
        let storeys = (1 + rng.weighted(&odds).unwrap_or(0))
            .min(if has_solo_tasks { MAX_STOREYS } else { rng.between(1, 2) as usize })
            .max(1 + usize::from(is_one_way && main_task != Task::Well))
            .clamp(*range.start(), *range.end())
            .min(settings.diamonds() + 1);
        Self {
            main_task,
            storeys,
            is_symmetric: rng.chance(CHANCE_OF_SYMMETRY),
            starts_apart: rng.chance(CHANCE_OF_STARTING_APART),
            circles_help: stream(settings.seed, u64::MAX - 1 - failures / BRIEFS_PER_HELP)
                .weighted(&odds_of_help)
                .filter(|_| is_mutual)
                .map(|at| if helps.contains(&main_task) { main_task } else { helps[at] }),
            quotas,
            may_move,
            // Layering suits nearly any plan, so no two rooms in a row get it until all else has failed.
            may_be_layered: in_turn(&[true, false, false, true, false], settings.seed)
                || main_task == Task::Knock
                || failures >= MAX_STRICT_BRIEFS / 2,
            is_one_way,
        }
    }

    /// Shares out the quota of diamonds among tasks.
    fn tasks(&self, settings: &Settings, rng: &mut Rng) -> Option<Vec<(Task, usize)>> {
        let mut all = Vec::new();
        for (claim, count) in KINDS.into_iter().zip(rng.one_of(&self.quotas)) {
            let mut chosen: Vec<(Task, usize)> = Vec::new();
            for _ in 0..count {
                let owed = [Some(self.main_task), self.circles_help].into_iter().flatten();
                let owed = owed
                    .filter(|task| task.claim() == claim)
                    .find(|&task| chosen.iter().all(|&(other, _)| other != task));
                let must_return_help =
                    claim == Claim::Together && chosen.len() == 1 && self.circles_help == Some(chosen[0].0);
                let is_full = chosen.len() == MAX_STAGES_PER_CLAIM || settings.is_count_given && rng.chance(0.4);
                let roomy =
                    (0..chosen.len()).filter(|&at| is_full || chosen[at].1 < chosen[at].0.usual_most_diamonds());
                let roomiest = roomy.min_by_key(|&at| 6 * chosen[at].1 / chosen[at].0.usual_most_diamonds());
                if let Some(at) =
                    roomiest.filter(|_| owed.is_none() && !must_return_help && (is_full || rng.chance(0.8)))
                {
                    chosen[at].1 += 1;
                    continue;
                }
                let suits = |task: Task| {
                    let is_new = chosen.iter().all(|&(other, _)| other != task);
                    let may_move = self.may_move || !task.has_moving_parts();
                    task.claim() == claim && is_new && may_move && (!must_return_help || task.taker() == Who::Circle)
                };
                let (options, odds): (Vec<Task>, Vec<f32>) =
                    known_tasks(settings).filter(|&(task, _)| suits(task)).unzip();
                chosen.push((owed.or_else(|| rng.weighted(&odds).map(|at| options[at]))?, 1));
            }
            all.extend(chosen);
        }
        Some(all)
    }

    /// Draws a plan that meets the brief. Returns `None` if no order and route for the drawn tasks is found.
    pub fn plan(&self, settings: &Settings, rng: &mut Rng) -> Option<PuzzlePlan> {
        let mut tasks = self.tasks(settings, rng)?;
        let avoids_shortcuts = rng.chance(CHANCE_OF_AVOIDING_SHORTCUTS);
        (0..DRAWS_OF_ROUTES).find_map(|_| {
            tasks.shuffle(rng);
            let plan = self.route(&tasks, rng).filter(|plan| !(avoids_shortcuts && plan.may_be_spoilt()))?;
            let is_layered = (0..plan.storeys).any(|storey| plan.is_boosted_through(storey));
            (plan.is_sound() && (self.may_be_layered || !is_layered) && (!self.is_one_way || plan.has_one_way_step()))
                .then_some(plan)
        })
    }

    /// Gives each task its storeys, by walking the characters down through the room. Returns `None` if a task cannot be
    /// done where they are.
    fn route(&self, tasks: &[(Task, usize)], rng: &mut Rng) -> Option<PuzzlePlan> {
        let ground = self.storeys - 1;
        let mut starts = [0, if self.starts_apart { rng.between(0, ground as i32) as usize } else { 0 }];
        starts.shuffle(rng);
        let mut storeys = starts;
        let stage = |&(task, diamonds): &(Task, usize)| {
            for who in
                Who::BOTH.into_iter().filter(|&who| who == task.taker() || !matches!(task.claim(), Claim::Only(_)))
            {
                storeys[who as usize] = (storeys[who as usize] + rng.one_of(&[0, 0, 0, 1, 1, 2])).min(ground);
            }
            task.suits(storeys, ground).then_some(Stage { task, diamonds, storeys })
        };
        let stages = tasks.iter().map(stage).collect::<Option<_>>()?;
        Some(PuzzlePlan {
            storeys: self.storeys,
            starts,
            stages,
            is_lesson: false,
            is_one_way: self.is_one_way,
            is_symmetric: self.is_symmetric,
            starts_apart: self.starts_apart,
        })
    }
}

impl PuzzlePlan {
    /// Whether the character is on this storey at any time.
    pub fn stands_on(&self, who: Who, storey: usize) -> bool {
        self.starts[who as usize] == storey || self.stages.iter().any(|stage| stage.storeys[who as usize] == storey)
    }

    /// Whether the character goes down through this storey's floor.
    pub fn drops_from(&self, who: Who, storey: usize) -> bool {
        self.starts[who as usize] <= storey && self.stages.iter().any(|stage| stage.storeys[who as usize] > storey)
    }

    /// Whether the circle jumps up through this storey's floor, to be boosted or to knock the rectangle.
    pub fn is_boosted_through(&self, storey: usize) -> bool {
        self.stages.iter().any(|stage| {
            matches!(stage.task, Task::Boost | Task::Knock | Task::Step) && stage.storeys == [storey + 1, storey]
        })
    }

    /// Counts the diamonds that are won before the stage with this index.
    pub fn diamonds_before(&self, stage: usize) -> usize {
        self.stages[..stage].iter().map(|stage| stage.diamonds).sum()
    }

    fn may_be_spoilt(&self) -> bool {
        self.stages.iter().any(|stage| {
            let mut threats = stage.task.is_spoilt_from_above().into_iter().zip(self.starts);
            threats.any(|(spoils, start)| {
                spoils && start < stage.storeys[1].min(stage.storeys[stage.task.host() as usize])
            })
        })
    }

    fn has_one_way_step(&self) -> bool {
        Who::BOTH.into_iter().any(|who| {
            let needs_it = |stage: &&Stage| [Claim::Together, Claim::Only(who)].contains(&stage.task.claim());
            let ends_on = |stage: &Stage| {
                stage.storeys[who as usize] + usize::from(stage.task.is_final() && who == Who::Rectangle)
            };
            // The circle jumps back up a storey, but seldom two.
            let fall = if who == Who::Circle { 2 } else { 1 };
            let mut storeys = self.stages.iter().filter(needs_it).map(ends_on);
            storeys.next().is_some_and(|first| storeys.any(|later| later >= first + fall))
        })
    }

    /// Whether every storey has a use, and every lock waits for a diamond that its taker cannot get alone.
    fn is_sound(&self) -> bool {
        let is_used = |storey: usize| {
            let is_pit =
                |stage: &Stage| matches!(stage.task, Task::Ferry | Task::Bridge) && stage.storeys[1] + 1 == storey;
            let is_clash = self.is_boosted_through(storey) && self.stands_on(Who::Circle, storey);
            !is_clash
                && (Who::BOTH.into_iter().any(|who| self.stands_on(who, storey)) || self.stages.iter().any(is_pit))
        };
        let has_key = |(index, stage): (usize, &Stage)| {
            let taker = stage.task.taker();
            let own: usize = self
                .stages
                .iter()
                .filter(|it| [Claim::Only(taker), Claim::Either].contains(&it.task.claim()))
                .map(|it| it.diamonds)
                .sum();
            let follows_partners = index > 0 && self.stages[index - 1].task.taker() != taker;
            let is_partner_free = || self.stages[index - 1].task.claim() != Claim::Together;
            match stage.task {
                Task::Door(_, Trigger::Diamonds) => follows_partners && self.diamonds_before(index) > own,
                Task::Lift(_, Trigger::Diamonds) => {
                    follows_partners && is_partner_free() && self.diamonds_before(index) > own
                }
                // Falling from above, the rectangle might land on the wrong side of what it has to push.
                Task::PropDoorForBoth => self.starts[1] == stage.storeys[1],
                Task::PropDoor => self.starts[1] == stage.storeys[1] && self.starts[0] > stage.storeys[1],
                task if task.is_final() => {
                    self.stages[index + 1..].iter().all(|it| it.task.claim() == Claim::Only(Who::Circle))
                }
                _ => true,
            }
        };
        (0..self.storeys).all(is_used) && self.stages.iter().enumerate().all(has_key)
    }
}
