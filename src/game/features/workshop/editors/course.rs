//! The platformer in the workshop.

use std::ops::RangeInclusive;

use bevy_egui::egui::Rect;

use crate::art::platformer::icons;
use crate::base::grid::cell;
use crate::base::mode_level::ModeLevel;
use crate::base::replay::Replay;
use crate::base::seed::fresh_seed;
use crate::catalog::{Content, Level, Mode, Recipe};
use crate::game::ui::theme::TEAL;
use crate::game::workshop::craft::{Craft, Desk, Glyph, Insight, Point, Tool, figures};
use crate::game::workshop::document::Page;
use crate::platformer::symbol::{Species, Symbol};
use crate::platformer::theme::Theme;
use crate::platformer::{Course, generator};

const TERRAIN: [(&str, Symbol); 11] = [
    ("Ground", Symbol::GROUND),
    ("Erase", Symbol::AIR),
    ("Stone", Symbol::STONE),
    ("Ledge", Symbol::LEDGE),
    ("Brick", Symbol::BRICK),
    ("Coin", Symbol::COIN),
    ("Coin block", Symbol::COIN_BLOCK),
    ("Power-up block", Symbol::POWER_BLOCK),
    ("Pipe", Symbol::PIPE),
    ("Pipe with a plant", Symbol::PLANT_PIPE),
    ("Cannon", Symbol::CANNON),
];
const MARKERS: [(&str, Symbol); 3] =
    [("Start", Symbol::START), ("Checkpoint", Symbol::CHECKPOINT), ("Finish", Symbol::FINISH)];
const GENERATORS: [&str; 2] = ["Multipass", "Chunks"];
const THEMES: [&str; 3] = ["Meadow", "Canyon", "Snow"];
const LENGTH_STRIDE_COLUMNS: i32 = 10;

struct Surveyor {
    seed: u64,
    difficulty_percent: i32,
    generator: usize,
    /// How many of the generator's passes the level has had, if it is being stepped through.
    passes_done: usize,
    stretch: Option<RangeInclusive<i32>>,
}

pub(super) fn new() -> Box<dyn Craft> {
    Box::new(Surveyor {
        seed: fresh_seed() % 1000,
        difficulty_percent: 40,
        generator: 0,
        passes_done: 0,
        stretch: None,
    })
}

fn paints() -> impl Iterator<Item = (&'static str, Symbol)> {
    let enemies = Species::ALL.iter().map(|&species| (species.rules().name, Symbol::of(species, false)));
    TERRAIN.into_iter().chain(enemies).chain([("Winged walker", Symbol::WINGED_WALKER)]).chain(MARKERS)
}

fn course(content: &Content) -> &Course {
    if let Content::Platformer(course) = content { course } else { unreachable!("a mode is given only its own levels") }
}

fn unproven(course: Course) -> (Level, Option<String>) {
    (Level { name: String::new(), code: None, content: Content::Platformer(course), solution: None }, None)
}

impl Surveyor {
    fn recipe(&self, theme: Theme, cols: i32) -> Recipe {
        let recipe =
            Recipe::new(Mode::Platformer, self.seed).with_difficulty(f64::from(self.difficulty_percent) / 100.0);
        let dials = [
            ("generator", GENERATORS[self.generator]),
            ("theme", THEMES[theme as usize]),
            ("length", &cols.clamp(60, 600).to_string()),
        ];
        dials
            .into_iter()
            .try_fold(recipe.expect("it is in range"), |recipe, (key, value)| recipe.with_dial(key, value))
            .expect("they are in range")
    }

