//! The bin's screen, which restores whatever was removed, replaced or abandoned.

use std::path::{Path, PathBuf};

use bevy::prelude::*;
use levelsmith_core::files::{read_bytes, read_text, unused_path, write_atomically};
use levelsmith_ui::chooser::EXPORTS;
use levelsmith_ui::gui::{Card, Gui, Icon, Question, Text, add_screen};
use levelsmith_ui::home::Home;
use levelsmith_ui::identity::Timestamp;
use levelsmith_ui::saved::Saved;
use levelsmith_ui::screens::Navigator;
use levelsmith_ui::settings::Settings;
use levelsmith_ui::toasts::Toasts;
use levelsmith_ui::wording::{counted, date_and_time};

use super::BIN;
use super::transfer::{REPLACED, add_files, read_files};
use crate::levels::{Framing, Records, Restorable, Restorers, Thumbnails};
use crate::play::Modes;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<BinContents>().add_systems(OnEnter(BIN), list_contents);
    [list_settings, list_runs, list_exports, list_sets].into_iter().for_each(|list| Restorers::add(app, list));
    add_screen(app, BIN, draw);
}

/// The things that the screen lists, and the page that is shown.
#[derive(Resource, Default)]
struct BinContents {
    things: Vec<Restorable>,
    page: usize,
}

fn list_contents(world: &mut World) {
    world.resource_mut::<BinContents>().things = Restorers::list(world);
}

fn draw(
    (mut gui, mut navigator, mut commands): (ResMut<Gui>, Navigator, Commands),
    mut contents: ResMut<BinContents>,
    mut thumbnails: ResMut<Thumbnails>,
    mut asked_about: Local<usize>,
) {
    gui.dim();
    let (BinContents { things, page }, body) = (&mut *contents, gui.body());
    let offer = |gui: &mut Gui, index: usize| {
        let Restorable { title, kind, since, level, .. } = &things[index];
        let when = (*since > Timestamp::LONG_AGO).then(|| date_and_time(since.0 / 1000)).flatten();
        let note = [Some(kind.clone()), when].into_iter().flatten().collect::<Vec<_>>().join(" · ");
        let picture = level.as_ref().and_then(|level| thumbnails.get(gui, level, Framing::Highlight));
        gui.card(&Card { title, note: &note, picture, icon: level.is_none().then_some(Icon::Treasure) })
    };
    let chosen = gui.paged_cards(page, things.len(), offer);
    *asked_about = chosen.unwrap_or(*asked_about);
    let question = things.get(*asked_about).map(|thing| Question {
        title: "Restore this?",
        text: format!("{} ({}). If it takes the place of anything, that comes to the bin.", thing.title, thing.kind),
        yes: "Restore",
        no: "Cancel",
    });
    if gui.confirm("Restore", chosen.is_some(), question) {
        let thing = things.remove(*asked_about);
        commands.queue(move |world: &mut World| {
            match thing.restore(world) {
                Ok(()) => world.resource_mut::<Toasts>().tell(format!("Restored: {}", thing.title)),
                Err(error) => world.resource_mut::<Toasts>().warn(error),
            }
            list_contents(world);
        });
    } else if things.is_empty() {
        gui.text_in(body, Text::new("Whatever you remove or replace waits here. Nothing does now.", 28.0).outlined());
    } else {
        offer_emptying(&mut gui, things, &mut commands);
    }
    if gui.heading("Bin") {
        navigator.back();
    }
}

fn offer_emptying(gui: &mut Gui, things: &mut Vec<Restorable>, commands: &mut Commands) {
    let text = format!("This deletes {} for good.", counted(things.len(), "thing"));
    let question = Question { title: "Empty the bin?", text, yes: "Delete for good", no: "Cancel" };
    let is_chosen = gui.corner_button("Empty the bin");
    if gui.confirm("Empty", is_chosen, Some(question)) {
        let things = std::mem::take(things);
        let discard_all =
            |things: Vec<Restorable>, world: &mut World| things.iter().try_for_each(|it| it.discard(world));
        commands.queue(move |world: &mut World| {
            // Discarding a Run puts its saved attempt in the bin, so a second pass is needed.
            if let Err(error) = discard_all(things, world).and_then(|()| discard_all(Restorers::list(world), world)) {
                world.resource_mut::<Toasts>().warn(error);
            }
            list_contents(world);
        });
    }
}

fn list_settings(world: &mut World) -> Vec<Restorable> {
    let restore = |world: &mut World, path: &Path| {
        let (binned, home) = (Settings::parse(&read_text(path)?)?, world.resource::<Home>().clone());
        let mut settings = world.resource_mut::<Settings>();
        if settings.is_overruled_in(&binned) {
            settings.keep_in_bin(&home)?;
        }
        settings.adopt(binned);
        Ok(())
    };
    let describe = |path| Restorable::of_file(path, ["Earlier settings", "Settings"].map(String::from), restore);
    world.resource::<Home>().binned(&Settings::file_name()).into_iter().map(describe).collect()
}

fn list_runs(world: &mut World) -> Vec<Restorable> {
    let (records, modes) = (world.resource::<Records>(), world.resource::<Modes>());
    let superseded = records.runs().filter(|&(id, _)| records.is_superseded(id));
    let describe = superseded.map(|(id, run)| {
        let games = run.plan.only_mode().map_or("All in turn", |mode| modes.get(mode).title);
        let words = [format!("Run, seed {}", run.plan.seed), format!("{games}, level {}", run.stage() + 1)];
        let restore = move |world: &mut World| {
            world.resource_mut::<Records>().make_current(id);
            Ok(())
        };
        // A Run that is discarded ends, and keeps its score.
        let discard = move |world: &mut World| {
            world.resource_mut::<Records>().change_run(id, |run| run.lives = 0);
            Ok(())
        };
        let since = records.current_run(run.plan.only_mode()).map(|(_, current)| current.chosen_at);
        Restorable::new(words, since.unwrap_or_default(), restore, discard)
    });
    describe.collect()
}

/// Lists the files that an export replaced. They are restored to the exports folder, wherever they were.
fn list_exports(world: &mut World) -> Vec<Restorable> {
    let restore = |world: &mut World, binned: &Path| {
        let name = binned.file_name().unwrap_or_default();
        let path = unused_path(&world.resource::<Home>().folder.join(EXPORTS).join(name));
        write_atomically(&path, &read_bytes(binned)?)?;
        world.resource_mut::<Toasts>().warn(format!("The file is now {}", path.display()));
        Ok(())
    };
    let describe = |path: PathBuf| {
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        Restorable::of_file(path, [name, "File".to_owned()], restore)
    };
    world.resource::<Home>().binned(EXPORTS).into_iter().map(describe).collect()
}

/// Lists the whole sets of saves that earlier releases kept separately. Restoring one merges it with the present saves.
fn list_sets(world: &mut World) -> Vec<Restorable> {
    let restore =
        |world: &mut World, entry: &Path| add_files(world.resource::<Home>(), read_files(entry, entry, |_| true)?);
    let describe = |entry: PathBuf| {
        let origin = entry.file_name()?.to_str()?.split_once('-')?.0;
        let title = if origin == REPLACED { "Before an import" } else { "From a second window" };
        Some(Restorable::of_file(entry, [title, "Saves"].map(String::from), restore))
    };
    world.resource::<Home>().bin_entries().filter_map(describe).collect()
}
