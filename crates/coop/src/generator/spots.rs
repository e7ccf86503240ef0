//! Choosing which spots get the diamonds.

use levelsmith_core::geometry::Vec2;
use levelsmith_core::seed::Rng;
use rand::seq::SliceRandom;

use super::settings::CLAIMS;
use crate::reachability::Claim;

/// Closer than this along the two axes together, two diamonds would overlap.
const LEAST_SPACING: f32 = 72.0;

pub(super) fn is_clear_of(place: Vec2, others: impl IntoIterator<Item = Vec2>) -> bool {
    others.into_iter().all(|other| (other - place).abs().element_sum() >= LEAST_SPACING)
}

/// A good place for a diamond.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spot {
    pub at: Vec2,
    /// Who it is meant for.
    pub claim: Claim,
    /// Diamonds are spread over these.
    pub group: usize,
}

pub(super) struct Selection {
    /// Indices of spots.
    pub chosen: Vec<usize>,
    /// How many of the quota had to be made up with diamonds of another kind, or not at all.
    pub off_quota: usize,
}

/// Fills the quota for each of [`CLAIMS`] from the `usable` spots, keeping those in `kept`, and spreading over the bays.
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
    // Stand-ins keep the collaboration if they can, which matters more than the balance.
    let wants_together = chosen.iter().filter(|&&spot| spots[spot].claim == CLAIMS[0]).count() < quota[0];
    let total = quota.iter().sum();
    while chosen.len() < total
        && (add(&mut chosen, &|spot| wants_together || spot.claim != CLAIMS[0]) || add(&mut chosen, &|_| true))
    {}
    Selection { chosen, off_quota }
}
