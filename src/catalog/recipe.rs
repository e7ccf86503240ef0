//! A request for a level.

use super::{Level, Mode};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::stage::Order;
use crate::base::watch::Watch;

/// Everything that decides a generated level. The same recipe gives the same level, on any machine.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Recipe {
    pub(crate) mode: Mode,
    pub(crate) order: Order,
}

impl Recipe {
    /// At difficulty 0.5, with every dial at its default.
    pub fn new(mode: Mode, seed: u64) -> Self {
        let dials = mode.generator().dials.iter().map(|dial| dial.default).collect();
        Self { mode, order: Order { seed, difficulty_thousandths: 500, journey_step: None, dials } }
    }

    /// From 0 to 1, kept to three decimals.
    pub fn with_difficulty(mut self, difficulty: f64) -> Result<Self> {
        if !(0.0..=1.0).contains(&difficulty) {
            return Err(Error::invalid(format!("the difficulty must lie between 0 and 1, and {difficulty} does not")));
        }
        self.order.difficulty_thousandths = (difficulty * 1000.0).round() as u16;
        Ok(self)
    }

    /// Sets one of the generator's dials, as `--set KEY=VALUE` does on the command line.
    pub fn with_dial(mut self, key: &str, value: &str) -> Result<Self> {
        let dials = self.mode.generator().dials;
        let Some(index) = dials.iter().position(|dial| dial.key == key) else {
            let known: Vec<&str> = dials.iter().map(|dial| dial.key).collect();
            return Err(Error::invalid(format!(
                "{} has no dial {key:?}; it has {}",
                self.mode.key(),
                known.join(", ")
            )));
        };
        self.order.dials[index] = dials[index].parse(value).map_err(Error::invalid)?;
        Ok(self)
    }

    /// Generates the level together with a solution that wins it.
    pub fn generate(&self) -> Result<Level> {
        self.generate_watched(&Watch::default())
    }

    pub(crate) fn generate_watched(&self, watch: &Watch) -> Result<Level> {
        let made = self.mode.generate(&self.order, watch).map(|made| Level {
            name: made.name,
            code: Some(self.code()),
            content: made.stage,
            solution: Some(made.solution),
        });
        // The one gate that every mode's levels pass: a replay from the start, by the code that `verify` uses.
        made.filter(|level| level.verify().won).ok_or_else(|| {
            let cause = format!("no winnable level came of seed {} with these settings", self.order.seed);
            Error::new(ErrorKind::NotGenerated, cause)
        })
    }
}
