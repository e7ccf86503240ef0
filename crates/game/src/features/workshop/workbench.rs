//! The state of one mode's workshop: its document, the selected tool, and what is being generated for it.

use std::path::PathBuf;

use levelsmith_catalog::{Content, Level, Mode};
use levelsmith_core::error::Result;
use levelsmith_core::files::{exists, write_atomically};
use levelsmith_ui::home::Home;
use levelsmith_ui::identity::{Id, Timestamp};
use levelsmith_ui::jobs::{JobHandle, Workers};
use levelsmith_ui::merging::add_file;
use levelsmith_ui::toasts::Toasts;
use levelsmith_ui::wording::capitalised;

use super::document::{Document, History, Page};
use super::drafts::{self, Draft};
use super::editors::{self, Editor, Generated};
use super::inspector::Inspector;
use super::level_view::{LevelView, Stroke};
use crate::levels::{Library, Lineage};

/// Everything that one mode's workshop keeps between frames.
pub(crate) struct Workbench {
    pub history: History,
    pub inspector: Inspector,
    pub(super) editor: Box<dyn Editor>,
    pub(super) tool: usize,
    pub(super) view: LevelView,
    /// The running generator job, with the page that it started from. Any edit of that page cancels the job.
    pub generating: Option<(JobHandle<Generated>, Page)>,
    /// The level that a generator gave last. It holds none of the designer's work, so replacing it needs no backup.
    generated: Option<Content>,
    /// The document as it was before each of this frame's edits that took a whole level away.
    replaced: Vec<Document>,
    draft_path: PathBuf,
    /// The draft as it was last read or written.
    draft: Draft,
    /// A hash of the draft's file at that time, if there was a file.
    draft_hash: Option<Id>,
}

fn blank_page(editor: &dyn Editor) -> Page {
    Page { id: Id::fresh(), name: "My level".to_owned(), level: editor.blank(), solution: None, locks: Vec::new() }
}

impl Workbench {
    /// Creates a mode's workbench, with its saved draft if there is one.
    pub(super) fn with_draft(mode: Mode, home: &Home, workers: &Workers, toasts: &mut Toasts) -> Self {
        let (editor, draft_path) = (editors::of(mode), drafts::path_of(mode, home));
        let left = drafts::merge_with_conflict_copies(mode, home, toasts).unwrap_or_else(|error| {
            toasts.warn(error);
            None
        });
        let blank =
            || Draft { document: Document::new(vec![blank_page(&*editor)], 0), edited_at: Timestamp::default() };
        let draft = left.unwrap_or_else(blank);
        Self {
            history: History::new(draft.document.clone()),
            inspector: Inspector::new(workers),
            editor,
            tool: 0,
            view: LevelView::default(),
            generating: None,
            generated: None,
            replaced: Vec::new(),
            draft_hash: Id::of_file(&draft_path),
            draft_path,
            draft,
        }
    }

    /// Whether something else has written the draft's file since this workbench did.
    pub(super) fn is_outdated(&self) -> bool {
        Id::of_file(&self.draft_path) != self.draft_hash
    }

    /// Shows the draft that won a merge. If it is not this workbench's own, the change is an edit that can be undone.
    pub(super) fn take_over(&mut self, draft: Draft) {
        let Document { id, saved_as, .. } = draft.document.clone();
        if id != self.history.current.id || !draft.document.is_same_work(self.history.committed()) {
            self.edit(|document| *document = draft.document);
        }
        self.history.relabel(|document| document.saved_as.clone_from(&saved_as));
        self.draft = Draft { document: self.history.committed().clone(), edited_at: draft.edited_at };
        self.draft_hash = Id::of_file(&self.draft_path);
    }

