//! The decisions in a puzzle: what else could be pressed along a solution, and where that leads.

use levelsmith_core::geometry::Vec2;

use super::World;
use super::exhaustive::{ExhaustiveSearch, Resolution, Verdict, WinGraph};
use super::proof::{MIN_WINDOW_TICKS, Proof};
use super::puzzle::{MAX_STARS, Puzzle};
use super::reference_bot::immediate_appeal;
use super::script::{Press, Script};
use super::sim::Fidelity;

/// An alternative that looks this many stars worse than the right press is never chosen.
const APPEAL_MARGIN: f32 = 0.6;
/// The cap on the odds that an alternative is chosen over the right press.
const MAX_ODDS: f64 = 3.0;
/// After a wrong choice, a recovery may take this many more presses than there are buttons.
const SPARE_PRESSES: usize = 2;
/// How many of its wins the search for a simpler win replays, to see whether a person could time them.
const MAX_WINS_TRIED: u32 = 60;

/// A part that could have been pressed instead of the right one, at one step of the solution.
#[derive(Clone, Copy, Debug)]
pub struct Alternative {
    /// The index of the right press in the solution.
    pub step: usize,
    pub part: usize,
    /// How much better than the right press this part looks to a reference bot, in stars.
    pub relative_appeal: f32,
}

/// The resolution and the tick limit of the exhaustive searches that answer questions about a puzzle.
#[derive(Clone, Copy)]
pub struct SearchBudget {
    pub resolution: Resolution,
    pub most_ticks: u64,
}

/// Lists the alternatives to each press of a solution. A part that could swap places with the right press is left out.
pub fn alternatives(proof: &Proof) -> Vec<Alternative> {
    let (mut world, mut alternatives, solution) = (World::approximate(proof.puzzle), Vec::new(), proof.script);
    for (step, press) in solution.0.iter().enumerate() {
        solution.play(&mut world, press.tick, |_| {});
        let appeal = |part| immediate_appeal(&world, part);
        let matters = |&part: &usize| {
            let Some(later) = solution.0[step..].iter().position(|other| other.part == part) else { return true };
            let mut swapped = solution.clone();
            (swapped.0[step].part, swapped.0[step + later].part) = (part, press.part);
            later > 0 && !proof.wins(&swapped, world.clone())
        };
        let own = appeal(press.part);
        alternatives.extend(world.useful_parts().filter(matters).map(|part| Alternative {
            step,
            part,
            relative_appeal: appeal(part) - own,
        }));
    }
    alternatives
}

/// Gives, for each press that has alternatives, the chance that a player who does not plan ahead picks one of them.
pub(crate) fn surprises(alternatives: &[Alternative]) -> impl Iterator<Item = f64> {
    let odds =
        |alternative: &Alternative| f64::from(1.0 + alternative.relative_appeal / APPEAL_MARGIN).clamp(0.0, MAX_ODDS);
    alternatives.chunk_by(|a, b| a.step == b.step).map(move |alternatives| {
        let against: f64 = alternatives.iter().map(odds).sum();
        against / (1.0 + against)
    })
}

impl Alternative {
    /// The solution up to this choice, followed by a press of this part instead of the right one.
    pub fn chosen(self, solution: &Script) -> Script {
        let wrong = Press { part: self.part, ..solution.0[self.step] };
        Script(solution.0[..self.step].iter().copied().chain([wrong]).collect())
    }
}

impl SearchBudget {
    fn search(self, most_presses: usize) -> ExhaustiveSearch {
        ExhaustiveSearch { resolution: self.resolution, most_presses, first: None, most_ticks: self.most_ticks }
    }

    /// Whether pressing the alternative next makes the puzzle unwinnable, whatever the timing.
    pub fn is_trap(self, puzzle: &Puzzle, solution: &Script, Alternative { step, part, .. }: Alternative) -> bool {
        let after_last_press = step.checked_sub(1).map_or(0, |last| solution.0[last].tick + 1);
        let start = solution.outcome(World::approximate(puzzle), after_last_press);
        let search =
            ExhaustiveSearch { first: Some(part), ..self.search(puzzle.usable_parts().count() + SPARE_PRESSES) };
        search.find(&start, |script| !script.0.is_empty()) == Verdict::Exhausted
    }

