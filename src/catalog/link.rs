//! Links: a site's address, `#`, and then a share code or a packed level. The packed level also stands by itself.
//!
//! That is `level1_` and then, in base 64 for URLs, a zlib stream of the level's RON, a zero byte, and perhaps a run.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use data_encoding::BASE64URL_NOPAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use super::{Level, Recipe, Source, record};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::replay::Replay;

const OPENING: &str = "level";
const VERSION: u32 = 1;
const MOST_UNPACKED_BYTES: usize = 1 << 20;
const BEST_COMPRESSION: u8 = 10;
/// Messages show this much of a link.
const SHOWN_CHARACTERS: usize = 24;

#[cfg(target_family = "wasm")]
fn site() -> Option<String> {
    Some(crate::base::host::site_address())
}

#[cfg(not(target_family = "wasm"))]
fn site() -> Option<String> {
    option_env!("LEVELSMITH_SITE").filter(|site| !site.is_empty()).map(str::to_owned)
}

fn after_hash(text: &str) -> &str {
    text.rsplit('#').next().unwrap_or_default().trim()
}

/// Its format version and its base 64.
fn split_packed(text: &str) -> Option<(u32, &str)> {
    let (version, letters) = after_hash(text).strip_prefix(OPENING)?.split_once('_')?;
    Some((version.parse().ok()?, letters))
}

/// As against a share code by itself, or the name of a file.
pub(crate) fn is_link(text: &str) -> bool {
    // A file such as `level1_second.ron` is shorter than any link, and has a dot.
    let is_packed =
        split_packed(text).is_some_and(|(_, letters)| letters.len() > SHOWN_CHARACTERS && !letters.contains('.'));
    is_packed || text.trim_start().starts_with('#') || (text.contains("://") && text.contains('#'))
}

/// For messages and file names: of a link only the start, and any other name as it is.
pub(crate) fn short_name(name: &Path) -> PathBuf {
    let text = name.to_string_lossy();
    if !is_link(&text) || name.symlink_metadata().is_ok() {
        return name.to_owned();
    }
    let letters = after_hash(&text).chars().filter(|&letter| letter.is_ascii_alphanumeric() || "-_".contains(letter));
    letters.take(SHOWN_CHARACTERS).collect::<String>().into()
}

impl Level {
    /// It holds the level, its solution, and a run to race.
    pub(crate) fn link(&self, run: Option<&Replay>) -> Result<String> {
        let text = format!("{}\0{}", self.to_compact_ron(), run.map(Replay::to_string).unwrap_or_default());
        if text.len() > MOST_UNPACKED_BYTES {
            return Err(Error::invalid("this level is too large for a link; send its file instead"));
        }
        let letters = BASE64URL_NOPAD.encode(&compress_to_vec_zlib(text.as_bytes(), BEST_COMPRESSION));
        Ok(format!("{}{OPENING}{VERSION}_{letters}", site().map(|site| site + "#").unwrap_or_default()))
    }
}

impl Source {
    /// Or of a share code.
    pub fn of_link(link: &str) -> Result<Self> {
        match split_packed(link) {
            // An address bar escapes the spaces that a code was typed with.
            None => Recipe::from_code(&after_hash(link).replace("%20", "")).map(Self::Recipe),
            Some((VERSION, letters)) => unpack(letters),
            Some(_) => Err(Error::new(ErrorKind::Newer, "this link needs a newer Levelsmith")),
        }
    }
}

fn unpack(letters: &str) -> Result<Source> {
    let damaged = || Error::invalid("this link is cut off or has a wrong letter; copy all of it again");
    // Mail wraps long lines.
    let letters: String = letters.split_whitespace().collect();
    let packed = BASE64URL_NOPAD.decode(letters.as_bytes()).map_err(|_| damaged())?;
    let bytes =
        decompress_to_vec_zlib_with_limit(&packed, MOST_UNPACKED_BYTES).map_err(|error| match error.status {
            TINFLStatus::HasMoreOutput => {
                Error::invalid(format!("this link unpacks to more than {} MB", MOST_UNPACKED_BYTES >> 20))
            }
            _ => damaged(),
        })?;
    let (level, run) = str::from_utf8(&bytes).ok().and_then(|text| text.rsplit_once('\0')).ok_or_else(damaged)?;
    let [level] = <[_; 1]>::try_from(record::read(level, "A shared level")?.1)
        .map_err(|_| Error::invalid("a link holds one level"))?;
    let run =
        (!run.is_empty()).then(|| run.parse().map_err(|cause| Error::invalid(format!("in this link's run, {cause}"))));
    Ok(Source::Linked(Arc::new(level?), run.transpose()?))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::catalog::{Mode, shipped};

    fn packed(bytes: &[u8]) -> String {
        format!("level1_{}", BASE64URL_NOPAD.encode(&compress_to_vec_zlib(bytes, 1)))
    }

    #[test]
    fn a_link_gives_back_its_level_and_its_run() {
        for level in Mode::ALL.iter().flat_map(|&mode| shipped::levels(mode)) {
            let (level, run) = (Level { name: "<b>\"a\0#b\"</b>".to_owned(), ..level }, "R30 -5".parse().ok());
            let link = level.link(run.as_ref()).unwrap();
            let wrapped = format!(" https://example.org/a#{}\n{} ", &after_hash(&link)[..70], &after_hash(&link)[70..]);
            for text in [link, wrapped] {
                assert!(is_link(&text));
                assert!(
                    matches!(Source::of_link(&text), Ok(Source::Linked(read, its_run)) if *read == level && its_run == run)
                );
            }
        }
    }

    #[test]
    fn the_runs_in_the_links_of_release_2_are_read() {
        for mode in Mode::ALL {
            let file = format!("{}/tests/release-2/links/{}-run.link", env!("CARGO_MANIFEST_DIR"), mode.key());
            let source = Source::of_link(&std::fs::read_to_string(file).unwrap()).unwrap();
            assert!(matches!(source, Source::Linked(level, run @ Some(_)) if level.solution == run));
        }
    }

    #[test]
    fn a_bomb_a_stump_and_a_later_version_are_each_named() {
        let link = shipped::levels(Mode::Rope)[0].link(None).unwrap();
        for (text, cause) in [
            (packed(&vec![b' '; MOST_UNPACKED_BYTES + 1]), "more than 1 MB"),
            (link[..link.len() - 4].to_owned(), "cut off"),
            (link.replace("level1_", "level2_"), "newer"),
        ] {
            assert!(Source::of_link(&text).unwrap_err().to_string().contains(cause), "{cause}");
        }
        assert!(!is_link("level1_second.ron") && !is_link("levels/#1.txt"));
    }

    proptest! {
        #[test]
        fn whatever_is_packed_is_refused_or_can_be_played(
            mode in prop::sample::select(Mode::ALL),
            changes in prop::collection::vec((any::<prop::sample::Index>(), prop::sample::select(&b"0123456789-.,()[]\"\0#LRe\xff"[..])), 1..4),
        ) {
            let mut bytes = format!("{}\0R30", shipped::levels(mode)[0].to_compact_ron()).into_bytes();
            changes.into_iter().for_each(|(place, byte)| *place.get_mut(&mut bytes) = byte);
            if let Ok(Source::Linked(level, run)) = Source::of_link(&packed(&bytes)) {
                let verdict = level.verify();
                let Source::Linked(again, _) = Source::of_link(&level.link(run.as_ref()).unwrap()).unwrap() else { panic!("it is no code") };
                prop_assert_eq!(again.verify(), verdict);
            }
        }
    }
}
