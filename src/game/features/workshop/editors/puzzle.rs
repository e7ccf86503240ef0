//! Rope puzzles in the workshop.

use std::sync::Arc;

use bevy_egui::egui::{Rect, vec2};

use super::track::Track;
use crate::art::rope::cels;
use crate::art::rope::parts::Look;
use crate::base::geometry::Vec2;
use crate::base::mode_level::ModeLevel;
use crate::base::replay::Replay;
use crate::catalog::{Content, Level, Mode, Recipe};
use crate::game::jobs::{Jobs, Poll};
use crate::game::ui::theme::SOFT_INK;
use crate::game::ui::{Framing, Text};
use crate::game::workshop::craft::{Craft, Desk, Glyph, Insight, Point, Tool, figures};
use crate::game::workshop::document::Page;
use crate::rope::editing::Thing;
use crate::rope::generator::TimelineSource;
use crate::rope::metrics::WIDEST_WINDOW_TICKS;
use crate::rope::puzzle::{Part, Puzzle};
use crate::rope::script::Script;
use crate::rope::sim::Fidelity;
use crate::rope::sim::parts::{Rules, with_part};
use crate::rope::timeline::Timeline;
use crate::rope::trials::Proof;

const GALLERY: u64 = 4;
#[derive(Clone, Copy)]
enum Use {
    Move,
    Aim,
    /// By its place in the list of parts.
    Add(usize),
    Star,
    Spike,
    Erase,
}

fn tools() -> Vec<(Tool, Use)> {
    fn of_part<P: Rules + Look>(_: P) -> Tool {
        // Parts are drawn on larger cels than glyphs are.
        let share = if P::ICON.sheet.cell_tiles[0] > 1 { 1.1 } else { 0.85 };
        Tool { name: P::TOOL[0], help: P::TOOL[1], icon: vec![(P::ICON, share)], cells: None }
    }
    let tool = |name, help, icon| Tool { name, help, icon, cells: None };
    let mut tools = vec![
        (tool("Move", "drag a part, the sweet or the creature.", Glyph::Move.icon()), Use::Move),
        (tool("Aim", "drag from a part to set its angle or length.", Glyph::Aim.icon()), Use::Aim),
    ];
    let parts = Part::all_at([0.0; 2]).into_iter().map(|part| with_part!(part, part => of_part(part)));
    tools.extend(parts.zip((0..).map(Use::Add)));
    tools.extend([
        (tool("Star", "click to add one.", vec![(cels::STAR, 1.1)]), Use::Star),
        (tool("Spike", "click to add one.", vec![(cels::SPIKE, 1.1)]), Use::Spike),
        (tool("Erase", "click what should go.", Glyph::Erase.icon()), Use::Erase),
    ]);
    tools
}

#[derive(Default)]
struct Rigger {
    track: Track,
    /// By timeline and seed.
    designs: Option<Jobs<(String, u64), Arc<Level>>>,
    first_seed: u64,
}

pub(super) fn new() -> Box<dyn Craft> {
    Box::new(Rigger::default())
}

fn puzzle(content: &mut Content) -> &mut Puzzle {
    if let Content::Rope(puzzle) = content { puzzle } else { unreachable!("a mode is given only its own levels") }
}

impl Rigger {
    fn offer_gallery(&mut self, desk: &mut Desk, timeline: &Timeline) {
        let designs = self.designs.get_or_insert_with(|| Jobs::new(desk.workers.clone()));
        designs.sweep();
        let top = [(); 4].map(|()| desk.row())[0];
        for index in 0..GALLERY {
            let (own, seed) = (TimelineSource::Given(timeline.clone()), self.first_seed + index);
            let grow = move |job: &_| {
                Recipe::new(Mode::Rope, seed)
                    .generate_from(&own, job)
                    .map(|(level, _)| level.into())
                    .map_err(|error| error.to_string())
            };
            let design = designs.want((timeline.to_string(), seed), grow);
            let rect = Rect::from_min_size(
                top.min + vec2(166.0 * (index % 2) as f32, 104.0 * (index / 2) as f32),
                vec2(158.0, 92.0),
            );
            let is_chosen = desk.gui.swatch(rect, &format!("Design {}", index + 1), false);
            match design {
                Poll::Ready(level) => {
                    desk.gui.picture(
                        rect.shrink(4.0),
                        10,
                        desk.thumbnails.get(desk.gui, &level, Framing::Highlight).as_ref(),
                    );
                    if is_chosen {
                        desk.page = Page { name: desk.page.name.clone(), ..Page::of(&level) };
                    }
                }
                other => {
                    _ = desk.gui.text(
                        rect.center(),
                        Text::new(if matches!(other, Poll::Failed(_)) { "None found" } else { "Growing…" }, 17.0)
                            .colour(SOFT_INK),
                    )
                }
            }
        }
        self.first_seed += GALLERY * u64::from(desk.button("Other designs"));
    }
}

impl Craft for Rigger {
    fn blank(&self) -> Content {
        Content::Rope(Puzzle::bare())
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
        let (thing, sweet) = (puzzle.thing_at(from).ok_or("there is nothing there"), puzzle.sweet.into());
        match (tools()[tool].1, thing) {
            (Use::Move, thing) => puzzle.shift(thing?, to - from),
            (Use::Erase, thing) => puzzle.remove(thing?),
            (Use::Aim, Ok(Thing::Part(index))) => puzzle.parts[index].aim_at(to, sweet),
            (Use::Aim, _) => return Err("there is no part there".to_owned()),
            (Use::Add(place), _) => {
                let mut part = Part::all_at(from.into())[place];
                part.aim_at(to, sweet);
                puzzle.parts.push(part);
            }
            (Use::Star, _) => puzzle.stars.push(to.into()),
            (Use::Spike, _) => puzzle.spikes.push(to.into()),
        }
        puzzle.check()
    }

    fn draw(&mut self, desk: &mut Desk) {
        let own = puzzle(&mut desk.page.level);
        let before = own.timeline.clone().or(Puzzle::bare().timeline).expect("the bare puzzle has a timeline");
        let timeline = self.track.edit(desk, before.clone());
        if timeline != before {
            puzzle(&mut desk.page.level).timeline = Some(timeline.clone());
        }
        self.offer_gallery(desk, &timeline);
    }

    fn look(&self) -> (usize, fn(&Level, usize) -> Insight) {
        const NAMES: [(&str, &str); 4] = [
            ("difficulty", "Difficulty"),
            ("events", "Parts"),
            ("window_ms", "Narrowest window, ms:"),
            ("random_win_rate", "Random play wins"),
        ];
        (0, |level, _| {
            let Some((puzzle, solution)) = level.puzzle().zip(level.solution.as_ref()) else {
                return Insight::default();
            };
            let windows = Proof::new(puzzle, &Script::of(solution, puzzle), Fidelity::Real)
                .map(|proof| proof.windows(WIDEST_WINDOW_TICKS));
            Insight { figures: figures(level, &NAMES), windows: windows.unwrap_or_default(), ..Insight::default() }
        })
    }

    fn how_far(&self) -> fn(&Level, &Replay) -> String {
        |level, inputs| {
            let told = |puzzle: &Puzzle| {
                format!("met {} of {} parts", inputs.play(puzzle.start(), |_| {}).met.count_ones(), puzzle.parts.len())
            };
            level.puzzle().map(told).unwrap_or_default()
        }
    }
}
