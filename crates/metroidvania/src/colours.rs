//! The colours of sketches and maps.

use levelsmith_core::sketch::Rgba;

use super::power::Power;
use super::tile::{Lock, Tile};

pub(crate) const DARKNESS: Rgba = [0x1e, 0x17, 0x2e, 0xff];
/// The first six are the accents of the palettes.
pub const STAGES: [Rgba; 7] = [
    [0x3f, 0xd6, 0xc4, 0xff],
    [0xb0, 0x84, 0xf5, 0xff],
    [0xff, 0xa8, 0x4d, 0xff],
    [0x6c, 0xb4, 0xff, 0xff],
    [0xb4, 0xdc, 0x5a, 0xff],
    [0xff, 0x8e, 0xbc, 0xff],
    [0xe8, 0xdc, 0xa0, 0xff],
];

fn of_lock(lock: Lock) -> Rgba {
    match lock {
        Lock::Red => [0xff, 0x4a, 0x4a, 0xff],
        Lock::Gold => [0xff, 0xd2, 0x3c, 0xff],
        Lock::Blue => [0x3c, 0x8c, 0xff, 0xff],
        Lock::Veil => [0xa0, 0xf4, 0xff, 0xff],
        Lock::Crawl => [0xa8, 0x9c, 0xb8, 0xff],
        Lock::LeftBolt | Lock::RightBolt => [0xb0, 0x74, 0x3c, 0xff],
    }
}

/// For a tile that looks the same in every region.
pub fn of_tile(tile: Tile) -> Option<Rgba> {
    match tile {
        Tile::Air | Tile::Ledge | Tile::Spikes => None,
        Tile::Rock => Some(DARKNESS),
        Tile::Door(lock) => Some(of_lock(lock)),
        Tile::Ivy => Some([0x4c, 0xd9, 0x5a, 0xff]),
        Tile::Hook => Some([0xff, 0xb8, 0x3c, 0xff]),
        Tile::Water => Some([0x2c, 0x6c, 0xd8, 0xff]),
        Tile::Cracked => Some([0xe0, 0xc4, 0x90, 0xff]),
    }
}

pub(crate) fn of_power(power: Power) -> Rgba {
    power.lock().map_or([0x1f, 0xb0, 0x60, 0xff], of_lock)
}

pub fn shaded([red, green, blue, alpha]: Rgba, brightness: f32) -> Rgba {
    let [red, green, blue] = [red, green, blue].map(|channel| (f32::from(channel) * brightness) as u8);
    [red, green, blue, alpha]
}
