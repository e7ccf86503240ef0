//! Turns a plan into a room: the storeys get their heights, and each task gets a prefab and a place.

use levelsmith_core::geometry::{Block, Vec2, vec2};
use levelsmith_core::seed::{RandomDraws, Rng, stream};
use rand::RngExt;

use super::builder::{LOWEST_STOREY, Occupancy, RoomBuilder, snapped};
use super::plan::{PuzzlePlan, Stage};
use super::prefabs::{self, Prefab, PrefabSite, Pushed, SLAB};
use super::tasks::{Task, Trigger};
use crate::generator::spots::is_clear_of;
use crate::reachability::{Reachability, bit, ones};
use crate::room::{CELL_PIXELS, Elevator, Gate, INTERIOR, Obstacle, Room};

/// The deepest storey, in pixels, from which the circle can jump onto the rectangle through the floor above.
const DEEPEST_MOUNT: f32 = 264.0;
/// The grid for the floors' heights. It is finer than the room's, since a floor under a boost has few heights to choose
/// from.
const LEVEL_GRID: f32 = CELL_PIXELS / 2.0;
const TRIES_PER_PLACE: usize = 12;
const CHANCE_OF_A_ROOF_TASK: f32 = 0.7;
/// The least distance from a plate to its door, in pixels. From any nearer, whoever leaves the plate gets through the
/// door.
const MIN_PLATE_DISTANCE: f32 = 320.0;

/// Where a prefab stands. `x` is that of its wall, and `way` is 1 or -1 for the direction in which it runs from there.
#[derive(Clone, Copy)]
struct Anchor {
    x: f32,
    way: f32,
    storey: usize,
    floor_y: f32,
}

impl Anchor {
    fn point(self, local: Vec2) -> Vec2 {
        vec2(self.x + self.way * local.x, self.floor_y + local.y)
    }

    fn block(self, local: &Block) -> Block {
        let (a, b) = (self.point(local.min), self.point(local.max));
        Block { min: a.min(b), max: a.max(b) }
    }
}

/// A room that has been laid out but not yet proven.
pub(super) struct Draft {
    pub room: Room,
    /// The plan's tasks in order, each with a bit set of the diamonds that it wins.
    pub prizes: Vec<(Task, u64)>,
    /// The blocks that pruning must keep, since the reachability analysis would wrongly find them needless.
    pub kept: Vec<Obstacle>,
    /// The y of the floor on which each character ends the plan, indexed by `Who`.
    pub last_levels: [f32; 2],
}

impl Draft {
    /// Whether some diamond is out of reach from where the plan ends.
    pub fn is_one_way(&self, reachability: &Reachability) -> bool {
        let everywhere = reachability.everywhere();
        let mut end = reachability.start;
        end.floors = [0, 1].map(|who| {
            ones(everywhere.floors[who])
                .filter(|&floor| (reachability.floors[who][floor].y - self.last_levels[who]).abs() < SLAB)
                .map(bit)
                .sum()
        });
        reachability.targets_within_reach(end, true).count_ones() < self.room.diamonds.len() as u32
    }
}

