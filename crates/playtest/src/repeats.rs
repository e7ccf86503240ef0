//! Drops repeated plays by bots. A bot that is given the same level and seed plays the same game again, which is no new
//! evidence.

use std::collections::HashSet;

use super::corpus::Corpus;
use super::event::MarkSource;
use super::recording::Recording;

impl Corpus {
    /// Counts each bot's identical plays of a level as copies of the first. A play that an observer has marked is kept.
    pub fn drop_repeated_plays(&mut self) {
        let (count, mut seen) = (self.recordings.len(), HashSet::new());
        self.recordings.retain(|recording| {
            let is_marked = recording.marks.iter().any(|mark| mark.source == MarkSource::Observed);
            recording.heading.bot.is_none() || seen.insert(play_of(recording)) || is_marked
        });
        self.copies += count - self.recordings.len();
    }
}

/// Returns a key that is equal for identical plays: the player, the level, the setting, and every input and ending.
fn play_of(recording: &Recording) -> String {
    let Recording { heading, level, attempts, .. } = recording;
    serde_json::to_string(&(&heading.bot, &heading.about, level.fingerprint(), attempts))
        .expect("our types are plain data")
}
