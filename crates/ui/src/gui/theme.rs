//! The menus' colours and fonts.

use std::sync::Arc;

use bevy_egui::egui::{Color32, Context, FontData, FontDefinitions, FontFamily, Stroke};

pub const INK: Color32 = Color32::from_rgb(0x2b, 0x21, 0x40);
pub const SOFT_INK: Color32 = Color32::from_rgb(0x6b, 0x5f, 0x82);
pub const CREAM: Color32 = Color32::from_rgb(0xff, 0xf6, 0xe5);
pub const SAND: Color32 = Color32::from_rgb(0xf0, 0xe0, 0xc4);
pub const DEEP_SAND: Color32 = Color32::from_rgb(0xdc, 0xc6, 0xa0);
pub const GOLD: Color32 = Color32::from_rgb(0xff, 0xc1, 0x45);
pub const CORAL: Color32 = Color32::from_rgb(0xff, 0x6b, 0x57);
pub const DEEP_CORAL: Color32 = Color32::from_rgb(0xc2, 0x3b, 0x2b);
pub const TEAL: Color32 = Color32::from_rgb(0x2e, 0xc4, 0xb6);

/// Sets egui's fonts and style.
pub(super) fn apply(context: &Context) {
    context.set_fonts(fonts());
    context.options_mut(|options| options.zoom_with_keyboard = false);
    context.all_styles_mut(|style| {
        (style.visuals.selection.bg_fill, style.visuals.selection.stroke) = (TEAL, Stroke::new(1.0, INK));
        style.visuals.text_cursor.stroke = Stroke::new(2.0, INK);
    });
}

/// Returns Noto Sans, with egui's own fonts behind it to supply the arrows.
fn fonts() -> FontDefinitions {
    let mut fonts = FontDefinitions::default();
    fonts.font_data.insert("bold".to_owned(), Arc::new(FontData::from_static(notosans::BOLD_TTF)));
    fonts.families.entry(FontFamily::Proportional).or_default().insert(0, "bold".to_owned());
    fonts
}
