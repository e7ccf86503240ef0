//! Pictures of a game or a cave, with the ground coloured by the stage that opens it.

use levelsmith_core::grid::{Cell, Grid};
use levelsmith_core::sketch::{Rgba, Sketch};

use super::game::Game;
use crate::colours::{DARKNESS, STAGES, of_power, shaded};
use crate::reachability::progression::Progression;
use crate::reachability::{Bound, Reachability};
use crate::tile::Tile;

const OUT_OF_REACH: Rgba = [0x45, 0x3d, 0x58, 0xff];
const ENEMY: Rgba = [0x1a, 0x12, 0x28, 0xff];
const END: Rgba = [0xff; 4];

/// The colour of a cell of air, which is that of the floor under it. Over spikes it is that of the nearest floor to the
/// left.
fn colour_of_ground(reachability: &Reachability, progression: &Progression, at: Cell) -> Rgba {
    let floor = (0..=at.col)
        .map(|cols| at.offset(-cols, 0))
        .take_while(|&at| reachability.is_free(at))
        .find_map(|at| reachability.settle(at));
    floor
        .and_then(|(_, floor_id)| progression.stage_of[floor_id])
        .map_or(OUT_OF_REACH, |stage| STAGES[usize::from(stage) % STAGES.len()])
}

/// A picture of a cave's stages, to lay over the cave's own picture.
pub fn stage_overlay(cave: &crate::cave::Cave) -> Sketch {
    use crate::reachability::bolts;
    use crate::reachability::progression::Objectives;
    let job = Reachability::estimating();
    let reachability = Reachability::within(&bolts::without_those_passed(cave, &job), &job);
    let progression = Progression::new(&reachability, &Objectives::of(cave, &reachability), Bound::Sure);
    let pixels = Grid::from_fn(cave.tiles.cols(), cave.tiles.rows(), |at| {
        match colour_of_ground(&reachability, &progression, at) {
            _ if !reachability.is_free(at) => [0; 4],
            OUT_OF_REACH => DARKNESS,
            colour => colour,
        }
    });
    let caption = "By stage: teal, violet, orange, blue, lime, pink, sand. Dark ground is out of reach.".to_owned();
    Sketch { pixels, caption }
}

/// A picture of a game that is still evolving, with its enemies and landmarks.
pub(super) fn sketch(game: Game, caption: String) -> Sketch {
    let (tiles, progression) =
        (game.reachability.bitboard().to_tiles(), Progression::new(game.reachability, &game.objectives(), Bound::Sure));
    let ground = |at| colour_of_ground(game.reachability, &progression, at);
    let pixels = Grid::from_fn(tiles.cols(), tiles.rows(), |at| match tiles[at] {
        Tile::Air => shaded(ground(at), 0.8),
        tile => tile.descriptor().colour.unwrap_or_else(|| shaded(ground(at.above()), 0.45)),
    });
    let mut sketch = Sketch { pixels, caption };
    game.placed_enemies(&progression).into_iter().for_each(|(enemy, _)| sketch.dab(enemy.at, 0, ENEMY));
    let colours = [STAGES[0], DARKNESS].into_iter().chain(game.powerset.0.iter().map(|spot| of_power(spot.power)));
    for (at, colour) in game.landmarks().into_iter().zip(colours).filter_map(|(at, colour)| Some((at?.above(), colour)))
    {
        sketch.dab(at, 1, END);
        sketch.dab(at, 0, colour);
    }
    sketch
}
