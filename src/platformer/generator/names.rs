//! A name from a level's country and its motif.

use super::plan::{Feature, Focus, SetPiece};
use crate::base::seed::{Dice, Rng, in_turn};
use crate::platformer::theme::Theme;

pub(super) fn name(theme: Theme, motif: Focus, seed: u64, rng: &mut Rng) -> String {
    let moods: &[&str] = match theme {
        Theme::Meadow => &["Clover", "Breezy", "Mossy", "Daisy", "Bramble", "Dewdrop", "Sunlit", "Thistle", "Willow"],
        Theme::Canyon => &["Amber", "Dusty", "Cactus", "Ember", "Rusty", "Twilight", "Echo", "Ochre", "Coyote"],
        Theme::Snow => &["Frosty", "Icicle", "Powder", "Pine", "Shiver", "Glacier", "Flurry", "Silver", "Mitten"],
    };
    let places: &[&str] = match motif {
        Focus::On(Feature::Hill) => &["Hills", "Downs", "Ridge", "Knolls"],
        Focus::On(Feature::Gap) => &["Gaps", "Cracks", "Gullies", "Clefts"],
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
        Focus::Rest | Focus::Everything => &["Trail", "Way", "Ramble", "Road"],
    };
    format!("{} {}", in_turn(moods, seed), rng.one_of(places))
}
