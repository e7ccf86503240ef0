//! Auto-tiling: each cell's drawing, chosen by its neighbours.

use levelsmith_core::grid::{Cell, cell};
use levelsmith_core::simulation::Simulation;
use levelsmith_platformer::symbol::{Attack, Tile};
use levelsmith_platformer::tilemap::Tilemap;

use super::cels::{self, ThemeSheets};
use super::mechanisms::tremble;
use super::{SceneryState, feet, foot_of};
use crate::figure::{Figure, Layer};
use crate::sheet::{Cel, Sheet};

/// A cliff starts this far below the top of its ledge, clear of the rounded ends.
const CLIFF_DROP_TILES: f32 = 0.16;
const COIN_FRAMES_PER_SECOND: f32 = 7.0;
const LAVA_FRAMES_PER_SECOND: f32 = 2.5;
const GEM_BOB_TILES: f32 = 0.07;
const GEM_SCALE: f32 = 1.15;
const FALSE_WALL_FADES_TILES: f32 = 2.0;
const GLINT_EVERY_SECONDS: f32 = 2.2;

/// Draws the tile in one cell as it stands now.
pub(super) fn draw(state: &SceneryState, sheets: &ThemeSheets, at: Cell, figures: &mut Vec<Figure>) {
    let tiles = &state.world.layout().tiles;
    let place = |cel, layer| Figure::standing(cel, layer, foot_of(at));
    if has_cliff(tiles, at) {
        let cliff =
            place(sheets.ledge.cel(edges_across(|cols| has_cliff(tiles, at.offset(cols, 0))), 1), Layer::Cliffs);
        let cliff = Figure { tint: [1.0, 1.0, 1.0, cliff_opacity(tiles, at)], ..cliff };
        let is_top = !has_cliff(tiles, at.above()) && tiles.tile(at) == Tile::Ledge;
        figures.push(if is_top { cliff.moved([0.0, CLIFF_DROP_TILES]) } else { cliff });
    }
    // Coins turn and blocks glint in a wave that runs along the level.
    let local_seconds = state.seconds - at.col as f32 * 0.08;
    let glints = state.seconds > 0.0 && local_seconds.rem_euclid(GLINT_EVERY_SECONDS) < 0.15;
    let cel = match state.world.terrain.tile(at) {
        Tile::Ground => ground(tiles, sheets.ground, at),
        Tile::Ledge => sheets.ledge.cel(edges_across(|cols| tiles.tile(at.offset(cols, 0)) == Tile::Ledge), 0),
        Tile::Stone => cels::STONE,
        Tile::UsedBlock => cels::USED_BLOCK,
        Tile::Brick(_) => cels::BRICK,
        Tile::ItemBlock(_) if glints => cels::GLINTING_ITEM_BLOCK,
        Tile::ItemBlock(_) => cels::ITEM_BLOCK,
        Tile::Pipe { .. } => cels::pipe(tiles.pipe_side(at) as u8, tiles.is_pipe_top(at)),
        Tile::Cannon if tiles.is_cannon_head(at) => cels::CANNON_HEAD,
        Tile::Cannon if tiles.is_cannon_head(at.above()) => cels::CANNON_NECK,
        Tile::Cannon => cels::CANNON_POST,
        Tile::Spring => cels::spring((state.jolt)(at) > 0.0),
        Tile::Switch => cels::switch(state.world.mechanism_state.is_switched),
        Tile::SwitchBlock { is_blue, is_solid } => cels::switch_block(is_blue, is_solid),
        Tile::FireBar { .. } => cels::HUB,
        Tile::Gate => cels::GATE,
        Tile::Crumble if state.world.mechanism_state.cracks.iter().any(|crack| crack.at() == at) => {
            return figures.push(place(cels::CRUMBLING, Layer::Terrain).moved([tremble(state.world.ticks()), 0.0]));
        }
        Tile::Crumble => cels::CRUMBLE,
        Tile::Air if tiles.tile(at) == Tile::Crumble => cels::CRUMBLED,
        Tile::Lava if tiles.tile(at.above()) == Tile::Lava => {
            return figures.push(place(cels::DEEP_LAVA, Layer::Effects));
        }
        Tile::Lava => {
            return figures.push(place(cels::lava((state.seconds * LAVA_FRAMES_PER_SECOND) as u8), Layer::Effects));
        }
        Tile::FalseWall => return draw_false_wall(state, ground(tiles, sheets.ground, at), at, figures),
        Tile::Banner(attack) => return figures.push(banner(state, attack, at)),
        Tile::Gem => {
            let bob = GEM_BOB_TILES * (local_seconds * 3.0).sin();
            let gem = place(cels::gem((local_seconds.max(0.0) * COIN_FRAMES_PER_SECOND % 4.0) as u8), Layer::Pickups);
            return figures.push(Figure { scale: [GEM_SCALE; 2], ..gem.moved([0.0, bob]) });
        }
        Tile::Coin => {
            let frame = (local_seconds.max(0.0) * COIN_FRAMES_PER_SECOND) as u32 % 4;
            return figures.push(place(cels::coin(frame as u8), Layer::Pickups));
        }
        _ => return,
    };
    figures.push(place(cel, Layer::Terrain).moved([0.0, -(state.jolt)(at)]));
}

