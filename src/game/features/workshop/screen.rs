//! The workshop's screen: tools on the left, the level in the middle, the mode's controls on the right.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{Align2, Pos2, Rect, pos2, vec2};

use super::craft::{Desk, Point, Tool};
use super::document::Document;
use super::inspector::Verdict;
use super::stage::{STAGE, Stroke, draw_findings};
use super::{Bench, Workshop, blank_page};
use crate::catalog::{Mode, Source};
use crate::game::canvas::Picture;
use crate::game::input::Device;
use crate::game::jobs::Poll;
use crate::game::mode::Modes;
use crate::game::play::{Launch, Launcher, Origin, Session};
use crate::game::saves::Library;
use crate::game::screens::{Navigator, Screen, add_screen, capitalised, clock};
use crate::game::ui::theme::{CORAL, CREAM, GOLD, INK, SAND, TEAL};
use crate::game::ui::{Gui, Text, Thumbnails, Toasts, area};

const TEST_KEY: KeyCode = KeyCode::F5;
const MOST_PAGES: usize = 100;

pub(super) fn plugin(app: &mut App) {
    add_screen(app, Screen::Workshop, draw);
    app.add_systems(Update, end_test_play.run_if(in_state(Screen::Playing)));
}

fn end_test_play(keys: Res<ButtonInput<KeyCode>>, session: Res<Session>, mut navigator: Navigator) {
    if session.origin == Origin::Workshop && keys.just_pressed(TEST_KEY) {
        navigator.back();
    }
}

#[derive(SystemParam)]
struct Shell<'w, 's> {
    gui: ResMut<'w, Gui>,
    launcher: Launcher<'w>,
    library: ResMut<'w, Library>,
    toasts: ResMut<'w, Toasts>,
    keys: Res<'w, ButtonInput<KeyCode>>,
    pads: Query<'w, 's, &'static Gamepad>,
}

fn draw(
    mut shell: Shell,
    mut workshop: ResMut<Workshop>,
    (modes, picture): (Res<Modes>, Res<Picture>),
    mut session: ResMut<Session>,
    mut thumbnails: ResMut<Thumbnails>,
) {
    let (entry, window) = (modes.get(shell.launcher.chosen.0), shell.gui.window());
    let (exports, workers) = (workshop.home.join("exports"), workshop.maker.clone());
    let bench = workshop.bench(entry, &mut shell.toasts);
    let place = |point: Point| window.lerp_inside(picture.shares_at(point));
    let (gui, tools) = (&mut *shell.gui, bench.craft.tools());

    draw_findings(gui, &bench.inspector, &place);
    for side in [
        window.with_max_x(STAGE.left()),
        window.with_min_x(STAGE.right()),
        window.with_max_y(STAGE.top()),
        window.with_min_y(STAGE.bottom()),
    ] {
        gui.fill(side, 0.0, INK);
    }
    let help = draw_tools(gui, &tools, &mut bench.tool);
    let point_at = |at: Pos2| picture.point_at(((at - window.min) / window.size()).into()).into();
    let stroke = bench.stage.take_stroke(gui, bench.craft.stride(), point_at);
    bench.apply(stroke).unwrap_or_else(|cause| shell.toasts.tell(capitalised(&cause)));
    bench.stage.draw_cursor(gui, &tools[bench.tool], &place);
    bench.stage.offer_scrolling(gui, area(STAGE.left(), 656.0, STAGE.width(), 44.0));

    let (page, insight) = (bench.history.current.page().clone(), &bench.inspector.insight);
    let mut desk = Desk {
        gui,
        thumbnails: &mut thumbnails,
        workers: &workers,
        page,
        insight,
        place: &place,
        task: None,
        rows_used: 0,
    };
    bench.craft.draw(&mut desk);
    let Desk { page, task, .. } = desk;
    if page != *bench.history.current.page() {
        bench.edit(|document| *document.page_mut() = page);
    }
    if let Some(task) = task {
        bench.task = Some((rand::random(), task, bench.history.current.page().clone()));
    }
    let progress = bench.collect_task(&mut shell.toasts);
    bench.inspector.follow(&mut bench.history, &*bench.craft);
    draw_status(gui, bench, progress, help);
    if entry.mode == Mode::Coop {
        offer_pages(gui, bench);
    }
    shell.offer_commands(bench, &exports);
    bench.stage.frame(&bench.history, window);
    // The level is only looked at here, so the session's own is left as it is.
    (session.origin, session.ghost, session.show) = (Origin::Workshop, None, Box::new(bench.stage.still.clone()));
}

