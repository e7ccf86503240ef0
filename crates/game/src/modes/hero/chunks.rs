//! Draws terrain as one entity for each chunk of it that is in sight.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use levelsmith_art::figure::Figure;
use levelsmith_core::grid::{Cell, cell};
use levelsmith_ui::canvas::Drawing;

/// One chunk of terrain, which holds the cell of its top left tile.
#[derive(Component)]
pub(crate) struct Chunk(Cell);

/// The system parameter that keeps the chunks in sight drawn.
#[derive(SystemParam)]
pub(crate) struct TerrainChunks<'w, 's> {
    commands: Commands<'w, 's>,
    chunks: Query<'w, 's, (&'static mut Chunk, &'static mut Drawing)>,
}

impl TerrainChunks<'_, '_> {
    /// Draws the tiles from `first` to `last`, and the rest of their chunks of this many columns and rows.
    pub fn cover(&mut self, [first, last]: [Cell; 2], [cols, rows]: [i32; 2], draw: impl Fn(Cell, &mut Vec<Figure>)) {
        let starts = |from: i32, to: i32, size: i32| {
            (from.div_euclid(size)..=to.div_euclid(size)).map(move |index| index * size)
        };
        let mut missing: Vec<Cell> = starts(first.col, last.col, cols)
            .flat_map(|col| starts(first.row, last.row, rows).map(move |row| cell(col, row)))
            .collect();
        let redraw = |corner: Cell, drawing: &mut Drawing| {
            let figures = drawing.redraw();
            (0..cols).for_each(|col| (0..rows).for_each(|row| draw(corner.offset(col, row), figures)));
        };
        let mut spare = Vec::new();
        for (chunk, mut drawing) in &mut self.chunks {
            if let Some(place) = missing.iter().position(|&corner| corner == chunk.0) {
                redraw(missing.swap_remove(place), &mut drawing);
            } else {
                drawing.redraw();
                spare.push((chunk, drawing));
            }
        }
        // A chunk that has gone out of sight is reused, with the sprites that it has.
        for corner in missing {
            if let Some((mut chunk, mut drawing)) = spare.pop() {
                chunk.0 = corner;
                redraw(corner, &mut drawing);
            } else {
                let mut drawing = Drawing::default();
                redraw(corner, &mut drawing);
                self.commands.spawn((Name::new("Terrain"), Chunk(corner), drawing));
            }
        }
    }
}
