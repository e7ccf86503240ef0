//! The guardian, the fortress's boss. It makes the attacks on its banners, tires, and can then be stomped. Three stomps
//! open its gates.

use levelsmith_core::collision::{Body, PIXEL, Sub, TILE};
use levelsmith_core::grid::Cell;

use crate::descriptor::{MechanismDescriptor, MechanismPart};
use crate::sim::World;
use crate::sim::actor::{Actor, Kind};
use crate::sim::contact::STOMP_CLEARANCE;
use crate::sim::event::EventKind;
use crate::sim::hero::BOUNCE_ROWS;
use crate::sim::terrain::Terrain;
use crate::symbol::{Symbol, Tile};
use crate::tilemap::Tilemap;

impl Symbol {
    pub const GUARDIAN: Self = Self::new(b'W');
    pub const GATE: Self = Self::new(b'H');

    /// The symbol of the banner for this attack: one of the digits 3 to 6.
    pub const fn banner(attack: Attack) -> Self {
        Self::new(b'3' + attack as u8)
    }
}

pub(crate) const DESCRIPTOR: MechanismDescriptor =
    MechanismDescriptor { is_harmful: true, changes_terrain: true, ..MechanismDescriptor::new("Guardian", PARTS) };

const PARTS: &[MechanismPart] = &[
    MechanismPart {
        tool_help: Some("it keeps to the level floor that it stands on."),
        boost_rows: Some(BOUNCE_ROWS),
        ..MechanismPart::new(Symbol::GUARDIAN, Tile::Guardian, "Guardian", EXPORTED_AS)
    },
    MechanismPart {
        tool_help: Some("solid until the guardian is beaten."),
        is_accessory: true,
        ..MechanismPart::new(Symbol::GATE, Tile::Gate, "Gate", EXPORTED_AS)
    },
    banner(Attack::Charge, "Charge banner"),
    banner(Attack::Leap, "Leap banner"),
    banner(Attack::Volley, "Volley banner"),
    banner(Attack::Quake, "Quake banner"),
];
const EXPORTED_AS: (Symbol, &str) = (Symbol::AIR, "the guardian and its gates");

/// Describes the banner that adds this attack to the guardian's pattern.
const fn banner(attack: Attack, tool_name: &'static str) -> MechanismPart {
    MechanismPart {
        tool_help: Some("the guardian makes the banners' moves, from left to right."),
        hazard_points: 1.0,
        is_accessory: true,
        ..MechanismPart::new(Symbol::banner(attack), Tile::Banner(attack), tool_name, EXPORTED_AS)
    }
}

pub const HITS_TO_BEAT: u8 = 3;
const HALF_WIDTH: Sub = 12 * PIXEL;
const HEIGHT: Sub = 21 * PIXEL;
const WIDEST_RANGE_TILES: i32 = 16;
const WAKING_HEIGHT: Sub = 5 * TILE;
pub(crate) const MAX_MOVES: usize = 8;
const WITHOUT_BANNERS: [Attack; 2] = [Attack::Charge, Attack::Leap];

// These two tables are indexed by the hits that the guardian has taken.
const WARNING_TICKS: [u16; HITS_TO_BEAT as usize] = [48, 40, 32];
const CHARGE_SPEEDS: [Sub; HITS_TO_BEAT as usize] = [600, 700, 800];
const TIRED_TICKS: u16 = 190;
const STRUCK_TICKS: u16 = 60;
const FLIGHT_TICKS: Sub = 56;
const FLIGHT_GRAVITY: Sub = 48;
const TICKS_BETWEEN_EMBERS: u16 = 40;
/// The height of each ember of a volley. The second flies over a standing hero, and catches one who only keeps jumping.
const EMBER_HEIGHTS: [Sub; 3] = [PIXEL, 2 * TILE, PIXEL];

/// One of the guardian's attacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Attack {
    /// A run to the end of the arena.
    Charge,
    /// A jump onto the place where the hero stood.
    Leap,
    /// Three embers, spat one after another.
    Volley,
    /// A jump on the spot, which sends a shock wave each way.
    Quake,
}

impl Attack {
    pub const ALL: [Self; 4] = [Self::Charge, Self::Leap, Self::Volley, Self::Quake];
}

/// The fixed layout of a fight with the guardian.
#[derive(Debug)]
pub struct Arena {
    home: Body,
    /// The leftmost and the rightmost x that the guardian's middle reaches. It keeps to the level floor that it stands
    /// on.
    pub range: [Sub; 2],
    pub pattern: Vec<Attack>,
    /// The banner of each attack in the pattern. It is empty if the level has no banners.
    pub banners: Vec<Cell>,
}

