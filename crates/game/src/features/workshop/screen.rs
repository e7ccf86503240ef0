//! The workshop's screen: tools on the left, the level in the middle, the mode's controls on the right.

use bevy::prelude::*;
use bevy_egui::egui::{Align2, Pos2, Rect, vec2};
use levelsmith_ui::canvas::SceneCamera;
use levelsmith_ui::gui::theme::{CORAL, CREAM, GOLD, INK, SAND, TEAL};
use levelsmith_ui::gui::{Flow, Gui, Text, add_screen};
use levelsmith_ui::input::Device;
use levelsmith_ui::toasts::Toasts;
use levelsmith_ui::wording::clock;

use super::commands::CommandBar;
use super::editors::{EditorPanel, Point, Tool};
use super::inspector::ProofState;
use super::level_view::draw_findings;
use super::{WORKSHOP, Workbench, Workshop};
use crate::levels::Thumbnails;

const MAX_PAGES: usize = 100;
const LEVEL_SIZE: [f32; 2] = [800.0, 500.0];
const TOOLS_WIDTH: f32 = 108.0;
/// How many rows of tools fit at full size. The tools shrink if they need more.
const TOOL_ROWS: usize = 11;

pub(super) fn plugin(app: &mut App) {
    add_screen(app, WORKSHOP, draw);
}

/// The rectangles of the screen's parts.
#[derive(Clone, Copy)]
pub(super) struct Areas {
    commands: Rect,
    /// The line under the commands that says whether Save adds a level or replaces one.
    saving: Rect,
    tools: Rect,
    pub level: Rect,
    controls: Rect,
    // These four lie under the level.
    proof: Rect,
    figures: Rect,
    pub caption: Rect,
    pub footer: Rect,
}

impl Areas {
    fn of(gui: &mut Gui) -> Self {
        let [commands, saving, main] =
            gui.split(gui.page(), Flow::down(0.0).margin(12.0).gap(3.0), [Some(38.0), Some(20.0), None]);
        let [tools, middle, controls] =
            gui.split(main, Flow::across(3).gap(12.0), [Some(TOOLS_WIDTH), Some(LEVEL_SIZE[0]), None]);
        let [level, status, footer] =
            gui.split(middle, Flow::down(0.0).gap(10.0), [Some(LEVEL_SIZE[1]), None, Some(44.0)]);
        let [proof, figures, caption] = gui.split(status, Flow::down(0.0).gap(0.0), [None; 3]);
        Self { commands, saving, tools, level, controls, proof, figures, caption, footer }
    }
}

fn draw(
    mut gui: ResMut<Gui>,
    mut workshop: Workshop,
    mut command_bar: CommandBar,
    camera: Res<SceneCamera>,
    mut thumbnails: ResMut<Thumbnails>,
    mut toasts: ResMut<Toasts>,
) {
    let (gui, workers) = (&mut *gui, workshop.workers.clone());
    let workbench = workshop.workbench(command_bar.launcher.chosen.0, &mut toasts);
    let (areas, window, tools) = (Areas::of(gui), gui.window(), workbench.editor.tools());
    let place = |point: Point| window.lerp_inside(camera.shares_at(point));
    let point_at = |at: Pos2| camera.point_at(((at - window.min) / window.size()).into()).into();

    draw_findings(gui, &workbench.inspector, &place);
    cover_all_but(gui, areas.level);
    workbench.tool = workbench.tool.min(tools.len() - 1);
    let rows = tools.len().div_ceil(2).max(TOOL_ROWS);
    let explained =
        gui.inside(areas.tools, Flow::grid(2, rows).gap(10.0), |gui| offer_tools(gui, &tools, &mut workbench.tool));
    workbench.view.frame(&workbench.history.current.page().level, areas.level, window);
    if let Some(stroke) = workbench.view.take_stroke(gui, areas.level, workbench.editor.stride(), point_at) {
        workbench.apply(stroke, &mut toasts);
    }
    workbench.view.draw_cursor(gui, areas.level, &tools[workbench.tool], &place);
    gui.inside(areas.footer, Flow::across(1), |gui| workbench.view.offer_scrolling(gui));

    let (page, analysis) = (workbench.history.current.page().clone(), &workbench.inspector.analysis);
    let mut panel = EditorPanel {
        thumbnails: &mut thumbnails,
        workers: &workers,
        page,
        analysis,
        place: &place,
        areas,
        started: None,
        design: None,
    };
    gui.inside(areas.controls, Flow::down(40.0).gap(12.0), |gui| workbench.editor.draw(gui, &mut panel));
    let EditorPanel { page, started, design, .. } = panel;
    if page != *workbench.history.current.page() {
        workbench.edit(|document| *document.page_mut() = page);
    }
    design.iter().for_each(|level| workbench.take_generated(level));
    if let Some(ticket) = started {
        workbench.generating = Some((ticket, workbench.history.current.page().clone()));
    }
    workbench.collect_generated(&mut toasts);
    workbench.inspector.follow(&mut workbench.history, workbench.editor.overlay());
    draw_status(gui, areas, workbench);
    let saving = workbench.describe_saving(&command_bar.library);
    draw_help(gui, areas.controls, &tools[explained], workbench.view.has_keys);
    gui.text_in(areas.saving, Text::new(&saving, 15.0).colour(GOLD).right().within(areas.saving.width(), 1));
    if workbench.editor.makes_worlds() {
        gui.inside(areas.footer, Flow::across(4), |gui| offer_pages(gui, workbench));
    }
    let [back, commands] = gui.split(areas.commands, Flow::across(2).gap(12.0), [Some(TOOLS_WIDTH), None]);
    gui.inside(commands, Flow::across(1).gap(10.0), |gui| command_bar.offer(gui, workbench, &mut toasts));
    if gui.inside(back, Flow::across(1), Gui::back_button) {
        command_bar.launcher.navigator.back();
    }
}

