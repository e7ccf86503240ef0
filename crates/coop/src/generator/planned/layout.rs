//! From a plan to a room: the storeys get their heights, and each deed its fixture and its place.

use levelsmith_core::geometry::{Block, Vec2, vec2};
use levelsmith_core::seed::{Dice, Rng, stream};
use rand::RngExt;

use super::builder::{LOWEST_STOREY, Layout, Taken, snapped};
use super::deeds::{Deed, Trigger};
use super::fixtures::{self, Fixture, Pushed, SLAB, Site};
use super::plan::{Act, Plan};
use crate::generator::furnish::is_clear_of;
use crate::reachability::{Reachability, bit, ones};
use crate::room::{CELL_PIXELS, Elevator, Gate, INTERIOR, Obstacle, Room};

/// From any deeper, the circle cannot jump onto the rectangle through its floor.
const DEEPEST_MOUNT: f32 = 264.0;
/// Finer than the rest, as a floor under a boost has few heights to choose from.
const LEVEL_GRID: f32 = CELL_PIXELS / 2.0;
const TRIES_A_PLACE: usize = 12;
const CHANCE_OF_CROWNING: f32 = 0.7;
/// In pixels. From any nearer, whoever leaves the plate gets through the door.
const LEAST_PLATE_DISTANCE: f32 = 320.0;

/// The x of a fixture's wall, and 1 or -1 for the way that it runs from there.
#[derive(Clone, Copy)]
struct Place {
    x: f32,
    way: f32,
    storey: usize,
    floor_y: f32,
}

impl Place {
    fn point(self, local: Vec2) -> Vec2 {
        vec2(self.x + self.way * local.x, self.floor_y + local.y)
    }

    fn block(self, local: &Block) -> Block {
        let (a, b) = (self.point(local.min), self.point(local.max));
        Block { min: a.min(b), max: a.max(b) }
    }
}

pub(super) struct Draft {
    pub room: Room,
    /// In the order of the plan, each deed with the diamonds that are its prize.
    pub prizes: Vec<(Deed, u64)>,
    /// Blocks that the survey would wrongly find idle.
    pub kept: Vec<Obstacle>,
    /// By character, the y of the floors on which the plan ends.
    pub last_levels: [f32; 2],
}

