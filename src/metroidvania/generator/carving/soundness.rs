//! A chamber is passable by itself, so that no way through it goes round by another room.

use super::{Carving, Role};
use crate::base::grid::{Cell, cell};
use crate::metroidvania::generator::map::{Map, Side};
use crate::metroidvania::power::Gear;
use crate::metroidvania::survey::strata::{Strata, Stratum};
use crate::metroidvania::survey::tour::Quest;
use crate::metroidvania::survey::{Outlook, Survey};
use crate::metroidvania::tile::{ROOM_COLS, ROOM_ROWS};

impl Map {
    /// Looks at the chambers whose genes or openings may differ from the parent's.
    pub fn has_sound_chambers(&self, parent: &Self) -> bool {
        let is_changed =
            |&at: &Cell| [at, Side::Left.beyond(at), at.above()].into_iter().any(|at| self.get(at) != parent.get(at));
        let is_passable = |at| self[at].carving.is_none_or(|it| it.role != Role::Chamber || is_sound(self, at, it));
        self.cells().filter(is_changed).all(is_passable)
    }
}

/// Whether plain jumps join all its openings, and lead out of wherever a hero might get to.
pub(super) fn is_sound(map: &Map, at: Cell, carving: Carving) -> bool {
    let mut strata =
        Strata { cols: ROOM_COLS, rows: vec![Stratum::default(); ROOM_ROWS as usize], locks: Default::default() };
    map.carve(at, carving, &[]).set_into(&mut strata, cell(0, 0));
    strata.rows.iter_mut().for_each(|row| row.doors = 0);
    let (survey, openings) = (Survey::new(strata), map.openings(at));
    let ports = [
        openings.left.map(|arch| cell(0, arch.sill - 1)),
        openings.right.map(|arch| cell(ROOM_COLS - 1, arch.sill - 1)),
        openings.top.map(|well| cell(well.col + 1, 1)),
        openings.bottom.map(|well| cell(well.col + 1, ROOM_ROWS - 2)),
    ];
    let ports: Vec<_> = ports.into_iter().flatten().map(|port| survey.place_of(port)).collect();
    let joins = |&from: &Option<usize>| {
        let reached = survey.reach(from, Gear::default(), Outlook::Sure);
        ports.iter().all(|port| port.is_some_and(|port| reached[port]))
    };
    let Some(&first) = ports.first() else { return false };
    ports.iter().all(joins) && survey.dead_ends(&Quest { start: first, exit: first, powerups: Vec::new() }).is_clear()
}
