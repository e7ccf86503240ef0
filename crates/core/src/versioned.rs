//! RON files that carry a format version.

use std::cell::Cell;

use ron::extensions::Extensions;
use ron::ser::PrettyConfig;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::error::{Error, ErrorKind, Result};
use super::{lenient, ron_errors};

/// The deepest nesting that a RON file may have, which is far deeper than any of our formats nests.
const MAX_NESTING: usize = 32;
/// The memory that the items of one file's lists may take.
const MAX_BYTES_OF_ITEMS: usize = 128 << 20;

fn options() -> ron::Options {
    ron::Options::default()
        .with_default_extension(Extensions::IMPLICIT_SOME | Extensions::UNWRAP_VARIANT_NEWTYPES)
        .with_recursion_limit(MAX_NESTING)
}

/// Reads a struct whose `version` field lies in `1..=newest`.
pub fn from_ron<T: DeserializeOwned>(text: &str, newest: u32) -> Result<T> {
    if text.trim().is_empty() {
        return Err(Error::invalid("the file is empty"));
    }
    check_version(text, newest)?;
    RonReader::default().read(text)
}

/// A reader that reads one RON file, whole or in pieces, within one budget of memory.
pub struct RonReader {
    bytes_left: Cell<usize>,
}

impl Default for RonReader {
    fn default() -> Self {
        Self { bytes_left: Cell::new(MAX_BYTES_OF_ITEMS) }
    }
}

impl RonReader {
    pub fn read<'a, T: Deserialize<'a>>(&self, text: &'a str) -> Result<T> {
        options().from_str_seed(text, lenient::ron_seed(&self.bytes_left)).map_err(ron_errors::explain)
    }
}

/// Checks that the file's version is one that this release knows. The version is read alone first, as the rest of a
/// newer file may not parse.
pub fn check_version(text: &str, newest: u32) -> Result<()> {
    #[derive(Deserialize)]
    struct Header {
        version: u32,
    }
    match RonReader::default().read(text) {
        Ok(Header { version: 0 }) => Err(Error::invalid("format versions start at 1, but this says 0")),
        Ok(Header { version }) if version > newest => {
            let cause = format!("format version {version} is from a newer Levelsmith; this one reads up to {newest}");
            Err(Error::new(ErrorKind::Newer, cause))
        }
        _ => Ok(()),
    }
}

/// Writes a value as RON. Whatever nests deeper than `levels_on_own_lines` is written on one line.
pub fn to_ron<T: Serialize>(value: &T, levels_on_own_lines: usize) -> String {
    let layout = PrettyConfig::new().new_line("\n").depth_limit(levels_on_own_lines);
    options().to_string_pretty(value, layout).expect("our types are plain data") + "\n"
}

/// Writes a value as RON without spaces or line breaks.
pub fn to_compact_ron<T: Serialize>(value: &T) -> String {
    options().to_string(value).expect("our types are plain data")
}
