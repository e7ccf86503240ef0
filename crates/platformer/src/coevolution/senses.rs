//! What an evolved player sees.

use levelsmith_core::bits::Word;
use levelsmith_core::collision::{Body, Face, TILE, Tiles, in_tiles, tile_of};
use levelsmith_core::feel::FALLING_GRAVITY;
use levelsmith_core::grid::{Cell, cell};
use serde::{Deserialize, Serialize};

use super::lookahead::FEATURES;
use crate::sim::actor::{Actor, Kind};
use crate::sim::column::Role;
use crate::sim::hero::{Hero, RUN_SPEED};
use crate::sim::terrain::first_rows;
use crate::{Input, World};

const ENEMY_KINDS: usize = 8;
/// The columns whose floor a player with rich senses sees, counted from its own.
const RICH_COLUMNS: std::ops::Range<i32> = -1..12;
const RICH_CEILINGS: i32 = 3;
/// The first point of the lattice among whose points hazards are shared out, in tiles from the hero.
const LATTICE_CORNER: [f32; 2] = [-1.5, -4.5];
const LATTICE_SPACING_TILES: f32 = 1.5;
const LATTICE_POINTS: [usize; 2] = [8, 7];
/// The number of single inputs: the hero's own motion, the nearest wall and pit, how near the nearest thing is that
/// must not be stomped, and how soon each of four moves would hurt.
const RICH_SCALARS: usize = 12;
const ALARM_STRENGTH: f32 = 4.0;
/// The first point of a line along which hazards are also shared out, by how far ahead each will be when the hero comes
/// down to its level.
const LINE_START_TILES: f32 = -2.4;
const LINE_SPACING_TILES: f32 = 0.6;
const LINE_POINTS: usize = 14;
const RICH_INPUTS: usize = LINE_POINTS
    + 2 * (RICH_COLUMNS.end - RICH_COLUMNS.start) as usize
    + RICH_CEILINGS as usize
    + RICH_SCALARS
    + LATTICE_POINTS[0] * LATTICE_POINTS[1];

/// What a player's network gets as its inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Senses {
    /// The thesis's senses: a grid of tiles and one of enemies, with the hero at their left edge.
    Grids {
        size: u8,
        dense: bool,
        one_hot: bool,
    },
    Rich,
    /// The result of one macro-action. The network is asked about each action in turn.
    Lookahead,
}

/// A network's inputs that are not zero. The part that comes from tiles is kept for as long as the hero stays in one
/// cell.
#[derive(Default)]
pub struct Observation {
    pub inputs: Vec<(u16, f32)>,
    /// How many of the inputs, at the front, come from tiles.
    pub from_tiles: usize,
    seen_from: Option<(Cell, i32)>,
    /// The first column ahead that is a wall, and the first that is a pit. Only rich senses use them.
    obstacles: [Option<i32>; 2],
}

impl Senses {
    pub const WIDEST_GRID: u8 = 15;

    pub fn inputs(self) -> usize {
        match self {
            Self::Grids { size, dense, one_hot } => {
                (usize::from(size) << u8::from(dense)).pow(2) * if one_hot { 1 + ENEMY_KINDS } else { 2 }
            }
            Self::Rich => RICH_INPUTS,
            Self::Lookahead => FEATURES.len(),
        }
    }

    /// Updates the observation from the world. Returns whether the tiles were looked at anew.
    #[inline(always)]
    pub fn look(self, world: &World, observation: &mut Observation) -> bool {
        let halves = matches!(self, Self::Grids { dense: true, .. });
        let here = cell_of(&world.hero.body, halves);
        let is_stale = observation.seen_from.replace((here, world.terrain.shape_changes))
            != Some((here, world.terrain.shape_changes));
        observation.inputs.truncate(if is_stale { 0 } else { observation.from_tiles });
        match self {
            Self::Grids { size, one_hot, .. } => {
                let side = i32::from(size) << u8::from(halves);
                let corner = here.offset(0, -side / 2);
                match (is_stale, halves) {
                    (true, true) => see_tiles::<true>(world, corner, side, observation),
                    (true, false) => see_tiles::<false>(world, corner, side, observation),
                    (false, _) => {}
                }
                for_each_enemy(world, corner, side, [halves, one_hot], |input, value| {
                    observation.inputs.push((input, value))
                });
            }
            Self::Rich => {
                if is_stale {
                    see_land(world, here, observation);
                }
                see_motion(world, observation);
            }
            Self::Lookahead => {}
        }
        is_stale
    }
}

