//! Figures, which are cels placed in a level, and the backdrops behind them. Lengths are in tiles, and y runs down.

use super::sheet::{Cel, Sheet};

/// The layers that figures are drawn in, from back to front.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Layer {
    Sky,
    Cliffs,
    Props,
    Markers,
    /// Things that come out from behind the terrain.
    Emerging,
    Terrain,
    Pickups,
    Wings,
    Actors,
    Ghost,
    Player,
    Effects,
}

/// A cel placed in a level: a sprite that does not depend on any renderer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Figure {
    pub cel: Cel,
    pub layer: Layer,
    pub centre: [f32; 2],
    /// The factors for the width and the height. A negative factor mirrors the figure.
    pub scale: [f32; 2],
    /// The clockwise rotation, in radians.
    pub turn: f32,
    /// The factors for red, green, blue and opacity.
    pub tint: [f32; 4],
}

impl Figure {
    pub fn centred(cel: Cel, layer: Layer, centre: [f32; 2]) -> Self {
        Self { cel, layer, centre, scale: [1.0; 2], turn: 0.0, tint: [1.0; 4] }
    }

    /// A figure with the middle of its lower edge at `feet`.
    pub fn standing(cel: Cel, layer: Layer, [x, y]: [f32; 2]) -> Self {
        Self::centred(cel, layer, [x, y - cel.size_in_tiles()[1] / 2.0])
    }

    /// Mirrors the figure if `direction` is -1. Cels are drawn facing right, which is 1.
    pub fn facing(mut self, direction: i8) -> Self {
        self.scale[0] *= f32::from(direction);
        self
    }

    pub fn moved(mut self, [right, down]: [f32; 2]) -> Self {
        self.centre = [self.centre[0] + right, self.centre[1] + down];
        self
    }
}

/// A picture that repeats behind a level, and scrolls more slowly than the level.
#[derive(Clone, Copy, Debug)]
pub struct Backdrop {
    pub sheet: Sheet,
    /// How far the backdrop moves on screen when the level moves by 1.
    pub parallax: f32,
}

/// The part of a level that is in view.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct View {
    /// The top left corner.
    pub corner: [f32; 2],
    pub size: [f32; 2],
}

impl Backdrop {
    /// Adds the figures that cover the view with the backdrop at its own size, repeated along both axes.
    pub fn tile(&self, view: &View, figures: &mut Vec<Figure>) {
        let cel = self.sheet.cel(0, 0);
        let [xs, ys] = [0, 1].map(|axis| {
            let (size, corner) = (cel.size_in_tiles()[axis], view.corner[axis]);
            let first = corner - (corner * self.parallax).rem_euclid(size);
            let copies = ((corner + view.size[axis] - first) / size).ceil() as u32;
            (0..copies).map(move |copy| first + (copy as f32 + 0.5) * size)
        });
        xs.for_each(|x| figures.extend(ys.clone().map(|y| Figure::centred(cel, Layer::Sky, [x, y]))));
    }
    /// Adds the figures that cover the view with the backdrop scaled to the view's height, repeated sideways.
    pub fn draw(&self, view: &View, figures: &mut Vec<Figure>) {
        let cel = self.sheet.cel(0, 0);
        let [width, height] = cel.size_in_tiles();
        let scale = view.size[1] / height;
        let width = width * scale;
        let first = view.corner[0] - (view.corner[0] * self.parallax).rem_euclid(width);
        for copy in 0..((view.corner[0] + view.size[0] - first) / width).ceil() as u32 {
            let centre = [first + (copy as f32 + 0.5) * width, view.corner[1] + view.size[1] / 2.0];
            figures.push(Figure { scale: [scale; 2], ..Figure::centred(cel, Layer::Sky, centre) });
        }
    }
}
