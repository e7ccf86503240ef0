//! The buttons of a rope puzzle.

use levelsmith_core::replay::buttons;

use crate::puzzle::MOST_USABLE_PARTS;

buttons! {
    /// The buttons held during a tick; combine them with `|`. Each part that does not work by itself has one, in the order of the
    /// level's list, and is used when its button goes down.
    Input {
        /// The first part's.
        A = 'A',
        /// The second part's.
        B = 'B',
        /// The third part's.
        C = 'C',
        /// The fourth part's.
        D = 'D',
        /// The fifth part's.
        E = 'E',
        /// The sixth part's.
        F = 'F',
        /// The seventh part's.
        G = 'G',
        /// The eighth part's.
        H = 'H',
    }
}

impl Input {
    #[doc(hidden)]
    pub const BUTTONS: [Self; MOST_USABLE_PARTS] =
        [Self::A, Self::B, Self::C, Self::D, Self::E, Self::F, Self::G, Self::H];
}
