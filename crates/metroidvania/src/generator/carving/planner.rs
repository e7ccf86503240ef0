//! Plans a carved cave. Each stage ends in a room with a power-up, and the gate that this opens lies somewhere that the
//! hero has already been. The last power-up leads to the guardian of the exit.

use levelsmith_core::grid::Cell;
use levelsmith_core::seed::{RandomDraws, Rng};
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use super::cavern::Block;
use super::region::Region;
use super::{Arch, Carving, GUARDIAN_SPOT, PRIZE_SPOT, Role, Well};
use crate::cave::Spot;
use crate::generator::config::Config;
use crate::generator::map::{Map, Opening, Side};
use crate::generator::planner::Plan;
use crate::generator::revisions::{CARVED_ABILITIES, HIGHER_JUMPS};
use crate::generator::templates::inner_count;
use crate::power::Power;
use crate::tile::Lock;

/// A cave with at least this many power-ups has a key among them, which a guardian holds.
const POWERUPS_FOR_A_KEY: usize = 4;
/// The share of the free rooms, apart from set pieces, that the stages take.
const FILL: f32 = 0.46;
/// The most chambers that a stage grows, so that the first ability comes soon and caverns find space.
const MAX_CHAMBERS: usize = 3;
/// A cave with at least this many districts has another region in the middle one.
const DISTRICTS_FOR_AN_ENCLAVE: usize = 5;
const MAX_EXTRA_ROOMS: usize = 2;
/// A stage's cavern may take this many times its share of the rooms.
const CAVERN_SHARES: f32 = 3.4;
/// The chance that a gate also has the barrier of an earlier ability.
const COMBINING_CHANCE: f32 = 0.7;
const SHORTCUT_CHANCE: f32 = 0.7;
const ROOMS_PER_SECRET: usize = 18;
/// The chance of spikes at difficulty 0 and at difficulty 1.
const SPIKES_PERCENT: [f32; 2] = [4.0, 30.0];
const SEEDS_TRIED: usize = 40;

/// Draws the power-ups of a carved cave, in the order in which they are to be found.
pub(in crate::generator) fn choose_powers(count: usize, rng: &mut Rng) -> Vec<Power> {
    let mut powers: Vec<Power> = CARVED_ABILITIES.into_iter().chain([rng.one_of(&HIGHER_JUMPS)]).collect();
    powers.shuffle(rng);
    if count >= POWERUPS_FOR_A_KEY {
        powers.insert(
            rng.between(count as i32 / 2 - 1, count as i32 / 2).max(2) as usize,
            rng.one_of(Power::RedKey.kin()),
        );
    }
    powers.truncate(count);
    powers
}

/// A finished plan for a carved cave.
pub(in crate::generator) struct Planned {
    pub map: Map,
    pub powerups: Vec<Spot>,
    pub start_room: Cell,
    pub exit: Cell,
}

/// A plan for a carved cave while it is being made.
struct Planner<'a> {
    plan: Plan,
    config: &'a Config,
    /// The palettes of the cave's regions. The main region's comes first.
    palettes: Vec<u8>,
    rng: &'a mut Rng,
}

/// Makes one attempt at a plan. It fails if something finds no room.
pub(in crate::generator) fn plan(config: &Config, powers: &[Power], rng: &mut Rng) -> Option<Planned> {
    let palettes = config.palettes(rng);
    let mut planner = Planner { plan: Plan::begin(config, powers, rng), config, palettes, rng };
    let (start_room, mut spots) = (planner.plan.start, Vec::new());
    planner.open_up(start_room, 0, Role::Chamber);
    let mut entrance = start_room;
    for stage in 0..=powers.len() {
        planner.grow(stage, entrance);
        let is_guarded = powers.get(stage).is_none_or(|power| power.is_key());
        let latest_ability = powers[..stage].iter().rposition(|power| !power.is_key()).unwrap_or(0) as u8;
        let role = if is_guarded { Role::Arena(latest_ability) } else { Role::Lesson(stage as u8) };
        let room = planner.growing_until(stage, |planner| planner.add_prize(stage, role))?;
        spots.push(planner.plan.map[room].cell_in_cave(room, if is_guarded { GUARDIAN_SPOT } else { PRIZE_SPOT }));
        if stage < powers.len() {
            entrance = planner.growing_until(stage, |planner| planner.add_gate(stage))?;
        }
    }
    (0..config.rooms() / ROOMS_PER_SECRET).for_each(|_| _ = planner.add_secret());
    planner.add_links();
    planner.carve_chambers()?;
    let powerups = powers.iter().zip(&spots).map(|(&power, &at)| Spot { at, power }).collect();
    Some(Planned { map: planner.plan.map, powerups, start_room, exit: spots[powers.len()] })
}

