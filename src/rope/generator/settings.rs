//! The rope mode's dials and lessons, and what an order comes to once they are read.

use crate::base::dials::{Dial, Scale};
use crate::base::mode_level::{Lesson, Order};
use crate::base::seed::{Dice, stream};
use crate::rope::timeline::{Kind, Timeline};

/// Share codes name dials by their place here, so new ones go at the end.
pub(crate) const DIALS: &[Dial] = &[
    Dial {
        key: "preset",
        help: "A checked puzzle, or the paper's first playable design",
        scale: Scale::Choice(&["best", "paper"]),
        default: 0,
    },
    Dial {
        key: "events",
        help: "How many parts the sweet must pass",
        scale: Scale::Choice(&["auto", "2", "3", "4", "5", "6", "7", "8"]),
        default: 0,
    },
    Dial {
        key: "feature",
        help: "A part that it must have",
        scale: Scale::Choice(&["any", "rope", "cushion", "bubble", "bumper", "rocket"]),
        default: 0,
    },
    Dial {
        key: "spikes",
        help: "They guard the wrong ways",
        scale: Scale::Choice(&["auto", "0", "1", "2", "3", "4", "5", "6"]),
        default: 0,
    },
];

pub(crate) const LESSONS: &[Lesson] = &[
    Lesson { title: "Ropes", tip: "Feed the creature. Swipe through a rope to cut it, or press its button." },
    Lesson { title: "Winches", tip: "A winch catches the sweet inside its ring. Then cut its rope like any other." },
    Lesson { title: "Bubbles", tip: "A bubble lifts the sweet until you pop it." },
    Lesson { title: "Bellows", tip: "Bellows blow the sweet along, the harder the nearer it is." },
    Lesson { title: "Rockets", tip: "A rocket holds the sweet until you fire it. The dots show how far it flies." },
    Lesson { title: "Bumpers", tip: "A bumper throws the sweet back, and needs no button." },
];
const LESSON_TIMELINES: [&str; LESSONS.len()] = [
    "rope_cut(1200) rope_cut(900)",
    "rope_cut(1800) rope_cut(900)",
    "rope_cut(1200) rope_cut(1800) bubble_pop(1000)",
    "aircush_press(900) rope_cut(1000)",
    "rope_cut(1200) rope_cut(1600) rocket_press(1200)",
    "rope_cut(1000) rope_cut(900) bumper_inter(1400)",
];

/// How far either way every press may be off, at the easy end and at the hard one.
const SLACK_TICKS: [f32; 2] = [8.0, 3.0];
/// The slack shrinks between these difficulties.
const TIGHTENING: [f32; 2] = [0.25, 0.9];
/// From this difficulty on, random play must hardly ever win.
const SERIOUS: f32 = 0.45;
const MOST_SPIKES: f32 = 4.4;

#[derive(Clone, Debug)]
pub(super) struct Settings {
    pub difficulty: f32,
    pub is_paper: bool,
    pub events: usize,
    /// Kinds that the timeline should have.
    pub features: Vec<Kind>,
    /// The sweet should start out on a rope. If not, a bubble or a rocket will do.
    pub opens_on_rope: bool,
    pub spikes: usize,
    pub slack_ticks: u32,
    pub most_random_win_rate: f64,
    /// The chance that a rope which could be tied from the start is.
    pub tying: f32,
    pub swivels: bool,
    pub lesson: Option<Timeline>,
}

impl Settings {
    pub fn new(order: &Order) -> Self {
        let mut rng = stream(order.seed, 0);
        let step = order.journey_step.map(usize::from).filter(|&step| step < LESSONS.len());
        let difficulty = if step.is_some() { order.difficulty().min(TIGHTENING[0]) } else { order.difficulty() };
        let [preset, events, feature, spikes] = std::array::from_fn(|dial| order.dials[dial] as usize);
        let by_difficulty =
            (2.0 + 5.6 * difficulty * difficulty.sqrt().sqrt() + rng.span(-0.2, 0.9)).clamp(2.0, 8.0) as usize;
        let events = if events == 0 { by_difficulty } else { events + 1 };
        // Left to itself, evolution would favour the kinds that are easiest to place.
        let turn = (order.seed % Kind::ALL.len() as u64) as usize;
        let mut features = vec![Kind::ALL[feature.checked_sub(1).unwrap_or(turn)]];
        features.extend((events >= 4).then(|| rng.one_of(&[Kind::Cushion, Kind::Bubble, Kind::Bumper])));
        let tightness = ((difficulty - TIGHTENING[0]) / (TIGHTENING[1] - TIGHTENING[0])).clamp(0.0, 1.0);
        Self {
            difficulty,
            is_paper: preset == 1,
            events,
            features,
            opens_on_rope: rng.chance(0.7),
            spikes: spikes.checked_sub(1).unwrap_or((difficulty * MOST_SPIKES + 0.4) as usize),
            slack_ticks: (SLACK_TICKS[0] + (SLACK_TICKS[1] - SLACK_TICKS[0]) * tightness.sqrt()).round() as u32,
            most_random_win_rate: if difficulty >= SERIOUS { 0.03 } else { 0.3 },
            tying: step.map_or(0.75, |step| if step == 1 { 0.0 } else { 1.0 }),
            swivels: step.is_none(),
            lesson: step.map(|step| LESSON_TIMELINES[step].parse().expect("the lessons are valid")),
        }
    }
}
