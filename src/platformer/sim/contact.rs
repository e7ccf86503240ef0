//! What happens when things meet: hero and actors, shells and enemies, heads and blocks.

use super::World;
use super::actor::{Actor, Kind};
use super::behaviour::Deed;
use super::event::Happening;
use super::hero::Power;
use super::layout::Traits;
use crate::base::collision::{Body, PIXEL, Sub, TILE};
use crate::base::grid::{Cell, cell};
use crate::base::simulation::Status;
use crate::platformer::symbol::{Prize, Species, Tile};

const MAX_FIREBALLS: usize = 2;
const MAX_LIVES: u8 = 9;
/// A falling hero stomps whatever has its feet at least this far below.
const STOMP_CLEARANCE: Sub = 2 * PIXEL;
/// Coins are taken from a little further off than the hero's narrow box reaches.
const COIN_REACH: Sub = 2 * PIXEL;

impl World {
    #[inline]
    pub(super) fn run_actors(&mut self, hero_feet_before: Sub) {
        let mut any_gone = false;
        for index in 0..self.actors.len() {
            if let Some(deed) = self.actors[index].act(&self.terrain, &self.hero.body) {
                self.answer(index, deed);
            }
            let actor = &self.actors[index];
            if matches!(actor.kind, Kind::SlidingShell(_) | Kind::Fireball) {
                any_gone |= self.hit_targets(index);
            }
            if self.actors[index].body.is_within(0, &self.hero.body) {
                self.meet_hero(index, hero_feet_before);
            }
            self.forget_if_far(index);
            any_gone |= self.actors[index].kind == Kind::Gone;
        }
        if any_gone {
            self.actors.retain(|actor| actor.kind != Kind::Gone);
        }
    }

    fn answer(&mut self, index: usize, deed: Deed) {
        let actor = self.actors[index];
        match deed {
            Deed::HitWall(_) if actor.kind == Kind::Fireball => self.remove(index, Happening::Fizzled),
            Deed::HitWall(wall) => self.strike(wall, true),
            Deed::Fired => {
                let mut shot = Actor { facing: actor.facing, ..Actor::new(Kind::Shot, actor.body.cell()) };
                shot.body.x += Sub::from(actor.facing) * TILE / 2;
                shot.body.y -= 2 * PIXEL;
                self.add(shot, Happening::CannonFired);
            }
        }
    }

    fn add(&mut self, actor: Actor, what: Happening) {
        if self.actors.try_push(actor).is_ok() {
            self.events.push(what, &actor.body);
        }
    }

    fn remove(&mut self, index: usize, what: Happening) {
        self.events.push(what, &self.actors[index].body);
        self.actors[index].kind = Kind::Gone;
    }

    fn knock_out(&mut self, index: usize) {
        self.remove(index, Happening::KnockedOut(self.actors[index].kind));
    }

    /// Lets a shell or a fireball hit the first enemy that it touches.
    fn hit_targets(&mut self, index: usize) -> bool {
        let missile = self.actors[index];
        let is_hit = |other: &Actor| other.is_target() && other.body.is_within(0, &missile.body);
        let Some(victim) = (0..self.actors.len()).find(|&other| other != index && is_hit(&self.actors[other])) else {
            return false;
        };
        self.knock_out(victim);
        if missile.kind == Kind::Fireball {
            self.remove(index, Happening::Fizzled);
        }
        true
    }

    fn meet_hero(&mut self, index: usize, hero_feet_before: Sub) {
        let actor = self.actors[index];
        if self.status != Status::Playing {
            return;
        }
        if actor.is_item() {
            return self.take_item(index);
        }
        let falling = self.hero.body.y > hero_feet_before && hero_feet_before <= actor.body.y - STOMP_CLEARANCE;
        let from_above = falling || hero_feet_before <= actor.body.y - actor.body.height + STOMP_CLEARANCE;
        match actor.kind {
            Kind::RestingShell(species) if self.hero.bounce_ticks == 0 => {
                let shell = &mut self.actors[index];
                shell.turn_into(Kind::SlidingShell(species));
                shell.facing = if actor.body.x < self.hero.body.x { -1 } else { 1 };
                self.events.push(Happening::Kicked, &actor.body);
            }
            _ if !actor.is_harmful() => {}
            _ if actor.is_stompable() && falling => self.stomp(index),
            _ if actor.is_stompable() && self.hero.bounce_ticks > 0 => {}
            _ if actor.is_stompable() && from_above => self.stomp(index),
            _ if self.hero.mercy_ticks > 0 => {}
            _ if self.hero.absorb_hit() => self.events.push(Happening::Hurt, &self.hero.body),
            _ => self.die(),
        }
    }

