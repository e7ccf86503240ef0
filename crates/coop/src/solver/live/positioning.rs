//! Steers a character to a box on its own floor and keeps it there, by feedback alone.

use levelsmith_core::geometry::{Block, Vec2, vec2};

use super::super::control::{FERRYING, ROLLING, SLIDING, balance, morph, roll, slide};
use super::super::manoeuvre::{HOLDS_TO_BE_WEDGED, Manoeuvre, is_about_to_rest, is_wedged};
use super::pursuit::Move;
use crate::reachability::floors::{floor_under, floors};
use crate::room::Who;
use crate::sim::circle::{Circle, RADIUS};
use crate::sim::pieces::gate::plate_block;
use crate::sim::rectangle::{MAX_HEIGHT, MIN_HEIGHT, Rectangle};
use crate::sim::{Input, World};

// These constants are in pixels, and pixels a second.
const NEAR_ENOUGH: f32 = 8.0;
const IN_PLACE: f32 = 16.0;
/// The rectangle travels flat while it is further than this from its place.
const RESHAPING_DISTANCE: f32 = 30.0;
const CLEAR_OF_A_DROP: f32 = 36.0;
const CALM_SPEED: Vec2 = vec2(22.0, 40.0);

fn feet(bounds: &Block) -> Vec2 {
    bounds.centre().with_y(bounds.max.y)
}

/// Returns the nearest place to `x` that is safely on the floor under `bounds`: clear of its drops, and with room for
/// the rectangle to lie flat.
pub(super) fn safe_x(world: &World, who: Who, bounds: &Block, x: f32) -> f32 {
    let floors = floors(&unpushable(world, who).collect::<Vec<_>>(), who);
    let Some(floor) = floor_under(&floors, feet(bounds), bounds.size().x / 2.0).map(|index| floors[index]) else {
        return x;
    };
    let from_wall = if who == Who::Circle { 0.0 } else { (MAX_HEIGHT - MIN_HEIGHT) / 2.0 };
    let [left, right] = floor.is_open.map(|is_open| if is_open { CLEAR_OF_A_DROP } else { from_wall });
    if floor.left + left > floor.right - right {
        floor.middle()
    } else {
        x.clamp(floor.left + left, floor.right - right)
    }
}

fn unpushable(world: &World, who: Who) -> impl Iterator<Item = Block> {
    world.solids(who).filter(move |solid| who == Who::Circle || world.pushables().all(|it| it.block != *solid))
}

/// Returns the buttons that bring a character to a box on its floor. Without a box, the character only comes to a stop.
pub fn hold_position(world: &World, who: Who, place: Option<Block>) -> Input {
    match (who, world.circle, world.rectangle) {
        (Who::Circle, Some(circle), _) => hold_circle_position(world, &circle, place),
        (Who::Rectangle, _, Some(rectangle)) => hold_rectangle_position(world, &rectangle, place),
        _ => Input::default(),
    }
}

fn hold_circle_position(world: &World, circle: &Circle, place: Option<Block>) -> Input {
    let offset = world.rectangle.map(|it| it.shape.offset_to(circle.centre));
    let is_over =
        offset.is_some_and(|offset| offset.y < 0.0 && offset.x.abs() < NEAR_ENOUGH && offset.length() < 3.0 * RADIUS);
    if let Some(rectangle) = world.rectangle.filter(|_| is_over || circle.is_riding()) {
        return balance(circle, &rectangle);
    }
    let Some(place) = place else {
        // The circle lets the rectangle push it out of the way.
        let is_pushed = offset.is_some_and(|offset| offset.length() < 2.0 * RADIUS);
        return if is_pushed || circle.velocity.x.abs() < CALM_SPEED.x {
            Input::default()
        } else {
            roll(circle, 0.0, 0.0)
        };
    };
    let ahead = place.centre().x - circle.centre.x;
    let grows = place.size().x > 2.0 * RADIUS + IN_PLACE && ahead.abs() < RADIUS;
    let rolling = roll(circle, if ahead.abs() < NEAR_ENOUGH { 0.0 } else { ROLLING.to_stop(ahead) }, 0.0);
    if grows { rolling | Input::GROW } else { rolling }
}

