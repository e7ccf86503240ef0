//! The tools that paint a platformer level, in two palettes.

use levelsmith_platformer::descriptor::MechanismPart;
use levelsmith_platformer::sim::mechanisms::MECHANISMS;
use levelsmith_platformer::symbol::{Species, Symbol};

pub(super) const PALETTES: [&str; 2] = ["Basics", "Works"];

const BOTH: [(&str, Symbol); 2] = [("Ground", Symbol::GROUND), ("Erase", Symbol::AIR)];
const TERRAIN: [(&str, Symbol); 9] = [
    ("Stone", Symbol::STONE),
    ("Ledge", Symbol::LEDGE),
    ("Brick", Symbol::BRICK),
    ("Coin", Symbol::COIN),
    ("Coin block", Symbol::COIN_BLOCK),
    ("Power-up block", Symbol::POWER_BLOCK),
    ("Pipe", Symbol::PIPE),
    ("Pipe with a plant", Symbol::PLANT_PIPE),
    ("Cannon", Symbol::CANNON),
];
const MARKERS: [(&str, Symbol); 3] =
    [("Start", Symbol::START), ("Checkpoint", Symbol::CHECKPOINT), ("Finish", Symbol::FINISH)];
const SECRETS: [(&str, Symbol); 4] = [
    ("Gem", Symbol::GEM),
    ("False wall", Symbol::FALSE_WALL),
    ("Hidden coin", Symbol::HIDDEN_COIN),
    ("Hidden life", Symbol::HIDDEN_LIFE),
];

fn mechanism_parts() -> impl Iterator<Item = &'static MechanismPart> {
    MECHANISMS.iter().flat_map(|mechanism| mechanism.parts)
}

/// The name and the symbol of each tool in a palette. Enemies and mechanisms come from their descriptors.
pub(super) fn paints(palette: usize) -> Vec<(&'static str, Symbol)> {
    let common = BOTH.into_iter();
    if palette == 0 {
        let enemies = Species::ALL.iter().map(|&species| (species.descriptor().name, Symbol::of(species, false)));
        common.chain(TERRAIN).chain(enemies).chain([("Winged walker", Symbol::WINGED_WALKER)]).chain(MARKERS).collect()
    } else {
        common.chain(SECRETS).chain(mechanism_parts().map(|part| (part.tool_name, part.symbol))).collect()
    }
}

/// The line of help for the tool that paints this symbol.
pub(super) fn help_for(symbol: Symbol) -> &'static str {
    let own = mechanism_parts().find(|part| part.symbol == symbol).and_then(|part| part.tool_help);
    own.unwrap_or("click a tile, or drag a box.")
}
