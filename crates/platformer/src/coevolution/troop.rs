//! Many players on one level. Those who have pressed the same buttons so far share one world, which is stepped once.

use fearless_simd::{Level, dispatch};
use rayon::prelude::*;

use super::episode::{Attempt, Outcome, Venue, play};
use super::player::{Brain, Mind};
use crate::Input;

struct Member<'a> {
    /// Among the brains.
    place: usize,
    brain: &'a Brain,
    mind: Mind,
    wanted: Input,
}

/// What [`play`] gives for each of them.
pub(super) fn play_together(brains: &[Brain], venue: &Venue) -> Vec<Outcome> {
    if brains.iter().any(Brain::looks_ahead) {
        return brains.par_iter().map(|brain| play(brain, venue, |_| {})).collect();
    }
    let member = |(place, brain)| Member { place, brain, mind: Mind::default(), wanted: Input::default() };
    let mut members: Vec<Member> = brains.iter().enumerate().map(member).collect();
    let mut outcomes = vec![Outcome::default(); brains.len()];
    let mut troops = vec![(Attempt::at(venue), members.as_mut_slice())];
    while let Some((mut attempt, mut troop)) = troops.pop() {
        dispatch!(Level::new(), simd => {
            while troop.len() > 1 && attempt.goes_on() {
                for member in troop.iter_mut() {
                    member.wanted = member.brain.decide(simd, &attempt.world, &mut member.mind);
                }
                while let Some(strays) = part(&mut troop) {
                    let mut theirs = attempt.clone();
                    theirs.hold(strays[0].wanted, &mut |_| {});
                    troops.push((theirs, strays));
                }
                attempt.hold(troop[0].wanted, &mut |_| {});
            }
            if let [member] = troop {
                attempt.finish(simd, member.brain, &mut member.mind, |_| {});
            }
        });
        troop.iter().for_each(|member| outcomes[member.place] = attempt.outcome());
    }
    outcomes
}

/// Takes out some who want the same as each other, and not what the first wants.
fn part<'a, 'b>(troop: &mut &'a mut [Member<'b>]) -> Option<&'a mut [Member<'b>]> {
    let theirs = troop.iter().map(|member| member.wanted).find(|&wanted| wanted != troop[0].wanted)?;
    let mut staying = troop.len();
    for index in (0..troop.len()).rev() {
        if troop[index].wanted == theirs {
            staying -= 1;
            troop.swap(index, staying);
        }
    }
    troop.split_off_mut(staying..)
}

#[cfg(test)]
mod tests {
    use levelsmith_core::seed::stream;

    use super::*;
    use crate::coevolution::config::{Config, Method, PlayerKind, Preset};
    use crate::coevolution::player::Player;
    use crate::coevolution::players::{Players, Syllabus};
    use crate::generator::Generator;

    #[test]
    fn each_fares_as_it_would_alone() {
        for kind in [PlayerKind::Weights, PlayerKind::Neat] {
            let config = Config { length: 60, ..Config::preset(Preset::Paper, kind, Method::Multipass) };
            let (generators, rng) = ([Generator::tuned_to(Method::Multipass, 0.5)], &mut stream(1, 0));
            let mut players = Players::new(&config, rng);
            (0..5).for_each(|_| _ = players.train(Syllabus::Generators(&generators), &config, 1, rng));
            let brains: Vec<Brain> = players.members(&config, rng).iter().map(Player::brain).collect();
            let venue = Venue::new(&generators[0].sample(config.length, rng));
            let alone: Vec<Outcome> = brains.iter().map(|brain| play(brain, &venue, |_| {})).collect();
            assert!(alone.iter().any(|outcome| *outcome != alone[0]));
            assert_eq!(play_together(&brains, &venue), alone);
        }
    }
}
