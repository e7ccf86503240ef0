//! The command `report`, on real files.

use serde_json::{Value, json};

use crate::sandbox::{SAMPLES, Sandbox};

fn sample(name: &str) -> String {
    std::fs::read_to_string(format!("{SAMPLES}/{name}-v1.jsonl")).unwrap()
}

fn column(sandbox: &Sandbox, file: &str, name: &str) -> Vec<String> {
    let mut reader = csv::Reader::from_path(sandbox.path(&format!("out/{file}.csv"))).unwrap();
    let index = reader.headers().unwrap().iter().position(|header| header == name).unwrap();
    reader.records().map(|row| row.unwrap()[index].to_owned()).collect()
}

fn note(id: usize, text: &str) -> String {
    let mark = json!({ "type": "mark", "id": id.to_string(), "kind": null, "source": "observed", "attempt": 1, "tick": id, "place": [1, 1], "players": [], "note": text });
    format!("{mark}\n")
}

#[test]
fn files_of_version_1_open_whole_and_copies_count_once() {
    let sandbox = Sandbox::new();
    for machine in ["desk", "laptop/studies"] {
        sandbox.write(&format!("{machine}/a.jsonl"), sample("recording"));
        sandbox.write(&format!("{machine}/b.jsonl"), sample("participant"));
    }
    let line = &sandbox.run("report desk laptop desk/a.jsonl --replay --json --out out").exits_with(0).lines()[0];
    assert_eq!(
        ["recordings", "participants", "copies", "warnings"].map(|key| line[key].as_u64().unwrap()),
        [1, 1, 3, 0]
    );
    assert_eq!(column(&sandbox, "plays", "won"), ["1"]);
    assert_eq!(column(&sandbox, "answers", "value").len(), 5);
    assert_eq!(column(&sandbox, "events", "kind")[0], "waited");
    let page = sandbox.read("out/report.html");
    assert!(page.contains("Too little data") && !page.contains("src=") && !page.contains("href=\"http"));
}

#[test]
fn bots_are_never_pooled_with_people() {
    let sandbox = Sandbox::new();
    sandbox.write("in/bot.jsonl", sample("recording"));
    sandbox.write(
        "in/other.jsonl",
        sample("recording").replacen("\"test script\"", "null", 1).replacen("\"id\":\"4", "\"id\":\"5", 1),
    );
    sandbox.run("report in --out out").exits_with(0);
    assert_eq!(column(&sandbox, "plays", "played_by"), ["people", "bot: test script"]);
    assert!(column(&sandbox, "summary", "n").iter().all(|count| count == "1"));
}

#[test]
fn a_recording_cut_off_mid_line_or_mid_letter_reports_with_a_warning() {
    let (sandbox, whole) = (Sandbox::new(), sample("recording") + &note(1, "é"));
    for length in [whole.len() - 40, whole.find('é').unwrap() + 1] {
        sandbox.write("cut.jsonl", &whole.as_bytes()[..length]);
        let warnings = sandbox.run("report cut.jsonl --out out").exits_with(0).stderr;
        assert!(
            warnings.contains(&format!("cut.jsonl: line {}", whole.lines().count())) && warnings.contains("cut off"),
            "{warnings}"
        );
        assert!(column(&sandbox, "plays", "won") == ["1"] && sandbox.read("out/report.html").contains("cut off"));
    }
}

#[test]
fn users_text_stays_text() {
    let notes = ["<script>alert(1)</script>", "=1+1", "she said \"no\", twice\nand 'left'", "déjà vu"];
    let marks: String = notes.iter().zip(1..).map(|(text, id)| note(id, text)).collect();
    let sandbox = Sandbox::new();
    sandbox.write(
        "in.jsonl",
        sample("recording").replace("Cooperation", "<script>").replace("KK24R1", "@<i>").replace("Mine 1", "</h4><b>")
            + &marks,
    );
    sandbox.run("report in.jsonl --out out").exits_with(0);
    let page = sandbox.read("out/report.html");
    assert!(["<script", "<i>", "<b>"].iter().all(|tag| !page.contains(tag)));
    assert!(["&lt;script&gt;alert(1)", "=1+1", "&quot;no&quot;", "déjà vu"].iter().all(|text| page.contains(text)));
    assert_eq!(column(&sandbox, "events", "note")[..4], [notes[0], "'=1+1", notes[2], notes[3]]);
    assert_eq!(column(&sandbox, "plays", "participant"), ["'@<i>"]);
}

