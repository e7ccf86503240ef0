//! A metroidvania level, and the checks that its file must pass.

use std::ops::RangeInclusive;

use levelsmith_core::grid::{Cell, Grid, cell};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::power::Power;
use super::sim::enemies::Attack;
use super::sim::guardian::SleepRule;
use super::sim::hazards::HazardKind;
use super::tile::{ROOM_COLS, ROOM_ROWS, Tile, to_rows};

pub(crate) const MAX_POWERUPS: usize = 8;
pub(crate) const MAX_HEARTS: usize = 64;
/// The hearts that a cave may give the hero at the start.
pub const STARTING_HEARTS: RangeInclusive<u8> = 1..=9;
pub(crate) const USUAL_STARTING_HEARTS: u8 = 4;
pub(crate) const MAX_ENEMIES: usize = 1024;
const MAX_MARKERS: usize = 1024;
/// The most archetypes that a cave may have. The enemies' sheet has a colour for each.
pub const MAX_ARCHETYPES: usize = 6;
pub(crate) const MAX_GUARDIANS: usize = 4;
pub(crate) const MAX_WARDS: usize = 4;
/// The number of palettes, which is also the number of regions.
pub const PALETTES: u8 = 6;

/// A metroidvania level: its tiles, and the cell in which each thing stands.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(remote = "Self", deny_unknown_fields)]
pub struct Cave {
    pub tiles: Grid<Tile>,
    /// The palette of each room, as a string of digits for each row of rooms. A room without a digit has palette 0.
    #[serde(default)]
    pub palettes: Vec<String>,
    pub start: Cell,
    pub exit: Cell,
    #[serde(default = "usual_hearts", skip_serializing_if = "are_usual_hearts")]
    pub starting_hearts: u8,
    #[serde(default)]
    pub powerups: Vec<Spot>,
    /// The pickups that each give the hero one more heart.
    #[serde(default)]
    pub hearts: Vec<Cell>,
    /// Lanterns heal the hero, and are where a new life begins.
    #[serde(default)]
    pub lanterns: Vec<Cell>,
    /// Signs, each of which shows the power-up that it takes to go on from there.
    #[serde(default)]
    pub signs: Vec<Spot>,
    #[serde(default)]
    pub archetypes: Vec<Archetype>,
    #[serde(default)]
    pub enemies: Vec<Enemy>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub hazards: Vec<Hazard>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub guardians: Vec<Guardian>,
    /// Scenery to remember a region by. A monument's look comes from its room's palette.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub monuments: Vec<Cell>,
    /// The rule for sleeping guardians. Only a generator's draft has another than the current one.
    #[serde(skip)]
    pub(crate) sleep_rule: SleepRule,
}

/// A timed hazard, as a level places it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Hazard {
    pub at: Cell,
    pub kind: HazardKind,
}

/// A boss, as a level places it. While it lives, the hero cannot take the power-ups or the exit in its arena.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Guardian {
    pub at: Cell,
    /// Two indices into the cave's archetypes. The guardian has the body of the first, and the moves of both.
    pub archetypes: [u8; 2],
    /// The cells of the ward stones. Each shields a share of the guardian's health until the hero touches it.
    #[serde(default)]
    pub wards: Vec<Cell>,
}

/// A cell and a power-up: either the power-up itself, or a sign that shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Spot {
    pub at: Cell,
    pub power: Power,
}

/// An enemy, as a level places it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Enemy {
    pub at: Cell,
    /// An index into the cave's archetypes, counted from 0.
    pub archetype: u8,
}

/// A kind of enemy: how it moves, and which attacks it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Archetype {
    pub movement: Movement,
    #[serde(default)]
    pub turret: bool,
    #[serde(default)]
    pub pounce: bool,
    #[serde(default)]
    pub missile: bool,
}

/// How an enemy moves between its attacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Movement {
    Static,
    Patrols,
    Flies,
}

