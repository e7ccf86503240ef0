//! What `solve` says of levels that cannot be won or that hold a trap, and how it keeps to a budget in steps.

use serde_json::Value;

use crate::sandbox::{Run, Sandbox};

fn solve(text: &str, flags: &str) -> (Value, Run) {
    let sandbox = Sandbox::new();
    sandbox.write("level.txt", text);
    let run = sandbox.run(&format!("solve --json level.txt {flags}"));
    (run.lines().remove(0), run)
}

fn cave(rows: &[&str], things: &str) -> String {
    format!("(version: 1, level: Metroidvania(tiles: {rows:?}, {things}))")
}

/// A flat level of 60 columns, with `things` at the start of its lowest row of air, and a wall near the finish.
fn walled(things: &str, wall_rows: usize) -> String {
    let row = |left: &str, right: &str| format!("{left:-<55}{right:-<5}\n");
    row("", "") + &row("", "#").repeat(wall_rows - 1) + &row(things, "#---F") + &"X".repeat(60)
}

#[test]
fn a_wall_is_an_impasse_only_where_nothing_could_lift_the_hero_over_it() {
    for (things, wall_rows) in [("M", 5), ("M-oooo-?-V-O", 9), ("M--------g---^", 14)] {
        let (line, _) = solve(&walled(things, wall_rows), "--steps 1");
        assert_eq!(line["cause"], "no jump gets past the wall in column 56", "{things}");
    }
    for (things, wall_rows) in [("M".to_owned(), 4), (format!("{:-<52}^", "M"), 7), (format!("{:-<54}r", "M"), 5)] {
        assert_eq!(solve(&walled(&things, wall_rows), "").0["solved"], true, "{things}");
    }
}

#[test]
fn an_enemy_that_leaves_no_escape_is_named() {
    let (line, _) = solve("yyy---\nM-----\nXXXXXX", "");
    let cause = line["cause"].as_str().unwrap_or_default();
    assert!(cause.contains("an enemy (spiky)"), "{line}");
}

#[test]
fn a_checkpoint_that_is_a_trap_or_has_a_twin_is_warned_of() {
    for (rows, warning) in [
        (
            ["----------", "M---P----F", "XXXwwwXXXX"],
            "column 5, is a trap: every life that begins there is lost to lava",
        ),
        (["----------", "M---P----F", "XXX---XXXX"], "is lost to a pit"),
        (["M--------F", "XXXXXXXXXX", "XXXX-P-XXX\nXXXXXXXXXX"], "is a trap: its place, in column 6, is walled in"),
        (["----------", "M--P--P--F", "XXXXXXXXXX"], "there are 2 checkpoints"),
    ] {
        let text = rows.join("\n");
        let ron = format!("(version: 1, level: Platformer(tiles: {:?}))", text.lines().collect::<Vec<_>>());
        for (line, run) in [solve(&text, ""), solve(&ron, "")] {
            assert!(line["solved"] == true && run.stderr.contains(warning), "{warning}: {}", run.stderr);
        }
    }
    let safe = r#"(version: 1, level: Platformer(tiles: ["M---P----F", "XX-XXX-XXX"]))"#;
    assert_eq!(solve(safe, "").1.stderr, "");
}

#[test]
fn a_bolted_door_that_has_been_passed_lets_the_hero_back() {
    let level = cave(
        &["---#-----#--#---", "---G----->-->---"],
        "start: (6, 1), exit: (1, 1), powerups: [(at: (14, 1), power: GoldKey)]",
    );
    assert_eq!(solve(&level, "").0["solved"], true);
    let sandbox = Sandbox::new();
    sandbox.write("cave.ron", level);
    let metrics = sandbox.run("inspect --json cave.ron").lines().remove(0)["metrics"].take();
    assert_eq!([&metrics["traces"], &metrics["dead_ends"]], [1, 0]);

    let (line, _) = solve(&cave(&["--#--", "--<--"], "start: (0, 1), exit: (4, 1)"), "");
    assert_eq!(line["cause"], "a door on the way to the exit is bolted from its far side");
}

#[test]
fn a_bolted_door_is_opened_beforehand_where_it_is_the_only_way_back() {
    // The key lies in a pit that can be dropped into from the upper floor, which the steps on the left lead to.
    let mut rows = vec!["--#-------------"; 2];
    rows.extend(["--#--==#######--", "--#------#------", "--#------#------", "--#--==--#------"]);
    rows.extend(["--#------#------", "--#------#------", "--#--==--#------", "--#------#------", "--R------>------"]);
    let level = cave(&rows, "start: (8, 1), exit: (0, 10), powerups: [(at: (15, 10), power: RedKey)]");
    assert_eq!(solve(&level, "").0["solved"], true);
}

#[test]
fn a_budget_in_steps_decides_alike_in_every_run_and_mode() {
    let sandbox = Sandbox::new();
    for mode in ["platformer", "coop", "rope", "metroidvania"] {
        let file = format!("{}/tests/samples/level-v1-{mode}.ron", env!("CARGO_MANIFEST_DIR"));
        let verdict = |steps: u64, threads: u32| {
            let line =
                sandbox.run_on(&format!("solve --json --steps {steps} --threads {threads}"), [&file]).lines().remove(0);
            ["solved", "ticks", "cause"].map(|key| line[key].clone())
        };
        assert_eq!(verdict(20, 1)[2], "the search ran out of steps", "{mode}");
        assert_eq!(verdict(100_000_000, 1)[0], true, "{mode}");
        for steps in [3_000, 30_000] {
            assert_eq!(verdict(steps, 1), verdict(steps, 2), "{mode} {steps}");
        }
    }
}

#[test]
fn a_cave_with_too_many_moves_is_described_in_part_and_still_solved() {
    let rows = ["=-".repeat(150), "-".repeat(300)];
    let rows: Vec<&str> = (0..400).map(|row| rows[row % 2].as_str()).collect();
    let powers = ["Spring", "GreatSpring", "Feather", "Wings", "Dash"];
    let powerups: Vec<String> =
        (3..).zip(powers).map(|(col, power)| format!("(at: ({col}, 399), power: {power})")).collect();
    let level = cave(&rows, &format!("start: (0, 399), exit: (30, 399), powerups: [{}]", powerups.join(", ")));
    assert_eq!(solve(&level, "--steps 100000000").0["solved"], true);
    let sandbox = Sandbox::new();
    sandbox.write("cave.ron", level);
    assert_eq!(sandbox.run("inspect --json cave.ron").exits_with(0).lines()[0]["metrics"]["cut_short"], 1);
}
