//! The workshop's editor for co-op rooms.

use std::sync::Arc;

use levelsmith_art::coop::cels::{CIRCLE, FACES, RECTANGLE, tool_icon};
use levelsmith_art::coop::{TILE, in_tiles};
use levelsmith_art::figure::Figure;
use levelsmith_catalog::{Content, Level, Mode, Recipe};
use levelsmith_coop::editing::{Picked, cells_between};
use levelsmith_coop::room::{CELL_PIXELS, Dials, INTERIOR, ROOM_SIZE, Room, Who};
use levelsmith_coop::sim::pieces::PieceKind;
use levelsmith_coop::sim::pieces::descriptor::ClickTool;
use levelsmith_coop::zones::overlay::Overlay;
use levelsmith_core::geometry::{Block, Vec2};
use levelsmith_core::mode_level::ModeLevel;
use levelsmith_core::replay::Replay;
use levelsmith_ui::gui::Gui;
use levelsmith_ui::gui::theme::GOLD;
use levelsmith_ui::jobs::{Job, JobContext, JobQueue};
use serde::{Deserialize, Serialize};

use super::{
    Editor, EditorPanel, GENERATOR_QUEUE, Generated, Glyph, LevelAnalysis, Point, Tool, figures, keep_backdrop,
};
use crate::features::workshop::document::Page;

const OVERLAYS: [(&str, Option<Overlay>); 5] = [
    ("None", None),
    ("Fit", Some(Overlay::Fit)),
    ("Reach", Some(Overlay::Reach)),
    ("Jump strength", Some(Overlay::JumpStrength)),
    ("Zones", Some(Overlay::Zones)),
];
const USUAL_DIALS: Dials = Dials { seed: 1, diamonds: 4, collaboration: 0.0, balance: 0.0 };

/// What a tool does to the room.
#[derive(Clone, Copy)]
enum RoomToolAction {
    Paint(Option<Who>),
    Erase,
    /// Adds a piece with the tool from its descriptor.
    Add(PieceKind, ClickTool),
    Move,
    Start(Who),
    Elevator(Who),
    Gate,
    Track,
    Plate,
}

/// The name, help and action of each tool that does not come from a piece's descriptor.
const OWN_TOOLS: [(&str, &str, RoomToolAction); 12] = [
    ("Wall", "click a cell, or drag a box.", RoomToolAction::Paint(None)),
    ("Erase", "click a thing, or drag a box.", RoomToolAction::Erase),
    ("Yellow barrier", "only the circle passes through it.", RoomToolAction::Paint(Some(Who::Rectangle))),
    ("Green barrier", "only the rectangle passes through it.", RoomToolAction::Paint(Some(Who::Circle))),
    ("Move", "drag a thing. Click an elevator or a tip to set it up.", RoomToolAction::Move),
    ("Circle", "click where it starts.", RoomToolAction::Start(Who::Circle)),
    ("Rectangle", "click where it starts.", RoomToolAction::Start(Who::Rectangle)),
    ("Circle's elevator", "drag a box. It carries only the circle.", RoomToolAction::Elevator(Who::Circle)),
    ("Rectangle's elevator", "drag a box. It carries only the rectangle.", RoomToolAction::Elevator(Who::Rectangle)),
    ("Gate", "drag a box: a door or a lift that plates hold.", RoomToolAction::Gate),
    ("Track", "drag an elevator or a gate to where it should go.", RoomToolAction::Track),
    ("Plate", "click over a floor, or drag there from the gate that it should hold.", RoomToolAction::Plate),
];
/// The diamond's tool is used so often that it comes this early in the palette.
const DIAMOND_TOOL_INDEX: usize = 4;

/// Returns the name, help and action of every tool, in the order of the palette.
fn palette() -> Vec<(&'static str, &'static str, RoomToolAction)> {
    let mut tools = OWN_TOOLS.to_vec();
    for kind in PieceKind::ALL {
        let Some(tool) = kind.descriptor().tool else { continue };
        let index = if kind == PieceKind::Diamond { DIAMOND_TOOL_INDEX } else { tools.len() };
        tools.insert(index, (tool.name, tool.help, RoomToolAction::Add(kind, tool)));
    }
    tools
}

/// The state of the room editor.
#[derive(Default)]
pub(super) struct RoomEditor {
    overlay: usize,
    /// The selected piece, whose controls take the place of the generator's.
    picked: Option<Picked>,
}

