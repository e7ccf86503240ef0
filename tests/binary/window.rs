//! The game in its real window, on a virtual display, with real key events.

use std::collections::HashSet;
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Output, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use resvg::tiny_skia::Pixmap;

use crate::sandbox::Sandbox;

/// The time after which the game counts as hung.
const PATIENCE: Duration = Duration::from_secs(180);

struct KilledOnDrop(Child);

impl Drop for KilledOnDrop {
    fn drop(&mut self) {
        self.0.kill().and_then(|()| self.0.wait()).ok();
    }
}

fn eventually(what: &str, mut is_so: impl FnMut() -> bool) {
    let began = Instant::now();
    while !is_so() {
        assert!(began.elapsed() < PATIENCE, "still waiting for {what}");
        sleep(Duration::from_millis(300));
    }
}

struct Display {
    name: String,
    _server: KilledOnDrop,
}

impl Display {
    fn new(size: &str) -> Self {
        let arguments = format!("-displayfd 1 -noreset -screen 0 {size}x24");
        let server = Command::new("Xvfb").args(arguments.split(' ')).stdout(Stdio::piped()).spawn();
        let mut server = KilledOnDrop(server.expect("this test needs Xvfb, which scripts/test installs"));
        let number = BufReader::new(server.0.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        Self { name: format!(":{number}"), _server: server }
    }

    fn run(&self, line: &str) -> Output {
        let mut words = line.split(' ');
        Command::new(words.next().unwrap()).args(words).env("DISPLAY", &self.name).output().unwrap()
    }
}

#[test]
fn the_first_window_fits_a_full_hd_screen_at_150_percent() {
    let (display, sandbox) = (Display::new("1920x1080"), Sandbox::new());
    let mut game = sandbox.command();
    let _game = KilledOnDrop(game.env("DISPLAY", &display.name).env("WINIT_X11_SCALE_FACTOR", "1.5").spawn().unwrap());
    eventually("a window with room for its title bar", || {
        let geometry = display.run("xdotool search --onlyvisible --name Levelsmith getwindowgeometry").stdout;
        String::from_utf8_lossy(&geometry).contains("1632x918")
    });
}

#[test]
fn the_window_draws_a_level_and_takes_keys_to_a_win() {
    let (display, sandbox) = (Display::new("1280x720"), Sandbox::new());
    let on_display = |line: &str| display.run(line);
    sandbox.write("walk.txt", format!("-M--ooo-----F{}\n{}", "-".repeat(20), "X".repeat(33)));
    let _game =
        KilledOnDrop(sandbox.command().args(["play", "walk.txt"]).env("DISPLAY", &display.name).spawn().unwrap());
    eventually("the window", || {
        on_display("xdotool search --onlyvisible --name Levelsmith windowfocus").status.success()
    });
    eventually("a meadow", || {
        let screenshot = Pixmap::decode_png(&on_display("import -window root png24:-").stdout).unwrap();
        let (sky, soil) = (screenshot.pixel(640, 200).unwrap(), screenshot.pixel(30, 708).unwrap());
        let colours: HashSet<_> = screenshot.data().chunks(4).collect();
        colours.len() > 2000 && sky.blue() > 200 && soil.red() > soil.blue()
    });
    on_display("xdotool keydown Right");
    eventually("the win to be saved", || sandbox.path("home/progress.ron").exists());
    assert!(sandbox.read("home/progress.ron").contains("collected: 3"));
}

#[test]
fn a_display_that_is_not_there_gives_a_message() {
    let output = Sandbox::new().command().env("DISPLAY", "no display").env_remove("RUST_BACKTRACE").output().unwrap();
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.code() == Some(2) && stderr.contains("generate, verify") && !stderr.contains("panicked"),
        "{stderr}"
    );
}