/// Draws a false wall, which fades round the hero.
fn draw_false_wall(state: &SceneryState, cel: Cel, at: Cell, figures: &mut Vec<Figure>) {
    let ([x, y], [hero_x, hero_y]) = (foot_of(at), feet(&state.world.hero.body));
    let opacity = (((x - hero_x).abs().max((y - hero_y).abs() - 1.0)) / FALSE_WALL_FADES_TILES).clamp(0.35, 1.0);
    for cel in [cel, cels::CRACKS] {
        figures.push(Figure { tint: [1.0, 1.0, 1.0, opacity], ..Figure::standing(cel, Layer::Terrain, [x, y]) });
    }
}

/// Draws a banner. The banner of the guardian's current attack stands out.
fn banner(state: &SceneryState, attack: Attack, at: Cell) -> Figure {
    let fight = state.world.mechanism_state.guardian.zip(state.world.layout().mechanisms.arena.as_ref());
    let is_due = fight.is_some_and(|(guardian, arena)| {
        guardian.is_fighting() && guardian.is_harmful() && arena.banners.get(usize::from(guardian.turn)) == Some(&at)
    });
    let (size, opacity) = if is_due { (1.8, 1.0) } else { (1.3, 0.7) };
    let banner = Figure::standing(cels::banner(attack), Layer::Markers, foot_of(at));
    Figure { scale: [size; 2], tint: [1.0, 1.0, 1.0, opacity], ..banner }
}

/// Whether a cell shows a cliff. A cliff goes on behind whatever stands in front of it, although the grid can hold only
/// one of the two.
fn has_cliff(tiles: &Tilemap, at: Cell) -> bool {
    let is_backdrop = |at| tiles.tile(at) == Tile::Backdrop;
    match tiles.tile(at) {
        Tile::Backdrop => true,
        Tile::Air | Tile::Ground => false,
        Tile::Ledge => is_backdrop(at.above()) || (tiles.tile(at.below()) != Tile::Air && has_cliff(tiles, at.below())),
        _ if is_backdrop(at.above()) => true,
        _ => {
            tiles.tile(at.above()) == Tile::Ledge
                && [at.below(), at.offset(-1, 0), at.offset(1, 0)].into_iter().any(is_backdrop)
        }
    }
}

/// The opacity of a cliff. Over a pit it fades toward the bottom, so that nobody takes it for ground.
fn cliff_opacity(tiles: &Tilemap, at: Cell) -> f32 {
    const FADING_ROWS: i32 = 4;
    let is_over_pit = (at.row..tiles.rows()).all(|row| tiles.tile(cell(at.col, row)) == Tile::Backdrop);
    if is_over_pit { ((tiles.rows() - at.row) as f32 / FADING_ROWS as f32).min(1.0) } else { 1.0 }
}

/// Which of a sheet's four columns or rows fits a tile: 0 if it is open before, 1 on neither side, 2 after, and 3 on
/// both.
pub(super) fn edges_across(joins: impl Fn(i32) -> bool) -> u8 {
    match (joins(-1), joins(1)) {
        (false, true) => 0,
        (true, true) => 1,
        (true, false) => 2,
        (false, false) => 3,
    }
}

fn ground(tiles: &Tilemap, sheet: Sheet, at: Cell) -> Cel {
    const VARIANTS_ROW: u8 = 4;
    // The ground runs on past the edges of the level.
    let is_ground = |at: Cell| {
        let row = at.row.clamp(0, tiles.rows() - 1);
        matches!(tiles.tile(cell(at.col.clamp(0, tiles.cols() - 1), row)), Tile::Ground | Tile::FalseWall)
    };
    let col = edges_across(|cols| is_ground(at.offset(cols, 0)));
    let row = edges_across(|rows| is_ground(at.offset(0, rows)));
    let scatter =
        ((at.col * 73 + at.row * 151) as u32).wrapping_mul(2_654_435_761).rotate_left(7).wrapping_mul(40_503) >> 27;
    if (col, row) == (1, 1) && scatter < 4 { sheet.cel(scatter as u8, VARIANTS_ROW) } else { sheet.cel(col, row) }
}