impl RoomEditor {
    /// Shows the selected piece's controls. Returns `None` if no piece is selected, or it is gone or done with.
    fn set_up(&self, gui: &mut Gui, panel: &mut EditorPanel) -> Option<()> {
        let room = room(&mut panel.page.level);
        let most_diamonds = room.diamonds.len() as i32;
        let outline = match self.picked? {
            Picked::Elevator(index) => {
                let elevator = room.elevators.get_mut(index)?;
                let needed = elevator.diamonds_needed as i32;
                let shown = format!("{needed} diamond{}", if needed == 1 { "" } else { "s" });
                elevator.diamonds_needed =
                    gui.slider("Starts after", &shown, needed, 0..=most_diamonds.max(needed).max(1), 1) as u32;
                gui.toggle("Goes to and fro", &mut elevator.repeats);
                elevator.ends()[0]
            }
            Picked::Tip(index) => {
                let tip = room.tips.get_mut(index)?;
                gui.text_field("Tip text", &mut tip.text);
                let rounded = tip.radius.round() as i32;
                let radius = gui.slider(
                    "Shows within",
                    &format!("{rounded} px"),
                    rounded,
                    40.min(rounded)..=600.max(rounded),
                    20,
                );
                tip.radius = if radius == rounded { tip.radius } else { radius as f32 };
                Block::around(tip.at.into(), Vec2::splat(TILE))
            }
        };
        panel.mark(gui, [outline.min, outline.max].map(in_tiles), GOLD);
        (!gui.button("Done")).then_some(())
    }
}

fn room(content: &mut Content) -> &mut Room {
    if let Content::Coop(room) = content { room } else { unreachable!("a mode is given only its own levels") }
}

/// A background job that generates diamonds or a whole room.
#[derive(Serialize, Deserialize)]
struct GenerateRoom {
    generator: String,
    dials: Dials,
    /// The room to place diamonds in. Without one, the room is generated too.
    base: Option<Room>,
}

impl Job for GenerateRoom {
    type Reply = Generated;

    const QUEUE: JobQueue = GENERATOR_QUEUE;

    fn run(self, link: &JobContext<Generated>) -> Result<Generated, String> {
        let Self { generator, dials, base } = self;
        let settings = [
            ("generator", generator),
            ("diamonds", dials.diamonds.to_string()),
            ("collaboration", dials.collaboration.to_string()),
            ("balance", dials.balance.to_string()),
        ];
        let recipe = settings
            .iter()
            .try_fold(Recipe::new(Mode::Coop, dials.seed), |recipe, (key, value)| recipe.with_dial(key, value));
        let make = |recipe: Recipe| {
            let mut level =
                base.as_ref().map_or_else(|| recipe.generate_in(link), |base| recipe.generate_on(base, link))?;
            room(&mut level.content).dials = Some(dials);
            Ok(Generated { warning: recipe.shortfall(&level), level: level.into() })
        };
        recipe.and_then(make).map_err(|error| error.to_string())
    }
}

impl Editor for RoomEditor {
    fn blank(&self) -> Content {
        Content::Coop(Room::bare())
    }

    fn tools(&self) -> Vec<Tool> {
        let tool = |(name, help, kind)| {
            let icon = match kind {
                RoomToolAction::Paint(only) => {
                    only.map_or(Glyph::Wall, |only| [Glyph::Green, Glyph::Yellow][only as usize]).icon()
                }
                RoomToolAction::Erase => Glyph::Erase.icon(),
                RoomToolAction::Move => Glyph::Move.icon(),
                RoomToolAction::Add(piece, _) => tool_icon(piece).into_iter().collect(),
                RoomToolAction::Start(Who::Circle) => {
                    vec![(CIRCLE.cel(0, 0), 0.8), (CIRCLE.cel(1, 0), 0.8), (FACES.cel(3, 0), 0.85)]
                }
                RoomToolAction::Start(Who::Rectangle) => vec![(RECTANGLE.cel(4, 0), 1.5), (FACES.cel(3, 0), 0.85)],
                RoomToolAction::Elevator(who) => {
                    [Glyph::CirclesElevator, Glyph::RectanglesElevator][who as usize].icon()
                }
                RoomToolAction::Gate => Glyph::Gate.icon(),
                RoomToolAction::Track => Glyph::Track.icon(),
                RoomToolAction::Plate => Glyph::Plate.icon(),
            };
            let cells = matches!(
                kind,
                RoomToolAction::Paint(_) | RoomToolAction::Erase | RoomToolAction::Elevator(_) | RoomToolAction::Gate
            )
            .then_some((CELL_PIXELS / TILE, INTERIOR.min.x / TILE));
            Tool { cells, ..Tool::new(name, help, icon) }
        };
        palette().into_iter().map(tool).collect()
    }

    fn stride(&self) -> f32 {
        CELL_PIXELS / TILE
    }

