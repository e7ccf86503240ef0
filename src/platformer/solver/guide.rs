//! A rough map of the ticks from anywhere to the finish. It steers the search and proves nothing.
//!
//! Its hero moves from tile to tile with a stock of `lift` (tiles it may still rise) and of `drift` (tiles it may still
//! cross before it must sink). Landing refills both. Overdrawing is allowed at a steep price, since a bounce off an
//! enemy can do what the map cannot see.

use crate::base::collision::{PIXEL, Sub, TILE, tile_of};
use crate::base::feel::{ACCELERATION, FALLING_GRAVITY, RISING_GRAVITY};
use crate::base::grid::{Cell, Grid, cell};
use crate::platformer::sim::PIT_ROWS;
use crate::platformer::sim::hero::{Hero, RUN_SPEED, WALK_SPEED};
use crate::platformer::symbol::Tile;
use crate::platformer::tilemap::Tilemap;

const FULL_LIFT: i32 = 4;
const SKY_ROWS: i32 = FULL_LIFT + 1;
/// Climbing mostly happens while moving on, so it costs little.
const VERTICAL_TICKS: u32 = 1;
const OVERDRAFT_TICKS: u32 = 200;
/// More than the dearest move costs.
const BUCKETS: usize = 256;
const UNREACHED: u32 = u32::MAX;
/// Where the map sees no way at all, this plus the straight distance stands in.
const NO_WAY_TICKS: i32 = 1 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pace {
    Walk,
    Run,
}

impl Pace {
    fn speed(self) -> Sub {
        if self == Self::Run { RUN_SPEED } else { WALK_SPEED }
    }

    fn full_drift(self) -> i32 {
        if self == Self::Run { 8 } else { 3 }
    }

    fn ticks_a_tile(self) -> i32 {
        (TILE + self.speed() / 2) / self.speed()
    }
}

#[derive(Clone, Copy)]
struct State {
    /// Rows count from the top of the sky.
    at: Cell,
    lift: i32,
    drift: i32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Passage {
    Open,
    /// Can be stood on and risen through.
    Ledge,
    /// Can be passed or used as a step: a hidden block, or an enemy that hangs over a pit.
    Optional,
    Solid,
}

pub(super) struct Guide {
    pub pace: Pace,
    passages: Grid<Passage>,
    finish_col: i32,
    ticks: Vec<u32>,
}

impl Guide {
    pub fn new(tiles: &Tilemap, pace: Pace) -> Self {
        let passages = Grid::from_fn(tiles.cols(), SKY_ROWS + tiles.rows() + PIT_ROWS, |at| {
            match tiles.tile(at.offset(0, -SKY_ROWS)) {
                Tile::Ledge => Passage::Ledge,
                Tile::HiddenBlock(_) => Passage::Optional,
                Tile::Enemy { species, .. }
                    if species.rules().is_stompable() && tiles.is_over_pit(at.offset(0, -SKY_ROWS)) =>
                {
                    Passage::Optional
                }
                tile if tile.is_solid() => Passage::Solid,
                _ => Passage::Open,
            }
        });
        let states = passages.cols() * passages.rows() * (FULL_LIFT + 1) * (pace.full_drift() + 1);
        let mut guide = Self { pace, passages, finish_col: tiles.finish().col, ticks: Vec::new() };
        guide.ticks = guide.flood(states as usize);
        guide
    }

    fn index(&self, state: State) -> usize {
        let square = state.at.col * self.passages.rows() + state.at.row;
        ((square * (FULL_LIFT + 1) + state.lift) * (self.pace.full_drift() + 1) + state.drift) as usize
    }

    fn is_free(&self, at: Cell) -> bool {
        self.passages.get(at).is_some_and(|&passage| passage != Passage::Solid)
    }

    fn every_state(&self, at: Cell) -> impl Iterator<Item = State> + use<> {
        let full_drift = self.pace.full_drift();
        (0..=FULL_LIFT).flat_map(move |lift| (0..=full_drift).map(move |drift| State { at, lift, drift }))
    }

    /// Dijkstra's algorithm backward from the finish, with a ring of buckets for a queue.
    fn flood(&self, states: usize) -> Vec<u32> {
        let mut ticks = vec![UNREACHED; states];
        let mut buckets = vec![Vec::new(); BUCKETS];
        let finish = (0..self.passages.rows()).map(|row| cell(self.finish_col, row)).filter(|&at| self.is_free(at));
        buckets[0] =
            finish.flat_map(|at| self.every_state(at)).inspect(|&state| ticks[self.index(state)] = 0).collect();
        let mut queued = buckets[0].len();
        let mut now = 0;
        while queued > 0 {
            let Some(state) = buckets[now as usize % BUCKETS].pop() else {
                now += 1;
                continue;
            };
            queued -= 1;
            if ticks[self.index(state)] == now {
                self.for_each_way_into(state, |from, cost| {
                    let best = &mut ticks[self.index(from)];
                    if now + cost < *best {
                        *best = now + cost;
                        buckets[*best as usize % BUCKETS].push(from);
                        queued += 1;
                    }
                });
            }
        }
        ticks
    }

