//! The commands `evolve`, `coevolve` and `ladder`.

use std::process::Stdio;

use crate::commands::assert_has_keys;
use crate::sandbox::{SAMPLES, Sandbox};

const SMALL: &str = "--preset quick --rounds 3 --player-population 8 --player-generations 4 --player-levels 4 \
                     --generator-population 6 --generator-generations 3 --generator-levels 4 --panel-levels 0 \
                     --coaching 1";

#[test]
fn all_four_pairings_give_a_ladder_of_proven_levels_and_charts() {
    let sandbox = Sandbox::new();
    for (player, generator) in
        [("weights", "multipass"), ("weights", "chunks"), ("neat", "multipass"), ("neat", "chunks")]
    {
        let out = format!("{player}-{generator}");
        let run =
            sandbox.run(&format!("coevolve --json {SMALL} --player {player} --generator {generator} --out {out}"));
        let line = run.exits_with(0).lines().remove(0);
        assert_has_keys(&line, "episodes seconds rungs");
        assert_eq!([&line["episodes"], &line["rungs"]], [3 * (8 * 4 * 4 + 6 * 3 * 4), 3]);
        assert_eq!(sandbox.read(&format!("{out}/players.csv")).lines().count(), 1 + 3 * 4);
        assert!(sandbox.read(&format!("{out}/generators-fitness.svg")).contains("<polyline"));
        sandbox.run(&format!("generate platformer --ladder {out}/ladder.ron --rung 3 --out {out}")).exits_with(0);
        sandbox.run(&format!("verify {out}/platformer-1.ron")).exits_with(0);
    }
}

#[test]
fn levels_that_are_only_measured_are_no_episodes() {
    let run = Sandbox::new().run(&format!("coevolve --json {SMALL} --fitness linearity --out out")).exits_with(0);
    assert_eq!(run.lines()[0]["episodes"], 3 * (8 * 4 * 4));
}

#[test]
fn a_killed_run_resumes_to_the_result_of_an_unbroken_one_on_any_number_of_threads() {
    let sandbox = Sandbox::new();
    let long = SMALL.replace("rounds 3", "rounds 12").replace("coaching 1", "coaching 0");
    for (player, settings) in [
        ("weights", format!("{long} --rich-input")),
        ("neat", format!("{long} --rich-input --player neat")),
        ("lookahead", SMALL.to_owned()),
    ] {
        let arguments = format!("coevolve {settings}");
        sandbox.run(&format!("{arguments} --threads 2 --out whole-{player}")).exits_with(0);

        let broken = format!("{arguments} --threads 1 --out broken-{player}");
        let mut child = sandbox.command().args(broken.split_whitespace()).stdout(Stdio::null()).spawn().unwrap();
        let checkpoint = sandbox.path(&format!("broken-{player}/checkpoint.ron"));
        while !std::fs::read_to_string(&checkpoint).is_ok_and(|text| text.contains("round: 2")) {
            std::thread::yield_now();
        }
        child.kill().unwrap();
        child.wait().unwrap();
        sandbox.run(&format!("{broken} --resume")).exits_with(0);
        for file in ["ladder.ron", "checkpoint.ron", "players.csv"] {
            assert!(
                sandbox.read(&format!("whole-{player}/{file}")) == sandbox.read(&format!("broken-{player}/{file}"))
            );
        }
    }
}

#[test]
fn a_player_learns_level_files_and_a_generator_is_fitted_to_it() {
    let sandbox = Sandbox::new();
    sandbox
        .write("hurdles.txt", format!("{0}\n{0}\n-M{1}-F\n{2}", "-".repeat(68), "-------#".repeat(8), "X".repeat(68)));
    let run = sandbox.run("evolve player --json --preset paper --levels hurdles.txt --out player").exits_with(0);
    assert_has_keys(&run.lines()[0], "evaluations seconds best_fitness");
    assert_eq!(run.lines()[0]["best_objective"], 1.0);

    let run = sandbox.run("evolve generator --json --preset quick --against player/player.ron --runs 2 --out fitted");
    assert!(run.exits_with(0).lines().iter().all(|line| line["best_objective"].as_f64().unwrap() > 0.8));
    assert_eq!(sandbox.read("fitted/average-generators.csv").lines().count(), 51);
}

#[test]
fn the_reference_bots_fail_more_at_the_top_of_the_best_ladder() {
    let best = concat!(env!("CARGO_MANIFEST_DIR"), "/levels/ladders/best.ron");
    let lines = Sandbox::new().run_on("ladder --json --levels 12", [best]).exits_with(0).lines();
    assert_has_keys(&lines[0], "rung failure_rate difficulty");
    let rates: Vec<f64> = lines.iter().map(|line| line["failure_rate"].as_f64().unwrap()).collect();
    assert!(rates.len() >= 10 && rates[0] + 0.4 < rates[rates.len() - 1], "{rates:?}");
    assert!(lines.iter().all(|line| line["champion_win_rate"].as_f64().unwrap() >= 0.5), "{lines:?}");
}

