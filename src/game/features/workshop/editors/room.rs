//! Co-op rooms in the workshop.

use std::sync::Arc;

use bevy_egui::egui::{Pos2, Rect};

use crate::art::coop::cels::{CIRCLE, FACES, RECTANGLE, diamond};
use crate::art::coop::{TILE, in_tiles};
use crate::base::geometry::Vec2;
use crate::base::mode_level::ModeLevel;
use crate::base::replay::Replay;
use crate::catalog::{Content, Level, Mode, Recipe};
use crate::coop::editing::cells_between;
use crate::coop::generator::thesis::overlay::Overlay;
use crate::coop::room::{CELL_PIXELS, Dials, INTERIOR, ROOM_SIZE, Room, Who};
use crate::game::workshop::craft::{Craft, Desk, Glyph, Insight, Point, Tool, figures};
use crate::game::workshop::document::Page;

const OVERLAYS: [(&str, Option<Overlay>); 5] = [
    ("None", None),
    ("Fit", Some(Overlay::Fit)),
    ("Reach", Some(Overlay::Reach)),
    ("Jump strength", Some(Overlay::JumpStrength)),
    ("Zones", Some(Overlay::Zones)),
];
const USUAL_DIALS: Dials = Dials { seed: 1, diamonds: 4, collaboration: 0.0, balance: 0.0 };

#[derive(Clone, Copy)]
enum Use {
    Paint(Option<Who>),
    Erase,
    Diamond,
    Move,
    Start(Who),
}

const TOOLS: [(&str, &str, Use); 8] = [
    ("Wall", "click a cell, or drag a box.", Use::Paint(None)),
    ("Erase", "click a thing, or drag a box.", Use::Erase),
    ("Yellow barrier", "only the circle passes through it.", Use::Paint(Some(Who::Rectangle))),
    ("Green barrier", "only the rectangle passes through it.", Use::Paint(Some(Who::Circle))),
    ("Diamond", "click to add one.", Use::Diamond),
    ("Move", "drag a diamond or a character.", Use::Move),
    ("Circle", "click where it starts.", Use::Start(Who::Circle)),
    ("Rectangle", "click where it starts.", Use::Start(Who::Rectangle)),
];

#[derive(Default)]
struct Joiner {
    overlay: usize,
}

pub(super) fn new() -> Box<dyn Craft> {
    Box::new(Joiner::default())
}

fn room(content: &mut Content) -> &mut Room {
    if let Content::Coop(room) = content { room } else { unreachable!("a mode is given only its own levels") }
}

/// Without a base it makes the room too.
fn generate(desk: &mut Desk, generator: &'static str, dials: Dials, base: Option<Room>) {
    desk.generate(move |job| {
        let settings = [
            ("generator", generator.to_owned()),
            ("diamonds", dials.diamonds.to_string()),
            ("collaboration", dials.collaboration.to_string()),
            ("balance", dials.balance.to_string()),
        ];
        let recipe = settings
            .iter()
            .try_fold(Recipe::new(Mode::Coop, dials.seed), |recipe, (key, value)| recipe.with_dial(key, value));
        let make = |recipe: Recipe| {
            let mut level =
                base.as_ref().map_or_else(|| recipe.generate_in(job), |base| recipe.generate_on(base, job))?;
            room(&mut level.content).dials = Some(dials);
            let warning = recipe.shortfall(&level);
            Ok((level, warning))
        };
        recipe.and_then(make).map_err(|error| error.to_string())
    });
}

impl Craft for Joiner {
    fn blank(&self) -> Content {
        Content::Coop(Room::bare())
    }

    fn tools(&self) -> Vec<Tool> {
        let tool = |(name, help, kind)| {
            let icon = match kind {
                Use::Paint(only) => {
                    only.map_or(Glyph::Wall, |only| [Glyph::Green, Glyph::Yellow][only as usize]).icon()
                }
                Use::Erase => Glyph::Erase.icon(),
                Use::Move => Glyph::Move.icon(),
                Use::Diamond => vec![(diamond(0), 0.9)],
                Use::Start(Who::Circle) => {
                    vec![(CIRCLE.cel(0, 0), 0.8), (CIRCLE.cel(1, 0), 0.8), (FACES.cel(3, 0), 0.85)]
                }
                Use::Start(Who::Rectangle) => vec![(RECTANGLE.cel(4, 0), 1.5), (FACES.cel(3, 0), 0.85)],
            };
            Tool {
                name,
                help,
                icon,
                cells: matches!(kind, Use::Paint(_) | Use::Erase)
                    .then_some((CELL_PIXELS / TILE, INTERIOR.min.x / TILE)),
            }
        };
        TOOLS.map(tool).into()
    }