#[test]
fn bad_files_are_named_and_the_rest_are_reported() {
    let sandbox = Sandbox::new();
    sandbox.write("in/good.jsonl", sample("recording"));
    sandbox.write("in/newer.jsonl", sample("recording").replacen("\"version\":1", "\"version\":2", 1));
    sandbox.write("in/other.jsonl", "{\"name\": 1}\n");
    sandbox.write("in/seven.jsonl", sample("participant").replacen("\"values\":[", "\"values\":[7,", 1));
    sandbox.write("in/text.jsonl", sample("recording").replacen("\"version\":1", "\"version\":\"1\"", 1));
    let errors = sandbox.run("report in gone --out out").exits_with(2).stderr;
    for cause in ["newer.jsonl: format version 2", "other.jsonl: line 1", "seven.jsonl: [7", "gone: cannot read"] {
        assert!(errors.contains(cause), "{errors}");
    }
    assert!(errors.contains("string \"1\" is not the kind of value") && !errors.contains("u32"), "{errors}");
    assert_eq!(column(&sandbox, "plays", "won"), ["1"]);
    sandbox.write("empty/notes.txt", "");
    assert!(sandbox.run("report empty --out none").exits_with(2).stderr.contains("no recording"));
}

/// A recording of one participant's first level. `lines` follow the header.
fn recording(id: u32, who: &str, lines: &[Value]) -> String {
    let study = json!({ "study_name": "Ours", "study_id": "1", "series": "a", "participant": who, "level": 1 });
    let level = "(version: 1, name: \"Café\", level: Platformer(tiles: [\"M-F\", \"XXX\"]))";
    let heading = json!({ "type": "recording", "version": 1, "id": id.to_string(), "started": id, "players": 1, "study": study, "level": level });
    [heading].iter().chain(lines).map(|line| format!("{line}\n")).collect()
}

fn played(ticks: u32) -> Value {
    json!({ "type": "inputs", "attempt": 1, "tick": 0, "inputs": format!("R{ticks}") })
}

fn won(ticks: u32) -> Value {
    json!({ "type": "end", "attempt": 1, "tick": ticks, "outcome": "won", "places": [] })
}

#[test]
fn a_crash_is_no_loss() {
    let sandbox = Sandbox::new();
    let death = json!({ "type": "death", "attempt": 1, "tick": 20, "place": [1, 1] });
    sandbox.write("in/1.jsonl", recording(1, "A", &[played(30)]));
    sandbox.write("in/2.jsonl", recording(2, "B", &[played(30)]));
    sandbox.write("in/3.jsonl", recording(3, "B", &[played(50), won(50)]));
    sandbox.write("in/4.jsonl", recording(4, "C", &[played(30), death]));
    sandbox.run("report in --out out").exits_with(0);
    assert_eq!(column(&sandbox, "plays", "won_first_try"), ["", "1", "0"]);
    assert_eq!(column(&sandbox, "plays", "won"), ["", "1", ""]);
}

#[test]
fn events_a_minute_are_all_events_over_all_minutes_and_every_kind_has_a_row() {
    let sandbox = Sandbox::new();
    let laughs: String = (1..=3).map(|id| note(200 * id, "").replace("null", "\"laughter\"")).collect();
    sandbox.write("in/1.jsonl", recording(1, "A", &[played(600), won(600)]) + &laughs);
    sandbox.write("in/2.jsonl", recording(2, "B", &[played(6600), won(6600)]));
    sandbox.run("report in --out out").exits_with(0);
    let (measures, means) = (column(&sandbox, "summary", "measure"), column(&sandbox, "summary", "mean"));
    let of = |name: &str| -> Vec<&String> {
        measures.iter().zip(&means).filter(|row| row.0 == name).map(|row| row.1).collect()
    };
    assert_eq!([of("events_per_minute"), of("got_in_the_way")], [["1.5"; 2], ["0"; 2]]);
}

#[test]
fn sheets_are_marked_as_utf_8_and_one_that_cannot_be_written_stops_no_other() {
    let sandbox = Sandbox::new();
    // The recording is respelt as by a program that writes only decimals, and names in another case.
    let respelt = recording(1, "A", &[played(30), won(30)]).replace(":1,", ":1.0,").replace("\"won\"", "\"Won\"");
    sandbox.write("in.jsonl", respelt);
    sandbox.write("out/events.csv/in the way", "");
    let run = sandbox.run("report in.jsonl --out out").exits_with(2);
    assert!(run.stderr.contains("events.csv: cannot write") && run.stderr.lines().count() == 1, "{}", run.stderr);
    assert!(
        sandbox.read("out/summary.csv").starts_with("\u{feff}played_by,") && sandbox.path("out/report.html").exists()
    );
    assert_eq!([column(&sandbox, "plays", "won"), column(&sandbox, "plays", "level_name")], [["1"], ["Café"]]);
}

#[test]
fn a_bots_identical_plays_count_once() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "room.ron",
        "(version: 1, level: Coop(circle: (300, 720), rectangle: (900, 710), diamonds: [(600, 450)]))",
    );
    for seed in [1, 1, 1, 2] {
        sandbox.run(&format!("pair room.ron --circle novice --rectangle novice --seed {seed} --out in")).exits_with(0);
    }
    let line = sandbox.run("report in --json --out out").exits_with(0).lines().remove(0);
    assert!(line["recordings"] == 2 && line["copies"] == 2, "{line}");
    assert_eq!(column(&sandbox, "summary", "n")[0], "2");
}
