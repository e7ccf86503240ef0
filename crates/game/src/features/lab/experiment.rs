//! The experiment that the platformer Lab's controls describe, and the run that it starts.

use levelsmith_catalog::Mode;
use levelsmith_core::seed::fresh_seed;
use levelsmith_platformer::calibration::closest_skill;
use levelsmith_platformer::coevolution::config::{Config, Method, PlayerKind, Preset};
use levelsmith_platformer::coevolution::player::Player;
use levelsmith_platformer::coevolution::run::{Opponent, Run, Task};
use levelsmith_platformer::generator::Generator;
use levelsmith_platformer::solver::reference_bots::REFERENCE_BOTS;

use crate::levels::Progress;

pub(super) const SUBJECTS: [&str; 4] = ["Ladder", "Player", "Generator", "Fit to me"];
pub(super) const PRESETS: [(&str, Preset); 3] =
    [("Quick", Preset::Quick), ("Best", Preset::Best), ("Paper", Preset::Paper)];
pub(super) const PLAYERS: [(&str, PlayerKind); 2] = [("Weights", PlayerKind::Weights), ("NEAT", PlayerKind::Neat)];
pub(super) const GENERATORS: [(&str, Method); 2] = [("Multipass", Method::Multipass), ("Chunks", Method::Chunks)];
const FIT_TO_ME: usize = 3;

/// The choices for the next run. The first four fields are indices into `SUBJECTS`, `PRESETS`, `PLAYERS` and
/// `GENERATORS`.
pub(super) struct Experiment {
    pub subject: usize,
    pub preset: usize,
    pub player: usize,
    pub generator: usize,
    pub win_percent: i32,
}

impl Default for Experiment {
    fn default() -> Self {
        Self { subject: 0, preset: 0, player: 0, generator: 0, win_percent: 50 }
    }
}

impl Experiment {
    /// Creates the run that these choices describe, with a new random seed.
    pub fn begin(&self, progress: &Progress) -> Run {
        let method = GENERATORS[self.generator].1;
        let preset = if self.subject == 0 { Config::for_ladder } else { Config::preset };
        let preset = preset(PRESETS[self.preset].1, PLAYERS[self.player].1, method);
        let target_win_rate = self.win_percent as f32 / 100.0;
        let head_start = if self.subject == 0 { preset.head_start.min(0.97 - target_win_rate) } else { 0.0 };
        let config = Config { target_win_rate, head_start, ..preset };
        let (task, config) = match self.subject {
            0 => (Task::Coevolve, config),
            1 => (Task::PlayersOnGenerator(Generator::stock(method)), config),
            FIT_TO_ME => {
                (Task::Generators(Opponent::Reference(closest_reference_bot(progress))), config.for_reference_player())
            }
            _ => (Task::Generators(Opponent::Evolved(Player::GoingRightAndJumping)), config),
        };
        Run::new(task, config, fresh_seed())
    }

    pub fn describe(&self, progress: &Progress) -> String {
        match self.subject {
            0 => "Players and generators evolve against each other into a ladder.".to_owned(),
            1 => "A player learns on one generator's levels.".to_owned(),
            FIT_TO_ME => {
                let (tries, skill) = (
                    progress.tally(&Mode::Platformer.key()).tries,
                    REFERENCE_BOTS[closest_reference_bot(progress)].name,
                );
                format!(
                    "A generator is fitted to the {skill} reference player, the nearest to your {tries} first tries."
                )
            }
            _ => "A generator is fitted to a bot that only runs and jumps.".to_owned(),
        }
    }
}

fn closest_reference_bot(progress: &Progress) -> usize {
    let record = progress.tally(&Mode::Platformer.key());
    if record.tries == 0 {
        REFERENCE_BOTS.len() / 2
    } else {
        closest_skill(record.mean_difficulty(), 1.0 - record.win_rate())
    }
}
