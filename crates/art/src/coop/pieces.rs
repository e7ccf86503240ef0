//! How the pieces of a room look, apart from its obstacles, which `walls` draws as one picture.

use levelsmith_coop::World;
use levelsmith_coop::room::{INTERIOR, ROOM_SIZE, Who};
use levelsmith_core::geometry::{Block, Vec2};

use super::cels::{self, GatePart};
use super::{in_tiles, patch};
use crate::figure::{Figure, Layer};
use crate::sheet::Cel;

const GLINT_EVERY_SECONDS: f32 = 2.6;
const GLINT_FRAMES_PER_SECOND: f32 = 12.0;
// These lengths are in the room's pixels.
const EMBLEM_SPACING: f32 = 32.0;
const DOT_SPACING: f32 = 18.0;
const DIGIT_SPACING: f32 = 11.0;
const OUTLINE: f32 = 3.0;
const FAINT: f32 = 0.55;

/// What is needed to draw one piece after a tick. `index` counts among the room's pieces of the same kind.
#[derive(Clone, Copy, Debug)]
pub enum PieceView {
    /// The line along which an elevator or a gate moves.
    Track {
        index: usize,
        ends: [Vec2; 2],
    },
    Elevator {
        index: usize,
        block: Block,
        carries: Who,
        diamonds_missing: u32,
    },
    Gate {
        index: usize,
        block: Block,
        opening_way: Vec2,
    },
    Plate {
        index: usize,
        gate: usize,
        at: Vec2,
        wired_to: Vec2,
        is_down: bool,
    },
    Crate {
        index: usize,
        centre: Vec2,
    },
    Diamond {
        index: usize,
        centre: Vec2,
    },
    Tip {
        index: usize,
        at: Vec2,
    },
}

impl PieceView {
    /// Returns a view of every piece in the world, in the order of drawing.
    pub fn all_in(world: &World) -> impl Iterator<Item = Self> {
        let room = &world.layout.room;
        let elevators = world.elevators.iter().zip(&room.elevators).enumerate().map(|(index, (moving, elevator))| {
            let diamonds_missing = elevator.diamonds_needed.saturating_sub(world.diamonds_taken());
            Self::Elevator { index, block: moving.block, carries: elevator.carries, diamonds_missing }
        });
        let ends = room.elevators.iter().map(|it| it.ends()).chain(room.gates.iter().map(|it| it.ends()));
        let tracks = ends.enumerate().map(|(index, ends)| Self::Track { index, ends: ends.map(|end| end.centre()) });
        let gates = world.gates.iter().zip(&room.gates).enumerate().map(|(index, (moving, gate))| Self::Gate {
            index,
            block: moving.block,
            opening_way: (Vec2::from(gate.to) - Vec2::from(gate.from)).normalize_or(Vec2::NEG_Y),
        });
        let plates = room
            .gates
            .iter()
            .enumerate()
            .flat_map(|(index, gate)| gate.plates.iter().map(move |&at| (index, gate, at)));
        let plates = plates.enumerate().map(|(index, (gate, it, at))| Self::Plate {
            index,
            gate,
            at: at.into(),
            wired_to: it.ends()[0].centre(),
            is_down: world.is_pressed(at),
        });
        let crates =
            world.crates.iter().enumerate().map(|(index, it)| Self::Crate { index, centre: it.block.centre() });
        let diamonds = world.diamonds().map(|(index, centre)| Self::Diamond { index, centre });
        tracks
            .chain(elevators)
            .chain(gates)
            .chain(plates)
            .chain(crates)
            .chain(diamonds)
            .chain(room.tips.iter().enumerate().map(|(index, tip)| Self::Tip { index, at: tip.at.into() }))
    }

    /// Returns the name of the piece's kind, its index and its position.
    pub fn identity(self) -> (&'static str, usize, Vec2) {
        match self {
            Self::Elevator { index, block, .. } => ("Elevator", index, block.min),
            Self::Track { index, ends } => ("Track", index, ends[0]),
            Self::Gate { index, block, .. } => ("Gate", index, block.min),
            Self::Plate { index, at, .. } => ("Plate", index, at),
            Self::Crate { index, centre } => ("Crate", index, centre),
            Self::Diamond { index, centre } => ("Diamond", index, centre),
            Self::Tip { index, at } => ("Tip", index, at),
        }
    }

