//! Draws the cord between a peg and the sweet.

use levelsmith_core::geometry::Vec2;
use levelsmith_rope::puzzle::Part;

use super::{cels, faint, placed};
use crate::figure::{Figure, Layer};

const PIECE_TILES: f32 = 0.44;
const MAX_PIECES: f32 = 120.0;
/// However far an elastic is stretched, it keeps this share of its thickness.
const THINNEST: f32 = 0.55;

/// What a cord is made of, which decides how it is drawn.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CordMaterial {
    Hemp,
    Rubber,
}

impl CordMaterial {
    pub fn of(part: Part) -> Self {
        if part.properties().stretches { Self::Rubber } else { Self::Hemp }
    }
}

/// The points of a rope that hangs at rest between two ends. The more slack it has, the more it sags.
pub fn hanging(from: Vec2, to: Vec2, length: f32) -> Vec<Vec2> {
    let (pieces, span) = ((length / PIECE_TILES).ceil().clamp(2.0, MAX_PIECES), from.distance(to));
    let sag = ((length * length - span * span).max(0.0) * 3.0 / 16.0).sqrt();
    let point = |share: f32| from.lerp(to, share) + Vec2::Y * 4.0 * sag * share * (1.0 - share);
    (0..=pieces as u32).map(|piece| point(piece as f32 / pieces)).collect()
}

/// Draws a cord through the points.
pub fn draw(material: CordMaterial, points: &[Vec2], opacity: f32, figures: &mut Vec<Figure>) {
    figures.extend(points.windows(2).map(|ends| {
        let stretch = ends[0].distance(ends[1]).max(0.1) / PIECE_TILES;
        let (cel, thickness) = match material {
            CordMaterial::Hemp => (cels::CORD, 1.0),
            CordMaterial::Rubber => (cels::ELASTIC_CORD, (1.3 / stretch.sqrt()).clamp(THINNEST, 1.3)),
        };
        let piece = placed(cel, Layer::Markers, ends[0].midpoint(ends[1]), (ends[1] - ends[0]).to_angle());
        faint(Figure { scale: [stretch, thickness], ..piece }, opacity)
    }));
}
