//! The study designer: a form that writes a study's file.

use bevy::prelude::*;
use levelsmith_catalog::Mode;
use levelsmith_core::files::{slug, unused_path};
use levelsmith_core::help::Help;
use levelsmith_core::seed::fresh_seed;
use levelsmith_playtest::study::Question;
use levelsmith_playtest::study::plan::MAX_RANKED_LEVELS;
use levelsmith_playtest::study::protocol::{Levels, Protocol, Series};
use levelsmith_ui::gui::{Flow, Gui, Text, add_screen};
use levelsmith_ui::screens::Navigator;
use levelsmith_ui::toasts::Toasts;

use super::studies::Studies;
use super::{DESIGNER, Playtests};
use crate::play::Modes;

const DEFAULT_QUESTIONS: [&str; 3] = ["This level was fun.", "This level was hard.", "We had to work together."];
const MAX_LEVELS: usize = 12;
const HELP_GAP: f32 = 12.0;
const COLUMN: Flow = Flow::down(46.0).gap(13.0);

pub(super) fn plugin(app: &mut App) {
    add_screen(app, DESIGNER, draw);
}

/// The values of the form's fields.
struct Form {
    name: String,
    mode: usize,
    levels: usize,
    series: usize,
    difficulty_percents: [i32; 3],
    shuffle: bool,
    asks: [bool; DEFAULT_QUESTIONS.len()],
    own_question: String,
    ranks: bool,
    allows: [bool; Help::ALL.len()],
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
            allows: Help::ALL.map(|help| !Help::EASING.contains(&help)),
        }
    }
}

impl Form {
    fn offer_levels(&mut self, gui: &mut Gui, modes: &Modes) {
        gui.text_field("Name", &mut self.name);
        self.mode = gui.choice("Game", modes.get(Mode::ALL[self.mode]).title, self.mode, Mode::ALL.len());
        self.levels = gui.choice("Levels in a series", &self.levels.to_string(), self.levels - 1, MAX_LEVELS) + 1;
        self.series =
            gui.choice("Series", &self.series.to_string(), self.series - 1, self.difficulty_percents.len()) + 1;
        for (percent, number) in self.difficulty_percents.iter_mut().zip(1..=self.series) {
            gui.percent_slider(&format!("Difficulty of series {number}"), percent, 0..=100);
        }
    }

    fn offer_questions(&mut self, gui: &mut Gui) {
        for (text, asks) in DEFAULT_QUESTIONS.iter().zip(&mut self.asks) {
            gui.toggle(&format!("Ask “{text}”"), asks);
        }
        gui.text_field("Ask also", &mut self.own_question);
        gui.toggle("Levels in random order", &mut self.shuffle);
        gui.toggle(&format!("Rank them at the end (2 to {MAX_RANKED_LEVELS} levels)"), &mut self.ranks);
        self.ranks &= (2..=MAX_RANKED_LEVELS).contains(&self.levels);
    }

    fn offer_help(&mut self, gui: &mut Gui) {
        gui.sized(88.0).label(Text::new("Allowed:", 19.0).outlined().left());
        let width = (gui.body().width() - 88.0) / Help::ALL.len() as f32 - HELP_GAP;
        for (help, is_allowed) in Help::ALL.into_iter().zip(&mut self.allows) {
            let touch = gui.sized(width).swatch(help.title(), *is_allowed);
            let label = format!("{} {}", if *is_allowed { "✔" } else { "✖" }, help.title());
            gui.text_in(touch.rect, Text::new(&label, 16.0));
            *is_allowed ^= touch.chosen;
        }
    }

    fn protocol(&self, modes: &Modes) -> Protocol {
        let (mode, seed, count) = (Mode::ALL[self.mode], fresh_seed(), self.levels as u16);
        let series = |(&percent, number): (&i32, u8)| Series {
            name: format!("{number} at {percent}%"),
            partner: None,
            levels: vec![Levels::Generated {
                revision: mode.generator().revision,
                mode,
                seed,
                count,
                difficulty: f64::from(percent) / 100.0,
                dials: default(),
            }],
        };
        let own = Some(self.own_question.trim()).filter(|text| !text.is_empty() && !DEFAULT_QUESTIONS.contains(text));
        let asked = DEFAULT_QUESTIONS.into_iter().zip(self.asks).filter_map(|(text, asks)| asks.then_some(text));
        Protocol {
            about: format!("{}: {count} levels in each series.", modes.get(mode).title),
            series: self.difficulty_percents.iter().zip(1..).take(self.series).map(series).collect(),
            shuffle: self.shuffle,
            forbid: Help::ALL
                .into_iter()
                .zip(self.allows)
                .filter_map(|(help, allows)| (!allows).then_some(help))
                .collect(),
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
    let body = gui.body();
    let [columns, help, save] = gui.split(body, Flow::down(0.0).gap(18.0), [None, Some(46.0), Some(58.0)]);
    let [left, right] = gui.split(columns, Flow::across(2).gap(24.0), [None; 2]);
    gui.inside(left, COLUMN, |gui| form.offer_levels(gui, &modes));
    gui.inside(right, COLUMN, |gui| form.offer_questions(gui));
    gui.inside(help, Flow::across(1).gap(HELP_GAP), |gui| form.offer_help(gui));
    if gui.inside(save, Flow::across(1).width(400.0), |gui| gui.button("Save")) {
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
