//! A spiked enemy that jumps whenever the hero does. The way past is under it.

use levelsmith_core::collision::{Sub, TILE};
use levelsmith_core::feel::{JUMP_SPEED, RELEASED_GRAVITY};
use levelsmith_core::mode_level::Lesson;

use super::enemy::walk;
use super::{ActorEvent, Species};
use crate::descriptor::{EnemyDescriptor, SeenAs, Stomped};
use crate::sim::actor::Actor;
use crate::sim::hero::Hero;
use crate::sim::terrain::Terrain;

pub(super) const DESCRIPTOR: EnemyDescriptor = EnemyDescriptor {
    name: "Copycat",
    symbol: b'j',
    winged_symbol: Some(b'J'),
    stomped: Stomped::HurtsTheHero,
    hazard_points: 1.5,
    seen_as: SeenAs::Spiky,
    only_walks: false,
    exported_as: Some((Species::Spiky, "copycats (now spikies)")),
    lesson: Some(Lesson { title: "Copycats", tip: "A copycat jumps when you do. Hop early, and walk under it." }),
    dial_value: Some("copycats"),
    act,
};

const SIGHT: Sub = 7 * TILE;
/// The copycat's take-off speed. It leaps a little higher than the hero can, and stays up long enough to be walked
/// under.
const LEAP_SPEED: Sub = 1600;

fn act(copycat: &mut Actor, terrain: &Terrain, hero: &Hero) -> Option<ActorEvent> {
    if copycat.winged {
        return walk(copycat, terrain, hero);
    }
    let is_watching = (hero.body.x - copycat.body.x).abs().max((hero.body.y - copycat.body.y).abs()) < SIGHT;
    if copycat.grounded && is_watching && hero.vy <= RELEASED_GRAVITY - JUMP_SPEED {
        copycat.vy = -LEAP_SPEED;
    }
    copycat.face(hero.body.x);
    copycat.drop(terrain);
    None
}

#[cfg(test)]
mod tests {
    use levelsmith_core::simulation::{Simulation, Status};

    use crate::sim::tests::{play, world};

    #[test]
    fn a_copycat_is_passed_under_and_not_over() {
        let start = world(&["-", "-", "-", "-", "-", "-M---j", "X"]);
        let outcomes = ["R90", "R18 RJ50 R22", "R6 RJ3 R81"].map(|script| play(start.clone(), script).status());
        assert_eq!(outcomes, [Status::Lost, Status::Lost, Status::Playing]);
    }
}