/// The region of a district, as an index into the cave's palettes. Most of a cave is of its first region, so that it
/// feels like one place, and differs from the next cave.
fn region_of(district: usize, districts: usize) -> usize {
    match district {
        0 => 0,
        _ if district + 1 == districts => 1,
        _ if district == districts / 2 && districts >= DISTRICTS_FOR_AN_ENCLAVE => 2,
        _ => 0,
    }
}

/// Whether an opening leads from one room's chamber or cavern straight into the other's.
fn are_joined(map: &Map, one: Cell, other: Cell) -> bool {
    let [one, other] = [one, other].map(|corner| map.cavern_at(corner).unwrap_or(Block { corner, size: [1, 1] }));
    one.rooms().any(|at| map.exits(at).any(|side| other.holds(side.beyond(at))))
}

impl Planner<'_> {
    /// Gives a room its genes. The first two stages are one district, since the first is so small.
    fn open_up(&mut self, at: Cell, stage: usize, role: Role) {
        let (district, [easy, hard]) = (stage.max(1) - 1, SPIKES_PERCENT);
        let region = region_of(district, self.plan.powers.len());
        let (room, rng) = (&mut self.plan.map[at], &mut *self.rng);
        (room.inner, room.mirrored) = (rng.between(0, i32::from(inner_count()) - 1) as u8, rng.chance(0.5));
        room.carving = Some(Carving {
            role,
            seed: rng.random(),
            palette: self.palettes[region],
            district: district as u8,
            spikes_percent: (easy + (hard - easy) * self.config.difficulty) as u8,
            right: Arch::PLAIN,
            bottom: Well { col: Well::MARGIN, width: *Well::WIDTHS.start() },
        });
    }

    fn annex(&mut self, way: (Cell, Side), stage: usize, role: Role) -> Cell {
        let at = self.plan.annex(way, Some(stage));
        self.open_up(at, stage, role);
        if role != Role::Chamber {
            self.plan.map[at].mirrored = way.1 == Side::Left;
        }
        at
    }

    fn grow(&mut self, stage: usize, entrance: Cell) {
        let stages_left = self.plan.powers.len() + 1 - stage;
        let unused = self.plan.stages.iter().filter(|(_, stage)| stage.is_none()).count();
        let fair_size = (unused + 1).saturating_sub(2 * stages_left) as f32 * FILL / stages_left as f32;
        let size = (fair_size + self.rng.span(0.0, 1.0)) as usize;
        let cavern = if stage == 0 { None } else { self.add_cavern(stage, entrance, fair_size) };
        let size = size.saturating_sub(cavern.map_or(0, Block::area)).min(MAX_CHAMBERS);
        let steepness = self.plan.map[entrance].carving.map_or(1.0, |carving| carving.rules().steepness);
        self.plan.grow(stage, entrance, size, [1.0, steepness], self.rng);
        for at in self.plan.map.cells() {
            if self.plan.stages[at] == Some(stage) && self.plan.map[at].carving.is_none() {
                self.open_up(at, stage, Role::Chamber);
            }
        }
    }

    /// Adds a cavern round a stage's entrance or next to it, in the largest size that fits and that no other cavern
    /// has. Only the cave's main region gets caverns, or all caves would have the same sights.
    fn add_cavern(&mut self, stage: usize, entrance: Cell, fair_size: f32) -> Option<Block> {
        let plan = &self.plan;
        let palette = Some(plan.map[entrance].carving?.palette).filter(|&palette| palette == self.palettes[0])?;
        let way_in = |block: Block| Side::ALL.into_iter().find(|side| block.holds(side.beyond(entrance)));
        let sizes = Region::of(palette).cavern_sizes.iter();
        let sizes = sizes.filter(|&&size| plan.map.caverns().all(|other| other.size != size));
        let mut blocks: Vec<Block> = sizes
            .flat_map(|&size| plan.map.cells().map(move |corner| Block { corner, size }))
            .filter(|&block| block.area() as f32 <= fair_size * CAVERN_SHARES && way_in(block).is_some())
            .filter(|block| block.rooms().all(|at| at == entrance || plan.is_unused(at)))
            .collect();
        blocks.shuffle(self.rng);
        let block = blocks.into_iter().max_by_key(|block| block.area())?;
        self.plan.map.set_open(entrance, way_in(block)?, true);
        for at in block.rooms() {
            self.plan.stages[at] = Some(stage);
            self.open_up(at, stage, Role::Cavern(block));
            let inner_sides = Side::ALL.into_iter().filter(|side| block.holds(side.beyond(at)));
            inner_sides.for_each(|side| self.plan.map.set_open(at, side, true));
        }
        Some(block)
    }

    /// Tries `add`, and grows the stage by a room whenever it fails. In a small cave, a stage's share of the rooms may
    /// have no side to spare.
    fn growing_until(&mut self, stage: usize, add: impl Fn(&mut Self) -> Option<Cell>) -> Option<Cell> {
        for _ in 0..MAX_EXTRA_ROOMS {
            if let Some(room) = add(self) {
                return Some(room);
            }
            let ways = self.plan.frontier(|at| self.plan.stages[at] == Some(stage));
            let way = *ways.choose(self.rng)?;
            self.annex(way, stage, Role::Chamber);
        }
        add(self)
    }

    fn side_ways(&mut self, is_wanted: impl Fn(usize) -> bool) -> Vec<(Cell, Side)> {
        let mut ways = self.plan.frontier(|at| self.plan.stages[at].is_some_and(&is_wanted));
        ways.retain(|(_, side)| side.is_sideways());
        ways.shuffle(self.rng);
        ways
    }

    /// Adds the room for a stage's power-up or the exit, beside the remotest room that has a side to spare.
    fn add_prize(&mut self, stage: usize, role: Role) -> Option<Cell> {
        let distances = self.plan.distances_from([self.plan.start]);
        let way = self.side_ways(|other| other == stage).into_iter().max_by_key(|&(at, _)| distances[at])?;
        let at = self.annex(way, stage, role);
        self.plan.prizes.push(at);
        Some(at)
    }

    /// Adds the gate for a power-up, preferably far from that power-up and with space behind it. Returns the room
    /// behind the gate.
    fn add_gate(&mut self, slot: usize) -> Option<Cell> {
        let (ways, plan) = (self.side_ways(|_| true), &self.plan);
        let distances = plan.distances_from([plan.prizes[slot]]);
        let weight = |&(at, side): &(Cell, Side)| {
            let behind = side.beyond(side.beyond(at));
            let space = Side::ALL
                .into_iter()
                .filter(|&next| next != side.opposite() && plan.is_unused(next.beyond(behind)))
                .count();
            if plan.is_unused(behind) { (space * space) as f32 * f32::from(distances[at].min(6)) } else { 0.0 }
        };
        let (at, side) = ways[self.rng.weighted(&ways.iter().map(weight).collect::<Vec<_>>())?];
        let abilities: Vec<u8> =
            (0..slot as u8).filter(|&earlier| !plan.powers[usize::from(earlier)].is_key()).collect();
        let earlier = (!abilities.is_empty() && self.rng.chance(COMBINING_CHANCE)).then(|| self.rng.one_of(&abilities));
        let gate = self.annex((at, side), self.plan.stages[at]?, Role::Gate(slot as u8, earlier));
        Some(self.annex((gate, side), slot + 1, Role::Chamber))
    }

    /// Adds a secret beside an early room, for an ability that is found later.
    fn add_secret(&mut self) -> Option<Cell> {
        let count = self.plan.powers.len();
        let way = self.side_ways(|stage| stage + 1 < count).pop()?;
        let stage = self.plan.stages[way.0]?;
        let slot = self.rng.between(stage as i32 + 1, count as i32 - 1) as u8;
        Some(self.annex(way, stage, Role::Secret(slot)))
    }

    /// Adds loops within stages and shortcuts between them, and shapes every opening. A shortcut has a door that opens
    /// only from the later stage.
    fn add_links(&mut self) {
        let Plan { map, stages, .. } = &mut self.plan;
        for (at, side) in map.cells().flat_map(|at| [(at, Side::Right), (at, Side::Bottom)]) {
            let other = side.beyond(at);
            let is_hollow = |at| map.get(at).is_some_and(|room| room.carving.is_some() && !room.is_set_piece());
            if is_hollow(at) && is_hollow(other) && !are_joined(map, at, other) {
                if stages[at] == stages[other] {
                    let loops = map[at].carving.map_or([0.0; 2], |carving| carving.rules().loops);
                    map.set_open(at, side, self.rng.chance(loops[usize::from(!side.is_sideways())]));
                } else if side == Side::Right && self.rng.chance(SHORTCUT_CHANCE) {
                    map.set_open(at, side, true);
                    map[at].right =
                        Opening::Door(if stages[at] > stages[other] { Lock::LeftBolt } else { Lock::RightBolt });
                }
            }
            map.reshape(at, side, self.rng);
        }
    }

    fn carve_chambers(&mut self) -> Option<()> {
        let map = &mut self.plan.map;
        for at in map.cells() {
            if let Some(carving) = map[at].carving.filter(|carving| carving.role == Role::Chamber) {
                let mut draws = (0..SEEDS_TRIED).map(|_| Carving { seed: self.rng.random(), ..carving });
                map[at].carving = Some(draws.find(|&carving| map.is_passable_chamber(at, carving))?);
            }
        }
        for block in map.caverns().collect::<Vec<_>>() {
            (0..SEEDS_TRIED).find(|_| {
                map.reseed(block.corner, self.rng);
                map.keep_caverns(&[]);
                map.is_passable_cavern(block)
            })?;
        }
        Some(())
    }
}
