//! Your own co-op agent beside the partner: `cargo run --release --example beside_the_partner`.

use levelsmith::coop::{Input, Partner, World};
use levelsmith::{Error, Mode, Recipe, Simulation, Status, TICKS_PER_SECOND};

const ROOMS: u64 = 6;
const TIME_LIMIT_TICKS: u32 = 90 * TICKS_PER_SECOND;

/// The input of a rectangle that slides to where the partner wants it, and takes the shape that is shown. This agent
/// cannot climb.
fn rectangle(world: &World, partner: &Partner) -> Input {
    let Some(([x, _], [speed, _], [_, height])) = world.rectangle() else { return Input::default() };
    let ([wanted_x, _], [_, wanted_height]) = partner.wanted_place().unwrap_or(([x, 0.0], [0.0, height]));
    let either = |error: f32, less: Input, more: Input| match error {
        ..-6.0 => less,
        6.0.. => more,
        _ => Input::default(),
    };
    let is_near = (wanted_x - x).abs() < 90.0;
    either((wanted_x - x).clamp(-90.0, 90.0) * 1.2 - speed, Input::SLIDE_LEFT, Input::SLIDE_RIGHT)
        | either(if is_near { wanted_height } else { 0.0 } - height, Input::FLATTER, Input::TALLER)
}

fn diamonds(seed: u64) -> Result<(u32, u32), Error> {
    let level = Recipe::new(Mode::Coop, seed).with_difficulty(0.0)?.generate()?;
    let mut world = level.coop().expect("it is a co-op level");
    let (mut partner, total) = (Partner::circle(&world), world.diamonds_left().count() as u32);
    while world.status() == Status::Playing && world.ticks() < TIME_LIMIT_TICKS {
        let input = partner.input(&world) | rectangle(&world, &partner);
        world.step(input);
    }
    Ok((world.diamonds_taken(), total))
}

fn main() -> Result<(), Error> {
    for seed in 0..ROOMS {
        let (taken, total) = diamonds(seed)?;
        println!("seed {seed}: {taken} of {total} diamonds");
    }
    Ok(())
}

#[test]
fn the_two_win_some_easy_room() {
    assert!((0..ROOMS).map(|seed| diamonds(seed).unwrap()).any(|(taken, total)| taken == total));
}
