//! One attempt of a recording, with its inputs.
//!
//! A rewind starts an attempt that keeps the first ticks of the attempt before it. Those ticks are shared and not
//! copied, so a recording takes memory in proportion to its file however often the player rewound.

use std::sync::Arc;

use levelsmith_core::replay::{Buttons, Replay};
use serde::{Deserialize, Deserializer, Serialize};

use super::log::{Ending, Outcome};

/// One try at a level, from its start or from the tick that a rewind went back to.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Attempt {
    pub inputs: AttemptInputs,
    /// The attempt's last tick, counted from the level's start. Its inputs end earlier if lines of the file were lost.
    pub ticks: u32,
    /// The tick that a rewind went back to, or 0. The ticks before it were played in earlier attempts.
    pub from_tick: u32,
    /// How the attempt ended, or `None` if the game was killed during it.
    pub ending: Option<Ending>,
    /// The number of ticks that were played in all earlier attempts together.
    pub(crate) earlier_ticks: u64,
}

impl Attempt {
    /// An attempt that starts with the first `tick` ticks of the attempt before it.
    pub(crate) fn rewound_to(tick: u32) -> Self {
        let inputs = AttemptInputs { kept_ticks: tick, previous: None, played: Replay::default() };
        Self { inputs, ticks: tick, from_tick: tick, ..Self::default() }
    }

    pub fn is_won(&self) -> bool {
        self.ending.as_ref().is_some_and(|ending| ending.outcome == Outcome::Won)
    }

    /// The number of ticks that were played in this attempt and all earlier ones together.
    pub(crate) fn ticks_so_far(&self) -> u64 {
        self.earlier_ticks + u64::from(self.ticks.saturating_sub(self.from_tick))
    }
}

/// The buttons held in each tick of an attempt, from the level's start.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct AttemptInputs {
    /// The number of ticks at the start that come from `previous`.
    kept_ticks: u32,
    /// The inputs of the attempt before, if any are kept. Serialising would copy them, so [`link`] sets this afresh.
    #[serde(skip)]
    previous: Option<Arc<Self>>,
    /// The inputs that follow the kept ticks.
    pub(crate) played: Replay,
}

impl AttemptInputs {
    pub fn ticks(&self) -> u32 {
        self.kept_ticks + self.played.ticks()
    }

    /// The buttons of every tick, including the ticks that were kept from earlier attempts.
    pub fn buttons_by_tick(&self) -> Vec<Buttons> {
        let (mut by_tick, mut end) = (vec![Buttons::default(); self.ticks() as usize], self.ticks());
        for inputs in std::iter::successors(Some(self), |inputs| inputs.previous.as_deref()) {
            if inputs.kept_ticks < end {
                let part = inputs.played.first_ticks(end - inputs.kept_ticks).buttons_by_tick();
                by_tick[inputs.kept_ticks as usize..end as usize].copy_from_slice(&part);
                end = inputs.kept_ticks;
            }
        }
        by_tick
    }
}

/// Frees the chain of earlier attempts in a loop, because recursion through thousands could overflow the stack.
impl Drop for AttemptInputs {
    fn drop(&mut self) {
        let mut previous = self.previous.take();
        while let Some(mut inputs) = previous.and_then(Arc::into_inner) {
            previous = inputs.previous.take();
        }
    }
}

/// Gives each attempt what it needs from the one before: the inputs that a rewind kept, and the ticks played so far.
pub(crate) fn link(attempts: &mut [Attempt]) {
    for index in 1..attempts.len() {
        let [before, attempt] = attempts.get_disjoint_mut([index - 1, index]).expect("both indices are in range");
        attempt.earlier_ticks = before.ticks_so_far();
        attempt.inputs.previous = (attempt.from_tick > 0).then(|| Arc::new(before.inputs.clone()));
    }
}

/// Deserialises a recording's attempts, and links them.
pub(crate) fn deserialize_linked<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Attempt>, D::Error> {
    let mut attempts = Vec::deserialize(deserializer)?;
    link(&mut attempts);
    Ok(attempts)
}
