//! The command `levelsmith pair`.

use std::path::PathBuf;
use std::sync::Arc;

use levelsmith_catalog::Level;
use levelsmith_coop::World;
use levelsmith_coop::partner::pair::{Player, play};
use levelsmith_core::error::{Error, Result};
use levelsmith_core::replay::Replay;
use levelsmith_core::simulation::{Simulation, Status};
use levelsmith_playtest::log::Play;
use levelsmith_playtest::writer::RecordingWriter;
use serde_json::json;

use super::batch::{Batch, Workload};
use super::console::Console;
use super::options::{LevelChoice, LoadedLevel};

/// Have two bots make one live attempt at each co-op level
#[derive(clap::Args)]
#[command(after_help = "Example:\n  levelsmith pair rooms/*.ron --circle partner --rectangle regular --out recordings")]
pub(super) struct Pair {
    /// Level files, folders of them, share codes or links
    #[arg(required = true, value_name = "PATH")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    pick: LevelChoice,
    /// Who plays the circle
    #[arg(long, value_enum, value_name = "P")]
    circle: Player,
    /// Who plays the rectangle
    #[arg(long, value_enum, value_name = "P")]
    rectangle: Player,
    /// The seed of the bots' plans and slips
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Write a recording of each attempt to this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

impl Pair {
    pub fn run(self, console: &mut Console) -> Result<()> {
        let attempt = |entry: &LoadedLevel, _: &_| {
            let room = entry.level.room().ok_or_else(|| Error::invalid("pair is for co-op levels"))?;
            let inputs = play(room, [self.circle, self.rectangle], self.seed);
            Ok((inputs.play(World::new(room), |_| {}), inputs))
        };
        Batch::new(&self.files, &self.pick, Some("won"), Workload::Analysis).run(
            console,
            attempt,
            |console, entry, (end, inputs)| {
                self.record(&entry.level, &inputs).unwrap_or_else(|error| console.error(&error));
                let (won, ticks) = (end.status() == Status::Won, end.ticks());
                let (taken, total) = (end.diamonds_taken(), end.layout.room.diamonds.len());
                if !won {
                    console.not_won();
                }
                let json =
                    entry.json(json!({ "won": won, "ticks": ticks, "diamonds": taken, "diamonds_total": total }));
                let outcome = if won { "won in" } else { "NOT WON after" };
                console.result(json, format_args!("{entry}: {outcome} {ticks} ticks, {taken} of {total} diamonds"));
            },
        );
        Ok(())
    }

    fn record(&self, level: &Level, inputs: &Replay) -> Result<()> {
        let Some(folder) = &self.out else { return Ok(()) };
        let names = format!("{:?} circle and {:?} rectangle", self.circle, self.rectangle).to_lowercase();
        let mut writer =
            RecordingWriter::new(folder, Arc::new(level.clone()), Some(names), Play { players: 2, ..Play::default() });
        inputs.buttons_by_tick().into_iter().try_for_each(|buttons| writer.step(buttons, None))?;
        writer.leave()
    }
}
