//! The workshop's editor for rope puzzles.

use levelsmith_art::rope::cels;
use levelsmith_art::rope::parts::icon;
use levelsmith_catalog::sent::SentLevel;
use levelsmith_catalog::{Content, Level, Mode, Recipe};
use levelsmith_core::geometry::Vec2;
use levelsmith_core::mode_level::ModeLevel;
use levelsmith_core::replay::Replay;
use levelsmith_core::skill::REFERENCE_BOTS;
use levelsmith_rope::editing::Handle;
use levelsmith_rope::generator::TimelineSource;
use levelsmith_rope::metrics::DifficultyFactors;
use levelsmith_rope::puzzle::{Backdrop, Part, Puzzle};
use levelsmith_rope::script::Script;
use levelsmith_rope::sim::Fidelity;

use levelsmith_rope::proof::Proof;
use levelsmith_rope::reference_bot::{MAX_TRIES, tries};
use levelsmith_rope::timeline::{Beat, Kind, Timeline};
use levelsmith_ui::gui::{Flow, Gui, Text};
use levelsmith_ui::jobs::{Job, JobContext, JobQueue, Jobs, Poll};
use serde::{Deserialize, Serialize};

use super::track::Track;
use super::{Editor, EditorPanel, GENERATOR_QUEUE, Glyph, LevelAnalysis, Point, Tool, presses};
use crate::features::workshop::document::Page;
use crate::levels::Framing;

const GALLERY: u64 = 4;
const GALLERY_HEIGHT: f32 = 196.0;

/// What a tool does to the puzzle.
#[derive(Clone, Copy)]
enum PuzzleToolAction {
    Move,
    Aim,
    /// Adds the part that has this index in [`Part::all_at`].
    Add(usize),
    Star,
    Spike,
    Erase,
}

fn tools() -> Vec<(Tool, PuzzleToolAction)> {
    fn of_part(part: Part) -> Tool {
        // Parts are drawn on larger cels than glyphs are.
        let share = if icon(part).sheet.cell_tiles[0] > 1 { 1.1 } else { 0.85 };
        Tool::new(part.descriptor().title, part.descriptor().tool_help, vec![(icon(part), share)])
    }
    let tool = Tool::new;
    let mut tools = vec![
        (tool("Move", "drag a part, the sweet or the creature.", Glyph::Move.icon()), PuzzleToolAction::Move),
        (
            tool("Aim", "drag from a part to set its angle, its length or its other end.", Glyph::Aim.icon()),
            PuzzleToolAction::Aim,
        ),
    ];
    let parts = Part::all_at([0.0; 2]).into_iter().map(of_part);
    tools.extend(parts.zip((0..).map(PuzzleToolAction::Add)));
    tools.extend([
        (tool("Star", "click to add one.", vec![(cels::STAR, 1.1)]), PuzzleToolAction::Star),
        (tool("Spike", "click to add one.", vec![(cels::SPIKE, 1.1)]), PuzzleToolAction::Spike),
        (tool("Erase", "click what should go.", Glyph::Erase.icon()), PuzzleToolAction::Erase),
    ]);
    tools
}

/// Edits a rope puzzle and its timeline, and offers designs that are generated from the timeline.
#[derive(Default)]
pub(super) struct PuzzleEditor {
    track: Track,
    /// The jobs that generate the gallery's designs, keyed by timeline and seed.
    designs: Option<Jobs<(String, u64), Grow>>,
    first_seed: u64,
}

/// A job that generates a puzzle from a timeline and a seed.
#[derive(Serialize, Deserialize)]
struct Grow(Timeline, u64);

impl Job for Grow {
    type Reply = SentLevel;

    const QUEUE: JobQueue = GENERATOR_QUEUE;

    fn run(self, link: &JobContext<SentLevel>) -> Result<SentLevel, String> {
        let grow = |source| Recipe::new(Mode::Rope, self.1).generate_from(&source, link);
        let grown =
            grow(TimelineSource::ForWeb(self.0.clone())).or_else(|_| grow(TimelineSource::Given(self.0.clone())));
        grown.map(|(level, _)| level.into()).map_err(|error| error.to_string())
    }
}

fn puzzle(content: &mut Content) -> &mut Puzzle {
    if let Content::Rope(puzzle) = content { puzzle } else { unreachable!("a mode is given only its own levels") }
}

/// Describes a puzzle's difficulty in one line for the designer.
fn summary(proof: &Proof) -> String {
    const GRADES: [&str; 5] = ["Very easy", "Easy", "Medium", "Hard", "Very hard"];
    let [_, skill, _] = REFERENCE_BOTS;
    let (factors, regular) = (DifficultyFactors::of(proof), tries(proof.puzzle, skill, 0));
    let grade = GRADES[((factors.difficulty() * GRADES.len() as f64) as usize).min(GRADES.len() - 1)];
    let bot = match (regular.to_win, regular.to_all_stars) {
        (MAX_TRIES, _) => format!("gives up after {MAX_TRIES} tries"),
        (win, MAX_TRIES) => format!("wins at try {win}, but never with every star"),
        (win, all) if win == all => format!("wins at try {win}"),
        (win, all) => format!("wins at try {win}, with every star at try {all}"),
    };
    let stars = match proof.puzzle.stars.len() {
        0 => "no stars yet".to_owned(),
        count => format!("this way takes {} of {count} stars", proof.stars),
    };
    let choices = format!("{} choice{}", factors.decisions, if factors.decisions == 1 { "" } else { "s" });
    format!("{grade}   ·   {choices}   ·   {stars}   ·   a test bot {bot}")
}

