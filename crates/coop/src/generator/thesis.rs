//! The generator from the thesis of Ramos (2015), which places diamonds in a given room by its exclusivity zones.

use levelsmith_core::geometry::Vec2;
use levelsmith_core::seed::{RandomDraws, Rng};

use super::spots::is_clear_of;
use crate::metrics::Scores;
use crate::reachability::Claim;
use crate::room::Who;
use crate::zones::Zones;

const TRIES_PER_DIAMOND: usize = 50;
const MAX_REGENERATIONS: u32 = 10_000;

/// Draws places until `count` of them do not overlap, or until the tries run out.
fn scatter(count: usize, mut draw: impl FnMut() -> Option<(Vec2, Claim)>) -> Vec<(Vec2, Claim)> {
    let mut placed: Vec<(Vec2, Claim)> = Vec::new();
    for _ in 0..count * TRIES_PER_DIAMOND {
        if placed.len() < count {
            let drawn = draw().filter(|&(place, _)| is_clear_of(place, placed.iter().map(|&(other, _)| other)));
            placed.extend(drawn);
        }
    }
    placed
}

/// Places diamonds as in the thesis's section 6.4, which draws each diamond's zone against the two dials.
pub(super) fn place_once(zones: &Zones, count: usize, wanted: Scores, rng: &mut Rng) -> Vec<(Vec2, Claim)> {
    let mut tries = 0;
    scatter(count, || {
        // A dial at its end would ask for an empty zone for ever, so it eases off as the tries go by.
        tries += 1;
        let reach = if tries > count * TRIES_PER_DIAMOND / 2 { 3.0 } else { 1.0 };
        let [coop, bias] = [(); 2].map(|()| f64::from(rng.span(-reach, reach)));
        let claim = match () {
            () if coop < wanted.collaboration => Claim::Together,
            () if bias < wanted.balance => Claim::Only(Who::Rectangle),
            () => Claim::Only(Who::Circle),
        };
        Some((zones.draw_place(claim, rng)?, claim))
    })
}

/// Places diamonds as in the thesis's section 6.5, "regenerate until matching". The margin widens after 5,000 tries.
pub(super) fn place_until_matching(zones: &Zones, count: usize, wanted: Scores, rng: &mut Rng) -> Vec<(Vec2, Claim)> {
    for iteration in 0..MAX_REGENERATIONS {
        let placed = place_once(zones, count, wanted, rng);
        if Scores::of(placed.iter().map(|&(_, claim)| claim)).distance_to(wanted) <= margin(iteration) {
            return placed;
        }
    }
    place_once(zones, count, wanted, rng)
}

fn margin(iteration: u32) -> f64 {
    0.1 + 0.1 * f64::from((iteration / 1000).saturating_sub(5))
}

/// Returns the widest that the margin gets before [`place_until_matching`] gives up.
pub(super) fn widest_margin() -> f64 {
    margin(MAX_REGENERATIONS - 1)
}

/// Places diamonds as the baseline of the thesis's study does: anywhere that a character gets to by itself.
pub(super) fn place_without_cooperation(zones: &Zones, count: usize, rng: &mut Rng) -> Vec<(Vec2, Claim)> {
    let claims = [Claim::Only(Who::Circle), Claim::Only(Who::Rectangle), Claim::Either];
    let sizes = claims.map(|claim| zones.size_of(claim) as f32);
    scatter(count, || {
        let claim = claims[rng.weighted(&sizes)?];
        Some((zones.draw_place(claim, rng)?, claim))
    })
}

#[cfg(test)]
mod tests {
    use levelsmith_core::geometry::vec2;
    use levelsmith_core::seed::stream;

    use super::*;
    use crate::test_rooms::room;

    #[test]
    fn the_zones_of_a_room_with_a_tunnel() {
        let zones = Zones::new(&room(Some(100.0), Some(300.0), &[([900.0, 40.0, 1240.0, 696.0], None)]));
        let claims = [(500.0, 720.0), (500.0, 480.0), (500.0, 288.0), (500.0, 128.0), (1104.0, 736.0)]
            .map(|(x, y)| zones.claim_at(vec2(x, y)));
        assert_eq!(
            claims,
            [Claim::Either, Claim::Only(Who::Circle), Claim::Together, Claim::Nobody, Claim::Only(Who::Rectangle)]
        );
    }

    #[test]
    fn a_barrier_under_the_rectangle_is_a_base_for_the_assisted_circle() {
        let mut ferry = room(Some(100.0), None, &[([40.0, 552.0, 1240.0, 584.0], Some(Who::Rectangle))]);
        ferry.rectangle = Some([600.0, 480.0]);
        assert_eq!(Zones::new(&ferry).claim_at(vec2(900.0, 128.0)), Claim::Together);
    }

    #[test]
    fn regenerating_matches_the_dials_and_the_margin_widens() {
        let zones = Zones::new(&room(Some(100.0), Some(300.0), &[([900.0, 40.0, 1240.0, 696.0], None)]));
        let wanted = Scores { collaboration: -0.5, balance: 0.25 };
        let placed = place_until_matching(&zones, 8, wanted, &mut stream(1, 0));
        assert_eq!(Scores::of(placed.iter().map(|&(_, claim)| claim)), wanted);
        assert!((1..8).all(|index| is_clear_of(placed[index].0, placed[..index].iter().map(|&(place, _)| place))));
        assert_eq!([0, 5999, 6000, 9999].map(|iteration| (margin(iteration) * 10.0).round()), [1.0, 1.0, 2.0, 5.0]);
    }
}
