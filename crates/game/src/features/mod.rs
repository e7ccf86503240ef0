//! The game's features, each a plugin with its own screens. No feature imports another, and no lower layer imports any.

pub(super) mod lab;
pub(super) mod ladders;
pub(super) mod menus;
pub(super) mod playtests;
pub(super) mod saves;
pub(super) mod workshop;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((menus::plugin, ladders::plugin, lab::plugin, workshop::plugin, playtests::plugin, saves::plugin));
}
