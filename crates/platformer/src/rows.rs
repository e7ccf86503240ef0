//! Tiles as rows of text, the form that both RON and the outside formats use.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::symbol::Symbol;
use super::tilemap::Tilemap;

pub(crate) const MAX_COLUMNS: usize = 10_000;
pub(crate) const MAX_ROWS: usize = 64;
/// The character with which the VGLC and MarioGPT mark a route through the air. It is read as air.
pub(crate) const PATH_MARK: char = 'x';

/// One parsed row of a level.
#[derive(Debug, Deserialize)]
#[serde(try_from = "String")]
pub struct Row(pub Vec<Symbol>);

impl Row {
    /// Parses one row of symbols. An error holds the column, counted from 1, and the cause.
    pub fn parse(text: &str) -> Result<Self, (usize, String)> {
        let symbol = |(index, character): (usize, char)| match Symbol::parse(character) {
            _ if index == MAX_COLUMNS => Err((index + 1, format!("a level may have at most {MAX_COLUMNS} columns"))),
            Some(symbol) => Ok(symbol),
            None if character == PATH_MARK => Ok(Symbol::AIR),
            None => Err((index + 1, format!("{character:?} is not a tile symbol (air is '-')"))),
        };
        text.trim_end().chars().enumerate().map(symbol).collect::<Result<_, _>>().map(Self)
    }
}

impl TryFrom<String> for Row {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        Self::parse(&text).map_err(|(column, cause)| format!("tile {column} of this row: {cause}"))
    }
}

/// Joins rows into a tile map, and fills short rows up with air.
pub(crate) fn assemble(rows: &[Row]) -> Result<Tilemap, String> {
    let cols = rows.iter().map(|row| row.0.len()).max().unwrap_or(0);
    if rows.len() > MAX_ROWS {
        return Err(format!("a level may have at most {MAX_ROWS} rows, and this has more"));
    }
    if cols < 2 || rows.len() < 2 {
        return Err(format!("a level needs at least 2 rows and 2 columns, and this has {} and {cols}", rows.len()));
    }
    let symbol = |col: i32, row: i32| rows[row as usize].0.get(col as usize).copied().unwrap_or(Symbol::AIR);
    Ok(Tilemap::from_fn(cols as i32, rows.len() as i32, |at| symbol(at.col, at.row)))
}

impl Serialize for Tilemap {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.to_rows(|at| self[at].character()).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Tilemap {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let rows = Vec::<Row>::deserialize(deserializer)?;
        // In a file that someone edits, a row of another length is a slip that would shift everything after it.
        if let Some(odd) = rows.iter().position(|row| row.0.len() != rows[0].0.len()) {
            let (found, expected) = (rows[odd].0.len(), rows[0].0.len());
            return Err(de::Error::custom(format!("row {} has {found} tiles, but row 1 has {expected}", odd + 1)));
        }
        assemble(&rows).map_err(de::Error::custom)
    }
}

/// Builds a tile map from rows of symbols, for tests. Panics if a row is not valid.
pub fn tilemap(rows: &[&str]) -> Tilemap {
    assemble(&rows.iter().map(|row| Row::parse(row).unwrap()).collect::<Vec<_>>()).unwrap()
}