    fn apply(&mut self, page: &mut Page, tool: usize, stroke: [Point; 2]) -> Result<(), String> {
        let (room, [from, to]) = (room(&mut page.level), stroke.map(|point| Vec2::from(point) * TILE));
        let spot = cells_between(to, to).centre().into();
        let shift = cells_between(to, to).min - cells_between(from, from).min;
        let action = palette()[tool].2;
        match action {
            RoomToolAction::Paint(only) => room.paint(cells_between(from, to), Some(only)),
            RoomToolAction::Erase => room.erase(cells_between(from, to)),
            RoomToolAction::Add(_, tool) => (tool.add)(room, spot),
            RoomToolAction::Move => room.move_thing(from, spot, shift).ok_or("there is nothing to move there")?,
            RoomToolAction::Elevator(who) => room.add_elevator(cells_between(from, to), who),
            RoomToolAction::Gate => room.add_gate(cells_between(from, to)),
            RoomToolAction::Track => room.lay_track(from, shift).ok_or("start the drag on an elevator or a gate")?,
            RoomToolAction::Plate => {
                room.add_plate(from, spot.into()).ok_or("a plate needs a gate to hold: add that first")?
            }
            RoomToolAction::Start(Who::Circle) => room.circle = Some(spot),
            RoomToolAction::Start(Who::Rectangle) => room.rectangle = Some(spot),
        }
        self.picked = match action {
            RoomToolAction::Elevator(_) => Some(Picked::Elevator(room.elevators.len() - 1)),
            RoomToolAction::Add(PieceKind::Tip, _) => Some(Picked::Tip(room.tips.len() - 1)),
            RoomToolAction::Move => room.pick(to),
            RoomToolAction::Track => room.pick(from),
            _ => None,
        };
        room.check()
    }

    fn draw(&mut self, gui: &mut Gui, panel: &mut EditorPanel) {
        if self.set_up(gui, panel).is_some() {
            return;
        }
        self.picked = None;
        gui.pick("Overlay", &OVERLAYS.map(|overlay| overlay.0), &mut self.overlay);
        let before = room(&mut panel.page.level).dials.unwrap_or(USUAL_DIALS);
        let mut dials = before;
        gui.seed_field(&mut dials.seed);
        dials.diamonds = gui.slider("Diamonds", &before.diamonds.to_string(), before.diamonds.into(), 1..=12, 1) as u8;
        for (label, dial) in [("Collaboration", &mut dials.collaboration), ("Balance", &mut dials.balance)] {
            let rounded = (*dial * 100.0).round() as i32;
            let hundredths = gui.slider(label, &dial.to_string(), rounded, -100..=100, 10);
            *dial = if hundredths == rounded { *dial } else { hundredths as f32 / 100.0 };
        }
        let own = room(&mut panel.page.level);
        own.dials = if dials == before { own.dials } else { Some(dials) };
        let own = own.clone();
        for (label, generator, keeps_room) in [
            ("Generate diamonds", "thesis-once", true),
            ("Regenerate until matching", "thesis", true),
            ("Generate a whole room", "evolved", false),
        ] {
            if gui.button(label) {
                panel.generate(GenerateRoom {
                    generator: generator.to_owned(),
                    dials,
                    base: keeps_room.then(|| own.clone()),
                });
            }
        }
    }

    fn measure(&self, level: &Level, overlay: usize) -> LevelAnalysis {
        const NAMES: [(&str, &str); 5] = [
            ("difficulty", "Difficulty"),
            ("collaboration", "Collaboration"),
            ("balance", "Balance"),
            ("zone_collaboration", "Estimated collaboration"),
            ("zone_balance", "Estimated balance"),
        ];
        // Each pixel is centred on a corner of the 16 px grid.
        let margin = CELL_PIXELS / TILE / 2.0;
        let corners = [[-margin; 2], in_tiles(ROOM_SIZE).map(|side| side + margin)];
        let overlay =
            OVERLAYS[overlay].1.zip(level.room()).map(|(overlay, room)| (Arc::new(overlay.sketch(room)), corners));
        LevelAnalysis { figures: figures(level, &NAMES), overlay, ..LevelAnalysis::default() }
    }

    fn how_far(&self, level: &Level, inputs: &Replay) -> String {
        let told = |room: &Room| {
            format!("took {} of {} diamonds", inputs.play(room.start(), |_| {}).diamonds_taken(), room.diamonds.len())
        };
        level.room().map(told).unwrap_or_default()
    }

    fn overlay(&self) -> usize {
        self.overlay
    }

    fn keep_scenery(&self, figures: &mut Vec<Figure>, earlier: &[Figure]) {
        keep_backdrop(figures, earlier);
    }

    fn makes_worlds(&self) -> bool {
        true
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["xml", "ron"]
    }
}
