//! Import and export of Geometry Friends worlds, which are XML files.

mod export;
mod import;

pub use export::export;
pub use import::{XmlWorld, import};

use super::room::{Heading, Who};

/// The XML groups of obstacles. Each is named for the colour of the character that it stops, and the rectangle is
/// green.
const OBSTACLE_GROUPS: [(&str, Option<Who>); 3] =
    [("BlackObstacles", None), ("GreenObstacles", Some(Who::Rectangle)), ("YellowObstacles", Some(Who::Circle))];
const ELEVATOR_GROUPS: [(&str, Who); 2] = [("GreenElevators", Who::Rectangle), ("OrangeElevators", Who::Circle)];
const DIRECTIONS: [(&str, Heading); 4] = [
    ("Horizontal-Left", Heading::Left),
    ("Horizontal-Right", Heading::Right),
    ("Vertical-Up", Heading::Up),
    ("Vertical-Down", Heading::Down),
];
