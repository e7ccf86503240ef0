//! Help for a player who is stuck: the search for a hint, the notices about it, and which assists are in force.

use bevy::prelude::*;
use levelsmith_art::figure::Layer;
use levelsmith_catalog::Hint;
use levelsmith_catalog::sent::SentLevel;
use levelsmith_core::help::Help;
use levelsmith_core::replay::Replay;
use levelsmith_core::simulation::TICKS_PER_SECOND;
use levelsmith_ui::assists::ActiveAssists;
use levelsmith_ui::canvas::{Drawing, RenderScene, RenderStep};
use levelsmith_ui::gui::theme::{CREAM, GOLD, TEAL};
use levelsmith_ui::gui::{Gui, Text};
use levelsmith_ui::input::Action;
use levelsmith_ui::jobs::{Job, JobContext, JobHandle, JobQueue, Workers};
use levelsmith_ui::settings::Settings;
use serde::{Deserialize, Serialize};

use super::session::HelpActivity;
use super::{Intent, Notice, PLAYING, Phase, Session, intent, scene};

/// The tint of the characters during a hint. It keeps their colours, which say who can pass where in a co-op room.
const GHOST_TINT: [f32; 4] = [1.0, 1.0, 1.0, 0.62];

pub(super) fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, put_assists_in_force.before(intent::sample_intent));
    app.add_systems(PreUpdate, (obey_keys, search).chain().after(scene::steer).run_if(in_state(PLAYING)));
    app.add_systems(RenderScene, draw_as_ghost.in_set(RenderStep::Effects));
}

/// The job that searches for a way to win from the player's inputs so far.
#[derive(Serialize, Deserialize)]
struct FindHint {
    level: SentLevel,
    inputs_so_far: Replay,
    is_in_run: bool,
}

impl Job for FindHint {
    type Reply = Option<Hint>;
    const QUEUE: JobQueue = JobQueue::multi_threaded("hints");

    fn run(self, link: &JobContext<Option<Hint>>) -> Result<Option<Hint>, String> {
        Ok(self.level.hint(&self.inputs_so_far.buttons_by_tick(), self.is_in_run, link))
    }
}

fn put_assists_in_force(settings: Res<Settings>, session: Res<Session>, mut in_force: ResMut<ActiveAssists>) {
    in_force.set_if_neq(ActiveAssists(settings.assists.without(session.playlist.forbidden())));
}

fn obey_keys(intent: Res<Intent>, mut session: ResMut<Session>) {
    match session.help.activity.clone() {
        HelpActivity::None if intent.hint => session.ask_for_hint(),
        HelpActivity::Offering(Some(hint)) if intent.hint => session.show_hint(&hint),
        HelpActivity::Showing { .. } if intent.hint => session.retry(),
        HelpActivity::Offering(_) if intent.hint || intent.has_taps() => session.help.activity = HelpActivity::None,
        HelpActivity::Searching if intent.hint => session.help.activity = HelpActivity::None,
        _ => {}
    }
}

/// A running search for a hint, with the visit, the attempt and the tick that it was started for.
type Asked = ((u64, u32, u32), JobHandle<Option<Hint>>);

fn search(mut session: ResMut<Session>, workers: Res<Workers>, mut asked: Local<Option<Asked>>) {
    let moment = (session.attempt.visit, session.attempt.number, session.played.ticks());
    asked.take_if(|(asked_at, _)| session.help.activity != HelpActivity::Searching || *asked_at != moment);
    if session.help.activity == HelpActivity::Searching {
        let job = || FindHint {
            level: SentLevel(session.level.clone()),
            inputs_so_far: session.inputs().iter().copied().collect(),
            is_in_run: session.score.run_lives.is_some(),
        };
        let reply = asked.get_or_insert_with(|| (moment, workers.submit(job()))).1.take_reply();
        match reply.map(Result::unwrap_or_default) {
            Some(Some(hint)) if hint.from_tick == session.inputs().len() => session.show_hint(&hint),
            Some(earlier) => session.help.activity = HelpActivity::Offering(earlier),
            None => {}
        }
    }
}

fn draw_as_ghost(session: Res<Session>, mut drawings: Query<&mut Drawing>) {
    if session.is_showing_hint() {
        for mut drawing in &mut drawings {
            let own = drawing.figures_mut().iter_mut().filter(|figure| figure.layer == Layer::Player);
            own.for_each(|figure| figure.tint = GHOST_TINT);
        }
    }
}

/// The name of the key, pad button or touch button that triggers an action.
pub(super) fn key_for(action: Action, gui: &Gui, session: &Session, settings: &Settings) -> String {
    let control = session.info.controls.iter().find(|control| control.action == action);
    let name = control.map(|control| match gui.is_touched {
        true => format!("“{}”", control.hint),
        false => control.hint(session.info.controls, gui.device, settings, &gui.layout),
    });
    name.unwrap_or_default()
}

/// Draws the notice about the hint or rewind that is in progress or has just ended. Returns whether there is one.
pub(super) fn draw_notice(gui: &Gui, session: &Session, settings: &Settings) -> bool {
    let key = key_for(Action::Hint, gui, session, settings);
    let (title, advice) = match &session.help.activity {
        HelpActivity::Rewinding => ("⏪ Rewinding", "Let go to play on.".to_owned()),
        HelpActivity::Searching => ("Looking for a way…", format!("{key} calls it off.")),
        HelpActivity::Showing { .. } => ("Like this", format!("Then it is your turn. {key} cuts it short.")),
        HelpActivity::Offering(None) => ("No way was found", "Not from here, nor from any earlier moment.".to_owned()),
        HelpActivity::Offering(Some(hint)) => {
            let seconds = (session.inputs().len() - hint.from_tick) as f32 / TICKS_PER_SECOND as f32;
            let offer = format!("Press {key} to go back {seconds:.1} s, to the last moment that has one. Or play on.");
            ("No way was found from here", offer)
        }
        HelpActivity::None if session.phase == Phase::Waiting && session.is_after_help() => (
            "Your turn",
            match session.info.uses_mouse {
                true => "Any button or click sets it going again.".to_owned(),
                false => "It waits until you move.".to_owned(),
            },
        ),
        HelpActivity::None => return false,
    };
    if matches!(session.help.activity, HelpActivity::Rewinding | HelpActivity::Showing { .. }) {
        gui.outline(gui.window(), 0.0, 7.0, TEAL);
    }
    let colour = if matches!(session.help.activity, HelpActivity::Offering(_)) { GOLD } else { CREAM };
    let line = format!("{title}  ·  {advice}");
    let (short, tall) = ([Text::new(&line, 17.0)], [Text::new(title, 26.0), Text::new(&advice, 18.0).soft()]);
    Notice::new(gui, if session.info.is_single_screen { &short } else { &tall }).draw(gui, colour, 0.0, 0.0);
    true
}

/// Whether an action is offered now. Only hints and rewinding can be withheld.
pub(super) fn is_offered(action: Action, session: &Session) -> bool {
    match action {
        Action::Hint => session.allows(Help::Hints) && (!session.is_watching || session.is_showing_hint()),
        Action::Rewind => session.allows(Help::Rewind) && !session.is_watching,
        _ => true,
    }
}
