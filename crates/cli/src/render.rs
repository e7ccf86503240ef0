//! The command `levelsmith render`.

use std::path::PathBuf;
use std::time::Duration;

use levelsmith_art::sheet::CelCache;
use levelsmith_core::error::{Error, Result};
use levelsmith_core::files::{extension, write_atomically};
use serde_json::json;

use super::console::Console;
use super::options::{self, LevelChoice};

/// The longest side of a picture. Many viewers open nothing wider or taller.
const MAX_SIDE_PIXELS: f32 = 32_000.0;
/// The most pixels in a picture. A picture takes 4 bytes per pixel, and as much again while it is encoded.
const MAX_PIXELS: f32 = 32e6;

/// Draw the whole level in the game's art; needs no display
#[derive(clap::Args)]
#[command(after_help = "Example:\n  levelsmith render levels/platformer-1.ron --out level.png --solution")]
pub(super) struct Render {
    /// The level file, or a share code
    file: PathBuf,
    #[command(flatten)]
    pick: LevelChoice,
    /// The picture to write
    #[arg(long, value_name = "X.png")]
    out: PathBuf,
    /// Draw the solution's path, searching for one if none is stored
    #[arg(long)]
    solution: bool,
    /// Seconds to search for a solution, with --solution
    #[arg(long, value_name = "S", default_value = "60", value_parser = options::seconds, allow_negative_numbers = true)]
    time_limit: Duration,
    /// Pixels along a tile; a very large level gets fewer
    #[arg(long, value_name = "PIXELS", default_value_t = 32, value_parser = clap::value_parser!(u32).range(2..=128))]
    scale: u32,
}

impl Render {
    pub fn run(self, console: &mut Console) -> Result<()> {
        if extension(&self.out) != "png" {
            return Err(Error::invalid("pictures are written as .png").in_file(&self.out));
        }
        let mut entry = self.pick.load_first(&self.file, console)?;
        if self.solution && entry.level.solution.is_none() {
            entry.level = entry.level.solve(self.time_limit).unwrap_or(entry.level);
        }
        if self.solution && !entry.level.verify().won {
            let cause = entry.level.hindrance().unwrap_or_else(|| "the solution is missing or fails".to_owned());
            console.warn(&entry.short_name(), format_args!("the picture shows no winning path: {cause}"));
            console.not_won();
        }
        let view = entry.level.whole_view();
        let [width, height] = view.size;
        let most_tile_pixels = (MAX_SIDE_PIXELS / width.max(height)).min((MAX_PIXELS / (width * height)).sqrt());
        let tile_pixels = self.scale.min(most_tile_pixels as u32);
        if tile_pixels < self.scale {
            console.warn(
                &self.out,
                format_args!("a picture of this level can have only {tile_pixels} pixels along a tile"),
            );
        }
        let picture = entry.level.paint(&view, self.solution, &mut CelCache::new(tile_pixels));
        write_atomically(&self.out, &picture.encode_png().map_err(|cause| Error::io("write", &self.out, cause))?)?;
        let json = json!({ "out": self.out.to_string_lossy(), "width": picture.width(), "height": picture.height() });
        console.result(entry.json(json), format_args!("wrote {}", self.out.display()));
        Ok(())
    }
}