    #[inline]
    fn for_each_way_into(&self, state: State, mut visit: impl FnMut(State, u32)) {
        let State { at, lift, drift } = state;
        let full_drift = self.pace.full_drift();
        let has_floor = self.passages.get(at.below()).is_some_and(|&below| below != Passage::Open);
        if has_floor && (lift, drift) == (FULL_LIFT, full_drift) {
            self.every_state(at).for_each(|landing| visit(landing, 0));
        }
        if self.is_free(at.below()) {
            if lift < FULL_LIFT {
                visit(State { at: at.below(), lift: lift + 1, drift }, VERTICAL_TICKS);
            }
            if lift == 0 {
                visit(State { at: at.below(), ..state }, OVERDRAFT_TICKS);
            }
        }
        for beside in [at.offset(-1, 0), at.offset(1, 0)].into_iter().filter(|&beside| self.is_free(beside)) {
            if drift < full_drift {
                visit(State { at: beside, lift, drift: drift + 1 }, self.pace.ticks_a_tile() as u32);
            }
            if drift == 0 {
                visit(State { at: beside, ..state }, OVERDRAFT_TICKS);
            }
        }
        // Sinking a row uses up all lift and earns one drift.
        if lift == 0 && drift > 0 && self.is_free(at.above()) && self.passages[at] != Passage::Ledge {
            for lift in 0..=FULL_LIFT {
                visit(State { at: at.above(), lift, drift: drift - 1 }, VERTICAL_TICKS);
                if drift == full_drift {
                    visit(State { at: at.above(), lift, drift }, VERTICAL_TICKS);
                }
            }
        }
    }

    fn ticks_from(&self, state: State) -> i32 {
        match self.passages.get(state.at).map(|_| self.ticks[self.index(state)]) {
            Some(ticks) if ticks != UNREACHED => ticks as i32,
            _ => NO_WAY_TICKS + (self.finish_col - state.at.col).abs() * self.pace.ticks_a_tile(),
        }
    }

    /// Whether the way on from standing here has no overdraft and no long detour.
    pub fn is_plain_sailing_from(&self, at: Cell) -> bool {
        let ticks =
            self.ticks_from(State { at: at.offset(0, SKY_ROWS), lift: FULL_LIFT, drift: self.pace.full_drift() });
        ticks < (self.finish_col - at.col).abs() * self.pace.ticks_a_tile() + OVERDRAFT_TICKS as i32
    }

    /// Estimated ticks to the finish.
    pub fn estimate(&self, hero: &Hero) -> i32 {
        let state = self.state_of(hero);
        let here = self.ticks_from(state);
        let beside = |cols| self.ticks_from(State { at: state.at.offset(cols, 0), ..state });
        let onward = match (beside(-1), beside(1)) {
            (left, right) if right < here && right <= left => 1,
            (left, _) if left < here => -1,
            _ => return here + self.pace.ticks_a_tile() / 2,
        };
        let speed = self.pace.speed();
        let past_middle = onward * (hero.body.x.rem_euclid(TILE) - TILE / 2);
        let speed_lacking = speed - onward * hero.vx;
        here - past_middle / speed + speed_lacking * speed_lacking / (2 * ACCELERATION * speed)
    }

    /// The estimate for a place this many tiles further on. A bad spot does not lower the bar.
    pub fn estimate_tiles_on(&self, hero: &Hero, tiles: i32) -> i32 {
        let standing = State { lift: FULL_LIFT, drift: self.pace.full_drift(), ..self.state_of(hero) };
        self.estimate(hero).min(self.ticks_from(standing)) - tiles * self.pace.ticks_a_tile()
    }

    fn state_of(&self, hero: &Hero) -> State {
        let feet = hero.body.cell();
        let at = cell(feet.col, (feet.row + SKY_ROWS).max(0));
        if hero.grounded {
            return State { at, lift: FULL_LIFT, drift: self.pace.full_drift() };
        }
        let (up, down) = ((-hero.vy).max(0), hero.vy.max(0));
        let rise = up * (up + RISING_GRAVITY) / (2 * RISING_GRAVITY);
        let lift = (feet.row - tile_of(hero.body.y - rise - 3 * PIXEL - 1)).min(FULL_LIFT);
        let fall = rise + (feet.row + 1) * TILE - hero.body.y;
        let air_ticks =
            up / RISING_GRAVITY + ((down * down + 2 * FALLING_GRAVITY * fall).isqrt() - down) / FALLING_GRAVITY;
        let speed = hero.vx.abs();
        let reach = air_ticks * self.pace.speed().min(speed + ACCELERATION * air_ticks / 2);
        State { at, lift, drift: (tile_of(reach) + 2 - lift).clamp(0, self.pace.full_drift()) }
    }
}
