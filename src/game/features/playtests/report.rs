//! Writes the report of everything recorded here, and shows its gist.

use std::process::Command;
use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::egui::{Align2, pos2};

use super::Playtests;
use crate::game::jobs::{Jobs, Poll};
use crate::game::screens::{Navigator, Screen, add_screen};
use crate::game::ui::theme::{DEEP_CORAL, INK, SAND, SOFT_INK};
use crate::game::ui::{Gui, PAGE, Text, Toasts, area};
use crate::playtest::corpus::Corpus;
use crate::playtest::report::tables::Table;
use crate::playtest::report::{self, Report, Section};

const ROWS_A_PAGE: usize = 12;
const FINDINGS_A_PAGE: usize = 7;
const MOST_COLUMNS: usize = 11;
/// What the columns after the first may take together.
const FIGURES_POINTS: f32 = 850.0;
const OPENER: &str = if cfg!(windows) {
    "explorer"
} else if cfg!(target_os = "macos") {
    "open"
} else {
    "xdg-open"
};

pub(super) fn plugin(app: &mut App) {
    let writing = Jobs::new(app.world().resource::<Playtests>().workers.clone());
    app.insert_resource(Reading { writing, section: 0, page: 0, has_told_errors: false });
    app.add_systems(OnExit(Screen::Report), |mut reading: ResMut<Reading>| {
        reading.writing.forget(&());
        reading.has_told_errors = false;
    });
    add_screen(app, Screen::Report, draw);
}

#[derive(Resource)]
struct Reading {
    writing: Jobs<(), Arc<Report>>,
    section: usize,
    page: usize,
    has_told_errors: bool,
}

enum Page<'a> {
    Rows(&'a Table, &'a [Vec<String>]),
    Findings(&'a [String]),
}

fn pages(section: &Section) -> Vec<Page<'_>> {
    let rows =
        section.tables.iter().flat_map(|table| table.rows.chunks(ROWS_A_PAGE).map(move |rows| Page::Rows(table, rows)));
    rows.chain(section.findings.chunks(FINDINGS_A_PAGE).map(Page::Findings)).collect()
}

fn draw(
    mut gui: ResMut<Gui>,
    mut navigator: Navigator,
    playtests: Res<Playtests>,
    mut reading: ResMut<Reading>,
    mut toasts: ResMut<Toasts>,
) {
    gui.dim();
    gui.panel(area(40.0, 108.0, 1200.0, 476.0));
    let (folders, out) = (playtests.folders(), playtests.home.join("report"));
    let poll = reading.writing.want((), move |_| Ok(Arc::new(report::write(&Corpus::read(&folders), &out))));
    if let Poll::Ready(report) = &poll
        && !std::mem::replace(&mut reading.has_told_errors, true)
    {
        report.errors.iter().for_each(|error| toasts.warn(error));
    }
    let say = |gui: &Gui, text: &str| _ = gui.text(pos2(PAGE.x / 2.0, 340.0), Text::new(text, 26.0).within(1000.0, 4));
    match poll {
        Poll::Working(_) => say(&gui, "Writing the report…"),
        Poll::Failed(cause) => say(&gui, &cause),
        Poll::Ready(report) if report.sections.is_empty() => say(&gui, &report.headline),
        Poll::Ready(report) => {
            draw_section(&mut gui, &report.sections, &mut reading);
            if gui.button(area(880.0, 604.0, 360.0, 50.0), "Open the whole report") {
                gui.copy_to_clipboard(&report.page.to_string_lossy());
                let failure =
                    Command::new(OPENER).arg(&report.page).spawn().err().map(|_| "No browser could be started. ");
                toasts.warn(format_args!(
                    "{}It is {}, with the CSV files beside it. That path is on the clipboard.",
                    failure.unwrap_or_default(),
                    report.page.display()
                ));
            }
        }
    }
    if gui.heading("Report") {
        navigator.back();
    }
}

fn draw_section(gui: &mut Gui, sections: &[Section], reading: &mut Reading) {
    reading.section = reading.section.min(sections.len() - 1);
    let (section, all) = (&sections[reading.section], pages(&sections[reading.section]));
    reading.page = reading.page.min(all.len() - 1);
    let mut turns = |left, name, place: usize, count| {
        gui.labelled_button(area(left, 604.0, 400.0, 50.0), name, &format!("{name} {} of {count}  ⏵", place + 1))
    };
    let (turns_page, turns_group) =
        (turns(40.0, "Page", reading.page, all.len()), turns(460.0, "Group", reading.section, sections.len()));
    gui.text(pos2(68.0, 140.0), Text::new(&section.title, 26.0).left().within(570.0, 1));
    gui.text(
        pos2(1212.0, 140.0),
        Text::new(section.caution.as_deref().unwrap_or_default(), 16.0).colour(DEEP_CORAL).right().within(560.0, 2),
    );
    match all.get(reading.page) {
        Some(Page::Rows(table, rows)) => draw_rows(gui, table, rows),
        Some(Page::Findings(findings)) => {
            for (finding, index) in findings.iter().zip(0_u8..) {
                gui.text(
                    pos2(68.0, 178.0 + 56.0 * f32::from(index)),
                    Text::new(finding, 18.0).anchor(Align2::LEFT_TOP).within(1140.0, 2),
                );
            }
        }
        None => {}
    }
    reading.page = if turns_group { 0 } else { (reading.page + usize::from(turns_page)) % all.len() };
    reading.section = (reading.section + usize::from(turns_group)) % sections.len();
}

fn draw_rows(gui: &Gui, table: &Table, rows: &[Vec<String>]) {
    gui.text(pos2(68.0, 178.0), Text::new(&table.caption, 16.0).colour(SOFT_INK).left().within(1140.0, 2));
    let columns = table.header.len().min(MOST_COLUMNS);
    let widest = |column: usize| {
        let cells = [&table.header].into_iter().chain(rows).filter_map(|cells| cells.get(column));
        cells.map(|cell| gui.measure(Text::new(cell, 17.0)).x).fold(0.0, f32::max)
    };
    let widths: Vec<f32> = (1..columns).map(widest).collect();
    let gap = ((FIGURES_POINTS - widths.iter().sum::<f32>()) / widths.len() as f32).clamp(12.0, 90.0);
    for (cells, index) in [&table.header].into_iter().chain(rows).zip(0_u8..) {
        let (y, colour) = (218.0 + 28.0 * f32::from(index), if index == 0 { SOFT_INK } else { INK });
        if index % 2 == 1 {
            gui.fill(area(58.0, y - 14.0, 1164.0, 28.0), 6.0, SAND);
        }
        let right = |column: usize| 1212.0 - widths[column..].iter().map(|width| width + gap).sum::<f32>();
        gui.text(pos2(68.0, y), Text::new(&cells[0], 17.0).colour(colour).left().within(right(0) - 68.0, 1));
        for (column, cell) in cells.iter().enumerate().take(columns).skip(1) {
            gui.text(pos2(right(column), y), Text::new(cell, 17.0).colour(colour).right());
        }
    }
}
