//! The buttons that features add to the menus, so that the menus need not know the features.

use bevy::prelude::*;
use levelsmith_catalog::Mode;
use levelsmith_ui::screens::Screen;

/// A place in the menus where features can add buttons.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum MenuSlot {
    Title,
    /// The row under the cards of this mode's menu.
    MenuOf(Mode),
    /// The corner of every mode's menu.
    EveryModesMenu,
}

/// The added buttons, each with its slot, its label and the screen that it opens.
#[derive(Resource, Default)]
pub(crate) struct MenuButtons(Vec<(MenuSlot, &'static str, Screen)>);

impl MenuButtons {
    pub fn add(app: &mut App, slot: MenuSlot, label: &'static str, screen: Screen) {
        app.world_mut().resource_mut::<Self>().0.push((slot, label, screen));
    }

    /// The label and the screen of each button in this slot, in the order in which they were added.
    pub fn at(&self, slot: MenuSlot) -> Vec<(&'static str, Screen)> {
        self.0.iter().filter(|entry| entry.0 == slot).map(|&(_, label, screen)| (label, screen)).collect()
    }
}
