//! `levelsmith share`

use std::path::PathBuf;

use serde_json::json;

use super::console::Console;
use super::options::Pick;
use crate::base::error::Result;

/// Print a link that holds the whole level and its solution
#[derive(clap::Args)]
#[command(after_help = "Example:\n  levelsmith share levels/rope-1.ron")]
pub(super) struct Share {
    /// Level files, share codes or links
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    pick: Pick,
}

impl Share {
    pub fn run(self, console: &mut Console) -> Result<()> {
        for entry in self.pick.load_all(&self.files, console) {
            if !entry.level.verify().won {
                console.aside(format_args!(
                    "warning: {entry}: it holds no solution that wins; `levelsmith solve --out` can store one"
                ));
            }
            match entry.level.link(None) {
                Ok(link) => console.result(entry.json(json!({ "link": link })), &link),
                Err(error) => console.error(&error.in_file(&entry.short_name())),
            }
        }
        Ok(())
    }
}
