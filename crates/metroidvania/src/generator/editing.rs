//! Room-by-room editing of a cave of templates, and evolution round the rooms that a designer has locked.

use levelsmith_core::grid::{Cell, cell};
use levelsmith_core::job_control::JobControl;
use levelsmith_core::mode_level::Generated;
use levelsmith_core::seed::stream;
use levelsmith_evolve::resumable::Resumable;
use levelsmith_evolve::settings::Preset;

use super::config::Config;
use super::game::resting_spot;
use super::layout::{Layout, random_archetype};
use super::locked_rooms::LockedRooms;
use super::map::{Map, Opening, Room, Side};
use super::powerset::Powerset;
use super::run::Run;
use super::templates::{inner_count, stamp};
use crate::cave::{Cave, corner_of, room_of};
use crate::reachability::Reachability;
use crate::reachability::bitboard::{Bitboard, MAX_COLS, span};
use crate::tile::{Lock, ROOM_COLS, ROOM_ROWS, Tile};

const NOT_OF_TEMPLATES: &str = "this cave is not made of templates alone, so only its tiles and things can be changed";
/// How far from a landmark a drag may begin, in steps along the rows and columns.
const GRAB_RANGE: i32 = 4;
const POPULATION: usize = 40;
/// Evolution tries to prove its best game after every so many generations, and stops when that succeeds.
const GENERATIONS_PER_TRY: u32 = 20;
const MAX_GENERATIONS: u32 = 600;

fn config_of(cave: &Cave) -> Config {
    let size = room_of(cell(cave.tiles.cols(), cave.tiles.rows()));
    Config {
        columns: size.col as u8,
        rows: size.row as u8,
        powerups: cave.powerups.len() as u8,
        ..Config::preset(Preset::Quick).of_templates()
    }
}

/// Finds the map of templates that builds exactly this cave's tiles.
fn recognise(cave: &Cave) -> Result<Map, &'static str> {
    if cave.tiles.cols().max(cave.tiles.rows()) > MAX_COLS {
        return Err(NOT_OF_TEMPLATES);
    }
    let (config, bitboard) = (config_of(cave), Bitboard::of(&cave.tiles, 0));
    let mut map = Map::solid(Some(&config).filter(|config| config.rooms() > 0).ok_or(NOT_OF_TEMPLATES)?);
    for at in map.cells() {
        let (corner, inside) = (corner_of(at), span(1, ROOM_COLS - 2));
        let tile = |cols, rows| cave.tiles[corner.offset(cols, rows)];
        let mouths =
            [(0, ROOM_ROWS - 2), (ROOM_COLS - 1, ROOM_ROWS - 2), (ROOM_COLS / 2, 0), (ROOM_COLS / 2, ROOM_ROWS - 1)];
        let blocked = Side::ALL
            .into_iter()
            .zip(mouths)
            .map(|(side, (cols, rows))| u8::from(tile(cols, rows) == Tile::Rock) * side as u8)
            .sum();
        let fits = |&(inner, mirrored): &(u8, bool)| {
            let rows = stamp(blocked, inner, mirrored).into_iter().flatten().zip(&bitboard.rows[corner.row as usize..]);
            rows.flat_map(|(own, seen)| [(own.rock, seen.rock), (own.ledges, seen.ledges), (own.spikes, seen.spikes)])
                .all(|(own, seen)| (own ^ seen >> corner.col) & inside == 0)
        };
        let (inner, mirrored) =
            (0..inner_count()).flat_map(|inner| [(inner, false), (inner, true)]).find(fits).ok_or(NOT_OF_TEMPLATES)?;
        let is_hall = (2..8)
            .flat_map(|rows| [-1, 0].map(|cols| corner.offset(ROOM_COLS + cols, rows)))
            .any(|at| cave.tiles.get(at) == Some(&Tile::Air));
        let right = match tile(ROOM_COLS - 1, ROOM_ROWS - 2) {
            Tile::Door(lock) => Opening::Door(lock),
            _ if is_hall => Opening::Hall,
            _ => Opening::Arch,
        };
        map[at] = Room { blocked, inner, mirrored, right, carving: None };
    }
    Some(map).filter(|map| map.bitboard(&[]).to_tiles() == cave.tiles).ok_or(NOT_OF_TEMPLATES)
}

fn nearest_resting_spot(reachability: &Reachability, to: Cell) -> Option<Cell> {
    let cells = reachability.floors.iter().flat_map(|floor| (floor.from..=floor.to).map(|col| cell(col, floor.row)));
    cells.filter(|&at| resting_spot(reachability, at).is_some()).min_by_key(|at| at.steps_to(to))
}

impl Cave {
    /// The cells of the start, the exit and the power-ups.
    fn landmarks_mut(&mut self) -> impl Iterator<Item = &mut Cell> {
        [&mut self.start, &mut self.exit].into_iter().chain(self.powerups.iter_mut().map(|spot| &mut spot.at))
    }

