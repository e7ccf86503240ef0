//! The platformer's generator. It plans and drafts a level several times, and proves the draft nearest the wanted
//! difficulty.

mod chunks;
mod coins;
mod draft;
mod element;
mod enemies;
mod gems;
mod genes;
mod high_routes;
mod ideas;
mod multipass;
mod names;
mod place_mix;
mod places;
mod plan;
mod power_ups;
mod revisions;
mod scene_plan;
mod scenes;
mod set_pieces;
mod settings;
mod shaft;
mod shortfall;
mod strip;
#[cfg(test)]
mod tests;

pub(crate) use element::LESSONS;
use levelsmith_core::drafts::Drafts;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::mode_level::{Generated, GenerationParams};
use levelsmith_core::seed::{Rng, stream};
use levelsmith_core::shortfall::meets_difficulty;
pub(crate) use revisions::NEWEST_REVISION;
pub(crate) use settings::DIALS;
pub use settings::Method;
pub(crate) use shortfall::shortfall;

use self::chunks::Chunks;
use self::draft::Draft;
use self::enemies::EnemyOdds;
use self::multipass::Multipass;
use self::place_mix::PlaceMix;
use self::places::{Place, tower};
use self::plan::Plan;
use self::settings::{Settings, Style};
use super::calibration::density_at;
use super::tilemap::Tilemap;
use super::{Course, metrics, solver};

const DRAFTS_PER_ROUND: u64 = 6;
const MAX_ROUNDS: u64 = 20;

/// Generates a proven level. Returns `None` if the job stops, or if no draft can be proven.
pub(crate) fn generate(params: &GenerationParams, drafts: &mut Drafts, job: &JobControl) -> Option<Generated<Course>> {
    generate_in_passes(params, false, drafts, job).map(|(made, _)| made)
}

/// The names of the passes that build a level in the designed style, in the order in which they run.
pub fn pass_names(params: &GenerationParams) -> Vec<&'static str> {
    let settings = Settings::new(params);
    let shaping: &[&str] = match settings.method {
        _ if settings.place == Place::Tower => return vec!["Climb", "Gems"],
        Method::Multipass => &["Ground", "Pipes", "Cannons", "Stairs", "Platforms"],
        Method::Chunks => &["Chunks"],
    };
    [shaping, &DESIGN_PASSES.map(|(name, _)| name), &["Enemies", "The place"]].concat()
}

/// The level that these parameters give, as it was after the pass with this index.
pub fn after_pass(params: &GenerationParams, pass: usize, job: &JobControl) -> Option<Course> {
    let (made, passes) = generate_in_passes(params, true, &mut Drafts::default(), job)?;
    Some(Course::new(made.level.theme, passes.into_iter().nth(pass)?))
}

fn generate_in_passes(
    params: &GenerationParams,
    keeps_passes: bool,
    numbering: &mut Drafts,
    job: &JobControl,
) -> Option<(Generated<Course>, Vec<Tilemap>)> {
    let settings = Settings::new(params);
    let generator = Generator::tuned_to(settings.method, density_at(settings.difficulty));
    let strict_rounds = if settings.insists_on_difficulty { settings.revision.strict_rounds } else { 0 };
    for round in (0..strict_rounds + MAX_ROUNDS).take_while(|_| !job.should_stop()) {
        job.report(1.0 - 1.0 / (round + 2) as f32);
        let mut drafts: Vec<(f64, Plan, Draft)> = (0..DRAFTS_PER_ROUND)
            .map(|index| {
                let mut rng = stream(params.seed, 1 + round * DRAFTS_PER_ROUND + index);
                let plan = Plan::new(&settings, &mut rng);
                let draft = generator.draft(&plan, keeps_passes, &mut rng);
                (settings.distance_from_wanted(metrics::hazard_density(&draft.tiles)), plan, draft)
            })
            .filter(|(_, _, draft)| settings.lesson.is_none_or(|element| element.appears_in(&draft.tiles)))
            .filter(|(_, _, draft)| !settings.has_gems || gems::are_all_in(draft))
            .filter(|(_, plan, draft)| {
                !settings.revision.guarantees_idea_and_power_ups || has_idea_and_power_ups(draft, plan)
            })
            .filter(|(_, _, draft)| {
                round >= strict_rounds || meets_difficulty(metrics::difficulty(&draft.tiles), settings.difficulty)
            })
            .collect();
        drafts.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (_, plan, draft) in drafts {
            if numbering.try_next()
                && let Some(proof) = solver::prove(&draft.tiles, plan.needs_running(), job)
            {
                let name = names::name(settings.theme, &plan, params.seed, &mut stream(params.seed, u64::MAX));
                let level = Course { theme: settings.theme, tiles: draft.tiles, gem_route: proof.gem_route };
                return Some((Generated { name, level, solution: proof.solution }, draft.passes.unwrap_or_default()));
            }
        }
    }
    None
}

