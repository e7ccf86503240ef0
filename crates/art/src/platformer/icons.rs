//! The workshop's icon for each symbol.

use levelsmith_platformer::sim::hero::Power;
use levelsmith_platformer::symbol::{Prize, Symbol, Tile};
use levelsmith_platformer::theme::Theme;
use levelsmith_platformer::tilemap::Tilemap;

use super::cels::{self, ThemeSheets};
use super::{columns_in, foot_of, mechanisms};
use crate::figure::{Figure, Layer, View};
use crate::sheet::Cel;

/// Draws the tiles that play does not show, but a designer must see: hidden blocks, tracks and false walls.
pub fn reveal(tiles: &Tilemap, view: &View, figures: &mut Vec<Figure>) {
    let cols = columns_in(view);
    for (at, tile) in tiles.tiles().filter(|(at, _)| cols.contains(&at.col)) {
        let cels = match tile {
            Tile::HiddenBlock(_) => of(tiles[at]),
            Tile::Track => vec![(cels::CRUMBLED, 0.5)],
            Tile::FalseWall => vec![(cels::CRUMBLED, 0.8)],
            _ => continue,
        };
        let figure = |(cel, size)| Figure { scale: [size; 2], ..Figure::standing(cel, Layer::Effects, foot_of(at)) };
        figures.extend(cels.into_iter().map(figure));
    }
}

/// The cels of a symbol's icon, from back to front, each with its height as a share of the icon's.
pub fn of(symbol: Symbol) -> Vec<(Cel, f32)> {
    let sheets = ThemeSheets::of(Theme::Meadow);
    match symbol.tile() {
        Tile::Ground => vec![(sheets.ground.cel(1, 0), 0.8)],
        Tile::Ledge => vec![(sheets.ledge.cel(3, 0), 0.9)],
        Tile::Stone => vec![(cels::STONE, 0.8)],
        Tile::Brick(_) => vec![(cels::BRICK, 0.8)],
        Tile::ItemBlock(Prize::PowerUp) => vec![(cels::ITEM_BLOCK, 0.8), (cels::BATTERY, 0.6)],
        Tile::ItemBlock(_) => vec![(cels::ITEM_BLOCK, 0.8)],
        Tile::Coin => vec![(cels::coin(0), 0.9)],
        Tile::Pipe { plant: false } => vec![(cels::pipe(2, true), 0.8)],
        Tile::Pipe { plant: true } => vec![(cels::plant(0), 1.1)],
        Tile::Cannon => vec![(cels::CANNON_HEAD, 0.8)],
        Tile::Enemy { species, winged } => {
            winged.then_some((cels::wing(0), 1.4)).into_iter().chain([(cels::enemy(species, 0), 1.5)]).collect()
        }
        Tile::Start => vec![(cels::hero(Power::Small, 0), 1.5)],
        Tile::Checkpoint => vec![(cels::lamp(true), 1.3)],
        Tile::Finish => vec![(cels::arch(0), 0.95)],
        Tile::Summit => vec![(ThemeSheets::of(Theme::Tower).ground.cel(3, 3), 0.8), (cels::arch(0), 0.95)],
        Tile::HiddenBlock(prize) => {
            vec![(cels::CRUMBLED, 0.8), (if prize == Prize::Life { cels::HEART } else { cels::coin(0) }, 0.5)]
        }
        Tile::Gem => vec![(cels::gem(0), 0.85)],
        Tile::FalseWall => vec![(sheets.ground.cel(1, 1), 0.8), (cels::CRACKS, 0.8)],
        tile => mechanisms::icon(tile),
    }
}
