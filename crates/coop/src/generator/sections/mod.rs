//! Revision 1's generator, which evolves a row of sections on one floor toward the dials. Later revisions fall back on
//! it, and the thesis's methods place their diamonds in its rooms.

mod blueprint;
mod evolution;
mod patterns;
mod site;

use levelsmith_core::drafts::Drafts;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::mode_level::Generated;
use levelsmith_core::seed::{in_turn, stream};

use self::evolution::evolve;
use self::patterns::Pattern;
use super::names::{PLAIN_NOUNS, room_name};
use super::on_base;
use super::settings::{Method, Settings};
use crate::room::Room;
use crate::solver::{Moveset, Teamwork, prove};

const MAX_ROUNDS: u64 = 16;
/// After this many rounds, a room that misses the dials is better than none.
const STRICT_ROUNDS: u64 = 8;
const PROOFS_PER_ROUND: usize = 2;
const MANOEUVRES_PER_DIAMOND: u32 = 40;

/// The moves with which revision 1 proves its rooms. A seed's room is the first that can be proven, so any further move
/// would change it.
pub(super) const ORIGINAL_MOVESET: Moveset = Moveset {
    teamwork: Teamwork::Simultaneous,
    knocks: false,
    widens_proposals: false,
    groups_situations: false,
    explores_at_random: false,
};

/// Revision 1's lessons. Each has its pattern, and its numbers of diamonds for both, for the circle and for the
/// rectangle.
const LESSONS: [(Pattern, [usize; 3]); 7] = [
    (Pattern::Tunnel, [0, 1, 1]),
    (Pattern::Boost, [2, 0, 0]),
    (Pattern::Split, [0, 2, 2]),
    (Pattern::Ferry, [2, 0, 0]),
    (Pattern::Drop, [1, 1, 1]),
    (Pattern::Bridge, [1, 1, 1]),
    (Pattern::Step, [1, 1, 0]),
];

/// Returns a lesson's numbers of diamonds for both, for the circle and for the rectangle, or `None` if there is no such
/// lesson.
pub(super) fn quota_of_lesson(lesson: usize) -> Option<[usize; 3]> {
    LESSONS.get(lesson).map(|&(_, quota)| quota)
}

/// Returns the unrounded number of diamonds that suits a difficulty.
pub(super) fn usual_diamond_count(difficulty: f64, _seed: u64) -> f64 {
    2.6 + 3.6 * difficulty
}

/// Generates a room of sections with its solution. Returns `None` if no round gives one.
pub(super) fn generate(settings: &Settings, drafts: &mut Drafts, job: &JobControl) -> Option<Generated<Room>> {
    let lessons = settings.lesson.and_then(|lesson| LESSONS.get(..=lesson));
    let patterns: Vec<Pattern> = match lessons {
        Some(lessons) => lessons.iter().map(|&(pattern, _)| pattern).collect(),
        None => Pattern::ALL.into_iter().filter(|pattern| pattern.least_difficulty() <= settings.difficulty).collect(),
    };
    (0..MAX_ROUNDS).take_while(|_| !job.should_stop()).find_map(|round| {
        job.report(1.0 - 1.0 / (round + 2) as f32);
        let mut rng = stream(settings.seed, round);
        let feature = match lessons {
            Some(_) => patterns[patterns.len() - 1],
            None => feature(&patterns, settings.quota, settings.seed.wrapping_add(round)),
        };
        let candidates = evolve(settings, &patterns, feature, &mut rng).into_iter().take(PROOFS_PER_ROUND);
        let mut candidates = candidates.filter(|candidate| candidate.off_quota == 0 || round >= STRICT_ROUNDS);
        let (level, solution) = candidates.find_map(|candidate| match settings.method {
            Method::Own => {
                drafts.try_next().then_some(())?;
                let manoeuvres = MANOEUVRES_PER_DIAMOND * (1 + settings.diamonds() as u32);
                let attempt = prove(&candidate.room, settings.choices.moveset, manoeuvres, job);
                (attempt.remaining == 0).then_some((candidate.room, attempt.inputs))
            }
            _ => on_base::add_diamonds(&candidate.room, settings, &mut rng, drafts, job),
        })?;
        Some(Generated { name: room_name(name_nouns(feature), settings.seed, &mut rng), level, solution })
    })
}

/// Picks the pattern that the room is about. Taking the patterns in turn keeps evolution from settling on the same easy
/// few.
fn feature(patterns: &[Pattern], [together, circles, rectangles]: [usize; 3], turn: u64) -> Pattern {
    let has_use = |pattern: &Pattern| if pattern.needs_both() { together > 0 } else { circles + rectangles > 0 };
    in_turn(&patterns.iter().copied().filter(has_use).collect::<Vec<_>>(), turn)
}

fn name_nouns(feature: Pattern) -> &'static [&'static str] {
    match feature {
        Pattern::Start => PLAIN_NOUNS,
        Pattern::Boost => &["Atrium", "Belfry", "Skylight", "Steeple"],
        Pattern::Tunnel => &["Crawlway", "Cellar", "Burrow", "Letterbox"],
        Pattern::Split => &["Lanes", "Bunks", "Turnstile", "Cabinet"],
        Pattern::Ferry => &["Ferry", "Harbour", "Moat", "Canal"],
        Pattern::Drop => &["Attic", "Loft", "Trapdoor", "Chute"],
        Pattern::Bridge => &["Bridge", "Viaduct", "Gangway", "Span"],
        Pattern::Step => &["Doorstep", "Podium", "Landing", "Stage"],
    }
}
