//! How a co-op world looks.

pub(crate) mod cels;
pub(crate) mod characters;
mod walls;

use self::characters::{Face, Pose};
use super::figure::{Figure, Layer, View};
use super::picture::Pictured;
use super::sheet::Cel;
use crate::base::geometry::{Block, Vec2, vec2};
use crate::base::mode_level::ModeLevel;
use crate::coop::World;
use crate::coop::room::{INTERIOR, ROOM_SIZE, Room, Who};

/// The room's pixels along a tile, the unit that all figures are placed in.
pub(crate) const TILE: f32 = 40.0;
const GLINT_EVERY_SECONDS: f32 = 2.6;
const GLINT_FRAMES_A_SECOND: f32 = 12.0;
const EMBLEM_SPACING: f32 = 32.0;

pub(crate) fn in_tiles(point: Vec2) -> [f32; 2] {
    (point / TILE).into()
}

/// A cel of solid colour, stretched over a block.
pub(crate) fn patch(cel: Cel, layer: Layer, block: &Block) -> Figure {
    let scale = (block.size() / TILE / Vec2::from(cel.size_in_tiles())).into();
    Figure { scale, ..Figure::centred(cel, layer, in_tiles(block.centre())) }
}

/// The paper and the walls.
pub(crate) fn draw_room(fingerprint: u32, figures: &mut Vec<Figure>) {
    let middle = in_tiles(ROOM_SIZE / 2.0);
    figures.push(Figure::centred(cels::paper(fingerprint), Layer::Sky, middle));
    figures.push(Figure::centred(cels::WALLS, Layer::Cliffs, middle));
}

/// Elevators, diamonds and tips. `lift_blocks` says where to draw each elevator.
pub(crate) fn draw_things(
    world: &World,
    lift_blocks: impl Iterator<Item = Block>,
    seconds: f32,
    figures: &mut Vec<Figure>,
) {
    let room = &world.layout.room;
    for (block, elevator) in lift_blocks.zip(&room.elevators) {
        draw_lift(&block, elevator.carries, world.diamonds_taken() < elevator.diamonds_needed, figures);
    }
    for (index, centre) in world.diamonds() {
        let phase = (seconds + index as f32 * 0.37).rem_euclid(GLINT_EVERY_SECONDS) * GLINT_FRAMES_A_SECOND;
        let frame = if seconds > 0.0 && phase < 4.0 { phase as u8 } else { 0 };
        figures.push(Figure::centred(cels::diamond(frame), Layer::Pickups, in_tiles(centre)));
    }
    let tips = room.tips.iter().map(|tip| Figure::centred(cels::TIP, Layer::Props, in_tiles(tip.at.into())));
    figures.extend(tips.map(|tip| Figure { tint: [1.0, 1.0, 1.0, 0.6], ..tip }));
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

impl Pictured for Room {
    fn extent(&self) -> [f32; 2] {
        in_tiles(ROOM_SIZE)
    }

    #[cfg(feature = "game")]
    fn highlight(&self) -> View {
        View { corner: [0.0; 2], size: self.extent() }
    }

    fn own_svg(&self) -> Option<String> {
        Some(walls::svg(self))
    }

    fn figures(&self, _: &View) -> Vec<Figure> {
        let (world, mut figures) = (self.start(), Vec::new());
        draw_room(self.fingerprint(), &mut figures);
        draw_things(&world, world.lifts.iter().map(|lift| lift.block), 0.0, &mut figures);
        let pose =
            Pose { face: Face::Content, gaze: vec2(0.0, -0.5), squash: Vec2::ONE, layer: Layer::Actors, opacity: 1.0 };
        if let Some(circle) = &world.circle {
            characters::draw_circle(circle.centre, circle.axis, circle.radius, &pose, &mut figures);
        }
        if let Some(rectangle) = &world.rectangle {
            characters::draw_rectangle(&rectangle.shape, &pose, &mut figures);
        }
        figures
    }

    fn tracers(world: &World) -> Vec<([f32; 2], [u8; 3])> {
        let circle = world.circle.map(|circle| (in_tiles(circle.centre), [0xff, 0xd2, 0x3f]));
        circle.into_iter().chain(world.rectangle.map(|it| (in_tiles(it.shape.centre), [0x5c, 0xcb, 0x6b]))).collect()
    }
}
