//! Support for the test in each mode that plays small levels built from every pair of elements.

use super::replay::{Recordable, Replay};
use super::seed::{RandomDraws, Rng, stream};
use super::simulation::{Simulation, Status};

/// Every pair of elements, each element with itself too, several times over and each time with its own random stream.
/// `LEVELSMITH_FUZZ_ROUNDS` multiplies the number of times.
pub fn pairs<T: Copy>(elements: &[T], times: usize) -> impl Iterator<Item = ([T; 2], Rng)> {
    let rounds: usize = std::env::var("LEVELSMITH_FUZZ_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    let all = move |_| (0..elements.len()).flat_map(move |a| elements[a..].iter().map(move |&b| [elements[a], b]));
    (0..times * rounds).flat_map(all).zip(0..).map(|(pair, index)| (pair, stream(1, index)))
}

/// Plays by holding random buttons for random times, and shows `check` the world before and after each tick. `buttons`
/// gives each button's letter with the chance that the button is held. Returns the inputs if they won.
pub fn play_at_random<W: Simulation<Input: Recordable>>(
    mut world: W,
    buttons: &[(char, f32)],
    most_ticks: u32,
    rng: &mut Rng,
    mut check: impl FnMut(&W, &W),
) -> Option<Replay> {
    let mut played = Replay::default();
    while world.status() == Status::Playing && world.ticks() < most_ticks {
        let held: String =
            buttons.iter().filter(|&&(_, chance)| rng.chance(chance)).map(|&(letter, _)| letter).collect();
        let hold: Replay =
            format!("{}{}", if held.is_empty() { "-" } else { &held }, rng.between(1, 30)).parse().unwrap();
        for input in hold.inputs() {
            let before = world.clone();
            world.step(input);
            check(&before, &world);
        }
        played.append(&hold);
    }
    (world.status() == Status::Won).then_some(played)
}
