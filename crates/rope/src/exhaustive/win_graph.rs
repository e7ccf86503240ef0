//! The graph of all wins that an exhaustive search found. It tells whether one win passes a given set of places.

use std::collections::VecDeque;

use levelsmith_core::geometry::{Vec2, vec2};

use crate::puzzle::SCREEN;

/// How many places a graph can track, at one bit each.
pub(crate) const MAX_PLACES: usize = u64::BITS as usize;
/// The node at which the search starts.
pub(super) const START: u32 = 0;
/// The node that stands for the creature being fed.
pub(super) const GOAL: u32 = 1;
const SQUARES_PER_TILE: f32 = 8.0;
const SQUARES: Vec2 = vec2(SCREEN.x * SQUARES_PER_TILE, SCREEN.y * SQUARES_PER_TILE);

/// A stretch of play from one node to the next.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub from: u32,
    pub to: u32,
    pub presses: u8,
    /// A bit for each place that the sweet passes on this edge.
    pub places: u64,
}

/// A lookup grid over the screen. Each square has a bit for each place that is within reach of its middle.
pub(super) struct PlaceMasks(Vec<u64>);

impl PlaceMasks {
    pub fn new(places: &[Vec2], reach: f32) -> Self {
        let mut squares = vec![0; if places.is_empty() { 0 } else { SQUARES.element_product() as usize }];
        for (index, &place) in places.iter().enumerate().take(MAX_PLACES) {
            let [first, last] = [-reach, reach].map(|aside| ((place + aside) * SQUARES_PER_TILE).min(SQUARES - 1.0));
            for row in first.y as usize..=last.y as usize {
                for column in first.x as usize..=last.x as usize {
                    let is_near = ((vec2(column as f32, row as f32) + 0.5) / SQUARES_PER_TILE).distance(place) < reach;
                    squares[row * SQUARES.x as usize + column] |= u64::from(is_near) << index;
                }
            }
        }
        Self(squares)
    }

    /// A bit for each place that is within reach of the point.
    pub fn near(&self, point: Vec2) -> u64 {
        let square = (point * SQUARES_PER_TILE).min(SQUARES - 1.0);
        self.0.get(square.y as usize * SQUARES.x as usize + square.x as usize).copied().unwrap_or(0)
    }
}

/// The edges that belong to some win within the limit of presses.
pub struct WinGraph {
    /// The edges, sorted by the node that they start from.
    edges: Vec<Edge>,
    node_count: usize,
    most_presses: u8,
    /// A bit for each place that some win passes.
    passed: u64,
    /// Whether the search finished within its budget, so that no win is missing.
    pub is_complete: bool,
}

impl WinGraph {
    pub(super) fn new(mut edges: Vec<Edge>, node_count: usize, most_presses: u8, is_complete: bool) -> Self {
        let mut backward: Vec<Edge> = edges.iter().map(|&edge| Edge { from: edge.to, to: edge.from, ..edge }).collect();
        edges.sort_unstable_by_key(|edge| edge.from);
        backward.sort_unstable_by_key(|edge| edge.from);
        let [before, after] =
            [(&edges, START), (&backward, GOAL)].map(|(edges, from)| fewest_presses(edges, node_count, from, &[]));
        edges.retain(|edge| {
            before[edge.from as usize].saturating_add(edge.presses).saturating_add(after[edge.to as usize])
                <= most_presses
        });
        Self {
            passed: edges.iter().fold(0, |all, edge| all | edge.places),
            edges,
            node_count,
            most_presses,
            is_complete,
        }
    }

    /// Whether a single win passes all of these places, which are given by index.
    pub fn has_win_through(&self, places: &[usize]) -> bool {
        let fed_with_all = ((GOAL as usize + 1) << places.len()) - 1;
        places.iter().all(|place| self.passed >> place & 1 == 1)
            && fewest_presses(&self.edges, self.node_count, START, places)[fed_with_all] <= self.most_presses
    }
}

/// Computes the fewest presses from `from` to each node, separately for each subset of the places passed on the way.
fn fewest_presses(edges: &[Edge], node_count: usize, from: u32, places: &[usize]) -> Vec<u8> {
    let mut fewest = vec![u8::MAX; node_count << places.len()];
    let mut queue = VecDeque::from([(from, 0_usize, 0_u8)]);
    while let Some((node, passed, presses)) = queue.pop_front() {
        let known = &mut fewest[(node as usize) << places.len() | passed];
        if *known <= presses {
            continue;
        }
        *known = presses;
        for edge in edges[edges.partition_point(|edge| edge.from < node)..].iter().take_while(|edge| edge.from == node)
        {
            let more = places.iter().enumerate().map(|(bit, place)| ((edge.places >> place & 1) as usize) << bit);
            let next = (edge.to, passed | more.sum::<usize>(), presses.saturating_add(edge.presses));
            if edge.presses == 0 { queue.push_front(next) } else { queue.push_back(next) }
        }
    }
    fewest
}