impl Draft {
    /// From where the plan ends, some diamond is out of reach.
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

/// Nothing, if this draw does not fit together.
pub(super) fn lay_out(plan: &Plan, rng: &mut Rng) -> Option<Draft> {
    let (levels, cuts) = (draw_levels(plan, rng)?, vec![Vec::new(); plan.storeys]);
    let mut layout = Layout {
        plan,
        levels,
        cuts,
        spaces: Vec::new(),
        room: Room { heavy_circle: true, ..Room::default() },
        prizes: vec![0; plan.acts.len()],
        kept: Vec::new(),
        rectangle_start: None,
        bottom_of_shaft: None,
    };
    let (mechanisms, shared_sizes) = (fuse(plan, rng), rng.random());
    let mut plates = Vec::new();
    for (index, crown) in mechanisms {
        layout.build(index, crown, shared_sizes, rng)?;
        let act = plan.acts[index];
        if act.deed.trigger() == Some(Trigger::Plate) {
            plates.push((layout.room.gates.len() - 1, act.storeys[act.deed.taker().other() as usize]));
        }
    }
    for (gate, storey) in plates {
        layout.add_plate(gate, storey, rng)?;
    }
    layout.add_starts(rng)?;
    layout.add_floors(rng)?;
    let diamonds = &layout.room.diamonds;
    let is_crowded = |at: usize| !is_clear_of(diamonds[at].into(), diamonds[..at].iter().map(|&other| other.into()));
    let mut last_levels = plan.acts.last()?.storeys.map(|storey| layout.levels[storey]);
    last_levels[1] = layout.bottom_of_shaft.unwrap_or(last_levels[1]);
    let prizes = plan.acts.iter().map(|act| act.deed).zip(layout.prizes).collect();
    (!(0..diamonds.len()).any(is_crowded)).then_some(Draft {
        room: layout.room,
        prizes,
        kept: layout.kept,
        last_levels,
    })
}

fn draw_levels(plan: &Plan, rng: &mut Rng) -> Option<Vec<f32>> {
    // Squared, so that one storey is often far taller than the others.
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

/// The acts that get a fixture, the bulkiest first. Some carry another's diamonds on their roof, so that one structure
/// gives each character a route of its own.
fn fuse(plan: &Plan, rng: &mut Rng) -> Vec<(usize, Option<usize>)> {
    let mut mechanisms: Vec<(usize, Option<usize>)> = (0..plan.acts.len()).map(|index| (index, None)).collect();
    for (index, &top) in plan.acts.iter().enumerate().filter(|(_, act)| matches!(act.deed, Deed::Climb | Deed::Ledge)) {
        let bears = |&(base, crown): &(usize, Option<usize>)| {
            let Act { deed, storeys, .. } = plan.acts[base];
            crown.is_none()
                && matches!(deed, Deed::Crawl | Deed::Door(..))
                && storeys[deed.host() as usize] == top.storeys[0]
        };
        if let Some(base) = mechanisms.iter().position(bears).filter(|_| rng.chance(CHANCE_OF_CROWNING)) {
            mechanisms[base].1 = Some(index);
            mechanisms.retain(|&(other, _)| other != index);
        }
    }
    mechanisms.sort_by_key(|&(index, _)| {
        matches!(plan.acts[index].deed, Deed::Fetch(_) | Deed::Gather | Deed::Boost | Deed::Knock)
    });
    mechanisms
}

impl Layout<'_> {
    fn build(&mut self, index: usize, crown_index: Option<usize>, shared_sizes: u64, rng: &mut Rng) -> Option<()> {
        let (act, crown) = (self.plan.acts[index], crown_index.map(|index| self.plan.acts[index]));
        let storey = act.storeys[act.deed.host() as usize];
        (0..TRIES_A_PLACE).find_map(|attempt| {
            let can_pair = act.deed.usual_most_diamonds() > 1
                && [Some(act), crown].iter().flatten().all(|it| it.diamonds % 2 == 0);
            let is_pair = can_pair && rng.chance(if self.plan.is_symmetric { 0.8 } else { 0.3 });
            let is_freestanding = rng.chance(if self.plan.is_symmetric && !is_pair { 0.6 } else { 0.25 });
            let copies = 1 + usize::from(is_pair);
            // In a symmetric room, what stands at the two walls is alike in size.
            let mut sizes = stream(if self.plan.is_symmetric { shared_sizes } else { rng.random() }, attempt as u64);
            let floor = self.levels[storey];
            let mut site = Site {
                diamonds: act.diamonds / copies,
                crown: crown.map(|crown| (crown.deed, crown.diamonds / copies)),
                headroom: floor - self.ceiling(storey),
                sky: floor - INTERIOR.min.y,
                depth: self.levels.get(storey + 1).map_or(0.0, |next| next - floor),
                circles_drop: self.levels[act.storeys[0].max(storey)] - floor,
                is_shared: self.plan.stands_on(act.deed.taker().other(), storey),
                is_freestanding,
                is_plain: self.plan.is_lesson,
                rng: &mut sizes,
            };
            let fixture = fixtures::build(act.deed, &mut site)?;
            let spare = INTERIOR.size().x / copies as f32 - fixture.width;
            // With so few blocks, two rooms with a shaft in the middle would be twins.
            let is_off_centre = act.deed == Deed::Shaft;
            let inset = match is_freestanding {
                true if !is_pair && (self.plan.is_symmetric || rng.chance(0.6)) && !is_off_centre => spare / 2.0,
                true => {
                    snapped(INTERIOR.min.x + rng.span(fixture.apron.max(112.0), spare - fixture.apron)) - INTERIOR.min.x
                }
                false => 0.0,
            };
            let first = rng.one_of(&[1.0, -1.0]);
            let place = |way: f32| Place {
                x: INTERIOR.centre().x - way * (INTERIOR.size().x / 2.0 - inset),
                way,
                storey,
                floor_y: floor,
            };
            let places = &[first, -first].map(place)[..copies];
            let spaces: Vec<_> =
                places.iter().flat_map(|&place| self.spaces_of(&fixture, place, is_freestanding)).collect();
            (spare >= inset && spaces.iter().all(|(space, storey, taken)| self.is_free(space, *storey, *taken)))
                .then_some(())?;
            self.spaces.extend(spaces);
            places.iter().for_each(|&place| {
                self.put(&fixture, place, index, crown_index.zip(crown.map(|crown| crown.diamonds / copies)))
            });
            Some(())
        })
    }

    /// Its body, its aprons, and those of its blocks that are in the air or under its floor.
    fn spaces_of(&self, fixture: &Fixture, place: Place, is_freestanding: bool) -> Vec<(Block, usize, Taken)> {
        let Place { x, way, storey, .. } = place;
        let across = |from: f32, to: f32| [from, to].map(|u| x + way * u);
        let apron = |from: f32, to: f32| {
            let across =
                across(from, to).map(|x| if fixture.is_airy { x.clamp(INTERIOR.min.x, INTERIOR.max.x) } else { x });
            (self.space(storey, across, fixture.height), storey, Taken::Air)
        };
        let body = self.space(storey, across(0.0, fixture.width), fixture.height);
        let stands_out = |block: &&Block| if fixture.is_airy { block.min.y < 0.0 } else { block.max.y > SLAB };
        let outside = fixture.blocks.iter().map(|(block, _)| block).filter(stands_out);
        let storey_of = |block: &Block| storey + usize::from(block.max.y > SLAB);
        let outside = outside.map(|block| (place.block(block), storey_of(block), Taken::Solid));
        [
            (body, storey, if fixture.is_airy { Taken::Air } else { Taken::Solid }),
            apron(fixture.width, fixture.width + fixture.apron),
            apron(if is_freestanding { -fixture.apron } else { 0.0 }, 0.0),
        ]
        .into_iter()
        .chain(outside)
        .collect()
    }

    /// `crown` is the act whose diamonds come first in the fixture, and their number.
    fn put(&mut self, fixture: &Fixture, place: Place, index: usize, crown: Option<(usize, usize)>) {
        let (Place { x, way, storey, .. }, deed) = (place, self.plan.acts[index].deed);
        let (point, placed) = (|local: Vec2| place.point(local), |local: &Block| place.block(local));
        let obstacles = fixture.blocks.iter().map(|(block, only)| Obstacle::new(placed(block), *only));
        self.kept.extend(obstacles.clone().filter(|_| fixture.is_all_needed));
        self.room.obstacles.extend(obstacles);
        for (number, &diamond) in fixture.diamonds.iter().enumerate() {
            let act = crown.filter(|&(_, count)| number < count).map_or(index, |(crown, _)| crown);
            self.prizes[act] |= bit(self.room.diamonds.len());
            self.room.diamonds.push(point(diamond).into());
        }
        if matches!(deed, Deed::Shaft | Deed::Well) {
            self.bottom_of_shaft = Some(point(fixture.diamonds[0]).y + SLAB);
        }
        if fixture.replaces_floor {
            let whole = placed(&Block::new(0.0, 0.0, fixture.width, 0.0));
            self.cuts[storey].push((whole.min.x, whole.max.x));
            self.spaces.push((self.space(storey, [whole.min.x, whole.max.x], SLAB), storey, Taken::Spot));
        }
        let mut plates = Vec::new();
        if let Some(Pushed { add, side, at, plate }) = fixture.pushed {
            add(&mut self.room, point(vec2(at, -side / 2.0)).into());
            plates.push(point(vec2(plate, 0.0)).into());
            let track = self.space(storey, [at - side / 2.0, plate + side / 2.0].map(|u| x + way * u), side);
            self.spaces.push((track, storey, Taken::Solid));
            self.rectangle_start = Some((storey, x + way * (fixture.width + at - side / 2.0) / 2.0));
        }
        let Some(mover) = fixture.mover else { return };
        let block = placed(&mover.block);
        let (size, from, to) = (block.size().into(), block.min.into(), (block.min + mover.travel).into());
        if mover.trigger == Trigger::Plate {
            return self.room.gates.push(Gate { size, from, to, plates });
        }
        let diamonds_needed = self.plan.diamonds_before(index) as u32;
        self.room.elevators.push(Elevator {
            carries: deed.taker(),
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
        let x = (0..TRIES_A_PLACE).find_map(|_| {
            let anywhere = snapped(rng.span(INTERIOR.min.x, INTERIOR.max.x));
            let x = rng.one_of(&[INTERIOR.min.x + 96.0, INTERIOR.centre().x, INTERIOR.max.x - 96.0, anywhere]);
            let is_far =
                door.offset_to(vec2(x, y)).length() >= LEAST_PLATE_DISTANCE || (door.max.y - y).abs() > 2.0 * SLAB;
            is_far.then(|| self.take_spot(storey, x, HALF_WIDTH))?
        })?;
        self.room.gates[gate].plates.push([x, y]);
        Some(())
    }
}
