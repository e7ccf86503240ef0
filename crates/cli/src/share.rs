//! The command `levelsmith share`.

use std::path::PathBuf;

use levelsmith_catalog::{Level, Recipe};
use levelsmith_core::error::Result;
use levelsmith_core::job_control::JobControl;
use serde_json::json;

use super::batch::{Batch, Workload};
use super::console::Console;
use super::options::{LevelChoice, LoadedLevel};

/// Print a link to each level: its share code if that gives it, or else the whole level with its solution
#[derive(clap::Args)]
#[command(after_help = "Example:\n  levelsmith share levels/rope-1.ron")]
pub(super) struct Share {
    /// Level files, folders of them, share codes or links
    #[arg(required = true, value_name = "PATH")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    pick: LevelChoice,
    /// Put the whole level in the link even if it has a share code, so that it opens without being generated
    #[arg(long)]
    whole: bool,
}

impl Share {
    pub fn run(self, console: &mut Console) -> Result<()> {
        let link = |LoadedLevel { level, .. }: &LoadedLevel, job: &JobControl| {
            let short_link = level.short_link().filter(|_| !self.whole && is_given_by_its_code(level, job));
            Ok((short_link.map_or_else(|| level.link(None), Ok)?, level.verify().won))
        };
        Batch::new(&self.files, &self.pick, None, Workload::Analysis).run(
            console,
            link,
            |console, entry, (link, is_proven)| {
                if !is_proven {
                    console.aside(format_args!(
                        "warning: {entry}: it holds no solution that wins; `levelsmith solve --out` can store one"
                    ));
                }
                console.result(entry.json(json!({ "link": link })), &link);
            },
        );
        Ok(())
    }
}

/// Whether the level's share code generates exactly this level. A level keeps its code when its name, its looks or its
/// solution are edited, but the code would not give those edits.
fn is_given_by_its_code(level: &Level, job: &JobControl) -> bool {
    level.code().and_then(|code| Recipe::from_code(code).ok()?.generate_in(job).ok()).is_some_and(|made| made == *level)
}
