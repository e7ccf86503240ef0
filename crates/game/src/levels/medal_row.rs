//! Draws medals.

use bevy_egui::egui::{Pos2, vec2};
use levelsmith_ui::gui::{Gui, Icon};

use super::{MedalState, Medals};

/// The icons of the medals, in the order of [`Medals::all`].
pub(crate) const MEDAL_ICONS: [Icon; 3] = [Icon::FinishMedal, Icon::EverythingMedal, Icon::ParMedal];

/// Draws one medal, or its empty place. A medal that was won with help gets a lifebuoy.
pub(crate) fn draw_medal(gui: &mut Gui, centre: Pos2, size: f32, icon: Icon, standing: MedalState) {
    gui.icon(centre, size, if standing == MedalState::Unearned { Icon::NoMedal } else { icon });
    if standing == MedalState::Assisted {
        gui.icon(centre + vec2(0.24, 0.26) * size, 0.58 * size, Icon::Lifebuoy);
    }
}

/// Draws a level's three medals in a row.
pub(crate) fn draw_medals(gui: &mut Gui, centre: Pos2, size: f32, medals: Medals) {
    for ((icon, standing), place) in MEDAL_ICONS.into_iter().zip(medals.all()).zip([-1.0, 0.0, 1.0]) {
        draw_medal(gui, centre + vec2(0.82 * size * place, 0.0), size, icon, standing);
    }
}
