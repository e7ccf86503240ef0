//! What can be painted into a platformer level, in two sets.

use levelsmith_platformer::symbol::{Attack, Species, Symbol, Tile};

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
const MECHANISMS: [(&str, Symbol); 22] = [
    ("Gem", Symbol::GEM),
    ("False wall", Symbol::FALSE_WALL),
    ("Hidden coin", Symbol::HIDDEN_COIN),
    ("Hidden life", Symbol::HIDDEN_LIFE),
    ("Spring", Symbol::SPRING),
    ("Crumbling block", Symbol::CRUMBLE),
    ("Lift", Symbol::LIFT),
    ("Track", Symbol::TRACK),
    ("Amber block", Symbol::AMBER_BLOCK),
    ("Blue block", Symbol::BLUE_BLOCK),
    ("Switch", Symbol::SWITCH),
    ("Lava", Symbol::LAVA),
    ("Clockwise fire bar", Symbol::CLOCKWISE_BAR),
    ("Anticlockwise fire bar", Symbol::ANTICLOCKWISE_BAR),
    ("Crusher", Symbol::CRUSHER),
    ("Summit", Symbol::SUMMIT),
    ("Guardian", Symbol::GUARDIAN),
    ("Gate", Symbol::GATE),
    ("Charge banner", Symbol::banner(Attack::Charge)),
    ("Leap banner", Symbol::banner(Attack::Leap)),
    ("Volley banner", Symbol::banner(Attack::Volley)),
    ("Quake banner", Symbol::banner(Attack::Quake)),
];

pub(super) fn paints(palette: usize) -> Vec<(&'static str, Symbol)> {
    let enemies = Species::ALL.iter().map(|&species| (species.rules().name, Symbol::of(species, false)));
    let basics = TERRAIN.into_iter().chain(enemies).chain([("Winged walker", Symbol::WINGED_WALKER)]).chain(MARKERS);
    if palette == 0 { BOTH.into_iter().chain(basics).collect() } else { BOTH.into_iter().chain(MECHANISMS).collect() }
}

pub(super) fn help_for(symbol: Symbol) -> &'static str {
    match symbol.tile() {
        Tile::Lift => "drag a row, and then give it a track.",
        Tile::Track => "drag it on from either end of a lift, or up or down from it.",
        Tile::Shifter { is_blue: false, .. } => "solid until a switch is bumped.",
        Tile::Shifter { .. } => "open until a switch is bumped.",
        Tile::Crusher => "it drops from here to the floor below.",
        Tile::Summit => "a finish that counts only from its own height up.",
        Tile::Guardian => "it keeps to the level floor that it stands on.",
        Tile::Gate => "solid until the guardian is beaten.",
        Tile::Banner(_) => "the guardian makes the banners' moves, from left to right.",
        _ => "click a tile, or drag a box.",
    }
}
