//! What happens when things meet: hero and actors, shells and enemies, heads and blocks.

use levelsmith_core::bits::Word;
use levelsmith_core::collision::{Body, PIXEL, Sub, TILE, tile_of};
use levelsmith_core::grid::{Cell, cell};
use levelsmith_core::simulation::Status;

use super::World;
use super::actor::{Actor, Kind};
use super::actors::ActorEvent;
use super::column::Role;
use super::event::EventKind;
use super::terrain::first_rows;
use super::waking::FORGET_DISTANCE;
use crate::descriptor::Stomped;
use crate::symbol::{Prize, Tile};
/// A falling hero stomps an enemy whose feet are at least this far below his.
pub(super) const STOMP_CLEARANCE: Sub = 2 * PIXEL;
/// Coins are taken from a little further off than the hero's narrow box reaches.
const COIN_REACH: Sub = 2 * PIXEL;

impl World {
    /// Moves every actor by one tick, and resolves its contacts. Those that coast far from the hero cost almost
    /// nothing.
    #[inline(always)]
    pub(super) fn run_actors(&mut self, hero_feet_before: Sub) {
        let (hero_x, count, mut any_gone, mut next) = (self.hero.body.x, self.actors.len(), false, 0);
        while next < count {
            let mut has_coasted = false;
            let is_untroubled = |actor: &mut Actor| {
                has_coasted = actor.coast();
                // No two bodies touch from a tile apart.
                has_coasted && (TILE..=FORGET_DISTANCE).contains(&(actor.body.x - hero_x).abs())
            };
            let mut rest = self.actors[next..count].iter_mut();
            if rest.all(is_untroubled) {
                break;
            }
            next = count - rest.len();
            any_gone |= self.update_actor(next - 1, has_coasted, hero_feet_before);
        }
        if any_gone {
            self.actors.retain(|actor| actor.kind != Kind::Gone);
        }
    }

    /// Moves one actor unless it has coasted, and resolves its contacts. Returns whether any actor was removed.
    #[inline(never)]
    fn update_actor(&mut self, index: usize, has_coasted: bool, hero_feet_before: Sub) -> bool {
        if !has_coasted {
            let actor = &mut self.actors[index];
            let event = actor.act(&self.terrain, &self.hero);
            actor.plan_coast(&self.terrain);
            if let Some(event) = event {
                self.answer(index, event);
            }
        }
        let has_hit =
            matches!(self.actors[index].kind, Kind::SlidingShell(_) | Kind::Fireball) && self.hit_targets(index);
        if self.actors[index].body.is_within(0, &self.hero.body) {
            self.meet_hero(index, hero_feet_before);
        }
        self.forget_if_far(index);
        has_hit || self.actors[index].kind == Kind::Gone
    }

    fn answer(&mut self, index: usize, event: ActorEvent) {
        let actor = self.actors[index];
        match event {
            ActorEvent::HitWall(_) if matches!(actor.kind, Kind::Fireball | Kind::Ember | Kind::Wave) => {
                self.remove(index, EventKind::Fizzled)
            }
            ActorEvent::Threatened => self.events.push(EventKind::Threatened, &actor.body),
            ActorEvent::HitWall(wall) => self.strike(wall, true),
            ActorEvent::Fired => self.add(actor.shot(), EventKind::CannonFired),
        }
    }

    pub(super) fn add(&mut self, actor: Actor, what: EventKind) {
        if self.actors.try_push(actor).is_ok() {
            self.events.push(what, &actor.body);
        }
    }

    pub(super) fn remove(&mut self, index: usize, what: EventKind) {
        self.events.push(what, &self.actors[index].body);
        self.actors[index].turn_into(Kind::Gone);
    }

    fn knock_out(&mut self, index: usize) {
        self.remove(index, EventKind::KnockedOut(self.actors[index].kind));
    }

