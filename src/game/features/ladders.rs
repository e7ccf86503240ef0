//! A ladder's rungs, each with your win rate beside its champion's.

use bevy::prelude::*;
use bevy_egui::egui::{Rect, pos2, vec2};

use super::{Climb, Ladders};
use crate::game::play::Launcher;
use crate::game::saves::Progress;
use crate::game::screens::{Screen, add_screen, capitalised};
use crate::game::ui::theme::SOFT_INK;
use crate::game::ui::{Gui, Icon, PAGE, Text, area};

const RUNGS_A_ROW: usize = 4;
const RUNGS_A_PAGE: usize = 12;

pub(super) fn plugin(app: &mut App) {
    add_screen(app, Screen::Ladders, draw);
}

fn draw(
    mut gui: ResMut<Gui>,
    mut launcher: Launcher,
    mut ladders: ResMut<Ladders>,
    progress: Res<Progress>,
    mut page: Local<usize>,
) {
    gui.dim();
    let Some(named) = ladders.all.get(ladders.chosen).cloned() else { return };
    let pages = named.ladder.rungs.len().div_ceil(RUNGS_A_PAGE);
    *page = (*page).min(pages - 1);
    // From the bottom up, as a ladder is climbed.
    for (place, (index, rung)) in
        named.ladder.rungs.iter().enumerate().skip(*page * RUNGS_A_PAGE).take(RUNGS_A_PAGE).enumerate()
    {
        let (col, row) = ((place % RUNGS_A_ROW) as f32, (place / RUNGS_A_ROW) as f32);
        let card = area(40.0 + col * 306.0, 446.0 - row * 154.0 - col * 8.0, 282.0, 126.0);
        let climb = Climb::fresh(&named, index);
        let (name, tally) = (format!("Rung {}", index + 1), progress.tally(&climb.tally_key()));
        if gui.labelled_button(card, &name, "") {
            launcher.launch(climb.launch());
        }
        gui.text(card.left_top() + vec2(18.0, 28.0), Text::new(&name, 27.0).left());
        if tally.wins > 0 {
            gui.icon(card.right_top() + vec2(-32.0, 29.0), 40.0, Icon::Trophy);
        }
        let own = if tally.tries == 0 { "not tried".to_owned() } else { format!("{} of {}", tally.wins, tally.tries) };
        draw_rate(&gui, card, 68.0, "You", tally.win_rate(), &own);
        draw_rate(
            &gui,
            card,
            100.0,
            "Champion",
            rung.champion_win_rate,
            &format!("{:.0}%", 100.0 * rung.champion_win_rate),
        );
    }
    let (chosen, count) = (ladders.chosen, ladders.all.len());
    let turned_to = gui.choice(
        area(if pages > 1 { 190.0 } else { 410.0 }, 606.0, 460.0, 46.0),
        "Ladder",
        &capitalised(&named.name),
        chosen,
        count,
    );
    if pages > 1 {
        let shown = format!("{} of {pages}", *page + 1);
        let next = gui.choice(area(674.0, 606.0, 416.0, 46.0), "Page", &shown, *page, pages);
        if std::mem::replace(&mut *page, next) != next {
            gui.focus.set_for_next_frame((named.ladder.rungs.len() - next * RUNGS_A_PAGE).min(RUNGS_A_PAGE) + 1);
        }
    }
    if turned_to != chosen {
        (ladders.chosen, *page) = (turned_to, 0);
        gui.focus.set_for_next_frame(ladders.all[turned_to].ladder.rungs.len().min(RUNGS_A_PAGE));
    }
    gui.text(pos2(PAGE.x - 40.0, 58.0), Text::new("Wins count on the first life", 18.0).outlined().right());
    if gui.heading("Ladders") {
        launcher.navigator.back();
    }
}

fn draw_rate(gui: &Gui, card: Rect, down: f32, who: &str, rate: f32, shown: &str) {
    gui.text(card.left_top() + vec2(18.0, down), Text::new(who, 17.0).colour(SOFT_INK).left());
    let meter = area(card.left() + 116.0, card.top() + down - 12.0, 150.0, 24.0);
    gui.meter(meter, rate);
    gui.text(meter.center(), Text::new(shown, 15.0));
}
