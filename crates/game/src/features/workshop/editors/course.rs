//! The workshop's editor for platformer levels.

use std::ops::RangeInclusive;

use levelsmith_art::figure::{Figure, Layer, View};
use levelsmith_art::platformer::icons;
use levelsmith_catalog::sent::SentRecipe;
use levelsmith_catalog::{Content, Level, Mode, Recipe};
use levelsmith_core::grid::cell;
use levelsmith_core::mode_level::{GenerationParams, ModeLevel};
use levelsmith_core::replay::Replay;
use levelsmith_core::seed::fresh_seed;
use levelsmith_platformer::symbol::Symbol;
use levelsmith_platformer::theme::Theme;
use levelsmith_platformer::{Course, generator};
use levelsmith_ui::gui::Gui;
use levelsmith_ui::gui::theme::TEAL;
use levelsmith_ui::jobs::{Job, JobContext, JobQueue};
use serde::{Deserialize, Serialize};

use super::paints::{PALETTES, help_for, paints};
use super::{Editor, EditorPanel, GENERATOR_QUEUE, Generated, Glyph, LevelAnalysis, Point, Tool, figures};
use crate::features::workshop::document::Page;

const GENERATORS: [&str; 2] = ["Multipass", "Chunks"];
const THEMES: [&str; Theme::ALL.len()] = ["Meadow", "Canyon", "Snow", "Cavern", "Heights", "Tower", "Fortress"];
const LENGTH_STEP_COLUMNS: i32 = 10;
const HEIGHT_STEP_ROWS: i32 = 4;
/// The value of the `length` dial that gives a tower of the full height.
const TOWER_LENGTH: i32 = 190;

/// The state of the platformer's editor, apart from the level.
pub(super) struct CourseEditor {
    /// The index of the palette of tools that is shown.
    palette: usize,
    seed: u64,
    difficulty_percent: i32,
    generator: usize,
    /// How many of the generator's passes the level has had, if it is being stepped through.
    passes_done: usize,
    stretch: Option<RangeInclusive<i32>>,
}

impl Default for CourseEditor {
    fn default() -> Self {
        Self {
            palette: 0,
            seed: fresh_seed() % 1000,
            difficulty_percent: 40,
            generator: 0,
            passes_done: 0,
            stretch: None,
        }
    }
}

/// A background job that generates all or part of the level being edited.
#[derive(Serialize, Deserialize)]
enum GenerateCourse {
    Whole(SentRecipe),
    /// Generate the level as the pass with this index leaves it.
    UpToPass(GenerationParams, usize),
    /// Generate these columns of this level again.
    Stretch(Course, RangeInclusive<i32>, GenerationParams),
}

impl Job for GenerateCourse {
    type Reply = Generated;

    const QUEUE: JobQueue = GENERATOR_QUEUE;

    fn run(self, link: &JobContext<Generated>) -> Result<Generated, String> {
        let (course, what) = match self {
            Self::Whole(recipe) => {
                return recipe.0.generate_in(link).map(Into::into).map_err(|error| error.to_string());
            }
            Self::UpToPass(params, pass) => (generator::after_pass(&params, pass, link), "level"),
            Self::Stretch(course, columns, params) => (course.regrow(columns, &params, link), "stretch"),
        };
        let content = Content::Platformer(course.ok_or(format!("no {what} came of this seed"))?);
        Ok(Level { name: String::new(), code: None, content, solution: None }.into())
    }
}

fn course(content: &Content) -> &Course {
    if let Content::Platformer(course) = content { course } else { unreachable!("a mode is given only its own levels") }
}

impl CourseEditor {
    fn recipe(&self, theme: Theme, cols: i32) -> Recipe {
        let recipe =
            Recipe::new(Mode::Platformer, self.seed).with_difficulty(f64::from(self.difficulty_percent) / 100.0);
        let dials = [
            ("generator", GENERATORS[self.generator]),
            (if Theme::OVERLAND.contains(&theme) { "theme" } else { "place" }, THEMES[theme as usize]),
            ("length", &if theme == Theme::Tower { TOWER_LENGTH } else { cols.clamp(60, 600) }.to_string()),
        ];
        dials
            .into_iter()
            .try_fold(recipe.expect("it is in range"), |recipe, (key, value)| recipe.with_dial(key, value))
            .expect("they are in range")
    }

