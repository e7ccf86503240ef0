//! Reads playtest files from any number of places, and merges the copies among them.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use levelsmith_catalog::{Level, Loaded};
use levelsmith_core::error::{Error, Result};
use levelsmith_core::files::{extension, read_bytes};
use levelsmith_core::{archive, store};
use rayon::prelude::*;

use super::log::{self, EXTENSION, Line};
use super::recording::Recording;
use super::study::participant::Participant;

/// All the recordings and study participants that were found in some files and folders.
#[derive(Default)]
pub struct Corpus {
    /// The recordings, with the oldest first.
    pub recordings: Vec<Recording>,
    pub participants: Vec<Participant>,
    /// The number of recordings and participants' files that were copies of others.
    pub copies: usize,
    /// The faults in files that were read all the same.
    pub warnings: Vec<Error>,
    /// The faults for which files were left out.
    pub errors: Vec<Error>,
}

/// Lists the files that a path stands for. A folder stands for every `.jsonl` file and all exported saves under it.
fn files_under(root: &Path) -> impl Iterator<Item = Result<PathBuf>> {
    let is_wanted = move |path: &PathBuf| path == root || extension(path) == EXTENSION || is_exported_saves(path);
    store::holding(root).files_under(root).into_iter().filter(move |file| file.as_ref().map_or(true, is_wanted))
}

fn is_exported_saves(path: &Path) -> bool {
    extension(path) == "ron" && archive::is_archive(path)
}

/// Parses a playtest file, or each playtest file inside exported saves.
fn read_file(path: Result<PathBuf>) -> Vec<Result<Part>> {
    let part = |path: PathBuf, bytes: &[u8]| {
        let mut warnings = Vec::new();
        log::parse(bytes, &path, &mut warnings).map(|lines| (path, lines, warnings))
    };
    let parts = path.and_then(|path| match is_exported_saves(&path) {
        true => {
            let files = archive::read(&path)?.into_iter().filter(|(name, _)| extension(name.as_ref()) == EXTENSION);
            Ok(files.map(|(name, bytes)| part(path.join(name), &bytes)).collect())
        }
        false => read_bytes(&path).map(|bytes| vec![part(path, &bytes)]),
    });
    parts.unwrap_or_else(|error| vec![Err(error)])
}

fn parse_level(text: &str, path: &Path) -> Result<Arc<Level>> {
    let loaded = Loaded::parse(text, Path::new("level.ron"));
    let level =
        loaded.map_err(|error| Error::invalid(format!("in its level, {error}")).in_file(path))?.levels.swap_remove(0);
    Ok(level.into())
}

/// A file or a part of one: its path, a heading with the lines under it, and the warnings from parsing.
type Part = (PathBuf, (Line, Vec<Line>), Vec<Error>);

/// Splits a file at each heading, since several files may have been joined into one.
fn parts_of(file: Result<Part>) -> Vec<Result<Part>> {
    let (path, (first, lines), warnings) = match file {
        Ok(file) => file,
        Err(error) => return vec![Err(error)],
    };
    let mut parts = vec![(path.clone(), (first, Vec::new()), warnings)];
    for line in lines {
        match (&line, parts.last_mut()) {
            (Line::Recording(_) | Line::Participant(_), _) | (_, None) => {
                parts.push((path.clone(), (line, Vec::new()), Vec::new()))
            }
            (_, Some((_, (_, lines), _))) => lines.push(line),
        }
    }
    parts.into_iter().map(Ok).collect()
}

impl Corpus {
    /// Reads these files, and the playtest files under these folders. Faults go to `warnings` and `errors`.
    pub fn read(paths: &[PathBuf]) -> Self {
        let files: Vec<Result<_>> = paths
            .iter()
            .flat_map(|root| files_under(root))
            .collect::<Vec<_>>()
            .into_par_iter()
            .flat_map_iter(read_file)
            .collect();
        let (mut corpus, mut levels) = (Self::default(), HashMap::new());
        let (mut recordings, mut participants) = (BTreeMap::<_, Recording>::new(), BTreeMap::<_, Participant>::new());
        for part in files.into_iter().flat_map(parts_of) {
            let taken = part.and_then(|(path, (first, lines), mut warnings)| {
                corpus.warnings.append(&mut warnings);
                match first {
                    Line::Recording(mut heading) => {
                        let level = levels
                            .entry(std::mem::take(&mut heading.about.level))
                            .or_insert_with_key(|text| parse_level(text, &path))
                            .clone()?;
                        let (id, recording) =
                            (heading.id.clone(), Recording::new(&path, *heading, level, &lines, &mut corpus.warnings));
                        let copy = recordings.insert(id.clone(), recording);
                        Ok(copy.map(|copy| recordings.entry(id).and_modify(|kept| kept.merge(copy))).is_some())
                    }
                    Line::Participant(heading) => {
                        let participant = Participant::of_lines(&path, *heading, lines)?;
                        let id = participant.heading.id.clone();
                        let copy = participants.insert(id.clone(), participant);
                        Ok(copy.map(|copy| participants.entry(id).and_modify(|kept| kept.merge(copy))).is_some())
                    }
                    _ => Err(Error::invalid("its first line opens neither a recording nor a participant's answers")
                        .at(1, 1)
                        .in_file(&path)),
                }
            });
            match taken {
                Ok(is_copy) => corpus.copies += usize::from(is_copy),
                Err(error) => corpus.errors.push(error),
            }
        }
        (corpus.recordings, corpus.participants) =
            (recordings.into_values().collect(), participants.into_values().collect());
        corpus.recordings.sort_by_key(|recording| recording.heading.started);
        corpus
    }

    /// Replays every recording, and adds a warning for each that does not replay to what it recorded.
    pub fn check_replays(&mut self) {
        let astray = self.recordings.par_iter().filter(|recording| !recording.replays_exactly());
        self.warnings.par_extend(
            astray.map(|recording| {
                Error::invalid("its inputs do not replay to what it recorded").in_file(&recording.path)
            }),
        );
    }
}
