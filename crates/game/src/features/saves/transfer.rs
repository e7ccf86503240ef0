//! Moving saves between home folders. Arriving files are only ever added, and their owners then merge them.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use levelsmith_core::archive::{self, Files};
use levelsmith_core::error::Result;
use levelsmith_core::files::{entries_in, exists, read_bytes};
use levelsmith_core::store::holding;
use levelsmith_ui::bin;
use levelsmith_ui::chooser::EXPORTS;
use levelsmith_ui::home::Home;
use levelsmith_ui::identity::Id;
use levelsmith_ui::merging::add_file;

/// The folder to which earlier releases moved removed levels.
const REMOVED_LEVELS: &str = "library/removed";
/// The prefix of the bin's entry for a set of saves that an import replaced.
pub(super) const REPLACED: &str = "replaced";
/// The prefix of the bin's entry for the saves of a second instance of the game.
pub(super) const SECOND_COPY: &str = "copy";

/// Reads the wanted files under `folder`, keyed by their paths relative to `root`. Hidden files are left out.
pub(super) fn read_files(root: &Path, folder: &Path, is_wanted: impl Fn(&str) -> bool) -> Result<Files> {
    let mut files = Files::new();
    for path in if exists(folder) { holding(folder).files_under(folder) } else { Vec::new() } {
        let path = path?;
        let names: Vec<_> = path.strip_prefix(root).into_iter().flatten().map(|name| name.to_string_lossy()).collect();
        if !names.iter().any(|name| name.starts_with('.')) && is_wanted(&names.join("/")) {
            files.insert(names.join("/"), read_bytes(&path)?.into());
        }
    }
    Ok(files)
}

/// Writes all saves to one archive, and returns how many files it holds.
pub(super) fn export(home: &Home, to: &Path) -> Result<usize> {
    // Exports in the bin are left out, or each export would contain every earlier one that it had replaced.
    let is_binned_export = |name: &str| name.split('/').step_by(2).take(2).eq([bin::FOLDER, EXPORTS]);
    let _lock = home.lock();
    let files = read_files(&home.folder, &home.folder, |name| {
        archive::is_save(name) && !is_binned_export(name) && home.folder.join(name) != to
    })?;
    let count = files.len();
    archive::write(files, to).map(|()| count)
}

/// Adds files to the home folder. Those that an earlier release had removed or replaced go to the bin.
pub(super) fn add_files(home: &Home, files: Files) -> Result<()> {
    let (_lock, mut sets) = (home.lock(), BTreeMap::<&str, Vec<(&str, &[u8])>>::new());
    for (name, bytes) in &files {
        let (set, inner) = split_set(name);
        match inner.strip_prefix(REMOVED_LEVELS).filter(|level| level.starts_with('/')) {
            Some(level) => _ = home.keep_in_bin(format!("library{level}").as_ref(), bytes)?,
            None if set.is_empty() => add_file(&home.folder.join(inner), bytes)?,
            None => sets.entry(set).or_default().push((inner, bytes)),
        }
    }
    for (set, files) in sets {
        let hashes: Vec<String> = files.iter().map(|(name, bytes)| format!("{name} {}", Id::of_bytes(bytes))).collect();
        let origin = if set.starts_with(REPLACED) { REPLACED } else { SECOND_COPY };
        let entry =
            home.folder.join(bin::FOLDER).join(format!("{origin}-{}", Id::of_bytes(hashes.join("\n").as_bytes())));
        files.into_iter().try_for_each(|(name, bytes)| add_file(&entry.join(name), bytes))?;
    }
    Ok(())
}

/// Splits a path after the folders in which earlier releases kept a whole set of saves: `replaced/N/` for what an
/// import replaced, and `copy-N/` for a second instance of the game. These folders may be nested.
fn split_set(path: &str) -> (&str, &str) {
    let mut rest = path;
    loop {
        let numbered = rest.strip_prefix("replaced/").or_else(|| rest.strip_prefix("copy-"));
        match numbered.and_then(|numbered| numbered.split_once('/')) {
            Some((number, inner)) if number.parse::<u32>().is_ok() => rest = inner,
            _ => return path.split_at(path.len() - rest.len()),
        }
    }
}

/// Moves to the bin whatever earlier releases kept in their folders for removed and replaced saves.
pub(super) fn gather_old_folders(home: &Home) -> Result<()> {
    let _lock = home.lock();
    let in_home = [home.folder.clone(), home.folder.join(REPLACED)].into_iter().flat_map(|folder| entries_in(&folder));
    let is_set = |path: &PathBuf| {
        let name = path.strip_prefix(&home.folder).unwrap_or(path).to_string_lossy().replace('\\', "/");
        !split_set(&format!("{name}/")).0.is_empty()
    };
    let sets = in_home.map(|entry| entry.path).filter(is_set);
    for folder in sets.chain([home.folder.join(REMOVED_LEVELS)]).filter(|folder| exists(folder)) {
        add_files(home, read_files(&home.folder, &folder, |_| true)?)?;
        home.delete(&folder)?;
    }
    holding(&home.folder).prune(&home.folder.join(REPLACED));
    Ok(())
}
