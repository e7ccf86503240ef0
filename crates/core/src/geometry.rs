//! Boxes in the plane, and the tests between them. Y runs down.

pub use glam::Vec2;

#[inline]
pub const fn vec2(x: f32, y: f32) -> Vec2 {
    Vec2::new(x, y)
}

/// An axis-aligned box.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Block {
    pub min: Vec2,
    pub max: Vec2,
}

impl Block {
    #[inline]
    pub const fn new(left: f32, top: f32, right: f32, bottom: f32) -> Self {
        Self { min: vec2(left, top), max: vec2(right, bottom) }
    }

    #[inline]
    pub fn around(centre: Vec2, half: Vec2) -> Self {
        Self { min: centre - half, max: centre + half }
    }

    /// The box with this top left corner and this size, which is how files give boxes.
    #[inline]
    pub fn at(corner: [f32; 2], size: [f32; 2]) -> Self {
        Self { min: corner.into(), max: Vec2::from(corner) + Vec2::from(size) }
    }

    #[inline]
    pub fn centre(&self) -> Vec2 {
        (self.min + self.max) / 2.0
    }

    #[inline]
    pub fn size(&self) -> Vec2 {
        self.max - self.min
    }

    #[inline]
    pub fn area(&self) -> f32 {
        self.size().max(Vec2::ZERO).element_product()
    }

    #[inline]
    pub fn area_shared_with(&self, other: &Self) -> f32 {
        Self { min: self.min.max(other.min), max: self.max.min(other.max) }.area()
    }

    #[inline]
    pub fn moved(&self, by: Vec2) -> Self {
        Self { min: self.min + by, max: self.max + by }
    }

    /// The vector from the nearest point of the box to `point`, which is zero if the point is inside.
    #[inline]
    pub fn offset_to(&self, point: Vec2) -> Vec2 {
        point - point.max(self.min).min(self.max)
    }

    /// Whether the two boxes overlap. Boxes that only touch do not.
    #[inline]
    pub fn overlaps(&self, other: &Self) -> bool {
        self.min.cmplt(other.max).all() && other.min.cmplt(self.max).all()
    }

    /// Whether the line segment between two points passes through the box.
    #[inline]
    pub fn cuts(&self, from: Vec2, to: Vec2) -> bool {
        let along = to - from;
        let line = OrientedBox {
            centre: (from + to) / 2.0,
            half: vec2(along.length() / 2.0, 0.0),
            axis: along.normalize_or(Vec2::X),
        };
        line.depth_in(&OrientedBox::from(*self)) > 0.0
    }
}

/// An oriented box, which may stand at any angle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OrientedBox {
    pub centre: Vec2,
    pub half: Vec2,
    /// The unit vector along the box's own x axis.
    pub axis: Vec2,
}

impl From<Block> for OrientedBox {
    #[inline]
    fn from(block: Block) -> Self {
        Self { centre: block.centre(), half: block.size() / 2.0, axis: Vec2::X }
    }
}

impl OrientedBox {
    #[inline]
    pub fn moved(&self, by: Vec2) -> Self {
        Self { centre: self.centre + by, ..*self }
    }

    /// Half the box's extent along a unit vector.
    #[inline]
    fn reach(&self, direction: Vec2) -> f32 {
        self.half.x * self.axis.dot(direction).abs() + self.half.y * self.axis.perp_dot(direction).abs()
    }

    #[inline]
    pub fn bounds(&self) -> Block {
        Block::around(self.centre, vec2(self.reach(Vec2::X), self.reach(Vec2::Y)))
    }

    /// The vector from the nearest point of the box to `point`, which is zero if the point is inside.
    #[inline]
    pub fn offset_to(&self, point: Vec2) -> Vec2 {
        let away = point - self.centre;
        let local = vec2(self.axis.dot(away), self.axis.perp_dot(away));
        self.axis.rotate(local - local.max(-self.half).min(self.half))
    }

    /// The penetration depth: how far the two boxes must part to be clear of each other. The depth is negative if they
    /// are clear already.
    #[inline]
    pub fn depth_in(&self, other: &Self) -> f32 {
        let apart = other.centre - self.centre;
        let depth = |direction: Vec2| self.reach(direction) + other.reach(direction) - apart.dot(direction).abs();
        depth(self.axis).min(depth(self.axis.perp())).min(depth(other.axis)).min(depth(other.axis.perp()))
    }
}

/// A straight stretch of the outline of a set of blocks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Edge {
    pub level: f32,
    pub from: f32,
    pub to: f32,
    /// Whether the edge runs across more than one block.
    pub has_seams: bool,
}

/// The upward faces of the blocks that no block covers, joined where they meet, and sorted from the top and then from
/// the left.
pub fn top_edges(blocks: &[Block]) -> Vec<Edge> {
    let mut pieces = Vec::new();
    for block in blocks {
        let level = block.min.y;
        let covers = blocks.iter().filter(|other| other.min.y < level && other.max.y >= level);
        let open = subtract((block.min.x, block.max.x), covers.map(|cover| (cover.min.x, cover.max.x)));
        pieces.extend(open.into_iter().map(|(from, to)| Edge { level, from, to, has_seams: false }));
    }
    pieces.sort_by(|a, b| a.level.total_cmp(&b.level).then(a.from.total_cmp(&b.from)));
    pieces.dedup_by(|next, edge| {
        let runs_on = next.level == edge.level && next.from <= edge.to;
        if runs_on {
            (edge.to, edge.has_seams) = (edge.to.max(next.to), true);
        }
        runs_on
    });
    pieces
}

/// The parts of a span that remain when the other spans are taken out of it, in order.
pub fn subtract(span: (f32, f32), others: impl Iterator<Item = (f32, f32)>) -> Vec<(f32, f32)> {
    others.fold(vec![span], |spans, (cut_from, cut_to)| {
        let parts = spans.into_iter().flat_map(|(from, to)| [(from, to.min(cut_from)), (from.max(cut_to), to)]);
        parts.filter(|(from, to)| from < to).collect()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn top_edges_join_neighbours_and_leave_out_what_is_covered() {
        let blocks =
            [Block::new(0.0, 10.0, 10.0, 20.0), Block::new(10.0, 10.0, 30.0, 15.0), Block::new(20.0, 0.0, 25.0, 10.0)];
        let edges: Vec<_> =
            top_edges(&blocks).iter().map(|edge| (edge.level, edge.from, edge.to, edge.has_seams)).collect();
        assert_eq!(edges, [(0.0, 20.0, 25.0, false), (10.0, 0.0, 20.0, true), (10.0, 25.0, 30.0, false)]);
    }

    #[test]
    fn a_slab_on_its_corner_reaches_further() {
        let diamond = OrientedBox { centre: Vec2::ZERO, half: Vec2::ONE, axis: Vec2::ONE.normalize() };
        assert!((diamond.depth_in(&Block::new(1.0, -5.0, 9.0, 5.0).into()) - 0.414).abs() < 1e-3);
        assert!((diamond.offset_to(vec2(0.0, 3.0)) - vec2(0.0, 1.586)).length() < 1e-3);
    }
}
