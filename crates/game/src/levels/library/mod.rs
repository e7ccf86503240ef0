//! The shipped levels, and a folder of the player's own. Only the Library changes that folder.

mod volume;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bevy::prelude::{App, IntoScheduleConfigs, Res, ResMut, Resource, State, World};
use levelsmith_catalog::{Level, Mode, shipped};
use levelsmith_core::error::{Error, Result};
use levelsmith_core::files::{extension, read_bytes, remove, rename, slug, unused_path, write_atomically};
use levelsmith_ui::home::Home;
use levelsmith_ui::merging::{Merge, Watched, contested_path};
use levelsmith_ui::screens::Screen;
use levelsmith_ui::toasts::Toasts;
use levelsmith_ui::wording::counted;

use self::volume::is_same;
pub(crate) use self::volume::{Lineage, Volume};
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

#[derive(Resource)]
pub(crate) struct Library {
    home: Home,
    /// A file that cannot be read has no volume.
    files: Watched<Option<Arc<Volume>>>,
    shipped: Vec<Arc<Level>>,
    /// The player's own books come first.
    books: Vec<Book>,
    /// Faults in files that the player has not been told of yet.
    unreported: Vec<Error>,
}

/// One level of the Library.
#[derive(Clone)]
pub(crate) struct Book {
    pub level: Arc<Level>,
    /// The file that holds the level. A shipped level has none.
    pub volume: Option<Arc<Volume>>,
}

impl Library {
    fn new(home: Home) -> Self {
        let shipped: Vec<_> = Mode::ALL.iter().flat_map(|&mode| shipped::levels(mode)).map(Arc::new).collect();
        let files = Watched::new(home.folder.join(FOLDER), &["ron", "txt", "xml"]);
        let mut library = Self { home, files, shipped, books: Vec::new(), unreported: Vec::new() };
        library.list_books();
        library
    }

    fn list_books(&mut self) {
        let own = self.volumes().flat_map(|volume| volume.levels.iter().map(move |level| (level, Some(volume))));
        let all = own.chain(self.shipped.iter().map(|level| (level, None)));
        self.books = all.map(|(level, volume)| Book { level: Arc::clone(level), volume: volume.cloned() }).collect();
    }

    fn refresh(&mut self) {
        let unreported = &mut self.unreported;
        let has_changed = self.files.refresh(|path| {
            let volume = Volume::read(path).map_err(|error| unreported.push(error)).ok()?;
            unreported.extend(volume.faults.iter().cloned());
            Some(Arc::new(volume))
        });
        if has_changed {
            match self.retire_an_outdated_rival() {
                Ok(true) => self.refresh(),
                outcome => self.unreported.extend(outcome.err()),
            }
            self.list_books();
        }
    }

    /// An import may bring another version of a level. If one was made from the other, the older goes to the bin.
    fn retire_an_outdated_rival(&mut self) -> Result<bool> {
        let rivals = self.volumes().filter(|volume| contested_path(&volume.path) != volume.path);
        let pairs = rivals.flat_map(|rival| self.volumes().flat_map(move |other| [(rival, other), (other, rival)]));
        let outdated = { pairs }.find(|(older, newer)| older.lineage.is_ancestor_of(&newer.lineage));
        let Some((older, newer)) = outdated.map(|(older, newer)| (older.path.clone(), newer.path.clone())) else {
            return Ok(false);
        };
        let _lock = self.home.lock();
        self.home.move_to_bin(&older)?;
        if contested_path(&newer) == older {
            rename(&newer, &older)?;
            self.files.invalidate(&older);
        }
        Ok(true)
    }

    pub fn volumes(&self) -> impl Iterator<Item = &Arc<Volume>> {
        self.files.contents().flatten()
    }

    /// The volume that holds this very version of a level, if it is still in the Library.
    pub fn volume(&self, lineage: &Lineage) -> Option<&Arc<Volume>> {
        self.volumes().find(|volume| volume.lineage == *lineage)
    }

    /// The volume that consists of these levels and no others.
    pub fn volume_of(&self, levels: &[Level]) -> Option<&Arc<Volume>> {
        let is_it =
            |own: &[Arc<Level>]| own.len() == levels.len() && own.iter().zip(levels).all(|(a, b)| is_same(a, b));
        self.volumes().find(|volume| is_it(&volume.levels))
    }

    pub fn books(&self, mode: Mode) -> impl Iterator<Item = &Book> {
        self.books.iter().filter(move |book| book.level.mode() == mode)
    }

    pub fn shipped(&self) -> impl Iterator<Item = &Arc<Level>> {
        self.shipped.iter()
    }

    /// Whether the Library has a level with this name and these contents.
    pub fn holds(&self, level: &Level) -> bool {
        self.books.iter().any(|book| is_same(&book.level, level))
    }

