//! How each part looks, with marks that show what it will do.

use std::f32::consts::{PI, TAU};

use levelsmith_core::geometry::Vec2;
use levelsmith_rope::World;
use levelsmith_rope::puzzle::{Part, SCREEN, heading};
use levelsmith_rope::sim::parts::bubble::Bubble;
use levelsmith_rope::sim::parts::bumper::Bumper;
use levelsmith_rope::sim::parts::cushion::{Cushion, PUFF_RANGE};
use levelsmith_rope::sim::parts::elastic::Elastic;
use levelsmith_rope::sim::parts::fuse::Fuse;
use levelsmith_rope::sim::parts::hoops::Hoops;
use levelsmith_rope::sim::parts::hourglass::{Hourglass, TURNING_TICKS};
use levelsmith_rope::sim::parts::rocket::Rocket;
use levelsmith_rope::sim::parts::tether::Tether;
use levelsmith_rope::sim::parts::trolley::Trolley;
use levelsmith_rope::sim::parts::wasp::Wasp;
use levelsmith_rope::sim::parts::winch::Winch;
use levelsmith_rope::sim::parts::{State, with_part};

use super::{FrameState, cels, faint, placed};
use crate::figure::{Figure, Layer};
use crate::sheet::Cel;

const DOT_SPACING_TILES: f32 = 0.6;
const MAX_DOTS: f32 = 200.0;
/// The height of the beams along the top and the bottom. They carry the HUD, so no dots are drawn there.
const BEAM_TILES: f32 = 1.0;
const NOZZLE_TILES: f32 = 1.1;
const FUSE_RADIUS_TILES: f32 = 0.9;
const FUSE_BEADS: f32 = 20.0;

fn draw_dots(length: f32, opacity: f32, at_share: impl Fn(f32) -> Vec2, figures: &mut Vec<Figure>) {
    let count = (length / DOT_SPACING_TILES).round().clamp(1.0, MAX_DOTS);
    let places = (1..=count as u32).map(|dot| at_share(dot as f32 / count));
    let between_beams = places.filter(|at| (BEAM_TILES..SCREEN.y - BEAM_TILES).contains(&at.y));
    figures.extend(between_beams.map(|at| faint(placed(cels::DOT, Layer::Props, at, 0.0), opacity)));
}

/// A part as a frame shows it.
struct Pose<'a> {
    index: usize,
    state: State,
    /// The part's current position: on the sweet while it holds that, or where a trolley has taken it.
    at: Vec2,
    has_just_acted: bool,
    sweet_velocity: Vec2,
    is_gravity_reversed: bool,
    frame_state: &'a FrameState,
}

/// How one type of part is drawn.
trait Look {
    /// The picture on the part's tool in the workshop.
    const ICON: Cel;

    /// Draws the part, except for a rope's cord.
    fn draw(self, pose: &Pose, figures: &mut Vec<Figure>);
}

/// The picture on a part's tool in the workshop.
pub fn icon(part: Part) -> Cel {
    fn of<P: Look>(_: P) -> Cel {
        P::ICON
    }
    with_part!(part, part => of(part))
}

/// Draws the part at this index in its current state.
pub fn draw(world: &World, index: usize, has_just_acted: bool, frame_state: &FrameState, figures: &mut Vec<Figure>) {
    let (part, state) = (world.puzzle.parts[index], world.states[index]);
    let at =
        if matches!(state, State::Holding | State::Flying { .. }) { frame_state.sweet } else { world.place_of(index) };
    let (sweet_velocity, is_gravity_reversed) = (world.sweet.velocity, world.sweet.down < 0.0);
    let pose = Pose { index, state, at, has_just_acted, sweet_velocity, is_gravity_reversed, frame_state };
    with_part!(part, part => part.draw(&pose, figures));
}

impl Look for Tether {
    const ICON: Cel = cels::ROPE_TOOL;

