//! From an order to a proven room.

mod bays;
mod furnish;
mod on_base;
mod planned;
mod settings;
#[cfg(test)]
mod tests;
pub(crate) mod thesis;

pub(crate) use settings::{DIALS, LESSONS};

use self::settings::{Method, Settings};
use super::metrics::Scores;
use super::room::Room;

use super::survey::Survey;
use crate::base::job_control::JobControl;
use crate::base::mode_level::{Generated, Order};

use crate::base::seed::{Dice, Rng, in_turn, stream};

pub(crate) const REVISION: u8 = 2;

const PLAIN_PLACES: &[&str] = &["Room", "Parlour", "Study", "Den"];

/// With a `base`, only the diamonds are new.
pub(crate) fn generate(order: &Order, base: Option<&Room>, job: &JobControl) -> Option<Generated<Room>> {
    let settings = Settings::new(order);
    let made = generate_bare(order, &settings, base, job)?;
    Some(made.map(|room| Room { backdrop: settings.backdrop.or(room.backdrop), ..room }))
}

fn generate_bare(order: &Order, settings: &Settings, base: Option<&Room>, job: &JobControl) -> Option<Generated<Room>> {
    if let Some(base) = base {
        let mut rng = stream(order.seed, 0);
        let (level, solution) = on_base::furnish(base, settings, &mut rng, job)?;
        return Some(Generated { name: room_name(PLAIN_PLACES, order.seed, &mut rng), level, solution });
    }
    // The thesis's zones know no moving parts, and a dozen diamonds of one kind may not fit any plan.
    let is_planned = order.revision >= 2 && settings.method == Method::Own;
    is_planned.then(|| planned::generate(settings, job)).flatten().or_else(|| bays::generate(settings, job))
}

/// Says so if the room is further from the dials than the generator allows itself.
pub(crate) fn shortfall(room: &Room, order: &Order) -> Option<String> {
    let settings = Settings::new(order);
    let (count, asked) = (room.diamonds.len(), settings.diamonds());
    if count < asked {
        return Some(format!("there was room for only {count} of {asked} diamonds"));
    }
    let (scores, allowed) = match settings.method {
        Method::Own => (Scores::by_survey(room, &Survey::of_diamonds(room)), 2.0 / count as f64),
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
