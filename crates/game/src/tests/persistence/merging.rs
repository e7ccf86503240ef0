//! Seeded property tests of merging: nothing is lost, a second import changes nothing, and the order does not matter.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Debug;
use std::fs;
use std::path::{Path, PathBuf};

use bevy::prelude::*;
use jiff::civil::date;
use levelsmith_catalog::{Level, Mode};
use levelsmith_core::replay::Buttons;
use levelsmith_core::seed::{RandomDraws, Rng, stream};
use levelsmith_playtest::corpus::Corpus;
use levelsmith_playtest::event::{Kind, Mark};
use levelsmith_playtest::log::{self, Line};
use levelsmith_ui::merging::with_conflict_copies;
use levelsmith_ui::saved::Saved;
use levelsmith_ui::settings::{Binding, Settings};
use levelsmith_ui::toasts::Toasts;

use super::flat_level;
use crate::features::workshop::drafts::Draft;
use crate::levels::journey::Outcome;
use crate::levels::run::RunPlan;
use crate::levels::{Attempts, Best, Ghosts, Library, Medals, Owner, Progress, Records, Restorers};
use crate::tests::harness::Game;

const SAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/samples");

/// Picks one of only a few levels, so that copies of a save often earn something in the same one.
fn any_level(rng: &mut Rng) -> Level {
    let length = rng.between(3, 6) as usize;
    Level { code: Some(format!("code-{length}")), ..flat_level("Flat", length) }
}

fn play_on(progress: &mut Progress, rng: &mut Rng) {
    let (mode, level) = (rng.one_of(Mode::ALL), any_level(rng));
    match rng.between(0, 2) {
        0 => progress.set_journey(mode, progress.journey(mode).after(rng.one_of(&Outcome::ALL))),
        1 => {
            progress.record_win(&level, Best { ticks: rng.between(60, 70) as u32, collected: rng.between(0, 3) as u32 })
        }
        _ => progress.record_first_try(mode.key(), &level, rng.chance(0.5), rng.chance(0.5)),
    }
}

fn earn(records: &mut Records, rng: &mut Rng) {
    let (level, kind) = (any_level(rng), rng.one_of(&[None, Some(Mode::Rope)]));
    let medals = Medals::of_win(&level, 60, rng.chance(0.5), rng.chance(0.5));
    match (rng.between(0, 9), records.run_under_way(kind).map(|(id, _)| id)) {
        (0, _) => records.award(&level, medals),
        (1, _) => records.record_stop_win(rng.between(0, 2) as u16, &level),
        (2, _) => records.record_daily(date(2026, 3, rng.between(1, 3) as i8), rng.chance(0.5), &level),
        (3, _) | (_, None) => _ = records.start_run(RunPlan::new(kind, rng.between(1, 2) as u64)),
        (4 | 5, Some(id)) => records.change_run(id, |run| run.lose(rng.between(1, 3) as u32)),
        (_, Some(id)) => (0..rng.between(1, 5)).for_each(|_| records.change_run(id, |run| run.win(&level, 60, medals))),
    }
}

fn adjust(settings: &mut Settings, rng: &mut Rng) {
    let before = settings.clone();
    match rng.between(0, 3) {
        0 => settings.music_percent = rng.between(0, 100) as u8,
        1 => settings.screen_shake ^= true,
        2 => settings.assists.large_text ^= true,
        _ => {
            _ = settings.bindings.insert(
                "rope.1".to_owned(),
                Binding { keys: vec![rng.one_of(&[KeyCode::KeyZ, KeyCode::KeyX])], ..default() },
            )
        }
    }
    settings.note_changes(&before);
}

/// Checks that merging is commutative, associative and idempotent, on three copies with a shared past. `keeps` says
/// whether a merge holds all that a copy does.
fn obeys_the_laws<T: Saved + Debug>(change: fn(&mut T, &mut Rng), keeps: fn(&T, &T) -> bool) {
    let merged = |a: &T, b: &T| {
        let mut both = a.clone();
        both.merge(b);
        both
    };
    for seed in 0..300 {
        let mut rng = stream(seed, 0);
        let mut grown = |mut value: T| {
            (0..rng.between(0, 12)).for_each(|_| change(&mut value, &mut rng));
            value
        };
        let past = grown(T::default());
        let [a, b, c] = [past.clone(), past.clone(), if seed % 2 == 0 { past } else { T::default() }].map(grown);
        let all = merged(&merged(&a, &b), &c);
        assert_eq!(merged(&a, &b), merged(&b, &a), "seed {seed}: the order");
        assert_eq!(all, merged(&a, &merged(&b, &c)), "seed {seed}: the grouping");
        assert!([a, b, c].iter().all(|copy| merged(&all, copy) == all && keeps(&all, copy)), "seed {seed}");
        assert_eq!(T::parse(&all.to_text()).unwrap(), all, "seed {seed}: the file");
    }
}

