//! What a cave is built of, and its form as rows of text.

use levelsmith_core::grid::{Cell, Grid, GridTile, cell};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::power::Power;

const MAX_SIDE_TILES: usize = 2000;
const MAX_TILES: usize = 250_000;
pub const ROOM_COLS: i32 = 20;
pub const ROOM_ROWS: i32 = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tile {
    Air,
    Rock,
    /// It can be jumped through from below, and dropped through.
    Ledge,
    Spikes,
    Door(Lock),
    /// Claws hold on to it.
    Ivy,
    /// For the grapple.
    Hook,
    /// Without fins the hero floats on it.
    Water,
    /// Rock, until the pound breaks it and leaves a ledge.
    Cracked,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Lock {
    Red,
    Gold,
    Blue,
    /// Only a dash gets through.
    Veil,
    /// Only a roll gets through.
    Crawl,
    /// It opens for good, but only from that side.
    LeftBolt,
    RightBolt,
}

impl Lock {
    /// Those that caves of templates draw from.
    pub const FIRST: [Self; 4] = [Self::Red, Self::Gold, Self::Blue, Self::Veil];

    pub const fn opener(self) -> Option<Power> {
        match self {
            Self::Red => Some(Power::RedKey),
            Self::Gold => Some(Power::GoldKey),
            Self::Blue => Some(Power::BlueKey),
            Self::Veil => Some(Power::Dash),
            Self::Crawl => Some(Power::Roll),
            Self::LeftBolt | Self::RightBolt => None,
        }
    }

    /// Whether it bars one who goes this way, which is negative to the left.
    pub const fn is_bolted_against(self, way: i32) -> bool {
        matches!((self, way), (Self::LeftBolt, ..=0) | (Self::RightBolt, 0..))
    }
}

const SYMBOLS: [(char, Tile); 15] = [
    ('-', Tile::Air),
    ('#', Tile::Rock),
    ('=', Tile::Ledge),
    ('^', Tile::Spikes),
    ('R', Tile::Door(Lock::Red)),
    ('G', Tile::Door(Lock::Gold)),
    ('B', Tile::Door(Lock::Blue)),
    ('V', Tile::Door(Lock::Veil)),
    ('C', Tile::Door(Lock::Crawl)),
    ('>', Tile::Door(Lock::LeftBolt)),
    ('<', Tile::Door(Lock::RightBolt)),
    ('|', Tile::Ivy),
    ('o', Tile::Hook),
    ('~', Tile::Water),
    ('%', Tile::Cracked),
];

impl Tile {
    pub fn parse(symbol: char) -> Option<Self> {
        SYMBOLS.into_iter().find(|&(known, _)| known == symbol).map(|(_, tile)| tile)
    }

    fn symbol(self) -> char {
        SYMBOLS.into_iter().find(|&(_, tile)| tile == self).map_or('-', |(symbol, _)| symbol)
    }

    pub fn is_floor(self) -> bool {
        matches!(self, Self::Rock | Self::Ledge | Self::Water | Self::Cracked)
    }

    /// Nothing in it stops or hurts a hero on the way up.
    pub fn is_clear(self) -> bool {
        matches!(self, Self::Air | Self::Ledge | Self::Ivy | Self::Hook)
    }
}

/// The box that has these corners.
pub(crate) fn cells_between(a: Cell, b: Cell) -> impl Iterator<Item = Cell> {
    let rows = a.row.min(b.row)..=a.row.max(b.row);
    (a.col.min(b.col)..=a.col.max(b.col)).flat_map(move |col| rows.clone().map(move |row| cell(col, row)))
}

pub(crate) fn to_rows(tiles: &Grid<Tile>) -> Vec<String> {
    (0..tiles.rows()).map(|row| (0..tiles.cols()).map(|col| tiles[cell(col, row)].symbol()).collect()).collect()
}

#[derive(Deserialize)]
#[serde(try_from = "String")]
struct Row(Vec<Tile>);

impl TryFrom<String> for Row {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let tile = |(symbol, number): (char, usize)| match Tile::parse(symbol) {
            _ if number > MAX_SIDE_TILES => Err(format!("a cave may have at most {MAX_SIDE_TILES} columns")),
            Some(tile) => Ok(tile),
            None => Err(format!("tile {number} of this row: {symbol:?} is not one of - # = ^ R G B V C > < | o ~ %")),
        };
        text.trim_end().chars().zip(1..).map(tile).collect::<Result<_, _>>().map(Self)
    }
}

impl GridTile for Tile {
    const OUTSIDE: Self = Self::Rock;

    fn serialize_grid<S: Serializer>(grid: &Grid<Self>, serializer: S) -> Result<S::Ok, S::Error> {
        to_rows(grid).serialize(serializer)
    }

    fn deserialize_grid<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Grid<Self>, D::Error> {
        let rows = Vec::<Row>::deserialize(deserializer)?;
        let cols = rows.first().map_or(0, |row| row.0.len());
        if let Some(odd) = rows.iter().position(|row| row.0.len() != cols) {
            let found = rows[odd].0.len();
            return Err(de::Error::custom(format!("row {} has {found} tiles, but row 1 has {cols}", odd + 1)));
        }
        if cols < 2 || !(2..=MAX_SIDE_TILES).contains(&rows.len()) {
            let cause =
                format!("a cave has 2 to {MAX_SIDE_TILES} rows and columns, and this has {} and {cols}", rows.len());
            return Err(de::Error::custom(cause));
        }
        if cols * rows.len() > MAX_TILES {
            return Err(de::Error::custom(format!(
                "a cave may have at most {MAX_TILES} tiles, and this has {}",
                cols * rows.len()
            )));
        }
        Ok(Grid::from_fn(cols as i32, rows.len() as i32, |at| rows[at.row as usize].0[at.col as usize]))
    }
}
