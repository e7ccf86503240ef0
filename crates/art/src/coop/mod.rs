//! How a co-op world looks.

pub mod cels;
pub mod characters;
pub mod pieces;
mod walls;

use levelsmith_coop::World;
use levelsmith_coop::room::{Backdrop, ROOM_SIZE, Room};
use levelsmith_core::geometry::{Block, Vec2, vec2};
use levelsmith_core::mode_level::ModeLevel;

use self::characters::{CharacterPose, Face};
use self::pieces::PieceView;
use super::figure::{Figure, Layer, View};
use super::picture::Paintable;
use super::sheet::Cel;

/// The side of a tile, in the room's pixels. All figures are placed in tiles.
pub const TILE: f32 = 40.0;

/// Converts a point from the room's pixels to tiles.
pub fn in_tiles(point: Vec2) -> [f32; 2] {
    (point / TILE).into()
}

/// Returns a figure that stretches a cel of solid colour over a block.
pub(crate) fn patch(cel: Cel, layer: Layer, block: &Block) -> Figure {
    let scale = (block.size() / TILE / Vec2::from(cel.size_in_tiles())).into();
    Figure { scale, ..Figure::centred(cel, layer, in_tiles(block.centre())) }
}

/// Adds the figures that never change: the backdrop and the walls.
pub fn draw_room(room: &Room, figures: &mut Vec<Figure>) {
    let middle = in_tiles(ROOM_SIZE / 2.0);
    let backdrop = room.backdrop.unwrap_or(Backdrop::ALL[room.fingerprint() as usize % Backdrop::ALL.len()]);
    figures.push(Figure::centred(cels::paper(backdrop), Layer::Sky, middle));
    figures.push(Figure::centred(cels::WALLS, Layer::Cliffs, middle));
}

impl Paintable for Room {
    fn extent(&self) -> [f32; 2] {
        in_tiles(ROOM_SIZE)
    }

    fn highlight(&self) -> View {
        View { corner: [0.0; 2], size: self.extent() }
    }

    fn own_svg(&self) -> Option<String> {
        Some(walls::svg(self))
    }

    fn figures(&self, _: &View) -> Vec<Figure> {
        let (world, mut figures) = (self.start(), Vec::new());
        draw_room(self, &mut figures);
        PieceView::all_in(&world).for_each(|piece| piece.draw(Vec2::ZERO, 0.0, &mut figures));
        let pose = CharacterPose {
            face: Face::Content,
            gaze: vec2(0.0, -0.5),
            squash: Vec2::ONE,
            layer: Layer::Actors,
            opacity: 1.0,
        };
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
