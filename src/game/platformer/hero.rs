//! Tink's poses, squash and stretch.

use std::f32::consts::PI;

use crate::art::figure::{Figure, Layer};
use crate::art::platformer::cels;
use crate::base::collision::in_tiles;
use crate::base::simulation::{Simulation, Status};
use crate::platformer::World;
use crate::platformer::sim::event::Happening;
use crate::platformer::sim::hero::Hero;

/// The columns of the hero's sheet.
#[derive(Clone, Copy)]
#[repr(u8)]
enum Pose {
    Idle = 0,
    Blink = 1,
    /// The first of four.
    Run = cels::RUNNING,
    Jump = 6,
    Fall = 7,
    Skid = 8,
    Duck = 9,
    KnockedOut = cels::KNOCKED_OUT,
    Cheer = cels::CHEERING,
}

const RUN_FRAMES_A_TILE: f32 = 1.7;
const BLINK_EVERY_SECONDS: f32 = 3.1;
const BLINK_SECONDS: f32 = 0.13;
const SPRING_BACK_A_SECOND: f32 = 11.0;
// The tumble after a death and the drop to the ground after a win, in tiles and seconds.
const TUMBLE_SPEED: f32 = 15.0;
const GRAVITY: f32 = 56.0;
const CHEER_HOPS_A_SECOND: f32 = 2.4;

#[derive(Default)]
pub(super) struct Puppet {
    /// Above 0 taller and thinner, below 0 flatter and wider.
    stretch: f32,
    seconds: f32,
    seconds_since_end: f32,
}

impl Puppet {
    pub fn react(&mut self, what: Happening, before: &Hero) {
        self.stretch = match what {
            Happening::Jumped | Happening::Stomped => 0.24,
            Happening::Landed => -(0.08 + in_tiles(before.vy) * 0.6),
            Happening::PoweredUp => -0.5,
            Happening::Hurt => 0.45,
            _ => self.stretch,
        };
    }

    pub fn advance(&mut self, world: &World, seconds: f32) {
        self.stretch *= (-SPRING_BACK_A_SECOND * seconds).exp();
        self.seconds += seconds;
        if world.status() != Status::Playing {
            self.seconds_since_end += seconds;
        }
    }

    pub fn figure(&self, world: &World, [x, y]: [f32; 2]) -> Figure {
        let (hero, since_end) = (&world.hero, self.seconds_since_end);
        let fallen = GRAVITY * since_end * since_end / 2.0;
        let y = match world.status() {
            Status::Playing => y,
            Status::Lost => y - TUMBLE_SPEED * since_end + fallen,
            Status::Won => {
                let feet = hero.body.cell();
                let floor = (feet.row + 1..world.layout().rows()).find(|&row| world.is_floor(feet.col, row));
                let hop = 0.45 * (since_end * CHEER_HOPS_A_SECOND * PI).sin().abs();
                (y + fallen).min(floor.map_or(y, |row| row as f32)) - hop
            }
        };
        let cel = cels::hero(hero.power, self.frame(world, x));
        let scale = [1.0 - self.stretch * 0.7, 1.0 + self.stretch];
        let flickers = hero.mercy_ticks / 4 % 2 == 1 && world.status() == Status::Playing;
        let centre = [x, y - scale[1] * cel.size_in_tiles()[1] / 2.0];
        let tint = [1.0, 1.0, 1.0, if flickers { 0.4 } else { 1.0 }];
        Figure { scale, tint, ..Figure::centred(cel, Layer::Player, centre) }.facing(hero.facing)
    }

    fn frame(&self, world: &World, x: f32) -> u8 {
        let hero = &world.hero;
        let pose = match world.status() {
            Status::Lost => Pose::KnockedOut,
            Status::Won => Pose::Cheer,
            _ if hero.ducking => Pose::Duck,
            _ if hero.vy < 0 => Pose::Jump,
            _ if !hero.grounded => Pose::Fall,
            _ if hero.skidding => Pose::Skid,
            _ if hero.vx != 0 => {
                return Pose::Run as u8 + (x * f32::from(hero.facing) * RUN_FRAMES_A_TILE).rem_euclid(4.0) as u8 % 4;
            }
            _ if self.seconds % BLINK_EVERY_SECONDS > BLINK_EVERY_SECONDS - BLINK_SECONDS => Pose::Blink,
            _ => Pose::Idle,
        };
        pose as u8
    }
}
