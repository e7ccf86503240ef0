//! The five buttons of the platformer.

use std::ops::BitOr;

use crate::base::replay::{Buttons, Recordable};

/// The buttons held during a tick. Combine them with `|`; the default holds none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Input(u8);

impl Input {
    /// Move left.
    pub const LEFT: Self = Self(1);
    /// Move right.
    pub const RIGHT: Self = Self(2);
    /// Duck.
    pub const DUCK: Self = Self(4);
    /// A press jumps, and holding on jumps higher.
    pub const JUMP: Self = Self(8);
    /// Run while held. With the lantern, a press throws fire.
    pub const RUN: Self = Self(16);

    /// Whether all of `buttons` are held.
    pub const fn holds(self, buttons: Self) -> bool {
        self.0 & buttons.0 == buttons.0
    }

    /// -1, 0 or 1. Left and right together cancel out.
    pub(crate) fn direction(self) -> i32 {
        i32::from(self.holds(Self::RIGHT)) - i32::from(self.holds(Self::LEFT))
    }
}

impl BitOr for Input {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Recordable for Input {
    /// In the order of the bits.
    const LETTERS: &str = "LRDJX";

    fn from_buttons(buttons: Buttons) -> Self {
        Self(Self::LETTERS.chars().enumerate().map(|(bit, letter)| u8::from(buttons.holds(letter)) << bit).sum())
    }

    fn to_buttons(self) -> Buttons {
        let letters = Self::LETTERS.chars().enumerate();
        letters.fold(Buttons::default(), |buttons, (bit, letter)| buttons.with(letter, self.0 >> bit & 1 == 1))
    }
}
