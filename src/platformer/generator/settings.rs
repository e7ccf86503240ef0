//! The platformer's dials, and what an order comes to once they are read.

use super::element::Element;
use crate::base::dials::{Dial, Scale};
use crate::base::mode_level::Order;
use crate::base::seed::{Dice, stream};
use crate::platformer::calibration::crowding_at;
use crate::platformer::theme::Theme;

const AMOUNT: Scale = Scale::Range { min: 0, max: 200, unit: "%" };
const USUAL_AMOUNT: i16 = 100;
const JOURNEY_LEVELS_A_THEME: usize = 3;
const FIRST_LESSON_COLUMNS: i32 = 110;
const COLUMNS_MORE_A_LESSON: i32 = 8;

/// Share codes name dials by their place here, so new ones go at the end.
pub(crate) const DIALS: &[Dial] = &[
    Dial {
        key: "generator",
        help: "Six passes over the whole level, or a Markov chain of chunks",
        scale: Scale::Choice(&["any", "multipass", "chunks"]),
        default: 0,
    },
    Dial {
        key: "style",
        help: "Paced, with set pieces and coins, or plain as in the paper",
        scale: Scale::Choice(&["designed", "paper"]),
        default: 0,
    },
    Dial { key: "theme", help: "The country", scale: Scale::Choice(&["any", "meadow", "canyon", "snow"]), default: 0 },
    Dial {
        key: "length",
        help: "Start to finish",
        scale: Scale::Range { min: 60, max: 600, unit: " tiles" },
        default: 190,
    },
    Dial { key: "enemies", help: "Fewer or more enemies and cannons", scale: AMOUNT, default: USUAL_AMOUNT },
    Dial { key: "gaps", help: "Fewer or more pits", scale: AMOUNT, default: USUAL_AMOUNT },
    Dial { key: "hills", help: "Flatter or hillier ground", scale: AMOUNT, default: USUAL_AMOUNT },
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum, serde::Serialize, serde::Deserialize)]
pub(crate) enum Method {
    Multipass,
    Chunks,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Style {
    Designed,
    Paper,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Settings {
    pub difficulty: f32,
    pub method: Method,
    pub style: Style,
    pub theme: Theme,
    pub cols: i32,
    /// The element that this level introduces.
    pub lesson: Option<Element>,
    // Each of these multiplies a probability.
    pub enemies: f32,
    pub gaps: f32,
    pub hills: f32,
}

impl Settings {
    pub fn new(order: &Order) -> Self {
        let mut rng = stream(order.seed, 0);
        let methods = [Method::Multipass, Method::Chunks];
        let (any_method, any_theme) = (rng.one_of(&methods), rng.one_of(&Theme::ALL));
        let step = order.journey_step.map(usize::from);
        let journey_theme = step.map(|step| Theme::ALL[step / JOURNEY_LEVELS_A_THEME % Theme::ALL.len()]);
        let lesson = step.and_then(|step| Element::ALL.get(step).copied());
        // A lesson must have its element, which the dials could rule out.
        let dial = |index: usize| if lesson.is_some() { DIALS[index].default } else { order.dials[index] };
        let [generator, style, theme, length, enemies, gaps, hills] = std::array::from_fn(dial);
        let lesson_cols = lesson.map(|element| FIRST_LESSON_COLUMNS + COLUMNS_MORE_A_LESSON * element as i32);
        let amount = |percent| f32::from(percent) / f32::from(USUAL_AMOUNT);
        Self {
            difficulty: order.difficulty(),
            method: if generator == 0 { any_method } else { methods[generator as usize - 1] },
            style: [Style::Designed, Style::Paper][style as usize],
            theme: if theme == 0 { journey_theme.unwrap_or(any_theme) } else { Theme::ALL[theme as usize - 1] },
            cols: lesson_cols.unwrap_or(length.into()),
            lesson,
            enemies: amount(enemies),
            gaps: amount(gaps),
            hills: amount(hills),
        }
    }

    /// For a generator whose probabilities are given.
    pub fn paper(cols: i32) -> Self {
        let (method, style, theme) = (Method::Multipass, Style::Paper, Theme::Meadow);
        Self { difficulty: 0.5, method, style, theme, cols, lesson: None, enemies: 1.0, gaps: 1.0, hills: 1.0 }
    }

    pub fn allows(&self, element: Element) -> bool {
        match self.lesson {
            _ if self.gaps == 0.0 && matches!(element, Element::Gap | Element::Leap) => false,
            Some(newest) => element <= newest,
            None => self.style == Style::Paper || self.difficulty >= element.least_difficulty(),
        }
    }

    /// Drafts are tried nearest first. The paper's generators take what comes.
    pub fn distance_from_wanted(&self, crowding: f64) -> f64 {
        let wanted = (0.02 + 0.9 * crowding_at(self.difficulty)) * (self.enemies + self.gaps) / 2.0;
        if self.style == Style::Paper { 0.0 } else { (crowding - f64::from(wanted)).abs() }
    }
}
