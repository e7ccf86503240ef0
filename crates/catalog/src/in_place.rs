//! Decides whether a file may be written over, which is allowed only if nothing of that file is lost.

use std::fs;
use std::path::Path;

use levelsmith_core::error::Result;
use levelsmith_core::files::{SizeLimit, extension, normalised, peek_text, write_atomically};
use levelsmith_core::inputs;

use super::file::LEVEL_FILE;
use super::{Level, Loaded, Recipe, record};

/// Whether `text` holds all that the file at `path` does.
pub fn holds_all_of(path: &Path, text: &str) -> bool {
    let Ok(old) = peek_text(path, SizeLimit::ANY_FILE) else { return false };
    let contents = |text: &str| {
        let loaded = Loaded::parse(text, path).ok()?;
        loaded.faults.is_empty().then_some((loaded.world_name, loaded.levels))
    };
    // Outside strings, which are the same in both, a slash can only belong to a comment.
    let has_comments = || old.matches('/').count() > text.matches('/').count();
    let is_same_ron = || !has_comments() && contents(&old).is_some_and(|old| Some(old) == contents(text));
    old.trim_end() == text.trim_end() || (extension(path) == "ron" && is_same_ron())
}

/// Whether the file is an unedited level of the recipe's mode and seed, generated with other dials or another revision.
pub fn is_other_output_of_seed(path: &Path, recipe: &Recipe) -> bool {
    let stored_recipe = || {
        let loaded = Loaded::parse(&peek_text(path, LEVEL_FILE).ok()?, path).ok()?;
        Recipe::from_code(loaded.levels[0].code()?).ok()
    };
    // The fingerprint would miss an edit of the name, the looks or the solution, so the level is generated again.
    stored_recipe()
        .filter(|stored| stored != recipe && (stored.mode, stored.params.seed) == (recipe.mode, recipe.params.seed))
        .and_then(|stored| stored.generate().ok())
        .is_some_and(|level| holds_all_of(path, &level.to_ron()))
}

/// The file's own text, comments included, with this level's solution put in. Returns `None` if the file holds more
/// than this level, or a winning solution that collects more.
fn with_solution(path: &Path, solved: &Level) -> Option<String> {
    // The line ends and the byte-order mark of UTF-8 stay, and UTF-16 becomes UTF-8.
    let text = fs::read_to_string(path).ok().or_else(|| peek_text(path, LEVEL_FILE).ok())?;
    let only_level = |text: &str| {
        let Loaded { levels, faults, .. } = Loaded::parse(&normalised(text.to_owned()), path).ok()?;
        <[Level; 1]>::try_from(levels).ok().filter(|_| faults.is_empty())
    };
    let [stored] = only_level(&text)?;
    let (before, gathered_before) = stored.verify_with_tallies();
    if before.won && gathered_before > solved.verify_with_tallies().1 {
        return None;
    }
    let text = record::with_solution(&text, solved.solution.as_ref()?)?;
    (only_level(&text)?[0] == *solved).then_some(text)
}

/// Writes the solution into the level's file if that loses nothing, and tells whether it did.
pub fn add_solution(path: &Path, solved: &Level) -> Result<bool> {
    let Some(text) = with_solution(path, solved) else { return Ok(false) };
    inputs::allow_replacing(path);
    write_atomically(&inputs::resolved(path), text.as_bytes()).map(|()| true)
}
