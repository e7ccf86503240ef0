//! A platform that goes to and fro along its track. It can be jumped through from below.

use std::ops::RangeInclusive;

use levelsmith_core::collision::{Body, Sub, TILE};
use levelsmith_core::grid::Cell;
use levelsmith_core::mode_level::Lesson;

use super::{PERIOD_TICKS, TimedMechanism};
use crate::descriptor::{MechanismDescriptor, MechanismPart, Passage};
use crate::sim::World;
use crate::sim::event::EventKind;
use crate::symbol::{Symbol, Tile};
use crate::tilemap::Tilemap;

impl Symbol {
    pub const LIFT: Self = Self::new(b'=');
    pub const TRACK: Self = Self::new(b'_');
}

pub(crate) const DESCRIPTOR: MechanismDescriptor = MechanismDescriptor {
    moves_on_timer: true,
    lesson: Some(Lesson { title: "The heights", tip: "A lift lingers at each end of its track. There is no hurry." }),
    dial_value: Some("lifts"),
    ..MechanismDescriptor::new("Lift", PARTS)
};

const PARTS: &[MechanismPart] = &[
    MechanismPart {
        tool_help: Some("drag a row, and then give it a track."),
        passages: [Passage::Optional; 2],
        boost_rows: Some(2),
        ..MechanismPart::new(Symbol::LIFT, Tile::Lift, "Lift", EXPORTED_AS)
    },
    MechanismPart {
        tool_help: Some("drag it on from either end of a lift, or up or down from it."),
        passages: [Passage::Optional; 2],
        boost_rows: Some(2),
        is_accessory: true,
        ..MechanismPart::new(Symbol::TRACK, Tile::Track, "Track", EXPORTED_AS)
    },
];
const EXPORTED_AS: (Symbol, &str) = (Symbol::LEDGE, "lifts (now ledges along their tracks)");

/// The longest track on which a lift goes there and back in one period. Each further stretch as long adds a period.
const MAX_TILES_PER_BEAT: i32 = 10;

/// One lift. Where it is follows from the tick.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lift {
    /// The cell of the lift's left end when it is at the left or the top of its track.
    pub first: Cell,
    pub width: i32,
    /// The distance between the two ends of the lift's trip, in tiles.
    pub travel: i32,
    pub is_vertical: bool,
    /// How many ticks into its round trip the lift begins.
    phase_ticks: u32,
}

impl Lift {
    /// The lift whose left end is in this cell, if there is one. A track beside the lift counts before one above or
    /// below it.
    pub(super) fn beginning_at(tiles: &Tilemap, at: Cell) -> Option<Self> {
        if tiles.tile(at.offset(-1, 0)) == Tile::Lift {
            return None;
        }
        let run = |from: Cell, cols: i32, rows: i32, tile: Tile| {
            (1..).take_while(|&step| tiles.tile(from.offset(step * cols, step * rows)) == tile).count() as i32
        };
        let width = 1 + run(at, 1, 0, Tile::Lift);
        let (left, right) = (run(at, -1, 0, Tile::Track), run(at.offset(width - 1, 0), 1, 0, Tile::Track));
        let longest = |rows| (0..width).map(|cols| run(at.offset(cols, 0), 0, rows, Tile::Track)).max().unwrap_or(0);
        let is_vertical = left + right == 0;
        let (before, after) = if is_vertical { (longest(-1), longest(1)) } else { (left, right) };
        let first = if is_vertical { at.offset(0, -before) } else { at.offset(-before, 0) };
        let lift = Self { first, width, travel: before + after, is_vertical, phase_ticks: 0 };
        let phase_ticks = (0..=lift.one_way_ticks()).find(|&ticks| lift.along(ticks) >= before * TILE)?;
        Some(Self { phase_ticks, ..lift })
    }

    fn one_way_ticks(&self) -> u32 {
        PERIOD_TICKS / 2 * (1 + (self.travel - 1).max(0) / MAX_TILES_PER_BEAT) as u32
    }

    /// How far along its track the lift is at this tick. It eases in and out, so that it lingers at both ends.
    #[inline]
    fn along(&self, ticks: u32) -> Sub {
        const WHOLE: i64 = 1 << 14;
        let one_way = self.one_way_ticks();
        let into_trip = ticks.wrapping_add(self.phase_ticks) % (2 * one_way);
        let share = i64::from(into_trip.min(2 * one_way - into_trip)) * WHOLE / i64::from(one_way);
        (share * share * (3 * WHOLE - 2 * share) / WHOLE.pow(2) * i64::from(self.travel * TILE) / WHOLE) as Sub
    }

    /// The lift's top surface at this tick, as a body without height.
    #[inline]
    pub fn deck(&self, ticks: u32) -> Body {
        let (along, half_width) = (self.along(ticks), self.width * TILE / 2);
        let (right, down) = if self.is_vertical { (0, along) } else { (along, 0) };
        Body { x: self.first.col * TILE + half_width + right, y: self.first.row * TILE + down, half_width, height: 0 }
    }

    pub(super) fn reach(&self) -> [RangeInclusive<i32>; 2] {
        let (right, down) = if self.is_vertical { (0, self.travel) } else { (self.travel, 0) };
        [self.first.col..=self.first.col + self.width - 1 + right, self.first.row..=self.first.row + down]
    }
}

impl World {
    /// Moves the hero with the lift that he rides. Walls, floors and ceilings hold him back.
    pub(super) fn carry_rider(&mut self) {
        let Some(lift) = self.mechanism_state.riding else { return };
        let ([before, now], body) = ([self.ticks - 1, self.ticks].map(|ticks| lift.deck(ticks)), &mut self.hero.body);
        body.slide(&self.terrain, now.x - before.x);
        if now.y < body.y {
            body.rise(&self.terrain, body.y - now.y);
        } else {
            body.fall(&self.terrain, now.y - body.y);
        }
    }

    /// The top surfaces of the lifts that a body stands on.
    pub(crate) fn lift_decks_under(&self, body: &Body) -> impl Iterator<Item = Body> {
        let decks = self.layout().mechanisms.near(body.cell().col).filter_map(|mechanism| mechanism.deck(self.ticks));
        decks.filter(|deck| deck.y == body.y && (body.x - deck.x).abs() < body.half_width + deck.half_width)
    }

    /// Puts the hero on a lift if his feet have come down onto one in this tick.
    pub(super) fn board_lift(&mut self, feet_before: Sub) {
        let (rode, hero) = (self.mechanism_state.riding.take(), &mut self.hero);
        for mechanism in self.terrain.layout.mechanisms.within_touch(hero.body.cell()).filter(|_| hero.vy >= 0) {
            let TimedMechanism::Lift(lift) = *mechanism else { continue };
            let (deck, mut lifted) = (lift.deck(self.ticks), hero.body);
            if (lifted.x - deck.x).abs() < lifted.half_width + deck.half_width
                && lifted.y >= deck.y
                && feet_before <= deck.y.max(lift.deck(self.ticks - 1).y)
                && lifted.rise(&self.terrain, lifted.y - deck.y).is_none()
            {
                if rode.is_none() && !hero.grounded {
                    self.events.push(EventKind::Landed, &lifted);
                }
                (hero.body, hero.vy, hero.grounded, self.mechanism_state.riding) = (lifted, 0, true, Some(lift));
                return;
            }
        }
    }
}
