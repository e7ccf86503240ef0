//! The commands on co-op levels and Geometry Friends worlds.

use levelsmith::coop::Input;
use levelsmith::{Level, Simulation};

use crate::corpus::corpus_files;
use crate::sandbox::{SAMPLES, Sandbox};

const WORLD: &str = r#"<Levels worldName="Fish &amp; &quot;chips&quot;">
  <Level1>
    <Description><Line value="One &lt; two" /></Description>
    <Tips><Tip message="" tip="Up!" X="200" Y="680" radius="120" /></Tips>
    <TimeLimit value="90" />
    <BallStartingPosition X="104" Y="696" />
    <SquareStartingPosition X="400.5" Y="696" />
    <Collectibles><Collectible X="600" Y="200" /><Collectible X="1100" Y="728" /></Collectibles>
    <GreenObstacles><Obstacle width="64" height="32" X="72" Y="400" centered="True" /></GreenObstacles>
    <BlackObstacles><Obstacle width="340" height="656" X="900" Y="40" centered="false" /></BlackObstacles>
    <OrangeElevators>
      <Elevator width="64" height="32" startX="40" startY="100" endX="250" endY="300" collNeeded="2" repeatMov="True" direction="Vertical-Down" />
    </OrangeElevators>
    <SpecialPlatform />
  </Level1>
  <Level2>
    <BallStartingPosition X="104" Y="696" />
    <SquareStartingPosition X="-1000" Y="-5000" />
    <Collectibles><Collectible X="600" Y="500" /><Collectible X="600" Y="100" /></Collectibles>
  </Level2>
</Levels>"#;

fn with_world() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("world.xml", WORLD);
    sandbox
}

#[test]
fn a_world_survives_the_round_trip_through_ron() {
    let sandbox = with_world();
    let warning = sandbox.run("convert world.xml --out world.ron").exits_with(0).stderr;
    assert!(warning.contains("line 14, column 5: <SpecialPlatform>"), "{warning}");
    assert!(sandbox.read("world.ron").contains("(at: (40.0, 384.0), size: (64.0, 32.0), only: Rectangle)"));
    assert_eq!(sandbox.run("convert world.ron --out again.XML").exits_with(0).stderr, "");
    let levels = Level::load(sandbox.path("again.XML")).unwrap();
    assert_eq!((levels[1].name(), &levels), ("Fish & \"chips\" 2", &Level::load(sandbox.path("world.xml")).unwrap()));
}

#[test]
fn solve_counts_diamonds_and_can_leave_a_character_out() {
    let sandbox = with_world();
    let counts = |arguments: &str, code| {
        let lines = sandbox.run(&format!("solve world.xml --json {arguments}")).exits_with(code).lines();
        ["level", "diamonds", "diamonds_total"].map(|key| lines[0][key].as_u64().unwrap())
    };
    assert_eq!(counts("--level 1 --time-limit 600 --out solved", 0), [1, 2, 2]);
    sandbox.run("verify solved/world-1.ron").exits_with(0);
    assert_eq!(counts("--level 1 --time-limit 2 --alone rectangle", 1), [1, 1, 2]);
    assert_eq!(counts("--level 1 --time-limit 1 --alone circle", 1), [1, 0, 2]);
    assert_eq!(counts("--level 2 --time-limit 2", 1), [2, 1, 2]);
    assert_eq!(counts("--level 2 --time-limit 1 --alone rectangle", 1), [2, 0, 2]);
}

#[test]
fn generated_rooms_follow_the_dials_verify_and_do_not_depend_on_threads() {
    let sandbox = Sandbox::new();
    let generate = |threads| {
        let dials = "--diamonds 4 --collaboration -0.5 --balance -0.25";
        sandbox
            .run(&format!("generate coop --json --count 4 {dials} --threads {threads} --out {threads}"))
            .exits_with(0)
            .lines()
    };
    for (line, _) in generate(1).iter().zip(generate(2)) {
        let metrics = &line["metrics"];
        assert_eq!(
            [&metrics["diamonds"], &metrics["collaboration"], &metrics["balance"]].map(|it| it.as_f64().unwrap()),
            [4.0, -0.5, -0.25]
        );
        let file = line["file"].as_str().unwrap();
        assert_eq!(sandbox.read(file), sandbox.read(&file.replacen('1', "2", 1)));
        sandbox.run(&format!("verify {file}")).exits_with(0);
    }
    sandbox.run("render 1/coop-1.ron --solution --scale 8 --out room.png").exits_with(0);
    assert_eq!(resvg::tiny_skia::Pixmap::load_png(sandbox.path("room.png")).unwrap().width(), 256);
}

