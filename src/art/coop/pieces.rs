//! How the pieces of a room look, apart from its obstacles, which `walls` draws as one picture.

use super::{cels, in_tiles, patch};
use crate::art::figure::{Figure, Layer};
use crate::base::geometry::{Block, Vec2};
use crate::coop::World;
use crate::coop::room::{INTERIOR, Who};

const GLINT_EVERY_SECONDS: f32 = 2.6;
const GLINT_FRAMES_A_SECOND: f32 = 12.0;
const EMBLEM_SPACING: f32 = 32.0;

/// One piece, as a tick leaves it. Each has its place among the room's pieces of its kind.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Shown {
    Elevator { index: usize, block: Block, carries: Who, is_locked: bool },
    Diamond { index: usize, centre: Vec2 },
    Tip { index: usize, at: Vec2 },
}

impl Shown {
    pub fn all_in(world: &World) -> impl Iterator<Item = Self> {
        let room = &world.layout.room;
        let elevators = world.lifts.iter().zip(&room.elevators).enumerate().map(|(index, (lift, elevator))| {
            let is_locked = world.diamonds_taken() < elevator.diamonds_needed;
            Self::Elevator { index, block: lift.block, carries: elevator.carries, is_locked }
        });
        let diamonds = world.diamonds().map(|(index, centre)| Self::Diamond { index, centre });
        elevators
            .chain(diamonds)
            .chain(room.tips.iter().enumerate().map(|(index, tip)| Self::Tip { index, at: tip.at.into() }))
    }

    /// What it is called, which one it is, and where it is.
    #[cfg_attr(not(feature = "game"), expect(dead_code))]
    pub fn identity(self) -> (&'static str, usize, Vec2) {
        match self {
            Self::Elevator { index, block, .. } => ("Elevator", index, block.min),
            Self::Diamond { index, centre } => ("Diamond", index, centre),
            Self::Tip { index, at } => ("Tip", index, at),
        }
    }

    /// `shift` moves a piece that is on its way to where it is between two ticks.
    pub fn draw(self, shift: Vec2, seconds: f32, figures: &mut Vec<Figure>) {
        match self {
            Self::Elevator { block, carries, is_locked, .. } => {
                draw_lift(&block.moved(shift), carries, is_locked, figures)
            }
            Self::Diamond { index, centre } => {
                let phase = (seconds + index as f32 * 0.37).rem_euclid(GLINT_EVERY_SECONDS) * GLINT_FRAMES_A_SECOND;
                let frame = if seconds > 0.0 && phase < 4.0 { phase as u8 } else { 0 };
                figures.push(Figure::centred(cels::diamond(frame), Layer::Pickups, in_tiles(centre)));
            }
            Self::Tip { at, .. } => figures
                .push(Figure { tint: [1.0, 1.0, 1.0, 0.6], ..Figure::centred(cels::TIP, Layer::Props, in_tiles(at)) }),
        }
    }
}

fn draw_lift(block: &Block, carries: Who, is_locked: bool, figures: &mut Vec<Figure>) {
    // The parts that have slid into the walls are out of sight.
    let inside = Block { min: block.min.max(INTERIOR.min), max: block.max.min(INTERIOR.max) };
    if inside.size().min_element() <= 0.0 {
        return;
    }
    figures.push(patch(cels::INK, Layer::Markers, &inside));
    let face = Block::around(inside.centre(), (inside.size() / 2.0 - 3.0).max(Vec2::ZERO));
    figures.push(patch(cels::lift_colour(carries), Layer::Markers, &face));
    let along = if block.size().x >= block.size().y { Vec2::X } else { Vec2::Y };
    let count = (block.size().dot(along) / EMBLEM_SPACING).clamp(1.0, 40.0) as u32;
    for index in 0..count {
        let at = block.centre() + along * EMBLEM_SPACING * (index as f32 - (count - 1) as f32 / 2.0);
        let cel = if is_locked && index == count / 2 { cels::PADLOCK } else { cels::lift_emblem(carries) };
        figures
            .extend((inside.offset_to(at) == Vec2::ZERO).then(|| Figure::centred(cel, Layer::Markers, in_tiles(at))));
    }
}
