//! From an order to a proven room.

mod blueprint;
mod evolution;
mod furnish;
mod on_base;
mod patterns;
mod settings;
mod site;
#[cfg(test)]
mod tests;
pub(crate) mod thesis;

pub(crate) use settings::{DIALS, LESSONS};

use self::evolution::evolve;
use self::patterns::Pattern;
use self::settings::{Method, Settings};
use super::metrics::Scores;
use super::room::Room;
use super::solver::prove;
use super::survey::Survey;
use crate::base::job_control::JobControl;
use crate::base::mode_level::{Generated, Order};
use crate::base::seed::{Dice, Rng, in_turn, stream};

pub(crate) const REVISION: u8 = 1;

const MOST_ROUNDS: u64 = 16;
/// After this many rounds, a room that misses the dials is better than none.
const STRICT_ROUNDS: u64 = 8;
const PROOFS_A_ROUND: usize = 2;
const MANOEUVRES_A_DIAMOND: u32 = 40;

/// With a `base`, only the diamonds are new.
pub(crate) fn generate(order: &Order, base: Option<&Room>, job: &JobControl) -> Option<Generated<Room>> {
    let settings = Settings::new(order);
    if let Some(base) = base {
        let mut rng = stream(order.seed, 0);
        let (level, solution) = on_base::furnish(base, &settings, &mut rng, job)?;
        return Some(Generated { name: name(Pattern::Apron, order.seed, &mut rng), level, solution });
    }
    (0..MOST_ROUNDS).take_while(|_| !job.should_stop()).find_map(|round| {
        job.report(1.0 - 1.0 / (round + 2) as f32);
        let mut rng = stream(order.seed, round);
        let feature = feature(&settings, order.seed.wrapping_add(round));
        let candidates = evolve(&settings, feature, &mut rng).into_iter().take(PROOFS_A_ROUND);
        let mut candidates = candidates.filter(|candidate| candidate.off_quota == 0 || round >= STRICT_ROUNDS);
        let (level, solution) = candidates.find_map(|candidate| {
            if settings.method != Method::Evolved {
                return on_base::furnish(&candidate.room, &settings, &mut rng, job);
            }
            let attempt = prove(&candidate.room, MANOEUVRES_A_DIAMOND * (1 + settings.diamonds() as u32), job);
            (attempt.remaining == 0).then_some((candidate.room, attempt.inputs))
        })?;
        Some(Generated { name: name(feature, order.seed, &mut rng), level, solution })
    })
}

/// What the room is about. Taking the patterns in turn keeps evolution from settling on the same easy few.
fn feature(settings: &Settings, turn: u64) -> Pattern {
    let [together, circles, rectangles] = settings.quota;
    let has_use = |pattern: &Pattern| if pattern.needs_both() { together > 0 } else { circles + rectangles > 0 };
    let useful: Vec<Pattern> = settings.patterns.iter().copied().filter(has_use).collect();
    settings.lesson.unwrap_or_else(|| in_turn(&useful, turn))
}

/// Says so if the room is further from the dials than the generator allows itself.
pub(crate) fn shortfall(room: &Room, order: &Order) -> Option<String> {
    let settings = Settings::new(order);
    let (count, asked) = (room.diamonds.len(), settings.diamonds());
    if count < asked {
        return Some(format!("there was room for only {count} of {asked} diamonds"));
    }
    let (scores, allowed) = match settings.method {
        Method::Evolved => (Scores::by_survey(room, &Survey::of_diamonds(room)), 2.0 / count as f64),
        Method::Thesis => (Scores::by_zones(room), thesis::widest_margin()),
        Method::ThesisOnce | Method::Baseline => return None,
    };
    let (Scores { collaboration, balance }, wanted) = (scores, settings.wanted);
    (scores.distance_to(wanted) > allowed - 1e-9).then(|| {
        format!(
            "the request cannot be met here: collaboration is {collaboration:.2} and balance {balance:.2}, not {:.2} and {:.2}",
            wanted.collaboration, wanted.balance
        )
    })
}

fn name(feature: Pattern, seed: u64, rng: &mut Rng) -> String {
    let papers = [
        "Folded",
        "Crayon",
        "Pencil",
        "Tissue",
        "Origami",
        "Inky",
        "Crinkled",
        "Pastel",
        "Dog-eared",
        "Papery",
        "Taped",
    ];
    let places: &[&str] = match feature {
        Pattern::Apron => &["Room", "Parlour", "Study", "Den"],
        Pattern::Boost => &["Atrium", "Belfry", "Skylight", "Steeple"],
        Pattern::Tunnel => &["Crawlway", "Cellar", "Burrow", "Letterbox"],
        Pattern::Split => &["Lanes", "Bunks", "Turnstile", "Cabinet"],
        Pattern::Ferry => &["Ferry", "Harbour", "Moat", "Canal"],
        Pattern::Drop => &["Attic", "Loft", "Trapdoor", "Chute"],
        Pattern::Bridge => &["Bridge", "Viaduct", "Gangway", "Span"],
        Pattern::Step => &["Doorstep", "Podium", "Landing", "Stage"],
    };
    format!("{} {}", in_turn(&papers, seed), rng.one_of(places))
}
