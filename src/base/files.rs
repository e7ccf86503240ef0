//! Reading text as people save it, and writing without ever leaving half a file.

use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::comments::find_outside_comments;
use super::error::{Error, Result};
use super::inputs;
use super::store::{self, EntryKind};

/// Past this, reading goes on only in a file that opens as ours do: checkpoints, worlds and recordings have no bound.
const MAX_FOREIGN_MEGABYTES: u64 = 16;
const OWN_OPENINGS: [&str; 3] = ["(version:", "{\"type\":", "<?xml"];
const OPENING_BYTES: usize = 256;
pub(crate) const MAX_LEVELS_IN_A_FILE: usize = 10_000;

/// The file's text, with `\n` line ends and no byte-order mark.
pub(crate) fn read_text(path: &Path) -> Result<String> {
    decode(&read_bytes(path)?, &extension(path)).map_err(|error| error.in_file(path))
}

/// Reads text like [`read_text`], but does not count the file among the command's inputs, so it may still be replaced.
pub(crate) fn peek_text(path: &Path) -> Result<String> {
    decode(&peek_bytes(path)?, &extension(path)).map_err(|error| error.in_file(path))
}

/// For a file that may have been cut off inside a character. What is not text is replaced, and the error says where.
pub(crate) fn read_text_or_its_remains(path: &Path) -> Result<(String, Option<Error>)> {
    let bytes = read_bytes(path)?;
    let remains = |error: Error| (encoding_of(&bytes).decode(&bytes).0.into_owned(), Some(error.in_file(path)));
    Ok(decode(&bytes, &extension(path)).map_or_else(remains, |text| (text, None)))
}

pub(crate) fn exists(path: &Path) -> bool {
    store::holding(path).entry(path).is_ok()
}

pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    inputs::note(path);
    peek_bytes(path)
}

fn peek_bytes(path: &Path) -> Result<Vec<u8>> {
    let (limit, mut bytes) = (MAX_FOREIGN_MEGABYTES << 20, Vec::new());
    let mut read = || -> std::io::Result<bool> {
        let store = store::holding(path);
        let mut file = store.open(path)?;
        if (&mut file).take(limit + 1).read_to_end(&mut bytes)? as u64 <= limit {
            return Ok(true);
        }

        let goes_on = opens_as_ours(&bytes[..OPENING_BYTES]) && store.entry(path)?.kind == EntryKind::File;
        if goes_on { file.read_to_end(&mut bytes).map(|_| true) } else { Ok(false) }
    };
    if !read().map_err(|cause| Error::io("read", path, cause))? {
        let cause =
            format!("the file is larger than {MAX_FOREIGN_MEGABYTES} MB, the limit for what Levelsmith did not write");
        return Err(Error::invalid(cause).in_file(path));
    }
    Ok(bytes)
}

fn opens_as_ours(opening: &[u8]) -> bool {
    let text: String = encoding_of(opening).decode(opening).0.split_whitespace().collect();
    OWN_OPENINGS.iter().any(|own| text.starts_with(own))
}

fn encoding_of(bytes: &[u8]) -> &'static Encoding {
    // Every format here starts with an ASCII character, which gives unmarked UTF-16 away.
    Encoding::for_bom(bytes).map(|(encoding, _)| encoding).unwrap_or(match bytes {
        [1..=255, 0, ..] => UTF_16LE,
        [0, 1..=255, ..] => UTF_16BE,
        _ => declared_encoding(bytes).unwrap_or(UTF_8),
    })
}

/// Letters of a legacy code page would be a guess, so they are let through only in comments.
fn decode(bytes: &[u8], extension: &str) -> Result<String> {
    let (text, encoding, has_flaws) = encoding_of(bytes).decode(bytes);
    let text = normalised(&text);
    let flaw = has_flaws.then(|| find_outside_comments(&text, extension, char::REPLACEMENT_CHARACTER));
    let Some(flaw) = flaw.flatten() else { return Ok(text) };
    let (line, column) = place_after(&text[..flaw]);
    Err(Error::invalid(format!("this is not {} text; save the file as UTF-8", encoding.name())).at(line, column))
}

/// With `\n` line ends and no byte-order mark.
pub(crate) fn normalised(text: &str) -> String {
    text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n")
}

/// From an XML declaration. One that says UTF-16 in single bytes is plainly wrong, and is read as UTF-8.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let label = str::from_utf8(declaration).ok()?.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    Encoding::for_label(label.as_bytes()).map(Encoding::output_encoding)
}

