//! The keyboard layout: which character is printed on each key. A `KeyCode` names only a place on the keyboard.

use std::collections::HashMap;

use bevy::input::InputSystems;
use bevy::input::keyboard::{Key, KeyboardInput};
use bevy::prelude::*;
use bevy::window::WindowFocused;

/// The keys whose characters differ between layouts, row by row: X11's number for the row's first key, the keys, and
/// what a US keyboard prints on them. The digits are left out, as every layout has them in the same place.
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
/// The last character that a key may be named after. Keyboards for other scripts print the US letters too, and their
/// shortcuts go by those.
const LAST_LATIN_CHARACTER: char = '\u{24f}';

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<KeyboardLayout>().add_systems(PreUpdate, learn_from_presses.after(InputSystems));
}

/// The character that is printed on each key, as far as it is known. It starts as the US layout.
#[derive(Resource, Clone, Debug, PartialEq)]
pub struct KeyboardLayout(HashMap<KeyCode, char>);

impl Default for KeyboardLayout {
    fn default() -> Self {
        Self(ROWS.into_iter().flat_map(|(_, keys, printed)| keys.iter().copied().zip(printed.chars())).collect())
    }
}

impl KeyboardLayout {
    /// The character on a key, in lower case, or `None` if the key is the same in every layout.
    pub fn character(&self, key: KeyCode) -> Option<char> {
        self.0.get(&key).copied()
    }

    fn learn(&mut self, key: KeyCode, character: char) {
        if let Some(known) = self.0.get_mut(&key).filter(|_| (' '..=LAST_LATIN_CHARACTER).contains(&character)) {
            *known = character.to_lowercase().next().unwrap_or(character);
        }
    }
}

/// Learns a key's character when the key is pressed, which works on every system.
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

/// Reads the whole layout from X11, or from XWayland under Wayland. It does so at the start and whenever the window
/// gains the focus, since the layout may have changed while the player was in another window.
pub fn read_display_layout(mut focus: MessageReader<WindowFocused>, mut layout: ResMut<KeyboardLayout>) {
    if focus.read().any(|event| event.focused) || layout.is_added() {
        x11_characters().into_iter().flatten().for_each(|(key, character)| layout.learn(key, character));
    }
}

#[cfg(target_os = "linux")]
fn x11_characters() -> Option<Vec<(KeyCode, char)>> {
    use x11rb::protocol::xproto::ConnectionExt;
    /// A keysym up to the first number equals its character's code. Others are the code plus the second number.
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