impl Bench {
    fn edit(&mut self, change: impl FnOnce(&mut Document)) {
        let mut document = self.history.current.clone();
        change(&mut document);
        self.history.preview(document);
        self.history.commit();
    }

    /// A stroke is applied afresh each frame to the level as it was before it. One that is refused says why at its end.
    fn apply(&mut self, stroke: Option<Stroke>) -> Result<(), String> {
        let Some(stroke) = stroke else { return Ok(()) };
        let mut document = self.history.settled().clone();
        let outcome = match stroke {
            Stroke::Going(points) | Stroke::Done(points) => self.craft.apply(document.page_mut(), self.tool, points),
            Stroke::Dropped => Ok(()),
        };
        self.history.preview(if outcome.is_ok() { document } else { self.history.settled().clone() });
        if matches!(stroke, Stroke::Done(_)) {
            self.history.commit();
            return outcome;
        }
        Ok(())
    }

    /// Returns its progress while it runs.
    fn collect_task(&mut self, toasts: &mut Toasts) -> Option<f32> {
        let page = self.history.current.page();
        self.task.take_if(|(.., from)| (&from.level, &from.locks) != (&page.level, &page.locks));
        let (number, task, _) = self.task.clone()?;
        match self.tasks.want(number, move |job| task(job)) {
            Poll::Working(progress) => return Some(progress),
            Poll::Failed(cause) => toasts.warn(capitalised(&cause)),
            Poll::Ready((page, news)) => {
                self.edit(|document| *document.page_mut() = page);
                news.into_iter().for_each(|news| toasts.warn(capitalised(&news)));
            }
        }
        self.task = None;
        None
    }
}

/// Returns the help for the one that has the focus, or else for the one in hand.
fn draw_tools(gui: &mut Gui, tools: &[Tool], in_hand: &mut usize) -> String {
    let mut explained = *in_hand;
    for (index, tool) in tools.iter().enumerate() {
        let rect = area(12.0 + 58.0 * (index % 2) as f32, 70.0 + 60.0 * (index / 2) as f32, 50.0, 48.0);
        if gui.swatch(rect, tool.name, index == *in_hand) {
            *in_hand = index;
        }
        explained = if gui.is_last_focused() { index } else { explained };
        for &(cel, share) in &tool.icon {
            // Characters stand on the bottom of their cels, which are far larger than they are.
            let lift = if cel.sheet.path.starts_with("platformer") { (share - 0.9).max(0.0) * 28.0 } else { 0.0 };
            gui.icon(rect.center() - vec2(0.0, lift), 44.0 * share, cel);
        }
    }
    format!("{}: {}", tools[explained].name, tools[explained].help)
}

fn draw_status(gui: &Gui, bench: &Bench, progress: Option<f32>, help: String) {
    let (colour, verdict) = match &bench.inspector.verdict {
        _ if progress.is_some() => (GOLD, "Generating…".to_owned()),
        Verdict::Searching => (GOLD, "Looking for a solution…".to_owned()),
        Verdict::Proven { ticks } => (TEAL, format!("Proven, in {}", clock(*ticks))),
        Verdict::NotFound(progress) => (CORAL, format!("No solution found{progress}.")),
    };
    gui.fill(Rect::from_center_size(pos2(STAGE.left() + 9.0, 590.0), vec2(16.0, 16.0)), 8.0, colour);
    let written =
        gui.text(pos2(STAGE.left() + 26.0, 590.0), Text::new(&verdict, 19.0).colour(colour).left().within(770.0, 1));
    progress.into_iter().for_each(|progress| gui.meter(area(written.right() + 16.0, 581.0, 160.0, 18.0), progress));
    let insight = &bench.inspector.insight;
    gui.text(
        pos2(STAGE.left(), 615.0),
        Text::new(&insight.figures, 15.0).colour(CREAM).left().within(STAGE.width(), 1),
    );
    let caption = insight.overlay.as_ref().map_or("", |(sketch, _)| &sketch.caption);
    gui.text(pos2(STAGE.left(), 637.0), Text::new(caption, 15.0).colour(SAND).left().within(STAGE.width(), 1));
    let [accept, back, test] =
        if gui.device == Device::Keyboard { ["Enter", "Esc", "F5"] } else { ["A", "B", "Start"] };
    let keys = if bench.stage.has_keys {
        format!("{accept} starts and ends a stroke. {back} leaves the level.")
    } else {
        format!("{test} plays the level.")
    };
    gui.text(
        pos2(946.0, 712.0),
        Text::new(&format!("{help}\n{keys}"), 15.0).colour(SAND).anchor(Align2::LEFT_BOTTOM).within(322.0, 6),
    );
}

