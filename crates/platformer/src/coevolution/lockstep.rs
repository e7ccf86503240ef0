//! Plays many players on one level in lockstep. Those who have pressed the same buttons so far share one world, which
//! is stepped once.

use fearless_simd::{Level, dispatch};
use rayon::prelude::*;

use super::episode::{Episode, Outcome, PreparedLevel, play};
use super::player::{Brain, BrainState};
use crate::Input;

/// One player of a group that shares a world.
struct Member<'a> {
    /// The member's index among the brains.
    place: usize,
    brain: &'a Brain,
    state: BrainState,
    wanted: Input,
}

/// Returns what [`play`] would for each of the brains.
pub(super) fn play_together(brains: &[Brain], prepared_level: &PreparedLevel) -> Vec<Outcome> {
    if brains.iter().any(Brain::looks_ahead) {
        return brains.par_iter().map(|brain| play(brain, prepared_level, |_| {})).collect();
    }
    let member = |(place, brain)| Member { place, brain, state: BrainState::default(), wanted: Input::default() };
    let mut members: Vec<Member> = brains.iter().enumerate().map(member).collect();
    let mut outcomes = vec![Outcome::default(); brains.len()];
    let mut groups = vec![(Episode::at(prepared_level), members.as_mut_slice())];
    while let Some((mut episode, mut group)) = groups.pop() {
        dispatch!(Level::new(), simd => {
            while group.len() > 1 && episode.goes_on() {
                for member in group.iter_mut() {
                    member.wanted = member.brain.decide(simd, &episode.world, &mut member.state);
                }
                while let Some(strays) = split_group(&mut group) {
                    let mut theirs = episode.clone();
                    theirs.hold(strays[0].wanted, &mut |_| {});
                    groups.push((theirs, strays));
                }
                episode.hold(group[0].wanted, &mut |_| {});
            }
            if let [member] = group {
                episode.finish(simd, member.brain, &mut member.state, |_| {});
            }
        });
        group.iter().for_each(|member| outcomes[member.place] = episode.outcome());
    }
    outcomes
}

/// Splits off the members who want one input that differs from the first member's, if there are any.
fn split_group<'a, 'b>(group: &mut &'a mut [Member<'b>]) -> Option<&'a mut [Member<'b>]> {
    let theirs = group.iter().map(|member| member.wanted).find(|&wanted| wanted != group[0].wanted)?;
    let mut staying = group.len();
    for index in (0..group.len()).rev() {
        if group[index].wanted == theirs {
            staying -= 1;
            group.swap(index, staying);
        }
    }
    group.split_off_mut(staying..)
}

#[cfg(test)]
mod tests {
    use levelsmith_core::seed::stream;

    use super::*;
    use crate::coevolution::config::{Config, Method, PlayerKind, Preset};
    use crate::coevolution::player::Player;
    use crate::coevolution::players::{Players, TrainingSet};
    use crate::generator::Generator;

    #[test]
    fn each_fares_as_it_would_alone() {
        for kind in [PlayerKind::Weights, PlayerKind::Neat] {
            let config = Config { length: 60, ..Config::preset(Preset::Paper, kind, Method::Multipass) };
            let (generators, rng) = ([Generator::tuned_to(Method::Multipass, 0.5)], &mut stream(1, 0));
            let mut players = Players::new(&config, rng);
            (0..5).for_each(|_| _ = players.train(TrainingSet::Generators(&generators), &config, 1, rng));
            let brains: Vec<Brain> = players.members(&config, rng).iter().map(Player::brain).collect();
            let prepared_level = PreparedLevel::new(&generators[0].sample(config.length, rng));
            let alone: Vec<Outcome> = brains.iter().map(|brain| play(brain, &prepared_level, |_| {})).collect();
            assert!(alone.iter().any(|outcome| *outcome != alone[0]));
            assert_eq!(play_together(&brains, &prepared_level), alone);
        }
    }
}
