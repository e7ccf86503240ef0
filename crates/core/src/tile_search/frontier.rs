//! The open list of the tile search. Each expansion in a tile raises the price of the other entries in that tile, which
//! pushes the search out of dead ends.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use crate::grid::Cell;

pub(super) struct Frontier<L> {
    entries: BinaryHeap<PricedCandidate<L>>,
    visits: FxHashMap<Cell, i32>,
    revisit_cost: i32,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct PricedCandidate<L> {
    price: Reverse<i32>,
    candidate: L,
    tile: Cell,
    /// The number of expansions in the entry's tile that its price includes.
    visits: i32,
}

impl<L: Ord> Frontier<L> {
    pub fn new(revisit_cost: i32) -> Self {
        Self { entries: BinaryHeap::new(), visits: FxHashMap::default(), revisit_cost }
    }

    pub fn push(&mut self, candidate: L, price: i32, tile: Cell) {
        self.entries.push(PricedCandidate { price: Reverse(price), candidate, tile, visits: 0 });
    }

    pub fn bytes(&self) -> usize {
        self.entries.len() * size_of::<PricedCandidate<L>>()
    }

    /// Takes the cheapest candidate. Among equally cheap candidates it takes the greatest.
    pub fn pop(&mut self) -> Option<L> {
        loop {
            let mut entry = self.entries.pop()?;
            let count = self.visits.entry(entry.tile).or_default();
            // Repricing only after a fair rise keeps a crowded tile from costing quadratic time.
            if *count <= entry.visits + entry.visits / 4 + 1 {
                *count += 1;
                return Some(entry.candidate);
            }
            entry.price.0 += (*count - entry.visits) * self.revisit_cost;
            entry.visits = *count;
            self.entries.push(entry);
        }
    }
}
