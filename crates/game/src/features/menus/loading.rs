//! The loading screen, which is up while a level is generated. Usually the level is ready before anything appears.

use bevy::prelude::*;
use levelsmith_ui::gui::theme::{CREAM, INK};
use levelsmith_ui::gui::{Flow, Gui, Text, add_screen};
use levelsmith_ui::screens::Navigator;

use crate::play::{LOADING, Waiting};

/// How long the screen stays blank. A shorter wait looks better as a plain blink.
const PATIENCE_SECONDS: f32 = 0.25;

pub(super) fn plugin(app: &mut App) {
    add_screen(app, LOADING, draw);
}

fn draw(mut gui: ResMut<Gui>, mut navigator: Navigator, waiting: Res<Waiting>) {
    gui.fill_window(INK);
    if gui.seconds < PATIENCE_SECONDS {
        return;
    }
    let (page, height) = (gui.page(), if waiting.sketch.is_some() { 676.0 } else { 196.0 });
    let is_cancelled = gui.inside(page, Flow::down(54.0).width(900.0).height(height), |gui| {
        gui.sized(60.0).label(Text::new("Forging and proving…", 40.0).outlined());
        if let Some(sketch) = &waiting.sketch {
            let (frame, tiles) = Gui::fit(sketch, gui.sized(440.0).place());
            gui.sketch(frame, sketch, tiles);
            gui.sized(16.0).label(Text::new(&sketch.caption, 19.0).colour(CREAM));
        }
        let meter = gui.sized(36.0).nest(Flow::down(26.0).width(480.0), Gui::place);
        gui.meter(meter, waiting.progress);
        gui.nest(Flow::across(1).width(220.0), |gui| gui.button("Cancel"))
    });
    if is_cancelled | gui.wants_back() {
        navigator.back();
    }
}
