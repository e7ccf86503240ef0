//! The grapple: it pulls the hero to a hook, from which it can jump, drop or go on to the next.

use levelsmith_core::collision::{Body, Sub};
use levelsmith_core::grid::{Cell, Grid, cell};
use levelsmith_core::mode_level::Lesson;

use super::AbilityState;
use crate::power::{Power, PowerDescriptor, WardAlcove};
use crate::sim::Input;
use crate::sim::event::{Events, Happening};
use crate::sim::hero::Hero;
use crate::sim::shots::aimed;
use crate::tile::{Tile, TileDescriptor, cells_between};

pub(crate) const DESCRIPTOR: PowerDescriptor = PowerDescriptor {
    name: "The grapple",
    tip: "Face a ring and press {} to be pulled to it. Then jump off.",
    button: Some('A'),
    lesson: Some(Lesson {
        title: "The grapple",
        tip: "Lanterns heal you, bring you back when your hearts run out, and let you travel.",
    }),
    cave_nouns: ["Hollows", "Roosts", "Chasms", "Galleries"],
    barrier: 4,
    is_cliff: true,
    ward_alcove: WardAlcove {
        ward: cell(1, 2),
        is_under_floor: false,
        // The last box raises the ceiling, since the jump from the hook needs all the height there is.
        boxes: &[(1..3, 3..5, Tile::Rock), (4..5, 4..5, Tile::Hook), (2..6, 0..1, Tile::Air)],
    },
};

pub(crate) const HOOK: TileDescriptor = TileDescriptor {
    symbol: 'o',
    name: "Hook",
    help: "the grapple reaches 6 tiles ahead and 7 up.",
    colour: Some([0xff, 0xb8, 0x3c, 0xff]),
};

/// The grapple's range, in columns ahead and rows up.
pub(crate) const RANGE: [i32; 2] = [6, 7];
const REEL_SPEED: Sub = 1300;

/// Chooses the nearest hook in range that lies ahead or overhead. The whole box between it and `from` must be clear.
pub(crate) fn choose_hook(
    from: Cell,
    facing: i32,
    hooks: impl Iterator<Item = Cell>,
    is_clear: impl Fn(Cell) -> bool,
) -> Option<Cell> {
    let is_in_range = |hook: &Cell| {
        (0..=RANGE[0]).contains(&((hook.col - from.col) * facing)) && (0..=RANGE[1]).contains(&(from.row - hook.row))
    };
    let usable = hooks.filter(is_in_range).filter(|&hook| hook != from && cells_between(from, hook).all(&is_clear));
    usable.min_by_key(|&hook| (hook.steps_to(from), hook))
}

impl Hero {
    /// The hook that a press would pull the hero to, if it faced this way (-1 or 1).
    pub fn hook_ahead(&self, facing: i32, tiles: &Grid<Tile>) -> Option<Cell> {
        if !self.gear.has(Power::Grapple) || matches!(self.ability, AbilityState::Reeling(_)) {
            return None;
        }
        let here = self.body.cell();
        let hooks = cells_between(here, here.offset(facing * RANGE[0], -RANGE[1]));
        choose_hook(here, facing, hooks.filter(|&at| tiles.tile(at) == Tile::Hook), |at| tiles.tile(at).is_clear())
    }

    /// Begins to reel the hero in, if there is a hook ahead.
    pub(in crate::sim) fn throw_grapple(&mut self, tiles: &Grid<Tile>, events: &mut Events) {
        let facing = Some(self.held.axis(Input::LEFT, Input::RIGHT)).filter(|&way| way != 0);
        if let Some(hook) = self.hook_ahead(facing.unwrap_or(self.facing.into()), tiles) {
            self.turn();
            self.launch(0);
            (self.ability, self.dash_ticks) = (AbilityState::Reeling(hook), 0);
            events.push(Happening::Grappled, &self.body);
        }
    }

    /// Moves the hero for this tick if it is on the rope, and returns whether it still is.
    #[inline]
    pub(in crate::sim) fn keep_to_rope(&mut self, wants_off: bool) -> bool {
        match self.ability {
            AbilityState::Reeling(hook) => {
                let goal = Body::standing_in(hook, self.body.half_width, self.body.height);
                [self.vx, self.vy] = aimed(&self.body, &goal, REEL_SPEED);
                if (goal.x - self.body.x).abs().max((goal.y - self.body.y).abs()) > REEL_SPEED {
                    (self.body.x, self.body.y) = (self.body.x + self.vx, self.body.y + self.vy);
                } else {
                    (self.body, self.vx, self.vy, self.ability) = (goal, 0, 0, AbilityState::Hanging);
                    self.find_footing();
                }
            }
            AbilityState::Hanging if wants_off || self.held.holds(Input::DOWN) => {
                (self.ability, self.vx) = (AbilityState::None, 0)
            }
            AbilityState::Hanging => self.turn(),
            _ => {}
        }
        matches!(self.ability, AbilityState::Reeling(_) | AbilityState::Hanging)
    }
}
