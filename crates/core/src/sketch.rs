//! A plain picture of a level with one pixel per tile, for maps and for showing a generator's work in progress.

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
    /// Paints a square that reaches `radius` tiles from its centre. Whatever lies outside the picture is left out.
    pub fn dab(&mut self, centre: Cell, radius: i32, colour: Rgba) {
        for (cols, rows) in (-radius..=radius).flat_map(|cols| (-radius..=radius).map(move |rows| (cols, rows))) {
            if let Some(pixel) = self.pixels.get_mut(centre.offset(cols, rows)) {
                *pixel = colour;
            }
        }
    }
}
