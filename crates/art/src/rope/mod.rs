//! How a rope puzzle looks.

pub mod cels;
pub mod cord;
pub mod parts;

use levelsmith_core::geometry::{Vec2, vec2};
use levelsmith_core::mode_level::ModeLevel;
use levelsmith_core::simulation::{Simulation, Status};
use levelsmith_rope::World;
use levelsmith_rope::puzzle::{Point, Puzzle, SCREEN};

use super::figure::{Figure, Layer, View};
use super::picture::Paintable;
use super::sheet::Cel;

/// The offset of the creature's picture from its mouth, which is the position that a puzzle stores.
const CREATURE_MIDDLE: Vec2 = vec2(0.0, -0.19);
const EYES: [Vec2; 2] = [vec2(-0.41, -0.75), vec2(0.41, -0.75)];
const PUPIL_TRAVEL: f32 = 0.13;
const EAGER_DISTANCE: f32 = 5.5;
const BLINK_EVERY_SECONDS: f32 = 3.7;
const BLINK_SECONDS: f32 = 0.13;

/// The values that a frame interpolates between two ticks.
pub struct FrameState {
    pub sweet: Vec2,
    pub ticks: f32,
    /// The time that drives purely decorative animation.
    pub seconds: f32,
}

/// A figure that is centred on `at` and rotated by `turn` radians.
pub fn placed(cel: Cel, layer: Layer, at: Vec2, turn: f32) -> Figure {
    Figure { turn, ..Figure::centred(cel, layer, at.into()) }
}

/// Gives a figure an opacity from 0 to 1.
pub fn faint(figure: Figure, opacity: f32) -> Figure {
    Figure { tint: [1.0, 1.0, 1.0, opacity], ..figure }
}

pub fn backdrop(puzzle: &Puzzle) -> Figure {
    placed(cels::room(puzzle.shown_backdrop()), Layer::Sky, SCREEN / 2.0, 0.0)
}

/// A star or a spike, with its index in the puzzle's list and its position.
#[derive(Clone, Copy, PartialEq)]
pub enum StarOrSpike {
    Star(usize, Point),
    Spike(usize, Point),
}

impl StarOrSpike {
    /// The stars that can still be taken, and all the spikes.
    pub fn all_in(world: &World) -> impl Iterator<Item = Self> {
        let spikes = world.puzzle.spikes.iter().enumerate().map(|(index, &at)| Self::Spike(index, at));
        world.open_stars().map(|(index, at)| Self::Star(index, at)).chain(spikes)
    }

    pub fn figure(self, seconds: f32) -> Figure {
        match self {
            Self::Star(index, at) => {
                placed(cels::STAR, Layer::Pickups, at.into(), 0.16 * (2.0 * seconds + 2.0 * index as f32).sin())
            }
            Self::Spike(_, at) => placed(cels::SPIKE, Layer::Pickups, at.into(), 0.1 * (5.0 * seconds).sin()),
        }
    }
}

/// Draws the creature, whose eyes follow the sweet and whose pose shows how the attempt is going.
pub fn draw_creature(world: &World, frame_state: &FrameState, figures: &mut Vec<Figure>) {
    let mouth = Vec2::from(world.puzzle.creature);
    let (pose, needs_pupils) = match world.status() {
        Status::Won => (3 + (6.0 * frame_state.seconds) as u8 % 2, false),
        Status::Lost => (5, false),
        _ if mouth.distance(frame_state.sweet) < EAGER_DISTANCE => (2, true),
        _ if frame_state.seconds % BLINK_EVERY_SECONDS > BLINK_EVERY_SECONDS - BLINK_SECONDS => (1, false),
        _ => (0, true),
    };
    figures.push(placed(cels::CREATURE.cel(pose, 0), Layer::Cliffs, mouth + CREATURE_MIDDLE, 0.0));
    for eye in EYES.map(|eye| mouth + eye).into_iter().filter(|_| needs_pupils) {
        figures.push(placed(
            cels::PUPIL,
            Layer::Cliffs,
            eye + (frame_state.sweet - eye).normalize_or_zero() * PUPIL_TRAVEL,
            0.0,
        ));
    }
}

impl Paintable for Puzzle {
    fn extent(&self) -> [f32; 2] {
        SCREEN.into()
    }

    fn highlight(&self) -> View {
        View { corner: [0.0; 2], size: self.extent() }
    }

    fn figures(&self, _: &View) -> Vec<Figure> {
        let (sweet, mut figures) = (Vec2::from(self.sweet), Vec::new());
        let (world, frame_state) = (self.start(), FrameState { sweet, ticks: 0.0, seconds: 0.0 });
        figures.push(backdrop(self));
        (0..self.parts.len()).for_each(|index| parts::draw(&world, index, false, &frame_state, &mut figures));
        figures.extend(StarOrSpike::all_in(&world).map(|item| item.figure(0.0)));
        draw_creature(&world, &frame_state, &mut figures);
        for &part in self.parts.iter().filter(|part| part.is_tied_at_first()) {
            let points = cord::hanging(part.at(), sweet, part.length().unwrap_or(0.0));
            cord::draw(cord::CordMaterial::of(part), &points, 1.0, &mut figures);
        }
        figures.push(placed(cels::SWEET, Layer::Player, sweet, 0.0));
        figures
    }

    fn tracers(world: &World) -> Vec<([f32; 2], [u8; 3])> {
        vec![(world.sweet.at.into(), [0x8f, 0xdc, 0xff])]
    }
}
