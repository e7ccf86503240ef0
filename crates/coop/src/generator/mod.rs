//! The co-op generators, which turn generation parameters into a proven room.

mod dials;
mod lessons;
mod names;
mod on_base;
mod planned;
mod revisions;
mod sections;
mod settings;
mod spots;
#[cfg(test)]
mod tests;
mod thesis;

use levelsmith_core::drafts::Drafts;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::mode_level::{Generated, GenerationParams};
use levelsmith_core::seed::stream;
use levelsmith_core::shortfall::Shortfall;

pub(crate) use self::dials::DIALS;
pub(crate) use self::lessons::LESSONS;
use self::names::{PLAIN_NOUNS, room_name};
pub(crate) use self::revisions::REVISION;
use self::revisions::Revision;
use self::settings::{Method, Settings};
use super::metrics::Scores;
use super::reachability::Reachability;
use super::room::Room;

/// Generates a room with its solution. If a `base` is given, that room is kept and only the diamonds are new. Returns
/// `None` if no room could be proven or the job was stopped.
pub fn generate(
    params: &GenerationParams,
    base: Option<&Room>,
    drafts: &mut Drafts,
    job: &JobControl,
) -> Option<Generated<Room>> {
    let revision = Revision::of(params);
    let settings = Settings::new(params, revision.choices);
    let made = match base {
        Some(base) => {
            let mut rng = stream(params.seed, 0);
            let (level, solution) = on_base::add_diamonds(base, &settings, &mut rng, drafts, job)?;
            Generated { name: room_name(PLAIN_NOUNS, params.seed, &mut rng), level, solution }
        }
        None => (revision.generate)(&settings, drafts, job)?,
    };
    Some(made.map(|room| Room { backdrop: settings.backdrop.or(room.backdrop), ..room }))
}

/// Says in which ways a generated room misses its dials.
pub fn shortfall(room: &Room, params: &GenerationParams) -> Shortfall {
    let (settings, mut shortfall) = (Settings::new(params, Revision::of(params).choices), Shortfall::default());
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
            // These two methods do not steer toward a dial, so they can miss only a dial that was moved.
            Method::ThesisOnce | Method::Baseline if wanted == 0.0 => continue,
            _ => thesis::widest_margin() - 1e-9,
        };
        let how = format_args!("{dial} is {measured:.2}, not {wanted:.2}");
        shortfall.note((measured - wanted).abs() > margin, dial, how);
    }
    shortfall
}