/// Whether the draft has its idea and its power-ups. A later pass may have built over either.
fn has_idea_and_power_ups(draft: &Draft, plan: &Plan) -> bool {
    plan.settings.ideas[0].is_none_or(|idea| idea.subject().appears_in(&draft.tiles))
        && (plan.style == Style::Paper || power_ups::has_both_power_ups(&draft.tiles))
}

/// One step that adds something to a draft.
type Pass = fn(&mut Draft, &Plan, &mut Rng);

/// The passes that the designed style runs on the ground that a generator has laid, with their names.
const DESIGN_PASSES: [(&str, Pass); 7] = [
    ("Set pieces", set_pieces::build),
    ("Scenes", scene_plan::set_scenes),
    ("Gems", gems::perch_the_rest),
    ("Power-ups", power_ups::place_power_ups),
    ("High routes", high_routes::build),
    ("Coins", coins::scatter),
    ("Secrets", power_ups::hide_secrets),
];

/// Either of the paper's generators, alone or with places and ideas on its ground. Each is nothing but probabilities.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(try_from = "genes::Genes", into = "genes::Genes")]
pub enum Generator {
    Multipass(Multipass),
    Chunks(Box<Chunks>),
    Places(Box<PlaceMix>),
}

impl Generator {
    /// A generator with our own probabilities for a hazard density from 0 to 1.
    pub(crate) fn tuned_to(method: Method, difficulty: f32) -> Self {
        match method {
            Method::Multipass => Self::Multipass(Multipass::tuned_to(difficulty)),
            Method::Chunks => Self::Chunks(Box::new(Chunks::tuned_to(difficulty))),
        }
    }

    /// Lays the ground, and returns the odds of enemies on it.
    fn shape(&self, draft: &mut Draft, plan: &Plan, rng: &mut Rng) -> EnemyOdds {
        match self {
            Self::Multipass(multipass) => multipass.shape(draft, plan, rng),
            Self::Chunks(chunks) => chunks.shape(draft, plan, rng),
            Self::Places(mix) => mix.ground.shape(draft, plan, rng),
        }
    }

    /// Runs every pass, and returns the unproven level.
    fn draft(&self, plan: &Plan, keeps_passes: bool, rng: &mut Rng) -> Draft {
        if plan.settings.place == Place::Tower {
            return tower::build(self, &plan.settings, keeps_passes, rng);
        }
        let mut draft = Draft::new(plan.cols);
        draft.passes = keeps_passes.then(Vec::new);
        let enemy_odds = self.shape(&mut draft, plan, rng);
        draft.end_pass();
        for (_, pass) in DESIGN_PASSES.into_iter().filter(|_| plan.style == Style::Designed) {
            pass(&mut draft, plan, rng);
            draft.end_pass();
        }
        enemies::populate(&mut draft, enemy_odds, plan, rng);
        draft.place_markers(plan);
        power_ups::add_missing_power_ups(&mut draft, &plan.settings);
        draft.end_pass();
        (plan.settings.place.descriptor().enclose)(&mut draft, plan, rng);
        draft.end_pass();
        draft
    }
}
