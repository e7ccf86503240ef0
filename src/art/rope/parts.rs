//! How each part looks, with marks that show what it will do.

use std::f32::consts::TAU;

use super::{Instant, cels, faint, placed};
use crate::art::figure::{Figure, Layer};
use crate::base::geometry::Vec2;
use crate::rope::World;
use crate::rope::puzzle::{Part, heading};
use crate::rope::sim::parts::{PUFF_RANGE, State, swivel};

pub(crate) const CORD_PIECE_TILES: f32 = 0.44;
const MOST_CORD_PIECES: f32 = 120.0;
const DOT_SPACING_TILES: f32 = 0.6;
const MOST_DOTS: f32 = 200.0;
const NOZZLE_TILES: f32 = 1.1;

/// A rope at rest between two points. It sags by as much as it is too long.
pub(crate) fn hanging(from: Vec2, to: Vec2, length: f32) -> Vec<Vec2> {
    let (pieces, span) = ((length / CORD_PIECE_TILES).ceil().clamp(2.0, MOST_CORD_PIECES), from.distance(to));
    let sag = ((length * length - span * span).max(0.0) * 3.0 / 16.0).sqrt();
    let point = |share: f32| from.lerp(to, share) + Vec2::Y * 4.0 * sag * share * (1.0 - share);
    (0..=pieces as u32).map(|piece| point(piece as f32 / pieces)).collect()
}

pub(crate) fn draw_cord(points: &[Vec2], opacity: f32, figures: &mut Vec<Figure>) {
    figures.extend(points.windows(2).map(|ends| {
        let piece = placed(cels::CORD, Layer::Markers, ends[0].midpoint(ends[1]), (ends[1] - ends[0]).to_angle());
        faint(Figure { scale: [ends[0].distance(ends[1]).max(0.1) / CORD_PIECE_TILES, 1.0], ..piece }, opacity)
    }));
}

fn draw_dots(length: f32, opacity: f32, at_share: impl Fn(f32) -> Vec2, figures: &mut Vec<Figure>) {
    let count = (length / DOT_SPACING_TILES).round().clamp(1.0, MOST_DOTS);
    figures.extend(
        (1..=count as u32)
            .map(|dot| faint(placed(cels::DOT, Layer::Props, at_share(dot as f32 / count), 0.0), opacity)),
    );
}

/// All but a rope's cord.
pub(super) fn draw(world: &World, index: usize, instant: &Instant, figures: &mut Vec<Figure>) {
    let (part, state) = (world.puzzle.parts[index], world.states[index]);
    let is_active = usize::from(instant.active_parts >> index & 1 == 1);
    let at = if matches!(state, State::Holding | State::Flying { .. }) { instant.sweet } else { part.at() };
    match (part, state) {
        (Part::Rope { .. }, _) => figures.push(placed(cels::PEG, Layer::Emerging, at, 0.0)),
        (Part::Winch { length, .. }, _) => {
            figures.push(placed(cels::WINCH, Layer::Emerging, at, 0.0));
            if state == State::Ready {
                draw_dots(
                    TAU * length,
                    0.7,
                    |share| at + Vec2::from_angle(TAU * share + 0.08 * instant.seconds) * length,
                    figures,
                );
            }
        }
        (Part::Cushion { angle, .. }, _) => {
            figures.push(placed(cels::CUSHION[is_active], Layer::Emerging, at, angle.to_radians()));
            for step in 0..5 {
                let distance = 1.5 + 1.3 * (step as f32 + (0.6 * instant.seconds).fract());
                let chevron = placed(cels::CHEVRON, Layer::Props, at + heading(angle) * distance, angle.to_radians());
                figures.push(faint(chevron, 0.85 * (1.0 - distance / PUFF_RANGE)));
            }
        }
        (Part::Bumper { angle, .. }, _) => {
            figures.push(placed(cels::BUMPER[is_active], Layer::Emerging, at, angle.to_radians()))
        }
        (_, State::Spent) => {}
        (Part::Bubble { .. }, _) => {
            let wobble = 0.035 * (4.0 * instant.seconds + index as f32).sin();
            figures.push(Figure {
                scale: [1.05 + wobble, 1.05 - wobble],
                ..placed(cels::BUBBLE, Layer::Effects, at, 0.0)
            });
        }
        (Part::Rocket { .. }, State::Flying { .. }) => {
            let (onward, flame) =
                (world.sweet.velocity.normalize_or(Vec2::X), cels::FLAMES[(instant.ticks / 3.0) as usize % 2]);
            figures.push(placed(flame, Layer::Wings, at - onward * NOZZLE_TILES, onward.to_angle()));
            figures.push(placed(cels::ROCKET, Layer::Actors, at, onward.to_angle()));
        }
        (Part::Rocket { angle, range, sweep, .. }, _) => {
            let (at, onward) = (part.at(), heading(angle + sweep * swivel(instant.ticks)));
            figures.extend((sweep != 0.0).then(|| faint(placed(cels::SWIVEL_RING, Layer::Props, at, 0.0), 0.8)));
            figures.push(placed(cels::ROCKET, Layer::Actors, at, onward.to_angle()));
            draw_dots(
                range,
                if state == State::Holding { 0.9 } else { 0.35 },
                |share| at + onward * range * share,
                figures,
            );
        }
    }
}
