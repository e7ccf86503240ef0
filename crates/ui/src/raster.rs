//! Pixels on their way from a worker.

use levelsmith_art::sheet::Sheet;
use resvg::tiny_skia::Pixmap;
use serde::{Deserialize, Serialize};

/// Red, green, blue and alpha, row by row.
#[derive(Serialize, Deserialize)]
pub struct Raster {
    pub size: [u32; 2],
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
}

impl Raster {
    pub fn premultiplied(pixels: Pixmap) -> Self {
        Self { size: [pixels.width(), pixels.height()], bytes: pixels.take() }
    }

    /// Not premultiplied. A clear pixel borrows a neighbour's colour, or filtering would blend a dark fringe into every edge.
    pub(super) fn straight(pixels: Pixmap) -> Self {
        let (all, width) = (pixels.pixels(), pixels.width() as usize);
        let mut bytes = Vec::with_capacity(all.len() * 4);
        for (index, pixel) in all.iter().enumerate() {
            let around = [index, index + 1, index.wrapping_sub(1), index + width, index.wrapping_sub(width)];
            let colour = around
                .into_iter()
                .filter_map(|at| all.get(at))
                .find(|near| near.alpha() > 0)
                .unwrap_or(pixel)
                .demultiply();
            bytes.extend([colour.red(), colour.green(), colour.blue(), pixel.alpha()]);
        }
        Self { size: [pixels.width(), pixels.height()], bytes }
    }
}

/// Each cel of a sheet, with its column and its row.
pub(super) type Cels = Vec<([u8; 2], Raster)>;

pub(super) fn rasterise(sheet: Sheet, tile_pixels: u32, levels_own_svg: &str, finish: fn(Pixmap) -> Raster) -> Cels {
    let pixels = sheet.rasterise(tile_pixels, levels_own_svg);
    let cols = pixels.width() / (tile_pixels * u32::from(sheet.cell_tiles[0]));
    let rows = pixels.height() / (tile_pixels * u32::from(sheet.cell_tiles[1]));
    let places = (0..rows).flat_map(|row| (0..cols).map(move |col| [col as u8, row as u8]));
    places.map(|[col, row]| ([col, row], finish(sheet.cel(col, row).cut_from(&pixels, tile_pixels)))).collect()
}
