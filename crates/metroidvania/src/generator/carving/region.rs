//! The parameters that set the regions apart, besides their colour.

use levelsmith_core::seed::{RandomDraws, Rng};

use super::canvas::Canvas;
use super::cavern::shapes;
use super::{Arch, Well};
use crate::cave::PALETTES;
use crate::sim::hazards::HazardKind;
use crate::tile::{ROOM_COLS, ROOM_ROWS};

/// The factor on the chance of spikes in a region that has no other hazard.
const THORNY_FACTOR: f32 = 3.0;

/// How the rooms of one region are carved.
pub(in crate::generator) struct Region {
    /// The region's timed hazard. A region without one has far more spikes.
    pub hazard: Option<HazardKind>,
    /// Draws the shape of one of the region's caverns.
    pub(super) cavern: fn(&mut Canvas, &mut Rng),
    /// The sizes that the region's caverns may have, in rooms across and down.
    pub(super) cavern_sizes: &'static [[u8; 2]],
    /// A set piece's ceiling is level for this many columns, and then steps by at most `roof_step` rows.
    pub(super) roof_run: i32,
    pub(super) roof_step: i32,
    /// The chance that an opening in a wall is high.
    pub(super) hall: f32,
    /// The chance that an opening in a wall is low.
    pub(super) crawl: f32,
    /// The chance that an opening in a floor is wide.
    pub(super) shaft: f32,
    /// The chances that a wall, and a floor, between two rooms of one stage is opened.
    pub(super) loops: [f32; 2],
    /// The weight of growing a stage upward or downward, where growing sideways has 1.
    pub(super) steepness: f32,
    /// The chance that a chamber gets the rock and ledges of an inner template.
    pub(super) template: f32,
    /// The chance that a chamber's hollows are flooded.
    pub(super) pool: f32,
    /// The chance of an island, for each place tried where one would fit.
    pub(super) island: f32,
    /// The chance of a dripstone, for each place where one would fit.
    pub(super) dripstone: f32,
}

const PLAIN: Region = Region {
    hazard: None,
    cavern: shapes::warren,
    cavern_sizes: &[[3, 4], [3, 3], [4, 2], [2, 4], [3, 2], [2, 3], [2, 2]],
    roof_run: 1,
    roof_step: 1,
    hall: 0.35,
    crawl: 0.2,
    shaft: 0.4,
    loops: [0.4; 2],
    steepness: 0.7,
    template: 0.2,
    pool: 0.0,
    island: 0.4,
    dripstone: 0.1,
};

/// The regions, by palette.
#[rustfmt::skip]
const ALL: [Region; PALETTES as usize] = [
    // Lakes.
    Region {
        cavern: shapes::lake, cavern_sizes: &[[4, 3], [5, 2], [3, 3], [4, 2], [3, 2], [2, 2]],
        hazard: Some(HazardKind::Drip), pool: 1.0, dripstone: 0.45, hall: 0.5, template: 0.0, island: 0.2, ..PLAIN
    },
    // Geodes.
    Region {
        cavern: shapes::geode, cavern_sizes: &[[3, 4], [3, 3], [2, 3], [2, 2]], roof_step: 2,
        hazard: Some(HazardKind::Orbiter), hall: 1.0, crawl: 0.0, shaft: 1.0, loops: [1.0; 2], steepness: 1.2, island: 0.9, template: 0.0, ..PLAIN
    },
    // Temples.
    Region {
        cavern: shapes::temple, cavern_sizes: &[[4, 3], [3, 3], [4, 2], [3, 2], [2, 2]], roof_run: 5, roof_step: 2,
        hazard: Some(HazardKind::Vent), template: 0.9, dripstone: 0.0, shaft: 0.1, hall: 0.1, crawl: 0.0, ..PLAIN
    },
    // Crevasses.
    Region {
        cavern: shapes::crevasse, cavern_sizes: &[[2, 6], [2, 5], [2, 4], [1, 6], [1, 5], [1, 4], [1, 3]], roof_step: 3,
        hazard: Some(HazardKind::Slider), shaft: 1.0, loops: [0.1, 1.0], steepness: 6.0, hall: 0.1, crawl: 0.4, dripstone: 0.3, pool: 0.2, ..PLAIN
    },
    // Groves of toadstools.
    Region {
        cavern: shapes::grove, cavern_sizes: &[[4, 3], [5, 2], [3, 3], [4, 2], [3, 2], [2, 2]], roof_run: 2,
        hazard: Some(HazardKind::Bobber), hall: 0.95, crawl: 0.0, loops: [1.0, 0.3], island: 0.7, steepness: 0.25, pool: 0.3, ..PLAIN
    },
    // Warrens.
    Region { crawl: 0.85, hall: 0.0, shaft: 0.0, steepness: 0.6, template: 0.0, ..PLAIN },
];

impl Region {
    pub(super) fn of(palette: u8) -> &'static Self {
        &ALL[usize::from(palette)]
    }

    /// The chance of spikes in this region, given the usual chance in percent.
    pub(super) fn spikes(&self, percent: u8) -> f32 {
        f32::from(percent) / 100.0 * if self.hazard.is_none() { THORNY_FACTOR } else { 1.0 }
    }

    /// Draws a random opening for a wall.
    pub(super) fn draw_arch(&self, rng: &mut Rng) -> Arch {
        let (draw, sill) = (rng.span(0.0, 1.0), rng.between(*Arch::SILLS.start(), *Arch::SILLS.end()));
        if draw < self.hall {
            let sill = rng.between(ROOM_ROWS - 3, ROOM_ROWS - 1);
            Arch { sill, height: sill - rng.between(1, 2) }
        } else {
            Arch { sill, height: if draw < self.hall + self.crawl { Arch::LOWEST } else { rng.between(3, 4) } }
        }
    }

    /// Draws a random opening for a floor.
    pub(super) fn draw_well(&self, rng: &mut Rng) -> Well {
        let width = if rng.chance(self.shaft) {
            rng.between(7, *Well::WIDTHS.end())
        } else {
            rng.between(*Well::WIDTHS.start(), 4)
        };
        Well { col: rng.between(Well::MARGIN, ROOM_COLS - Well::MARGIN - width), width }
    }
}
