//! RON files that carry a format version.

use ron::extensions::Extensions;
use ron::ser::PrettyConfig;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::error::{Error, ErrorKind, Result};

/// Far deeper than any of our formats nests.
const MAX_NESTING: usize = 32;

fn options() -> ron::Options {
    ron::Options::default()
        .with_default_extension(Extensions::IMPLICIT_SOME | Extensions::UNWRAP_VARIANT_NEWTYPES)
        .with_recursion_limit(MAX_NESTING)
}

/// Reads a struct whose `version` field lies in `1..=newest`.
pub(crate) fn from_ron<T: DeserializeOwned>(text: &str, newest: u32) -> Result<T> {
    #[derive(Deserialize)]
    struct Header {
        version: u32,
    }
    // The version is read alone first: the rest of a newer file may make no sense to this release.
    match options().from_str::<Header>(text) {
        Ok(Header { version: 0 }) => return Err(Error::invalid("format versions start at 1, but this says 0")),
        Ok(Header { version }) if version > newest => {
            let cause = format!("format version {version} is from a newer Levelsmith; this one reads up to {newest}");
            return Err(Error::new(ErrorKind::Newer, cause));
        }
        _ => {}
    }
    options().from_str(text).map_err(|error| Error::invalid(error.code).at(error.span.start.line, error.span.start.col))
}

/// Whatever nests deeper than `levels_on_own_lines` is written on one line.
pub(crate) fn to_ron<T: Serialize>(value: &T, levels_on_own_lines: usize) -> String {
    let layout = PrettyConfig::new().new_line("\n").depth_limit(levels_on_own_lines);
    options().to_string_pretty(value, layout).expect("our types are plain data") + "\n"
}
