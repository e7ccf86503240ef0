//! Bad files and arguments get a message with the file, the place and the cause.

use crate::sandbox::Sandbox;

fn level(inside: &str) -> String {
    format!("(\n  version: 1,\n  level: Platformer(tiles: [\n    \"M--F\",\n    {inside}\n)")
}

#[test]
fn each_fault_is_named_and_the_batch_goes_on() {
    let sandbox = Sandbox::new();
    sandbox.write("good.txt", "M--F\nXXXX");
    for (name, contents, expected) in [
        ("empty.txt", " \n".to_owned(), "the file is empty"),
        ("symbol.txt", "M--F\nXX€X".to_owned(), "line 2, column 3: '€' is not a tile symbol"),
        ("wide.txt", "-".repeat(10_001), "line 1, column 10001: a level may have at most 10000 columns"),
        ("tall.txt", "XX\n".repeat(65), "at most 64 rows"),
        ("symbol.ron", level("\"XX~X\"]),"), "tile 3 of this row: '~' is not a tile symbol"),
        ("ragged.ron", level("\"XXX\"]),"), "row 2 has 3 tiles, but row 1 has 4"),
        ("cut.ron", level("\"XX"), "line 5"),
        (
            "field.ron",
            level("\"XXXX\"]),\n  soluton: \"R5\","),
            "line 6, column 3: there is no field `soluton` here; did you mean `solution`?",
        ),
        ("inputs.ron", level("\"XXXX\"]),\n  solution: \"R5 5R\","), "input 2 is \"5R\""),
        ("button.ron", level("\"XXXX\"]),\n  solution: \"R5 Q5\","), "line 6, column 3: the solution holds 'Q'"),
        ("newer.ron", "(version: 999, level: Pinball(balls: 3))".to_owned(), "version 999 is from a newer Levelsmith"),
        ("unversioned.ron", "(name: \"x\")".to_owned(), "`version`"),
        ("deep.xml", "<Levels>\n".repeat(100_000), "line 33, column 1: elements may nest 32 deep"),
        ("broad.xml", format!("<Levels {}/>", "a='>' ".repeat(65)), "64 attributes at most"),
        (
            "late.xml",
            "\n\n<?xml version='1.0'?>\n<Levels/>".to_owned(),
            "line 4, column 1: <Levels>: it holds no levels",
        ),
        ("half.ron", "(version: 1, level: Metroidvania(start: (1.5, 2)))".to_owned(), "this number must be whole"),
        ("deep.ron", format!("(version: 1, x: {}", "[".repeat(100_000)), "line 1"),
    ] {
        sandbox.write(name, contents);
        let run = sandbox.run(&format!("inspect --json {name} good.txt")).exits_with(2);
        assert!(run.stderr.starts_with(&format!("error: {name}: ")) && run.stderr.contains(expected), "{}", run.stderr);
        let lines = run.lines();
        assert!(
            lines.len() == 2 && lines[0]["error"].as_str().unwrap().contains(expected) && lines[1]["error"].is_null()
        );
    }
}

#[test]
fn a_beginners_slip_gets_advice_that_names_no_type_of_ours() {
    let sandbox = Sandbox::new();
    let whole = |level: &str| format!("(version: 1, level: {level})");
    for (text, advice) in [
        ("level: Coop(circle: (99, 720))".to_owned(), "a whole file looks like `(version: 1, ...)`"),
        ("{\"version\": 1}".to_owned(), "put an opening `(`"),
        ("(version = 1)".to_owned(), "put a colon"),
        ("(version: 1 name: \"a\")".to_owned(), "put a comma"),
        ("(version: 1, name: “a”)".to_owned(), "straight double quotes"),
        ("(version: 1, # mine\n)".to_owned(), "a comment begins with `//`"),
        ("(version: \"1\")".to_owned(), "a whole number from 0 to 4294967295 here, without quotes"),
        ("(version: 1, version: 1)".to_owned(), "given twice"),
        ("(version: 1), name: \"a\")".to_owned(), "follows the file's last bracket"),
        (whole("Platfromer()"), "did you mean `Platformer`?"),
        (whole("Pinball()"), "choose from `Platformer`, `Coop`, `Rope`, `Metroidvania`"),
        (whole("Platformer(theme: Snow)"), "the field `tiles` is missing"),
        (whole("Platformer(theme: \"Snow\")"), "without quotes"),
        (whole("Platformer(tiles: \"M-F\")"), "square brackets"),
        (whole("Coop(circle: [99, 720])"), "put an opening `(`"),
        (whole("Coop(circle: (99))"), "need 2 values, and have 1"),
        (whole("Coop(circle: (99,5, 720))"), "one too many"),
        (whole("Coop(obstacles: [Wall(at: (1, 1))])"), "put an opening `(`"),
        (whole("Coop(heavy_circle: yes)"), "`true` or `false`"),
        (whole("Metroidvania(starting_hearts: -1)"), "from 0 to 255"),
    ] {
        sandbox.write("in.ron", &text);
        let stderr = sandbox.run("inspect in.ron").exits_with(2).stderr;
        assert!(stderr.contains("in.ron: line 1, column") && stderr.contains(advice), "{text}: {stderr}");
        assert!(
            ["struct", "enum", "Record", "Content", "u8", "u32"].iter().all(|word| !stderr.contains(word)),
            "{stderr}"
        );
    }
}

#[test]
fn bad_arguments_exit_with_2() {
    let sandbox = Sandbox::new();
    sandbox.write("good.txt", "M--F\nXXXX");
    for (arguments, expected) in [
        ("verify missing.ron", "missing.ron: cannot read"),
        ("verify good.txt --level 2", "there is no level 2"),
        ("generate pinball --out x", "no such mode"),
        ("generate platformer --difficulty 1.5 --out x", "between 0 and 1"),
        ("generate platformer --difficulty NaN --out x", "between 0 and 1"),
        ("generate platformer --generator magic --out x", "multipass, chunks"),
        ("generate platformer --set length=5 --out x", "60 to 600"),
        ("generate platformer --seed 18446744073709551615 --count 2 --out x", "largest seed"),
        ("generate platformer --out good.txt", "good.txt: cannot create the folder"),
        ("solve good.txt --time-limit -1", "0 or more seconds"),
        ("verify good.txt --threads 0", "from 1 to"),
        ("convert good.txt --out level.doc", ".ron or .txt, and co-op"),
        ("render good.txt --out picture.jpg", ".png"),
        ("play 0000-0000", "wrong or missing letter"),
        ("bench nothing", "no benchmark"),
    ] {
        let run = sandbox.run(arguments).exits_with(2);
        assert!(run.stderr.contains(expected) && run.stdout.is_empty(), "{arguments}: {}", run.stderr);
    }
}

#[test]
fn text_as_editors_save_it_reads_like_the_clean_file() {
    let sandbox = Sandbox::new();
    let clean = "--o-?-\nM--g-F\nXXXXXX\n";
    let utf16: Vec<u8> = format!("\u{feff}{clean}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for contents in [
        format!("\u{feff}{}\r\n\r\n", clean.replace('\n', "  \r\n")).into_bytes(),
        utf16,
        format!("// A walk\n{clean}// The end").into_bytes(),
        clean.replace("?-", "?").into_bytes(),
    ] {
        sandbox.write("IN.TXT", contents);
        sandbox.run("convert IN.TXT --out out.txt").exits_with(0);
        assert_eq!(sandbox.read("out.txt"), clean);
    }
}
