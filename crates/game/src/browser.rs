//! Starts the game in a web page, and passes messages between the page and the game.

use std::sync::{Mutex, MutexGuard, PoisonError};

use bevy::log::{Level, LogPlugin};
use bevy::prelude::*;
use levelsmith_catalog::{Recipe, Source};
use levelsmith_core::host;
use levelsmith_core::store::browser::SAVES;
use levelsmith_ui::chooser::{BrowserPicker, FileChosen};
use levelsmith_ui::gui::Gui;
use levelsmith_ui::home::Home;
use levelsmith_ui::jobs::{Workers, pass_on_cancellations};
use levelsmith_ui::screens::Screen;
use levelsmith_ui::toasts::Toasts;
use levelsmith_ui::wording::capitalised;
use serde_json::json;
use wasm_bindgen::prelude::wasm_bindgen;

use super::GamePlugin;
use super::features::playtests::TAKE_PART;
use super::play::{IMPORT, Launch, Launcher};
use super::window::window_plugin;

/// A kind of message from the page to the game. Each message comes with a text.
#[wasm_bindgen]
#[derive(Clone, Copy)]
pub enum Arrival {
    /// A warning for the player to read.
    Warning,
    /// A short message that something has worked.
    News,
    /// The part of a link's address that follows the `#`.
    Link,
    /// The path of the file that the player picked when the game asked for one.
    Picked,
    /// The path of a file that was dropped on the page.
    Dropped,
    /// The path of a study to take part in.
    Study,
}

static ARRIVALS: Mutex<Vec<(Arrival, String)>> = Mutex::new(Vec::new());

fn arrivals() -> MutexGuard<'static, Vec<(Arrival, String)>> {
    ARRIVALS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Queues a message from the page, which the game takes in its next frame.
#[wasm_bindgen]
pub fn hand_over(what: Arrival, text: String) {
    arrivals().push((what, text));
}

/// Makes panics show on the page. The page and each worker call this first.
#[wasm_bindgen]
pub fn report_panics() {
    std::panic::set_hook(Box::new(|panic| host::crash(&panic.to_string())));
}

/// Generates a share code's level, and returns JSON with its link and whether its solution wins. This takes seconds, so
/// call it in a worker.
#[wasm_bindgen]
pub fn link_of_code(code: &str) -> Result<String, String> {
    let level = Recipe::from_code(code).and_then(|recipe| recipe.generate()).map_err(|error| error.to_string())?;
    Ok(json!({ "link": level.link(None).map_err(|error| error.to_string())?, "won": level.verify().won }).to_string())
}

/// Starts the game on a canvas. It returns at once, and the game goes on in the page's animation frames.
#[wasm_bindgen]
pub fn start_game(canvas_selector: String) {
    let mut windows = window_plugin();
    if let Some(window) = &mut windows.primary_window {
        (window.canvas, window.fit_canvas_to_parent) = (Some(canvas_selector), true);
        // Preventing the browser's defaults would block pasting and reloading. The page itself stops what would disturb
        // play.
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
    mut picker: ResMut<BrowserPicker>,
    mut files: MessageWriter<FileChosen>,
    mut toasts: ResMut<Toasts>,
) {
    for (what, text) in std::mem::take(&mut *arrivals()) {
        let purpose = match what {
            Arrival::Picked => picker.0.take(),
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

/// Tells the page which screen, widgets and messages are showing, because screen readers and tests cannot see into a
/// canvas.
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
