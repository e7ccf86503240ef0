//! Other people's levels, from the folder that `LEVELSMITH_CORPUS` names.

use std::io::Write;
use std::path::PathBuf;

use crate::sandbox::Sandbox;

/// Their starts are walled in, or they have a gap that no jump spans. `docs/benchmarks.md` has the details.
const UNWINNABLE: [&str; 3] = ["patternCount/lvl-1.txt", "patternOccur/lvl-7.txt", "patternOccur/lvl-12.txt"];

pub fn corpus_files(extension: &str) -> Option<Vec<PathBuf>> {
    let Some(folder) = std::env::var_os("LEVELSMITH_CORPUS") else {
        // Written directly, because the test runner swallows what a passing test prints.
        writeln!(std::io::stderr(), "skipped a corpus test: LEVELSMITH_CORPUS is not set").ok();
        return None;
    };
    let paths = walkdir::WalkDir::new(std::fs::canonicalize(folder).unwrap()).sort_by_file_name().into_iter();
    let files: Vec<PathBuf> = paths
        .map(|entry| entry.unwrap().into_path())
        .filter(|path| path.extension().is_some_and(|found| found == extension))
        .collect();
    assert!(!files.is_empty(), "the corpus has no .{extension} files");
    Some(files)
}

#[test]
fn every_text_level_loads_and_survives_the_round_trip() {
    let Some(files) = corpus_files("txt") else { return };
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.run_on("inspect --json", &files).exits_with(0).lines().len(), files.len());
    for file in files {
        levelsmith::Level::load(&file).unwrap()[0].save(sandbox.path("level.ron")).unwrap();
        levelsmith::Level::load(sandbox.path("level.ron")).unwrap()[0].save(sandbox.path("level.txt")).unwrap();
        assert_eq!(sandbox.read("level.txt").trim_end(), std::fs::read_to_string(file).unwrap().trim_end());
    }
}

#[test]
fn every_winnable_text_level_is_solved() {
    let Some(mut files) = corpus_files("txt") else { return };
    files.retain(|file| !UNWINNABLE.iter().any(|name| file.ends_with(name)));
    let sandbox = Sandbox::new();
    let solved = sandbox.run_on("solve --json --time-limit 600 --out solved", &files).exits_with(0).lines();
    assert_eq!(solved.len(), files.len());
    sandbox.run_on("verify", solved.iter().map(|line| line["out"].as_str().unwrap())).exits_with(0);
}
