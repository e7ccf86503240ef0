//! A drawing placed in a level. Lengths are in tiles, and y runs down.

use super::sheet::{Cel, Sheet};

/// Back to front.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Layer {
    Sky,
    Cliffs,
    Props,
    Markers,
    /// What comes out of the terrain.
    Emerging,
    Terrain,
    Pickups,
    Wings,
    Actors,
    Ghost,
    Player,
    Effects,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Figure {
    pub cel: Cel,
    pub layer: Layer,
    pub centre: [f32; 2],
    /// A negative factor mirrors.
    pub scale: [f32; 2],
    /// Clockwise, in radians.
    pub turn: f32,
    /// Multiplies red, green, blue and opacity.
    pub tint: [f32; 4],
}

impl Figure {
    pub fn centred(cel: Cel, layer: Layer, centre: [f32; 2]) -> Self {
        Self { cel, layer, centre, scale: [1.0; 2], turn: 0.0, tint: [1.0; 4] }
    }

    /// With the middle of the cel's lower edge on `feet`.
    pub fn standing(cel: Cel, layer: Layer, [x, y]: [f32; 2]) -> Self {
        Self::centred(cel, layer, [x, y - cel.size_in_tiles()[1] / 2.0])
    }

    /// Drawings face right.
    pub fn facing(mut self, direction: i8) -> Self {
        self.scale[0] *= f32::from(direction);
        self
    }

    pub fn moved(mut self, [right, down]: [f32; 2]) -> Self {
        self.centre = [self.centre[0] + right, self.centre[1] + down];
        self
    }
}

/// A picture that repeats sideways behind a level and fills the view's height.
#[derive(Clone, Copy, Debug)]
pub struct Backdrop {
    pub sheet: Sheet,
    /// How far it moves when the level moves by 1.
    pub parallax: f32,
}

/// The part of a level that is in sight.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct View {
    pub corner: [f32; 2],
    pub size: [f32; 2],
}

impl Backdrop {
    /// At its own size, and repeated both ways.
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
