//! What is shown over a level in play.

use bevy::prelude::*;
use bevy_egui::egui::{Rect, vec2};

use super::card::Card;
use super::{Screen, add_screen, chart, clock};
use crate::art::figure::Layer;
use crate::base::simulation::TICKS_PER_SECOND;
use crate::game::canvas::Picture;
use crate::game::input::{Action, Control, Device, Intent, SHELL_CONTROLS, Seating};
use crate::game::mode::{Find, Notice};
use crate::game::play::{Origin, Phase, Session};
use crate::game::saves::Settings;
use crate::game::ui::theme::{CREAM, GOLD, INK, SOFT_INK};
use crate::game::ui::{Gui, Icon, Text};

/// How long the level's card and the hints stay once it has begun.
const CARD_TICKS: u32 = 2 * TICKS_PER_SECOND;
const HINT_TICKS: u32 = 4 * TICKS_PER_SECOND;
const CARD_LEAVING_TICKS: f32 = 16.0;
/// How far down the window the hero sends a find's card to the top, and how far up it lets it back.
const LOW_HERO_SHARES: [f32; 2] = [0.7, 0.3];

pub(super) fn plugin(app: &mut App) {
    add_screen(app, Screen::Playing, draw);
}

fn draw(
    mut gui: ResMut<Gui>,
    session: Res<Session>,
    settings: Res<Settings>,
    seating: Res<Seating>,
    (picture, intent): (Res<Picture>, Res<Intent>),
    (mut card_drop, mut is_hero_low): (Local<f32>, Local<bool>),
) {
    match session.show.chart() {
        Some(chart) if intent.shows_map => return chart::draw_whole(&mut gui, &chart),
        Some(chart) => chart::draw_in_corner(&mut gui, &chart),
        None => {}
    }
    draw_badges(&gui, &session, &settings, &picture);
    draw_tallies(&mut gui, &session);
    let [retry, pause] = [0, 1].map(|index| SHELL_CONTROLS[index].hint(gui.device, &settings, &gui.layout));
    if session.is_watching {
        let at = gui.window().center_top() + vec2(0.0, tally_line(&session));
        gui.text(at, Text::new("The solution", 28.0).outlined().colour(GOLD));
        return gui.hints(&[(retry, "Your turn"), (pause, "Pause")]);
    }
    match session.show.notice().filter(|_| session.is_running()) {
        Some(Notice::Stuck) => {
            let text = format!("There seems to be no way to win from here. Press {retry} to start again.");
            Card::new(&gui, &[Text::new(&text, 20.0)]).draw(&gui, GOLD, 0.0, 0.0);
        }
        Some(Notice::Tip(tip)) => Card::new(&gui, &[Text::new(tip, 19.0).within(640.0, 3)]).draw(&gui, CREAM, 0.0, 0.0),
        Some(Notice::Found(find)) => {
            if let Some([_, down]) = picture.places_in(Layer::Player).next() {
                *is_hero_low = down > LOW_HERO_SHARES[usize::from(*is_hero_low)];
            }
            draw_find(&mut gui, find, &session, &settings, *is_hero_low);
        }
        None => draw_level_card(&gui, &session, &picture, &mut card_drop),
    }
    // On a single screen the hints lie on the wall, where they are in nobody's way.
    if session.phase == Phase::Waiting || session.show.ticks() < HINT_TICKS || session.entry.is_single_screen {
        gui.hints(&hints(&session, &seating, &settings, &gui));
    }
}

/// For each button of each character in play, what to press for it; and then the controls that are for everyone.
fn hints(session: &Session, seating: &Seating, settings: &Settings, gui: &Gui) -> Vec<(String, &'static str)> {
    let (controls, badges) = (session.entry.controls, session.show.badges());
    let pressed_for = |meaning: &'static Control| match meaning.action {
        Action::Button(wanted) if session.entry.uses_mouse && badges.iter().all(|badge| badge.letter != wanted) => None,
        Action::Button(wanted) if !session.show.has_use_for(wanted) => None,
        Action::Retry if !session.takes_retry_key() => None,
        Action::Button(wanted) => controls
            .iter()
            .find(|control| control.action.letter().is_some_and(|letter| seating.route(letter, session) == wanted)),
        Action::Swap if session.show.lone_character().is_some() => None,
        Action::Colliders => None,
        _ => Some(meaning),
    };
    let mut hints: Vec<(String, &str)> = Vec::new();
    for (meaning, control) in
        controls.iter().chain(SHELL_CONTROLS).filter_map(|meaning| Some((meaning, pressed_for(meaning)?)))
    {
        let name = control.hint(seating.device_at(control.seat(), gui.device), settings, &gui.layout);
        match hints.last_mut() {
            Some((names, hint)) if *hint == meaning.hint => *names = format!("{names} {name}"),
            _ => hints.push((name, meaning.hint)),
        }
    }
    hints
}

