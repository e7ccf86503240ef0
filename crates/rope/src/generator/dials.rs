//! The rope generator's dials, and their values in a set of generation parameters.

use levelsmith_core::dials::{Dial, Scale};
use levelsmith_core::mode_level::GenerationParams;

use crate::timeline::Kind;

/// The values of the `feature` dial: `any`, and then one for each kind of part.
const FEATURES: [&str; 1 + Kind::ALL.len()] = {
    let (mut values, mut index) = (["any"; _], 0);
    while index < Kind::ALL.len() {
        values[1 + index] = Kind::ALL[index].descriptor().dial_value;
        index += 1;
    }
    values
};

/// The generator's dials. Share codes name dials by their index here, so new ones go at the end.
pub(crate) const DIALS: &[Dial] = &[
    Dial {
        key: "preset",
        help: "A checked puzzle, or the paper's first playable design",
        scale: Scale::Choice(&["best", "paper"]),
        default: 0,
    },
    Dial {
        key: "events",
        help: "How many parts the sweet must pass",
        scale: Scale::Choice(&["auto", "2", "3", "4", "5", "6", "7", "8"]),
        default: 0,
    },
    Dial { key: "feature", help: "A part that it must have", scale: Scale::Choice(&FEATURES), default: 0 },
    Dial {
        key: "spikes",
        help: "They guard the wrong ways",
        scale: Scale::Choice(&["auto", "0", "1", "2", "3", "4", "5", "6"]),
        default: 0,
    },
];

/// The values of the dials. `None` stands for `auto` or `any`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Dials {
    pub is_paper: bool,
    pub events: Option<usize>,
    pub feature: Option<Kind>,
    pub spikes: Option<usize>,
}

impl Dials {
    pub fn of(params: &GenerationParams) -> Self {
        let [preset, events, feature, spikes] =
            std::array::from_fn(|dial| (params.dials[dial] as usize).checked_sub(1));
        Self {
            is_paper: preset.is_some(),
            events: events.map(|it| it + 2),
            feature: feature.map(|it| Kind::ALL[it]),
            spikes,
        }
    }
}
