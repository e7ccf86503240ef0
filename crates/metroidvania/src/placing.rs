//! A designer's changes to single tiles and things. After each change the cave is still valid.

use levelsmith_core::grid::Cell;

use super::cave::{Archetype, Cave, Enemy, Guardian, Hazard, Movement, Spot, room_of};
use super::power::Power;
use super::sim::hazards::HazardKind;
use super::tile::{Tile, cells_between};

/// How far from a click things are removed, in steps along the rows and columns.
const ERASER_REACH: i32 = 1;
const PLAIN_ARCHETYPE: Archetype = Archetype::unarmed(Movement::Patrols);

/// Something that a designer can place in a cave.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Thing {
    Start,
    Exit,
    PowerUp(Power),
    /// A sign for the nearest power-up.
    Sign,
    Heart,
    Lantern,
    Monument,
    Hazard(HazardKind),
    /// An enemy of this archetype.
    Enemy(u8),
    /// A guardian of this archetype, with the moves of the one before too.
    Guardian(u8),
    /// A ward of the nearest guardian.
    Ward,
}

impl Cave {
    /// Makes a change, but only if the cave is still valid afterwards.
    fn try_to(&mut self, change: impl FnOnce(&mut Self) -> Result<(), &'static str>) -> Result<(), String> {
        let mut changed = self.clone();
        change(&mut changed)?;
        changed.check().map(|()| *self = changed)
    }

    /// The cell over the first floor from here down. If `sinks` is set, water is no floor.
    fn floor_under(&self, at: Cell, sinks: bool) -> Option<Cell> {
        let is_open = |&at: &Cell| self.tiles.tile(at).is_clear() || (sinks && self.tiles.tile(at) == Tile::Water);
        let stops = |at: &Cell| {
            self.tiles.tile(at.below()).is_floor() && !(sinks && self.tiles.tile(at.below()) == Tile::Water)
        };
        (0..).map(|rows| at.offset(0, rows)).take_while(is_open).find(stops)
    }

    fn retain_things(&mut self, stays: impl Fn(Cell) -> bool, stays_aloft: impl Fn(Cell) -> bool) {
        [&mut self.powerups, &mut self.signs].into_iter().for_each(|spots| spots.retain(|spot| stays(spot.at)));
        self.guardians.retain(|guardian| stays(guardian.at));
        let wards = self.guardians.iter_mut().map(|guardian| &mut guardian.wards);
        wards
            .chain([&mut self.hearts, &mut self.lanterns, &mut self.monuments])
            .for_each(|cells| cells.retain(|&at| stays(at)));
        self.enemies.retain(|enemy| stays_aloft(enemy.at));
        self.hazards.retain(|hazard| stays_aloft(hazard.at));
    }

    /// Fills a box with a tile, and removes whatever is buried or loses its floor. It fails if that is the start or the
    /// exit.
    pub fn paint(&mut self, from: Cell, to: Cell, tile: Tile) -> Result<(), String> {
        self.try_to(|cave| {
            cells_between(from, to).for_each(|at| cave.tiles.get_mut(at).into_iter().for_each(|old| *old = tile));
            cave.drop_what_is_unsupported(&cells_between(from, to).collect::<Vec<_>>());
            Ok(())
        })
    }

    /// Removes the things that lie in a changed cell that is no longer clear, and those that have lost their floor.
    pub(super) fn drop_what_is_unsupported(&mut self, changed: &[Cell]) {
        let tiles = self.tiles.clone();
        let is_free = |at: Cell| !changed.contains(&at) || tiles.tile(at).is_clear();
        self.retain_things(|at| is_free(at) && tiles.tile(at.below()).is_floor(), is_free);
    }

    /// Removes the things near a cell, except for the start and the exit.
    pub fn remove_things(&mut self, near: Cell) {
        let is_far = |at: Cell| at.steps_to(near).min(at.above().steps_to(near)) > ERASER_REACH;
        self.retain_things(is_far, is_far);
    }

    /// The archetype with this index. If the cave has too few, plain ones are added.
    pub fn archetype_mut(&mut self, index: u8) -> &mut Archetype {
        self.archetypes.resize(self.archetypes.len().max(usize::from(index) + 1), PLAIN_ARCHETYPE);
        &mut self.archetypes[usize::from(index)]
    }

    /// The archetype with this index, or a plain one if the cave has too few.
    pub fn archetype(&self, index: u8) -> Archetype {
        self.archetypes.get(usize::from(index)).copied().unwrap_or(PLAIN_ARCHETYPE)
    }

    /// Places a thing. It drops to the floor, unless it is a flying enemy or a hazard other than a vent.
    pub fn place(&mut self, thing: Thing, near: Cell) -> Result<(), String> {
        let at = match thing {
            Thing::Hazard(kind) if kind != HazardKind::Vent => near,
            Thing::Enemy(index) if self.archetype(index).movement == Movement::Flies => near,
            _ => {
                let sinks = self.tiles.tile(near) == Tile::Water;
                self.floor_under(near, sinks).ok_or("there is no floor under that")?
            }
        };
        self.try_to(|cave| {
            match thing {
                Thing::Start => cave.start = at,
                Thing::Exit => cave.exit = at,
                Thing::PowerUp(power) => {
                    cave.powerups.retain(|spot| spot.power != power);
                    cave.powerups.push(Spot { at, power });
                }
                Thing::Sign => {
                    let nearest = cave.powerups.iter().min_by_key(|spot| spot.at.steps_to(at));
                    cave.signs.push(Spot { at, power: nearest.ok_or("a sign needs a power-up to show")?.power });
                }
                Thing::Heart => cave.hearts.push(at),
                Thing::Lantern => cave.lanterns.push(at),
                Thing::Monument => cave.monuments.push(at),
                Thing::Hazard(kind) => cave.hazards.push(Hazard { at, kind }),
                Thing::Enemy(archetype) => {
                    cave.archetype_mut(archetype);
                    cave.enemies.push(Enemy { at, archetype });
                }
                Thing::Guardian(archetype) => {
                    cave.archetype_mut(archetype);
                    cave.guardians.retain(|other| room_of(other.at) != room_of(at));
                    cave.guardians.push(Guardian {
                        at,
                        archetypes: [archetype, archetype.saturating_sub(1)],
                        wards: Vec::new(),
                    });
                }
                Thing::Ward => {
                    let nearest = cave.guardians.iter_mut().min_by_key(|guardian| guardian.at.steps_to(at));
                    nearest.ok_or("a ward needs a guardian")?.wards.push(at);
                }
            }
            Ok(())
        })
    }
}
