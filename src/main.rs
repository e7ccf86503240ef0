//! The `levelsmith` binary: the command line, and the game if its feature is on.

/// The system's allocator may keep freed memory for the thread that freed it, so that a batch would hold one search's
/// memory for each thread. This allocator hands freed memory to any thread.
#[cfg(not(target_family = "wasm"))]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

#[cfg(not(target_family = "wasm"))]
fn main() -> std::process::ExitCode {
    #[cfg(feature = "game")]
    let window = Some(levelsmith_cli::Window { open: levelsmith_game::run, benchmarks: levelsmith_game::BENCHMARKS });
    #[cfg(not(feature = "game"))]
    let window = None;
    levelsmith_cli::run_command_line(window.as_ref())
}

/// The page and its workers each call what they need of the game's exports.
#[cfg(target_family = "wasm")]
fn main() {
    use levelsmith_game as _;
}
