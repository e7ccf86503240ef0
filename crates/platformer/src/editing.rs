//! The workshop's edits to a platformer level: painting, resizing, and generating a stretch again.

use std::ops::RangeInclusive;
use std::time::Duration;

use levelsmith_core::drafts::Drafts;
use levelsmith_core::grid::{Cell, cell};
use levelsmith_core::job_control::JobControl;
use levelsmith_core::mode_level::GenerationParams;

use super::rows::{MAX_COLUMNS, MAX_ROWS};
use super::symbol::Symbol;
use super::tilemap::Tilemap;
use super::{Course, generator, solver};

/// The symbols of which a level has at most one each. It also has a finish or a summit, but not both.
const MARKERS: [Symbol; 5] = [Symbol::START, Symbol::CHECKPOINT, Symbol::GUARDIAN, Symbol::FINISH, Symbol::SUMMIT];
const FEWEST_ROWS: i32 = 8;
const FEWEST_COLUMNS: i32 = 20;
/// Generated levels begin and end with this many plain columns, which make a dull stretch.
const PLAIN_COLUMNS: i32 = 14;
/// How many generated levels are tried as the source of a stretch.
const MAX_DONORS: u64 = 12;
const PROVING_TIME: Duration = Duration::from_millis(400);

impl Course {
    /// The empty level that the workshop starts from: flat ground, a start and a finish.
    pub fn bare() -> Self {
        let symbol = |at: Cell| match (at.col, at.row) {
            (_, 13..) => Symbol::GROUND,
            (3, 12) => Symbol::START,
            (55, 12) => Symbol::FINISH,
            _ => Symbol::AIR,
        };
        Self::new(Default::default(), Tilemap::from_fn(60, 16, symbol))
    }

    /// Fills the box between two cells with a symbol. A marker moves to the second cell instead, as a level has only
    /// one of each.
    pub fn paint(&mut self, from: Cell, to: Cell, symbol: Symbol) {
        let spans = |a: i32, b: i32, value| (a.min(b)..=a.max(b)).contains(&value);
        let ends = |symbol| [Symbol::FINISH, Symbol::SUMMIT].contains(&symbol);
        self.gem_route = None;
        self.tiles = Tilemap::from_fn(self.tiles.cols(), self.tiles.rows(), |at| match self.tiles[at] {
            _ if at == to => symbol,
            old if MARKERS.contains(&symbol) => {
                if old == symbol || (ends(old) && ends(symbol)) {
                    Symbol::AIR
                } else {
                    old
                }
            }
            old if spans(from.col, to.col, at.col) && spans(from.row, to.row, at.row) && !MARKERS.contains(&old) => {
                symbol
            }
            old => old,
        });
    }

    /// Adds `cols` columns just before the finish by repeating the ground there, or takes columns out if it is
    /// negative.
    pub fn lengthen(&mut self, cols: i32) {
        let (old, seam) = (&self.tiles, self.tiles.finish().col);
        let cols = cols.clamp(
            (FEWEST_COLUMNS - old.cols()).max(old.start().col + 2 - seam).min(0),
            MAX_COLUMNS as i32 - old.cols(),
        );
        self.gem_route = None;
        self.tiles = Tilemap::from_fn(old.cols() + cols, old.rows(), |at| match at.col {
            col if col >= seam + cols => old[at.offset(-cols, 0)],
            col if col < seam => old[at],
            _ => Some(old[cell(seam, at.row)]).filter(|symbol| symbol.tile().is_floor()).unwrap_or(Symbol::AIR),
        });
    }

    /// Adds `rows` rows of sky at the top. If it is negative, takes rows off there, as long as they hold no marker.
    pub fn heighten(&mut self, rows: i32) {
        let old = &self.tiles;
        let highest_marker = MARKERS.into_iter().filter_map(|marker| old.marker(marker)).map(|at| at.row).min();
        let fewest = (FEWEST_ROWS - old.rows()).max(-highest_marker.unwrap_or(old.rows())).min(0);
        let rows = rows.clamp(fewest, MAX_ROWS as i32 - old.rows());
        self.gem_route = None;
        self.tiles = Tilemap::from_fn(old.cols(), old.rows() + rows, |at| {
            old.get(at.offset(0, -rows)).copied().unwrap_or(Symbol::AIR)
        });
    }

    /// Replaces a stretch of columns by one from a generated level, cut where the two grounds meet best. It tries
    /// several generated levels, and prefers one with which the whole can be proven.
    pub fn regrow(&self, stretch: RangeInclusive<i32>, params: &GenerationParams, job: &JobControl) -> Option<Self> {
        let mut first = None;
        for turn in (0..MAX_DONORS).take_while(|_| !job.should_stop()) {
            let donor = generator::generate(
                &GenerationParams { seed: params.seed.wrapping_mul(MAX_DONORS).wrapping_add(turn), ..params.clone() },
                &mut Drafts::default(),
                job,
            )?;
            let course = Self::new(self.theme, self.spliced(&stretch, &donor.level.tiles));
            if solver::prove(&course.tiles, true, &job.for_no_more_than(PROVING_TIME)).is_some() {
                return Some(course);
            }
            first.get_or_insert(course);
        }
        first
    }

    /// This level's tiles, with a stretch replaced by the best-fitting part of `donor`. The markers in it are kept.
    fn spliced(&self, stretch: &RangeInclusive<i32>, donor: &Tilemap) -> Tilemap {
        let (own, first, width) = (&self.tiles, *stretch.start(), stretch.end() - stretch.start() + 1);
        let height = |tiles: &Tilemap, col| tiles.lowest_footing(col).map_or(0, |at| tiles.rows() - 1 - at.row);
        // A seam should cut through nothing that is built.
        let clutter = |col| {
            (0..donor.rows()).filter(|&row| ![Symbol::AIR, Symbol::GROUND].contains(&donor[cell(col, row)])).count()
                as i32
        };
        let seam = |own_col, col: i32| (height(own, own_col) - height(donor, col)).abs() + 2 * clutter(col);
        let starts = PLAIN_COLUMNS..(donor.cols() - PLAIN_COLUMNS - width).max(PLAIN_COLUMNS + 1);
        let start = starts
            .min_by_key(|&col| seam(first - 1, col) + seam(first + width, (col + width - 1) % donor.cols()))
            .unwrap_or(0);
        let mut tiles = Tilemap::from_fn(own.cols(), own.rows(), |at| {
            let given =
                donor.get(cell((start + at.col - first) % donor.cols(), at.row + donor.rows() - own.rows())).copied();
            if stretch.contains(&at.col) {
                given
                    .filter(|symbol| !MARKERS.contains(symbol) && ![Symbol::GEM, Symbol::GATE].contains(symbol))
                    .unwrap_or(Symbol::AIR)
            } else {
                own[at]
            }
        });
        for (marker, at) in MARKERS
            .into_iter()
            .filter_map(|marker| Some((marker, own.marker(marker).filter(|at| stretch.contains(&at.col))?)))
        {
            let footings =
                stretch.clone().filter_map(|col| tiles.lowest_footing(col)).filter(|footing| footing.row >= 0);
            let spot = footings.min_by_key(|footing| footing.col.abs_diff(at.col)).unwrap_or(at);
            tiles[spot] = marker;
        }
        tiles
    }
}
