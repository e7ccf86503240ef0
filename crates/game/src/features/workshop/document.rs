//! What is being designed, and its history.

use levelsmith_catalog::{Content, Level};
use levelsmith_core::grid::Cell;
use levelsmith_core::replay::Replay;
use levelsmith_ui::identity::Id;
use serde::{Deserialize, Serialize};

use crate::levels::Lineage;

const MOST_UNDO_STEPS: usize = 500;

/// One level, or a world of them.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Document {
    /// New and Open begin another document, and no edit does.
    pub id: Id,
    /// Never none.
    pub pages: Vec<Page>,
    pub shown: usize,
    /// The version in the Library that Save replaces, once there is one.
    pub saved_as: Option<Lineage>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Page {
    /// Tells the pages of a world apart in the steps to undo, which are not saved.
    #[serde(skip, default = "Id::fresh")]
    pub id: Id,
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
            id: Id::fresh(),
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
        Self { id: Id::fresh(), pages, shown, saved_as: None }
    }

    pub fn page(&self) -> &Page {
        &self.pages[self.shown]
    }

    pub fn page_mut(&mut self) -> &mut Page {
        &mut self.pages[self.shown]
    }

    /// Whether the two differ in nothing that a designer made. The solver's proofs and the page that is shown may differ.
    pub fn is_same_work(&self, other: &Self) -> bool {
        let is_same = |(a, b): (&Page, &Page)| (&a.name, &a.level, &a.locks) == (&b.name, &b.level, &b.locks);
        self.pages.len() == other.pages.len() && self.pages.iter().zip(&other.pages).all(is_same)
    }

    pub fn to_levels(&self) -> Vec<Level> {
        self.pages.iter().map(Page::to_level).collect()
    }
}

pub(crate) struct History {
    /// With the stroke that is under way, if there is one.
    pub current: Document,
    /// Rises whenever the level that is shown changes, or its solution.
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

    /// As of the last finished edit.
    pub fn committed(&self) -> &Document {
        &self.committed
    }

    /// Shows it, without making it a step to undo.
    pub fn preview(&mut self, document: Document) {
        let (old, new) = (self.current.page(), document.page());
        self.revision += u64::from((&old.level, &old.solution) != (&new.level, &new.solution));
        self.current = document;
    }

    pub fn commit(&mut self) {
        if self.current != self.committed {
            self.past.push(std::mem::replace(&mut self.committed, self.current.clone()));
            self.past.drain(..self.past.len().saturating_sub(MOST_UNDO_STEPS));
            self.future.clear();
        }
    }

    /// For what is no edit: it makes no step to undo, and leaves a stroke as it is.
    pub fn amend(&mut self, change: impl Fn(&mut Document)) {
        let mut document = self.current.clone();
        change(&mut document);
        change(&mut self.committed);
        self.preview(document);
    }

    /// Changes a name or the document's place in the Library. Undo leaves those alone, so every step gets the change.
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

    pub fn can_step(&self, is_back: bool) -> bool {
        !if is_back { &self.past } else { &self.future }.is_empty()
    }

    /// Undoes, or redoes.
    pub fn step(&mut self, is_back: bool) {
        let (from, to) = if is_back { (&mut self.past, &mut self.future) } else { (&mut self.future, &mut self.past) };
        if let Some(document) = from.pop() {
            to.push(std::mem::replace(&mut self.committed, document));
        }
        self.preview(self.committed.clone());
    }
}
