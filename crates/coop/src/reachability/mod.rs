//! The reachability analysis: a generous estimate of who can get where. It tells who can take a diamond, steers the
//! solver, and notices when a level can no longer be won. It proves nothing.

mod configurations;
pub(crate) mod flight;
pub mod floors;
mod leaps;
mod move_table;
mod slides;
#[cfg(test)]
mod tests;

use levelsmith_core::bits::Word;
use levelsmith_core::geometry::{Block, Vec2, vec2};
use levelsmith_core::job_control::JobControl;

use self::configurations::{configurations, cut_by_movers};
use self::floors::{Floor, MAX_FLOORS, floor_under, floors};
use self::move_table::{MoveKind, MoveTable, Reach};
pub(crate) use self::slides::{HIGHEST_STEP, HIGHEST_STEP_WITH_HELP};
use super::room::{Gate, INTERIOR, Room, Who};
use super::sim::World;
use super::sim::circle::RADIUS;
use super::sim::pieces::gate::{PLATE_SIZE, plate_block};
use super::sim::pieces::properties::{Drive, Mover, MoverState};
use super::sim::rectangle::{MAX_HEIGHT, MIN_HEIGHT};

/// The most configurations of moving parts that are analysed. Each costs as much as a room without moving parts.
const MAX_CONFIGURATIONS: usize = 16;

/// Returns the bit set that holds only this index.
pub(crate) fn bit(index: usize) -> u64 {
    1 << index
}

/// Returns the indices in a bit set.
pub(crate) fn ones(bits: u64) -> impl Iterator<Item = usize> {
    bits.each_bit().map(|index| index as usize)
}

/// An abstract state of play: which floors the characters may be on, and how far they may have got with the moving
/// parts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Whereabouts {
    /// A bit set of the floors that each character may be on, indexed by [`Who`].
    pub floors: [u64; 2],
    pub is_riding: bool,
    /// A bit set of the gates that are held open for each character, indexed by [`Who`].
    pub open_gates: [u8; 2],
    /// A bit set of the targets that are taken.
    taken: u64,
    /// A bit set of the targets that are taken or could be.
    takeable: u64,
    /// A bit set of the rectangle's floors that may have a pushable piece on them.
    pushables: u64,
    /// A bit set of the rectangle's floors with a piece that can still be pushed.
    loose_pushables: u64,
    pub has_pushed: bool,
}

impl Whereabouts {
    /// Returns the same state with these targets taken too.
    pub fn having_taken(self, targets: u64) -> Self {
        Self { taken: self.taken | targets, takeable: self.takeable | targets, ..self }
    }

    /// Returns the same state with no target taken or takeable.
    pub fn without_diamonds(self) -> Self {
        Self { taken: 0, takeable: 0, ..self }
    }

    /// Returns the same state with one character on this floor instead.
    pub fn with_floor(mut self, who: Who, floor: usize) -> Self {
        self.floors[who as usize] = bit(floor);
        self
    }

    /// Returns the same state with only this character in it.
    pub fn of_only(mut self, who: Who) -> Self {
        self.floors[who.other() as usize] = 0;
        self
    }
}

/// Who can take a diamond.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Claim {
    /// Only this character takes the diamond without help.
    Only(Who),
    /// Each character takes the diamond without help.
    Either,
    /// The diamond needs both characters.
    Together,
    /// The diamond is out of reach.
    Nobody,
}

/// The analysis of one room for a list of targets, which are usually its diamonds. Sets of targets are bits of a `u64`.
pub struct Reachability {
    /// Each character's floors, indexed by [`Who`]. First come the fixed floors, cut wherever a moving part can bar
    /// them, and then the top of each moving part.
    pub floors: [Vec<Floor>; 2],
    /// How many of each character's `floors` are fixed.
    fixed_floors: [usize; 2],
    move_tables: Vec<MoveTable>,
    /// The floors with a plate on them, as a bit set for each gate and character.
    plates: Vec<[u64; 2]>,
    /// Whether the analysis covers the whole room. It does not if there are too many floors or configurations.
    pub is_reliable: bool,
    pub start: Whereabouts,
    job: JobControl,
}

