//! The end of a level, won or lost.

use bevy::prelude::*;
use bevy_egui::egui::{Rect, vec2};

use super::level_menu::{Choice, LevelMenu};
use super::{Screen, add_screen, clock};
use crate::art::sheet::Cel;
use crate::game::input::Intent;
use crate::game::play::{Origin, Session};
use crate::game::ui::theme::{DEEP_CORAL, SAND, SOFT_INK};
use crate::game::ui::{Gui, Icon, Text, area};

pub(super) fn plugin(app: &mut App) {
    add_screen(app, Screen::Results, draw);
}

fn draw(mut menu: LevelMenu, intent: Res<Intent>) {
    use Choice::*;
    let has_won = menu.session.victory.is_some();
    let panel = if has_won { area(310.0, 56.0, 660.0, 584.0) } else { area(330.0, 120.0, 620.0, 454.0) };
    let panel = menu.open(panel, if has_won { "Level complete!" } else { "Not this time" }, menu.session.level.name());
    let (gui, session) = (&mut menu.gui, &menu.session);
    draw_figures(gui, session, panel);
    gui.menu_hints(Some("Leave"));
    let skip =
        Next(if matches!(session.origin, Origin::Journey(_)) { "Try an easier level" } else { "Skip this level" });
    let [first, second] = if has_won { [Next("Next level"), Retry] } else { [Retry, skip] };
    menu.offer(panel, &[first, second, Leave, Watch, Ghost, Keep, CopyCode]);
    if menu.gui.wants_back() {
        menu.choose(Leave);
    } else if intent.retry {
        menu.choose(Retry);
    }
}

fn draw_figures(gui: &mut Gui, session: &Session, panel: Rect) {
    let Some(victory) = session.victory else { return };
    let (win, before, collectibles) = (victory.win, victory.best_before, session.show.collectibles());
    let is_record = before.is_some_and(|best| win.ticks < best.ticks);
    let best_ticks = before.map_or(win.ticks, |best| best.ticks.min(win.ticks));
    let solution = session.level.solution.as_ref().map(|solution| format!("Solution {}", clock(solution.ticks())));
    let most = before.map_or(win.collected, |best| best.collected.max(win.collected));
    let boxes: [(Cel, String, String); 3] = [
        (Icon::Stopwatch.into(), clock(win.ticks), solution.unwrap_or("Your time".to_owned())),
        (collectibles.icon, format!("{} / {}", win.collected, collectibles.total), format!("Most so far {most}")),
        (Icon::Trophy.into(), clock(best_ticks), if is_record { "A new best!" } else { "Best so far" }.to_owned()),
    ];
    for (index, (icon, figure, note)) in boxes.into_iter().enumerate() {
        let rect = area(panel.left() + 32.0 + 204.0 * index as f32, panel.top() + 120.0, 188.0, 120.0);
        gui.fill(rect, 16.0, SAND);
        gui.icon(rect.center_top() + vec2(0.0, 30.0), 46.0, icon);
        gui.text(rect.center_top() + vec2(0.0, 72.0), Text::new(&figure, 28.0));
        let colour = if is_record && index == 2 { DEEP_CORAL } else { SOFT_INK };
        gui.text(rect.center_top() + vec2(0.0, 101.0), Text::new(&note, 16.0).colour(colour));
    }
}
