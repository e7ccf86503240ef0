//! The Report screen, which writes the report on all recordings and shows a summary of it.

use std::path::PathBuf;

use bevy::prelude::*;
use bevy_egui::egui::vec2;
use levelsmith_playtest::corpus::Corpus;
use levelsmith_playtest::report::tables::Table;
use levelsmith_playtest::report::{self, Report, Section};
use levelsmith_ui::gui::theme::{DEEP_CORAL, INK, SAND, SOFT_INK};
use levelsmith_ui::gui::{Flow, Gui, Text, add_screen};
use levelsmith_ui::jobs::{Job, JobContext, JobHandle, JobQueue, Workers};
use levelsmith_ui::screens::Navigator;
use levelsmith_ui::toasts::Toasts;
use serde::{Deserialize, Serialize};

use super::{Playtests, QUEUE, REPORT};

const ROWS_PER_PAGE: usize = 11;
const FINDINGS_PER_PAGE: usize = 7;
const MAX_COLUMNS: usize = 11;
/// The width that the columns after the first may take together.
const FIGURES_POINTS: f32 = 850.0;
const CAUTION_POINTS: f32 = 340.0;
#[cfg(not(target_family = "wasm"))]
const OPENER: &str = if cfg!(windows) {
    "explorer"
} else if cfg!(target_os = "macos") {
    "open"
} else {
    "xdg-open"
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(OnEnter(REPORT), start_writing);
    add_screen(app, REPORT, draw);
}

/// The job that writes the report.
#[derive(Serialize, Deserialize)]
struct WriteReport {
    of_folders: Vec<PathBuf>,
    to_folder: PathBuf,
}

/// A [`Report`] with its errors as text, so that a job can send it.
#[derive(Serialize, Deserialize)]
struct WrittenReport {
    page: PathBuf,
    headline: String,
    errors: Vec<String>,
    sections: Vec<Section>,
}

impl Job for WriteReport {
    type Reply = WrittenReport;

    const QUEUE: JobQueue = QUEUE;
    const READS_FILES: bool = true;

    fn run(self, _: &JobContext<WrittenReport>) -> Result<WrittenReport, String> {
        let mut corpus = Corpus::read(&self.of_folders);
        corpus.drop_repeated_plays();
        let Report { page, headline, errors, sections } = report::write(&corpus, &self.to_folder);
        Ok(WrittenReport { page, headline, errors: errors.iter().map(ToString::to_string).collect(), sections })
    }
}

/// The report that is being written or shown, and the section and page that are open.
#[derive(Resource)]
struct ReportScreen {
    writing: JobHandle<WrittenReport>,
    written: Option<Result<WrittenReport, String>>,
    section: usize,
    page: usize,
}

fn start_writing(mut commands: Commands, workers: Res<Workers>, playtests: Res<Playtests>) {
    let writing =
        workers.submit(WriteReport { of_folders: playtests.folders(), to_folder: playtests.home.join("report") });
    commands.insert_resource(ReportScreen { writing, written: None, section: 0, page: 0 });
}

/// One page of a section: some rows of a table, or some findings.
enum ReportPage<'a> {
    Rows(&'a Table, &'a [Vec<String>]),
    Findings(&'a [String]),
}

fn pages(section: &Section) -> Vec<ReportPage<'_>> {
    let rows = section
        .tables
        .iter()
        .flat_map(|table| table.rows.chunks(ROWS_PER_PAGE).map(move |rows| ReportPage::Rows(table, rows)));
    section.findings.chunks(FINDINGS_PER_PAGE).map(ReportPage::Findings).chain(rows).collect()
}

