//! Everything that release 1 generated or stored still opens and gives the same levels.

#[allow(dead_code, reason = "its `main` is only compiled")]
#[path = "../release/programs/agent.rs"]
mod agent;
#[allow(dead_code, reason = "its `main` is only compiled")]
#[path = "../release/programs/level_source.rs"]
mod level_source;
#[path = "../release/programs/surface.rs"]
mod surface;

use std::collections::HashMap;

use levelsmith::{Level, Recipe};
use rayon::prelude::*;

use crate::sandbox::Sandbox;

const RELEASE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/release");

fn pinned(mode: &str) -> Vec<Level> {
    Level::load(format!("{RELEASE}/levels/{mode}.ron")).unwrap()
}

/// Checks that each level's share code generates its name, its code, every tile and part, and its solution.
pub fn codes_give_their_levels(levels: &[Level], count: usize) {
    assert_eq!(levels.len(), count);
    levels.par_iter().for_each(|level| {
        let code = level.code().unwrap();
        assert!(level.verify().won, "the solution of {code} fails");
        assert!(Recipe::from_code(code).unwrap().generate().unwrap() == *level, "{code} gives another level");
    });
}

#[test]
fn platformer_codes() {
    codes_give_their_levels(&pinned("platformer"), 63);
}

#[test]
fn coop_codes() {
    codes_give_their_levels(&pinned("coop"), 63);
}

#[test]
fn rope_codes() {
    codes_give_their_levels(&pinned("rope"), 61);
}

#[test]
fn metroidvania_codes() {
    codes_give_their_levels(&pinned("metroidvania"), 29);
}

#[test]
fn revision_1_can_be_selected_and_a_code_serves_for_a_file() {
    let sandbox = Sandbox::new();
    for mode in ["platformer", "coop", "rope"] {
        // The second pinned level has seed 1 and difficulty 0.25.
        let level = &pinned(mode)[1];
        let old_code = level.code().unwrap();
        let made = sandbox.run(&format!("generate {mode} --json --revision 1 --difficulty 0.25 --out .")).exits_with(0);
        let new_code = made.lines()[0]["code"].as_str().unwrap().to_owned();
        assert!(new_code.len() > old_code.len());
        for code in [old_code, &new_code] {
            sandbox.run(&format!("convert {code} --out again.ron")).exits_with(0);
            assert_eq!(sandbox.read("again.ron").replace(code, &new_code), sandbox.read(&format!("{mode}-1.ron")));
        }
        for command in ["verify", "inspect", "solve --out solved", "render --scale 2 --out picture.png"] {
            assert_eq!(sandbox.run(&format!("{command} --json {old_code}")).exits_with(0).lines()[0]["file"], old_code);
        }
        let same = sandbox.run(&format!("convert {old_code} --out old-{mode}.ron")).exits_with(0);
        assert!(same.stderr.is_empty() && Level::load(sandbox.path(&format!("old-{mode}.ron"))).unwrap()[0] == *level);
    }
    sandbox.run(&format!("generate coop --base {} --out based", pinned("coop")[1].code().unwrap())).exits_with(0);
    for (arguments, cause) in
        [("generate rope --revision 200 --out x", "no revision 200"), ("verify 0000-0000", "wrong or missing letter")]
    {
        assert!(sandbox.run(arguments).exits_with(2).stderr.contains(cause));
    }
}

#[test]
fn its_recordings_replay_to_the_same_outcomes() {
    let sandbox = Sandbox::new();
    let run = sandbox.run_on("report --replay --json --out out", [format!("{RELEASE}/home")]).exits_with(0);
    assert_eq!(run.lines()[0]["warnings"], 0, "{}", run.stderr);
    let rows = |path: std::path::PathBuf| -> Vec<HashMap<String, String>> {
        csv::Reader::from_path(path).unwrap().deserialize().map(Result::unwrap).collect()
    };
    let (then, now) = (rows(format!("{RELEASE}/plays.csv").into()), rows(sandbox.path("out/plays.csv")));
    assert!(then.len() > 10 && then.len() == now.len());
    for (then, now) in then.iter().zip(&now) {
        assert!(then.iter().all(|(column, value)| now[column] == *value), "{then:?}\n{now:?}");
    }
}
