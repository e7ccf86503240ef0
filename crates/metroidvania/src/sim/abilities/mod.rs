//! The hero's abilities. Each one that is more than a higher or a longer jump has a file here, with its rules, its
//! descriptor, and the descriptor of the tile that it opens. Its moves for analysis are in `reachability/`.
//! Speeds are in subpixels per tick.

pub(crate) mod basic;
pub(crate) mod claws;
pub(crate) mod fins;
pub(crate) mod grapple;
pub(crate) mod pound;
pub(crate) mod roll;

use levelsmith_core::grid::{Cell, Grid};

use super::Input;
use super::hero::Hero;
use crate::power::Power;
use crate::tile::Tile;

/// The abilities that a new press starts, each with its button.
const PRESSES: [(Power, Input); 2] = [(Power::Grapple, Input::DASH), (Power::Pound, Input::DOWN)];

/// Which ability the hero is using, and how.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AbilityState {
    None,
    Clinging,
    /// The grapple is pulling the hero to this hook.
    Reeling(Cell),
    Hanging,
    Swimming,
    Rolling,
    Pounding,
}

impl AbilityState {
    /// Whether this state keeps the hero up where there is no floor.
    pub fn is_hold(self) -> bool {
        matches!(self, Self::Clinging | Self::Hanging | Self::Swimming)
    }
}

impl Hero {
    /// Whether holding down would do anything here but drop through a ledge.
    pub(crate) fn has_use_for_down(&self, tiles: &Grid<Tile>) -> bool {
        self.ability.is_hold() || self.can_dive(tiles) || self.is_by_crawlway(tiles) || self.is_over_cracks(tiles)
    }

    /// Whether pressing the dash button while heading this way (-1 or 1) would do anything here.
    #[inline]
    pub(crate) fn has_use_for_dash(&self, way: i32, tiles: &Grid<Tile>) -> bool {
        self.can_dash() || self.hook_ahead(way, tiles).is_some()
    }

    /// Appends to a search's signature the bits of ability state that change what the hero can do next.
    #[inline]
    pub(crate) fn with_ability_bits(&self, signature: u64) -> u64 {
        // A button that is held cannot be pressed.
        let blocked = PRESSES.map(|(power, button)| self.gear.has(power) && self.held.holds(button));
        let states = [
            matches!(self.ability, AbilityState::Reeling(_)),
            self.ability == AbilityState::Rolling,
            self.ability == AbilityState::Pounding,
        ];
        blocked.into_iter().chain(states).fold(signature, |all, flag| all << 1 | u64::from(flag))
    }
}
