//! Animates the hero: poses, squash and stretch.

use std::f32::consts::PI;

use bevy::prelude::*;
use levelsmith_art::figure::{Figure, Layer};
use levelsmith_art::platformer::cels;
use levelsmith_art::sheet::Cel;
use levelsmith_core::collision::{Body, Sub, in_tiles};
use levelsmith_core::simulation::Status;
use levelsmith_platformer::sim::hero::Power;
use levelsmith_ui::assists::ActiveAssists;
use levelsmith_ui::canvas::{Drawing, Frame};

use super::glide;
use crate::play::{Ghost, Mirror, Mirrored};

/// The columns of the hero's sheet.
#[derive(Clone, Copy)]
#[repr(u8)]
enum Pose {
    Idle = 0,
    Blink = 1,
    /// The first of the four frames of running.
    Run = cels::RUNNING,
    Jump = 6,
    Fall = 7,
    Skid = 8,
    Duck = 9,
    KnockedOut = cels::KNOCKED_OUT,
    Cheer = cels::CHEERING,
}

const RUN_FRAMES_PER_TILE: f32 = 1.7;
const BLINK_EVERY_SECONDS: f32 = 3.1;
const BLINK_SECONDS: f32 = 0.13;
const SPRING_BACK_PER_SECOND: f32 = 11.0;
// These shape the tumble after a death and the drop to the ground after a win, in tiles and seconds.
const TUMBLE_SPEED: f32 = 15.0;
const GRAVITY: f32 = 56.0;
const CHEER_HOPS_PER_SECOND: f32 = 2.4;
const BALL_RADIUS_TILES: f32 = 0.26;
/// After a hit, the hero is faint and solid by turns, each this many ticks long.
const FLICKER_TICKS: u8 = 4;
const GHOST_TINT: [f32; 4] = [0.55, 0.95, 1.0, 0.55];

/// What the hero is doing, in a form that both of his modes share.
#[derive(Clone, Copy)]
pub(crate) struct HeroState {
    pub body: Body,
    /// The direction in which the hero is clearly going, if any: -1 for left or 1 for right.
    pub heading: Option<i8>,
    pub outfit: Power,
    pub velocity: [Sub; 2],
    pub facing: i8,
    pub grounded: bool,
    pub ducking: bool,
    /// The cel of the ball that the hero is while he rolls.
    pub curled: Option<Cel>,
    pub skidding: bool,
    pub mercy_ticks: u8,
    pub status: Status,
    /// The row of the floor that the hero comes down on after a win.
    pub floor: Option<i32>,
}

impl Mirrored for HeroState {
    fn name(&self) -> &'static str {
        "Hero"
    }

    fn follows(&self, _: &Self) -> bool {
        true
    }

    fn companions(&self) -> impl Bundle {
        HeroAnimation::default()
    }
}

pub(super) fn pose_hero(
    frame: Res<Frame>,
    assists: Res<ActiveAssists>,
    hero: Single<(&Mirror<HeroState>, &mut HeroAnimation, &mut Drawing)>,
) {
    let (Mirror { before, now }, mut animation, mut drawing) = hero.into_inner();
    animation.advance(now.status, frame.seconds);
    let mercy_ticks = if assists.less_flashing && now.mercy_ticks > 0 { FLICKER_TICKS } else { now.mercy_ticks };
    drawing.redraw().push(animation.figure(&HeroState { mercy_ticks, ..*now }, glide(&before.body, &now.body, &frame)));
}

pub(super) fn pose_ghost(frame: Res<Frame>, ghost: Single<(&Mirror<Ghost<HeroState>>, &mut Drawing)>) {
    let (Mirror { before, now }, mut drawing) = ghost.into_inner();
    let figure = HeroAnimation::default().figure(now, glide(&before.body, &now.body, &frame));
    drawing.redraw().push(Figure { layer: Layer::Ghost, tint: GHOST_TINT, ..figure });
}

/// The state of the hero's animation.
#[derive(Component, Default)]
pub(crate) struct HeroAnimation {
    /// The hero's squash and stretch: above 0 taller and thinner, and below 0 flatter and wider.
    stretch: f32,
    seconds: f32,
    seconds_since_end: f32,
}

impl HeroAnimation {
    pub fn spring(&mut self) {
        self.stretch = 0.24;
    }

    pub fn land(&mut self, speed: Sub) {
        self.stretch = -(0.08 + in_tiles(speed) * 0.6);
    }

    pub fn swell(&mut self) {
        self.stretch = -0.5;
    }

    pub fn wince(&mut self) {
        self.stretch = 0.45;
    }

    fn advance(&mut self, status: Status, seconds: f32) {
        self.stretch *= (-SPRING_BACK_PER_SECOND * seconds).exp();
        self.seconds += seconds;
        self.seconds_since_end = if status == Status::Playing { 0.0 } else { self.seconds_since_end + seconds };
    }

    pub fn figure(&self, hero: &HeroState, [x, y]: [f32; 2]) -> Figure {
        let since_end = self.seconds_since_end;
        let fallen = GRAVITY * since_end * since_end / 2.0;
        let y = match hero.status {
            Status::Lost => y - TUMBLE_SPEED * since_end + fallen,
            Status::Won => {
                let hop = 0.45 * (since_end * CHEER_HOPS_PER_SECOND * PI).sin().abs();
                (y + fallen).min(hero.floor.map_or(y, |row| row as f32)) - hop
            }
            _ => y,
        };
        let cel = cels::hero(hero.outfit, self.frame(hero, x));
        let scale = [1.0 - self.stretch * 0.7, 1.0 + self.stretch];
        let flickers = hero.mercy_ticks / FLICKER_TICKS % 2 == 1 && hero.status == Status::Playing;
        let centre = [x, y - scale[1] * cel.size_in_tiles()[1] / 2.0];
        let tint = [1.0, 1.0, 1.0, if flickers { 0.4 } else { 1.0 }];
        if let Some(ball) = hero.curled.filter(|_| hero.status == Status::Playing) {
            // The ball turns half as fast as it truly would, or it would only flicker.
            let turn = x / BALL_RADIUS_TILES / 2.0;
            return Figure { turn, tint, ..Figure::centred(ball, Layer::Player, [x, y - BALL_RADIUS_TILES]) };
        }
        Figure { scale, tint, ..Figure::centred(cel, Layer::Player, centre) }.facing(hero.facing)
    }

    fn frame(&self, hero: &HeroState, x: f32) -> u8 {
        let pose = match hero.status {
            Status::Lost => Pose::KnockedOut,
            Status::Won => Pose::Cheer,
            _ if hero.ducking => Pose::Duck,
            _ if hero.velocity[1] < 0 => Pose::Jump,
            _ if !hero.grounded => Pose::Fall,
            _ if hero.skidding => Pose::Skid,
            _ if hero.velocity[0] != 0 => {
                return Pose::Run as u8 + (x * f32::from(hero.facing) * RUN_FRAMES_PER_TILE).rem_euclid(4.0) as u8 % 4;
            }
            _ if self.seconds % BLINK_EVERY_SECONDS > BLINK_EVERY_SECONDS - BLINK_SECONDS => Pose::Blink,
            _ => Pose::Idle,
        };
        pose as u8
    }
}
