//! Rope puzzles in the workshop.

use std::sync::Arc;

use bevy_egui::egui::{Rect, vec2};

use super::track::Track;
use crate::art::rope::cels;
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
use crate::rope::timeline::Timeline;
use crate::rope::trials::Proof;

const GALLERY: u64 = 4;
const AIMED: &str = "click to add one, and drag on to aim it.";

#[derive(Clone, Copy)]
enum Use {
    Move,
    Aim,
    Add(fn(Point) -> Part),
    Star,
    Spike,
    Erase,
}

const TOOLS: [(&str, &str, Use); 11] = [
    ("Move", "drag a part, the sweet or the creature.", Use::Move),
    ("Aim", "drag from a part to set its angle or length.", Use::Aim),
    ("Rope", "click where it hangs from.", Use::Add(|at| Part::Rope { at, length: 0.0 })),
    ("Winch", "click to add one, and drag on to set its reach.", Use::Add(|at| Part::Winch { at, length: 3.0 })),
    ("Bellows", AIMED, Use::Add(|at| Part::Cushion { at, angle: 0.0 })),
    ("Bubble", "click to add one.", Use::Add(|at| Part::Bubble { at })),
    ("Rocket", AIMED, Use::Add(|at| Part::Rocket { at, angle: -90.0, range: 6.0, sweep: 0.0 })),
    ("Bumper", AIMED, Use::Add(|at| Part::Bumper { at, angle: -90.0 })),
    ("Star", "click to add one.", Use::Star),
    ("Spike", "click to add one.", Use::Spike),
    ("Erase", "click what should go.", Use::Erase),
];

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
        let parts =
            [cels::WINCH, cels::CUSHION[0], cels::BUBBLE, cels::ROCKET, cels::BUMPER[0], cels::STAR, cels::SPIKE]
                .map(|cel| vec![(cel, 1.1)]);
        let icons = [Glyph::Move, Glyph::Aim, Glyph::Rope]
            .map(Glyph::icon)
            .into_iter()
            .chain(parts)
            .chain([Glyph::Erase.icon()]);
        TOOLS.into_iter().zip(icons).map(|((name, help, _), icon)| Tool { name, help, icon, cells: None }).collect()
    }

    fn stride(&self) -> f32 {
        0.5
    }

    fn apply(&mut self, page: &mut Page, tool: usize, stroke: [Point; 2]) -> Result<(), String> {
        let (puzzle, [from, to]) =
            (puzzle(&mut page.level), stroke.map(|point| (Vec2::from(point) * 20.0).round() / 20.0));
        let (thing, sweet) = (puzzle.thing_at(from).ok_or("there is nothing there"), puzzle.sweet.into());
        match (TOOLS[tool].2, thing) {
            (Use::Move, thing) => puzzle.shift(thing?, to - from),
            (Use::Erase, thing) => puzzle.remove(thing?),
            (Use::Aim, Ok(Thing::Part(index))) => puzzle.parts[index].aim_at(to, sweet),
            (Use::Aim, _) => return Err("there is no part there".to_owned()),
            (Use::Add(part_at), _) => {
                let mut part = part_at(from.into());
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