fn offer_pages(gui: &mut Gui, bench: &mut Bench) {
    let (shown, count) = (bench.history.current.shown, bench.history.current.pages.len());
    let turned_to = gui.choice(
        area(STAGE.left(), 660.0, 380.0, 40.0),
        "In the world",
        &format!("{} of {count}", shown + 1),
        shown,
        count,
    );
    if turned_to != shown {
        bench.history.amend(|document| document.shown = turned_to);
    }
    if gui.button(area(528.0, 660.0, 194.0, 40.0), "Add a level") && count < MOST_PAGES {
        let page = blank_page(&*bench.craft);
        bench.edit(|document| {
            document.shown += 1;
            document.pages.insert(document.shown, page);
        });
    }
    if count > 1 && gui.button(area(738.0, 660.0, 194.0, 40.0), "Remove this level") {
        bench.edit(|document| {
            document.pages.remove(shown);
            document.shown = shown.min(count - 2);
        });
    }
}

impl Shell<'_, '_> {
    fn offer_commands(&mut self, bench: &mut Bench, exports: &std::path::Path) {
        use KeyCode::*;
        let (gui, keys) = (&mut *self.gui, &*self.keys);
        let is_tapped = |button| self.pads.iter().any(|pad| pad.just_pressed(button));
        let [control, shift] = [[ControlLeft, ControlRight, SuperLeft], [ShiftLeft, ShiftRight, ShiftLeft]]
            .map(|group| keys.any_pressed(group));
        let letter = keys.get_just_pressed().find_map(|&key| gui.layout.character(key));
        let is_chord = |wanted| control && letter == Some(wanted);
        let slot = |index: u8| area(426.0 + 121.5 * f32::from(index), 12.0, 113.0, 40.0);

        let mut name = bench.history.current.page().name.clone();
        gui.text_field(area(STAGE.left(), 12.0, 284.0, 40.0), "Name", &mut name);
        if name != bench.history.current.page().name {
            bench.history.amend(|document| document.page_mut().name.clone_from(&name));
        }
        let undo = is_chord('z') && !shift || is_tapped(GamepadButton::LeftTrigger);
        let redo = is_chord('y') || is_chord('z') && shift || is_tapped(GamepadButton::RightTrigger);
        for (index, label, is_back, is_asked) in [(0, "Undo", true, undo), (1, "Redo", false, redo)] {
            if !bench.history.can_step(is_back) {
                gui.idle_button(slot(index), label);
            } else if gui.button(slot(index), label) || is_asked {
                bench.history.step(is_back);
            }
        }
        if gui.button(slot(2), "New") {
            let page = blank_page(&*bench.craft);
            bench.edit(|document| *document = Document::new(vec![page], 0));
        }
        if gui.button(slot(3), "Open") {
            self.launcher.navigator.open(Screen::Library);
        }
        if gui.button(slot(4), "Save") || is_chord('s') {
            match bench.save_to(&mut self.library) {
                Ok(news) => self.toasts.tell(news),
                Err(error) => self.toasts.warn(error),
            }
        }
        if gui.button(slot(5), "Export") {
            // For as long as a warning, as there is a path to read.
            self.toasts.warn(bench.export_to(exports).unwrap_or_else(|error| error.to_string()));
        }
        if gui.button(slot(6), "Play") || keys.just_pressed(TEST_KEY) || is_tapped(GamepadButton::Start) {
            let source = Source::Level(bench.history.current.page().to_level().into());
            self.launcher.launch(Launch { source, origin: Origin::Workshop, watch: false });
        }
        if gui.labelled_button(area(12.0, 12.0, 108.0, 40.0), "Back", "⏴ Back") | gui.wants_back() {
            self.launcher.navigator.back();
        }
    }
}
