//! `settings.ron`

use std::collections::BTreeMap;

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use super::assists::Assists;
use super::saved::Saved;

#[derive(Resource, Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Settings {
    version: u32,
    pub music_percent: u8,
    pub effects_percent: u8,
    pub screen_shake: bool,
    pub fullscreen: bool,
    pub race_ghost: bool,
    /// On a level that was won before.
    pub race_own_best: bool,
    pub assists: Assists,
    pub partner_leads: bool,
    /// Studies record whatever this says.
    pub record: bool,
    /// Players who see the observer's marks as they are made may play to them.
    pub show_marks: bool,
    /// Only the controls that were rebound, by their ids.
    pub bindings: BTreeMap<String, Binding>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Binding {
    pub keys: Vec<KeyCode>,
    pub buttons: Vec<GamepadButton>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            version: Self::VERSION,
            music_percent: 50,
            effects_percent: 70,
            screen_shake: true,
            fullscreen: false,
            race_ghost: false,
            race_own_best: true,
            assists: Assists::default(),
            show_marks: false,
            partner_leads: true,
            record: false,
            bindings: BTreeMap::new(),
        }
    }
}

impl Saved for Settings {
    const NAME: &str = "settings";
    const VERSION: u32 = 1;
}
