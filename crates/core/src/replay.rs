//! Recorded inputs, in one notation for all modes: `R30 RJ12 -6` holds R for 30 ticks, R and J for 12, nothing for 6.

use std::fmt::{self, Write};
use std::iter;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::simulation::{Simulation, Status, TICKS_PER_SECOND};

/// The longest replay, which is four hours of play.
const MAX_TICKS: u32 = 4 * 3600 * TICKS_PER_SECOND;
/// Every letter that a mode may give to a button, in the order in which they are written.
const LETTERS: &str = "LRUDJXABCEFGHIKMNOPQSTVWYZlrudjxabcefghikmnopqstvwyz";
/// The bit of each ASCII character that is among [`LETTERS`], and 0 for the others. Replays look these up in every tick.
const BITS: [u64; 128] = {
    let (mut bits, mut place) = ([0; 128], 0);
    while place < LETTERS.len() {
        bits[LETTERS.as_bytes()[place] as usize] = 1 << place;
        place += 1;
    }
    bits
};

/// The buttons held during a tick. Each mode says what its letters mean.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Buttons(u64);

impl Buttons {
    #[inline]
    fn bit(letter: char) -> Option<u64> {
        BITS.get(letter as usize).copied().filter(|&bit| bit != 0)
    }

    #[inline]
    pub fn with(self, letter: char, held: bool) -> Self {
        Self(self.0 | Self::bit(letter).filter(|_| held).unwrap_or(0))
    }

    #[inline]
    pub fn holds(self, letter: char) -> bool {
        Self::bit(letter).is_some_and(|bit| self.0 & bit != 0)
    }

    #[inline]
    pub fn without(self, others: Self) -> Self {
        Self(self.0 & !others.0)
    }

    pub fn letters(self) -> impl Iterator<Item = char> {
        LETTERS.chars().enumerate().filter(move |(place, _)| self.0 >> place & 1 == 1).map(|(_, letter)| letter)
    }
}

/// A mode's input, which can be stored in a replay.
pub trait Recordable: Copy {
    /// The letters of the mode's buttons.
    const LETTERS: &str;

    fn from_buttons(buttons: Buttons) -> Self;
    fn to_buttons(self) -> Buttons;
    fn number(self) -> u16;
}

