//! The workshop: one level editor for all modes, with the solver and the generators built in.

mod commands;
pub(crate) mod document;
pub(crate) mod drafts;
mod editors;
mod exporting;
pub(crate) mod inspector;
mod level_view;
mod opening;
mod saving;
mod screen;
mod workbench;

use std::collections::HashMap;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use levelsmith_catalog::Mode;
use levelsmith_ui::home::Home;
use levelsmith_ui::jobs::Workers;
use levelsmith_ui::screens::{Backdrop, Screen};
use levelsmith_ui::toasts::Toasts;

pub(crate) use self::workbench::Workbench;
use crate::levels::Library;
use crate::play::{MenuButtons, MenuSlot};

pub(crate) const WORKSHOP: Screen = Screen::new("Workshop", Backdrop::Own).keeping_imports();
pub(crate) const OPEN: Screen = Screen::new("Open in the workshop", Backdrop::Own);
const SAVE_AS: Screen = Screen::new("Save as", Backdrop::Own);

pub(super) fn plugin(app: &mut App) {
    MenuButtons::add(app, MenuSlot::EveryModesMenu, "Workshop", WORKSHOP);
    app.init_resource::<Workbenches>().add_systems(Last, tidy_up);
    app.add_plugins((
        screen::plugin,
        level_view::plugin,
        commands::plugin,
        opening::plugin,
        exporting::plugin,
        saving::plugin,
        drafts::plugin,
    ));
}

/// The workbench of each mode whose workshop has been entered.
#[derive(Resource, Default, Deref)]
pub(crate) struct Workbenches(HashMap<Mode, Workbench>);

/// The system parameter that gives a mode's workbench, and creates it on first use.
#[derive(SystemParam)]
struct Workshop<'w> {
    workbenches: ResMut<'w, Workbenches>,
    home: Res<'w, Home>,
    workers: Res<'w, Workers>,
}

impl Workshop<'_> {
    fn workbench(&mut self, mode: Mode, toasts: &mut Toasts) -> &mut Workbench {
        self.workbenches.0.entry(mode).or_insert_with(|| Workbench::with_draft(mode, &self.home, &self.workers, toasts))
    }
}

fn tidy_up(
    mut workbenches: ResMut<Workbenches>,
    (home, library): (Res<Home>, Res<Library>),
    mut toasts: ResMut<Toasts>,
) {
    for workbench in workbenches.0.values_mut() {
        workbench.inspector.sweep();
        workbench.save_draft(&home, &library).unwrap_or_else(|error| toasts.warn(error));
    }
}
