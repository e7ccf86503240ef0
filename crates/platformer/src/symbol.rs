//! The characters that levels are written in, and what each means.

use super::descriptor::MechanismPart;
use super::rows::PATH_MARK;
pub use super::sim::actors::Species;
use super::sim::mechanisms::MECHANISMS;
pub use super::sim::mechanisms::guardian::Attack;

/// A character of the level alphabet. Synonyms stay apart, so a file survives a round trip unchanged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Symbol(u8);

/// What a cell of a level holds. Several symbols may stand for one tile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tile {
    Air,
    Start,
    Checkpoint,
    Finish,
    /// A finish that must be climbed to. A level that has one is a vertical level.
    Summit,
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
    Gem,
    Spring,
    Crumble,
    Switch,
    /// A block that every switch turns solid or open. Amber ones begin solid, and blue ones begin open.
    SwitchBlock {
        is_blue: bool,
        is_solid: bool,
    },
    Lift,
    Track,
    FireBar {
        is_clockwise: bool,
    },
    Crusher,
    Lava,
    /// Air that looks like ground.
    FalseWall,
    Guardian,
    /// A banner, which adds one attack to the guardian's pattern.
    Banner(Attack),
    /// A block that is solid until the guardian is beaten.
    Gate,
}

/// What a block gives when it is bumped, or what a loose coin gives when it is touched.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prize {
    Coin,
    PowerUp,
    Life,
}

/// The part of a mechanism that each byte stands for. Two parts with one symbol fail to compile.
static MECHANISM_PARTS: [Option<&MechanismPart>; 256] = {
    let (mut table, mut mechanism) = ([None; 256], 0);
    while mechanism < MECHANISMS.len() {
        let (parts, mut index) = (MECHANISMS[mechanism].parts, 0);
        while index < parts.len() {
            let byte = parts[index].symbol.0;
            assert!(table[byte as usize].is_none() && fixed_meaning(byte).is_none(), "a mechanism's symbol is taken");
            table[byte as usize] = Some(&parts[index]);
            index += 1;
        }
        mechanism += 1;
    }
    table
};

/// The tile that each byte stands for. A species whose symbol is already taken fails to compile.
static MEANINGS: [Option<Tile>; 256] = {
    let (mut meanings, mut index) = ([None; 256], 0);
    while index < meanings.len() {
        meanings[index] = match MECHANISM_PARTS[index] {
            Some(part) => Some(part.tile),
            None => fixed_meaning(index as u8),
        };
        index += 1;
    }
    index = 0;
    while index < 2 * Species::ALL.len() {
        let (species, winged) = (Species::ALL[index / 2], index % 2 == 1);
        if !winged || species.descriptor().winged_symbol.is_some() {
            let byte = Symbol::of(species, winged).0 as usize;
            assert!(meanings[byte].is_none() && byte != PATH_MARK as usize, "{}", species.symbol_clash_message());
            meanings[byte] = Some(Tile::Enemy { species, winged });
        }
        index += 1;
    }
    meanings
};

impl Symbol {
    pub const AIR: Self = Self(b'-');
    pub const START: Self = Self(b'M');
    /// The start of an imported level whose default start is walled in. Other programs read it as air.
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
    pub const WALKER: Self = Self::of(Species::Walker, false);
    pub const WINGED_WALKER: Self = Self::of(Species::Walker, true);
    pub const SNAIL: Self = Self::of(Species::Snail, false);
    pub const WINGED_SNAIL: Self = Self::of(Species::Snail, true);
    pub const ARMADILLO: Self = Self::of(Species::Armadillo, false);
    pub const SPIKY: Self = Self::of(Species::Spiky, false);
    pub const GEM: Self = Self(b'$');
    pub const FALSE_WALL: Self = Self(b'h');

    /// Makes the symbol of a mechanism's part. Each mechanism declares its own, beside its descriptor.
    pub(crate) const fn new(byte: u8) -> Self {
        Self(byte)
    }

    /// The symbol of an enemy. A species that has no winged form gets its plain symbol.
    pub const fn of(species: Species, winged: bool) -> Self {
        match species.descriptor().winged_symbol {
            Some(symbol) if winged => Self(symbol),
            _ => Self(species.descriptor().symbol),
        }
    }

    pub fn parse(character: char) -> Option<Self> {
        let byte = u8::try_from(character).ok()?;
        MEANINGS[usize::from(byte)].map(|_| Self(byte))
    }

    pub fn character(self) -> char {
        char::from(self.0)
    }

    /// The part of a mechanism that the symbol stands for, if it stands for one.
    pub(crate) fn mechanism_part(self) -> Option<&'static MechanismPart> {
        MECHANISM_PARTS[usize::from(self.0)]
    }

    pub fn tile(self) -> Tile {
        MEANINGS[usize::from(self.0)].unwrap_or(Tile::Air)
    }
}

/// The tile that a byte stands for, except for the symbols that descriptors give to enemies and mechanisms.
const fn fixed_meaning(byte: u8) -> Option<Tile> {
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
        b'$' => Tile::Gem,
        b'h' => Tile::FalseWall,
        _ => return None,
    })
}

impl Tile {
    /// Whether the tile stops a body from every side.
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
                | Self::Spring
                | Self::Crumble
                | Self::Switch
                | Self::SwitchBlock { is_solid: true, .. }
                | Self::FireBar { .. }
                | Self::Gate
        )
    }

    /// Whether the tile needs the code in `sim/mechanisms/`. Gems do, and a track without a lift does not.
    pub(crate) fn is_mechanism(self) -> bool {
        matches!(
            self,
            Self::Summit
                | Self::Gem
                | Self::Spring
                | Self::Crumble
                | Self::Switch
                | Self::SwitchBlock { .. }
                | Self::Lift
                | Self::FireBar { .. }
                | Self::Crusher
                | Self::Lava
                | Self::Guardian
                | Self::Banner(_)
                | Self::Gate
        )
    }

    /// Whether the tile is a mechanism that bears on the way to the finish, which is any but a gem.
    pub fn is_obstacle_mechanism(self) -> bool {
        self.is_mechanism() && self != Self::Gem
    }

    /// Whether the tile can be stood on.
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
