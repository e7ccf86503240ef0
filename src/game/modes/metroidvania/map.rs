//! The map of a level that has one: small in a corner, or over the whole screen while its button is held.

use bevy_egui::egui::{Color32, Pos2, Rect, Vec2, pos2, vec2};

use crate::game::mode::Chart;
use crate::game::ui::theme::{CORAL, CREAM, INK, TEAL};
use crate::game::ui::{Gui, Text, area};

/// In tiles.
const CORNER_MAP_TILES: Vec2 = vec2(64.0, 38.0);
const CORNER_MAP_POINTS_A_TILE: f32 = 3.0;

pub(super) fn draw_in_corner(gui: &mut Gui, chart: &Chart) {
    let size = CORNER_MAP_TILES * CORNER_MAP_POINTS_A_TILE;
    let frame = Rect::from_min_size(gui.window().right_top() + vec2(-size.x - 18.0, 70.0), size);
    gui.fill(frame.expand(3.0), 6.0, INK.gamma_multiply(0.9));
    draw(gui, chart, frame, Rect::from_center_size(chart.hero.into(), CORNER_MAP_TILES), 28.0);
    gui.outline(frame.expand(3.0), 6.0, 2.0, CREAM.gamma_multiply(0.5));
    for (index, &icon) in chart.belongings.iter().enumerate() {
        gui.icon(gui.window().left_top() + vec2(42.0 + 40.0 * index as f32, 90.0), 52.0, icon);
    }
}

pub(super) fn draw_whole(gui: &mut Gui, chart: &Chart) {
    gui.fill_window(INK);
    let (frame, tiles) = Gui::fit(&chart.sketch, area(250.0, 24.0, 990.0, 672.0));
    gui.outline(frame.expand(4.0), 6.0, 2.0, CREAM.gamma_multiply(0.25));
    draw(gui, chart, frame, tiles, 44.0);
    gui.text(pos2(50.0, 70.0), Text::new("Map", 42.0).outlined().left());
    let legend = [(CREAM, "You"), (CORAL, "A gate, and\nwhat it takes"), (TEAL, "A gate that\nyou can pass")];
    for ((colour, label), y) in legend.into_iter().zip([150.0, 220.0, 290.0]) {
        disc(gui, pos2(66.0, y), if colour == CREAM { 14.0 } else { 32.0 }, colour);
        gui.text(pos2(96.0, y), Text::new(label, 19.0).colour(CREAM).within(200.0, 2).left());
    }
}

/// The player's is filled, and a gate's is a ring.
fn disc(gui: &Gui, centre: Pos2, size: f32, colour: Color32) {
    let (rect, [inside, rim]) =
        (Rect::from_center_size(centre, Vec2::splat(size)), if colour == CREAM { [CREAM, INK] } else { [INK, colour] });
    gui.fill(rect, size / 2.0, inside);
    gui.outline(rect, size / 2.0, size / 14.0 + 0.5, rim);
}

fn draw(gui: &mut Gui, chart: &Chart, frame: Rect, tiles: Rect, icon_size: f32) {
    gui.sketch(frame, &chart.sketch, tiles);
    let place = |at: [f32; 2]| frame.lerp_inside((Pos2::from(at) - tiles.min) / tiles.size());
    for mark in chart.marks.iter().filter(|mark| tiles.contains(mark.at.into())) {
        if let Some(is_open) = mark.is_open_gate {
            disc(gui, place(mark.at), 0.74 * icon_size, if is_open { TEAL } else { CORAL });
        }
        let is_small = mark.icon.size_in_tiles()[1] < 2.0;
        gui.icon(place(mark.at), icon_size * if is_small { 0.55 } else { 0.85 }, mark.icon);
    }
    disc(
        gui,
        place([chart.hero[0], chart.hero[1] - 0.7]),
        icon_size * (0.38 + 0.05 * (6.0 * gui.seconds).sin()),
        CREAM,
    );
}
