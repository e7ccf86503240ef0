//! A batch keeps to one memory limit on any number of threads, and gives the results of a single thread.

use std::fs::{self, File};
use std::thread;
use std::time::Duration;

use serde_json::Value;

use crate::sandbox::Sandbox;

const LIMIT_MEGABYTES: usize = 400;

/// A field of coins before a gap that no jump spans. Each set of taken coins is another state, so a search keeps growing.
fn costly_level() -> String {
    let (air, coins) = ("-".repeat(1900), format!("----{}{}", "o-".repeat(900), "-".repeat(96)));
    let ground = format!("{}{}{}", "X".repeat(1860), "-".repeat(15), "X".repeat(25));
    let start = format!("-M{}", &coins[2..]);
    let rows = [&coins, &air, &coins, &air, &start, &ground, &ground].map(|row| format!("{row}\n"));
    format!("{air}\n").repeat(9) + &rows.concat()
}

/// Runs the command, and returns its lines of JSON without their times, and its peak memory in megabytes.
fn run_measured(sandbox: &Sandbox, arguments: &str) -> (Vec<Value>, usize) {
    let mut command = sandbox.command();
    command.args(arguments.split(' ')).stdout(File::create(sandbox.path("stdout")).unwrap());
    let mut child = command.stderr(File::create(sandbox.path("stderr")).unwrap()).spawn().unwrap();
    let mut peak_kilobytes = 0;
    while child.try_wait().unwrap().is_none() {
        let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let peak = status.split_once("VmHWM:").and_then(|(_, rest)| rest.split_whitespace().next()?.parse().ok());
        peak_kilobytes = peak.unwrap_or(peak_kilobytes);
        thread::sleep(Duration::from_millis(5));
    }
    let mut lines: Vec<Value> =
        sandbox.read("stdout").lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    lines.iter_mut().for_each(|line| line["seconds"] = Value::Null);
    (lines, peak_kilobytes >> 10)
}

#[test]
fn searches_that_would_pass_the_limit_together_stay_within_it_and_end_as_they_do_alone() {
    const COPIES: usize = 6;
    let sandbox = Sandbox::new();
    sandbox.write("costly.txt", costly_level());
    sandbox.write("easy.txt", "------\nM----F\nXXXXXX");
    let solve = "solve --json --steps 6000000";
    let (alone, megabytes_alone) = run_measured(&sandbox, &format!("{solve} --threads 1 costly.txt easy.txt"));
    assert!(COPIES * megabytes_alone > LIMIT_MEGABYTES, "one search takes only {megabytes_alone} MB");
    assert!(alone[0]["solved"] == false && alone[1]["solved"] == true);

    let files = " costly.txt easy.txt".repeat(COPIES);
    let (together, megabytes) = run_measured(&sandbox, &format!("{solve} --threads 12{files}"));
    assert!(megabytes < LIMIT_MEGABYTES, "{megabytes} MB");
    assert_eq!(together, vec![alone; COPIES].concat());
}

#[test]
fn a_folder_that_is_loaded_in_parts_keeps_its_order_and_its_files() {
    let sandbox = Sandbox::new();
    // The comment makes each file fill a whole part.
    let large = |name| {
        format!(
            "// {}\n(version: 1, name: \"{name}\", level: Platformer(tiles: [\"M--F\", \"XXXX\"]))",
            " ".repeat(17 << 20)
        )
    };
    sandbox.write("in/a/level.ron", large("first"));
    sandbox.write("in/level.ron", large("second"));
    let lines = sandbox.run("solve in --out in --json").exits_with(0).lines();
    assert_eq!(lines.iter().map(|line| &line["out"]).collect::<Vec<_>>(), ["in/level_2.ron", "in/level.ron"]);
    assert!(sandbox.read("in/level_2.ron").contains("first") && sandbox.read("in/level.ron").contains("second"));
}
