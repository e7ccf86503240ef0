use levelsmith_core::versioned::{from_ron, to_ron};
use levelsmith_evolve::settings::Preset;

use super::config::Config;
use super::*;

#[test]
fn evolution_never_loses_ground_beats_random_search_and_resumes_exactly() {
    let config = Config { population: 40, generations: 40, ..Config::preset(Preset::Paper) };
    let finish = |mut run: Run| {
        while !run.is_finished() {
            let before = run.best_fitness();
            run.step();
            assert!(run.best_fitness() >= before);
        }
        run
    };
    let evolved = finish(Run::new(config.clone(), 1));
    let random = finish(Run::new(Config { random_search: true, ..config.clone() }, 1));
    assert!(evolved.best_fitness() > random.best_fitness() && evolved.evaluations() == random.evaluations());

    let mut broken_off = Run::new(config, 1);
    (0..7).for_each(|_| _ = broken_off.step());
    assert_eq!(finish(from_ron(&to_ron(&broken_off, 2), Run::VERSION).unwrap()), evolved);
}
