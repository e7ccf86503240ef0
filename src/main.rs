#[cfg(not(target_family = "wasm"))]
fn main() -> std::process::ExitCode {
    levelsmith::run_command_line()
}

/// The page and its workers each call what they need of the library.
#[cfg(target_family = "wasm")]
fn main() {
    use levelsmith as _;
}
