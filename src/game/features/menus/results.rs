//! The end of a level, won or lost.

use bevy::prelude::*;
use bevy_egui::egui::vec2;

use super::level_menu::{Choice, LevelMenu};
use crate::game::kit::ui::theme::{DEEP_CORAL, SAND, SOFT_INK};
use crate::game::kit::ui::{Flow, Gui, Icon, Text, add_screen};
use crate::game::kit::wording::clock;
use crate::game::play::{Intent, RESULTS, Session};

pub(super) fn plugin(app: &mut App) {
    add_screen(app, RESULTS, draw);
}

fn draw(mut gui: ResMut<Gui>, mut menu: LevelMenu, intent: Res<Intent>) {
    use Choice::*;
    let (has_won, name) = (menu.session.victory.is_some(), menu.session.level.name().to_owned());
    let [first, second] =
        if has_won { [Next("Next level"), Retry] } else { [Retry, Next(menu.session.playlist.way_past_a_loss())] };
    let title = if has_won { "Level complete!" } else { "Not this time" };
    menu.draw(
        &mut gui,
        [title, &name],
        has_won.then_some(draw_figures),
        &[first, second, Leave, Watch, Ghost, Keep, CopyCode, CopyLink],
    );
    gui.menu_hints(Some("Leave"));
    if gui.wants_back() {
        menu.choose(&gui, Leave);
    } else if intent.retry {
        menu.choose(&gui, Retry);
    }
}

fn draw_figures(gui: &mut Gui, session: &Session) {
    let Some(victory) = session.victory else { return };
    let (win, before) = (victory.win, victory.best_before);
    let is_record = before.is_some_and(|best| win.ticks < best.ticks);
    let best_ticks = before.map_or(win.ticks, |best| best.ticks.min(win.ticks));
    let solution = session.level.solution.as_ref().map(|solution| format!("Solution {}", clock(solution.ticks())));
    let most = before.map_or(win.collected, |best| best.collected.max(win.collected));
    let (best_note, best_colour) = if is_record { ("A new best!", DEEP_CORAL) } else { ("Best so far", SOFT_INK) };
    let boxes = [
        (Icon::Stopwatch.cel(), clock(win.ticks), solution.unwrap_or("Your time".to_owned()), SOFT_INK),
        (
            session.info.collectible,
            format!("{} / {}", win.collected, session.briefing.collectibles),
            format!("Most so far {most}"),
            SOFT_INK,
        ),
        (Icon::Trophy.cel(), clock(best_ticks), best_note.to_owned(), best_colour),
    ];
    let trophies = (session.info.trophies)(session);
    gui.nest(Flow::across(boxes.len()), |gui| {
        for (icon, figure, note, colour) in boxes {
            let place = gui.place();
            gui.fill(place, 16.0, SAND);
            let [top, middle, bottom] =
                gui.split(place, Flow::down(0.0).margin(7.0).gap(0.0), [Some(46.0), None, Some(24.0)]);
            let icons: Vec<_> = [icon]
                .into_iter()
                .chain(trophies.iter().copied().filter(|_| icon == session.info.collectible))
                .collect();
            let stride = (top.width() / icons.len() as f32).min(top.height());
            for (place, &icon) in icons.iter().enumerate() {
                let right = (place as f32 - (icons.len() - 1) as f32 / 2.0) * stride;
                gui.icon(top.center() + vec2(right, 0.0), stride, icon);
            }
            gui.text_in(middle, Text::new(&figure, 28.0));
            gui.text_in(bottom, Text::new(&note, 16.0).colour(colour));
        }
    });
}
