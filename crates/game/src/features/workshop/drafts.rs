//! The saved draft of each mode's workshop. Of two drafts for one mode, the one that was edited last is kept and the
//! other goes to the bin.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bevy::prelude::{App, Res, ResMut, World};
use levelsmith_catalog::Mode;
use levelsmith_core::error::{Error, Result};
use levelsmith_core::files::{
    entries_in, exists, normalised, read_bytes, remove, text_or_its_remains, write_atomically,
};
use levelsmith_core::versioned::{from_ron, to_ron};
use levelsmith_ui::home::Home;
use levelsmith_ui::identity::{Id, Timestamp};
use levelsmith_ui::merging::{Merge, add_file, original_path, with_conflict_copies};
use levelsmith_ui::saved::quarantine;
use levelsmith_ui::toasts::Toasts;
use serde::{Deserialize, Serialize};

use super::Workbenches;
use super::document::{Document, Page};
use crate::levels::{Lineage, Restorable, Restorers};

const VERSION: u32 = 2;
const FOLDER: &str = "workshop";

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Merge, merge_drafts);
    Restorers::add(app, list_replaced);
}

/// The RON format of a draft's file.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct DraftFile {
    version: u32,
    #[serde(default)]
    id: Option<Id>,
    #[serde(default)]
    edited_at: Timestamp,
    pages: Vec<Page>,
    shown: usize,
    #[serde(default)]
    in_library: Option<Lineage>,
    /// The path of a Library file, in version 1. It is ignored, as that file may hold another level by now.
    #[serde(default, skip_serializing, rename = "saved_as")]
    _saved_as: Option<PathBuf>,
}

/// A workshop's saved document, with the time of its last edit.
#[derive(Clone, PartialEq)]
pub(crate) struct Draft {
    pub document: Document,
    pub edited_at: Timestamp,
}

pub(super) fn path_of(mode: Mode, home: &Home) -> PathBuf {
    home.folder.join(FOLDER).join(format!("{}.ron", mode.key()))
}

impl Draft {
    pub fn read(path: &Path) -> Result<Self> {
        Self::decode(&read_bytes(path)?, path)
    }

    /// Parses the bytes of a draft's file. `path` is only for error messages.
    fn decode(bytes: &[u8], path: &Path) -> Result<Self> {
        let (text, damage) = text_or_its_remains(bytes, path);
        let text = damage.map_or_else(|| Ok(normalised(text)), Err)?;
        let file: DraftFile = from_ron(&text, VERSION).map_err(|error| error.in_file(path))?;
        if file.shown >= file.pages.len() {
            return Err(Error::invalid("it shows a level that it does not hold").in_file(path));
        }
        let id = file.id.unwrap_or_else(|| Id::of_bytes(text.as_bytes()));
        let document = Document { id, pages: file.pages, shown: file.shown, saved_as: file.in_library };
        Ok(Self { document, edited_at: file.edited_at })
    }

    pub(super) fn to_bytes(&self) -> Vec<u8> {
        let Document { id, pages, shown, saved_as } = self.document.clone();
        let file = DraftFile {
            version: VERSION,
            id: Some(id),
            edited_at: self.edited_at,
            pages,
            shown,
            in_library: saved_as,
            _saved_as: None,
        };
        to_ron(&file, 5).into_bytes()
    }
}

/// Merges a mode's draft with its conflicting copies, and returns the one that is kept. A file that cannot be used is
/// quarantined.
pub(super) fn merge_with_conflict_copies(mode: Mode, home: &Home, toasts: &mut Toasts) -> Result<Option<Draft>> {
    let (path, _lock, mut drafts) = (path_of(mode, home), home.lock(), Vec::new());
    for file in with_conflict_copies(&path) {
        let is_of_mode = |draft: Draft| match draft.document.pages.iter().all(|page| page.level.mode() == mode) {
            true => Ok(draft),
            false => Err(Error::invalid("it holds a level of another mode").in_file(&file)),
        };
        match read_bytes(&file).and_then(|bytes| Ok((Draft::decode(&bytes, &file).and_then(is_of_mode)?, bytes))) {
            Ok((draft, bytes)) => drafts.push((draft, bytes, file)),
            Err(error) => toasts.warn(quarantine(&file, &error)),
        }
    }
    drafts.sort_by(|(a, a_bytes, _), (b, b_bytes, _)| (a.edited_at, a_bytes).cmp(&(b.edited_at, b_bytes)));
    let Some((latest, bytes, file)) = drafts.pop() else { return Ok(None) };
    for (older, _, file) in drafts {
        if older.document.is_same_work(&latest.document) { remove(&file)? } else { _ = home.move_to_bin(&file)? }
    }
    if file != path {
        write_atomically(&path, &bytes)?;
        remove(&file)?;
    }
    Ok(Some(latest))
}

fn merge_drafts(mut workbenches: ResMut<Workbenches>, home: Res<Home>, mut toasts: ResMut<Toasts>) {
    let files = entries_in(&home.folder.join(FOLDER));
    for &mode in Mode::ALL {
        let path = path_of(mode, &home);
        let has_conflict_copy = files.iter().any(|file| file.path != path && original_path(&file.path) == path);
        let workbench = workbenches.0.get_mut(&mode);
        if has_conflict_copy || workbench.as_ref().is_some_and(|workbench| exists(&path) && workbench.is_outdated()) {
            match (merge_with_conflict_copies(mode, &home, &mut toasts), workbench) {
                (Ok(Some(draft)), Some(workbench)) => workbench.take_over(draft),
                (Ok(_), _) => {}
                (Err(error), _) => toasts.warn(error),
            }
        }
    }
}

fn list_replaced(world: &mut World) -> Vec<Restorable> {
    // The draft comes back as a conflicting copy that was edited just now, so the merge moves the present one to the
    // bin.
    let restore = |world: &mut World, binned: &Path| {
        let document = Draft::read(binned)?.document;
        let path = path_of(document.page().level.mode(), world.resource());
        let edited_at = Timestamp::after(Draft::read(&path).map(|draft| draft.edited_at).unwrap_or_default());
        add_file(&path, &Draft { document, edited_at }.to_bytes())
    };
    let describe = |path: PathBuf| {
        let level = Draft::read(&path).ok()?.document.page().to_level();
        Some(Restorable::of_file(path, [level.name(), "Draft"].map(String::from), restore).showing(Arc::new(level)))
    };
    world.resource::<Home>().binned(FOLDER).into_iter().filter_map(describe).collect()
}
