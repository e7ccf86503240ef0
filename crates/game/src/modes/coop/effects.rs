//! The particles and sounds that answer each event in a room.

use bevy::prelude::*;
use levelsmith_art::coop::{cels, in_tiles};
use levelsmith_art::figure::{Figure, Layer};
use levelsmith_art::sheet::Cel;
use levelsmith_coop::World;
use levelsmith_coop::sim::Event;
use levelsmith_core::simulation::{Simulation, Status};
use levelsmith_ui::canvas::Effects;
use levelsmith_ui::canvas::particles::{DUST, GLITTER, Motion, PUFF, RING, RIPPLE, SPARKLE};

use super::characters::Body;
use super::moods::Mood;
use super::{MODE, sounds};
use crate::play::{Mirror, Scene, Session};

const SHARD: Cel = cels::THINGS.cel(4, 0);
const SHARDS_PER_DIAMOND: usize = 9;
const SHARD_HALF_SIDE_TILES: f32 = 0.1;
const SHATTER: Motion =
    Motion { velocity: [0.0, -3.0], scatter: [5.0, 4.0], gravity: 14.0, spin: 10.0, size: [1.0, 0.6], seconds: 1.6 };
/// A jolt this hard raises dust and shakes the room. It is in pixels a second.
const HARD_JOLT: f32 = 380.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Scene::React(MODE), (answer_events, move_characters));
}

fn answer_events(session: Res<Session>, mut effects: Effects) {
    let world: &World = session.world();
    for &event in &world.events {
        effects.sounds.push(sounds::of(event));
        if let Event::Took { who, diamond } = event {
            let at = in_tiles(world.layout.room.diamonds[diamond].into());
            let shard = Figure::centred(SHARD, Layer::Effects, at);
            (0..SHARDS_PER_DIAMOND).for_each(|_| effects.throw("Shard", shard, [SHARD_HALF_SIDE_TILES, 0.0], SHATTER));
            let solids = world.layout.solids[who as usize].iter();
            effects.spawn_debris_ground(
                solids.map(|block| [block.centre(), block.size() / 2.0].map(in_tiles)),
                SHATTER.seconds,
            );
            effects.burst(6, SPARKLE, at, GLITTER);
            effects.burst(1, RING, at, RIPPLE);
        }
    }
    match world.status() {
        Status::Won => effects.sounds.push(sounds::WIN),
        Status::Lost => effects.sounds.push(sounds::SETBACK),
        _ => {}
    }
}

fn move_characters(session: Res<Session>, mut characters: Query<(&Mirror<Body>, &mut Mood)>, mut effects: Effects) {
    let world: &World = session.world();
    for (Mirror { before, now }, mut mood) in &mut characters {
        effects.sounds.extend(sounds::of_reshaping(before, now));
        for &event in &world.events {
            mood.react(now, event);
            if let Event::Bumped(who, jolt) = event
                && who == now.who
                && jolt.length() > HARD_JOLT
            {
                effects.burst(4, DUST, in_tiles(now.shape.centre - jolt.normalize() * now.reach()), PUFF);
                effects.shake(0.06);
            }
        }
        if world.status() == Status::Won {
            effects.confetti(in_tiles(now.shape.centre));
        }
    }
}
