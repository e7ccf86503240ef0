//! What is being designed, its history, and its draft on disk.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::base::error::{Error, Result};
use crate::base::files::{read_text, write_atomically};
use crate::base::grid::Cell;
use crate::base::replay::Replay;
use crate::base::versioned::{from_ron, to_ron};
use crate::catalog::{Content, Level};

const VERSION: u32 = 1;
const MOST_UNDO_STEPS: usize = 500;

/// One level, or a world of them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Document {
    version: u32,
    /// Never none.
    pub pages: Vec<Page>,
    pub shown: usize,
    /// The file in the library that saving writes to, once there is one.
    pub saved_as: Option<PathBuf>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Page {
    pub name: String,
    pub level: Content,
    /// The last one that was found. It may no longer win.
    pub solution: Option<Replay>,
    /// The rooms of a cave that evolution must leave alone.
    pub locks: Vec<Cell>,
}

impl Page {
    pub fn of(level: &Level) -> Self {
        Self {
            name: level.name.clone(),
            level: level.content.clone(),
            solution: level.solution.clone(),
            locks: Vec::new(),
        }
    }

    /// With a solution only if that wins.
    pub fn to_level(&self) -> Level {
        let level =
            Level { name: self.name.clone(), code: None, content: self.level.clone(), solution: self.solution.clone() };
        if level.verify().won { level } else { Level { solution: None, ..level } }
    }
}

impl Document {
    pub fn new(pages: Vec<Page>, shown: usize) -> Self {
        Self { version: VERSION, pages, shown, saved_as: None }
    }

    pub fn page(&self) -> &Page {
        &self.pages[self.shown]
    }

    pub fn page_mut(&mut self) -> &mut Page {
        &mut self.pages[self.shown]
    }

    pub fn load(path: &Path) -> Result<Self> {
        let check = |document: Self| {
            if document.shown < document.pages.len() {
                Ok(document)
            } else {
                Err(Error::invalid("it shows a level that it does not hold"))
            }
        };
        from_ron(&read_text(path)?, VERSION).and_then(check).map_err(|error| error.in_file(path))
    }

    pub fn save(&self, path: &Path) -> Result<()> {
        write_atomically(path, to_ron(self, 5).as_bytes())
    }
}

pub(crate) struct History {
    /// With the stroke that is under way, if there is one.
    pub current: Document,
    /// Rises whenever the level that is shown changes, or its solution.
    pub revision: u64,
    settled: Document,
    past: Vec<Document>,
    future: Vec<Document>,
}

impl History {
    pub fn new(document: Document) -> Self {
        Self {
            current: document.clone(),
            revision: rand::random::<u32>().into(),
            settled: document,
            past: Vec::new(),
            future: Vec::new(),
        }
    }

    /// As of the last finished edit.
    pub fn settled(&self) -> &Document {
        &self.settled
    }

    /// Shows it, without making it a step to undo.
    pub fn preview(&mut self, document: Document) {
        let (old, new) = (self.current.page(), document.page());
        self.revision += u64::from((&old.level, &old.solution) != (&new.level, &new.solution));
        self.current = document;
    }

    pub fn commit(&mut self) {
        if self.current != self.settled {
            self.past.push(std::mem::replace(&mut self.settled, self.current.clone()));
            self.past.drain(..self.past.len().saturating_sub(MOST_UNDO_STEPS));
            self.future.clear();
        }
    }

    /// For what is no edit: it makes no step to undo, and leaves a stroke as it is.
    pub fn amend(&mut self, change: impl Fn(&mut Document)) {
        let mut document = self.current.clone();
        change(&mut document);
        change(&mut self.settled);
        self.preview(document);
    }

    pub fn can_step(&self, is_back: bool) -> bool {
        !if is_back { &self.past } else { &self.future }.is_empty()
    }

    /// Undoes, or redoes.
    pub fn step(&mut self, is_back: bool) {
        let (from, to) = if is_back { (&mut self.past, &mut self.future) } else { (&mut self.future, &mut self.past) };
        if let Some(document) = from.pop() {
            to.push(std::mem::replace(&mut self.settled, document));
        }
        self.preview(self.settled.clone());
    }
}
