//! The Daily screen, with its calendar and streak.

use bevy::prelude::*;
use bevy_egui::egui::{Rect, vec2};
use jiff::ToSpan;
use jiff::civil::Date;
use levelsmith_catalog::{Mode, Source};
use levelsmith_ui::gui::theme::SAND;
use levelsmith_ui::gui::{Flow, Gui, Icon, Text, add_screen};
use levelsmith_ui::wording::counted;

use super::{DAILY, HUB};
use crate::levels::{Calendar, Framing, LevelJobs, Medals, Records, Thumbnails, draw_medals};
use crate::play::playlists::Daily;
use crate::play::{Launch, Launcher};

const WEEKDAYS: [&str; 7] = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const MAX_MONTHS_BACK: i32 = 120;
const RULE: &str = "Win a Daily on its own day to keep the streak. Earlier days still earn medals.";

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<MonthsBack>();
    app.add_systems(OnTransition { exited: HUB, entered: DAILY }, |mut back: ResMut<MonthsBack>| back.0 = 0);
    add_screen(app, DAILY, draw);
}

/// How many months before the present one the calendar shows.
#[derive(Resource, Default)]
struct MonthsBack(i32);

fn draw(
    mut gui: ResMut<Gui>,
    mut launcher: Launcher,
    (records, calendar): (Res<Records>, Res<Calendar>),
    (mut jobs, mut thumbnails): (ResMut<LevelJobs>, ResMut<Thumbnails>),
    mut months_back: ResMut<MonthsBack>,
) {
    gui.dim();
    let (mode, today, body) = (launcher.chosen.0, calendar.today(), gui.body());
    let [left, right] = gui.split(body, Flow::across(2).gap(26.0), [Some(420.0), None]);
    let level = jobs.generate(&Daily::new(today, today).recipe(mode)).ready();
    let picture = level.as_ref().and_then(|level| thumbnails.get(&gui, level, Framing::Highlight));
    let wants_today = gui.panel(left, Flow::down(0.0).margin(22.0).gap(14.0), |gui| {
        let view = gui.sized(212.0).place();
        gui.picture(view, 12, picture.as_ref());
        gui.sized(30.0).label(Text::new(level.as_ref().map_or("", |level| level.name()), 27.0));
        let is_chosen = gui.sized(62.0).button("Play today's");
        draw_streak(gui, mode, today, &records);
        gui.rest().label(Text::new(RULE, 16.0).soft().lines(3));
        is_chosen
    });
    let earlier = gui.panel(right, Flow::down(0.0).margin(22.0).gap(10.0), |gui| {
        let month = today.first_of_month().saturating_sub(months_back.0.months());
        let months_ahead = i32::from(records.latest_day(mode, today).month() != today.month());
        let (step, _) = gui.sized(48.0).stepper("Month", &month.strftime("%B %Y").to_string());
        months_back.0 = (months_back.0 - step).clamp(-months_ahead, MAX_MONTHS_BACK);
        gui.sized(26.0).nest(Flow::across(WEEKDAYS.len()).gap(10.0), |gui| {
            for name in WEEKDAYS {
                let place = gui.place();
                gui.text_in(place, Text::new(name, 17.0).soft());
            }
        });
        draw_month(gui, month, today, mode, &records)
    });
    if let Some(daily) = earlier.or(wants_today.then_some(today)).map(|date| Daily::new(date, today)) {
        launcher.launch(Launch::new(Source::Recipe(daily.recipe(mode)), daily));
    }
    if gui.heading("Daily") {
        launcher.navigator.back();
    }
}

fn draw_streak(gui: &mut Gui, mode: Mode, today: Date, records: &Records) {
    let place = gui.sized(72.0).place();
    gui.fill(place, 16.0, SAND);
    gui.icon(place.left_center() + vec2(44.0, 0.0), 62.0, Icon::Flame);
    let streak = match records.streak(mode, today) {
        0 => "No streak yet".to_owned(),
        days => format!("{} in a row", counted(days, "day")),
    };
    let longest = format!("Longest: {}", counted(records.longest_streak(mode), "day"));
    gui.text(place.left_center() + vec2(88.0, -12.0), Text::new(&streak, 26.0).left());
    gui.text(place.left_center() + vec2(88.0, 17.0), Text::new(&longest, 16.0).soft().left());
}

/// Draws a month's calendar, and returns the day that was chosen.
fn draw_month(gui: &mut Gui, first: Date, today: Date, mode: Mode, records: &Records) -> Option<Date> {
    let (blanks, days) = (first.weekday().to_monday_zero_offset() as usize, first.days_in_month() as usize);
    gui.rest().nest(Flow::grid(WEEKDAYS.len(), (blanks + days).div_ceil(WEEKDAYS.len())).gap(11.0), |gui| {
        (0..blanks).for_each(|_| _ = gui.place());
        let is_chosen = |&date: &Date| {
            let number = date.day().to_string();
            if date > records.latest_day(mode, today) {
                let place = gui.place();
                gui.fill(place, 14.0, SAND);
                gui.text_in(place, Text::new(&number, 19.0).soft());
                return false;
            }
            let day = gui.swatch(&date.strftime("%-d %B").to_string(), date == today);
            draw_day(gui, day.rect, &number, records.daily(mode, date));
            day.chosen
        };
        first.series(1.day()).take(days).filter(is_chosen).last()
    })
}

fn draw_day(gui: &mut Gui, place: Rect, number: &str, win: Option<(Medals, bool)>) {
    let Some((medals, on_the_day)) = win else {
        gui.text_in(place, Text::new(number, 21.0));
        return;
    };
    gui.text(place.lerp_inside([0.5, 0.28]), Text::new(number, 19.0));
    draw_medals(gui, place.lerp_inside([0.5, 0.7]), 28.0, medals);
    if on_the_day {
        gui.icon(place.right_top() + vec2(-17.0, 17.0), 26.0, Icon::Flame);
    }
}
