//! `levelsmith pair`

use std::path::PathBuf;
use std::sync::Arc;

use serde_json::json;

use super::console::Console;
use super::options::Pick;
use crate::base::error::{Error, Result};
use crate::base::replay::Replay;
use crate::base::simulation::{Simulation, Status};
use crate::catalog::Level;
use crate::coop::World;
use crate::coop::partner::pair::{Player, play};
use crate::playtest::log::Play;
use crate::playtest::writer::RecordingWriter;

/// Have two bots make one live attempt at each co-op level
#[derive(clap::Args)]
#[command(after_help = "Example:\n  levelsmith pair rooms/*.ron --circle partner --rectangle regular --out recordings")]
pub(super) struct Pair {
    /// Level files or share codes
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    pick: Pick,
    /// Who plays the circle
    #[arg(long, value_enum, value_name = "P")]
    circle: Player,
    /// Who plays the rectangle
    #[arg(long, value_enum, value_name = "P")]
    rectangle: Player,
    /// Decides their plans and their slips
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Write a recording of each attempt to this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

impl Pair {
    pub fn run(self, console: &mut Console) -> Result<()> {
        let entries = self.pick.load_all(&self.files, console);
        let attempt = |index: usize| {
            let room = entries[index].level.room()?;
            let inputs = play(room, [self.circle, self.rectangle], self.seed);
            Some((inputs.play(World::new(room), |_| {}), inputs))
        };
        console.in_parallel(entries.len(), attempt, |console, index, played| {
            let entry = &entries[index];
            let Some((end, inputs)) = played else {
                return console.error(&Error::invalid("pair is for co-op levels").in_file(&entry.file));
            };
            self.record(&entry.level, &inputs).unwrap_or_else(|error| console.error(&error));
            let (won, ticks) = (end.status() == Status::Won, end.ticks());
            let (taken, total) = (end.diamonds_taken(), end.layout.room.diamonds.len());
            if !won {
                console.not_won();
            }
            let json = entry.json(json!({ "won": won, "ticks": ticks, "diamonds": taken, "diamonds_total": total }));
            let outcome = if won { "won in" } else { "NOT WON after" };
            console.result(json, format_args!("{entry}: {outcome} {ticks} ticks, {taken} of {total} diamonds"));
        });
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