    /// Changes the cave's map and rebuilds its tiles. A landmark that loses its footing moves to the nearest floor, and
    /// any other such thing is removed.
    fn rebuild(&mut self, at: Cell, change: impl FnOnce(&mut Map)) -> Result<(), &'static str> {
        let mut map = recognise(self)?;
        map.get(at).ok_or("that lies outside the cave")?;
        change(&mut map);
        let reachability = Reachability::new(map.bitboard(&[]));
        let stands = |at: Cell| reachability.is_free(at) && reachability.floor_at(at).is_some();
        for at in
            self.landmarks_mut().filter(|at| resting_spot(&reachability, **at).is_none_or(|found| found.0 != **at))
        {
            *at = nearest_resting_spot(&reachability, *at).ok_or("that would leave no floor")?;
        }
        [&mut self.hearts, &mut self.lanterns].into_iter().for_each(|cells| cells.retain(|&at| stands(at)));
        self.signs.retain(|sign| stands(sign.at));
        self.enemies.retain(|enemy| reachability.settle(enemy.at).is_some());
        let tiles = reachability.bitboard().to_tiles();
        let changed: Vec<Cell> = tiles.iter().filter(|&(at, tile)| *tile != self.tiles[at]).map(|(at, _)| at).collect();
        self.tiles = tiles;
        self.drop_what_is_unsupported(&changed);
        Ok(())
    }

    /// Swaps the inner templates of two rooms. If both are the same room, it gets the next template.
    pub fn swap_rooms(&mut self, a: Cell, b: Cell) -> Result<(), &'static str> {
        let before = self.clone();
        // Templates that differ only where an opening is cut would look the same, so those are skipped.
        for stride in 1..inner_count() {
            self.rebuild(a, |map| {
                let (own, other) = (map[a], map.get(b).copied().unwrap_or(map[a]));
                let b = map.get(b).map_or(a, |_| b);
                map[b] = Room { inner: own.inner, mirrored: own.mirrored, ..other };
                map[a] = Room {
                    inner: (other.inner + u8::from(a == b) * stride) % inner_count(),
                    mirrored: other.mirrored,
                    ..own
                };
            })?;
            if a != b || *self != before {
                break;
            }
        }
        Ok(())
    }

    /// Cycles the wall nearest to this cell: from shut to open, through the doors that the cave has keys for, and back
    /// to shut.
    pub fn change_wall(&mut self, near: Cell) -> Result<(), &'static str> {
        let (room, [col, row]) = (room_of(near), [near.col % ROOM_COLS, near.row % ROOM_ROWS]);
        let gaps = [col, ROOM_COLS - 1 - col, row, ROOM_ROWS - 1 - row];
        let side = Side::ALL.into_iter().zip(gaps).min_by_key(|&(_, gap)| gap).map_or(Side::Left, |(side, _)| side);
        let (room, side) = if side == Side::Left { (side.beyond(room), Side::Right) } else { (room, side) };
        let doors: Vec<Opening> = self
            .powerups
            .iter()
            .filter_map(|spot| spot.power.lock().filter(|lock| Lock::FIRST.contains(lock)))
            .map(Opening::Door)
            .collect();
        self.rebuild(room, |map| {
            let next = doors.iter().rposition(|&door| door == map[room].right).map_or(0, |index| index + 1);
            let (was_open, door) = (map.is_open(room, side), doors.get(next).filter(|_| side == Side::Right));
            map.set_open(room, side, !was_open || door.is_some());
            if side == Side::Right {
                map[room].right = door.copied().filter(|_| was_open).unwrap_or(Opening::Arch);
            }
        })
    }

    /// Moves the start, exit or power-up that is near `from`, and returns the cell near `to` in which it comes to rest.
    pub fn move_landmark(&mut self, from: Cell, to: Cell) -> Option<Cell> {
        let goal = nearest_resting_spot(&Reachability::of(&self.tiles), to)?;
        let thing =
            self.landmarks_mut().filter(|at| at.steps_to(from) <= GRAB_RANGE).min_by_key(|at| at.steps_to(from))?;
        *thing = goal;
        Some(goal)
    }

    /// Evolves the cave until it is proven. Locked rooms keep their inside, their walls, and the start, exit or
    /// power-ups in them.
    pub fn evolve_round(
        &self,
        locked: &[Cell],
        difficulty: f32,
        seed: u64,
        job: &JobControl,
    ) -> Result<Generated<Self>, &'static str> {
        let (map, config) = (
            recognise(self)?,
            Config { population: POPULATION, generations: MAX_GENERATIONS, difficulty, ..config_of(self) },
        );
        config.check().map_err(|_| "evolution takes caves of at least 3x2 rooms, with 1 to 6 power-ups")?;
        let rng = &mut stream(seed, u64::MAX - 1);
        let mut layout = Layout { start: self.start, exit: self.exit, ..Layout::random(&config, rng) };
        layout.archetypes =
            std::array::from_fn(|index| self.archetypes.get(index).copied().unwrap_or_else(|| random_archetype(rng)));
        layout.enemies.iter_mut().zip(&self.enemies).for_each(|(enemy, own)| *enemy = *own);
        let rooms = locked.iter().copied().filter(|&at| map.get(at).is_some()).collect();
        let original = (map, Powerset(self.powerups.clone()), layout);
        let mut run = Run::from_game(config, seed, LockedRooms { rooms, original });
        let mut outcome = Err("it was called off");
        while outcome.is_err() && !run.is_finished() && !job.should_stop() {
            run.step();
            let done = run.generations().0;
            job.report(done as f32 / (done + GENERATIONS_PER_TRY) as f32);
            if done.is_multiple_of(GENERATIONS_PER_TRY) {
                outcome = run.cave(job);
            }
        }
        outcome
    }
}