/// Draws one random layout for the plan. Returns `None` if its parts do not fit together.
pub(super) fn lay_out(plan: &PuzzlePlan, rng: &mut Rng) -> Option<Draft> {
    let (levels, cuts) = (draw_levels(plan, rng)?, vec![Vec::new(); plan.storeys]);
    let mut builder = RoomBuilder {
        plan,
        levels,
        cuts,
        spaces: Vec::new(),
        room: Room { heavy_circle: true, ..Room::default() },
        prizes: vec![0; plan.stages.len()],
        kept: Vec::new(),
        rectangle_start: None,
        bottom_of_shaft: None,
    };
    let (structures, shared_sizes) = (group_into_structures(plan, rng), rng.random());
    let mut plates = Vec::new();
    for (index, roof_task) in structures {
        builder.build(index, roof_task, shared_sizes, rng)?;
        let stage = plan.stages[index];
        if stage.task.trigger() == Some(Trigger::Plate) {
            plates.push((builder.room.gates.len() - 1, stage.storeys[stage.task.taker().other() as usize]));
        }
    }
    for (gate, storey) in plates {
        builder.add_plate(gate, storey, rng)?;
    }
    builder.add_starts(rng)?;
    builder.add_floors(rng)?;
    let diamonds = &builder.room.diamonds;
    let is_crowded = |at: usize| !is_clear_of(diamonds[at].into(), diamonds[..at].iter().map(|&other| other.into()));
    let mut last_levels = plan.stages.last()?.storeys.map(|storey| builder.levels[storey]);
    last_levels[1] = builder.bottom_of_shaft.unwrap_or(last_levels[1]);
    let prizes = plan.stages.iter().map(|stage| stage.task).zip(builder.prizes).collect();
    (!(0..diamonds.len()).any(is_crowded)).then_some(Draft {
        room: builder.room,
        prizes,
        kept: builder.kept,
        last_levels,
    })
}

fn draw_levels(plan: &PuzzlePlan, rng: &mut Rng) -> Option<Vec<f32>> {
    // The shares are squared, so that one storey is often far taller than the others.
    let shares: Vec<f32> = (0..plan.storeys).map(|_| rng.span(0.05, 1.0)).map(|share| share * share).collect();
    let (whole, total) = (INTERIOR.size().y + SLAB, shares.iter().sum::<f32>());
    let mut y = INTERIOR.min.y - SLAB;
    let mut next = |share: &f32| {
        y += LOWEST_STOREY + (whole - LOWEST_STOREY * plan.storeys as f32) * share / total;
        (y / LEVEL_GRID).round() * LEVEL_GRID
    };
    let levels: Vec<f32> = shares.iter().map(&mut next).collect();
    let is_mountable =
        |(storey, pair): (usize, &[f32])| !plan.is_boosted_through(storey) || pair[1] - pair[0] <= DEEPEST_MOUNT;
    levels.windows(2).enumerate().all(is_mountable).then_some(levels)
}

/// Returns the index of each stage that gets a prefab, the bulkiest first, with the stage whose diamonds go on its
/// roof. A structure with such a roof gives each character a route of its own.
fn group_into_structures(plan: &PuzzlePlan, rng: &mut Rng) -> Vec<(usize, Option<usize>)> {
    let mut structures: Vec<(usize, Option<usize>)> = (0..plan.stages.len()).map(|index| (index, None)).collect();
    for (index, &top) in
        plan.stages.iter().enumerate().filter(|(_, stage)| matches!(stage.task, Task::Climb | Task::Ledge))
    {
        let bears = |&(base, roof_task): &(usize, Option<usize>)| {
            let Stage { task, storeys, .. } = plan.stages[base];
            roof_task.is_none()
                && matches!(task, Task::Crawl | Task::Door(..))
                && storeys[task.host() as usize] == top.storeys[0]
        };
        if let Some(base) = structures.iter().position(bears).filter(|_| rng.chance(CHANCE_OF_A_ROOF_TASK)) {
            structures[base].1 = Some(index);
            structures.retain(|&(other, _)| other != index);
        }
    }
    structures.sort_by_key(|&(index, _)| {
        matches!(plan.stages[index].task, Task::Fetch(_) | Task::Gather | Task::Boost | Task::Knock)
    });
    structures
}

