//! Dead ends: floors that the hero might get to, with any power-ups, and from which it cannot surely win.

use fixedbitset::FixedBitSet;

use super::progression::Objectives;
use super::{Bound, FloorId, Reachability};
use crate::power::Gear;

impl Reachability {
    /// The floors that are dead ends with any set of power-ups that the hero might hold there.
    pub fn dead_ends(&self, objectives: &Objectives) -> FixedBitSet {
        // `roamed` holds everywhere that the hero might be, for each set of power-ups that it might hold.
        let mut roamed: Vec<Option<FixedBitSet>> = vec![None; 1 << objectives.powerups.len()];
        roamed[0] = objectives.start.map(|start| self.reach([start], objectives.gear(0), Bound::Sure));
        for held in (0..roamed.len()).take_while(|_| !self.is_cut_short()) {
            let Some(entries) = roamed[held].take() else { continue };
            let area = self.reach(entries.ones(), objectives.gear(held), Bound::Generous);
            for (index, _) in objectives.left(held).filter(|&(_, floor_id)| area[floor_id]) {
                // A lantern or spikes may send the hero back to wherever it was before.
                roamed[held | 1 << index].get_or_insert_with(|| self.empty_floor_set()).union_with(&area);
            }
            roamed[held] = Some(area);
        }
        let (mut safe, mut dead_ends) = (vec![FixedBitSet::new(); roamed.len()], self.empty_floor_set());
        for (held, area) in roamed.iter().enumerate().rev().filter_map(|(held, area)| Some((held, area.as_ref()?))) {
            if self.is_cut_short() {
                break;
            }
            let mut goals = self.empty_floor_set();
            goals.extend(
                objectives
                    .left(held)
                    .filter(|&(index, floor_id)| safe[held | 1 << index].contains(floor_id))
                    .map(|(_, floor_id)| floor_id),
            );
            goals.extend(objectives.exit);
            self.spread_back(&mut goals, area, objectives.gear(held));
            dead_ends.extend(area.difference(&goals));
            safe[held] = goals;
        }
        dead_ends
    }

    /// Adds to the goals each floor of the area from which sure moves lead to a goal.
    fn spread_back(&self, goals: &mut FixedBitSet, area: &FixedBitSet, gear: Gear) {
        // Each floor has a linked list of the floors that have a move to it and are no goals yet.
        let (mut latest, mut links) = (vec![None; self.floors.len()], Vec::<(u32, Option<u32>)>::new());
        let mut fresh = Vec::new();
        for floor_id in area.ones() {
            if goals[floor_id] || self.hops(floor_id, gear, Bound::Sure).any(|next| goals[next]) {
                fresh.push(floor_id);
            } else {
                for next in self.hops(floor_id, gear, Bound::Sure) {
                    links.push((floor_id as u32, latest[next].replace(links.len() as u32)));
                }
            }
            while let Some(goal) = fresh.pop() {
                goals.insert(goal);
                while let Some(link) = latest[goal] {
                    let (waiting, earlier) = links[link as usize];
                    fresh.extend((!goals.put(waiting as FloorId)).then_some(waiting as FloorId));
                    latest[goal] = earlier;
                }
            }
        }
    }
}
