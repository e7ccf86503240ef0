//! What is printed on the keys. A `KeyCode` is a place on the keyboard, and says nothing of that.

use std::collections::HashMap;

use bevy::input::InputSystems;
use bevy::input::keyboard::{Key, KeyboardInput};
use bevy::prelude::*;
use bevy::window::WindowFocused;

/// The keys whose characters differ between layouts, row by row: X11's number for the first, the keys, and what a US
/// keyboard prints on them. The digits are left out, as every layout prints them where they are.
const ROWS: [(u8, &[KeyCode], &str); 6] = {
    use KeyCode::*;
    [
        (20, &[Minus, Equal], "-="),
        (24, &[KeyQ, KeyW, KeyE, KeyR, KeyT, KeyY, KeyU, KeyI, KeyO, KeyP, BracketLeft, BracketRight], "qwertyuiop[]"),
        (38, &[KeyA, KeyS, KeyD, KeyF, KeyG, KeyH, KeyJ, KeyK, KeyL, Semicolon, Quote, Backquote], "asdfghjkl;'`"),
        (51, &[Backslash], "\\"),
        (52, &[KeyZ, KeyX, KeyC, KeyV, KeyB, KeyN, KeyM, Comma, Period, Slash], "zxcvbnm,./"),
        (94, &[IntlBackslash], "<"),
    ]
};
/// Keyboards for other scripts have the US letters too, and their shortcuts go by those.
const LAST_LATIN_CHARACTER: char = '\u{24f}';

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<KeyboardLayout>().add_systems(PreUpdate, learn_from_presses.after(InputSystems));
}

#[derive(Resource, Clone, Debug, PartialEq)]
pub struct KeyboardLayout(HashMap<KeyCode, char>);

impl Default for KeyboardLayout {
    fn default() -> Self {
        Self(ROWS.into_iter().flat_map(|(_, keys, printed)| keys.iter().copied().zip(printed.chars())).collect())
    }
}

impl KeyboardLayout {
    /// A letter is a small one.
    pub fn character(&self, key: KeyCode) -> Option<char> {
        self.0.get(&key).copied()
    }

    fn learn(&mut self, key: KeyCode, character: char) {
        if let Some(known) = self.0.get_mut(&key).filter(|_| (' '..=LAST_LATIN_CHARACTER).contains(&character)) {
            *known = character.to_lowercase().next().unwrap_or(character);
        }
    }
}

/// Every system tells a key's character when it is pressed.
fn learn_from_presses(
    mut presses: MessageReader<KeyboardInput>,
    keys: Res<ButtonInput<KeyCode>>,
    mut layout: ResMut<KeyboardLayout>,
) {
    use KeyCode::{AltLeft, AltRight, ShiftLeft, ShiftRight};
    let (is_shifted, is_alternate) = (keys.any_pressed([ShiftLeft, ShiftRight]), keys.any_pressed([AltLeft, AltRight]));
    for press in presses.read().filter(|press| press.state.is_pressed() && !is_alternate) {
        if let Key::Character(text) = &press.logical_key
            && let Ok(character) = text.parse::<char>()
            && (character.is_alphabetic() || !is_shifted)
        {
            layout.learn(press.key_code, character);
        }
    }
}

/// X11 tells them all beforehand, under Wayland too if it has XWayland. The layout may have changed while the player
/// was in another window.
pub fn ask_the_display(mut focus: MessageReader<WindowFocused>, mut layout: ResMut<KeyboardLayout>) {
    if focus.read().any(|event| event.focused) || layout.is_added() {
        x11_characters().into_iter().flatten().for_each(|(key, character)| layout.learn(key, character));
    }
}

#[cfg(target_os = "linux")]
fn x11_characters() -> Option<Vec<(KeyCode, char)>> {
    use x11rb::protocol::xproto::ConnectionExt;
    /// Up to here a key's symbol is its character. Others are this much above theirs.
    const LATIN_1_AND_UNICODE_SYMBOLS: [u32; 2] = [0xff, 0x100_0000];
    let [latin_1, unicode] = LATIN_1_AND_UNICODE_SYMBOLS;
    let (connection, _) = x11rb::connect(None).ok()?;
    let mut characters = Vec::new();
    for (first, keys, _) in ROWS {
        let row = connection.get_keyboard_mapping(first, keys.len() as u8).ok()?.reply().ok()?;
        for (&key, symbols) in keys.iter().zip(row.keysyms.chunks(usize::from(row.keysyms_per_keycode).max(1))) {
            let point = Some(symbols[0]).filter(|&symbol| symbol <= latin_1).or(symbols[0].checked_sub(unicode));
            characters.extend(point.and_then(char::from_u32).map(|character| (key, character)));
        }
    }
    Some(characters)
}

#[cfg(not(target_os = "linux"))]
fn x11_characters() -> Option<Vec<(KeyCode, char)>> {
    None
}
