//! From an order to a proven room.

mod bays;
mod furnish;
mod on_base;
mod planned;
mod settings;
#[cfg(test)]
mod tests;
pub mod thesis;

use levelsmith_core::drafts::Drafts;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::mode_level::{Generated, GenerationParams};
use levelsmith_core::seed::{Dice, Rng, in_turn, stream};
use levelsmith_core::shortfall::Shortfall;
pub(crate) use settings::{DIALS, LESSONS};

use self::settings::{Method, Settings};
use super::metrics::Scores;
use super::reachability::Reachability;
use super::room::Room;

pub(crate) const REVISION: u8 = 3;

const PLAIN_PLACES: &[&str] = &["Room", "Parlour", "Study", "Den"];

/// With a `base`, only the diamonds are new.
pub fn generate(
    params: &GenerationParams,
    base: Option<&Room>,
    drafts: &mut Drafts,
    job: &JobControl,
) -> Option<Generated<Room>> {
    let settings = Settings::new(params);
    let made = generate_bare(params, &settings, base, drafts, job)?;
    Some(made.map(|room| Room { backdrop: settings.backdrop.or(room.backdrop), ..room }))
}

fn generate_bare(
    params: &GenerationParams,
    settings: &Settings,
    base: Option<&Room>,
    drafts: &mut Drafts,
    job: &JobControl,
) -> Option<Generated<Room>> {
    if let Some(base) = base {
        let mut rng = stream(params.seed, 0);
        let (level, solution) = on_base::furnish(base, settings, &mut rng, drafts, job)?;
        return Some(Generated { name: room_name(PLAIN_PLACES, params.seed, &mut rng), level, solution });
    }
    // The thesis's zones know no moving parts, and a dozen diamonds of one kind may not fit any plan.
    let is_planned = params.revision >= 2 && settings.method == Method::Own;
    is_planned
        .then(|| planned::generate(settings, drafts, job))
        .flatten()
        .or_else(|| bays::generate(settings, drafts, job))
}

pub fn shortfall(room: &Room, params: &GenerationParams) -> Shortfall {
    let (settings, mut shortfall) = (Settings::new(params), Shortfall::default());
    let (count, asked) = (room.diamonds.len(), settings.diamonds());
    shortfall.note(count < asked, "diamonds", format_args!("there was room for only {count} of {asked} diamonds"));
    let scores = match settings.method {
        Method::Own => Scores::by_reachability(room, &Reachability::of_diamonds(room)),
        _ => Scores::by_zones(room),
    };
    for (dial, score) in Scores::DIALS {
        let (measured, wanted) = (score(scores), score(settings.wanted));
        let margin = match settings.method {
            Method::Own => settings.margin(score),
            // These two do not steer toward a dial, so they miss only one that was moved.
            Method::ThesisOnce | Method::Baseline if wanted == 0.0 => continue,
            _ => thesis::widest_margin() - 1e-9,
        };
        let how = format_args!("{dial} is {measured:.2}, not {wanted:.2}");
        shortfall.note((measured - wanted).abs() > margin, dial, how);
    }
    shortfall
}

fn room_name(places: &[&str], seed: u64, rng: &mut Rng) -> String {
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
    format!("{} {}", in_turn(&papers, seed), rng.one_of(places))
}
