//! From the SVG sheets in `assets/` to pixels. The window and level pictures draw the same lists of figures.

pub(crate) mod coop;
pub(crate) mod figure;
pub(crate) mod metroidvania;
pub(crate) mod picture;
pub(crate) mod platformer;
pub(crate) mod rope;
pub(crate) mod sheet;
