//! The co-op input, which has four buttons for each character.

use levelsmith_core::replay::buttons;

use crate::room::Who;

buttons! {
    /// The buttons held during a tick, for both characters. Combine them with `|`; the default holds none.
    Input {
        /// The circle rolls left.
        ROLL_LEFT = 'L',
        /// The circle rolls right.
        ROLL_RIGHT = 'R',
        /// A press makes the circle jump.
        JUMP = 'U',
        /// The circle grows while this is held.
        GROW = 'D',
        /// The rectangle slides left.
        SLIDE_LEFT = 'l',
        /// The rectangle slides right.
        SLIDE_RIGHT = 'r',
        /// The rectangle gets taller and thinner.
        TALLER = 'u',
        /// The rectangle gets flatter and wider.
        FLATTER = 'd',
    }
}

impl Input {
    /// Returns only one character's buttons.
    #[doc(hidden)]
    pub fn of(self, who: Who) -> Self {
        let circles = Self::ROLL_LEFT | Self::ROLL_RIGHT | Self::JUMP | Self::GROW;
        if who == Who::Circle { self.without(self.without(circles)) } else { self.without(circles) }
    }
}
