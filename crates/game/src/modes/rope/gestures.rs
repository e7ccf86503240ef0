//! Mouse and touch input. Clicks and swipes press the buttons of the parts that they hit, and the right button slows
//! time.

use bevy::prelude::*;
use levelsmith_core::geometry::Vec2;
use levelsmith_rope::World;

use levelsmith_ui::canvas::{Effects, SceneCamera};
use levelsmith_ui::input::{MousePath, UsesTouch};

use super::badges::{LivePart, live_parts};
use super::cord::Cord;
use super::{MODE, SLOW_MOTION, effects};
use crate::play::{Intent, Scene, Session};

const SLOW_MOTION_PACE: f32 = 1.0 / 3.0;
const CLICK_REACH_TILES: f32 = 1.6;
/// How near a peg a click must be to cut its rope. It is small, because a press near a peg more often starts a swipe.
const PEG_REACH_TILES: f32 = 0.5;
const RAIL_REACH_TILES: f32 = 0.9;
/// A button letter that no part has, so that it starts a waiting level and does nothing else.
const NUDGE: char = 'Z';

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Scene::Steer(MODE), (slow_time, click_and_swipe));
}

fn slow_time(mouse: Res<ButtonInput<MouseButton>>, mut intent: ResMut<Intent>) {
    if intent.holds(SLOW_MOTION) || mouse.pressed(MouseButton::Right) {
        intent.pace *= SLOW_MOTION_PACE;
    }
}

/// The nearest part that a click hits. A trolley is hit anywhere on its rail, and wins over the peg that rides on it.
fn clicked(world: &World, point: Vec2) -> Option<LivePart> {
    let distance = |part: &LivePart| match world.puzzle.parts[part.index] {
        rail if rail.is_rail() => (rail.gap_to(point) < RAIL_REACH_TILES).then_some(0.0),
        _ => Some(part.at.distance(point))
            .filter(|&tiles| tiles < if part.is_rope { PEG_REACH_TILES } else { CLICK_REACH_TILES })
            .map(|tiles| tiles + f32::EPSILON),
    };
    let near = live_parts(world).filter_map(|part| Some((distance(&part)?, part)));
    near.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, part)| part)
}

fn click_and_swipe(
    (session, mouse, path): (Res<Session>, Res<ButtonInput<MouseButton>>, Res<MousePath>),
    mut camera_and_effects: ParamSet<(Res<SceneCamera>, Effects)>,
    (mut cords, uses_touch): (Query<&mut Cord>, Res<UsesTouch>),
    (mut intent, mut is_dragging_trolley): (ResMut<Intent>, Local<bool>),
) {
    let [from, to] = [path.from, path.to].map(|shares| Vec2::from(camera_and_effects.p0().point_at(shares)));
    let is_down = mouse.pressed(MouseButton::Left) || mouse.just_released(MouseButton::Left);
    // A finger may land and cross a rope within one frame.
    let is_quick_swipe =
        uses_touch.is_active && mouse.just_pressed(MouseButton::Left) && from.distance(to) > PEG_REACH_TILES;
    *is_dragging_trolley &= !is_quick_swipe;
    let touched: Vec<LivePart> = if session.is_watching {
        return;
    } else if mouse.just_pressed(MouseButton::Left) && !is_quick_swipe {
        let (world, part) = (session.world::<World>(), clicked(session.world(), to));
        // A player who drags a trolley along does not mean to cut its rope.
        *is_dragging_trolley = part.as_ref().is_some_and(|part| {
            world.puzzle.parts[part.index].is_rail() && world.useful_parts().any(|it| it == part.index)
        });
        Vec::from_iter(part)
    } else if is_quick_swipe || (is_down && path.from != path.to && !*is_dragging_trolley) {
        effects::slash(from, to, &mut camera_and_effects.p1());
        cords.iter_mut().for_each(|mut cord| cord.swiped = cord.crossed_by(from, to).or(cord.swiped));
        live_parts(session.world())
            .filter(|part| cords.iter().any(|cord| cord.part == part.index && cord.swiped.is_some()))
            .collect()
    } else {
        return;
    };
    touched.into_iter().map(|part| part.letter).chain([NUDGE]).for_each(|letter| intent.tap(letter));
}
