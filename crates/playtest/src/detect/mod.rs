//! Detects the cooperative events that show in co-op play itself. Laughter and talk are never inferred. Lengths are in
//! the room's pixels.

mod helping;
mod hindering;
mod mechanisms;
mod splitting;
#[cfg(test)]
mod tests;
mod waiting;

use levelsmith_art::coop::in_tiles;
use levelsmith_coop::room::{Room, Who};
use levelsmith_coop::sim::Event;
use levelsmith_coop::sim::circle::Circle;
use levelsmith_coop::sim::rectangle::Rectangle;
use levelsmith_coop::{Input, World};
use levelsmith_core::geometry::Vec2;
use levelsmith_core::replay::{Buttons, Recordable, Replay};
use levelsmith_core::simulation::Simulation;

use super::event::Kind;

/// The widest gap at which the two characters count as touching.
const TOUCHING_GAP: f32 = 2.0;

/// An event that a detector found.
#[derive(Clone, Copy, Debug)]
pub struct Detection {
    pub kind: Kind,
    pub tick: u32,
    /// The position of the first of the players, in tiles.
    pub place: [f32; 2],
    /// Both characters. Whoever helped, waited or stood in the way comes first.
    pub players: [Who; 2],
    /// What the detector saw, in a word or two.
    pub cause: &'static str,
}

/// The state of both characters after one tick.
struct TickState<'a> {
    world: &'a World,
    circle: Circle,
    rectangle: Rectangle,
    input: Input,
    /// The direction from the rectangle to the circle, while they touch.
    contact: Option<Vec2>,
}

impl TickState<'_> {
    fn tick(&self) -> u32 {
        self.world.ticks()
    }

    fn centre(&self, who: Who) -> Vec2 {
        [self.circle.centre, self.rectangle.shape.centre][who as usize]
    }

    fn velocity(&self, who: Who) -> Vec2 {
        [self.circle.velocity, self.rectangle.velocity][who as usize]
    }

    /// The direction in which a character is steered: -1 for left, 1 for right, or 0.
    fn steering(&self, who: Who) -> f32 {
        let [left, right] =
            [[Input::ROLL_LEFT, Input::ROLL_RIGHT], [Input::SLIDE_LEFT, Input::SLIDE_RIGHT]][who as usize];
        self.input.axis(left, right) as f32
    }

    /// Whether a character's player holds any button.
    fn holds_any_button(&self, who: Who) -> bool {
        self.input.of(who) != Input::default()
    }

    /// The position of the diamond that a character took in this tick.
    fn diamond_taken(&self, who: Who) -> Option<Vec2> {
        self.world.events.iter().find_map(|event| match *event {
            Event::Took { who: taker, diamond } if taker == who => {
                Some(self.world.layout.room.diamonds[diamond].into())
            }
            _ => None,
        })
    }

    /// An event in this tick, at the position of the character `first`.
    fn detection(&self, kind: Kind, first: Who, cause: &'static str) -> Detection {
        Detection {
            kind,
            tick: self.tick(),
            place: in_tiles(self.centre(first)),
            players: [first, first.other()],
            cause,
        }
    }
}

/// All detectors, for one attempt. Each reports an event once, however long its cause lasts.
#[derive(Default)]
pub(super) struct Detectors {
    helping: [helping::HelpingDetector; 2],
    waiting: [waiting::WaitingDetector; 2],
    hindering: hindering::HinderingDetector,
    splitting: splitting::SplittingDetector,
    mechanisms: mechanisms::MechanismDetector,
}

impl Detectors {
    /// Returns the events that are found in the latest tick. Call this after each tick.
    pub fn watch(&mut self, world: &World, buttons: Buttons) -> Vec<Detection> {
        let (Some(circle), Some(rectangle)) = (world.circle, world.rectangle) else { return Vec::new() };
        let offset = rectangle.shape.offset_to(circle.centre);
        let contact = (offset.length() < circle.radius + TOUCHING_GAP).then(|| offset.normalize_or_zero());
        let state = TickState { world, circle, rectangle, input: Input::from_buttons(buttons), contact };
        let each = Who::BOTH
            .map(|who| [self.helping[who as usize].watch(who, &state), self.waiting[who as usize].watch(who, &state)]);
        each.into_iter()
            .flatten()
            .chain([self.hindering.watch(&state), self.splitting.watch(&state)])
            .flatten()
            .chain(self.mechanisms.watch(&state))
            .collect()
    }
}

/// Plays one attempt, and returns every event that the detectors find in it.
pub fn findings(room: &Room, inputs: &Replay) -> Vec<Detection> {
    let (mut detectors, mut found, mut buttons) =
        (Detectors::default(), Vec::new(), inputs.buttons_by_tick().into_iter());
    inputs.play(World::new(room), |world| found.extend(detectors.watch(world, buttons.next().unwrap_or_default())));
    found
}