    /// Writes the draft after every edit, so that none is lost if the game is killed. Work that an edit took away goes
    /// to the bin, because the undo history is not saved.
    pub(super) fn save_draft(&mut self, home: &Home, library: &Library) -> Result<()> {
        for document in std::mem::take(&mut self.replaced) {
            let is_kept_elsewhere = |page: &Page| {
                let is_in_library = library.entries(page.level.mode()).any(|entry| entry.level.content == page.level);
                is_in_library || page.level == self.editor.blank()
            };
            if !document.pages.iter().all(is_kept_elsewhere) {
                home.keep_in_bin(&self.draft_path, &Draft { document, edited_at: Timestamp::default() }.to_bytes())?;
            }
        }
        let (document, before) = (self.history.committed(), &self.draft.document);
        if document == before {
            return Ok(());
        }
        let is_edit =
            (document.id, &document.saved_as) != (before.id, &before.saved_as) || !document.is_same_work(before);
        let edited_at = if is_edit { Timestamp::after(self.draft.edited_at) } else { self.draft.edited_at };
        self.draft = Draft { document: document.clone(), edited_at };
        let (bytes, _lock) = (self.draft.to_bytes(), home.lock());
        if !self.is_outdated() || !exists(&self.draft_path) {
            write_atomically(&self.draft_path, &bytes)?;
            self.draft_hash = Some(Id::of_bytes(&bytes));
        } else if is_edit {
            add_file(&self.draft_path, &bytes)?;
        }
        Ok(())
    }

    pub(super) fn blank_page(&self) -> Page {
        blank_page(&*self.editor)
    }

    /// Changes the document, as one undo step.
    pub(super) fn edit(&mut self, change: impl FnOnce(&mut Document)) {
        let mut document = self.history.current.clone();
        change(&mut document);
        self.history.preview(document);
        self.history.commit();
    }

    /// Makes an edit that takes a whole level away.
    pub(super) fn replace(&mut self, change: impl FnOnce(&mut Document)) {
        let before = self.history.committed();
        if before.pages.iter().any(|page| Some(&page.level) != self.generated.as_ref()) {
            self.replaced.push(before.clone());
        }
        self.edit(change);
    }

    /// Opens levels as an edit, so that it can be undone. In a mode without worlds, only the level `shown` is opened.
    ///
    /// `source` is the lineage of the Library's file that holds just these levels. Save will replace that file.
    pub(super) fn open(&mut self, world: &[&Level], shown: usize, source: Option<Lineage>) {
        let (levels, shown) = if self.editor.makes_worlds() { (world, shown) } else { (&world[shown..=shown], 0) };
        let opened = Document::new(levels.iter().copied().map(Page::of).collect(), shown);
        self.replace(|document| {
            *document = Document { saved_as: source.filter(|_| levels.len() == world.len()), ..opened }
        });
    }

    /// Puts a generated level on the page that is shown, which keeps its name and its locks.
    pub(super) fn take_generated(&mut self, level: &Level) {
        self.replace(|document| {
            (document.page_mut().level, document.page_mut().solution) = (level.content.clone(), level.solution.clone())
        });
        self.generated = Some(level.content.clone());
    }

    /// Applies a stroke. In each frame it is applied afresh to the last committed level. A stroke that is refused says
    /// why when it ends.
    pub(super) fn apply(&mut self, stroke: Stroke, toasts: &mut Toasts) {
        let mut document = self.history.committed().clone();
        let outcome = match stroke {
            Stroke::Going(points) | Stroke::Done(points) => self.editor.apply(document.page_mut(), self.tool, points),
            Stroke::Dropped => Ok(()),
        };
        self.history.preview(if outcome.is_ok() { document } else { self.history.committed().clone() });
        if matches!(stroke, Stroke::Done(_)) {
            self.history.commit();
            outcome.unwrap_or_else(|cause| toasts.tell(capitalised(&cause)));
        }
    }

    /// Puts the generator job's level on the page, once that job has finished.
    pub(super) fn collect_generated(&mut self, toasts: &mut Toasts) {
        let page = self.history.current.page();
        self.generating.take_if(|(_, from)| (&from.level, &from.locks) != (&page.level, &page.locks));
        let Some(reply) = self.generating.as_ref().and_then(|(ticket, _)| ticket.take_reply()) else { return };
        self.generating = None;
        match reply {
            Ok(Generated { level, warning }) => {
                self.take_generated(&level);
                warning.into_iter().for_each(|warning| toasts.warn(capitalised(&warning)));
            }
            Err(cause) => toasts.warn(capitalised(&cause)),
        }
    }
}
