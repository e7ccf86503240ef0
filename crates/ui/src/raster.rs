//! Rasterised images in the form in which a background job returns them.

use levelsmith_art::sheet::Sheet;
use resvg::tiny_skia::Pixmap;
use serde::{Deserialize, Serialize};

/// An RGBA image, stored row by row.
#[derive(Serialize, Deserialize)]
pub struct Raster {
    pub size: [u32; 2],
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
}

impl Raster {
    /// Converts a pixmap to premultiplied alpha, which egui expects.
    pub fn premultiplied(pixels: Pixmap) -> Self {
        Self { size: [pixels.width(), pixels.height()], bytes: pixels.take() }
    }

    /// Converts a pixmap to straight alpha, which sprites expect. A transparent pixel borrows a neighbour's colour,
    /// because filtering would otherwise blend a dark fringe into every edge.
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

/// The image of each cel of a sheet, with the cel's column and row.
pub(super) type Cels = Vec<([u8; 2], Raster)>;

/// Rasterises a sheet and cuts it into cels. `finish` converts each cel's pixels.
pub(super) fn rasterise(sheet: Sheet, tile_pixels: u32, level_svg: &str, finish: fn(Pixmap) -> Raster) -> Cels {
    let pixels = sheet.rasterise(tile_pixels, level_svg);
    let cols = pixels.width() / (tile_pixels * u32::from(sheet.cell_tiles[0]));
    let rows = pixels.height() / (tile_pixels * u32::from(sheet.cell_tiles[1]));
    let places = (0..rows).flat_map(|row| (0..cols).map(move |col| [col as u8, row as u8]));
    places.map(|[col, row]| ([col, row], finish(sheet.cel(col, row).cut_from(&pixels, tile_pixels)))).collect()
}
