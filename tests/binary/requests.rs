//! A dial is met, or a warning names it and the level's file.

use serde_json::Value;

use crate::sandbox::Sandbox;

/// Runs `generate`, and returns the metrics of each level and the warnings.
fn generate(arguments: &str) -> (Vec<Value>, String) {
    let run = Sandbox::new().run(&format!("generate {arguments} --json --out made")).exits_with(0);
    (run.lines().into_iter().map(|mut line| line["metrics"].take()).collect(), run.stderr)
}

#[test]
fn rope_puzzles_have_the_events_and_spikes_that_were_asked_for() {
    for (preset, events, spikes) in [("best", 2, 4), ("paper", 5, 2)] {
        let dials = format!("--preset {preset} --set events={events} --set spikes={spikes} --set feature=bubble");
        let (levels, warnings) = generate(&format!("rope --seed 40 --count 8 {dials}"));
        assert!(levels.iter().all(|level| level["events"] == events && level["spikes"] == spikes), "{levels:?}");
        assert_eq!(warnings, "");
    }
}

#[test]
fn a_small_cave_is_mostly_of_its_region() {
    let sandbox = Sandbox::new();
    let run = sandbox.run("generate metroidvania --count 3 --set size=4x3 --set region=fern --out .").exits_with(0);
    assert_eq!(run.stderr, "");
    for seed in 1..=3 {
        let text = sandbox.read(&format!("metroidvania-{seed}.ron"));
        let palettes = text.split("palettes: [").nth(1).unwrap().split(']').next().unwrap();
        assert!(palettes.matches('4').count() >= 6, "{palettes}");
    }
}

#[test]
fn each_dial_that_is_missed_is_named_with_the_file() {
    for (mode, flags, dial) in [
        ("platformer", "--difficulty 0.9 --set enemies=0 --set gaps=0", "difficulty"),
        ("platformer", "--difficulty 0.5 --set enemies=0 --set gaps=0", "difficulty"),
        ("platformer", "--set place=fortress --set length=70", "length"),
        ("platformer", "--set place=tower --set gaps=180", "gaps"),
        ("platformer", "--set place=cavern --set theme=snow", "theme"),
        ("platformer", "--set idea=rams --set enemies=0", "enemies"),
        ("platformer", "--set style=paper --set place=heights", "style"),
        ("platformer", "--revision 2 --set hills=170", "hills"),
        ("coop", "--collaboration 1 --balance -1", "balance"),
        ("coop", "--generator baseline --collaboration 1", "collaboration"),
        ("rope", "--revision 2 --preset paper --set spikes=2", "spikes"),
        ("rope", "--preset paper --set feature=wasp", "feature"),
        ("metroidvania", "--set size=3x3 --set powerups=6", "powerups"),
    ] {
        let (_, warnings) = generate(&format!("{mode} {flags}"));
        let names_both = |line: &str| line.contains(&format!("{mode}-1.ron: ")) && line.contains(&format!("`{dial}`"));
        assert!(warnings.lines().any(names_both), "{mode} {flags}: {warnings}");
    }
}