fn draw_badges(gui: &Gui, session: &Session, settings: &Settings, picture: &Picture) {
    for badge in session.show.badges() {
        let Some(control) =
            session.entry.controls.iter().find(|control| control.action == Action::Button(badge.letter))
        else {
            continue;
        };
        let (name, size) = (control.hint(gui.device, settings, &gui.layout), if badge.is_lit { 32.0 } else { 26.0 });
        let text = Text::new(&name, 0.62 * size);
        let cap = Rect::from_center_size(
            gui.window().lerp_inside(picture.shares_at(badge.at)),
            vec2(size.max(gui.measure(text).x + 12.0), size),
        );
        let radius = if gui.device == Device::Keyboard { 7.0 } else { size / 2.0 };
        gui.fill(cap, radius, if badge.is_lit { GOLD } else { CREAM.gamma_multiply(0.8) });
        gui.outline(cap, radius, 2.0, INK);
        gui.text(cap.center(), text);
    }
}

fn draw_find(gui: &mut Gui, find: Find, session: &Session, settings: &Settings, is_at_top: bool) {
    let control = session.entry.controls.iter().find(|control| control.action.letter() == find.letter);
    let text = find
        .text
        .replace("{}", &control.map(|control| control.hint(gui.device, settings, &gui.layout)).unwrap_or_default());
    let text = Text::new(&text, 19.0).left();
    let card = Rect::from_center_size(
        if is_at_top {
            gui.window().center_top() + vec2(0.0, 120.0)
        } else {
            gui.window().center_bottom() - vec2(0.0, 100.0)
        },
        vec2(gui.measure(text).x + 130.0, 88.0),
    );
    gui.slab(card, 16.0, CREAM);
    gui.fill(Rect::from_center_size(card.left_center() + vec2(50.0, 0.0), vec2(68.0, 68.0)), 14.0, INK);
    gui.icon(card.left_center() + vec2(50.0, 0.0), 24.0 + 30.0 * find.icon.size_in_tiles()[1], find.icon);
    gui.text(card.left_center() + vec2(102.0, -17.0), Text::new(find.title, 27.0).left());
    gui.text(card.left_center() + vec2(102.0, 17.0), text);
}

fn tally_line(session: &Session) -> f32 {
    if session.entry.is_single_screen { 20.0 } else { 40.0 }
}

fn draw_tallies(gui: &mut Gui, session: &Session) {
    let line = tally_line(session);
    let (icon_size, text_size) = (line.min(30.0) + 18.0, line.min(26.0) + 2.0);
    let mut at = gui.window().left_top() + vec2(42.0, line);
    let collectibles = session.show.collectibles();
    let lives = session.show.lives().map(|(icon, lives)| (icon, lives.to_string()));
    let taken = (collectibles.total > 0)
        .then(|| (collectibles.icon, format!("{} / {}", collectibles.taken, collectibles.total)));
    for (icon, text) in lives.into_iter().chain(taken) {
        gui.icon(at, icon_size, icon);
        at.x = gui.text(at + vec2(26.0, 0.0), Text::new(&text, text_size).outlined().left()).right() + 46.0;
    }
    let (at, ticks) = (gui.window().right_top() + vec2(-164.0, line), session.show.ticks());
    let shown = session.show.time_limit_ticks().map_or(ticks, |limit| limit.saturating_sub(ticks));
    gui.icon(at, icon_size - 6.0, Icon::Stopwatch);
    gui.text(at + vec2(26.0, 0.0), Text::new(&clock(shown), text_size).outlined().left());
}

/// The level's name and what it teaches. It slides away once play is under way.
fn draw_level_card(gui: &Gui, session: &Session, picture: &Picture, drop: &mut f32) {
    let leaving = session.show.ticks().saturating_sub(CARD_TICKS) as f32 / CARD_LEAVING_TICKS;
    if leaving >= 1.0 {
        return;
    }
    let (origin, name) = (session.origin.caption(), session.level.name());
    let lesson =
        if let Origin::Journey(journey) = session.origin { journey.lesson(session.level.mode()) } else { None };
    let caption = lesson.map_or(origin.clone(), |lesson| format!("{origin}: {}", lesson.title));
    let one_line = format!("{name}  ·  {caption}");
    let mut lines = match session.entry.is_single_screen {
        true => vec![Text::new(&one_line, 17.0).within(760.0, 1)],
        false => vec![Text::new(&caption, 17.0).colour(SOFT_INK), Text::new(name, 32.0).within(600.0, 1)],
    };
    let note = lesson.map(|lesson| lesson.tip).or(Some(session.description.as_str()).filter(|text| !text.is_empty()));
    lines.extend(note.map(|note| Text::new(note, 18.0).within(760.0, 4)));
    let card = Card::new(gui, &lines);
    if session.show.ticks() == 0 {
        let shown = picture
            .places_in(Layer::Pickups)
            .chain(picture.places_in(Layer::Player))
            .filter(|_| session.entry.is_single_screen);
        *drop =
            card.drop_clear_of(gui.window(), &shown.map(|shares| gui.window().lerp_inside(shares)).collect::<Vec<_>>());
    }
    card.draw(gui, CREAM, *drop, leaving);
}
