//! RON files that carry a format version.

use std::borrow::Cow;

use ron::error::SpannedError;
use ron::extensions::Extensions;
use ron::ser::PrettyConfig;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::error::{Error, ErrorKind, Result};
use super::respelling;

/// Far deeper than any of our formats nests.
const MAX_NESTING: usize = 32;
/// Each mends one misspelt name throughout, and costs another reading.
const MAX_MENDINGS: usize = 64;

fn options() -> ron::Options {
    ron::Options::default()
        .with_default_extension(Extensions::IMPLICIT_SOME | Extensions::UNWRAP_VARIANT_NEWTYPES)
        .with_recursion_limit(MAX_NESTING)
}

/// Reads a struct whose `version` field lies in `1..=newest`.
pub(crate) fn from_ron<T: DeserializeOwned>(text: &str, newest: u32) -> Result<T> {
    check_version(text, newest)?;
    let (mut text, mut mendings) = (Cow::Borrowed(text), 0);
    loop {
        let error = match options().from_str(&text) {
            Ok(value) => return Ok(value),
            Err(error) => error,
        };
        mendings += 1;
        text = respelling::mend(&text, &error)
            .filter(|_| mendings <= MAX_MENDINGS)
            .ok_or_else(|| explain(&text, error))?
            .into();
        // A mended version number must pass too.
        check_version(&text, newest)?;
    }
}

/// The version is read alone first: the rest of a newer file may make no sense to this release.
fn check_version(text: &str, newest: u32) -> Result<()> {
    #[derive(Deserialize)]
    struct Header {
        version: u32,
    }
    match options().from_str::<Header>(text) {
        Ok(Header { version: 0 }) => Err(Error::invalid("format versions start at 1, but this says 0")),
        Ok(Header { version }) if version > newest => {
            let cause = format!("format version {version} is from a newer Levelsmith; this one reads up to {newest}");
            Err(Error::new(ErrorKind::Newer, cause))
        }
        _ => Ok(()),
    }
}

fn explain(text: &str, error: SpannedError) -> Error {
    let (start, end) = (error.span.start, error.span.end);
    let line = text.lines().nth(end.line - 1).unwrap_or_default();
    let mut from_the_fault = line.chars().skip(end.col - 1);
    if from_the_fault.next() == Some('.') && from_the_fault.next().is_some_and(|digit| digit.is_ascii_digit()) {
        return Error::invalid("this number must be whole").at(end.line, end.col);
    }
    Error::invalid(error.code).at(start.line, start.col)
}

/// Whatever nests deeper than `levels_on_own_lines` is written on one line.
pub(crate) fn to_ron<T: Serialize>(value: &T, levels_on_own_lines: usize) -> String {
    let layout = PrettyConfig::new().new_line("\n").depth_limit(levels_on_own_lines);
    options().to_string_pretty(value, layout).expect("our types are plain data") + "\n"
}

/// Without spaces or line breaks.
pub(crate) fn to_compact_ron<T: Serialize>(value: &T) -> String {
    options().to_string(value).expect("our types are plain data")
}
