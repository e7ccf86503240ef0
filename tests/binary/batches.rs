//! Batches take folders, and give a line for every input.

use serde_json::{Value, json};

use crate::sandbox::Sandbox;

const WALK: &str = "M--F\nXXXX\n";
const ROOM: &str = "(level: Coop(circle: (300, 720), rectangle: (900, 710), diamonds: [(400, 728)]))";

#[test]
fn every_input_gets_its_line_in_order() {
    let sandbox = Sandbox::new();
    sandbox.write("pack/a.txt", "M-€F");
    sandbox.write("pack/deep/b.RON", format!("(version: 1, levels: [(level: Pinball()), {ROOM}])"));
    for ignored in ["pack/notes.md", "pack/._a.txt", "pack/.git/c.txt", "empty/notes.md"] {
        sandbox.write(ignored, "Not a level");
    }
    for (command, verdict) in [
        ("verify", Some("won")),
        ("solve", Some("solved")),
        ("pair --circle partner --rectangle idle", Some("won")),
        ("inspect", None),
        ("share", None),
    ] {
        let lines = sandbox.run(&format!("{command} --json gone.ron pack empty")).exits_with(2).lines();
        let summary = |line: &Value| {
            json!([line["file"].as_str().unwrap().replace('\\', "/"), line["level"], line["error"].is_string()])
        };
        let expected = json!([
            ["gone.ron", null, true],
            ["pack/a.txt", null, true],
            ["pack/deep/b.RON", 1, true],
            ["pack/deep/b.RON", 2, false],
            ["empty", null, true],
        ]);
        assert_eq!(lines.iter().map(summary).collect::<Value>(), expected, "{command}");
        let mut failures = lines.iter().filter(|line| line["error"].is_string());
        assert!(verdict.is_none_or(|key| failures.all(|line| line[key] == false)), "{command}");
    }
}

#[test]
fn a_level_of_the_wrong_mode_gets_its_line_too() {
    let sandbox = Sandbox::new();
    sandbox.write("walk.txt", WALK);
    for (command, verdict) in [("solve --alone circle", "solved"), ("pair --circle idle --rectangle idle", "won")] {
        let line = sandbox.run(&format!("{command} --json walk.txt")).exits_with(2).lines().remove(0);
        assert!(line[verdict] == false && line["error"].as_str().unwrap().contains("for co-op levels"), "{line}");
    }
}

#[test]
fn a_folder_that_is_solved_into_itself_again_gains_no_files() {
    let sandbox = Sandbox::new();
    sandbox.write("pack/walk.txt", WALK);
    for _ in 0..3 {
        assert_eq!(sandbox.run("solve pack --out pack").exits_with(0).stderr, "");
        assert_eq!(sandbox.list("pack"), ["walk.ron", "walk.txt"]);
    }
}

#[test]
fn a_name_cannot_fake_a_line_or_turn_the_text_round() {
    let sandbox = Sandbox::new();
    let name = "a\"\nb.ron: won\u{202e}\u{2028}\u{1b}[2J é";
    sandbox.write("in.ron", format!("(version: 1, name: {name:?}, level: Platformer(tiles: [\"M-F\", \"XXX\"]))"));
    let text = sandbox.run("inspect in.ron").exits_with(0).stdout;
    assert_eq!(text.lines().next().unwrap(), r#"in.ron: platformer level "a"\nb.ron: won\u{202e}\u{2028}\u{1b}[2J é""#);
    let run = sandbox.run("inspect --json in.ron").exits_with(0);
    assert!(run.lines()[0]["name"] == name && !run.stdout.contains(['\u{202e}', '\u{2028}']));
    assert_eq!(sandbox.run_on("verify", ["gone\nerror: fake.ron"]).exits_with(2).stderr.lines().count(), 1);
}

#[test]
fn inspect_warns_of_what_keeps_a_level_from_being_won() {
    let sandbox = Sandbox::new();
    let room = |x| format!("(version: 1, level: Coop(circle: (99, 720), diamonds: [({x}, 700)]))");
    sandbox.write("outside.ron", room(1500));
    sandbox.write("inside.ron", room(500));
    assert!(sandbox.run("inspect outside.ron").exits_with(0).stderr.contains("(1500, 700) lies outside the room"));
    assert_eq!(sandbox.run("inspect inside.ron").exits_with(0).stderr, "");
}
