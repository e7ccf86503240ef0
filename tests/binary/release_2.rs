//! Everything that release 2 generated or stored still opens and gives the same levels.

use std::fs;

use levelsmith::{Level, Recipe};
use ron::Value;

use crate::release::codes_give_their_levels;
use crate::sandbox::Sandbox;

const RELEASE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/release-2");

fn read(name: &str) -> String {
    fs::read_to_string(format!("{RELEASE}/{name}")).unwrap()
}

fn load(name: &str) -> Vec<Level> {
    Level::load(format!("{RELEASE}/{name}")).unwrap()
}

#[test]
fn platformer_codes() {
    codes_give_their_levels(&load("levels/platformer.ron"), 74);
}

#[test]
fn coop_codes() {
    codes_give_their_levels(&load("levels/coop.ron"), 61);
}

#[test]
fn rope_codes() {
    codes_give_their_levels(&load("levels/rope.ron"), 77);
}

#[test]
fn metroidvania_codes() {
    // The solutions of these levels, counted from 1, shoot a guardian that has just fallen asleep. That rule was
    // wrong, so their codes give the same caves with new solutions.
    const SOLVED_AGAIN: [usize; 3] = [3, 21, 32];
    let mut levels = load("levels/metroidvania.ron");
    for number in SOLVED_AGAIN {
        let level = &mut levels[number - 1];
        assert!(!level.verify().won, "the old solution of level {number} still wins");
        level.solution = Recipe::from_code(level.code().unwrap()).unwrap().generate().unwrap().solution;
    }
    codes_give_their_levels(&levels, 34);
}

#[test]
fn its_links_give_their_levels() {
    let sandbox = Sandbox::new();
    for mode in ["platformer", "coop", "rope", "metroidvania"] {
        let level = load(&format!("levels/{mode}.ron")).remove(0);
        for name in [format!("{mode}.link"), format!("{mode}-run.link")] {
            let link = read(&format!("links/{name}"));
            sandbox.run_on(&format!("convert --out {name}.ron"), [link.trim()]).exits_with(0);
            assert!(Level::load(sandbox.path(&format!("{name}.ron"))).unwrap()[0] == level, "{name}");
        }
    }
}

#[test]
fn each_rung_of_its_ladder_gives_the_same_level() {
    let (sandbox, levels) = (Sandbox::new(), load("ladder-levels.ron"));
    sandbox.write("ladder.ron", read("ladder.ron"));
    assert_eq!(sandbox.run("ladder ladder.ron --levels 1 --json").exits_with(0).lines().len(), levels.len());
    for (level, rung) in levels.iter().zip(1..) {
        sandbox
            .run(&format!("generate platformer --ladder ladder.ron --rung {rung} --seed {rung} --out ."))
            .exits_with(0);
        assert!(Level::load(sandbox.path(&format!("platformer-{rung}.ron"))).unwrap()[0] == *level, "rung {rung}");
    }
}

/// Whether `later` has every field of `earlier`, with the same values, and lists that begin with the earlier ones.
fn continues(later: &Value, earlier: &Value) -> bool {
    match (later, earlier) {
        (Value::Seq(later), Value::Seq(earlier)) => {
            later.len() >= earlier.len() && later.iter().zip(earlier).all(|(later, earlier)| continues(later, earlier))
        }
        (Value::Map(later), Value::Map(earlier)) => {
            earlier.iter().all(|(name, earlier)| later.get(name).is_some_and(|later| continues(later, earlier)))
        }
        _ => later == earlier,
    }
}

/// Resumes a pinned checkpoint in the folder `run`, checks that these fields carry on from it, and returns the result.
fn resume(sandbox: &Sandbox, command: &str, checkpoint: &str, fields: &[&str]) -> serde_json::Value {
    sandbox.write("run/checkpoint.ron", read(checkpoint));
    let result = sandbox.run(&format!("{command} --resume --json --out run")).exits_with(0).lines().remove(0);
    let [stopped, finished] =
        [read(checkpoint), sandbox.read("run/checkpoint.ron")].map(|text| ron::from_str::<Value>(&text).unwrap());
    let (Value::Map(stopped), Value::Map(finished)) = (stopped, finished) else { panic!("a checkpoint has fields") };
    assert_ne!(stopped, finished);
    for &field in fields {
        assert!(continues(&finished[&field.into()], &stopped[&field.into()]), "{field}");
    }
    result
}

#[test]
fn its_coevolution_resumes() {
    let fields = ["seed", "config", "rounds", "player_history", "generator_history"];
    let result = resume(&Sandbox::new(), "coevolve", "platformer-checkpoint.ron", &fields);
    assert_eq!(result["episodes"], 156);
}

#[test]
fn its_cave_evolution_resumes_to_the_same_cave() {
    let sandbox = Sandbox::new();
    resume(&sandbox, "evolve metroidvania", "cave-checkpoint.ron", &["seed", "config", "histories"]);
    assert!(Level::load(sandbox.path("run/cave.ron")).unwrap() == load("cave.ron"));
}
