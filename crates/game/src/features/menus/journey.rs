//! The Journey's map: its chapters, the stops that the player has passed, and the next level.

use bevy::prelude::*;
use bevy_egui::egui::{Pos2, Rect, TextureHandle, vec2};
use levelsmith_catalog::Mode;
use levelsmith_ui::gui::theme::{CORAL, CREAM, DEEP_SAND, INK, SAND, SOFT_INK};
use levelsmith_ui::gui::{Flow, Gui, Icon, Text, add_screen};

use super::JOURNEY;
use crate::levels::chapters::Chapter;
use crate::levels::journey::Journey;
use crate::levels::{Framing, LevelJobs, Progress, Records, Thumbnails, draw_medals};
use crate::play::playlists::Revisit;
use crate::play::{ChosenMode, Launch, Launcher};

const CHAPTERS_PER_PAGE: usize = 3;
// All sizes are in points.
/// The size of a chapter's picture. It has the shape of a co-op room, so that it shows one whole.
const PICTURE_SIZE: bevy_egui::egui::Vec2 = vec2(320.0, 200.0);
const STOP_SIZE: f32 = 48.0;
const FINALE_SIZE: f32 = 56.0;
const ROAD_SWING: f32 = 36.0;
/// The seed and the difficulty of every chapter's picture, whatever the player's own levels will be.
const SAMPLE_JOURNEY: Journey = Journey { seed: 2, levels_won: 0, difficulty_thousandths: 300 };

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<MapPage>().add_systems(OnEnter(JOURNEY), turn_to_the_player);
    add_screen(app, JOURNEY, draw);
}

/// The page of the map that is shown, counted from 0.
#[derive(Resource, Default)]
struct MapPage(usize);

fn turn_to_the_player(mut page: ResMut<MapPage>, chosen: Res<ChosenMode>, progress: Res<Progress>) {
    page.0 = progress.journey(chosen.0).chapter(chosen.0).index / CHAPTERS_PER_PAGE;
}

fn draw(
    mut gui: ResMut<Gui>,
    mut launcher: Launcher,
    (progress, records): (Res<Progress>, Res<Records>),
    (mut jobs, mut thumbnails): (ResMut<LevelJobs>, ResMut<Thumbnails>),
    mut page: ResMut<MapPage>,
) {
    gui.dim();
    let (mode, body) = (launcher.chosen.0, gui.body());
    let (journey, next) = (progress.journey(mode), Launch::journey(mode, &progress));
    jobs.fetch(&next.source);
    let [map, buttons] = gui.split(body, Flow::down(0.0).gap(22.0), [None, Some(60.0)]);
    let [tally, play, pager] = gui.split(buttons, Flow::across(3).gap(24.0), [None, Some(440.0), None]);
    let topic = journey.lesson(mode).map(|lesson| format!(": {}", lesson.title)).unwrap_or_default();
    let label = match journey.is_at_finale(mode) {
        true => format!("Play the finale{topic}"),
        false => format!("Play level {}{topic}", journey.level_number()),
    };
    let mut chosen =
        gui.inside(play, Flow::across(1), |gui| gui.labelled_button("Play", &label)).then_some(next.clone());
    // The map has one page beyond the player's, to show what is to come.
    let pages = journey.chapter(mode).index / CHAPTERS_PER_PAGE + 2;
    let shown = format!("{} to {}", page.0 * CHAPTERS_PER_PAGE + 1, (page.0 + 1) * CHAPTERS_PER_PAGE);
    page.0 = gui.inside(pager, Flow::across(1), |gui| gui.choice("Chapters", &shown, page.0, pages));
    let medals: usize = (0..journey.levels_won).map(|stop| records.medals_of_stop(mode, stop).count()).sum();
    gui.icon(tally.left_center() + vec2(30.0, 0.0), 60.0, Icon::FinishMedal);
    let medals = format!("{medals} of {} medals", 3 * usize::from(journey.levels_won));
    gui.text(tally.left_center() + vec2(68.0, 0.0), Text::new(&medals, 26.0).outlined().left());

    let mut road = Vec::new();
    gui.panel(map, Flow::across(CHAPTERS_PER_PAGE).margin(22.0).gap(22.0), |gui| {
        for chapter in Chapter::all(mode).skip(page.0 * CHAPTERS_PER_PAGE).take(CHAPTERS_PER_PAGE) {
            let sample = jobs.generate(&sample_of(&chapter).recipe(mode)).ready();
            let picture = sample.and_then(|level| thumbnails.get(gui, &level, Framing::Highlight));
            let ground = draw_chapter(gui, &chapter, picture.as_ref(), journey);
            road.extend(lay_stops(&chapter, ground));
        }
    });
    draw_road(&gui, &road, map, journey);
    for &(stop, at) in &road {
        if draw_stop(&mut gui, (stop, at), mode, journey, &records) {
            let is_behind = stop < journey.levels_won;
            chosen = Some(if is_behind { Revisit(mode, stop).launch(&progress, &records) } else { next.clone() });
        }
    }
    if let Some(launch) = chosen {
        launcher.launch(launch);
    }
    if gui.heading("Journey") {
        launcher.navigator.back();
    }
}

