//! The contact sheet, which shows many levels in one picture.

use levelsmith_art::sheet::CelCache;
use resvg::tiny_skia::{Color, Pixmap, PixmapPaint, Transform};

use super::Sample;

const MAX_LEVELS: usize = 24;
const WIDTH_PIXELS: f32 = 2048.0;
const MAX_LEVEL_HEIGHT_PIXELS: f32 = 400.0;
const MAX_TILE_PIXELS: f32 = 16.0;
const GAP_PIXELS: u32 = 6;

/// Paints levels that are spread evenly through the samples, with the lowest difficulty dial first, as a PNG.
pub(super) fn contact_sheet(samples: &[Sample]) -> Vec<u8> {
    let mut by_dial: Vec<&Sample> = samples.iter().collect();
    by_dial.sort_by(|a, b| a.dial.total_cmp(&b.dial));
    let count = samples.len().min(MAX_LEVELS);
    let levels: Vec<_> = (0..count).map(|index| &by_dial[index * samples.len() / count].level).collect();
    let [widest, tallest] =
        [0, 1].map(|axis| levels.iter().map(|level| level.whole_view().size[axis]).fold(1.0, f32::max));
    let mut cel_cache = CelCache::new(
        (WIDTH_PIXELS / widest).min(MAX_LEVEL_HEIGHT_PIXELS / tallest).clamp(2.0, MAX_TILE_PIXELS) as u32,
    );
    let pictures: Vec<Pixmap> =
        levels.iter().map(|level| level.paint(&level.whole_view(), true, &mut cel_cache)).collect();

    let widest = pictures.iter().map(Pixmap::width).max().unwrap_or(1) + GAP_PIXELS;
    let width = (WIDTH_PIXELS / widest as f32).round().clamp(1.0, count as f32) as u32 * widest + GAP_PIXELS;
    // The pictures are placed row by row, and each row is as high as its tallest picture.
    let (mut next, mut height, mut corners) = ([GAP_PIXELS; 2], 0, Vec::new());
    for picture in &pictures {
        if next[0] + picture.width() > width {
            next = [GAP_PIXELS, height];
        }
        corners.push(next.map(|pixels| pixels as i32));
        (next[0], height) =
            (next[0] + picture.width() + GAP_PIXELS, height.max(next[1] + picture.height() + GAP_PIXELS));
    }
    let mut sheet = Pixmap::new(width, height).expect("the sheet is of bounded size");
    sheet.fill(Color::WHITE);
    for (picture, [x, y]) in pictures.iter().zip(corners) {
        sheet.draw_pixmap(x, y, picture.as_ref(), &PixmapPaint::default(), Transform::identity(), None);
    }
    sheet.encode_png().expect("memory takes any picture")
}