    /// Adds the piece's figures. `shift` offsets a moving piece to where it is between two ticks, and `seconds` drives
    /// the animation.
    pub fn draw(self, shift: Vec2, seconds: f32, figures: &mut Vec<Figure>) {
        match self {
            Self::Track { ends, .. } => draw_dots(ends, cels::TRACK_DOT, FAINT, figures),
            Self::Elevator { block, carries, diamonds_missing, .. } => {
                let block = block.moved(shift);
                draw_slab(&block, cels::lift_colour(carries), (cels::lift_emblem(carries), 0.0), figures);
                // The lock would hide all of a small door, so it is drawn above one.
                let is_small = block.size().max_element() < 3.0 * EMBLEM_SPACING;
                draw_lock(
                    block.centre() - Vec2::Y * if is_small { block.size().y / 2.0 + EMBLEM_SPACING / 2.0 } else { 0.0 },
                    diamonds_missing,
                    figures,
                );
            }
            Self::Gate { index, block, opening_way } => {
                draw_slab(
                    &block.moved(shift),
                    cels::of_gate(index, GatePart::Fill),
                    (cels::CHEVRON, opening_way.to_angle()),
                    figures,
                );
            }
            Self::Plate { gate, at, wired_to, is_down, .. } => {
                // The wire runs in the floor, and then straight up or down.
                let (start, dot) = (at + Vec2::Y * EMBLEM_SPACING / 2.0, cels::of_gate(gate, GatePart::WireDot));
                let corner = start.with_x(wired_to.x);
                for ends in [[start, corner], [corner, wired_to]] {
                    draw_dots(ends, dot, if is_down { 1.0 } else { FAINT }, figures);
                }
                let part = if is_down { GatePart::PressedPlate } else { GatePart::RaisedPlate };
                figures.push(Figure::centred(cels::of_gate(gate, part), Layer::Terrain, in_tiles(at)));
            }
            Self::Crate { centre, .. } => {
                figures.push(Figure::centred(cels::CRATE, Layer::Wings, in_tiles(centre + shift)))
            }
            Self::Diamond { index, centre } => {
                let phase = (seconds + index as f32 * 0.37).rem_euclid(GLINT_EVERY_SECONDS) * GLINT_FRAMES_PER_SECOND;
                let frame = if seconds > 0.0 && phase < 4.0 { phase as u8 } else { 0 };
                figures.push(Figure::centred(cels::diamond(frame), Layer::Pickups, in_tiles(centre)));
            }
            Self::Tip { at, .. } => figures
                .push(Figure { tint: [1.0, 1.0, 1.0, 0.6], ..Figure::centred(cels::TIP, Layer::Props, in_tiles(at)) }),
        }
    }
}

fn draw_dots([from, to]: [Vec2; 2], dot: Cel, opacity: f32, figures: &mut Vec<Figure>) {
    let gaps = (from.distance(to).min(ROOM_SIZE.x) / DOT_SPACING).round();
    let places = (1..=gaps as u32).map(|index| from.lerp(to, index as f32 / gaps));
    let in_sight = places.filter(|at| at.cmpgt(INTERIOR.min).all() && at.cmplt(ROOM_SIZE).all());
    figures.extend(
        in_sight
            .map(|at| Figure { tint: [1.0, 1.0, 1.0, opacity], ..Figure::centred(dot, Layer::Props, in_tiles(at)) }),
    );
}

/// Draws an outlined block with a row of emblems along it, each rotated by `turn` radians.
fn draw_slab(block: &Block, fill: Cel, (emblem, turn): (Cel, f32), figures: &mut Vec<Figure>) {
    // Whatever has slid into the walls is hidden, except for a moving that lies in the ground.
    let is_flat = block.size().x >= block.size().y;
    let bottom = INTERIOR.max.y + if is_flat && block.min.y < INTERIOR.max.y + OUTLINE { EMBLEM_SPACING } else { 0.0 };
    let inside = Block { min: block.min.max(INTERIOR.min), max: block.max.min(INTERIOR.max.with_y(bottom)) };
    if inside.size().min_element() <= 0.0 {
        return;
    }
    figures.push(patch(cels::INK, Layer::Markers, &inside));
    let within_outline = Block::around(inside.centre(), (inside.size() / 2.0 - OUTLINE).max(Vec2::ZERO));
    figures.push(patch(fill, Layer::Markers, &within_outline));
    let along = if is_flat { Vec2::X } else { Vec2::Y };
    let count = (block.size().dot(along) / EMBLEM_SPACING).clamp(1.0, 40.0) as u32;
    for index in 0..count {
        let at = block.centre() + along * EMBLEM_SPACING * (index as f32 - (count - 1) as f32 / 2.0);
        figures.extend(
            (inside.offset_to(at) == Vec2::ZERO)
                .then(|| Figure { turn, ..Figure::centred(emblem, Layer::Markers, in_tiles(at)) }),
        );
    }
}

fn draw_lock(at: Vec2, diamonds_missing: u32, figures: &mut Vec<Figure>) {
    if diamonds_missing == 0 {
        return;
    }
    let (at, digits) = (at.clamp(INTERIOR.min, INTERIOR.max), diamonds_missing.min(99).to_string());
    figures.push(Figure::centred(cels::LOCK, Layer::Terrain, in_tiles(at)));
    for (index, digit) in digits.bytes().enumerate() {
        let centre = at + Vec2::X * DIGIT_SPACING * (index as f32 - (digits.len() - 1) as f32 / 2.0);
        let scale = [if digits.len() > 1 { 0.8 } else { 1.0 }; 2];
        figures.push(Figure { scale, ..Figure::centred(cels::digit(digit - b'0'), Layer::Terrain, in_tiles(centre)) });
    }
}
