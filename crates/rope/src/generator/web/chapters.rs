//! The Journey's chapters. Each has a room of its own, shows a part, develops it, and combines it with earlier ones.

use levelsmith_core::mode_level::Lesson;

use crate::puzzle::Backdrop::{self, *};
use crate::timeline::Kind::{self, *};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    /// In a short puzzle, with nothing else.
    Show,
    /// Among more ropes.
    Develop,
    Combine,
}

pub(super) struct Step {
    pub backdrop: Backdrop,
    pub purpose: Purpose,
    /// The parts that it has besides ropes.
    pub kinds: &'static [Kind],
    pub has_winches: bool,
    lesson: Lesson,
}

const fn step(
    backdrop: Backdrop,
    purpose: Purpose,
    kinds: &'static [Kind],
    title: &'static str,
    tip: &'static str,
) -> Step {
    Step { backdrop, purpose, kinds, has_winches: true, lesson: Lesson { title, tip } }
}

const fn without_winches(step: Step) -> Step {
    Step { has_winches: false, ..step }
}

use Purpose::{Combine, Develop, Show};

#[rustfmt::skip]
pub(super) const STEPS: &[Step] = &[
    without_winches(step(Workshop, Show, &[], "Ropes", "Feed the creature. Swipe through a rope to cut it, or press its button.")),
    without_winches(step(Workshop, Develop, &[], "Ropes", "The order of the cuts decides where the sweet goes. Take your time.")),
    step(Workshop, Show, &[], "Winches", "A winch catches the sweet inside its ring. Then cut its rope like any other."),
    step(Workshop, Develop, &[], "Winches", "Ropes can hand the sweet on. The stars show the way."),
    step(Pantry, Show, &[Bubble], "Bubbles", "A bubble lifts the sweet until you pop it."),
    step(Pantry, Develop, &[Bubble], "Bubbles", "A bubble wins back the height that the swings have cost."),
    step(Pantry, Show, &[Cushion], "Bellows", "Bellows blow the sweet along, the harder the nearer it is."),
    step(Pantry, Combine, &[Cushion, Bubble], "Bellows", "Bellows move a sweet that hangs, floats or flies."),
    step(SewingRoom, Show, &[Elastic], "Elastic", "The red rope stretches, and pulls harder the further it does."),
    step(SewingRoom, Develop, &[Elastic], "Elastic", "An elastic calms a swing, and flings a sweet that is let go."),
    step(SewingRoom, Combine, &[Elastic, Bubble], "Elastic", "Think what each rope is holding back before you cut it."),
    step(EngineShed, Show, &[Trolley], "Trolleys", "A trolley takes its rope along the rail. Click the rail, or press its button."),
    step(EngineShed, Develop, &[Trolley], "Trolleys", "A trolley turns back if another rope holds the sweet."),
    step(EngineShed, Combine, &[Trolley, Bubble], "Trolleys", "Slide first, or cut first?"),
    step(Clockroom, Show, &[Rocket], "Rockets", "A rocket holds the sweet until you fire it. The dots show how far it flies."),
    step(Clockroom, Develop, &[Rocket], "Rockets", "A rocket takes the sweet off any rope."),
    step(Clockroom, Show, &[Bumper], "Bumpers", "A bumper throws the sweet back, and needs no button."),
    step(Clockroom, Combine, &[Bumper, Rocket], "Bumpers", "A bumper throws equally hard, however the sweet arrives."),
    step(MirrorRoom, Show, &[Hoops], "Hoops", "What goes into one hoop comes out of the other, going the same way."),
    step(MirrorRoom, Develop, &[Hoops], "Hoops", "No rope can follow the sweet through a hoop."),
    step(MirrorRoom, Combine, &[Hoops, Elastic], "Hoops", "The sweet keeps its speed through a hoop."),
    step(Greenhouse, Show, &[Wasp], "Wasps", "A wasp spoils the sweet. Wait until it is out of the way."),
    step(Greenhouse, Develop, &[Wasp], "Wasps", "A wasp keeps to its line, and to its time."),
    step(Greenhouse, Combine, &[Wasp, Trolley], "Wasps", "Find the way first, and then the moment."),
    step(Observatory, Show, &[Hourglass], "The hourglass", "Turn the hourglass, and the sweet falls upward."),
    step(Observatory, Develop, &[Hourglass], "The hourglass", "Ropes hold a sweet down as well as up."),
    step(Observatory, Combine, &[Hourglass, Hoops], "The hourglass", "It can be turned as often as you like."),
    step(Cellar, Show, &[Fuse], "Fuses", "A star fades when its fuse burns down. Your first press lights it."),
    step(Cellar, Develop, &[Fuse], "Fuses", "Plan the whole way before the first cut."),
    step(Cellar, Combine, &[Fuse, Trolley], "Fuses", "The creature is as glad of a late sweet. Only the star is in a hurry."),
];

pub const LESSONS: [Lesson; STEPS.len()] = {
    let (mut lessons, mut step) = ([Lesson { title: "", tip: "" }; _], 0);
    while step < STEPS.len() {
        (lessons[step], step) = (STEPS[step].lesson, step + 1);
    }
    lessons
};

/// That of the chapter that brings it in.
pub(super) fn backdrop_of(kind: Kind) -> Backdrop {
    STEPS.iter().find(|step| step.kinds.first() == Some(&kind)).map_or(Workshop, |step| step.backdrop)
}
