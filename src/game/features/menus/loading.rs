//! Shown while a level is being made. Usually it is ready before there is anything to see.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::egui::pos2;

use super::{Navigator, Screen, add_screen};
use crate::base::sketch::Sketch;
use crate::game::ui::theme::{CREAM, INK};
use crate::game::ui::{Gui, PAGE, Text, area};

/// A shorter wait looks better as a plain blink.
const PATIENCE_SECONDS: f32 = 0.25;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Waiting>();
    add_screen(app, Screen::Loading, draw);
}

#[derive(Resource, Default)]
pub(crate) struct Waiting {
    pub progress: f32,
    /// The level as it takes shape, if its generator shows that.
    pub sketch: Option<Arc<Sketch>>,
}

fn draw(mut gui: ResMut<Gui>, mut navigator: Navigator, waiting: Res<Waiting>) {
    gui.fill_window(INK);
    if gui.seconds < PATIENCE_SECONDS {
        return;
    }
    let middle = PAGE.x / 2.0;
    let [title_y, meter_y] = if waiting.sketch.is_some() { [52.0, 590.0] } else { [280.0, 336.0] };
    gui.text(pos2(middle, title_y), Text::new("Forging and proving…", 40.0).outlined());
    if let Some(sketch) = &waiting.sketch {
        let (frame, tiles) = Gui::fit(sketch, area(190.0, 96.0, 900.0, 446.0));
        gui.sketch(frame, sketch, tiles);
        gui.text(pos2(middle, 564.0), Text::new(&sketch.caption, 19.0).colour(CREAM));
    }
    gui.meter(area(middle - 240.0, meter_y, 480.0, 26.0), waiting.progress);
    if gui.button(area(middle - 110.0, meter_y + 50.0, 220.0, 54.0), "Cancel") | gui.wants_back() {
        navigator.back();
    }
}
