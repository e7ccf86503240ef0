//! Evolves rooms, with their diamonds, toward the dials. The reachability analysis gives the fitness, and proofs come
//! afterwards.

use levelsmith_core::seed::{RandomDraws, Rng, stream};

use super::blueprint::Blueprint;
use super::patterns::Pattern;
use crate::generator::settings::Settings;
use crate::generator::spots::select;
use crate::metrics::{DifficultyWeights, difficulty};
use crate::reachability::{Claim, Reachability, bit};
use crate::room::{Room, Who};

const POPULATION: usize = 8;
const PARENTS: usize = 3;
const GENERATIONS: usize = 5;
/// How many blueprints may be drawn for one individual. Most do not fit together, which is quick to see.
const DRAWS_PER_INDIVIDUAL: usize = 300;
const MAX_SPOTS: usize = 64;

// These weights make up a room's cost. Being off the wanted difficulty by 1 costs 1.
const COST_PER_DIAMOND_OFF_QUOTA: f64 = 2.0;
const COST_PER_UNUSED_PATTERN: f64 = 0.12;
const COST_OF_UNUSED_FEATURE: f64 = 1.0;
const MAX_DISLIKE: f64 = 0.16;
const COST_PER_REPEATED_PATTERN: f64 = 0.05;

/// The weights by which evolution measures difficulty. They decide which room a seed gives, so they never change.
const DIFFICULTY_WEIGHTS: DifficultyWeights =
    DifficultyWeights { per_diamond: 0.5, per_move: 0.4, needing_both: 0.5, per_trap: 1.3, easy: 2.0, hard: 8.5 };

/// A blueprint with the room that it builds, and that room's cost. Lower is better.
pub(super) struct Individual {
    blueprint: Blueprint,
    pub room: Room,
    pub off_quota: usize,
    cost: f64,
}

/// What stays fixed during one evolution, and the fitness function.
struct Breeder<'a> {
    settings: &'a Settings,
    patterns: &'a [Pattern],
    feature: Pattern,
    /// What each pattern except the feature adds to a room's cost. The values differ from seed to seed, and so do the
    /// rooms.
    dislikes: [f64; Pattern::ALL.len()],
}

/// Evolves rooms that all have the `feature`, and returns the last generation, best first.
pub(super) fn evolve(settings: &Settings, patterns: &[Pattern], feature: Pattern, rng: &mut Rng) -> Vec<Individual> {
    // These two patterns are the cheapest ways to make a room hard, and would otherwise be in most rooms.
    let least_dislike = |pattern| if matches!(pattern, Pattern::Drop | Pattern::Bridge) { 1.6 } else { 0.0 };
    let dislikes = Pattern::ALL.map(|pattern| MAX_DISLIKE * f64::from(least_dislike(pattern) + rng.span(0.0, 1.0)));
    let breeder = Breeder { settings, patterns, feature, dislikes };
    let mut population: Vec<Individual> = Vec::new();
    for _ in 0..=GENERATIONS {
        population.truncate(PARENTS);
        let parents: Vec<Blueprint> = population.iter().map(|parent| parent.blueprint.clone()).collect();
        for _ in population.len()..POPULATION {
            let draw = |_| match rng.between(0, parents.len() as i32) as usize {
                // A newcomer now and then keeps the rooms from all turning out alike.
                index if index == parents.len() => breeder.evaluate(Blueprint::random(patterns, rng)),
                index => breeder.evaluate(parents[index].mutated(patterns, rng)),
            };
            population.extend((0..DRAWS_PER_INDIVIDUAL).find_map(draw));
        }
        population.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        population.dedup_by(|a, b| a.room == b.room);
    }
    population
}

impl Breeder<'_> {
    fn evaluate(&self, blueprint: Blueprint) -> Option<Individual> {
        let patterns: Vec<Pattern> = blueprint.patterns().collect();
        patterns.contains(&self.feature).then_some(())?;
        let (mut room, mut spots) = blueprint.build(self.patterns.contains(&Pattern::Drop))?;
        room.heavy_circle = self.settings.choices.has_heavy_circle_in_sections;
        let [circle, rectangle] = Who::BOTH.map(|who| room.solids(who));
        let is_buried = |at| {
            [&circle, &rectangle].iter().all(|solids| solids.iter().any(|solid| solid.offset_to(at).length() < 30.0))
        };
        spots.retain(|spot| !is_buried(spot.at));
        spots.truncate(MAX_SPOTS);
        let reachability = Reachability::new(&room, &spots.iter().map(|spot| spot.at).collect::<Vec<_>>());
        let claims = reachability.claims();
        let usable = (0..spots.len()).filter(|&spot| claims(spot) == spots[spot].claim).collect();
        let selection = select(&spots, usable, &[], self.settings.quota, &mut stream(blueprint.diamond_seed, 0));
        room.diamonds = selection.chosen.iter().map(|&spot| spots[spot].at.into()).collect();

        // A pattern for two counts as unused unless one of its diamonds needs both characters.
        let is_used = |section: usize| {
            let counts = |&spot: &usize| {
                spots[spot].group == section
                    && (!patterns[section].needs_both() || spots[spot].claim == Claim::Together)
            };
            selection.chosen.iter().any(counts)
        };
        let unused =
            (0..patterns.len()).filter(|&section| patterns[section] != Pattern::Start && !is_used(section)).count();
        let feature_is_unused =
            !(0..patterns.len()).any(|section| patterns[section] == self.feature && is_used(section));
        let repeats = (0..patterns.len()).filter(|&section| patterns[..section].contains(&patterns[section])).count();
        let is_disliked = |(pattern, _): &(Pattern, f64)| *pattern != self.feature && patterns.contains(pattern);
        let dislike: f64 =
            Pattern::ALL.into_iter().zip(self.dislikes).filter(is_disliked).map(|(_, dislike)| dislike).sum();
        let measured =
            difficulty(&reachability, selection.chosen.iter().map(|&spot| bit(spot)).sum(), &DIFFICULTY_WEIGHTS);
        let cost = (measured - self.settings.difficulty).abs()
            + dislike
            + COST_PER_DIAMOND_OFF_QUOTA * selection.off_quota as f64
            + COST_PER_UNUSED_PATTERN * unused as f64
            + COST_OF_UNUSED_FEATURE * f64::from(u8::from(feature_is_unused))
            + COST_PER_REPEATED_PATTERN * repeats as f64;
        (!room.diamonds.is_empty()).then_some(Individual { blueprint, room, off_quota: selection.off_quota, cost })
    }
}
