//! The margins that a proof must keep in the platformer.

use levelsmith_core::collision::{Body, Face, PIXEL, Sub, Tiles};
use levelsmith_core::feel::HAZARD_MARGIN;
use levelsmith_core::grid::{Cell, cell};
use levelsmith_core::simulation::{Simulation, Status};
use levelsmith_core::tile_search::limits::HeroWorld;

use crate::descriptor::Passage;
use crate::sim::World;
use crate::sim::actor::Actor;
use crate::sim::event::EventKind;
use crate::symbol::Tile;

/// A stomp must come down this far inside the last point that would still count.
const STOMP_MARGIN: Sub = 3 * PIXEL;

impl HeroWorld for World {
    fn hero_cell(&self) -> Cell {
        self.hero.body.cell()
    }

    fn is_hero_grounded(&self) -> bool {
        self.hero.grounded
    }

    fn has_hero_jumped(&self) -> bool {
        self.events.iter().any(|event| event.what == EventKind::Jumped)
    }

    fn is_hero_down(&self) -> bool {
        self.status() == Status::Lost
    }

    fn has_hero_kept_margins(&self) -> bool {
        let is_fair = |what, at: Body| match what {
            EventKind::Jumped | EventKind::Landed => is_clear_of_pits(self, &at),
            EventKind::Bumped => !matches!(self.layout().tiles.tile(at.cell()), Tile::HiddenBlock(_)),
            EventKind::PoweredUp => false,
            _ => true,
        };
        self.events.iter().all(|event| is_fair(event.what, Body { x: event.x, y: event.y, ..self.hero.body }))
            && !self.actors.iter().any(|actor| is_too_close(self, actor))
            && !(self.mechanism_state.are_present && self.is_near_harmful_mechanism(HAZARD_MARGIN))
    }

    fn heap_bytes(&self, _: &Self) -> usize {
        self.bitmap_bytes()
    }
}

/// Whether a body stands wholly on a lift, or has a floor that is not under lava below both of its edges.
fn is_clear_of_pits(world: &World, body: &Body) -> bool {
    if let Some(deck) = world.lift_decks_under(body).next() {
        return (body.x - deck.x).abs() + body.half_width <= deck.half_width;
    }
    let is_deadly =
        |at| world.layout().tiles.mechanism_part(at).is_some_and(|part| part.passages[0] == Passage::Deadly);
    let is_safe_below = |col: i32| {
        let below = (body.cell().row + 1..world.layout().rows()).map(|row| cell(col, row));
        below.take_while(|&at| !is_deadly(at)).any(|at| world.terrain.blocks(at, Face::Floor))
    };
    body.cols().into_iter().all(is_safe_below)
}

/// Whether a harmful actor is within the hero's safety margin, other than for a well-centred stomp.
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
