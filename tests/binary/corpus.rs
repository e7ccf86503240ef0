//! Other people's levels, from the folder that `LEVELSMITH_CORPUS` names. Tests that need it are ignored
//! unless `scripts/test` finds it set, so that they never pass without having run.
use std::path::PathBuf;

use crate::sandbox::Sandbox;

/// The one level of the corpus that cannot be won, as it has a gap that no jump spans.
const UNWINNABLE: &str = "patternCount/lvl-1.txt";

pub fn corpus_files(extension: &str) -> Vec<PathBuf> {
    let folder = std::env::var_os("LEVELSMITH_CORPUS").expect("LEVELSMITH_CORPUS names no folder");
    let paths = walkdir::WalkDir::new(std::fs::canonicalize(folder).unwrap()).sort_by_file_name().into_iter();
    let files: Vec<PathBuf> = paths
        .map(|entry| entry.unwrap().into_path())
        .filter(|path| path.extension().is_some_and(|found| found == extension))
        .collect();
    assert!(!files.is_empty(), "the corpus has no .{extension} files");
    files
}

#[test]
#[ignore = "skipped unless LEVELSMITH_CORPUS is set"]
fn every_text_level_loads_and_survives_the_round_trip() {
    let files = corpus_files("txt");
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.run_on("inspect --json", &files).exits_with(0).lines().len(), files.len());
    for file in files {
        levelsmith::Level::load(&file).unwrap()[0].save(sandbox.path("level.ron")).unwrap();
        levelsmith::Level::load(sandbox.path("level.ron")).unwrap()[0].save(sandbox.path("level.txt")).unwrap();
        assert_eq!(sandbox.read("level.txt").trim_end(), std::fs::read_to_string(file).unwrap().trim_end());
    }
}

#[test]
#[ignore = "skipped unless LEVELSMITH_CORPUS is set"]
fn every_winnable_text_level_is_solved() {
    let mut files = corpus_files("txt");
    files.retain(|file| !file.ends_with(UNWINNABLE));
    let sandbox = Sandbox::new();
    let solved = sandbox.run_on("solve --json --time-limit 600 --out solved", &files).exits_with(0).lines();
    assert_eq!(solved.len(), files.len());
    sandbox.run_on("verify", solved.iter().map(|line| line["out"].as_str().unwrap())).exits_with(0);
}
