//! The open list of a search that is pushed out of dead ends: a tile gets dearer with each expansion in it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use crate::grid::Cell;

pub(super) struct Frontier<L> {
    entries: BinaryHeap<Entry<L>>,
    visits: FxHashMap<Cell, i32>,
    revisit_cost: i32,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Entry<L> {
    price: Reverse<i32>,
    lead: L,
    tile: Cell,
    /// The expansions in that tile that the price allows for.
    visits: i32,
}

impl<L: Ord> Frontier<L> {
    pub fn new(revisit_cost: i32) -> Self {
        Self { entries: BinaryHeap::new(), visits: FxHashMap::default(), revisit_cost }
    }

    pub fn push(&mut self, lead: L, price: i32, tile: Cell) {
        self.entries.push(Entry { price: Reverse(price), lead, tile, visits: 0 });
    }

    pub fn bytes(&self) -> usize {
        self.entries.len() * size_of::<Entry<L>>()
    }

    /// The cheapest lead; of equally cheap ones, the greatest.
    pub fn pop(&mut self) -> Option<L> {
        loop {
            let mut entry = self.entries.pop()?;
            let count = self.visits.entry(entry.tile).or_default();
            // Repricing only after a fair rise keeps a crowded tile from costing quadratic time.
            if *count <= entry.visits + entry.visits / 4 + 1 {
                *count += 1;
                return Some(entry.lead);
            }
            entry.price.0 += (*count - entry.visits) * self.revisit_cost;
            entry.visits = *count;
            self.entries.push(entry);
        }
    }
}
