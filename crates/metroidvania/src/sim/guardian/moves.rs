//! A guardian's moves. Each comes from the movement or an attack of an archetype. Speeds are in subpixels per tick.

use arrayvec::ArrayVec;
use levelsmith_core::collision::{Body, Sub, TILE};

use super::GuardianState;
use crate::cave::{Archetype, Cave, Guardian, Movement};
use crate::sim::shots::{Shot, ShotKind};

const CHARGE_SPEED: Sub = 600;
const LEAP_TICKS: Sub = 56;
const LEAP_HEIGHT: Sub = 4 * TILE;
const FLIGHT_TICKS: Sub = 100;
const FLIGHT_HEIGHT: Sub = 4 * TILE;
const TICKS_BETWEEN_BOMBS: Sub = 25;
const VOLLEY_SHOTS: Sub = 2;
const TICKS_BETWEEN_SHOTS: Sub = 60;
/// The distance between the points at which the bullets of a fan are aimed.
const FAN_SPREAD: Sub = 4 * TILE;

/// One of a guardian's attacks. Fingerprints depend on the order of the variants, so new ones go at the end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// Fires bullets along the floor.
    Volley,
    /// Rushes to the end of the floor.
    Charge,
    /// Flies to the other side, dropping bullets.
    Flight,
    /// Fires three bullets that spread out.
    Fan,
    /// Jumps onto where the hero stands.
    Leap,
    /// Fires a missile that follows the hero.
    Missile,
}

/// The moves that a guardian makes in turn.
pub(crate) type Pattern = ArrayVec<Move, 6>;

fn moves_of(archetype: Archetype) -> impl Iterator<Item = Move> {
    let own = match archetype.movement {
        Movement::Static => Move::Volley,
        Movement::Patrols => Move::Charge,
        Movement::Flies => Move::Flight,
    };
    std::iter::once(own).chain(archetype.attacks().map(|attack| attack.descriptor().guardian_move))
}

impl Guardian {
    /// The moves that the guardian makes in turn, for ever. A guardian that would have only one move also leaps.
    pub fn pattern(&self, cave: &Cave) -> Pattern {
        let mut pattern = Pattern::new();
        for next in self.archetypes.into_iter().flat_map(|index| moves_of(cave.archetypes[usize::from(index)])) {
            if !pattern.contains(&next) {
                pattern.push(next);
            }
        }
        pattern.extend((pattern.len() == 1).then_some(Move::Leap));
        pattern
    }
}

/// The height on a parabola that rises to `height` and comes down again after `all_ticks`.
fn arc(ticks: Sub, all_ticks: Sub, height: Sub) -> Sub {
    4 * ticks * (all_ticks - ticks) * height / (all_ticks * all_ticks)
}

impl GuardianState {
    /// Runs one tick of a move, counted from 1, and returns whether the move is over.
    pub(super) fn make(&mut self, what: Move, ticks: Sub, hero: &Body, mut fire: impl FnMut(Shot)) -> bool {
        let ([left, right], muzzle) = (self.x_range, self.body);
        if ticks == 1 {
            let ahead = if self.facing < 0 { left } else { right };
            let far_side = if 2 * muzzle.x > left + right { left } else { right };
            let goal = match what {
                Move::Leap => hero.x.clamp(left, right),
                Move::Flight => far_side,
                _ => ahead,
            };
            self.way = [muzzle.x, goal];
        }
        let [from, to] = self.way;
        let mut soar = |all_ticks: Sub, height: Sub| {
            self.body.x = from + (to - from) * ticks / all_ticks;
            self.body.y = self.floor - arc(ticks, all_ticks, height.min(self.highest_rise));
            ticks == all_ticks
        };
        match what {
            Move::Leap => soar(LEAP_TICKS, LEAP_HEIGHT),
            Move::Flight => {
                if ticks % TICKS_BETWEEN_BOMBS == 0 && ticks < FLIGHT_TICKS {
                    fire(Shot::toward(ShotKind::Bullet, &muzzle, &Body { y: muzzle.y + 8 * TILE, ..muzzle }));
                }
                soar(FLIGHT_TICKS, FLIGHT_HEIGHT)
            }
            Move::Charge => {
                self.body.x += (to - muzzle.x).clamp(-CHARGE_SPEED, CHARGE_SPEED);
                self.body.x == to
            }
            Move::Volley => {
                if ticks % TICKS_BETWEEN_SHOTS == 1 {
                    let ahead = Body { x: muzzle.x + Sub::from(self.facing) * 8 * TILE, y: self.floor, ..*hero };
                    fire(Shot::toward(ShotKind::Bullet, &muzzle, &ahead));
                }
                ticks > (VOLLEY_SHOTS - 1) * TICKS_BETWEEN_SHOTS
            }
            Move::Fan => {
                let mouth = Body { y: muzzle.y - TILE, ..muzzle };
                (0..3).for_each(|ray| {
                    fire(Shot::toward(ShotKind::Bullet, &mouth, &Body { y: hero.y - ray * FAN_SPREAD, ..*hero }))
                });
                true
            }
            Move::Missile => {
                fire(Shot::toward(ShotKind::Missile, &Body { y: muzzle.y - TILE, ..muzzle }, hero));
                true
            }
        }
    }
}
