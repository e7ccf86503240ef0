//! The folder of saves, which one running game has to itself.

use std::env;
use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};

use bevy::prelude::Resource;

#[derive(Resource)]
pub(crate) struct Home {
    pub folder: PathBuf,
    /// What the player should know about it.
    pub notice: Option<String>,
    /// The system lets go of it however the game ends.
    _lock: Option<File>,
}

impl Home {
    /// For a game that no other can be running beside.
    pub fn unlocked(folder: &Path) -> Self {
        Self { folder: folder.to_owned(), notice: None, _lock: None }
    }

    pub fn find() -> Result<Self, String> {
        let chosen = env::var_os("LEVELSMITH_HOME").filter(|folder| !folder.is_empty()).map(PathBuf::from);
        let usual =
            chosen.or_else(|| Some(directories::ProjectDirs::from("", "", "Levelsmith")?.data_dir().to_owned()));
        usual
            .map(|usual| Self::claim(&usual))
            .ok_or_else(|| "there is no home folder for saves; name one with LEVELSMITH_HOME.".to_owned())
    }

    /// Two games would overwrite each other's progress, so a second one gets a folder of its own.
    fn claim(usual: &Path) -> Self {
        let spares = (2..).map(|number| usual.join(format!("copy-{number}")));
        let claim = |folder: PathBuf| {
            let (lock, notice) = match lock(&folder) {
                Err(TryLockError::WouldBlock) => return None,
                Err(TryLockError::Error(cause)) => {
                    (None, Some(format!("{}: saving here may fail: {cause}", folder.display())))
                }
                Ok(lock) if folder == usual => (Some(lock), None),
                Ok(lock) => (
                    Some(lock),
                    Some(format!(
                        "Levelsmith is running already, so this copy keeps its own saves in {}",
                        folder.display()
                    )),
                ),
            };
            Some(Self { folder, notice, _lock: lock })
        };
        std::iter::once(usual.to_owned()).chain(spares).find_map(claim).expect("the numbers never run out")
    }
}

fn lock(folder: &Path) -> Result<File, TryLockError> {
    let file =
        fs::create_dir_all(folder).and_then(|()| File::create(folder.join(".lock"))).map_err(TryLockError::Error)?;
    file.try_lock().map(|()| file)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_second_copy_is_told_and_keeps_out_of_the_first_ones_saves() {
        let usual = tempfile::tempdir().unwrap();
        let (first, second) = (Home::claim(usual.path()), Home::claim(usual.path()));
        assert!(first.folder == usual.path() && first.notice.is_none());
        assert!(second.folder == usual.path().join("copy-2") && second.notice.unwrap().contains("running already"));
        drop(first);
        assert_eq!(Home::claim(usual.path()).folder, usual.path());
    }

    #[test]
    fn a_folder_that_cannot_be_written_to_still_serves_with_a_warning() {
        let file = tempfile::NamedTempFile::new().unwrap();
        assert!(Home::claim(file.path()).notice.unwrap().contains("saving here may fail"));
    }
}