    fn offer_generators(&mut self, gui: &mut Gui, panel: &mut EditorPanel, own: &Course) {
        let recipe = self.recipe(own.theme, own.tiles.cols());
        let names = generator::pass_names(&recipe.params);
        if gui.button("Generate the level") {
            self.passes_done = names.len();
            panel.generate(GenerateCourse::Whole(SentRecipe(recipe.clone())));
        }
        let shown = self.passes_done.min(names.len()).checked_sub(1).map_or("Step through", |pass| names[pass]);
        let (step, is_chosen) = gui.stepper("Pass", shown);
        if step != 0 || is_chosen {
            let pass =
                (self.passes_done as i32 + step + i32::from(is_chosen) - 1).rem_euclid(names.len() as i32) as usize;
            self.passes_done = pass + 1;
            panel.generate(GenerateCourse::UpToPass(recipe.params, pass));
        }
        if own.theme == Theme::Tower {
            return gui.disabled_button("A tower is made whole");
        }
        let Some(stretch) = self.stretch.clone().filter(|stretch| *stretch.end() < own.tiles.cols()) else {
            return gui.disabled_button("Select a stretch to redo");
        };
        panel.mark(gui, [[*stretch.start() as f32, 0.0], [*stretch.end() as f32 + 1.0, own.tiles.rows() as f32]], TEAL);
        if gui.button("Generate the stretch") {
            self.seed = self.seed.wrapping_add(1);
            let params = self.recipe(own.theme, stretch.end() - stretch.start() + 140).params;
            panel.generate(GenerateCourse::Stretch(own.clone(), stretch, params));
        }
    }
}

impl Editor for CourseEditor {
    fn blank(&self) -> Content {
        Content::Platformer(Course::bare())
    }

    fn tools(&self) -> Vec<Tool> {
        let tool = |name, help, icon| Tool { cells: Some((1.0, 0.0)), stands: true, ..Tool::new(name, help, icon) };
        let icon = |symbol| if symbol == Symbol::AIR { Glyph::Erase.icon() } else { icons::of(symbol) };
        let paint = |(name, symbol)| tool(name, help_for(symbol), icon(symbol));
        let select = tool("Select", "drag along a stretch to have it generated again.", Glyph::Select.icon());
        paints(self.palette).into_iter().map(paint).chain([select]).collect()
    }

    fn stride(&self) -> f32 {
        1.0
    }

    fn apply(&mut self, page: &mut Page, tool: usize, stroke: [Point; 2]) -> Result<(), String> {
        let [from, to] = stroke.map(|[x, y]| cell(x as i32, y as i32));
        match (paints(self.palette).into_iter().nth(tool), &mut page.level) {
            (Some((_, symbol)), Content::Platformer(course)) => course.paint(from, to, symbol),
            _ => self.stretch = (from.col != to.col).then(|| from.col.min(to.col)..=from.col.max(to.col)),
        }
        Ok(())
    }

    fn draw(&mut self, gui: &mut Gui, panel: &mut EditorPanel) {
        let mut own = course(&panel.page.level).clone();
        let mut theme = own.theme as usize;
        gui.pick("Tools", &PALETTES, &mut self.palette);
        gui.pick("Theme", &THEMES, &mut theme);
        own.theme = Theme::ALL[theme];
        if let step @ (-1 | 1) = gui.stepper("Length", &own.tiles.cols().to_string()).0 {
            own.lengthen(step * LENGTH_STEP_COLUMNS);
        }
        if let step @ (-1 | 1) = gui.stepper("Height", &own.tiles.rows().to_string()).0 {
            own.heighten(step * HEIGHT_STEP_ROWS);
        }
        gui.pick("Generator", &GENERATORS, &mut self.generator);
        gui.percent_slider("Difficulty", &mut self.difficulty_percent, 0..=100);
        gui.seed_field(&mut self.seed);
        self.offer_generators(gui, panel, &own);
        panel.page.level = Content::Platformer(own);
    }

    fn measure(&self, level: &Level, _: usize) -> LevelAnalysis {
        const NAMES: [(&str, &str); 4] = [
            ("difficulty", "Difficulty"),
            ("difficulty_score", "Hazard points"),
            ("linearity", "Hilliness"),
            ("complexity", "Variety"),
        ];
        LevelAnalysis { figures: figures(level, &NAMES), ..LevelAnalysis::default() }
    }

    fn how_far(&self, level: &Level, inputs: &Replay) -> String {
        let course = course(&level.content);
        let (end, finish, rows) =
            (inputs.play(course.start(), |_| {}).hero.body.cell(), course.tiles.finish(), course.tiles.rows());
        if course.tiles.is_vertical() {
            format!("got to height {} of {}", rows - end.row, rows - finish.row)
        } else {
            format!("got to column {} of {}", end.col, finish.col)
        }
    }

    fn keep_scenery(&self, figures: &mut Vec<Figure>, _: &[Figure]) {
        figures.retain(|figure| figure.layer != Layer::Props);
    }

    fn reveal(&self, level: &Content, view: &View, figures: &mut Vec<Figure>) {
        icons::reveal(&course(level).tiles, view, figures);
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["txt", "ron"]
    }
}