fn cover_all_but(gui: &Gui, opening: Rect) {
    let window = gui.window();
    let [left, right] = [window.with_max_x(opening.left()), window.with_min_x(opening.right())];
    for side in [left, right, window.with_max_y(opening.top()), window.with_min_y(opening.bottom())] {
        gui.fill(side, 0.0, INK);
    }
}

/// Draws the tool buttons. Returns the index of the tool that has the focus, or else of the selected one.
fn offer_tools(gui: &mut Gui, tools: &[Tool], in_hand: &mut usize) -> usize {
    let mut focused = None;
    for (index, tool) in tools.iter().enumerate() {
        let touch = gui.swatch(tool.name, index == *in_hand);
        if touch.chosen {
            *in_hand = index;
        }
        focused = focused.or(touch.focused.then_some(index));
        for &(cel, share) in &tool.icon {
            let lift = if tool.stands { (share - 0.9).max(0.0) * 28.0 } else { 0.0 };
            let scale = (TOOL_ROWS as f32 / tools.len().div_ceil(2) as f32).min(1.0);
            gui.icon(touch.rect.center() - vec2(0.0, lift * scale), 44.0 * share * scale, cel);
        }
    }
    focused.unwrap_or(*in_hand)
}

fn draw_status(gui: &mut Gui, areas: Areas, workbench: &Workbench) {
    let progress = workbench.generating.as_ref().map(|(ticket, _)| ticket.control.progress());
    let (colour, proof) = match &workbench.inspector.proof {
        _ if progress.is_some() => (GOLD, "Generating…".to_owned()),
        ProofState::Searching => (GOLD, "Looking for a solution…".to_owned()),
        ProofState::Proven { ticks } => (TEAL, format!("Proven, in {}", clock(*ticks))),
        ProofState::NotFound(rest) => (CORAL, format!("No solution found{rest}.")),
    };
    gui.inside(areas.proof, Flow::across(1).gap(10.0), |gui| {
        let dot = gui.sized(16.0).place();
        gui.dot(dot.center(), 16.0, colour);
        gui.label(Text::new(&proof, 19.0).colour(colour).left().within(areas.proof.width() - 26.0, 1));
        if let Some(progress) = progress {
            let meter = gui.sized(160.0).place();
            gui.meter(meter.shrink(3.0), progress);
        }
    });
    let analysis = &workbench.inspector.analysis;
    gui.text_in(areas.figures, Text::new(&analysis.figures, 15.0).colour(CREAM).left());
    let caption = analysis.overlay.as_ref().map_or("", |(sketch, _)| &sketch.caption);
    gui.text_in(areas.caption, Text::new(caption, 15.0).colour(SAND).left());
}

fn draw_help(gui: &Gui, space: Rect, tool: &Tool, has_level_the_keys: bool) {
    let [accept, back, test] =
        if gui.device == Device::Keyboard { ["Enter", "Esc", "F5"] } else { ["A", "B", "Start"] };
    let keys = match has_level_the_keys {
        true => format!("{accept} starts and ends a stroke. {back} leaves the level."),
        false => format!("{test} plays the level."),
    };
    let help = format!("{}: {}\n{keys}", tool.name, tool.help);
    gui.text_in(space, Text::new(&help, 15.0).colour(SAND).anchor(Align2::LEFT_BOTTOM).lines(6));
}

fn offer_pages(gui: &mut Gui, workbench: &mut Workbench) {
    let (shown, count) = (workbench.history.current.shown, workbench.history.current.pages.len());
    let turned_to = gui.sized(392.0).choice("In the world", &format!("{} of {count}", shown + 1), shown, count);
    if turned_to != shown {
        workbench.history.amend(|document| document.shown = turned_to);
    }
    if gui.button("Add a level") && count < MAX_PAGES {
        let page = workbench.blank_page();
        workbench.edit(|document| {
            document.shown += 1;
            document.pages.insert(document.shown, page);
        });
    }
    if count > 1 && gui.button("Remove this level") {
        workbench.replace(|document| {
            document.pages.remove(shown);
            document.shown = shown.min(count - 2);
        });
    }
}
