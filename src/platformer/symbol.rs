//! The characters that levels are written in, and what each means.

/// A character of the level alphabet. Synonyms stay apart, so a file survives a round trip unchanged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Symbol(u8);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tile {
    Air,
    Start,
    Checkpoint,
    Finish,
    Ground,
    Stone,
    UsedBlock,
    /// A jump-through platform.
    Ledge,
    /// Scenery under a ledge.
    Backdrop,
    Brick(Option<Prize>),
    ItemBlock(Prize),
    HiddenBlock(Prize),
    Coin,
    Pipe {
        plant: bool,
    },
    Cannon,
    Enemy {
        species: Species,
        winged: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Prize {
    Coin,
    PowerUp,
    Life,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Species {
    Walker,
    /// Shelled; walks off ledges.
    Snail,
    /// Shelled; turns at ledges.
    Armadillo,
    Spiky,
}

impl Symbol {
    pub const AIR: Self = Self(b'-');
    pub const START: Self = Self(b'M');
    /// Where an imported level starts whose default start is walled in. To other programs it is air.
    pub const OPEN_START: Self = Self(b'm');
    pub const CHECKPOINT: Self = Self(b'P');
    pub const FINISH: Self = Self(b'F');
    pub const GROUND: Self = Self(b'X');
    pub const STONE: Self = Self(b'#');
    pub const LEDGE: Self = Self(b'%');
    pub const BACKDROP: Self = Self(b'|');
    pub const BRICK: Self = Self(b'S');
    pub const COIN_BRICK: Self = Self(b'C');
    pub const LIFE_BRICK: Self = Self(b'L');
    pub const COIN_BLOCK: Self = Self(b'!');
    pub const POWER_BLOCK: Self = Self(b'@');
    pub const HIDDEN_LIFE: Self = Self(b'1');
    pub const HIDDEN_COIN: Self = Self(b'2');
    pub const COIN: Self = Self(b'o');
    pub const PIPE: Self = Self(b't');
    pub const PLANT_PIPE: Self = Self(b'T');
    /// An imported `T` that is one tile wide, to which the Mario AI Framework gives no plant.
    pub const BARE_PIPE: Self = Self(b'i');
    pub const CANNON: Self = Self(b'*');
    pub const WALKER: Self = Self(b'g');
    pub const WINGED_WALKER: Self = Self(b'G');
    pub const SNAIL: Self = Self(b'k');
    pub const WINGED_SNAIL: Self = Self(b'K');
    pub const ARMADILLO: Self = Self(b'r');
    pub const SPIKY: Self = Self(b'y');

    pub fn parse(character: char) -> Option<Self> {
        let byte = u8::try_from(character).ok()?;
        meaning(byte).map(|_| Self(byte))
    }

    pub fn character(self) -> char {
        char::from(self.0)
    }

    pub fn tile(self) -> Tile {
        meaning(self.0).unwrap_or(Tile::Air)
    }
}

fn meaning(byte: u8) -> Option<Tile> {
    let enemy = |species| Tile::Enemy { species, winged: byte.is_ascii_uppercase() };
    Some(match byte {
        b'-' | b'm' => Tile::Air,
        b'M' => Tile::Start,
        b'P' => Tile::Checkpoint,
        b'F' => Tile::Finish,
        b'X' => Tile::Ground,
        b'#' => Tile::Stone,
        b'D' => Tile::UsedBlock,
        b'%' => Tile::Ledge,
        b'|' => Tile::Backdrop,
        b'S' => Tile::Brick(None),
        b'C' => Tile::Brick(Some(Prize::Coin)),
        b'U' => Tile::Brick(Some(Prize::PowerUp)),
        b'L' => Tile::Brick(Some(Prize::Life)),
        b'?' | b'@' => Tile::ItemBlock(Prize::PowerUp),
        b'Q' | b'!' => Tile::ItemBlock(Prize::Coin),
        b'1' => Tile::HiddenBlock(Prize::Life),
        b'2' => Tile::HiddenBlock(Prize::Coin),
        b'o' => Tile::Coin,
        b't' | b'i' | b'<' | b'>' | b'[' | b']' => Tile::Pipe { plant: false },
        b'T' => Tile::Pipe { plant: true },
        b'*' | b'B' | b'b' => Tile::Cannon,
        b'E' => Tile::Enemy { species: Species::Walker, winged: false },
        b'g' | b'G' => enemy(Species::Walker),
        b'k' | b'K' => enemy(Species::Snail),
        b'r' | b'R' => enemy(Species::Armadillo),
        b'y' | b'Y' => enemy(Species::Spiky),
        _ => return None,
    })
}

impl Tile {
    pub fn is_solid(self) -> bool {
        matches!(
            self,
            Self::Ground
                | Self::Stone
                | Self::UsedBlock
                | Self::Brick(_)
                | Self::ItemBlock(_)
                | Self::Pipe { .. }
                | Self::Cannon
        )
    }

    pub fn is_floor(self) -> bool {
        self.is_solid() || self == Self::Ledge
    }

    pub fn prize(self) -> Option<Prize> {
        match self {
            Self::Coin => Some(Prize::Coin),
            Self::Brick(prize) => prize,
            Self::ItemBlock(prize) | Self::HiddenBlock(prize) => Some(prize),
            _ => None,
        }
    }
}
