//! The platformer: its levels, simulation, solver and generators.

pub mod calibration;
pub mod coevolution;
pub mod descriptor;
mod editing;
pub mod generator;
mod hindrance;
mod impasse;
pub mod metrics;
#[cfg(test)]
mod pair_tests;
pub mod rows;
pub mod sim;
pub mod solver;
pub mod symbol;
pub mod text;
pub mod theme;
pub mod tilemap;
mod warnings;

use levelsmith_core::drafts::Drafts;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::metrics::Metrics;
use levelsmith_core::mode_level::{
    Briefing, Generated, GenerationParams, GeneratorInfo, ModeLevel, SearchResult, Tallies,
};
use levelsmith_core::replay::Replay;
use levelsmith_core::shortfall::Shortfall;
use levelsmith_core::simulation::{Simulation, Status};
use serde::{Deserialize, Serialize};
pub use sim::{Input, World};

/// A platformer level.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Course {
    #[serde(default)]
    pub theme: theme::Theme,
    pub tiles: tilemap::Tilemap,
    /// A second solution, which takes every gem.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub gem_route: Option<Replay>,
}

impl Course {
    pub fn new(theme: theme::Theme, tiles: tilemap::Tilemap) -> Self {
        Self { theme, tiles, gem_route: None }
    }

    /// How many gems the level holds.
    pub fn gems(&self) -> u32 {
        self.tiles.count(|tile| tile == symbol::Tile::Gem)
    }
}

impl ModeLevel for Course {
    type World = World;

    const GENERATOR: GeneratorInfo =
        GeneratorInfo { revision: generator::NEWEST_REVISION, dials: generator::DIALS, lessons: &generator::LESSONS };

    fn generate(params: &GenerationParams, drafts: &mut Drafts, job: &JobControl) -> Option<Generated<Self>> {
        generator::generate(params, drafts, job)
    }

    fn shortfall(&self, params: &GenerationParams, metrics: &Metrics) -> Shortfall {
        generator::shortfall(self, params, metrics)
    }

    fn verify_extras(&self) -> Option<(bool, Tallies)> {
        let end = self.gem_route.as_ref()?.play(self.start(), |_| {});
        let is_whole = end.status() == Status::Won && end.gems == self.gems();
        Some((is_whole, vec![("gems", end.gems), ("gems_total", self.gems())]))
    }

    fn start(&self) -> World {
        World::new(&self.tiles)
    }

    fn revive(world: &mut World) -> bool {
        world.respawn();
        true
    }

    fn has_lives_left(world: &World) -> bool {
        world.lives > 0
    }

    fn has_passed_checkpoint(world: &World) -> bool {
        world.passed_checkpoint
    }

    fn shield(world: &mut World, is_on: bool) {
        world.is_shielded = is_on;
    }

    /// Whether all gems were taken, which a proof shows to be possible. In a level without gems, all coins count.
    fn has_everything(world: &World) -> bool {
        match world.layout().mechanisms.gems.len() {
            0 => world.coins >= world.layout().tiles.count_prizes(symbol::Prize::Coin),
            gems => world.gems as usize == gems,
        }
    }

    fn solve_from(&self, world: &World, _: Option<&Replay>, job: &JobControl) -> Option<Replay> {
        solver::solve_from(world, job)
    }

    fn collected(world: &World) -> u32 {
        world.coins
    }

    fn briefing(&self) -> Briefing {
        Briefing { collectibles: self.tiles.count_prizes(symbol::Prize::Coin), ..Briefing::default() }
    }

    fn solve(&self, job: &JobControl) -> SearchResult {
        SearchResult::of(self, solver::solve(&self.tiles, job))
    }

    fn impasse(&self) -> Option<String> {
        impasse::from(&self.tiles, self.tiles.start(), "the start")
    }

    fn warnings(&self) -> Vec<String> {
        warnings::of(&self.tiles)
    }

    fn hindrance(&self) -> Option<String> {
        hindrance::hindrance(&self.tiles)
    }

    fn metrics(&self, _: Option<&Replay>) -> Metrics {
        metrics::measure(&self.tiles)
    }

    fn fingerprint(&self) -> u32 {
        crc32fast::hash(self.tiles.to_rows(|at| self.tiles[at].character()).join("\n").as_bytes())
    }
}
