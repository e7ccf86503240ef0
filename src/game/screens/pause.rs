//! The pause menu.

use bevy::prelude::*;
use bevy_egui::egui::vec2;

use super::level_menu::{Choice, LevelMenu};
use super::{Screen, add_screen};
use crate::game::input::Intent;
use crate::game::ui::theme::SOFT_INK;
use crate::game::ui::{Text, area};

pub(super) fn plugin(app: &mut App) {
    add_screen(app, Screen::Paused, draw);
}

fn draw(mut menu: LevelMenu, intent: Res<Intent>) {
    use Choice::*;
    let has_players_row = menu.session.entry.characters.is_some();
    let panel = if has_players_row { area(330.0, 50.0, 620.0, 586.0) } else { area(330.0, 90.0, 620.0, 520.0) };
    // A study offers two rows fewer.
    let panel = panel.shrink2(vec2(0.0, if menu.session.origin.is_study() { 66.0 } else { 0.0 }));
    let (gui, session) = (&menu.gui, &menu.session);
    gui.dim();
    gui.panel(panel);
    gui.text(panel.center_top() + vec2(0.0, 48.0), Text::new("Paused", 42.0));
    let caption = format!("{}  ·  {}", session.level.name(), session.origin.caption());
    gui.text(panel.center_top() + vec2(0.0, 92.0), Text::new(&caption, 20.0).colour(SOFT_INK).within(560.0, 1));
    gui.menu_hints(Some("Resume"));
    menu.offer(
        panel,
        &[Resume, Retry, Next("Skip this level"), Watch, Ghost, Keep, CopyCode, Settings, Players, Leave],
    );
    if menu.gui.wants_back() || intent.pause {
        menu.choose(Resume);
    } else if intent.retry {
        menu.choose(Retry);
    }
}
