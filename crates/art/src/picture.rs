//! Still pictures of levels, painted without a window.

use levelsmith_core::mode_level::ModeLevel;
use levelsmith_core::replay::Replay;
use resvg::tiny_skia::{
    Color, FilterQuality, LineCap, LineJoin, Paint, PathBuilder, Pixmap, PixmapPaint, Stroke, Transform,
};

use super::figure::{Figure, View};
use super::sheet::CelCache;

const INK: [u8; 3] = [0x2b, 0x21, 0x40];
const TRAIL_WIDTH_TILES: f32 = 0.11;
/// The longest move in one tick that leaves a trail. Anything longer is a teleport or a respawn.
const LONGEST_STEP_TILES: f32 = 2.0;

/// A level that can be painted.
pub trait Paintable: ModeLevel {
    /// The level's width and height, in tiles.
    fn extent(&self) -> [f32; 2];
    /// The part of the level that a thumbnail shows.
    fn highlight(&self) -> View;
    /// The figures of everything in the view, as it is before play starts.
    fn figures(&self, view: &View) -> Vec<Figure>;
    /// The moving points whose trails show a solution, each with its trail's colour.
    fn tracers(world: &Self::World) -> Vec<([f32; 2], [u8; 3])>;
    /// The position of each character, in tiles.
    fn places(world: &Self::World) -> Vec<[f32; 2]> {
        Self::tracers(world).into_iter().map(|(place, _)| place).collect()
    }
    /// The SVG of the sprite sheet that is generated from this level, if it has one.
    fn own_svg(&self) -> Option<String> {
        None
    }
}

/// Paints the view of a level, with the trails of a solution if one is given.
pub fn paint<S: Paintable>(level: &S, view: &View, solution: Option<&Replay>, cel_cache: &mut CelCache) -> Pixmap {
    let tile_pixels = cel_cache.tile_pixels as f32;
    let [width, height] = view.size.map(|tiles| (tiles * tile_pixels).round().max(1.0) as u32);
    let mut canvas = Pixmap::new(width, height).expect("pictures are of bounded size");
    canvas.fill(Color::from_rgba8(INK[0], INK[1], INK[2], u8::MAX));
    let to_canvas = Transform::from_scale(tile_pixels, tile_pixels).pre_translate(-view.corner[0], -view.corner[1]);

    cel_cache.set_level_svg(level.own_svg().unwrap_or_default());
    let mut figures = level.figures(view);
    figures.sort_by_key(|figure| figure.layer);
    for figure in figures {
        draw_figure(&mut canvas, &figure, to_canvas, cel_cache);
    }
    if let Some(solution) = solution {
        draw_trails(&mut canvas, level, solution, to_canvas);
    }
    canvas
}

/// Draws one figure on the canvas.
fn draw_figure(canvas: &mut Pixmap, figure: &Figure, to_canvas: Transform, cel_cache: &mut CelCache) {
    let tile_pixels = cel_cache.tile_pixels as f32;
    let pixels = cel_cache.pixels(figure.cel);
    let mut placing = to_canvas
        .pre_translate(figure.centre[0], figure.centre[1])
        .pre_rotate(figure.turn.to_degrees())
        .pre_scale(figure.scale[0] / tile_pixels, figure.scale[1] / tile_pixels)
        .pre_translate(pixels.width() as f32 / -2.0, pixels.height() as f32 / -2.0);
    // On whole pixels, tiles meet without seams and are copied instead of sampled.
    if figure.scale == [1.0; 2] && figure.turn == 0.0 {
        placing = Transform::from_translate(placing.tx.round(), placing.ty.round());
    }
    let paint = PixmapPaint { opacity: figure.tint[3], quality: FilterQuality::Bilinear, ..PixmapPaint::default() };
    if placing.is_translate() {
        canvas.draw_pixmap(placing.tx as i32, placing.ty as i32, pixels.as_ref(), &paint, Transform::identity(), None);
    } else {
        canvas.draw_pixmap(0, 0, pixels.as_ref(), &paint, placing, None);
    }
}

/// Plays the inputs, and returns the positions of the level's tracers tick by tick. They are split into unbroken
/// trails, each with its colour.
pub fn trails<S: Paintable>(level: &S, inputs: &Replay) -> Vec<(Vec<[f32; 2]>, [u8; 3])> {
    let start = level.start();
    let mut paths: Vec<_> = S::tracers(&start).into_iter().map(|(at, colour)| (vec![at], colour)).collect();
    inputs.play(start, |world| paths.iter_mut().zip(S::tracers(world)).for_each(|(path, (at, _))| path.0.push(at)));
    let is_step = |a: &[f32; 2], b: &[f32; 2]| (a[0] - b[0]).hypot(a[1] - b[1]) <= LONGEST_STEP_TILES;
    paths.iter().flat_map(|(points, colour)| points.chunk_by(is_step).map(|it| (it.to_vec(), *colour))).collect()
}

/// Draws the trails of a solution on the canvas.
fn draw_trails<S: Paintable>(canvas: &mut Pixmap, level: &S, solution: &Replay, to_canvas: Transform) {
    for (points, colour) in trails(level, solution) {
        let mut path = PathBuilder::new();
        path.move_to(points[0][0], points[0][1]);
        points[1..].iter().for_each(|&[x, y]| path.line_to(x, y));
        let Some(path) = path.finish() else { continue };
        for ([red, green, blue], width) in [(INK, 2.0 * TRAIL_WIDTH_TILES), (colour, TRAIL_WIDTH_TILES)] {
            let mut paint = Paint::default();
            paint.set_color_rgba8(red, green, blue, u8::MAX);
            let stroke = Stroke { width, line_cap: LineCap::Round, line_join: LineJoin::Round, ..Stroke::default() };
            canvas.stroke_path(&path, &paint, &stroke, to_canvas, None);
        }
    }
}
