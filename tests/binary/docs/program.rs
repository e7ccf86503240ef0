use levelsmith::platformer::Input;
use levelsmith::{Error, Mode, Recipe, Simulation, Status};

fn main() -> Result<(), Error> {
    let level = Recipe::new(Mode::Platformer, 1).with_difficulty(0.6)?.generate()?;
    let start = level.platformer().expect("the recipe is for a platformer level");

    // A first agent: hold right, and jump every 50 ticks.
    let mut world = start.clone();
    while world.status() == Status::Playing && world.ticks() < 3600 {
        let is_jumping = world.ticks() % 50 < 25;
        world.step(if is_jumping { Input::RIGHT | Input::JUMP } else { Input::RIGHT });
    }
    println!("The agent reached column {:.0}.", world.hero_position().0);

    // The stored solution wins in the same simulation.
    let mut world = start;
    for buttons in level.solution().expect("a generated level has a solution") {
        world.step(Input::from_bits(buttons));
    }
    assert_eq!(world.status(), Status::Won);
    Ok(())
}
