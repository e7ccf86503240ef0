//! The shipped levels, and a folder of the player's own.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bevy::prelude::*;

use crate::base::error::{Error, Result};
use crate::base::files::{extension, files_in, read_bytes, remove, slug, unused_path, write_atomically};
use crate::catalog::{Level, Loaded, Mode, save, shipped};

#[derive(Resource)]
pub(crate) struct Library {
    folder: PathBuf,
    /// The player's own books come first.
    books: Vec<Book>,
}

pub(crate) struct Book {
    pub level: Arc<Level>,
    pub shelf: Shelf,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Shelf {
    Shipped,
    Own(PathBuf),
}

impl Library {
    /// With the shipped levels only, until it is refreshed.
    pub fn new(folder: PathBuf) -> Self {
        let levels = Mode::ALL.iter().flat_map(|&mode| shipped::levels(mode));
        Self { folder, books: levels.map(|level| Book { level: level.into(), shelf: Shelf::Shipped }).collect() }
    }

    /// Reads the folder again, and returns what was wrong with the files that it had to leave out.
    pub fn refresh(&mut self) -> Vec<Error> {
        let paths = files_in(&self.folder, &["ron", "txt", "xml"]);
        let (mut own, mut errors) = (Vec::new(), Vec::new());
        for path in paths {
            match Loaded::read(&path) {
                Ok(Loaded { levels, faults, .. }) => {
                    let book = |level: Level| Book { level: level.into(), shelf: Shelf::Own(path.clone()) };
                    own.extend(levels.into_iter().map(book));
                    errors.extend(faults.into_iter().map(|(_, error)| error));
                }
                Err(error) => errors.push(error),
            }
        }
        self.books.retain(|book| book.shelf == Shelf::Shipped);
        self.books.splice(..0, own);
        errors
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    pub fn books(&self, mode: Mode) -> impl Iterator<Item = &Book> {
        self.books.iter().filter(move |book| book.level.mode() == mode)
    }

    pub fn shipped(&self) -> impl Iterator<Item = &Arc<Level>> {
        self.books.iter().filter(|book| book.shelf == Shelf::Shipped).map(|book| &book.level)
    }

    pub fn shelf_of(&self, level: &Level) -> Option<&Shelf> {
        self.books.iter().find(|book| book.level.content == level.content).map(|book| &book.shelf)
    }

    /// The next of the same mode.
    pub fn after(&self, level: &Level) -> Option<&Arc<Level>> {
        self.books(level.mode()).map(|book| &book.level).skip_while(|other| other.content != level.content).nth(1)
    }

    /// Does nothing if the level is here already.
    pub fn add(&mut self, level: &Arc<Level>) -> Result<()> {
        if self.shelf_of(level).is_none() {
            // The mode comes first, so that no level's name makes a name that a system reserves.
            let stem = format!("{}-{}", level.mode().key(), slug(level.name()));
            let path = unused_path(&self.folder.join(stem + ".ron"));
            level.save(&path)?;
            self.books.insert(0, Book { level: Arc::clone(level), shelf: Shelf::Own(path) });
        }
        Ok(())
    }

    /// Keeps them in one file, so that they stay a world. Does nothing if all are here already.
    pub fn add_world(&mut self, name: &str, levels: &[Level]) -> Result<()> {
        if levels.iter().any(|level| self.shelf_of(level).is_none()) {
            let path = unused_path(&self.folder.join(format!("world-{}.ron", slug(name))));
            save(Some(name), levels, &path, default())?;
            self.books.splice(
                ..0,
                levels.iter().map(|level| Book { level: level.clone().into(), shelf: Shelf::Own(path.clone()) }),
            );
        }
        Ok(())
    }

    /// Its file goes whole into a `removed` folder, from which it can be fetched back. The rest of a world stays.
    pub fn remove(&mut self, level: &Level) -> Result<()> {
        let Some(Shelf::Own(path)) = self.shelf_of(level).cloned() else { return Ok(()) };
        let Loaded { world_name, mut levels, .. } = Loaded::read(&path)?;
        let is_it = |other: &Level| other.content == level.content;
        let named_so = levels.iter().position(|other| is_it(other) && other.name == level.name);
        if let Some(place) = named_so.or_else(|| levels.iter().position(is_it)) {
            levels.remove(place);
        }
        let binned = unused_path(&self.folder.join("removed").join(path.file_name().unwrap_or_default()));
        write_atomically(&binned, &read_bytes(&path)?)?;
        let is_rewritten = extension(&path) == "ron" && !levels.is_empty();
        if !levels.is_empty() {
            let rest = if is_rewritten { path.clone() } else { unused_path(&path.with_extension("ron")) };
            save(world_name.as_deref(), &levels, &rest, default())?;
        }
        if !is_rewritten {
            remove(&path)?;
        }
        self.refresh();
        Ok(())
    }
}
