//! The screens, each written once for all modes, and the way between them.

mod card;
mod chart;
mod code;
mod controls;
mod custom;
mod hub;
mod hud;
mod join;
mod level_menu;
mod library;
mod loading;
mod modes;
mod pause;
mod results;
mod settings;
mod title;

use bevy::ecs::system::{ScheduleSystem, SystemParam};
use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
pub(super) use loading::Waiting;

use super::ui::Drawing;
use crate::base::simulation::TICKS_PER_SECOND;
use crate::catalog::Mode;

pub(super) fn plugin(app: &mut App) {
    app.init_state::<Screen>().init_resource::<WayBack>().insert_resource(Chosen(Mode::ALL[0]));
    app.add_plugins((
        title::plugin,
        join::plugin,
        modes::plugin,
        hub::plugin,
        custom::plugin,
        library::plugin,
        code::plugin,
    ));
    app.add_plugins((settings::plugin, controls::plugin, loading::plugin, hud::plugin, pause::plugin, results::plugin));
}

#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) enum Screen {
    #[default]
    Title,
    Modes,
    /// Who plays which character, with what.
    Join,
    /// One mode's Journey, Custom, Daily and Library.
    Hub,
    Custom,
    Library,
    Code,
    Ladders,
    Lab,
    CaveLab,
    Workshop,
    Playtests,
    /// What a participant sees between levels.
    Study,
    StudyDesigner,
    Recordings,
    Viewer,
    Report,
    Settings,
    Controls,
    Loading,
    Playing,
    Paused,
    Results,
}

impl Screen {
    /// Settings and joining can be opened from both sides, and count as inside.
    pub fn is_outside_level(self) -> bool {
        !matches!(
            self,
            Self::Join
                | Self::Settings
                | Self::Controls
                | Self::Loading
                | Self::Playing
                | Self::Paused
                | Self::Results
                | Self::Viewer
        )
    }
}

/// The mode whose menus are shown.
#[derive(Resource)]
pub(super) struct Chosen(pub Mode);

#[derive(Resource, Default)]
struct WayBack(Vec<Screen>);

#[derive(SystemParam)]
pub(super) struct Navigator<'w> {
    current: Res<'w, State<Screen>>,
    next: ResMut<'w, NextState<Screen>>,
    way_back: ResMut<'w, WayBack>,
}

impl Navigator<'_> {
    /// Going back from there leads here.
    pub fn open(&mut self, screen: Screen) {
        self.way_back.0.push(*self.current.get());
        self.switch_to(screen);
    }

    pub fn switch_to(&mut self, screen: Screen) {
        self.next.set(screen);
    }

    pub fn back(&mut self) {
        let screen = self.way_back.0.pop().unwrap_or_default();
        self.switch_to(screen);
    }

    /// However many levels follow, going back leads to the menu that the first was chosen from.
    pub fn enter_level(&mut self) {
        self.open(Screen::Loading);
        self.way_back.0.retain(|screen| screen.is_outside_level());
    }

    pub fn came_from(&self, screen: Screen) -> bool {
        self.way_back.0.last() == Some(&screen)
    }

    pub fn set_way_back(&mut self, screens: &[Screen]) {
        self.way_back.0 = screens.to_vec();
    }
}

pub(super) fn add_screen<M>(app: &mut App, screen: Screen, draw: impl IntoScheduleConfigs<ScheduleSystem, M>) {
    app.add_systems(EguiPrimaryContextPass, draw.in_set(Drawing).run_if(in_state(screen)));
}

/// Minutes, seconds and hundredths.
pub(super) fn clock(ticks: u32) -> String {
    let hundredths = u64::from(ticks) * 100 / u64::from(TICKS_PER_SECOND);
    format!("{}:{:02}.{:02}", hundredths / 6000, hundredths / 100 % 60, hundredths % 100)
}

pub(super) fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
