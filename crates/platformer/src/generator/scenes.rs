//! The scenes in which a level presents its idea: shown in safety, developed, twisted and concluded.

use levelsmith_core::seed::{RandomDraws, Rng};
use rand::seq::SliceRandom;

use super::draft::Draft;
use super::ideas::{Segment, SwitchState};
use super::settings::Settings;
use super::strip::Strip;

/// The idea gets one more scene for each stretch this long by which a level is longer than usual.
const COLUMNS_PER_REPRISE: i32 = 70;
const USUAL_COLUMNS: i32 = 190;
/// The difficulty from which no pit is made a safe trench. From [`SENTRY_DIFFICULTY`] on, enemies may stand between
/// segments.
const PITS_DIFFICULTY: f32 = 0.35;
const SENTRY_DIFFICULTY: f32 = 0.5;

/// The role of a scene in its level. A level that is too short for all its scenes drops the last of these first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Stage {
    Shown,
    Finale,
    Concluded,
    Developed,
    Twisted,
    /// One of the place's own scenes with a gem, such as a fork or a secret room.
    PlaceGem,
    /// The scene with the idea's own gem.
    IdeaGem,
    Reprise,
}

/// A finished stretch of level that presents its idea at one stage.
#[derive(Clone, Debug)]
pub(super) struct Scene {
    pub stage: Stage,
    pub draft: Draft,
}

impl Stage {
    /// The difficulty of a scene at this stage: the level's, eased at first and sharpened toward the end.
    pub fn difficulty(self, settings: &Settings) -> f32 {
        let factor = match self {
            Self::Shown => 0.3,
            Self::Developed => 0.9,
            Self::Concluded => 1.15,
            Self::Twisted | Self::PlaceGem | Self::IdeaGem | Self::Reprise | Self::Finale => 1.0,
        };
        // The first steps up the dial cost the reference bots most, so they are the smallest.
        (settings.difficulty * (3.0 + settings.difficulty) / 4.0 * factor).min(1.0)
    }
}

/// Builds a level's scenes, in the order in which they are met. Together they are at most `most_columns` wide, unless
/// that would leave out the first scene or the finale.
pub(super) fn compose(settings: &Settings, most_columns: i32, rng: &mut Rng) -> Vec<Scene> {
    let mut script = script(settings, rng);
    loop {
        let mut switch_state = SwitchState::default();
        let scenes: Vec<Scene> =
            script.iter().map(|(stage, segments)| build(*stage, segments, settings, &mut switch_state, rng)).collect();
        let width: i32 = scenes.iter().map(|scene| scene.draft.tiles.cols()).sum();
        let least_needed = (1..script.len()).filter(|&index| script[index].0 != Stage::Finale);
        match least_needed.max_by_key(|&index| script[index].0).filter(|_| width > most_columns) {
            // The second idea gives way to all that the first one and the place need.
            Some(index) if script[index].0 < Stage::IdeaGem && settings.ideas[1].is_some() => {
                return compose(&Settings { ideas: [settings.ideas[0], None], ..*settings }, most_columns, rng);
            }
            Some(index) => _ = script.remove(index),
            None => return scenes,
        }
    }
}

/// Chooses the stages of a level's scenes, and the segments of each.
fn script(settings: &Settings, rng: &mut Rng) -> Vec<(Stage, Vec<Segment>)> {
    let [Some(idea), partner] = settings.ideas.map(|idea| idea.map(|idea| idea.descriptor())) else {
        return Vec::new();
    };
    let [mut plain, mut twists] = [idea.plain, idea.twists].map(|segments| {
        let mut segments = segments.to_vec();
        segments.shuffle(rng);
        segments.into_iter().cycle()
    });
    let place = settings.place.descriptor();
    let mut gem_scenes = place.gem_scenes.iter().map(|&aside| (Stage::PlaceGem, vec![aside]));
    let mut script = vec![(Stage::Shown, vec![idea.shown])];
    script.push((Stage::Developed, plain.by_ref().take(if partner.is_some() { 1 } else { 2 }).collect()));
    script.extend(gem_scenes.next());
    script.extend(partner.map(|partner| (Stage::Shown, vec![partner.shown])));
    script.push((Stage::Twisted, twists.by_ref().take(1).collect()));
    script.push((Stage::IdeaGem, vec![idea.gem]));
    for reprise in 0..(settings.cols - USUAL_COLUMNS + COLUMNS_PER_REPRISE / 2) / COLUMNS_PER_REPRISE {
        let own = if reprise % 2 == 0 { plain.next() } else { twists.next() };
        let other = partner.map_or_else(|| plain.next(), |partner| Some(rng.one_of(partner.plain)));
        script.push((Stage::Reprise, own.into_iter().chain(other).collect()));
    }
    script.extend(gem_scenes);
    let opening = partner.map_or_else(|| plain.next(), |partner| Some(rng.one_of(partner.plain)));
    script.push((Stage::Concluded, opening.into_iter().chain(twists.next()).collect()));
    script.extend(place.finale.map(|finale| (Stage::Finale, vec![finale])));
    script
}

fn build(
    stage: Stage,
    segments: &[Segment],
    settings: &Settings,
    switch_state: &mut SwitchState,
    rng: &mut Rng,
) -> Scene {
    let difficulty = stage.difficulty(settings);
    let mut strip = Strip::new(difficulty, settings.enemies, switch_state, rng);
    for segment in segments {
        strip.rest();
        let is_testing = !matches!(stage, Stage::Shown | Stage::PlaceGem | Stage::IdeaGem | Stage::Finale);
        if is_testing
            && settings.lesson.is_none()
            && strip.rng.chance((difficulty - SENTRY_DIFFICULTY) * 2.0 * settings.enemies)
        {
            strip.sentry();
        }
        strip.is_safe = stage == Stage::Shown || !strip.rng.chance(difficulty / PITS_DIFFICULTY * settings.gaps);
        segment(&mut strip);
    }
    Scene { stage, draft: strip.finish() }
}
