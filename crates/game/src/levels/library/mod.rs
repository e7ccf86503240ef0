//! The Library: the shipped levels, and a folder of the player's own. Only [`Library`] changes that folder.

mod file;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bevy::prelude::{App, IntoScheduleConfigs, Res, ResMut, Resource, State, World};
use levelsmith_catalog::{Level, Mode, shipped};
use levelsmith_core::error::{Error, Result};
use levelsmith_core::files::{extension, read_bytes, remove, rename, slug, unused_path, write_atomically};
use levelsmith_ui::home::Home;
use levelsmith_ui::merging::{Merge, WatchedFolder, original_path};
use levelsmith_ui::screens::Screen;
use levelsmith_ui::toasts::Toasts;
use levelsmith_ui::wording::counted;

use self::file::is_same;
pub(crate) use self::file::{LibraryFile, Lineage};
use super::{Restorable, Restorers};

const FOLDER: &str = "library";

pub(super) fn plugin(app: &mut App) {
    let library = Library::new(app.world().resource::<Home>().clone());
    let is_in_menus = |screen: Res<State<Screen>>| screen.is_outside_level();
    app.insert_resource(library).add_systems(Merge, read_library.run_if(is_in_menus));
    Restorers::add(app, list_removed);
}

/// Reads what has changed in the Library's folder, and tells the player of files that have to be left out.
pub(crate) fn read_library(mut library: ResMut<Library>, mut toasts: ResMut<Toasts>) {
    library.refresh();
    library.unreported.drain(..).for_each(|error| toasts.warn(error));
}

/// All levels that the player can choose from: the shipped ones and their own.
#[derive(Resource)]
pub(crate) struct Library {
    home: Home,
    /// The files of the folder. One that cannot be read is `None`.
    files: WatchedFolder<Option<Arc<LibraryFile>>>,
    shipped: Vec<Arc<Level>>,
    /// Every level of the Library. The player's own come first.
    entries: Vec<LibraryLevel>,
    /// The errors in files that the player has not been told of yet.
    unreported: Vec<Error>,
}

/// One entry of the Library: a level, and the file that it came from.
#[derive(Clone)]
pub(crate) struct LibraryLevel {
    pub level: Arc<Level>,
    /// The file that holds the level. A shipped level has none.
    pub file: Option<Arc<LibraryFile>>,
}

impl Library {
    fn new(home: Home) -> Self {
        let shipped: Vec<_> = Mode::ALL.iter().flat_map(|&mode| shipped::levels(mode)).map(Arc::new).collect();
        let files = WatchedFolder::new(home.folder.join(FOLDER), &["ron", "txt", "xml"]);
        let mut library = Self { home, files, shipped, entries: Vec::new(), unreported: Vec::new() };
        library.list_entries();
        library
    }

    fn list_entries(&mut self) {
        let own = self.files().flat_map(|file| file.levels.iter().map(move |level| (level, Some(file))));
        let all = own.chain(self.shipped.iter().map(|level| (level, None)));
        self.entries =
            all.map(|(level, file)| LibraryLevel { level: Arc::clone(level), file: file.cloned() }).collect();
    }

    fn refresh(&mut self) {
        let unreported = &mut self.unreported;
        let has_changed = self.files.refresh(|path| {
            let file = LibraryFile::read(path).map_err(|error| unreported.push(error)).ok()?;
            unreported.extend(file.faults.iter().cloned());
            Some(Arc::new(file))
        });
        if has_changed {
            match self.bin_an_outdated_conflict_copy() {
                Ok(true) => self.refresh(),
                outcome => self.unreported.extend(outcome.err()),
            }
            self.list_entries();
        }
    }

