//! The workshop's tools for caves, in four sets.

use levelsmith_art::metroidvania::cels;
use levelsmith_art::platformer::cels::{HEART, hero};
use levelsmith_art::sheet::Cel;
use levelsmith_metroidvania::cave::Movement;
use levelsmith_metroidvania::placing::Thing;
use levelsmith_metroidvania::power::Power;
use levelsmith_metroidvania::sim::hazards::HazardKind;
use levelsmith_metroidvania::tile::Tile;
use levelsmith_platformer::sim::hero::Power as Outfit;

use super::{Glyph, Tool};

pub(super) const SETS: [&str; 4] = ["Rooms", "Tiles", "Finds", "Foes"];
pub(super) const ROOMS: usize = 0;
pub(super) const FINDS: usize = 2;
pub(super) const ENEMIES: usize = 3;

/// What a tool does to the cave.
#[derive(Clone, Copy)]
pub(super) enum CaveToolAction {
    Swap,
    Lock,
    Move,
    Wall,
    Paint(Tile),
    FloorId(Thing),
    Remove,
}

const DROPS: &str = "click, and it drops to the floor.";

/// The tools of one set, each with its action. The enemies and guardians that they place are of `archetype`.
pub(super) fn tools(set: usize, archetype: u8) -> Vec<(Tool, CaveToolAction)> {
    let glyph = |name, help, glyph: Glyph, action| (Tool::new(name, help, glyph.icon()), action);
    let paint = |tile: Tile| {
        let (descriptor, icon) = (tile.descriptor(), cels::tile(tile).unwrap_or(Glyph::Erase.cel()));
        let tool = Tool::new(descriptor.name, descriptor.help, vec![(icon, 0.75)]);
        (Tool { cells: Some((1.0, 0.0)), ..tool }, CaveToolAction::Paint(tile))
    };
    let place = |name, help, cel: Cel, thing| {
        let size = if cel.size_in_tiles()[1] == 2.0 { 1.1 } else { 0.85 };
        (Tool::new(name, help, vec![(cel, size)]), CaveToolAction::FloorId(thing))
    };
    let hazard = |name, help, cel, kind| place(name, help, cel, Thing::Hazard(kind));
    let remove = glyph("Remove", "click a thing to take it away.", Glyph::Erase, CaveToolAction::Remove);
    match SETS[set] {
        "Rooms" => vec![
            glyph(
                "Swap",
                "drag one room onto another, or click one for its next shape.",
                Glyph::Swap,
                CaveToolAction::Swap,
            ),
            glyph("Lock", "evolution leaves a locked room as it is.", Glyph::Lock, CaveToolAction::Lock),
            glyph(
                "Move",
                "drag a power-up, the start or the exit. That locks its new room.",
                Glyph::Move,
                CaveToolAction::Move,
            ),
            glyph(
                "Wall",
                "click by a wall to open it, put a door in it, or shut it.",
                Glyph::Doorway,
                CaveToolAction::Wall,
            ),
        ],
        "Tiles" => Tile::ALL.map(paint).into(),
        "Finds" => {
            let powers = Power::ALL
                .map(|power| place(power.descriptor().name, DROPS, cels::power(power), Thing::PowerUp(power)));
            let others = [
                place("Start", DROPS, hero(Outfit::Small, 0), Thing::Start),
                place("Exit", DROPS, cels::EXIT, Thing::Exit),
                place("Heart", DROPS, HEART, Thing::Heart),
                place("Lantern", "the hero heals at it, and travels from it.", cels::lantern(true), Thing::Lantern),
                place("Sign", "it shows the power-up that is nearest.", cels::SIGNBOARD, Thing::Sign),
                place("Monument", "scenery, after its room's palette.", cels::monument(0), Thing::Monument),
            ];
            std::iter::once(remove).chain(others).chain(powers).collect()
        }
        _ => vec![
            remove,
            place(
                "Enemy",
                "of the kind that is chosen at the right.",
                cels::enemy(Movement::Patrols, archetype, 0),
                Thing::Enemy(archetype),
            ),
            place(
                "Guardian",
                "it holds the power-ups and the exit in its room. It moves like its kind and the one before.",
                cels::guardian(Movement::Patrols, 0),
                Thing::Guardian(archetype),
            ),
            place("Ward", "it shields the nearest guardian until it is touched.", cels::WARD, Thing::Ward),
            hazard("Vent", "it flares three tiles high.", cels::FLAME, HazardKind::Vent),
            hazard("Drip", "put it under a ceiling.", cels::DRIPSTONE, HazardKind::Drip),
            hazard("Bobbing burr", "it goes four tiles up from here.", cels::BURR, HazardKind::Bobber),
            hazard("Sliding burr", "it goes two tiles each way.", cels::BURR, HazardKind::Slider),
            hazard("Circling burr", "it goes round this tile.", cels::BURR, HazardKind::Orbiter),
        ],
    }
}
