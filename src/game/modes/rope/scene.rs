//! A rope puzzle on screen.

use super::cord::Cord;
use super::effects;
use crate::art::figure::{Figure, Layer, View};
use crate::art::picture::Pictured;
use crate::art::rope::{Instant, cels, draw_scene, faint, placed};
use crate::base::geometry::{Vec2, vec2};
use crate::base::mode_level::ModeLevel;
use crate::base::replay::{Buttons, Recordable};
use crate::base::simulation::{Simulation, Status};
use crate::game::canvas::particles::{GLITTER, Particles, SPARKLE};
use crate::game::mode::{Badge, Collectibles, Cues, Frame, Gesture, Show};
use crate::rope::puzzle::{Puzzle, SCREEN};
use crate::rope::sim::Event;
use crate::rope::sim::parts::State;
use crate::rope::timeline::Kind;

use crate::rope::{Input, World};

const GHOST_OPACITY: f32 = 0.45;
/// How long a cushion or a bumper shows that it has acted.
const ACTIVE_SECONDS: f32 = 0.2;
const CLICK_REACH_TILES: f32 = 1.6;
const SWALLOWING_SECONDS: f32 = 0.12;
const RADIANS_A_TILE: f32 = 0.3;

pub(super) struct RopeShow {
    world: World,
    fingerprint: u32,
    sweet_before: Vec2,
    cords: Vec<Cord>,
    /// Where a swipe crossed a part's rope.
    swiped: Vec<Option<usize>>,
    /// For each part, when it last acted.
    acted_seconds: Vec<f32>,

    particles: Particles,
    seconds: f32,
    ended_seconds: f32,
}

impl RopeShow {
    pub fn new(puzzle: &Puzzle) -> Self {
        let mut show = Self {
            world: puzzle.start(),
            fingerprint: puzzle.fingerprint(),
            sweet_before: puzzle.sweet.into(),
            cords: Vec::new(),
            swiped: vec![None; puzzle.parts.len()],
            acted_seconds: vec![f32::MIN; puzzle.parts.len()],

            particles: Particles::default(),
            seconds: 0.0,
            ended_seconds: 0.0,
        };
        show.world.events.clone().into_iter().for_each(|event| show.follow(event));
        show
    }

    fn follow(&mut self, event: Event) {
        let parts = &self.world.puzzle.parts;
        match event {
            Event::Caught(part) if parts[part].kind() == Kind::Rope => {
                self.cords.extend(
                    parts[part].length().map(|length| Cord::new(part, parts[part].at(), self.world.sweet.at, length)),
                );
            }
            Event::LetGo(part) => {
                for cord in self.cords.iter_mut().filter(|cord| cord.part == part) {
                    self.particles.burst(3, SPARKLE, cord.cut_at(self.swiped[part]).into(), GLITTER);
                }
            }
            Event::Puffed(part) | Event::Bounced(part) => self.acted_seconds[part] = self.seconds,
            _ => {}
        }
    }

    fn sweet(&self, blend: f32) -> Vec2 {
        self.sweet_before.lerp(self.world.sweet.at, blend)
    }

    /// The parts whose buttons still do something, each with its letter and its place.
    fn live_parts(&self, blend: f32) -> impl Iterator<Item = (usize, char, Vec2)> {
        let lettered = self.world.puzzle.usable_parts().zip(Input::LETTERS.chars());
        lettered.filter_map(move |(part, letter)| match self.world.states[part] {
            State::Spent | State::Flying { .. } => None,
            State::Holding => Some((part, letter, self.sweet(blend))),
            _ => Some((part, letter, self.world.puzzle.parts[part].at())),
        })
    }
}

