//! The buttons of a rope puzzle.

use levelsmith_core::replay::buttons;

use crate::puzzle::MAX_USABLE_PARTS;

buttons! {
    /// The buttons held during a tick; combine them with `|`. Each part that the player operates has one button, in the
    /// order of the level's list of parts. The part is used when its button goes down.
    Input {
        /// The button of the first part that has one.
        A = 'A',
        /// The button of the second part that has one.
        B = 'B',
        /// The button of the third part that has one.
        C = 'C',
        /// The button of the fourth part that has one.
        D = 'D',
        /// The button of the fifth part that has one.
        E = 'E',
        /// The button of the sixth part that has one.
        F = 'F',
        /// The button of the seventh part that has one.
        G = 'G',
        /// The button of the eighth part that has one.
        H = 'H',
    }
}

impl Input {
    /// Every button, in the order in which parts receive them.
    #[doc(hidden)]
    pub const BUTTONS: [Self; MAX_USABLE_PARTS] =
        [Self::A, Self::B, Self::C, Self::D, Self::E, Self::F, Self::G, Self::H];
}