/// The Journey whose level is a chapter's picture. That is the last stop before the finale, which has the most of what
/// is new.
fn sample_of(chapter: &Chapter) -> Journey {
    Journey { levels_won: u16::try_from(chapter.stops.end - 2).unwrap_or(u16::MAX), ..SAMPLE_JOURNEY }
}

/// Draws a chapter's picture and titles, and returns the space that is left for the road.
fn draw_chapter(gui: &mut Gui, chapter: &Chapter, picture: Option<&TextureHandle>, journey: Journey) -> Rect {
    let place = gui.place();
    let [view, title, summary, ground] =
        gui.split(place, Flow::down(0.0).gap(2.0), [Some(PICTURE_SIZE.y), Some(42.0), Some(24.0), None]);
    let view = Rect::from_center_size(view.center(), PICTURE_SIZE);
    gui.picture(view, 12, picture);
    if chapter.stops.start > journey.levels_won.into() {
        gui.fill(view, 12.0, INK.gamma_multiply(0.45));
    }
    let number = format!("Chapter {}", chapter.index + 1);
    gui.text(view.left_top() + vec2(14.0, 22.0), Text::new(&number, 20.0).outlined().left());
    gui.text_in(title, Text::new(chapter.place(), 29.0));
    gui.text_in(summary, Text::new(chapter.summary(), 17.0).soft());
    ground
}

fn lay_stops(chapter: &Chapter, ground: Rect) -> impl Iterator<Item = (u16, Pos2)> + use<> {
    let (first, count) = (chapter.stops.start, chapter.stops.len() as f32);
    chapter.stops.clone().filter_map(move |stop| {
        let swing = if stop.is_multiple_of(2) { ROAD_SWING } else { -ROAD_SWING };
        let at = ground.lerp_inside([((stop - first) as f32 + 0.5) / count, 0.46]) + vec2(0.0, swing);
        Some((u16::try_from(stop).ok()?, at))
    })
}

/// Draws the road through this page's stops. It enters from the previous page and leaves for the next.
fn draw_road(gui: &Gui, road: &[(u16, Pos2)], map: Rect, journey: Journey) {
    let (Some(&(first, start)), Some(&(last, end))) = (road.first(), road.last()) else { return };
    let from = first.checked_sub(1).map(|stop| (stop, Pos2::new(map.left() + 3.0, start.y)));
    let to = (last.saturating_add(1), Pos2::new(map.right() - 3.0, end.y));
    let whole: Vec<_> = from.into_iter().chain(road.iter().copied()).chain([to]).collect();
    for (&(_, from), &(stop, to)) in whole.iter().zip(&whole[1..]) {
        gui.line([from, to], 11.0, if stop <= journey.levels_won { CORAL } else { DEEP_SAND });
    }
}

/// Draws a stop, and returns whether it was chosen. Stops ahead of the player cannot be chosen.
fn draw_stop(gui: &mut Gui, (stop, at): (u16, Pos2), mode: Mode, journey: Journey, records: &Records) -> bool {
    let is_finale = Chapter::holding(mode, stop).is_finale(stop);
    let size = if is_finale { FINALE_SIZE } else { STOP_SIZE };
    let (place, number) = (Rect::from_center_size(at, vec2(size, size)), (u32::from(stop) + 1).to_string());
    let is_reached = stop <= journey.levels_won;
    if !is_reached {
        gui.fill(place, 14.0, SAND);
        gui.outline(place, 14.0, 3.0, DEEP_SAND);
    }
    let name = format!("Level {number}");
    let is_chosen =
        is_reached && gui.inside(place, Flow::across(1), |gui| gui.swatch(&name, stop == journey.levels_won).chosen);
    match is_finale {
        true => gui.icon(at, size - 10.0, Icon::Trophy),
        false => _ = gui.text_in(place, Text::new(&number, 22.0).colour(if is_reached { INK } else { SOFT_INK })),
    }
    if stop < journey.levels_won {
        let under = Rect::from_center_size(place.center_bottom() + vec2(0.0, 21.0), vec2(66.0, 24.0));
        gui.fill(under, 12.0, CREAM);
        draw_medals(gui, under.center(), 26.0, records.medals_of_stop(mode, stop));
    }
    is_chosen
}
