//! Rope puzzles and `analyze` on the command line.

use crate::commands::assert_has_keys;
use crate::sandbox::{SAMPLES, Sandbox};

#[test]
fn puzzles_verify_with_three_stars_are_solved_and_are_the_same_on_any_number_of_threads() {
    let sandbox = Sandbox::new();
    let generate = |threads| {
        sandbox
            .run(&format!("generate rope --json --count 4 --threads {threads} --out {threads}"))
            .exits_with(0)
            .lines()
    };
    for (line, seed) in generate(1).iter().zip(1..).take(generate(2).len()) {
        assert_has_keys(&line["metrics"], "difficulty events window_ms");
        assert!(line["metrics"]["window_ms"].as_u64().unwrap() >= 100);
        assert_eq!(sandbox.read(&format!("1/rope-{seed}.ron")), sandbox.read(&format!("2/rope-{seed}.ron")));
        assert_eq!(sandbox.run(&format!("verify --json 1/rope-{seed}.ron")).exits_with(0).lines()[0]["stars"], 3);
    }
    sandbox.run("solve 1/rope-1.ron --out solved").exits_with(0);
    sandbox.run("verify solved/rope-1.ron").exits_with(0);
    sandbox.run("render 1/rope-1.ron --solution --scale 8 --out picture.png").exits_with(0);
}

#[test]
fn a_timeline_may_be_spelt_as_in_the_paper_with_times_outside_the_grammar() {
    let (sandbox, timeline) =
        (Sandbox::new(), "rope_cut(200) rope_cut(500) aircuh_press(700) rocket_press(600) omNom_feed(0)");
    let lines = sandbox.run_on("generate rope --json --count 3 --out . --timeline", [timeline]).exits_with(0).lines();
    assert!(lines.len() == 3 && lines.iter().all(|line| line["metrics"]["events"] == 4 && line["code"].is_null()));
    assert!(
        sandbox.read("rope-2.ron").contains("rope_cut(200) rope_cut(500) aircush_press(700) rocket_press(600) feed(0)")
    );
    // The sweet cannot fall for as long as this timeline asks.
    sandbox.run("generate rope --out . --timeline rope_cut(9000)").exits_with(1);
}

#[test]
fn a_users_grammar_decides_the_parts() {
    let sandbox = Sandbox::new();
    sandbox.write("mine.bnf", "\u{feff}<t> ::= <r> <r> <r>\r\n<r> ::= rocket_press([900, 1400])\r\n");
    for preset in ["best", "paper"] {
        sandbox.run(&format!("generate rope --grammar mine.bnf --preset {preset} --out .")).exits_with(0);
        assert_eq!(sandbox.read("rope-1.ron").matches("Rocket(").count(), 3);
    }
}

#[test]
fn a_timeline_or_a_grammar_with_newer_words_gives_a_web_and_revision_1_says_what_it_lacks() {
    let sandbox = Sandbox::new();
    sandbox
        .write("mine.bnf", "<t> ::= rope_cut(500) <r> hoops_pass(500) wasp_dodge(0)\n<r> ::= elastic_cut([400, 900])");
    sandbox.run("generate rope --grammar mine.bnf --out grammar").exits_with(0);
    sandbox
        .run("generate rope --timeline rope_cut(500)elastic_cut(500)hoops_pass(0)wasp_dodge(0) --out given")
        .exits_with(0);
    for folder in ["grammar", "given"] {
        let text = sandbox.read(&format!("{folder}/rope-1.ron"));
        assert!(["Elastic(", "Hoops(", "Wasp("].iter().all(|part| text.contains(part)), "{text}");
    }
    let run = sandbox.run("generate rope --revision 1 --set feature=trolley --out old").exits_with(0);
    assert!(run.stderr.contains("it has no trolley, as revision 1"), "{}", run.stderr);
}

