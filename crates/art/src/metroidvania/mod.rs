//! Draws a cave as figures: its background, tiles, objects, enemies and threats.

pub mod cels;
pub mod enemies;
pub mod terrain;
pub mod threats;

use levelsmith_core::grid::{Cell, cell};
use levelsmith_core::mode_level::ModeLevel;
use levelsmith_core::simulation::Simulation;
use levelsmith_metroidvania::World;
use levelsmith_metroidvania::cave::{Cave, Spot, corner_of, room_of};
use levelsmith_metroidvania::power::Power;
use levelsmith_metroidvania::sim::enemies::EnemyState;
use levelsmith_metroidvania::sim::hazards::HazardState;
use levelsmith_metroidvania::tile::{ROOM_COLS, ROOM_ROWS};
use levelsmith_platformer::sim::hero::Power as Outfit;

use super::figure::{Figure, Layer, View};
use super::picture::Paintable;
use super::platformer::cels::{HEART, hero};
use super::platformer::feet;

const TINT_OPACITY: f32 = 0.16;
/// Things this far outside the view may still reach into it.
const OVERHANG_TILES: f32 = 4.0;
const BOB_TILES: f32 = 0.12;
/// The opacity of a power-up or an exit that a guardian holds.
const HELD_OPACITY: f32 = 0.3;

/// The middle of a cell's lower edge, in tiles.
pub fn foot_of(at: Cell) -> [f32; 2] {
    [at.col as f32 + 0.5, at.row as f32 + 1.0]
}

/// The top left and the bottom right tile of a view.
pub fn corners_of(view: &View) -> [Cell; 2] {
    let corner = |share: f32| [0, 1].map(|axis| (view.corner[axis] + share * view.size[axis]).floor() as i32);
    [0.0, 1.0].map(corner).map(|[col, row]| cell(col, row))
}

fn cells([from, to]: [Cell; 2]) -> impl Iterator<Item = Cell> {
    (from.col..=to.col).flat_map(move |col| (from.row..=to.row).map(move |row| cell(col, row)))
}

/// Whether something at this position may reach into the view.
pub fn is_in_view(at: [f32; 2], view: &View) -> bool {
    (0..2).all(|axis| (-OVERHANG_TILES..view.size[axis] + OVERHANG_TILES).contains(&(at[axis] - view.corner[axis])))
}

/// Draws the backdrops, washed with each room's colour, and the back wall of each room's region.
pub fn draw_background(cave: &Cave, view: &View, figures: &mut Vec<Figure>) {
    cels::BACKDROPS.iter().for_each(|backdrop| backdrop.draw(view, figures));
    for corner in cells(corners_of(view).map(room_of)).map(corner_of) {
        let scale = [ROOM_COLS as f32, ROOM_ROWS as f32];
        let centre = [corner.col as f32 + scale[0] / 2.0, corner.row as f32 + scale[1] / 2.0];
        let wash = Figure::centred(cels::ROCK.cel(cels::TINT, cave.palette_at(corner)), Layer::Cliffs, centre);
        figures.push(Figure { scale, tint: [1.0, 1.0, 1.0, TINT_OPACITY], ..wash });
        figures.push(Figure::centred(cels::wall(cave.palette_at(corner)), Layer::Cliffs, centre));
    }
}

/// An object in a cave that never moves.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum StaticObject {
    Exit,
    Lantern,
    Sign(Power),
    PowerUp(Power),
    Heart,
    Ward,
    Monument,
}

impl StaticObject {
    /// The objects that a world has now, each with its cell.
    pub fn all_in(world: &World) -> impl Iterator<Item = (Self, Cell)> {
        let cave = &*world.cave;
        (std::iter::once((Self::Exit, cave.exit)).chain(cave.lanterns.iter().map(|&at| (Self::Lantern, at))))
            .chain(cave.signs.iter().map(|sign| (Self::Sign(sign.power), sign.at)))
            .chain(world.powerups_left().map(|Spot { at, power }| (Self::PowerUp(power), at)))
            .chain(world.hearts_left().map(|at| (Self::Heart, at)))
            .chain(world.guardians.iter().flat_map(|guardian| guardian.wards(cave)).map(|at| (Self::Ward, at)))
            .chain(cave.monuments.iter().map(|&at| (Self::Monument, at)))
    }

