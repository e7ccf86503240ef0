//! The settings of the chain generator, derived from the generation parameters.

use crate::edition::Edition;
use levelsmith_core::mode_level::GenerationParams;
use levelsmith_core::seed::{RandomDraws, in_turn, stream};

use crate::generator::dials::Dials;
use crate::generator::revisions::Revision;
use crate::timeline::{Kind, Timeline};

/// The timelines of the Journey's first steps in revision 1.
const LESSON_TIMELINES: [&str; 6] = [
    "rope_cut(1200) rope_cut(900)",
    "rope_cut(1800) rope_cut(900)",
    "rope_cut(1200) rope_cut(1800) bubble_pop(1000)",
    "aircush_press(900) rope_cut(1000)",
    "rope_cut(1200) rope_cut(1600) rocket_press(1200)",
    "rope_cut(1000) rope_cut(900) bumper_inter(1400)",
];

/// How many ticks early or late every press may be, at the easy end and at the hard end.
const SLACK_TICKS: [f32; 2] = [8.0, 3.0];
/// The range of difficulty over which the timing slack shrinks.
const TIGHTENING: [f32; 2] = [0.25, 0.9];
/// From this difficulty on, random play must hardly ever win.
const DEMANDING_DIFFICULTY: f32 = 0.45;
const MAX_SPIKES: f32 = 4.4;

/// What a chain must be like.
#[derive(Clone, Debug)]
pub(super) struct Settings {
    pub difficulty: f32,
    /// Whether to take the first playable design, as the paper does.
    pub is_paper: bool,
    /// The dials that even preset `paper` obeys. In some revisions it obeys none.
    pub obeyed_dials: Dials,
    pub events: usize,
    pub edition: Edition,
    /// Kinds that the timeline should have.
    pub features: Vec<Kind>,
    /// Whether the sweet must start on a rope. Otherwise a bubble or a rocket will do too.
    pub opens_on_rope: bool,
    pub spikes: usize,
    pub slack_ticks: u32,
    pub most_random_win_rate: f64,
    /// The chance that a rope is tied from the start, where it could be that or a winch.
    pub tie_chance: f32,
    /// Whether rockets may swivel.
    pub swivels: bool,
    /// The fixed timeline, if the puzzle is a lesson of the Journey.
    pub lesson: Option<Timeline>,
}

impl Settings {
    pub fn new(params: &GenerationParams) -> Self {
        let (mut rng, revision) = (stream(params.seed, 0), Revision::of(params));
        let step = params.journey_step.map(usize::from).filter(|&step| step < LESSON_TIMELINES.len());
        let difficulty = if step.is_some() { params.difficulty().min(TIGHTENING[0]) } else { params.difficulty() };
        let Dials { is_paper, events, feature, spikes } = Dials::of(params);
        let by_difficulty =
            (2.0 + 5.6 * difficulty * difficulty.sqrt().sqrt() + rng.span(-0.2, 0.9)).clamp(2.0, 8.0) as usize;
        let events = events.unwrap_or(by_difficulty);
        // Left to itself, evolution would favour the kinds that are easiest to place.
        let feature = feature.filter(|kind| Kind::OF_PAPER.contains(kind));
        let mut features = vec![feature.unwrap_or(in_turn(&Kind::OF_PAPER, params.seed))];
        features.extend((events >= 4).then(|| rng.one_of(&[Kind::Cushion, Kind::Bubble, Kind::Bumper])));
        let tightness = ((difficulty - TIGHTENING[0]) / (TIGHTENING[1] - TIGHTENING[0])).clamp(0.0, 1.0);
        Self {
            difficulty,
            is_paper,
            obeyed_dials: if revision.paper_preset_obeys_dials { Dials::of(params) } else { Dials::default() },
            events,
            edition: revision.edition,
            features,
            opens_on_rope: rng.chance(0.7),
            spikes: spikes.unwrap_or((difficulty * MAX_SPIKES + 0.4) as usize),
            slack_ticks: (SLACK_TICKS[0] + (SLACK_TICKS[1] - SLACK_TICKS[0]) * tightness.sqrt()).round() as u32,
            most_random_win_rate: if difficulty >= DEMANDING_DIFFICULTY { 0.03 } else { 0.3 },
            tie_chance: step.map_or(0.75, |step| if step == 1 { 0.0 } else { 1.0 }),
            swivels: step.is_none(),
            lesson: step.map(|step| LESSON_TIMELINES[step].parse().expect("the lessons are valid")),
        }
    }
}
