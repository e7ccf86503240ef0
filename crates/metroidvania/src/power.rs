//! Power-ups, and what they add up to.

use levelsmith_core::collision::Sub;
use serde::{Deserialize, Serialize};

use super::tile::Lock;

/// Of the usual values: without the power-up, with it, and with its great form.
const JUMP_SPEED_PERCENT: [Sub; 3] = [100, 128, 147];
const GRAVITY_PERCENT: [Sub; 3] = [100, 72, 60];

/// Fingerprints count on this order.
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

impl Power {
    /// Those that caves of templates draw from.
    pub const FIRST: &[Self] = Self::ALL.split_at(9).0;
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

    /// Those that change the same thing, by any amount.
    pub fn kin(self) -> &'static [Self] {
        match self {
            Self::Spring | Self::GreatSpring => &Self::ALL[0..2],
            Self::Feather | Self::GreatFeather => &Self::ALL[2..4],
            Self::RedKey | Self::GoldKey | Self::BlueKey => &Self::ALL[6..9],
            _ => std::slice::from_ref(&Self::ALL[self as usize]),
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Spring => "Spring boots",
            Self::GreatSpring => "Great spring boots",
            Self::Feather => "A feather",
            Self::GreatFeather => "A great feather",
            Self::Wings => "Wings",
            Self::Dash => "The dash",
            Self::RedKey => "The red key",
            Self::GoldKey => "The gold key",
            Self::BlueKey => "The blue key",
            Self::Claws => "Claws",
            Self::Grapple => "The grapple",
            Self::Fins => "Fins",
            Self::Roll => "The roll",
            Self::Pound => "The pound",
        }
    }

    pub fn is_key(self) -> bool {
        Self::RedKey.kin().contains(&self)
    }

    pub fn lock(self) -> Option<Lock> {
        Lock::FIRST.into_iter().chain([Lock::Crawl]).find(|lock| lock.opener() == Some(self))
    }
}

/// A set of power-ups.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Gear(u16);

impl Gear {
    /// How many ways of moving there are.
    pub const GAITS: usize = 36;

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
    pub fn jump_speed_percent(self) -> Sub {
        JUMP_SPEED_PERCENT[self.grade(Power::Spring, Power::GreatSpring)]
    }

    #[inline]
    pub fn gravity_percent(self) -> Sub {
        GRAVITY_PERCENT[self.grade(Power::Feather, Power::GreatFeather)]
    }

    /// Equal for gear that runs and jumps alike.
    pub fn gait(self) -> usize {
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
