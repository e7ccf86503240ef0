//! The metroidvania's dials and lessons, and how generation parameters become the settings of an evolution.

use levelsmith_core::dials::{Dial, Scale};
use levelsmith_core::mode_level::{GenerationParams, Lesson};
use levelsmith_evolve::settings::Preset;

use super::config::Config;
use super::revisions::{CARVED_LESSON_CAVES, Revision};
use crate::power::Power;

/// The generator's dials. Share codes name a dial by its index here, so new ones go at the end.
pub(crate) const DIALS: &[Dial] = &[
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

/// The lessons that open a Journey.
pub(crate) const LESSONS: &[Lesson] = &[lesson(0), lesson(1), lesson(2), lesson(3), lesson(4)];

/// The lesson of the power-up that this step of a Journey teaches.
const fn lesson(step: usize) -> Lesson {
    let taught = CARVED_LESSON_CAVES[step].1[0];
    let Lesson { title, tip } = taught.descriptor().lesson.as_ref().expect("a power-up that is taught has a lesson");
    Lesson { title, tip }
}

/// The size of the cave that follows the lessons, which is a step toward the usual size.
const SIZE_AFTER_LESSONS: [u8; 2] = [6, 5];

/// The palette of the region that the parameters ask for, if they ask for one.
pub(super) fn palette(params: &GenerationParams) -> Option<u8> {
    let [_, _, _, region] = std::array::from_fn(|dial| params.dials[dial] as u8);
    region.checked_sub(1)
}

/// The settings that the parameters come to, and for a lesson the power-ups that its cave must have.
pub(super) fn read(params: &GenerationParams) -> (Config, &'static [Power]) {
    let [size, powerups, preset, region] = std::array::from_fn(|dial| params.dials[dial] as usize);
    let config = Config { difficulty: params.difficulty(), region: region as u8, ..Config::preset(PRESETS[preset]) };
    let revision = Revision::numbered(params.revision);
    let mut config = revision.adapt_preset(config);
    let step = params.journey_step.map(usize::from);
    if let Some(&([columns, rows], powers)) = step.and_then(|step| revision.lesson_caves.get(step)) {
        // A lesson stays as it is planned, since evolution might trade the power-up that it teaches for another.
        let lesson = Config { columns, rows, powerups: powers.len() as u8, generations: 0, planned: true, ..config };
        return (revision.adapt_lesson(lesson), powers);
    }
    let size =
        size.checked_sub(1).map(|size| SIZES[size]).or((step == Some(LESSONS.len())).then_some(SIZE_AFTER_LESSONS));
    [config.columns, config.rows] = size.unwrap_or([config.columns, config.rows]);
    config.powerups = if powerups == 0 { config.usual_powerups() } else { config.most_powerups().min(powerups as u8) };
    (config.with_feasible_style().with_region_of(params.seed), &[])
}
