//! Textures for the menus: icons and sketches.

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
use crate::jobs::{Job, Jobs, Lane, Link};
use crate::raster::{Cels, Raster, rasterise};

const MOST_TILE_PIXELS: f32 = 256.0;

impl Raster {
    /// It must be premultiplied.
    pub fn upload(&self, context: &Context) -> TextureHandle {
        let image = ColorImage::from_rgba_premultiplied(self.size.map(|side| side as usize), &self.bytes);
        context.load_texture("picture", image, TextureOptions::LINEAR)
    }
}

/// With the pixels along a tile, and whether in clear colours.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
struct RasteriseIcons(Sheet, u32, bool);

impl Job for RasteriseIcons {
    type Reply = Cels;

    const LANE: Lane = Lane::narrow("icons");

    fn run(self, _: &Link<Cels>) -> Result<Cels, String> {
        let mut cels = rasterise(self.0, self.1, "", Raster::premultiplied);
        cels.iter_mut().filter(|_| self.2).for_each(|(_, cel)| make_colours_clear(&mut cel.bytes, true));
        Ok(cels)
    }
}

/// Each is rasterised in the background, at the size at which it is shown. Until then another size stands in.
pub(super) struct Icons {
    rasterising: Jobs<RasteriseIcons, RasteriseIcons>,
    pixels_a_point: f32,
    clear_colours: bool,
    textures: HashMap<(Cel, u32), (TextureHandle, SizedTexture)>,
    stand_ins: HashMap<Cel, TextureHandle>,
}

impl FromWorld for Icons {
    fn from_world(world: &mut World) -> Self {
        Self {
            rasterising: Jobs::from_world(world),
            pixels_a_point: 0.0,
            clear_colours: false,
            textures: default(),
            stand_ins: default(),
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
        if (self.pixels_a_point, self.clear_colours) != (context.pixels_per_point(), clear_colours) {
            (self.pixels_a_point, self.clear_colours) = (context.pixels_per_point(), clear_colours);
            self.textures.clear();
        }
        let tile_pixels =
            (height_points * self.pixels_a_point / cel.size_in_tiles()[1]).ceil().min(MOST_TILE_PIXELS) as u32;
        if let Some(&(_, texture)) = self.textures.get(&(cel, tile_pixels)) {
            return Some(texture);
        }
        let job = RasteriseIcons(cel.sheet, tile_pixels, clear_colours);
        let mut cels = self.rasterising.want(job, || job).ready().into_iter().flatten();
        if let Some((_, raster)) = cels.find(|(place, _)| *place == [cel.col, cel.row]) {
            let texture = raster.upload(context);
            self.textures.insert((cel, tile_pixels), (texture.clone(), (&texture).into()));
            self.stand_ins.insert(cel, texture);
        }
        self.stand_ins.get(&cel).map(Into::into)
    }

    pub fn sweep(&mut self) {
        self.rasterising.sweep();
    }
}

/// No screen shows more than one sketch.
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
