//! A score for how haphazard a room looks. Designers' rooms have few things, and each stands where it does for a
//! visible reason.

use levelsmith_core::geometry::{Block, Vec2, vec2};

use crate::room::{INTERIOR, ROOM_SIZE, Room, Who};

// These weights say how much each flaw counts against a room.
const TWO_DIAMONDS_CLOSE: f32 = 1.5;
const TWO_DIAMONDS_STACKED: f32 = 0.4;
const A_STRAY_DIAMOND: f32 = 0.7;
const A_STRAY_START: f32 = 0.3;
const A_BLOCK: f32 = 0.12;
const A_SMALL_BLOCK: f32 = 0.3;
const NOTHING_BOLD: f32 = 0.8;
const ALL_TO_ONE_SIDE: f32 = 1.0;
const NO_SYMMETRY_WHERE_MEANT: f32 = 2.5;

// These lengths are in pixels, and the areas in square pixels.
const CLOSE: f32 = 224.0;
const IN_LINE: f32 = 12.0;
const TUCKED: f32 = 72.0;
const SMALL_AREA: f32 = 4000.0;
const BOLD_AREA: f32 = 22_000.0;

fn mirrored(point: Vec2) -> Vec2 {
    vec2(ROOM_SIZE.x - point.x, point.y)
}

/// Returns the share of the blocks' area that their mirror image covers too, whatever their colours.
fn symmetry(blocks: &[Block]) -> f32 {
    let shared = |a: &Block, b: &Block| a.area_shared_with(&Block::around(mirrored(b.centre()), b.size() / 2.0));
    let covered: f32 = blocks.iter().flat_map(|a| blocks.iter().map(|b| shared(a, b))).sum();
    (covered / blocks.iter().map(Block::area).sum::<f32>().max(1.0)).min(1.0)
}

/// Returns the weighted sum of a room's visual flaws, from 0 up. Lower is better.
pub(super) fn haphazardness(room: &Room, is_meant_symmetric: bool) -> f32 {
    let diamonds: Vec<Vec2> = room.diamonds.iter().map(|&at| at.into()).collect();
    let starts: Vec<Vec2> = Who::BOTH.into_iter().filter_map(|who| room.start_of(who)).collect();
    let blocks: Vec<Block> = room.obstacles.iter().map(|it| it.block()).collect();
    let walls = [Room::default().solids(Who::Circle), blocks.clone()].concat();
    let has_image =
        |at: Vec2, among: &[Vec2]| among.iter().any(|&other| (mirrored(other) - at).abs().max_element() < IN_LINE);
    let is_against = |at: Vec2, axis: Vec2| {
        let probe = Block::around(at, axis * TUCKED + 1.0);
        walls.iter().any(|wall| wall.overlaps(&probe))
    };
    let is_stray = |&&at: &&Vec2| !(has_image(at, &diamonds) || is_against(at, Vec2::X) && is_against(at, Vec2::Y));
    let is_stray_start = |&&at: &&Vec2| !(has_image(at, &starts) || is_against(at, Vec2::X));
    let gaps = || (0..diamonds.len()).flat_map(|a| (0..a).map(move |b| (a, b))).map(|(a, b)| diamonds[a] - diamonds[b]);
    let lean = diamonds.iter().map(|at| at.x - INTERIOR.centre().x).sum::<f32>() / diamonds.len() as f32;
    let unmirrored = diamonds.iter().filter(|&&at| !has_image(at, &diamonds)).count() as f32 / diamonds.len() as f32;
    let asymmetry = (1.0 - symmetry(&blocks) + unmirrored) / 2.0;
    [
        (TWO_DIAMONDS_CLOSE, gaps().filter(|gap| gap.length() < CLOSE).count() as f32),
        (TWO_DIAMONDS_STACKED, gaps().filter(|gap| gap.x.abs() < TUCKED).count() as f32),
        (A_STRAY_DIAMOND, diamonds.iter().filter(is_stray).count() as f32),
        (A_STRAY_START, starts.iter().filter(is_stray_start).count() as f32),
        (A_BLOCK, blocks.len() as f32),
        (A_SMALL_BLOCK, blocks.iter().filter(|block| block.area() < SMALL_AREA).count() as f32),
        (NOTHING_BOLD, 1.0 - (blocks.iter().map(Block::area).fold(0.0, f32::max) / BOLD_AREA).min(1.0)),
        (ALL_TO_ONE_SIDE, lean.abs() / (INTERIOR.size().x / 2.0)),
        (NO_SYMMETRY_WHERE_MEANT, if is_meant_symmetric { asymmetry } else { 0.0 }),
    ]
    .into_iter()
    .map(|(weight, amount)| weight * amount)
    .sum()
}
