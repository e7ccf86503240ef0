//! Every public item of release 1, with the types and the traits that it had.

use std::fmt::Debug;
use std::hash::Hash;
use std::path::Path;
use std::time::Duration;

use levelsmith::{
    Error, Level, Mode, Recipe, Simulation, Status, TICKS_PER_SECOND, Verdict, coop, metroidvania, platformer, rope,
};

type Point = (f32, f32);

fn is_a_key<T: Clone + Debug + Eq + Hash + Send + Sync + 'static>(_: &T) {}

fn is_an_error<T: std::error::Error + Clone + Send + Sync + 'static>(_: &T) {}

/// The world after one tick of these buttons.
fn stepped<S: Simulation + Send + Sync>(world: Option<S>, buttons: &[S::Input]) -> S
where
    S::Input: std::ops::BitOr<Output = S::Input> + Debug + Eq + Hash,
{
    let mut world = world.unwrap();
    world.step(buttons.iter().fold(S::Input::default(), |all, &button| all | button));
    assert_eq!((world.clone().status(), world.ticks()), (Status::Playing, 1));
    world
}

fn first_level(mode: &str) -> Level {
    let levels: Result<Vec<Level>, Error> =
        Level::load(Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/samples/level-v1-{mode}.ron")));
    levels.unwrap().remove(0)
}

#[test]
fn recipes_and_levels() -> Result<(), Error> {
    let recipe: Recipe = Recipe::new(Mode::Platformer, 7_u64).with_difficulty(0.3_f64)?.with_dial("length", "60")?;
    let (code, level): (String, Level) = (recipe.code(), recipe.generate()?);
    is_a_key(&recipe);
    is_a_key(&level.mode());
    is_an_error(&Recipe::from_code("?").unwrap_err());
    assert!(Recipe::from_code(&code)? == recipe && Recipe::from_code(level.code().unwrap())? == recipe);
    assert!(Mode::Platformer < Mode::Coop && Mode::Rope < Mode::Metroidvania && TICKS_PER_SECOND == 60_u32);
    let Verdict { won, ticks, .. } = level.verify();
    let (name, difficulty): (&str, Option<f64>) = (level.name(), level.metric("difficulty"));
    assert!(won && ticks > 0_u32 && !name.is_empty() && difficulty.is_some() && Status::Won != Status::Lost);

    let folder = tempfile::tempdir().unwrap();
    let solved: Option<Level> = Level::parse("M--F\nXXXX", "walk.txt")?[0].solve(Duration::from_secs(600));
    solved.clone().unwrap().save(folder.path().join("walk.ron"))?;
    assert_eq!(Level::load(folder.path().join("walk.ron"))?.pop(), solved);
    Ok(())
}

#[test]
fn the_platformer() {
    use platformer::Input;
    let buttons = [Input::LEFT, Input::RIGHT, Input::DUCK, Input::JUMP, Input::RUN];
    let world: platformer::World = stepped(first_level("platformer").platformer(), &buttons);
    let _: (Point, Point, bool) = (world.hero_position(), world.hero_velocity(), world.hero_is_grounded());
    let _: (bool, bool, Vec<Point>) = (world.is_wall(0, 0), world.is_floor(0, 0), world.hazards().collect());
    assert!(world.coins() == 0_u32 && (Input::LEFT | Input::RUN).without(Input::RUN).holds(Input::LEFT));
}

#[test]
fn coop() {
    use coop::Input;
    let circles = [Input::ROLL_LEFT, Input::ROLL_RIGHT, Input::JUMP, Input::GROW];
    let rectangles = [Input::SLIDE_LEFT, Input::SLIDE_RIGHT, Input::TALLER, Input::FLATTER];
    let world: coop::World = stepped(first_level("coop").coop(), &[circles, rectangles].concat());
    let _: Option<([f32; 2], [f32; 2], f32)> = world.circle();
    let _: Option<([f32; 2], [f32; 2], [f32; 2])> = world.rectangle();
    assert!(world.diamonds_taken() == 0_u32 && !world.diamonds_left().collect::<Vec<[f32; 2]>>().is_empty());
}

#[test]
fn rope() {
    use rope::Input;
    let buttons = [Input::A, Input::B, Input::C, Input::D, Input::E, Input::F, Input::G, Input::H];
    let world: rope::World = stepped(first_level("rope").rope(), &buttons);
    let _: (Point, Point, Input) = (world.sweet_position(), world.sweet_velocity(), world.useful_buttons());
    assert_eq!(world.stars_taken(), 0_u32);
}

#[test]
fn metroidvania() {
    use metroidvania::Input;
    let buttons = [Input::LEFT, Input::RIGHT, Input::DOWN, Input::JUMP, Input::SHOOT, Input::DASH];
    let world: metroidvania::World = stepped(first_level("metroidvania").metroidvania(), &buttons);
    let _: (Point, (i32, i32), Vec<Point>) = (world.hero_position(), world.exit(), world.threat_positions().collect());
    let _: (bool, bool) = (world.is_floor(0, 0), world.is_spikes(0, 0));
    assert!(world.health() > 0_u32 && world.powerups_taken() == 0_u32);
}
