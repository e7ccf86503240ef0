//! A prediction of the next ticks that is cheap enough for evolution: only the hero and the nearest enemies move.

use arrayvec::ArrayVec;
use levelsmith_core::collision::{Body, PIXEL, Sub, TILE};

use super::actor::Actor;
use super::event::Events;
use super::{Input, World};

const HORIZON_TICKS: usize = 24;
const MAX_WATCHED: usize = 6;
const WATCHED_BEHIND: Sub = 2 * TILE;
const WATCHED_AHEAD: Sub = 6 * TILE;

impl World {
    /// Predicts how soon holding each input would hurt the hero: 1 for at once, down to 0 for not within the horizon.
    pub(crate) fn predict_harm<const N: usize>(&self, inputs: [Input; N]) -> [f32; N] {
        let is_near = |actor: &&Actor| (-WATCHED_BEHIND..WATCHED_AHEAD).contains(&(actor.body.x - self.hero.body.x));
        let path = |mut actor: Actor| {
            let bodies: [Body; HORIZON_TICKS] = std::array::from_fn(|_| {
                actor.act(&self.terrain, &self.hero);
                actor.body
            });
            (actor.is_stompable(), bodies)
        };
        let threats = self.actors.iter().filter(|actor| actor.is_harmful()).filter(is_near);
        let paths: ArrayVec<_, MAX_WATCHED> = threats.take(MAX_WATCHED).copied().map(path).collect();
        if paths.is_empty() {
            return [0.0; N];
        }
        inputs.map(|input| {
            let (mut hero, mut unheard) = (self.hero, Events::default());
            for tick in 0..HORIZON_TICKS {
                let feet_before = hero.body.y;
                hero.step(hero.with_a_fresh_jump(input), &self.terrain, &mut unheard);
                match paths.iter().find(|(_, bodies)| bodies[tick].is_within(PIXEL, &hero.body)) {
                    Some((true, _)) if hero.body.y > feet_before && !hero.grounded => break,
                    Some(_) => return 1.0 - tick as f32 / HORIZON_TICKS as f32,
                    None => {}
                }
            }
            0.0
        })
    }
}
