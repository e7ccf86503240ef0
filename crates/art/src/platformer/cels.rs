//! Where each drawing lies on the platformer's sheets.

use levelsmith_platformer::sim::hero::Power;
use levelsmith_platformer::symbol::{Attack, Species};
use levelsmith_platformer::theme::Theme;

use super::enemies;
use crate::figure::Backdrop;
use crate::sheet::{Cel, Sheet};

const HERO: Sheet = Sheet::new("platformer/hero.svg", [2, 2]);
pub(super) const ENEMIES: Sheet = Sheet::new("platformer/enemies.svg", [2, 2]);
pub const ITEMS: Sheet = Sheet::new("platformer/items.svg", [1, 1]);
const BLOCKS: Sheet = Sheet::new("platformer/blocks.svg", [1, 1]);
const MARKERS: Sheet = Sheet::new("platformer/markers.svg", [3, 5]);

const GADGETS: Sheet = Sheet::new("platformer/gadgets.svg", [1, 1]);
const GUARDIAN: Sheet = Sheet::new("platformer/guardian.svg", [3, 3]);

pub const MISSING_GEM: Cel = GADGETS.cel(4, 0);
pub(super) const GATE: Cel = GADGETS.cel(7, 0);
pub(super) const CRUMBLE: Cel = GADGETS.cel(0, 1);
pub(super) const CRUMBLING: Cel = GADGETS.cel(1, 1);
pub(super) const CRUMBLED: Cel = GADGETS.cel(2, 1);
pub(super) const TRACK: Cel = GADGETS.cel(5, 2);
pub(super) const HUB: Cel = GADGETS.cel(6, 2);
pub(super) const FLAME: Cel = GADGETS.cel(7, 2);
pub(super) const DEEP_LAVA: Cel = GADGETS.cel(2, 3);
pub(super) const ROD: Cel = GADGETS.cel(3, 3);
pub(super) const CRACKS: Cel = GADGETS.cel(4, 3);
pub const CRUMB: Cel = GADGETS.cel(5, 3);
pub(crate) const EMBER: Cel = GADGETS.cel(6, 3);
pub(super) const WAVE: Cel = GADGETS.cel(7, 3);

pub(crate) const BATTERY: Cel = ITEMS.cel(4, 0);
pub(crate) const LANTERN: Cel = ITEMS.cel(5, 0);
pub const HEART: Cel = ITEMS.cel(6, 0);
pub(crate) const FIREBALL: Cel = ITEMS.cel(7, 0);

pub(super) const BRICK: Cel = BLOCKS.cel(0, 0);
pub(super) const ITEM_BLOCK: Cel = BLOCKS.cel(1, 0);
pub(super) const GLINTING_ITEM_BLOCK: Cel = BLOCKS.cel(2, 0);
pub(super) const USED_BLOCK: Cel = BLOCKS.cel(3, 0);
pub(super) const STONE: Cel = BLOCKS.cel(4, 0);
pub(crate) const CANNON_HEAD: Cel = BLOCKS.cel(3, 1);
pub(super) const CANNON_NECK: Cel = BLOCKS.cel(4, 1);
pub(super) const CANNON_POST: Cel = BLOCKS.cel(5, 1);
pub(super) const SIGNPOST: Cel = MARKERS.cel(4, 0);

/// The frame that shows an enemy as a shell, or squashed.
pub const CURLED_UP: u8 = 2;

// These are columns of the hero's sheet. Running takes four columns.
pub const RUNNING: u8 = 2;
pub const KNOCKED_OUT: u8 = 10;
pub const CHEERING: u8 = 11;

pub const fn hero(power: Power, pose: u8) -> Cel {
    HERO.cel(pose, power as u8)
}

/// One frame of an enemy.
pub const fn enemy(species: Species, frame: u8) -> Cel {
    ENEMIES.cel(frame, enemies::sheet_row(species))
}

pub(super) const fn guardian(pose: u8) -> Cel {
    GUARDIAN.cel(pose, 0)
}

pub(super) const fn banner(attack: Attack) -> Cel {
    GADGETS.cel(attack as u8, 4)
}

pub const fn gem(frame: u8) -> Cel {
    GADGETS.cel(frame % 4, 0)
}

pub(super) const fn spring(has_fired: bool) -> Cel {
    GADGETS.cel(5 + has_fired as u8, 0)
}

pub(super) const fn switch(is_blue: bool) -> Cel {
    GADGETS.cel(3 + is_blue as u8, 1)
}

pub(super) const fn switch_block(is_blue: bool, is_solid: bool) -> Cel {
    let place = 5 + 2 * is_blue as u8 + !is_solid as u8;
    GADGETS.cel(place % 8, 1 + place / 8)
}

/// One tile of a lift. `part` is 0 for its left end, 1 for its middle, 2 for its right end and 3 for the whole of a
/// short one.
pub(super) const fn lift(part: u8) -> Cel {
    GADGETS.cel(1 + part, 2)
}

pub(super) const fn lava(frame: u8) -> Cel {
    GADGETS.cel(frame % 2, 3)
}

pub const fn plant(frame: u8) -> Cel {
    ENEMIES.cel(frame, 4)
}

pub const fn shot(frame: u8) -> Cel {
    ENEMIES.cel(frame, 5)
}

pub(super) const fn wing(frame: u8) -> Cel {
    ENEMIES.cel(frame, 6)
}

pub const fn coin(frame: u8) -> Cel {
    ITEMS.cel(frame % 4, 0)
}

/// One tile of a pipe. `side` is 0 for the left half, 1 for the right and 2 for a narrow pipe.
pub(super) const fn pipe(side: u8, top: bool) -> Cel {
    BLOCKS.cel(side, if top { 1 } else { 2 })
}

pub(super) const fn lamp(lit: bool) -> Cel {
    MARKERS.cel(lit as u8, 0)
}

pub(super) const fn arch(frame: u8) -> Cel {
    MARKERS.cel(2 + frame, 0)
}

/// The sheets that differ from one theme to another.
pub(super) struct ThemeSheets {
    pub ground: Sheet,
    pub ledge: Sheet,
    pub decor: Sheet,
    pub backdrops: [Backdrop; 4],
}

impl ThemeSheets {
    pub fn of(theme: Theme) -> Self {
        macro_rules! sheets {
            ($folder:literal) => {
                Self {
                    ground: sheets!($folder, "ground", [1, 1]),
                    ledge: sheets!($folder, "ledge", [1, 1]),
                    decor: sheets!($folder, "decor", [3, 3]),
                    backdrops: [
                        Backdrop { sheet: sheets!($folder, "sky", [32, 16]), parallax: 0.04 },
                        Backdrop { sheet: sheets!($folder, "far", [32, 16]), parallax: 0.12 },
                        Backdrop { sheet: sheets!($folder, "mid", [32, 16]), parallax: 0.26 },
                        Backdrop { sheet: sheets!($folder, "near", [32, 16]), parallax: 0.48 },
                    ],
                }
            };
            ($folder:literal, $file:literal, $cell_tiles:expr) => {
                Sheet::new(concat!("platformer/", $folder, "/", $file, ".svg"), $cell_tiles)
            };
        }
        match theme {
            Theme::Meadow => sheets!("meadow"),
            Theme::Canyon => sheets!("canyon"),
            Theme::Snow => sheets!("snow"),
            Theme::Cavern => sheets!("cavern"),
            Theme::Heights => sheets!("heights"),
            Theme::Tower => sheets!("tower"),
            Theme::Fortress => sheets!("fortress"),
        }
    }
}
