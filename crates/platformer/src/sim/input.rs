//! The five buttons of the platformer.

use levelsmith_core::replay::buttons;

buttons! {
    /// The buttons held during a tick. Combine them with `|`; the default holds none.
    Input {
        /// Move left.
        LEFT = 'L',
        /// Move right.
        RIGHT = 'R',
        /// Duck.
        DUCK = 'D',
        /// A press jumps, and holding on jumps higher.
        JUMP = 'J',
        /// Run while held. With the lantern, a press throws fire.
        RUN = 'X',
    }
}
