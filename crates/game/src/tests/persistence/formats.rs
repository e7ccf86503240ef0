//! Tests that the sample files of the formats with identities, owners and clock times open without loss.

use std::path::Path;

use levelsmith_catalog::Mode;
use levelsmith_core::files::{read_bytes, write_atomically};
use levelsmith_playtest::event::During;
use levelsmith_ui::identity::Id;
use levelsmith_ui::settings::Settings;
use levelsmith_ui::toasts::Toasts;

use crate::features::workshop::Workbenches;
use crate::levels::{Attempts, Owner, Progress, Records};
use crate::tests::harness::Game;
use crate::tests::playtests::corpus;

const SAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/samples");
const RUN: Id = Id(4_339_015_280_348_500_976);

#[test]
fn saves_of_version_2_open_whole() {
    let home = tempfile::tempdir().unwrap();
    for (sample, name) in [
        ("settings-v2.ron", "settings.ron"),
        ("progress-v2.ron", "progress.ron"),
        ("records-v2.ron", "records.ron"),
        ("game-v2.ron", "games/metroidvania-1.ron"),
        ("game-v2-daily.ron", "games/metroidvania-2.ron"),
        ("draft-v2.ron", "workshop/platformer.ron"),
        ("level-v1-library.ron", "library/mine.ron"),
        ("recording-v1-clocked.jsonl", "recordings/1.jsonl"),
    ] {
        write_atomically(&home.path().join(name), &read_bytes(&Path::new(SAMPLES).join(sample)).unwrap()).unwrap();
    }
    let mut game = Game::in_home(home.into(), None);
    let (progress, records) = (game.get::<Progress>(), game.get::<Records>());
    assert_eq!((game.get::<Settings>().music_percent, progress.journey(Mode::Metroidvania).seed), (40, 1_518_520));
    assert_eq!((progress.tally("platformer").tries, records.runs().count(), records.is_superseded(RUN)), (4, 3, true));

    game.app.world_mut().resource_mut::<Records>().make_current(RUN);
    let unfinished = |mut attempts: Attempts| attempts.unfinished(Mode::Metroidvania, &mut Toasts::default());
    let attempts = game.app.world_mut().run_system_cached(unfinished).unwrap();
    assert_eq!((&attempts[0].owner, attempts[0].inputs.len()), (&Owner::Run { id: RUN, stage: 0 }, 81));
    assert_eq!(attempts[1].owner, Owner::Daily { date: jiff::civil::date(2027, 1, 2), is_begun_on_the_day: true });

    let marks = corpus(&game).recordings.remove(0).marks;
    assert_eq!((marks.len(), marks[0].clock_ms, marks[4].during), (5, Some(1_798_890_358_747), Some(During::Pause)));

    game.choose(&["Play", "Platformer", "Workshop"]);
    assert!(game.get::<Workbenches>()[&Mode::Platformer].describe_saving(game.get()).starts_with("Save replaces"));
    assert_eq!(game.toasts(), "");
}
