//! Placing diamonds in a room that is given.

use levelsmith_core::drafts::Drafts;
use levelsmith_core::geometry::Vec2;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::replay::Replay;
use levelsmith_core::seed::Rng;

use super::settings::{CLAIMS, Method, Settings};
use super::spots::{Spot, select};
use super::thesis;
use crate::reachability::{Claim, Reachability, bit};
use crate::room::Room;
use crate::solver::prove;
use crate::zones::Zones;

const MAX_PLACEMENTS: u32 = 40;
/// The budget of one proof. It is large, since a given room may be far more involved than a generated one.
const MANOEUVRES_PER_PROOF: u32 = 400;
const SPOTS_PER_ZONE: usize = 64;
/// The room is cut into strips this wide, over which diamonds are spread.
const STRIP_PIXELS: f32 = 320.0;

fn with_diamonds(base: &Room, places: impl Iterator<Item = Vec2>) -> Option<Room> {
    // The base's time limit was set for its own diamonds.
    let room = Room { diamonds: places.map(Into::into).collect(), time_limit_seconds: None, ..base.clone() };
    (!room.diamonds.is_empty()).then_some(room)
}

/// Places diamonds in `base` by the method in `settings`, and returns the room with its solution.
pub(super) fn add_diamonds(
    base: &Room,
    settings: &Settings,
    rng: &mut Rng,
    drafts: &mut Drafts,
    job: &JobControl,
) -> Option<(Room, Replay)> {
    let zones = Zones::new(base);
    if settings.method == Method::Own {
        return by_reachability(base, &zones, settings, rng, job);
    }
    (0..MAX_PLACEMENTS).take_while(|_| !job.should_stop()).find_map(|_| {
        let placed = match settings.method {
            Method::Thesis => thesis::place_until_matching(&zones, settings.diamonds(), settings.wanted, rng),
            Method::Baseline => thesis::place_without_cooperation(&zones, settings.diamonds(), rng),
            _ => thesis::place_once(&zones, settings.diamonds(), settings.wanted, rng),
        };
        let room = with_diamonds(base, placed.into_iter().map(|(place, _)| place))?;
        let reachability = Reachability::of_diamonds(&room);
        let is_hopeless =
            |claim| claim == Claim::Nobody || (claim == Claim::Together && settings.method == Method::Baseline);
        if reachability.is_reliable && (0..room.diamonds.len()).map(reachability.claims()).any(is_hopeless) {
            return None;
        }
        drafts.try_next().then_some(())?;
        let attempt = prove(&room, settings.choices.moveset, MANOEUVRES_PER_PROOF, job);
        (attempt.remaining == 0).then_some((room, attempt.inputs))
    })
}

/// Places diamonds by our own method. The zones propose places, the reachability analysis says who can really take
/// each, and diamonds that a proof misses are moved.
fn by_reachability(
    base: &Room,
    zones: &Zones,
    settings: &Settings,
    rng: &mut Rng,
    job: &JobControl,
) -> Option<(Room, Replay)> {
    let mut spots = Vec::new();
    for zone in CLAIMS.into_iter().chain([Claim::Either]) {
        let places: Vec<Vec2> = (0..SPOTS_PER_ZONE).filter_map(|_| zones.draw_place(zone, rng)).collect();
        let claims = Reachability::new(base, &places).claims();
        spots.extend(places.iter().enumerate().map(|(index, &at)| Spot {
            at,
            claim: claims(index),
            group: (at.x / STRIP_PIXELS) as usize,
        }));
    }
    let mut usable: Vec<usize> = (0..spots.len()).filter(|&spot| spots[spot].claim != Claim::Nobody).collect();
    let mut kept = Vec::new();
    for placement in (0..MAX_PLACEMENTS).take_while(|_| !job.should_stop()) {
        job.report(placement as f32 / MAX_PLACEMENTS as f32);
        let chosen = select(&spots, usable.clone(), &kept, settings.quota, rng).chosen;
        let room = with_diamonds(base, chosen.iter().map(|&spot| spots[spot].at))?;
        let attempt = prove(&room, settings.choices.moveset, MANOEUVRES_PER_PROOF, job);
        if attempt.remaining == 0 {
            return Some((room, attempt.inputs));
        }
        let (missed, taken): (Vec<_>, Vec<_>) =
            chosen.into_iter().enumerate().partition(|&(diamond, _)| attempt.remaining & bit(diamond) != 0);
        // The neighbours of a place that was missed are likely to be missed too.
        let is_near_a_miss = |spot: &Spot| {
            missed.iter().any(|&(_, miss)| spots[miss].claim == spot.claim && spots[miss].at.distance(spot.at) < 100.0)
        };
        usable.retain(|&spot| !is_near_a_miss(&spots[spot]));
        kept = taken.into_iter().map(|(_, spot)| spot).collect();
    }
    None
}
