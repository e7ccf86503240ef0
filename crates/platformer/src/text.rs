//! The text levels of the Mario AI Framework and the Video Game Level Corpus (VGLC).

use std::collections::{BTreeMap, BTreeSet};

use levelsmith_core::error::{Error, Result};
use levelsmith_core::files::is_blank_or_comment;
use levelsmith_core::grid::{Cell, cell};

use super::Course;
use super::hindrance::open_start;
use super::rows::{MAX_ROWS, Row, assemble};
use super::solver::suggest_checkpoint;
use super::symbol::{Prize, Species, Symbol, Tile};
use super::theme::Theme;
use super::tilemap::{PipeSide, Tilemap};

/// The program that a text level is written for. Reading accepts both dialects at once.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Dialect {
    #[default]
    MarioAi,
    Vglc,
}

/// Reads a text level. It gets a checkpoint if it has none and a quiet spot is found, and a new start if its default
/// one is walled in.
pub fn import(text: &str, warnings: &mut Vec<String>) -> Result<Course> {
    let lines = text.lines().enumerate().filter(|(_, line)| !is_blank_or_comment(line));
    let (numbers, rows): (Vec<usize>, Vec<Row>) = lines
        // One row too many is enough to refuse the level, and millions would fill the memory.
        .take(MAX_ROWS + 1)
        .map(|(index, line)| match Row::parse(line) {
            Ok(row) => Ok((index + 1, row)),
            Err((column, cause)) => Err(Error::invalid(cause).at(index + 1, column)),
        })
        .collect::<Result<_>>()?;
    let gap = numbers.windows(2).find(|pair| pair[1] > pair[0] + 1).map(|pair| {
        let line = pair[0] + 1;
        format!(
            "line {line} is blank or a comment, and the rows around it are read as one level; give each level a file"
        )
    });
    let with_gap = |cause: String| Error::invalid(gap.iter().fold(cause, |cause, gap| format!("{cause}; {gap}")));
    let mut tiles = assemble(&rows).map_err(with_gap)?;
    warnings.extend(gap);
    if let Some(short) = rows.iter().position(|row| row.0.len() < tiles.cols() as usize) {
        let (line, cols) = (numbers[short], tiles.cols());
        warnings.push(format!("rows with fewer than {cols} tiles, first on line {line}, were filled up with air"));
    }
    warnings.extend(own_symbols(&tiles, &numbers));
    for at in narrow_plants(&tiles) {
        tiles[at] = Symbol::BARE_PIPE;
    }
    if let Some(start) = open_start(&tiles) {
        tiles[start] = Symbol::OPEN_START;
        let (line, column) = (numbers[start.row as usize], start.col + 1);
        warnings.push(format!("the default start is walled in, so the level starts at line {line}, column {column}"));
    }
    if tiles.marker(Symbol::CHECKPOINT).is_none()
        && let Some(halfway) = suggest_checkpoint(&tiles)
    {
        tiles[halfway] = Symbol::CHECKPOINT;
    }
    Ok(Course::new(Theme::default(), tiles))
}

/// A warning about the symbols that only Levelsmith knows, if the level has any. Other programs read them as air, so
/// their author may have meant anything.
fn own_symbols(tiles: &Tilemap, line_numbers: &[usize]) -> Option<String> {
    let meaning = |symbol| match symbol {
        Symbol::CHECKPOINT => Some("the checkpoint"),
        Symbol::OPEN_START => Some("the start"),
        Symbol::BARE_PIPE => Some("pipes"),
        _ => substitute(symbol).and_then(|(_, what)| what.split(" (").next()),
    };
    let mut uses = BTreeMap::new();
    for (at, &symbol) in tiles.iter() {
        if let Some(meaning) = meaning(symbol) {
            uses.entry(symbol.character()).or_insert((meaning, at, 0)).2 += 1;
        }
    }
    let describe = |(character, (meaning, first, count)): (char, (&str, Cell, u32))| {
        let (line, column) = (line_numbers[first.row as usize], first.col + 1);
        format!("{character:?} for {meaning} ({count} in all, one at line {line}, column {column})")
    };
    let list = uses.into_iter().map(describe).collect::<Vec<_>>().join(", ");
    (!list.is_empty()).then(|| {
        format!("it uses symbols that only Levelsmith knows: {list}; if they are meant to mark a route, use 'x'")
    })
}

