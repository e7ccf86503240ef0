//! The pause menu.

use bevy::prelude::*;
use levelsmith_ui::gui::{Gui, add_screen};

use super::level_menu::{Choice, LevelMenu};
use crate::play::{Intent, PAUSED};

pub(super) fn plugin(app: &mut App) {
    add_screen(app, PAUSED, draw);
}

fn draw(mut gui: ResMut<Gui>, mut menu: LevelMenu, intent: Res<Intent>) {
    use Choice::*;
    let caption = format!("{}  ·  {}", menu.session.level.name(), menu.session.playlist.caption());
    let choices = [
        Resume,
        Hint,
        Retry,
        Next(menu.session.playlist.skip_label()),
        Watch,
        Ghost,
        Keep,
        CopyCode,
        CopyLink,
        Settings,
        Players,
        Leave,
    ];
    menu.draw(&mut gui, ["Paused", &caption], None, &choices);
    gui.menu_hints(Some("Resume"));
    if gui.has_dialog() {
        // The confirmation dialog handles the keys.
    } else if gui.wants_back() || intent.pause {
        menu.choose(&mut gui, Resume);
    } else if intent.retry {
        menu.choose(&mut gui, Retry);
    }
}
