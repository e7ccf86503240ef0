//! A cave's tiles, their descriptors, and their form in files as rows of text.

use levelsmith_core::grid::{Cell, Grid, GridTile, cell};
use levelsmith_core::sketch::Rgba;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::colours::DARKNESS;
use super::power::Power;
use super::sim::abilities::{claws, fins, grapple, pound, roll};

const MAX_SIDE_TILES: usize = 2000;
const MAX_TILES: usize = 250_000;
/// A room's width in tiles.
pub const ROOM_COLS: i32 = 20;
/// A room's height in tiles.
pub const ROOM_ROWS: i32 = 12;

/// What fills one cell of a cave.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tile {
    Air,
    Rock,
    /// A platform that can be jumped through from below, and dropped through.
    Ledge,
    Spikes,
    Door(Lock),
    /// A wall plant that claws hold on to.
    Ivy,
    /// A ring that the grapple pulls the hero to.
    Hook,
    /// Water, on which a hero without fins floats.
    Water,
    /// Rock, until the pound breaks it and leaves a ledge.
    Cracked,
}

/// A kind of door, by what opens it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Lock {
    Red,
    Gold,
    Blue,
    /// A curtain that only a dash gets through.
    Veil,
    /// A crawlway that only a roll gets through.
    Crawl,
    /// A door that opens for good, but only from the left.
    LeftBolt,
    /// A door that opens for good, but only from the right.
    RightBolt,
}

impl Lock {
    /// The doors that caves of templates draw from.
    pub(crate) const FIRST: [Self; 4] = [Self::Red, Self::Gold, Self::Blue, Self::Veil];

    /// The power-up that gets the hero through this door. A bolted door has none.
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

    /// Whether the door is bolted against a hero who goes this way, which is negative to the left.
    pub(crate) const fn is_bolted_against(self, way: i32) -> bool {
        matches!((self, way), (Self::LeftBolt, ..=0) | (Self::RightBolt, 0..))
    }
}

/// How a tile is written in files, offered in the workshop and shown on maps.
#[derive(Clone, Copy)]
pub struct TileDescriptor {
    /// The tile's character in level files.
    pub(crate) symbol: char,
    /// The name of the workshop's tool that paints the tile.
    pub name: &'static str,
    /// What the workshop says of that tool.
    pub help: &'static str,
    /// The tile's colour on maps and sketches. A tile without one takes a shade of its region's colour.
    pub colour: Option<Rgba>,
}

impl Tile {
    /// Every tile, in the order of the workshop's tools.
    pub const ALL: [Self; 15] = [
        Self::Rock,
        Self::Air,
        Self::Ledge,
        Self::Spikes,
        Self::Ivy,
        Self::Hook,
        Self::Water,
        Self::Cracked,
        Self::Door(Lock::Crawl),
        Self::Door(Lock::Veil),
        Self::Door(Lock::LeftBolt),
        Self::Door(Lock::RightBolt),
        Self::Door(Lock::Red),
        Self::Door(Lock::Gold),
        Self::Door(Lock::Blue),
    ];

    /// The tile's descriptor. One that belongs to an ability stands beside that ability's rules.
    #[inline]
    pub fn descriptor(self) -> TileDescriptor {
        const BOLT: Rgba = [0xb0, 0x74, 0x3c, 0xff];
        let plain = |symbol, name, help| TileDescriptor { symbol, name, help, colour: None };
        let coloured = |symbol, name, help, colour| TileDescriptor { symbol, name, help, colour: Some(colour) };
        match self {
            Self::Air => plain('-', "Dig", "drag a box."),
            Self::Rock => coloured('#', "Rock", "drag a box.", DARKNESS),
            Self::Ledge => plain('=', "Ledge", "it can be jumped and dropped through."),
            Self::Spikes => plain('^', "Spikes", "they cost a heart."),
            Self::Door(Lock::Red) => coloured('R', "Red door", "drag it upright.", [0xff, 0x4a, 0x4a, 0xff]),
            Self::Door(Lock::Gold) => coloured('G', "Gold door", "drag it upright.", [0xff, 0xd2, 0x3c, 0xff]),
            Self::Door(Lock::Blue) => coloured('B', "Blue door", "drag it upright.", [0x3c, 0x8c, 0xff, 0xff]),
            Self::Door(Lock::Veil) => coloured('V', "Veil", "only a dash gets through.", [0xa0, 0xf4, 0xff, 0xff]),
            Self::Door(Lock::LeftBolt) => {
                coloured('>', "Left bolt", "a door that opens from the left, for good.", BOLT)
            }
            Self::Door(Lock::RightBolt) => {
                coloured('<', "Right bolt", "a door that opens from the right, for good.", BOLT)
            }
            Self::Door(Lock::Crawl) => roll::CRAWLWAY,
            Self::Ivy => claws::IVY,
            Self::Hook => grapple::HOOK,
            Self::Water => fins::WATER,
            Self::Cracked => pound::CRACKED_ROCK,
        }
    }

    /// The tile that this character stands for in level files and templates.
    pub(crate) fn parse(symbol: char) -> Option<Self> {
        Self::ALL.into_iter().find(|tile| tile.symbol() == symbol)
    }

    #[inline]
    fn symbol(self) -> char {
        self.descriptor().symbol
    }

    /// Whether the hero can stand or float on top of this tile.
    pub fn is_floor(self) -> bool {
        matches!(self, Self::Rock | Self::Ledge | Self::Water | Self::Cracked)
    }

    /// Whether nothing in this tile stops or hurts a hero on the way up.
    pub fn is_clear(self) -> bool {
        matches!(self, Self::Air | Self::Ledge | Self::Ivy | Self::Hook)
    }
}

/// The cells of the box that has these two corners, column by column.
pub(crate) fn cells_between(a: Cell, b: Cell) -> impl Iterator<Item = Cell> {
    let rows = a.row.min(b.row)..=a.row.max(b.row);
    (a.col.min(b.col)..=a.col.max(b.col)).flat_map(move |col| rows.clone().map(move |row| cell(col, row)))
}

/// Writes tiles as rows of their symbols.
pub(crate) fn to_rows(tiles: &Grid<Tile>) -> Vec<String> {
    (0..tiles.rows()).map(|row| (0..tiles.cols()).map(|col| tiles[cell(col, row)].symbol()).collect()).collect()
}

/// One row of tiles, parsed from its symbols.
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
