//! A platformer world on screen.

use bevy::math::Vec2;

use super::camera::Camera;
use super::effects::Effects;
use super::hero::Puppet;
use crate::art::figure::{Figure, Layer, View};
use crate::art::picture::Pictured;
use crate::art::platformer::{Moment, Scenery, actors, cels, feet};
use crate::art::sheet::Cel;
use crate::base::collision::{Body, TILE};
use crate::base::grid::Cell;
use crate::base::replay::{Buttons, Recordable};
use crate::base::simulation::{Simulation, Status};
use crate::base::stage::Stage;
use crate::game::mode::{Collectibles, Cues, Frame, Show};
use crate::platformer::sim::actor::{Actor, Kind};
use crate::platformer::symbol::Prize;
use crate::platformer::{Course, Input, World};

const GHOST_TINT: [f32; 4] = [0.55, 0.95, 1.0, 0.55];
/// A cannon trembles for this long before it fires.
const FUSE_TICKS: u16 = 36;

pub(super) struct PlatformerShow {
    world: World,
    /// One tick ago. Frames fall between the two.
    before: World,
    scenery: Scenery,
    camera: Camera,
    puppet: Puppet,
    effects: Effects,
    total_coins: u32,
    seconds: f32,
}

impl PlatformerShow {
    pub fn new(course: &Course) -> Self {
        let world = course.start();
        Self {
            before: world.clone(),
            world,
            scenery: Scenery::new(course),
            camera: Camera::new(course.extent()),
            puppet: Puppet::default(),
            effects: Effects::default(),
            total_coins: course.tiles.count_prizes(Prize::Coin),
            seconds: 0.0,
        }
    }

    fn hero_feet(&self, frame: Frame) -> [f32; 2] {
        between(&self.before.hero.body, &self.world.hero.body, frame)
    }

    fn actor_feet(&self, actor: &Actor, frame: Frame) -> [f32; 2] {
        let distance = |old: &&Actor| (old.body.x - actor.body.x).abs() + (old.body.y - actor.body.y).abs();
        // Items, shots and fire share an id, so of those the nearest is taken to be the same one.
        let earlier = self.before.actors.iter().filter(|old| old.id == actor.id).min_by_key(distance);
        between(&earlier.filter(|old| distance(old) < TILE).unwrap_or(actor).body, &actor.body, frame)
    }

    fn jolt(&self, at: Cell) -> f32 {
        let is_about_to_fire =
            |actor: &Actor| actor.kind == Kind::Cannon && actor.body.cell() == at && actor.fuse_ticks() < FUSE_TICKS;
        let trembles = self.world.ticks() > 0 && self.world.actors.iter().any(is_about_to_fire);
        if trembles { 0.07 * (self.seconds * 45.0).sin().abs() } else { self.effects.jolt(at) }
    }
}

fn between(before: &Body, now: &Body, frame: Frame) -> [f32; 2] {
    Vec2::from(feet(before)).lerp(feet(now).into(), frame.blend).into()
}

impl Show for PlatformerShow {
    fn step(&mut self, buttons: Buttons, cues: &mut Cues) {
        self.before.clone_from(&self.world);
        if self.world.status() != Status::Playing {
            return;
        }
        self.world.step(Input::from_buttons(buttons));
        for event in self.world.events.iter() {
            self.puppet.react(event.what, &self.before.hero);
            self.effects.react(event, cues);
        }
        self.effects.trail(&self.world);
    }

    fn status(&self) -> Status {
        self.world.status()
    }

    fn ticks(&self) -> u32 {
        self.world.ticks()
    }

    fn revive(&mut self) -> bool {
        if self.world.lives == 0 {
            return false;
        }
        self.world.respawn();
        self.before.clone_from(&self.world);
        self.camera.cut();
        (self.puppet, self.effects) = Default::default();
        true
    }

    fn tile_pixels(&self, window_pixels: [f32; 2]) -> f32 {
        self.camera.tile_pixels(window_pixels)
    }

    fn animate(&mut self, frame: Frame, view_size: [f32; 2]) -> [f32; 2] {
        self.seconds += frame.seconds;
        self.effects.advance(frame.seconds);
        self.puppet.advance(&self.world, frame.seconds);
        self.camera.follow(&self.world, self.hero_feet(frame), view_size, frame.seconds)
    }

    fn draw(&self, frame: Frame, view: &View, figures: &mut Vec<Figure>) {
        let moment = Moment { world: &self.world, seconds: self.seconds, jolt: &|at| self.jolt(at) };
        self.scenery.draw(&moment, view, figures);
        self.world.actors.iter().for_each(|actor| actors::draw(actor, self.actor_feet(actor, frame), figures));
        figures.push(self.puppet.figure(&self.world, self.hero_feet(frame)));
        self.effects.draw(figures);
    }

    fn draw_as_ghost(&self, frame: Frame, figures: &mut Vec<Figure>) {
        let figure = Puppet::default().figure(&self.world, self.hero_feet(frame));
        figures.push(Figure { layer: Layer::Ghost, tint: GHOST_TINT, ..figure });
    }

    fn collectibles(&self) -> Collectibles {
        Collectibles { icon: cels::coin(0), taken: self.world.coins, total: self.total_coins }
    }

    fn lives(&self) -> Option<(Cel, u32)> {
        Some((cels::HEART, self.world.lives.into()))
    }
}
