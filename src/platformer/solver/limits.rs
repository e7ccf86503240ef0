//! What a proof may not ask of a person.

use crate::base::collision::{Body, Face, PIXEL, Sub, Tiles};
use crate::base::feel::HAZARD_MARGIN;
use crate::base::grid::cell;
use crate::platformer::sim::World;
use crate::platformer::sim::actor::Actor;
use crate::platformer::sim::event::Happening;
use crate::platformer::symbol::Tile;

/// A stomp must come down this far inside the last point that would still count.
const STOMP_MARGIN: Sub = 3 * PIXEL;

/// Judges the tick that has just been played.
pub(crate) fn is_within_human_limits(world: &World, was_grounded: bool) -> bool {
    let is_fair = |what, at: Body| match what {
        // Coyote time is there to forgive a late jump, so a proof may not spend it.
        Happening::Jumped => was_grounded && is_clear_of_pits(world, &at),
        Happening::Landed => is_clear_of_pits(world, &at),
        Happening::Bumped => !matches!(world.layout().tiles.tile(at.cell()), Tile::HiddenBlock(_)),
        Happening::PoweredUp => false,
        _ => true,
    };
    world.events.iter().all(|event| is_fair(event.what, Body { x: event.x, y: event.y, ..world.hero.body }))
        && !world.actors.iter().any(|actor| is_too_close(world, actor))
}

fn is_clear_of_pits(world: &World, body: &Body) -> bool {
    let rows_below = body.cell().row + 1..world.layout().rows();
    body.cols().iter().all(|&col| rows_below.clone().any(|row| world.terrain.blocks(cell(col, row), Face::Floor)))
}

fn is_too_close(world: &World, actor: &Actor) -> bool {
    let hero = &world.hero;
    if !actor.body.is_within(HAZARD_MARGIN, &hero.body) || !actor.is_harmful() {
        return false;
    }
    let overhead = hero.body.y <= actor.body.y - actor.body.height / 2;
    let centred = (hero.body.x - actor.body.x).abs() <= hero.body.half_width + actor.body.half_width - STOMP_MARGIN;
    let stomping = overhead && (hero.bounce_ticks > 0 || (hero.vy > 0 && centred));
    !(stomping && actor.is_stompable())
}
