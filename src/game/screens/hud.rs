//! What is shown over a level in play.

use bevy::prelude::*;
use bevy_egui::egui::{Align2, Rect, pos2, vec2};

use super::{Screen, add_screen, clock};
use crate::base::simulation::TICKS_PER_SECOND;
use crate::game::input::{Control, SHELL_CONTROLS};
use crate::game::play::{Origin, Phase, Session};
use crate::game::saves::Settings;
use crate::game::ui::theme::{CREAM, GOLD, SOFT_INK};
use crate::game::ui::{Gui, Icon, Text};

/// How long the level's card and the hints stay once it has begun.
const CARD_TICKS: u32 = 2 * TICKS_PER_SECOND;
const HINT_TICKS: u32 = 4 * TICKS_PER_SECOND;
const CARD_LEAVING_TICKS: f32 = 16.0;

pub(super) fn plugin(app: &mut App) {
    add_screen(app, Screen::Playing, draw);
}

fn draw(mut gui: ResMut<Gui>, session: Res<Session>, settings: Res<Settings>) {
    draw_tallies(&mut gui, &session);
    let hint = |control: &Control| (control.hint(gui.device, &settings), control.label);
    if session.is_watching {
        gui.text(gui.window().center_top() + vec2(0.0, 40.0), Text::new("The solution", 30.0).outlined().colour(GOLD));
        gui.hints(&[(hint(&SHELL_CONTROLS[0]).0, "Your turn"), hint(&SHELL_CONTROLS[1])]);
        return;
    }
    draw_level_card(&gui, &session);
    if session.phase == Phase::Waiting || session.show.ticks() < HINT_TICKS {
        gui.hints(&session.entry.controls.iter().chain(SHELL_CONTROLS).map(hint).collect::<Vec<_>>());
    }
}

fn draw_tallies(gui: &mut Gui, session: &Session) {
    let mut at = gui.window().left_top() + vec2(42.0, 40.0);
    let collectibles = session.show.collectibles();
    let lives = session.show.lives().map(|(icon, lives)| (icon, lives.to_string()));
    let taken = (collectibles.total > 0)
        .then(|| (collectibles.icon, format!("{} / {}", collectibles.taken, collectibles.total)));
    for (icon, text) in lives.into_iter().chain(taken) {
        gui.icon(at, 50.0, icon);
        at.x = gui.text(at + vec2(26.0, 0.0), Text::new(&text, 28.0).outlined().left()).right() + 46.0;
    }
    let at = gui.window().right_top() + vec2(-164.0, 40.0);
    gui.icon(at, 42.0, Icon::Stopwatch);
    gui.text(at + vec2(26.0, 0.0), Text::new(&clock(session.show.ticks()), 28.0).outlined().left());
}

/// The level's name and what it teaches. It slides away once play is under way.
fn draw_level_card(gui: &Gui, session: &Session) {
    let leaving = session.show.ticks().saturating_sub(CARD_TICKS) as f32 / CARD_LEAVING_TICKS;
    if leaving >= 1.0 {
        return;
    }
    let lesson =
        if let Origin::Journey(journey) = session.origin { journey.lesson(session.level.mode()) } else { None };
    let caption =
        lesson.map_or(session.origin.caption(), |lesson| format!("{}: {}", session.origin.caption(), lesson.title));
    let mut lines =
        vec![Text::new(&caption, 17.0).colour(SOFT_INK), Text::new(session.level.name(), 32.0).within(600.0, 1)];
    lines.extend(lesson.map(|lesson| Text::new(lesson.tip, 19.0).within(620.0, 2)));
    let size = lines
        .iter()
        .map(|&line| gui.measure(line))
        .fold(vec2(0.0, 0.0), |all, line| vec2(all.x.max(line.x), all.y + line.y));
    let top = gui.window().top() + 18.0 - leaving * leaving * (size.y + 60.0);
    let card = Rect::from_min_size(pos2(gui.window().center().x - size.x / 2.0 - 30.0, top), size + vec2(60.0, 26.0));
    gui.slab(card, 20.0, CREAM);
    let mut y = top + 12.0;
    for line in lines {
        y = gui.text(pos2(card.center().x, y), line.anchor(Align2::CENTER_TOP)).bottom();
    }
}
