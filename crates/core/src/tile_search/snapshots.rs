//! The worlds of a search's nodes, within a budget in bytes.
//!
//! The oldest worlds are dropped. A world that is wanted again is replayed from its nearest ancestor that is still
//! kept, so the budget changes how long a search takes and never what it finds.

use std::collections::VecDeque;

use super::limits::HeroWorld;

const MAX_BYTES: usize = 48 << 20;
/// A replay keeps a world after every so many moves, which shortens the next replay along the same path.
const MOVES_BETWEEN_KEPT_WORLDS: usize = 16;

pub struct Snapshots<W> {
    /// The world of node 0, which is never dropped.
    start: W,
    by_node: Vec<Option<Box<W>>>,
    /// The nodes whose worlds are kept, the oldest first, each with the size of its world in bytes.
    kept: VecDeque<(usize, usize)>,
    spare_bytes: isize,
}

impl<W: HeroWorld> Snapshots<W> {
    pub fn new(start: &W) -> Self {
        Self::within(start, MAX_BYTES)
    }

    pub fn within(start: &W, bytes: usize) -> Self {
        Self { start: start.clone(), by_node: vec![None], kept: VecDeque::new(), spare_bytes: bytes as isize }
    }

    /// Stores the world of a node that has none yet, and drops the oldest worlds to make room.
    pub fn keep(&mut self, node: usize, world: W) {
        let bytes = size_of::<W>() + world.heap_bytes(&self.start);
        self.spare_bytes -= bytes as isize;
        while self.spare_bytes < 0
            && let Some((oldest, freed)) = self.kept.pop_front()
        {
            self.by_node[oldest] = None;
            self.spare_bytes += freed as isize;
        }
        if node >= self.by_node.len() {
            self.by_node.resize_with(node + 1, || None);
        }
        self.by_node[node] = Some(Box::new(world));
        self.kept.push_back((node, bytes));
    }

    #[inline]
    fn kept_world(&self, node: usize) -> Option<&W> {
        if node == 0 { Some(&self.start) } else { self.by_node[node].as_deref() }
    }

    /// The world of a node. `came_by` gives a node's parent and the move from there, and `play` plays such a move.
    #[inline]
    pub fn world<M>(
        &mut self,
        node: usize,
        came_by: impl Fn(usize) -> Option<(usize, M)>,
        play: impl Fn(&mut W, M),
    ) -> &W {
        if self.kept_world(node).is_none() {
            let (mut path, mut ancestor) = (Vec::new(), node);
            while let (None, Some((parent, action))) = (self.kept_world(ancestor), came_by(ancestor)) {
                path.push((ancestor, action));
                ancestor = parent;
            }
            let mut world = self.kept_world(ancestor).expect("every path leads back to the start").clone();
            for (moves_left, (reached, action)) in path.into_iter().enumerate().rev() {
                play(&mut world, action);
                if moves_left % MOVES_BETWEEN_KEPT_WORLDS == 0 {
                    self.keep(reached, world.clone());
                }
            }
        }
        self.kept_world(node).expect("the newest world is always kept")
    }

    /// The nodes whose worlds are still kept, with those worlds.
    pub fn iter(&self) -> impl Iterator<Item = (usize, &W)> {
        (0..self.by_node.len()).filter_map(|node| Some((node, self.kept_world(node)?)))
    }
}
