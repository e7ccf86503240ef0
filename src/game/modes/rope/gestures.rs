//! The mouse in a puzzle: clicks and swipes become the buttons of what they touch, and the other button slows time.

use bevy::prelude::*;

use super::badges::{LivePart, live_parts};
use super::cord::Cord;
use super::{MODE, SLOW_MOTION, effects};
use crate::base::geometry::Vec2;
use crate::game::kit::canvas::{Effects, Lens};
use crate::game::kit::input::MousePath;
use crate::game::play::{Intent, Scene, Session};

const SLOW_MOTION_PACE: f32 = 1.0 / 3.0;
const CLICK_REACH_TILES: f32 = 1.6;
/// A press near a peg is more likely the start of a swipe than a wish to cut at once.
const PEG_REACH_TILES: f32 = 0.5;
/// No part has this letter, so it sets a waiting level going and does nothing else.
const NUDGE: char = 'Z';

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Scene::Steer(MODE), (slow_time, click_and_swipe));
}

fn slow_time(mouse: Res<ButtonInput<MouseButton>>, mut intent: ResMut<Intent>) {
    if intent.holds(SLOW_MOTION) || mouse.pressed(MouseButton::Right) {
        intent.pace = SLOW_MOTION_PACE;
    }
}

fn click_and_swipe(
    (session, mouse, path): (Res<Session>, Res<ButtonInput<MouseButton>>, Res<MousePath>),
    mut lens_and_effects: ParamSet<(Res<Lens>, Effects)>,
    mut cords: Query<&mut Cord>,
    mut intent: ResMut<Intent>,
) {
    let [from, to] = [path.from, path.to].map(|shares| Vec2::from(lens_and_effects.p0().point_at(shares)));
    let is_down = mouse.pressed(MouseButton::Left) || mouse.just_released(MouseButton::Left);
    let touched: Vec<LivePart> = if session.is_watching {
        return;
    } else if mouse.just_pressed(MouseButton::Left) {
        let is_near =
            |part: &LivePart| part.at.distance(to) < if part.is_rope { PEG_REACH_TILES } else { CLICK_REACH_TILES };
        Vec::from_iter(
            live_parts(session.world()).filter(is_near).min_by(|a, b| a.at.distance(to).total_cmp(&b.at.distance(to))),
        )
    } else if is_down && path.from != path.to {
        effects::slash(from, to, &mut lens_and_effects.p1());
        cords.iter_mut().for_each(|mut cord| cord.swiped = cord.crossed_by(from, to).or(cord.swiped));
        live_parts(session.world())
            .filter(|part| cords.iter().any(|cord| cord.part == part.index && cord.swiped.is_some()))
            .collect()
    } else {
        return;
    };
    touched.into_iter().map(|part| part.letter).chain([NUDGE]).for_each(|letter| intent.tap(letter));
}
