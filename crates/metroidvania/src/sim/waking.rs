//! Wakes the enemies and hazards near the hero. Only those are simulated, and the other enemies wait at home.

use levelsmith_core::grid::Cell;

use super::enemies::EnemyState;
use super::hazards::HazardState;
use super::{MAX_NEARBY_HAZARDS, World};

// The distances from the hero, in columns and rows, at which an enemy wakes and goes back to sleep. The gap between
// them keeps it from flickering between the two.
const WAKING_RANGE: [i32; 2] = [17, 10];
const SLEEPING_RANGE: [i32; 2] = [24, 14];
/// The distance within which hazards are simulated. It covers every hazard that could reach the hero before the next
/// waking, and a drop may fall far.
const HAZARD_RANGE: [i32; 2] = [8, 17];
/// The distance within which a lantern counts as near. It covers all that the hero can reach before the next waking.
const LANTERN_RANGE: [i32; 2] = [4, 5];

fn is_within([cols, rows]: [i32; 2], a: Cell, b: Cell) -> bool {
    (a.col - b.col).abs() <= cols && (a.row - b.row).abs() <= rows
}

impl World {
    /// Whether the enemy with this index waits at home, being neither awake nor slain.
    #[doc(hidden)]
    pub fn is_asleep(&self, id: usize) -> bool {
        self.gone_from_home[id / 64] >> (id % 64) & 1 == 0
    }

    /// Wakes the enemies and hazards near the hero, and sends the enemies that are far away home.
    pub(super) fn wake_nearby(&mut self) {
        let here = self.hero.body.cell();
        self.woken_around = here;
        self.is_near_lantern = self.cave.lanterns.iter().any(|&lantern| is_within(LANTERN_RANGE, here, lantern));
        self.hazards.clear();
        let near = self.cave.hazards.iter().filter(|hazard| is_within(HAZARD_RANGE, here, hazard.at));
        self.hazards.extend(
            near.take(MAX_NEARBY_HAZARDS).map(|&hazard| HazardState::new(hazard, &self.cave.tiles, self.ticks)),
        );
        self.enemies.retain(|enemy| {
            let (id, home) = (usize::from(enemy.id), self.cave.enemies[usize::from(enemy.id)].at);
            let stays = is_within(SLEEPING_RANGE, here, home) || is_within(WAKING_RANGE, here, enemy.body.cell());
            self.gone_from_home[id / 64] &= !(u64::from(!stays) << (id % 64));
            stays
        });
        for (id, enemy) in self.cave.enemies.iter().enumerate() {
            if is_within(WAKING_RANGE, here, enemy.at) && self.is_asleep(id) && !self.enemies.is_full() {
                self.enemies.push(EnemyState::at_home(&self.cave, id));
                self.gone_from_home[id / 64] |= 1 << (id % 64);
            }
        }
    }

    /// Brings back the slain enemies that are out of sight, so that the way back is not empty.
    pub(super) fn respawn_enemies(&mut self) {
        let here = self.hero.body.cell();
        for (id, enemy) in self.cave.enemies.iter().enumerate() {
            if !is_within(WAKING_RANGE, here, enemy.at) && self.enemies.iter().all(|enemy| usize::from(enemy.id) != id)
            {
                self.gone_from_home[id / 64] &= !(1 << (id % 64));
            }
        }
    }
}
