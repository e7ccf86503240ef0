//! A drawing to stand for each symbol.

use super::cels::{self, ThemeSheets};
use crate::art::sheet::Cel;
use crate::platformer::sim::hero::Power;
use crate::platformer::symbol::{Prize, Symbol, Tile};
use crate::platformer::theme::Theme;

/// From the back to the front, each with its height as a share of the icon's.
pub(crate) fn of(symbol: Symbol) -> Vec<(Cel, f32)> {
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
            winged.then_some((cels::wing(0), 1.4)).into_iter().chain([(cels::creature(species, 0), 1.5)]).collect()
        }
        Tile::Start => vec![(cels::hero(Power::Small, 0), 1.5)],
        Tile::Checkpoint => vec![(cels::lamp(true), 1.3)],
        Tile::Finish => vec![(cels::arch(0), 0.95)],
        _ => Vec::new(),
    }
}
