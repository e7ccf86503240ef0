//! What each kind of part does to the sweet. Speeds are in tiles a second.

use std::f32::consts::TAU;

use super::sweet::Medium;
use super::{Event, SWEET_RADIUS, World};
use crate::base::geometry::Vec2;
use crate::base::portable::sin_cos;
use crate::base::simulation::TICKS_PER_SECOND;
use crate::rope::puzzle::{Part, heading};

/// How near the sweet's centre must come to a bubble or a rocket.
pub(crate) const CATCHING_REACH: f32 = 1.4;
/// The share of its speed, sideways and upright, that the sweet keeps on entering a bubble.
const BUBBLE_SOFTNESS: Vec2 = Vec2::new(0.3, 0.15);

pub(crate) const PUFF_RANGE: f32 = 9.0;
pub(crate) const PUFF_HALF_WIDTH: f32 = 1.7;
/// At the nozzle. It fades evenly to nothing at the end of the range.
const PUFF_SPEED: f32 = 9.0;
pub(crate) const REFILL_TICKS: u16 = 40;

pub(crate) const ROCKET_SPEED: f32 = 9.0;
const SWIVEL_PERIOD_TICKS: f32 = 240.0;
/// The share of the way onto a rocket that the sweet is drawn each tick.
const DOCKING_PULL: f32 = 0.3;

pub(crate) const BUMPER_HALF_LENGTH: f32 = 1.3;
/// From a bumper's middle line to the centre of a sweet that touches it.
pub(crate) const BUMPER_REACH: f32 = 0.3 + SWEET_RADIUS;
/// Away from its face, however the sweet arrived. The speed along the face is kept.
const BOUNCE_SPEED: f32 = 9.5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum State {
    Ready,
    Tied,
    /// A bubble or a rocket has the sweet.
    Holding,
    Flying {
        ticks_left: u16,
    },
    Refilling {
        ticks_left: u16,
    },
    Spent,
}

/// From -1 to 1: how far through its sweep every rocket is.
pub(crate) fn swivel(ticks: f32) -> f32 {
    sin_cos(TAU * ticks / SWIVEL_PERIOD_TICKS).0
}

/// The change of velocity that a cushion gives a sweet at `point`.
fn puff(at: Vec2, angle: f32, point: Vec2) -> Option<Vec2> {
    let (along, offset) = (heading(angle), point - at);
    let distance = along.dot(offset);
    let is_in_corridor = (0.0..PUFF_RANGE).contains(&distance) && along.perp_dot(offset).abs() < PUFF_HALF_WIDTH;
    is_in_corridor.then(|| along * PUFF_SPEED * (1.0 - distance / PUFF_RANGE))
}

impl World {
    /// The bubble or rocket that has the sweet.
    pub(crate) fn carrier(&self) -> Option<(usize, Part)> {
        let index = self.states.iter().position(|state| matches!(state, State::Holding | State::Flying { .. }))?;
        Some((index, self.puzzle.parts[index]))
    }

    pub(crate) fn is_tied(&self) -> bool {
        self.states.contains(&State::Tied)
    }

    fn is_on_rocket(&self) -> bool {
        matches!(self.carrier(), Some((_, Part::Rocket { .. })))
    }

    /// Those whose button would do something to the sweet right now.
    pub(crate) fn useful_parts(&self) -> impl Iterator<Item = usize> {
        (0..self.states.len()).filter(|&index| match (self.puzzle.parts[index], self.states[index]) {
            (Part::Cushion { at, angle }, State::Ready) => {
                !self.is_on_rocket() && puff(at.into(), angle, self.sweet.at).is_some()
            }
            (_, state) => matches!(state, State::Tied | State::Holding),
        })
    }

    pub(super) fn press(&mut self, index: usize) {
        let is_useful = self.useful_parts().any(|useful| useful == index);
        (self.met, self.used) = (self.met | u16::from(is_useful) << index, self.used | u16::from(is_useful) << index);
        match (self.puzzle.parts[index], self.states[index]) {
            (Part::Cushion { at, angle }, State::Ready) => {
                if let Some(push) = puff(at.into(), angle, self.sweet.at).filter(|_| is_useful) {
                    self.sweet.velocity += push;
                }
                self.states[index] = State::Refilling { ticks_left: REFILL_TICKS };
                self.tell(Event::Puffed(index));
            }
            (Part::Rocket { angle, range, sweep, .. }, State::Holding) => {
                self.sweet.velocity = heading(angle + sweep * swivel(self.ticks as f32)) * ROCKET_SPEED;
                self.states[index] =
                    State::Flying { ticks_left: (range / ROCKET_SPEED * TICKS_PER_SECOND as f32) as u16 };
                self.tell(Event::Fired(index));
            }
            (Part::Bubble { .. }, State::Holding) => {
                self.sweet.velocity.y = self.sweet.velocity.y.max(0.0);
                self.let_go(index);
            }
            _ => self.let_go(index),
        }
    }

