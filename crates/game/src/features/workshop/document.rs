//! The document that the workshop edits, and its undo history.

use levelsmith_catalog::{Content, Level};
use levelsmith_core::grid::Cell;
use levelsmith_core::replay::Replay;
use levelsmith_ui::identity::Id;
use serde::{Deserialize, Serialize};

use crate::levels::Lineage;

const MAX_UNDO_STEPS: usize = 500;

/// The thing that is being edited: one level, or a world of levels.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Document {
    /// The document's identity. New and Open begin a document with a new one, and edits keep it.
    pub id: Id,
    /// The document's levels. There is at least one.
    pub pages: Vec<Page>,
    pub shown: usize,
    /// The version in the Library that Save replaces, once there is one.
    pub saved_as: Option<Lineage>,
}

/// One level of a document.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Page {
    /// Identifies the page across undo steps. It is not saved, and neither are those steps.
    #[serde(skip, default = "Id::fresh")]
    pub id: Id,
    pub name: String,
    pub level: Content,
    /// The last solution that was found. It may no longer win.
    pub solution: Option<Replay>,
    /// The rooms of a cave that evolution must leave alone.
    pub locks: Vec<Cell>,
}

impl Page {
    pub fn of(level: &Level) -> Self {
        Self {
            id: Id::fresh(),
            name: level.name.clone(),
            level: level.content.clone(),
            solution: level.solution.clone(),
            locks: Vec::new(),
        }
    }

    /// The page as a level, which has the solution only if that still wins.
    pub fn to_level(&self) -> Level {
        let level =
            Level { name: self.name.clone(), code: None, content: self.level.clone(), solution: self.solution.clone() };
        if level.verify().won { level } else { Level { solution: None, ..level } }
    }
}

impl Document {
    pub fn new(pages: Vec<Page>, shown: usize) -> Self {
        Self { id: Id::fresh(), pages, shown, saved_as: None }
    }

    pub fn page(&self) -> &Page {
        &self.pages[self.shown]
    }

    pub fn page_mut(&mut self) -> &mut Page {
        &mut self.pages[self.shown]
    }

    /// Whether two documents are the same in everything that a designer made. Their solutions and the page that is
    /// shown may differ.
    pub fn is_same_work(&self, other: &Self) -> bool {
        let is_same = |(a, b): (&Page, &Page)| (&a.name, &a.level, &a.locks) == (&b.name, &b.level, &b.locks);
        self.pages.len() == other.pages.len() && self.pages.iter().zip(&other.pages).all(is_same)
    }

    pub fn to_levels(&self) -> Vec<Level> {
        self.pages.iter().map(Page::to_level).collect()
    }
}

/// A document with its steps to undo and to redo.
pub(crate) struct History {
    /// The document as it is shown, including any stroke that is under way.
    pub current: Document,
    /// A counter that rises whenever the shown level or its solution changes.
    pub revision: u64,
    committed: Document,
    past: Vec<Document>,
    future: Vec<Document>,
}

impl History {
    pub fn new(document: Document) -> Self {
        Self {
            current: document.clone(),
            revision: rand::random::<u32>().into(),
            committed: document,
            past: Vec::new(),
            future: Vec::new(),
        }
    }

    /// The document as of the last finished edit.
    pub fn committed(&self) -> &Document {
        &self.committed
    }

    /// Shows a document without making an undo step of it.
    pub fn preview(&mut self, document: Document) {
        let (old, new) = (self.current.page(), document.page());
        self.revision += u64::from((&old.level, &old.solution) != (&new.level, &new.solution));
        self.current = document;
    }

    /// Makes an undo step of whatever was previewed since the last commit.
    pub fn commit(&mut self) {
        if self.current != self.committed {
            self.past.push(std::mem::replace(&mut self.committed, self.current.clone()));
            self.past.drain(..self.past.len().saturating_sub(MAX_UNDO_STEPS));
            self.future.clear();
        }
    }

    /// Applies a change that is not an edit: it makes no undo step, and leaves a stroke under way as it is.
    pub fn amend(&mut self, change: impl Fn(&mut Document)) {
        let mut document = self.current.clone();
        change(&mut document);
        change(&mut self.committed);
        self.preview(document);
    }

    /// Changes a name or the document's place in the Library. Undo must not revert those, so every step gets the
    /// change.
    pub fn relabel(&mut self, change: impl Fn(&mut Document)) {
        let (id, steps) = (self.current.id, self.past.iter_mut().chain(&mut self.future));
        steps.chain([&mut self.current, &mut self.committed]).filter(|document| document.id == id).for_each(change);
    }

    /// Names the page that is shown.
    pub fn rename(&mut self, name: &str) {
        let id = self.current.page().id;
        self.relabel(|document| {
            document.pages.iter_mut().filter(|page| page.id == id).for_each(|page| name.clone_into(&mut page.name))
        });
    }

    /// Whether there is a step to undo if `is_back`, and otherwise one to redo.
    pub fn can_step(&self, is_back: bool) -> bool {
        !if is_back { &self.past } else { &self.future }.is_empty()
    }

    /// Undoes one step if `is_back`, and otherwise redoes one.
    pub fn step(&mut self, is_back: bool) {
        let (from, to) = if is_back { (&mut self.past, &mut self.future) } else { (&mut self.future, &mut self.past) };
        if let Some(document) = from.pop() {
            to.push(std::mem::replace(&mut self.committed, document));
        }
        self.preview(self.committed.clone());
    }
}