/// Declares a mode's input: a set of up to 16 buttons, each with the letter that replays use for it.
#[macro_export]
macro_rules! buttons {
    ($(#[$doc:meta])* $name:ident { $($(#[$button_doc:meta])* $button:ident = $letter:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub struct $name(u16);

        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Bit {
            $($button,)*
        }

        impl $name {
            $($(#[$button_doc])* pub const $button: Self = Self(1 << Bit::$button as u16);)*

            /// Whether all of `buttons` are held.
            #[inline]
            pub const fn holds(self, buttons: Self) -> bool {
                self.0 & buttons.0 == buttons.0
            }

            /// This input with `buttons` released.
            #[inline]
            pub const fn without(self, buttons: Self) -> Self {
                Self(self.0 & !buttons.0)
            }

            /// The input as a number. Each button is a bit, from the lowest, in the order of this type's constants.
            pub const fn to_bits(self) -> u16 {
                self.0
            }

            /// The input for a number that [`Self::to_bits`] gave. Bits that stand for no button are dropped.
            pub const fn from_bits(bits: u16) -> Self {
                Self(bits & (0 $(| Self::$button.0)*))
            }

            /// The direction that two opposite buttons give: -1, 0 or 1. Holding both gives 0.
            #[doc(hidden)]
            pub fn axis(self, negative: Self, positive: Self) -> i32 {
                i32::from(self.holds(positive)) - i32::from(self.holds(negative))
            }
        }

        impl std::ops::BitOr for $name {
            type Output = Self;

            fn bitor(self, other: Self) -> Self {
                Self(self.0 | other.0)
            }
        }

        impl $crate::replay::Recordable for $name {
            const LETTERS: &str = concat!($($letter),*);

            #[inline]
            fn from_buttons(buttons: $crate::replay::Buttons) -> Self {
                Self(0 $(| Self::$button.0 * u16::from(buttons.holds($letter)))*)
            }

            fn number(self) -> u16 {
                self.0
            }

            #[inline]
            fn to_buttons(self) -> $crate::replay::Buttons {
                $crate::replay::Buttons::default()$(.with($letter, self.holds(Self::$button)))*
            }
        }
    };
}
pub use crate::buttons;

/// A sequence of inputs, stored as runs of ticks in which the same buttons are held.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Replay {
    runs: Vec<(Buttons, u32)>,
    ticks: u32,
}

impl Replay {
    #[inline]
    pub fn hold(&mut self, buttons: Buttons, ticks: u32) {
        self.ticks += ticks;
        match self.runs.last_mut() {
            _ if ticks == 0 => {}
            Some((last, held)) if *last == buttons => *held += ticks,
            _ => self.runs.push((buttons, ticks)),
        }
    }

    #[inline]
    pub fn ticks(&self) -> u32 {
        self.ticks
    }

    pub fn append(&mut self, other: &Self) {
        other.runs.iter().for_each(|&(buttons, ticks)| self.hold(buttons, ticks));
    }

    pub fn first_ticks(&self, ticks: u32) -> Self {
        let mut first = Self::default();
        self.runs.iter().for_each(|&(buttons, held)| first.hold(buttons, held.min(ticks - first.ticks)));
        first
    }

    /// The input of each tick.
    pub fn inputs<I: Recordable>(&self) -> impl Iterator<Item = I> + use<'_, I> {
        self.runs.iter().flat_map(|&(buttons, ticks)| iter::repeat_n(I::from_buttons(buttons), ticks as usize))
    }

    pub fn buttons_by_tick(&self) -> Vec<Buttons> {
        self.runs.iter().flat_map(|&(buttons, ticks)| iter::repeat_n(buttons, ticks as usize)).collect()
    }

    /// Plays until the inputs run out or the attempt ends, showing `observe` the world after each tick.
    pub fn play<S: Simulation<Input: Recordable>>(&self, mut world: S, mut observe: impl FnMut(&S)) -> S {
        for input in self.inputs() {
            if world.status() != Status::Playing {
                break;
            }
            world.step(input);
            observe(&world);
        }
        world
    }

    /// The first letter in the replay that is not among `known`.
    pub fn foreign_letter(&self, known: &str) -> Option<char> {
        self.runs.iter().flat_map(|(buttons, _)| buttons.letters()).find(|&letter| !known.contains(letter))
    }
}

/// Collects a replay from the buttons of each tick.
impl FromIterator<Buttons> for Replay {
    fn from_iter<I: IntoIterator<Item = Buttons>>(by_tick: I) -> Self {
        let mut replay = Self::default();
        by_tick.into_iter().for_each(|buttons| replay.hold(buttons, 1));
        replay
    }
}

impl fmt::Display for Replay {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, &(buttons, ticks)) in self.runs.iter().enumerate() {
            if index > 0 {
                f.write_char(' ')?;
            }
            if buttons == Buttons::default() {
                f.write_char('-')?;
            }
            buttons.letters().try_for_each(|letter| f.write_char(letter))?;
            write!(f, "{ticks}")?;
        }
        Ok(())
    }
}

impl FromStr for Replay {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut replay = Self::default();
        let mut total: u32 = 0;
        for (index, word) in text.split_whitespace().enumerate() {
            let (buttons, ticks) = parse_run(word).ok_or_else(|| {
                format!("input {} is {word:.24?}, but should be letters and a count of ticks, such as RJ12", index + 1)
            })?;
            total = total.saturating_add(ticks);
            if total > MAX_TICKS {
                return Err(format!("the inputs last longer than the limit of {MAX_TICKS} ticks"));
            }
            replay.hold(buttons, ticks);
        }
        Ok(replay)
    }
}

fn parse_run(word: &str) -> Option<(Buttons, u32)> {
    let (letters, count) = word.split_at(word.find(|c: char| c.is_ascii_digit())?);
    let bits = match letters {
        "" => return None,
        "-" => 0,
        _ => letters.chars().try_fold(0, |bits, letter| Some(bits | Buttons::bit(letter)?))?,
    };
    Some((Buttons(bits), count.parse().ok()?))
}

impl TryFrom<String> for Replay {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl From<Replay> for String {
    fn from(replay: Replay) -> Self {
        replay.to_string()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_read_loosely_and_written_tidily() {
        let replay: Replay = " R10\nR20 JR12 L0 -6 ".parse().unwrap();
        assert_eq!((replay.to_string().as_str(), replay.ticks()), ("R30 RJ12 -6", 48));
    }

    #[test]
    fn nonsense_is_named() {
        for bad in ["R", "12", "R-3", "é4", "R99999999999"] {
            assert!(format!("R1 {bad}").parse::<Replay>().unwrap_err().starts_with("input 2 is"), "{bad}");
        }
        assert!("R800000 L800000".parse::<Replay>().unwrap_err().contains("limit"));
    }
}
