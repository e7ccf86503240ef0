//! Settings that make the game easier to play or to see.

use bevy::prelude::*;
use levelsmith_core::help::Help;
use serde::{Deserialize, Serialize};

/// The lowest game speed that a player can choose, as a percentage of full speed.
pub const SLOWEST_PERCENT: u8 = 50;
/// How much blue the clear-colours assist adds for each unit by which a colour's green exceeds its red.
const GREEN_TO_BLUE: f32 = 1.25;

/// The player's accessibility settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Assists {
    /// The game's speed, from [`SLOWEST_PERCENT`] to 100.
    pub speed_percent: u8,
    pub no_damage: bool,
    pub large_text: bool,
    pub less_flashing: bool,
    /// Whether colours are shifted for players with red-green colour blindness.
    pub clear_colours: bool,
}

/// The assists that apply right now: those in the settings, without any that the current level forbids.
#[derive(Resource, Clone, Copy, Default, PartialEq, Deref)]
pub struct ActiveAssists(pub Assists);

impl Default for Assists {
    fn default() -> Self {
        Self { speed_percent: 100, no_damage: false, large_text: false, less_flashing: false, clear_colours: false }
    }
}

impl Assists {
    /// The game's speed as a factor, where 1 is full speed.
    pub fn pace(&self) -> f32 {
        f32::from(self.speed_percent.clamp(SLOWEST_PERCENT, 100)) / 100.0
    }

    /// The assists that are either on or off, each with the kind of help that it counts as.
    pub fn switches(&mut self) -> [(Help, &mut bool); 4] {
        [
            (Help::NoDamage, &mut self.no_damage),
            (Help::LargeText, &mut self.large_text),
            (Help::LessFlashing, &mut self.less_flashing),
            (Help::ClearColours, &mut self.clear_colours),
        ]
    }

    /// The kinds of help that are switched on.
    pub fn in_use(mut self) -> impl Iterator<Item = Help> {
        let slowed = (self.pace() < 1.0).then_some(Help::SlowMotion);
        self.switches().map(|(help, is_on)| is_on.then_some(help)).into_iter().flatten().chain(slowed)
    }

    /// A copy with the forbidden kinds of help switched off.
    pub fn without(mut self, forbidden: &[Help]) -> Self {
        self.switches().into_iter().for_each(|(help, is_on)| *is_on &= !forbidden.contains(&help));
        if forbidden.contains(&Help::SlowMotion) { Self { speed_percent: 100, ..self } } else { self }
    }
}

/// Returns a colour's blue channel under the clear-colours assist. `most` is a channel's greatest value.
///
/// Greens turn towards blue, so that eyes which confuse them with reds can tell them apart. Reds and purples do not
/// change, because with less blue those eyes would take them for yellow.
pub(crate) fn clear_blue([red, green, blue]: [f32; 3], most: f32) -> f32 {
    (blue + GREEN_TO_BLUE * (green - red).max(0.0)).min(most)
}

/// Applies the clear-colours assist to RGBA pixels.
pub(crate) fn make_colours_clear(bytes: &mut [u8], is_premultiplied: bool) {
    for [red, green, blue, alpha] in bytes.as_chunks_mut().0 {
        let most = if is_premultiplied { *alpha } else { u8::MAX };
        *blue = clear_blue([*red, *green, *blue].map(f32::from), most.into()) as u8;
    }
}

#[cfg(test)]
mod tests {
    use bevy::color::Laba;

    use super::*;

    /// Returns the Lab colour that a red-green colour-blind eye sees. Red and green become one mixture of the two, as
    /// Viénot, Brettel and Mollon (1999) model it.
    fn as_seen([red, green, blue, _]: [u8; 4], reds_share: f32) -> Vec3 {
        let light = LinearRgba::from(Srgba::rgb_u8(red, green, blue));
        let mixed = reds_share * light.red + (1.0 - reds_share) * light.green;
        Laba::from(LinearRgba::rgb(mixed, mixed, light.blue)).to_vec3()
    }

    #[test]
    fn clear_colours_part_what_the_colour_blind_confuse() {
        let (yellow, green, red) = ([0xff, 0xd2, 0x3f, 0xff], [0x5c, 0xcb, 0x6b, 0xff], [0xff, 0x6b, 0x57, 0xff]);
        for (pair, reds_share) in
            [[yellow, green], [red, green]].into_iter().flat_map(|pair| [(pair, 0.11), (pair, 0.29)])
        {
            let gap = |[a, b]: [[u8; 4]; 2]| as_seen(a, reds_share).distance(as_seen(b, reds_share));
            let mut clear = pair;
            make_colours_clear(clear.as_flattened_mut(), false);
            assert!(gap(clear) > 1.8 * gap(pair), "{pair:?}: {} and {}", gap(pair), gap(clear));
        }
        let mut brick = [0xb5, 0x70, 0x58, 0xff];
        make_colours_clear(&mut brick, false);
        assert_eq!(brick[2], 0x58, "stars would be lost against a yellow wall");
    }
}
