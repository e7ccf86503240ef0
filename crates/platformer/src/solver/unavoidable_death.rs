//! Finds out whether a hero who has just appeared dies whatever is pressed.

use levelsmith_core::collision::{PIXEL, Sub};
use levelsmith_core::feel::HOLD_TICKS;
use levelsmith_core::simulation::{Simulation, Status};
use levelsmith_core::tile_search::limits::hold;
use rustc_hash::FxHashSet;

use super::SAFE_ARRIVAL_TICKS;
use crate::sim::mechanisms::MECHANISMS;
use crate::sim::{Input, World};

/// The longest that any fall lasts. A hero who is still in the air after this is bouncing.
const LONGEST_FALL_TICKS: u32 = 300;
const MAX_EXPANSIONS: usize = 10_000;
const PLACE_GRAIN: Sub = 4 * PIXEL;
const SPEED_GRAIN: Sub = 200;

/// Names what kills a hero who presses nothing, provided that no input within human limits avoids an early death.
pub(crate) fn inescapable_killer(start: &World) -> Option<String> {
    let steering = [Input::default(), Input::RIGHT | Input::RUN, Input::LEFT | Input::RUN];
    let (mut open, mut seen) = (vec![start.clone()], FxHashSet::default());
    for _ in 0..MAX_EXPANSIONS {
        let Some(before) = open.pop() else { return Some(killer_of_idle_hero(start)) };
        for input in steering.into_iter().flat_map(|input| [input, input | Input::JUMP]).rev() {
            let mut world = before.clone();
            if !hold(&mut world, input, HOLD_TICKS, false) {
                continue;
            }
            let (hero, ticks) = (world.hero, world.ticks() - start.ticks());
            if world.status() == Status::Won
                || ticks >= if hero.grounded { SAFE_ARRIVAL_TICKS } else { LONGEST_FALL_TICKS }
            {
                return None;
            }
            let state =
                [hero.body.x / PLACE_GRAIN, hero.body.y / PLACE_GRAIN, hero.vx / SPEED_GRAIN, hero.vy / SPEED_GRAIN];
            open.extend(seen.insert((state, ticks, input.holds(Input::JUMP))).then_some(world));
        }
    }
    None
}

fn killer_of_idle_hero(start: &World) -> String {
    let mut world = start.clone();
    hold(&mut world, Input::default(), LONGEST_FALL_TICKS, false);
    let body = world.hero.body;
    match world.actors.iter().find(|actor| actor.is_harmful() && actor.body.is_within(PIXEL, &body)) {
        _ if world.is_in_lava() => "lava".to_owned(),
        Some(actor) => format!("an enemy ({})", actor.kind.name().to_lowercase()),
        None if world.is_touching_timed_mechanism(0) => {
            let suspects = MECHANISMS.iter().filter(|mechanism| mechanism.moves_on_timer && mechanism.is_harmful);
            suspects.map(|mechanism| format!("a {}", mechanism.name.to_lowercase())).collect::<Vec<_>>().join(" or ")
        }
        None if body.cell().row >= world.layout().rows() => "a pit".to_owned(),
        None if world.mechanism_state.guardian.is_some() => "the guardian".to_owned(),
        None => "an enemy".to_owned(),
    }
}
