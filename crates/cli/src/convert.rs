//! The command `levelsmith convert`.

use std::path::PathBuf;

use levelsmith_catalog::{in_place, sidecar, to_text};
use levelsmith_core::error::Result;
use levelsmith_core::inputs;
use levelsmith_platformer::text::Dialect;
use serde_json::json;

use super::console::Console;
use super::options::LevelChoice;

/// Write a level or a world in another format, and warn of what that cannot hold
#[derive(clap::Args)]
#[command(after_help = "Example:\n  levelsmith convert levels/platformer-1.ron --out level.txt")]
pub(super) struct Convert {
    /// The level file, or a share code
    file: PathBuf,
    #[command(flatten)]
    pick: LevelChoice,
    /// The file to write; its extension, .ron, .txt or .xml, gives the format
    #[arg(long, value_name = "PATH")]
    out: PathBuf,
    /// Which program a .txt level is for
    #[arg(long, value_enum, default_value_t)]
    dialect: Dialect,
}

impl Convert {
    pub fn run(self, console: &mut Console) -> Result<()> {
        let entries = self.pick.load(&self.file, console)?;
        let (entry, levels): (_, Vec<_>) = (&entries[0], entries.iter().map(|entry| entry.level.clone()).collect());
        let (name, out) = (entry.world_name.as_deref(), self.out.as_path());
        let (text, mut warnings) = to_text(name, &levels, out, self.dialect)?;
        if inputs::holds(out) && in_place::holds_all_of(&inputs::resolved(out), &text) {
            inputs::allow_replacing(out);
            inputs::allow_replacing(&out.with_extension("dials"));
        }
        console.write_file(out, &text)?;
        if let Some((path, text)) = sidecar::file_for(out, &levels) {
            console.write_file(&path, &text)?;
        }
        if entries.len() > 1 && entries.iter().zip(1..).any(|(entry, place)| entry.number != place) {
            warnings.push("the levels are numbered anew, from 1 and without gaps".to_owned());
        }
        warnings.iter().for_each(|warning| console.warn(&self.out, warning));
        let json = json!({ "out": self.out.to_string_lossy(), "levels": levels.len(), "warnings": warnings });
        console.result(entry.json(json), format_args!("wrote {}", self.out.display()));
        Ok(())
    }
}