impl Arena {
    /// Finds the arena among the cells of a level's mechanisms. Of several guardians, the last in reading order counts.
    pub(super) fn find(tiles: &Tilemap, cells: &[Cell]) -> Option<Self> {
        let at = Tilemap::counting_marker(cells.iter().copied().filter(|&at| tiles.tile(at) == Tile::Guardian))?;
        let home = Body::standing_in(at, HALF_WIDTH, HEIGHT);
        let range = [-1, 1].map(|direction| {
            let floor = (1..=WIDEST_RANGE_TILES).take_while(|&cols| tiles.can_stand_in(at.offset(direction * cols, 0)));
            home.x + direction * (floor.count() as i32 * TILE + TILE / 2 - HALF_WIDTH).max(0)
        });
        let banner = |&at: &Cell| if let Tile::Banner(attack) = tiles.tile(at) { Some((at, attack)) } else { None };
        let (banners, pattern): (Vec<_>, Vec<_>) = cells.iter().filter_map(banner).take(MAX_MOVES).unzip();
        Some(Self { home, range, pattern: if pattern.is_empty() { WITHOUT_BANNERS.into() } else { pattern }, banners })
    }
}

/// What the guardian is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    Asleep,
    Warning,
    Attacking,
    Tired,
    Struck,
    Beaten,
}

/// The guardian's state during play.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Guardian {
    pub body: Body,
    pub phase: Phase,
    /// The ticks since the phase began.
    pub age: u16,
    /// The index of the current attack in the arena's pattern.
    pub turn: u8,
    pub hits: u8,
    /// The direction that the guardian faces: -1 for left or 1 for right.
    pub facing: i8,
    leap_speed: Sub,
}

/// Something that the guardian did in a tick, to which the world must respond.
enum GuardianEvent {
    Threatened,
    Spat(Sub),
    Landed { sends_waves: bool },
}

impl Guardian {
    pub fn new(arena: &Arena) -> Self {
        Self { body: arena.home, phase: Phase::Asleep, age: 0, turn: 0, hits: 0, facing: -1, leap_speed: 0 }
    }

    pub fn is_harmful(&self) -> bool {
        matches!(self.phase, Phase::Asleep | Phase::Warning | Phase::Attacking)
    }

    pub fn is_fighting(&self) -> bool {
        !matches!(self.phase, Phase::Asleep | Phase::Beaten)
    }

    fn begin(&mut self, phase: Phase) {
        (self.phase, self.age) = (phase, 0);
    }

    fn warn_of(&mut self, turn: u8) -> Option<GuardianEvent> {
        self.turn = turn;
        self.begin(Phase::Warning);
        Some(GuardianEvent::Threatened)
    }

    fn act(&mut self, arena: &Arena, terrain: &Terrain, hero: &Body) -> Option<GuardianEvent> {
        self.age = self.age.saturating_add(1);
        let [left, right] = arena.range;
        match self.phase {
            Phase::Asleep if (left..=right).contains(&hero.x) && (hero.y - self.body.y).abs() < WAKING_HEIGHT => {
                return self.warn_of(0);
            }
            Phase::Warning => {
                self.facing = if hero.x > self.body.x { 1 } else { -1 };
                if self.age >= WARNING_TICKS[usize::from(self.hits)] {
                    self.leap_speed = (hero.x.clamp(left, right) - self.body.x) / FLIGHT_TICKS;
                    self.begin(Phase::Attacking);
                }
            }
            Phase::Attacking => {
                let (event, is_over) = self.attack(arena, terrain);
                if is_over && usize::from(self.turn) + 1 == arena.pattern.len() {
                    self.begin(Phase::Tired);
                } else if is_over {
                    return event.or(self.warn_of(self.turn + 1));
                }
                return event;
            }
            Phase::Tired if self.age >= TIRED_TICKS => return self.warn_of(0),
            Phase::Struck if self.age >= STRUCK_TICKS => return self.warn_of(0),
            _ => {}
        }
        None
    }

