//! Names a cave after the region of its start and its first power-up.

use levelsmith_core::seed::{RandomDraws, Rng};

use crate::cave::{Cave, PALETTES};
use crate::power::Power;

const ADJECTIVES: [[&str; 5]; PALETTES as usize] = [
    ["Verdigris", "Dripping", "Jade", "Lagoon", "Glimmer"],
    ["Amethyst", "Dusk", "Whisper", "Violet", "Moth"],
    ["Cinder", "Copper", "Smoulder", "Furnace", "Topaz"],
    ["Cobalt", "Frozen", "Moonlit", "Sapphire", "Hoarfrost"],
    ["Fern", "Lichen", "Firefly", "Tangled", "Toadstool"],
    ["Coral", "Quartz", "Blushing", "Garnet", "Spore"],
];

pub(super) fn name(cave: &Cave, rng: &mut Rng) -> String {
    let nouns = cave.powerups.first().map_or(Power::RedKey, |spot| spot.power).descriptor().cave_nouns;
    format!("{} {}", rng.one_of(&ADJECTIVES[usize::from(cave.palette_at(cave.start))]), rng.one_of(&nouns))
}
