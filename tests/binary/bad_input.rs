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
        ("field.ron", level("\"XXXX\"]),\n  soluton: \"R5\","), "line 6, column 3: Unexpected field named `soluton`"),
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
        assert_eq!(run.lines().len(), 1);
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