    fn draw(self, pose: &Pose, figures: &mut Vec<Figure>) {
        figures.push(placed(cels::PEG, Layer::Emerging, pose.at, 0.0));
    }
}

impl Look for Winch {
    const ICON: Cel = cels::WINCH;

    fn draw(self, pose: &Pose, figures: &mut Vec<Figure>) {
        figures.push(Figure { scale: [1.3; 2], ..placed(cels::WINCH, Layer::Emerging, pose.at, 0.0) });
        if pose.state == State::Ready {
            let round = |share| pose.at + Vec2::from_angle(TAU * share + 0.08 * pose.frame_state.seconds) * self.length;
            draw_dots(TAU * self.length, 0.7, round, figures);
        }
    }
}

impl Look for Cushion {
    const ICON: Cel = cels::CUSHION[0];

    fn draw(self, pose: &Pose, figures: &mut Vec<Figure>) {
        let turn = self.angle.to_radians();
        figures.push(placed(cels::CUSHION[usize::from(pose.has_just_acted)], Layer::Emerging, pose.at, turn));
        for step in 0..5 {
            let distance = 1.5 + 1.3 * (step as f32 + (0.6 * pose.frame_state.seconds).fract());
            let chevron = placed(cels::CHEVRON, Layer::Props, pose.at + heading(self.angle) * distance, turn);
            figures.push(faint(chevron, 0.85 * (1.0 - distance / PUFF_RANGE)));
        }
    }
}

impl Look for Bumper {
    const ICON: Cel = cels::BUMPER[0];

    fn draw(self, pose: &Pose, figures: &mut Vec<Figure>) {
        let cel = cels::BUMPER[usize::from(pose.has_just_acted)];
        figures.push(placed(cel, Layer::Emerging, pose.at, self.angle.to_radians()));
    }
}

impl Look for Bubble {
    const ICON: Cel = cels::BUBBLE;

    fn draw(self, pose: &Pose, figures: &mut Vec<Figure>) {
        let wobble = 0.035 * (4.0 * pose.frame_state.seconds + pose.index as f32).sin();
        let bubble = placed(cels::BUBBLE, Layer::Effects, pose.at, 0.0);
        figures
            .extend((pose.state != State::Spent).then_some(Figure { scale: [1.05 + wobble, 1.05 - wobble], ..bubble }));
    }
}

impl Look for Rocket {
    const ICON: Cel = cels::ROCKET;

    fn draw(self, pose: &Pose, figures: &mut Vec<Figure>) {
        match pose.state {
            State::Spent => {}
            State::Flying { .. } => {
                let onward = pose.sweet_velocity.normalize_or(Vec2::X);
                let flame = cels::FLAMES[(pose.frame_state.ticks / 3.0) as usize % 2];
                figures.push(placed(flame, Layer::Wings, pose.at - onward * NOZZLE_TILES, onward.to_angle()));
                figures.push(placed(cels::ROCKET, Layer::Actors, pose.at, onward.to_angle()));
            }
            state => {
                let (at, onward) = (Vec2::from(self.at), self.heading_at(pose.frame_state.ticks));
                let ring = faint(placed(cels::SWIVEL_RING, Layer::Props, at, 0.0), 0.8);
                figures.extend((self.sweep != 0.0).then_some(ring));
                figures.push(placed(cels::ROCKET, Layer::Actors, at, onward.to_angle()));
                let opacity = if state == State::Holding { 0.9 } else { 0.35 };
                draw_dots(self.range, opacity, |share| at + onward * self.range * share, figures);
            }
        }
    }
}

impl Look for Elastic {
    const ICON: Cel = cels::ELASTIC_TOOL;

    fn draw(self, pose: &Pose, figures: &mut Vec<Figure>) {
        figures.push(placed(cels::ELASTIC_PEG, Layer::Emerging, pose.at, 0.0));
    }
}

