//! The screens that a participant sees between levels: a welcome, the questions, and thanks.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::egui::{Align2, Rect, vec2};
use levelsmith_catalog::{Level, Source};
use levelsmith_playtest::log::Answer;
use levelsmith_playtest::study::plan::Step;
use levelsmith_playtest::study::{LIKERT_POINTS, Question};
use levelsmith_ui::chooser::FileChooser;
use levelsmith_ui::gui::theme::INK;
use levelsmith_ui::gui::{self, Card, Flow, Gui, Text, add_screen};
use levelsmith_ui::toasts::Toasts;

use super::participation::Participation;
use super::{Playtests, STUDY};
use crate::levels::{Framing, Thumbnails};
use crate::play::playlists::Playlist;
use crate::play::{JOIN, Launch, Launcher, Modes};

const TERMS: &str = "Your buttons and your answers are recorded on this computer under that code, and never with your name. You may give up on a level, or stop, at any time.";
const REMOTE_TERMS: &str = "Your buttons, your answers and when you played are recorded on this device under that code, and never with your name. Nothing is uploaded: you can save a file at any time, and send it back or not. You may give up on a level, or stop, at any time.";
const QUESTION_WIDTH: f32 = 600.0;
const WIDEST_CARD: f32 = 370.0;

pub(super) fn plugin(app: &mut App) {
    add_screen(app, STUDY, draw);
}

/// The answer that is being chosen and has not been submitted yet.
#[derive(Default)]
struct PendingAnswer {
    /// The index of the earlier answer that is being revised, if any.
    revisited: Option<usize>,
    values: Vec<usize>,
}

impl PendingAnswer {
    /// Starts from the answer at this index. Past the last answer, it starts a blank one for the next step.
    fn at(place: usize, answers: &[Answer]) -> Self {
        answers
            .get(place)
            .map_or_else(Self::default, |answer| Self { revisited: Some(place), values: answer.values.clone() })
    }
}

fn draw(
    mut gui: ResMut<Gui>,
    mut launcher: Launcher,
    participation: Option<ResMut<Participation>>,
    modes: Res<Modes>,
    mut thumbnails: ResMut<Thumbnails>,
    (mut toasts, mut chooser, playtests): (ResMut<Toasts>, FileChooser, Res<Playtests>),
    mut pending: Local<PendingAnswer>,
) {
    let Some(mut participation) = participation else { return launcher.navigator.back() };
    let gui = &mut *gui;
    gui.fill_window(INK);
    let space = gui.panel(gui.body(), Flow::across(1).margin(28.0), Gui::place);
    let (plan, count) = (Arc::clone(&participation.plan), participation.levels.len());
    let code = participation.code().to_owned();
    if !participation.is_welcomed {
        *pending = PendingAnswer::default();
    }
    let place = pending.revisited.unwrap_or(participation.participant.answers.len());
    let earlier = participation.participant.answers.get(place).cloned();
    let again = earlier.as_ref().map(|answer| Step::Answer { question: &answer.question, level: answer.level });
    match again.unwrap_or_else(|| participation.participant.next_step(&plan.protocol)) {
        Step::Done if participation.is_remote => {
            let text = format!(
                "That was all. Please save your results, and send that file to whoever invited you. Keep your code, {code}, in case you want your data deleted."
            );
            if tell(gui, space, ["Thank you!", &text, "Save the file"]) {
                chooser.open(playtests.results_request(&code), &mut launcher.navigator);
            }
        }
        Step::Done => {
            let text = format!("That was all. Keep your code, {code}, in case you want your data deleted.");
            if tell(gui, space, ["Thank you!", &text, "Finish"]) {
                launcher.navigator.back();
            }
        }
        _ if !participation.is_welcomed => {
            let terms = if participation.is_remote { REMOTE_TERMS } else { TERMS };
            let (title, text) = (format!("Your code is {code}"), format!("There are {count} levels. {terms}"));
            participation.is_welcomed = tell(gui, space, [&title, &text, "I agree"]);
            let for_two = participation
                .levels
                .iter()
                .map(|level| level.mode())
                .find(|&mode| modes.get(mode).characters.is_some());
            let has_partner = participation.playlist(1).partner().is_some();
            if let Some(mode) = for_two.filter(|_| participation.is_welcomed && !has_partner) {
                launcher.chosen.0 = mode;
                launcher.navigator.open(JOIN);
            }
        }
        Step::Play { level } => {
            let own = &participation.levels[level - 1];
            if tell(gui, space, [&format!("{} of {count}", own.name()), modes.get(own.mode()).blurb, "Play"]) {
                launcher.launch(Launch::new(Source::Level(Arc::clone(own)), participation.playlist(level)));
            }
        }
        Step::Answer { question, level } => {
            let values = match question {
                Question::Likert { text, low, high } => {
                    let [picture, beside] = gui.split(space, Flow::across(2).gap(40.0), [Some(460.0), None]);
                    if let Some(level) = level {
                        show_level(gui, picture, &participation.levels[level - 1], &mut thumbnails);
                    }
                    ask_likert(
                        gui,
                        if level.is_some() { beside } else { space },
                        text,
                        [low, high],
                        &mut pending.values,
                    )
                }
                Question::Ranking { text } => {
                    ask_ranking(gui, space, &mut thumbnails, text, &participation, &mut pending.values)
                }
            };
            if let Some(values) = values {
                gui.focus.set_for_next_frame(0);
                let answer = Answer { question: question.clone(), level, values };
                if earlier.as_ref() != Some(&answer) {
                    participation.participant.answer(answer).unwrap_or_else(|error| toasts.warn(error));
                }
                *pending = PendingAnswer::at(place + 1, &participation.participant.answers);
            }
        }
    }
    let corner = gui.heading_row()[2];
    let corner = corner.with_min_x(corner.right() - 260.0);
    if place > 0
        && participation.is_welcomed
        && gui.inside(corner, Flow::across(1), |gui| gui.button("Previous question"))
    {
        gui.focus.set_for_next_frame(0);
        *pending = PendingAnswer::at(place - 1, &participation.participant.answers);
    }
    // No pad button leaves this screen, as B also jumps and may still be held from the level.
    gui.menu_hints(None);
    let corner = gui.heading_row()[0];
    let is_stopping = gui.inside(corner, Flow::across(1), |gui| gui.sized(200.0).button("Stop for now"));
    let is_part_way = participation.is_remote && participation.participant.next_step(&plan.protocol) != Step::Done;
    let has_results = is_part_way && (participation.is_welcomed || !participation.participant.played.is_empty());
    let middle = gui.heading_row()[1];
    if has_results && gui.inside(middle, Flow::across(1).width(300.0), |gui| gui.button("Save results so far")) {
        chooser.open(playtests.results_request(&code), &mut launcher.navigator);
    }
    let question = has_results.then(|| gui::Question {
        title: "Stop for now?",
        text: "The same link or file lets you go on later, on this device. If you may not come back, choose “Save results so far” first, and send that file.".to_owned(),
        yes: "Yes, stop",
        no: "Cancel",
    });
    if gui.confirm("Stop", is_stopping, question) {
        gui.focus.set_for_next_frame(0);
        launcher.navigator.back();
    }
}

