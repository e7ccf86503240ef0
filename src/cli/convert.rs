//! `levelsmith convert`

use std::path::PathBuf;

use serde_json::json;

use super::options::Pick;
use super::report::Report;
use crate::base::error::Result;
use crate::platformer::text::Dialect;

/// Write a level in another format, and warn of what that cannot hold
#[derive(clap::Args)]
#[command(after_help = "Example:\n  levelsmith convert levels/platformer-1.ron --out level.txt")]
pub(super) struct Convert {
    /// The level file
    file: PathBuf,
    #[command(flatten)]
    pick: Pick,
    /// The file to write; its extension, .ron or .txt, gives the format
    #[arg(long, value_name = "PATH")]
    out: PathBuf,
    /// Which program a .txt level is for
    #[arg(long, value_enum, default_value_t)]
    dialect: Dialect,
}

impl Convert {
    pub fn run(self, report: &mut Report) -> Result<()> {
        let entry = self.pick.load_first(&self.file, report)?;
        let warnings = entry.level.save_as(&self.out, self.dialect)?;
        warnings.iter().for_each(|warning| report.warn(&self.out, warning));
        let json = json!({ "out": self.out.to_string_lossy(), "warnings": warnings });
        report.result(entry.json(json), format_args!("wrote {}", self.out.display()));
        Ok(())
    }
}
