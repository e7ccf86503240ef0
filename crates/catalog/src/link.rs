//! Links: a site's address, `#`, and then a share code or a packed level. A packed level also works without an address.
//!
//! A packed level is `level1_` followed by a zlib stream in base 64 for URLs. The stream holds the level's RON, a zero
//! byte, and perhaps a run to race against.
//!
//! Chat and mail programs wrap, escape and decorate links, so a reader takes the link out of whatever surrounds it. The
//! checksums of the zlib stream and of the share code show whether the link came out whole.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use data_encoding::BASE64URL_NOPAD;
use levelsmith_core::error::{Error, ErrorKind, Result};
use levelsmith_core::files::extension;
use levelsmith_core::replay::Replay;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use percent_encoding::percent_decode_str;
use url::Url;

use super::file::LEVEL_EXTENSIONS;
use super::{Level, Recipe, Source, record};

const OPENING: &str = "level";
const VERSION: u32 = 1;
const MAX_UNPACKED_BYTES: usize = 1 << 20;
const BEST_COMPRESSION: u8 = 10;
/// The most redirectors, such as the link checkers of mail programs, that a link may have passed through.
const MAX_REDIRECTS: usize = 4;
/// The number of letters in the shortest share code.
const SHORTEST_CODE: usize = 12;
/// The number of a link's characters that a message shows.
const SHOWN_CHARACTERS: usize = 24;

#[cfg(target_family = "wasm")]
fn site() -> Option<String> {
    Some(levelsmith_core::host::site_address())
}

#[cfg(not(target_family = "wasm"))]
fn site() -> Option<String> {
    option_env!("LEVELSMITH_SITE").filter(|site| !site.is_empty()).map(str::to_owned)
}

fn with_site(payload: &str) -> String {
    site().map_or(payload.to_owned(), |site| format!("{site}#{payload}"))
}

/// What follows the `#` of an address, unescaped. The `#` may itself be escaped, or lie in the query of a redirector.
fn fragment(text: &str) -> Option<String> {
    // Text without a scheme is read as an address relative to this one, which is never visited.
    let base = Url::parse("https://localhost/").expect("the base is a valid address");
    let unescaped = |text: &str| percent_decode_str(text).decode_utf8_lossy().into_owned();
    let mut address = base.join(text).ok()?;
    for _ in 0..MAX_REDIRECTS {
        if address.fragment().is_none() {
            let values = address.query_pairs().map(|(_, value)| value.into_owned());
            let inner = values.chain([unescaped(address.path())]).find(|it| it.contains('#') || it.contains("%23"))?;
            address = base.join(&inner).ok()?;
        }
    }
    address.fragment().map(unescaped)
}

/// The part of a link that holds its code or its packed level.
fn payload(text: &str) -> String {
    fragment(text).unwrap_or_else(|| text.trim().to_owned())
}

/// The letters of base 64 in a link's payload, without the line breaks, quotation marks and backslashes among them.
fn letters_of(link: &str) -> String {
    // Autocorrection turns two dashes into a long one.
    payload(link)
        .replace('—', "--")
        .replace(|letter: char| !letter.is_ascii_alphanumeric() && !"-_".contains(letter), "")
}

/// The format version of each packed level that begins among these letters, with all the letters after its prefix.
fn packed_levels(letters: &str) -> impl Iterator<Item = (u32, &str)> {
    letters.match_indices(OPENING).filter_map(|(start, _)| {
        let after = &letters[start + OPENING.len()..];
        let (version, rest) = after.split_at(after.find(|letter: char| !letter.is_ascii_digit())?);
        Some((version.parse().ok()?, rest.strip_prefix('_')?))
    })
}

/// Reads the share code at the start of a link's fragment. Spaces may stand among its letters, or between the code and
/// the words after it.
fn recipe_in(payload: &str) -> Result<Recipe> {
    let code = payload.rsplit('#').next().unwrap_or_default();
    let code = code.split(['?', '&', '|', '/']).next().unwrap_or_default();
    Recipe::from_code(code)
        .or_else(|error| Recipe::from_code(code.split_whitespace().next().unwrap_or_default()).map_err(|_| error))
}

/// Whether the text holds a packed level. A file name such as `level1_second.ron` is too short to count, or has the
/// extension of a level file.
fn has_packed_level(text: &str) -> bool {
    packed_levels(&letters_of(text)).any(|(_, rest)| rest.len() > SHOWN_CHARACTERS)
        && !LEVEL_EXTENSIONS.contains(&extension(Path::new(text)).as_str())
}

