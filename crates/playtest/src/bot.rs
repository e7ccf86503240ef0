//! A bot that makes recordings to try reports on. It plays a level's solution, with sloppy timing in its first
//! attempts.

use std::path::Path;
use std::sync::Arc;

use levelsmith_catalog::Level;
use levelsmith_core::error::Result;
use levelsmith_core::seed::{RandomDraws, Rng};

use super::log::Play;
use super::writer::RecordingWriter;

const NAME: &str = "sloppy solution";
const MAX_SLOPPY_ATTEMPTS: i32 = 2;
/// The chance that a sloppy attempt holds any one tick's buttons for two ticks.
const SLIP_CHANCE: f32 = 0.03;

/// Plays a level, and writes the recording into `folder`. The last attempt plays the solution exactly.
pub fn record(level: &Arc<Level>, play: Play, folder: &Path, rng: &mut Rng) -> Result<()> {
    let solution = level.solution.as_ref().map(|solution| solution.buttons_by_tick()).unwrap_or_default();
    let mut writer = RecordingWriter::new(folder, Arc::clone(level), Some(NAME.to_owned()), play);
    for attempts_left in (0..=rng.between(0, MAX_SLOPPY_ATTEMPTS)).rev() {
        let slips = |_: &_| if attempts_left > 0 && rng.chance(SLIP_CHANCE) { 2 } else { 1 };
        let repeats: Vec<usize> = solution.iter().map(slips).collect();
        for buttons in
            solution.iter().zip(repeats).flat_map(|(&buttons, repeats)| std::iter::repeat_n(buttons, repeats))
        {
            writer.step(buttons, None)?;
            if !writer.is_playing() {
                break;
            }
        }
        writer.restart()?;
    }
    writer.leave()
}
