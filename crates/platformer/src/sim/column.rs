//! One column of a level as bits, one for each row, so that a body's whole side is tested at once.

use std::sync::LazyLock;

use levelsmith_core::collision::Face;

use crate::rows::MAX_ROWS;
use crate::symbol::{Symbol, Tile};

/// A set of rows, with one bit for each. The lowest bit is the top row.
pub(crate) type Rows = u64;

const _: () = assert!(MAX_ROWS <= Rows::BITS as usize);

/// What a tile can be to a body that touches it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Wall,
    Floor,
    Ceiling,
    Coin,
}

impl From<Face> for Role {
    #[inline]
    fn from(face: Face) -> Self {
        match face {
            Face::Wall => Self::Wall,
            Face::Floor => Self::Floor,
            Face::Ceiling => Self::Ceiling,
        }
    }
}

/// One column of a level, as a set of rows for each [`Role`].
#[derive(Clone, Copy, Debug)]
pub(super) struct ColumnBits {
    /// The tiles that have each [`Role`] when the level begins.
    pub fresh: [Rows; 4],
    /// The tiles that gain or lose each [`Role`] when they are spent: taken, broken, emptied or switched.
    pub flips: [Rows; 4],
    /// The index of the word that holds this column's bits in the terrain's bitmap of spent tiles.
    pub word: u32,
    /// How far this column's bits are rotated in that word.
    pub rotation: u32,
}

/// What a coin or block turns into once it is taken, broken or emptied.
pub(crate) fn remains_of(tile: Tile) -> Option<Tile> {
    match tile {
        Tile::Coin | Tile::Gem | Tile::Brick(None) | Tile::Crumble | Tile::Gate => Some(Tile::Air),
        Tile::SwitchBlock { is_blue, is_solid } => Some(Tile::SwitchBlock { is_blue, is_solid: !is_solid }),
        _ => tile.prize().map(|_| Tile::UsedBlock),
    }
}

/// Eight facts about each symbol, as the lowest bits of eight bytes.
///
/// Shifted by their rows and joined, the entries give all eight facts for eight rows in one go. That matters because
/// evolution reads millions of levels.
static FACTS: LazyLock<[u64; 256]> = LazyLock::new(|| {
    std::array::from_fn(|byte| {
        let tile = Symbol::parse(char::from(byte as u8)).map_or(Tile::Air, Symbol::tile);
        let is_hidden = matches!(tile, Tile::HiddenBlock(_));
        let is_marker = matches!(tile, Tile::Start | Tile::Checkpoint | Tile::Finish) || tile.is_mechanism();
        let may_spawn = matches!(tile, Tile::Enemy { .. } | Tile::Cannon | Tile::Pipe { plant: true });
        let facts = [
            tile.is_solid(),
            tile == Tile::Ledge,
            is_hidden,
            matches!(tile, Tile::Coin | Tile::Gem),
            matches!(tile, Tile::Brick(None) | Tile::Crumble | Tile::Gate | Tile::SwitchBlock { .. }),
            remains_of(tile).is_some(),
            is_marker,
            may_spawn,
        ];
        u64::from_le_bytes(facts.map(u8::from))
    })
});

/// Turns a level's columns into bits, from left to right.
#[derive(Default)]
pub(super) struct Reader {
    bits_taken: u32,
}

/// What [`Reader::read`] finds in one column.
pub(super) struct Reading {
    pub column: ColumnBits,
    /// The rows that hold a start, a checkpoint, a finish or a mechanism.
    pub markers: Rows,
    pub possible_spawns: Rows,
}

impl Reader {
    #[inline]
    pub fn read(&mut self, symbols: &[Symbol]) -> Reading {
        let (table, mut facts) = (&*FACTS, [0; 8]);
        let mut add = |top: usize, symbols: &[Symbol]| {
            let of = |symbol: &Symbol| table[symbol.character() as usize];
            let bytes = symbols.iter().enumerate().fold(0, |all, (row, symbol)| all | of(symbol) << row).to_le_bytes();
            facts = std::array::from_fn(|fact| facts[fact] | Rows::from(bytes[fact]) << top);
        };
        let (eights, rest) = symbols.as_chunks::<8>();
        eights.iter().enumerate().for_each(|(index, eight)| add(8 * index, eight));
        if !rest.is_empty() {
            add(8 * eights.len(), rest);
        }
        let [solid, ledges, hidden, coins, breakable, spendable, markers, possible_spawns] = facts;
        let (word, rotation) = self.make_room_for(spendable);
        let column = ColumnBits {
            fresh: [solid, solid | ledges, solid | hidden, coins],
            flips: [breakable | hidden, breakable | hidden, breakable, coins],
            word,
            rotation,
        };
        Reading { column, markers, possible_spawns }
    }

    /// Reserves bits for a column's spendable tiles, and returns their word and rotation. Columns are packed side by
    /// side, because every clone of a world copies the bitmap.
    #[inline]
    fn make_room_for(&mut self, spendable: Rows) -> (u32, u32) {
        let first = spendable.trailing_zeros();
        let span = (Rows::BITS - spendable.leading_zeros()).saturating_sub(first);
        if self.bits_taken % Rows::BITS + span > Rows::BITS {
            self.bits_taken = self.bits_taken.next_multiple_of(Rows::BITS);
        }
        let place = (self.bits_taken / Rows::BITS, self.bits_taken.wrapping_sub(first) % Rows::BITS);
        self.bits_taken += span;
        place
    }

    /// How many words of spent bits the columns so far need.
    pub fn words(&self) -> usize {
        (self.bits_taken / Rows::BITS + 1) as usize
    }
}
