//! Where each drawing (cel) lies on the metroidvania's sprite sheets.

use levelsmith_metroidvania::cave::{Movement, PALETTES};
use levelsmith_metroidvania::power::Power;
use levelsmith_metroidvania::sim::enemies::Attack;
use levelsmith_metroidvania::tile::{Lock, ROOM_COLS, ROOM_ROWS, Tile};

use crate::figure::Backdrop;
use crate::sheet::{Cel, Sheet};

/// The sheet of rock, with a row for each palette. In the first 16 columns, a block's column is the sum of its exposed
/// sides: top 1, right 2, bottom 4 and left 8.
pub(super) const ROCK: Sheet = Sheet::new("metroidvania/rock.svg", [1, 1]);
/// The column of a ledge's middle on the rock sheet. Its left end and its right end follow.
pub(super) const LEDGE: u8 = 16;
pub(super) const FLOOR_DECOR: [u8; 4] = [19, 20, 21, 22];
pub(super) const HANGING_DECOR: [u8; 2] = [23, 24];
pub(super) const TINT: u8 = 25;
pub(super) const FOSSILS: [u8; 2] = [26, 27];

const TILES: Sheet = Sheet::new("metroidvania/tiles.svg", [1, 1]);
pub const THINGS: Sheet = Sheet::new("metroidvania/things.svg", [2, 2]);
const ENEMIES: Sheet = Sheet::new("metroidvania/enemies.svg", [2, 2]);

pub(super) const BACKDROPS: [Backdrop; 2] = [
    Backdrop { sheet: Sheet::new("metroidvania/far.svg", [32, 16]), parallax: 0.15 },
    Backdrop { sheet: Sheet::new("metroidvania/near.svg", [32, 16]), parallax: 0.4 },
];

/// The back wall of each palette. A wall covers one room, and lets the backdrops show through.
const WALLS: [&str; PALETTES as usize] = [
    "metroidvania/walls/dripping.svg",
    "metroidvania/walls/amethyst.svg",
    "metroidvania/walls/cinder.svg",
    "metroidvania/walls/frozen.svg",
    "metroidvania/walls/fern.svg",
    "metroidvania/walls/coral.svg",
];

pub(super) const SPIKES: Cel = TILES.cel(4, 0);
pub const SIGNBOARD: Cel = THINGS.cel(9, 0);
pub(super) const CANNON: Cel = THINGS.cel(3, 1);
const HORNS: Cel = THINGS.cel(4, 1);
pub(super) const POD: Cel = THINGS.cel(5, 1);
pub const EXIT: Cel = THINGS.cel(6, 1);
pub const GLOW: Cel = THINGS.cel(7, 1);

const GATES: Sheet = Sheet::new("metroidvania/gates.svg", [1, 1]);
const ABILITIES: Sheet = Sheet::new("metroidvania/abilities.svg", [2, 2]);
const GUARDIANS: Sheet = Sheet::new("metroidvania/guardians.svg", [4, 4]);
const MONUMENTS: Sheet = Sheet::new("metroidvania/monuments.svg", [6, 6]);

/// Ivy that grows on a wall to its right.
pub(super) const IVY: Cel = GATES.cel(0, 0);
pub(super) const HOOK: Cel = GATES.cel(1, 0);
pub(super) const DEEP_WATER: Cel = GATES.cel(2, 0);
pub(super) const WATER: Cel = GATES.cel(3, 0);
pub const CRACKED: Cel = GATES.cel(4, 0);
pub(super) const VENT: Cel = GATES.cel(7, 0);
pub const FLAME: Cel = GATES.cel(8, 0);
pub const DRIPSTONE: Cel = GATES.cel(9, 0);
pub(super) const DROP: Cel = GATES.cel(10, 0);
pub const BURR: Cel = GATES.cel(11, 0);
pub const CURLED_HERO: Cel = GATES.cel(12, 0);
pub const WARD: Cel = ABILITIES.cel(5, 0);
pub(super) const SHIELD: Cel = ABILITIES.cel(6, 0);

/// The cel of a door. A bolted door is drawn with its bolt on the left.
pub(super) const fn door(lock: Lock) -> Cel {
    match lock {
        Lock::Crawl => GATES.cel(5, 0),
        Lock::LeftBolt | Lock::RightBolt => GATES.cel(6, 0),
        _ => TILES.cel(lock as u8, 0),
    }
}

/// The icon of a power-up.
pub const fn power(power: Power) -> Cel {
    match (power as u8).checked_sub(Power::Claws as u8) {
        Some(col) => ABILITIES.cel(col, 0),
        None => THINGS.cel([0, 0, 1, 1, 2, 3, 4, 5, 6][power as usize], 0),
    }
}

/// The cel of a guardian in a pose: 0 is calm, 1 is winding up, and 2 is exposed.
pub const fn guardian(movement: Movement, pose: u8) -> Cel {
    GUARDIANS.cel(pose, movement as u8)
}

/// The back wall of a room in this palette.
pub(super) const fn wall(palette: u8) -> Cel {
    Sheet::new(WALLS[palette as usize], [ROOM_COLS as u8, ROOM_ROWS as u8]).cel(0, 0)
}

/// The monument of the region with this palette.
pub const fn monument(palette: u8) -> Cel {
    MONUMENTS.cel(palette, 0)
}

/// The icon of a tile, in the first palette. Air has none.
pub const fn tile(tile: Tile) -> Option<Cel> {
    Some(match tile {
        Tile::Air => return None,
        Tile::Rock => ROCK.cel(15, 0),
        Tile::Ledge => ROCK.cel(LEDGE, 0),
        Tile::Spikes => SPIKES,
        Tile::Door(lock) => door(lock),
        Tile::Ivy => IVY,
        Tile::Hook => HOOK,
        Tile::Water => WATER,
        Tile::Cracked => CRACKED,
    })
}

/// The weapon that an enemy with this attack wears, and how many tiles ahead of its feet and above them it sits.
pub(super) const fn weapon(attack: Attack) -> (Cel, [f32; 2]) {
    match attack {
        Attack::Turret => (CANNON, [0.42, 0.3]),
        Attack::Pounce => (HORNS, [0.05, 0.9]),
        Attack::Missile => (POD, [-0.3, 0.82]),
    }
}

pub const fn lantern(is_lit: bool) -> Cel {
    THINGS.cel(7 + is_lit as u8, 0)
}

/// One of the two animation frames of an enemy, in the colour of its archetype.
pub const fn enemy(movement: Movement, archetype: u8, frame: u8) -> Cel {
    ENEMIES.cel(2 * movement as u8 + frame % 2, archetype)
}