impl Show for RopeShow {
    fn step(&mut self, buttons: Buttons, cues: &mut Cues) {
        self.sweet_before = self.world.sweet.at;
        if self.world.status() != Status::Playing {
            return;
        }
        self.world.step(Input::from_buttons(buttons));
        for event in self.world.events.clone() {
            self.follow(event);
            effects::react(event, &self.world, &mut self.particles, cues);
        }
        self.cords.iter_mut().for_each(|cord| cord.sway(Some(self.world.sweet.at)));
        self.ended_seconds = self.seconds;
        match self.world.status() {
            Status::Won => effects::feast(&self.world, &mut self.particles, cues),
            Status::Lost => cues.sounds.push(effects::WHIMPER),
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
        Puzzle::places(&self.world)
    }

    fn tile_pixels(&self, window_pixels: [f32; 2]) -> f32 {
        (Vec2::from(window_pixels) / SCREEN).min_element().floor()
    }

    fn animate(&mut self, frame: Frame, view_size: [f32; 2]) -> [f32; 2] {
        self.seconds += frame.seconds;
        self.particles.advance(frame.seconds);
        if self.world.status() != Status::Playing && frame.seconds > 0.0 {
            self.cords.iter_mut().for_each(|cord| cord.sway(None));
        }
        ((SCREEN - Vec2::from(view_size)) / 2.0).into()
    }

    fn draw(&self, frame: Frame, _: &View, figures: &mut Vec<Figure>) {
        let is_active = |&(_, &acted): &(usize, &f32)| self.seconds < acted + ACTIVE_SECONDS;
        let active_parts = self.acted_seconds.iter().enumerate().filter(is_active).map(|(part, _)| 1 << part).sum();
        let swallowed = match self.world.status() {
            Status::Playing => 0.0,
            Status::Won => ((self.seconds - self.ended_seconds) / SWALLOWING_SECONDS).min(1.0),
            Status::Lost => 1.0,
        };
        let (sweet, ticks) = (self.sweet(frame.blend), self.world.ticks() as f32 - 1.0 + frame.blend);
        draw_scene(
            &self.world,
            self.fingerprint,
            &Instant { sweet, ticks, seconds: self.seconds, active_parts },
            figures,
        );
        self.cords.iter().for_each(|cord| cord.draw(frame.blend, figures));
        let turn = RADIANS_A_TILE * (sweet.x - self.world.puzzle.sweet[0]);
        let figure = placed(cels::SWEET, Layer::Player, sweet.lerp(self.world.puzzle.creature.into(), swallowed), turn);
        figures.extend((swallowed < 1.0).then_some(Figure { scale: [1.0 - 0.6 * swallowed; 2], ..figure }));
        self.particles.draw(figures);
    }

    fn draw_as_ghost(&self, frame: Frame, figures: &mut Vec<Figure>) {
        if self.world.status() == Status::Playing {
            figures.push(faint(placed(cels::SWEET, Layer::Ghost, self.sweet(frame.blend), 0.0), GHOST_OPACITY));
        }
    }

    fn collectibles(&self) -> Collectibles {
        Collectibles { icon: cels::STAR, taken: self.world.stars_taken(), total: self.world.puzzle.stars.len() as u32 }
    }

    fn time_limit_ticks(&self) -> Option<u32> {
        Some(World::TIME_LIMIT_TICKS)
    }

    fn badges(&self) -> Vec<Badge> {
        let badge = |(part, letter, at): (usize, char, Vec2)| {
            let offset =
                if self.world.puzzle.parts[part].kind() == Kind::Rope { vec2(0.0, -0.95) } else { vec2(0.9, -1.1) };
            Badge { letter, at: (at + offset).into(), is_lit: self.world.useful_parts().any(|useful| useful == part) }
        };
        self.live_parts(1.0).filter(|_| self.world.status() == Status::Playing).map(badge).collect()
    }

    fn interpret(&mut self, gesture: Gesture) -> Vec<char> {
        match gesture {
            // A press near a peg is more likely the start of a swipe than a wish to cut at once.
            Gesture::Click(point) => {
                let distance = |&(_, _, at): &(usize, char, Vec2)| at.distance(point.into());
                let reach = |part: usize| {
                    if self.world.puzzle.parts[part].kind() == Kind::Rope { 0.5 } else { CLICK_REACH_TILES }
                };
                let near = self.live_parts(1.0).filter(|live| distance(live) < reach(live.0));
                near.min_by(|a, b| distance(a).total_cmp(&distance(b)))
                    .map(|(_, letter, _)| letter)
                    .into_iter()
                    .collect()
            }
            Gesture::Swipe(from, to) => {
                effects::slash(from.into(), to.into(), &mut self.particles);
                self.cords.iter().for_each(|cord| {
                    self.swiped[cord.part] = cord.crossed_by(from.into(), to.into()).or(self.swiped[cord.part])
                });
                self.live_parts(1.0)
                    .filter(|&(part, ..)| self.swiped[part].is_some())
                    .map(|(_, letter, _)| letter)
                    .collect()
            }
        }
    }
}
