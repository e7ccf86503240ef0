//! The HUD that all modes share: the level's title card, the counters, and the prompts for the controls.

use bevy::prelude::*;
use bevy_egui::egui::vec2;
use levelsmith_art::figure::Layer;
use levelsmith_art::sheet::Cel;
use levelsmith_core::help::Help;
use levelsmith_core::simulation::TICKS_PER_SECOND;
use levelsmith_ui::canvas::{Drawing, SceneCamera};
use levelsmith_ui::gui::theme::{CREAM, GOLD};
use levelsmith_ui::gui::{Gui, Icon, Text, add_screen};
use levelsmith_ui::input::{Action, COMMON_CONTROLS, Control};
use levelsmith_ui::settings::Settings;
use levelsmith_ui::wording::clock;

use super::{HudState, Intent, Notice, PLAYING, Phase, Scene, Seating, Session, help, scene};

/// How long the level's title card stays once play has begun.
const CARD_TICKS: u32 = 2 * TICKS_PER_SECOND;
/// How long the prompts for the controls stay once play has begun.
const PROMPT_TICKS: u32 = 4 * TICKS_PER_SECOND;
const CARD_LEAVING_TICKS: f32 = 16.0;

pub(super) fn plugin(app: &mut App) {
    add_screen(app, PLAYING, (|world: &mut World| scene::run(world, Scene::Hud), draw).chain());
}

/// Whether a notice may be shown now: the player has control, and the level is moving.
pub(crate) fn can_show_notice(session: &Session) -> bool {
    session.is_running() && !session.is_watching && !session.help.activity.halts_play()
}

/// Whether the prompts for the controls are shown now.
pub(crate) fn shows_control_prompts(session: &Session) -> bool {
    // In a single-screen level the prompts lie over the outer wall, where they hide nothing, so they stay.
    session.phase == Phase::Waiting || session.played.ticks() < PROMPT_TICKS || session.info.is_single_screen
}

fn draw(
    gui: Res<Gui>,
    (session, intent, hud_state): (Res<Session>, Res<Intent>, Res<HudState>),
    (settings, seating): (Res<Settings>, Res<Seating>),
    (camera, drawings): (Res<SceneCamera>, Query<&Drawing>),
    mut card_drop: Local<f32>,
) {
    let name_of = |index: usize| COMMON_CONTROLS[index].hint(session.info.controls, gui.device, &settings, &gui.layout);
    if intent.is_halted || help::draw_notice(&gui, &session, &settings) {
        return;
    } else if session.is_watching {
        let at = gui.window().center_top() + vec2(0.0, tally_line(&session));
        gui.text(at, Text::new("The solution", 28.0).outlined().colour(GOLD));
        return gui.hints(&[(name_of(0), "Your turn"), (name_of(1), "Pause")]);
    } else if hud_state.is_stuck && can_show_notice(&session) {
        let help = session.allows(Help::Hints).then(|| help::key_for(Action::Hint, &gui, &session, &settings));
        let help = help.map(|key| format!(", or {key} for help")).unwrap_or_default();
        let text = format!("There seems to be no way to win from here. Press {} to start again{help}.", name_of(0));
        Notice::new(&gui, &[Text::new(&text, 20.0)]).draw(&gui, GOLD, 0.0, 0.0);
    } else if !hud_state.has_notice {
        draw_level_card(&gui, &session, (&camera, &drawings), &mut card_drop);
    }
    if shows_control_prompts(&session) {
        gui.hints(&control_prompts(&session, &hud_state, &seating, &settings, &gui));
    }
}

/// Lists the controls that are of use now, as pairs of the control that names an action and the control to press for
/// it. The two differ when a seat steers the other character. The mode's controls come before the common ones.
pub(super) fn useful_controls(
    session: &Session,
    hud_state: &HudState,
    seating: &Seating,
) -> Vec<[&'static Control; 2]> {
    let controls = session.info.controls;
    let pressed_for = |meaning: &'static Control| match meaning.action {
        _ if meaning.hint.is_empty() || !help::is_offered(meaning.action, session) => None,
        Action::Button(wanted) if hud_state.idle_buttons.holds(wanted) => None,
        Action::ModeSpecific(_) if hud_state.are_mode_actions_idle => None,
        Action::Retry if !session.takes_retry_key() => None,
        Action::Button(wanted) => controls
            .iter()
            .find(|control| control.action.letter().is_some_and(|letter| seating.route(letter, session) == wanted)),
        Action::Swap if session.briefing.lone_character.is_some() => None,
        _ => Some(meaning),
    };
    controls.iter().chain(COMMON_CONTROLS).filter_map(|meaning| Some([meaning, pressed_for(meaning)?])).collect()
}

