//! A platformer world on screen.

use super::effects::Effects;
use crate::art::figure::{Figure, View};
use crate::art::picture::Pictured;
use crate::art::platformer::{Moment, Scenery, actors, cels};
use crate::art::sheet::Cel;
use crate::base::collision::TILE;
use crate::base::grid::Cell;
use crate::base::mode_level::ModeLevel;
use crate::base::replay::{Buttons, Recordable};
use crate::base::simulation::{Simulation, Status};
use crate::game::canvas::camera::{Camera, Framing, Subject};
use crate::game::canvas::puppet::{Puppet, Stance, as_ghost, between};
use crate::game::mode::{Collectibles, Cues, Frame, Show};
use crate::platformer::sim::actor::{Actor, Kind};
use crate::platformer::sim::event::Happening;
use crate::platformer::sim::hero::WALK_SPEED;
use crate::platformer::symbol::Prize;
use crate::platformer::{Course, Input, World};

const FRAMING: Framing = Framing {
    rows: 14.0,
    fewest_columns: 20.0,
    look_ahead: 3.0,
    standing_headroom: 7.0,
    airborne_headroom: 2.6,
    footroom: 3.0,
};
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
            camera: Camera::new(course.extent(), &FRAMING),
            puppet: Puppet::default(),
            effects: Effects::default(),
            total_coins: course.tiles.count_prizes(Prize::Coin),
            seconds: 0.0,
        }
    }

    fn hero_feet(&self, frame: Frame) -> [f32; 2] {
        between(&self.before.hero.body, &self.world.hero.body, frame)
    }

    fn stance(&self) -> Stance {
        let (world, hero, feet) = (&self.world, &self.world.hero, self.world.hero.body.cell());
        Stance {
            outfit: hero.power,
            velocity: [hero.vx, hero.vy],
            facing: hero.facing,
            grounded: hero.grounded,
            ducking: hero.ducking,
            skidding: hero.skidding,
            mercy_ticks: hero.mercy_ticks,
            status: world.status(),
            floor: (feet.row + 1..world.layout().rows()).find(|&row| world.is_floor(feet.col, row)),
        }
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

impl Show for PlatformerShow {
    fn step(&mut self, buttons: Buttons, cues: &mut Cues) {
        self.before.clone_from(&self.world);
        if self.world.status() != Status::Playing {
            return;
        }
        self.world.step(Input::from_buttons(buttons));
        for event in self.world.events.iter() {
            match event.what {
                Happening::Jumped | Happening::Stomped => self.puppet.spring(),
                Happening::Landed => self.puppet.land(self.before.hero.vy),
                Happening::PoweredUp => self.puppet.swell(),
                Happening::Hurt => self.puppet.wince(),
                _ => {}
            }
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
        if !Course::revive(&mut self.world) {
            return false;
        }
        self.before.clone_from(&self.world);
        self.camera.cut();
        (self.puppet, self.effects) = Default::default();
        true
    }

    fn places(&self) -> Vec<[f32; 2]> {
        Course::places(&self.world)
    }

    fn tile_pixels(&self, window_pixels: [f32; 2]) -> f32 {
        self.camera.tile_pixels(window_pixels)
    }

    fn animate(&mut self, frame: Frame, view_size: [f32; 2]) -> [f32; 2] {
        self.seconds += frame.seconds;
        self.effects.advance(frame.seconds);
        self.puppet.advance(self.world.status(), frame.seconds);
        let hero = &self.world.hero;
        let heading =
            (hero.vx.abs() > WALK_SPEED / 2 && self.status() == Status::Playing).then_some(hero.vx.signum() as i8);
        self.camera.follow(
            Subject { feet: self.hero_feet(frame), heading, grounded: hero.grounded },
            view_size,
            frame.seconds,
        )
    }

    fn draw(&self, frame: Frame, view: &View, figures: &mut Vec<Figure>) {
        let moment = Moment { world: &self.world, seconds: self.seconds, jolt: &|at| self.jolt(at) };
        self.scenery.draw(&moment, view, figures);
        self.world.actors.iter().for_each(|actor| actors::draw(actor, self.actor_feet(actor, frame), figures));
        figures.push(self.puppet.figure(&self.stance(), self.hero_feet(frame)));
        self.effects.draw(figures);
    }

    fn draw_as_ghost(&self, frame: Frame, figures: &mut Vec<Figure>) {
        figures.push(as_ghost(&self.stance(), self.hero_feet(frame)));
    }

    fn collectibles(&self) -> Collectibles {
        Collectibles { icon: cels::coin(0), taken: self.world.coins, total: self.total_coins }
    }

    fn lives(&self) -> Option<(Cel, u32)> {
        Some((cels::HEART, self.world.lives.into()))
    }
}
