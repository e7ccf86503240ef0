//! The commands' contract.

use std::process::Stdio;

use serde_json::Value;

use crate::sandbox::{SAMPLES, Sandbox};

const SMALL_LEVEL: &str =
    "---------?Q-------\n-----o------------\n------------tt-*--\n-M-g--%%----tt-*-F\nXXXXXX--XXXXXXXXXX\n";

#[track_caller]
pub fn assert_has_keys(line: &Value, keys: &str) {
    assert!(keys.split(' ').all(|key| line.get(key).is_some()), "{line} lacks one of: {keys}");
}

#[test]
fn generated_levels_verify_and_are_the_same_bytes_on_any_number_of_threads() {
    let sandbox = Sandbox::new();
    for generator in ["multipass", "chunks"] {
        let generate = |threads| {
            let options = format!(
                "--seed 40 --count 12 --difficulty 0.8 --generator {generator} --threads {threads} --out {threads}"
            );
            sandbox.run(&format!("generate platformer --json {options}")).exits_with(0).lines()
        };
        let (lines, _) = (generate(1), generate(2));
        assert_eq!(lines.len(), 12);
        for (line, seed) in lines.iter().zip(40..) {
            assert_has_keys(line, "file seed code seconds metrics");
            assert_eq!((&line["seed"], &line["file"]), (&seed.into(), &format!("1/platformer-{seed}.ron").into()));
            assert_eq!(
                sandbox.read(&format!("1/platformer-{seed}.ron")),
                sandbox.read(&format!("2/platformer-{seed}.ron"))
            );
        }
        let verdicts = sandbox
            .run_on("verify --json", lines.iter().map(|line| line["file"].as_str().unwrap()))
            .exits_with(0)
            .lines();
        assert_has_keys(&verdicts[0], "file level won ticks");
        assert_eq!(verdicts.iter().filter(|verdict| verdict["won"] == true).count(), 12);
    }
}

#[test]
fn verify_fails_once_the_floor_is_cut_from_under_a_solution() {
    let sandbox = Sandbox::new();
    sandbox.run("generate platformer --out .").exits_with(0);
    let cut = |line: &str| match line.find('"') {
        Some(start) if line.len() > 150 && !line.contains("solution") && !line.contains("gem_route") => {
            format!("{}{}{}\n", &line[..start + 60], "-".repeat(20), &line[start + 80..])
        }
        _ => format!("{line}\n"),
    };
    sandbox.write("cut.ron", sandbox.read("platformer-1.ron").lines().map(cut).collect::<String>());
    let verdicts = sandbox.run("verify --json cut.ron platformer-1.ron").exits_with(1).lines();
    assert_eq!([&verdicts[0]["won"], &verdicts[1]["won"]], [false, true]);
    // The share code would no longer generate the edited level.
    assert_eq!(sandbox.run("inspect --json cut.ron").lines()[0]["code"], Value::Null);
}

#[test]
fn solve_ignores_the_stored_solution_and_writes_one_file_a_level() {
    let sandbox = Sandbox::new();
    sandbox.write("a/level.txt", SMALL_LEVEL);
    sandbox.write("b/level.ron", r#"(version: 1, level: Platformer(tiles: ["M---F", "XX-XX"]), solution: "L5")"#);
    sandbox.write("walled.txt", "###--\nM-#-F\nXXXXX");
    sandbox.run("verify a/level.txt b/level.ron").exits_with(1);
    let lines = sandbox
        .run("solve --json a/level.txt b/level.ron walled.txt --time-limit 30 --out solved")
        .exits_with(1)
        .lines();
    lines.iter().for_each(|line| assert_has_keys(line, "file level solved seconds ticks"));
    assert_eq!(lines.iter().map(|line| &line["solved"]).collect::<Vec<_>>(), [true, true, false]);
    sandbox.run("verify solved/level.ron solved/level_2.ron").exits_with(0);
    assert!(!sandbox.path("solved/walled.ron").exists());
}

#[test]
fn text_survives_the_round_trip_and_losses_are_named() {
    let sandbox = Sandbox::new();
    sandbox.write("in.txt", SMALL_LEVEL);
    assert_eq!(sandbox.run("convert in.txt --out level.RON").exits_with(0).stderr, "");
    sandbox.run("convert level.RON --out out.txt").exits_with(0);
    assert_eq!(sandbox.read("out.txt"), SMALL_LEVEL);

    let run = sandbox.run("convert level.RON --out vglc.txt --dialect vglc").exits_with(0);
    assert!(run.stderr.contains("jump-through platforms") && run.stderr.contains("start and finish"), "{}", run.stderr);
    assert_eq!(
        sandbox.read("vglc.txt").lines().collect::<Vec<_>>()[2..4],
        ["------------<>-B--", "---E--XX----[]-b--"]
    );
}

#[test]
fn a_level_of_version_1_opens_whole() {
    let (sandbox, sample) = (Sandbox::new(), format!("{SAMPLES}/level-v1-platformer.ron"));
    sandbox.run_on("verify", [&sample]).exits_with(0);
    let line = &sandbox.run_on("inspect --json", [&sample]).exits_with(0).lines()[0];
    assert_has_keys(line, "file level mode metrics");
    assert_has_keys(&line["metrics"], "difficulty linearity complexity");
    assert!(line["mode"] == "platformer" && line["code"].is_string());
    sandbox.run_on("convert --out again.ron", [&sample]).exits_with(0);
    assert_eq!(levelsmith::Level::load(sandbox.path("again.ron")).unwrap(), levelsmith::Level::load(sample).unwrap());
}

#[test]
fn render_draws_every_theme_without_a_display() {
    let sandbox = Sandbox::new();
    let mut pictures = Vec::new();
    for (theme, flag) in [("meadow", ""), ("meadow", "--solution"), ("canyon", ""), ("snow", "")] {
        sandbox
            .run(&format!("generate platformer --difficulty 1 --set theme={theme} --set length=80 --out ."))
            .exits_with(0);
        sandbox.run(&format!("render platformer-1.ron --scale 8 --out picture.png {flag}")).exits_with(0);
        let picture = resvg::tiny_skia::Pixmap::load_png(sandbox.path("picture.png")).unwrap();
        assert_eq!((picture.width(), picture.height()), (640, 128));
        assert!(!pictures.contains(&picture));
        pictures.push(picture);
    }
}

#[test]
fn bench_gives_named_figures() {
    let lines = Sandbox::new().run_on("bench platformer-solve --json --corpus", [SAMPLES]).exits_with(0).lines();
    lines.iter().for_each(|line| assert_has_keys(line, "name value unit"));
    assert_eq!((&lines[1]["name"], &lines[1]["value"]), (&"platformer-solve.solved".into(), &lines[0]["value"]));
}

#[test]
fn every_help_has_an_example() {
    for command in
        " play generate verify solve inspect convert render share evolve coevolve ladder analyze bench".split(' ')
    {
        assert!(
            Sandbox::new().run(&format!("{command} --help")).exits_with(0).stdout.contains("Example:\n  levelsmith")
        );
    }
}

#[test]
fn without_a_display_the_game_names_the_headless_commands() {
    for command in ["", "play platformer"] {
        assert!(Sandbox::new().run(command).exits_with(2).stderr.contains("generate, verify, solve"));
    }
}

#[test]
fn a_closed_pipe_ends_the_work_quietly() {
    let sandbox = Sandbox::new();
    let mut command = sandbox.command();
    command
        .args("generate platformer --count 100000 --out many".split(' '))
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty() && !sandbox.path("many/platformer-99999.ron").exists());
}