#[test]
fn files_of_version_1_open_whole() {
    let sandbox = Sandbox::new();
    for (name, copy) in
        [("checkpoint", "run/checkpoint"), ("ladder", "ladder"), ("player", "player"), ("config", "config")]
    {
        sandbox.write(&format!("{copy}.ron"), std::fs::read(format!("{SAMPLES}/{name}-v1.ron")).unwrap());
    }
    assert_eq!(sandbox.run("ladder ladder.ron --levels 1 --json").exits_with(0).lines().len(), 2);
    sandbox.run("coevolve --resume --out run").exits_with(0);
    let later_settings = ["lookahead: false,", "places: false,", "chain_mutation: 0.03,", "coaching: 0,"];
    let made = sandbox.read("run/ladder.ron");
    let made: Vec<&str> = made.lines().filter(|line| !later_settings.contains(&line.trim())).collect();
    assert_eq!(made, sandbox.read("ladder.ron").lines().collect::<Vec<_>>());
    let its_flags = "--preset paper --rounds 2 --length 40 --player-population 4 --player-generations 2 --player-levels 2 \
                     --hidden 2 --grid 3 --generator-population 4 --generator-generations 2 --generator-levels 2";
    sandbox.run(&format!("coevolve --resume {its_flags} --out run")).exits_with(0);
    let run =
        sandbox.run("evolve generator --json --against player.ron --config config.ron --out fitted").exits_with(0);
    assert_eq!(run.lines()[0]["evaluations"], 2 * 2 * 4 * 3);
}

#[test]
fn bad_settings_and_files_are_named_and_another_runs_checkpoint_is_kept() {
    let sandbox = Sandbox::new();
    let ladder = std::fs::read_to_string(format!("{SAMPLES}/ladder-v1.ron")).unwrap();
    sandbox.write("good.ron", &ladder);
    sandbox.write("short.ron", ladder.replace("Multipass([", "Multipass([0.5, "));
    sandbox.write("typo.ron", "(\n  ronds: 3,\n)");
    sandbox.write("other/checkpoint.ron", std::fs::read(format!("{SAMPLES}/checkpoint-v1.ron")).unwrap());
    for (arguments, expected) in [
        ("ladder short.ron", "takes 13 numbers, not 14"),
        ("generate platformer --ladder good.ron --rung 3 --out x", "there is no rung 3"),
        ("coevolve --config typo.ron --out x", "typo.ron: line 2, column 3"),
        ("coevolve --target-win-rate 2 --out x", "between 0 and 1"),
        ("coevolve --preset quick --out other", "a run with other settings"),
    ] {
        let run = sandbox.run(arguments).exits_with(2);
        assert!(run.stderr.contains(expected), "{arguments}: {}", run.stderr);
    }
}

#[test]
fn a_resumed_run_takes_its_settings_from_its_checkpoint_and_refuses_flags_that_contradict_it() {
    let sandbox = Sandbox::new();
    sandbox.write("walk.txt", format!("-M{}F\n{}", "-".repeat(60), "X".repeat(63)));
    let players = "--player-population 4 --player-generations 2 --levels walk.txt";
    let generators =
        "--rounds 1 --generator-population 4 --generator-generations 1 --generator-levels 1 --against right";
    for (subject, settings, agreeing, contradicting) in [
        ("player", players, "--player-population 4", "--player-population 5"),
        ("generator", generators, "--against right", "--against right-jump"),
        ("metroidvania", "--population 4 --generations 2 --random-search", "--population 4", "--generations 3"),
    ] {
        let run = |flags: &str| sandbox.run(&format!("evolve {subject} --json --out {subject} {flags}"));
        let first = run(&format!("--preset paper --seed 5 {settings}")).exits_with(0).lines().remove(0);
        let checkpoint = sandbox.read(&format!("{subject}/checkpoint.ron"));
        for flags in ["", agreeing, "--seed 5", "--preset quick"] {
            let resumed = run(&format!("--resume {flags}")).exits_with(0);
            assert!(["seed", "evaluations", "best_fitness"].iter().all(|key| resumed.lines()[0][key] == first[key]));
            assert_eq!(resumed.stderr.contains("whatever the preset"), flags == "--preset quick");
        }
        for flags in [&format!("--resume {contradicting}"), "--resume --seed 6", ""] {
            assert!(run(flags).exits_with(2).stderr.contains("other settings"), "{subject} {flags}");
        }
        assert_eq!(sandbox.read(&format!("{subject}/checkpoint.ron")), checkpoint);
    }
    assert!(sandbox.run("coevolve --resume --out player").exits_with(2).stderr.contains("other settings"));
}