impl Look for Trolley {
    const ICON: Cel = cels::TROLLEY_TOOL;

    fn draw(self, pose: &Pose, figures: &mut Vec<Figure>) {
        let (from, to) = (Vec2::from(self.at), Vec2::from(self.to));
        let (along, length) = ((to - from).normalize_or(Vec2::X), from.distance(to));
        // The trolley's wheels stay on top, whichever way the rail runs.
        let turn = (along * along.x.signum()).to_angle();
        let pieces = (length.ceil() + 2.0).min(MAX_DOTS);
        let piece = |number: u32| {
            let at = (from - along).lerp(to + along, (number as f32 + 0.5) / pieces);
            Figure { scale: [1.1 * (length + 2.0) / pieces, 1.0], ..placed(cels::RAIL, Layer::Props, at, turn) }
        };
        figures.extend((0..pieces as u32).map(piece));
        figures.extend([from - along, to + along].map(|end| placed(cels::RAIL_STOP, Layer::Props, end, turn)));
        figures.push(placed(cels::TROLLEY, Layer::Markers, pose.at, turn));
    }
}

impl Look for Hoops {
    const ICON: Cel = cels::HOOPS[0];

    fn draw(self, pose: &Pose, figures: &mut Vec<Figure>) {
        let scale = [if pose.has_just_acted { 1.25 } else { 1.1 }; 2];
        for (cel, at, way) in [(cels::HOOPS[0], self.at, 1.0), (cels::HOOPS[1], self.to, -1.0)] {
            figures
                .push(Figure { scale, ..placed(cel, Layer::Props, at.into(), 0.9 * way * pose.frame_state.seconds) });
        }
    }
}

impl Look for Hourglass {
    const ICON: Cel = cels::HOURGLASS;

    fn draw(self, pose: &Pose, figures: &mut Vec<Figure>) {
        let ticks_left = if let State::Refilling { ticks_left } = pose.state { ticks_left } else { 0 };
        let unturned = (f32::from(ticks_left) / f32::from(TURNING_TICKS)).powi(3);
        let turn = PI * (f32::from(u8::from(pose.is_gravity_reversed)) - unturned);
        figures.push(placed(cels::HOURGLASS, Layer::Props, pose.at, turn));
    }
}

impl Look for Wasp {
    const ICON: Cel = cels::WASP[0];

    fn draw(self, pose: &Pose, figures: &mut Vec<Figure>) {
        let (from, to) = (Vec2::from(self.at), Vec2::from(self.to));
        let first_dot = figures.len();
        draw_dots(from.distance(to), 1.0, |share| from.lerp(to, share), figures);
        figures[first_dot..].iter_mut().for_each(|dot| dot.tint = [1.0, 0.45, 0.4, 0.85]);
        let (at, is_outward) = self.flight(pose.frame_state.ticks.max(0.0));
        let wasp = placed(cels::WASP[(14.0 * pose.frame_state.seconds) as usize % 2], Layer::Actors, at, 0.0);
        figures.push(wasp.facing(if is_outward == (to.x >= from.x) { 1 } else { -1 }));
    }
}

impl Look for Fuse {
    const ICON: Cel = cels::FUSE_TOOL;

    fn draw(self, pose: &Pose, figures: &mut Vec<Figure>) {
        if pose.state == State::Spent {
            return;
        }
        let left = self.left_at(pose.frame_state.ticks).clamp(0.0, 1.0);
        let round = |share: f32| pose.at + Vec2::from_angle(TAU * (share - 0.25)) * FUSE_RADIUS_TILES;
        let bead = |bead: u32| placed(cels::FUSE_BEAD, Layer::Pickups, round(bead as f32 / FUSE_BEADS), 0.0);
        figures.extend((0..(left * FUSE_BEADS).ceil() as u32).map(bead));
        figures.push(placed(cels::SPARK, Layer::Actors, round(left), 9.0 * pose.frame_state.seconds));
    }
}
