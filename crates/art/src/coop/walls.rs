//! A room's border and obstacles, as an SVG sheet of its own.

use levelsmith_assets::asset_text;
use levelsmith_coop::room::{Room, Who};
use levelsmith_core::geometry::Block;

/// The patterns' tiles start here, so that rings and squares sit whole on the 16 px grid of the levels.
const PATTERN_ORIGIN: f32 = 8.0;

/// Returns the SVG text that draws the room's border and obstacles.
pub(super) fn svg(room: &Room) -> String {
    let rects = |blocks: &[Block]| -> String {
        let rect = |block: &Block| {
            let (at, size) = (block.min - PATTERN_ORIGIN, block.size());
            format!(r#"<rect x="{}" y="{}" width="{}" height="{}"/>"#, at.x, at.y, size.x, size.y)
        };
        blocks.iter().map(rect).collect()
    };
    let only =
        |only| room.obstacles.iter().filter(|each| each.only == only).map(|each| each.block()).collect::<Vec<_>>();
    let border = Room::default().solids(Who::Circle);
    let solids = rects(&[border, only(None)].concat());
    let barrier = |stops, pattern, edge| {
        format!(r#"<g fill="url(#{pattern})" stroke="{edge}" stroke-width="3">{}</g>"#, rects(&only(Some(stops))))
    };
    // All outlines lie under all fills, so blocks that touch read as one shape.
    let drawing = [
        barrier(Who::Rectangle, "passes-circle", "#c98a12"),
        barrier(Who::Circle, "passes-rectangle", "#2f8f4e"),
        format!(
            r##"<g fill="#2b2140" stroke="#2b2140" stroke-width="6" opacity=".14" transform="translate(5 7)">{solids}</g>"##
        ),
        format!(r##"<g fill="#2b2140" stroke="#2b2140" stroke-width="5">{solids}</g>"##),
        format!(r##"<g fill="#8f8ab8" shape-rendering="crispEdges">{solids}</g>"##),
        format!(r#"<g fill="url(#solid)" shape-rendering="crispEdges">{}</g>"#, rects(&below_highlights(room))),
    ];
    let body = format!(
        r#"<g transform="translate({PATTERN_ORIGIN} {PATTERN_ORIGIN})" stroke-linejoin="round">{}</g></svg>"#,
        drawing.concat()
    );
    asset_text("coop/materials.svg").replace("</svg>", &body)
}

/// Returns the solid blocks without a strip along every top that can be stood on, which leaves that strip light.
fn below_highlights(room: &Room) -> Vec<Block> {
    const STRIP: f32 = 5.0;
    let solid = Room {
        obstacles: room.obstacles.iter().copied().filter(|each| each.only.is_none()).collect(),
        ..Room::default()
    };
    let blocks = solid.solids(Who::Circle);
    let lowered = blocks.iter().map(|block| Block::new(block.min.x, block.min.y + STRIP, block.max.x, block.max.y));
    let mut parts: Vec<Block> = lowered.filter(|block| block.size().y > 0.0).collect();
    for block in &blocks {
        let covers = blocks.iter().filter(|other| other.min.y < block.min.y && other.max.y >= block.min.y);
        let covered = covers.map(|cover| {
            Block::new(
                cover.min.x.max(block.min.x),
                block.min.y,
                cover.max.x.min(block.max.x),
                block.max.y.min(block.min.y + STRIP),
            )
        });
        parts.extend(covered.filter(|part| part.size().x > 0.0));
    }
    parts
}
