//! A form that writes a study's file.

use bevy::prelude::*;

use super::Playtests;
use super::studies::Studies;
use crate::base::files::{slug, unused_path};
use crate::base::seed::fresh_seed;
use crate::game::mode::Modes;
use crate::game::screens::{Navigator, Screen, add_screen};
use crate::game::ui::{Gui, Toasts, area};
use crate::playtest::study::Question;
use crate::playtest::study::plan::MOST_RANKED_LEVELS;
use crate::playtest::study::protocol::{Levels, Protocol, Series};

const STOCK_QUESTIONS: [&str; 3] = ["This level was fun.", "This level was hard.", "We had to work together."];
const MOST_LEVELS: usize = 12;

pub(super) fn plugin(app: &mut App) {
    add_screen(app, Screen::StudyDesigner, draw);
}

struct Form {
    name: String,
    mode: usize,
    levels: usize,
    series: usize,
    difficulty_percents: [i32; 3],
    shuffle: bool,
    asks: [bool; STOCK_QUESTIONS.len()],
    own_question: String,
    ranks: bool,
}

impl Default for Form {
    fn default() -> Self {
        let (name, own_question) = ("My study".to_owned(), String::new());
        Self {
            name,
            mode: 0,
            levels: 4,
            series: 2,
            difficulty_percents: [30, 60, 90],
            shuffle: false,
            asks: [true, true, false],
            own_question,
            ranks: false,
        }
    }
}

impl Form {
    fn draw(&mut self, gui: &mut Gui, modes: &Modes) {
        let row =
            |column: u8, index: usize| area(40.0 + 612.0 * f32::from(column), 108.0 + 66.0 * index as f32, 588.0, 52.0);
        gui.text_field(row(0, 0), "Name", &mut self.name);
        self.mode = gui.choice(row(0, 1), "Game", modes.all()[self.mode].title, self.mode, modes.all().len());
        self.levels =
            gui.choice(row(0, 2), "Levels in a series", &self.levels.to_string(), self.levels - 1, MOST_LEVELS) + 1;
        self.series =
            gui.choice(row(0, 3), "Series", &self.series.to_string(), self.series - 1, self.difficulty_percents.len())
                + 1;
        for (index, percent) in self.difficulty_percents.iter_mut().take(self.series).enumerate() {
            *percent = gui.slider(
                row(0, 4 + index),
                &format!("Difficulty of series {}", index + 1),
                &format!("{percent}%"),
                *percent,
                0..=100,
                10,
            );
        }
        for (index, (text, asks)) in STOCK_QUESTIONS.iter().zip(&mut self.asks).enumerate() {
            *asks = gui.toggle(row(1, index), &format!("Ask “{text}”"), *asks);
        }
        gui.text_field(row(1, 3), "Ask also", &mut self.own_question);
        self.shuffle = gui.toggle(row(1, 4), "Levels in random order", self.shuffle);
        let can_rank = (2..=MOST_RANKED_LEVELS).contains(&self.levels);
        self.ranks =
            gui.toggle(row(1, 5), &format!("Rank them at the end (2 to {MOST_RANKED_LEVELS} levels)"), self.ranks)
                && can_rank;
    }

    fn protocol(&self, modes: &Modes) -> Protocol {
        let (entry, seed, count) = (modes.all()[self.mode], fresh_seed(), self.levels as u16);
        let series = |(&percent, number): (&i32, u8)| Series {
            name: format!("{number} at {percent}%"),
            levels: vec![Levels::Generated {
                mode: entry.mode,
                seed,
                count,
                difficulty: f64::from(percent) / 100.0,
                dials: default(),
            }],
        };
        let own = Some(self.own_question.trim()).filter(|text| !text.is_empty() && !STOCK_QUESTIONS.contains(text));
        let asked = STOCK_QUESTIONS.into_iter().zip(self.asks).filter_map(|(text, asks)| asks.then_some(text));
        Protocol {
            about: format!("{}: {count} levels in each series.", entry.title),
            series: self.difficulty_percents.iter().zip(1..).take(self.series).map(series).collect(),
            shuffle: self.shuffle,
            after_each_level: asked.chain(own).map(Question::agreement).collect(),
            at_the_end: self
                .ranks
                .then(|| Question::Ranking { text: "Which level did you like best?".to_owned() })
                .into_iter()
                .collect(),
            ..Protocol::named(self.name.trim())
        }
    }
}

fn draw(
    mut gui: ResMut<Gui>,
    mut navigator: Navigator,
    (modes, playtests): (Res<Modes>, Res<Playtests>),
    mut studies: ResMut<Studies>,
    mut toasts: ResMut<Toasts>,
    mut form: Local<Form>,
) {
    gui.dim();
    form.draw(&mut gui, &modes);
    if gui.button(area(652.0, 580.0, 588.0, 64.0), "Save") {
        let protocol = form.protocol(&modes);
        let path = unused_path(&playtests.studies().join(format!("study-{}.ron", slug(&protocol.name))));
        match protocol.save(&path) {
            Ok(()) => {
                toasts.tell(format_args!("Saved as {}", path.display()));
                studies.refresh(&playtests);
                studies.chosen = studies.all.iter().position(|study| *study == protocol).unwrap_or(0);
                navigator.back();
            }
            Err(error) => toasts.warn(error),
        }
    }
    if gui.heading("New study") {
        navigator.back();
    }
}
