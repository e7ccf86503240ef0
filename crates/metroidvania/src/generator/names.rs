//! A name from the colour of a cave's first region and its first power-up.

use levelsmith_core::seed::{Dice, Rng};

use crate::cave::{Cave, PALETTES};
use crate::power::Power;

const MOODS: [[&str; 5]; PALETTES as usize] = [
    ["Verdigris", "Dripping", "Jade", "Lagoon", "Glimmer"],
    ["Amethyst", "Dusk", "Whisper", "Violet", "Moth"],
    ["Cinder", "Copper", "Smoulder", "Furnace", "Topaz"],
    ["Cobalt", "Frozen", "Moonlit", "Sapphire", "Hoarfrost"],
    ["Fern", "Lichen", "Firefly", "Tangled", "Toadstool"],
    ["Coral", "Quartz", "Blushing", "Garnet", "Spore"],
];

pub(super) fn name(cave: &Cave, rng: &mut Rng) -> String {
    let places = match cave.powerups.first().map(|spot| spot.power) {
        Some(Power::Fins) => ["Cisterns", "Sumps", "Springs", "Pools"],
        Some(Power::Pound) => ["Quarries", "Mines", "Faults", "Diggings"],
        Some(Power::Spring | Power::GreatSpring | Power::Claws) => ["Shafts", "Chimneys", "Wells", "Steeps"],
        Some(Power::Feather | Power::GreatFeather | Power::Wings | Power::Grapple) => {
            ["Hollows", "Roosts", "Chasms", "Galleries"]
        }
        Some(Power::Dash | Power::Roll) => ["Tunnels", "Seams", "Burrows", "Veins"],
        _ => ["Vaults", "Crypts", "Halls", "Cellars"],
    };
    format!("{} {}", rng.one_of(&MOODS[usize::from(cave.palette_at(cave.start))]), rng.one_of(&places))
}
