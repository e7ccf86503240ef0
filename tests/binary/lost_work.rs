//! No command destroys what it was given, and what one writes another can read.

use levelsmith::Level;

use crate::sandbox::{SAMPLES, Sandbox};

const ROOM: &str = "// Ours.\n(\n  version: 1,\n  level: Coop(circle: (300, 720), rectangle: (900, 710), diamonds: [(500, 728)]), // Easy.\n)\n";

fn sample(name: &str) -> String {
    std::fs::read_to_string(format!("{SAMPLES}/{name}")).unwrap()
}

#[test]
fn no_input_is_replaced_by_less_however_its_path_is_spelt() {
    let sandbox = Sandbox::new();
    let files = [
        ("in/world.ron", sample("world-v1-coop.ron")),
        ("in/room.ron", ROOM.to_owned()),
        ("in/scored.xml", sample("export-v1.xml").replace("<Tips>", "<HighScores/><Tips>")),
        ("in/walk.txt", "// Mine\nM--F\nXXXX\n".to_owned()),
        ("in/walk.png", "M--F\nXXXX\n".to_owned()),
        ("in/coop-1.ron", ROOM.to_owned()),
        ("in/ladder.ron", sample("ladder-v1.ron")),
        ("in/platformer-1.ron", sample("ladder-v1.ron")),
        ("in/cave.ron", sample("cave-config-v1.ron")),
        ("in/plays.csv", sample("recording-v1.jsonl")),
    ];
    files.iter().for_each(|(name, text)| sandbox.write(name, text));
    let mut folders = vec!["in".to_owned(), "./in/.".to_owned(), "not/yet/../../in".to_owned()];
    folders.push(sandbox.path("in").display().to_string());
    #[cfg(unix)]
    folders.extend(std::os::unix::fs::symlink("in", sandbox.path("link")).map(|()| "link".to_owned()));
    for folder in folders {
        for command in [
            "convert in/world.ron --level 2 --out @/world.ron",
            "convert in/room.ron --out @/room.ron",
            "convert in/scored.xml --out @/scored.xml",
            "convert in/walk.txt --dialect vglc --out @/walk.txt",
            "render in/walk.png --out @/walk.png",
            "generate coop --base in/coop-1.ron --out @",
            "generate platformer --ladder in/platformer-1.ron --out @",
            "evolve player --preset quick --ladder in/ladder.ron --out @",
            "evolve metroidvania --config in/cave.ron --out @",
            "report in/plays.csv --out @",
        ] {
            let run = sandbox.run(&command.replace('@', &folder)).exits_with(2);
            assert!(run.stderr.contains("one of the command's inputs"), "{command}: {}", run.stderr);
        }
    }
    assert!(files.iter().all(|(name, text)| sandbox.read(name) == *text));
}

#[test]
fn a_solution_is_added_in_place_unless_that_would_lose_something() {
    let sandbox = Sandbox::new();
    sandbox.write("room.ron", ROOM);
    sandbox.write("room.txt", "M--F\nXXXX");
    let outs = |arguments: &str| -> Vec<String> {
        let lines = sandbox.run(&format!("solve --json {arguments} --out .")).exits_with(0).lines();
        lines.iter().map(|line| line["out"].as_str().unwrap()[2..].to_owned()).collect()
    };
    assert_eq!(outs("room.ron --alone circle"), ["room_2.ron"]);
    assert_eq!(sandbox.read("room.ron"), ROOM);
    assert_eq!(outs("room.txt room.ron"), ["room_2.ron", "room.ron"]);
    assert_eq!(outs("room.ron"), ["room.ron"]);
    sandbox.run("verify room.ron room_2.ron").exits_with(0);
    let solved = sandbox.read("room.ron");
    assert!(solved.contains("// Ours.") && solved.contains("// Easy.") && solved.matches("solution").count() == 1);

    sandbox.write("plain.ron", sample("world-v1-coop.ron"));
    sandbox.run("convert plain.ron --out plain.ron").exits_with(0);
    assert_eq!(Level::load(sandbox.path("plain.ron")).unwrap().len(), 2);
}

#[test]
fn a_solution_in_place_leaves_every_other_byte_of_the_file() {
    let sandbox = Sandbox::new();
    let level = "\u{feff}(\r\n\tVersion: 1,\r\n\tLevel: Platformer(tiles: [\"M-F\", \"XXX\"])";
    for (before, after) in [
        (" /* solution: */\r\n)", ",\r\n\tsolution: @ /* solution: */\r\n)"),
        (", SOLUTION: /* old */ \"L1\" // slow\r\n)", ", SOLUTION: /* old */ @ // slow\r\n)"),
    ] {
        sandbox.write("walk.ron", format!("{level}{before}"));
        sandbox.run("solve walk.ron --out .").exits_with(0);
        sandbox.run("verify walk.ron").exits_with(0);
        let solved = sandbox.read("walk.ron");
        let solution = solved.split('"').nth(5).unwrap();
        assert_eq!(solved.replace(&format!("\"{solution}\""), "@"), format!("{level}{after}"));
    }
}

#[test]
fn a_large_checkpoint_is_resumed() {
    let sandbox = Sandbox::new();
    let arguments = "evolve player --json --preset paper --player-population 5000 --player-generations 1 \
                     --player-levels 1 --length 40 --out run";
    let first = sandbox.run(arguments).exits_with(0).lines().remove(0);
    assert!(sandbox.read("run/checkpoint.ron").len() > 20 << 20);
    let resumed = sandbox.run(&format!("{arguments} --resume")).exits_with(0).lines().remove(0);
    assert_eq!(resumed["best_fitness"], first["best_fitness"]);
}

#[test]
fn an_evolution_that_was_stopped_before_its_results_gives_them_when_resumed() {
    let sandbox = Sandbox::new();
    sandbox.write("settings.ron", sample("config-v1.ron"));
    let arguments = "coevolve --json --config settings.ron --fitness linearity --out run";
    let line = sandbox.run(arguments).exits_with(0).lines().remove(0);
    let ladder = sandbox.read("run/ladder.ron");
    std::fs::remove_file(sandbox.path("run/ladder.ron")).unwrap();
    // A chart that cannot be written is named, and stops nothing.
    std::fs::remove_file(sandbox.path("run/players.csv")).unwrap();
    sandbox.write("run/players.csv/in the way", "");
    let resumed = sandbox.run(&format!("{arguments} --resume")).exits_with(2);
    assert!(resumed.stderr.contains("players.csv: cannot write") && sandbox.read("run/ladder.ron") == ladder);
    assert_eq!(resumed.lines()[0]["episodes"], line["episodes"]);
}
