//! The project's one error type, which names a file, a place in that file, and a cause.

use std::fmt;
use std::path::{Path, PathBuf};

pub type Result<T> = std::result::Result<T, Error>;

/// Why something could not be read, written or generated. Its text names the file, the place and the cause.
#[derive(Clone, Debug, thiserror::Error)]
pub struct Error {
    kind: ErrorKind,
    file: Option<PathBuf>,
    place: Option<(usize, usize)>,
    cause: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    /// A file's content or an argument is wrong.
    Invalid,
    /// The file is from a later release, so it may be perfectly good.
    Newer,
    /// The system refused a read or a write.
    Io,
    /// The request was valid, but the generator found no level for it.
    NotGenerated,
}

impl Error {
    #[doc(hidden)]
    pub fn new(kind: ErrorKind, cause: impl fmt::Display) -> Self {
        Self { kind, file: None, place: None, cause: cause.to_string() }
    }

    #[doc(hidden)]
    pub fn invalid(cause: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Invalid, cause)
    }

    #[doc(hidden)]
    pub fn io(action: &str, file: &Path, cause: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Io, format!("cannot {action}: {cause}")).in_file(file)
    }

    /// Sets the error's line and column, which count from 1.
    #[doc(hidden)]
    pub fn at(self, line: usize, column: usize) -> Self {
        Self { place: Some((line, column)), ..self }
    }

    /// Turns the error's place within an excerpt into its place within the whole text. `start` is the line and column
    /// at which the excerpt begins.
    #[doc(hidden)]
    pub fn in_piece_at(self, start: (usize, usize)) -> Self {
        Self { place: Some(place_within(start, self.place.unwrap_or((1, 1)))), ..self }
    }

    #[doc(hidden)]
    pub fn in_level(self, number: usize) -> Self {
        Self { cause: format!("{}; level {number} is left out", self.cause), ..self }
    }

    #[doc(hidden)]
    pub fn in_file(mut self, file: &Path) -> Self {
        self.file.get_or_insert_with(|| file.to_owned());
        self
    }

    /// The error with only the file's name and not its folder, for a report that may be passed on to others.
    #[doc(hidden)]
    pub fn without_folder(&self) -> Self {
        Self { file: self.file.as_ref().and_then(|file| file.file_name()).map(PathBuf::from), ..self.clone() }
    }

    #[doc(hidden)]
    pub fn file(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    #[doc(hidden)]
    pub fn is_about(&self, file: &Path) -> bool {
        self.file() == Some(file)
    }

    #[doc(hidden)]
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

/// Turns a line and column within an excerpt into those within the whole text, given where the excerpt begins.
pub fn place_within((line, column): (usize, usize), place_in_piece: (usize, usize)) -> (usize, usize) {
    match place_in_piece {
        (1, inner) => (line, column + inner - 1),
        (lines, inner) => (line + lines - 1, inner),
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = &self.file {
            write!(f, "{}: ", file.display())?;
        }
        if let Some((line, column)) = self.place {
            write!(f, "line {line}, column {column}: ")?;
        }
        f.write_str(&self.cause)
    }
}
