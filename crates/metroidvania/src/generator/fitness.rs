//! The fitness of a game. It has a part for each species, and each part is a weighted mean of terms from 0 to 1.

use super::config::Config;
use super::game::{Analysis, Game};
use crate::cave::room_of;
use crate::metrics::{THREAT_OF_A_HAZARD, difficulty};
use crate::tile::ROOM_COLS;

/// The factor on each part if the game is not valid.
const INVALID_FACTOR: f32 = 0.85;
/// The factor on the map's part once it has a dead end.
const DEAD_END_FACTOR: f32 = 0.8;
/// How much more a stage counts for each step toward the middle of the game.
const MID_GAME_BONUS: f32 = 0.2;
/// The path to the exit scores fully when its length is this many room widths for each room.
const CROSSINGS_PER_ROOM: f32 = 2.6;
/// The score of a game with only one trace, where a choice of traces scores 1.
const LINEAR: f32 = 0.9;
/// How far the last archetype's threat should exceed the first's, at difficulty 0 and at difficulty 1.
const THREAT_RISE: [f32; 2] = [0.8, 3.0];

/// How good a game is, from 0 to 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Fitness {
    /// The parts for the map, the powerset and the layout.
    pub parts: [f32; 3],
}

impl Fitness {
    pub fn of(game: Game, analysis: &Analysis, config: &Config) -> Self {
        let coverage = Coverage::new(game, analysis, config);
        let parts = [
            map(game, analysis, &coverage, config),
            powerset(analysis, &coverage, config),
            layout(game, analysis, &coverage, config),
        ];
        Self { parts: parts.map(|part| part * if analysis.is_valid() { 1.0 } else { INVALID_FACTOR }) }
    }

    /// The mean of the three parts.
    pub fn total(self) -> f32 {
        self.parts.iter().sum::<f32>() / 3.0
    }
}

/// How much of the map the hero gets to, and when.
struct Coverage {
    /// The share of the map that each stage opens. Every room counts the same.
    shares: Vec<f32>,
    rooms: usize,
}

impl Coverage {
    fn new(game: Game, analysis: &Analysis, config: &Config) -> Self {
        let index = |at| (room_of(at).row * i32::from(config.columns) + room_of(at).col) as usize;
        let (mut tiles, mut shares) = (vec![0; config.rooms()], vec![0.0; usize::from(config.powerups) + 1]);
        game.reachability.floors.iter().for_each(|floor| tiles[index(floor.middle())] += floor.tiles());
        let mut first_stages = vec![None; config.rooms()];
        for (floor, stage) in game.reachability.floors.iter().zip(&analysis.progression.stage_of) {
            if let Some(stage) = *stage {
                let room = index(floor.middle());
                shares[usize::from(stage)] += floor.tiles() as f32 / (tiles[room] as usize * config.rooms()) as f32;
                first_stages[room] = Some(first_stages[room].unwrap_or(stage).min(stage));
            }
        }
        if config.style().counts_whole_rooms {
            shares.fill(0.0);
            first_stages.iter().flatten().for_each(|&stage| shares[usize::from(stage)] += 1.0 / config.rooms() as f32);
        }
        Self { shares, rooms: first_stages.iter().flatten().count() }
    }
}

fn weigh<const N: usize>(terms: [(f32, f32); N]) -> f32 {
    terms.iter().map(|(weight, term)| weight * term.clamp(0.0, 1.0)).sum::<f32>()
        / terms.iter().map(|term| term.0).sum::<f32>()
}

fn map(game: Game, analysis: &Analysis, coverage: &Coverage, config: &Config) -> f32 {
    let closed = 1.0 - game.map.leaks() as f32 / (2.0 * f32::from(config.columns + config.rows));
    let last = coverage.shares.len() - 1;
    let discounts = (0..=last).map(|stage| 1.0 + MID_GAME_BONUS * stage.min(last - stage) as f32);
    let stages = discounts.clone().zip(&coverage.shares);
    let staged = match config.even_stages {
        true => {
            stages.map(|(discount, share)| discount * share.sqrt()).sum::<f32>()
                / discounts.map(|discount| discount * discount).sum::<f32>().sqrt()
        }
        false => stages.map(|(discount, share)| discount * share).sum::<f32>() / discounts.fold(0.0, f32::max),
    };
    let path =
        analysis.legs.iter().sum::<u32>() as f32 / (config.rooms() as f32 * ROOM_COLS as f32 * CROSSINGS_PER_ROOM);
    let repeats = |&at: &_| game.map.exits(at).any(|side| game.map[side.beyond(at)].inner == game.map[at].inner);
    let variety = 1.0 - game.map.cells().filter(repeats).count() as f32 / config.rooms() as f32;
    let dead_share = analysis.dead_ends as f32 / game.reachability.floors.len().max(1) as f32;
    let escapable = if analysis.dead_ends == 0 { 1.0 } else { DEAD_END_FACTOR * (1.0 - dead_share / 2.0) };
    weigh([(2.0, closed), (5.0, staged), (2.0, path), (1.0, variety)]) * escapable
}

