//! How high and how far the hero jumps with each jump profile. The tables are filled by making the simulated hero jump.

use std::sync::OnceLock;

use levelsmith_core::collision::{Sub, TILE};
use levelsmith_core::feel::{CORNER_SLACK, HALF_WIDTH, HOLD_TICKS};
use levelsmith_core::grid::{Grid, cell};

use crate::power::{Gear, Power};
use crate::sim::Input;
use crate::sim::event::Events;
use crate::sim::hero::{Hero, RUN_SPEED};
use crate::tile::Tile;

/// The size of a table by rise: one more than the rows that the best gear rises.
pub(super) const RISES: usize = 26;
/// The heights of ceiling under which leaps are measured, in clear rows from the floor up.
pub(super) const HEADROOMS: [usize; 3] = [3, 5, 8];

/// The share of a jump's height that a player can count on.
const SURE_HEIGHT_PERCENT: Sub = 90;
/// The margin of a sure landing, both above the floor and past its edge.
const SURE_MARGIN: Sub = TILE / 4;
/// The latest that a jump may still be pressed after running off an edge.
const LATEST_JUMP_TICKS: u32 = 6;
const LONGEST_FLIGHT_TICKS: u32 = 180;
const TAKEOFF_ROW: i32 = RISES as i32 + 2;

/// The jumps that a player can count on, from a standstill and with margins.
#[derive(Debug)]
pub(super) struct SureJump {
    pub rise: usize,
    /// The furthest column to land in, for each headroom and each rise, or 0 where there is none.
    pub spans: [[u8; RISES]; HEADROOMS.len()],
}

/// The jumps that no player can better, with a run-up and perfect timing.
#[derive(Debug)]
pub(super) struct MaxJump {
    pub rise: usize,
    /// The furthest column that is reached, for each rise.
    pub widths: [u8; RISES],
}

impl SureJump {
    pub fn of(gear: Gear) -> &'static Self {
        static ALL: [OnceLock<SureJump>; Gear::JUMP_PROFILES] = [const { OnceLock::new() }; Gear::JUMP_PROFILES];
        ALL[gear.jump_profile()].get_or_init(|| {
            let standing = Hero::new(cell(0, TAKEOFF_ROW), gear);
            let spans = HEADROOMS.map(|headroom| {
                let trials =
                    JumpTrials::of(standing, headroom as i32, [2 * HOLD_TICKS, LONGEST_FLIGHT_TICKS], SURE_MARGIN);
                trials.furthest.map(|x| ((x - SURE_MARGIN).max(0) / TILE) as u8)
            });
            let height = JumpTrials::of(standing, TAKEOFF_ROW, [LONGEST_FLIGHT_TICKS], 0).height;
            Self { rise: (height * SURE_HEIGHT_PERCENT / 100 / TILE) as usize, spans }
        })
    }
}

impl MaxJump {
    pub fn of(gear: Gear) -> &'static Self {
        static ALL: [OnceLock<MaxJump>; Gear::JUMP_PROFILES] = [const { OnceLock::new() }; Gear::JUMP_PROFILES];
        ALL[gear.jump_profile()].get_or_init(|| {
            let mut running = Hero::new(cell(0, TAKEOFF_ROW), gear);
            (running.vx, running.body.x) = (RUN_SPEED, TILE + HALF_WIDTH - 1);
            let trials = JumpTrials::of(running, TAKEOFF_ROW, [LONGEST_FLIGHT_TICKS], -2 * CORNER_SLACK);
            // A late jump and a landing by the toes each gain a little more.
            let extra = LATEST_JUMP_TICKS as Sub * RUN_SPEED + HALF_WIDTH;
            let rise = ((trials.height + 2 * CORNER_SLACK) / TILE) as usize;
            Self { rise: rise.min(RISES - 1), widths: trials.furthest.map(|x| ((x + extra) / TILE) as u8) }
        })
    }
}

/// The best results of all the ways to time a wingbeat and a dash, with right held throughout.
struct JumpTrials {
    height: Sub,
    /// The furthest that the feet got while at least `clearance` above each rise, measured from the left of the first
    /// column.
    furthest: [Sub; RISES],
}

impl JumpTrials {
    fn of<const N: usize>(start: Hero, headroom: i32, holds: [u32; N], clearance: Sub) -> Self {
        let is_rock = |at| at == cell(0, TAKEOFF_ROW + 1);
        let tiles = Grid::from_fn(64, 2 * TAKEOFF_ROW, |at| {
            if is_rock(at) || at.row == TAKEOFF_ROW - headroom { Tile::Rock } else { Tile::Air }
        });
        let moments = |power| {
            let latest = if start.gear.has(power) { LONGEST_FLIGHT_TICKS * 2 / 3 } else { 0 };
            (2 * HOLD_TICKS..latest).step_by(HOLD_TICKS as usize).chain([LONGEST_FLIGHT_TICKS])
        };
        let mut trials = Self { height: 0, furthest: [0; RISES] };
        for (flap, dash) in moments(Power::Wings).flat_map(|flap| moments(Power::Dash).map(move |dash| (flap, dash))) {
            for hold in holds {
                let mut hero = start;
                for tick in 0..LONGEST_FLIGHT_TICKS {
                    let jump = if tick + 1 < hold.min(flap) || tick >= flap { Input::JUMP } else { Input::default() };
                    let dash = if tick >= dash { Input::DASH } else { Input::default() };
                    hero.step(Input::RIGHT | jump | dash, &tiles, &mut Events::default());
                    let height = start.body.y - hero.body.y;
                    trials.height = trials.height.max(height);
                    if height >= clearance {
                        let furthest = &mut trials.furthest[(((height - clearance) / TILE) as usize).min(RISES - 1)];
                        *furthest = hero.body.x.max(*furthest);
                    } else if hero.vy > 0 && (clearance > 0 || !hero.can_flap()) {
                        // A sure leap never dips under where it began, as there may be no room there.
                        break;
                    }
                }
            }
        }
        (1..RISES)
            .rev()
            .for_each(|rise| trials.furthest[rise - 1] = trials.furthest[rise - 1].max(trials.furthest[rise]));
        trials
    }
}