    fn offer_generators(&mut self, desk: &mut Desk, own: &Course) {
        let (recipe, names) = (self.recipe(own.theme, own.tiles.cols()), generator::pass_names(self.generator == 0));
        if desk.button("Generate the level") {
            let recipe = recipe.clone();
            self.passes_done = names.len();
            desk.generate(move |job| {
                recipe.generate_in(job).map(|level| (level, None)).map_err(|error| error.to_string())
            });
        }
        let row = desk.row();
        let shown = self.passes_done.min(names.len()).checked_sub(1).map_or("Step through", |pass| names[pass]);
        let (step, is_chosen) = desk.gui.stepper(row, "Pass", shown);
        if step != 0 || is_chosen {
            let pass =
                (self.passes_done as i32 + step + i32::from(is_chosen) - 1).rem_euclid(names.len() as i32) as usize;
            self.passes_done = pass + 1;
            desk.generate(move |job| {
                generator::after_pass(&recipe.order, pass, job)
                    .map(unproven)
                    .ok_or("no level came of this seed".to_owned())
            });
        }
        let row = desk.row();
        let Some(stretch) = self.stretch.clone().filter(|stretch| *stretch.end() < own.tiles.cols()) else {
            return desk.gui.idle_button(row, "Select a stretch to redo");
        };
        let corners =
            [[*stretch.start() as f32, 0.0], [*stretch.end() as f32 + 1.0, own.tiles.rows() as f32]].map(desk.place);
        desk.mark(Rect::from_two_pos(corners[0], corners[1]), TEAL);
        if desk.gui.button(row, "Generate the stretch") {
            self.seed = self.seed.wrapping_add(1);
            let (own, order) = (own.clone(), self.recipe(own.theme, stretch.end() - stretch.start() + 140).order);
            desk.generate(move |job| {
                own.regrow(stretch.clone(), &order, job).map(unproven).ok_or("no stretch came of this seed".to_owned())
            });
        }
    }
}

impl Craft for Surveyor {
    fn blank(&self) -> Content {
        Content::Platformer(Course::bare())
    }

    fn tools(&self) -> Vec<Tool> {
        let cells = Some((1.0, 0.0));
        let paint = |(name, symbol)| Tool {
            name,
            help: "click a tile, or drag a box.",
            icon: if symbol == Symbol::AIR { Glyph::Erase.icon() } else { icons::of(symbol) },
            cells,
        };
        let select = Tool {
            name: "Select",
            help: "drag along a stretch to have it generated again.",
            icon: Glyph::Select.icon(),
            cells,
        };
        paints().map(paint).chain([select]).collect()
    }

    fn stride(&self) -> f32 {
        1.0
    }

    fn apply(&mut self, page: &mut Page, tool: usize, stroke: [Point; 2]) -> Result<(), String> {
        let [from, to] = stroke.map(|[x, y]| cell(x as i32, y as i32));
        match (paints().nth(tool), &mut page.level) {
            (Some((_, symbol)), Content::Platformer(course)) => course.paint(from, to, symbol),
            _ => self.stretch = (from.col != to.col).then(|| from.col.min(to.col)..=from.col.max(to.col)),
        }
        Ok(())
    }

    fn draw(&mut self, desk: &mut Desk) {
        let mut own = course(&desk.page.level).clone();
        let mut theme = own.theme as usize;
        desk.choice("Theme", &THEMES, &mut theme);
        own.theme = Theme::ALL[theme];
        let row = desk.row();
        if let step @ (-1 | 1) = desk.gui.stepper(row, "Length", &own.tiles.cols().to_string()).0 {
            own.lengthen(step * LENGTH_STRIDE_COLUMNS);
        }
        desk.choice("Generator", &GENERATORS, &mut self.generator);
        desk.slider("Difficulty", &format!("{}%", self.difficulty_percent), &mut self.difficulty_percent, 0..=100, 10);
        desk.seed(&mut self.seed);
        self.offer_generators(desk, &own);
        desk.page.level = Content::Platformer(own);
    }

    fn look(&self) -> (usize, fn(&Level, usize) -> Insight) {
        const NAMES: [(&str, &str); 4] = [
            ("difficulty", "Difficulty"),
            ("difficulty_score", "The paper's score"),
            ("linearity", "Linearity"),
            ("complexity", "Complexity"),
        ];
        (0, |level, _| Insight { figures: figures(level, &NAMES), ..Insight::default() })
    }

    fn how_far(&self) -> fn(&Level, &Replay) -> String {
        |level, inputs| {
            let course = course(&level.content);
            format!(
                "got to column {:.0} of {}",
                inputs.play(course.start(), |_| {}).hero_position().0.floor(),
                course.tiles.finish().col
            )
        }
    }

    fn extension(&self) -> &'static str {
        "txt"
    }
}