#[test]
fn pair_plays_once_repeats_exactly_and_records_as_bots() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "high.ron",
        "(version: 1, level: Coop(circle: (200, 720), rectangle: (600, 710), diamonds: [(900, 240)]))",
    );
    let pair = |arguments: &str, code| {
        sandbox.run(&format!("pair high.ron --json --circle partner {arguments}")).exits_with(code).lines()
    };
    let won = pair("--rectangle regular --out recordings", 0);
    assert!(
        won[0]["won"] == true && won[0]["diamonds_total"] == 1 && won == pair("--rectangle regular --threads 1", 0)
    );
    assert_eq!(pair("--rectangle idle", 1)[0]["diamonds"], 0);
    assert_eq!(sandbox.run("report recordings --replay --json --out report").exits_with(0).lines()[0]["warnings"], 0);
    assert!(sandbox.read("report/plays.csv").contains("bot: partner circle and regular rectangle"));
}

#[test]
fn a_solution_as_numbers_wins_and_an_agent_sees_what_moves() {
    let level = Level::load(format!("{SAMPLES}/level-v1-coop-moving-parts.ron")).unwrap().remove(0);
    let (mut world, solution) =
        (level.coop().unwrap(), level.solve(std::time::Duration::from_secs(600)).unwrap().solution().unwrap());
    assert_eq!(
        (world.blocks_for_circle().count(), world.blocks_for_rectangle().count(), level.solution()),
        (8, 7, None)
    );
    solution.into_iter().for_each(|bits| world.step(Input::from_bits(bits)));
    assert!(world.diamonds_left().next().is_none() && world.plates().eq([([920.0, 760.0], true)]));
    assert_eq!(Input::from_bits(u16::MAX).to_bits(), 0xff);
}

#[test]
fn a_base_gets_new_diamonds_or_a_warning() {
    let sandbox = with_world();
    let run = sandbox
        .run("generate coop --json --base world.xml --count 2 --diamonds 3 --collaboration 1 --out new")
        .exits_with(0);
    assert_eq!(
        run.lines().iter().map(|line| line["metrics"]["collaboration"].as_f64().unwrap()).collect::<Vec<_>>(),
        [1.0, -1.0]
    );
    assert!(
        run.stderr.contains("coop-2.ron: the request cannot be met") && !run.stderr.contains("coop-1.ron"),
        "{}",
        run.stderr
    );
    sandbox.run("verify new/coop-1.ron new/coop-2.ron").exits_with(0);
}

#[test]
fn faults_in_a_world_are_named_with_their_place() {
    let sandbox = Sandbox::new();
    for (from, to, expected) in [
        ("X=\"400.5\"", "X=\"400,5\"", "line 7, column 5: <SquareStartingPosition>: X is \"400,5\""),
        ("X=\"400.5\"", "X=\"NaN\"", "not a number"),
        ("width=\"340\"", "width=\"-340\"", "line 10, column 21: <Obstacle>: width and height must be positive"),
        ("centered=\"True\"", "centered=\"maybe\"", "not true or false"),
        ("</Level2>", "", "not well-formed XML"),
        ("<BallStartingPosition X=\"104\" Y=\"696\" />", "", "it has no <BallStartingPosition>"),
    ] {
        sandbox.write("bad.xml", WORLD.replace(from, to));
        let stderr = sandbox.run("inspect bad.xml").exits_with(2).stderr;
        assert!(stderr.starts_with("error: bad.xml: line ") && stderr.contains(expected), "{stderr}");
    }
    sandbox.write("bad.ron", "(version: 1, level: Coop(circle: (100, 100), diamonds: [(NaN, 3)]))");
    assert!(sandbox.run("inspect bad.ron").exits_with(2).stderr.contains("NaN"));
}

