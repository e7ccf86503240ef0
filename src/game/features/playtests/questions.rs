//! What a participant sees between levels: a welcome, the questions, and thanks.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::egui::{Align2, Rect, pos2, vec2};

use super::Sitting;
use crate::catalog::{Level, Source};
use crate::game::mode::Modes;
use crate::game::play::{Launch, Launcher, Origin};
use crate::game::screens::{Screen, add_screen};
use crate::game::ui::theme::{INK, SOFT_INK};
use crate::game::ui::{Card, Framing, Gui, PAGE, Text, Thumbnails, Toasts, area};
use crate::playtest::log::Answer;
use crate::playtest::study::plan::Step;
use crate::playtest::study::{LIKERT_POINTS, Question};

const MIDDLE: f32 = PAGE.x / 2.0;

pub(super) fn plugin(app: &mut App) {
    add_screen(app, Screen::Study, draw);
}

fn draw(
    mut gui: ResMut<Gui>,
    mut launcher: Launcher,
    sitting: Option<ResMut<Sitting>>,
    modes: Res<Modes>,
    mut thumbnails: ResMut<Thumbnails>,
    mut toasts: ResMut<Toasts>,
    mut ranked: Local<Vec<usize>>,
) {
    let Some(mut sitting) = sitting else { return launcher.navigator.back() };
    gui.fill_window(INK);
    gui.panel(area(60.0, 108.0, 1160.0, 540.0));
    let (plan, count) = (Arc::clone(&sitting.plan), sitting.levels.len());
    let code = sitting.participant.heading.about.seat.participant.clone();
    match sitting.participant.next_step(&plan.protocol) {
        Step::Done => {
            draw_message(
                &gui,
                "Thank you!",
                &format!("That was all. Keep your code, {code}, in case you want your data deleted."),
            );
            if gui.button(area(MIDDLE - 150.0, 500.0, 300.0, 68.0), "Finish") {
                launcher.navigator.back();
            }
        }
        _ if !sitting.is_welcomed => {
            let terms = "Your buttons and your answers are recorded on this computer under that code, and never with your name. You may give up on a level, or stop, at any time.";
            draw_message(&gui, &format!("Your code is {code}"), &format!("There are {count} levels. {terms}"));
            ranked.clear();
            sitting.is_welcomed = gui.button(area(MIDDLE - 150.0, 500.0, 300.0, 68.0), "I agree");
            let for_two =
                sitting.levels.iter().map(|level| level.mode()).find(|&mode| modes.get(mode).characters.is_some());
            if let Some(mode) = for_two.filter(|_| sitting.is_welcomed) {
                launcher.chosen.0 = mode;
                launcher.navigator.open(Screen::Join);
            }
        }
        Step::Play { level } => {
            let own = &sitting.levels[level - 1];
            draw_message(&gui, &format!("{} of {count}", own.name()), modes.get(own.mode()).blurb);
            if gui.button(area(MIDDLE - 150.0, 500.0, 300.0, 68.0), "Play") {
                launcher.launch(Launch {
                    source: Source::Level(Arc::clone(own)),
                    origin: Origin::Study { level },
                    watch: false,
                });
            }
        }
        Step::Answer { question, level } => {
            let values = match question {
                Question::Likert { text, low, high } => {
                    let subject = level.map(|level| &sitting.levels[level - 1]);
                    ask_likert(&mut gui, &mut thumbnails, text, [low, high], subject).map(|value| vec![value])
                }
                Question::Ranking { text } => ask_ranking(&mut gui, &mut thumbnails, text, &sitting, &mut ranked),
            };
            if let Some(values) = values {
                gui.focus.set_for_next_frame(0);
                sitting
                    .participant
                    .answer(Answer { question: question.clone(), level, values })
                    .unwrap_or_else(|error| toasts.warn(error));
            }
        }
    }
    // No pad button leaves, as B is a jump that may still be being pressed.
    gui.menu_hints(None);
    if gui.button(area(60.0, 34.0, 200.0, 48.0), "Stop for now") {
        gui.focus.set_for_next_frame(0);
        launcher.navigator.back();
    }
}

