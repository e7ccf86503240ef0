//! Reading text within a size limit, and writing files so that a crash never leaves half of one.

use std::io::Read;
use std::path::Path;

use encoding_rs::UTF_8;

use super::error::{Error, Result};
use super::{inputs, store};

/// The extension of recordings and of participants' logs, which are JSON Lines and only ever grow.
pub const LOG_EXTENSION: &str = "jsonl";

pub const MAX_LEVELS_IN_A_FILE: usize = 10_000;

/// The largest size that a kind of file may have. A reader checks the limit before it parses, and a writer before it
/// writes.
#[derive(Clone, Copy)]
pub struct SizeLimit {
    /// The kind of file, with its article, as a message names it.
    pub kind: &'static str,
    pub megabytes: usize,
}

impl SizeLimit {
    /// The limit for checkpoints, exported saves and whatever else has no smaller one.
    pub const ANY_FILE: Self = Self { kind: "a file", megabytes: 128 };

    fn bytes(self) -> usize {
        self.megabytes << 20
    }

    pub fn check(self, bytes: usize) -> Result<()> {
        let Self { kind, megabytes } = self;
        match bytes <= self.bytes() {
            true => Ok(()),
            false => Err(Error::invalid(format!("this is larger than {megabytes} MB, the limit for {kind}"))),
        }
    }
}

/// Reads a file's text, with `\n` line ends and no byte-order mark.
pub fn read_text(path: &Path) -> Result<String> {
    read_text_within(path, SizeLimit::ANY_FILE)
}

pub fn read_text_within(path: &Path, limit: SizeLimit) -> Result<String> {
    inputs::note(path);
    peek_text(path, limit)
}

/// Reads text like [`read_text`], but does not count the file among the command's inputs, so it may still be replaced.
pub fn peek_text(path: &Path, limit: SizeLimit) -> Result<String> {
    let (text, damage) = text_or_its_remains(&peek_bytes(path, limit)?, path);
    damage.map_or_else(|| Ok(normalised(text)), Err)
}

/// Decodes UTF-8, or UTF-16 with a byte-order mark. Invalid bytes are replaced, and the error says where the first of
/// them is.
pub fn text_or_its_remains(bytes: &[u8], path: &Path) -> (String, Option<Error>) {
    let (text, encoding, is_damaged) = UTF_8.decode(bytes);
    // No text of ours holds a zero, but UTF-16 without its byte-order mark is full of them.
    let flaw = text.find('\0').or_else(|| is_damaged.then(|| text.find(char::REPLACEMENT_CHARACTER)).flatten());
    let damage = flaw.map(|offset| {
        let (line, column) = place_after(&text[..offset]);
        let cause = format!("this is not {} text; save the file as UTF-8", encoding.name());
        Error::invalid(cause).at(line, column).in_file(path)
    });
    (text.into_owned(), damage)
}

pub fn exists(path: &Path) -> bool {
    store::holding(path).entry(path).is_ok()
}

pub fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    inputs::note(path);
    peek_bytes(path, SizeLimit::ANY_FILE)
}

fn peek_bytes(path: &Path, limit: SizeLimit) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let file = store::holding(path).open(path);
    file.and_then(|file| file.take(limit.bytes() as u64 + 1).read_to_end(&mut bytes))
        .map_err(|cause| Error::io("read", path, cause))?;
    limit.check(bytes.len()).map(|()| bytes).map_err(|error| error.in_file(path))
}

/// The text with `\n` line ends and no byte-order mark.
pub fn normalised(mut text: String) -> String {
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    for line_end in ["\r\n", "\r"] {
        if text.contains(line_end) {
            text = text.replace(line_end, "\n");
        }
    }
    text
}

/// The byte offset at which `piece`, which must be a slice of `text`, begins in `text`.
pub fn offset_in(text: &str, piece: &str) -> usize {
    piece.as_ptr().addr() - text.as_ptr().addr()
}

pub fn is_blank_or_comment(line: &str) -> bool {
    line.trim().is_empty() || line.trim_start().starts_with("//")
}

/// The line and column of whatever follows `text`.
pub fn place_after(text: &str) -> (usize, usize) {
    let last_line = text.rsplit('\n').next().unwrap_or_default();
    (text.matches('\n').count() + 1, last_line.chars().count() + 1)
}

/// Replaces the file in one step, creating its folder if need be.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    inputs::refuse_replacing(path)?;
    store::holding(path).write(path, bytes).map_err(|cause| Error::io("write", path, cause))
}

pub fn remove(path: &Path) -> Result<()> {
    store::holding(path).remove(path).map_err(|cause| Error::io("remove", path, cause))
}

pub fn rename(from: &Path, to: &Path) -> Result<()> {
    store::holding(from).rename(from, to).map_err(|cause| Error::io("move", from, cause))
}

/// The entries of a folder, sorted by name. A folder that cannot be read has none.
pub fn entries_in(folder: &Path) -> Vec<store::Entry> {
    let mut entries = store::holding(folder).list(folder).unwrap_or_default();
    entries.sort_by(|a, b| a.path.cmp(&b.path));
    entries
}

/// The wanted path if nothing is there, or else the first free path with a number after its stem.
pub fn unused_path(wanted: &Path) -> std::path::PathBuf {
    let (stem, extension) = (wanted.file_stem().unwrap_or_default().display(), extension(wanted));
    let numbered = (2..).map(|number| wanted.with_file_name(format!("{stem}-{number}.{extension}")));
    std::iter::once(wanted.to_owned()).chain(numbered).find(|path| !exists(path)).expect("the numbers never run out")
}

/// Turns a name into a file stem of lower-case letters, digits and dashes.
pub fn slug(name: &str) -> String {
    const LONGEST_FILE_STEM: usize = 48;
    let words: Vec<&str> =
        name.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    words.join("-").to_lowercase().chars().take(LONGEST_FILE_STEM).collect()
}

/// The files in a folder that have one of these extensions, sorted by name.
pub fn files_in(folder: &Path, extensions: &[&str]) -> Vec<std::path::PathBuf> {
    let paths = entries_in(folder).into_iter().map(|entry| entry.path);
    paths.filter(|path| extensions.contains(&extension(path).as_str())).collect()
}

/// The path's extension in lower case, which is empty if the path has none.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    fn read(bytes: &[u8]) -> Result<String> {
        let file = tempfile::NamedTempFile::new().unwrap();
        fs::write(&file, bytes).unwrap();
        read_text(file.path())
    }

    fn wide(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(bytes).collect()
    }

    #[test]
    fn marks_encodings_and_line_ends_make_no_difference() {
        for bytes in [
            "\u{feff}aé\r\nb".as_bytes().to_vec(),
            wide("\u{feff}aé\r\nb", u16::to_le_bytes),
            wide("\u{feff}aé\rb", u16::to_be_bytes),
        ] {
            assert_eq!(read(&bytes).unwrap(), "aé\nb");
        }
    }

    #[test]
    fn a_legacy_code_page_and_unmarked_utf_16_are_refused_with_their_place() {
        for (bytes, place) in
            [(b"ab\ncaf\xe9 au lait".to_vec(), "line 2, column 4"), (wide("ab", u16::to_le_bytes), "line 1, column 2")]
        {
            let message = read(&bytes).unwrap_err().to_string();
            assert!(
                message.ends_with(&format!("{place}: this is not UTF-8 text; save the file as UTF-8")),
                "{message}"
            );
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
