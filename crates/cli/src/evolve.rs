//! The command `levelsmith evolve`.

use std::path::{Path, PathBuf};

use levelsmith_catalog::Content;
use levelsmith_core::error::{Error, Result};
use levelsmith_core::metrics::rounded;
use levelsmith_metroidvania::generator::config as cave;
use levelsmith_platformer::coevolution::config::{Changes, Config, Preset};
use levelsmith_platformer::coevolution::parts::training_set;
use levelsmith_platformer::coevolution::player::Player;
use levelsmith_platformer::coevolution::run::{Opponent, Task};
use levelsmith_platformer::generator::Generator;
use levelsmith_platformer::solver::reference_bots::REFERENCE_BOTS;
use serde_json::json;

use super::batch::level_files;
use super::console::Console;
use super::evolution::{Evolution, Finished};
use super::options::{LevelChoice, RungChoice};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Subject {
    Player,
    Generator,
    Metroidvania,
}

/// Evolve a platformer player or generator, or a metroidvania, with charts
#[derive(clap::Args)]
#[command(after_help = "Example:\n  levelsmith evolve player --preset paper --levels pack/*.txt --out my-player")]
pub(super) struct Evolve {
    /// What to evolve
    #[arg(value_enum)]
    subject: Subject,
    /// Player: train on these level files or folders, cut into parts [default: a generator, or the rung of --ladder]
    #[arg(long, value_name = "FILE", num_args = 1.., conflicts_with = "ladder")]
    levels: Vec<PathBuf>,
    #[command(flatten)]
    rung: RungChoice,
    /// Generator: fit it to right, right-jump, novice, regular, expert, or a player file [default: right-jump]
    #[arg(long, value_name = "WHO")]
    against: Option<String>,
    #[command(flatten)]
    evolution: Evolution,
    #[command(flatten)]
    cave: cave::Changes,
}

impl Evolve {
    pub fn run(self, console: &mut Console) -> Result<()> {
        let names_platformer =
            self.evolution.changes != Changes::default() || !self.levels.is_empty() || self.rung.is_given();
        match self.subject {
            Subject::Metroidvania if names_platformer => {
                Err(Error::invalid("a platformer setting was given; --help lists those of a metroidvania"))
            }
            Subject::Metroidvania => super::evolve_cave::evolve(&self.evolution.runs, &self.cave, console),
            _ if self.cave != cave::Changes::default() => {
                Err(Error::invalid("a metroidvania setting was given; --help lists those of the platformer"))
            }
            _ => self.evolve_for_platformer(console),
        }
    }

    fn evolve_for_platformer(self, console: &mut Console) -> Result<()> {
        // Without an opponent that evolves too, an evolution is a few phases in a row, with a checkpoint after each.
        let is_among_places = self.rung.load()?.is_some_and(|rung| matches!(rung.generator, Generator::Places(_)));
        let config = self.evolution.config(false, |preset| match (self.subject, preset) {
            (Subject::Player, Preset::Paper) => Changes { rounds: Some(1), ..Changes::default() },
            (Subject::Player, _) => {
                Changes { rounds: Some(6), lookahead: is_among_places.then_some(true), ..Changes::default() }
            }
            _ => Changes {
                rounds: Some(5),
                generator_generations: Some(10),
                target_win_rate: Some(0.5),
                head_start: Some(0.0),
                ..Changes::default()
            },
        })?;
        let is_task_given = !self.levels.is_empty() || self.rung.is_given() || self.against.is_some();
        self.evolution.run_and_write((&self.task(&config, console)?, is_task_given), &config, console, |Finished { run, folder, seconds, .. }, console| {
            let mut history = &run.generator_history;
            if self.subject == Subject::Player {
                console.write_file(&folder.join("player.ron"), &run.champion().to_ron())?;
                history = &run.player_history;
            }
            let [fitness, _, objective, _] = history.last().map(|record| record.values).unwrap_or_default().map(|value| rounded(value.into()));
            let json = json!({ "evaluations": run.evaluations, "seconds": seconds, "best_fitness": fitness, "best_objective": objective, "seed": run.seed });
            console.result(json, format_args!("{}: fitness {fitness} after {} evaluations in {seconds:.1} s", folder.display(), run.evaluations));
            Ok(())
        })
    }

    fn task(&self, config: &Config, console: &mut Console) -> Result<Task> {
        let rung = self.rung.load()?;
        if self.subject == Subject::Generator {
            return Ok(Task::Generators(
                rung.map_or_else(|| self.opponent(), |rung| Ok(Opponent::Evolved(rung.champion)))?,
            ));
        }
        if self.levels.is_empty() {
            return Ok(Task::PlayersOnGenerator(
                rung.map_or(Generator::stock(config.generator), |rung| rung.generator),
            ));
        }
        let mut levels = Vec::new();
        for file in self.levels.iter().flat_map(|path| level_files(path)) {
            let file = &file?;
            for entry in LevelChoice::default().load(file, console)? {
                let Content::Platformer(course) = entry.level.content else {
                    return Err(Error::invalid("players train on platformer levels").in_file(file));
                };
                levels.push(course.tiles);
            }
        }
        Ok(Task::PlayersOnLevels(training_set(levels.iter())))
    }

    fn opponent(&self) -> Result<Opponent> {
        let against = self.against.as_deref().unwrap_or("right-jump");
        Ok(match (against, REFERENCE_BOTS.iter().position(|skill| skill.name == against)) {
            (_, Some(skill)) => Opponent::Reference(skill),
            ("right", _) => Opponent::Evolved(Player::GoingRight),
            ("right-jump", _) => Opponent::Evolved(Player::GoingRightAndJumping),
            (file, _) => Opponent::Evolved(Player::load(Path::new(file))?),
        })
    }
}