/// Whether the text is meant to be a link, and not a bare share code or the name of a file.
pub fn is_link(text: &str) -> bool {
    let is_address =
        |code: String| text.contains("://") || text.trim_start().starts_with('#') || recipe_in(&code).is_ok();
    has_packed_level(text) || fragment(text).is_some_and(is_address)
}

/// The links and share codes in the text of a file. Each begins on a new line, and a link may be wrapped over several.
pub(super) fn all_in<'a>(lines: impl Iterator<Item = &'a str>) -> Vec<String> {
    let has_level = |text: &str| has_packed_level(text) || recipe_in(&payload(text)).is_ok();
    // A row of tiles may begin with `#` or hold `://`, so those alone do not make a link here.
    let has_address = |line: &str| line.contains("https://") || line.contains("http://");
    let mut links: Vec<String> = Vec::new();
    for line in lines {
        match links.last_mut() {
            // A line may break right after the `#`.
            Some(link) if link.ends_with('#') => link.push_str(line),
            _ if line.len() >= SHORTEST_CODE && (has_address(line) || has_level(line)) => links.push(line.to_owned()),
            Some(link) => link.extend([" ", line]),
            None => {}
        }
    }
    links.retain(|link| is_link(link) || has_level(link));
    links
}

/// Shortens a link to its start, for messages and file names. Any other name stays as it is.
pub fn short_name(name: &Path) -> PathBuf {
    let text = name.to_string_lossy();
    if !is_link(&text) || name.symlink_metadata().is_ok() {
        return name.to_owned();
    }
    letters_of(&text).chars().take(SHOWN_CHARACTERS).collect::<String>().into()
}

impl Level {
    /// A link that holds the whole level, its solution, and perhaps a run to race.
    #[doc(hidden)]
    pub fn link(&self, run: Option<&Replay>) -> Result<String> {
        let text = format!("{}\0{}", self.to_compact_ron(), run.map(Replay::to_string).unwrap_or_default());
        if text.len() > MAX_UNPACKED_BYTES {
            return Err(Error::invalid("this level is too large for a link; send its file instead"));
        }
        let mut letters = BASE64URL_NOPAD.encode(&compress_to_vec_zlib(text.as_bytes(), BEST_COMPRESSION));
        // Chat programs leave a final dash or underscore out of a link, and readers ignore what follows the stream.
        if letters.ends_with(['-', '_']) {
            letters.push_str("AA");
        }
        Ok(with_site(&format!("{OPENING}{VERSION}_{letters}")))
    }

    /// A link that holds only the share code, if the level has one. Such a link leaves out any edit that does not
    /// affect play, such as a new name.
    #[doc(hidden)]
    pub fn short_link(&self) -> Option<String> {
        self.code().map(with_site)
    }
}

impl Source {
    /// Reads a link, or a share code by itself.
    pub fn of_link(link: &str) -> Result<Self> {
        let letters = letters_of(link);
        // The label of a Markdown link may be a shortened copy of its address.
        let mut attempts = packed_levels(&letters).take(2).map(|(version, rest)| match version {
            VERSION => unpack(rest),
            _ => Err(Error::new(ErrorKind::Newer, "this link needs a newer Levelsmith")),
        });
        match attempts.next() {
            Some(first) => first.or_else(|error| attempts.next().unwrap_or(Err(error))),
            None => recipe_in(&payload(link)).map(Self::Recipe),
        }
    }
}

