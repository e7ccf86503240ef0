//! The settings of a cave's evolution, as flags and as a file.

use levelsmith_core::seed::Rng;
use levelsmith_evolve::settings;
use levelsmith_evolve::settings::{Preset, check_ranges};
use rand::seq::SliceRandom;

use crate::cave::PALETTES;
use crate::tile::{ROOM_COLS, ROOM_ROWS};

pub(super) const MAX_POWERUPS: u8 = 6;

settings! {
    "Metroidvania settings";
    /// Rooms across
    columns: u8,
    /// Rooms down
    rows: u8,
    /// Number of power-ups
    powerups: u8,
    /// Difficulty, from 0 (gentle) to 1 (hard)
    difficulty: f32,
    /// Members of each of the three species
    population: usize,
    /// Generations of each species
    generations: u32,
    /// Start from a planned cave and not from random ones
    #[arg(num_args = 0..=1, default_missing_value = "true")]
    planned: bool,
    /// Carve the rooms, with lessons, hazards and guardians. This needs a planned cave with at least five columns, and
    /// four rooms for each stage
    #[arg(num_args = 0..=1, default_missing_value = "true")]
    carved: bool [or "bool::default"],
    /// The region in which the cave begins, and which most of a carved cave belongs to: 1 to 6, or 0 for any
    region: u8 [or "u8::default"],
    /// Also mutate single traits of a room, and the places of power-ups
    #[arg(num_args = 0..=1, default_missing_value = "true")]
    fine_mutation: bool,
    /// Count each stage's area by its square root, so that no one stage takes the whole map
    #[arg(num_args = 0..=1, default_missing_value = "true")]
    even_stages: bool,
    /// The paper's baseline: keep the best of as many random games as evolution would judge
    #[arg(num_args = 0..=1, default_missing_value = "true")]
    random_search: bool,
}

impl Config {
    /// The settings of a preset. `Paper` has those of the ACCME paper.
    pub fn preset(preset: Preset) -> Self {
        let quick = Self {
            columns: 6,
            rows: 12,
            region: 0,
            carved: true,
            powerups: 6,
            difficulty: 0.5,
            population: 20,
            generations: 30,
            planned: true,
            fine_mutation: true,
            even_stages: true,
            random_search: false,
        };
        match preset {
            Preset::Quick => quick,
            Preset::Best => Self { population: 60, generations: 150, ..quick },
            Preset::Paper => Self {
                columns: 3,
                rows: 3,
                powerups: 3,
                population: 200,
                generations: 400,
                planned: false,
                carved: false,
                fine_mutation: false,
                even_stages: false,
                ..quick
            },
        }
    }

    /// Applies changes to a preset, of which later ones win, and checks the result. Unless the changes set a number, a
    /// small cave gets no more power-ups than it has room for.
    pub fn new(preset: Preset, changes: &[&Changes]) -> Result<Self, String> {
        let changed = |config| changes.iter().fold(config, |config: Self, changes| config.with(changes));
        let sized = changed(Self::preset(preset));
        let config = changed(Self { powerups: sized.usual_powerups(), ..sized });
        config.check().map(|()| config.with_feasible_style())
    }

    /// Checks that every setting is in its range.
    pub fn check(&self) -> Result<(), String> {
        check_ranges(&[
            ("columns", self.columns.into(), 3.0, 6.0),
            ("rows", self.rows.into(), 2.0, 12.0),
            ("powerups", self.powerups.into(), 1.0, self.most_powerups().into()),
            ("difficulty", self.difficulty.into(), 0.0, 1.0),
            ("region", self.region.into(), 0.0, PALETTES.into()),
            ("population", self.population as f64, 2.0, 2000.0),
            ("generations", self.generations.into(), 1.0, 20_000.0),
        ])
    }

    /// The number of rooms in the map.
    pub(super) fn rooms(&self) -> usize {
        usize::from(self.columns) * usize::from(self.rows)
    }

    /// The most power-ups that the map has room for. Each stage needs two rooms.
    pub(super) fn most_powerups(&self) -> u8 {
        (self.rooms() / 2).saturating_sub(1).min(MAX_POWERUPS.into()) as u8
    }

    /// The number of power-ups for a map of this size, if none is asked for.
    pub(super) fn usual_powerups(&self) -> u8 {
        (self.rooms() / 10 + 2).clamp(3, self.most_powerups().max(3).into()).min(self.most_powerups().into()) as u8
    }

    /// Shuffles the palettes into the order in which a cave comes to them. The region that was asked for comes first.
    pub(super) fn palettes(&self, rng: &mut Rng) -> Vec<u8> {
        let mut palettes: Vec<u8> = (0..PALETTES).collect();
        palettes.shuffle(rng);
        palettes.sort_by_key(|palette| palette + 1 != self.region);
        palettes
    }

    /// The map's width and height in tiles.
    pub(super) fn tiles(&self) -> [i32; 2] {
        [i32::from(self.columns) * ROOM_COLS, i32::from(self.rows) * ROOM_ROWS]
    }

    /// Interpolates between a value at difficulty 0 and one at difficulty 1.
    pub(super) fn by_difficulty(&self, [easy, hard]: [f32; 2]) -> f32 {
        easy + (hard - easy) * self.difficulty
    }

    /// The number of enemies in a layout. Those that land in no legal place are left out of the cave.
    pub(super) fn enemies(&self) -> usize {
        (self.rooms() as f32 * self.by_difficulty(self.style().enemies_per_room)) as usize
    }

    /// The number of hazards in a layout. Those that land in no legal place are left out of the cave.
    pub(super) fn hazards(&self) -> usize {
        (self.rooms() as f32 * self.by_difficulty(self.style().hazards_per_room)) as usize
    }

    /// The number of enemy archetypes in a layout.
    pub(super) fn archetypes(&self) -> usize {
        (self.style().archetypes)(self.powerups.into())
    }
}