impl Senses {
    /// The names of the groups of inputs that mean much the same.
    pub fn group_names(self) -> &'static [&'static str] {
        match self {
            Self::Grids { .. } => {
                &["tiles above", "tiles ahead", "tiles below", "foes above", "foes ahead", "foes below"]
            }
            Self::Rich => &[
                "floor heights",
                "pits",
                "ceilings",
                "own motion",
                "wall or pit near",
                "spikes near",
                "a move hurts",
                "foes around",
                "foes on landing",
            ],
            Self::Lookahead => &FEATURES,
        }
    }

    pub fn group_of(self, input: usize) -> usize {
        match self {
            Self::Grids { size, dense, .. } => {
                let side = usize::from(size) << u8::from(dense);
                3 * usize::from(input >= side * side) + ((input % side).cmp(&(side / 2)) as i8 + 1) as usize
            }
            Self::Rich if input < 2 * RICH_COLUMNS.len() => input % 2,
            Self::Rich => {
                let singles = 2 * RICH_COLUMNS.len() + RICH_CEILINGS as usize;
                let firsts =
                    [singles, singles + 5, singles + 7, singles + 8, singles + RICH_SCALARS, RICH_INPUTS - LINE_POINTS];
                2 + firsts.into_iter().filter(|&first| input >= first).count()
            }
            Self::Lookahead => input,
        }
    }
}

/// The cell that holds a body's feet. With `halves`, cells are half a tile wide and high.
#[inline]
fn cell_of(body: &Body, halves: bool) -> Cell {
    cell(tile_of(body.x << u8::from(halves)), tile_of((body.y - 1) << u8::from(halves)))
}

#[inline]
fn see_tiles<const HALVES: bool>(world: &World, corner: Cell, side: i32, observation: &mut Observation) {
    let floors_in = |col: i32| {
        let floors = world
            .terrain
            .down_from(cell((corner.col + col) >> u8::from(HALVES), corner.row >> u8::from(HALVES)), Role::Floor);
        let is_floor = |row: i32| floors >> ((row + (corner.row & 1)) / 2) & 1;
        if HALVES { (0..side).fold(0, |all, row| all | is_floor(row) << row) } else { floors & first_rows(side) }
    };
    // Gather as many columns at a time as a word holds, since each loop over bits ends in a mispredicted branch.
    let (mut first, mut floors, mut filled) = (0, 0_u64, 0);
    for col in 0..side {
        floors |= floors_in(col) << filled;
        filled += side;
        if col + 1 == side || filled + side > u64::BITS as i32 {
            observation.inputs.extend(floors.each_bit().map(|place| ((first + place) as u16, 1.0)));
            (first, floors, filled) = (first + filled, 0, 0);
        }
    }
    observation.from_tiles = observation.inputs.len();
}

fn kind_of(actor: &Actor) -> usize {
    match actor.kind {
        Kind::Enemy(_) if actor.winged => 4,
        Kind::Enemy(species) => species.descriptor().seen_as as usize,
        Kind::Plant => 5,
        Kind::Shot => 6,
        _ => 7,
    }
}

/// Calls `see` with the input's index and value for each enemy in the grid.
#[inline(always)]
pub(super) fn for_each_enemy(
    world: &World,
    corner: Cell,
    side: i32,
    [halves, one_hot]: [bool; 2],
    mut see: impl FnMut(u16, f32),
) {
    let shift = u8::from(halves);
    let (left, width) = ((corner.col * TILE) >> shift, (side * TILE) >> shift);
    for actor in world.actors.iter().filter(|actor| ((actor.body.x - left) as u32) < width as u32) {
        let Cell { col, row } = cell_of(&actor.body, halves).offset(-corner.col, -corner.row);
        if (0..side).contains(&row) && actor.is_harmful() {
            let (layer, value) =
                if one_hot { (1 + kind_of(actor), 1.0) } else { (1, 1.0 + kind_of(actor) as f32 / ENEMY_KINDS as f32) };
            see((layer as i32 * side * side + col * side + row) as u16, value);
        }
    }
}

/// Adds the inputs for the land: how far up or down each column's floor is, or that it has none, and how low the
/// ceilings hang.
fn see_land(world: &World, here: Cell, observation: &mut Observation) {
    let blocks = |col, row, face| world.terrain.blocks(cell(col, row), face);
    let values = &mut observation.inputs;
    observation.obstacles = [None; 2];
    for (index, col) in RICH_COLUMNS.map(|ahead| here.col + ahead).enumerate() {
        let wall = (0..6).take_while(|&up| blocks(col, here.row - up, Face::Wall)).count() as i32;
        let floor_row = (here.row + 1..world.layout().rows()).find(|&row| blocks(col, row, Face::Floor));
        match floor_row {
            _ if wall > 0 => values.push((2 * index as u16, wall as f32 / 3.0)),
            Some(row) if row > here.row + 1 => {
                values.push((2 * index as u16, (here.row + 1 - row).max(-6) as f32 / 3.0))
            }
            Some(_) => {}
            None => values.push((2 * index as u16 + 1, 1.0)),
        }
        for (first, is_one) in observation.obstacles.iter_mut().zip([wall > 0, wall == 0 && floor_row.is_none()]) {
            *first = first.or((is_one && col > here.col).then_some(col));
        }
    }
    for ahead in 0..RICH_CEILINGS {
        let up = (1..5).find(|&up| blocks(here.col + ahead, here.row - up, Face::Wall));
        values.extend(up.map(|up| ((2 * RICH_COLUMNS.len() as i32 + ahead) as u16, (5 - up) as f32 / 4.0)));
    }
    observation.from_tiles = values.len();
}

