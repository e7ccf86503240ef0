//! Tests that play each of the platformer's places through, with its gems.

use levelsmith_art::platformer::cels;
use levelsmith_catalog::{Content, Level, Mode, Recipe, Source};
use levelsmith_platformer::World;
use levelsmith_ui::audio::Music;
use levelsmith_ui::canvas::SceneCamera;

use super::harness::Game;

#[test]
fn each_place_is_won_with_all_its_gems_to_its_own_tune() {
    let mut tunes = Vec::new();
    for (place, idea) in [
        ("overland", "rams"),
        ("cavern", "switches"),
        ("heights", "lifts"),
        ("tower", "springs"),
        ("fortress", "fire-bars"),
    ] {
        let recipe = Recipe::new(Mode::Platformer, 3).with_dial("place", place).unwrap();
        let level = recipe.with_dial("idea", idea).unwrap().generate().unwrap();
        let Content::Platformer(course) = &level.content else { panic!("it is of another mode") };
        let mut game =
            Game::playing(Source::Level(Level { solution: course.gem_route.clone(), ..level.clone() }.into()));
        if place == "heights" {
            game.take_up_pad();
        }
        let trophies = |game: &Game| (game.session().info.trophies)(game.session());
        assert_eq!(trophies(&game), [cels::MISSING_GEM; 3]);
        tunes.push(game.get::<Music>().0.unwrap());
        game.play_solution();
        assert!(game.session().score.victory.is_some(), "{place}");
        assert_eq!(trophies(&game), [cels::gem(0); 3], "{place}");
        let (x, y) = game.session().world::<World>().hero_position();
        let seen_at = game.get::<SceneCamera>().shares_at([x, y]);
        assert!(seen_at.iter().all(|share| (0.0..1.0).contains(share)), "the camera lost the hero in {place}");
    }
    assert!((1..tunes.len()).all(|index| !tunes[..index].contains(&tunes[index])));
}
