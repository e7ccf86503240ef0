//! The operations with which the workshop edits a room. Lengths are in pixels.

use levelsmith_core::geometry::{Block, Vec2, top_edges, vec2};

use super::room::{Elevator, Gate, INTERIOR, Obstacle, Room, Who};
use crate::room::CELL_PIXELS;

/// How near the pointer must be to a thing to pick it up.
const GRIP: f32 = 52.0;
/// How far a new lift rises. A new door rises by its own height.
const USUAL_RISE: f32 = 208.0;

/// A piece that has settings of its own, with its index among the pieces of its kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Picked {
    Elevator(usize),
    Tip(usize),
}

fn is_within_grip(block: &Block, point: Vec2) -> bool {
    block.offset_to(point).length() < CELL_PIXELS
}

/// Returns the size of a new elevator or gate, and both ends of its track.
fn usual_track(cells: Block) -> [[f32; 2]; 3] {
    let rise = if cells.size().y > cells.size().x { cells.size().y } else { USUAL_RISE };
    [cells.size(), cells.min, cells.min - Vec2::Y * rise].map(Into::into)
}

/// Returns the block of the interior's grid cells that spans from the cell at `a` to the cell at `b`.
pub fn cells_between(a: Vec2, b: Vec2) -> Block {
    let corner = |point: Vec2| {
        INTERIOR.min
            + ((point.clamp(INTERIOR.min, INTERIOR.max - 1.0) - INTERIOR.min) / CELL_PIXELS).floor() * CELL_PIXELS
    };
    Block { min: corner(a.min(b)), max: corner(a.max(b)) + CELL_PIXELS }
}

/// Returns a few rectangles that cover exactly what `blocks` cover and `hole` does not.
fn merged(blocks: &[Block], hole: Option<Block>) -> Vec<Block> {
    let [xs, ys] = [0, 1].map(|axis| {
        let mut cuts: Vec<f32> =
            blocks.iter().chain(&hole).flat_map(|block| [block.min[axis], block.max[axis]]).collect();
        cuts.sort_by(f32::total_cmp);
        cuts.dedup();
        cuts
    });
    let mut done: Vec<Block> = Vec::new();
    for rows in ys.windows(2) {
        let pieces = xs.windows(2).map(|cols| Block::new(cols[0], rows[0], cols[1], rows[1]));
        let mut strips: Vec<Block> = pieces
            .filter(|piece| {
                blocks.iter().any(|block| block.overlaps(piece)) && hole.is_none_or(|hole| !hole.overlaps(piece))
            })
            .collect();
        strips.dedup_by(|next, strip| (strip.max.x == next.min.x).then(|| strip.max.x = next.max.x).is_some());
        for strip in strips {
            match done
                .iter_mut()
                .find(|above| (above.min.x, above.max.x, above.max.y) == (strip.min.x, strip.max.x, strip.min.y))
            {
                Some(above) => above.max.y = strip.max.y,
                None => done.push(strip),
            }
        }
    }
    done
}

impl Room {
    /// Returns the room that a new design starts from: both characters and one diamond.
    pub fn bare() -> Self {
        Self {
            circle: Some([240.0, 720.0]),
            rectangle: Some([480.0, 710.0]),
            heavy_circle: true,
            diamonds: vec![[960.0, 560.0]],
            ..Self::default()
        }
    }

    /// Fills the cells with an obstacle, or clears them if `paint` is `None`. The inner value is the one character that
    /// the obstacle stops, or `None` for both.
    pub fn paint(&mut self, cells: Block, paint: Option<Option<Who>>) {
        let repaint = |only| {
            let mut blocks: Vec<Block> =
                self.obstacles.iter().filter(|obstacle| obstacle.only == only).map(Obstacle::block).collect();
            blocks.extend((paint == Some(only)).then_some(cells));
            merged(&blocks, (paint != Some(only)).then_some(cells))
                .into_iter()
                .map(move |block| Obstacle::new(block, only))
        };
        self.obstacles = [None, Some(Who::Circle), Some(Who::Rectangle)].into_iter().flat_map(repaint).collect();
    }

    /// Adds an elevator that starts on these cells and goes up and down.
    pub fn add_elevator(&mut self, cells: Block, carries: Who) {
        let [size, from, to] = usual_track(cells);
        self.elevators.push(Elevator { carries, size, from, to, diamonds_needed: 0, repeats: true, heading: None });
    }

    /// Adds a gate without plates that starts on these cells and opens upward.
    pub fn add_gate(&mut self, cells: Block) {
        let [size, from, to] = usual_track(cells);
        self.gates.push(Gate { size, from, to, plates: Vec::new() });
    }

    /// Adds a plate on the floor under `at`. The plate holds the gate at `from`, or else the newest gate. Returns
    /// `None` if the room has no gate.
    pub fn add_plate(&mut self, from: Vec2, at: Vec2) -> Option<()> {
        let foot = self.floor_under(at);
        let index = self
            .gates
            .iter()
            .position(|gate| is_within_grip(&gate.ends()[0], from))
            .or(self.gates.len().checked_sub(1))?;
        self.gates[index].plates.push(foot);
        Some(())
    }

    fn floor_under(&self, at: Vec2) -> [f32; 2] {
        let edges = top_edges(&Who::BOTH.map(|who| self.solids(who)).concat());
        let under = edges.iter().find(|edge| edge.level >= at.y - CELL_PIXELS && (edge.from..=edge.to).contains(&at.x));
        [at.x, under.map_or(INTERIOR.max.y, |edge| edge.level)]
    }

