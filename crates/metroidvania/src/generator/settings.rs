//! The metroidvania's dials and lessons, and what an order comes to once they are read.

use levelsmith_core::dials::{Dial, Scale};
use levelsmith_core::mode_level::{GenerationParams, Lesson};
use levelsmith_evolve::settings::Preset;

use super::config::Config;
use crate::power::Power;

/// Share codes name dials by their place here, so new ones go at the end.
pub const DIALS: &[Dial] = &[
    Dial {
        key: "size",
        help: "In rooms; the usual is 6x12, and in revision 1 6x8",
        scale: Scale::Choice(&["auto", "3x3", "4x3", "4x4", "5x4", "6x5", "6x8", "6x10", "6x12"]),
        default: 0,
    },
    Dial {
        key: "powerups",
        help: "How many stand between the start and the exit",
        scale: Scale::Choice(&["auto", "1", "2", "3", "4", "5", "6"]),
        default: 0,
    },
    Dial {
        key: "preset",
        help: "A short or a long evolution of a plan, or the paper's from scratch",
        scale: Scale::Choice(&["quick", "best", "paper"]),
        default: 0,
    },
    Dial {
        key: "region",
        help: "What most of it is like",
        scale: Scale::Choice(&["any", "dripping", "amethyst", "cinder", "frozen", "fern", "coral"]),
        default: 0,
    },
];
const SIZES: [[u8; 2]; 8] = [[3, 3], [4, 3], [4, 4], [5, 4], [6, 5], [6, 8], [6, 10], [6, 12]];
const PRESETS: [Preset; 3] = [Preset::Quick, Preset::Best, Preset::Paper];

/// From this on, caves are carved.
const CARVING_REVISION: u8 = 2;

pub const LESSONS: &[Lesson] = &[
    Lesson {
        title: "Claws",
        tip: "Find the claws, and then the guardian of the way out. Hold the shoot button to keep firing.",
    },
    Lesson { title: "The roll", tip: "A sign shows what it takes to go on. The map remembers it for you." },
    Lesson {
        title: "The grapple",
        tip: "Lanterns heal you, bring you back when your hearts run out, and let you travel.",
    },
    Lesson { title: "Fins", tip: "A bolted door opens from its far side. Side rooms may hide an extra heart." },
    Lesson { title: "The pound", tip: "An enemy shivers before it attacks. Missiles can be shot down." },
];
type LessonCaves = [([u8; 2], &'static [Power]); LESSONS.len()];
const LESSON_CAVES: LessonCaves = [
    ([4, 3], &[Power::Claws]),
    ([4, 4], &[Power::Roll, Power::Spring]),
    ([5, 3], &[Power::Grapple, Power::Dash]),
    ([5, 4], &[Power::Fins, Power::Wings, Power::Claws]),
    ([5, 5], &[Power::Pound, Power::GreatFeather, Power::RedKey, Power::Roll]),
];
const FIRST_LESSON_CAVES: LessonCaves = [
    ([3, 2], &[Power::RedKey]),
    ([3, 3], &[Power::Spring, Power::GoldKey]),
    ([4, 2], &[Power::Dash, Power::BlueKey]),
    ([4, 3], &[Power::RedKey, Power::Wings, Power::Dash]),
    ([4, 4], &[Power::GreatFeather, Power::BlueKey, Power::Spring]),
];
/// The cave after the lessons is a step toward the usual size.
const SIZE_AFTER_LESSONS: [u8; 2] = [6, 5];

/// The palette of the region that the order asks for, if it asks for one.
pub(super) fn palette(params: &GenerationParams) -> Option<u8> {
    let [_, _, _, region] = std::array::from_fn(|dial| params.dials[dial] as u8);
    region.checked_sub(1)
}

/// With the power-ups that it must have, if it is a lesson.
pub fn read(params: &GenerationParams) -> (Config, &'static [Power]) {
    let [size, powerups, preset, region] = std::array::from_fn(|dial| params.dials[dial] as usize);
    let config = Config { difficulty: params.difficulty(), region: region as u8, ..Config::preset(PRESETS[preset]) };
    let carves = params.revision >= CARVING_REVISION;
    let (mut config, lessons) =
        if carves { (config, LESSON_CAVES) } else { (config.of_templates(), FIRST_LESSON_CAVES) };
    let step = params.journey_step.map(usize::from);
    if let Some(&([columns, rows], powers)) = step.and_then(|step| lessons.get(step)) {
        // As planned, since evolution might trade the power-up that it is about for another.
        return (
            Config {
                columns,
                rows,
                powerups: powers.len() as u8,
                generations: 0,
                planned: true,
                carved: carves,
                ..config
            },
            powers,
        );
    }
    let size =
        size.checked_sub(1).map(|size| SIZES[size]).or((step == Some(LESSONS.len())).then_some(SIZE_AFTER_LESSONS));
    [config.columns, config.rows] = size.unwrap_or([config.columns, config.rows]);
    config.powerups = if powerups == 0 { config.usual_powerups() } else { config.most_powerups().min(powerups as u8) };
    (config.settled().with_region_of(params.seed), &[])
}
