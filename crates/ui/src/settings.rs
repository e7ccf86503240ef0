//! The player's settings, which are saved in `settings.ron`.

use std::collections::BTreeMap;

use bevy::prelude::*;
use levelsmith_core::error::Result;
use levelsmith_core::versioned::from_ron;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::assists::Assists;
use super::identity::Timestamp;
use super::saved::Saved;

const VERSION: u32 = 2;

/// Everything that the player can set. Two copies are merged setting by setting.
#[derive(Resource, Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    version: u32,
    pub music_percent: u8,
    pub effects_percent: u8,
    pub screen_shake: bool,
    /// Whether the desktop game fills the screen. A browser ignores this, as a page cannot go to full screen by itself.
    pub fullscreen: bool,
    /// Whether a ghost plays the level's solution beside the player.
    pub race_ghost: bool,
    /// Whether a ghost replays the player's best win, on a level that was won before.
    pub race_own_best: bool,
    pub assists: Assists,
    /// Whether the computer's co-op partner leads, rather than follows.
    pub partner_leads: bool,
    /// Whether ordinary play is recorded. Studies are recorded whatever this says.
    pub record: bool,
    /// Whether an observer's marks are shown as they are made. Players who see them may change how they play.
    pub show_marks: bool,
    /// The controls that were rebound, by their ids.
    pub bindings: BTreeMap<String, Binding>,
    /// When each setting was last changed, by its name. Of two copies of a setting, the later one is kept.
    changed: BTreeMap<String, Timestamp>,
}

/// The keys and pad buttons that work one control.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Binding {
    pub keys: Vec<KeyCode>,
    pub buttons: Vec<GamepadButton>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            version: VERSION,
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
            changed: BTreeMap::new(),
        }
    }
}

impl Settings {
    /// Returns each setting's value by its name, so that merging need not list the fields.
    fn by_name(&self) -> Map<String, Value> {
        let Ok(Value::Object(mut fields)) = serde_json::to_value(self) else { unreachable!("settings are a struct") };
        fields.retain(|name, _| !["version", "changed"].contains(&name.as_str()));
        fields
    }

    /// The names of the settings that differ.
    fn differences(&self, other: &Self) -> impl Iterator<Item = String> + use<> {
        let others = other.by_name();
        self.by_name().into_iter().filter(move |(name, value)| others[name] != *value).map(|(name, _)| name)
    }

    fn changed_at(&self, name: &str) -> Timestamp {
        self.changed.get(name).copied().unwrap_or_default()
    }

    /// Takes every setting from `other`, as if the player had chosen each just now.
    pub fn adopt(&mut self, other: Self) {
        *self = Self { changed: std::mem::take(&mut self.changed), ..other };
    }
}

impl Saved for Settings {
    const NAME: &str = "settings";

    fn parse(text: &str) -> Result<Self> {
        let mut settings = Self { version: VERSION, ..from_ron(text, VERSION)? };
        // A changed setting has no timestamp in a file of version 1, or in one that was edited by hand.
        for name in settings.differences(&Self::default()) {
            settings.changed.entry(name).or_insert(Timestamp::LONG_AGO);
        }
        Ok(settings)
    }

    fn merge(&mut self, other: &Self) {
        let (mut fields, mut changed) = (self.by_name(), self.changed.clone());
        for (name, value) in other.by_name() {
            if (other.changed_at(&name), value.to_string()) > (self.changed_at(&name), fields[&name].to_string()) {
                changed.extend(other.changed.get(&name).map(|&stamp| (name.clone(), stamp)));
                fields[&name] = value;
            }
        }
        *self = Self { changed, ..serde_json::from_value(fields.into()).expect("each field came from settings") };
    }

    fn note_changes(&mut self, before: &Self) {
        for name in self.differences(before) {
            let stamp = Timestamp::after(before.changed_at(&name));
            self.changed.insert(name, stamp);
        }
    }

    fn is_overruled_in(&self, merged: &Self) -> bool {
        self.differences(merged).any(|name| self.changed.contains_key(&name))
    }
}
