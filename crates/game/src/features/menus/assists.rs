//! The Assists screen, which lists each assist with what it does.

use bevy::prelude::*;
use levelsmith_core::help::Help;
use levelsmith_ui::assists::SLOWEST_PERCENT;
use levelsmith_ui::gui::{Flow, Gui, Text, add_screen};
use levelsmith_ui::screens::Navigator;
use levelsmith_ui::settings::Settings;

use super::ASSISTS;
use crate::play::Session;

pub(super) fn plugin(app: &mut App) {
    add_screen(app, ASSISTS, draw);
}

fn effect(help: Help) -> &'static str {
    match help {
        Help::SlowMotion => "Everything moves more slowly, and so does the clock.",
        Help::NoDamage => "Enemies, spikes and wasps do no harm. Pits still do.",
        Help::LargeText => "Small text grows by a quarter, wherever it fits.",
        Help::LessFlashing => "Nothing flickers or flashes when hit, and the screen never shakes.",
        Help::ClearColours => "Greens turn blue, so that they are not taken for reds or yellows.",
        Help::Hints | Help::Rewind => "",
    }
}

fn draw(mut gui: ResMut<Gui>, mut navigator: Navigator, session: Res<Session>, mut settings: ResMut<Settings>) {
    gui.dim();
    let (body, mut assists) = (gui.body(), settings.assists);
    gui.panel(body, Flow::down(58.0).gap(22.0).margin(30.0).width(1080.0), |gui| {
        let mut row = |help: Help, offer: &mut dyn FnMut(&mut Gui)| {
            gui.nest(Flow::across(2).gap(26.0), |gui| {
                offer(gui);
                let note = if session.allows(help) { effect(help) } else { "This study is played without it." };
                gui.rest().label(Text::new(note, 18.0).soft().left().lines(2));
            });
        };
        row(Help::SlowMotion, &mut |gui| {
            let mut percent = i32::from(assists.speed_percent);
            gui.percent_slider("Game speed", &mut percent, SLOWEST_PERCENT.into()..=100);
            assists.speed_percent = percent as u8;
        });
        for (help, is_on) in assists.switches() {
            row(help, &mut |gui| gui.toggle(help.title(), is_on));
        }
        let note = "A win with a hint, a rewind, a lower speed or no damage counts, and is marked as assisted.";
        gui.rest().label(Text::new(note, 19.0).lines(2));
    });
    settings.reborrow().map_unchanged(|settings| &mut settings.assists).set_if_neq(assists);
    if gui.heading("Assists") {
        navigator.back();
    }
}
