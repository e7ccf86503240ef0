//! Generates caves by co-operative coevolution of maps, powersets and layouts, after Cook, Colton and Gow's ACCME.

mod carving;
pub mod config;
mod editing;
mod fitness;
mod furnish;
mod game;
mod hazards;
mod initial_game;
mod layout;
mod locked_rooms;
mod map;
mod names;
mod planner;
mod powerset;
mod proof;
mod region_share;
mod revisions;
pub mod run;
mod settings;
mod sketch;
mod templates;
#[cfg(test)]
mod tests;

pub(super) use game::MIN_GAIN;
use levelsmith_core::drafts::Drafts;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::mode_level::{Generated, GenerationParams};
use levelsmith_core::seed::stream;
use levelsmith_core::shortfall::Shortfall;
use levelsmith_evolve::resumable::Resumable;
use rand::RngExt;
pub(super) use revisions::REVISION;
pub use revisions::TEMPLATES_REVISION;
pub(super) use settings::{DIALS, LESSONS};
pub use sketch::stage_overlay;

use self::revisions::Revision;
use self::run::Run;
use super::cave::Cave;

const MAX_ATTEMPTS: u64 = 12;
/// The number of attempts that are dropped unless their cave is mostly of the region that was asked for, in a revision
/// that enforces it.
const STRICT_ATTEMPTS: u64 = 6;
/// The share of the progress bar that evolution takes. The rest is the proof's.
const EVOLUTIONS_SHARE: f32 = 0.8;

/// Evolves caves until one is proven and accepted. Each attempt is one draft.
pub(super) fn generate(params: &GenerationParams, drafts: &mut Drafts, job: &JobControl) -> Option<Generated<Cave>> {
    let (revision, (config, powers)) = (Revision::numbered(params.revision), settings::read(params));
    (0..MAX_ATTEMPTS).take_while(|_| !job.should_stop()).find_map(|attempt| {
        drafts.try_next().then_some(())?;
        // The first attempt is the run that `evolve metroidvania` makes of this seed.
        let seed = if attempt == 0 { params.seed } else { stream(params.seed, attempt).random() };
        let mut run = Run::with_powers(config.clone(), seed, powers);
        while !run.is_finished() {
            if job.should_stop() {
                return None;
            }
            job.show(|| run.sketch());
            run.step();
            job.report(EVOLUTIONS_SHARE * run.generations().0 as f32 / config.generations as f32);
        }
        let mut draft = run.draft(revision.sleep_rule, job).ok()?;
        if let Some(palette) = settings::palette(params).filter(|_| revision.enforces_region) {
            (run.config.style().spread_region)(&mut draft.cave, palette);
            (attempt >= STRICT_ATTEMPTS || region_share::Share::of(&draft.cave, palette).is_most()).then_some(())?;
        }
        let is_rejected = !drafts.is_named() && config.style().rejects_tedious_drafts && draft.is_tedious();
        (!is_rejected).then(|| draft.finish(job))
    })
}

/// Names each dial that the cave does not meet.
pub(super) fn shortfall(params: &GenerationParams, cave: &Cave) -> Shortfall {
    let (count, mut shortfall) = (cave.powerups.len(), Shortfall::default());
    let how = format_args!("a cave of this size has room for {count} power-ups");
    shortfall.note(params.dials[1] as usize > count, "powerups", how);
    if let Some(share) = settings::palette(params).map(|palette| region_share::Share::of(cave, palette)) {
        let how = format_args!("only {} of its {} rooms are of that region", share.rooms, share.all_rooms);
        shortfall.note(!share.is_most(), "region", how);
    }
    shortfall
}

/// The tiles of nine random rooms, with more of their sides open than chance would have it.
#[cfg(test)]
pub(super) fn random_tiles(seed: u64) -> levelsmith_core::grid::Grid<super::tile::Tile> {
    let rng = &mut stream(seed, 0);
    let mut map = map::Map::random(&config::Config::preset(levelsmith_evolve::settings::Preset::Paper), rng);
    for at in map.cells() {
        map[at].blocked &= rng.random::<u8>();
        if rng.random_bool(0.3) {
            map[at].right = map::Opening::Hall;
        }
    }
    map.bitboard(&[]).to_tiles()
}

/// The tiles of a small carved cave with these abilities, as it is planned.
#[cfg(test)]
pub(super) fn carved_tiles(
    seed: u64,
    powers: &[super::power::Power],
) -> levelsmith_core::grid::Grid<super::tile::Tile> {
    let config =
        config::Config { columns: 5, rows: 4, ..config::Config::preset(levelsmith_evolve::settings::Preset::Quick) };
    let rng = &mut stream(seed, 0);
    let planned = std::iter::repeat_with(|| carving::planner::plan(&config, powers, rng)).flatten().next().unwrap();
    planned.map.bitboard(&planned.powerups).to_tiles()
}
