//! A texture for each cel, rasterised in the background at the size at which it is drawn.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use bevy::asset::RenderAssetUsages;
use bevy::prelude::*;
use bevy::render::render_resource::{Extent3d, TextureDimension, TextureFormat};
use resvg::tiny_skia::Pixmap;

use crate::art::sheet::{Cel, Sheet};
use crate::game::jobs::{Jobs, Workers};

const MOST_TILE_PIXELS: u32 = 192;
/// Backdrops are soft anyway, and at full size they would fill the graphics memory.
const MOST_CEL_PIXELS: u32 = 2560;

/// Waits to be moved into the asset store, so that the job keeps no copy.
type Delivery = Arc<Mutex<Vec<(Cel, Image)>>>;

#[derive(Resource)]
pub(super) struct CelImages {
    rasterising: Jobs<(Sheet, u32, Arc<str>), Delivery>,
    levels_own_svg: Arc<str>,
    tile_pixels_by_sheet: HashMap<Sheet, u32>,
    images: HashMap<Cel, Handle<Image>>,
}

impl CelImages {
    pub fn new(workers: Workers) -> Self {
        Self {
            rasterising: Jobs::new(workers),
            levels_own_svg: Arc::default(),
            tile_pixels_by_sheet: HashMap::new(),
            images: HashMap::new(),
        }
    }

    /// While a level is being edited, its old drawing serves until the new one is ready.
    pub fn turn_to_level(&mut self, own_svg: Option<&Arc<str>>, is_edited: bool) {
        if let Some(svg) = own_svg.filter(|&svg| *svg != self.levels_own_svg) {
            self.levels_own_svg = Arc::clone(svg);
            self.tile_pixels_by_sheet.retain(|sheet, _| !sheet.is_levels_own());
            self.images.retain(|cel, _| is_edited || !cel.sheet.is_levels_own());
        }
    }

    /// While a sheet is being redone for a new window size, its old textures serve.
    pub fn prepare(&mut self, sheets: impl Iterator<Item = Sheet>, tile_pixels: f32, assets: &mut Assets<Image>) {
        self.rasterising.sweep();
        let mut previous = None;
        for sheet in sheets.filter(|&sheet| previous.replace(sheet) != Some(sheet)) {
            let wanted =
                (tile_pixels as u32).min(MOST_TILE_PIXELS).min(MOST_CEL_PIXELS / u32::from(sheet.cell_tiles[0]));
            if self.tile_pixels_by_sheet.get(&sheet) == Some(&wanted) {
                continue;
            }
            let svg = if sheet.is_levels_own() { Arc::clone(&self.levels_own_svg) } else { Arc::default() };
            let key = (sheet, wanted, Arc::clone(&svg));
            let work = move |_: &_| Ok(Arc::new(Mutex::new(rasterise(sheet, wanted, &svg))));
            if let Some(delivery) = self.rasterising.want(key.clone(), work).ready() {
                let cels = std::mem::take(&mut *delivery.lock().expect("no worker holds a finished delivery"));
                self.images.extend(cels.into_iter().map(|(cel, image)| (cel, assets.add(image))));
                self.tile_pixels_by_sheet.insert(sheet, wanted);
                self.rasterising.forget(&key);
            }
        }
    }

    pub fn get(&self, cel: Cel) -> Option<Handle<Image>> {
        self.images.get(&cel).cloned()
    }
}

fn rasterise(sheet: Sheet, tile_pixels: u32, levels_own_svg: &str) -> Vec<(Cel, Image)> {
    let pixels = sheet.rasterise(tile_pixels, levels_own_svg);
    let cols = pixels.width() / (tile_pixels * u32::from(sheet.cell_tiles[0]));
    let rows = pixels.height() / (tile_pixels * u32::from(sheet.cell_tiles[1]));
    let cels = (0..rows).flat_map(|row| (0..cols).map(move |col| sheet.cel(col as u8, row as u8)));
    cels.map(|cel| (cel, to_image(&cel.cut_from(&pixels, tile_pixels)))).collect()
}

fn to_image(pixels: &Pixmap) -> Image {
    let (all, width) = (pixels.pixels(), pixels.width() as usize);
    let mut bytes = Vec::with_capacity(all.len() * 4);
    for (index, pixel) in all.iter().enumerate() {
        // A clear pixel borrows a neighbour's colour, or filtering would blend a dark fringe into every edge.
        let around = [index, index + 1, index.wrapping_sub(1), index + width, index.wrapping_sub(width)];
        let colour =
            around.into_iter().filter_map(|at| all.get(at)).find(|near| near.alpha() > 0).unwrap_or(pixel).demultiply();
        bytes.extend([colour.red(), colour.green(), colour.blue(), pixel.alpha()]);
    }
    let size = Extent3d { width: pixels.width(), height: pixels.height(), depth_or_array_layers: 1 };
    Image::new(size, TextureDimension::D2, bytes, TextureFormat::Rgba8UnormSrgb, RenderAssetUsages::RENDER_WORLD)
}