/// Draws a message with one button, and returns whether the button was chosen.
fn tell(gui: &mut Gui, space: Rect, [title, text, button]: [&str; 3]) -> bool {
    gui.inside(space, Flow::down(68.0).width(860.0).height(370.0), |gui| {
        gui.sized(100.0).label(Text::new(title, 52.0));
        gui.sized(170.0).label(Text::new(text, 24.0).soft().anchor(Align2::CENTER_TOP).lines(5));
        gui.nest(Flow::across(1).width(300.0), |gui| gui.button(button))
    })
}

fn show_level(gui: &Gui, space: Rect, level: &Arc<Level>, thumbnails: &mut Thumbnails) {
    let [width, height] = level.whole_view().size;
    let (framing, shape) = if width > 4.0 * height {
        (Framing::Highlight, vec2(26.0, 15.0))
    } else {
        (Framing::Whole, vec2(width, height))
    };
    let frame = Rect::from_center_size(space.center(), shape * (space.size() / shape).min_elem());
    gui.picture(frame, 12, thumbnails.get(gui, level, framing).as_ref());
}

fn ask_likert(
    gui: &mut Gui,
    space: Rect,
    text: &str,
    [low, high]: [&String; 2],
    values: &mut Vec<usize>,
) -> Option<Vec<usize>> {
    let lengths = [None, Some(88.0), Some(52.0), Some(54.0)];
    let [question, numbers, ends, rest] = gui.split(space, Flow::down(0.0).width(QUESTION_WIDTH).gap(18.0), lengths);
    gui.text_in(question, Text::new(text, 32.0).lines(5));
    let [left, right] = gui.split(ends, Flow::across(2).gap(40.0), [None; 2]);
    gui.text_in(left, Text::new(low, 19.0).soft().left().lines(2));
    gui.text_in(right, Text::new(high, 19.0).soft().right().lines(2));
    let mut value = values.first().copied();
    let is_confirmed = gui.inside(numbers, Flow::across(1), |gui| gui.scale("Answer", LIKERT_POINTS, &mut value));
    *values = value.into_iter().collect();
    if value.is_none() {
        gui.text_in(rest, Text::new("Choose a number: left and right, its key, or a click.", 19.0).soft());
        return None;
    }
    let is_given = gui.inside(rest, Flow::across(1).width(200.0), |gui| gui.button("Next"));
    (is_given || is_confirmed).then(|| std::mem::take(values))
}

/// Asks for a ranking of the levels, which are shown in the order of play. Returns it once it is confirmed.
fn ask_ranking(
    gui: &mut Gui,
    space: Rect,
    thumbnails: &mut Thumbnails,
    text: &str,
    participation: &Participation,
    ranked: &mut Vec<usize>,
) -> Option<Vec<usize>> {
    let order = &participation.participant.heading.about.order;
    let [question, advice, cards, last] =
        gui.split(space, Flow::down(0.0).gap(4.0), [Some(40.0), Some(40.0), None, Some(54.0)]);
    gui.text_in(question, Text::new(text, 32.0));
    gui.text_in(advice, Text::new("Choose them one by one, your first choice first.", 20.0).soft());

    gui.inside(
        cards,
        Flow::across(order.len()).gap(20.0).width(WIDEST_CARD * order.len() as f32).height(256.0),
        |gui| {
            for &number in order {
                let (level, rank) =
                    (&participation.levels[number - 1], ranked.iter().position(|&chosen| chosen == number));
                let note = &rank.map_or("Not ranked yet".to_owned(), |rank| format!("Your choice number {}", rank + 1));
                let picture = thumbnails.get(gui, level, Framing::Whole);
                if gui.card(&Card { title: level.name(), note, picture, icon: None }) {
                    // Choosing a ranked level again unranks it, and those after it.
                    if let Some(rank) = rank { ranked.truncate(rank) } else { ranked.push(number) }
                }
            }
        },
    );
    let is_done =
        ranked.len() == order.len() && gui.inside(last, Flow::across(1).width(200.0), |gui| gui.button("Done"));
    is_done.then(|| std::mem::take(ranked))
}