    fn stomp(&mut self, index: usize) {
        self.hero.bounce();
        self.events.push(Happening::Stomped, &self.hero.body);
        let actor = &mut self.actors[index];
        match actor.kind {
            _ if actor.winged => (actor.winged, actor.vy) = (false, 0),
            Kind::Creature(Species::Walker) => self.remove(index, Happening::Squashed),
            Kind::Creature(species) | Kind::SlidingShell(species) => actor.turn_into(Kind::RestingShell(species)),
            _ => self.knock_out(index),
        }
    }

    fn take_item(&mut self, index: usize) {
        if self.actors[index].kind == Kind::Heart {
            self.lives = (self.lives + 1).min(MAX_LIVES);
            return self.remove(index, Happening::GainedLife);
        }
        let has_fire = self.actors[index].kind == Kind::Lantern || self.hero.power == Power::Fire;
        self.hero.power = if has_fire { Power::Fire } else { Power::Grown };
        self.remove(index, Happening::PoweredUp);
    }

    pub(super) fn throw_fireball(&mut self) {
        if self.actors.iter().filter(|actor| actor.kind == Kind::Fireball).count() < MAX_FIREBALLS {
            let hero = self.hero.body;
            let mut fireball = Actor { facing: self.hero.facing, ..Actor::new(Kind::Fireball, hero.cell()) };
            (fireball.body.x, fireball.body.y) = (hero.x, hero.y - hero.height / 2);
            self.add(fireball, Happening::Threw);
        }
    }

    #[inline]
    pub(super) fn collect_coins(&mut self) {
        let reach = Body { half_width: self.hero.body.half_width + COIN_REACH, ..self.hero.body };
        let ([left, right], [top, bottom]) = (reach.cols(), reach.rows());
        for col in left..right + 1 {
            for row in top..bottom + 1 {
                self.take_coin_in(cell(col, row));
            }
        }
    }

    #[inline]
    fn take_coin_in(&mut self, at: Cell) {
        if self.terrain.traits(at).has(Traits::COIN) {
            self.terrain.spend(at);
            self.coins += 1;
            self.events.push_at(Happening::Coin, at);
        }
    }

    /// A head or a shell hits a block.
    pub(super) fn strike(&mut self, block: Cell, hard: bool) {
        let tile = self.terrain.tile(block);
        match tile.prize() {
            Some(prize) => self.release(prize, block),
            None if tile != Tile::Brick(None) => return self.events.push_at(Happening::Thud, block),
            None if hard => {
                self.terrain.spend(block);
                self.events.push_at(Happening::BrickBroke, block);
            }
            None => self.events.push_at(Happening::Bumped, block),
        }
        self.take_coin_in(block.above());
        let top = Body::standing_in(block.above(), TILE / 2, PIXEL);
        for index in 0..self.actors.len() {
            if matches!(self.actors[index].kind, Kind::Creature(_)) && self.actors[index].body.is_within(0, &top) {
                self.knock_out(index);
            }
        }
    }

    fn release(&mut self, prize: Prize, block: Cell) {
        self.terrain.spend(block);
        self.events.push_at(Happening::Bumped, block);
        let kind = match prize {
            Prize::Coin => {
                self.coins += 1;
                return self.events.push_at(Happening::CoinFromBlock, block.above());
            }
            Prize::Life => Kind::Heart,
            Prize::PowerUp if self.hero.is_big() => Kind::Lantern,
            Prize::PowerUp => Kind::Battery,
        };
        self.add(Actor { facing: 1, ..Actor::new(kind, block) }, Happening::ItemAppeared);
    }
}
