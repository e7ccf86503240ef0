//! The text files that ship with the game: the art and studies in `assets/`, and the levels in `levels/`.
//!
//! They are embedded in the binary. With the feature `from-disk`, which `scripts/dev` turns on, they are read from the
//! project's folder when they are first wanted, so that changing one recompiles nothing.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::LazyLock;

#[cfg(not(feature = "from-disk"))]
macro_rules! files_under {
    ($path:tt) => {{
        static FOLDER: include_dir::Dir = include_dir::include_dir!($path);
        embedded_files(&FOLDER)
    }};
}

#[cfg(feature = "from-disk")]
macro_rules! files_under {
    ($path:tt) => {
        files_on_disk($path.replace("$CARGO_MANIFEST_DIR", env!("CARGO_MANIFEST_DIR")).as_ref())
    };
}

pub static ASSETS: LazyLock<Folder> = LazyLock::new(|| files_under!("$CARGO_MANIFEST_DIR/../../assets").into());
pub static LEVELS: LazyLock<Folder> = LazyLock::new(|| files_under!("$CARGO_MANIFEST_DIR/../../levels").into());

/// A shipped text file.
#[derive(Clone, Copy)]
pub struct File {
    /// The path inside its [`Folder`], with `/` between names on every system.
    pub path: &'static str,
    pub text: &'static str,
}

/// The text files of a folder and of the folders inside it, by their paths.
pub struct Folder(BTreeMap<String, &'static str>);

impl From<Vec<(&Path, &'static str)>> for Folder {
    fn from(files: Vec<(&Path, &'static str)>) -> Self {
        Self(files.into_iter().map(|(path, text)| (path.to_string_lossy().replace('\\', "/"), text)).collect())
    }
}

impl Folder {
    pub fn file(&'static self, path: &str) -> Option<File> {
        self.0.get_key_value(path).map(|(path, text)| File { path, text })
    }

    /// The files of one inner folder that end in this extension, in the order of their paths.
    pub fn files_in(&'static self, folder: &str, extension: &str) -> impl Iterator<Item = File> {
        let is_wanted = move |file: &File| {
            let path = Path::new(file.path);
            path.parent() == Some(Path::new(folder)) && path.extension().is_some_and(|own| own == extension)
        };
        self.0.iter().map(|(path, text)| File { path, text }).filter(is_wanted)
    }
}

/// The text of a file under `assets/` that the code names. Panics if there is no such file.
pub fn asset_text(path: &str) -> &'static str {
    ASSETS.file(path).unwrap_or_else(|| panic!("assets/{path} is missing")).text
}

#[cfg(not(feature = "from-disk"))]
fn embedded_files(folder: &'static include_dir::Dir) -> Vec<(&'static Path, &'static str)> {
    let own = folder.files().filter_map(|file| Some((file.path(), file.contents_utf8()?)));
    own.chain(folder.dirs().flat_map(embedded_files)).collect()
}

#[cfg(feature = "from-disk")]
fn files_on_disk(root: &Path) -> Vec<(&'static Path, &'static str)> {
    let read = |entry: walkdir::DirEntry| {
        let text: &'static str = std::fs::read_to_string(entry.path()).ok()?.leak();
        Some((&*Box::leak(Box::<Path>::from(entry.path().strip_prefix(root).ok()?)), text))
    };
    walkdir::WalkDir::new(root).into_iter().flatten().filter_map(read).collect()
}
