//! The seven buttons of the metroidvania.

use levelsmith_core::replay::buttons;

buttons! {
    /// The buttons held during a tick. Combine them with `|`; the default holds none.
    Input {
        /// Move left.
        LEFT = 'L',
        /// Move right.
        RIGHT = 'R',
        /// Drop through ledges. With the right power-ups, this also dives and rolls, and a press in the air pounds.
        DOWN = 'D',
        /// A press jumps, and holding on jumps higher. With wings, a press in the air jumps once more.
        JUMP = 'J',
        /// Shoot while held.
        SHOOT = 'X',
        /// Dash, or grapple to a hook ahead, if the hero has that power-up. This acts on a press.
        DASH = 'A',
        /// Begin to travel from a lantern. Left and right then choose another lantern, and this button or jump ends the
        /// journey.
        TRAVEL = 'U',
    }
}
