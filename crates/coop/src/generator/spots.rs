//! Spots, which are candidate places for diamonds, and the choice of those that get one.

use levelsmith_core::geometry::Vec2;
use levelsmith_core::seed::Rng;
use rand::seq::SliceRandom;

use super::settings::CLAIMS;
use crate::reachability::Claim;

/// The least Manhattan distance between two diamonds' centres, in pixels. Any closer, they would overlap.
const MIN_SPACING: f32 = 72.0;

/// Whether a diamond at `place` overlaps none of the diamonds at `others`.
pub(super) fn is_clear_of(place: Vec2, others: impl IntoIterator<Item = Vec2>) -> bool {
    others.into_iter().all(|other| (other - place).abs().element_sum() >= MIN_SPACING)
}

/// A good place for a diamond.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spot {
    pub at: Vec2,
    /// Who is meant to take a diamond here.
    pub claim: Claim,
    /// The part of the room that the spot lies in. Diamonds are spread evenly over the groups.
    pub group: usize,
}

/// The spots that get diamonds.
pub(super) struct Selection {
    /// The indices of the chosen spots.
    pub chosen: Vec<usize>,
    /// How many of the quota's diamonds had to be replaced by another kind, or left out.
    pub off_quota: usize,
}

/// Fills the quota for each of [`CLAIMS`] from the `usable` spots, keeping those in `kept`, and spreading over the
/// groups.
pub(super) fn select(
    spots: &[Spot],
    mut usable: Vec<usize>,
    kept: &[usize],
    quota: [usize; 3],
    rng: &mut Rng,
) -> Selection {
    usable.shuffle(rng);
    let mut chosen = kept.to_vec();
    let add = |chosen: &mut Vec<usize>, suits: &dyn Fn(&Spot) -> bool| {
        let free = usable.iter().copied().filter(|&spot| {
            suits(&spots[spot]) && is_clear_of(spots[spot].at, chosen.iter().map(|&other| spots[other].at))
        });
        let emptiest =
            free.min_by_key(|&spot| chosen.iter().filter(|&&other| spots[other].group == spots[spot].group).count());
        chosen.extend(emptiest);
        emptiest.is_some()
    };
    let mut off_quota = 0;
    for (claim, count) in CLAIMS.into_iter().zip(quota) {
        let have = kept.iter().filter(|&&spot| spots[spot].claim == claim).count();
        off_quota += (have..count).filter(|_| !add(&mut chosen, &|spot| spot.claim == claim)).count();
    }
    // Substitutes keep the collaboration if they can, since that matters more than the balance.
    let wants_together = chosen.iter().filter(|&&spot| spots[spot].claim == CLAIMS[0]).count() < quota[0];
    let total = quota.iter().sum();
    while chosen.len() < total
        && (add(&mut chosen, &|spot| wants_together || spot.claim != CLAIMS[0]) || add(&mut chosen, &|_| true))
    {}
    Selection { chosen, off_quota }
}
