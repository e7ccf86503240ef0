//! The command line, one file a command.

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
mod options;
mod output;
mod pair;
mod play;
mod render;
mod report;
mod runs;
mod share;
mod solve;
mod supply;
mod verify;

use std::num::NonZeroU16;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use self::console::Console;
use crate::base::error::{Error, Result};
use crate::base::inputs;

/// A game whose levels are generated while you play, each proven winnable. Without a command it opens the game.
#[derive(Parser)]
#[command(version, after_help = "Example:\n  levelsmith generate platformer --count 10 --difficulty 0.6 --out levels")]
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

/// The whole of the `levelsmith` binary.
pub fn run_command_line() -> ExitCode {
    let arguments = Arguments::parse();
    let mut console = Console::new(arguments.json);
    if let Err(error) = run(arguments, &mut console) {
        console.error(&error);
    }
    console.exit_code()
}

fn run(arguments: Arguments, console: &mut Console) -> Result<()> {
    let threads = arguments.threads.map(|threads| usize::from(threads.get()));
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0));
    pool.build_global().map_err(|cause| Error::invalid(format!("--threads: {cause}")))?;
    if !matches!(arguments.command, None | Some(Command::Play(_) | Command::Bench(_))) {
        inputs::guard();
    }
    match arguments.command {
        None => play::open_window(None, threads),
        Some(Command::Play(command)) => command.run(console, threads),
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
        Some(Command::Bench(command)) => command.run(console),
    }
}
