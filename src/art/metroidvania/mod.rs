//! How a cave looks.

pub(crate) mod cels;
pub(crate) mod foes;
mod terrain;

use super::figure::{Figure, Layer, View};
use super::picture::Pictured;
use super::platformer::cels::{HEART, hero};
use super::platformer::feet;
use crate::base::grid::{Cell, cell};
use crate::base::mode_level::ModeLevel;
use crate::metroidvania::World;
use crate::metroidvania::cave::{Cave, room_of};
use crate::metroidvania::power::Power;
use crate::metroidvania::sim::foes::Foe;
use crate::metroidvania::tile::{ROOM_COLS, ROOM_ROWS};
use crate::platformer::sim::hero::Power as Outfit;

const TINT_OPACITY: f32 = 0.16;
/// Things this far outside the view may still reach into it.
const OVERHANG_TILES: f32 = 2.0;
const BOB_TILES: f32 = 0.12;

pub(crate) fn foot_of(at: Cell) -> [f32; 2] {
    [at.col as f32 + 0.5, at.row as f32 + 1.0]
}

/// All but the hero, the enemies that are awake, and the shots.
pub(crate) fn draw_scenery(world: &World, seconds: f32, view: &View, figures: &mut Vec<Figure>) {
    let cave = &*world.cave;
    cels::BACKDROPS.iter().for_each(|backdrop| backdrop.draw(view, figures));
    let [first, last] =
        [0.0, 1.0].map(|share| [0, 1].map(|axis| (view.corner[axis] + share * view.size[axis]).floor() as i32));
    let cells = |from: Cell, to: Cell| {
        (from.col..=to.col).flat_map(move |col| (from.row..=to.row).map(move |row| cell(col, row)))
    };
    let (first, last) = (cell(first[0], first[1]), cell(last[0], last[1]));
    for corner in cells(room_of(first), room_of(last)).map(|room| cell(room.col * ROOM_COLS, room.row * ROOM_ROWS)) {
        let scale = [ROOM_COLS as f32, ROOM_ROWS as f32];
        let centre = [corner.col as f32 + scale[0] / 2.0, corner.row as f32 + scale[1] / 2.0];
        let wash = Figure::centred(cels::ROCK.cel(cels::TINT, cave.palette_at(corner)), Layer::Cliffs, centre);
        figures.push(Figure { scale, tint: [1.0, 1.0, 1.0, TINT_OPACITY], ..wash });
    }
    cells(first, last).for_each(|at| terrain::draw(cave, at, world.hero.gear, seconds, figures));

    let mut things = Vec::new();
    draw_things(world, seconds, &mut things);
    let is_in_view = |figure: &Figure| {
        (0..2).all(|axis| {
            (-OVERHANG_TILES..view.size[axis] + OVERHANG_TILES).contains(&(figure.centre[axis] - view.corner[axis]))
        })
    };
    figures.extend(things.into_iter().filter(is_in_view));
}

fn draw_things(world: &World, seconds: f32, figures: &mut Vec<Figure>) {
    let cave = &*world.cave;
    let standing = |cel, at| Figure::standing(cel, Layer::Markers, foot_of(at));
    let floating = |cel, at| {
        Figure::centred(cel, Layer::Pickups, foot_of(at)).moved([0.0, BOB_TILES * (2.6 * seconds).sin() - 1.0])
    };
    figures.push(standing(cels::EXIT, cave.exit));
    figures.extend(cave.lanterns.iter().map(|&at| standing(cels::lantern(at == world.checkpoint), at)));
    for sign in &cave.signs {
        let board = standing(cels::SIGNBOARD, sign.at);
        figures.extend([board, Figure { cel: cels::power(sign.power), scale: [0.55; 2], ..board }.moved([0.0, 0.02])]);
    }
    for spot in world.powerups_left() {
        let size = if matches!(spot.power, Power::GreatSpring | Power::GreatFeather) { 1.2 } else { 1.0 };
        figures.push(Figure { scale: [size; 2], ..floating(cels::power(spot.power), spot.at) });
    }
    for at in world.hearts_left() {
        figures.extend([Figure { tint: [1.0, 0.5, 0.6, 0.4], ..floating(cels::GLOW, at) }, floating(HEART, at)]);
    }
    for foe in (0..cave.enemies.len()).filter(|&id| world.is_asleep(id)).map(|id| Foe::at_home(cave, id)) {
        foes::draw(cave, &foe, feet(&foe.body), seconds, figures);
    }
}

impl Pictured for Cave {
    fn extent(&self) -> [f32; 2] {
        [self.tiles.cols() as f32, self.tiles.rows() as f32]
    }

    #[cfg(feature = "game")]
    fn highlight(&self) -> View {
        const SIZE: [f32; 2] = [24.0, 14.0];
        let (focus, extent) = (self.powerups.last().map_or(self.start, |spot| spot.at), self.extent());
        let corner = [focus.col as f32 - SIZE[0] / 2.0, (room_of(focus).row * ROOM_ROWS - 1) as f32];
        View { corner: [0, 1].map(|axis| corner[axis].min(extent[axis] - SIZE[axis]).max(0.0)), size: SIZE }
    }

    fn figures(&self, view: &View) -> Vec<Figure> {
        let (world, mut figures) = (self.start(), Vec::new());
        draw_scenery(&world, 0.0, view, &mut figures);
        world.foes.iter().for_each(|foe| foes::draw(self, foe, feet(&foe.body), 0.0, &mut figures));
        figures.push(Figure::standing(hero(Outfit::Small, 0), Layer::Player, feet(&world.hero.body)));
        figures
    }

    fn tracers(world: &World) -> Vec<([f32; 2], [u8; 3])> {
        let [x, y] = feet(&world.hero.body);
        vec![([x, y - 0.4], [0xff, 0xf6, 0xe5])]
    }
}
