//! A plain picture of a level, a pixel to a tile: for maps, and for work that is still under way.

use serde::{Deserialize, Serialize};

use super::grid::{Cell, Grid, GridFields};

pub type Rgba = [u8; 4];

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sketch {
    #[serde(with = "GridFields")]
    pub pixels: Grid<Rgba>,
    pub caption: String,
}

impl Sketch {
    /// A square that reaches `radius` tiles from its centre, as far as it lies in the picture.
    pub fn dab(&mut self, centre: Cell, radius: i32, colour: Rgba) {
        for (cols, rows) in (-radius..=radius).flat_map(|cols| (-radius..=radius).map(move |rows| (cols, rows))) {
            if let Some(pixel) = self.pixels.get_mut(centre.offset(cols, rows)) {
                *pixel = colour;
            }
        }
    }
}
