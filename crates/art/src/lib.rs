//! The game's art: turns the SVG sprite sheets in `assets/` into pixels, and each mode's world into a list of figures.
//! The window and the still pictures of levels draw the same lists.

pub mod coop;
pub mod figure;
pub mod metroidvania;
pub mod picture;
pub mod platformer;
pub mod rope;
pub mod sheet;
