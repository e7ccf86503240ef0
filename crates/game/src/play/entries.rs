//! The buttons that features add to the menus.

use bevy::prelude::*;
use levelsmith_catalog::Mode;
use levelsmith_ui::screens::Screen;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    Title,
    /// Under the cards of this mode's menu.
    MenuOf(Mode),
    /// In the corner of every mode's menu.
    EveryModesMenu,
}

#[derive(Resource, Default)]
pub(crate) struct Entries(Vec<(Place, &'static str, Screen)>);

impl Entries {
    pub fn add(app: &mut App, place: Place, label: &'static str, screen: Screen) {
        app.world_mut().resource_mut::<Self>().0.push((place, label, screen));
    }

    /// In the order in which they were added.
    pub fn at(&self, place: Place) -> Vec<(&'static str, Screen)> {
        self.0.iter().filter(|entry| entry.0 == place).map(|&(_, label, screen)| (label, screen)).collect()
    }
}
