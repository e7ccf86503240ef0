//! Tests of writing, reading, merging and replaying recordings.

use std::path::Path;
use std::sync::Arc;

use levelsmith_catalog::{Mode, shipped};
use levelsmith_core::replay::{Buttons, Replay};
use levelsmith_core::seed::{RandomDraws, stream};
use levelsmith_core::simulation::Status;

use super::corpus::Corpus;
use super::event::{Kind, Mark, MarkSource, Moment};
use super::log::{self, Heading, Line, Play};
use super::recording::Recording;
use super::writer::{RecordingWriter, ShownState};

fn recorded(mode: Mode, folder: &Path, seed: u64) -> Recording {
    let level = Arc::new(shipped::levels(mode).swap_remove(4));
    super::bot::record(&level, Play { players: 2, ..Play::default() }, folder, &mut stream(seed, 0)).unwrap();
    let mut corpus = Corpus::read(&[folder.to_owned()]);
    assert!(corpus.errors.is_empty() && corpus.warnings.is_empty() && corpus.recordings.len() == 1);
    assert_eq!(corpus.recordings[0].level.content, level.content);
    corpus.recordings.remove(0)
}

#[test]
fn a_recording_of_any_mode_replays_exactly_and_an_altered_one_does_not() {
    let mut deaths = 0;
    for (&mode, seed) in Mode::ALL.iter().flat_map(|mode| (0..3).map(move |seed| (mode, seed))) {
        let mut recording = recorded(mode, tempfile::tempdir().unwrap().path(), seed);
        assert!(recording.replays_exactly() && recording.attempts.last().unwrap().is_won(), "{mode:?}");
        deaths += recording.deaths.len();
        let attempt = recording.attempts.last_mut().unwrap();
        attempt.inputs.played = format!("-{}", attempt.ticks).parse().unwrap();
        assert!(!recording.replays_exactly());
    }
    assert!(deaths > 0);
}

#[test]
fn a_rewind_keeps_the_inputs_before_its_tick_and_replays_exactly() {
    for &mode in Mode::ALL {
        let (folder, level) = (tempfile::tempdir().unwrap(), Arc::new(shipped::levels(mode).swap_remove(4)));
        let solution = level.solution.as_ref().unwrap().buttons_by_tick();
        let mut writer = RecordingWriter::new(folder.path(), level, None, Play::default());
        let (mut rng, mut held, mut expected) = (stream(1, 0), Vec::new(), Vec::new());
        for _ in 0..8 {
            // Each attempt plays some stretch of the solution, so that the attempts differ.
            let stretch = solution.iter().cycle().skip(rng.between(0, 200) as usize).take(400);
            for &buttons in stretch {
                if writer.is_playing() {
                    writer.step(buttons, None).unwrap();
                    held.push(buttons);
                }
            }
            expected.push(held.clone());
            held.truncate((held.len() - 1).saturating_sub(rng.between(0, 500) as usize));
            writer.rewind(held.len()).unwrap();
        }
        let recording = Corpus::read(&[folder.path().to_owned()]).recordings.remove(0);
        // A job sends a recording to the window in serialised form.
        let sent: Recording = serde_json::from_str(&serde_json::to_string(&recording).unwrap()).unwrap();
        for copy in [recording, sent] {
            let inputs: Vec<_> = copy.attempts[..8].iter().map(|attempt| attempt.inputs.buttons_by_tick()).collect();
            assert!(inputs == expected && copy.replays_exactly(), "{mode:?}");
        }
    }
}

#[test]
fn thousands_of_rewinds_take_no_more_room_than_their_lines() {
    let held = |tick: u32| Buttons::default().with('L', tick.is_multiple_of(2));
    let inputs: Replay = (0..2000).map(held).collect();
    let mut lines = vec![Line::Inputs { attempt: 1, tick: 0, inputs: inputs.clone() }];
    lines.extend((2..=10_000).map(|attempt| Line::Rewind { attempt, tick: 2000 }));
    let (level, mut warnings) = (Arc::new(shipped::levels(Mode::Platformer).swap_remove(0)), Vec::new());
    let recording = Recording::new(Path::new(""), Heading::new(None, Play::default()), level, &lines, &mut warnings);
    assert!(warnings.is_empty() && recording.ticks_before(u32::MAX) == 2000);
    assert!(recording.attempts[9999].inputs.buttons_by_tick() == inputs.buttons_by_tick());
    let stored_ticks: u32 = recording.attempts.iter().map(|attempt| attempt.inputs.played.ticks()).sum();
    assert_eq!(stored_ticks, 2000);
    assert!(serde_json::to_vec(&recording).unwrap().len() < 5 * serde_json::to_vec(&lines).unwrap().len());
}

