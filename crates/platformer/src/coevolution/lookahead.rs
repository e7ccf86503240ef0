//! The player that looks ahead: it simulates each of a few macro-actions, and lets its network pick one.

use std::sync::LazyLock;

use arrayvec::ArrayVec;
use levelsmith_core::collision::in_tiles;
use levelsmith_core::grid::Cell;
use levelsmith_core::simulation::{Simulation, Status, TICKS_PER_SECOND};
use rustc_hash::FxHashMap;

use crate::World;
use crate::sim::hero::RUN_SPEED;
use crate::solver::heuristic::{Heuristic, Pace};
use crate::solver::macro_action::MacroAction;

/// The names of the features of an action's result, which are the network's inputs.
pub(crate) const FEATURES: [&str; 14] = [
    "it dies",
    "it wins",
    "way gained",
    "pace",
    "time taken",
    "lands",
    "can stop",
    "can jump on",
    "speed after",
    "danger near",
    "been there",
    "on a lift",
    "a wait",
    "a jump",
];

/// How many of the solver's plainest actions the player tries.
const ACTIONS_TRIED: usize = 24;
const DANGER_TILES: f32 = 3.0;
/// The limit on the ground that an action is seen to win or lose, in seconds.
const MAX_GAIN_SECONDS: f32 = 2.0;
const MAX_VISITS: u8 = 20;

static ACTIONS: LazyLock<Vec<MacroAction>> = LazyLock::new(|| {
    MacroAction::priced(Pace::Run).into_iter().map(|(_, action)| action).take(ACTIONS_TRIED).collect()
});

/// How often an action has ended in each cell.
#[derive(Default)]
pub(super) struct VisitCounts(FxHashMap<Cell, u8>);

/// The action that `appeal` rates highest. Of equals, the plainest wins.
pub(super) fn choose(
    world: &World,
    heuristic: &Heuristic,
    visit_counts: &mut VisitCounts,
    mut appeal: impl FnMut(&[(u16, f32)]) -> f32,
) -> MacroAction {
    let visits = visit_counts.0.entry(world.hero.body.cell()).or_default();
    *visits = (*visits + 1).min(MAX_VISITS);
    let (estimate, heading) = (heuristic.estimate(world), heuristic.heading(world));
    let mut best = (f32::NEG_INFINITY, MacroAction::WAIT);
    for action in ACTIONS.iter().map(|action| action.heading(heading)) {
        let features = imagine(world, action, heuristic, estimate, visit_counts);
        let inputs: ArrayVec<_, { FEATURES.len() }> = (0..).zip(features).filter(|&(_, value)| value != 0.0).collect();
        let rating = appeal(&inputs);
        best = if rating > best.0 { (rating, action) } else { best };
    }
    best.1
}

/// Simulates one action, and returns the features of its result.
fn imagine(
    start: &World,
    action: MacroAction,
    heuristic: &Heuristic,
    estimate: i32,
    visit_counts: &VisitCounts,
) -> [f32; FEATURES.len()] {
    let (mut world, flag) = (start.clone(), |is: bool| f32::from(u8::from(is)));
    action.play(&mut world, false, |_| {});
    let seconds = (world.ticks() - start.ticks()) as f32 / TICKS_PER_SECOND as f32;
    if world.status() != Status::Playing {
        let mut features = [0.0; FEATURES.len()];
        features[usize::from(world.status() == Status::Won)] = 2.0;
        return features;
    }
    let gain = ((estimate - heuristic.estimate(&world)) as f32 / TICKS_PER_SECOND as f32)
        .clamp(-MAX_GAIN_SECONDS, MAX_GAIN_SECONDS);
    let (hero, heading) = (&world.hero, heuristic.heading(&world));
    let can_stop = world.can_stop();
    let can_jump_on = can_stop || MacroAction::LEAP.heading(heading).play(&mut world.clone(), false, |_| {});
    let distances = world.actors.iter().filter(|actor| actor.is_harmful()).map(|actor| actor.body);
    let nearest = distances.map(|body| (body.x - hero.body.x).abs().max((body.y - hero.body.y).abs())).min();
    [
        0.0,
        0.0,
        gain,
        (gain / seconds).clamp(-MAX_GAIN_SECONDS, MAX_GAIN_SECONDS),
        seconds,
        flag(hero.grounded),
        flag(can_stop),
        flag(can_jump_on),
        (hero.vx * heading) as f32 / RUN_SPEED as f32,
        nearest.map_or(0.0, |nearest| (1.0 - in_tiles(nearest) / DANGER_TILES).max(0.0)),
        visit_counts.0.get(&hero.body.cell()).map_or(0.0, |&visits| f32::from(visits).sqrt() / 2.0),
        flag(world.mechanism_state.riding.is_some()),
        flag(action.is_wait()),
        flag(action.jump_moves > 0),
    ]
}
