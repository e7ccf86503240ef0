//! Draws the mechanisms that move, and gives the icons of all mechanisms.

use std::f32::consts::FRAC_PI_2;

use levelsmith_core::collision::{Body, in_tiles};
use levelsmith_platformer::sim::mechanisms::TimedMechanism;
use levelsmith_platformer::sim::mechanisms::guardian::{Attack, Guardian, Phase};
use levelsmith_platformer::sim::mechanisms::lift::Lift;
use levelsmith_platformer::symbol::Tile;

use super::{cels, feet};
use crate::figure::{Figure, Layer};
use crate::sheet::Cel;

/// The row of the enemies' sheet that shows a crusher: calm, about to drop, and down.
const CRUSHER_ROW: u8 = 10;
const TREMBLE_TILES: f32 = 0.04;
const FLAME_TURNS_PER_TICK: f32 = 0.25;
/// The tick of its rest from which the tired guardian trembles, as a warning that the rest is nearly over.
const STIRRING_FROM_TICKS: u16 = 150;

/// Draws a timed mechanism as it is at the share `between` of the way from the tick before to this one.
pub fn draw_timed_mechanism(mechanism: &TimedMechanism, ticks: u32, between: f32, figures: &mut Vec<Figure>) {
    let earlier = ticks.saturating_sub(1);
    let glide = |before: Body, now: Body| {
        let ([x, y], [to_x, to_y]) = (feet(&before), feet(&now));
        [x + (to_x - x) * between, y + (to_y - y) * between]
    };
    match mechanism {
        TimedMechanism::Lift(lift) => draw_lift(lift, glide(lift.deck(earlier), lift.deck(ticks)), figures),
        TimedMechanism::FireBar(bar) => {
            figures.extend(bar.flames(earlier).zip(bar.flames(ticks)).map(|(before, now)| {
                let [x, y] = glide(before, now);
                let flame = Figure::centred(cels::FLAME, Layer::Actors, [x, y - in_tiles(now.height) / 2.0]);
                Figure { turn: (ticks % 1000) as f32 * FLAME_TURNS_PER_TICK, ..flame }
            }))
        }
        TimedMechanism::Crusher(crusher) => {
            let ([x, y], is_threatening) =
                (glide(crusher.head(earlier), crusher.head(ticks)), crusher.is_about_to_drop(ticks));
            let rods = (1..).map(|up| y - up as f32).take_while(|&foot| foot > crusher.home.row as f32);
            figures.extend(rods.map(|foot| Figure::standing(cels::ROD, Layer::Emerging, [x, foot])));
            let frame = if crusher.is_down(ticks) { 2 } else { u8::from(is_threatening) };
            let head = Figure::standing(cels::ENEMIES.cel(frame, CRUSHER_ROW), Layer::Actors, [x, y]);
            figures.push(head.moved([if is_threatening { tremble(ticks) } else { 0.0 }, 0.0]));
        }
    }
}

pub(super) fn tremble(ticks: u32) -> f32 {
    if ticks % 4 < 2 { TREMBLE_TILES } else { -TREMBLE_TILES }
}

fn draw_lift(lift: &Lift, [x, y]: [f32; 2], figures: &mut Vec<Figure>) {
    let (half_width, [left, top]) = (lift.width as f32 / 2.0, [lift.first.col, lift.first.row].map(|it| it as f32));
    let rail = |centre| Figure::centred(cels::TRACK, Layer::Markers, centre);
    figures.extend((0..lift.travel).map(|along| along as f32 + 0.5).map(|along| match lift.is_vertical {
        true => Figure { turn: FRAC_PI_2, ..rail([left + half_width, top + along]) },
        false => rail([left + half_width + along, top + 0.2]),
    }));
    for place in 0..lift.width {
        let part = super::terrain::edges_across(|cols| (0..lift.width).contains(&(place + cols)));
        figures.push(Figure::centred(cels::lift(part), Layer::Terrain, [x - half_width + place as f32 + 0.5, y + 0.5]));
    }
}

/// Draws the guardian. `attack` is the one that it is making, or is about to make.
pub fn guardian(guardian: &Guardian, attack: Attack, feet: [f32; 2]) -> Figure {
    let pose = match (guardian.phase, attack) {
        (Phase::Asleep, _) => 0,
        (Phase::Warning, _) => 1,
        (Phase::Attacking, Attack::Charge) => 2,
        (Phase::Attacking, Attack::Leap | Attack::Quake) => 3,
        (Phase::Attacking, Attack::Volley) => 4,
        (Phase::Tired, _) => 5,
        (Phase::Struck, _) => 6,
        (Phase::Beaten, _) => 7,
    };
    let is_stirring =
        guardian.phase == Phase::Warning || (guardian.phase == Phase::Tired && guardian.age > STIRRING_FROM_TICKS);
    let figure = Figure::standing(cels::guardian(pose), Layer::Actors, feet).facing(guardian.facing);
    figure.moved([if is_stirring { tremble(guardian.age.into()) } else { 0.0 }, 0.0])
}

/// The icon of a mechanism's tile, in the form of [`super::icons::of`]. It is empty for any other tile.
pub(super) fn icon(tile: Tile) -> Vec<(Cel, f32)> {
    match tile {
        Tile::Spring => vec![(cels::spring(false), 0.8)],
        Tile::Crumble => vec![(cels::CRUMBLE, 0.8)],
        Tile::Switch => vec![(cels::switch(false), 0.8)],
        Tile::SwitchBlock { is_blue, .. } => vec![(cels::switch_block(is_blue, true), 0.8)],
        Tile::Lift => vec![(cels::lift(3), 0.8)],
        Tile::Track => vec![(cels::TRACK, 0.8)],
        Tile::FireBar { is_clockwise: true } => vec![(cels::HUB, 0.8), (cels::FLAME, 0.9)],
        Tile::FireBar { .. } => vec![(cels::HUB, 0.8)],
        Tile::Crusher => vec![(cels::ENEMIES.cel(0, CRUSHER_ROW), 1.1)],
        Tile::Lava => vec![(cels::lava(0), 0.8)],
        Tile::Guardian => vec![(cels::guardian(0), 1.3)],
        Tile::Banner(attack) => vec![(cels::banner(attack), 0.85)],
        Tile::Gate => vec![(cels::GATE, 0.8)],
        _ => Vec::new(),
    }
}