fn see_motion(world: &World, observation: &mut Observation) {
    let hero = &world.hero;
    let nearness =
        |col: Option<i32>| col.map_or(0.0, |col| (1.0 - in_tiles(col * TILE - hero.body.x) / 3.0).max(0.0) * 2.0);
    let own = [
        hero.vx as f32 / RUN_SPEED as f32,
        hero.vy as f32 / RUN_SPEED as f32,
        f32::from(u8::from(hero.grounded)),
        in_tiles(hero.body.x.rem_euclid(TILE)) - 0.5,
        in_tiles((-hero.body.y).rem_euclid(TILE)),
        nearness(observation.obstacles[0]),
        nearness(observation.obstacles[1]),
    ];
    let first = 2 * RICH_COLUMNS.len() + RICH_CEILINGS as usize;
    let mut spike_nearness: f32 = 0.0;
    for actor in world.actors.iter().filter(|actor| actor.is_harmful()) {
        see_on_landing(hero, actor, observation);
        let offset = [in_tiles(actor.body.x - hero.body.x), in_tiles(actor.body.y - hero.body.y)];
        let [x, y] = [0, 1].map(|axis| (offset[axis] - LATTICE_CORNER[axis]) / LATTICE_SPACING_TILES);
        if x < 0.0 || y < 0.0 || x >= (LATTICE_POINTS[0] - 1) as f32 || y >= (LATTICE_POINTS[1] - 1) as f32 {
            continue;
        }
        let corner = first + RICH_SCALARS + x as usize * LATTICE_POINTS[1] + y as usize;
        let (right, down) = (x - (x as usize) as f32, y - (y as usize) as f32);
        for (col, across) in [(0, 1.0 - right), (LATTICE_POINTS[1], right)] {
            observation.inputs.extend(
                [(0, 1.0 - down), (1, down)].map(|(row, share)| ((corner + col + row) as u16, 3.0 * across * share)),
            );
        }
        spike_nearness = spike_nearness.max(if actor.is_stompable() { 0.0 } else { 2.0 - offset[0].abs() / 3.0 });
    }
    let (onward, back) = (Input::RIGHT | Input::RUN, Input::LEFT);
    let alarms = world
        .predict_harm([onward, onward | Input::JUMP, back, back | Input::JUMP])
        .map(|alarm| ALARM_STRENGTH * alarm.sqrt());
    observation.inputs.extend(
        (first as u16..).zip(own.into_iter().chain([spike_nearness]).chain(alarms)).filter(|&(_, value)| value != 0.0),
    );
}

fn see_on_landing(hero: &Hero, actor: &Actor, observation: &mut Observation) {
    let (drop, vy, gravity) = ((actor.body.y - hero.body.y) as f32, hero.vy as f32, FALLING_GRAVITY as f32);
    let squared_speed = vy * vy + 2.0 * gravity * drop;
    if squared_speed < 0.0 || (hero.grounded && drop.abs() > TILE as f32) {
        return;
    }
    let ticks = if hero.grounded { 0.0 } else { (squared_speed.sqrt() - vy) / gravity };
    let ahead = in_tiles(actor.body.x - hero.body.x) + in_tiles(actor.speed() - hero.vx) * ticks;
    let place = (ahead - LINE_START_TILES) / LINE_SPACING_TILES;
    if ticks >= 0.0 && place >= 0.0 && place < (LINE_POINTS - 1) as f32 {
        let (point, share) = ((RICH_INPUTS - LINE_POINTS + place as usize) as u16, place - (place as usize) as f32);
        observation.inputs.extend([(point, 3.0 - 3.0 * share), (point + 1, 3.0 * share)]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rows::tilemap;

    fn seen(senses: Senses) -> Vec<(u16, f32)> {
        let mut observation = Observation::default();
        senses.look(&World::new(&tilemap(&["-----#---", "-M-y-#---", "XXX-XXXXX"])), &mut observation);
        assert!(observation.inputs.iter().all(|&(index, _)| usize::from(index) < senses.inputs()));
        observation.inputs
    }

    #[test]
    fn the_grids_lie_ahead_of_the_hero() {
        let plain = Senses::Grids { size: 5, dense: false, one_hot: false };
        let tiles = [3, 8, 18, 21, 22, 23].map(|index| (index, 1.0));
        assert_eq!((plain.inputs(), seen(plain)), (50, [&tiles[..], &[(25 + 12, 1.375)]].concat()));
        assert_eq!(seen(Senses::Grids { size: 5, dense: false, one_hot: true }).last(), Some(&(4 * 25 + 12, 1.0)));
        assert!(seen(Senses::Grids { size: 5, dense: true, one_hot: false }).len() > 3 * tiles.len());
    }

    #[test]
    fn rich_senses_see_the_pit_and_the_wall() {
        let inputs = seen(Senses::Rich);
        assert!(inputs.contains(&(7, 1.0)) && inputs.contains(&(10, 2.0 / 3.0)), "{inputs:?}");
    }
}
