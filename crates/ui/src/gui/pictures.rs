//! Textures for the menus: icons, and sketches, which are previews of a level with a pixel for each tile.

use std::sync::Arc;

use bevy::platform::collections::HashMap;
use bevy::prelude::*;
use bevy_egui::egui::load::SizedTexture;
use bevy_egui::egui::{ColorImage, Context, TextureHandle, TextureOptions};
use levelsmith_art::sheet::{Cel, Sheet};
use levelsmith_core::grid::cell;
use levelsmith_core::sketch::Sketch;
use serde::{Deserialize, Serialize};

use crate::assists::make_colours_clear;
use crate::jobs::{Job, JobContext, JobQueue, Jobs};
use crate::raster::{Cels, Raster, rasterise};

const MAX_TILE_PIXELS: f32 = 256.0;

impl Raster {
    /// Makes an egui texture of this image, whose alpha must be premultiplied.
    pub fn upload(&self, context: &Context) -> TextureHandle {
        let image = ColorImage::from_rgba_premultiplied(self.size.map(|side| side as usize), &self.bytes);
        context.load_texture("picture", image, TextureOptions::LINEAR)
    }
}

/// The job that rasterises a sheet for egui. Its fields are the sheet, the pixels along a tile, and whether the
/// clear-colours assist is on.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
struct RasteriseIcons(Sheet, u32, bool);

impl Job for RasteriseIcons {
    type Reply = Cels;

    const QUEUE: JobQueue = JobQueue::single_threaded("icons");

    fn run(self, _: &JobContext<Cels>) -> Result<Cels, String> {
        let mut cels = rasterise(self.0, self.1, "", Raster::premultiplied);
        cels.iter_mut().filter(|_| self.2).for_each(|(_, cel)| make_colours_clear(&mut cel.bytes, true));
        Ok(cels)
    }
}

/// The cache of icon textures. Each icon is rasterised in the background, at the size at which it is shown.
pub(super) struct Icons {
    rasterising: Jobs<RasteriseIcons, RasteriseIcons>,
    pixels_per_point: f32,
    clear_colours: bool,
    textures: HashMap<(Cel, u32), (TextureHandle, SizedTexture)>,
    /// The latest texture of each cel at any size, which is shown until the right size is ready.
    fallbacks: HashMap<Cel, TextureHandle>,
}

impl FromWorld for Icons {
    fn from_world(world: &mut World) -> Self {
        Self {
            rasterising: Jobs::from_world(world),
            pixels_per_point: 0.0,
            clear_colours: false,
            textures: default(),
            fallbacks: default(),
        }
    }
}

impl Icons {
    pub fn get(
        &mut self,
        context: &Context,
        cel: Cel,
        height_points: f32,
        clear_colours: bool,
    ) -> Option<SizedTexture> {
        if (self.pixels_per_point, self.clear_colours) != (context.pixels_per_point(), clear_colours) {
            (self.pixels_per_point, self.clear_colours) = (context.pixels_per_point(), clear_colours);
            self.textures.clear();
        }
        let tile_pixels =
            (height_points * self.pixels_per_point / cel.size_in_tiles()[1]).ceil().min(MAX_TILE_PIXELS) as u32;
        if let Some(&(_, texture)) = self.textures.get(&(cel, tile_pixels)) {
            return Some(texture);
        }
        let job = RasteriseIcons(cel.sheet, tile_pixels, clear_colours);
        let mut cels = self.rasterising.want(job, || job).ready().into_iter().flatten();
        if let Some((_, raster)) = cels.find(|(place, _)| *place == [cel.col, cel.row]) {
            let texture = raster.upload(context);
            self.textures.insert((cel, tile_pixels), (texture.clone(), (&texture).into()));
            self.fallbacks.insert(cel, texture);
        }
        self.fallbacks.get(&cel).map(Into::into)
    }

    pub fn sweep(&mut self) {
        self.rasterising.sweep();
    }
}

/// The texture of the latest sketch, and whether it is in clear colours. No screen shows more than one sketch.
#[derive(Default)]
pub(super) struct SketchTexture(Option<(Arc<Sketch>, TextureHandle, bool)>);

impl SketchTexture {
    pub fn get(&mut self, context: &Context, sketch: &Arc<Sketch>, clear_colours: bool) -> TextureHandle {
        self.0.take_if(|(shown, _, is_clear)| !Arc::ptr_eq(shown, sketch) || *is_clear != clear_colours);
        let upload = || {
            let (cols, rows) = (sketch.pixels.cols(), sketch.pixels.rows());
            let mut bytes: Vec<u8> =
                (0..cols * rows).flat_map(|index| sketch.pixels[cell(index % cols, index / cols)]).collect();
            if clear_colours {
                make_colours_clear(&mut bytes, false);
            }
            let image = ColorImage::from_rgba_unmultiplied([cols as usize, rows as usize], &bytes);
            (Arc::clone(sketch), context.load_texture("sketch", image, TextureOptions::NEAREST), clear_colours)
        };
        self.0.get_or_insert_with(upload).1.clone()
    }
}
