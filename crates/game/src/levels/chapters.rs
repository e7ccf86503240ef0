//! The chapters of each mode's Journey. After the last one, the chapters repeat without their lessons.

use std::ops::Range;

use levelsmith_catalog::{KnownMode, Mode};

/// Dial values, as pairs of a dial's key and its value.
type Dials = &'static [(&'static str, &'static str)];

/// The kind of level at one stop of a Journey. A `Free` level may use any element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    /// A level that teaches the generator's lesson with this index.
    Lesson(u16),
    /// A level that uses nothing newer than the lesson with this index.
    Practice(u16),
    Free,
}

use Stop::{Free, Lesson, Practice};

/// The fixed design of a chapter.
#[derive(Debug)]
struct ChapterPlan {
    place: &'static str,
    summary: &'static str,
    /// The chapter's levels in order. The last is the finale.
    stops: &'static [Stop],
    /// The dial values that give all of the chapter's levels their setting.
    dials: Dials,
    finale: Dials,
}

const fn plan(
    place: &'static str,
    summary: &'static str,
    stops: &'static [Stop],
    dials: Dials,
    finale: Dials,
) -> ChapterPlan {
    ChapterPlan { place, summary, stops, dials, finale }
}

const LONG: Dials = &[("length", "230")];

#[rustfmt::skip]
const PLATFORMER: &[ChapterPlan] = &[
    plan("Clover Meadow", "Gaps, ledges and snails", &[Lesson(0), Lesson(1), Lesson(2), Lesson(3), Practice(3)], &[("theme", "meadow")], LONG),
    plan("Red Canyon", "Snappers, cannons and leaps", &[Lesson(4), Lesson(5), Lesson(6), Lesson(7), Lesson(8), Practice(8)], &[("theme", "canyon")], LONG),
    plan("The Snowfields", "Springs, rams and copycats", &[Lesson(9), Lesson(10), Lesson(12), Lesson(16), Free], &[("theme", "snow")], LONG),
    plan("The Cavern", "Crumbling stone and switches", &[Lesson(11), Lesson(14), Free], &[("place", "cavern")], LONG),
    plan("The Heights", "Lifts", &[Lesson(13), Free, Free], &[("place", "heights")], LONG),
    plan("The Tower", "The way is up", &[Lesson(15), Free, Free], &[("place", "tower")], LONG),
    plan("The Fortress", "Fire bars and crushers", &[Lesson(17), Lesson(18), Free], &[("place", "fortress")], LONG),
];

#[rustfmt::skip]
const COOP: &[ChapterPlan] = &[
    plan("The Harbour", "The boost, and colours", &[Lesson(0), Lesson(1), Lesson(2), Free], &[("backdrop", "harbour")], &[]),
    plan("The Mill", "Ferries, drops and bridges", &[Lesson(3), Lesson(4), Lesson(5), Free], &[("backdrop", "mill")], &[]),
    plan("Balloon Day", "Steps, locks and plates", &[Lesson(6), Lesson(7), Lesson(8), Free], &[("backdrop", "balloons")], &[]),
    plan("After Dark", "Crates, and the knock", &[Lesson(9), Lesson(10), Free], &[("backdrop", "night")], &[]),
];

#[rustfmt::skip]
const ROPE: &[ChapterPlan] = &[
    plan("The Workshop", "Ropes and winches", &[Lesson(0), Lesson(1), Lesson(2), Lesson(3)], &[("feature", "rope")], &[]),
    plan("The Pantry", "Bubbles and bellows", &[Lesson(4), Lesson(5), Lesson(6), Lesson(7)], &[("feature", "bubble")], &[]),
    plan("The Sewing Room", "Elastic", &[Lesson(8), Lesson(9), Lesson(10)], &[("feature", "elastic")], &[]),
    plan("The Engine Shed", "Trolleys", &[Lesson(11), Lesson(12), Lesson(13)], &[("feature", "trolley")], &[]),
    plan("The Clockroom", "Rockets and bumpers", &[Lesson(14), Lesson(15), Lesson(16), Lesson(17)], &[("feature", "rocket")], &[]),
    plan("The Mirror Room", "Hoops", &[Lesson(18), Lesson(19), Lesson(20)], &[("feature", "hoops")], &[]),
    plan("The Greenhouse", "Wasps", &[Lesson(21), Lesson(22), Lesson(23)], &[("feature", "wasp")], &[]),
    plan("The Observatory", "The hourglass", &[Lesson(24), Lesson(25), Lesson(26)], &[("feature", "hourglass")], &[]),
    plan("The Cellar", "Fuses", &[Lesson(27), Lesson(28), Lesson(29)], &[("feature", "fuse")], &[]),
];

