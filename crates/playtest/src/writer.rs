//! Writes the recording of one level while it is played.
//!
//! The writer steps its own copy of the level to find deaths and events, but it records an attempt's ending as the
//! window showed it. So a replay that ends differently reveals a fault in the window or in the simulation.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use levelsmith_catalog::{AnyPlaythrough, Level};
use levelsmith_coop as coop;
use levelsmith_core::error::Result;
use levelsmith_core::help::Help;
use levelsmith_core::replay::Buttons;
use levelsmith_core::simulation::{Status, TICKS_PER_SECOND};

use super::detect::Detectors;
use super::event::{During, Mark, MarkSource, Moment, fresh_id};
use super::log::{self, EXTENSION, Ending, Heading, Line, Outcome, Play};

const MAX_UNWRITTEN_TICKS: usize = TICKS_PER_SECOND as usize / 2;

/// The state of the level that the window showed after a tick.
#[derive(Clone, Debug)]
pub struct ShownState {
    pub status: Status,
    /// The position of each character, in tiles.
    pub places: Vec<[f32; 2]>,
}

/// Returns the world, if it is a co-op room with both characters.
fn pair<'a>(played: &'a (dyn AnyPlaythrough + 'static)) -> Option<&'a coop::World> {
    played.world::<coop::World>().filter(|world| world.circle.is_some() && world.rectangle.is_some())
}

/// The names of the characters that an observer's mark is about.
pub fn players_of(played: &(dyn AnyPlaythrough + 'static)) -> Vec<String> {
    let names: &[&str] = if pair(played).is_some() { &["circle", "rectangle"] } else { &["player"] };
    names.iter().map(|&name| name.to_owned()).collect()
}

/// Appends the play of one level to a new recording file.
pub struct RecordingWriter {
    /// What the window showed after the latest tick, if it showed that tick.
    seen: Option<ShownState>,
    level: Arc<Level>,
    path: PathBuf,
    heading: Heading<Play>,
    /// Whether the heading has been written. No file is made for a level that is never played.
    is_file_begun: bool,
    played: Box<dyn AnyPlaythrough>,
    detectors: Detectors,
    attempt: u32,
    tick: u32,
    /// The buttons of the latest ticks, which are not yet in the file.
    unwritten: Vec<Buttons>,
    has_ended: bool,
    /// The time on the clock, in milliseconds since 1970. A bot that plays as fast as it can has none.
    pub clock_ms: Option<u64>,
    /// The kinds of help that have been written.
    helps: Vec<Help>,
}

impl RecordingWriter {
    /// Prepares a recording in `folder`. The `level` field of `play` is filled in from `level`.
    pub fn new(folder: &Path, level: Arc<Level>, bot: Option<String>, play: Play) -> Self {
        let heading =
            Heading::new(bot, Play { level: Level { solution: None, ..Level::clone(&level) }.to_ron(), ..play });
        Self {
            path: folder.join(format!("{}-{}.{EXTENSION}", heading.started, heading.id)),
            heading,
            is_file_begun: false,
            seen: None,
            played: level.playthrough(Vec::new()),
            detectors: Detectors::default(),
            attempt: 1,
            tick: 0,
            unwritten: Vec::new(),
            has_ended: false,
            clock_ms: None,
            helps: Vec::new(),
            level,
        }
    }

    pub fn is_playing(&self) -> bool {
        self.played.status() == Status::Playing
    }

    fn moment(&self) -> Moment {
        Moment { attempt: self.attempt, tick: self.tick, place: self.played.place() }
    }

    fn append(&mut self, line: &Line) -> Result<()> {
        if !std::mem::replace(&mut self.is_file_begun, true) {
            log::append(&self.path, &Line::Recording(self.heading.clone().into()))?;
        }
        log::append(&self.path, line)
    }

    /// Writes the inputs that are not yet in the file.
    pub fn flush(&mut self) -> Result<()> {
        let (attempt, tick) = (self.attempt, self.tick - self.unwritten.len() as u32);
        if tick == self.tick {
            return Ok(());
        }
        let inputs = self.unwritten.drain(..).collect();
        self.append(&Line::Inputs { attempt, tick, inputs })
    }

    /// Writes a line, after the inputs that led to it.
    fn write(&mut self, line: &Line) -> Result<()> {
        self.flush()?;
        self.append(line)
    }

    fn shown_state(&self) -> ShownState {
        self.seen.clone().unwrap_or_else(|| ShownState { status: self.played.status(), places: self.played.places() })
    }

    /// Records one tick, with any death, detected event or win in it. `seen` is what the window showed after it.
    pub fn step(&mut self, buttons: Buttons, seen: Option<ShownState>) -> Result<()> {
        self.seen = seen;
        let has_died = self.played.step_and_tell_death(buttons);
        self.unwritten.push(buttons);
        self.tick += 1;
        let pair = pair(&*self.played).filter(|_| self.heading.about.players == 2);
        let detections = pair.map(|world| self.detectors.watch(world, buttons)).unwrap_or_default();
        if self.attempt == 1 && self.tick <= self.heading.about.from_tick {
            return Ok(());
        }
        for detection in detections {
            let moment = Moment { tick: detection.tick, place: detection.place, ..self.moment() };
            let since_ms = u64::from(self.tick.saturating_sub(detection.tick)) * 1000 / u64::from(TICKS_PER_SECOND);
            let (players, note) =
                (detection.players.map(|who| format!("{who:?}").to_lowercase()).into(), detection.cause.to_owned());
            self.write(&Line::Mark(Mark {
                id: fresh_id(),
                kind: Some(detection.kind),
                source: MarkSource::Detected,
                moment,
                clock_ms: self.clock_ms.map(|now| now.saturating_sub(since_ms)),
                during: Some(During::Play),
                players,
                note,
            }))?;
        }
        if has_died {
            self.write(&Line::Death(self.moment()))?;
        }
        match self.shown_state().status {
            Status::Won => self.end(Outcome::Won),
            _ if self.unwritten.len() >= MAX_UNWRITTEN_TICKS => self.flush(),
            _ => Ok(()),
        }
    }

    fn end(&mut self, outcome: Outcome) -> Result<()> {
        if self.tick == 0 || std::mem::replace(&mut self.has_ended, true) {
            return Ok(());
        }
        let ShownState { status, places } = self.shown_state();
        let outcome = if status == Status::Lost { Outcome::Lost } else { outcome };
        self.write(&Line::End(Ending { attempt: self.attempt, tick: self.tick, outcome, places }))
    }

    /// Ends this attempt, and begins the next from the level's start.
    pub fn restart(&mut self) -> Result<()> {
        self.end(Outcome::Restarted)?;
        self.attempt += u32::from(self.tick > 0);
        (self.played, self.detectors, self.tick, self.has_ended) =
            (self.level.playthrough(Vec::new()), Detectors::default(), 0, false);
        Ok(())
    }

    /// Ends this attempt because the player left the level.
    pub fn leave(&mut self) -> Result<()> {
        self.end(Outcome::Left)
    }

    /// The number of ticks in this attempt so far.
    pub fn ticks(&self) -> usize {
        self.tick as usize
    }

    /// Ends this attempt, and begins a new one that keeps its first `ticks` ticks.
    pub fn rewind(&mut self, ticks: usize) -> Result<()> {
        let kept: Vec<Buttons> = self.played.inputs().iter().copied().take(ticks).collect();
        self.restart()?;
        for &buttons in &kept {
            self.played.step(buttons);
            // What the detectors find here was written in the attempt before.
            pair(&*self.played).into_iter().for_each(|world| _ = self.detectors.watch(world, buttons));
        }
        (self.tick, self.seen) = (kept.len() as u32, None);
        if kept.is_empty() { Ok(()) } else { self.append(&Line::Rewind { attempt: self.attempt, tick: self.tick }) }
    }

    /// Records that a kind of help was used. Each kind is written once, and only after something has been played.
    pub fn note(&mut self, help: Help) -> Result<()> {
        if self.tick == 0 || self.helps.contains(&help) {
            return Ok(());
        }
        self.helps.push(help);
        self.write(&Line::Help { help, attempt: self.attempt, tick: self.tick })
    }

    /// Writes an observer's mark at the latest tick, even after the level was left. Returns the file's path and the
    /// mark's id.
    pub fn observe(&mut self, kind: super::event::Kind, during: During) -> Result<(PathBuf, String)> {
        let mark = Mark::observed(Some(kind), self.moment(), players_of(&*self.played), String::new());
        let id = mark.id.clone();
        self.write(&Line::Mark(Mark { clock_ms: self.clock_ms, during: Some(during), ..mark }))?;
        Ok((self.path.clone(), id))
    }
}
