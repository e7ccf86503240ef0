//! Where a level came from, which decides what comes after it.

use jiff::civil::Date;

use super::Launch;
use crate::catalog::{Level, Mode, Recipe, Source};
use crate::game::ladders::Climb;
use crate::game::saves::journey::{Journey, Outcome};
use crate::game::saves::{Library, Progress};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Origin {
    Journey(Journey),
    /// The same dials, seed after seed.
    Series(Recipe),
    Daily(Date),
    Library,
    Ladder(Climb),
    /// With its number in its series.
    Study {
        level: usize,
    },
    /// It is being designed, or tried out.
    Workshop,
    /// The viewer steps it.
    Recording,
    /// It plays itself behind the menus.
    Attraction,
}

/// The date is the seed, and the week gets harder from Monday to Sunday.
pub(crate) fn daily_recipe(mode: Mode, date: Date) -> Recipe {
    let digits = i64::from(date.year()) * 10_000 + i64::from(date.month()) * 100 + i64::from(date.day());
    let mut recipe = Recipe::new(mode, digits.unsigned_abs());
    recipe.order.difficulty_thousandths = 300 + 70 * date.weekday().to_monday_zero_offset() as u16;
    recipe
}

fn next_in_series(recipe: &Recipe) -> Recipe {
    let mut next = recipe.clone();
    next.order.seed = next.order.seed.wrapping_add(1);
    next.order.journey_step = None;
    next
}

impl Origin {
    /// For a level that was asked for by file, code or seed.
    pub fn of(source: &Source) -> Self {
        match source {
            Source::Recipe(recipe) => Self::Series(recipe.clone()),
            Source::Level(_) | Source::Evolved(..) => Self::Library,
        }
    }

    pub fn is_study(&self) -> bool {
        matches!(self, Self::Study { .. })
    }

    /// Moves a Journey on. Winning the same level again does not move it twice.
    pub fn settle(&self, mode: Mode, outcome: Outcome, progress: &mut Progress) {
        if *self == Self::Journey(progress.journey(mode)) {
            progress.set_journey(mode, progress.journey(mode).after(outcome));
        }
    }

    /// The generated levels that may come next.
    pub fn possible_sequels(&self, mode: Mode) -> Vec<Source> {
        match self {
            Self::Journey(journey) => {
                Outcome::ALL.map(|outcome| Source::Recipe(journey.after(outcome).recipe(mode))).into()
            }
            Self::Series(recipe) => vec![Source::Recipe(next_in_series(recipe))],
            Self::Ladder(climb) => [true, false].map(|has_won| climb.next(has_won).source()).into(),
            _ => Vec::new(),
        }
    }

    /// What comes next, once this level is settled.
    pub fn sequel(&self, level: &Level, has_won: bool, progress: &Progress, library: &Library) -> Option<Launch> {
        match self {
            Self::Journey(_) => Some(Launch::journey(level.mode(), progress)),
            Self::Series(recipe) => Some(Launch::of(Source::Recipe(next_in_series(recipe)))),
            Self::Ladder(climb) => Some(climb.next(has_won).launch()),
            Self::Library => library.after(level).map(|next| Launch::of(Source::Level(next.clone()))),
            _ => None,
        }
    }

    pub fn caption(&self) -> String {
        match self {
            Self::Journey(journey) => format!("Journey, level {}", journey.level_number()),
            Self::Series(recipe) => format!("Seed {}", recipe.order.seed),
            Self::Ladder(climb) if climb.ladder.ladder.rungs.len() == 1 => format!("Ladder {}", climb.ladder.name),
            Self::Ladder(climb) => format!("Ladder {}, rung {}", climb.ladder.name, climb.rung + 1),
            Self::Daily(date) => format!("Daily, {}", date.strftime("%-d %B")),
            Self::Workshop => "Workshop; F5 goes back".to_owned(),
            Self::Study { .. } => "Study".to_owned(),
            Self::Library | Self::Recording | Self::Attraction => "Library".to_owned(),
        }
    }
}
