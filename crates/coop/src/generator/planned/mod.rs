//! The default generator. It draws a plan of which character helps which, lays that out over up to four storeys,
//! removes the blocks that change nothing, and proves what is left.

mod builder;
mod composition;
mod detours;
mod jitter;
mod layout;
mod lessons;
mod plan;
mod prefabs;
mod pruning;
mod storeys;
mod tasks;

use levelsmith_core::drafts::Drafts;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::mode_level::Generated;
use levelsmith_core::seed::{RandomDraws, Rng, in_turn, stream};
use levelsmith_core::shortfall::meets_difficulty;

use self::composition::haphazardness;
use self::detours::with_detours;
use self::layout::{Draft, lay_out};
pub(super) use self::lessons::quota_of_lesson;
use self::plan::{Brief, PuzzlePlan};
use self::pruning::{is_all_used, with_blocks_joined, without_needless_blocks};
use super::names::room_name;
use super::settings::Settings;
use crate::World;
use crate::metrics::{DifficultyWeights, difficulty};
use crate::reachability::{Claim, Reachability, bit};
use crate::room::Room;
use crate::solver::prove_in_order;

const MAX_ROUNDS: u64 = 60;
/// How many rounds in a row have the same main task. Each round has a brief of its own.
const ROUNDS_PER_MAIN_TASK: u64 = 5;
/// How far on in the list of tasks the next main task lies. The step avoids the tasks of neighbouring seeds.
const TURNS_TO_ANOTHER_MAIN_TASK: u64 = 7;
/// Only this many first rounds add detours, since detours make proofs fail more often.
const ROUNDS_WITH_DETOURS: u64 = 12;
/// How many first rounds may insist on the difficulty. A main task has more rounds than this, so that no task is
/// crowded out.
const STRICT_ROUNDS: u64 = 4;
const PLANS_PER_ROUND: usize = 48;
/// How many layouts are drawn for one plan. Most do not fit together, which is quick to see. Only the tidiest of the
/// rest get a reachability analysis, which is slow.
const LAYOUTS_PER_PLAN: usize = 100;
const DRAFTS_PER_PLAN: usize = 6;
const ANALYSES_PER_ROUND: usize = 20;
const CANDIDATES_PER_ROUND: usize = 2;
/// Being off the wanted difficulty by 1 counts as much as this much haphazardness.
const COST_OF_MISSED_DIFFICULTY: f32 = 4.0;

/// Returns the fewest blocks that a room may have. With fewer, all rooms with the same floor would be twins.
fn least_blocks(settings: &Settings) -> usize {
    match settings.difficulty {
        _ if settings.lesson.is_some() => 0,
        ..0.2 => 2,
        ..0.45 => 3,
        _ => 4,
    }
}

/// Returns the unrounded number of diamonds that suits a difficulty. Neighbouring seeds get slightly different numbers.
pub(super) fn usual_diamond_count(difficulty: f64, seed: u64) -> f64 {
    2.3 + 2.2 * difficulty + in_turn(&[-0.5, 0.0, 0.6], seed)
}

