//! From the SVG sheets in `assets/` to pixels. The window and level pictures draw the same lists of figures.

pub mod coop;
pub mod figure;
pub mod metroidvania;
pub mod picture;
pub mod platformer;
pub mod rope;
pub mod sheet;
