//! From an order to a proven level: plan it, draft it several times, and prove the draft nearest the wanted difficulty.

mod chunks;
mod coins;
mod draft;
mod element;
mod enemies;
mod genes;
mod gifts;
mod high_routes;
mod multipass;
mod names;
mod plan;
mod set_pieces;
mod settings;
#[cfg(test)]
mod tests;

pub(crate) use element::LESSONS;
pub(crate) use settings::{DIALS, Method};

use self::chunks::Chunks;
use self::draft::Draft;
use self::multipass::Multipass;
use self::plan::Plan;
use self::settings::{Settings, Style};
use super::calibration::crowding_at;
use super::tilemap::Tilemap;
use super::{Course, metrics, solver};
use crate::base::job_control::JobControl;
use crate::base::mode_level::{Generated, Order};
use crate::base::seed::{Rng, stream};

pub(crate) const REVISION: u8 = 1;

const DRAFTS_A_ROUND: u64 = 6;
const MAX_ROUNDS: u64 = 20;

pub(crate) fn generate(order: &Order, job: &JobControl) -> Option<Generated<Course>> {
    generate_in_passes(order, false, job).map(|(made, _)| made)
}

/// In the order in which they run, in the designed style.
#[cfg(feature = "game")]
pub(crate) fn pass_names(is_multipass: bool) -> Vec<&'static str> {
    let shaping: &[&str] =
        if is_multipass { &["Ground", "Pipes", "Cannons", "Stairs", "Platforms"] } else { &["Chunks"] };
    [shaping, &["Set pieces", "Power-ups", "High routes", "Coins", "Secrets", "Enemies"]].concat()
}

/// The level that the order gives, as it was after that pass.
#[cfg(feature = "game")]
pub(crate) fn after_pass(order: &Order, pass: usize, job: &JobControl) -> Option<Course> {
    let (made, passes) = generate_in_passes(order, true, job)?;
    Some(Course { tiles: passes.into_iter().nth(pass)?, ..made.level })
}

fn generate_in_passes(
    order: &Order,
    keeps_passes: bool,
    job: &JobControl,
) -> Option<(Generated<Course>, Vec<Tilemap>)> {
    let settings = Settings::new(order);
    let generator = Generator::tuned_to(settings.method, crowding_at(settings.difficulty));
    for round in (0..MAX_ROUNDS).take_while(|_| !job.should_stop()) {
        job.report(1.0 - 1.0 / (round + 2) as f32);
        let mut drafts: Vec<(f64, Plan, Draft)> = (0..DRAFTS_A_ROUND)
            .map(|index| {
                let mut rng = stream(order.seed, 1 + round * DRAFTS_A_ROUND + index);
                let plan = Plan::new(&settings, &mut rng);
                let mut draft = Draft::new(plan.cols);
                draft.passes = keeps_passes.then(Vec::new);
                generator.fill(&mut draft, &plan, &mut rng);
                (settings.distance_from_wanted(metrics::crowding(&draft.tiles)), plan, draft)
            })
            .filter(|(_, _, draft)| settings.lesson.is_none_or(|element| element.appears_in(&draft.tiles)))
            .collect();
        drafts.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (_, plan, draft) in drafts {
            if let Some(solution) = solver::prove(&draft.tiles, plan.needs_running(), job) {
                let name = names::name(settings.theme, plan.motif, order.seed, &mut stream(order.seed, u64::MAX));
                let level = Course { theme: settings.theme, tiles: draft.tiles };
                return Some((Generated { name, level, solution }, draft.passes.unwrap_or_default()));
            }
        }
    }
    None
}

/// Either of the paper's generators. Each is nothing but a vector of probabilities.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(try_from = "genes::Genes", into = "genes::Genes")]
pub(crate) enum Generator {
    Multipass(Multipass),
    Chunks(Box<Chunks>),
}

impl Generator {
    pub fn tuned_to(method: Method, difficulty: f32) -> Self {
        match method {
            Method::Multipass => Self::Multipass(Multipass::tuned_to(difficulty)),
            Method::Chunks => Self::Chunks(Box::new(Chunks::tuned_to(difficulty))),
        }
    }

    fn draft(&self, plan: &Plan, rng: &mut Rng) -> Draft {
        let mut draft = Draft::new(plan.cols);
        self.fill(&mut draft, plan, rng);
        draft
    }

    fn fill(&self, draft: &mut Draft, plan: &Plan, rng: &mut Rng) {
        let enemy_odds = match self {
            Self::Multipass(multipass) => multipass.shape(draft, plan, rng),
            Self::Chunks(chunks) => chunks.shape(draft, plan, rng),
        };
        draft.end_pass();
        if plan.style == Style::Designed {
            for pass in
                [set_pieces::build, gifts::place_power_ups, high_routes::build, coins::scatter, gifts::hide_secrets]
            {
                pass(draft, plan, rng);
                draft.end_pass();
            }
        }
        enemies::populate(draft, enemy_odds, plan, rng);
        draft.place_markers(plan);
        draft.end_pass();
    }
}