/// Generates a planned room with its solution. Returns `None` if no round gives one.
pub(super) fn generate(settings: &Settings, drafts: &mut Drafts, job: &JobControl) -> Option<Generated<Room>> {
    (0..MAX_ROUNDS).take_while(|_| !job.should_stop()).find_map(|round| {
        job.report(1.0 - 1.0 / (round + 2) as f32);
        let turn = settings.seed.wrapping_add(round / ROUNDS_PER_MAIN_TASK * TURNS_TO_ANOTHER_MAIN_TASK);
        let brief = Brief::new(settings, turn, round, &mut stream(settings.seed, MAX_ROUNDS + round));
        let lesson = settings.lesson.map(lessons::plan);
        let main_task = lesson.as_ref().and_then(|plan| plan.stages.last()).map_or(brief.main_task, |stage| stage.task);
        let mut rng = stream(settings.seed, round);
        let most_detours =
            if round < ROUNDS_WITH_DETOURS { 1 + usize::from(rng.chance(settings.difficulty as f32)) } else { 0 };
        let is_strict = settings.insists_on_difficulty && round < STRICT_ROUNDS;
        let candidates = candidates(settings, lesson.is_none() && brief.is_one_way, is_strict, &mut rng, |rng| {
            lesson.clone().or_else(|| brief.plan(settings, rng))
        });
        candidates.into_iter().find_map(|Draft { room, prizes, kept, .. }| {
            // A lesson's tip may speak of any block, so a lesson's room is not pruned.
            let level = with_blocks_joined(match lesson {
                Some(_) => room,
                None => with_detours(without_needless_blocks(room, &kept), most_detours, brief.is_symmetric, &mut rng),
            });
            (level.obstacles.len() >= least_blocks(settings)).then_some(())?;
            (settings.is_met_by(&level) && drafts.try_next()).then_some(())?;
            let order: Vec<u64> = prizes.iter().map(|&(_, diamonds)| diamonds).collect();
            let solution = Some(prove_in_order(&level, &order, job)).filter(|attempt| attempt.remaining == 0)?.inputs;
            // Full-sized diamonds are taken a little sooner than the proof's, and so set their elevators going sooner.
            (solution.play(World::new(&level), |_| {}).remaining == 0).then_some(())?;
            (drafts.is_named() || is_all_used(&level, &solution, !settings.is_count_given)).then_some(())?;
            Some(Generated { name: room_name(main_task.name_nouns(), settings.seed, &mut rng), level, solution })
        })
    })
}

/// Lays out plans from `draw_plan`, and returns the drafts in which the reachability analysis agrees with the plan, the
/// best first.
fn candidates(
    settings: &Settings,
    must_be_one_way: bool,
    must_meet_difficulty: bool,
    rng: &mut Rng,
    draw_plan: impl Fn(&mut Rng) -> Option<PuzzlePlan>,
) -> Vec<Draft> {
    let tidiest = |_| {
        let plan = draw_plan(rng)?;
        let drafts = (0..LAYOUTS_PER_PLAN)
            .filter_map(|_| lay_out(&plan, rng))
            .filter(|draft| draft.room.obstacles.len() >= least_blocks(settings))
            .take(DRAFTS_PER_PLAN);
        drafts.map(|draft| (haphazardness(&draft.room, plan.is_symmetric), draft)).min_by(by_cost)
    };
    let mut drafts: Vec<_> = (0..PLANS_PER_ROUND).filter_map(tidiest).collect();
    drafts.sort_by(by_cost);
    let judged = drafts.into_iter().take(ANALYSES_PER_ROUND).filter_map(|(cost, mut draft)| {
        jitter::adjust(&mut draft.room, rng);
        let (reachability, count) = (Reachability::of_diamonds(&draft.room), draft.room.diamonds.len());
        let all = (0..count).map(bit).sum();
        let task_of = |diamond| draft.prizes.iter().find(|(_, prize)| prize & bit(diamond) != 0);
        let planned: Vec<Claim> = (0..count).filter_map(task_of).map(|(task, _)| task.claim()).collect();
        let found: Vec<Claim> = (0..count).map(reachability.claims()).collect();
        let is_borne_out = |(&planned, &found): (&Claim, &Claim)| {
            found != Claim::Nobody && (planned == Claim::Together) == (found == Claim::Together)
        };
        let is_as_good = planned.iter().zip(&found).all(is_borne_out) && settings.tolerates(&found);
        ((planned == found || is_as_good) && (!must_be_one_way || draft.is_one_way(&reachability))).then_some(())?;
        let measured = difficulty(&reachability, all, &DifficultyWeights::FITTED);
        (!must_meet_difficulty || meets_difficulty(measured, settings.difficulty as f32)).then_some(())?;
        Some((cost + COST_OF_MISSED_DIFFICULTY * (measured - settings.difficulty).abs() as f32, draft))
    });
    let mut candidates: Vec<_> = judged.take(CANDIDATES_PER_ROUND).collect();
    candidates.sort_by(by_cost);
    candidates.into_iter().map(|(_, draft)| draft).collect()
}

fn by_cost<T>(a: &(f32, T), b: &(f32, T)) -> std::cmp::Ordering {
    a.0.total_cmp(&b.0)
}
