//! The text levels of the Mario AI Framework and the Video Game Level Corpus (VGLC).

use std::collections::BTreeSet;

use super::Course;
use super::rows::{Row, assemble};
use super::solver::suggest_checkpoint;
use super::symbol::{Prize, Species, Symbol, Tile};
use super::theme::Theme;
use super::tilemap::{PipeSide, Tilemap};
use crate::base::error::{Error, Result};
use crate::base::files::is_blank_or_comment;
use crate::base::grid::{Cell, cell};

/// Which program a text level is written for. Reading takes both at once.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Dialect {
    #[default]
    MarioAi,
    Vglc,
}

pub(crate) fn import(text: &str, warnings: &mut Vec<String>) -> Result<Course> {
    let lines = text.lines().enumerate().filter(|(_, line)| !is_blank_or_comment(line));
    let (numbers, rows): (Vec<usize>, Vec<Row>) = lines
        .map(|(index, line)| match Row::parse(line) {
            Ok(row) => Ok((index + 1, row)),
            Err((column, cause)) => Err(Error::invalid(cause).at(index + 1, column)),
        })
        .collect::<Result<_>>()?;
    let mut tiles = assemble(&rows).map_err(Error::invalid)?;
    if let Some(short) = rows.iter().position(|row| row.0.len() < tiles.cols() as usize) {
        let (line, cols) = (numbers[short], tiles.cols());
        warnings.push(format!("rows with fewer than {cols} tiles, first on line {line}, were filled up with air"));
    }
    for (symbol, what) in [(Symbol::START, "starts"), (Symbol::FINISH, "finishes")] {
        let count = tiles.iter().filter(|&(_, &found)| found == symbol).count();
        if count > 1 {
            warnings.push(format!("there are {count} {what}; the last one counts"));
        }
    }
    if tiles.marker(Symbol::CHECKPOINT).is_none()
        && let Some(halfway) = suggest_checkpoint(&tiles)
    {
        tiles[halfway] = Symbol::CHECKPOINT;
    }
    Ok(Course { theme: Theme::default(), tiles })
}

pub(crate) fn export(course: &Course, dialect: Dialect, warnings: &mut Vec<String>) -> String {
    let tiles = &course.tiles;
    let mut lost = BTreeSet::from(["the theme"]);
    lost.extend(tiles.marker(Symbol::CHECKPOINT).map(|_| "the checkpoint"));
    let rows = match dialect {
        Dialect::MarioAi => tiles.to_rows(|at| match tiles[at] {
            Symbol::CHECKPOINT => '-',
            symbol => symbol.character(),
        }),
        Dialect::Vglc => {
            lost.extend(tiles.tiles().filter_map(|(_, tile)| lost_in_vglc(tile)));
            without_spare_sky(tiles, tiles.to_rows(|at| vglc_character(tiles, at)))
        }
    };
    warnings.push(format!("a text level cannot hold {}", Vec::from_iter(lost).join(", ")));
    rows.join("\n") + "\n"
}

/// VGLC levels have 14 rows, so empty ones above those are left off.
fn without_spare_sky(tiles: &Tilemap, mut rows: Vec<String>) -> Vec<String> {
    const VGLC_ROWS: i32 = 14;
    let is_empty = |&row: &i32| (0..tiles.cols()).all(|col| tiles[cell(col, row)] == Symbol::AIR);
    rows.split_off((0..tiles.rows() - VGLC_ROWS).take_while(is_empty).count())
}

fn vglc_character(tiles: &Tilemap, at: Cell) -> char {
    match tiles.tile(at) {
        Tile::Air | Tile::Start | Tile::Checkpoint | Tile::Finish | Tile::Backdrop | Tile::HiddenBlock(_) => '-',
        Tile::Ground | Tile::Stone | Tile::UsedBlock | Tile::Ledge => 'X',
        Tile::Brick(_) => 'S',
        Tile::ItemBlock(Prize::Coin) => 'Q',
        Tile::ItemBlock(_) => '?',
        Tile::Coin => 'o',
        Tile::Enemy { .. } => 'E',
        Tile::Cannon if tiles.is_cannon_head(at) => 'B',
        Tile::Cannon => 'b',
        Tile::Pipe { .. } => match (tiles.pipe_side(at), tiles.is_pipe_top(at)) {
            (PipeSide::Left, true) => '<',
            (PipeSide::Left, false) => '[',
            (PipeSide::Right, true) => '>',
            (PipeSide::Right, false) => ']',
            (PipeSide::Whole, _) => 'X',
        },
    }
}

fn lost_in_vglc(tile: Tile) -> Option<&'static str> {
    Some(match tile {
        Tile::Start | Tile::Finish => "the start and finish",
        Tile::Ledge | Tile::Backdrop => "jump-through platforms (now solid)",
        Tile::HiddenBlock(_) => "hidden blocks",
        Tile::Brick(Some(_)) => "prizes in bricks",
        Tile::Stone | Tile::UsedBlock => "stone (now ground)",
        Tile::Pipe { plant: true } => "plants",
        Tile::Enemy { species, winged } if winged || species != Species::Walker => "kinds of enemy (now all walkers)",
        _ => return None,
    })
}
