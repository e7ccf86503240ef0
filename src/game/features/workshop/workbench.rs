//! One mode's work: its document, the tool in hand, and what is being generated for it.

use std::path::PathBuf;

use super::document::{Document, History, Page};
use super::editors::{self, Editor, Generated};
use super::inspector::Inspector;
use super::level_view::{LevelView, Stroke};
use crate::base::error::{Error, Result};
use crate::base::files::exists;
use crate::catalog::{Level, Mode};
use crate::game::kit::home::Home;
use crate::game::kit::jobs::{Ticket, Workers};
use crate::game::kit::saved::set_aside;
use crate::game::kit::toasts::Toasts;
use crate::game::kit::wording::capitalised;

pub(crate) struct Workbench {
    pub history: History,
    pub inspector: Inspector,
    pub(super) editor: Box<dyn Editor>,
    pub(super) tool: usize,
    pub(super) view: LevelView,
    /// With the page that it started from. Any edit of that calls it off.
    pub generating: Option<(Ticket<Generated>, Page)>,
    draft_path: PathBuf,
    /// What was last written there.
    draft: Document,
}

fn blank_page(editor: &dyn Editor) -> Page {
    Page { name: "My level".to_owned(), level: editor.blank(), solution: None, locks: Vec::new() }
}

impl Workbench {
    /// With the draft that was left there, if any.
    pub(super) fn with_draft(mode: Mode, home: &Home, workers: &Workers, toasts: &mut Toasts) -> Self {
        let (editor, draft_path) = (editors::of(mode), home.folder.join(format!("workshop/{}.ron", mode.key())));
        let is_of_mode = |document: Document| match document.pages.iter().all(|page| page.level.mode() == mode) {
            true => Ok(document),
            false => Err(Error::invalid("it holds a level of another mode").in_file(&draft_path)),
        };
        let loaded = exists(&draft_path).then(|| Document::load(&draft_path).and_then(is_of_mode));
        let loaded = loaded.and_then(|loaded| loaded.map_err(|error| toasts.warn(set_aside(&draft_path, &error))).ok());
        let draft = loaded.unwrap_or_else(|| Document::new(vec![blank_page(&*editor)], 0));
        let (history, inspector) = (History::new(draft.clone()), Inspector::new(workers));
        Self { history, inspector, editor, tool: 0, view: LevelView::default(), generating: None, draft_path, draft }
    }

    /// After every edit, so that a kill loses none.
    pub(super) fn save_draft(&mut self) -> Result<()> {
        if self.draft == *self.history.settled() {
            return Ok(());
        }
        self.draft = self.history.settled().clone();
        self.draft.save(&self.draft_path)
    }

    pub(super) fn blank_page(&self) -> Page {
        blank_page(&*self.editor)
    }

    pub(super) fn edit(&mut self, change: impl FnOnce(&mut Document)) {
        let mut document = self.history.current.clone();
        change(&mut document);
        self.history.preview(document);
        self.history.commit();
    }

    /// As an edit, so that what was there can be had back. Where there are no worlds, only the one shown is opened.
    pub(super) fn open(&mut self, world: &[&Level], shown: usize) {
        let (levels, shown) = if self.editor.makes_worlds() { (world, shown) } else { (&world[shown..=shown], 0) };
        self.edit(|document| *document = Document::new(levels.iter().copied().map(Page::of).collect(), shown));
    }

    /// A stroke is applied afresh each frame to the level as it was before it. One that is refused says why at its end.
    pub(super) fn apply(&mut self, stroke: Stroke, toasts: &mut Toasts) {
        let mut document = self.history.settled().clone();
        let outcome = match stroke {
            Stroke::Going(points) | Stroke::Done(points) => self.editor.apply(document.page_mut(), self.tool, points),
            Stroke::Dropped => Ok(()),
        };
        self.history.preview(if outcome.is_ok() { document } else { self.history.settled().clone() });
        if matches!(stroke, Stroke::Done(_)) {
            self.history.commit();
            outcome.unwrap_or_else(|cause| toasts.tell(capitalised(&cause)));
        }
    }

    /// The page keeps its name and its locks.
    pub(super) fn collect_generated(&mut self, toasts: &mut Toasts) {
        let page = self.history.current.page();
        self.generating.take_if(|(_, from)| (&from.level, &from.locks) != (&page.level, &page.locks));
        let Some(reply) = self.generating.as_ref().and_then(|(ticket, _)| ticket.take_reply()) else { return };
        self.generating = None;
        match reply {
            Ok(Generated { level, warning }) => {
                let page = Page { name: page.name.clone(), locks: page.locks.clone(), ..Page::of(&level) };
                self.edit(|document| *document.page_mut() = page);
                warning.into_iter().for_each(|warning| toasts.warn(capitalised(&warning)));
            }
            Err(cause) => toasts.warn(capitalised(&cause)),
        }
    }
}
