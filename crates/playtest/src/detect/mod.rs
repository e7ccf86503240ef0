//! The CPM events that co-op play itself shows. Laughter and talk are never inferred. Lengths are in pixels.

mod helping;
mod hindering;
mod opening;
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

const TOUCHING_GAP: f32 = 2.0;

#[derive(Clone, Copy, Debug)]
pub struct Finding {
    pub kind: Kind,
    pub tick: u32,
    /// In tiles.
    pub place: [f32; 2],
    pub players: [Who; 2],
    pub cause: &'static str,
}

/// One tick of two characters.
struct Scene<'a> {
    world: &'a World,
    circle: Circle,
    rectangle: Rectangle,
    input: Input,
    /// While they touch, the direction from the rectangle to the circle.
    contact: Option<Vec2>,
}

impl Scene<'_> {
    fn tick(&self) -> u32 {
        self.world.ticks()
    }

    fn centre(&self, who: Who) -> Vec2 {
        [self.circle.centre, self.rectangle.shape.centre][who as usize]
    }

    fn velocity(&self, who: Who) -> Vec2 {
        [self.circle.velocity, self.rectangle.velocity][who as usize]
    }

    /// -1, 0 or 1.
    fn steering(&self, who: Who) -> f32 {
        let [left, right] =
            [[Input::ROLL_LEFT, Input::ROLL_RIGHT], [Input::SLIDE_LEFT, Input::SLIDE_RIGHT]][who as usize];
        self.input.axis(left, right) as f32
    }

    /// Its player holds some button.
    fn is_worked(&self, who: Who) -> bool {
        self.input.of(who) != Input::default()
    }

    /// The diamond that it took in this tick.
    fn prize(&self, who: Who) -> Option<Vec2> {
        self.world.events.iter().find_map(|event| match *event {
            Event::Took { who: taker, diamond } if taker == who => {
                Some(self.world.layout.room.diamonds[diamond].into())
            }
            _ => None,
        })
    }

    fn finding(&self, kind: Kind, first: Who, cause: &'static str) -> Finding {
        Finding { kind, tick: self.tick(), place: in_tiles(self.centre(first)), players: [first, first.other()], cause }
    }
}

/// For one attempt. Each fires once for each cause.
#[derive(Default)]
pub(super) struct Detectors {
    helping: [helping::Helped; 2],
    waiting: [waiting::Idling; 2],
    hindering: hindering::Shoving,
    splitting: splitting::Errands,
    opening: opening::MechanismState,
}

impl Detectors {
    /// After each tick.
    pub fn watch(&mut self, world: &World, buttons: Buttons) -> Vec<Finding> {
        let (Some(circle), Some(rectangle)) = (world.circle, world.rectangle) else { return Vec::new() };
        let offset = rectangle.shape.offset_to(circle.centre);
        let contact = (offset.length() < circle.radius + TOUCHING_GAP).then(|| offset.normalize_or_zero());
        let scene = Scene { world, circle, rectangle, input: Input::from_buttons(buttons), contact };
        let each = Who::BOTH
            .map(|who| [self.helping[who as usize].watch(who, &scene), self.waiting[who as usize].watch(who, &scene)]);
        each.into_iter()
            .flatten()
            .chain([self.hindering.watch(&scene), self.splitting.watch(&scene)])
            .flatten()
            .chain(self.opening.watch(&scene))
            .collect()
    }
}

/// All that the detectors find in one attempt.
pub fn findings(room: &Room, inputs: &Replay) -> Vec<Finding> {
    let (mut detectors, mut found, mut buttons) =
        (Detectors::default(), Vec::new(), inputs.buttons_by_tick().into_iter());
    inputs.play(World::new(room), |world| found.extend(detectors.watch(world, buttons.next().unwrap_or_default())));
    found
}