    /// Draws the object in its cell. `seconds` drives the bobbing of pickups.
    pub fn draw(self, at: Cell, world: &World, seconds: f32, figures: &mut Vec<Figure>) {
        let standing = |cel| Figure::standing(cel, Layer::Markers, foot_of(at));
        let floating = |cel| {
            Figure::centred(cel, Layer::Pickups, foot_of(at)).moved([0.0, BOB_TILES * (2.6 * seconds).sin() - 1.0])
        };
        let tint = [1.0, 1.0, 1.0, if world.guardian_at(at).is_some() { HELD_OPACITY } else { 1.0 }];
        match self {
            Self::Exit => figures.push(Figure { tint, ..standing(cels::EXIT) }),
            Self::Lantern => figures
                .push(standing(cels::lantern(at == world.checkpoint || world.lit_lanterns().any(|lit| lit == at)))),
            Self::Ward => figures.push(standing(cels::WARD)),
            Self::Monument => {
                figures.push(Figure { layer: Layer::Props, ..standing(cels::monument(world.cave.palette_at(at))) })
            }
            Self::Sign(power) => {
                let board = standing(cels::SIGNBOARD);
                figures
                    .extend([board, Figure { cel: cels::power(power), scale: [0.55; 2], ..board }.moved([0.0, 0.02])]);
            }
            Self::PowerUp(power) => {
                let size = if matches!(power, Power::GreatSpring | Power::GreatFeather) { 1.2 } else { 1.0 };
                figures.push(Figure { scale: [size; 2], tint, ..floating(cels::power(power)) });
            }
            Self::Heart => {
                figures.extend([Figure { tint: [1.0, 0.5, 0.6, 0.4], ..floating(cels::GLOW) }, floating(HEART)])
            }
        }
    }
}

/// Every enemy that is alive: those that are asleep at home, and then those that are awake.
pub fn all_enemies(world: &World) -> impl Iterator<Item = EnemyState> {
    let asleep =
        (0..world.cave.enemies.len()).filter(|&id| world.is_asleep(id)).map(|id| EnemyState::at_home(&world.cave, id));
    asleep.chain(world.enemies.iter().copied())
}

/// The present state of every hazard, also of those that are too far from the hero to be simulated.
pub fn all_hazards(world: &World) -> impl Iterator<Item = HazardState> {
    world.cave.hazards.iter().map(|&hazard| HazardState::new(hazard, &world.cave.tiles, world.ticks()))
}

impl Paintable for Cave {
    fn extent(&self) -> [f32; 2] {
        [self.tiles.cols() as f32, self.tiles.rows() as f32]
    }

    fn highlight(&self) -> View {
        const SIZE: [f32; 2] = [24.0, 14.0];
        let own_monument = self.monuments.iter().find(|&&at| self.palette_at(at) == self.palette_at(self.start));
        let (focus, extent) = (own_monument.unwrap_or(&self.start), self.extent());
        let corner = [focus.col as f32 - SIZE[0] / 2.0, focus.row as f32 - 0.7 * SIZE[1]];
        View { corner: [0, 1].map(|axis| corner[axis].min(extent[axis] - SIZE[axis]).max(0.0)), size: SIZE }
    }

    fn figures(&self, view: &View) -> Vec<Figure> {
        let (world, mut figures) = (self.start(), Vec::new());
        draw_background(self, view, &mut figures);
        cells(corners_of(view)).for_each(|at| terrain::draw(self, at, world.hero.gear, 0.0, &mut figures));
        for (object, at) in StaticObject::all_in(&world).filter(|&(_, at)| is_in_view(foot_of(at), view)) {
            object.draw(at, &world, 0.0, &mut figures);
        }
        for enemy in all_enemies(&world).filter(|enemy| is_in_view(feet(&enemy.body), view)) {
            enemies::draw(self, &enemy, feet(&enemy.body), 0.0, &mut figures);
        }
        for state in all_hazards(&world).filter(|state| is_in_view(feet(&state.body), view)) {
            threats::draw_hazard(&state, feet(&state.body), 0.0, &mut figures);
        }
        world
            .guardians
            .iter()
            .for_each(|guardian| threats::draw_guardian(self, guardian, feet(&guardian.body), 0.0, &mut figures));
        figures.push(Figure::standing(hero(Outfit::Small, 0), Layer::Player, feet(&world.hero.body)));
        figures
    }

    fn tracers(world: &World) -> Vec<([f32; 2], [u8; 3])> {
        let [x, y] = feet(&world.hero.body);
        vec![([x, y - 0.4], [0xff, 0xf6, 0xe5])]
    }
}
