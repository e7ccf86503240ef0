//! Sprite sheets: SVG files that are cut into a grid of equal cels.

use std::collections::HashMap;

use levelsmith_assets::{ASSETS, asset_text};
use resvg::tiny_skia::{IntRect, Pixmap, Transform};
use resvg::usvg;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// The number of SVG units along the side of a tile.
const UNITS_PER_TILE: f32 = 64.0;

/// A sprite sheet: an SVG file and the size of its cels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Sheet {
    /// The file's path under `assets/`. It is empty for a sheet that is generated from the current level.
    pub path: &'static str,
    /// The width and height of each cel, in tiles.
    pub cell_tiles: [u8; 2],
}

/// One image on a sprite sheet, such as a tile or a frame of an animation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cel {
    pub sheet: Sheet,
    pub col: u8,
    pub row: u8,
}

impl Sheet {
    pub const fn new(path: &'static str, cell_tiles: [u8; 2]) -> Self {
        Self { path, cell_tiles }
    }

    /// The sheet that is generated from the current level, such as a co-op room's walls.
    pub const fn generated(cell_tiles: [u8; 2]) -> Self {
        Self::new("", cell_tiles)
    }

    /// Whether the sheet is generated from the current level, and has no file.
    pub fn is_generated(self) -> bool {
        self.path.is_empty()
    }

    pub const fn cel(self, col: u8, row: u8) -> Cel {
        Cel { sheet: self, col, row }
    }

    /// Renders the whole sheet with this many pixels along a tile. `level_svg` is used only if the sheet is
    /// generated from the level.
    pub fn rasterise(self, tile_pixels: u32, level_svg: &str) -> Pixmap {
        let svg = if self.is_generated() { level_svg } else { asset_text(self.path) };
        let tree = usvg::Tree::from_str(svg, &usvg::Options::default()).expect("every sheet is valid SVG");
        let scale = tile_pixels as f32 / UNITS_PER_TILE;
        let [width, height] = [tree.size().width(), tree.size().height()].map(|units| (units * scale).round() as u32);
        let mut pixels = Pixmap::new(width, height).expect("no sheet is empty");
        resvg::render(&tree, Transform::from_scale(scale, scale), &mut pixels.as_mut());
        pixels
    }
}

impl Serialize for Sheet {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.path, self.cell_tiles).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Sheet {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (path, cell_tiles) = <(String, _)>::deserialize(deserializer)?;
        let embedded = if path.is_empty() { Some("") } else { ASSETS.file(&path).map(|file| file.path) };
        embedded
            .map(|path| Self::new(path, cell_tiles))
            .ok_or_else(|| de::Error::custom(format!("there is no sheet {path}")))
    }
}

impl Cel {
    pub fn size_in_tiles(self) -> [f32; 2] {
        self.sheet.cell_tiles.map(f32::from)
    }

    /// Copies this cel's pixels out of its rasterised sheet.
    pub fn cut_from(self, sheet: &Pixmap, tile_pixels: u32) -> Pixmap {
        let [width, height] = self.sheet.cell_tiles.map(|tiles| u32::from(tiles) * tile_pixels);
        let [left, top] = [u32::from(self.col) * width, u32::from(self.row) * height];
        IntRect::from_xywh(left as i32, top as i32, width, height)
            .and_then(|cell| sheet.clone_rect(cell))
            .expect("every cel lies on its sheet")
    }
}

/// A cache for painting levels at one tile size, which rasterises each sheet and cuts out each cel only once.
pub struct CelCache {
    pub tile_pixels: u32,
    level_svg: String,
    sheets: HashMap<Sheet, Pixmap>,
    cels: HashMap<Cel, Pixmap>,
}

impl CelCache {
    pub fn new(tile_pixels: u32) -> Self {
        Self { tile_pixels, level_svg: String::new(), sheets: HashMap::new(), cels: HashMap::new() }
    }

    /// Sets the SVG of the sheet that is generated from the level, and forgets the previous level's.
    pub fn set_level_svg(&mut self, own_svg: String) {
        self.level_svg = own_svg;
        self.sheets.retain(|sheet, _| !sheet.is_generated());
        self.cels.retain(|cel, _| !cel.sheet.is_generated());
    }

    /// Returns a cel's pixels, and rasterises its sheet first if need be.
    pub fn pixels(&mut self, cel: Cel) -> &Pixmap {
        self.cels.entry(cel).or_insert_with(|| {
            let sheet =
                self.sheets.entry(cel.sheet).or_insert_with(|| cel.sheet.rasterise(self.tile_pixels, &self.level_svg));
            cel.cut_from(sheet, self.tile_pixels)
        })
    }
}