#[test]
fn puzzles_of_version_1_open_whole() {
    for name in ["rope", "rope-webs"] {
        let (sandbox, sample) = (Sandbox::new(), format!("{SAMPLES}/level-v1-{name}.ron"));
        assert!(sandbox.run_on("verify --json", [&sample]).exits_with(0).lines().iter().all(|line| line["stars"] == 3));
        sandbox.run_on("convert --out again.ron", [&sample]).exits_with(0);
        assert_eq!(
            levelsmith::Level::load(sandbox.path("again.ron")).unwrap(),
            levelsmith::Level::load(sample).unwrap()
        );
    }
}

#[test]
fn bad_puzzles_timelines_and_grammars_are_named() {
    let sandbox = Sandbox::new();
    let puzzle = |part: &str| format!("(version: 1, level: Rope(sweet: (5, 5), creature: (5, 12), parts: [{part}]))");
    sandbox.write("short.ron", puzzle("Rope(at: (5, 1), length: 2)"));
    sandbox.write("nan.ron", puzzle("Bubble(at: (NaN, 1))"));
    sandbox.write("fuse.ron", puzzle("Fuse(at: (9, 9), seconds: 0)"));
    sandbox.write("many.ron", puzzle(&"Bubble(at: (9, 9)),".repeat(9)));
    sandbox.write("open.bnf", "<t> ::= rope_cut(<time>)");
    sandbox.write("words.bnf", "<t> ::= hello");
    for (arguments, expected) in [
        ("inspect short.ron", "part 1 is a rope that is too short"),
        ("inspect nan.ron", "NaN does not"),
        ("inspect fuse.ron", "part 1 is a fuse, and needs seconds above 0"),
        ("inspect many.ron", "at most 8 parts with a button"),
        ("generate rope --out x --timeline rope_cut(5)jump(5)", "event 2, \"jump(5)\""),
        ("generate rope --out x --grammar open.bnf", "open.bnf: line 1, column 18: there is no rule <time>"),
        ("generate rope --out x --grammar words.bnf", "words.bnf: line 1, column 9: it gives no timeline"),
        ("generate coop --out x --timeline rope_cut(5)", "for rope puzzles"),
    ] {
        let run = sandbox.run(arguments).exits_with(2);
        assert!(run.stderr.contains(expected), "{arguments}: {}", run.stderr);
    }
}

#[test]
fn analyze_gives_a_table_plots_and_a_contact_sheet_for_every_mode() {
    let sandbox = Sandbox::new();
    for mode in ["platformer", "coop", "rope", "metroidvania"] {
        let lines = sandbox.run(&format!("analyze {mode} --json --count 4 --out {mode}")).exits_with(0).lines();
        assert_eq!(sandbox.read(&format!("{mode}/levels.csv")).lines().count(), 5);
        resvg::tiny_skia::Pixmap::load_png(sandbox.path(&format!("{mode}/contact-sheet.png"))).unwrap();
        let plots: Vec<&str> =
            lines.iter().filter_map(|line| line["out"].as_str()).filter(|file| file.ends_with(".svg")).collect();
        assert!(plots.len() > 3 && plots.iter().all(|file| roxmltree::Document::parse(&sandbox.read(file)).is_ok()));
    }
    let total = |file: &str| {
        sandbox
            .read(file)
            .lines()
            .skip(1)
            .map(|row| row.split(',').nth(1).unwrap().parse::<u32>().unwrap())
            .sum::<u32>()
    };
    assert_eq!((total("rope/lengths.csv"), total("rope/levenshtein.csv")), (4, 6));
}

#[test]
fn an_agent_sees_the_parts_and_the_goal() {
    use levelsmith::{Mode, Recipe, Simulation, rope};
    let level = Recipe::new(Mode::Rope, 1).generate().unwrap();
    let (mut world, solution) = (level.rope().unwrap(), level.solution().unwrap());
    let buttons = world.parts().fold(rope::Input::default(), |all, (_, _, button)| all | button);
    assert!(
        world.stars_left().count() == 3 && solution.iter().all(|&bits| buttons.holds(rope::Input::from_bits(bits)))
    );
    solution.into_iter().for_each(|bits| world.step(rope::Input::from_bits(bits)));
    let (sweet, mouth) = (world.sweet_position(), world.creature_position());
    assert!(world.stars_left().count() == 0 && (sweet.0 - mouth.0).hypot(sweet.1 - mouth.1) < 1.6);
}
