//! Caves by co-operative coevolution of maps, powersets and layouts, after Cook, Colton and Gow's ACCME.

mod carving;
pub(crate) mod config;
#[cfg(feature = "game")]
mod editing;
mod fitness;
mod fitting;
mod furnish;
mod game;
mod hazards;
mod layout;
mod locks;
mod map;
mod names;
mod planner;
mod powerset;
mod proof;
pub(crate) mod run;
mod settings;
mod sketch;
mod templates;
#[cfg(test)]
mod tests;

pub(super) use game::LEAST_GAIN;
use rand::RngExt;
pub(super) use settings::{DIALS, LESSONS};
#[cfg(feature = "game")]
pub(crate) use sketch::stage_overlay;

use self::run::Run;
use super::cave::Cave;
use super::review::Review;
use crate::base::edition::Edition;
use crate::base::job_control::JobControl;
use crate::base::mode_level::{Generated, Order};
use crate::base::seed::stream;
use crate::evolve::resumable::Resumable;

pub(super) const REVISION: u8 = 2;
const MOST_ATTEMPTS: u64 = 12;
/// The rest of the wait is the proof's.
const EVOLUTIONS_SHARE: f32 = 0.8;

pub(super) fn generate(order: &Order, job: &JobControl) -> Option<Generated<Cave>> {
    let (config, powers) = settings::read(order);
    (0..MOST_ATTEMPTS).take_while(|_| !job.should_stop()).find_map(|attempt| {
        // The first is the run that `evolve metroidvania` makes of this seed.
        let seed = if attempt == 0 { order.seed } else { stream(order.seed, attempt).random() };
        let mut run = Run::with_powers(config.clone(), seed, powers);
        run.edition = Edition::for_drafts_of(order);
        while !run.is_finished() {
            if job.should_stop() {
                return None;
            }
            job.show(|| run.sketch());
            run.step();
            job.report(EVOLUTIONS_SHARE * run.generations().0 as f32 / config.generations as f32);
        }
        run.cave(job).ok().filter(|made| !config.carved || !Review::of(&made.level, &made.solution).is_tedious())
    })
}

/// Says so if the cave is too small for the power-ups that were asked for.
pub(super) fn shortfall(order: &Order, cave: &Cave) -> Option<String> {
    let count = cave.powerups.len();
    (order.dials[1] as usize > count).then(|| format!("a cave of this size has room for {count} power-ups"))
}

/// Nine random rooms, with more of their sides open than chance would have it.
#[cfg(test)]
pub(super) fn random_tiles(seed: u64) -> crate::base::grid::Grid<super::tile::Tile> {
    let rng = &mut stream(seed, 0);
    let mut map = map::Map::random(&config::Config::preset(crate::evolve::settings::Preset::Paper), rng);
    for at in map.cells() {
        map[at].blocked &= rng.random::<u8>();
        if rng.random_bool(0.3) {
            map[at].right = map::Opening::Hall;
        }
    }
    map.strata(&[]).to_tiles()
}

/// A small carved cave with these abilities, as it is planned.
#[cfg(test)]
pub(super) fn carved_tiles(seed: u64, powers: &[super::power::Power]) -> crate::base::grid::Grid<super::tile::Tile> {
    let config =
        config::Config { columns: 5, rows: 4, ..config::Config::preset(crate::evolve::settings::Preset::Quick) };
    let rng = &mut stream(seed, 0);
    let planned = std::iter::repeat_with(|| carving::planner::plan(&config, powers, rng)).flatten().next().unwrap();
    planned.map.strata(&planned.powerups).to_tiles()
}