fn hold_rectangle_position(world: &World, rectangle: &Rectangle, place: Option<Block>) -> Input {
    let Some(place) = place.or_else(|| out_of_the_way(world, rectangle)) else {
        return if rectangle.grounded { slide(rectangle, 0.0) } else { Input::default() };
    };
    let handling = if world.circle.is_some_and(|it| it.is_riding()) { FERRYING } else { SLIDING };
    let (x, flat_x) =
        (rectangle.shape.centre.x, safe_x(world, Who::Rectangle, &rectangle.shape.bounds(), place.centre().x));
    // The rectangle gets any nearer to a wall only once it is thinner.
    let is_there =
        !rectangle.grounded || (x - flat_x).abs() < RESHAPING_DISTANCE || (x - flat_x) * (x - place.centre().x) < 0.0;
    let is_flat = place.size().y < MIN_HEIGHT + IN_PLACE;
    let ahead = if is_flat && rectangle.grounded { flat_x } else { place.centre().x } - x;
    slide(rectangle, if ahead.abs() < NEAR_ENOUGH { 0.0 } else { handling.to_stop(ahead) })
        | morph(rectangle, if is_there { place.size().y } else { MIN_HEIGHT })
}

/// Returns where the rectangle should go if the circle is rolling against its side.
fn out_of_the_way(world: &World, rectangle: &Rectangle) -> Option<Block> {
    let (circle, bounds) =
        (world.circle.filter(|it| it.footing.is_some() && !it.is_riding())?, rectangle.shape.bounds());
    let (offset, way) = (rectangle.shape.offset_to(circle.centre), (bounds.centre().x - circle.centre.x).signum());
    let is_nudged = offset.length() < circle.radius + NEAR_ENOUGH && circle.rim_speed * way > 2.0 * CALM_SPEED.x;
    (is_nudged && !is_on_plate(world, Who::Rectangle)).then_some(())?;
    let x = safe_x(world, Who::Rectangle, &bounds, bounds.centre().x + way * MAX_HEIGHT);
    Some(bounds.moved(Vec2::X * (x - bounds.centre().x)))
}

pub fn is_on_plate(world: &World, who: Who) -> bool {
    let mut plates = world.layout.room.gates.iter().flat_map(|gate| &gate.plates);
    plates.any(|&plate| world.depth_in(who, &plate_block(plate)) > 0.0)
}

/// Notices when the circle has sunk into a slot.
#[derive(Default)]
pub struct WedgeDetector {
    holds: u32,
    tries: u32,
}

impl WedgeDetector {
    /// Returns a move that frees the circle, once it has been wedged for a while: first away from the rectangle, and
    /// then each way in turn. Call this once in each hold.
    pub fn way_out(&mut self, world: &World) -> Option<Move> {
        let circle = world.circle?;
        self.holds = if is_wedged(&circle) { self.holds + 1 } else { 0 };
        (self.holds >= HOLDS_TO_BE_WEDGED).then_some(())?;
        (self.holds, self.tries) = (0, self.tries + 1);
        let away = world.rectangle.map_or(1.0, |it| (circle.centre.x - it.shape.centre.x).signum());
        Some(Move(Manoeuvre::Unwedge { way: if self.tries % 2 == 1 { away } else { -away } }))
    }
}

/// Whether a character has about the position and the height of a box.
pub(super) fn is_in_place(world: &World, who: Who, place: &Block) -> bool {
    world.bounds(who).is_some_and(|bounds| {
        (feet(&bounds) - feet(place)).abs().max_element() < IN_PLACE
            && (bounds.size().y - place.size().y).abs() < IN_PLACE
    })
}

/// Whether a character stands still on something, while no moving part is about to stop.
pub fn rests(world: &World, who: Who) -> bool {
    let is_calm = |velocity: Vec2| velocity.abs().cmplt(CALM_SPEED).all();
    let stands = match who {
        Who::Circle => {
            world.circle.is_none_or(|it| it.footing.is_some_and(|footing| is_calm(it.velocity - footing.velocity)))
        }
        Who::Rectangle => world.rectangle.is_none_or(|it| {
            it.spin.abs() < 0.2 && it.morph == 0.0 && is_calm(it.velocity) && (it.grounded || it.velocity.y.abs() < 1.0)
        }),
    };
    stands && !is_about_to_rest(world)
}

/// Whether both characters rest.
pub fn is_at_rest(world: &World) -> bool {
    Who::BOTH.into_iter().all(|who| rests(world, who))
}

/// Whether a box lies on the character's floor, with nothing in the way but what the rectangle can push.
pub fn is_on_own_floor(world: &World, who: Who, place: &Block) -> bool {
    let Some(bounds) = world.bounds(who) else { return false };
    let rectangle = world.bounds(Who::Rectangle).filter(|_| who == Who::Circle);
    let floors = floors(&unpushable(world, who).chain(rectangle).collect::<Vec<_>>(), who);
    let [here, there] = [bounds, *place].map(|it| floor_under(&floors, feet(&it), it.size().x / 2.0));
    here.is_some() && here == there
}
