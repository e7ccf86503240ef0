//! The descriptors of enemies and mechanisms: what the rest of the game knows about each of them.
//!
//! Every enemy in `sim/actors/` and every mechanism in `sim/mechanisms/` has a `DESCRIPTOR` beside its rules. Level
//! files, text export, metrics, the solver, the generator's dials and lessons, and the workshop all read those.

use levelsmith_core::mode_level::Lesson;

use crate::sim::actor::Actor;
use crate::sim::actors::ActorEvent;
use crate::sim::hero::Hero;
use crate::sim::terrain::Terrain;
use crate::symbol::{Species, Symbol, Tile};

/// Everything that defines one species of enemy, apart from its look.
pub struct EnemyDescriptor {
    /// The name that messages and the workshop's tool show.
    pub name: &'static str,
    /// The ASCII character that places the enemy in a level file.
    pub symbol: u8,
    /// The ASCII character that places the enemy with wings, if the species has a winged form.
    pub winged_symbol: Option<u8>,
    pub stomped: Stomped,
    /// The enemy's weight in a level's difficulty, after table 4.2 of Flimmel (2020). A walker counts 1.
    pub hazard_points: f64,
    /// Which of the four species that evolved networks can tell apart they take this enemy for.
    pub seen_as: SeenAs,
    /// Whether the enemy only walks on while it is clear of walls and edges. The simulation then skips its collision
    /// tests, and does not call `act`, for as long as the way is clear.
    pub only_walks: bool,
    /// The species that takes this one's place in an exported text level, and the warning about that. `None` if the
    /// Mario AI Framework has the species itself.
    pub exported_as: Option<(Species, &'static str)>,
    /// The Journey's lesson that introduces the enemy, if there is one.
    pub lesson: Option<Lesson>,
    /// The value of the `idea` dial that asks for a level about the enemy, if the generator has scenes for it.
    pub dial_value: Option<&'static str>,
    /// Moves the enemy by one tick.
    pub act: fn(&mut Actor, &Terrain, &Hero) -> Option<ActorEvent>,
}

/// What happens when the hero lands on an enemy.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stomped {
    Squashed,
    /// The enemy becomes a shell, which can be kicked.
    CurlsUp,
    HurtsTheHero,
}

/// The species that evolved networks have an input for. Stored networks rely on these numbers.
#[derive(Clone, Copy)]
pub enum SeenAs {
    Walker = 0,
    Snail = 1,
    Armadillo = 2,
    Spiky = 3,
}

impl EnemyDescriptor {
    /// Whether the hero can land on the enemy without being hurt.
    pub(crate) fn is_stompable(&self) -> bool {
        self.stomped != Stomped::HurtsTheHero
    }
}

/// Everything that the code outside the simulation knows about one mechanism, apart from its look.
pub struct MechanismDescriptor {
    /// The name that messages and the window's entities use.
    pub name: &'static str,
    /// The tiles that the mechanism is built from, in the order of the workshop's tools.
    pub parts: &'static [MechanismPart],
    /// Whether the mechanism's position follows from the clock alone, whatever the hero does.
    pub moves_on_timer: bool,
    /// Whether touching the mechanism can hurt or kill the hero.
    pub is_harmful: bool,
    /// Whether the mechanism makes blocks appear or vanish during play.
    pub changes_terrain: bool,
    /// The Journey's lesson that introduces the mechanism, if there is one.
    pub lesson: Option<Lesson>,
    /// The value of the `idea` dial that asks for a level about the mechanism, if the generator has scenes for it.
    pub dial_value: Option<&'static str>,
}

impl MechanismDescriptor {
    /// A harmless mechanism that stands still, with no lesson and no dial value.
    pub(crate) const fn new(name: &'static str, parts: &'static [MechanismPart]) -> Self {
        Self {
            name,
            parts,
            moves_on_timer: false,
            is_harmful: false,
            changes_terrain: false,
            lesson: None,
            dial_value: None,
        }
    }
}

/// One kind of tile that a mechanism is built from, such as a lift's track.
pub struct MechanismPart {
    /// The character that stands for the part in a level file.
    pub symbol: Symbol,
    pub tile: Tile,
    /// The name of the workshop's tool that paints the part.
    pub tool_name: &'static str,
    /// The workshop's help for that tool, if it needs more than the usual text.
    pub tool_help: Option<&'static str>,
    /// The symbol that takes the part's place in an exported text level, and the warning about that.
    pub(crate) exported_as: (Symbol, &'static str),
    /// How the solver's heuristic treats the part, before and after a switch is thrown.
    pub(crate) passages: [Passage; 2],
    /// The part's weight in a level's difficulty. A walker counts 1.
    pub(crate) hazard_points: f64,
    /// How many rows above its own the part can let the hero begin a jump, if it can lift him at all.
    pub(crate) boost_rows: Option<i32>,
    /// Whether the part does nothing without another one, and so does not show that a level has the mechanism.
    pub(crate) is_accessory: bool,
}

impl MechanismPart {
    /// A part that the hero passes freely, and that adds nothing to the difficulty.
    pub(crate) const fn new(
        symbol: Symbol,
        tile: Tile,
        tool_name: &'static str,
        exported_as: (Symbol, &'static str),
    ) -> Self {
        Self {
            symbol,
            tile,
            tool_name,
            tool_help: None,
            exported_as,
            passages: [Passage::Open; 2],
            hazard_points: 0.0,
            boost_rows: None,
            is_accessory: false,
        }
    }
}

/// How the hero gets through a tile, in the simplified model that the solver's heuristic uses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Passage {
    Open,
    /// The hero can stand on the tile, and rise through it.
    Ledge,
    /// The hero can pass the tile or use it as a step: a hidden block, a track, or an enemy that hangs over a pit.
    Optional,
    /// The hero can stand on the tile, and sink through it after a while.
    Crumble,
    Solid,
    /// The tile is solid, and throws a hero who stands on it.
    Spring,
    /// The tile is solid, and a bump from below swaps the amber and the blue blocks.
    Switch,
    /// The hero can neither pass the tile nor stand on it.
    Deadly,
}

impl Passage {
    /// Whether the hero can be inside the tile.
    #[inline]
    pub fn is_free(self) -> bool {
        matches!(self, Self::Open | Self::Ledge | Self::Optional)
    }
}
