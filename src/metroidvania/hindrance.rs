//! What plainly keeps a cave from being won.

use super::cave::Cave;
use super::survey::tour::{Quest, Tour};
use super::survey::{Outlook, Survey};
use super::tile::{Lock, Tile};

pub(super) fn of(cave: &Cave) -> Option<&'static str> {
    let has_opener = |lock: Lock| lock.opener().is_none_or(|key| cave.powerups.iter().any(|spot| spot.power == key));
    if !leads_to_exit(cave, |_| true) {
        return Some("rock parts the start from the exit");
    }
    if !leads_to_exit(cave, has_opener) {
        return Some("a door on the way to the exit needs a power-up that the cave does not hold");
    }
    let survey = Survey::of(&cave.tiles);
    let quest = Quest::of(cave, &survey);
    let is_out_of_reach = Tour::new(&survey, &quest, Outlook::Generous).needed(&quest).is_none();
    is_out_of_reach.then_some("the exit seems to be out of reach, with every power-up that can be had")
}

/// For a hero who could fly.
fn leads_to_exit(cave: &Cave, opens: impl Fn(Lock) -> bool) -> bool {
    let mut is_unvisited =
        cave.tiles.map(|&tile| if let Tile::Door(lock) = tile { opens(lock) } else { tile != Tile::Rock });
    let mut pending = vec![cave.start];
    while let Some(at) = pending.pop() {
        if at == cave.exit {
            return true;
        }
        let neighbours = [at.offset(-1, 0), at.offset(1, 0), at.above(), at.below()];
        pending.extend(neighbours.into_iter().filter(|&next| is_unvisited.get_mut(next).is_some_and(std::mem::take)));
    }
    false
}
