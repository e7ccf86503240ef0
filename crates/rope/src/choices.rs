//! The decisions in a puzzle: what else could be pressed along a solution, and where that leads.

use levelsmith_core::geometry::Vec2;

use super::World;
use super::puzzle::{MOST_STARS, Puzzle};
use super::script::{Press, Script};
use super::sim::Fidelity;
use super::stand_in::first_impression;
use super::sweep::{Chart, Finding, Grain, Sweep};
use super::trials::{LEAST_WINDOW_TICKS, Proof};

/// A rival that looks this many stars worse than the right press tempts nobody.
const DOUBT: f32 = 0.6;
const MOST_ODDS: f64 = 3.0;
/// After a wrong choice, a way back may take this many presses more than there are parts.
const SPARE_PRESSES: usize = 2;
/// How many of the ways that it finds a search for the plain one plays, to see whether a person could.
const MOST_PLAIN_WAYS: u32 = 60;

/// A part that was as live as the right one, when that was pressed.
#[derive(Clone, Copy, Debug)]
pub struct Rival {
    /// The right press's place in the solution.
    pub step: usize,
    pub part: usize,
    /// How much better than the right press it looks to a stand-in, in stars.
    pub lure: f32,
}

/// How thoroughly a question is looked into.
#[derive(Clone, Copy)]
pub struct Scrutiny {
    pub grain: Grain,
    pub most_ticks: u64,
}

/// But for those that could as well change places with the right press.
pub fn rivals(proof: &Proof) -> Vec<Rival> {
    let (mut world, mut rivals, solution) = (World::sketch(proof.puzzle), Vec::new(), proof.script);
    for (step, press) in solution.0.iter().enumerate() {
        solution.play(&mut world, press.tick, |_| {});
        let appeal = |part| first_impression(&world, part);
        let matters = |&part: &usize| {
            let Some(later) = solution.0[step..].iter().position(|other| other.part == part) else { return true };
            let mut swapped = solution.clone();
            (swapped.0[step].part, swapped.0[step + later].part) = (part, press.part);
            later > 0 && !proof.wins(&swapped, world.clone())
        };
        let own = appeal(press.part);
        rivals.extend(world.useful_parts().filter(matters).map(|part| Rival { step, part, lure: appeal(part) - own }));
    }
    rivals
}

/// For each press that has rivals: the chance that a first impression picks one of those.
pub(crate) fn surprises(rivals: &[Rival]) -> impl Iterator<Item = f64> {
    let odds = |rival: &Rival| f64::from(1.0 + rival.lure / DOUBT).clamp(0.0, MOST_ODDS);
    rivals.chunk_by(|a, b| a.step == b.step).map(move |rivals| {
        let against: f64 = rivals.iter().map(odds).sum();
        against / (1.0 + against)
    })
}

impl Rival {
    /// The solution up to the choice, and then this part in the place of the right one.
    pub fn chosen(self, solution: &Script) -> Script {
        let wrong = Press { part: self.part, ..solution.0[self.step] };
        Script(solution.0[..self.step].iter().copied().chain([wrong]).collect())
    }
}

impl Scrutiny {
    fn sweep(self, most_presses: usize) -> Sweep {
        Sweep { grain: self.grain, most_presses, first: None, most_ticks: self.most_ticks }
    }

    /// With the rival pressed next, whenever that is, nothing feeds the creature any more.
    pub fn is_trap(self, puzzle: &Puzzle, solution: &Script, Rival { step, part, .. }: Rival) -> bool {
        let after_last_press = step.checked_sub(1).map_or(0, |last| solution.0[last].tick + 1);
        let start = solution.outcome(World::sketch(puzzle), after_last_press);
        let sweep = Sweep { first: Some(part), ..self.sweep(puzzle.usable_parts().count() + SPARE_PRESSES) };
        sweep.find(&start, |script| !script.0.is_empty()) == Finding::NoWay
    }

    /// A win with fewer presses than the solution and under three stars, whose timing a person can manage.
    pub fn plain_way(self, puzzle: &Puzzle, solution: &Script) -> Option<Script> {
        let (mut played, mut found) = (0, None);
        let sweep = self.sweep(solution.0.len().checked_sub(1)?);
        Sweep { grain: Grain { leeway_tiles: 0.0, ..self.grain }, ..sweep }.find(&World::sketch(puzzle), |script| {
            let is_plain = |proof: Proof| {
                proof.stars < MOST_STARS as u32
                    && proof.narrowest_window_ticks(LEAST_WINDOW_TICKS) == LEAST_WINDOW_TICKS
            };
            played += 1;
            found = Proof::new(puzzle, script, Fidelity::Sketch).is_some_and(is_plain).then(|| script.clone());
            found.is_some() || played == MOST_PLAIN_WAYS
        });
        found
    }

    /// All wins with fewer presses than the solution, and which of these places they pass.
    pub fn shorter_wins(self, puzzle: &Puzzle, solution: &Script, places: &[Vec2]) -> Chart {
        self.sweep(solution.0.len().saturating_sub(1)).chart(&World::sketch(puzzle), places)
    }

    /// Whether it finds a win with all the stars and fewer presses.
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

    const SCRUTINY: Scrutiny = Scrutiny { grain: Grain::COARSE, most_ticks: 1_000_000 };

    /// The left rope is cut, and then the right one at the far end of the swing.
    fn swing_to_the_right(stars: &[[f32; 2]]) -> (Puzzle, Script) {
        let parts = [12.0, 20.0].map(|x| Part::Rope(Tether { at: [x, 4.0], length: 5.0 })).into();
        let puzzle =
            Puzzle { sweet: [16.0, 7.0], creature: [24.0, 14.0], parts, stars: stars.into(), ..Puzzle::default() };
        (puzzle, Script(vec![Press { tick: 30, part: 0 }, Press { tick: 178, part: 1 }]))
    }

    #[test]
    fn a_cut_is_a_trap_only_if_no_timing_makes_up_for_it() {
        let (mut puzzle, script) = swing_to_the_right(&[]);
        let rivals = rivals(&Proof::new(&puzzle, &script, Fidelity::Sketch).unwrap());
        assert!(
            matches!(rivals[..], [Rival { step: 0, part: 1, .. }]) && SCRUTINY.is_trap(&puzzle, &script, rivals[0])
        );
        // Between the ropes, it can be fed from either.
        puzzle.creature = [17.0, 14.0];
        assert!(!SCRUTINY.is_trap(&puzzle, &script, rivals[0]));
    }

    #[test]
    fn a_win_with_a_press_less_is_a_shortcut_with_all_stars_and_a_plain_way_without() {
        let on_the_swing = [[18.0, 8.6], [20.0, 9.0], [21.0, 9.0]];
        let (mut puzzle, script) = swing_to_the_right(&on_the_swing);
        assert!(!SCRUTINY.has_shortcut(&puzzle, &script) && SCRUTINY.plain_way(&puzzle, &script).is_none());
        puzzle.creature = [24.0, 8.0];
        assert!(SCRUTINY.has_shortcut(&puzzle, &script) && SCRUTINY.plain_way(&puzzle, &script).is_none());
        puzzle.stars[0] = [12.0, 9.0];
        assert!(!SCRUTINY.has_shortcut(&puzzle, &script));
        assert_eq!(SCRUTINY.plain_way(&puzzle, &script).unwrap().0.len(), 1);
    }
}
