//! Caves and their evolution on the command line.

use crate::commands::assert_has_keys;
use crate::sandbox::{SAMPLES, Sandbox};

const TINY_EVOLUTION: &str = "evolve metroidvania --json --preset quick --columns 3 --rows 3 --generations 6";

#[test]
fn caves_verify_are_solved_and_are_the_same_on_any_number_of_threads() {
    let sandbox = Sandbox::new();
    let generate = |threads| {
        sandbox.run(&format!("generate metroidvania --json --threads {threads} --out {threads}")).exits_with(0).lines()
    };
    let metrics = &generate(1)[0]["metrics"];
    assert_has_keys(metrics, "difficulty powerups traces dead_ends");
    assert!(metrics["dead_ends"] == 0 && metrics["powerups"].as_u64().unwrap() >= 3);
    assert_eq!(&generate(2)[0]["metrics"], metrics);
    assert_eq!(sandbox.read("1/metroidvania-1.ron"), sandbox.read("2/metroidvania-1.ron"));
    sandbox.run("solve 1/metroidvania-1.ron --out solved").exits_with(0);
    let verdict = sandbox.run("verify --json solved/metroidvania-1.ron").exits_with(0).lines();
    assert_eq!(verdict[0]["powerups"], metrics["powerups"]);
    sandbox.run("render 1/metroidvania-1.ron --solution --scale 4 --out picture.png").exits_with(0);
}

#[test]
fn an_evolution_charts_each_species_and_its_cave_verifies() {
    let sandbox = Sandbox::new();
    let lines = sandbox.run(&format!("{TINY_EVOLUTION} --out run")).exits_with(0).lines();
    assert_has_keys(&lines[0], "evaluations seconds best_fitness");
    assert_eq!(lines[0]["evaluations"], 3 * 20 * 6);
    sandbox.run("verify run/cave.ron").exits_with(0);
    for species in ["map", "powerset", "layout"] {
        assert_eq!(sandbox.read(&format!("run/{species}.csv")).lines().count(), 7);
        roxmltree::Document::parse(&sandbox.read(&format!("run/{species}-fitness.svg"))).unwrap();
    }
    let baseline = sandbox.run(&format!("{TINY_EVOLUTION} --random-search --out random")).exits_with(0).lines();
    assert!(baseline[0]["best_fitness"].as_f64() < lines[0]["best_fitness"].as_f64());

    let kept = sandbox.read("run/checkpoint.ron");
    for (arguments, cause) in
        [("--seed 2", "other settings"), ("--powerups 6", "between 1 and 3"), ("--rounds 2", "platformer setting")]
    {
        assert!(sandbox.run(&format!("{TINY_EVOLUTION} {arguments} --out run")).exits_with(2).stderr.contains(cause));
    }
    assert!(sandbox.run("evolve player --rows 3 --out run").exits_with(2).stderr.contains("metroidvania setting"));
    assert_eq!(sandbox.read("run/checkpoint.ron"), kept);
}

#[test]
fn files_of_version_1_open_whole() {
    let sandbox = Sandbox::new();
    let sample = |name| std::fs::read_to_string(format!("{SAMPLES}/{name}.ron")).unwrap();
    for name in ["level-v1-metroidvania", "level-v1-metroidvania-carved"] {
        sandbox.write("cave.ron", sample(name));
        sandbox.run("verify cave.ron").exits_with(0);
        sandbox.run(&format!("convert cave.ron --out {name}.ron")).exits_with(0);
        assert_eq!(sandbox.read(&format!("{name}.ron")), sandbox.read("cave.ron"));
    }

    // The sample checkpoint was saved before its last generation.
    sandbox.write("carved/checkpoint.ron", sample("cave-checkpoint-v1-carved"));
    sandbox.run("evolve metroidvania --resume --out carved").exits_with(0);
    assert_eq!(sandbox.run("inspect --json carved/cave.ron").exits_with(0).lines()[0]["metrics"]["guardians"], 1);

    // The sample checkpoint was saved after four of its nine generations.
    sandbox.write("resumed/checkpoint.ron", sample("cave-checkpoint-v1"));
    let resumed = sandbox.run("evolve metroidvania --json --resume --out resumed").exits_with(0).lines();
    assert!(resumed[0]["evaluations"] == 3 * 2 * 9 && resumed[0]["seed"] == 5);

    sandbox.write("settings.ron", sample("cave-config-v1"));
    let fresh = sandbox.run("evolve metroidvania --json --config settings.ron --out fresh").exits_with(0).lines();
    assert_eq!(fresh[0]["evaluations"], 3 * 2 * 9);
}

#[test]
fn faults_in_a_cave_are_named() {
    let sandbox = Sandbox::new();
    let cave = |tiles: &str, things: &str| {
        format!("(version: 1, level: Metroidvania(\ntiles: [{tiles}],\nstart: (0, 1), exit: (3, 1), {things}))")
    };
    let plain = r#""----", "----""#;
    sandbox.write("plain.ron", cave(plain, ""));
    sandbox.run("solve plain.ron").exits_with(0);
    for (text, cause) in [
        (cave(r#""----", "--?-""#, ""), "tile 3 of this row: '?'"),
        (cave(r#""----", "---""#, ""), "row 2 has 3 tiles"),
        (cave(&format!("{:?}, \"\"", "-".repeat(2001)), ""), "at most 2000 columns"),
        (cave(&format!("{:?},", "-".repeat(501)).repeat(500), ""), "at most 250000 tiles"),
        (cave(r#""----", "---#""#, ""), "the exit at (3, 1) lies in rock"),
        (cave(plain, "hearts: [(1, 0)]"), "has no floor"),
        (cave(plain, "lanterns: [(9, -1)]"), "outside the cave"),
        (cave(plain, "enemies: [(at: (2, 1), archetype: 0)]"), "archetype 0"),
        (cave(plain, "guardians: [(at: (2, 1), archetypes: (0, 0))]"), "guardian at (2, 1) is of archetype 0"),
        (
            cave(plain, &format!("guardians: [(at: (2, 1), archetypes: (0, 0), wards: [{}])]", "(1, 1),".repeat(5))),
            "more than 4 wards",
        ),
        (cave(plain, "hazards: [(at: (2, 2), kind: Vent)]"), "hazard at (2, 2) lies outside"),
        (cave(r#""----", "-~--""#, "lanterns: [(1, 1)]"), "under water"),
        (cave(plain, r#"palettes: ["7"]"#), "digits 0 to 5"),
        (cave(plain, &format!("powerups: [{}]", "(at: (1, 1), power: Dash),".repeat(9))), "limit of 8"),
    ] {
        sandbox.write("bad.ron", text);
        let message = sandbox.run("inspect bad.ron").exits_with(2).stderr;
        assert!(message.contains("bad.ron: line") && message.contains(cause), "{message}");
    }
}
