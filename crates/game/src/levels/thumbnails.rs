//! Thumbnails of levels for the menus, painted in the background.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::egui::TextureHandle;
use levelsmith_art::sheet::CelCache;
use levelsmith_catalog::sent::SentLevel;
use levelsmith_catalog::{Level, Mode};
use levelsmith_ui::gui::Gui;
use levelsmith_ui::jobs::{Job, JobContext, JobQueue, Jobs};
use levelsmith_ui::raster::Raster;
use serde::{Deserialize, Serialize};

/// The approximate width at which a highlight is painted.
const HIGHLIGHT_PIXELS: f32 = 624.0;
/// The approximate width at which a whole level is painted.
const WHOLE_PIXELS: f32 = 1400.0;
const MAX_UNUSED_FRAMES: u32 = 600;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Thumbnails>().add_systems(Last, drop_unused);
}

/// How much of a level a thumbnail shows. A highlight is one screen's worth.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Framing {
    Highlight,
    /// The whole level, from end to end.
    Whole,
}

/// The job that paints one thumbnail.
#[derive(Serialize, Deserialize)]
struct Paint(SentLevel, Framing);

impl Job for Paint {
    type Reply = Raster;

    const QUEUE: JobQueue = JobQueue::single_threaded("thumbnails");

    fn run(self, _: &JobContext<Raster>) -> Result<Raster, String> {
        thread_local! {
            static STUDIOS: RefCell<HashMap<(Mode, Framing), CelCache>> = RefCell::default();
        }
        let Self(level, framing) = self;
        let (view, width_pixels) = match framing {
            Framing::Highlight => (level.highlight(), HIGHLIGHT_PIXELS),
            Framing::Whole => (level.whole_view(), WHOLE_PIXELS),
        };
        let tile_pixels = (width_pixels / view.size[0]).round().clamp(1.0, 64.0) as u32;
        STUDIOS.with_borrow_mut(|studios| {
            let cel_cache = studios.entry((level.mode(), framing)).or_insert_with(|| CelCache::new(tile_pixels));
            if cel_cache.tile_pixels != tile_pixels {
                *cel_cache = CelCache::new(tile_pixels);
            }
            Ok(Raster::premultiplied(level.paint(&view, false, cel_cache)))
        })
    }
}

/// The address of a level's `Arc`, which identifies it, and the framing.
type ThumbnailKey = (usize, Framing);

/// One entry of the cache of thumbnails.
struct Thumbnail {
    /// Keeps the level alive, so that no other level can get its address.
    _level: Arc<Level>,
    texture: Option<TextureHandle>,
    unused_frames: u32,
}

/// The cache of thumbnails. One that is not asked for is dropped after a while.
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
    /// The level's thumbnail, or `None` until it has been painted in the background.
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
    // Jobs are dropped before their levels, so that a job's result never goes to a new level at the same address.
    thumbnails.painting.sweep();
    thumbnails.all.retain(|_, thumbnail| {
        thumbnail.unused_frames += 1;
        thumbnail.unused_frames <= MAX_UNUSED_FRAMES + 1
    });
}
