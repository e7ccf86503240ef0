//! Dead ends: floors that the hero might get to, with any power-ups, and from which it cannot surely win.

use fixedbitset::FixedBitSet;

use super::tour::Quest;
use super::{Bound, Place, Reachability};
use crate::power::Gear;

impl Reachability {
    pub fn dead_ends(&self, quest: &Quest) -> FixedBitSet {
        // For each set of power-ups that might be held, everywhere that the hero might then be.
        let mut roamed: Vec<Option<FixedBitSet>> = vec![None; 1 << quest.powerups.len()];
        roamed[0] = quest.start.map(|start| self.reach([start], quest.gear(0), Bound::Sure));
        for held in (0..roamed.len()).take_while(|_| !self.is_cut_short()) {
            let Some(entries) = roamed[held].take() else { continue };
            let region = self.reach(entries.ones(), quest.gear(held), Bound::Generous);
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
            if self.is_cut_short() {
                break;
            }
            let mut goals = self.no_places();
            goals.extend(
                quest
                    .left(held)
                    .filter(|&(index, place)| safe[held | 1 << index].contains(place))
                    .map(|(_, place)| place),
            );
            goals.extend(quest.exit);
            self.spread_back(&mut goals, region, quest.gear(held));
            dead_ends.extend(region.difference(&goals));
            safe[held] = goals;
        }
        dead_ends
    }

    /// Adds to the goals each floor of the region from which sure moves lead to one.
    fn spread_back(&self, goals: &mut FixedBitSet, region: &FixedBitSet, gear: Gear) {
        // For each floor, a linked list of those that have a move to it and are no goals yet.
        let (mut latest, mut links) = (vec![None; self.floors.len()], Vec::<(u32, Option<u32>)>::new());
        let mut fresh = Vec::new();
        for place in region.ones() {
            if goals[place] || self.hops(place, gear, Bound::Sure).any(|next| goals[next]) {
                fresh.push(place);
            } else {
                for next in self.hops(place, gear, Bound::Sure) {
                    links.push((place as u32, latest[next].replace(links.len() as u32)));
                }
            }
            while let Some(goal) = fresh.pop() {
                goals.insert(goal);
                while let Some(link) = latest[goal] {
                    let (waiting, earlier) = links[link as usize];
                    fresh.extend((!goals.put(waiting as Place)).then_some(waiting as Place));
                    latest[goal] = earlier;
                }
            }
        }
    }
}
