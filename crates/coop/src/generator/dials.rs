//! The dials of the co-op generator.

use levelsmith_core::dials::{Dial, Scale};

/// The dials. Share codes name a dial by its index here, so new ones go at the end.
pub(crate) const DIALS: &[Dial] = &[
    Dial {
        key: "generator",
        help: "Ours, or the thesis's: until it matches, once, or its baseline",
        scale: Scale::Choice(&["evolved", "thesis", "thesis-once", "baseline"]),
        default: 0,
    },
    Dial {
        key: "diamonds",
        help: "How many; auto follows the difficulty",
        scale: Scale::Choice(&["auto", "1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11", "12"]),
        default: 0,
    },
    Dial {
        key: "collaboration",
        help: "From no diamond that needs both players, to all",
        scale: Scale::Signed,
        default: 0,
    },
    Dial {
        key: "balance",
        help: "From all for the circle, to all for the rectangle",
        scale: Scale::Signed,
        default: 0,
    },
    Dial {
        key: "backdrop",
        help: "The drawing behind the room",
        scale: Scale::Choice(&["any", "harbour", "mill", "balloons", "night"]),
        default: 0,
    },
];
