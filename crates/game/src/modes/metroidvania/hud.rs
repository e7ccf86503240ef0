//! The HUD: the hero's hearts and power-ups, and the map. The map is small in a corner, or fills the screen while its
//! button is held.

use bevy::prelude::*;
use bevy_egui::egui::{Color32, Pos2, Rect, Vec2, vec2};
use levelsmith_art::metroidvania::cels;
use levelsmith_art::platformer::cels::HEART;
use levelsmith_core::replay::Buttons;
use levelsmith_metroidvania::World;
use levelsmith_metroidvania::power::Power;
use levelsmith_ui::gui::theme::{CORAL, CREAM, INK, TEAL};
use levelsmith_ui::gui::{Flow, Gui, Text};
use levelsmith_ui::settings::Settings;

use super::explored_map::{ExploredMap, build_explored_map};
use super::{MODE, SHOW_MAP};
use crate::play::{HudState, Intent, Scene, Session, hud};

const CORNER_MAP_TILES: Vec2 = vec2(64.0, 38.0);
const CORNER_MAP_POINTS_PER_TILE: f32 = 3.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Scene::Steer(MODE), |mut intent: ResMut<Intent>| intent.is_halted = intent.holds(SHOW_MAP));
    app.add_systems(Scene::Hud(MODE), draw_map.after(build_explored_map));
}

/// Draws the HUD, with the small map or the whole one, and the hints for travel.
pub(super) fn draw_map(
    mut gui: ResMut<Gui>,
    session: Res<Session>,
    (intent, settings): (Res<Intent>, Res<Settings>),
    explored_map: Single<&ExploredMap>,
    mut hud_state: ResMut<HudState>,
) {
    let (gui, world): (_, &World) = (&mut *gui, session.world());
    let has_use_for_dash =
        Power::ALL.into_iter().any(|power| world.hero.gear.has(power) && power.descriptor().button == Some('A'));
    let can_travel = world.is_travelling || world.departure().is_some();
    hud_state.idle_buttons = Buttons::default().with('A', !has_use_for_dash).with('U', !can_travel);
    let has_room_for_hints = !hud::shows_control_prompts(&session) && !session.is_watching;
    let name_of = |letter| {
        let control = session.info.controls.iter().find(|control| control.action.letter() == Some(letter));
        control
            .map(|control| control.hint(session.info.controls, gui.device, &settings, &gui.layout))
            .unwrap_or_default()
    };
    let [left, right, travel] = ['L', 'R', 'U'].map(name_of);
    if world.is_travelling && !session.is_watching {
        draw_whole(gui, &explored_map, world);
        if has_room_for_hints {
            gui.hints(&[(format!("{left} {right}"), "Choose a lantern"), (travel, "Get off here")]);
        }
        return;
    } else if can_travel && has_room_for_hints && !intent.is_halted {
        gui.hints(&[(travel, "Travel to another lantern")]);
    }
    if intent.is_halted {
        return draw_whole(gui, &explored_map, world);
    }
    let size = CORNER_MAP_TILES * CORNER_MAP_POINTS_PER_TILE;
    let frame = Rect::from_min_size(gui.window().right_top() + vec2(-size.x - 18.0, 70.0), size);
    gui.fill(frame.expand(3.0), 6.0, INK.gamma_multiply(0.9));
    draw(
        gui,
        &explored_map,
        world,
        [frame, Rect::from_center_size(world.hero_position().into(), CORNER_MAP_TILES)],
        28.0,
    );
    gui.outline(frame.expand(3.0), 6.0, 2.0, CREAM.gamma_multiply(0.5));
    for (index, power) in Power::ALL.into_iter().filter(|&power| world.hero.gear.has(power)).enumerate() {
        gui.icon(gui.window().left_top() + vec2(42.0 + 40.0 * index as f32, 90.0), 52.0, cels::power(power));
    }
    hud::draw_tallies(gui, &session, Some((HEART, world.health())));
}

fn draw_whole(gui: &mut Gui, explored_map: &ExploredMap, world: &World) {
    gui.fill_window(INK);
    let [legend, space] = gui.split(gui.page().shrink2(vec2(40.0, 24.0)), Flow::across(1), [Some(194.0), None]);
    let (frame, tiles) = Gui::fit(&explored_map.sketch, space);
    gui.outline(frame.expand(4.0), 6.0, 2.0, CREAM.gamma_multiply(0.25));
    draw(gui, explored_map, world, [frame, tiles], 44.0);
    gui.inside(legend, Flow::down(54.0).margin(10.0), |gui| {
        gui.sized(72.0).label(Text::new(if world.is_travelling { "Travel" } else { "Map" }, 42.0).outlined().left());
        for (colour, label) in
            [(CREAM, "You"), (CORAL, "A gate, and\nwhat it takes"), (TEAL, "A gate that\nyou can pass")]
        {
            gui.nest(Flow::across(1), |gui| {
                let place = gui.sized(32.0).place();
                disc(gui, place.center(), if colour == CREAM { 14.0 } else { 32.0 }, colour);
                gui.label(Text::new(label, 19.0).colour(CREAM).lines(2).left());
            });
        }
    });
}

/// Draws a round marker. The player's is filled, and a gate's is a ring.
fn disc(gui: &Gui, centre: Pos2, size: f32, colour: Color32) {
    let [inside, rim] = if colour == CREAM { [CREAM, INK] } else { [INK, colour] };
    gui.dot(centre, size, inside);
    gui.outline(Rect::from_center_size(centre, Vec2::splat(size)), size / 2.0, size / 14.0 + 0.5, rim);
}

/// Draws the part of the map that `tiles` covers into `frame`, with its icons.
fn draw(gui: &mut Gui, explored_map: &ExploredMap, world: &World, [frame, tiles]: [Rect; 2], icon_size: f32) {
    gui.sketch(frame, &explored_map.sketch, tiles);
    let place = |at: [f32; 2]| frame.lerp_inside((Pos2::from(at) - tiles.min) / tiles.size());
    for mark in explored_map.marks(world).into_iter().filter(|mark| tiles.contains(mark.at.into())) {
        if let Some(is_open) = mark.is_open_gate {
            disc(gui, place(mark.at), 0.74 * icon_size, if is_open { TEAL } else { CORAL });
        }
        let is_small = mark.icon.size_in_tiles()[1] < 2.0;
        gui.icon(place(mark.at), icon_size * if is_small { 0.55 } else { 0.85 }, mark.icon);
    }
    let (x, y) = world.hero_position();
    disc(gui, place([x, y - 0.7]), icon_size * (0.38 + 0.05 * (6.0 * gui.seconds).sin()), CREAM);
}
