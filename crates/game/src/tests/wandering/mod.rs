//! A random-walk test. A careless player wanders through the real screens, with restarts, kills, imports and a second
//! instance of the game. After every step, a ledger checks that nothing was lost.
//!
//! The seed decides the player's choices. The game still draws its own seeds, so a failure prints the steps that led to
//! it. `LEVELSMITH_WANDERINGS=30` takes thirty walks.

mod ledger;

use bevy::prelude::*;
use levelsmith_catalog::Mode;
use levelsmith_core::seed::{RandomDraws, Rng, stream};
use levelsmith_ui::chooser::CHOOSER;
use levelsmith_ui::gui::Gui;
use levelsmith_ui::settings::Settings;

use self::ledger::Ledger;
use super::harness::Game;
use crate::features::menus::TITLE;
use crate::play::{LOADING, PAUSED, PLAYING, Phase};

const WALKS_IN_CI: u64 = 2;
const ERRANDS_PER_WALK: usize = 40;
/// The buttons that the player avoids. They end the game, delete for good, start other programs, keep the machine busy,
/// or change the player's keys.
const NEVER_CHOSEN: [&str; 7] = ["Quit", "Delete for good", "Report", "Lab", "New participant", "Controls", "Export"];
/// The words with which the buttons that confirm a question begin.
const AGREEMENTS: [&str; 4] = ["Yes", "Remove it", "Restore", "End the Run"];

/// One thing that the player does.
#[derive(Clone, Copy, Debug)]
enum Step {
    /// Chooses the widget with this label, if it is there.
    Choose(&'static str),
    /// Chooses a random widget among this many at the start of the screen.
    ChooseAmong(usize),
    Back,
    Pause,
    Win,
    PlayALittle,
    /// Draws a stroke in the workshop's level, and sometimes renames it.
    Edit,
    Mark,
    /// Quits or kills the game, and starts it again.
    Restart,
    /// Switches to the other instance of the game.
    SwitchCopy,
    /// Switches to the other computer, and may import this one's saves there.
    Travel,
}

/// The sequences of steps that a player sets out on from the title screen. Any step may be dropped, or have another put
/// before it.
#[rustfmt::skip]
const ERRANDS: [&[Step]; 12] = {
    use Step::*;
    const PLAY: Step = Choose("Play");
    const PLATFORMER: Step = Choose("Platformer");
    const CAVES: Step = Choose("Metroidvania");
    [
        &[PLAY, PLATFORMER, Choose("Journey"), PLAY, Win, Choose("Save to Library"), Choose("Next level"), Mark, Mark],
        &[PLAY, Choose("Rope"), Choose("Journey"), PLAY, Win, Mark, Choose("Next level"), Win, ChooseAmong(9)],
        &[PLAY, PLATFORMER, Choose("Workshop"), Edit, Choose("Save"), Edit, Choose("Save"), Choose("Undo"), Choose("Save")],
        &[PLAY, PLATFORMER, Choose("Workshop"), Choose("Open"), ChooseAmong(3), Edit, Choose("Save"), Choose("New"), Choose("Save")],
        &[PLAY, PLATFORMER, Choose("Library"), ChooseAmong(3), Pause, Choose("Remove from Library"), ChooseAmong(12)],
        &[PLAY, PLATFORMER, Choose("Run"), Choose("Start a new Run"), Win, Choose("Next level"), Pause, ChooseAmong(4)],
        &[PLAY, Choose("Rope"), Choose("Run"), ChooseAmong(2), PlayALittle, Pause, Mark, Mark, Choose("Skip it, for a life")],
        &[PLAY, CAVES, Choose("Run"), ChooseAmong(2), PlayALittle, Pause, Choose("Leave"), Back, Choose("Continue"), PlayALittle],
        &[Choose("Saves"), Choose("Bin"), ChooseAmong(4), ChooseAmong(4)],
        &[ChooseAmong(9), ChooseAmong(9), ChooseAmong(9), ChooseAmong(20), ChooseAmong(20), PlayALittle, Back, ChooseAmong(20)],
        &[SwitchCopy],
        &[Travel],
    ]
};

/// Two instances of the game on one set of saves. The first is the one in use.
struct Computer {
    copies: [Game; 2],
    ledger: Ledger,
}

/// The player on one walk, with the steps taken and the faults found so far.
struct Wanderer {
    rng: Rng,
    /// The player's two computers. The first is the one in use.
    computers: [Computer; 2],
    steps: Vec<String>,
    faults: Vec<String>,
}

impl Computer {
    fn new() -> Self {
        let mut game = Game::new();
        game.app.world_mut().resource_mut::<Settings>().record = true;
        game.frames(1);
        Self { copies: [game.second_copy(), game], ledger: Ledger::default() }
    }
}

impl Wanderer {
    fn game(&mut self) -> &mut Game {
        &mut self.computers[0].copies[0]
    }

