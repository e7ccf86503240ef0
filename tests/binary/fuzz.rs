//! Every reader is fed damaged files. It may take or refuse each, but never crashes, and names what it refuses.

use std::fs;
use std::process::Stdio;
use std::thread::sleep;
use std::time::{Duration, Instant};

use levelsmith::{Mode, Recipe};

use crate::mutants::mutants;
use crate::sandbox::{SAMPLES, Sandbox};

/// Damage may ask for a long evolution in good faith, which is broken off after this.
const PATIENCE: Duration = Duration::from_millis(400);

fn sample(name: &str) -> String {
    fs::read_to_string(format!("{SAMPLES}/{name}")).unwrap()
}

/// Each mutant is saved as `file`, and given to the commands until one refuses it.
fn fuzz(text: &str, file: &str, commands: &[&str], count: u64) {
    let (mut taken, mut refused) = (0, 0);
    for mutant in mutants(text, count) {
        let sandbox = Sandbox::new();
        sandbox.write(file, &mutant);
        let is_taken = commands.iter().all(|arguments| {
            let mut command = sandbox.command();
            let mut child =
                command.args(arguments.split(' ')).stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
            let began = Instant::now();
            while child.try_wait().unwrap().is_none() && began.elapsed() < PATIENCE {
                sleep(Duration::from_millis(2));
            }
            let is_broken_off = child.try_wait().unwrap().is_none() && child.kill().is_ok();
            let output = child.wait_with_output().unwrap();
            let stderr = String::from_utf8_lossy(&output.stderr);
            let is_sound = match output.status.code() {
                Some(2) => stderr.contains(&format!("{file}: ")),
                code => is_broken_off || matches!(code, Some(0 | 1)),
            };
            assert!(
                is_sound && !stderr.contains("panicked"),
                "{arguments}: {}\n{stderr:.900}\n{mutant:.3000}",
                output.status
            );
            output.status.code() != Some(2)
        });
        *if is_taken { &mut taken } else { &mut refused } += 1;
    }
    assert!(taken > 0 && refused > 0, "{file}: {taken} taken, {refused} refused");
}

#[test]
fn levels() {
    let modes = ["platformer", "coop", "rope", "metroidvania"];
    let ours = modes.map(|mode| (sample(&format!("level-v1-{mode}.ron")), "in.ron"));
    let text = "--o-?--1--\n-M-g--tt-F\nXXXX--ttXX\n".to_owned();
    let others = [(sample("world-v1-coop.ron"), "in.ron"), (sample("export-v1.xml"), "in.xml"), (text, "in.txt")];
    for (text, file) in ours.into_iter().chain(others) {
        let commands = ["inspect", "verify", "solve --time-limit 0.01", "render --solution --scale 4 --out out.png"];
        fuzz(&text, file, &commands.map(|command| format!("{command} {file}")).each_ref().map(String::as_str), 25);
    }
}

#[test]
fn ladders_players_settings_and_checkpoints() {
    let fit = "evolve generator --preset quick --generator-generations 1 --generator-levels 1 --out out";
    for (name, file, command) in [
        ("ladder", "in.ron", "ladder in.ron --levels 1"),
        ("player", "in.ron", &format!("{fit} --against in.ron")),
        ("config", "in.ron", "coevolve --config in.ron --out out"),
        ("checkpoint", "out/checkpoint.ron", "coevolve --resume --out out"),
        ("cave-config", "in.ron", "evolve metroidvania --config in.ron --out out"),
        ("cave-checkpoint", "out/checkpoint.ron", "evolve metroidvania --resume --out out"),
    ] {
        fuzz(&sample(&format!("{name}-v1.ron")), file, &[command], 20);
    }
}

#[test]
fn recordings_and_answers() {
    for name in ["recording-v1.jsonl", "participant-v1.jsonl"] {
        fuzz(&sample(name), "in.jsonl", &["report in.jsonl --replay --out out"], 60);
    }
}

#[test]
fn grammars() {
    let grammar = include_str!("../../assets/rope/timeline.bnf");
    fuzz(grammar, "in.bnf", &["generate rope --preset paper --grammar in.bnf --out out"], 40);
}

#[test]
fn a_damaged_share_code_never_stands_for_another_level() {
    for mode in [Mode::Platformer, Mode::Coop, Mode::Rope, Mode::Metroidvania] {
        let recipe = Recipe::new(mode, 123_456);
        let recipes: Vec<Recipe> =
            mutants(&recipe.code(), 500).filter_map(|code| Recipe::from_code(&code).ok()).collect();
        assert!(!recipes.is_empty() && recipes.iter().all(|read| *read == recipe));
    }
}
