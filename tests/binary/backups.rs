//! A file that is in the way of a result is kept, unless the result holds all of it.

use crate::sandbox::{SAMPLES, Sandbox};

const WALK: &str = "M--F\nXXXX\n";
const SMALL_EVOLUTION: &str = "(rounds: 1, length: 40, player_population: 4, player_generations: 1, player_levels: 1, \
                               generator_population: 4, generator_generations: 1, generator_levels: 1)";

#[test]
fn every_command_keeps_an_edited_or_unrelated_file_and_is_quiet_over_its_own_output() {
    let sandbox = Sandbox::new();
    sandbox.write("walk.txt", WALK);
    sandbox.write("small.ron", SMALL_EVOLUTION);
    for name in ["export-v1.xml", "export-v1.dials"] {
        sandbox.write(name, std::fs::read(format!("{SAMPLES}/{name}")).unwrap());
    }
    for (command, file) in [
        ("generate platformer --out a", "a/platformer-1.ron"),
        ("generate rope --timeline rope_cut(700) --preset paper --out b", "b/rope-1.ron"),
        ("solve walk.txt --out c", "c/walk.ron"),
        ("convert walk.txt --out d/walk.txt", "d/walk.txt"),
        ("convert export-v1.xml --out e/world.xml", "e/world.dials"),
        ("coevolve --preset paper --config small.ron --out f", "f/ladder.ron"),
        ("coevolve --preset paper --config small.ron --out g", "g/players/round-01.ron"),
        ("evolve player --preset paper --config small.ron --out h", "h/player.ron"),
        ("evolve metroidvania --preset quick --columns 3 --rows 3 --generations 2 --out i", "i/cave.ron"),
    ] {
        let first = sandbox.run(command).exits_with(0);
        let folder = file.rsplit_once('/').unwrap().0;
        let (names, output) = (sandbox.list(folder), sandbox.read(file));
        assert_eq!(sandbox.run(command).exits_with(0).stderr, first.stderr, "{command}");
        assert_eq!(sandbox.list(folder), names, "{command}");

        let versions = [(format!("// My notes\n{output}"), "bak"), ("A shopping list".to_owned(), "2.bak")];
        for (text, suffix) in &versions {
            sandbox.write(file, text);
            let stderr = sandbox.run(command).exits_with(0).stderr;
            assert!(stderr.contains(&format!("kept as {file}.{suffix}")), "{command}: {stderr}");
            assert_eq!(sandbox.read(file), output);
        }
        assert!(versions.iter().all(|(text, suffix)| sandbox.read(&format!("{file}.{suffix}")) == *text));
    }
    sandbox.run("verify a/platformer-1.ron.bak").exits_with(0);
}

#[test]
fn other_dials_replace_an_unedited_level_but_not_a_renamed_one_or_another_seeds() {
    let sandbox = Sandbox::new();
    let generate =
        |difficulty| sandbox.run(&format!("generate platformer --count 2 --difficulty {difficulty} --out ."));
    generate(0.2).exits_with(0);
    assert_eq!(generate(0.4).exits_with(0).stderr, "");
    assert_eq!(sandbox.list("."), ["platformer-1.ron", "platformer-2.ron"]);

    let original = sandbox.read("platformer-1.ron");
    let renamed = original.replacen("name: \"", "name: \"My ", 1);
    sandbox.write("platformer-1.ron", &renamed);
    sandbox.write("platformer-2.ron", &original);
    generate(0.6).exits_with(0);
    assert_eq!([sandbox.read("platformer-1.ron.bak"), sandbox.read("platformer-2.ron.bak")], [renamed, original]);
}

#[test]
fn a_result_that_goes_beside_its_source_goes_to_the_same_file_each_time() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "room.ron",
        "(version: 1, level: Coop(circle: (300, 720), rectangle: (900, 710), diamonds: [(500, 728)]))",
    );
    for _ in 0..2 {
        sandbox.run("solve room.ron --alone circle --out .").exits_with(0);
        assert_eq!(sandbox.list("."), ["room.ron", "room_2.ron"]);
    }
}
