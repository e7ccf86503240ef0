//! Draws enemies. An enemy wears what it attacks with: a cannon, horns or a missile pod.

use levelsmith_metroidvania::cave::{Cave, Movement};
use levelsmith_metroidvania::sim::enemies::{Activity, EnemyState, WIND_UP_TICKS};

use super::cels;
use crate::figure::{Figure, Layer};

/// The speed of an enemy's animation, for each kind of movement.
const FRAMES_PER_SECOND: [f32; 3] = [1.6, 5.0, 7.0];
const FLINCH_TINT: [f32; 4] = [1.0, 0.45, 0.45, 0.7];

/// Draws an enemy with its feet at this position. It swells and shivers while it winds up.
pub fn draw(cave: &Cave, enemy: &EnemyState, [x, y]: [f32; 2], seconds: f32, figures: &mut Vec<Figure>) {
    let (archetype, seconds) = (cave.archetypes[usize::from(enemy.archetype)], seconds + 0.37 * f32::from(enemy.id));
    let strain = if matches!(enemy.activity, Activity::WindingUp(_)) {
        1.0 - f32::from(enemy.ticks_left) / f32::from(WIND_UP_TICKS)
    } else {
        0.0
    };
    let bob = if archetype.movement == Movement::Flies { 0.08 * (4.0 * seconds).sin() } else { 0.0 };
    let [x, y] = [x + 0.07 * strain * (70.0 * seconds).sin(), y + bob];
    let (facing, size) = (f32::from(enemy.facing), 1.0 + 0.22 * strain);
    let tint = if enemy.flinch_ticks > 0 { FLINCH_TINT } else { [1.0; 4] };
    let mut put = |cel, layer, [ahead, up]: [f32; 2]| {
        let centre = [x + facing * ahead * size, y - up * size];
        figures.push(Figure { scale: [size; 2], tint, ..Figure::centred(cel, layer, centre) }.facing(enemy.facing));
    };
    let frame = (seconds * FRAMES_PER_SECOND[archetype.movement as usize] % 2.0) as u8;
    put(cels::enemy(archetype.movement, enemy.archetype, frame), Layer::Actors, [0.0, 1.0]);
    for (cel, offset) in archetype.attacks().map(cels::weapon) {
        put(cel, Layer::Wings, offset);
    }
}