impl RoomBuilder<'_> {
    fn build(&mut self, index: usize, roof_index: Option<usize>, shared_sizes: u64, rng: &mut Rng) -> Option<()> {
        let (stage, roof_task) = (self.plan.stages[index], roof_index.map(|index| self.plan.stages[index]));
        let storey = stage.storeys[stage.task.host() as usize];
        (0..TRIES_PER_PLACE).find_map(|attempt| {
            let can_pair = stage.task.usual_most_diamonds() > 1
                && [Some(stage), roof_task].iter().flatten().all(|it| it.diamonds % 2 == 0);
            let is_pair = can_pair && rng.chance(if self.plan.is_symmetric { 0.8 } else { 0.3 });
            let is_freestanding = rng.chance(if self.plan.is_symmetric && !is_pair { 0.6 } else { 0.25 });
            let copies = 1 + usize::from(is_pair);
            // In a symmetric room, the prefabs at the two walls are alike in size.
            let mut sizes = stream(if self.plan.is_symmetric { shared_sizes } else { rng.random() }, attempt as u64);
            let floor = self.levels[storey];
            let mut site = PrefabSite {
                diamonds: stage.diamonds / copies,
                roof_task: roof_task.map(|roof_task| (roof_task.task, roof_task.diamonds / copies)),
                headroom: floor - self.ceiling(storey),
                height_to_top: floor - INTERIOR.min.y,
                depth: self.levels.get(storey + 1).map_or(0.0, |next| next - floor),
                circles_drop: self.levels[stage.storeys[0].max(storey)] - floor,
                is_shared: self.plan.stands_on(stage.task.taker().other(), storey),
                is_freestanding,
                is_lesson: self.plan.is_lesson,
                rng: &mut sizes,
            };
            let prefab = prefabs::build(stage.task, &mut site)?;
            let spare = INTERIOR.size().x / copies as f32 - prefab.width;
            // A shaft has so few blocks that two rooms with one in the middle would be twins.
            let is_off_centre = stage.task == Task::Shaft;
            let inset = match is_freestanding {
                true if !is_pair && (self.plan.is_symmetric || rng.chance(0.6)) && !is_off_centre => spare / 2.0,
                true => {
                    snapped(INTERIOR.min.x + rng.span(prefab.clearance.max(112.0), spare - prefab.clearance))
                        - INTERIOR.min.x
                }
                false => 0.0,
            };
            let first = rng.one_of(&[1.0, -1.0]);
            let anchor = |way: f32| Anchor {
                x: INTERIOR.centre().x - way * (INTERIOR.size().x / 2.0 - inset),
                way,
                storey,
                floor_y: floor,
            };
            let anchors = &[first, -first].map(anchor)[..copies];
            let spaces: Vec<_> =
                anchors.iter().flat_map(|&anchor| self.spaces_of(&prefab, anchor, is_freestanding)).collect();
            (spare >= inset
                && spaces.iter().all(|(space, storey, occupancy)| self.is_free(space, *storey, *occupancy)))
            .then_some(())?;
            self.spaces.extend(spaces);
            anchors.iter().for_each(|&anchor| {
                self.put(&prefab, anchor, index, roof_index.zip(roof_task.map(|roof_task| roof_task.diamonds / copies)))
            });
            Some(())
        })
    }

    /// Returns the spaces that a prefab reserves: its body, its clearances, and its blocks in the air or under its
    /// floor.
    fn spaces_of(&self, prefab: &Prefab, anchor: Anchor, is_freestanding: bool) -> Vec<(Block, usize, Occupancy)> {
        let Anchor { x, way, storey, .. } = anchor;
        let across = |from: f32, to: f32| [from, to].map(|u| x + way * u);
        let clearance = |from: f32, to: f32| {
            let across =
                across(from, to).map(|x| if prefab.is_overhead { x.clamp(INTERIOR.min.x, INTERIOR.max.x) } else { x });
            (self.space(storey, across, prefab.height), storey, Occupancy::Air)
        };
        let body = self.space(storey, across(0.0, prefab.width), prefab.height);
        let stands_out = |block: &&Block| if prefab.is_overhead { block.min.y < 0.0 } else { block.max.y > SLAB };
        let outside = prefab.blocks.iter().map(|(block, _)| block).filter(stands_out);
        let storey_of = |block: &Block| storey + usize::from(block.max.y > SLAB);
        let outside = outside.map(|block| (anchor.block(block), storey_of(block), Occupancy::Solid));
        [
            (body, storey, if prefab.is_overhead { Occupancy::Air } else { Occupancy::Solid }),
            clearance(prefab.width, prefab.width + prefab.clearance),
            clearance(if is_freestanding { -prefab.clearance } else { 0.0 }, 0.0),
        ]
        .into_iter()
        .chain(outside)
        .collect()
    }

    /// Adds a prefab to the room. `roof_task` is the stage whose diamonds come first in the prefab, and their number.
    fn put(&mut self, prefab: &Prefab, anchor: Anchor, index: usize, roof_task: Option<(usize, usize)>) {
        let (Anchor { x, way, storey, .. }, task) = (anchor, self.plan.stages[index].task);
        let (point, placed) = (|local: Vec2| anchor.point(local), |local: &Block| anchor.block(local));
        let obstacles = prefab.blocks.iter().map(|(block, only)| Obstacle::new(placed(block), *only));
        self.kept.extend(obstacles.clone().filter(|_| prefab.is_all_needed));
        self.room.obstacles.extend(obstacles);
        for (number, &diamond) in prefab.diamonds.iter().enumerate() {
            let stage = roof_task.filter(|&(_, count)| number < count).map_or(index, |(roof_task, _)| roof_task);
            self.prizes[stage] |= bit(self.room.diamonds.len());
            self.room.diamonds.push(point(diamond).into());
        }
        if matches!(task, Task::Shaft | Task::Well) {
            self.bottom_of_shaft = Some(point(prefab.diamonds[0]).y + SLAB);
        }
        if prefab.replaces_floor {
            let whole = placed(&Block::new(0.0, 0.0, prefab.width, 0.0));
            self.cuts[storey].push((whole.min.x, whole.max.x));
            self.spaces.push((self.space(storey, [whole.min.x, whole.max.x], SLAB), storey, Occupancy::Spot));
        }
        let mut plates = Vec::new();
        if let Some(Pushed { add, side, at, plate }) = prefab.pushed {
            add(&mut self.room, point(vec2(at, -side / 2.0)).into());
            plates.push(point(vec2(plate, 0.0)).into());
            let track = self.space(storey, [at - side / 2.0, plate + side / 2.0].map(|u| x + way * u), side);
            self.spaces.push((track, storey, Occupancy::Solid));
            self.rectangle_start = Some((storey, x + way * (prefab.width + at - side / 2.0) / 2.0));
        }
        let Some(mover) = prefab.mover else { return };
        let block = placed(&mover.block);
        let (size, from, to) = (block.size().into(), block.min.into(), (block.min + mover.travel).into());
        if mover.trigger == Trigger::Plate {
            return self.room.gates.push(Gate { size, from, to, plates });
        }
        let diamonds_needed = self.plan.diamonds_before(index) as u32;
        self.room.elevators.push(Elevator {
            carries: task.taker(),
            size,
            from,
            to,
            diamonds_needed,
            repeats: false,
            heading: None,
        });
    }

    fn add_plate(&mut self, gate: usize, storey: usize, rng: &mut Rng) -> Option<()> {
        const HALF_WIDTH: f32 = 64.0;
        let (door, y) = (self.room.gates[gate].ends()[0], self.levels[storey]);
        let x = (0..TRIES_PER_PLACE).find_map(|_| {
            let anywhere = snapped(rng.span(INTERIOR.min.x, INTERIOR.max.x));
            let x = rng.one_of(&[INTERIOR.min.x + 96.0, INTERIOR.centre().x, INTERIOR.max.x - 96.0, anywhere]);
            let is_far =
                door.offset_to(vec2(x, y)).length() >= MIN_PLATE_DISTANCE || (door.max.y - y).abs() > 2.0 * SLAB;
            is_far.then(|| self.take_spot(storey, x, HALF_WIDTH))?
        })?;
        self.room.gates[gate].plates.push([x, y]);
        Some(())
    }
}
