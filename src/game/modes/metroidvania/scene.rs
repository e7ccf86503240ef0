//! A cave on screen.

use super::atlas::Atlas;
use super::{effects, finds};
use crate::art::figure::{Figure, Layer, View};
use crate::art::metroidvania::{cels, draw_scenery, foes};
use crate::art::picture::Pictured;
use crate::art::platformer::cels::HEART;
use crate::art::platformer::feet;
use crate::art::sheet::Cel;
use crate::base::collision::{Body, TILE};
use crate::base::mode_level::ModeLevel;
use crate::base::replay::{Buttons, Recordable};
use crate::base::simulation::{Simulation, Status, TICKS_PER_SECOND};
use crate::game::canvas::camera::{Camera, Framing, Subject};
use crate::game::canvas::particles::{Motion, Particles};
use crate::game::canvas::puppet::{Puppet, Stance, as_ghost, between};
use crate::game::mode::{Chart, Collectibles, Cues, Find, Frame, Notice, Show};
use crate::game::ui::Icon;
use crate::metroidvania::cave::Cave;
use crate::metroidvania::power::Power;
use crate::metroidvania::sim::event::Happening;
use crate::metroidvania::sim::hero::RUN_SPEED;
use crate::metroidvania::{Input, World};

const FRAMING: Framing = Framing {
    rows: 15.0,
    fewest_columns: 24.0,
    look_ahead: 2.0,
    standing_headroom: 10.0,
    airborne_headroom: 5.0,
    footroom: 5.0,
};
const FIND_TICKS: u32 = 5 * TICKS_PER_SECOND;
const AFTERIMAGE: Motion = Motion { seconds: 0.2, ..Motion::STILL };
const AFTERIMAGE_TINT: [f32; 4] = [0.4, 0.9, 1.0, 0.5];
const LAMPLIGHT: [f32; 4] = [1.0, 0.9, 0.7, 0.16];

pub(super) struct CaveShow {
    world: World,
    /// One tick ago. Frames fall between the two.
    before: World,
    camera: Camera,
    puppet: Puppet,
    particles: Particles,
    atlas: Atlas,
    /// With the tick at which it leaves the screen.
    latest_find: Option<(Find, u32)>,
    seconds: f32,
}

impl CaveShow {
    pub fn new(cave: &Cave) -> Self {
        let (world, mut atlas) = (cave.start(), Atlas::new(cave));
        atlas.look_about(&world);
        Self {
            before: world.clone(),
            world,
            camera: Camera::new(cave.extent(), &FRAMING),
            puppet: Puppet::default(),
            particles: Particles::default(),
            atlas,
            latest_find: None,
            seconds: 0.0,
        }
    }

    fn hero_feet(&self, frame: Frame) -> [f32; 2] {
        glide(Some(&self.before.hero.body), &self.world.hero.body, frame)
    }

    fn stance(&self) -> Stance {
        let (world, hero) = (&self.world, &self.world.hero);
        Stance {
            velocity: [hero.vx, hero.vy],
            facing: hero.facing,
            grounded: hero.grounded,
            ducking: hero.is_dashing() || (hero.grounded && hero.held.holds(Input::DOWN)),
            mercy_ticks: world.mercy_ticks,
            status: if world.down_ticks > 0 { Status::Lost } else { world.status() },
            floor: Some(world.cave.exit.row + 1),
            ..Stance::STANDING
        }
    }
}

/// What was elsewhere a tick ago has jumped there.
fn glide(before: Option<&Body>, now: &Body, frame: Frame) -> [f32; 2] {
    between(before.filter(|old| (old.x - now.x).abs() + (old.y - now.y).abs() < TILE).unwrap_or(now), now, frame)
}

impl Show for CaveShow {
    fn step(&mut self, buttons: Buttons, cues: &mut Cues) {
        self.before.clone_from(&self.world);
        if self.world.status() != Status::Playing {
            return;
        }
        self.world.step(Input::from_buttons(buttons));
        for event in self.world.events.iter() {
            effects::react(event, &self.world.cave, &mut self.particles, cues);
            self.latest_find =
                finds::of(event.what).map(|find| (find, self.world.ticks() + FIND_TICKS)).or(self.latest_find);
            match event.what {
                Happening::Jumped | Happening::Flapped => self.puppet.spring(),
                Happening::Landed => self.puppet.land(self.before.hero.vy),
                Happening::Hurt => self.puppet.wince(),
                Happening::Found(_) => self.puppet.swell(),
                Happening::Returned if self.before.health == 0 => self.camera.cut(),
                _ => {}
            }
        }
        if self.world.hero.is_dashing() && self.world.ticks().is_multiple_of(2) {
            let figure = self.puppet.figure(&self.stance(), feet(&self.before.hero.body));
            self.particles.emit(Figure { layer: Layer::Ghost, tint: AFTERIMAGE_TINT, ..figure }, AFTERIMAGE);
        }
        self.atlas.look_about(&self.world);
    }