impl Archetype {
    /// An archetype that moves in this way and has no attack.
    pub(crate) const fn unarmed(movement: Movement) -> Self {
        Self { movement, turret: false, pounce: false, missile: false }
    }

    #[inline]
    pub fn has(mut self, attack: Attack) -> bool {
        *(attack.descriptor().flag)(&mut self)
    }

    /// Gives the archetype an attack, or takes it away.
    pub fn set(&mut self, attack: Attack, is_had: bool) {
        *(attack.descriptor().flag)(self) = is_had;
    }

    /// The attacks that the archetype has, in the order in which they take turns.
    pub fn attacks(self) -> impl Iterator<Item = Attack> {
        Attack::ALL.into_iter().filter(move |&attack| self.has(attack))
    }

    /// How dangerous one enemy of this archetype is, where a patroller without attacks is 1.
    pub(crate) fn threat(self) -> f32 {
        [0.6, 1.0, 1.3][self.movement as usize] + self.attacks().map(|attack| attack.descriptor().threat).sum::<f32>()
    }
}

fn usual_hearts() -> u8 {
    USUAL_STARTING_HEARTS
}

fn are_usual_hearts(hearts: &u8) -> bool {
    *hearts == USUAL_STARTING_HEARTS
}

/// The column and the row, counted in rooms, of the room that holds this tile.
pub fn room_of(at: Cell) -> Cell {
    cell(at.col.div_euclid(ROOM_COLS), at.row.div_euclid(ROOM_ROWS))
}

/// The top left tile of a room.
pub fn corner_of(room: Cell) -> Cell {
    cell(room.col * ROOM_COLS, room.row * ROOM_ROWS)
}

impl Cave {
    /// The palette of the room that holds this tile.
    pub fn palette_at(&self, at: Cell) -> u8 {
        let room = room_of(at);
        let digit = self.palettes.get(room.row as usize).and_then(|row| row.as_bytes().get(room.col as usize));
        digit.map_or(0, |digit| digit - b'0')
    }

    /// An estimate of the memory that a clone of the cave takes.
    pub(super) fn bytes(&self) -> usize {
        let things = [&self.lanterns, &self.monuments].map(Vec::len).iter().sum::<usize>()
            + self.signs.len()
            + self.enemies.len()
            + self.hazards.len();
        let palettes: usize = self.palettes.iter().map(|row| size_of::<String>() + row.len()).sum();
        (self.tiles.cols() * self.tiles.rows()) as usize + things * size_of::<Spot>() + palettes
    }

    /// A CRC of everything that affects play. It is the level's fingerprint, which share codes and saves hold.
    pub(super) fn checksum(&self) -> u32 {
        let counts = [self.powerups.len(), self.hearts.len(), self.lanterns.len()].map(|count| count as i32);
        let places = [&self.start, &self.exit].into_iter().chain(&self.hearts).chain(&self.lanterns);
        let powerups = self.powerups.iter().flat_map(|spot| [spot.at.col, spot.at.row, spot.power as i32]);
        let enemies = self.enemies.iter().flat_map(|enemy| {
            let Archetype { movement, turret, pounce, missile } = self.archetypes[usize::from(enemy.archetype)];
            [enemy.at.col, enemy.at.row, movement as i32, turret.into(), pounce.into(), missile.into()]
        });
        let numbers = counts.into_iter().chain(places.flat_map(|at| [at.col, at.row])).chain(powerups).chain(enemies);
        let hazards = self.hazards.iter().flat_map(|hazard| [hazard.at.col, hazard.at.row, hazard.kind as i32]);
        let guardians = self.guardians.iter().flat_map(|guardian| {
            let places = guardian.wards.iter().chain([&guardian.at]).flat_map(|at| [at.col, at.row]);
            places.chain(guardian.pattern(self).into_iter().map(|next| next as i32))
        });
        let hearts = Some(self.starting_hearts).filter(|hearts| !are_usual_hearts(hearts)).map(i32::from);
        let numbers = numbers.chain(hazards).chain(guardians).chain(hearts);
        let bytes = to_rows(&self.tiles).join("\n").into_bytes().into_iter().chain(numbers.flat_map(i32::to_le_bytes));
        crc32fast::hash(&bytes.collect::<Vec<u8>>())
    }