pub(crate) fn is_blank_or_comment(line: &str) -> bool {
    line.trim().is_empty() || line.trim_start().starts_with("//")
}

/// The line and column of whatever follows `text`.
pub(crate) fn place_after(text: &str) -> (usize, usize) {
    let last_line = text.rsplit('\n').next().unwrap_or_default();
    (text.matches('\n').count() + 1, last_line.chars().count() + 1)
}

/// Replaces the file in one step, creating its folder if need be.
pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    inputs::refuse_replacing(path)?;
    store::holding(path).write(path, bytes).map_err(|cause| Error::io("write", path, cause))
}

#[cfg(feature = "game")]
pub(crate) fn remove(path: &Path) -> Result<()> {
    store::holding(path).remove(path).map_err(|cause| Error::io("remove", path, cause))
}

#[cfg(feature = "game")]
pub(crate) fn rename(from: &Path, to: &Path) -> Result<()> {
    store::holding(from).rename(from, to).map_err(|cause| Error::io("move", from, cause))
}

/// By name. A folder that cannot be read holds nothing.
#[cfg(feature = "game")]
pub(crate) fn entries_in(folder: &Path) -> Vec<store::Entry> {
    let mut entries = store::holding(folder).list(folder).unwrap_or_default();
    entries.sort_by(|a, b| a.path.cmp(&b.path));
    entries
}

/// The path itself if nothing is there, or else the first with a number after its stem.
#[cfg(feature = "game")]
pub(crate) fn unused_path(wanted: &Path) -> std::path::PathBuf {
    let (stem, extension) = (wanted.file_stem().unwrap_or_default().display(), extension(wanted));
    let numbered = (2..).map(|number| wanted.with_file_name(format!("{stem}-{number}.{extension}")));
    std::iter::once(wanted.to_owned()).chain(numbered).find(|path| !exists(path)).expect("the numbers never run out")
}

/// For a file name: letters, digits and dashes.
#[cfg(feature = "game")]
pub(crate) fn slug(name: &str) -> String {
    const LONGEST_FILE_STEM: usize = 48;
    let words: Vec<&str> =
        name.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    words.join("-").to_lowercase().chars().take(LONGEST_FILE_STEM).collect()
}

/// Those with one of these extensions, by name.
#[cfg(feature = "game")]
pub(crate) fn files_in(folder: &Path, extensions: &[&str]) -> Vec<std::path::PathBuf> {
    let paths = entries_in(folder).into_iter().map(|entry| entry.path);
    paths.filter(|path| extensions.contains(&extension(path).as_str())).collect()
}

/// The extension in lower case, or nothing.
pub(crate) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn marks_encodings_and_line_ends_make_no_difference() {
        let wide = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
        for bytes in [
            "\u{feff}aé\r\nb".as_bytes().to_vec(),
            wide("\u{feff}aé\r\nb", u16::to_le_bytes),
            wide("\u{feff}aé\rb", u16::to_be_bytes),
            wide("aé\nb", u16::to_le_bytes),
            wide("aé\nb", u16::to_be_bytes),
        ] {
            assert_eq!(decode(&bytes, "txt").unwrap(), "aé\nb");
        }
        assert!(decode(b"<?xml version='1.0' encoding='ISO-8859-1'?>caf\xe9", "xml").unwrap().ends_with("café"));
    }

    #[test]
    fn a_legacy_code_page_is_refused_with_its_place() {
        let message = decode(b"ab\ncaf\xe9 au lait", "txt").unwrap_err().to_string();
        assert_eq!(message, "line 2, column 4: this is not UTF-8 text; save the file as UTF-8");
    }

    #[test]
    fn a_legacy_code_page_does_no_harm_in_a_comment() {
        for (extension, bytes, is_comment) in [
            ("ron", &b"(name: \"a\\\"\", // Jos\xe9\n/* \n\xe9 */)"[..], true),
            ("ron", b"// \"\n(name: \"a\n// Jos\xe9\")", false),
            ("bnf", b"<a> ::= b # \xe9", true),
            ("xml", b"<a b='\"'><!-- \xe9 --></a>", true),
            ("xml", b"<!-- a --><a>http://a #\xe9</a>", false),
        ] {
            assert_eq!(decode(bytes, extension).is_ok(), is_comment, "{}", bytes.escape_ascii());
        }
    }

    #[test]
    fn a_failed_write_leaves_nothing_behind() {
        let folder = tempfile::tempdir().unwrap();
        let occupied = folder.path().join("occupied");
        fs::create_dir_all(occupied.join("inner")).unwrap();
        assert!(write_atomically(&occupied, b"new").is_err());
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
