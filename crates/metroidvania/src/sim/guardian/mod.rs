//! Guardians, the cave's bosses. A guardian rests, winds up and makes its next move for as long as the hero is in its
//! arena, and sleeps otherwise. Sparks hurt it only while it is awake, and only as far as its wards have been broken.
//! It never heals.

mod moves;

use levelsmith_core::collision::{Body, Sub, TILE};
use levelsmith_core::grid::Cell;

pub use self::moves::Move;
use self::moves::Pattern;
use super::event::Happening;
use super::{World, touches};
use crate::cave::{Cave, Guardian, room_of};
use crate::tile::Tile;

const HALF_WIDTH: Sub = TILE;
const HEIGHT: Sub = 2 * TILE;
const HITS_PER_WARD: u8 = 16;
/// How long a guardian rests: while it has more than one ward's share of health, and after that.
const REST_TICKS: [u16; 2] = [80, 55];
pub const WIND_UP_TICKS: u16 = 48;
/// The speed in subpixels per tick at which a resting guardian draws back to the middle, so that it never bars a corner
/// for long.
const RETURN_SPEED: Sub = 170;
const FLINCH_TICKS: u8 = 6;
/// How long a sleeping guardian can still be hurt under [`SleepRule::VulnerableForASecond`].
const OLD_GRACE_TICKS: u8 = 60;
/// A guardian roams the level floor that has this many clear rows over it, up to `MAX_ROAMING_COLUMNS` from its home.
const HEADROOM_ROWS: i32 = 5;
const MAX_ROAMING_COLUMNS: i32 = 12;

/// What happens to a guardian while the hero is out of its arena.
///
/// Under the two older rules the guardian begins its rest anew whenever the hero steps out, so it can be beaten from
/// the doorway without ever attacking. No level is played by them. They remain because generators prove their drafts
/// under them, and a share code must keep its cave.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum SleepRule {
    /// Sparks hurt a sleeping guardian.
    AlwaysVulnerable,
    /// Sparks hurt a guardian for a second after it has fallen asleep.
    VulnerableForASecond,
    /// Sparks do not hurt a sleeping guardian. One that was hit during its rest goes on with that rest when it wakes,
    /// so stepping out does not put off its next attack.
    #[default]
    Current,
}

/// The phases that a guardian goes through for each move.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    Resting,
    WindingUp,
    Striking,
}

/// A living guardian in play.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GuardianState {
    /// The guardian's index among the cave's guardians.
    pub id: u8,
    pub body: Body,
    pub facing: i8,
    pub health: u8,
    pub full_health: u8,
    /// A bit for each ward that has not been broken.
    pub wards_left: u8,
    pub phase: Phase,
    /// The ticks since the phase began.
    pub ticks: u16,
    pub flinch_ticks: u8,
    /// How long the guardian has been asleep, up to 255 ticks. This is 0 while it is awake.
    asleep_ticks: u8,
    /// Whether a spark has hurt the guardian since its current phase began.
    was_hit: bool,
    /// The guardian's moves, with the next one first.
    pub pattern: Pattern,
    /// The least and the greatest x that the guardian roams to.
    x_range: [Sub; 2],
    floor: Sub,
    /// How high the guardian may leap or fly.
    highest_rise: Sub,
    /// The x at which the current move begins, and the x at which it ends.
    way: [Sub; 2],
}

impl GuardianState {
    pub(super) fn new(cave: &Cave, id: usize) -> Self {
        let guardian @ Guardian { at, wards, .. } = &cave.guardians[id];
        let body = Body::standing_in(*at, HALF_WIDTH, HEIGHT);
        let is_open = |at: Cell| !matches!(cave.tiles.tile(at), Tile::Rock | Tile::Cracked | Tile::Door(_));
        let headroom = |at: Cell| (0..HEADROOM_ROWS).take_while(|&up| is_open(at.offset(0, -up))).count() as i32;
        let is_roomy = |at: Cell| cave.tiles.tile(at.below()).is_floor() && headroom(at) == HEADROOM_ROWS;
        let end = |way: i32| {
            let columns = (1..=MAX_ROAMING_COLUMNS).take_while(|cols| is_roomy(at.offset(way * cols, 0))).count();
            body.x + way * (columns as Sub * TILE + TILE / 2 - HALF_WIDTH).max(0)
        };
        let health = HITS_PER_WARD * wards.len().max(1) as u8;
        Self {
            id: id as u8,
            body,
            facing: -1,
            health,
            full_health: health,
            wards_left: (1 << wards.len()) - 1,
            phase: Phase::Resting,
            ticks: 0,
            flinch_ticks: 0,
            asleep_ticks: u8::MAX,
            was_hit: false,
            pattern: guardian.pattern(cave),
            x_range: [-1, 1].map(end),
            floor: body.y,
            highest_rise: match headroom(*at) {
                HEADROOM_ROWS => Sub::MAX,
                rows => (rows * TILE - HEIGHT).max(0),
            },
            way: [body.x; 2],
        }
    }