    /// Finds a win with fewer presses than the solution and under three stars, whose timing a person can manage.
    pub fn simpler_win(self, puzzle: &Puzzle, solution: &Script) -> Option<Script> {
        let (mut played, mut found) = (0, None);
        let search = self.search(solution.0.len().checked_sub(1)?);
        ExhaustiveSearch { resolution: Resolution { leeway_tiles: 0.0, ..self.resolution }, ..search }.find(
            &World::approximate(puzzle),
            |script| {
                let is_plain = |proof: Proof| {
                    proof.stars < MAX_STARS as u32 && proof.narrowest_window_ticks(MIN_WINDOW_TICKS) == MIN_WINDOW_TICKS
                };
                played += 1;
                found = Proof::new(puzzle, script, Fidelity::Approximate).is_some_and(is_plain).then(|| script.clone());
                found.is_some() || played == MAX_WINS_TRIED
            },
        );
        found
    }

    /// Maps all wins with fewer presses than the solution, and which of these places they pass.
    pub fn shorter_wins(self, puzzle: &Puzzle, solution: &Script, places: &[Vec2]) -> WinGraph {
        self.search(solution.0.len().saturating_sub(1)).win_graph(&World::approximate(puzzle), places)
    }

    /// Whether the search finds a win with all the stars and fewer presses than the solution.
    pub fn has_shortcut(self, puzzle: &Puzzle, solution: &Script) -> bool {
        let stars: Vec<Vec2> = puzzle.stars.iter().map(|&star| star.into()).collect();
        self.shorter_wins(puzzle, solution, &stars).has_win_through(&Vec::from_iter(0..stars.len()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::Part;
    use crate::sim::parts::tether::Tether;

    const BUDGET: SearchBudget = SearchBudget { resolution: Resolution::COARSE, most_ticks: 1_000_000 };

    /// A puzzle that is won by cutting the left rope, and then the right one at the far end of the swing.
    fn swing_to_the_right(stars: &[[f32; 2]]) -> (Puzzle, Script) {
        let parts = [12.0, 20.0].map(|x| Part::Rope(Tether { at: [x, 4.0], length: 5.0 })).into();
        let puzzle =
            Puzzle { sweet: [16.0, 7.0], creature: [24.0, 14.0], parts, stars: stars.into(), ..Puzzle::default() };
        (puzzle, Script(vec![Press { tick: 30, part: 0 }, Press { tick: 178, part: 1 }]))
    }

    #[test]
    fn a_cut_is_a_trap_only_if_no_timing_makes_up_for_it() {
        let (mut puzzle, script) = swing_to_the_right(&[]);
        let alternatives = alternatives(&Proof::new(&puzzle, &script, Fidelity::Approximate).unwrap());
        assert!(
            matches!(alternatives[..], [Alternative { step: 0, part: 1, .. }])
                && BUDGET.is_trap(&puzzle, &script, alternatives[0])
        );
        // A creature between the ropes can be fed from either.
        puzzle.creature = [17.0, 14.0];
        assert!(!BUDGET.is_trap(&puzzle, &script, alternatives[0]));
    }

    #[test]
    fn a_win_with_a_press_less_is_a_shortcut_with_all_stars_and_a_simpler_win_without() {
        let on_the_swing = [[18.0, 8.6], [20.0, 9.0], [21.0, 9.0]];
        let (mut puzzle, script) = swing_to_the_right(&on_the_swing);
        assert!(!BUDGET.has_shortcut(&puzzle, &script) && BUDGET.simpler_win(&puzzle, &script).is_none());
        puzzle.creature = [24.0, 8.0];
        assert!(BUDGET.has_shortcut(&puzzle, &script) && BUDGET.simpler_win(&puzzle, &script).is_none());
        puzzle.stars[0] = [12.0, 9.0];
        assert!(!BUDGET.has_shortcut(&puzzle, &script));
        assert_eq!(BUDGET.simpler_win(&puzzle, &script).unwrap().0.len(), 1);
    }
}
