//! The Ladders screen: a ladder's rungs, each with the player's win rate beside its champion's.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::egui::vec2;
use levelsmith_catalog::Mode;
use levelsmith_ui::gui::{Flow, Gui, Icon, Text, add_screen};
use levelsmith_ui::screens::{Backdrop, Screen};
use levelsmith_ui::toasts::Toasts;
use levelsmith_ui::wording::capitalised;

use crate::levels::{Ladders, NamedLadder, Progress};
use crate::play::playlists::OnLadder;
use crate::play::{Launcher, MenuButtons, MenuSlot, PlayEvent, Session};

pub(crate) const LADDERS: Screen = Screen::new("Ladders", Backdrop::ModeDemo);
const RUNGS_PER_ROW: usize = 4;
const RUNGS_PER_PAGE: usize = 12;
/// How many points higher each card in a row stands than the one before.
const RISE: f32 = 8.0;

pub(super) fn plugin(app: &mut App) {
    MenuButtons::add(app, MenuSlot::MenuOf(Mode::Platformer), "Ladders", LADDERS);
    app.add_systems(OnEnter(LADDERS), read_ladders)
        .add_systems(Last, tally_first_tries.run_if(on_message::<PlayEvent>));
    add_screen(app, LADDERS, draw);
}

fn read_ladders(mut ladders: ResMut<Ladders>, mut toasts: ResMut<Toasts>) {
    ladders.refresh().into_iter().for_each(|error| toasts.warn(error));
}

fn tally_first_tries(mut play_events: MessageReader<PlayEvent>, session: Res<Session>, mut progress: ResMut<Progress>) {
    for &event in play_events.read() {
        if let (PlayEvent::FirstTry { won, is_helped }, Some(on_ladder)) = (event, session.playlist_as::<OnLadder>()) {
            progress.record_first_try(on_ladder.tally_key(), &session.level, won, is_helped);
        }
    }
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
    let (body, count) = (gui.body(), named.ladder.rungs.len());
    *page = page.min((count - 1) / RUNGS_PER_PAGE);
    let [cards, last] = gui.split(body, Flow::down(0.0).gap(34.0), [None, Some(46.0)]);
    let rungs: Vec<usize> = (0..count).skip(*page * RUNGS_PER_PAGE).take(RUNGS_PER_PAGE).collect();
    // The rows go from the bottom up, as a ladder is climbed.
    gui.inside(cards, Flow::up(126.0).gap(28.0), |gui| {
        for row in rungs.chunks(RUNGS_PER_ROW) {
            gui.nest(Flow::across(RUNGS_PER_ROW).gap(24.0), |gui| {
                for (&rung, step) in row.iter().zip(0_u8..) {
                    let place = gui.place().translate(vec2(0.0, -RISE * f32::from(step)));
                    if gui.inside(place, Flow::across(1), |gui| offer_rung(gui, &named, rung, &progress)) {
                        launcher.launch(OnLadder::fresh(&named, rung).launch());
                    }
                }
            });
        }
    });
    let columns = 1 + usize::from(count > RUNGS_PER_PAGE);
    gui.inside(last, Flow::across(columns).width(460.0 * columns as f32), |gui| {
        let turned_to = gui.choice("Ladder", &capitalised(&named.name), ladders.chosen, ladders.all.len());
        if columns > 1 {
            gui.pager(&mut page, [count, RUNGS_PER_PAGE]);
        }
        if turned_to != ladders.chosen {
            (ladders.chosen, *page) = (turned_to, 0);
            gui.focus.set_for_next_frame(ladders.all[turned_to].ladder.rungs.len().min(RUNGS_PER_PAGE));
        }
    });
    let corner = gui.heading_row()[2];
    gui.text_in(corner, Text::new("Wins count on the first life", 18.0).outlined().right());
    if gui.heading("Ladders") {
        launcher.navigator.back();
    }
}

fn offer_rung(gui: &mut Gui, named: &Arc<NamedLadder>, rung: usize, progress: &Progress) -> bool {
    let (name, tally) = (format!("Rung {}", rung + 1), progress.tally(&OnLadder::fresh(named, rung).tally_key()));
    let (touch, champions) = (gui.custom_button(&name, ""), named.ladder.rungs[rung].champion_win_rate);
    let own = match (tally.wins, tally.tries, tally.helped_wins) {
        (_, 0, _) => "not tried".to_owned(),
        (wins, tries, 0) => format!("{wins} of {tries}"),
        (wins, tries, helped) => format!("{wins} of {tries}, {helped} helped"),
    };
    gui.inside(touch.rect.shrink2(vec2(17.0, 12.0)), Flow::down(24.0).gap(8.0), |gui| {
        let title = gui.sized(36.0).place();
        gui.text_in(title, Text::new(&name, 27.0).left());
        if tally.wins > 0 {
            gui.icon(title.right_center() - vec2(16.0, 0.0), 40.0, Icon::Trophy);
        }
        for (who, rate, shown) in
            [("You", tally.win_rate(), own), ("Champion", champions, format!("{:.0}%", 100.0 * champions))]
        {
            let row = gui.place();
            let [label, meter] = gui.split(row, Flow::across(2).gap(0.0), [None, Some(150.0)]);
            gui.text_in(label, Text::new(who, 17.0).soft().left());
            gui.meter(meter, rate);
            gui.text_in(meter, Text::new(&shown, 15.0));
        }
    });
    touch.chosen
}