impl Reachability {
    /// Analyses a room with its diamonds as the targets.
    pub fn of_diamonds(room: &Room) -> Self {
        Self::new(room, &room.diamonds.iter().map(|&at| at.into()).collect::<Vec<_>>())
    }

    /// Analyses a room for up to 64 targets. The targets count as the diamonds that set elevators going.
    pub fn new(room: &Room, targets: &[Vec2]) -> Self {
        let movers: Vec<Mover> = room.movers().collect();
        let mut configurations = configurations(room, &movers);
        let mut is_reliable = configurations.len() <= MAX_CONFIGURATIONS;
        configurations.truncate(MAX_CONFIGURATIONS);
        let mut fixed = Who::BOTH.map(|who| {
            let whole = room.start_of(who).map(|_| floors(&room.solids(who), who)).unwrap_or_default();
            cut_by_movers(whole, &movers, who)
        });
        for (floors, movers) in fixed.iter_mut().zip(&configurations[0].movers) {
            let excess = (floors.len() + movers.len()).saturating_sub(MAX_FLOORS);
            is_reliable &= excess == 0;
            floors.drain(..excess.min(floors.len()));
        }
        let move_tables: Vec<_> =
            configurations.iter().map(|configuration| MoveTable::new(room, configuration, &fixed, targets)).collect();
        let floors = Who::BOTH.map(|who| configurations[0].floors(&fixed, who));
        let plates_of = |gate: &Gate| {
            let under = |floors: &[Floor], plate: &[f32; 2]| floor_under(floors, (*plate).into(), PLATE_SIZE.x);
            floors.each_ref().map(|floors| {
                gate.plates.iter().filter_map(|plate| under(floors, plate)).fold(0, |all, floor| all | bit(floor))
            })
        };
        let floors_under =
            |block: Block| [block.min.x, block.max.x].map(|x| first_floors_below(&fixed[1], block.centre().with_x(x)));
        let pushables = movers
            .iter()
            .filter(|it| it.is_pushable())
            .map(Mover::start)
            .flat_map(floors_under)
            .fold(0, |all, floor| all | floor);
        let start = Whereabouts {
            floors: Who::BOTH
                .map(|who| room.start_of(who).map_or(0, |at| first_floors_below(&floors[who as usize], at))),
            pushables,
            loose_pushables: pushables,
            ..Whereabouts::default()
        };
        let plates = room.gates.iter().map(plates_of).collect();
        Self {
            floors,
            fixed_floors: fixed.map(|floors| floors.len()),
            move_tables,
            plates,
            is_reliable,
            start,
            job: JobControl::default(),
        }
    }

    /// Charges all further work to `job`. Once the job has stopped, moves that are not yet worked out lead nowhere.
    pub fn within(self, job: &JobControl) -> Self {
        Self { job: job.clone(), ..self }
    }

    /// Returns the index of the floor that these feet are on, with the moving parts where they are in `world`.
    pub fn floor_at(&self, world: &World, who: Who, feet: Vec2, overhang: f32) -> Option<usize> {
        self.mover_at(world, who, feet).or_else(|| floor_under(self.fixed_floors(who), feet, overhang))
    }

    pub fn fixed_floors(&self, who: Who) -> &[Floor] {
        &self.floors[who as usize][..self.fixed_floors[who as usize]]
    }

    fn mover_at(&self, world: &World, who: Who, feet: Vec2) -> Option<usize> {
        let tops = world.movers(who).map(|(block, _)| Floor::on_top_of(&block));
        let (_, index) = tops.zip(self.fixed_floors[who as usize]..MAX_FLOORS).find(|(top, _)| top.bears(feet))?;
        Some(index)
    }

