//! Every reader has a size limit, whatever a file begins with, and no command writes what it could not read.

use std::fs::File;

use crate::sandbox::{SAMPLES, Sandbox};

#[test]
fn a_file_over_its_limit_is_refused_whatever_it_begins_with() {
    let sandbox = Sandbox::new();
    for (command, file, opening, megabytes) in [
        ("verify in.ron", "in.ron", "(version: 1,", 32),
        ("verify in.xml", "in.xml", "<?xml version='1.0'?>", 32),
        ("verify in.txt", "in.txt", "M--F", 32),
        ("report in.jsonl --out out", "in.jsonl", "{\"type\":\"recording\"", 32),
        ("generate rope --grammar in.bnf --out out", "in.bnf", "<a> ::= ", 1),
        ("ladder in.ron", "in.ron", "(version: 1,", 128),
        ("coevolve --config in.ron --out out", "in.ron", "(version: 1,", 128),
        ("coevolve --resume --out run", "run/checkpoint.ron", "(version: 1,", 128),
    ] {
        sandbox.write(file, opening);
        File::options().write(true).open(sandbox.path(file)).unwrap().set_len((megabytes << 20) + 1).unwrap();
        let stderr = sandbox.run(command).exits_with(2).stderr;
        assert!(stderr.contains(&format!("{file}: this is larger than {megabytes} MB")), "{command}: {stderr}");
    }
}

#[test]
fn a_file_within_its_limit_that_would_fill_the_memory_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.write("in.xml", format!("<Levels>{}</Levels>", "<a/>".repeat(2_000_000)));
    assert!(sandbox.run("verify in.xml").exits_with(2).stderr.contains("too many tags"));
    sandbox.write("in.ron", format!("(version: 1, level: Coop(description: [{}]))", "\"a\",".repeat(3_000_000)));
    assert!(sandbox.run("verify in.ron").exits_with(2).stderr.contains("too many items"));
}

#[test]
fn a_world_that_could_not_be_read_again_is_not_written() {
    let sandbox = Sandbox::new();
    // An ampersand takes five bytes in XML.
    let level = format!("(version: 1, level: Coop(circle: (99, 720), description: [\"{}\"]))", "&".repeat(7 << 20));
    sandbox.write("in.ron", level);
    assert!(
        sandbox.run("convert in.ron --out out.xml").exits_with(2).stderr.contains("out.xml: this is larger than 32 MB")
    );
    assert!(!sandbox.path("out.xml").exists());
}

#[test]
fn a_flood_of_bad_lines_in_a_recording_gives_a_few_warnings() {
    let sandbox = Sandbox::new();
    let recording = std::fs::read_to_string(format!("{SAMPLES}/recording-v1.jsonl")).unwrap();
    sandbox.write("in.jsonl", recording + &"{bad}\n".repeat(50_000));
    let run = sandbox.run("report in.jsonl --json --out out").exits_with(0);
    assert!(run.stderr.lines().count() == 11 && run.stderr.contains("49990 more lines"), "{:.2000}", run.stderr);
    assert!(run.lines()[0]["recordings"] == 1 && sandbox.read("out/report.html").len() < 1 << 20);
}

#[test]
fn a_picture_that_would_be_too_large_gets_a_smaller_scale_and_a_warning() {
    let sandbox = Sandbox::new();
    sandbox.write("in.txt", format!("{}{}", format!("{}\n", "-".repeat(200)).repeat(19), "X".repeat(200)));
    let run = sandbox.run("render in.txt --scale 128 --json --out out.png").exits_with(0);
    let [width, height] = ["width", "height"].map(|side| run.lines()[0][side].as_u64().unwrap());
    assert!(
        (30_000_000..=32_000_000).contains(&(width * height)) && run.stderr.contains("only 89 pixels"),
        "{}",
        run.stderr
    );
}

#[test]
fn a_short_line_of_a_recording_cannot_stand_for_thousands_of_attempts() {
    let sandbox = Sandbox::new();
    let recording = std::fs::read_to_string(format!("{SAMPLES}/recording-v1.jsonl")).unwrap();
    sandbox.write("in.jsonl", recording + r#"{"type":"end","attempt":9000,"tick":1,"outcome":"won","places":[]}"#);
    assert!(sandbox.run("report in.jsonl --out out").exits_with(0).stderr.contains("do not follow on"));
}
