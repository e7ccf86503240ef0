//! The results screen, at the end of a level that was won or lost.

use bevy::prelude::*;
use bevy_egui::egui::vec2;
use levelsmith_ui::gui::theme::{DEEP_CORAL, SAND, SOFT_INK};
use levelsmith_ui::gui::{Flow, Gui, Text, add_screen};
use levelsmith_ui::wording::clock;

use super::level_menu::{Choice, LevelMenu};
use crate::levels::{MEDAL_ICONS, MedalState, Records, draw_medal, par_ticks};
use crate::play::playlists::{OnJourney, OnLadder, OnRun};
use crate::play::{Intent, RESULTS, Session};

pub(super) fn plugin(app: &mut App) {
    add_screen(app, RESULTS, draw);
}

fn draw(mut gui: ResMut<Gui>, mut menu: LevelMenu, intent: Res<Intent>, records: Res<Records>) {
    use Choice::*;
    let session = &*menu.session;
    let has_won = session.score.victory.is_some();
    let ends_chapter = session.playlist_as::<OnJourney>().is_some_and(|on| on.1.is_at_finale(on.0));
    let (title, [first, second]) = match has_won {
        true if ends_chapter => ("Chapter complete!", [Map, Retry]),
        true => ("Level complete!", [Next("Next level"), Retry]),
        false => ("Not this time", [Retry, Next(session.playlist.skip_label_after_loss())]),
    };
    let run = session.playlist_as::<OnRun>().and_then(|on| records.run(on.id));
    // A ladder and a Run count all the help on this visit, whereas a medal counts only that in the winning attempt.
    let counts_all_help = run.is_some() || session.playlist_as::<OnLadder>().is_some();
    let is_assisted = session.score.victory.is_some_and(|victory| {
        victory.medals.finish == MedalState::Assisted || counts_all_help && session.was_helped()
    });
    let parts = [
        Some(session.level.name().to_owned()),
        run.map(|run| format!("{} points so far", run.score)),
        is_assisted.then(|| "with help".to_owned()),
    ];
    let name = parts.into_iter().flatten().collect::<Vec<_>>().join("  ·  ");
    menu.draw(
        &mut gui,
        [title, &name],
        has_won.then_some(draw_figures),
        &[first, second, Leave, Watch, Ghost, Keep, CopyCode, CopyLink],
    );
    gui.menu_hints(Some("Leave"));
    if gui.wants_back() {
        menu.choose(&mut gui, Leave);
    } else if intent.retry && !gui.has_dialog() {
        menu.choose(&mut gui, Retry);
    }
}

fn draw_figures(gui: &mut Gui, session: &Session) {
    let Some(victory) = session.score.victory else { return };
    let (win, before) = (victory.win, victory.best_before);
    let best = match before {
        Some(best) if win.ticks < best.ticks && victory.medals.finish == MedalState::Earned => "A new best!".to_owned(),
        Some(best) => format!("Your best {}", clock(best.ticks)),
        None => "Finished".to_owned(),
    };
    let trophies = (session.info.trophies)(session);
    let par = par_ticks(&session.level).map_or("No par".to_owned(), clock);
    let boxes = [
        (clock(win.ticks), best, &[][..]),
        (
            format!("{} / {}", win.collected, session.briefing.collectibles),
            (session.info.everything)(session).to_owned(),
            &trophies,
        ),
        (par, "Beat this par".to_owned(), &[]),
    ];
    let (held, had) = (victory.medals.with(victory.medals_before).all(), victory.medals_before.all());
    gui.nest(Flow::across(boxes.len()), |gui| {
        for (medal, (figure, note, trophies)) in boxes.into_iter().enumerate() {
            let place = gui.place();
            gui.fill(place, 16.0, SAND);
            let [top, middle, bottom] =
                gui.split(place, Flow::down(0.0).margin(8.0).gap(0.0), [Some(88.0), None, Some(26.0)]);
            draw_medal(gui, top.center(), 88.0, MEDAL_ICONS[medal], held[medal]);
            if held[medal] > had[medal] {
                gui.text(top.right_top() + vec2(-26.0, 14.0), Text::new("New", 17.0).colour(DEEP_CORAL));
            }
            let stride = (middle.width() / trophies.len().max(1) as f32).min(middle.height());
            for (place, &icon) in trophies.iter().enumerate() {
                let right = (place as f32 - (trophies.len() - 1) as f32 / 2.0) * stride;
                gui.icon(middle.center() + vec2(right, 0.0), stride, icon);
            }
            if trophies.is_empty() {
                gui.text_in(middle, Text::new(&figure, 28.0));
            }
            gui.text_in(bottom, Text::new(&note, 16.0).colour(SOFT_INK));
        }
    });
}