#[rustfmt::skip]
const METROIDVANIA: &[ChapterPlan] = &[
    plan("Dripping Halls", "Claws, and the roll", &[Lesson(0), Lesson(1), Free], &[("region", "dripping")], &[("size", "5x4")]),
    plan("Fern Hollow", "The grapple, and fins", &[Lesson(2), Lesson(3), Free], &[("region", "fern")], &[("size", "6x5")]),
    plan("Cinder Pits", "The pound", &[Lesson(4), Free], &[("region", "cinder"), ("size", "6x5")], &[("size", "6x8")]),
    plan("Coral Deeps", "Five power-ups", &[Free, Free], &[("region", "coral"), ("size", "6x8"), ("powerups", "5")], &[("size", "6x10")]),
    plan("Frozen Vaults", "Six power-ups", &[Free, Free], &[("region", "frozen"), ("size", "6x10")], &[]),
    plan("Amethyst Heart", "The deepest caves", &[Free, Free], &[("region", "amethyst")], &[]),
];

/// A chapter at its position in a Journey.
#[derive(Clone, Debug)]
pub(crate) struct Chapter {
    plan: &'static ChapterPlan,
    /// The chapter's position in the Journey, counted from 0.
    pub index: usize,
    /// The numbers of the chapter's stops. A stop's number is how many levels are won before it.
    pub stops: Range<u32>,
    is_repeat: bool,
}

impl Chapter {
    /// The chapters of a mode's Journey in order. The iterator never ends.
    pub fn all(mode: Mode) -> impl Iterator<Item = Self> {
        let plans = match mode.known() {
            KnownMode::Platformer => PLATFORMER,
            KnownMode::Coop => COOP,
            KnownMode::Rope => ROPE,
            KnownMode::Metroidvania => METROIDVANIA,
        };
        plans.iter().cycle().enumerate().scan(0, |end, (index, plan)| {
            let first = std::mem::replace(end, *end + plan.stops.len() as u32);
            Some(Self { plan, index, stops: first..*end, is_repeat: index >= plans.len() })
        })
    }

    /// The chapter that contains this stop.
    pub fn holding(mode: Mode, stop: u16) -> Self {
        Self::all(mode).find(|chapter| chapter.stops.contains(&stop.into())).expect("chapters never run out")
    }

    /// The name of the chapter's setting, which is also its title.
    pub fn place(&self) -> &'static str {
        self.plan.place
    }

    /// A few words on what the chapter introduces.
    pub fn summary(&self) -> &'static str {
        if self.is_repeat { "All that you have learnt" } else { self.plan.summary }
    }

    pub fn is_finale(&self, stop: u16) -> bool {
        u32::from(stop) + 1 == self.stops.end
    }

    pub fn stop(&self, stop: u16) -> Stop {
        if self.is_repeat { Free } else { self.plan.stops[(u32::from(stop) - self.stops.start) as usize] }
    }

    /// The dial values for the level at a stop. Where a dial occurs twice, the later value applies.
    pub fn dials(&self, stop: u16) -> impl Iterator<Item = &'static (&'static str, &'static str)> + use<> {
        let finale = if self.is_finale(stop) && !self.is_repeat { self.plan.finale } else { &[] };
        self.plan.dials.iter().chain(finale)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::levels::journey::Journey;

    #[test]
    fn each_lesson_is_given_once_and_every_stop_has_a_recipe() {
        for &mode in Mode::ALL {
            let mut taught = Vec::new();
            for levels_won in (0..100).chain([u16::MAX]) {
                assert_eq!(Journey { levels_won, ..Journey::starting_at(1) }.recipe(mode).mode, mode);
                if let Lesson(lesson) = Chapter::holding(mode, levels_won).stop(levels_won) {
                    taught.push(usize::from(lesson));
                }
            }
            taught.sort_unstable();
            assert_eq!(taught, Vec::from_iter(0..mode.generator().lessons.len()), "{mode:?}");
        }
    }
}