    fn let_go(&mut self, index: usize) {
        match self.states[index] {
            State::Tied => self.sweet.untie(index),
            State::Holding | State::Flying { .. } => self.sweet.medium = Medium::AIR,
            _ => return,
        }
        self.states[index] = State::Spent;
        self.tell(Event::LetGo(index));
    }

    fn leave_rocket(&mut self) {
        if let Some((index, Part::Rocket { .. })) = self.carrier() {
            self.let_go(index);
        }
    }

    pub(super) fn move_sweet(&mut self) {
        let mut dock = None;
        for index in 0..self.states.len() {
            match &mut self.states[index] {
                State::Flying { ticks_left: 0 } => self.let_go(index),
                state @ State::Refilling { ticks_left: 0 } => *state = State::Ready,
                State::Flying { ticks_left } | State::Refilling { ticks_left } => *ticks_left -= 1,
                State::Holding if matches!(self.puzzle.parts[index], Part::Rocket { .. }) => {
                    dock = Some(self.puzzle.parts[index].at())
                }
                _ => {}
            }
        }
        match dock {
            Some(at) => self.sweet.at = self.sweet.at.lerp(at, DOCKING_PULL),
            None => self.sweet.step(),
        }
    }

    /// Nothing can be met before the sweet has gone as far as the nearest thing was, so most ticks need not look.
    pub(super) fn meet_parts(&mut self) {
        let (centre, radius) = self.clearing;
        if self.sweet.at.distance_squared(centre) < radius * radius {
            return;
        }
        let mut nearest = f32::MAX;
        for index in 0..self.states.len() {
            let part = self.puzzle.parts[index];
            let reach = match part {
                _ if self.states[index] != State::Ready => continue,
                Part::Cushion { .. } => continue,
                Part::Rope { .. } => f32::MAX,
                Part::Winch { length, .. } => length,
                Part::Bubble { .. } | Part::Rocket { .. } => CATCHING_REACH,
                Part::Bumper { .. } => BUMPER_HALF_LENGTH + SWEET_RADIUS,
            };
            let offset = self.sweet.at - part.at();
            let gap = offset.length() - reach;
            nearest = nearest.min(gap);
            self.states[index] = match part {
                _ if gap > 0.0 => continue,
                Part::Rope { length, .. } | Part::Winch { length, .. } => {
                    self.leave_rocket();
                    self.sweet.tie(index, part.at(), length);
                    State::Tied
                }
                Part::Bubble { .. } if self.carrier().is_none() || self.is_on_rocket() => {
                    self.leave_rocket();
                    self.sweet.medium = Medium::BUBBLE;
                    self.sweet.velocity *= BUBBLE_SOFTNESS;
                    State::Holding
                }
                Part::Rocket { .. } => {
                    (0..self.states.len()).for_each(|other| self.let_go(other));
                    self.sweet.medium = Medium::ROCKET;
                    self.sweet.velocity = Vec2::ZERO;
                    State::Holding
                }
                Part::Bumper { angle, .. } => {
                    self.bounce_if_touching(index, heading(angle), offset);
                    continue;
                }
                _ => continue,
            };
            self.met |= 1 << index;
            self.tell(Event::Caught(index));
        }
        self.clearing = (self.sweet.at, nearest.max(0.0));
    }

    /// Its ends bounce like its faces, so that a near miss of the middle is not thrown wide.
    fn bounce_if_touching(&mut self, index: usize, facing: Vec2, offset: Vec2) {
        let (outward, velocity) = (facing * facing.dot(offset).signum(), self.sweet.velocity);
        let touches = outward.dot(offset) < BUMPER_REACH
            && facing.perp_dot(offset).abs() < BUMPER_HALF_LENGTH + SWEET_RADIUS / 2.0;
        if touches && outward.dot(velocity) < 0.0 {
            self.leave_rocket();
            self.sweet.velocity = velocity + outward * (BOUNCE_SPEED - outward.dot(velocity));
            (self.met, self.used) = (self.met | 1 << index, self.used | 1 << index);
            self.tell(Event::Bounced(index));
        }
    }
}