fn mark(id: &str, kind: Kind, source: MarkSource, tick: u32) -> Line {
    let moment = Moment { attempt: 1, tick, place: [1.0; 2] };
    Line::Mark(Mark {
        id: id.to_owned(),
        kind: Some(kind),
        source,
        moment,
        clock_ms: None,
        during: None,
        players: Vec::new(),
        note: String::new(),
    })
}

#[test]
fn one_cause_counts_once_and_copies_that_were_marked_apart_merge() {
    use MarkSource::{Detected, Observed};
    let folder = tempfile::tempdir().unwrap();
    let here = recorded(Mode::Platformer, folder.path(), 0).path;
    for line in [
        mark("a", Kind::Helping, Detected, 100),
        mark("b", Kind::Helping, Observed, 300),
        mark("c", Kind::Waited, Observed, 310),
    ] {
        log::append(&here, &line).unwrap();
    }
    let there = folder.path().join("copy.JSONL");
    std::fs::copy(&here, &there).unwrap();
    log::append(&here, &Line::Undo { id: "c".to_owned() }).unwrap();
    for line in [
        mark("d", Kind::Laughter, Observed, 500),
        mark("e", Kind::Laughter, Observed, 530),
        mark("f", Kind::Laughter, Observed, 700),
    ] {
        log::append(&there, &line).unwrap();
    }
    let corpus = Corpus::read(&[folder.path().to_owned(), here]);
    let counted: Vec<_> =
        corpus.recordings[0].counted_marks().into_iter().map(|(mark, counts)| (mark.id.as_str(), counts)).collect();
    assert_eq!(counted, [("a", true), ("b", false), ("d", true), ("e", false), ("f", true)]);
    assert_eq!((corpus.recordings.len(), corpus.copies), (1, 2));
}

#[test]
fn a_recording_cut_off_anywhere_keeps_all_before_the_cut_and_can_still_be_marked() {
    let folder = tempfile::tempdir().unwrap();
    let path = recorded(Mode::Rope, folder.path(), 1).path;
    let bytes = std::fs::read(&path).unwrap();
    let heading = bytes.iter().position(|&byte| byte == b'\n').unwrap();
    for length in (heading..bytes.len()).step_by(7) {
        std::fs::write(&path, &bytes[..length]).unwrap();
        log::append(&path, &mark("late", Kind::Laughter, MarkSource::Observed, 0)).unwrap();
        let corpus = Corpus::read(std::slice::from_ref(&path));
        let is_between_lines = bytes[length - 1..=length].contains(&b'\n');
        assert_eq!(corpus.warnings.len(), usize::from(!is_between_lines));
        assert!(corpus.recordings[0].replays_exactly() && corpus.recordings[0].marks.len() == 1);
    }
}

#[test]
fn a_window_that_parts_from_the_simulation_is_given_away_by_the_replay() {
    let (folder, level) = (tempfile::tempdir().unwrap(), Arc::new(shipped::levels(Mode::Rope).swap_remove(0)));
    let mut writer = RecordingWriter::new(folder.path(), Arc::clone(&level), None, Play::default());
    // This faulty window shows a sweet that never moves.
    let shown = ShownState { status: Status::Playing, places: vec![level.puzzle().unwrap().sweet] };
    for buttons in level.solution.as_ref().unwrap().buttons_by_tick() {
        writer.step(buttons, Some(shown.clone())).unwrap();
    }
    writer.leave().unwrap();
    let recording = Corpus::read(&[folder.path().to_owned()]).recordings.remove(0);
    assert!(!recording.attempts[0].is_won() && !recording.replays_exactly());
}
