//! The Run screen, which starts or continues a Run, and shows its progress and the best scores.

use bevy::prelude::*;
use bevy_egui::egui::{Rect, vec2};
use levelsmith_catalog::{Mode, Source};
use levelsmith_core::seed::fresh_seed;
use levelsmith_ui::gui::theme::{GOLD, SAND};
use levelsmith_ui::gui::{Flow, Gui, Icon, Question, Text, add_screen};
use levelsmith_ui::wording::counted;

use super::{HUB, RUN};
use crate::levels::run::{RUN_LEVELS, RUN_LIVES, Run, RunPlan};
use crate::levels::{LevelJobs, Records, draw_medals};
use crate::play::playlists::OnRun;
use crate::play::{ChosenMode, Launcher, Modes, Seating, Session};

const RULES: &str = "Each level is harder than the last. Points are for winning, for taking everything, for speed, and \
                     for lives left at the end. The same seed gives a friend the same levels.";

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<RunSetup>().add_systems(OnTransition { exited: HUB, entered: RUN }, set_up_for_chosen_mode);
    app.add_systems(OnEnter(RUN), show_the_run_just_played);
    add_screen(app, RUN, draw);
}

/// The choices for the Run that the screen would start.
#[derive(Resource, Default)]
struct RunSetup {
    mode: Option<Mode>,
    seed: u64,
    /// Whether the players came through the join screen, and so have chosen their characters.
    has_seats: bool,
    is_new_on_screen: bool,
}

/// Opens the screen on the chosen mode, or on all modes in turn if only that kind of Run is under way.
fn set_up_for_chosen_mode(
    mut setup: ResMut<RunSetup>,
    chosen: Res<ChosenMode>,
    modes: Res<Modes>,
    records: Res<Records>,
) {
    let shows_all = records.run_under_way(Some(chosen.0)).is_none() && records.run_under_way(None).is_some();
    setup.mode = (!shows_all).then_some(chosen.0);
    (setup.seed, setup.has_seats) = (fresh_seed(), modes.get(chosen.0).characters.is_some());
}

fn show_the_run_just_played(mut setup: ResMut<RunSetup>, session: Res<Session>) {
    setup.is_new_on_screen = true;
    if let Some(played) = session.playlist_as::<OnRun>() {
        (setup.mode, setup.seed) = (played.plan.only_mode(), fresh_seed());
    }
}

/// Seats the AI partner for a Run's co-op rooms, unless the players have chosen their characters.
pub(super) fn seat_for_run(has_seats: bool, seating: &mut Seating) {
    if !has_seats {
        seating.choose(true, true);
    }
}

fn games_title(mode: Option<Mode>, modes: &Modes) -> &'static str {
    mode.map_or("All in turn", |mode| modes.get(mode).title)
}

fn draw(
    mut gui: ResMut<Gui>,
    mut launcher: Launcher,
    (mut records, mut setup, mut seating): (ResMut<Records>, ResMut<RunSetup>, ResMut<Seating>),
    (modes, mut jobs): (Res<Modes>, ResMut<LevelJobs>),
) {
    gui.dim();
    if std::mem::take(&mut setup.is_new_on_screen) {
        gui.focus.set(0);
    }
    let body = gui.body();
    let [top, bottom] = gui.split(body, Flow::down(0.0).gap(24.0), [Some(236.0), None]);
    let [left, right] = gui.split(bottom, Flow::across(2).gap(26.0), [Some(540.0), None]);
    let mut chosen = None;
    gui.panel(top, Flow::down(0.0).margin(22.0).gap(16.0), |gui| {
        let fresh = Run::new(RunPlan::new(setup.mode, setup.seed));
        let (current, row) = (records.current_run(setup.mode), gui.sized(76.0).place());
        let [words, button] = gui.split(row, Flow::across(2).height(64.0), [None, Some(300.0)]);
        match current {
            None => _ = gui.text_in(words.union(button), Text::new(RULES, 21.0).lines(3)),
            Some((id, run)) => {
                draw_standing(gui, words, run, &modes);
                let label = if run.is_over() { "Copy the score" } else { "Continue" };
                let is_chosen = gui.inside(button, Flow::across(1), |gui| gui.button(label));
                chosen = Some(id).filter(|_| is_chosen && !run.is_over());
                if is_chosen && run.is_over() {
                    gui.copy_to_clipboard(&score_text(run, &modes), "The score and its seed are on the clipboard");
                }
            }
        }
        draw_stages(gui, current.map_or(&fresh, |(_, run)| run), &modes);
    });
    let kind_before = setup.mode;
    let starts = gui.panel(left, Flow::down(54.0).margin(22.0).gap(18.0), |gui| draw_setup(gui, &mut setup, &modes));
    let plan = RunPlan::new(setup.mode, setup.seed);
    gui.panel(right, Flow::down(30.0).margin(22.0).gap(8.0), |gui| draw_scores(gui, &plan, &records, &modes));
    let under_way = records.run_under_way(setup.mode);
    // A kind of Run that was played before has one more button, and the focus must stay on the row that chooses the
    // kind.
    let buttons_before = |kind| usize::from(records.current_run(kind).is_some());
    if kind_before != setup.mode {
        let index = gui.focus.index() + buttons_before(setup.mode) - buttons_before(kind_before);
        gui.focus.set_for_next_frame(index);
    }
    let first_levels = under_way.map(|(_, run)| run.plan.recipe(run.stage())).into_iter().chain([plan.recipe(0)]);
    jobs.prepare(first_levels.map(Source::Recipe));
    let question = under_way.map(|(_, run)| Question {
        title: "Start a new Run?",
        text: format!(
            "The Run at level {} of {RUN_LEVELS}, with {} points, is set aside. It can be restored from the bin, under Saves.",
            run.stage() + 1,
            run.score
        ),
        yes: "Yes, start anew",
        no: "Cancel",
    });
    if gui.confirm("Start", starts, question) {
        chosen = Some(records.start_run(plan));
    }
    if let Some(run) = chosen.and_then(|id| Some((id, records.run(id)?))) {
        seat_for_run(setup.has_seats, &mut seating);
        launcher.launch(OnRun::of(run).launch());
    }
    if gui.heading("Run") {
        launcher.navigator.back();
    }
}