    /// Returns both ends of the track of the elevator or gate that starts at `point`.
    fn track_at(&mut self, point: Vec2) -> Option<[&mut [f32; 2]; 2]> {
        let elevators = self.elevators.iter_mut().map(|it| (it.size, [&mut it.from, &mut it.to]));
        let mut tracks = elevators.chain(self.gates.iter_mut().map(|it| (it.size, [&mut it.from, &mut it.to])));
        tracks.find(|(size, [from, _])| is_within_grip(&Block::at(**from, *size), point)).map(|(_, ends)| ends)
    }

    /// Makes the elevator or gate at `point` travel by `shift`. Returns `None` if there is none.
    pub fn lay_track(&mut self, point: Vec2, shift: Vec2) -> Option<()> {
        if let Some(Picked::Elevator(index)) = self.pick(point) {
            self.elevators[index].heading = None;
        }
        self.track_at(point).map(|[from, to]| *to = (Vec2::from(*from) + shift).into())
    }

    /// Moves the thing at `point`: a small one onto `spot`, and an elevator or a gate by `shift`. Returns `None` if
    /// nothing is there.
    pub fn move_thing(&mut self, point: Vec2, spot: [f32; 2], shift: Vec2) -> Option<()> {
        let foot = self.floor_under(spot.into());
        let mut plates = self.gates.iter_mut().flat_map(|gate| &mut gate.plates);
        if let Some(plate) =
            plates.find(|plate| (point - Vec2::from(**plate)).abs().cmplt(vec2(GRIP, CELL_PIXELS)).all())
        {
            *plate = foot;
        } else if let Some(thing) = self.thing_at(point) {
            *thing = spot;
        } else {
            self.track_at(point)?.into_iter().for_each(|end| *end = (Vec2::from(*end) + shift).into());
        }
        Some(())
    }

    /// Returns the piece at `point` that has settings of its own.
    pub fn pick(&self, point: Vec2) -> Option<Picked> {
        let elevator = self.elevators.iter().position(|it| is_within_grip(&it.ends()[0], point)).map(Picked::Elevator);
        elevator.or_else(|| self.tips.iter().position(|tip| point.distance(tip.at.into()) < GRIP).map(Picked::Tip))
    }

    /// Removes what lies in the cells. A click on anything but a wall removes only that thing, and only a click removes
    /// a character.
    pub fn erase(&mut self, cells: Block) {
        let before = self.clone();
        let is_hit = |at: &[f32; 2]| cells.offset_to((*at).into()).length() < GRIP / 2.0;
        let is_click = cells.size() == Vec2::splat(CELL_PIXELS);
        let (lists, starts) = self.parts_mut();
        lists.into_iter().for_each(|list| list.erase(&is_hit));
        for start in starts {
            start.take_if(|at| is_click && is_hit(at));
        }
        self.elevators.retain(|it| !it.ends()[0].overlaps(&cells));
        self.gates.retain(|it| !it.ends()[0].overlaps(&cells));
        self.gates.iter_mut().for_each(|gate| gate.plates.retain(|plate| !is_hit(plate)));
        if !is_click || *self == before {
            self.paint(cells, None);
        }
    }

    /// Returns the position of the nearest character or small piece, if one is within reach of `point`.
    fn thing_at(&mut self, point: Vec2) -> Option<&mut [f32; 2]> {
        // If two things lie at one point, a diamond comes before a character, and a character before any other piece.
        let ([diamonds, others @ ..], starts) = self.parts_mut();
        let others = others.into_iter().flat_map(|list| list.handles());
        let things = diamonds.handles().into_iter().chain(starts.into_iter().flatten()).chain(others);
        things
            .map(|at| (point.distance((*at).into()), at))
            .filter(|thing| thing.0 < GRIP)
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map(|thing| thing.1)
    }
}

#[cfg(test)]
mod tests {
    use levelsmith_core::geometry::vec2;
    use proptest::prelude::*;

    use super::*;

    fn middle(col: u8, row: u8) -> Vec2 {
        INTERIOR.min + (vec2(col.into(), row.into()) + 0.5) * CELL_PIXELS
    }

    #[test]
    fn cells_painted_one_by_one_merge() {
        let mut room = Room::bare();
        (0..12).for_each(|index| {
            room.paint(cells_between(middle(index % 4, index / 4), middle(index % 4, index / 4)), Some(None))
        });
        assert_eq!(room.obstacles, [Obstacle { at: [40.0; 2], size: [64.0, 48.0], only: None }]);
    }

    proptest! {
        #[test]
        fn each_cell_is_covered_once_by_its_last_paint(strokes in prop::collection::vec(([0..8_u8, 0..8, 0..8, 0..8], 0..4_usize), 1..9)) {
            let (paints, mut room) = ([None, Some(None), Some(Some(Who::Circle)), Some(Some(Who::Rectangle))], Room::bare());
            let cells = |[a, b, c, d]: [u8; 4]| cells_between(middle(a, b), middle(c, d));
            strokes.iter().for_each(|&(corners, paint)| room.paint(cells(corners), paints[paint]));
            for point in (0..64).map(|index| middle(index % 8, index / 8)) {
                let last = strokes.iter().rfind(|stroke| cells(stroke.0).offset_to(point) == Vec2::ZERO).and_then(|stroke| paints[stroke.1]);
                let covers = room.obstacles.iter().filter(|obstacle| obstacle.block().offset_to(point) == Vec2::ZERO);
                prop_assert!(covers.map(|obstacle| obstacle.only).eq(last));
            }
        }
    }
}
