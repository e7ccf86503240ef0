//! The seven buttons of the metroidvania.

use levelsmith_core::replay::buttons;

buttons! {
    /// The buttons held during a tick. Combine them with `|`; the default holds none.
    Input {
        /// Move left.
        LEFT = 'L',
        /// Move right.
        RIGHT = 'R',
        /// Drop through ledges. With their power-ups: dive, roll, and with a press in the air, pound.
        DOWN = 'D',
        /// A press jumps, and holding on jumps higher. With wings, a press in the air jumps once more.
        JUMP = 'J',
        /// Shoot while held.
        SHOOT = 'X',
        /// With the dash, a press dashes. With the grapple and a hook ahead, it pulls the hero there.
        DASH = 'A',
        /// At a lantern, a press begins a journey to another: left and right choose, and this or jump ends it.
        TRAVEL = 'U',
    }
}
