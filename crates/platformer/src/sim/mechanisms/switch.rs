//! A block that, when struck, swaps which of the amber and the blue blocks are solid.

use levelsmith_core::grid::Cell;

use crate::sim::World;
use crate::sim::event::Happening;

impl World {
    pub(in crate::sim) fn throw_switch(&mut self, switch: Cell) {
        self.swap_shifters();
        self.events.push_at(Happening::Switched, switch);
    }

    pub(super) fn reset_switch(&mut self) {
        if self.mechanism_state.is_switched {
            self.swap_shifters();
        }
    }

    fn swap_shifters(&mut self) {
        self.mechanism_state.is_switched ^= true;
        for index in 0..self.layout().mechanisms.shifters.len() {
            let (col, rows) = self.layout().mechanisms.shifters[index];
            self.terrain.flip_rows(col, rows);
        }
    }
}