impl PuzzleEditor {
    fn offer_gallery(&mut self, gui: &mut Gui, panel: &mut EditorPanel, timeline: &Timeline) {
        let designs = self.designs.get_or_insert_with(|| Jobs::new(panel.workers));
        designs.sweep();
        for index in 0..GALLERY {
            let (touch, seed) = (gui.swatch(&format!("Design {}", index + 1), false), self.first_seed + index);
            match designs.want((timeline.to_string(), seed), || Grow(timeline.clone(), seed)) {
                Poll::Ready(level) => {
                    gui.picture(
                        touch.rect.shrink(4.0),
                        10,
                        panel.thumbnails.get(gui, level, Framing::Highlight).as_ref(),
                    );
                    if touch.chosen {
                        panel.design = Some(Level::clone(level));
                    }
                }
                Poll::Working(_) => _ = gui.text_in(touch.rect, Text::new("Growing…", 17.0).soft()),
                Poll::Failed(_) => _ = gui.text_in(touch.rect, Text::new("None found", 17.0).soft()),
            }
        }
    }
}

impl Editor for PuzzleEditor {
    fn blank(&self) -> Content {
        Content::Rope(Puzzle::starter())
    }

    fn tools(&self) -> Vec<Tool> {
        tools().into_iter().map(|(tool, _)| tool).collect()
    }

    fn stride(&self) -> f32 {
        0.5
    }

    fn apply(&mut self, page: &mut Page, tool: usize, stroke: [Point; 2]) -> Result<(), String> {
        let (puzzle, [from, to]) =
            (puzzle(&mut page.level), stroke.map(|point| (Vec2::from(point) * 20.0).round() / 20.0));
        // Fix the backdrop, which would otherwise change with the fingerprint at every stroke.
        puzzle.backdrop = Some(puzzle.shown_backdrop());
        let (handle, sweet) = (puzzle.handle_at(from).ok_or("there is nothing there"), puzzle.sweet.into());
        match (tools()[tool].1, handle) {
            (PuzzleToolAction::Move, handle) => puzzle.shift(handle?, to - from),
            (PuzzleToolAction::Erase, handle) => puzzle.remove(handle?),
            (PuzzleToolAction::Aim, Ok(Handle::Part(index) | Handle::OtherEnd(index))) => {
                puzzle.parts[index].aim_at(to, sweet)
            }
            (PuzzleToolAction::Aim, _) => return Err("there is no part there".to_owned()),
            (PuzzleToolAction::Add(place), _) => {
                let mut part = Part::all_at(from.into())[place];
                part.aim_at(to, sweet);
                puzzle.add(part)?;
            }
            (PuzzleToolAction::Star, _) => puzzle.stars.push(to.into()),
            (PuzzleToolAction::Spike, _) => puzzle.spikes.push(to.into()),
        }
        puzzle.check()
    }

    fn draw(&mut self, gui: &mut Gui, panel: &mut EditorPanel) {
        presses::draw(gui, panel);
        let mut before = puzzle(&mut panel.page.level).timeline_or_parts();
        before.0.extend(before.0.is_empty().then(|| Beat::usual(Kind::Rope)));
        let timeline = self.track.edit(gui, panel, before.clone());
        if timeline != before {
            puzzle(&mut panel.page.level).timeline = Some(timeline.clone());
        }
        gui.sized(GALLERY_HEIGHT).nest(Flow::grid(2, 2).gap(12.0), |gui| self.offer_gallery(gui, panel, &timeline));
        self.first_seed += GALLERY * u64::from(gui.button("Other designs"));
        let own = puzzle(&mut panel.page.level);
        let shown = Backdrop::NAMED.iter().position(|named| named.0 == own.shown_backdrop()).unwrap_or(0);
        let mut picked = shown;
        gui.pick("Room", &Backdrop::NAMED.map(|named| named.1), &mut picked);
        own.backdrop = if picked == shown { own.backdrop } else { Some(Backdrop::NAMED[picked].0) };
    }

    fn measure(&self, level: &Level, _: usize) -> LevelAnalysis {
        let Some((puzzle, solution)) = level.puzzle().zip(level.solution.as_ref()) else {
            return LevelAnalysis::default();
        };
        let script = Script::of(solution, puzzle);
        let analysis = |proof: Proof| LevelAnalysis {
            figures: summary(&proof),
            presses: presses::marks(&proof),
            ..LevelAnalysis::default()
        };
        Proof::new(puzzle, &script, Fidelity::Real).map(Proof::for_all_stars).map(analysis).unwrap_or_default()
    }

    fn how_far(&self, level: &Level, inputs: &Replay) -> String {
        let told = |puzzle: &Puzzle| {
            format!("met {} of {} parts", inputs.play(puzzle.start(), |_| {}).met.count_ones(), puzzle.parts.len())
        };
        level.puzzle().map(told).unwrap_or_default()
    }
}
