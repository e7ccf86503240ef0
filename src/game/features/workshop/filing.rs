//! Saving to the library, and exporting.

use std::path::Path;

use super::Bench;
use super::document::Page;
use crate::base::error::Result;
use crate::base::files::{slug, unused_path};
use crate::catalog::{Level, save};
use crate::game::saves::Library;

impl Bench {
    fn write(&self, path: &Path) -> Result<(Vec<Level>, Vec<String>)> {
        let levels: Vec<Level> = self.history.current.pages.iter().map(Page::to_level).collect();
        save(Some(levels[0].name()), &levels, path, Default::default()).map(|warnings| (levels, warnings))
    }

    fn file_stem(&self) -> String {
        let first = &self.history.current.pages[0];
        format!("{}-{}", first.level.mode().key(), slug(&first.name))
    }

    /// The first time under a new name, so that no level that was opened is written over. Returns what to tell the designer.
    pub(super) fn save_to(&mut self, library: &mut Library) -> Result<String> {
        let earlier = self
            .history
            .current
            .saved_as
            .as_ref()
            .and_then(|name| name.file_name())
            .map(|name| library.folder().join(name));
        let path = earlier.unwrap_or_else(|| unused_path(&library.folder().join(self.file_stem() + ".ron")));
        let (levels, _) = self.write(&path)?;
        self.history.amend(|document| document.saved_as = path.file_name().map(Into::into));
        library.refresh();
        let caveat = if levels.iter().all(|level| level.solution.is_some()) { "" } else { ", but without a proof" };
        Ok(format!("Saved to the Library{caveat}"))
    }

    pub(super) fn export_to(&self, folder: &Path) -> Result<String> {
        let path = unused_path(&folder.join(format!("{}.{}", self.file_stem(), self.craft.extension())));
        let (_, warnings) = self.write(&path)?;
        Ok([format!("Exported to {}", path.display())].into_iter().chain(warnings).collect::<Vec<_>>().join("; "))
    }
}
