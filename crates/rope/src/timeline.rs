//! Timelines, which say what happens in a puzzle and when, but not where: `rope_cut(700) bubble_pop(1000) feed(0)`.

use std::fmt;
use std::str::FromStr;

use levelsmith_core::numbers::whole_number;
use levelsmith_core::simulation::{Simulation, TICKS_PER_SECOND};
use serde::{Deserialize, Serialize};

use super::World;
use super::puzzle::{MAX_PARTS, MAX_USABLE_PARTS, Puzzle};
use super::script::Script;
pub use super::sim::parts::Kind;

/// The longest that a timeline may last. This leaves time to spare within a puzzle's limit of one minute.
const MAX_MILLISECONDS: u32 = 50_000;
const FEED_SPELLINGS: [&str; 2] = ["feed", "omnomfeed"];

impl Kind {
    /// How a timeline writes an event of this kind.
    pub fn name(self) -> &'static str {
        self.descriptor().word
    }

    /// Whether the text contains any accepted spelling of this kind's event.
    pub fn is_spelt_in(self, text: &str) -> bool {
        self.descriptor().spellings.iter().any(|spelling| plain_letters(text).contains(spelling))
    }
}

fn plain_letters(name: &str) -> String {
    name.to_lowercase().replace(['_', '-', ' '], "")
}

/// One event of a timeline, with the time that follows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Beat {
    pub kind: Kind,
    /// The time until the next event, or until the creature is fed.
    pub milliseconds: u32,
}

impl Beat {
    /// An event of this kind with the workshop's default time.
    pub fn usual(kind: Kind) -> Self {
        Self { kind, milliseconds: 600 }
    }

    pub fn ticks(self) -> u32 {
        (self.milliseconds * TICKS_PER_SECOND + 500) / 1000
    }
}

/// A sequence of at least one event. The final feeding is implied and not stored.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Timeline(pub Vec<Beat>);

impl Timeline {
    /// Records the timeline that playing the script produces. A hazard's event is the sweet's nearest approach to its
    /// line.
    pub fn of_play(puzzle: &Puzzle, script: &Script) -> Option<Self> {
        let (mut world, mut events) = (World::approximate(puzzle), Vec::<(u32, usize)>::new());
        let mut passes = vec![(f32::MAX, 0); puzzle.parts.len()];
        script.play(&mut world, u32::MAX, |world| {
            for (index, part) in puzzle.parts.iter().enumerate() {
                let gap = part.gap_to(world.sweet.at);
                passes[index] = if gap < passes[index].0 { (gap, world.ticks()) } else { passes[index] };
                let is_new = world.used >> index & 1 == 1 && events.iter().all(|event| event.1 != index);
                events.extend(is_new.then_some((world.ticks(), index)));
            }
        });
        let hazards = (0..puzzle.parts.len()).filter(|&index| puzzle.parts[index].properties().is_hazard);
        events.extend(hazards.map(|index| (passes[index].1, index)));
        events.sort_unstable();
        let ends = events.iter().skip(1).map(|event| event.0).chain([world.ticks()]);
        let beat = |(&(tick, part), end): (&(u32, usize), u32)| Beat {
            kind: puzzle.parts[part].kind(),
            milliseconds: (end - tick) * 1000 / TICKS_PER_SECOND,
        };
        // A timeline that could not be parsed again is dropped.
        Self(events.iter().zip(ends).map(beat).collect()).to_string().parse().ok()
    }

    pub fn kinds(&self) -> Vec<Kind> {
        self.0.iter().map(|beat| beat.kind).collect()
    }

    pub fn milliseconds(&self) -> u32 {
        self.0.iter().map(|beat| beat.milliseconds).sum()
    }
}

impl FromStr for Timeline {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::read(text).map_err(|(_, cause)| cause)
    }
}

impl Timeline {
    /// Parses a timeline. Fails with the byte offset of the faulty event, and the cause.
    pub fn read(text: &str) -> Result<Self, (usize, String)> {
        let words = text
            .split_inclusive(')')
            .map(|word| word.trim_matches(|letter: char| letter.is_whitespace() || ",;".contains(letter)));
        let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
        let mut timeline = Self(Vec::new());
        for (word, number) in words.iter().zip(1..) {
            let offset = word.as_ptr().addr() - text.as_ptr().addr();
            let fault = |cause: &str| (offset, format!("event {number}, {word:.40?}, {cause}"));
            let (name, time) = word
                .strip_suffix(')')
                .and_then(|word| word.split_once('('))
                .ok_or_else(|| fault("should look like rope_cut(700)"))?;
            let milliseconds = whole_number(time).filter(|&time| time <= MAX_MILLISECONDS - timeline.milliseconds());
            let milliseconds = milliseconds
                .ok_or_else(|| fault(&format!("needs whole milliseconds, and all may add up to {MAX_MILLISECONDS}")))?;
            let name = plain_letters(name);
            match Kind::ALL.into_iter().find(|kind| kind.descriptor().spellings.contains(&name.as_str())) {
                Some(_) if number > MAX_PARTS => return Err(fault(&format!("is past the limit of {MAX_PARTS}"))),
                Some(kind) => timeline.0.push(Beat { kind, milliseconds }),
                None if !FEED_SPELLINGS.contains(&name.as_str()) => {
                    return Err(fault(&format!("is none of {} and feed", Kind::ALL.map(Kind::name).join(", "))));
                }
                None if number < words.len() => return Err(fault("ends the level, so it must come last")),
                None => {}
            }
        }
        match timeline.0.iter().filter(|beat| beat.kind.has_button()).count() {
            _ if timeline.0.is_empty() => Err((0, "a timeline needs an event before the feeding".to_owned())),
            ..=MAX_USABLE_PARTS => Ok(timeline),
            _ => Err((0, format!("a timeline may have at most {MAX_USABLE_PARTS} events that take a button"))),
        }
    }
}

impl fmt::Display for Timeline {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|beat| write!(f, "{}({}) ", beat.kind.name(), beat.milliseconds))?;
        f.write_str("feed(0)")
    }
}

impl TryFrom<String> for Timeline {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl From<Timeline> for String {
    fn from(timeline: Timeline) -> Self {
        timeline.to_string()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_papers_spellings_are_read() {
        let timeline: Timeline =
            "rope_cut (200) aircuh_press(700),airguh_press(0) bubble_press( 9000 )OmNom_feed(0)".parse().unwrap();
        assert_eq!(timeline.to_string(), "rope_cut(200) aircush_press(700) aircush_press(0) bubble_pop(9000) feed(0)");
    }

    #[test]
    fn nonsense_is_named() {
        for bad in ["rope_cut", "rope_cut(-1)", "rope_cut(50000)", "jump(5)", "feed(0) rope_cut(5)"] {
            assert!(format!("rope_cut(1) {bad}").parse::<Timeline>().unwrap_err().starts_with("event 2, "), "{bad}");
        }
        assert!("feed(0)".parse::<Timeline>().is_err() && "rope_cut(1)".repeat(9).parse::<Timeline>().is_err());
    }
}
