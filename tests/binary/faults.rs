//! Writing files on Unix: a full disk, and the permissions of files.

use std::fs;
use std::os::unix::fs::PermissionsExt;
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

#[test]
fn a_file_that_is_replaced_keeps_its_mode() {
    let sandbox = Sandbox::new();
    sandbox.write("walk.ron", "(version: 1, level: Platformer(tiles: [\"M-F\", \"XXX\"]))");
    for mode in [0o600, 0o664] {
        fs::set_permissions(sandbox.path("walk.ron"), fs::Permissions::from_mode(mode)).unwrap();
        sandbox.run("solve walk.ron --out .").exits_with(0);
        assert_eq!(fs::metadata(sandbox.path("walk.ron")).unwrap().permissions().mode() & 0o777, mode);
    }
    sandbox.run("verify walk.ron").exits_with(0);
}
