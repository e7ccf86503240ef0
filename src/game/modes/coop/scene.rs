//! A co-op world on screen.

use std::sync::Arc;

use super::moods::Mood;
use super::warden::Warden;
use super::{colliders, sounds};
use crate::art::coop::characters::{Pose, draw_circle, draw_rectangle};
use crate::art::coop::pieces::Shown;
use crate::art::coop::{cels, draw_room, in_tiles};
use crate::art::figure::{Figure, Layer, View};
use crate::art::picture::Pictured;
use crate::art::sheet::Cel;
use crate::base::geometry::{Slab, Vec2};
use crate::base::mode_level::ModeLevel;
use crate::base::replay::{Buttons, Recordable};
use crate::base::simulation::{Simulation, Status};
use crate::coop::room::{ROOM_SIZE, Room, Who};
use crate::coop::sim::Event;
use crate::coop::sim::circle::Circle;
use crate::coop::{Input, World};
use crate::game::canvas::particles::{DUST, GLITTER, Motion, PUFF, Particles, RING, RIPPLE, SPARKLE};
use crate::game::mode::{Collectibles, Cues, Frame, Notice, Show};

const SHARD: Cel = cels::THINGS.cel(4, 0);
const POINTER: Cel = cels::THINGS.cel(6, 0);
const SHARDS: Motion =
    Motion { velocity: [0.0, -3.0], scatter: [5.0, 4.0], gravity: 14.0, spin: 10.0, size: [1.0, 0.4], seconds: 0.8 };
const GHOST_OPACITY: f32 = 0.35;
/// In pixels a second: a jolt this hard raises dust and shakes the room.
const HARD_JOLT: f32 = 380.0;
const POINTER_GAP_PIXELS: f32 = 22.0;

/// Where the moving things were one tick ago. Frames fall between that and now.
#[derive(Default)]
struct Before {
    circle: Option<Circle>,
    rectangle: Option<Slab>,
    lifts: Vec<Vec2>,
}

pub(super) struct CoopShow {
    world: World,
    before: Before,
    walls: Arc<str>,
    fingerprint: u32,
    /// By [`Who`].
    moods: [Mood; 2],
    warden: Warden,
    particles: Particles,
    seconds: f32,
}

impl CoopShow {
    pub fn new(room: &Room) -> Self {
        Self {
            world: room.start(),
            before: Before::default(),
            walls: room.own_svg().unwrap_or_default().into(),
            fingerprint: room.fingerprint(),
            moods: Who::BOTH.map(Mood::new),
            warden: Warden::default(),
            particles: Particles::default(),
            seconds: 0.0,
        }
    }

    fn react(&mut self, event: Event, cues: &mut Cues) {
        cues.sounds.push(sounds::of(event));
        self.moods.iter_mut().for_each(|mood| mood.react(event));
        match event {
            Event::Took { diamond, .. } => {
                let at = in_tiles(self.world.layout.room.diamonds[diamond].into());
                self.particles.burst(9, SHARD, at, SHARDS);
                self.particles.burst(6, SPARKLE, at, GLITTER);
                self.particles.burst(1, RING, at, RIPPLE);
            }
            Event::Bumped(who, jolt) if jolt.length() > HARD_JOLT => {
                let (centre, reach) = self.extent_of(who, 1.0).unwrap_or_default();
                self.particles.burst(4, DUST, in_tiles(centre - jolt.normalize() * reach), PUFF);
                cues.shake = cues.shake.max(0.06);
            }
            _ => {}
        }
    }

    fn circle(&self, blend: f32) -> Option<(Vec2, Vec2, f32)> {
        let now = self.world.circle?;
        let before = self.before.circle.unwrap_or(now);
        Some((
            before.centre.lerp(now.centre, blend),
            before.axis.lerp(now.axis, blend),
            before.radius + (now.radius - before.radius) * blend,
        ))
    }

    fn rectangle(&self, blend: f32) -> Option<Slab> {
        let now = self.world.rectangle?.shape;
        let before = self.before.rectangle.unwrap_or(now);
        let axis = before.axis.lerp(now.axis, blend).normalize();
        Some(Slab { centre: before.centre.lerp(now.centre, blend), half: before.half.lerp(now.half, blend), axis })
    }

    /// A character's centre, and half its width and height.
    fn extent_of(&self, who: Who, blend: f32) -> Option<(Vec2, Vec2)> {
        match who {
            Who::Circle => self.circle(blend).map(|(centre, _, radius)| (centre, Vec2::splat(radius))),
            Who::Rectangle => self.rectangle(blend).map(|shape| (shape.centre, shape.bounds().size() / 2.0)),
        }
    }

    fn draw_characters(&self, frame: Frame, pose_of: impl Fn(Who) -> Pose, figures: &mut Vec<Figure>) {
        if let Some(shape) = self.rectangle(frame.blend) {
            draw_rectangle(&shape, &pose_of(Who::Rectangle), figures);
        }
        if let Some((centre, axis, radius)) = self.circle(frame.blend) {
            draw_circle(centre, axis, radius, &pose_of(Who::Circle), figures);
        }
    }
}