    /// Whether the wards that are left protect all of the guardian's remaining health.
    pub fn is_shielded(&self) -> bool {
        self.health <= HITS_PER_WARD * self.wards_left.count_ones() as u8
    }

    /// Whether a cell lies in the guardian's arena, which is the rooms that it roams in.
    pub(crate) fn has_in_arena(&self, at: Cell) -> bool {
        let ([left, right], room) =
            (self.x_range.map(|x| room_of(Body { x, y: self.floor, ..self.body }.cell())), room_of(at));
        room.row == left.row && (left.col..=right.col).contains(&room.col)
    }

    /// The cells of the wards that have not been broken.
    pub fn wards(&self, cave: &Cave) -> impl Iterator<Item = Cell> {
        let all = cave.guardians[usize::from(self.id)].wards.iter().enumerate();
        all.filter(|(index, _)| self.wards_left >> index & 1 == 1).map(|(_, &at)| at)
    }

    /// The cell on the guardian's floor, in the column where it is now.
    pub(crate) fn floor_cell(&self) -> Cell {
        Body { y: self.floor, ..self.body }.cell()
    }

    /// Whether the guardian sleeps in this tick. It finishes its move, and then sleeps for as long as the hero is out
    /// of its arena.
    fn is_asleep(&self, hero: &Body) -> bool {
        self.phase == Phase::Resting && !self.has_in_arena(hero.cell())
    }

    fn change_to(&mut self, phase: Phase) {
        (self.phase, self.ticks, self.was_hit) = (phase, 0, false);
    }

    /// Lets one tick pass while the guardian sleeps.
    fn sleep(&mut self, rule: SleepRule) {
        (self.flinch_ticks, self.asleep_ticks) = (0, self.asleep_ticks.saturating_add(1));
        if rule != SleepRule::Current || !self.was_hit {
            self.ticks = 0;
        }
    }

    fn can_be_hurt(&self, rule: SleepRule) -> bool {
        !self.is_shielded()
            && match rule {
                SleepRule::AlwaysVulnerable => true,
                SleepRule::VulnerableForASecond => self.asleep_ticks < OLD_GRACE_TICKS,
                SleepRule::Current => self.asleep_ticks == 0,
            }
    }
}

impl World {
    /// The living guardian that has this cell in its arena.
    #[doc(hidden)]
    pub fn guardian_at(&self, at: Cell) -> Option<&GuardianState> {
        self.guardians.iter().find(|state| state.has_in_arena(at))
    }

    /// Breaks the wards that the hero touches, and steps every guardian.
    pub(super) fn run_guardians(&mut self) {
        let (cave, hero) = (&*self.cave, &self.hero.body);
        for state in &mut self.guardians {
            for (index, &at) in cave.guardians[usize::from(state.id)].wards.iter().enumerate() {
                if state.wards_left >> index & 1 == 1 && touches(hero, at, &cave.tiles) {
                    state.wards_left ^= 1 << index;
                    self.events.push_at(Happening::WardBroke, at);
                }
            }
            if state.is_asleep(hero) {
                state.sleep(cave.sleep_rule);
                continue;
            }
            state.asleep_ticks = 0;
            (state.ticks, state.flinch_ticks) = (state.ticks + 1, state.flinch_ticks.saturating_sub(1));
            match state.phase {
                Phase::Resting => {
                    let middle = state.x_range[0].midpoint(state.x_range[1]);
                    state.body.x += (middle - state.body.x).clamp(-RETURN_SPEED, RETURN_SPEED);
                    state.facing = if hero.x < state.body.x { -1 } else { 1 };
                    if state.ticks >= REST_TICKS[usize::from(state.health <= HITS_PER_WARD)] {
                        state.change_to(Phase::WindingUp);
                        self.events.push(Happening::Threatened, &state.body);
                    }
                }
                Phase::WindingUp if state.ticks == WIND_UP_TICKS => state.change_to(Phase::Striking),
                Phase::WindingUp => {}
                Phase::Striking => {
                    let fire = |shot: super::Shot| {
                        self.events.push(Happening::EnemyFired, &shot.body);
                        self.shots.try_push(shot).ok();
                    };
                    if state.make(state.pattern[0], state.ticks.into(), hero, fire) {
                        state.pattern.rotate_left(1);
                        state.change_to(Phase::Resting);
                    }
                }
            }
        }
    }

    /// Lets a spark hit a guardian, which loses one point of health or repels it.
    pub(super) fn hit_guardian(&mut self, index: usize, spark: &Body) {
        let state = &mut self.guardians[index];
        if !state.can_be_hurt(self.cave.sleep_rule) {
            return self.events.push(Happening::Repelled, spark);
        }
        (state.health, state.flinch_ticks, state.was_hit) = (state.health - 1, FLINCH_TICKS, true);
        if state.health > 0 {
            return self.events.push(Happening::EnemyHit, spark);
        }
        self.events.push(Happening::GuardianSlain, &self.guardians.remove(index).body);
    }
}
