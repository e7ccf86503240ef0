//! Writes the recording of one level as it is played. It plays the inputs for itself, to find deaths and events, but
//! an attempt's ending is what the window showed. So a replay that ends otherwise gives away a fault in either.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use levelsmith_catalog::{AnyPlaythrough, Level};
use levelsmith_coop as coop;
use levelsmith_core::error::Result;
use levelsmith_core::help::Help;
use levelsmith_core::replay::Buttons;
use levelsmith_core::simulation::{Status, TICKS_PER_SECOND};

use super::detect::Detectors;
use super::event::{During, Mark, Moment, Witness, fresh_id};
use super::log::{self, EXTENSION, Ending, Heading, Line, Outcome, Play};

const MOST_UNWRITTEN_TICKS: usize = TICKS_PER_SECOND as usize / 2;

/// The state after a tick.
#[derive(Clone, Debug)]
pub struct Sight {
    pub status: Status,
    /// Of each character, in tiles.
    pub places: Vec<[f32; 2]>,
}

/// The world, if it is a co-op room with both characters.
fn pair<'a>(played: &'a (dyn AnyPlaythrough + 'static)) -> Option<&'a coop::World> {
    played.world::<coop::World>().filter(|world| world.circle.is_some() && world.rectangle.is_some())
}

/// Whom an observer's mark is about.
pub fn players_of(played: &(dyn AnyPlaythrough + 'static)) -> Vec<String> {
    let names: &[&str] = if pair(played).is_some() { &["circle", "rectangle"] } else { &["player"] };
    names.iter().map(|&name| name.to_owned()).collect()
}

pub struct RecordingWriter {
    /// What the window showed after the latest tick, if it was there to be seen.
    seen: Option<Sight>,
    level: Arc<Level>,
    path: PathBuf,
    heading: Heading<Play>,
    /// Nothing is written of a level that is never played.
    is_file_begun: bool,
    played: Box<dyn AnyPlaythrough>,
    detectors: Detectors,
    attempt: u32,
    tick: u32,
    unwritten: Vec<Buttons>,
    has_ended: bool,
    /// The time on the clock, in milliseconds since 1970. A bot that plays as fast as it can has none.
    pub clock_ms: Option<u64>,
    helps: Vec<Help>,
}

impl RecordingWriter {
    /// It fills in the play's level itself.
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

    pub fn flush(&mut self) -> Result<()> {
        let (attempt, tick) = (self.attempt, self.tick - self.unwritten.len() as u32);
        if tick == self.tick {
            return Ok(());
        }
        let inputs = self.unwritten.drain(..).collect();
        self.append(&Line::Inputs { attempt, tick, inputs })
    }

    /// After the inputs that led to it.
    fn write(&mut self, line: &Line) -> Result<()> {
        self.flush()?;
        self.append(line)
    }

    fn sight(&self) -> Sight {
        self.seen.clone().unwrap_or_else(|| Sight { status: self.played.status(), places: self.played.places() })
    }

    pub fn step(&mut self, buttons: Buttons, seen: Option<Sight>) -> Result<()> {
        self.seen = seen;
        let has_died = self.played.step_and_tell_death(buttons);
        self.unwritten.push(buttons);
        self.tick += 1;
        let pair = pair(&*self.played).filter(|_| self.heading.about.players == 2);
        let findings = pair.map(|world| self.detectors.watch(world, buttons)).unwrap_or_default();
        if self.attempt == 1 && self.tick <= self.heading.about.from_tick {
            return Ok(());
        }
        for finding in findings {
            let moment = Moment { tick: finding.tick, place: finding.place, ..self.moment() };
            let since_ms = u64::from(self.tick.saturating_sub(finding.tick)) * 1000 / u64::from(TICKS_PER_SECOND);
            let (players, note) =
                (finding.players.map(|who| format!("{who:?}").to_lowercase()).into(), finding.cause.to_owned());
            self.write(&Line::Mark(Mark {
                id: fresh_id(),
                kind: Some(finding.kind),
                source: Witness::Detected,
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
        match self.sight().status {
            Status::Won => self.end(Outcome::Won),
            _ if self.unwritten.len() >= MOST_UNWRITTEN_TICKS => self.flush(),
            _ => Ok(()),
        }
    }

    fn end(&mut self, outcome: Outcome) -> Result<()> {
        if self.tick == 0 || std::mem::replace(&mut self.has_ended, true) {
            return Ok(());
        }
        let Sight { status, places } = self.sight();
        let outcome = if status == Status::Lost { Outcome::Lost } else { outcome };
        self.write(&Line::End(Ending { attempt: self.attempt, tick: self.tick, outcome, places }))
    }

    pub fn restart(&mut self) -> Result<()> {
        self.end(Outcome::Restarted)?;
        self.attempt += u32::from(self.tick > 0);
        (self.played, self.detectors, self.tick, self.has_ended) =
            (self.level.playthrough(Vec::new()), Detectors::default(), 0, false);
        Ok(())
    }

    pub fn leave(&mut self) -> Result<()> {
        self.end(Outcome::Left)
    }
}

impl RecordingWriter {
    /// Of this attempt.
    pub fn ticks(&self) -> usize {
        self.tick as usize
    }

    /// Ends this attempt, and begins the next as its first so many ticks.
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

    /// Once for each kind, and only once something has been played.
    pub fn note(&mut self, help: Help) -> Result<()> {
        if self.tick == 0 || self.helps.contains(&help) {
            return Ok(());
        }
        self.helps.push(help);
        self.write(&Line::Help { help, attempt: self.attempt, tick: self.tick })
    }

    /// Writes an observer's mark at the latest tick, even after the level was left. Returns its file and its id.
    pub fn observe(&mut self, kind: super::event::Kind, during: During) -> Result<(PathBuf, String)> {
        let mark = Mark::observed(Some(kind), self.moment(), players_of(&*self.played), String::new());
        let id = mark.id.clone();
        self.write(&Line::Mark(Mark { clock_ms: self.clock_ms, during: Some(during), ..mark }))?;
        Ok((self.path.clone(), id))
    }
}