/// Reads the packed level at the start of these letters. The zlib stream marks its own end, so anything may follow it.
fn unpack(letters: &str) -> Result<Source> {
    let damaged = || Error::invalid("this link is cut off or has a wrong letter; copy all of it again");
    // Decoding takes only whole groups of four letters.
    let letters = letters.to_owned() + &"A".repeat(letters.len().next_multiple_of(4) - letters.len());
    let packed = BASE64URL_NOPAD.decode(letters.as_bytes()).map_err(|_| damaged())?;
    let bytes = decompress_to_vec_zlib_with_limit(&packed, MAX_UNPACKED_BYTES).map_err(|error| match error.status {
        TINFLStatus::HasMoreOutput => {
            Error::invalid(format!("this link unpacks to more than {} MB", MAX_UNPACKED_BYTES >> 20))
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
    use crate::{Mode, shipped};

    fn packed(bytes: &[u8]) -> String {
        format!("level1_{}", BASE64URL_NOPAD.encode(&compress_to_vec_zlib(bytes, 1)))
    }

    #[test]
    fn a_link_gives_back_its_level_and_its_run() {
        for level in Mode::ALL.iter().flat_map(|&mode| shipped::levels(mode)) {
            let (level, run) = (Level { name: "<b>\"a\0#b\"</b>".to_owned(), ..level }, "R30 -5".parse().ok());
            let link = level.link(run.as_ref()).unwrap();
            let wrapped = format!(" https://example.org/a#{}\n{} ", &payload(&link)[..70], &payload(&link)[70..]);
            for text in [link, wrapped] {
                assert!(is_link(&text));
                assert!(
                    matches!(Source::of_link(&text), Ok(Source::Linked(read, its_run)) if *read == level && its_run == run)
                );
            }
        }
    }

    /// A link to this payload, in each of the ways in which chat and mail programs alter it.
    fn touched(payload: &str) -> Vec<String> {
        let link = format!("https://example.org/game/#{payload}");
        let escaped =
            |text: &str| percent_encoding::utf8_percent_encode(text, percent_encoding::NON_ALPHANUMERIC).to_string();
        let redirected = |link: &str| format!("https://check.example.org/?url={}&data=05%7C02", escaped(link));
        let wrapped = |line_break: &str| {
            let lines: Vec<&str> = link.as_bytes().chunks(40).map(|line| str::from_utf8(line).unwrap()).collect();
            lines.join(line_break)
        };
        vec![
            format!("{link}."),
            format!("Try this: {link} and tell me!"),
            format!("<{link}>"),
            format!("<{link}|my level>"),
            format!("(see {link})"),
            format!("“{link}”,"),
            format!("[{link:.40}…]({link})"),
            format!("{link}?utm_source=chat"),
            format!("{link}&fbclid=IwAR0"),
            link.replace('#', "?utm_source=chat#"),
            link.replace('#', "%23"),
            link.replace("https://", ""),
            link.replace('_', "\\_").replace('-', "\\-"),
            link.replace('_', "%5F").replace('-', "%2D"),
            link.replace("--", "—"),
            redirected(&link),
            redirected(&redirected(&link)),
            wrapped("\r\n"),
            wrapped("=\r\n"),
            wrapped("\n> "),
            wrapped("\u{200b}"),
        ]
    }

    #[test]
    fn a_link_survives_what_chat_and_mail_programs_do_to_it() {
        for level in Mode::ALL.iter().flat_map(|&mode| shipped::levels(mode)) {
            let link = level.link(None).unwrap();
            assert!(link.ends_with(|letter: char| letter.is_ascii_alphanumeric()));
            for text in touched(&payload(&link)) {
                let is_whole = matches!(Source::of_link(&text), Ok(Source::Linked(read, None)) if *read == level);
                assert!(is_link(&text) && is_whole, "{text}");
            }
        }
        let recipe = Recipe::new(Mode::Rope, 123_456_789);
        for text in touched(&recipe.code()) {
            assert!(
                is_link(&text) && matches!(Source::of_link(&text), Ok(Source::Recipe(read)) if read == recipe),
                "{text}"
            );
        }
    }

    #[test]
    fn the_runs_in_the_links_of_release_2_are_read() {
        for mode in Mode::ALL {
            let file = format!("{}/../../tests/release-2/links/{}-run.link", env!("CARGO_MANIFEST_DIR"), mode.key());
            let source = Source::of_link(&std::fs::read_to_string(file).unwrap()).unwrap();
            assert!(matches!(source, Source::Linked(level, run @ Some(_)) if level.solution == run));
        }
    }

    #[test]
    fn a_bomb_a_stump_and_a_later_version_are_each_named() {
        let link = shipped::levels(Mode::Rope)[0].link(None).unwrap();
        for (text, cause) in [
            (packed(&vec![b' '; MAX_UNPACKED_BYTES + 1]), "more than 1 MB"),
            (link[..link.len() - 4].to_owned(), "cut off"),
            (link.replace("level1_", "level2_"), "newer"),
        ] {
            assert!(Source::of_link(&text).unwrap_err().to_string().contains(cause), "{cause}");
        }
        assert!(!is_link("level1_second.ron") && !is_link("levels/#1.txt"));
        assert!(!is_link("level1_the_one_with_the_very_long_name.ron"));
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