    /// Resolves one conflict between two versions of a level, such as an import may cause: if one was made by editing
    /// the other, the older goes to the bin. Returns whether there was such a pair.
    fn bin_an_outdated_conflict_copy(&mut self) -> Result<bool> {
        let conflict_copies = self.files().filter(|file| original_path(&file.path) != file.path);
        let pairs = conflict_copies.flat_map(|conflict_copy| {
            self.files().flat_map(move |other| [(conflict_copy, other), (other, conflict_copy)])
        });
        let outdated = { pairs }.find(|(older, newer)| older.lineage.is_ancestor_of(&newer.lineage));
        let Some((older, newer)) = outdated.map(|(older, newer)| (older.path.clone(), newer.path.clone())) else {
            return Ok(false);
        };
        let _lock = self.home.lock();
        self.home.move_to_bin(&older)?;
        if original_path(&newer) == older {
            rename(&newer, &older)?;
            self.files.invalidate(&older);
        }
        Ok(true)
    }

    /// The player's own files that could be read.
    pub fn files(&self) -> impl Iterator<Item = &Arc<LibraryFile>> {
        self.files.contents().flatten()
    }

    /// The file that holds exactly this version of a level, if it is still in the Library.
    pub fn file(&self, lineage: &Lineage) -> Option<&Arc<LibraryFile>> {
        self.files().find(|file| file.lineage == *lineage)
    }

    /// The file that consists of these levels and no others.
    pub fn file_of(&self, levels: &[Level]) -> Option<&Arc<LibraryFile>> {
        let is_it =
            |own: &[Arc<Level>]| own.len() == levels.len() && own.iter().zip(levels).all(|(a, b)| is_same(a, b));
        self.files().find(|file| is_it(&file.levels))
    }

    /// The levels of one mode. The player's own come first.
    pub fn entries(&self, mode: Mode) -> impl Iterator<Item = &LibraryLevel> {
        self.entries.iter().filter(move |entry| entry.level.mode() == mode)
    }

    pub fn shipped(&self) -> impl Iterator<Item = &Arc<Level>> {
        self.shipped.iter()
    }

    /// Whether the Library has a level with this name and these contents.
    pub fn holds(&self, level: &Level) -> bool {
        self.entries.iter().any(|entry| is_same(&entry.level, level))
    }

    /// Finds an entry again after the folder may have been reread. An identical level of another lineage does not
    /// match.
    pub fn find(&self, entry: &LibraryLevel) -> Option<&LibraryLevel> {
        let is_it = |other: &&LibraryLevel| {
            let is_same_file = match (&entry.file, &other.file) {
                (Some(own), Some(other)) => own.lineage.is_same_level(&other.lineage),
                (own, other) => own.is_none() && other.is_none(),
            };
            is_same_file && is_same(&entry.level, &other.level)
        };
        let path = |entry: &LibraryLevel| entry.file.as_ref().map(|file| file.path.clone());
        self.entries
            .iter()
            .filter(is_it)
            .min_by_key(|other| (path(other) != path(entry), !Arc::ptr_eq(&other.level, &entry.level)))
    }

    /// The entry of the same mode that follows this one, or the first if this one has been removed.
    pub fn after(&self, entry: &LibraryLevel) -> Option<&LibraryLevel> {
        let Some(own) = self.find(entry) else { return self.entries(entry.level.mode()).next() };
        self.entries(entry.level.mode()).skip_while(|other| !std::ptr::eq(*other, own)).nth(1)
    }

    /// Adds the levels as one file, unless all of them are here already.
    pub fn add(&mut self, world_name: Option<&str>, levels: &[Level]) -> Result<()> {
        self.refresh();
        if levels.iter().all(|level| self.holds(level)) {
            Ok(())
        } else {
            self.save(None, world_name, levels).map(drop)
        }
    }

