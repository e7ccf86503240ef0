//! How each part looks, with marks that show what it will do.

use std::f32::consts::TAU;

use super::{Instant, cels, faint, placed};
use crate::art::figure::{Figure, Layer};
use crate::art::sheet::Cel;
use crate::base::geometry::Vec2;
use crate::rope::World;
use crate::rope::puzzle::heading;
use crate::rope::sim::parts::bubble::Bubble;
use crate::rope::sim::parts::bumper::Bumper;
use crate::rope::sim::parts::cushion::{Cushion, PUFF_RANGE};
use crate::rope::sim::parts::rocket::Rocket;
use crate::rope::sim::parts::tether::Tether;
use crate::rope::sim::parts::winch::Winch;
use crate::rope::sim::parts::{State, with_part};

pub(crate) const CORD_PIECE_TILES: f32 = 0.44;
const MOST_CORD_PIECES: f32 = 120.0;
const DOT_SPACING_TILES: f32 = 0.6;
const MOST_DOTS: f32 = 200.0;
const NOZZLE_TILES: f32 = 1.1;

/// A rope at rest between two points. It sags by as much as it is too long.
pub(crate) fn hanging(from: Vec2, to: Vec2, length: f32) -> Vec<Vec2> {
    let (pieces, span) = ((length / CORD_PIECE_TILES).ceil().clamp(2.0, MOST_CORD_PIECES), from.distance(to));
    let sag = ((length * length - span * span).max(0.0) * 3.0 / 16.0).sqrt();
    let point = |share: f32| from.lerp(to, share) + Vec2::Y * 4.0 * sag * share * (1.0 - share);
    (0..=pieces as u32).map(|piece| point(piece as f32 / pieces)).collect()
}

pub(crate) fn draw_cord(points: &[Vec2], opacity: f32, figures: &mut Vec<Figure>) {
    figures.extend(points.windows(2).map(|ends| {
        let piece = placed(cels::CORD, Layer::Markers, ends[0].midpoint(ends[1]), (ends[1] - ends[0]).to_angle());
        faint(Figure { scale: [ends[0].distance(ends[1]).max(0.1) / CORD_PIECE_TILES, 1.0], ..piece }, opacity)
    }));
}

fn draw_dots(length: f32, opacity: f32, at_share: impl Fn(f32) -> Vec2, figures: &mut Vec<Figure>) {
    let count = (length / DOT_SPACING_TILES).round().clamp(1.0, MOST_DOTS);
    figures.extend(
        (1..=count as u32)
            .map(|dot| faint(placed(cels::DOT, Layer::Props, at_share(dot as f32 / count), 0.0), opacity)),
    );
}

/// A part as a frame shows it.
pub(crate) struct Pose<'a> {
    index: usize,
    state: State,
    /// With the sweet, while it has that.
    at: Vec2,
    has_just_acted: bool,
    sweet_velocity: Vec2,
    instant: &'a Instant,
}

pub(crate) trait Look {
    /// What stands for it in the workshop.
    #[cfg_attr(not(feature = "game"), expect(dead_code))]
    const ICON: Cel;

    /// All but a rope's cord.
    fn draw(self, pose: &Pose, figures: &mut Vec<Figure>);
}

pub(crate) fn draw(world: &World, index: usize, has_just_acted: bool, instant: &Instant, figures: &mut Vec<Figure>) {
    let (part, state) = (world.puzzle.parts[index], world.states[index]);
    let at = if matches!(state, State::Holding | State::Flying { .. }) { instant.sweet } else { part.at() };
    let pose = Pose { index, state, at, has_just_acted, sweet_velocity: world.sweet.velocity, instant };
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
        figures.push(placed(cels::WINCH, Layer::Emerging, pose.at, 0.0));
        if pose.state == State::Ready {
            let round = |share| pose.at + Vec2::from_angle(TAU * share + 0.08 * pose.instant.seconds) * self.length;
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
            let distance = 1.5 + 1.3 * (step as f32 + (0.6 * pose.instant.seconds).fract());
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
        let wobble = 0.035 * (4.0 * pose.instant.seconds + pose.index as f32).sin();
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
                let flame = cels::FLAMES[(pose.instant.ticks / 3.0) as usize % 2];
                figures.push(placed(flame, Layer::Wings, pose.at - onward * NOZZLE_TILES, onward.to_angle()));
                figures.push(placed(cels::ROCKET, Layer::Actors, pose.at, onward.to_angle()));
            }
            state => {
                let (at, onward) = (Vec2::from(self.at), self.heading_at(pose.instant.ticks));
                let ring = faint(placed(cels::SWIVEL_RING, Layer::Props, at, 0.0), 0.8);
                figures.extend((self.sweep != 0.0).then_some(ring));
                figures.push(placed(cels::ROCKET, Layer::Actors, at, onward.to_angle()));
                let opacity = if state == State::Holding { 0.9 } else { 0.35 };
                draw_dots(self.range, opacity, |share| at + onward * self.range * share, figures);
            }
        }
    }
}