    /// The book as the Library has it now, which may have been read again since. A twin of the book is not the book.
    pub fn find(&self, book: &Book) -> Option<&Book> {
        let is_it = |other: &&Book| {
            let is_same_volume = match (&book.volume, &other.volume) {
                (Some(own), Some(other)) => own.lineage.is_same_level(&other.lineage),
                (own, other) => own.is_none() && other.is_none(),
            };
            is_same_volume && is_same(&book.level, &other.level)
        };
        let path = |book: &Book| book.volume.as_ref().map(|volume| volume.path.clone());
        self.books
            .iter()
            .filter(is_it)
            .min_by_key(|other| (path(other) != path(book), !Arc::ptr_eq(&other.level, &book.level)))
    }

    /// The next book of the same mode, or the first if this one has been removed.
    pub fn after(&self, book: &Book) -> Option<&Book> {
        let Some(own) = self.find(book) else { return self.books(book.level.mode()).next() };
        self.books(book.level.mode()).skip_while(|other| !std::ptr::eq(*other, own)).nth(1)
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

    /// Writes the levels as one file, and returns its lineage. If the version `over` is still in the Library, the
    /// file takes its place and that version goes to the bin. No other file is ever written over.
    pub fn save(&mut self, over: Option<&Lineage>, world_name: Option<&str>, levels: &[Level]) -> Result<Lineage> {
        let _lock = self.home.lock();
        self.refresh();
        match over.and_then(|lineage| self.volume(lineage)).cloned() {
            Some(old) if old.to_levels() == levels && old.faults.is_empty() => Ok(old.lineage.clone()),
            Some(old) => self.replace(&old, world_name, levels).map(|(lineage, _)| lineage),
            None => {
                // The mode comes first, so that no level's name makes a name that a system reserves.
                let stem = match levels {
                    [level] => format!("{}-{}", level.mode().key(), slug(level.name())),
                    _ => format!("world-{}", slug(world_name.unwrap_or_default())),
                };
                let (path, lineage) = (unused_path(&self.files.folder.join(stem + ".ron")), Lineage::fresh());
                Volume::write(&path, &lineage, world_name, levels)?;
                self.refresh();
                Ok(lineage)
            }
        }
    }

    /// Puts these levels, which may be none, in the place of a volume. Returns their lineage, and the old file in the bin.
    fn replace(&mut self, old: &Volume, world_name: Option<&str>, levels: &[Level]) -> Result<(Lineage, PathBuf)> {
        let (binned, lineage) = (self.home.keep_in_bin(&old.path, &read_bytes(&old.path)?)?, old.lineage.next());
        let is_ron = extension(&old.path) == "ron";
        if !levels.is_empty() {
            let path = if is_ron { old.path.clone() } else { unused_path(&old.path.with_extension("ron")) };
            Volume::write(&path, &lineage, world_name, levels)?;
        }
        if levels.is_empty() || !is_ron {
            remove(&old.path)?;
        }
        self.files.invalidate(&old.path);
        self.refresh();
        Ok((lineage, binned))
    }

    /// Moves a book's file to the bin, and returns where it is kept. The other levels of a world stay in the Library.
    pub fn remove(&mut self, book: &Book) -> Result<PathBuf> {
        let _lock = self.home.lock();
        self.refresh();
        let Some(Book { level, volume: Some(volume) }) = self.find(book).cloned() else {
            return Err(Error::invalid("that level is no longer in the Library"));
        };
        let others = volume.levels.iter().filter(|other| !Arc::ptr_eq(other, &level));
        let others: Vec<Level> = others.map(|other| Level::clone(other)).collect();
        self.replace(&volume, volume.world_name.as_deref(), &others).map(|(_, binned)| binned)
    }

    /// Brings a file back from the bin. An earlier version of a level comes back beside the later one, and a world
    /// takes the place of what was left of it.
    pub fn restore(&mut self, binned: &Path) -> Result<()> {
        let (old, _lock) = (Volume::read(binned)?, self.home.lock());
        self.refresh();
        let (name, levels) = (old.world_name.as_deref(), old.to_levels());
        let later = self.volumes().find(|volume| volume.lineage.is_same_level(&old.lineage)).cloned();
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
    let describe = |volume: Volume| {
        let kind = match volume.levels.len() {
            1 => "Level".to_owned(),
            count => format!("World of {}", counted(count, "level")),
        };
        let title = volume.title().to_owned();
        Restorable::of_file(volume.path, [title, kind], restore).showing(Arc::clone(&volume.levels[0]))
    };
    world.resource::<Home>().binned(FOLDER).iter().filter_map(|path| Volume::read(path).ok()).map(describe).collect()
}
