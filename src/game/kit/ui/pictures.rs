//! Textures for the menus: icons, and thumbnails of real levels.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use bevy::prelude::*;
use bevy_egui::egui::{ColorImage, Context, TextureHandle, TextureOptions};
use resvg::tiny_skia::Pixmap;

use super::Gui;
use crate::art::sheet::{Cel, Sheet, Studio};
use crate::base::grid::cell;
use crate::base::sketch::Sketch;
use crate::catalog::{Level, Mode};
use crate::game::jobs::{Jobs, Workers};

/// About how wide each kind of thumbnail is painted.
const HIGHLIGHT_PIXELS: f32 = 624.0;
const WHOLE_PIXELS: f32 = 1400.0;

pub(super) fn plugin(app: &mut App) {
    app.insert_resource(Thumbnails { painting: Jobs::new(Workers::new("painter", 1)), studios: Arc::default() });
    app.add_systems(Last, |mut thumbnails: ResMut<Thumbnails>| thumbnails.painting.sweep());
}

fn upload(context: &Context, pixels: &Pixmap) -> TextureHandle {
    let image = ColorImage::from_rgba_premultiplied([pixels.width() as usize, pixels.height() as usize], pixels.data());
    context.load_texture("picture", image, TextureOptions::LINEAR)
}

/// Each is rasterised in the background, at the size at which it is shown. Until then another size stands in.
pub(super) struct Icons {
    pub rasterising: Jobs<(Sheet, u32), Arc<Pixmap>>,
    pixels_a_point: f32,
    textures: HashMap<(Cel, u32), TextureHandle>,
    stand_ins: HashMap<Cel, TextureHandle>,
}

impl Default for Icons {
    fn default() -> Self {
        let rasterising = Jobs::new(Workers::new("icons", 1));
        Self { rasterising, pixels_a_point: 0.0, textures: HashMap::new(), stand_ins: HashMap::new() }
    }
}

impl Icons {
    pub fn get(&mut self, context: &Context, cel: Cel, height_points: f32) -> Option<&TextureHandle> {
        if self.pixels_a_point != context.pixels_per_point() {
            self.pixels_a_point = context.pixels_per_point();
            self.textures.clear();
        }
        let tile_pixels = (height_points * self.pixels_a_point / cel.size_in_tiles()[1]).ceil().min(256.0) as u32;
        let rasterise = move |_: &_| Ok(Arc::new(cel.sheet.rasterise(tile_pixels, "")));
        if !self.textures.contains_key(&(cel, tile_pixels))
            && let Some(sheet) = self.rasterising.want((cel.sheet, tile_pixels), rasterise).ready()
        {
            let texture = upload(context, &cel.cut_from(&sheet, tile_pixels));
            self.stand_ins.insert(cel, texture.clone());
            self.textures.insert((cel, tile_pixels), texture);
        }
        self.textures.get(&(cel, tile_pixels)).or_else(|| self.stand_ins.get(&cel))
    }
}

/// No screen shows more than one sketch.
#[derive(Default)]
pub(super) struct SketchTexture(Option<(Arc<Sketch>, TextureHandle)>);

impl SketchTexture {
    pub fn get(&mut self, context: &Context, sketch: &Arc<Sketch>) -> TextureHandle {
        self.0.take_if(|(shown, _)| !Arc::ptr_eq(shown, sketch));
        let upload = || {
            let (cols, rows) = (sketch.pixels.cols(), sketch.pixels.rows());
            let bytes: Vec<u8> =
                (0..cols * rows).flat_map(|index| sketch.pixels[cell(index % cols, index / cols)]).collect();
            let image = ColorImage::from_rgba_unmultiplied([cols as usize, rows as usize], &bytes);
            (Arc::clone(sketch), context.load_texture("sketch", image, TextureOptions::NEAREST))
        };
        self.0.get_or_insert_with(upload).1.clone()
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Framing {
    Highlight,
    /// From end to end.
    Whole,
}

#[derive(Resource)]
pub(crate) struct Thumbnails {
    /// Levels are told apart by address, which the finished job keeps taken.
    painting: Jobs<(usize, Framing), (TextureHandle, Arc<Level>)>,
    studios: Arc<Mutex<HashMap<(Mode, Framing), Studio>>>,
}

impl Thumbnails {
    /// Nothing, until it has been painted in the background.
    pub fn get(&mut self, gui: &Gui, level: &Arc<Level>, framing: Framing) -> Option<TextureHandle> {
        let (context, own, studios) = (gui.context.clone(), Arc::clone(level), Arc::clone(&self.studios));
        let paint = move |_: &_| {
            let (view, width_pixels) = match framing {
                Framing::Highlight => (own.highlight(), HIGHLIGHT_PIXELS),
                Framing::Whole => (own.whole_view(), WHOLE_PIXELS),
            };
            let tile_pixels = (width_pixels / view.size[0]).round().clamp(1.0, 64.0) as u32;
            let mut studios = studios.lock().unwrap_or_else(PoisonError::into_inner);
            let studio = studios.entry((own.mode(), framing)).or_insert_with(|| Studio::new(tile_pixels));
            if studio.tile_pixels != tile_pixels {
                *studio = Studio::new(tile_pixels);
            }
            Ok((upload(&context, &own.paint(&view, false, studio)), own))
        };
        self.painting.want((Arc::as_ptr(level).addr(), framing), paint).ready().map(|(texture, _)| texture)
    }
}