#[test]
fn merged_progress_has_the_further_journeys_the_better_times_and_every_try() {
    obeys_the_laws(play_on, |all, copy| {
        let keeps_best = |level: Level| {
            let is_as_good =
                |own: Best| all.best(&level).is_some_and(|it| it.ticks <= own.ticks && it.collected >= own.collected);
            copy.best(&level).is_none_or(is_as_good)
        };
        let keeps_mode = |mode: &Mode| {
            all.journey(*mode).levels_won >= copy.journey(*mode).levels_won
                && all.tally(&mode.key()).tries >= copy.tally(&mode.key()).tries
        };
        (3..=6).map(|length| flat_level("Flat", length)).all(keeps_best) && Mode::ALL.iter().all(keeps_mode)
    });
}

#[test]
fn merged_records_have_the_better_medals_and_every_run_and_give_no_life_back() {
    obeys_the_laws(earn, |all, copy| {
        let progress = Progress::default();
        let medals = |records: &Records, length| records.medals(&flat_level("Flat", length), &progress, 0);
        let keeps_medals = |length| medals(all, length).with(medals(copy, length)) == medals(all, length);
        let keeps_runs = copy.runs().all(|(id, own)| {
            all.run(id).is_some_and(|run| run.stage() >= own.stage() && (run.lives <= own.lives || run.is_over()))
        });
        let streak = |records: &Records| records.longest_streak(Mode::Platformer);
        (3..=6).all(keeps_medals) && keeps_runs && streak(all) >= streak(copy)
    });
}

#[test]
fn merged_settings_keep_each_choice_that_no_later_one_overrules() {
    obeys_the_laws(adjust, |all, copy| all.bindings.len() >= copy.bindings.len());
}

/// Makes, changes and removes random things of every kind in a game's home folder.
fn live_in(game: &mut Game, rng: &mut Rng) {
    let (home, sample) =
        (game.home.path().to_owned(), |name: &str| fs::read_to_string(Path::new(SAMPLES).join(name)).unwrap());
    let write =
        |name: &str, text: String| levelsmith_core::files::write_atomically(&home.join(name), text.as_bytes()).unwrap();
    for _ in 0..16 {
        let world = game.app.world_mut();
        let entry =
            world.resource::<Library>().entries(Mode::Platformer).next().cloned().filter(|entry| entry.file.is_some());
        let made = flat_level(rng.one_of(&["My level", "Other"]), rng.between(7, 99) as usize);
        match (rng.between(0, 10), entry) {
            (0, _) => play_on(&mut world.resource_mut(), rng),
            (1, _) => earn(&mut world.resource_mut(), rng),
            (2, _) => world.resource_mut::<Settings>().music_percent = rng.between(0, 100) as u8,
            (3, Some(entry)) => _ = world.resource_mut::<Library>().remove(&entry).unwrap(),
            (4, Some(entry)) => {
                _ = world.resource_mut::<Library>().save(Some(&entry.file.unwrap().lineage), None, &[made]).unwrap()
            }
            (3..=5, _) => world.resource_mut::<Library>().add(None, &[made]).unwrap(),
            (6, _) => {
                let inputs = vec![Buttons::default(); rng.between(50, 90) as usize];
                world.resource::<Ghosts>().offer(&any_level(rng), &inputs, &mut Toasts::default()).unwrap();
            }
            (7, _) => write(
                "workshop/coop.ron",
                sample("draft-v1.ron").replace("My level", &format!("Draft {}", rng.between(0, 999))),
            ),
            (8, _) => {
                let save = |In((level, ticks)): In<(Level, usize)>, mut attempts: Attempts| {
                    let mut file = attempts.begin(Owner::Nobody, level.into());
                    attempts.save(&mut file, &vec![Buttons::default(); ticks], false).unwrap();
                };
                world.run_system_cached_with(save, (any_level(rng), rng.between(1, 999) as usize)).unwrap();
            }
            _ => {
                let path = home.join("recordings/shared.jsonl");
                if !path.exists() {
                    write("recordings/shared.jsonl", sample("recording-v1.jsonl"));
                }
                let moment = Corpus::read(std::slice::from_ref(&path)).recordings[0].marks[0].moment;
                log::append(&path, &Line::Mark(Mark::observed(Some(Kind::Helping), moment, Vec::new(), String::new())))
                    .unwrap();
            }
        }
        game.frames(1);
    }
}

