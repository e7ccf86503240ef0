//! The six buttons of the metroidvania.

use crate::base::replay::buttons;

buttons! {
    /// The buttons held during a tick. Combine them with `|`; the default holds none.
    Input {
        /// Move left.
        LEFT = 'L',
        /// Move right.
        RIGHT = 'R',
        /// Drop through ledges.
        DOWN = 'D',
        /// A press jumps, and holding on jumps higher. With wings, a press in the air jumps once more.
        JUMP = 'J',
        /// Shoot while held.
        SHOOT = 'X',
        /// With the dash, a press dashes.
        DASH = 'A',
    }
}
