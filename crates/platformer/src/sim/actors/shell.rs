//! The shell that a stomped snail or armadillo leaves. It rests until it is kicked, and then slides into whatever is in
//! its way.

use levelsmith_core::collision::Sub;

use super::{Kind, Species};
use crate::sim::World;
use crate::sim::event::EventKind;

pub(super) const SPEED: Sub = 936;
/// The ticks for which a kicked shell is harmless, so that it can get clear of the hero.
pub(super) const KICK_GRACE_TICKS: u16 = 14;

impl World {
    pub(in crate::sim) fn kick_shell(&mut self, index: usize, species: Species) {
        let shell = &mut self.actors[index];
        shell.turn_into(Kind::SlidingShell(species));
        shell.facing = if shell.body.x < self.hero.body.x { -1 } else { 1 };
        self.events.push(EventKind::Kicked, &shell.body);
    }
}
