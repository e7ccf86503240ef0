//! Names a level after its theme, and its idea or motif.

use levelsmith_core::seed::{RandomDraws, Rng, in_turn};

use super::plan::{Feature, Focus, Plan, SetPiece};
use crate::theme::Theme;

pub(super) fn name(theme: Theme, plan: &Plan, seed: u64, rng: &mut Rng) -> String {
    let moods: &[&str] = match theme {
        Theme::Meadow => &["Clover", "Breezy", "Mossy", "Daisy", "Bramble", "Dewdrop", "Sunlit", "Thistle", "Willow"],
        Theme::Canyon => &["Amber", "Dusty", "Cactus", "Ember", "Rusty", "Twilight", "Echo", "Ochre", "Coyote"],
        Theme::Snow => &["Frosty", "Icicle", "Powder", "Pine", "Shiver", "Glacier", "Flurry", "Silver", "Mitten"],
        Theme::Cavern => &["Dripping", "Glowworm", "Hollow", "Slate", "Sunken", "Murky", "Quartz", "Toadstool", "Deep"],
        Theme::Heights => &["Cloudy", "Kite", "Windy", "Skylark", "Cirrus", "Dizzy", "Feather", "Gale", "Lofty"],
        Theme::Tower => &["Midnight", "Belfry", "Pendulum", "Moonlit", "Winding", "Owl", "Brass", "Attic", "Spire"],
        Theme::Fortress => &["Iron", "Cinder", "Molten", "Sooty", "Grim", "Bellows", "Crimson", "Slag", "Rivet"],
    };
    if let Some(idea) = plan.settings.ideas[0] {
        return format!("{} {}", in_turn(moods, seed), rng.one_of(idea.descriptor().nouns));
    }
    let places: &[&str] = match plan.motif {
        Focus::On(Feature::Hill) | Focus::Piece(SetPiece::Hills) => &["Hills", "Downs", "Ridge", "Knolls"],
        Focus::On(Feature::Gap) | Focus::Piece(SetPiece::Pits) => &["Gaps", "Cracks", "Gullies", "Clefts"],
        Focus::On(Feature::Pipe) => &["Pipeworks", "Drains", "Chimneys", "Spouts"],
        Focus::On(Feature::Cannon) => &["Ramparts", "Barrage", "Salvo", "Outpost"],
        Focus::On(Feature::Stairs) => &["Steps", "Stiles", "Quarry", "Ascent"],
        Focus::On(Feature::Platform) => &["Brickyard", "Rafters", "Arcade", "Market"],
        Focus::On(Feature::Enemy) => &["Warren", "Stampede", "Commons", "Burrows"],
        Focus::Piece(SetPiece::Crossing) => &["Crossing", "Ravine", "Causeway", "Stilts"],
        Focus::Piece(SetPiece::Terraces) => &["Terraces", "Bluffs", "Heights", "Lookout"],
        Focus::Piece(SetPiece::Pyramid) => &["Ruins", "Cairns", "Monuments", "Peaks"],
        Focus::Piece(SetPiece::Parade) => &["Parade", "Alley", "Paddock", "Skittles"],
        Focus::Piece(SetPiece::Overhang) => &["Isles", "Underpass", "Canopy", "Fork"],
        Focus::Piece(SetPiece::Leap) => &["Leap", "Runway", "Dash", "Chasms"],
        Focus::Rest | Focus::Everything | Focus::Scene(_) => &["Trail", "Way", "Ramble", "Road"],
    };
    format!("{} {}", in_turn(moods, seed), rng.one_of(places))
}
