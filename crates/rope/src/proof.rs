//! A winning script with its puzzle, and experiments on it: timing windows, needless parts and shortcuts.

use levelsmith_core::seed::stream;
use levelsmith_core::simulation::{Simulation, Status};

use super::World;
use super::puzzle::Puzzle;
use super::script::{Press, Script};
use super::sim::Fidelity;
use super::sim::parts::{Rules, with_part};
use super::solver::{RandomPlayer, RandomSearch};

/// The narrowest timing window that any press of a generated puzzle may have.
pub(crate) const MIN_WINDOW_TICKS: u32 = 7;
/// An altered script gets this much longer than the solution took to win after all.
const GRACE_TICKS: u32 = 240;
const LONGEST_RANDOM_PLAY_TICKS: u32 = 1200;

/// A puzzle together with a script that has been checked to win it.
#[derive(Clone, Copy)]
pub struct Proof<'a> {
    pub puzzle: &'a Puzzle,
    pub script: &'a Script,
    fidelity: Fidelity,
    /// An altered script that takes fewer stars than this does not count as a win.
    least_stars: u32,
    /// A bit for each part that the sweet meets.
    pub met: u16,
    pub ticks: u32,
    pub stars: u32,
}

impl<'a> Proof<'a> {
    /// Plays the script, and returns `None` if it does not win.
    pub fn new(puzzle: &'a Puzzle, script: &'a Script, fidelity: Fidelity) -> Option<Self> {
        let end = script.outcome(World::without_part(puzzle, None, fidelity), u32::MAX);
        (end.status() == Status::Won).then(|| Self {
            puzzle,
            script,
            fidelity,
            least_stars: 0,
            met: end.met,
            ticks: end.ticks(),
            stars: end.stars_taken(),
        })
    }

    /// Makes later experiments count only wins that take as many stars as the solution does.
    pub fn for_all_stars(self) -> Self {
        Self { least_stars: self.stars, ..self }
    }

    fn start(&self) -> World {
        World::without_part(self.puzzle, None, self.fidelity)
    }

    /// Whether another script wins from this world, in time and with enough stars.
    pub fn wins(&self, script: &Script, from: World) -> bool {
        let end = script.outcome(from, self.ticks + GRACE_TICKS);
        end.status() == Status::Won && end.stars_taken() >= self.least_stars
    }

    /// The width of the narrowest timing window, measured up to `most_ticks`. A press's window is the range of ticks to
    /// which it can be moved, with the others unchanged, and still win.
    pub fn narrowest_window_ticks(&self, most_ticks: u32) -> u32 {
        // Each press gets the world well before it and, for each direction, how far it has moved and whether it can go
        // on.
        let mut world = self.start();
        let mut begin = |tick: u32| {
            self.script.play(&mut world, tick.saturating_sub(most_ticks), |_| {});
            (world.clone(), [(0, true); 2])
        };
        let mut windows: Vec<_> = self.script.0.iter().map(|press| begin(press.tick)).collect();
        for width in 1..most_ticks {
            for (index, (before, ends)) in windows.iter_mut().enumerate() {
                let has_grown = ends.iter_mut().zip([1, -1]).any(|((shift, is_open), direction)| {
                    let is_after_start = self.script.0[index].tick as i32 + *shift + direction >= 0;
                    *is_open = *is_open
                        && is_after_start
                        && self.wins(&self.script.mistimed(index, *shift + direction), before.clone());
                    *shift += direction;
                    *is_open
                });
                if !has_grown {
                    return width;
                }
            }
        }
        most_ticks
    }

    /// Gives each press's earliest tick, own tick and latest tick, at most `most_ticks` apart from its own. Later
    /// presses move along with it, as those of a player who watches the sweet do.
    pub fn windows(&self, most_ticks: u32) -> Vec<[u32; 3]> {
        let window = |(index, press): (usize, &Press)| {
            let before = self.script.outcome(self.start(), press.tick.saturating_sub(most_ticks));
            let reach = |direction: i32, most: u32| {
                (1..=most as i32)
                    .take_while(|ticks| self.wins(&self.script.delayed_from(index, direction * ticks), before.clone()))
                    .count() as u32
            };
            [press.tick - reach(-1, most_ticks.min(press.tick)), press.tick, press.tick + reach(1, most_ticks)]
        };
        self.script.0.iter().enumerate().map(window).collect()
    }

