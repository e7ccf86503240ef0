//! Notices when a level can no longer be won.

use bevy::prelude::*;
use levelsmith_coop::World;
use levelsmith_coop::reachability::Reachability;
use levelsmith_core::simulation::{Simulation, TICKS_PER_SECOND};
use levelsmith_ui::canvas::InScene;

use super::MODE;
use crate::play::{HudState, Scene, Session};

/// A level must look hopeless for this long before the warning, since a bounce can still save it.
const DOUBT_TICKS: u32 = TICKS_PER_SECOND;
/// Rooms with more obstacles are not watched, since their reachability analysis would hold up a frame for too long.
const MAX_OBSTACLES: usize = 80;

pub(super) fn plugin(app: &mut App) {
    let spawn =
        |mut commands: Commands| _ = commands.spawn((Name::new("Stuck detector"), StuckDetector::default(), InScene));
    app.add_systems(Scene::Spawn(MODE), spawn).add_systems(Scene::Draw(MODE), warn_if_stuck);
}

fn warn_if_stuck(session: Res<Session>, mut detector: Single<&mut StuckDetector>, mut hud_state: ResMut<HudState>) {
    detector.look(session.world());
    hud_state.is_stuck = detector.is_stuck;
}

/// Watches for a diamond that has gone out of reach.
#[derive(Component, Default)]
struct StuckDetector {
    /// The room's analysis, and the diamonds that it finds within reach from the start. The other diamonds are ignored.
    reachability: Option<(Reachability, u64)>,
    hopeless_since_tick: Option<u32>,
    is_stuck: bool,
}

impl StuckDetector {
    fn look(&mut self, world: &World) {
        let room = &world.layout.room;
        if room.obstacles.len() > MAX_OBSTACLES {
            return;
        }
        let (reachability, at_first) = self.reachability.get_or_insert_with(|| {
            let reachability = Reachability::of_diamonds(room);
            let at_first = reachability.targets_within_reach(reachability.start, true);
            (reachability, at_first)
        });
        // While someone is in the air, the last finding stands.
        if let Some(whereabouts) = reachability.whereabouts(world).filter(|_| reachability.is_reliable) {
            let is_hopeless = world.remaining & *at_first & !reachability.targets_within_reach(whereabouts, true) != 0;
            self.hopeless_since_tick = is_hopeless.then(|| self.hopeless_since_tick.unwrap_or(world.ticks()));
            self.is_stuck = self.hopeless_since_tick.is_some_and(|since| world.ticks() >= since + DOUBT_TICKS);
        }
    }
}

#[cfg(test)]
mod tests {
    use levelsmith_catalog::{Recipe, shipped};

    use super::*;

    #[test]
    fn no_shipped_or_generated_solution_is_ever_called_hopeless() {
        let generated = (0..23).map(|seed| Recipe::new(MODE, seed).with_difficulty(0.7).unwrap().generate().unwrap());
        for level in shipped::levels(MODE).into_iter().chain(generated) {
            let mut detector = StuckDetector::default();
            level.solution.as_ref().unwrap().play(level.coop().unwrap(), |world| {
                detector.look(world);
                assert!(!detector.is_stuck, "{}", level.name());
            });
        }
    }
}