    /// Writes the levels as one file, and returns its lineage. If the version `over` is still in the Library, the new
    /// file takes its place and that version goes to the bin. No other file is ever overwritten.
    pub fn save(&mut self, over: Option<&Lineage>, world_name: Option<&str>, levels: &[Level]) -> Result<Lineage> {
        let _lock = self.home.lock();
        self.refresh();
        match over.and_then(|lineage| self.file(lineage)).cloned() {
            Some(old) if old.to_levels() == levels && old.faults.is_empty() => Ok(old.lineage.clone()),
            Some(old) => self.replace(&old, world_name, levels).map(|(lineage, _)| lineage),
            None => {
                // The mode comes first, so that no level's name can produce a file name that an operating system
                // reserves.
                let stem = match levels {
                    [level] => format!("{}-{}", level.mode().key(), slug(level.name())),
                    _ => format!("world-{}", slug(world_name.unwrap_or_default())),
                };
                let (path, lineage) = (unused_path(&self.files.folder.join(stem + ".ron")), Lineage::fresh());
                LibraryFile::write(&path, &lineage, world_name, levels)?;
                self.refresh();
                Ok(lineage)
            }
        }
    }

    /// Replaces a file with these levels, or removes it if there are none. Returns their lineage, and the old file's
    /// path in the bin.
    fn replace(&mut self, old: &LibraryFile, world_name: Option<&str>, levels: &[Level]) -> Result<(Lineage, PathBuf)> {
        let (binned, lineage) = (self.home.keep_in_bin(&old.path, &read_bytes(&old.path)?)?, old.lineage.next());
        let is_ron = extension(&old.path) == "ron";
        if !levels.is_empty() {
            let path = if is_ron { old.path.clone() } else { unused_path(&old.path.with_extension("ron")) };
            LibraryFile::write(&path, &lineage, world_name, levels)?;
        }
        if levels.is_empty() || !is_ron {
            remove(&old.path)?;
        }
        self.files.invalidate(&old.path);
        self.refresh();
        Ok((lineage, binned))
    }

    /// Moves a level's file to the bin, and returns its path there. The other levels of a world stay in the Library.
    pub fn remove(&mut self, entry: &LibraryLevel) -> Result<PathBuf> {
        let _lock = self.home.lock();
        self.refresh();
        let Some(LibraryLevel { level, file: Some(file) }) = self.find(entry).cloned() else {
            return Err(Error::invalid("that level is no longer in the Library"));
        };
        let others = file.levels.iter().filter(|other| !Arc::ptr_eq(other, &level));
        let others: Vec<Level> = others.map(|other| Level::clone(other)).collect();
        self.replace(&file, file.world_name.as_deref(), &others).map(|(_, binned)| binned)
    }

    /// Brings a file back from the bin. An earlier version of a level comes back beside the later one, and a world
    /// replaces what was left of it.
    pub fn restore(&mut self, binned: &Path) -> Result<()> {
        let (old, _lock) = (LibraryFile::read(binned)?, self.home.lock());
        self.refresh();
        let (name, levels) = (old.world_name.as_deref(), old.to_levels());
        let later = self.files().find(|file| file.lineage.is_same_level(&old.lineage)).cloned();
        match later {
            Some(later) if later.holds_all_of(&old) => {}
            Some(later) if old.holds_all_of(&later) => _ = self.save(Some(&later.lineage), name, &levels)?,
            Some(_) => _ = self.save(None, name, &levels)?,
            None => {
                let path = unused_path(&self.files.folder.join(binned.file_name().unwrap_or_default()));
                write_atomically(&path, &read_bytes(binned)?)?;
                self.refresh();
            }
        }
        self.home.delete(binned)
    }
}

fn list_removed(world: &mut World) -> Vec<Restorable> {
    let restore = |world: &mut World, path: &Path| world.resource_mut::<Library>().restore(path);
    let describe = |file: LibraryFile| {
        let kind = match file.levels.len() {
            1 => "Level".to_owned(),
            count => format!("World of {}", counted(count, "level")),
        };
        let title = file.title().to_owned();
        Restorable::of_file(file.path, [title, kind], restore).showing(Arc::clone(&file.levels[0]))
    };
    world
        .resource::<Home>()
        .binned(FOLDER)
        .iter()
        .filter_map(|path| LibraryFile::read(path).ok())
        .map(describe)
        .collect()
}
