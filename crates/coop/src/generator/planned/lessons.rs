//! The plans of the Journey's lessons, in the order of their tips.

use super::deeds::{Deed, Trigger};
use super::plan::{Act, Plan};
use crate::generator::lessons::LESSONS;
use crate::generator::settings::CLAIMS;
use crate::room::Who::{Circle, Rectangle};

/// A deed, its diamonds, and the storey of the circle and of the rectangle.
type Step = (Deed, usize, [usize; 2]);
const TOP: [usize; 2] = [0; 2];

/// Each with its number of storeys. The last deed is the one that is taught.
const PLANS: [(usize, &[Step]); LESSONS.len()] = [
    (1, &[(Deed::Fetch(Circle), 1, TOP), (Deed::Crawl, 1, TOP)]),
    (1, &[(Deed::Boost, 2, TOP)]),
    (1, &[(Deed::Nook(Circle), 1, TOP), (Deed::Nook(Rectangle), 1, TOP)]),
    (2, &[(Deed::Ferry, 2, TOP)]),
    (2, &[(Deed::Crawl, 1, TOP), (Deed::Nook(Circle), 1, [1; 2]), (Deed::Nook(Rectangle), 1, [1; 2])]),
    (2, &[(Deed::Crawl, 1, TOP), (Deed::Bridge, 1, TOP)]),
    (1, &[(Deed::Boost, 1, TOP), (Deed::Step, 1, TOP)]),
    (1, &[(Deed::Fetch(Circle), 2, TOP), (Deed::Door(Rectangle, Trigger::Diamonds), 1, TOP)]),
    (1, &[(Deed::Ledge, 1, TOP), (Deed::Door(Rectangle, Trigger::Plate), 1, TOP)]),
    (1, &[(Deed::Vault, 1, TOP)]),
    (2, &[(Deed::Knock, 2, [1, 0])]),
];

pub(in crate::generator) fn quota_of_lesson(lesson: usize) -> Option<[usize; 3]> {
    let (_, steps) = PLANS.get(lesson)?;
    Some(CLAIMS.map(|claim| steps.iter().filter(|step| step.0.claim() == claim).map(|step| step.1).sum()))
}

pub(super) fn plan(lesson: usize) -> Plan {
    let (storeys, steps) = PLANS[lesson];
    let acts = steps.iter().map(|&(deed, diamonds, storeys)| Act { deed, diamonds, storeys }).collect();
    Plan {
        storeys,
        starts: steps[0].2,
        acts,
        is_lesson: true,
        is_symmetric: false,
        is_one_way: steps.iter().any(|step| step.2[1] > 0),
        starts_apart: matches!(steps[0].0, Deed::Boost | Deed::Knock),
    }
}
