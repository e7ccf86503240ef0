//! Draws hazards and guardians. Both show what they are about to do.

use levelsmith_core::collision::in_tiles;
use levelsmith_metroidvania::cave::Cave;
use levelsmith_metroidvania::colours::STAGES;
use levelsmith_metroidvania::sim::guardian::{GuardianState, Move, Phase, WIND_UP_TICKS};
use levelsmith_metroidvania::sim::hazards::{FLAME_TILES, HazardKind, HazardState};

use super::{cels, foot_of};
use crate::figure::{Figure, Layer};

/// A vent splutters once this much of its wait has passed.
const SPLUTTER_PERCENT: u8 = 65;
const FLINCH_TINT: [f32; 4] = [1.0, 0.5, 0.5, 1.0];
/// How much of its region's colour a guardian takes.
const GUARDIAN_DYE: f32 = 0.55;
const SHIELD_SCALE: f32 = 1.7;

/// Draws a hazard, with the lower edge of its harmful part at this position.
pub fn draw_hazard(state: &HazardState, [x, y]: [f32; 2], seconds: f32, figures: &mut Vec<Figure>) {
    let (home, ripeness) = (foot_of(state.hazard.at), f32::from(state.warning) / 100.0);
    let middle = [x, y - in_tiles(state.body.height) / 2.0];
    match state.hazard.kind {
        HazardKind::Vent => {
            let flicker = 1.0 + 0.1 * (45.0 * seconds).sin();
            let height = match () {
                () if state.is_live => FLAME_TILES as f32,
                () if state.warning > SPLUTTER_PERCENT => 0.9 * flicker,
                () => 0.0,
            };
            let flame = Figure::centred(cels::FLAME, Layer::Emerging, [x, y - height / 2.0]);
            figures.extend((height > 0.0).then_some(Figure { scale: [flicker * height.min(1.2), height], ..flame }));
            figures.push(Figure::standing(cels::VENT, Layer::Terrain, home));
        }
        HazardKind::Drip => {
            figures.push(Figure::standing(cels::DRIPSTONE, Layer::Terrain, home));
            let size = if state.is_live { 1.0 } else { ripeness };
            figures.extend(
                (size > 0.0)
                    .then_some(Figure { scale: [size; 2], ..Figure::centred(cels::DROP, Layer::Actors, middle) }),
            );
        }
        HazardKind::Bobber | HazardKind::Slider | HazardKind::Orbiter => {
            figures.push(Figure { turn: 5.0 * seconds, ..Figure::centred(cels::BURR, Layer::Actors, middle) });
        }
    }
}

/// Draws a guardian with its feet at this position, together with its weapon and its shield.
pub fn draw_guardian(cave: &Cave, state: &GuardianState, [x, y]: [f32; 2], seconds: f32, figures: &mut Vec<Figure>) {
    let guardian = &cave.guardians[usize::from(state.id)];
    let strain = if state.phase == Phase::WindingUp { f32::from(state.ticks) / f32::from(WIND_UP_TICKS) } else { 0.0 };
    let pose = match state.phase {
        Phase::Resting => 2 * u8::from(!state.is_shielded()),
        Phase::WindingUp | Phase::Striking => 1,
    };
    let colour = STAGES[usize::from(cave.palette_at(guardian.at))];
    let dyed = colour.map(|channel| 1.0 - GUARDIAN_DYE * (1.0 - f32::from(channel) / 255.0));
    // Each move has its own wind-up: the guardian backs off, crouches, rears or swells.
    let (back, scale) = match state.pattern[0] {
        Move::Charge => (0.6 * strain, [1.0, 1.0]),
        Move::Leap => (0.0, [1.0 + 0.2 * strain, 1.0 - 0.3 * strain]),
        Move::Flight => (0.0, [1.0 - 0.15 * strain, 1.0 + 0.3 * strain]),
        Move::Volley | Move::Fan | Move::Missile => (0.0, [1.0 + 0.15 * strain; 2]),
    };
    let (cel, facing) =
        (cels::guardian(cave.archetypes[usize::from(guardian.archetypes[0])].movement, pose), f32::from(state.facing));
    let x = x - facing * back + 0.06 * strain * (70.0 * seconds).sin();
    let body = Figure::centred(cel, Layer::Actors, [x, y - scale[1] * cel.size_in_tiles()[1] / 2.0]);
    figures.push(
        Figure { scale, tint: if state.flinch_ticks > 0 { FLINCH_TINT } else { dyed }, ..body }.facing(state.facing),
    );
    let weapon = match state.pattern[0] {
        Move::Volley => Some((cels::CANNON, [1.1, 0.45])),
        Move::Fan => Some((cels::CANNON, [0.9, 1.5])),
        Move::Missile => Some((cels::POD, [-0.7, 2.1])),
        Move::Charge | Move::Leap | Move::Flight => None,
    };
    if let Some((cel, [ahead, up])) = weapon.filter(|_| state.phase != Phase::Resting) {
        figures.push(
            Figure { scale: [1.8; 2], ..Figure::centred(cel, Layer::Ghost, [x + facing * ahead, y - up]) }
                .facing(state.facing),
        );
    }
    if state.is_shielded() {
        let size = SHIELD_SCALE + 0.04 * (5.0 * seconds).sin();
        figures.push(Figure { scale: [size; 2], ..Figure::centred(cels::SHIELD, Layer::Ghost, [x, y - 1.2]) });
    }
}
