//! The command line, with one file for each command.

mod analyze;
mod batch;
mod bench;
mod coevolve;
mod console;
mod convert;
mod evolution;
mod evolve;
mod evolve_cave;
mod generate;
mod inspect;
mod ladder;
mod material;
mod memory_gate;
mod options;
mod output;
mod pair;
mod play;
mod render;
mod report;
mod runs;
mod share;
mod solve;
mod verify;

use std::num::NonZeroU16;
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use levelsmith_bench::Benchmark;
use levelsmith_catalog::Source;
use levelsmith_core::error::{Error, Result};
use levelsmith_core::inputs;

use self::console::Console;

/// A game whose levels are generated while you play, each proven winnable. Without a command it opens the game.
#[derive(Parser)]
#[command(name = "levelsmith", version)]
#[command(after_help = "Example:\n  levelsmith generate platformer --count 10 --difficulty 0.6 --out levels")]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// Print JSON Lines on stdout, and nothing else there
    #[arg(long, global = true)]
    json: bool,
    /// Worker threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = options::threads)]
    threads: Option<NonZeroU16>,
}

#[derive(Subcommand)]
enum Command {
    Play(play::Play),
    Generate(generate::Generate),
    Verify(verify::Verify),
    Solve(solve::Solve),
    Pair(pair::Pair),
    Inspect(inspect::Inspect),
    Convert(convert::Convert),
    Render(render::Render),
    Share(share::Share),
    Evolve(evolve::Evolve),
    Coevolve(coevolve::Coevolve),
    Ladder(ladder::Ladder),
    Analyze(analyze::Analyze),
    Report(report::Report),
    Bench(bench::Bench),
}

/// What a build with the game in it adds to the command line.
pub struct Window {
    pub open: OpenWindow,
    pub benchmarks: &'static [(&'static str, Benchmark)],
}

/// A function that runs the game until the player quits. Its arguments are the level to open at once, with whether to
/// watch that level's solution, and the number of worker threads.
pub type OpenWindow = fn(Option<(Source, bool)>, Option<usize>) -> std::result::Result<(), String>;

/// Runs the command that the program's arguments name.
pub fn run_command_line(window: Option<&Window>) -> ExitCode {
    let command = Arguments::command().mut_subcommand("bench", |bench| bench::with_names(bench, window));
    let arguments = Arguments::from_arg_matches(&command.get_matches()).unwrap_or_else(|error| error.exit());
    let mut console = Console::new(arguments.json);
    if let Err(error) = run(arguments, &mut console, window) {
        console.error(&error);
    }
    console.exit_code()
}

fn run(arguments: Arguments, console: &mut Console, window: Option<&Window>) -> Result<()> {
    let threads = arguments.threads.map(|threads| usize::from(threads.get()));
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0));
    pool.build_global().map_err(|cause| Error::invalid(format!("--threads: {cause}")))?;
    if !matches!(arguments.command, None | Some(Command::Play(_) | Command::Bench(_))) {
        inputs::guard();
    }
    match arguments.command {
        None => play::open_window(window, None, threads),
        Some(Command::Play(command)) => command.run(console, window, threads),
        Some(Command::Generate(command)) => command.run(console),
        Some(Command::Verify(command)) => command.run(console),
        Some(Command::Solve(command)) => command.run(console),
        Some(Command::Pair(command)) => command.run(console),
        Some(Command::Inspect(command)) => command.run(console),
        Some(Command::Convert(command)) => command.run(console),
        Some(Command::Render(command)) => command.run(console),
        Some(Command::Share(command)) => command.run(console),
        Some(Command::Evolve(command)) => command.run(console),
        Some(Command::Coevolve(command)) => command.run(console),
        Some(Command::Ladder(command)) => command.run(console),
        Some(Command::Analyze(command)) => command.run(console),
        Some(Command::Report(command)) => command.run(console),
        Some(Command::Bench(command)) => command.run(console, window),
    }
}