fn control_prompts(
    session: &Session,
    hud_state: &HudState,
    seating: &Seating,
    settings: &Settings,
    gui: &Gui,
) -> Vec<(String, &'static str)> {
    let mut hints: Vec<(String, &str)> = Vec::new();
    for [meaning, control] in useful_controls(session, hud_state, seating) {
        let name =
            control.hint(session.info.controls, seating.device_at(control.seat(), gui.device), settings, &gui.layout);
        match hints.last_mut() {
            Some((names, hint)) if *hint == meaning.hint => *names = format!("{names} {name}"),
            _ => hints.push((name, meaning.hint)),
        }
    }
    hints
}

fn tally_line(session: &Session) -> f32 {
    if session.info.is_single_screen { 20.0 } else { 40.0 }
}

/// Draws the counters along the top: a Run's lives, the mode's `lives` if it has any, collectibles, trophies and the
/// clock.
pub(crate) fn draw_tallies(gui: &mut Gui, session: &Session, lives: Option<(Cel, u32)>) {
    let line = tally_line(session);
    let (icon_size, text_size) = (line.min(30.0) + 18.0, line.min(26.0) + 2.0);
    let (mut at, total) = (gui.window().left_top() + vec2(42.0, line), session.briefing.collectibles);
    let taken = (total > 0).then(|| (session.info.collectible, format!("{} / {total}", session.played.collected())));
    let lives = session.score.run_lives.map(|lives| (Icon::Run.cel(), lives)).into_iter().chain(lives);
    for (icon, text) in lives.map(|(icon, lives)| (icon, lives.to_string())).chain(taken) {
        gui.icon(at, icon_size, icon);
        at.x = gui.text(at + vec2(26.0, 0.0), Text::new(&text, text_size).outlined().left()).right() + 46.0;
    }
    for trophy in (session.info.trophies)(session) {
        gui.icon(at, icon_size - 6.0, trophy);
        at.x += icon_size - 8.0;
    }
    let (at, ticks) = (gui.window().right_top() + vec2(-164.0, line), session.played.ticks());
    let shown = session.played.time_limit_ticks().map_or(ticks, |limit| limit.saturating_sub(ticks));
    gui.icon(at, icon_size - 6.0, Icon::Stopwatch);
    gui.counter(at + vec2(26.0, 0.0), Text::new(&clock(shown), text_size).outlined());
}

/// Draws the title card, with the level's name and what it teaches. The card slides away once play is under way.
///
/// `drop` is the card's distance from the top in points, which is kept from frame to frame.
fn draw_level_card(gui: &Gui, session: &Session, (camera, drawings): (&SceneCamera, &Query<&Drawing>), drop: &mut f32) {
    let leaving = session.played.ticks().saturating_sub(CARD_TICKS) as f32 / CARD_LEAVING_TICKS;
    if leaving >= 1.0 {
        return;
    }
    let (source, name, lesson) = (session.playlist.caption(), session.level.name(), session.playlist.lesson());
    let caption = lesson.map_or(source.clone(), |lesson| format!("{source}: {}", lesson.title));
    let one_line = format!("{name}  ·  {caption}");
    let mut lines = match session.info.is_single_screen {
        true => vec![Text::new(&one_line, 17.0).within(760.0, 1)],
        false => vec![Text::new(&caption, 17.0).soft(), Text::new(name, 32.0).within(600.0, 1)],
    };
    let description = Some(session.briefing.description.as_str()).filter(|text| !text.is_empty());
    // In a scrolling level, the card must fit between the counters and the clock.
    let width = if session.info.is_single_screen { 760.0 } else { 420.0 };
    lines.extend(lesson.map(|lesson| lesson.tip).or(description).map(|note| Text::new(note, 18.0).within(width, 5)));
    let card = Notice::new(gui, &lines);
    if session.played.ticks() == 0 || !session.info.is_single_screen {
        let figures = drawings.iter().take_while(|_| session.info.is_single_screen).flat_map(Drawing::figures);
        let to_keep_in_sight = figures.filter(|figure| matches!(figure.layer, Layer::Pickups | Layer::Player));
        let places: Vec<_> =
            to_keep_in_sight.map(|figure| gui.window().lerp_inside(camera.shares_at(figure.centre))).collect();
        *drop = card.drop_clear_of(gui.window(), &places);
    }
    card.draw(gui, CREAM, *drop, leaving);
}