    /// Checks that the cave keeps to the limits, and that everything in it stands in a legal place.
    pub(super) fn check(&self) -> Result<(), String> {
        let spots = |spots: &[Spot]| spots.iter().map(|spot| spot.at).collect::<Vec<_>>();
        for (what, cells, most) in [
            ("start", vec![self.start], 1),
            ("exit", vec![self.exit], 1),
            ("power-up", spots(&self.powerups), MAX_POWERUPS),
            ("heart", self.hearts.clone(), MAX_HEARTS),
            ("lantern", self.lanterns.clone(), MAX_MARKERS),
            ("sign", spots(&self.signs), MAX_MARKERS),
            ("enemy", self.enemies.iter().map(|enemy| enemy.at).collect(), MAX_ENEMIES),
            ("hazard", self.hazards.iter().map(|hazard| hazard.at).collect(), MAX_MARKERS),
            ("guardian", self.guardians.iter().map(|guardian| guardian.at).collect(), MAX_GUARDIANS),
            ("ward", self.guardians.iter().flat_map(|it| it.wards.clone()).collect(), MAX_GUARDIANS * MAX_WARDS),
            ("monument", self.monuments.clone(), MAX_MARKERS),
        ] {
            if cells.len() > most {
                return Err(format!("{what} {} is past the limit of {most}", most + 1));
            }
            for at in cells {
                let fault = match self.tiles.get(at) {
                    None => "lies outside the cave",
                    Some(Tile::Rock | Tile::Cracked | Tile::Spikes | Tile::Door(_)) => "lies in rock, spikes or a door",
                    Some(Tile::Water) if !["power-up", "heart", "ward", "exit"].contains(&what) => "lies under water",
                    _ if !["enemy", "hazard"].contains(&what) && !self.tiles.tile(at.below()).is_floor() => {
                        "has no floor under it"
                    }
                    _ => continue,
                };
                return Err(format!("the {what} at ({}, {}) {fault}", at.col, at.row));
            }
        }
        if !STARTING_HEARTS.contains(&self.starting_hearts) {
            return Err(format!(
                "the hero starts with {} to {} hearts",
                STARTING_HEARTS.start(),
                STARTING_HEARTS.end()
            ));
        }
        if self.archetypes.len() > MAX_ARCHETYPES {
            return Err(format!("a cave may have at most {MAX_ARCHETYPES} archetypes"));
        }
        if let Some(Guardian { at, .. }) = self.guardians.iter().find(|guardian| guardian.wards.len() > MAX_WARDS) {
            return Err(format!("the guardian at ({}, {}) has more than {MAX_WARDS} wards", at.col, at.row));
        }
        let guardians =
            self.guardians.iter().flat_map(|it| it.archetypes.map(|archetype| ("guardian", it.at, archetype)));
        let mut all = self.enemies.iter().map(|enemy| ("enemy", enemy.at, enemy.archetype)).chain(guardians);
        if let Some((what, at, archetype)) = all.find(|it| usize::from(it.2) >= self.archetypes.len()) {
            return Err(format!(
                "the {what} at ({}, {}) is of archetype {archetype}, and there is none such",
                at.col, at.row
            ));
        }
        match self.palettes.iter().flat_map(|row| row.chars()).find(|digit| !digit.is_digit(PALETTES.into())) {
            Some(odd) => Err(format!("palettes are the digits 0 to {}, and {odd:?} is not one", PALETTES - 1)),
            None => Ok(()),
        }
    }
}

impl Serialize for Cave {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Self::serialize(self, serializer)
    }
}

impl<'de> Deserialize<'de> for Cave {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let cave = Self::deserialize(deserializer)?;
        cave.check().map(|()| cave).map_err(de::Error::custom)
    }
}
