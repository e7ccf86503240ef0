//! The colours of sketches and maps.

use levelsmith_core::sketch::Rgba;

use super::power::Power;
use super::tile::Tile;

pub(crate) const DARKNESS: Rgba = [0x1e, 0x17, 0x2e, 0xff];
/// The colour of each stage. The first six are also the accent colours of the palettes.
pub const STAGES: [Rgba; 7] = [
    [0x3f, 0xd6, 0xc4, 0xff],
    [0xb0, 0x84, 0xf5, 0xff],
    [0xff, 0xa8, 0x4d, 0xff],
    [0x6c, 0xb4, 0xff, 0xff],
    [0xb4, 0xdc, 0x5a, 0xff],
    [0xff, 0x8e, 0xbc, 0xff],
    [0xe8, 0xdc, 0xa0, 0xff],
];

/// A power-up's colour on sketches: that of the door that it opens, or else green.
pub(crate) fn of_power(power: Power) -> Rgba {
    power.lock().and_then(|lock| Tile::Door(lock).descriptor().colour).unwrap_or([0x1f, 0xb0, 0x60, 0xff])
}

/// Multiplies a colour's red, green and blue by `brightness`.
pub fn shaded([red, green, blue, alpha]: Rgba, brightness: f32) -> Rgba {
    let [red, green, blue] = [red, green, blue].map(|channel| (f32::from(channel) * brightness) as u8);
    [red, green, blue, alpha]
}
