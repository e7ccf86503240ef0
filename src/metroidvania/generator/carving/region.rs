//! What sets the regions apart, besides their colour.

use super::{Arch, Well};
use crate::base::seed::{Dice, Rng};
use crate::metroidvania::cave::PALETTES;
use crate::metroidvania::sim::hazards::Peril;
use crate::metroidvania::tile::{ROOM_COLS, ROOM_ROWS};

/// All but the hazard are chances.
pub(in crate::metroidvania::generator) struct Region {
    /// Without one it has far more spikes.
    pub hazard: Option<Peril>,
    /// For each opening in a wall.
    pub(super) hall: f32,
    pub(super) crawl: f32,
    /// For each opening in a floor.
    pub(super) shaft: f32,
    /// For each wall and each floor between two rooms of a stage, that it is opened.
    pub(super) loops: [f32; 2],
    /// That it grows upward or downward, as against 1 for sideways.
    pub(super) steepness: f32,
    /// For each room.
    pub(super) template: f32,
    /// For each place where one would fit.
    pub(super) pool: f32,
    pub(super) island: f32,
    pub(super) dripstone: f32,
}

const PLAIN: Region = Region {
    hazard: None,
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

/// By palette.
#[rustfmt::skip]
pub(super) const ALL: [Region; PALETTES as usize] = [
    // Wet grottoes.
    Region { hazard: Some(Peril::Drip), pool: 1.0, dripstone: 0.45, hall: 0.5, template: 0.0, island: 0.2, ..PLAIN },
    // Great caverns, with rock left hanging in them.
    Region { hazard: Some(Peril::Orbiter), hall: 1.0, crawl: 0.0, shaft: 1.0, loops: [1.0; 2], steepness: 1.2, island: 0.9, template: 0.0, ..PLAIN },
    // Built chambers behind narrow doorways.
    Region { hazard: Some(Peril::Vent), template: 0.9, dripstone: 0.0, shaft: 0.1, hall: 0.1, crawl: 0.0, ..PLAIN },
    // Crevasses.
    Region { hazard: Some(Peril::Slider), shaft: 1.0, loops: [0.1, 1.0], steepness: 6.0, hall: 0.1, crawl: 0.4, dripstone: 0.3, pool: 0.2, ..PLAIN },
    // Long galleries.
    Region { hazard: Some(Peril::Bobber), hall: 0.95, crawl: 0.0, loops: [1.0, 0.3], island: 0.7, steepness: 0.25, pool: 0.3, ..PLAIN },
    // Burrows.
    Region { crawl: 0.85, hall: 0.0, shaft: 0.0, steepness: 0.6, template: 0.0, ..PLAIN },
];

impl Region {
    pub(super) fn draw_arch(&self, rng: &mut Rng) -> Arch {
        let (draw, sill) = (rng.span(0.0, 1.0), rng.between(*Arch::SILLS.start(), *Arch::SILLS.end()));
        if draw < self.hall {
            let sill = rng.between(ROOM_ROWS - 3, ROOM_ROWS - 1);
            Arch { sill, height: sill - rng.between(1, 2) }
        } else {
            Arch { sill, height: if draw < self.hall + self.crawl { Arch::LOWEST } else { rng.between(3, 4) } }
        }
    }

    pub(super) fn draw_well(&self, rng: &mut Rng) -> Well {
        let width = if rng.chance(self.shaft) {
            rng.between(7, *Well::WIDTHS.end())
        } else {
            rng.between(*Well::WIDTHS.start(), 4)
        };
        Well { col: rng.between(Well::MARGIN, ROOM_COLS - Well::MARGIN - width), width }
    }
}
