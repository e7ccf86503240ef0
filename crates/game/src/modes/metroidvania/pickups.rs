//! The card that explains a power-up or a heart when it is picked up.

use bevy::prelude::*;
use bevy_egui::egui::{Rect, vec2};
use levelsmith_art::metroidvania::cels;
use levelsmith_art::platformer::cels::HEART;
use levelsmith_art::sheet::Cel;
use levelsmith_core::simulation::{Simulation, TICKS_PER_SECOND};
use levelsmith_metroidvania::World;
use levelsmith_metroidvania::sim::event::Happening;
use levelsmith_ui::canvas::{InScene, SceneCamera};
use levelsmith_ui::gui::theme::{CREAM, INK};
use levelsmith_ui::gui::{Gui, Text};
use levelsmith_ui::settings::Settings;

use super::MODE;
use super::hud::draw_map;
use crate::play::{HudState, Intent, Scene, Session, hud};

const SHOWN_TICKS: u32 = 5 * TICKS_PER_SECOND;
/// The card moves to the top when the hero is lower in the window than the first share, and moves back when the hero is
/// higher than the second.
const LOW_HERO_SHARES: [f32; 2] = [0.7, 0.3];

pub(super) fn plugin(app: &mut App) {
    let spawn =
        |mut commands: Commands| _ = commands.spawn((Name::new("Latest find"), LatestPickup::default(), InScene));
    app.add_systems(Scene::Spawn(MODE), spawn).add_systems(Scene::React(MODE), note_pickups);
    app.add_systems(Scene::Hud(MODE), draw_card.after(draw_map));
}

/// What the card shows.
#[derive(Clone, Copy)]
struct Pickup {
    icon: Cel,
    title: &'static str,
    /// What the pickup does, with `{}` where the name of the button for `letter` goes.
    text: &'static str,
    letter: Option<char>,
}

/// The state of the card.
#[derive(Component, Default)]
struct LatestPickup {
    /// The pickup that is shown, with the tick at which its card leaves the screen.
    pickup: Option<(Pickup, u32)>,
    is_hero_low: bool,
}

fn note_pickups(session: Res<Session>, mut latest: Single<&mut LatestPickup>) {
    let world: &World = session.world();
    let found = world.events.iter().filter_map(|event| pickup_in(event.what)).last();
    latest.pickup = found
        .map(|pickup| (pickup, world.ticks() + SHOWN_TICKS))
        .or(latest.pickup.filter(|&(_, until)| world.ticks() < until));
}

fn draw_card(
    mut gui: ResMut<Gui>,
    (session, settings, camera, intent): (Res<Session>, Res<Settings>, Res<SceneCamera>, Res<Intent>),
    mut latest: Single<&mut LatestPickup>,
    mut hud_state: ResMut<HudState>,
) {
    hud_state.has_notice = latest.pickup.is_some() && hud::can_show_notice(&session) && !intent.is_halted;
    let Some((pickup, _)) = latest.pickup.filter(|_| hud_state.has_notice) else { return };
    latest.is_hero_low = camera.shares_at(session.played.place())[1] > LOW_HERO_SHARES[usize::from(latest.is_hero_low)];
    let control = session.info.controls.iter().find(|control| control.action.letter() == pickup.letter);
    let text = pickup.text.replace(
        "{}",
        &control
            .map(|control| control.hint(session.info.controls, gui.device, &settings, &gui.layout))
            .unwrap_or_default(),
    );
    let (text, window) = (Text::new(&text, 19.0).left(), gui.window());
    let centre = if latest.is_hero_low {
        window.center_top() + vec2(0.0, 120.0)
    } else {
        window.center_bottom() - vec2(0.0, 100.0)
    };
    let card = Rect::from_center_size(centre, vec2(gui.measure(text).x + 130.0, 88.0));
    gui.slab(card, 16.0, CREAM);
    gui.fill(Rect::from_center_size(card.left_center() + vec2(50.0, 0.0), vec2(68.0, 68.0)), 14.0, INK);
    gui.icon(card.left_center() + vec2(50.0, 0.0), 24.0 + 30.0 * pickup.icon.size_in_tiles()[1], pickup.icon);
    gui.text(card.left_center() + vec2(102.0, -17.0), Text::new(pickup.title, 27.0).left());
    gui.text(card.left_center() + vec2(102.0, 17.0), text);
}

fn pickup_in(what: Happening) -> Option<Pickup> {
    let power = match what {
        Happening::Found(power) => power,
        Happening::FoundHeart => {
            return Some(Pickup { icon: HEART, title: "A heart", text: "You can take one more hit.", letter: None });
        }
        _ => return None,
    };
    let descriptor = power.descriptor();
    Some(Pickup { icon: cels::power(power), title: descriptor.name, text: descriptor.tip, letter: descriptor.button })
}
