//! A designer's changes to single tiles and things. Whatever is done, the cave stays one that a file may hold.

use levelsmith_core::grid::Cell;

use super::cave::{Archetype, Cave, Enemy, Guardian, Hazard, Movement, Spot, room_of};
use super::power::Power;
use super::sim::hazards::HazardKind;
use super::tile::{Tile, cells_between};

/// In steps along the rows and columns.
const ERASER_REACH: i32 = 1;
const PLAIN_ARCHETYPE: Archetype = Archetype::unarmed(Movement::Patrols);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Thing {
    Start,
    Exit,
    PowerUp(Power),
    /// For the power-up that is nearest.
    Sign,
    Heart,
    Lantern,
    Monument,
    Hazard(HazardKind),
    /// With its archetype.
    Enemy(u8),
    Guardian(u8),
    /// Of the guardian that is nearest.
    Ward,
}

impl Cave {
    /// Only if the cave is then still a valid one.
    fn try_to(&mut self, change: impl FnOnce(&mut Self) -> Result<(), &'static str>) -> Result<(), String> {
        let mut changed = self.clone();
        change(&mut changed)?;
        changed.check().map(|()| *self = changed)
    }

    /// The cell over the first floor from here down.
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

    /// What is buried or loses its floor goes. The start and the exit cannot, so for them it fails.
    pub fn paint(&mut self, from: Cell, to: Cell, tile: Tile) -> Result<(), String> {
        self.try_to(|cave| {
            cells_between(from, to).for_each(|at| cave.tiles.get_mut(at).into_iter().for_each(|old| *old = tile));
            cave.drop_what_is_unsupported(&cells_between(from, to).collect::<Vec<_>>());
            Ok(())
        })
    }

    /// Of the things in these cells, or on them.
    pub(super) fn drop_what_is_unsupported(&mut self, changed: &[Cell]) {
        let tiles = self.tiles.clone();
        let is_free = |at: Cell| !changed.contains(&at) || tiles.tile(at).is_clear();
        self.retain_things(|at| is_free(at) && tiles.tile(at.below()).is_floor(), is_free);
    }

    pub fn remove_things(&mut self, near: Cell) {
        let is_far = |at: Cell| at.steps_to(near).min(at.above().steps_to(near)) > ERASER_REACH;
        self.retain_things(is_far, is_far);
    }

    /// It is made, with all before it, if the cave has none such.
    pub fn archetype_mut(&mut self, index: u8) -> &mut Archetype {
        self.archetypes.resize(self.archetypes.len().max(usize::from(index) + 1), PLAIN_ARCHETYPE);
        &mut self.archetypes[usize::from(index)]
    }

    pub fn archetype(&self, index: u8) -> Archetype {
        self.archetypes.get(usize::from(index)).copied().unwrap_or(PLAIN_ARCHETYPE)
    }

    /// All but fliers and hazards in the air drop to the floor.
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