fn powerset(analysis: &Analysis, coverage: &Coverage, config: &Config) -> f32 {
    let (count, progression) = (f32::from(config.powerups), &analysis.progression);
    let gains = coverage.shares[1..].iter().map(|share| (share * (count + 1.0)).min(1.0).sqrt()).sum::<f32>() / count;
    let found = progression.stages.len().saturating_sub(1) as f32 / count;
    let needed = progression.needed(&analysis.objectives).unwrap_or(0) as f32 / count;
    let traces = needed * if progression.traces > 1 { 1.0 } else { LINEAR };
    let far_enough = f32::from(config.columns + config.rows) * ROOM_COLS as f32 / 2.0;
    let apart = analysis.legs.iter().map(|&leg| (leg as f32 / far_enough).min(1.0).sqrt()).sum::<f32>() / (count + 1.0);
    weigh([(4.0, gains), (1.0, found), (2.0, traces), (2.0, analysis.unskippable as f32 / count), (2.0, apart)])
}

/// The threat that the archetype with this index should have. It rises from 1 for the first.
pub(super) fn wanted_threat(archetype: usize, config: &Config) -> f32 {
    1.0 + (THREAT_RISE[0] + (THREAT_RISE[1] - THREAT_RISE[0]) * config.difficulty) * archetype as f32
        / (config.archetypes() - 1) as f32
}

/// The stage in which an archetype should first be met. A short cave never gets to the last ones.
pub(super) fn debut(archetype: usize, config: &Config) -> u8 {
    let kinds = config.archetypes();
    (archetype * (usize::from(config.powerups) + 1).max(kinds) / kinds) as u8
}

fn layout(game: Game, analysis: &Analysis, coverage: &Coverage, config: &Config) -> f32 {
    let (archetypes, placed) = (game.layout.all_archetypes(), game.placed_enemies(&analysis.progression));
    let hazards = game.placed_hazards(&analysis.progression).len();
    let ends = [
        analysis.objectives.start.is_some(),
        analysis.objectives.exit.is_some(),
        analysis.progression.needed(&analysis.objectives).is_some(),
    ];
    let winnable = ends.into_iter().filter(|&is_met| is_met).count().pow(2) as f32 / 9.0;
    let legal = (placed.len() + hazards) as f32 / (game.layout.enemies.len() + game.layout.hazards.len()) as f32;

    let each = |term: &dyn Fn(usize) -> f32| (0..archetypes.len()).map(term).sum::<f32>() / archetypes.len() as f32;
    let gradual = each(&|index| {
        let first =
            placed.iter().filter(|(enemy, _)| usize::from(enemy.archetype) == index).map(|&(_, stage)| stage).min();
        first.map_or(0.0, |first| 1.0 / (1.0 + f32::from(first.abs_diff(debut(index, config)))))
    });
    let rising = each(&|index| match archetypes[..index].contains(&archetypes[index]) {
        true => 0.0,
        // Near enough is as good as exact, which leaves room for caves to differ.
        false => 1.0 - ((archetypes[index].threat() - wanted_threat(index, config)).abs() - 0.45).max(0.0) / 2.0,
    });
    let threat: f32 = placed.iter().map(|(enemy, _)| game.layout.archetype(enemy.archetype).threat()).sum();
    let threat = threat + THREAT_OF_A_HAZARD * hazards as f32;
    let as_asked = 1.0
        - 2.0
            * (difficulty(threat, game.reachability.bitboard().spikes(), coverage.rooms) as f32 - config.difficulty)
                .abs();
    weigh([(4.0, winnable), (1.5, legal), (1.5, gradual), (1.0, rising), (2.0, as_asked)])
}
