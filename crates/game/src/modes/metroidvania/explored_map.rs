//! The player's map of a cave, which fills in as the hero explores.

use std::sync::Arc;

use bevy::prelude::*;
use levelsmith_art::metroidvania::{cels, foot_of};
use levelsmith_art::platformer::cels::HEART;
use levelsmith_art::sheet::Cel;
use levelsmith_core::grid::{Cell, Grid, cell};
use levelsmith_core::playthrough::Playthrough;
use levelsmith_core::sketch::{Rgba, Sketch};
use levelsmith_metroidvania::World;
use levelsmith_metroidvania::cave::{Cave, room_of};
use levelsmith_metroidvania::colours::{STAGES, shaded};
use levelsmith_metroidvania::power::Power;
use levelsmith_metroidvania::tile::Tile;
use levelsmith_ui::canvas::InScene;

use super::MODE;
use crate::play::{Scene, Session};

/// How far the hero sees to each side, in columns and rows. This is about what the window shows.
const SIGHT: [i32; 2] = [13, 7];
const UNSEEN: Rgba = [0; 4];
const SPIKES: Rgba = [0xff, 0xf6, 0xe5, 0xff];
/// The brightness of a room that has been seen but not entered.
const UNVISITED_BRIGHTNESS: f32 = 0.33;
const VISITED_BRIGHTNESS: f32 = 0.7;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Scene::Hud(MODE), build_explored_map.run_if(not(any_with_component::<ExploredMap>)));
    app.add_systems(Scene::Follow(MODE), |session: Res<Session>, mut explored_map: Single<&mut ExploredMap>| {
        explored_map.look_about(session.world())
    });
}

/// Builds the map by replaying the inputs so far. That takes time, so it is not done until the map is wanted.
pub(super) fn build_explored_map(mut commands: Commands, session: Res<Session>) {
    let Some(cave) = session.level.cave() else { return };
    let (mut explored_map, mut way) =
        (ExploredMap::new(cave), Playthrough::new(cave, session.played.inputs().to_vec()));
    explored_map.look_about(way.world());
    while way.advance() {
        explored_map.look_about(way.world());
    }
    commands.spawn((Name::new("Map"), explored_map, InScene));
}

/// An icon on the map.
pub(super) struct Mark {
    pub icon: Cel,
    /// The icon's position, in tiles.
    pub at: [f32; 2],
    /// Whether the hero can pass, if the icon marks a gate.
    pub is_open_gate: Option<bool>,
}

/// What the hero has seen of the cave, as a picture with a pixel for each tile.
#[derive(Component)]
pub(crate) struct ExploredMap {
    pub sketch: Arc<Sketch>,
    /// The rooms that the hero has been in.
    visited: Vec<Cell>,
    looked_from: Option<Cell>,
    /// The foot of each door and the cell of each sign, with the power-up that it takes to go on there.
    gates: Vec<(Cell, Power)>,
}

impl ExploredMap {
    fn new(cave: &Cave) -> Self {
        let doors = cave.tiles.iter().filter_map(|(at, &tile)| match tile {
            Tile::Door(lock) if [at.below(), at.offset(1, 0)].iter().all(|&next| cave.tiles.tile(next) != tile) => {
                Some((at, lock.opener()?))
            }
            _ => None,
        });
        let gates = doors.chain(cave.signs.iter().map(|sign| (sign.at, sign.power))).collect();
        let pixels: Grid<Rgba> = cave.tiles.map(|_| UNSEEN);
        Self {
            sketch: Arc::new(Sketch { pixels, caption: String::new() }),
            visited: Vec::new(),
            looked_from: None,
            gates,
        }
    }

    fn look_about(&mut self, world: &World) {
        let (cave, here) = (&*world.cave, world.hero.body.cell());
        if self.looked_from.replace(here) == Some(here) {
            return;
        }
        if !self.visited.contains(&room_of(here)) {
            self.visited.push(room_of(here));
        }
        let pixels = &mut Arc::make_mut(&mut self.sketch).pixels;
        let sight = (-SIGHT[0]..=SIGHT[0])
            .flat_map(|cols| (-SIGHT[1]..=SIGHT[1]).map(move |rows| cell(here.col + cols, here.row + rows)));
        for (at, &tile) in sight.filter_map(|at| Some((at, cave.tiles.get(at)?))) {
            let brightness =
                if self.visited.contains(&room_of(at)) { VISITED_BRIGHTNESS } else { UNVISITED_BRIGHTNESS };
            let air = shaded(STAGES[usize::from(cave.palette_at(at))], brightness);
            pixels[at] = match tile {
                Tile::Air => air,
                Tile::Spikes => SPIKES,
                _ => tile.descriptor().colour.unwrap_or(shaded(air, 0.6)),
            };
        }
    }

    /// The icons for the gates, pickups, lanterns and exit that the hero has seen.
    pub(super) fn marks(&self, world: &World) -> Vec<Mark> {
        let (cave, gear) = (&*world.cave, world.hero.gear);
        let visited = |at: Cell| self.visited.contains(&room_of(at));
        // A gate that the hero can pass is no longer marked once the rooms on all sides of it have been visited.
        let leads_on = |at: Cell| {
            [(-12, 0), (12, 0), (0, -11)]
                .into_iter()
                .map(|(cols, rows)| at.offset(cols, rows))
                .any(|next| !visited(next) && cave.tiles.get(next).is_some())
        };
        let gates = self.gates.iter().filter(|&&(at, power)| !gear.has(power) || leads_on(at));
        let gates = gates.map(|&(at, power)| (at, cels::power(power), Some(gear.has(power))));
        let things = (world.powerups_left().map(|spot| (spot.at, cels::power(spot.power))))
            .chain(world.hearts_left().map(|at| (at, HEART)))
            .chain(world.lit_lanterns().map(|at| (at, cels::lantern(true))))
            .chain([(cave.exit, cels::EXIT), (world.checkpoint, cels::lantern(true))]);
        let seen =
            gates.chain(things.map(|(at, icon)| (at, icon, None))).filter(|&(at, ..)| self.sketch.pixels[at] != UNSEEN);
        seen.map(|(at, icon, is_open_gate)| Mark { icon, at: foot_of(at.above()), is_open_gate }).collect()
    }
}
