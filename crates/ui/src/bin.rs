//! The bin, which keeps every file that was removed or replaced until the player restores it or empties the bin.
//!
//! Each entry is a folder in `bin/` that is named after a hash of what it holds. Inside it, files have the paths that
//! they had in the home folder. So the same file is never kept twice, and the bins of two homes merge by copying.

use std::path::{Path, PathBuf};

use levelsmith_core::error::Result;
use levelsmith_core::files::{entries_in, exists, read_bytes, remove, write_atomically};
use levelsmith_core::store::holding;

use super::home::Home;
use super::identity::Id;
use super::merging::original_path;

/// The name of the bin's folder inside the home folder.
pub const FOLDER: &str = "bin";

impl Home {
    /// Keeps these bytes in the bin, as a file that stood at `path` in the home folder. Returns where they are kept.
    pub fn keep_in_bin(&self, path: &Path, bytes: &[u8]) -> Result<PathBuf> {
        let path = original_path(path.strip_prefix(&self.folder).unwrap_or(path));
        // A text file's name is its level's name, so the name counts as much as the bytes.
        let named = [path.to_string_lossy().replace('\\', "/").as_bytes(), bytes].join(&0);
        let kept = self.folder.join(FOLDER).join(Id::of_bytes(&named).to_string()).join(path);
        if exists(&kept) { Ok(kept) } else { write_atomically(&kept, bytes).map(|()| kept) }
    }

    /// Moves a file of the home folder to the bin, and returns where it is kept.
    pub fn move_to_bin(&self, path: &Path) -> Result<PathBuf> {
        let kept = self.keep_in_bin(path, &read_bytes(path)?)?;
        remove(path).map(|()| kept)
    }

    /// Lists the single files in the bin that came from `origin`, a folder or file of the home folder such as
    /// `library`.
    pub fn binned(&self, origin: &str) -> Vec<PathBuf> {
        let is_single = |entry: &PathBuf| !entry.file_name().unwrap_or_default().to_string_lossy().contains('-');
        let entries = self.bin_entries().filter(is_single).map(|entry| entry.join(origin)).filter(|path| exists(path));
        entries.flat_map(|path| holding(&path).files_under(&path)).flatten().collect()
    }

    /// Lists the folder of each entry in the bin. An entry whose name holds a dash is a whole set of saves, and the
    /// others are single files.
    pub fn bin_entries(&self) -> impl Iterator<Item = PathBuf> + use<> {
        entries_in(&self.folder.join(FOLDER)).into_iter().map(|entry| entry.path)
    }

    /// Removes a file or a folder for good. In the bin, the folders that this leaves empty go too.
    pub fn delete(&self, path: &Path) -> Result<()> {
        let store = holding(path);
        if exists(path) {
            store.files_under(path).into_iter().try_for_each(|file| remove(&file?))?;
        }
        let bin = self.folder.join(FOLDER);
        store.prune(path.ancestors().find(|entry| entry.parent() == Some(&bin)).unwrap_or(path));
        Ok(())
    }
}
