//! The pause menu.

use bevy::prelude::*;

use super::level_menu::{Choice, LevelMenu};
use super::{Screen, add_screen};
use crate::game::input::Intent;
use crate::game::ui::area;

pub(super) fn plugin(app: &mut App) {
    add_screen(app, Screen::Paused, draw);
}

fn draw(mut menu: LevelMenu, intent: Res<Intent>) {
    use Choice::*;
    let has_players_row = menu.session.entry.characters.is_some();
    let panel = if has_players_row { area(330.0, 50.0, 620.0, 586.0) } else { area(330.0, 90.0, 620.0, 520.0) };
    let caption = format!("{}  ·  {}", menu.session.level.name(), menu.session.origin.caption());
    let panel = menu.open(panel, "Paused", &caption);
    menu.gui.menu_hints(Some("Resume"));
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
