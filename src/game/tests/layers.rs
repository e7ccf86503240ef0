//! Which folder may use which, read from the source itself.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// A module, such as `["game", "kit", "ui"]`.
type Module = Vec<String>;

const SOURCE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src");

/// Each module with its code, less comments and tests.
fn sources() -> Vec<(Module, String)> {
    let read = |file: walkdir::DirEntry| {
        let text = std::fs::read_to_string(file.path()).ok()?;
        let path = file.path().strip_prefix(SOURCE).unwrap().with_extension("");
        let module: Module =
            path.iter().map(|name| name.to_string_lossy().into_owned()).filter(|name| name != "mod").collect();
        let code = text.split("\nmod tests {").next()?.lines().filter(|line| !line.trim_start().starts_with("//"));
        (!module.contains(&"tests".to_owned())).then(|| (module, code.collect::<Vec<_>>().join(" ")))
    };
    walkdir::WalkDir::new(SOURCE).into_iter().flatten().filter_map(read).collect()
}

/// The paths that the code names by way of `crate` or `super`, each from the crate's root.
fn paths_in(module: &Module, code: &str) -> Vec<Module> {
    let is_in_path = |letter: char| letter.is_alphanumeric() || "_:".contains(letter);
    let starts = ["crate::", "super::"].into_iter().flat_map(|word| code.match_indices(word)).map(|(start, _)| start);
    let mut paths = Vec::new();
    for rest in starts.filter(|&start| !code[..start].ends_with(is_in_path)).map(|start| &code[start..]) {
        let (stem, after) = rest.split_at(rest.find(|letter| !is_in_path(letter)).unwrap_or(rest.len()));
        let group = after.strip_prefix('{').and_then(|group| group.split('}').next()).unwrap_or_default();
        for member in group.split(',') {
            let mut path = module.clone();
            for name in format!("{stem}{}", member.trim()).split("::") {
                match name {
                    "crate" => path.clear(),
                    "super" => _ = path.pop(),
                    _ => path.push(name.to_owned()),
                }
            }
            paths.push(path);
        }
    }
    paths
}

/// For each folder, the folders beside it that it uses.
fn uses_among_siblings() -> BTreeMap<String, BTreeSet<String>> {
    let mut uses: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
    for (module, code) in sources() {
        for path in paths_in(&module, &code) {
            let Some(fork) = module.iter().zip(&path).position(|(own, other)| own != other) else { continue };
            let [user, used] = [&module, &path].map(|path| path[..=fork].join("/"));
            if [&user, &used].iter().all(|folder| Path::new(SOURCE).join(folder).is_dir()) {
                uses.entry(user).or_default().insert(used);
            }
        }
    }
    uses
}

#[test]
fn no_folders_use_each_other_in_a_circle() {
    let mut uses = uses_among_siblings();
    assert!(uses["game/play"].contains("game/kit") && uses["catalog"].contains("rope"));
    while let Some(leaf) = uses.keys().find(|&user| uses[user].iter().all(|used| !uses.contains_key(used))).cloned() {
        uses.remove(&leaf);
    }
    assert!(uses.is_empty(), "these are in a circle, or lead to one: {uses:#?}");
}

#[test]
fn the_windows_layers_use_only_those_below_and_no_feature_or_mode_uses_another() {
    let height = |folder: &str| {
        ["game/kit", "game/levels", "game/play", "game/modes", "game/features"]
            .iter()
            .position(|&layer| layer == folder)
    };
    for (user, used) in uses_among_siblings().iter().flat_map(|(user, all)| all.iter().map(move |used| (user, used))) {
        let is_upward = height(user).zip(height(used)).is_some_and(|(own, other)| own < other);
        let is_plugin = |folder: &str| {
            ["game/features", "game/modes"].iter().any(|layer| Path::new(folder).parent() == Some(Path::new(layer)))
        };
        let is_sideways = is_plugin(user) && used != "game/modes/hero";
        assert!(!is_upward && !is_sideways, "{user} uses {used}");
    }
}

#[test]
fn the_game_reaches_files_and_threads_only_by_their_doors() {
    let doors = [["game", "kit", "home"].as_slice(), &["game", "kit", "jobs", "threads"], &["game", "measuring"]];
    for (module, code) in sources().into_iter().filter(|(module, _)| ["game", "playtest"].contains(&module[0].as_str()))
    {
        let way_round = ["std::fs", "std::thread", ".exists()", ".is_dir()"].into_iter().find(|way| code.contains(way));
        assert!(way_round.is_none() || doors.iter().any(|door| module == *door), "{module:?} uses {way_round:?}");
    }
}