    /// Plays one tick of the current attack. Returns any event, and whether the attack is over.
    fn attack(&mut self, arena: &Arena, terrain: &Terrain) -> (Option<GuardianEvent>, bool) {
        let ([left, right], age) = (arena.range, Sub::from(self.age));
        match arena.pattern[usize::from(self.turn)] {
            Attack::Charge => {
                let wanted = self.body.x + Sub::from(self.facing) * CHARGE_SPEEDS[usize::from(self.hits)];
                self.body.slide(terrain, wanted.clamp(left, right) - self.body.x);
                let has_arrived = self.body.x != wanted;
                (has_arrived.then_some(GuardianEvent::Landed { sends_waves: false }), has_arrived)
            }
            Attack::Volley => {
                let ember = usize::from((self.age - 1) / TICKS_BETWEEN_EMBERS);
                let height = EMBER_HEIGHTS.get(ember).filter(|_| self.age % TICKS_BETWEEN_EMBERS == 1);
                (height.map(|&height| GuardianEvent::Spat(height)), ember == EMBER_HEIGHTS.len())
            }
            jump @ (Attack::Leap | Attack::Quake) => {
                // The guardian leaps over nothing solid, so that the way down to its floor is always clear.
                let mut to_floor = Body { y: arena.home.y, height: HEIGHT + arena.home.y - self.body.y, ..self.body };
                to_floor.slide(terrain, if jump == Attack::Leap { self.leap_speed } else { 0 });
                self.body.x = to_floor.x;
                match arena.home.y - FLIGHT_GRAVITY * age * (FLIGHT_TICKS - age) / 2 {
                    higher if higher < self.body.y => _ = self.body.rise(terrain, (self.body.y - higher).min(TILE - 1)),
                    lower => self.body.y = lower,
                }
                let has_landed = age == FLIGHT_TICKS;
                (has_landed.then_some(GuardianEvent::Landed { sends_waves: jump == Attack::Quake }), has_landed)
            }
        }
    }

    fn missile(&self, kind: Kind, facing: i8, height: Sub) -> Actor {
        let mut missile = Actor::new(kind, self.body.cell());
        (missile.facing, missile.body.y) = (facing, self.body.y - height);
        missile.body.x = self.body.x + Sub::from(facing) * (HALF_WIDTH - missile.body.half_width);
        missile
    }
}

impl World {
    pub(super) fn run_guardian(&mut self, feet_before: Sub) {
        let (Some(guardian), Some(arena)) = (&mut self.mechanism_state.guardian, &self.terrain.layout.mechanisms.arena)
        else {
            return;
        };
        let (event, guardian) = (guardian.act(arena, &self.terrain, &self.hero.body), *guardian);
        match event {
            Some(GuardianEvent::Threatened) => self.events.push(EventKind::Threatened, &guardian.body),
            Some(GuardianEvent::Spat(height)) => {
                self.add(guardian.missile(Kind::Ember, guardian.facing, height), EventKind::Spat)
            }
            Some(GuardianEvent::Landed { sends_waves: true }) => [-1, 1]
                .into_iter()
                .for_each(|direction| self.add(guardian.missile(Kind::Wave, direction, 0), EventKind::Slammed)),
            Some(GuardianEvent::Landed { .. }) => self.events.push(EventKind::Slammed, &guardian.body),
            None => {}
        }
        if !guardian.body.is_within(0, &self.hero.body) {
            return;
        }
        let is_stomped = self.hero.body.y > feet_before && feet_before <= guardian.body.y - HEIGHT + STOMP_CLEARANCE;
        if guardian.is_harmful() {
            self.hurt_hero();
        } else if guardian.phase == Phase::Tired && is_stomped {
            self.strike_guardian(guardian);
        }
    }

    fn strike_guardian(&mut self, mut guardian: Guardian) {
        self.hero.bounce();
        guardian.hits += 1;
        let is_beaten = guardian.hits == HITS_TO_BEAT;
        guardian.begin(if is_beaten { Phase::Beaten } else { Phase::Struck });
        self.events.push(if is_beaten { EventKind::GuardianBeaten } else { EventKind::GuardianStruck }, &guardian.body);
        self.mechanism_state.guardian = Some(guardian);
        if is_beaten {
            (0..self.layout().mechanisms.gates.len())
                .for_each(|gate| self.terrain.flip(self.layout().mechanisms.gates[gate]));
            self.actors.iter_mut().for_each(Actor::stop_coasting);
        }
    }

    /// The attack that the guardian is making, or is about to make.
    #[doc(hidden)]
    pub fn guardians_attack(&self) -> Attack {
        let fight = self.mechanism_state.guardian.zip(self.layout().mechanisms.arena.as_ref());
        fight.map_or(WITHOUT_BANNERS[0], |(guardian, arena)| arena.pattern[usize::from(guardian.turn)])
    }

    /// Puts the guardian back as it began, unless it has been beaten.
    pub(super) fn reset_guardian(&mut self) {
        if self.mechanism_state.guardian.is_some_and(|guardian| guardian.phase != Phase::Beaten) {
            self.mechanism_state.guardian = self.layout().mechanisms.arena.as_ref().map(Guardian::new);
        }
    }
}