/// The contents of a home folder as a player sees them, whatever its files are called.
#[derive(Debug, PartialEq)]
struct Findings {
    saved: (Progress, Records, Settings),
    levels: BTreeSet<(String, u32)>,
    ghosts: Vec<Option<u32>>,
    draft: Option<String>,
    attempts: BTreeSet<(u32, usize)>,
    marks: BTreeSet<String>,
}

fn findings(game: &mut Game) -> Findings {
    let unfinished = |mut attempts: Attempts| attempts.unfinished(Mode::Platformer, &mut Toasts::default());
    let attempts = game.app.world_mut().run_system_cached(unfinished).unwrap();
    let levels = game.get::<Library>().files().flat_map(|file| &file.levels);
    let ghost =
        |length| game.get::<Ghosts>().of(&flat_level("Flat", length), &mut Toasts::default()).map(|it| it.ticks());
    let drafts = with_conflict_copies(&game.home.path().join("workshop/coop.ron"));
    let recordings = Corpus::read(&[game.home.path().join("recordings")]).recordings;
    Findings {
        saved: (game.get::<Progress>().clone(), game.get::<Records>().clone(), game.get::<Settings>().clone()),
        levels: levels.map(|level| (level.name().to_owned(), level.fingerprint())).collect(),
        ghosts: (3..=6).map(ghost).collect(),
        draft: drafts.first().map(|path| Draft::read(path).unwrap().document.page().name.clone()),
        attempts: attempts.iter().map(|attempt| (attempt.level.fingerprint(), attempt.inputs.len())).collect(),
        marks: recordings.into_iter().flat_map(|recording| recording.marks).map(|mark| mark.id).collect(),
    }
}

fn files(game: &Game) -> BTreeMap<PathBuf, Vec<u8>> {
    let files =
        walkdir::WalkDir::new(game.home.path()).into_iter().flatten().filter(|entry| entry.file_type().is_file());
    files.map(|file| (file.path().to_owned(), fs::read(file.path()).unwrap())).collect()
}

#[test]
fn whole_homes_merge_in_any_order_and_twice_over_and_lose_nothing() {
    for seed in 0..8 {
        let (mut rng, mut past) = (stream(seed, 0), Game::new());
        live_in(&mut past, &mut rng);
        past.app
            .world_mut()
            .resource_mut::<Progress>()
            .record_win(&flat_level("Flat", 3), Best { ticks: 99, collected: 0 });
        past.frames(1);
        let mut homes = [Game::in_copy_of(past.home.path()), Game::in_copy_of(past.home.path()), past];
        homes[..2].iter_mut().for_each(|game| live_in(game, &mut rng));
        let before = homes.each_mut().map(|game| (game.export(), findings(game)));
        for (own, order) in [(0, [1, 2]), (1, [2, 0]), (2, [1, 0])] {
            order.into_iter().for_each(|other| homes[own].import(&before[other].0));
            let once = files(&homes[own]);
            order.into_iter().for_each(|other| homes[own].import(&before[other].0));
            assert!(files(&homes[own]) == once, "seed {seed}: a second import changed the home");
        }
        let after = homes.each_mut().map(findings);
        assert_eq!((&after[0], &after[1]), (&after[1], &after[2]), "seed {seed}");
        for game in &mut homes {
            let bin = Restorers::list(game.app.world_mut());
            let is_binned = |name: &str, fingerprint: Option<u32>| {
                bin.iter()
                    .flat_map(|thing| &thing.level)
                    .any(|it| it.name() == name && fingerprint.is_none_or(|print| print == it.fingerprint()))
            };
            for (_, own) in &before {
                assert!(
                    own.levels.difference(&after[0].levels).all(|(name, print)| is_binned(name, Some(*print))),
                    "seed {seed}"
                );
                assert!(
                    own.attempts.difference(&after[0].attempts).all(|(print, _)| is_binned("Flat", Some(*print))),
                    "seed {seed}"
                );
                assert!(
                    own.draft == after[0].draft || own.draft.as_ref().is_none_or(|name| is_binned(name, None)),
                    "seed {seed}"
                );
                assert!(
                    own.ghosts
                        .iter()
                        .zip(&after[0].ghosts)
                        .all(|(own, all)| own.is_none() || all.is_some() && all <= own)
                );
                assert!(own.marks.is_subset(&after[0].marks), "seed {seed}");
            }
        }
    }
}