    /// Returns the abstract state of a world. Returns `None` while a character is in the air or wedged, or a timed part
    /// is on its one journey, since anything may come of that.
    pub fn whereabouts(&self, world: &World) -> Option<Whereabouts> {
        let room = &world.layout.room;
        let is_under_way = |it: MoverState| {
            let goes_once = matches!(it.drive, Drive::Timer { repeats: false, .. });
            goes_once && it.velocity != Vec2::ZERO && it.block.overlaps(&INTERIOR)
        };
        (!world.mover_states().any(is_under_way)).then_some(())?;
        let is_riding = world.circle.is_some_and(|circle| circle.is_riding());
        let circle = match world.circle {
            Some(it) if !is_riding => {
                bit(self.floor_at(world, Who::Circle, it.centre + Vec2::Y * it.radius, RADIUS)?)
            }
            _ => 0,
        };
        let rectangle = match world.rectangle {
            Some(it) => self.floors_beneath(world, &it.shape.bounds()).filter(|_| it.is_upright())?,
            None => 0,
        };
        let taken = !world.remaining & u64::MAX.checked_shr(64 - room.diamonds.len() as u32).unwrap_or(0);
        let mut found = Whereabouts { floors: [circle, rectangle], is_riding, ..Whereabouts::default() };
        for (index, gate) in room.gates.iter().enumerate() {
            for who in Who::BOTH {
                let holds = |&plate: &[f32; 2]| {
                    world.is_weighed_down(plate) || world.depth_in(who.other(), &plate_block(plate)) > 0.0
                };
                found.open_gates[who as usize] |= u8::from(gate.plates.iter().any(holds)) << index;
            }
        }
        for it in world.pushables().filter(|_| world.rectangle.is_some()) {
            let floors = self.floors_beneath(world, &it.block)?;
            // Nobody gets behind a piece that stands against a wall.
            let flanks = Block::around(it.block.centre(), it.block.size() / 2.0 + vec2(MIN_HEIGHT / 2.0, -8.0));
            let is_cornered = world.layout.solids[1].iter().any(|solid| solid.overlaps(&flanks));
            found.pushables |= floors;
            found.loose_pushables |= if is_cornered { 0 } else { floors };
            found.has_pushed |= (it.block.centre().x - it.start_x).abs() > 8.0;
        }
        Some(found.having_taken(taken))
    }

    /// Returns a bit set of the rectangle's floors that a box rests on. The box may lie across a gap.
    fn floors_beneath(&self, world: &World, bounds: &Block) -> Option<u64> {
        let feet = [bounds.min.x, bounds.centre().x, bounds.max.x].map(|x| vec2(x, bounds.max.y));
        let found = feet.into_iter().filter_map(|foot| self.floor_at(world, Who::Rectangle, foot, MAX_HEIGHT / 8.0));
        Some(found.fold(0, |all, floor| all | bit(floor))).filter(|&all| all != 0)
    }

    /// Returns the targets that can be reached with one more move, and where that move can lead.
    fn one_move_from(&self, from: Whereabouts, may_help: bool) -> (u64, Whereabouts) {
        let ([circles, rectangles], to) = self.one_move_each_from(from, may_help);
        (circles | rectangles, to)
    }

    /// Returns the targets that each character can take sooner or later with the other's help, indexed by [`Who`].
    pub fn takeable_by(&self) -> [u64; 2] {
        self.one_move_each_from(self.everywhere(), true).0
    }

    /// Returns everywhere that the characters can get sooner or later.
    pub fn everywhere(&self) -> Whereabouts {
        self.spread(self.start, true).last().map_or(self.start, |(_, everywhere)| everywhere)
    }

