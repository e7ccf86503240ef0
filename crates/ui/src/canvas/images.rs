//! A texture for each cel, rasterised in the background at the size at which it is drawn.

use std::sync::Arc;

use bevy::asset::RenderAssetUsages;
use bevy::platform::collections::HashMap;
use bevy::prelude::*;
use bevy::render::render_resource::{Extent3d, TextureDimension, TextureFormat};
use levelsmith_art::sheet::{Cel, Sheet};
use serde::{Deserialize, Serialize};

use super::GeneratedSheet;
use crate::assists::make_colours_clear;
use crate::jobs::{Job, JobContext, JobQueue, Jobs};
use crate::raster::{Cels, Raster, rasterise};

const MAX_TILE_PIXELS: u32 = 192;
/// The greatest width of a cel's texture. Backdrops are soft anyway, and at full size they would fill the graphics
/// memory.
const MAX_CEL_PIXELS: u32 = 2560;

/// The job that rasterises all cels of one sheet for sprites.
#[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
struct RasteriseSheet {
    sheet: Sheet,
    tile_pixels: u32,
    level_svg: Arc<str>,
    clear_colours: bool,
}

impl Job for RasteriseSheet {
    type Reply = Cels;

    const QUEUE: JobQueue = JobQueue::single_threaded("scenery");

    fn run(self, _: &JobContext<Cels>) -> Result<Cels, String> {
        let mut cels = rasterise(self.sheet, self.tile_pixels, &self.level_svg, Raster::straight);
        cels.iter_mut().filter(|_| self.clear_colours).for_each(|(_, cel)| make_colours_clear(&mut cel.bytes, false));
        Ok(cels)
    }
}

/// The cache of the scene's textures.
#[derive(Resource)]
pub(super) struct CelImages {
    rasterising: Jobs<RasteriseSheet, RasteriseSheet>,
    level_svg: Arc<str>,
    tile_pixels: u32,
    /// Each cel's texture, with the tile size that it was made for, or 0 if it is outdated. An old texture is used
    /// until the new one is ready.
    images: HashMap<Cel, (Handle<Image>, u32)>,
    /// The sheets that were asked for, and whose textures are missing or of the wrong size.
    wanted: Vec<Sheet>,
    /// Whether a cel was asked for that has no texture at all yet.
    lacks_any: bool,
    clear_colours: bool,
}

impl FromWorld for CelImages {
    fn from_world(world: &mut World) -> Self {
        let rasterising = Jobs::from_world(world);
        Self {
            rasterising,
            level_svg: default(),
            tile_pixels: 0,
            images: default(),
            wanted: Vec::new(),
            lacks_any: false,
            clear_colours: false,
        }
    }
}

impl CelImages {
    /// Takes in changed settings and finished jobs. Tells whether every sprite must ask for its texture again.
    pub fn update(
        &mut self,
        tile_pixels: f32,
        clear_colours: bool,
        own: Option<&GeneratedSheet>,
        assets: &mut Assets<Image>,
    ) -> bool {
        let tile_pixels = (tile_pixels as u32).min(MAX_TILE_PIXELS);
        let mut has_changed = std::mem::replace(&mut self.tile_pixels, tile_pixels) != tile_pixels;
        if let Some(own) = own.filter(|own| !Arc::ptr_eq(&own.svg, &self.level_svg))
            && std::mem::replace(&mut self.level_svg, Arc::clone(&own.svg)) != own.svg
        {
            self.images.retain(|cel, _| own.is_an_edit || !cel.sheet.is_generated());
            self.images.iter_mut().filter(|(cel, _)| cel.sheet.is_generated()).for_each(|(_, image)| image.1 = 0);
            has_changed = true;
        }
        if std::mem::replace(&mut self.clear_colours, clear_colours) != clear_colours {
            self.images.values_mut().for_each(|image| image.1 = 0);
            has_changed = true;
        }
        self.rasterising.sweep();
        for &sheet in self.wanted.iter().filter(|_| !has_changed).collect::<Vec<_>>() {
            let level_svg = if sheet.is_generated() { Arc::clone(&self.level_svg) } else { default() };
            let job = RasteriseSheet { sheet, tile_pixels: self.size_for(sheet), level_svg, clear_colours };
            for ([col, row], raster) in self.rasterising.take(job.clone(), || job.clone()).into_iter().flatten() {
                self.images.insert(sheet.cel(col, row), (assets.add(image_of(raster)), job.tile_pixels));
                has_changed = true;
            }
        }
        if has_changed {
            (self.wanted, self.lacks_any) = default();
        }
        has_changed
    }

    /// Returns a cel's texture if there is one, and orders a new one if it is missing or outdated.
    pub fn get(&mut self, cel: Cel) -> Option<Handle<Image>> {
        let image = self.images.get(&cel);
        if image.is_none_or(|&(_, size)| size != self.size_for(cel.sheet)) && !self.wanted.contains(&cel.sheet) {
            self.wanted.push(cel.sheet);
        }
        self.lacks_any |= image.is_none();
        image.map(|(image, _)| image.clone())
    }

    /// Whether every cel that was asked for has a texture.
    pub fn has_all(&self) -> bool {
        !self.lacks_any
    }

    fn size_for(&self, sheet: Sheet) -> u32 {
        self.tile_pixels.min(MAX_CEL_PIXELS / u32::from(sheet.cell_tiles[0]))
    }
}

fn image_of(Raster { size: [width, height], bytes }: Raster) -> Image {
    let size = Extent3d { width, height, depth_or_array_layers: 1 };
    Image::new(size, TextureDimension::D2, bytes, TextureFormat::Rgba8UnormSrgb, RenderAssetUsages::RENDER_WORLD)
}