    fn choose(&mut self, index: usize) {
        let (agrees, game) = (self.rng.chance(0.8), self.game());
        let Some(label) = game.labels().get(index).cloned().filter(|label| !NEVER_CHOSEN.contains(&label.as_str()))
        else {
            return;
        };
        let press = |game: &mut Game, index| {
            game.app.world_mut().resource_mut::<Gui>().focus.set(index);
            game.tap(KeyCode::Enter, GamepadButton::South);
        };
        press(game, index);
        let labels = game.labels();
        if matches!(&labels[..], [_, yes] if agrees && AGREEMENTS.iter().any(|word| yes.starts_with(word))) {
            press(game, 1);
        }
        if game.screen() == CHOOSER
            || game.get::<Gui>().is_typing()
            || matches!(&game.labels()[..], [no, ..] if no == "Close" || no == "Cancel" && game.screen() != LOADING)
        {
            game.back();
        }
        game.wait_until("the level", |game| game.screen() != LOADING);
        self.steps.push(format!("  {label}"));
    }

    fn take(&mut self, step: Step) {
        self.steps.push(format!("{step:?} on {:?}", self.computers[0].copies[0].screen()));
        let (roll, coin) = (self.rng.between(0, 999) as usize, self.rng.chance(0.5));
        let game = self.game();
        let is_at_start =
            game.screen() == PLAYING && game.session().phase == Phase::Waiting && game.session().inputs().is_empty();
        let can_win =
            is_at_start && game.session().level.solution.is_some() && game.session().level.mode() != Mode::Metroidvania;
        match step {
            Step::Choose(label) => {
                game.labels().iter().position(|it| it == label).into_iter().for_each(|index| self.choose(index))
            }
            Step::ChooseAmong(count) => {
                let count = count.min(game.labels().len()).max(1);
                self.choose(roll % count);
            }
            Step::Back => game.back(),
            Step::Pause if game.screen() == PLAYING => game.pause(),
            Step::Win if can_win => {
                game.perform_solution();
                game.wait_seconds(2);
            }
            Step::PlayALittle if game.screen() == PLAYING => {
                game.key(KeyCode::KeyD, true);
                game.wait_seconds(2);
                game.key(KeyCode::KeyD, false);
            }
            Step::Edit if game.labels().contains(&"Coin".to_owned()) => {
                game.choose(&["Coin", "Level"]);
                (0..roll % 9).for_each(|_| game.tap(KeyCode::ArrowRight, GamepadButton::DPadRight));
                (0..2).for_each(|_| game.tap(KeyCode::Enter, GamepadButton::South));
                game.back();
                if coin {
                    game.choose(&["Name"]);
                    game.type_text("2");
                    game.back();
                }
            }
            Step::Mark if game.screen() == PAUSED || is_at_start => {
                let Computer { copies: [game, _], ledger } = &mut self.computers[0];
                self.faults.extend(ledger.mark_an_event(game));
            }
            Step::Restart => {
                if coin {
                    game.app.world_mut().write_message(AppExit::Success);
                    game.frames(1);
                }
                *game = game.second_copy();
            }
            Step::SwitchCopy => self.computers[0].copies.swap(0, 1),
            Step::Travel => {
                let saves = game.export();
                self.computers.swap(0, 1);
                if roll % 4 > 0 {
                    self.steps.push("  Import".to_owned());
                    self.game().import(&saves);
                    let [here, there] = &mut self.computers;
                    here.ledger.expect_all_of(&there.ledger);
                }
            }
            Step::Pause | Step::Win | Step::PlayALittle | Step::Edit | Step::Mark => {}
        }
        // An instance of the game merges what the other has written within a second.
        if matches!(step, Step::SwitchCopy | Step::Travel) {
            self.game().wait_seconds(1);
        }
        let Computer { copies: [game, _], ledger } = &mut self.computers[0];
        game.frames(2);
        self.faults.extend(ledger.check(game));
    }

    fn run_errand(&mut self) {
        for _ in 0..if self.rng.chance(0.7) { 6 } else { 0 } {
            match self.game().screen() {
                TITLE => break,
                PAUSED => self.take(Step::Choose("Leave")),
                _ => self.take(Step::Back),
            }
        }
        if self.game().screen() != TITLE {
            self.take(Step::Restart);
        }
        for &step in self.rng.one_of(&ERRANDS) {
            match self.rng.between(0, 39) {
                0 => continue,
                1 => self.take(Step::ChooseAmong(20)),
                2 => (0..2).for_each(|_| self.take(Step::SwitchCopy)),
                _ => {}
            }
            self.take(step);
        }
    }
}

#[test]
fn a_careless_player_loses_nothing() {
    let walks = std::env::var("LEVELSMITH_WANDERINGS").map_or(WALKS_IN_CI, |count| count.parse().unwrap());
    let mut things = [0; 4];
    for seed in 0..walks {
        let computers = [Computer::new(), Computer::new()];
        let mut wanderer = Wanderer { rng: stream(seed, 0), computers, steps: Vec::new(), faults: Vec::new() };
        for _ in 0..ERRANDS_PER_WALK {
            wanderer.run_errand();
            assert!(
                wanderer.faults.is_empty(),
                "seed {seed}: {:#?}\nafter\n{}",
                wanderer.faults,
                wanderer.steps.join("\n")
            );
        }
        let counts = wanderer.computers.iter().map(|computer| computer.ledger.counts());
        things = counts.fold(things, |sums, counts| std::array::from_fn(|kind| sums[kind] + counts[kind]));
        println!("seed {seed}: {} steps; levels, medals, marks and Runs so far: {things:?}", wanderer.steps.len());
    }
    assert!(things.iter().all(|&count| count > 0), "the walks made too little to lose: {things:?}");
}