    fn one_move_each_from(&self, from: Whereabouts, may_help: bool) -> ([u64; 2], Whereabouts) {
        let (mut targets, mut to) = ([0; 2], from);
        let is_at_pushable = from.loose_pushables & from.floors[1] != 0;
        for move_table in &self.move_tables {
            let [for_circle, for_rectangle] = Who::BOTH.map(|who| move_table.needs.are_met(&from, who));
            let from_all = |floors: u64, reach: MoveKind, is_open: bool| {
                let floors = ones(if is_open { floors } else { 0 });
                floors.fold(Reach::default(), |all, floor| all | move_table.reach(reach, floor, &self.job))
            };
            let mut circle = from_all(from.floors[0], MoveKind::Leap, for_circle);
            let mut rectangle = from_all(from.floors[1], MoveKind::Slide, for_rectangle);
            if may_help {
                let ridden_floors = if from.is_riding { from.floors[1] } else { 0 };
                let pushables = if from.has_pushed { from.pushables } else { 0 };
                let steps = ridden_floors | (from.floors[1] & (circle.mounts | pushables));
                circle = circle | from_all(ridden_floors | (pushables & circle.mounts), MoveKind::Boost, for_circle);
                rectangle = rectangle | from_all(steps, MoveKind::StepUp, for_rectangle);
                to.is_riding |= circle.mounts & from.floors[1] != 0;
            }
            to.loose_pushables |=
                from_all(from.loose_pushables, MoveKind::Slide, for_rectangle && is_at_pushable).floors;
            to.floors = [to.floors[0] | circle.floors, to.floors[1] | rectangle.floors];
            targets = [targets[0] | circle.targets, targets[1] | rectangle.targets];
        }
        for (index, plates) in self.plates.iter().enumerate() {
            let is_weighed = from.has_pushed && from.loose_pushables & plates[1] != 0;
            for who in Who::BOTH {
                let is_stood_on = from.floors[who.other() as usize] & plates[who.other() as usize] != 0;
                to.open_gates[who as usize] |= u8::from(is_weighed || may_help && is_stood_on) << index;
            }
        }
        (to.pushables, to.has_pushed) = (to.pushables | to.loose_pushables, to.has_pushed || is_at_pushable);
        (targets, Whereabouts { takeable: to.takeable | targets[0] | targets[1], ..to })
    }

    /// Expands a state move by move until nothing changes. Each item has the targets within reach so far, and where the
    /// characters may be. `may_help` lets them help each other.
    pub fn spread(&self, from: Whereabouts, may_help: bool) -> impl Iterator<Item = (u64, Whereabouts)> {
        std::iter::successors(Some(self.one_move_from(from, may_help)), move |&before| {
            Some(self.one_move_from(before.1, may_help)).filter(|&after| after != before)
        })
    }

    /// Returns a bit set of the targets that can be reached from a state in any number of moves.
    pub fn targets_within_reach(&self, from: Whereabouts, may_help: bool) -> u64 {
        self.spread(from, may_help).last().map_or(0, |(targets, _)| targets)
    }

    /// Returns a function that gives, for a target, how many moves from the start come before the one that takes it.
    pub fn moves(&self) -> impl Fn(usize) -> usize + use<> {
        let spread: Vec<u64> = self.spread(self.start, true).map(|(targets, _)| targets).collect();
        move |target| spread.iter().take_while(|&&reached| reached & bit(target) == 0).count()
    }

    /// Returns a function that says who can take a target, as things stand at the start.
    pub fn claims(&self) -> impl Fn(usize) -> Claim + use<> {
        let [circle, rectangle] = Who::BOTH.map(|who| self.targets_within_reach(self.start.of_only(who), false));
        let together = self.targets_within_reach(self.start, true);
        move |target| match [circle, rectangle, together].map(|targets| targets & bit(target) != 0) {
            [true, true, _] => Claim::Either,
            [true, false, _] => Claim::Only(Who::Circle),
            [false, true, _] => Claim::Only(Who::Rectangle),
            [false, false, true] => Claim::Together,
            [false, false, false] => Claim::Nobody,
        }
    }
}

/// Returns the bit of the floor on which something that starts in the air comes down, or 0 if there is none.
fn first_floors_below(floors: &[Floor], start: Vec2) -> u64 {
    let below = floors.iter().enumerate().filter(|(_, it)| it.y > start.y && it.distance_to(start.x) <= RADIUS);
    below.min_by(|(_, a), (_, b)| a.y.total_cmp(&b.y)).map_or(0, |(index, _)| bit(index))
}
