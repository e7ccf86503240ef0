//! The descriptors of the power-ups that need no rules of their own: the jump upgrades, the dash and the keys. What
//! they do is part of the hero's ordinary movement, in `sim/hero.rs`.

use levelsmith_core::grid::cell;

use crate::power::{PowerDescriptor, WardAlcove};
use crate::tile::{Lock, Tile};

pub(crate) const SPRING: PowerDescriptor = PowerDescriptor {
    name: "Spring boots",
    tip: "You jump half as high again. Hold {} for the full height.",
    button: Some('J'),
    lesson: None,
    cave_nouns: ["Shafts", "Chimneys", "Wells", "Steeps"],
    barrier: 0,
    is_cliff: true,
    ward_alcove: WardAlcove { ward: cell(1, 5), is_under_floor: false, boxes: &[(1..4, 6..8, Tile::Rock)] },
};

pub(crate) const GREAT_SPRING: PowerDescriptor = PowerDescriptor {
    name: "Great spring boots",
    tip: "You jump twice as high. Hold {} for the full height.",
    ..SPRING
};

pub(crate) const FEATHER: PowerDescriptor = PowerDescriptor {
    name: "A feather",
    tip: "You are lighter: you jump higher and further, and fall gently.",
    button: None,
    cave_nouns: ["Hollows", "Roosts", "Chasms", "Galleries"],
    ..SPRING
};

pub(crate) const GREAT_FEATHER: PowerDescriptor = PowerDescriptor {
    name: "A great feather",
    tip: "You are far lighter: you jump much higher and further.",
    ..FEATHER
};

pub(crate) const WINGS: PowerDescriptor =
    PowerDescriptor { name: "Wings", tip: "Press {} in the air to jump a second time.", button: Some('J'), ..FEATHER };

pub(crate) const DASH: PowerDescriptor = PowerDescriptor {
    name: "The dash",
    tip: "Press {} to dash over gaps, and through veils and enemies.",
    button: Some('A'),
    lesson: None,
    cave_nouns: ["Tunnels", "Seams", "Burrows", "Veins"],
    barrier: 1,
    is_cliff: false,
    ward_alcove: WardAlcove {
        ward: cell(8, 10),
        is_under_floor: true,
        boxes: &[(3..9, 9..11, Tile::Air), (4..5, 9..11, Tile::Door(Lock::Veil))],
    },
};

/// No generated arena has wards for a key, so the keys borrow the springs' alcove.
pub(crate) const RED_KEY: PowerDescriptor = PowerDescriptor {
    name: "The red key",
    tip: "Red doors, with the triangle, now let you through.",
    button: None,
    cave_nouns: ["Vaults", "Crypts", "Halls", "Cellars"],
    barrier: 2,
    is_cliff: false,
    ..SPRING
};

pub(crate) const GOLD_KEY: PowerDescriptor =
    PowerDescriptor { name: "The gold key", tip: "Gold doors, with the circle, now let you through.", ..RED_KEY };

pub(crate) const BLUE_KEY: PowerDescriptor =
    PowerDescriptor { name: "The blue key", tip: "Blue doors, with the square, now let you through.", ..RED_KEY };
