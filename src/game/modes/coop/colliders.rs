//! The shapes that the simulation really uses, outlined over the art.

use crate::art::coop::cels::{CIRCLE, THINGS};
use crate::art::coop::{in_tiles, patch};
use crate::art::figure::{Figure, Layer};
use crate::base::geometry::{Block, Slab, vec2};
use crate::coop::World;
use crate::coop::room::{INTERIOR, diamond_shape};
use crate::coop::sim::circle::GROWN_RADIUS;

const HALF_LINE_PIXELS: f32 = 1.2;

pub(super) fn draw(world: &World, figures: &mut Vec<Figure>) {
    let obstacles = world.layout.room.obstacles.iter().map(|obstacle| obstacle.block());
    let blocks = obstacles.chain(world.lifts.iter().map(|lift| lift.block)).chain([INTERIOR]).map(Slab::from);
    let diamonds = world.diamonds().map(|(_, centre)| diamond_shape(centre, world.diamond_half_side()));
    for slab in blocks.chain(diamonds).chain(world.rectangle.map(|it| it.shape)) {
        let (wide, tall) = (vec2(slab.half.x, 0.0), vec2(0.0, slab.half.y));
        for (offset, half) in [(tall, wide), (-tall, wide), (wide, tall), (-wide, tall)] {
            let line = Block::around(slab.centre + slab.axis.rotate(offset), half + HALF_LINE_PIXELS);
            figures.push(Figure { turn: slab.axis.to_angle(), ..patch(THINGS.cel(3, 1), Layer::Effects, &line) });
        }
    }
    figures.extend(world.circle.map(|circle| Figure {
        scale: [circle.radius / GROWN_RADIUS; 2],
        ..Figure::centred(CIRCLE.cel(2, 0), Layer::Effects, in_tiles(circle.centre))
    }));
}
