fn main() -> std::process::ExitCode {
    levelsmith::run_command_line()
}
