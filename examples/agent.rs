//! Your own agent on generated levels: `cargo run --release --example agent`.

use levelsmith::platformer::{Input, World};
use levelsmith::{Error, Mode, Recipe, Simulation, Status, TICKS_PER_SECOND};

const LEVELS: u64 = 10;
const TIME_LIMIT_TICKS: u32 = 90 * TICKS_PER_SECOND;
const WALK_TICKS: [u32; 4] = [1, 8, 16, 24];
const JUMP_TICKS: [u32; 4] = [0, 4, 12, 30];
const HOPS_AHEAD: u32 = 2;

/// The worlds after each of several moves that walk, jump and land. A world is cheap to clone, so an agent can try its
/// moves out.
fn hops(world: &World) -> impl Iterator<Item = World> {
    let moves = WALK_TICKS.into_iter().flat_map(|walk| JUMP_TICKS.map(|jump| walk..walk + jump));
    moves.map(|jump| {
        let (mut future, mut tick) = (world.clone(), 0);
        while future.status() == Status::Playing && (tick < jump.end || !future.hero_is_grounded()) {
            future.step(if jump.contains(&tick) { Input::RIGHT | Input::JUMP } else { Input::RIGHT });
            tick += 1;
        }
        future
    })
}

/// The furthest that the hero can get within `hops_ahead` moves, in tiles.
fn furthest_reach(world: &World, hops_ahead: u32) -> f32 {
    match world.status() {
        Status::Playing if hops_ahead == 0 => world.hero_position().0,
        Status::Playing => hops(world).map(|future| furthest_reach(&future, hops_ahead - 1)).fold(0.0, f32::max),
        Status::Won => f32::INFINITY,
        _ => 0.0,
    }
}

fn play(mut world: World) -> Status {
    while world.status() == Status::Playing && world.ticks() < TIME_LIMIT_TICKS {
        let scored = hops(&world).map(|future| (furthest_reach(&future, HOPS_AHEAD), future));
        world = scored.max_by(|a, b| a.0.total_cmp(&b.0)).expect("there are moves").1;
    }
    world.status()
}

fn wins(difficulty: f64) -> Result<u32, Error> {
    let mut wins = 0;
    for seed in 0..LEVELS {
        let level = Recipe::new(Mode::Platformer, seed).with_difficulty(difficulty)?.generate()?;
        wins += u32::from(level.platformer().map(play) == Some(Status::Won));
    }
    Ok(wins)
}

fn main() -> Result<(), Error> {
    for difficulty in [0.0, 0.5, 1.0] {
        println!("difficulty {difficulty}: won {} of {LEVELS}", wins(difficulty)?);
    }
    Ok(())
}

#[test]
fn the_agent_wins_most_easy_levels() {
    assert!(wins(0.0).unwrap() > 5);
}
