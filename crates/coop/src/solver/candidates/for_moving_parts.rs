//! Proposes manoeuvres that press plates, pass doorways, board lifts and push pieces.

use levelsmith_core::geometry::vec2;
use levelsmith_core::seed::RandomDraws;

use super::super::manoeuvre::Manoeuvre;
use super::{Expectation, Family, Proposer};
use crate::reachability::floors::Floor;
use crate::room::Who;
use crate::sim::pieces::gate::PLATE_SIZE;
use crate::sim::pieces::properties::Pushable;
use crate::sim::rectangle::{MAX_HEIGHT, MIN_HEIGHT};

/// The cost of a push that the circle does not help to stop, in seconds of delay.
const UNBRAKED_COST: f32 = 1.0;

impl Proposer<'_> {
    pub(super) fn propose_for_moving_parts(&mut self) {
        for who in Who::BOTH {
            let Some(floor) = self.floors[who as usize] else { continue };
            self.stand_on_plates(who, &floor);
            self.pass_doors_and_board_lifts(who, &floor);
        }
        if let Some(floor) = self.floors[1] {
            self.world.pushables().enumerate().for_each(|(index, pushable)| self.push(index, pushable, &floor));
        }
    }

    fn going_to(&mut self, who: Who, x: f32) -> Manoeuvre {
        match who {
            Who::Circle => Manoeuvre::Roll { x, grows: false },
            Who::Rectangle => {
                let then_height = if self.is_riding { MIN_HEIGHT } else { self.rng.one_of(&[MIN_HEIGHT, 100.0]) };
                Manoeuvre::Slide { x, height: MIN_HEIGHT, then_height }
            }
        }
    }

    fn stand_on_plates(&mut self, who: Who, floor: &Floor) {
        for (index, gate) in self.world.layout.room.gates.iter().enumerate() {
            for &[x, y] in gate.plates.iter().filter(|&&plate| !self.world.is_pressed(plate)) {
                let x = floor.nearest(x).clamp(x - PLATE_SIZE.x / 2.0, x + PLATE_SIZE.x / 2.0);
                if floor.bears(vec2(x, y)) {
                    let manoeuvre = self.going_to(who, x);
                    self.add(
                        manoeuvre,
                        self.expecting(Family::Hold { gate: index as u8, for_both: false, by: who }, 0),
                        0.0,
                    );
                }
            }
        }
    }

    /// Proposes going to each floor of the analysis that the character's own floor joins just now.
    fn pass_doors_and_board_lifts(&mut self, who: Who, floor: &Floor) {
        let place_of = |x: f32| self.reachability.floor_at(self.world, who, vec2(x, floor.y), 0.0);
        let here = self.world.bounds(who).and_then(|bounds| place_of(bounds.centre().x));
        let tops = self.world.movers(who).map(|(block, _)| Floor::on_top_of(&block));
        let parts = self.reachability.fixed_floors(who).iter().copied().chain(tops).filter(|part| part.meets(floor));
        for part in parts.collect::<Vec<_>>() {
            for x in [part.middle(), self.rng.span(part.left, part.right)].map(|x| floor.nearest(x)) {
                let Some(place) = place_of(x).filter(|&place| Some(place) != here) else { continue };
                let mut expects = self.expecting([Family::Roll, Family::Slide][who as usize], 0);
                expects.floors[who as usize] = Some(place as u8);
                let manoeuvre = self.going_to(who, x);
                self.add(manoeuvre, expects, (x - part.middle()).abs() / 100.0);
            }
        }
    }

    fn push(&mut self, index: usize, Pushable { block, half_width, .. }: Pushable, floor: &Floor) {
        let Some(rectangle) = self.world.rectangle else { return };
        let from = block.centre().x;
        if !floor.meets(&Floor {
            y: block.max.y,
            left: from - MAX_HEIGHT / 2.0,
            right: from + MAX_HEIGHT / 2.0,
            ..*floor
        }) {
            return;
        }
        let way = (from - rectangle.shape.centre.x).signum();
        let is_circle_ahead = self.world.bounds(Who::Circle).is_some_and(|circle| {
            (circle.centre().x - from) * way > half_width && (circle.max.y - floor.y).abs() < 8.0
        });
        for (gate, plates) in self.world.layout.room.gates.iter().map(|gate| &gate.plates).enumerate() {
            for &[x, y] in
                plates.iter().filter(|&&plate| (plate[0] - from) * way > 0.0 && !self.world.is_weighed_down(plate))
            {
                let family = Family::Hold { gate: gate as u8, for_both: true, by: Who::Rectangle };
                let is_braked = is_circle_ahead && (y - floor.y).abs() < 8.0;
                let x = x + self.rng.span(-20.0, 20.0);
                let cost = if is_braked { 0.0 } else { UNBRAKED_COST };
                self.add(Manoeuvre::Push { index, half_width, x, is_braked }, self.expecting(family, 0), cost);
            }
        }
        let x = from + way * self.rng.span(40.0, 900.0);
        let expects = Expectation { rides: None, ..self.expecting(Family::Push, 0) };
        self.add(Manoeuvre::Push { index, half_width, x, is_braked: false }, expects, 0.0);
    }
}
