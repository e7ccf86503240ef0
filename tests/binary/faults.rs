//! A disk that takes no more.

use std::fs;
use std::process::Command;

use crate::sandbox::Sandbox;

#[test]
fn a_write_that_fails_half_way_is_named_and_leaves_the_old_file_whole() {
    let sandbox = Sandbox::new();
    sandbox.write("made/platformer-1.ron", "the old level");
    // The shell's limit on file sizes stands in for a full disk.
    let script = "trap '' XFSZ; ulimit -f 1; exec \"$0\" generate platformer --out made";
    let mut shell = Command::new("sh");
    let output =
        shell.args(["-c", script, env!("CARGO_BIN_EXE_levelsmith")]).current_dir(sandbox.path("")).output().unwrap();
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(2) && stderr.contains("platformer-1.ron: cannot write"), "{stderr}");
    assert_eq!(sandbox.read("made/platformer-1.ron"), "the old level");
    assert_eq!(fs::read_dir(sandbox.path("made")).unwrap().count(), 1);
}
