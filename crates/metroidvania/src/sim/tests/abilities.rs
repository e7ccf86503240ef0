//! Tests that each ability passes its own gate, and that the same buttons without it do not. Bolts and travel are
//! tested here too.

use levelsmith_core::grid::cell;

use super::*;
use crate::tile::Tile;

/// Checks that the script takes the hero past this column with the power-up, and not with all the others.
fn assert_only_passes_with<const ROWS: usize>(
    power: &str,
    floor: [&str; ROWS],
    script: &str,
    col: f32,
) -> Vec<Happening> {
    let holding = |powers: &[&str]| {
        let spots: Vec<String> = powers.iter().map(|power| format!("(at: (2, 29), power: {power})")).collect();
        play(corridor(floor, &format!("powerups: [{}]", spots.join(","))), &format!("-8 {script}"))
    };
    let others: Vec<&str> =
        ["Claws", "Grapple", "Fins", "Roll", "Pound", "Dash"].into_iter().filter(|&it| it != power).collect();
    assert!(holding(&others).0.hero_position().0 < col, "it passes without {power}");
    let (end, happenings) = holding(&[power]);
    assert!(end.hero_position().0 > col, "with {power} it ends at {:?}", end.hero_position());
    happenings
}

#[test]
fn claws_climb_ivy() {
    let climb = format!("R30 {} R40", "RJ30 R2 ".repeat(4));
    assert!(assert_only_passes_with("Claws", ["-----|#"; 9], &climb, 7.0).contains(&Happening::Clung));
}

#[test]
fn the_grapple_pulls_to_a_hook_but_not_through_rock() {
    let wall = |top| ["-------#", top, "-------#", "-------#", "-------#", "-------#", "-------#", "-------#"];
    let swing = "A2 -40 RJ30 R30";
    assert!(assert_only_passes_with("Grapple", wall("-----o-#"), swing, 8.0).contains(&Happening::Grappled));
    let hidden = corridor(wall("----#o-#"), "powerups: [(at: (2, 29), power: Grapple)]");
    assert!(!play(hidden, &format!("-2 {swing}")).1.contains(&Happening::Grappled));
}

#[test]
fn fins_dive_under_a_wall() {
    let mut sump = ["--------#"; 12];
    sump[9..].copy_from_slice(&["-----#~~#~~#", "-----#~~#~~#", "-----#~~~~~#"]);
    let happenings = assert_only_passes_with("Fins", sump, "R8 RJ30 R20 D60 R50 J60 R10", 9.0);
    assert!(happenings.contains(&Happening::Splashed));
}

#[test]
fn a_roll_fits_through_a_crawlway_and_outruns_a_run() {
    let mut crawl = ["-----####"; 8];
    crawl[7] = "-----CCCC";
    assert!(assert_only_passes_with("Roll", crawl, "RD90", 9.0).contains(&Happening::Rolled));
    let [rolled, ran] = ["-1 RD90", "-1 R90"].map(|script| play(with_power("Roll"), script).0.hero_position().0);
    assert!(rolled > ran + 3.0);
}

#[test]
fn a_pound_breaks_cracked_rock_for_good_and_crushes_enemies() {
    let mut cellar = ["---------#"; 10];
    cellar[7..].copy_from_slice(&["-----#%%%#", "-----#", "-----#"]);
    let script = "R8 RJ30 R40 J10 D30 R60";
    assert!(assert_only_passes_with("Pound", cellar, script, 10.0).contains(&Happening::Shattered));
    let begun = corridor(cellar, "powerups: [(at: (2, 29), power: Pound)]");
    let (end, _) = play(begun.clone(), script);
    assert_eq!([&begun, &end].map(|world| world.cave.tiles[cell(6, 27)]), [Tile::Cracked, Tile::Ledge]);

    let things = "powerups: [(at: (2, 29), power: Pound)], archetypes: [(movement: Static)], enemies: [(at: (4, 29), archetype: 0)]";
    let slays = |script| play(corridor([""], things), script).1.contains(&Happening::EnemySlain(0));
    assert!(slays("J10 D30") && !slays("J10 -30"));
}

#[test]
fn a_bolt_opens_from_its_own_side_and_stays_open() {
    assert!(play(corridor(["------<"; 8], ""), "R90").0.hero_position().0 < 6.0);
    let (beyond, happenings) = play(corridor(["------>"; 8], ""), "R90");
    assert!(beyond.hero_position().0 > 7.0 && happenings.contains(&Happening::Unbolted));
    assert!(play(beyond, "L120").0.hero_position().0 < 6.0);
}

#[test]
fn travel_goes_round_the_lit_lanterns_alone() {
    let lanterns = "lanterns: [(2, 29), (14, 29), (34, 29)]";
    let (at_second, _) = play(corridor([""], lanterns), "R89 -20");
    let column_after = |script| play(at_second.clone(), script).0.hero_position().0;
    assert_eq!(column_after("U1 L1 U1"), 2.5);
    assert_eq!(column_after("U1 R1 U1"), 2.5);
    assert_eq!(column_after("U1 R1 -1 R1 J1"), 14.5);
    assert!(!play(corridor([""], lanterns), "-5 U1").0.is_travelling);
}
