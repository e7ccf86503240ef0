//! Large, themed widgets painted with egui, which keys, pads and the mouse all drive.
//!
//! Screens are laid out on a page of 1280 by 720 points that is scaled to fit the window.

mod focus;
mod paint;
mod pictures;
pub(super) mod theme;
mod toasts;
mod widgets;

use bevy::asset::AssetEventSystems;
use bevy::prelude::*;
use bevy::window::PrimaryWindow;
use bevy_egui::egui::{self, LayerId, Painter, Pos2};
use bevy_egui::{EguiContexts, EguiPlugin, EguiPostUpdateSet, EguiPrimaryContextPass};
pub(super) use paint::{Icon, Text, area};
pub(super) use pictures::{Framing, Thumbnails};
pub(super) use toasts::Toasts;
pub(super) use widgets::Card;

use self::focus::Focus;
use super::audio::Wave::Chime;
use super::audio::{Note, Sound, sound};
use super::input::{Device, KeyboardLayout, MenuInput};
use super::mode::Cues;
use super::play::Session;
use super::screens::Screen;

pub(super) const PAGE: egui::Vec2 = egui::vec2(1280.0, 720.0);

const MOVE_SOUND: &Sound = sound!("menu move", Note::new(Chime, 81.0, 0.05, 0.14));
const ACCEPT_SOUND: &Sound =
    sound!("menu accept", Note::new(Chime, 77.0, 0.1, 0.22), Note::new(Chime, 84.0, 0.16, 0.22).at(0.05));
const BACK_SOUND: &Sound =
    sound!("menu back", Note::new(Chime, 77.0, 0.1, 0.2), Note::new(Chime, 72.0, 0.16, 0.2).at(0.05));

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((EguiPlugin::default(), pictures::plugin)).init_resource::<Gui>().init_resource::<Toasts>();
    // Otherwise a new glyph or picture reaches the graphics card a frame after it is first drawn.
    app.configure_sets(PostUpdate, EguiPostUpdateSet::PostProcessOutput.before(AssetEventSystems));
    app.configure_sets(EguiPrimaryContextPass, (Drawing, Overlay).chain().run_if(|gui: Res<Gui>| gui.has_fonts));
    app.add_systems(EguiPrimaryContextPass, begin_frame.before(Drawing));
    app.add_systems(EguiPrimaryContextPass, (toasts::draw, end_frame).chain().after(Overlay));
}

/// Where screens draw.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Drawing;

/// Over whichever screen is up.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Overlay;

/// Everything that a screen draws with. Rectangles and points are given on the page.
#[derive(Resource, Default)]
pub(super) struct Gui {
    context: egui::Context,
    /// They load during the first frame.
    has_fonts: bool,
    /// The page's corner in the window.
    origin: egui::Vec2,
    pub focus: Focus,
    /// Widgets take out what they use.
    pub input: MenuInput,
    pub device: Device,
    pub layout: KeyboardLayout,
    pointer: Pointer,
    sounds: Vec<&'static Sound>,
    icons: pictures::Icons,
    sketch: pictures::SketchTexture,
    /// Since this screen came up.
    pub seconds: f32,
}

#[derive(Clone, Copy, Default)]
struct Pointer {
    at: Option<Pos2>,
    moved: bool,
    clicked: bool,
    released: bool,
    /// Where the button went down, while it is held.
    dragging_from: Option<Pos2>,
}

impl Gui {
    fn painter(&self) -> Painter {
        self.context.layer_painter(LayerId::background())
    }

    /// The whole window, which may reach past the page.
    pub fn window(&self) -> egui::Rect {
        self.context.content_rect().translate(-self.origin)
    }

    pub fn wants_back(&mut self) -> bool {
        self.sounds.extend(self.input.back.then_some(BACK_SOUND));
        std::mem::take(&mut self.input.back)
    }

    /// What was typed or pasted this frame, with `\u{8}` for a backspace. Keys that typed do not also steer.
    pub fn take_typing(&mut self, is_wanted: fn(char) -> bool) -> String {
        let text_of = |event: &egui::Event| match event {
            egui::Event::Text(text) | egui::Event::Paste(text) => text.replace(|letter| !is_wanted(letter), ""),
            egui::Event::Key { key: egui::Key::Backspace, pressed: true, .. } => "\u{8}".to_owned(),
            _ => String::new(),
        };
        let typed: String = self.context.input(|input| input.events.iter().map(text_of).collect());
        if !typed.is_empty() {
            self.input.direction = None;
        }
        typed
    }

    pub fn copy_to_clipboard(&self, text: &str) {
        self.context.copy_text(text.to_owned());
    }
}

fn begin_frame(
    mut contexts: EguiContexts,
    window: Single<&Window, With<PrimaryWindow>>,
    (input, device, time): (Res<MenuInput>, Res<Device>, Res<Time<Real>>),
    (screen, session, layout): (Res<State<Screen>>, Res<Session>, Res<KeyboardLayout>),
    mut gui: ResMut<Gui>,
) -> Result {
    let context = contexts.ctx_mut()?;
    gui.has_fonts = gui.context == *context;
    if !gui.has_fonts {
        context.set_fonts(theme::fonts());
        context.options_mut(|options| options.zoom_with_keyboard = false);
        gui.context = context.clone();
    }
    context.set_zoom_factor((window.width() / PAGE.x).min(window.height() / PAGE.y).max(0.1));
    let origin = ((context.content_rect().size() - PAGE) / 2.0).round();
    gui.pointer = context.input(|input| Pointer {
        at: input.pointer.interact_pos().map(|at| at - origin),
        moved: input.pointer.delta() != egui::Vec2::ZERO,
        released: input.pointer.primary_released(),
        clicked: input.pointer.primary_clicked(),
        dragging_from: input.pointer.press_origin().filter(|_| input.pointer.primary_down()).map(|at| at - origin),
    });
    (gui.origin, gui.input, gui.device) = (origin, *input, *device);
    if layout.is_changed() {
        gui.layout.clone_from(&layout);
    }
    gui.seconds = if gui.focus.begin(*screen.get()) { 0.0 } else { gui.seconds + time.delta_secs() };
    gui.fill_window(theme::INK.gamma_multiply(session.curtain));
    Ok(())
}

fn end_frame(mut gui: ResMut<Gui>, mut cues: ResMut<Cues>) {
    gui.icons.rasterising.sweep();
    let direction = gui.input.direction;
    if gui.focus.end(direction) {
        gui.sounds.push(MOVE_SOUND);
    }
    cues.sounds.append(&mut gui.sounds);
}