    fn stride(&self) -> f32 {
        CELL_PIXELS / TILE
    }

    fn apply(&mut self, page: &mut Page, tool: usize, stroke: [Point; 2]) -> Result<(), String> {
        let (room, [from, to]) = (room(&mut page.level), stroke.map(|point| Vec2::from(point) * TILE));
        let spot = cells_between(to, to).centre().into();
        match TOOLS[tool].2 {
            Use::Paint(only) => room.paint(cells_between(from, to), Some(only)),
            Use::Erase => room.erase(cells_between(from, to)),
            Use::Diamond => room.diamonds.push(spot),
            Use::Move => *room.thing_at(from).ok_or("there is nothing to move there")? = spot,
            Use::Start(Who::Circle) => room.circle = Some(spot),
            Use::Start(Who::Rectangle) => room.rectangle = Some(spot),
        }
        room.check()
    }

    fn draw(&mut self, desk: &mut Desk) {
        desk.choice("Overlay", &OVERLAYS.map(|overlay| overlay.0), &mut self.overlay);
        let before = room(&mut desk.page.level).dials.unwrap_or(USUAL_DIALS);
        let (mut dials, mut diamonds) = (before, before.diamonds.into());
        desk.seed(&mut dials.seed);
        desk.slider("Diamonds", &before.diamonds.to_string(), &mut diamonds, 1..=12, 1);
        dials.diamonds = diamonds as u8;
        for (label, dial) in [("Collaboration", &mut dials.collaboration), ("Balance", &mut dials.balance)] {
            let (rounded, shown) = ((*dial * 100.0).round() as i32, dial.to_string());
            let mut hundredths = rounded;
            desk.slider(label, &shown, &mut hundredths, -100..=100, 10);
            *dial = if hundredths == rounded { *dial } else { hundredths as f32 / 100.0 };
        }
        let own = room(&mut desk.page.level);
        own.dials = if dials == before { own.dials } else { Some(dials) };
        let own = own.clone();
        for (label, generator, keeps_room) in [
            ("Generate diamonds", "thesis-once", true),
            ("Regenerate until matching", "thesis", true),
            ("Generate a whole room", "evolved", false),
        ] {
            if desk.button(label) {
                generate(desk, generator, dials, keeps_room.then(|| own.clone()));
            }
        }
    }

    fn look(&self) -> (usize, fn(&Level, usize) -> Insight) {
        const NAMES: [(&str, &str); 5] = [
            ("zone_collaboration", "By zones: collaboration"),
            ("zone_balance", "balance"),
            ("collaboration", "By survey: collaboration"),
            ("balance", "balance"),
            ("difficulty", "Difficulty"),
        ];
        (self.overlay, |level, overlay| {
            // Each pixel is centred on a corner of the 16 px grid.
            let tiles = Rect::from_min_max(Pos2::ZERO, in_tiles(ROOM_SIZE).into()).expand(CELL_PIXELS / TILE / 2.0);
            let overlay =
                OVERLAYS[overlay].1.zip(level.room()).map(|(overlay, room)| (Arc::new(overlay.sketch(room)), tiles));
            Insight { figures: figures(level, &NAMES), overlay, ..Insight::default() }
        })
    }

    fn how_far(&self) -> fn(&Level, &Replay) -> String {
        |level, inputs| {
            let told = |room: &Room| {
                format!(
                    "took {} of {} diamonds",
                    inputs.play(room.start(), |_| {}).diamonds_taken(),
                    room.diamonds.len()
                )
            };
            level.room().map(told).unwrap_or_default()
        }
    }

    fn extension(&self) -> &'static str {
        "xml"
    }
}