fn draw(mut gui: ResMut<Gui>, mut navigator: Navigator, mut reading: ResMut<ReportScreen>, mut toasts: ResMut<Toasts>) {
    let (gui, ReportScreen { writing, written, section, page }) = (&mut *gui, &mut *reading);
    if let Some(reply) = writing.take_reply() {
        reply.iter().flat_map(|report| &report.errors).for_each(|error| toasts.warn(error));
        *section = reply.iter().flat_map(|report| &report.sections).position(|it| !it.findings.is_empty()).unwrap_or(0);
        *written = Some(reply);
    }
    gui.dim();
    let [sheet, buttons] = gui.split(gui.body(), Flow::down(0.0).gap(18.0), [None, Some(50.0)]);
    let say = |gui: &mut Gui, text: &str| {
        gui.panel(sheet, Flow::across(1).margin(100.0), |gui| _ = gui.rest().label(Text::new(text, 26.0).lines(4)))
    };
    match written {
        None => say(gui, "Writing the report…"),
        Some(Err(cause)) => say(gui, cause),
        Some(Ok(report)) if report.sections.is_empty() => say(gui, &report.headline),
        Some(Ok(report)) => {
            let (shown, all) = (&report.sections[*section], pages(&report.sections[*section]));
            gui.panel(sheet, Flow::down(27.0).gap(0.0).margin(18.0), |gui| draw_page(gui, shown, all.get(*page)));
            gui.inside(buttons, Flow::across(3).gap(20.0), |gui| {
                for (name, place, count) in
                    [("Page", &mut *page, all.len().max(1)), ("Group", &mut *section, report.sections.len())]
                {
                    let is_turned = gui.labelled_button(name, &format!("{name} {} of {count}  ⏵", *place + 1));
                    *place = (*place + usize::from(is_turned)) % count;
                }
                if gui.button("Open the whole report") {
                    open_in_browser(gui, report, &mut toasts);
                }
            });
            *page *= usize::from(std::ptr::eq(shown, &report.sections[*section]));
        }
    }
    if gui.heading("Report") {
        navigator.back();
    }
}

#[cfg(target_family = "wasm")]
fn open_in_browser(_: &mut Gui, report: &WrittenReport, toasts: &mut Toasts) {
    use levelsmith_core::files::{read_bytes, write_atomically};
    let download = std::path::Path::new(levelsmith_core::store::browser::DOWNLOADS).join("report.html");
    match read_bytes(&report.page).and_then(|page| write_atomically(&download, &page)) {
        Ok(()) => toasts.tell("The report is among your downloads"),
        Err(error) => toasts.warn(error),
    }
}

#[cfg(not(target_family = "wasm"))]
fn open_in_browser(gui: &mut Gui, report: &WrittenReport, toasts: &mut Toasts) {
    gui.copy_to_clipboard(&report.page.to_string_lossy(), "That path is on the clipboard");
    let failure =
        std::process::Command::new(OPENER).arg(&report.page).spawn().map_or("No browser could be started. ", |_| "");
    let page = report.page.display();
    toasts.warn(format_args!("{failure}It is {page}, with the CSV files beside it."));
}

fn draw_page(gui: &mut Gui, section: &Section, page: Option<&ReportPage>) {
    let top = gui.sized(36.0).place();
    let [title, caution] = gui.split(top, Flow::across(2), [None, Some(CAUTION_POINTS)]);
    gui.text_in(title, Text::new(&section.title, 26.0).left());
    gui.text_in(
        caution,
        Text::new(section.caution.as_deref().unwrap_or_default(), 16.0).colour(DEEP_CORAL).right().lines(2),
    );
    match page {
        Some(ReportPage::Rows(table, rows)) => draw_rows(gui, table, rows),
        Some(ReportPage::Findings(findings)) => {
            for finding in *findings {
                gui.sized(56.0).label(Text::new(finding, 18.0).left().lines(2));
            }
        }
        None => {}
    }
}

fn draw_rows(gui: &mut Gui, table: &Table, rows: &[Vec<String>]) {
    gui.label(Text::new(&table.caption, 16.0).soft().left().lines(4));
    let columns = table.header.len().min(MAX_COLUMNS);
    let widest = |column: usize| {
        let cells = [&table.header].into_iter().chain(rows).filter_map(|cells| cells.get(column));
        cells.map(|cell| gui.measure(Text::new(cell, 17.0)).x).fold(0.0, f32::max)
    };
    let widths: Vec<f32> = (1..columns).map(widest).collect();
    let gap = ((FIGURES_POINTS - widths.iter().sum::<f32>()) / widths.len() as f32).clamp(12.0, 90.0);
    for (cells, index) in [&table.header].into_iter().chain(rows).zip(0_u8..) {
        let (row, colour) = (gui.place(), if index == 0 { SOFT_INK } else { INK });
        if index % 2 == 1 {
            gui.fill(row.expand2(vec2(8.0, 0.0)), 6.0, SAND);
        }
        let up_to =
            |column: usize| row.with_max_x(row.right() - widths[column..].iter().map(|width| width + gap).sum::<f32>());
        gui.text_in(up_to(0), Text::new(&cells[0], 17.0).colour(colour).left());
        for (column, cell) in cells.iter().enumerate().take(columns).skip(1) {
            gui.text_in(up_to(column), Text::new(cell, 17.0).colour(colour).right());
        }
    }
}