impl Show for CoopShow {
    fn step(&mut self, buttons: Buttons, cues: &mut Cues) {
        let world = &mut self.world;
        let lifts = world.lifts.iter().map(|lift| lift.block.min).collect();
        self.before = Before { circle: world.circle, rectangle: world.rectangle.map(|it| it.shape), lifts };
        if world.status() != Status::Playing {
            return;
        }
        let morphed_before = world.rectangle.map_or(0.0, |it| it.morph);
        world.step(Input::from_buttons(buttons));
        cues.sounds.extend(sounds::of_reshaping(self.before.circle, morphed_before, world));
        for event in self.world.events.clone() {
            self.react(event, cues);
        }
        match self.world.status() {
            Status::Won => {
                cues.sounds.push(sounds::WIN);
                for (centre, _) in Who::BOTH.map(|who| self.extent_of(who, 1.0)).into_iter().flatten() {
                    self.particles.confetti(in_tiles(centre));
                }
            }
            Status::Lost => cues.sounds.push(sounds::SETBACK),
            Status::Playing => {}
        }
    }

    fn status(&self) -> Status {
        self.world.status()
    }

    fn ticks(&self) -> u32 {
        self.world.ticks()
    }

    fn places(&self) -> Vec<[f32; 2]> {
        Room::places(&self.world)
    }

    fn tile_pixels(&self, window_pixels: [f32; 2]) -> f32 {
        (Vec2::from(window_pixels) / Vec2::from(in_tiles(ROOM_SIZE))).min_element().floor()
    }

    fn animate(&mut self, frame: Frame, view_size: [f32; 2]) -> [f32; 2] {
        self.seconds += frame.seconds;
        self.particles.advance(frame.seconds);
        self.warden.look(&self.world);
        self.moods.iter_mut().for_each(|mood| mood.advance(&self.world, frame.seconds));
        ((Vec2::from(in_tiles(ROOM_SIZE)) - Vec2::from(view_size)) / 2.0).into()
    }

    fn draw(&self, frame: Frame, _: &View, figures: &mut Vec<Figure>) {
        draw_room(self.fingerprint, figures);
        for piece in Shown::all_in(&self.world) {
            let before = if let Shown::Elevator { index, .. } = piece { self.before.lifts.get(index) } else { None };
            let shift = before.map_or(Vec2::ZERO, |&before| (before - piece.identity().2) * (1.0 - frame.blend));
            piece.draw(shift, self.seconds, figures);
        }
        let is_resting = |who: Who| frame.steered.is_some_and(|steered| steered != who as usize);
        self.draw_characters(
            frame,
            |who| self.moods[who as usize].pose(&self.world, self.warden.is_stuck, is_resting(who)),
            figures,
        );
        if let Some((centre, half)) = frame.steered.and_then(|steered| self.extent_of(Who::BOTH[steered], frame.blend))
        {
            let above = half.y + POINTER_GAP_PIXELS + 4.0 * (self.seconds * 5.0).sin();
            figures.push(Figure::centred(POINTER, Layer::Effects, in_tiles(centre - Vec2::Y * above)));
        }
        self.particles.draw(figures);
        if frame.shows_colliders {
            colliders::draw(&self.world, figures);
        }
    }

    fn draw_as_ghost(&self, frame: Frame, figures: &mut Vec<Figure>) {
        let faint = |who: Who| Pose {
            layer: Layer::Ghost,
            opacity: GHOST_OPACITY,
            ..Mood::new(who).pose(&self.world, false, false)
        };
        self.draw_characters(frame, faint, figures);
    }

    fn collectibles(&self) -> Collectibles {
        Collectibles {
            icon: cels::diamond(0),
            taken: self.world.diamonds_taken(),
            total: self.world.layout.room.diamonds.len() as u32,
        }
    }

    fn time_limit_ticks(&self) -> Option<u32> {
        self.world.time_limit_ticks()
    }

    fn notice(&self) -> Option<Notice<'_>> {
        let centres = Who::BOTH.map(|who| self.extent_of(who, 1.0)).into_iter().flatten().map(|(centre, _)| centre);
        let tips = self.world.layout.room.tips.iter().filter(|tip| !tip.text.is_empty());
        let mut near = tips.filter(|tip| centres.clone().any(|centre| centre.distance(tip.at.into()) < tip.radius));
        if self.warden.is_stuck { Some(Notice::Stuck) } else { near.next().map(|tip| Notice::Tip(&tip.text)) }
    }

    fn lone_character(&self) -> Option<usize> {
        match (&self.world.circle, &self.world.rectangle) {
            (Some(_), None) => Some(Who::Circle as usize),
            (None, Some(_)) => Some(Who::Rectangle as usize),
            _ => None,
        }
    }

    fn own_svg(&self) -> Option<&Arc<str>> {
        Some(&self.walls)
    }
}
