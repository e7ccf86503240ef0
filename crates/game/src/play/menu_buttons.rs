//! The buttons that features add to the menus.

use bevy::prelude::*;
use levelsmith_catalog::Mode;
use levelsmith_ui::screens::Screen;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum MenuSlot {
    Title,
    /// Under the cards of this mode's menu.
    MenuOf(Mode),
    /// In the corner of every mode's menu.
    EveryModesMenu,
}

#[derive(Resource, Default)]
pub(crate) struct MenuButtons(Vec<(MenuSlot, &'static str, Screen)>);

impl MenuButtons {
    pub fn add(app: &mut App, slot: MenuSlot, label: &'static str, screen: Screen) {
        app.world_mut().resource_mut::<Self>().0.push((slot, label, screen));
    }

    /// In the order in which they were added.
    pub fn at(&self, slot: MenuSlot) -> Vec<(&'static str, Screen)> {
        self.0.iter().filter(|entry| entry.0 == slot).map(|&(_, label, screen)| (label, screen)).collect()
    }
}