    /// Lets a shell or a fireball hit the first enemy that it touches. Returns whether it hit one.
    fn hit_targets(&mut self, index: usize) -> bool {
        let missile = self.actors[index];
        let is_hit = |other: &Actor| other.is_target() && other.body.is_within(0, &missile.body);
        let Some(victim) = (0..self.actors.len()).find(|&other| other != index && is_hit(&self.actors[other])) else {
            return false;
        };
        self.knock_out(victim);
        if missile.kind == Kind::Fireball {
            self.remove(index, EventKind::Fizzled);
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
            Kind::RestingShell(species) if self.hero.bounce_ticks == 0 => self.kick_shell(index, species),
            _ if !actor.is_harmful() => {}
            _ if actor.is_stompable() && falling => self.stomp(index),
            _ if actor.is_stompable() && self.hero.bounce_ticks > 0 => {}
            _ if actor.is_stompable() && from_above => self.stomp(index),
            _ => self.hurt_hero(),
        }
    }

    fn stomp(&mut self, index: usize) {
        self.hero.bounce();
        self.events.push(EventKind::Stomped, &self.hero.body);
        let actor = &mut self.actors[index];
        actor.stop_coasting();
        match actor.kind {
            _ if actor.winged => (actor.winged, actor.vy) = (false, 0),
            Kind::Enemy(species) if species.descriptor().stomped == Stomped::Squashed => {
                self.remove(index, EventKind::Squashed(species))
            }
            Kind::Enemy(species) | Kind::SlidingShell(species) => actor.turn_into(Kind::RestingShell(species)),
            _ => self.knock_out(index),
        }
    }

    #[inline(always)]
    pub(super) fn collect_coins(&mut self) {
        let (x, half_width) = (self.hero.body.x, self.hero.body.half_width + COIN_REACH);
        if self.has_loose_coins
            && [x - half_width, x + half_width].into_iter().any(|x| self.terrain.ever_had_coins_in(tile_of(x)))
        {
            self.take_coins_within(half_width);
        }
    }

    #[inline(never)]
    fn take_coins_within(&mut self, half_width: Sub) {
        let reach = Body { half_width, ..self.hero.body };
        let [top, bottom] = reach.rows();
        for col in reach.cols() {
            let coins = self.terrain.down_from(cell(col, top), Role::Coin) & first_rows(bottom + 1 - top);
            coins.each_bit().for_each(|down| self.take_coin_in(cell(col, top + down)));
        }
    }

    fn take_coin_in(&mut self, at: Cell) {
        if self.terrain.has(at, Role::Coin) {
            self.terrain.spend(at);
            let is_gem = self.mechanism_state.are_present && self.layout().tiles.tile(at) == Tile::Gem;
            let (tally, what) =
                if is_gem { (&mut self.gems, EventKind::Gem) } else { (&mut self.coins, EventKind::Coin) };
            *tally += 1;
            self.events.push_at(what, at);
        }
    }

    /// Handles a block being hit by the hero's head or by a shell. Only a `hard` hit breaks a brick.
    pub(super) fn strike(&mut self, block: Cell, hard: bool) {
        let (tile, shape_changes) = (self.terrain.tile(block), self.terrain.shape_changes);
        match tile.prize() {
            Some(prize) => self.release(prize, block),
            None if tile == Tile::Crumble => self.crack(block),
            None if tile == Tile::Switch => self.throw_switch(block),
            None if tile != Tile::Brick(None) => return self.events.push_at(EventKind::Thud, block),
            None if hard => {
                self.terrain.spend(block);
                self.events.push_at(EventKind::BrickBroke, block);
            }
            None => self.events.push_at(EventKind::Bumped, block),
        }
        if self.terrain.shape_changes != shape_changes {
            self.actors.iter_mut().for_each(Actor::stop_coasting);
        }
        self.take_coin_in(block.above());
        let top = Body::standing_in(block.above(), TILE / 2, PIXEL);
        for index in 0..self.actors.len() {
            if matches!(self.actors[index].kind, Kind::Enemy(_)) && self.actors[index].body.is_within(0, &top) {
                self.knock_out(index);
            }
        }
    }

    /// Empties a block and lets its prize out.
    fn release(&mut self, prize: Prize, block: Cell) {
        self.terrain.spend(block);
        self.events.push_at(EventKind::Bumped, block);
        let kind = match prize {
            Prize::Coin => {
                self.coins += 1;
                return self.events.push_at(EventKind::CoinFromBlock, block.above());
            }
            Prize::Life => Kind::Heart,
            Prize::PowerUp if self.hero.is_big() => Kind::Lantern,
            Prize::PowerUp => Kind::Battery,
        };
        self.add(Actor { facing: 1, ..Actor::new(kind, block) }, EventKind::ItemAppeared);
    }
}
