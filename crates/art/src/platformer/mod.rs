//! How a platformer world looks.

pub mod actors;
pub mod cels;
mod decoration;
mod enemies;
pub mod icons;
pub mod mechanisms;
mod terrain;

use std::ops::Range;

use levelsmith_core::collision::{Body, in_tiles};
use levelsmith_core::grid::{Cell, cell};
use levelsmith_core::mode_level::ModeLevel;
use levelsmith_platformer::theme::Theme;
use levelsmith_platformer::{Course, World};

use self::cels::ThemeSheets;
use super::figure::{Backdrop, Figure, Layer, View};
use super::picture::Paintable;

/// The widest drawing reaches this far from its own column.
const OVERHANG_COLUMNS: i32 = 2;

/// The parts of a level's picture that stand still.
pub struct Scenery {
    sheets: ThemeSheets,
    /// Whether the backdrops are walls, which repeat upward.
    is_indoors: bool,
    /// The props, from left to right.
    props: Vec<Figure>,
}

/// What changes in the scenery from frame to frame.
pub struct SceneryState<'a> {
    pub world: &'a World,
    pub seconds: f32,
    /// How far a block has been jolted up, in tiles.
    pub jolt: &'a dyn Fn(Cell) -> f32,
}

impl Scenery {
    pub fn new(course: &Course) -> Self {
        let sheets = ThemeSheets::of(course.theme);
        Self {
            props: decoration::props(&course.tiles, sheets.decor, course.fingerprint().into()),
            sheets,
            is_indoors: course.theme == Theme::Tower,
        }
    }

    /// Draws the backdrops and the props.
    pub fn draw_distance(&self, view: &View, figures: &mut Vec<Figure>) {
        let draw = if self.is_indoors { Backdrop::tile } else { Backdrop::draw };
        self.sheets.backdrops.iter().for_each(|backdrop| draw(backdrop, view, figures));
        let cols = columns_in(view);
        let first = self.props.partition_point(|prop| prop.centre[0] < cols.start as f32);
        figures.extend(self.props[first..].iter().take_while(|prop| prop.centre[0] < cols.end as f32));
    }

    pub fn draw_tile(&self, state: &SceneryState, at: Cell, figures: &mut Vec<Figure>) {
        if state.world.layout().tiles.get(at).is_some() {
            terrain::draw(state, &self.sheets, at, figures);
        }
    }

    /// Draws the finish and the checkpoint.
    pub fn draw_markers(state: &SceneryState, figures: &mut Vec<Figure>) {
        let layout = state.world.layout();
        let flutter = (state.seconds * 3.0) as u8 % 2;
        let lamp = cels::lamp(state.world.passed_checkpoint);
        for (cel, at) in [(cels::arch(flutter), Some(layout.finish)), (lamp, layout.checkpoint)] {
            figures.extend(at.map(|at| Figure::standing(cel, Layer::Markers, foot_of(at))));
        }
    }
}

fn columns_in(view: &View) -> Range<i32> {
    view.corner[0] as i32 - OVERHANG_COLUMNS..(view.corner[0] + view.size[0]) as i32 + 1 + OVERHANG_COLUMNS
}

fn foot_of(at: Cell) -> [f32; 2] {
    [at.col as f32 + 0.5, at.row as f32 + 1.0]
}

/// The middle of a body's feet, in tiles.
pub fn feet(body: &Body) -> [f32; 2] {
    [in_tiles(body.x), in_tiles(body.y)]
}

impl Paintable for Course {
    fn extent(&self) -> [f32; 2] {
        [self.tiles.cols() as f32, self.tiles.rows() as f32]
    }

    fn highlight(&self) -> View {
        const SIZE: [f32; 2] = [26.0, 15.0];
        /// How far past the start the motif's first section begins, roughly.
        const PAST_START_TILES: f32 = 7.0;
        const BELOW_START_TILES: f32 = 7.0;
        let [width, height] = self.extent();
        let left = (self.tiles.start().col as f32 + PAST_START_TILES).min(width - SIZE[0]).max(0.0);
        let footing = self.tiles.start().row as f32 + BELOW_START_TILES;
        View { corner: [left, footing.max(SIZE[1]).min(height) - SIZE[1]], size: SIZE }
    }

    fn figures(&self, view: &View) -> Vec<Figure> {
        let world = self.start();
        let mut figures = Vec::new();
        let (scenery, state, cols) =
            (Scenery::new(self), SceneryState { world: &world, seconds: 0.0, jolt: &|_| 0.0 }, columns_in(view));
        scenery.draw_distance(view, &mut figures);
        for col in cols.clone() {
            (0..self.tiles.rows()).for_each(|row| scenery.draw_tile(&state, cell(col, row), &mut figures));
        }
        Scenery::draw_markers(&state, &mut figures);
        let everyone = world.sleepers((cols.start + cols.end) / 2, cols.len() as i32 / 2).chain(&world.actors);
        everyone.for_each(|actor| actors::draw(actor, feet(&actor.body), &mut figures));
        world
            .timed_mechanisms_within(cols.start..=cols.end)
            .for_each(|mechanism| mechanisms::draw_timed_mechanism(&mechanism, 0, 0.0, &mut figures));
        figures.extend(
            world
                .mechanism_state
                .guardian
                .map(|it| mechanisms::guardian(&it, world.guardians_attack(), feet(&it.body))),
        );
        // A still picture should show which pipes bite.
        for plant in figures.iter_mut().filter(|figure| figure.cel == cels::plant(0)) {
            *plant = plant.moved([0.0, -1.1]);
        }
        figures.push(Figure::standing(cels::hero(world.hero.power, 0), Layer::Player, feet(&world.hero.body)));
        figures
    }

    fn tracers(world: &World) -> Vec<([f32; 2], [u8; 3])> {
        let [x, y] = feet(&world.hero.body);
        vec![([x, y - 0.4], [0xff, 0xf6, 0xe5])]
    }
}
