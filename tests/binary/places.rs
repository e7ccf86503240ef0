//! The platformer's places, gems and mechanisms, on the command line.

use crate::sandbox::{SAMPLES, Sandbox};

#[test]
fn each_place_is_generated_verified_with_its_gems_and_solved_again() {
    let sandbox = Sandbox::new();
    for place in ["overland", "cavern", "heights", "tower", "fortress"] {
        sandbox.run(&format!("generate platformer --set place={place} --out {place}")).exits_with(0);
        let line = sandbox.run(&format!("verify --json {place}/platformer-1.ron")).exits_with(0).lines().remove(0);
        assert_eq!([&line["gems"], &line["gems_total"]], [3, 3]);
        sandbox.run(&format!("solve {place}/platformer-1.ron")).exits_with(0);
    }
    let run = sandbox.run("generate platformer --revision 1 --set place=tower --out old").exits_with(0);
    assert!(run.stderr.contains("revision 1 has no `place`"), "{}", run.stderr);
}

#[test]
fn a_gem_route_that_misses_a_gem_fails_to_verify() {
    let sandbox = Sandbox::new();
    let level = std::fs::read_to_string(format!("{SAMPLES}/level-v1-platformer-works.ron")).unwrap();
    sandbox.write("whole.ron", &level);
    sandbox.run("verify whole.ron").exits_with(0);
    sandbox.write("more.ron", level.replacen("\"-", "\"$", 1));
    let line = sandbox.run("verify --json more.ron").exits_with(1).lines().remove(0);
    assert!(line["won"] == true && line["gems"].as_u64() < line["gems_total"].as_u64());
}

#[test]
fn text_takes_our_symbols_in_and_warns_of_each_that_it_cannot_give_out() {
    let sandbox = Sandbox::new();
    sandbox.write("ours.txt", "-$-/V-O-q-3--f\n-M-a-j-h-W-H--\nXX^:Nn==__wwXX\n");
    sandbox.run("convert ours.txt --out ours.ron").exits_with(0);
    assert!(sandbox.read("ours.ron").contains("XX^:Nn==__wwXX"));
    for dialect in ["mario-ai", "vglc"] {
        let run = sandbox.run(&format!("convert ours.ron --dialect {dialect} --out {dialect}.txt")).exits_with(0);
        let lost =
            "gems springs crumbling switches lifts bars crushers lava walls guardian rams copycats summit winnable";
        assert!(lost.split(' ').all(|word| run.stderr.contains(word)), "{}", run.stderr);
        assert!(sandbox.read(&format!("{dialect}.txt")).chars().all(|symbol| "-\nMFX#S%ogyE".contains(symbol)));
    }
}

#[test]
fn a_ladder_of_places_opens_and_a_player_can_train_on_its_rung() {
    let sandbox = Sandbox::new();
    sandbox.write("ladder.ron", std::fs::read(format!("{SAMPLES}/ladder-v1-places.ron")).unwrap());
    sandbox.run("generate platformer --ladder ladder.ron --out made").exits_with(0);
    assert_eq!(sandbox.run("verify --json made/platformer-1.ron").exits_with(0).lines()[0]["gems"], 3);
    let run =
        sandbox.run("evolve player --json --preset quick --rounds 3 --ladder ladder.ron --out player").exits_with(0);
    assert!(
        run.lines()[0]["best_objective"].as_f64().unwrap() > 0.5
            && sandbox.read("player/player.ron").contains("Lookahead")
    );
}
