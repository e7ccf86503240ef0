//! Power-ups, their descriptors, and the set of them that the hero holds.

use std::ops::Range;

use levelsmith_core::collision::Sub;
use levelsmith_core::grid::Cell;
use levelsmith_core::mode_level::Lesson;
use serde::{Deserialize, Serialize};

use super::sim::abilities::{basic, claws, fins, grapple, pound, roll};
use super::tile::{Lock, Tile};

/// The hero's jump speed and gravity in percent of the usual: without the power-up, with it, and with its great form.
const JUMP_SPEED_PERCENT: [Sub; 3] = [100, 128, 147];
const GRAVITY_PERCENT: [Sub; 3] = [100, 72, 60];

/// A power-up. Fingerprints depend on the order of the variants, so new ones go at the end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Power {
    Spring,
    GreatSpring,
    Feather,
    GreatFeather,
    Wings,
    Dash,
    RedKey,
    GoldKey,
    BlueKey,
    Claws,
    Grapple,
    Fins,
    Roll,
    Pound,
}

/// What the game, the workshop, the solver and the generator need to know of a power-up. Each descriptor stands beside
/// the power-up's rules in `sim/abilities/`.
pub struct PowerDescriptor {
    /// The name that players see, which is also that of the workshop's tool.
    pub name: &'static str,
    /// What the game says when the power-up is found, with `{}` where the name of `button` goes.
    pub tip: &'static str,
    /// The letter of the button that uses the power-up, as in a replay.
    pub button: Option<char>,
    /// The title and the tip of the Journey's lesson that teaches the power-up, if there is one.
    pub(crate) lesson: Option<Lesson>,
    /// The nouns for the name of a cave in which this power-up comes first.
    pub(crate) cave_nouns: [&'static str; 4],
    /// The index in `assets/metroidvania/barriers.txt` of the barrier that the power-up gets past.
    pub(crate) barrier: usize,
    /// Whether that barrier is passed over the top. A second one beside it would then give the hero a leg up.
    pub(crate) is_cliff: bool,
    pub(crate) ward_alcove: WardAlcove,
}

/// The part of a guardian's arena that holds a ward, which only one power-up reaches. Columns and rows are those of the
/// room's left half, and the right half is its mirror image.
pub(crate) struct WardAlcove {
    pub ward: Cell,
    /// Whether the arena's floor is raised to row 8, so that the alcove can lie under it. Otherwise it is row 11.
    pub is_under_floor: bool,
    /// The boxes that are filled, in this order: their columns, their rows and their tile.
    pub boxes: &'static [(Range<i32>, Range<i32>, Tile)],
}

impl Power {
    pub const ALL: [Self; 14] = [
        Self::Spring,
        Self::GreatSpring,
        Self::Feather,
        Self::GreatFeather,
        Self::Wings,
        Self::Dash,
        Self::RedKey,
        Self::GoldKey,
        Self::BlueKey,
        Self::Claws,
        Self::Grapple,
        Self::Fins,
        Self::Roll,
        Self::Pound,
    ];

    /// This power-up and those of its kind: both springs, both feathers, or all three keys.
    pub(crate) fn kin(self) -> &'static [Self] {
        match self {
            Self::Spring | Self::GreatSpring => &Self::ALL[0..2],
            Self::Feather | Self::GreatFeather => &Self::ALL[2..4],
            Self::RedKey | Self::GoldKey | Self::BlueKey => &Self::ALL[6..9],
            _ => std::slice::from_ref(&Self::ALL[self as usize]),
        }
    }

    #[inline]
    pub const fn descriptor(self) -> &'static PowerDescriptor {
        match self {
            Self::Spring => &basic::SPRING,
            Self::GreatSpring => &basic::GREAT_SPRING,
            Self::Feather => &basic::FEATHER,
            Self::GreatFeather => &basic::GREAT_FEATHER,
            Self::Wings => &basic::WINGS,
            Self::Dash => &basic::DASH,
            Self::RedKey => &basic::RED_KEY,
            Self::GoldKey => &basic::GOLD_KEY,
            Self::BlueKey => &basic::BLUE_KEY,
            Self::Claws => &claws::DESCRIPTOR,
            Self::Grapple => &grapple::DESCRIPTOR,
            Self::Fins => &fins::DESCRIPTOR,
            Self::Roll => &roll::DESCRIPTOR,
            Self::Pound => &pound::DESCRIPTOR,
        }
    }

    pub fn is_key(self) -> bool {
        Self::RedKey.kin().contains(&self)
    }

    /// The door that this power-up opens, if there is one.
    pub fn lock(self) -> Option<Lock> {
        Lock::FIRST.into_iter().chain([Lock::Crawl]).find(|lock| lock.opener() == Some(self))
    }
}

/// A set of power-ups.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Gear(u16);

impl Gear {
    /// The number of values that [`Self::jump_profile`] can have.
    pub(crate) const JUMP_PROFILES: usize = 36;

    pub const fn with(self, power: Power) -> Self {
        Self(self.0 | 1 << power as u16)
    }

    #[inline]
    pub const fn has(self, power: Power) -> bool {
        self.0 >> power as u16 & 1 == 1
    }

    #[inline]
    fn grade(self, plain: Power, great: Power) -> usize {
        if self.has(great) { 2 } else { self.has(plain).into() }
    }

    #[inline]
    pub(crate) fn jump_speed_percent(self) -> Sub {
        JUMP_SPEED_PERCENT[self.grade(Power::Spring, Power::GreatSpring)]
    }

    #[inline]
    pub(crate) fn gravity_percent(self) -> Sub {
        GRAVITY_PERCENT[self.grade(Power::Feather, Power::GreatFeather)]
    }

    /// A number that is equal for all gear with which the hero runs and jumps alike.
    pub(crate) fn jump_profile(self) -> usize {
        let grades =
            3 * self.grade(Power::Spring, Power::GreatSpring) + self.grade(Power::Feather, Power::GreatFeather);
        4 * grades + 2 * usize::from(self.has(Power::Wings)) + usize::from(self.has(Power::Dash))
    }
}

impl FromIterator<Power> for Gear {
    fn from_iter<I: IntoIterator<Item = Power>>(powers: I) -> Self {
        powers.into_iter().fold(Self::default(), Self::with)
    }
}