    fn status(&self) -> Status {
        self.world.status()
    }

    fn ticks(&self) -> u32 {
        self.world.ticks()
    }

    fn setbacks(&self) -> u32 {
        self.world.knockouts
    }

    fn places(&self) -> Vec<[f32; 2]> {
        Cave::places(&self.world)
    }

    fn tile_pixels(&self, window_pixels: [f32; 2]) -> f32 {
        self.camera.tile_pixels(window_pixels)
    }

    fn animate(&mut self, frame: Frame, view_size: [f32; 2]) -> [f32; 2] {
        self.seconds += frame.seconds;
        self.particles.advance(frame.seconds);
        self.puppet.advance(self.stance().status, frame.seconds);
        let hero = &self.world.hero;
        let heading = (hero.vx.abs() > RUN_SPEED / 2).then_some(hero.facing);
        self.camera.follow(
            Subject { feet: self.hero_feet(frame), heading, grounded: hero.grounded },
            view_size,
            frame.seconds,
        )
    }

    fn draw(&self, frame: Frame, view: &View, figures: &mut Vec<Figure>) {
        let (world, [x, y]) = (&self.world, self.hero_feet(frame));
        draw_scenery(world, self.seconds, view, figures);
        figures.push(Figure {
            scale: [5.0; 2],
            tint: LAMPLIGHT,
            ..Figure::centred(cels::GLOW, Layer::Props, [x, y - 0.5])
        });
        for foe in &world.foes {
            let before = self.before.foes.iter().find(|old| old.id == foe.id).map(|old| &old.body);
            foes::draw(&world.cave, foe, glide(before, &foe.body, frame), self.seconds, figures);
        }
        for shot in &world.shots {
            let [vx, vy] = shot.velocity;
            let before = Body { x: shot.body.x - vx, y: shot.body.y - vy, ..shot.body };
            let figure = Figure::centred(
                cels::THINGS.cel(shot.kind as u8, 1),
                Layer::Effects,
                between(&before, &shot.body, frame),
            );
            figures.push(Figure { turn: (vy as f32).atan2(vx as f32), ..figure.moved([0.0, -0.19]) });
        }
        if world.hero.has_flapped && world.hero.vy < 0 {
            let scale = [1.1, 0.9 + 0.25 * (40.0 * self.seconds).sin()];
            figures.push(Figure { scale, ..Figure::centred(cels::power(Power::Wings), Layer::Wings, [x, y - 0.65]) });
        }
        figures.push(self.puppet.figure(&self.stance(), [x, y]));
        self.particles.draw(figures);
    }

    fn draw_as_ghost(&self, frame: Frame, figures: &mut Vec<Figure>) {
        figures.push(as_ghost(&self.stance(), self.hero_feet(frame)));
    }

    fn collectibles(&self) -> Collectibles {
        let (world, cave) = (&self.world, &self.world.cave);
        let taken = world.powerups_taken() + world.hearts_taken.count_ones();
        Collectibles { icon: Icon::Treasure.into(), taken, total: (cave.powerups.len() + cave.hearts.len()) as u32 }
    }

    fn lives(&self) -> Option<(Cel, u32)> {
        Some((HEART, self.world.health()))
    }

    fn notice(&self) -> Option<Notice<'_>> {
        self.latest_find.filter(|&(_, until)| self.world.ticks() < until).map(|(find, _)| Notice::Found(find))
    }

    fn has_use_for(&self, letter: char) -> bool {
        !Input::DASH.to_buttons().holds(letter) || self.world.hero.gear.has(Power::Dash)
    }

    fn chart(&self) -> Option<Chart> {
        Some(self.atlas.chart(&self.world, self.world.hero_position().into()))
    }
}
