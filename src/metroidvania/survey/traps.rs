//! Dead ends: floors that the hero might get to, with any power-ups, and from which it cannot surely win.

use fixedbitset::FixedBitSet;

use super::tour::Quest;
use super::{Outlook, Place, Survey};

impl Survey {
    pub fn dead_ends(&self, quest: &Quest) -> FixedBitSet {
        // For each set of power-ups that might be held, everywhere that the hero might then be.
        let mut roamed: Vec<Option<FixedBitSet>> = vec![None; 1 << quest.powerups.len()];
        roamed[0] = quest.start.map(|start| self.reach([start], quest.gear(0), Outlook::Sure));
        for held in 0..roamed.len() {
            let Some(entries) = roamed[held].take() else { continue };
            let region = self.reach(entries.ones(), quest.gear(held), Outlook::Generous);
            for (index, _) in quest.left(held).filter(|&(_, place)| region[place]) {
                // A lantern or spikes may send the hero back to wherever it was before.
                roamed[held | 1 << index].get_or_insert_with(|| self.no_places()).union_with(&region);
            }
            roamed[held] = Some(region);
        }
        let (mut safe, mut dead_ends) = (vec![FixedBitSet::new(); roamed.len()], self.no_places());
        for (held, region) in
            roamed.iter().enumerate().rev().filter_map(|(held, region)| Some((held, region.as_ref()?)))
        {
            let mut goals = self.no_places();
            goals.extend(
                quest
                    .left(held)
                    .filter(|&(index, place)| safe[held | 1 << index].contains(place))
                    .map(|(_, place)| place),
            );
            goals.extend(quest.exit);
            let (gear, mut doubtful) = (quest.gear(held), region.difference(&goals).collect::<Vec<Place>>());
            loop {
                let before = doubtful.len();
                doubtful.retain(|&place| {
                    goals.set(place, self.hops(place, gear, Outlook::Sure).any(|next| goals[next]));
                    !goals[place]
                });
                if doubtful.len() == before {
                    break;
                }
                // Sweeping to and fro follows a winding way in few passes.
                doubtful.reverse();
            }
            dead_ends.extend(doubtful);
            safe[held] = goals;
        }
        dead_ends
    }
}
