//! Tests that play small levels of every pair of elements at random.

use levelsmith_core::collision::Body;
use levelsmith_core::grid::{Cell, cell};
use levelsmith_core::mode_level::ModeLevel;
use levelsmith_core::pairing::{pairs, play_at_random};
use levelsmith_core::seed::{RandomDraws, Rng};
use levelsmith_core::simulation::Simulation;

use super::sim::actor::Kind;
use super::sim::mechanisms::TimedMechanism;
use super::sim::mechanisms::guardian::Guardian;
use super::symbol::Symbol;
use super::tilemap::Tilemap;
use super::{Course, World};

const COLS: i32 = 14;
const FLOOR_ROW: i32 = 11;
const BUTTONS: [(char, f32); 5] = [('R', 0.75), ('L', 0.2), ('J', 0.55), ('X', 0.5), ('D', 0.05)];

/// One symbol for each kind of tile, so that a new element joins in by itself.
fn elements() -> Vec<Symbol> {
    let mut symbols: Vec<Symbol> = Vec::new();
    for symbol in ('!'..='~').filter_map(Symbol::parse) {
        symbols.extend(symbols.iter().all(|other| other.tile() != symbol.tile()).then_some(symbol));
    }
    symbols
}

/// Builds a level in which short runs of the two elements lie close together. A wall stands before the finish, and a
/// switch may hang near the start.
fn level_of(pair: [Symbol; 2], rng: &mut Rng) -> Course {
    let mut tiles =
        Tilemap::from_fn(COLS, FLOOR_ROW + 1, |at| if at.row == FLOOR_ROW { Symbol::GROUND } else { Symbol::AIR });
    let wall = rng.one_of(&[Symbol::STONE, pair[0], pair[1]]);
    (1..=rng.between(0, FLOOR_ROW)).for_each(|up| tiles[cell(9, FLOOR_ROW - up)] = wall);
    let middle = rng.between(4, 8);
    for symbol in [pair, pair].concat() {
        let (first, [cols, rows]) =
            (cell(middle + rng.between(-2, 1), FLOOR_ROW - rng.between(0, 5)), rng.one_of(&[[1, 0], [0, -1]]));
        (0..rng.between(1, 3)).for_each(|along| tiles[first.offset(along * cols, along * rows)] = symbol);
    }
    tiles[cell(1, FLOOR_ROW - 1)] = Symbol::START;
    tiles[cell(2, FLOOR_ROW - 4)] = rng.one_of(&[Symbol::SWITCH, Symbol::POWER_BLOCK, Symbol::AIR]);
    Course::new(Default::default(), tiles)
}

/// The walls that a body overlaps. Unlike `Body::is_in_wall`, this covers the middle of a body wider than a tile.
fn walls(world: &World, body: Body) -> Vec<Cell> {
    let ([left, right], [top, bottom]) = (body.cols(), body.rows());
    let cells = (left..=right).flat_map(|col| (top..=bottom).map(move |row| cell(col, row)));
    cells.filter(|at| world.is_wall(at.col, at.row)).collect()
}

/// Whether a body has gone into a wall, and not had one appear round it.
fn has_entered_wall([before, after]: [&World; 2], was: Body, is: Body) -> bool {
    walls(after, is).iter().any(|at| before.is_wall(at.col, at.row)) && walls(before, was).is_empty()
}

/// Names whatever went through a solid tile in one tick. Cannon shots and fire bars do so by design, and plants and
/// items begin inside a block, so those are not checked.
fn what_passes_through_a_solid(before: &World, after: &World) -> Option<&'static str> {
    let has_entered = |was, is| has_entered_wall([before, after], was, is);
    let mut walkers = after.actors.iter().filter(|it| matches!(it.kind, Kind::Enemy(_) | Kind::SlidingShell(_)));
    // A guardian that was placed partly in a wall comes back down into it after a leap.
    let home = after.layout().mechanisms.arena.as_ref().map(|arena| Guardian::new(arena).body);
    let guardians = before.mechanism_state.guardian.zip(after.mechanism_state.guardian);
    let guardians = guardians.filter(|_| home.is_some_and(|home| walls(after, home).is_empty()));
    let is_past_a_floor = |mechanism: TimedMechanism| {
        let TimedMechanism::Crusher(crusher) = mechanism else { return false };
        let head = crusher.head(after.ticks()).cell();
        (crusher.home.row + 1..=head.row).any(|row| after.is_floor(head.col, row))
    };
    match () {
        () if has_entered(before.hero.body, after.hero.body) => Some("the hero"),
        () if walkers.any(|is| {
            before.actors.iter().any(|was| was.id == is.id && was.kind == is.kind && has_entered(was.body, is.body))
        }) =>
        {
            Some("an enemy")
        }
        () if guardians.is_some_and(|(was, is)| has_entered(was.body, is.body)) => Some("the guardian"),
        () => after.timed_mechanisms_within(0..=COLS).any(is_past_a_floor).then_some("a crusher"),
    }
}

#[test]
fn nothing_passes_through_a_solid_and_no_level_that_is_won_has_an_impasse() {
    let (mut won, mut hopeless) = (0, 0);
    for (pair, mut rng) in pairs(&elements(), 2) {
        let level = level_of(pair, &mut rng);
        let (impasse, rows) = (level.impasse(), level.tiles.to_rows(|at| level.tiles[at].character()).join("\n"));
        hopeless += u32::from(impasse.is_some());
        for _ in 0..3 {
            let win = play_at_random(level.start(), &BUTTONS, 500, &mut rng, |before, after| {
                assert_eq!(
                    what_passes_through_a_solid(before, after),
                    None,
                    "at {:?} in\n{rows}",
                    after.hero_position()
                );
            });
            assert!(win.is_none() || impasse.is_none(), "{impasse:?}, but {} wins\n{rows}", win.unwrap_or_default());
            won += u32::from(win.is_some());
        }
    }
    assert!(won > 1000 && hopeless > 100, "{won} {hopeless}");
}