    /// Counts the scripts that fail, among those with one press moved by one of these offsets.
    pub fn failures(&self, shifts_ticks: &[i32]) -> usize {
        let (mut before, earliest) = (self.start(), shifts_ticks.iter().copied().min().unwrap_or(0));
        let failures = |(index, press): (usize, &Press)| {
            self.script.play(&mut before, press.tick.saturating_add_signed(earliest), |_| {});
            shifts_ticks
                .iter()
                .filter(|&&shift| !self.wins(&self.script.mistimed(index, shift), before.clone()))
                .count()
        };
        self.script.0.iter().enumerate().map(failures).sum()
    }

    /// Whether the solution fails without any one of its presses, however long one waits, and without any one of the
    /// deflecting parts that the sweet meets.
    pub fn needs_what_it_meets(&self) -> bool {
        let is_in_the_way = |&part: &usize| self.puzzle.parts[part].properties().deflects;
        let mut met = (0..self.puzzle.parts.len()).filter(is_in_the_way).filter(|part| self.met >> part & 1 == 1);
        let patient = Self { ticks: World::TIME_LIMIT_TICKS, ..*self };
        !met.any(|part| self.wins(self.script, World::without_part(self.puzzle, Some(part), self.fidelity)))
            && !(0..self.script.0.len()).any(|press| patient.wins(&self.script.skipping(press), self.start()))
    }

    /// Whether the solution fails without any one part, without any one press, and with no presses at all.
    pub fn needs_everything(&self) -> bool {
        let without_part = (0..self.puzzle.parts.len())
            .map(|part| self.wins(self.script, World::without_part(self.puzzle, Some(part), self.fidelity)));
        let without_press = (0..self.script.0.len()).map(|press| self.wins(&self.script.skipping(press), self.start()));
        !without_part.chain(without_press).any(|wins| wins)
            && Script::default().outcome(self.start(), u32::MAX).status() == Status::Lost
    }

    /// Searches from every point of the solution for a win with all stars that leaves a part unused. The search uses
    /// the approximate physics.
    pub fn has_shortcut(&self, most_ticks: u64, seed: u64) -> bool {
        let skips_some_part = |world: &World| (world.used.count_ones() as usize) < self.puzzle.parts.len();
        self.finds(RandomSearch::new(self.puzzle, seed), most_ticks, skips_some_part)
    }

    /// Searches from every point of the solution for a win with all stars and fewer presses.
    pub fn has_shorter_win(&self, most_ticks: u64, seed: u64) -> bool {
        let Some(most_presses) = self.script.0.len().checked_sub(1) else { return false };
        self.finds(RandomSearch::new(self.puzzle, seed).with_at_most(most_presses), most_ticks, |_| true)
    }

    fn finds(&self, mut search: RandomSearch, most_ticks: u64, is_wanted: impl Fn(&World) -> bool) -> bool {
        let mut before = (0, 0, 0);
        self.script.play(&mut World::approximate(self.puzzle), self.ticks - 1, |world| {
            if std::mem::replace(&mut before, (world.met, world.used, world.stars)) != before {
                let so_far = self.script.0.iter().copied().filter(|press| press.tick < world.ticks());
                search.remember(world, &Script(so_far.collect()));
            }
        });
        while search.ticks < most_ticks {
            if search.explore(true).is_some_and(|(world, _)| world.stars_taken() == self.stars && is_wanted(&world)) {
                return true;
            }
        }
        false
    }
}

/// Whether nothing that affects play moves until a button is pressed.
pub fn begins_at_rest(puzzle: &Puzzle) -> bool {
    const STILLNESS_TILES: f32 = 0.1;
    let later = Script::default().outcome(World::new(puzzle), 30);
    let is_swivelling = later.carrier().is_some_and(|(_, part)| with_part!(part, part => part.swivels()));
    later.sweet.at.distance(puzzle.sweet.into()) < STILLNESS_TILES && !is_swivelling && puzzle.period_ticks().is_none()
}

/// The share of `tries` that random play wins.
pub fn random_win_rate(start: &World, tries: u32, seed: u64) -> f64 {
    let mut rng = stream(seed, 0);
    let wins = (0..tries).filter(|_| {
        let (mut world, mut player) = (start.clone(), RandomPlayer::default());
        while world.status() == Status::Playing && world.ticks() < LONGEST_RANDOM_PLAY_TICKS {
            player.step(&mut world, &mut rng);
        }
        world.status() == Status::Won
    });
    wins.count() as f64 / f64::from(tries)
}