/// Draws the choices for a new Run, and returns whether its start button was chosen.
fn draw_setup(gui: &mut Gui, setup: &mut RunSetup, modes: &Modes) -> bool {
    let starts = gui.sized(68.0).button("Start a new Run");
    let index = Mode::ALL.iter().position(|&mode| Some(mode) == setup.mode).unwrap_or(Mode::ALL.len());
    setup.mode = Mode::ALL.get(gui.choice("Game", games_title(setup.mode, modes), index, Mode::ALL.len() + 1)).copied();
    gui.seed_field(&mut setup.seed);
    starts
}

/// Describes a Run's outcome, such as "3 levels won, 2 lives left".
fn outcome(run: &Run) -> String {
    let lives = if run.lives == 1 { "1 life".to_owned() } else { format!("{} lives", run.lives) };
    let help = if run.is_assisted { ", with help" } else { "" };
    format!("{} won, {lives} left{help}", counted(run.levels_won(), "level"))
}

fn plan_title(plan: &RunPlan, modes: &Modes) -> String {
    format!("{}, seed {}", games_title(plan.only_mode(), modes), plan.seed)
}

fn score_text(run: &Run, modes: &Modes) -> String {
    format!("Levelsmith Run ({}): {} points, {}", plan_title(&run.plan, modes), run.score, outcome(run))
}

fn draw_standing(gui: &mut Gui, space: Rect, run: &Run, modes: &Modes) {
    let (icon, state) = match (run.is_over(), run.lives) {
        (false, _) => (Icon::Run, "So far"),
        (true, 0) => (Icon::Run, "Out of lives"),
        (true, _) => (Icon::Trophy, "Run complete"),
    };
    gui.icon(space.left_center() + vec2(36.0, 0.0), 76.0, icon);
    gui.text(
        space.left_center() + vec2(86.0, -14.0),
        Text::new(&format!("{state}: {} points", run.score), 36.0).left(),
    );
    let details = format!("{}  ·  {}", plan_title(&run.plan, modes), outcome(run));
    gui.text(
        space.left_center() + vec2(86.0, 23.0),
        Text::new(&details, 18.0).soft().left().within(space.width() - 86.0, 1),
    );
}

fn draw_stages(gui: &mut Gui, run: &Run, modes: &Modes) {
    gui.rest().nest(Flow::across(RUN_LEVELS).gap(12.0), |gui| {
        for stage in 0..RUN_LEVELS {
            let (place, info) = (gui.place(), modes.get(run.plan.mode_at(stage)));
            gui.fill(place, 16.0, if stage == run.stage() && !run.is_over() { GOLD } else { SAND });
            gui.text(place.lerp_inside([0.5, 0.22]), Text::new(&format!("Level {}", stage + 1), 18.0));
            let under = place.lerp_inside([0.5, 0.66]);
            match run.medals.get(stage) {
                Some(medals) if medals.count() == 0 => _ = gui.text(under, Text::new("Skipped", 17.0).soft()),
                Some(&medals) => draw_medals(gui, under, 44.0, medals),
                None => gui.icon(under, 50.0, info.collectible),
            }
        }
    });
}

fn draw_scores(gui: &mut Gui, plan: &RunPlan, records: &Records, modes: &Modes) {
    gui.sized(36.0).label(Text::new(&format!("Your best: {}", games_title(plan.only_mode(), modes)), 24.0).left());
    let scores = records.scores_like(plan);
    if scores.is_empty() {
        gui.label(Text::new(&format!("None yet. You set out with {RUN_LIVES} lives."), 19.0).soft().left());
    }
    for run in scores {
        let row = gui.place();
        gui.text(row.left_center() + vec2(74.0, 0.0), Text::new(&run.score.to_string(), 22.0).right());
        let details = format!("Seed {}  ·  {}", run.plan.seed, outcome(run));
        gui.text_in(row.with_min_x(row.left() + 94.0), Text::new(&details, 17.0).soft().left());
    }
}