#[test]
fn samples_of_version_1_open_whole() {
    let sandbox = with_world();
    let room = &Level::load(format!("{SAMPLES}/level-v1-coop.ron")).unwrap()[0];
    // On another platform the physics may differ from the stored solution's, and then the level is solved again.
    assert!(room.code().is_some() && (room.verify().won || !cfg!(all(target_arch = "x86_64", target_os = "linux"))));
    // The room's elevator keeps the rule that it was stored under, which a direction without a side still gives in XML.
    sandbox.write("world.xml", WORLD.replace("Vertical-Down", "Vertical"));
    // The room also keeps its circle, which is the light one.
    sandbox.run("convert world.xml --out world.ron").exits_with(0);
    sandbox.write("light.ron", sandbox.read("world.ron").replace("heavy_circle: true,", ""));
    assert_eq!(
        Level::load(format!("{SAMPLES}/world-v1-coop.ron")).unwrap(),
        Level::load(sandbox.path("light.ron")).unwrap()
    );
}

#[test]
fn a_room_with_moving_parts_is_solved_and_xml_says_what_it_loses() {
    let (sandbox, sample) = (Sandbox::new(), format!("{SAMPLES}/level-v1-coop-moving-parts.ron"));
    sandbox.run_on("solve --time-limit 600 --out solved", [&sample]).exits_with(0);
    sandbox.run("verify solved/level-v1-coop-moving-parts.ron").exits_with(0);
    let warnings = sandbox.run_on("convert --out room.xml", [&sample]).exits_with(0).stderr;
    assert!(["gates and their plates", "crates", "will not stop"].iter().all(|it| warnings.contains(it)), "{warnings}");
    sandbox.write("bad.ron", std::fs::read_to_string(&sample).unwrap().replace("size: (32, 160)", "size: (32, 0)"));
    assert!(sandbox.run("inspect bad.ron").exits_with(2).stderr.contains("gate 1 measures 32 by 0"));
}

#[test]
#[ignore = "skipped unless LEVELSMITH_CORPUS is set"]
fn every_corpus_world_plays_and_survives_the_round_trip() {
    let files = corpus_files("xml");
    let sandbox = Sandbox::new();
    for file in files {
        let (levels, copy) = (Level::load(&file).unwrap(), file.file_name().unwrap().to_str().unwrap());
        sandbox.run_on("convert --out world.ron", [&file]).exits_with(0);
        sandbox.run(&format!("convert world.ron --out {copy}")).exits_with(0);
        assert_eq!(Level::load(sandbox.path(copy)).unwrap(), levels);
        for level in levels {
            let mut world = level.coop().unwrap();
            let centres =
                |world: &levelsmith::coop::World| [world.circle().map(|it| it.0), world.rectangle().map(|it| it.0)];
            let start = centres(&world);
            for input in [
                Input::ROLL_LEFT | Input::SLIDE_LEFT | Input::FLATTER,
                Input::ROLL_RIGHT | Input::SLIDE_RIGHT | Input::JUMP,
            ] {
                (0..150).for_each(|_| world.step(input));
            }
            for ([x, y], before) in centres(&world).into_iter().flatten().zip(start.into_iter().flatten()) {
                assert!(
                    (60.0..1220.0).contains(&x) && (60.0..740.0).contains(&y) && [x, y] != before,
                    "{}",
                    level.name()
                );
            }
        }
    }
}

#[test]
#[ignore = "skipped unless LEVELSMITH_CORPUS is set"]
fn the_competition_levels_are_solved() {
    /// The one level of the corpus that cannot be won, as it has a diamond outside its room.
    const UNWINNABLE: &str = "circle-2019 6";
    let files = corpus_files("xml");
    let levels = files.iter().flat_map(|file| Level::load(file).unwrap());
    for level in levels.filter(|level| level.name().contains("-20") && level.name() != UNWINNABLE) {
        assert!(level.solve(std::time::Duration::from_secs(600)).is_some(), "{}", level.name());
    }
}
