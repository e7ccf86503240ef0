//! A block that, when struck, swaps which of the amber and the blue blocks are solid.

use levelsmith_core::grid::Cell;
use levelsmith_core::mode_level::Lesson;

use crate::descriptor::{MechanismDescriptor, MechanismPart, Passage};
use crate::sim::World;
use crate::sim::event::EventKind;
use crate::symbol::{Symbol, Tile};

impl Symbol {
    pub const SWITCH: Self = Self::new(b'/');
    pub const AMBER_BLOCK: Self = Self::new(b'N');
    pub const BLUE_BLOCK: Self = Self::new(b'n');
}

pub(crate) const DESCRIPTOR: MechanismDescriptor = MechanismDescriptor {
    changes_terrain: true,
    lesson: Some(Lesson { title: "Switches", tip: "Bump a switch to swap the amber blocks and the blue." }),
    dial_value: Some("switches"),
    ..MechanismDescriptor::new("Switch", PARTS)
};

const PARTS: &[MechanismPart] = &[
    MechanismPart {
        tool_help: Some("solid until a switch is bumped."),
        passages: [Passage::Solid, Passage::Open],
        is_accessory: true,
        ..MechanismPart::new(
            Symbol::AMBER_BLOCK,
            Tile::SwitchBlock { is_blue: false, is_solid: true },
            "Amber block",
            AS_LEDGES,
        )
    },
    MechanismPart {
        tool_help: Some("open until a switch is bumped."),
        passages: [Passage::Open, Passage::Solid],
        is_accessory: true,
        ..MechanismPart::new(
            Symbol::BLUE_BLOCK,
            Tile::SwitchBlock { is_blue: true, is_solid: false },
            "Blue block",
            AS_LEDGES,
        )
    },
    MechanismPart {
        passages: [Passage::Switch; 2],
        ..MechanismPart::new(Symbol::SWITCH, Tile::Switch, "Switch", (Symbol::STONE, "switches (now stone)"))
    },
];
const AS_LEDGES: (Symbol, &str) = (Symbol::LEDGE, "amber and blue blocks (now ledges)");

impl World {
    pub(in crate::sim) fn throw_switch(&mut self, switch: Cell) {
        self.swap_switch_blocks();
        self.events.push_at(EventKind::Switched, switch);
    }

    pub(super) fn reset_switch(&mut self) {
        if self.mechanism_state.is_switched {
            self.swap_switch_blocks();
        }
    }

    fn swap_switch_blocks(&mut self) {
        self.mechanism_state.is_switched ^= true;
        for index in 0..self.layout().mechanisms.switch_blocks.len() {
            let (col, rows) = self.layout().mechanisms.switch_blocks[index];
            self.terrain.flip_rows(col, rows);
        }
    }
}
