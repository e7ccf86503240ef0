//! Every reader is fed damaged files. A reader may take or refuse each file, but never crashes or hangs, and names what
//! it refuses.

use std::fs;
use std::process::{Command, Output, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use levelsmith::{Mode, Recipe};

use crate::mutants::mutants;
use crate::sandbox::{SAMPLES, Sandbox};

/// The time after which a command counts as hung.
const PATIENCE: Duration = Duration::from_secs(240);
/// The time for which a long evolution is watched. A damaged file may rightly ask for one, which then counts as not
/// judged.
const GLANCE: Duration = Duration::from_millis(400);
const MAX_SIZE_OF_A_SHORT_EVOLUTION: u64 = 100;
const SIZES_OF_AN_EVOLUTION: [&str; 4] = ["rounds", "generations", "population", "levels"];

fn asks_for_a_long_evolution(mutant: &str) -> bool {
    let mut settings = mutant.split([',', '(', ')']).filter_map(|setting| setting.split_once(':'));
    settings.any(|(name, value)| {
        SIZES_OF_AN_EVOLUTION.iter().any(|size| name.ends_with(size))
            && value.trim().parse().is_ok_and(|count: u64| count > MAX_SIZE_OF_A_SHORT_EVOLUTION)
    })
}

/// Runs the command, and returns `None` if it had to be killed.
fn finish_within(patience: Duration, command: &mut Command) -> Option<Output> {
    // Stderr goes to a file, as a full pipe would stall the command and look like a hang.
    let stderr = tempfile::NamedTempFile::new().unwrap();
    let (mut child, began) =
        (command.stdout(Stdio::null()).stderr(stderr.reopen().unwrap()).spawn().unwrap(), Instant::now());
    while child.try_wait().unwrap().is_none() && began.elapsed() < patience {
        sleep(Duration::from_millis(2));
    }
    let is_hung = child.try_wait().unwrap().is_none() && child.kill().is_ok();
    let status = child.wait().unwrap();
    (!is_hung).then(|| Output { status, stdout: Vec::new(), stderr: fs::read(stderr).unwrap() })
}

#[test]
fn a_command_that_does_not_end_is_noticed() {
    let sandbox = Sandbox::new();
    let endless = "generate platformer --count 100000000 --out many".split(' ');
    assert!(finish_within(GLANCE, sandbox.command().args(endless)).is_none());
    assert!(
        asks_for_a_long_evolution("(\n    rounds: 999,\n)") && !asks_for_a_long_evolution(&sample("checkpoint-v1.ron"))
    );
}

fn sample(name: &str) -> String {
    fs::read_to_string(format!("{SAMPLES}/{name}")).unwrap()
}

/// Saves each damaged copy of the text as `file`, and gives it to the commands until one refuses it.
fn fuzz(text: &str, file: &str, commands: &[&str], count: u64) {
    let (mut taken, mut refused, mut not_judged) = (0, 0, 0);
    'mutants: for mutant in mutants(text, count) {
        let (sandbox, is_long) = (Sandbox::new(), asks_for_a_long_evolution(&mutant));
        sandbox.write(file, &mutant);
        for arguments in commands {
            let patience = if is_long { GLANCE } else { PATIENCE };
            let Some(output) = finish_within(patience, sandbox.command().args(arguments.split(' '))) else {
                assert!(is_long, "{arguments} hangs on\n{mutant:.3000}");
                not_judged += 1;
                continue 'mutants;
            };
            let (code, stderr) = (output.status.code(), String::from_utf8_lossy(&output.stderr));
            let is_sound = matches!(code, Some(0 | 1)) || (code == Some(2) && stderr.contains(&format!("{file}: ")));
            assert!(is_sound && !stderr.contains("panicked"), "{arguments}: {code:?}\n{stderr:.900}\n{mutant:.3000}");
            if code == Some(2) {
                refused += 1;
                continue 'mutants;
            }
        }
        taken += 1;
    }
    let counts = format!("{file}: {taken} taken, {refused} refused, {not_judged} not judged");
    assert!(taken > 0 && refused > 0 && 4 * not_judged < taken + refused, "{counts}");
}

#[test]
fn levels() {
    let modes = ["platformer", "coop", "rope", "metroidvania"];
    let ours = modes.map(|mode| (sample(&format!("level-v1-{mode}.ron")), "in.ron"));
    let text = "--o-?--1--\n-M-g--tt-F\nXXXX--ttXX\n".to_owned();
    let worlds = [
        "world-v1-coop.ron",
        "level-v1-rope-webs.ron",
        "level-v1-platformer-works.ron",
        "level-v1-metroidvania-carved.ron",
    ]
    .map(|name| (sample(name), "in.ron"));
    let others = [(sample("export-v1.xml"), "in.xml"), (text, "in.txt")];
    for (text, file) in ours.into_iter().chain(worlds).chain(others) {
        let commands = [
            "inspect",
            "verify",
            "solve --time-limit 0.01",
            "render --solution --time-limit 0.01 --scale 4 --out out.png",
        ];
        fuzz(&text, file, &commands.map(|command| format!("{command} {file}")).each_ref().map(String::as_str), 25);
    }
}

#[test]
fn ladders_players_settings_and_checkpoints() {
    let fit = "evolve generator --preset quick --generator-generations 1 --generator-levels 1 --out out";
    for (name, file, command) in [
        ("ladder-v1", "in.ron", "ladder in.ron --levels 1"),
        ("ladder-v1-places", "in.ron", "ladder in.ron --levels 1"),
        ("player-v1", "in.ron", &format!("{fit} --against in.ron")),
        ("config-v1", "in.ron", "coevolve --config in.ron --panel-levels 2 --coaching 1 --out out"),
        ("checkpoint-v1", "out/checkpoint.ron", "coevolve --resume --out out"),
        ("cave-config-v1", "in.ron", "evolve metroidvania --config in.ron --out out"),
        ("cave-checkpoint-v1", "out/checkpoint.ron", "evolve metroidvania --resume --out out"),
        ("cave-checkpoint-v1-carved", "out/checkpoint.ron", "evolve metroidvania --resume --out out"),
    ] {
        fuzz(&sample(&format!("{name}.ron")), file, &[command], 20);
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