fn draw_message(gui: &Gui, title: &str, text: &str) {
    gui.text(pos2(MIDDLE, 240.0), Text::new(title, 52.0));
    gui.text(pos2(MIDDLE, 310.0), Text::new(text, 24.0).colour(SOFT_INK).anchor(Align2::CENTER_TOP).within(860.0, 5));
}

fn ask_likert(
    gui: &mut Gui,
    thumbnails: &mut Thumbnails,
    text: &str,
    ends: [&String; 2],
    subject: Option<&Arc<Level>>,
) -> Option<usize> {
    if let Some(level) = subject {
        let [width, height] = level.whole_view().size;
        let (framing, shape) =
            if width > 4.0 * height { (Framing::Highlight, 26.0 / 15.0) } else { (Framing::Whole, width / height) };
        let picture = thumbnails.get(gui, level, framing);
        let size = vec2(shape, 1.0) * (450.0 / shape).min(440.0);
        gui.picture(Rect::from_center_size(pos2(310.0, 378.0), size), 12, picture.as_ref());
    }
    let middle = if subject.is_some() { 880.0 } else { MIDDLE };
    gui.text(pos2(middle, 260.0), Text::new(text, 32.0).within(600.0, 5));
    // The focus starts on no number, so that none is suggested and a stray press answers nothing.
    gui.idle_button(area(middle - 60.0, 570.0, 120.0, 44.0), "Choose…");
    gui.text(pos2(middle - 300.0, 518.0), Text::new(ends[0], 19.0).colour(SOFT_INK).left().within(280.0, 2));
    gui.text(pos2(middle + 300.0, 518.0), Text::new(ends[1], 19.0).colour(SOFT_INK).right().within(280.0, 2));
    (1..=LIKERT_POINTS)
        .filter(|&value| gui.button(area(middle - 403.0 + 103.0 * value as f32, 404.0, 85.0, 80.0), &value.to_string()))
        .last()
}

/// The levels lie in the order in which they were played.
fn ask_ranking(
    gui: &mut Gui,
    thumbnails: &mut Thumbnails,
    text: &str,
    sitting: &Sitting,
    ranked: &mut Vec<usize>,
) -> Option<Vec<usize>> {
    let order = &sitting.participant.heading.about.order;
    gui.text(pos2(MIDDLE, 156.0), Text::new(text, 32.0).within(1080.0, 1));
    gui.text(pos2(MIDDLE, 200.0), Text::new("Choose them one by one, your first choice first.", 20.0).colour(SOFT_INK));
    let (is_complete, done) = (ranked.len() == order.len(), area(MIDDLE - 100.0, 566.0, 200.0, 54.0));
    if !is_complete {
        gui.idle_button(done, "Choose…");
    } else if gui.button(done, "Done") {
        return Some(std::mem::take(ranked));
    }
    let stride = (1100.0 / order.len() as f32).min(370.0);
    for (&number, index) in order.iter().zip(0_u8..) {
        let (level, left) =
            (&sitting.levels[number - 1], MIDDLE + stride * (f32::from(index) - order.len() as f32 / 2.0) + 10.0);
        let rank = ranked.iter().position(|&chosen| chosen == number);
        let note = rank.map_or("Not ranked yet".to_owned(), |rank| format!("Your choice number {}", rank + 1));
        let card =
            Card { title: level.name(), note: &note, picture: thumbnails.get(gui, level, Framing::Whole), icon: None };
        if gui.card(area(left, 262.0, stride - 20.0, 256.0), &card) {
            // Choosing one again takes it back, with those after it.
            if let Some(rank) = rank { ranked.truncate(rank) } else { ranked.push(number) }
        }
    }
    None
}
