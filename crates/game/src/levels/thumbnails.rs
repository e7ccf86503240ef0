//! Pictures of real levels, for the menus.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::egui::TextureHandle;
use levelsmith_art::sheet::Studio;
use levelsmith_catalog::sent::SentLevel;
use levelsmith_catalog::{Level, Mode};
use levelsmith_ui::jobs::{Job, Jobs, Lane, Link};
use levelsmith_ui::raster::Raster;
use levelsmith_ui::ui::Gui;
use serde::{Deserialize, Serialize};

/// About how wide each kind of thumbnail is painted.
const HIGHLIGHT_PIXELS: f32 = 624.0;
const WHOLE_PIXELS: f32 = 1400.0;
const MOST_UNUSED_FRAMES: u32 = 600;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Thumbnails>().add_systems(Last, drop_unused);
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Framing {
    Highlight,
    /// From end to end.
    Whole,
}

#[derive(Serialize, Deserialize)]
struct Paint(SentLevel, Framing);

impl Job for Paint {
    type Reply = Raster;

    const LANE: Lane = Lane::narrow("thumbnails");

    fn run(self, _: &Link<Raster>) -> Result<Raster, String> {
        thread_local! {
            static STUDIOS: RefCell<HashMap<(Mode, Framing), Studio>> = RefCell::default();
        }
        let Self(level, framing) = self;
        let (view, width_pixels) = match framing {
            Framing::Highlight => (level.highlight(), HIGHLIGHT_PIXELS),
            Framing::Whole => (level.whole_view(), WHOLE_PIXELS),
        };
        let tile_pixels = (width_pixels / view.size[0]).round().clamp(1.0, 64.0) as u32;
        STUDIOS.with_borrow_mut(|studios| {
            let studio = studios.entry((level.mode(), framing)).or_insert_with(|| Studio::new(tile_pixels));
            if studio.tile_pixels != tile_pixels {
                *studio = Studio::new(tile_pixels);
            }
            Ok(Raster::premultiplied(level.paint(&view, false, studio)))
        })
    }
}

/// Levels are told apart by address.
type ThumbnailKey = (usize, Framing);

struct Thumbnail {
    /// Keeps the address taken.
    _level: Arc<Level>,
    texture: Option<TextureHandle>,
    unused_frames: u32,
}

#[derive(Resource)]
pub(crate) struct Thumbnails {
    painting: Jobs<ThumbnailKey, Paint>,
    all: HashMap<ThumbnailKey, Thumbnail>,
}

impl FromWorld for Thumbnails {
    fn from_world(world: &mut World) -> Self {
        Self { painting: Jobs::from_world(world), all: HashMap::new() }
    }
}

impl Thumbnails {
    /// Nothing, until it has been painted in the background.
    pub fn get(&mut self, gui: &Gui, level: &Arc<Level>, framing: Framing) -> Option<TextureHandle> {
        let key = (Arc::as_ptr(level).addr(), framing);
        let new = || Thumbnail { _level: Arc::clone(level), texture: None, unused_frames: 0 };
        let thumbnail = self.all.entry(key).or_insert_with(new);
        thumbnail.unused_frames = 0;
        if thumbnail.texture.is_none() {
            let painted = self.painting.take(key, || Paint(SentLevel(Arc::clone(level)), framing));
            thumbnail.texture = painted.map(|raster| raster.upload(&gui.context));
        }
        thumbnail.texture.clone()
    }
}

fn drop_unused(mut thumbnails: ResMut<Thumbnails>) {
    // A job is gone before its level is, so none is ever taken for a newcomer's at the same address.
    thumbnails.painting.sweep();
    thumbnails.all.retain(|_, thumbnail| {
        thumbnail.unused_frames += 1;
        thumbnail.unused_frames <= MOST_UNUSED_FRAMES + 1
    });
}
