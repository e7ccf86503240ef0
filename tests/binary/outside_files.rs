//! Other people's files, read and written as their own games do.

use levelsmith::Level;
use serde_json::Value;

use crate::sandbox::Sandbox;

/// The XML of a level with only the circle and one diamond.
fn level(name: &str, diamond_x: u32, more: &str) -> String {
    format!(
        "<{name}><BallStartingPosition X='150' Y='720'/><SquareStartingPosition X='-1000' Y='-1000'/>\
         <Collectibles><Collectible X='{diamond_x}' Y='725'/></Collectibles>{more}</{name}>\n"
    )
}

fn world(levels: &[String]) -> String {
    format!("<Levels>\n{}</Levels>", levels.concat())
}

fn numbers(lines: &[Value]) -> Vec<u64> {
    lines.iter().map(|line| line["level"].as_u64().unwrap()).collect()
}

#[test]
fn a_door_goes_on_past_its_end_and_keeps_its_direction_both_ways() {
    let sandbox = Sandbox::new();
    let motion =
        r#"startX="400" startY="40" endX="400" endY="20" collNeeded="0" repeatMov="false" direction="Vertical-Down""#;
    let door = format!(r#"<OrangeElevators><Elevator width="30" height="720" {motion}/></OrangeElevators>"#);
    sandbox.write("door.xml", world(&[level("Level1", 700, &door)]));
    sandbox.run("solve door.xml --time-limit 600 --out .").exits_with(0);
    sandbox.run("verify door.ron").exits_with(0);
    let run = sandbox.run("convert door.ron --out again.xml").exits_with(0);
    assert!(sandbox.read("again.xml").contains(motion) && !run.stderr.contains("elevator"), "{}", run.stderr);

    // A stored elevator without a heading stops at its end, which XML cannot say.
    sandbox.write("stored.ron", sandbox.read("door.ron").replace(", heading: Down", ""));
    sandbox.run("verify stored.ron").exits_with(1);
    assert!(sandbox.run("convert stored.ron --out stored.xml").stderr.contains("elevator 1 of level 1 will not stop"));
}

#[test]
fn levels_go_by_their_numbers_and_a_bad_one_blocks_no_other() {
    let sandbox = Sandbox::new();
    let limits = "<TimeLimit value='45'/><TimeLimit value='5'/>";
    let levels = [
        level("Level10", 300, ""),
        level("Level2", 400, "<Tips><Tip/></Tips>"),
        level("Level1", 500, limits),
        level("Level1", 600, ""),
    ];
    sandbox.write("world.xml", world(&levels));
    let run = sandbox.run("inspect --json world.xml").exits_with(2);
    assert_eq!(numbers(&run.lines()), [1, 2, 10, 11]);
    for expected in
        ["line 3, column", "level 2 is left out", "<TimeLimit>: the level has one already", "taken as level 11"]
    {
        assert!(run.stderr.contains(expected), "{}", run.stderr);
    }
    sandbox.run("convert world.xml --level 1 --out first.ron").exits_with(0);
    assert!(["(500.0, 725.0)", "time_limit_seconds: 45.0"].iter().all(|text| sandbox.read("first.ron").contains(text)));
    assert!(sandbox.run("inspect world.xml --level 2").exits_with(2).stderr.contains("X is missing"));
    assert!(Level::load(sandbox.path("world.xml")).is_err());

    let walk = "(level: Platformer(tiles: [\"M-F\", \"XXX\"]))";
    sandbox.write("world.ron", format!("(version: 1, levels: [\n  {walk},\n  (level: Pinball()), {walk},\n])"));
    let run = sandbox.run("inspect --json world.ron").exits_with(2);
    assert!(
        numbers(&run.lines()) == [1, 2, 3] && run.stderr.contains("world.ron: line 3, column 11"),
        "{}",
        run.stderr
    );
}

#[test]
fn xml_gets_whole_numbers_where_the_original_takes_no_others() {
    let sandbox = Sandbox::new();
    let things = "obstacles: [(at: (300.5, 500), size: (0.25, 40.75))], time_limit_seconds: 0.3, tips: [(text: \"\", at: (1, 1), radius: 9.5)]";
    sandbox.write("in.ron", format!("(version: 1, level: Coop(circle: (99, 99), {things}))"));
    assert!(sandbox.run("convert in.ron --out out.xml").exits_with(0).stderr.contains("rounded"));
    for expected in [r#"width="1" height="41" X="300.5""#, r#"TimeLimit value="1""#, r#"radius="10""#] {
        assert!(sandbox.read("out.xml").contains(expected), "{expected}");
    }
}

#[test]
fn text_levels_are_read_as_the_framework_reads_them() {
    let sandbox = Sandbox::new();
    let converted = |text: &str, flags: &str| {
        sandbox.write("in.txt", text);
        let warnings = sandbox.run("convert in.txt --out level.ron").exits_with(0).stderr;
        sandbox.run(&format!("convert level.ron --out out.txt {flags}")).exits_with(0);
        (sandbox.read("out.txt"), warnings)
    };
    assert_eq!(converted("-xx-\nx--x\nXXXX\n", ""), ("----\n----\nXXXX\n".to_owned(), String::new()));
    let hanging = "-[]---\n-<>-B-\n----b-\nXXXXXX\n";
    assert_eq!(converted(hanging, "--dialect vglc").0, hanging);
    assert!(converted("----\nXXXX\n\n----\nXX-X\n", "").1.contains("line 3 is blank"));

    let pipes = "-------\n-T--TT-\nXXXXXXX\n";
    assert_eq!(converted(pipes, "").0, pipes);
    assert_eq!(Level::load(sandbox.path("level.ron")).unwrap()[0].metric("plants"), Some(1.0));

    let sealed = "---------\n###------\n--#------\n%%%%%%%%%\n|||||||||\n";
    let (again, warnings) = converted(sealed, "");
    assert!(again == sealed && warnings.contains("starts at line 1, column 1"), "{warnings}");
    sandbox.run("solve in.txt level.ron").exits_with(0);
}

#[test]
fn a_level_that_is_not_solved_says_why_where_that_is_plain() {
    let sandbox = Sandbox::new();
    let ron = |level: &str| format!("(version: 1, level: {level})");
    let cave = |row: &str| ron(&format!("Metroidvania(tiles: [{row:?}, {row:?}], start: (0, 1), exit: (3, 1))"));
    let room = |things: &str| ron(&format!("Coop(circle: (99, 720), diamonds: {things})"));
    for (text, cause) in [
        (format!("--M{0}F\nX{0}--X", "-".repeat(12)), "the start, in column 3, is over a pit"),
        ("###-\nM-#F\nXXXX".to_owned(), "is walled in"),
        (format!("M{0}F\nX{0}X", "-".repeat(30)), "the gap from column 2 is 30 tiles wide"),
        (format!("{}M-#-F\nXXXXX", "--#--\n".repeat(7)), "the wall in column 3"),
        (room("[(1400, 300)]"), "the diamond at (1400, 300) lies outside the room"),
        (room("[(600, 600)], obstacles: [(at: (500, 500), size: (200, 200))]"), "lies inside an obstacle"),
        (room("[(600, 100)]"), "out of everyone's reach"),
        (ron("Rope(sweet: (5, 5), creature: (20, 5), parts: [Bubble(at: (12, 9))])"), "before any button"),
        (cave("--#-"), "rock parts the start from the exit"),
        (cave("--R-"), "a door on the way"),
    ] {
        sandbox.write("level.txt", text);
        let line = sandbox.run("solve --json level.txt --time-limit 0.2").exits_with(1).lines().remove(0);
        assert!(line["cause"].as_str().is_some_and(|found| found.contains(cause)), "{cause}: {line}");
    }
}

#[test]
fn grammars_are_read_as_other_tools_do_and_a_mistyped_word_is_named() {
    let sandbox = Sandbox::new();
    let generate = |grammar: &str| {
        sandbox.write("mine.bnf", grammar);
        sandbox.run("generate rope --preset paper --grammar mine.bnf --out .")
    };
    generate("<all> ::= <one> ' ' <one>\n<one> ::= 'rope_cut(' <d> '00)' |\n  'rocket_press(1000)'\n<d> ::= 8 | 9")
        .exits_with(0);
    for (rare, expected) in [
        ("rocet_press(900)", "line 4, column 9: it gives no timeline: event 2, \"rocet_press(900)\""),
        ("rocket_pres(<t>)", "line 4, column 9"),
        ("rocket_press(9oo)", "needs whole milliseconds"),
    ] {
        let start = "<all> ::= rope_cut(<t>) <more>\n<more> ::= bubble_pop(<t>) | <rare>\n<rare> ::= bumper_inter(<t>)";
        let stderr = generate(&format!("{start}\n      | {rare}\n<t> ::= [800,1600]")).exits_with(2).stderr;
        assert!(stderr.contains(expected), "{stderr}");
    }
}

#[test]
fn every_symbol_that_only_we_know_gets_a_warning_in_a_text_level() {
    let sandbox = Sandbox::new();
    for symbol in "$f^:/Nn=_OqVwhaAjJWH3456Pmi".chars() {
        sandbox.write("in.txt", format!("// A walk\n--------\nM--{symbol}{symbol}--F\nXXXXXXXX"));
        let stderr = sandbox.run("convert in.txt --out out.ron").exits_with(0).stderr;
        let named = format!("only Levelsmith knows: {symbol:?} for ");
        assert!(stderr.contains(&named) && stderr.contains("2 in all, one at line 3, column 4"), "{stderr}");
    }
}

#[test]
fn an_obstacle_or_elevator_of_no_size_is_left_out_with_a_warning() {
    let sandbox = Sandbox::new();
    let blocks = "<GreenObstacles><Obstacle X='9' Y='9' width='0' height='50'/><Obstacle X='900' Y='90' width='9' height='9'/>\
                  </GreenObstacles><OrangeElevators><Elevator width='30' height='0'/></OrangeElevators>";
    sandbox.write("in.xml", world(&[level("Level1", 300, blocks)]));
    let stderr = sandbox.run("solve in.xml --out .").exits_with(0).stderr;
    assert!(stderr.contains("<Obstacle>: it has no size") && stderr.contains("<Elevator>: it has no size"), "{stderr}");
    assert_eq!(sandbox.read("in.ron").matches("size:").count(), 1);
}

#[test]
fn a_proven_level_is_exported_as_text_only_if_it_stays_a_level_to_play() {
    let sandbox = Sandbox::new();
    // A spring throws the hero over a wall that is too high for a jump from the stone that stands in for it.
    let wall = format!("{}{}M---^--#---F\nXXXXXXXXXXXX", "------------\n".repeat(6), "-------#----\n".repeat(6));
    sandbox.write("wall.txt", wall);
    sandbox.run("solve wall.txt --out .").exits_with(0);
    sandbox.run("generate platformer --set place=tower --out .").exits_with(0);
    for (file, fault) in [("wall.ron", "no way to win"), ("platformer-1.ron", "trivial")] {
        let stderr = sandbox.run(&format!("convert {file} --out out.txt")).exits_with(2).stderr;
        assert!(stderr.contains(fault) && stderr.contains("--set style=paper"), "{stderr}");
        assert!(!sandbox.path("out.txt").exists());
    }

    sandbox.run("generate platformer --set style=paper --count 6 --out plain").exits_with(0);
    for (seed, dialect) in (1..=6).zip(["mario-ai", "vglc"].iter().cycle()) {
        sandbox
            .run(&format!("convert plain/platformer-{seed}.ron --dialect {dialect} --out text/{seed}.txt"))
            .exits_with(0);
    }
    sandbox.run("solve text").exits_with(0);
}
