//! Opening the game in a page, and what passes between the two.

use std::sync::{Mutex, MutexGuard, PoisonError};

use bevy::log::{Level, LogPlugin};
use bevy::prelude::*;
use levelsmith_catalog::{Recipe, Source};
use levelsmith_core::host;
use levelsmith_core::store::browser::SAVES;
use levelsmith_ui::chooser::{FileChosen, Picking};
use levelsmith_ui::home::Home;
use levelsmith_ui::jobs::{Workers, pass_on_cancellations};
use levelsmith_ui::screens::Screen;
use levelsmith_ui::toasts::Toasts;
use levelsmith_ui::ui::Gui;
use levelsmith_ui::wording::capitalised;
use serde_json::json;
use wasm_bindgen::prelude::wasm_bindgen;

use super::GamePlugin;
use super::features::playtests::TAKE_PART;
use super::play::{IMPORT, Launch, Launcher};
use super::window::window_plugin;

/// What the page has for the game. Each comes with a text, which for the last three is a file's path.
#[wasm_bindgen]
#[derive(Clone, Copy)]
pub enum Arrival {
    /// For the player to read.
    Warning,
    /// A short message that something has worked.
    News,
    /// What follows the `#`.
    Link,
    /// The answer to the game's chooser.
    Picked,
    /// On the page.
    Dropped,
    /// To take part in.
    Study,
}

static ARRIVALS: Mutex<Vec<(Arrival, String)>> = Mutex::new(Vec::new());

fn arrivals() -> MutexGuard<'static, Vec<(Arrival, String)>> {
    ARRIVALS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The game takes it in its next frame.
#[wasm_bindgen]
pub fn hand_over(what: Arrival, text: String) {
    arrivals().push((what, text));
}

/// The page and each worker call this first.
#[wasm_bindgen]
pub fn report_panics() {
    std::panic::set_hook(Box::new(|panic| host::crash(&panic.to_string())));
}

/// The level of a share code as a link, and whether its solution wins. It takes seconds, so it is not for the page's thread.
#[wasm_bindgen]
pub fn link_of_code(code: &str) -> Result<String, String> {
    let level = Recipe::from_code(code).and_then(|recipe| recipe.generate()).map_err(|error| error.to_string())?;
    Ok(json!({ "link": level.link(None).map_err(|error| error.to_string())?, "won": level.verify().won }).to_string())
}

/// It returns at once, and the game goes on in the page's frames.
#[wasm_bindgen]
pub fn start_game(canvas_selector: String) {
    let mut windows = window_plugin();
    if let Some(window) = &mut windows.primary_window {
        (window.canvas, window.fit_canvas_to_parent) = (Some(canvas_selector), true);
        // Or there would be no pasting and no reloading. The page stops what would disturb play.
        window.prevent_default_event_handling = false;
    }
    let mut app = App::new();
    app.insert_resource(Home::at(SAVES.as_ref())).insert_resource(Workers::new(None));
    app.add_plugins((
        DefaultPlugins.set(LogPlugin { level: Level::ERROR, ..default() }).set(windows),
        GamePlugin { first_level: None },
    ));
    app.add_systems(First, take_arrivals).add_systems(Last, (describe_screen, pass_on_cancellations));
    app.run();
}

fn take_arrivals(
    mut launcher: Launcher,
    mut picking: ResMut<Picking>,
    mut files: MessageWriter<FileChosen>,
    mut toasts: ResMut<Toasts>,
) {
    for (what, text) in std::mem::take(&mut *arrivals()) {
        let purpose = match what {
            Arrival::Picked => picking.0.take(),
            Arrival::Dropped => Some(IMPORT.purpose),
            Arrival::Study => Some(TAKE_PART.purpose),
            Arrival::Warning => {
                toasts.warn(text);
                continue;
            }
            Arrival::News => {
                toasts.tell(text);
                continue;
            }
            Arrival::Link => {
                match Source::of_link(&text) {
                    Ok(source) => launcher.launch_from_outside(Launch::of(source)),
                    Err(error) => toasts.warn(capitalised(&error.to_string())),
                }
                continue;
            }
        };
        files.write_batch(purpose.map(|purpose| FileChosen { purpose, path: text.into() }));
    }
}

/// A canvas says nothing of itself, to a screen reader or to a test.
fn describe_screen(gui: Res<Gui>, screen: Res<State<Screen>>, toasts: Res<Toasts>, mut last: Local<String>) {
    let middles = gui.focus.widgets.iter().map(|(rect, label)| {
        let shares = (rect.center() - gui.window().min) / gui.window().size();
        json!({ "label": label, "x": shares.x, "y": shares.y })
    });
    let widgets: Vec<_> = middles.collect();
    let description =
        json!({ "screen": screen.name(), "focus": gui.focus.index(), "widgets": widgets, "messages": toasts.texts() })
            .to_string();
    if description != *last {
        host::describe(&description);
        *last = description;
    }
}
