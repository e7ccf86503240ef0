//! Small caves of every pair of elements, played at random.

use levelsmith_core::collision::Body;
use levelsmith_core::grid::{Cell, cell};
use levelsmith_core::mode_level::ModeLevel;
use levelsmith_core::pairing::{pairs, play_at_random};
use levelsmith_core::seed::{RandomDraws, Rng};
use levelsmith_core::versioned::{from_ron, to_compact_ron};

use super::World;
use super::cave::{Archetype, Cave, Enemy, Guardian, Hazard, Movement, Spot};
use super::power::Power;
use super::sim::abilities::AbilityState;
use super::sim::enemies::Attack;
use super::sim::hazards::HazardKind;
use super::tile::{Lock, Tile};

const COLS: i32 = 16;
const FLOOR_ROW: i32 = 9;
const BUTTONS: [(char, f32); 6] = [('R', 0.6), ('L', 0.4), ('J', 0.5), ('X', 0.7), ('A', 0.3), ('D', 0.15)];

#[derive(Clone, Copy)]
enum Element {
    Tile(Tile),
    Power(Power),
    Enemy(Movement),
    Guardian(Movement),
    Hazard(HazardKind),
    Lantern,
}

fn elements() -> Vec<Element> {
    let movements = [Movement::Static, Movement::Patrols, Movement::Flies];
    let hazards = [HazardKind::Vent, HazardKind::Drip, HazardKind::Bobber, HazardKind::Slider, HazardKind::Orbiter];
    let tiles = ('!'..='~').filter_map(Tile::parse).map(Element::Tile);
    let enemies = movements.into_iter().flat_map(|movement| [Element::Enemy(movement), Element::Guardian(movement)]);
    tiles
        .chain(Power::ALL.map(Element::Power))
        .chain(enemies)
        .chain(hazards.map(Element::Hazard))
        .chain([Element::Lantern])
        .collect()
}

/// Builds a cave with two elements. The start is in the middle, with a wall on each side. A tile makes a doorway in one
/// wall, and some short runs nearby.
fn cave_of(pair: [Element; 2], rng: &mut Rng) -> Cave {
    let rows = vec!["-".repeat(COLS as usize); FLOOR_ROW as usize + 1];
    let mut cave: Cave =
        from_ron(&format!("(tiles: {rows:?}, start: (7, {FLOOR_ROW}), exit: (14, {FLOOR_ROW}))"), 1).unwrap();
    let walls = [4, 11];
    for col in walls {
        (0..rng.between(0, FLOOR_ROW + 1)).for_each(|up| cave.tiles[cell(col, FLOOR_ROW - up)] = Tile::Rock);
    }
    for (element, wall) in pair.into_iter().zip(if rng.chance(0.5) { walls } else { [walls[1], walls[0]] }) {
        let at = cell(rng.one_of(&[1, 6, 9, 13]), FLOOR_ROW);
        let mut archetype = |movement| {
            let mut archetype = Archetype::unarmed(movement);
            Attack::ALL.into_iter().for_each(|attack| archetype.set(attack, rng.chance(0.4)));
            cave.archetypes.push(archetype);
            cave.archetypes.len() as u8 - 1
        };
        match element {
            Element::Tile(tile) => {
                (0..2).for_each(|up| cave.tiles[cell(wall, FLOOR_ROW - up)] = tile);
                for _ in 0..2 {
                    let (first, [cols, rows]) =
                        (cell(rng.between(2, 11), FLOOR_ROW - rng.between(2, 6)), rng.one_of(&[[1, 0], [0, -1]]));
                    (0..rng.between(1, 3))
                        .for_each(|along| cave.tiles[first.offset(along * cols, along * rows)] = tile);
                }
            }
            Element::Power(power) => cave.powerups.push(Spot { at, power }),
            Element::Enemy(movement) => cave.enemies.push(Enemy { at, archetype: archetype(movement) }),
            Element::Guardian(movement) => {
                cave.guardians.push(Guardian { at, archetypes: [archetype(movement); 2], wards: Vec::new() })
            }
            Element::Hazard(kind) => cave.hazards.push(Hazard { at, kind }),
            Element::Lantern => cave.lanterns.push(at),
        }
    }
    // Two tiles can only meet through an ability, which lies to one side.
    if let [Element::Tile(_), Element::Tile(_)] = pair {
        cave.powerups.push(Spot { at: cell(rng.one_of(&[1, 6]), FLOOR_ROW), power: rng.one_of(&Power::ALL) });
    }
    cave.check().unwrap();
    cave
}

fn what_is_in_a_solid(world: &World) -> Option<&'static str> {
    let tiles = &world.cave.tiles;
    let corners = |body: &Body| body.cols().map(|col| body.rows().map(|row| tiles.tile(cell(col, row)))).concat();
    let stops_hero = |tile: Tile| match tile {
        // A veil, like a bolted door, bars only a step sideways.
        Tile::Door(Lock::Veil) => false,
        Tile::Door(lock) => lock.opener().is_some_and(|power| !world.hero.gear.has(power)),
        tile => tile == Tile::Rock,
    };
    // The grapple draws the hero's feet through open cells only, but lets its shoulders brush a corner.
    let (hero, is_reeling) = (&world.hero.body, matches!(world.hero.ability, AbilityState::Reeling(_)));
    let hero_cells = if is_reeling { vec![tiles.tile(hero.cell())] } else { corners(hero) };
    let stops_enemy = |tile: Tile| matches!(tile, Tile::Rock | Tile::Cracked | Tile::Door(_));
    let middle = |body: &Body| -> Cell { Body { y: body.y - body.height / 4, ..*body }.cell() };
    match () {
        () if hero_cells.into_iter().any(stops_hero) => Some("the hero"),
        () if world.enemies.iter().flat_map(|enemy| corners(&enemy.body)).any(stops_enemy) => Some("an enemy"),
        () => world.guardians.iter().any(|fight| stops_enemy(tiles.tile(middle(&fight.body)))).then_some("a guardian"),
    }
}

#[test]
fn nothing_passes_through_a_solid_and_no_cave_that_is_won_is_called_unreachable() {
    let (mut won, mut hopeless) = (0, 0);
    for (pair, mut rng) in pairs(&elements(), 3) {
        let cave = cave_of(pair, &mut rng);
        let (cause, text) = (cave.impasse().or_else(|| cave.hindrance()), to_compact_ron(&cave));
        hopeless += u32::from(cause.is_some());
        for _ in 0..2 {
            let win = play_at_random(cave.start(), &BUTTONS, 1500, &mut rng, |_, after| {
                assert_eq!(what_is_in_a_solid(after), None, "at {:?} in {text}", after.hero_position());
            });
            assert!(win.is_none() || cause.is_none(), "{cause:?}, but {} wins {text}", win.unwrap_or_default());
            won += u32::from(win.is_some());
        }
    }
    assert!(won > 500 && hopeless > 100, "{won} {hopeless}");
}