/// The plants in pipes that are one tile wide. The Mario AI Framework grows no plant in such a pipe.
fn narrow_plants(tiles: &Tilemap) -> Vec<Cell> {
    tiles.iter().map(|(at, _)| at).filter(|&at| tiles.has_plant_in_narrow_pipe(at)).collect()
}

/// Writes a level as text, and adds a warning about what that cannot hold.
pub fn export(course: &Course, dialect: Dialect, warnings: &mut Vec<String>) -> String {
    let substitutes = course.tiles.map(|&symbol| substitute(symbol));
    let tiles = &Tilemap::from_fn(substitutes.cols(), substitutes.rows(), |at| {
        substitutes[at].map_or(course.tiles[at], |(other, _)| other)
    });
    let mut lost = BTreeSet::from(["the theme"]);
    lost.extend(substitutes.iter().filter_map(|(_, found)| found.map(|(_, what)| what)));
    lost.extend(tiles.marker(Symbol::CHECKPOINT).map(|_| "the checkpoint"));
    lost.extend(narrow_plants(tiles).first().map(|_| "plants in pipes that are one tile wide"));
    let rows = match dialect {
        Dialect::MarioAi => tiles.to_rows(|at| match tiles[at] {
            Symbol::CHECKPOINT | Symbol::OPEN_START => '-',
            Symbol::BARE_PIPE => Symbol::PLANT_PIPE.character(),
            symbol => symbol.character(),
        }),
        Dialect::Vglc => {
            lost.extend(tiles.tiles().filter_map(|(_, tile)| lost_in_vglc(tile)));
            let is_narrow_pipe = |&(at, tile): &(Cell, Tile)| {
                matches!(tile, Tile::Pipe { .. }) && tiles.pipe_side(at) == PipeSide::Whole
            };
            lost.extend(tiles.tiles().find(is_narrow_pipe).map(|_| "pipes that are one tile wide (now ground)"));
            without_spare_sky(tiles, tiles.to_rows(|at| vglc_character(tiles, at)))
        }
    };
    warnings.push(format!("a text level cannot hold {}", Vec::from_iter(lost).join(", ")));
    rows.join("\n") + "\n"
}

/// The nearest symbol that other programs know for one that is ours alone, and a note of what is lost.
fn substitute(symbol: Symbol) -> Option<(Symbol, &'static str)> {
    match symbol.tile() {
        Tile::Gem => Some((Symbol::COIN, "gems (now coins)")),
        Tile::FalseWall => Some((Symbol::AIR, "false walls (now open)")),
        Tile::Enemy { species, winged } => {
            species.descriptor().exported_as.map(|(other, warning)| (Symbol::of(other, winged), warning))
        }
        _ => symbol.mechanism_part().map(|part| part.exported_as),
    }
}

/// Leaves off the empty rows above the 14 that a VGLC level has.
fn without_spare_sky(tiles: &Tilemap, mut rows: Vec<String>) -> Vec<String> {
    const VGLC_ROWS: i32 = 14;
    let is_empty = |&row: &i32| (0..tiles.cols()).all(|col| tiles[cell(col, row)] == Symbol::AIR);
    rows.split_off((0..tiles.rows() - VGLC_ROWS).take_while(is_empty).count())
}

fn vglc_character(tiles: &Tilemap, at: Cell) -> char {
    let own = tiles[at].character();
    match tiles.tile(at) {
        Tile::Pipe { .. } if "<>[]".contains(own) => own,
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
        _ => '-',
    }
}

/// Names what the VGLC's few symbols cannot say about a tile, if anything.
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
