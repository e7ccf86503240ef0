//! Large, themed widgets that work with keys, pads and the mouse. egui lays them out, paints them and edits their text.
//!
//! Screens are laid out on a page of 1280 by 720 points that is scaled to fit the window.

mod chart;
mod dialog;
mod double_click;
mod focus;
mod keyboard;
mod layout;
mod paint;
mod pictures;
mod rows;
mod text_field;
pub mod theme;
mod widgets;

use bevy::asset::AssetEventSystems;
use bevy::ecs::schedule::ScheduleLabel;
use bevy::ecs::system::ScheduleSystem;
use bevy::prelude::*;
use bevy::window::PrimaryWindow;
use bevy_egui::egui::{self, LayerId, Painter, Pos2, Rect, pos2, vec2};
use bevy_egui::{EguiContexts, EguiPlugin, EguiPostUpdateSet, EguiPrimaryContextPass};
pub use chart::Curve;
pub use dialog::Question;
pub use layout::Flow;
pub use paint::{Icon, Text};
pub use widgets::Card;

use self::focus::Focus;
use super::assists::{ActiveAssists, Assists};
use super::audio::Wave::Chime;
use super::audio::{Note, Sound, Sounds, sound};
use super::canvas::SceneFade;
use super::input::{Device, KeyboardLayout, MenuInput, UsesTouch};
use super::screens::Screen;
use super::toasts::Toasts;

const PAGE: egui::Vec2 = vec2(1280.0, 720.0);

const MOVE_SOUND: &Sound = sound!("menu move", Note::new(Chime, 81.0, 0.05, 0.14));
const ACCEPT_SOUND: &Sound =
    sound!("menu accept", Note::new(Chime, 77.0, 0.1, 0.22), Note::new(Chime, 84.0, 0.16, 0.22).at(0.05));
const BACK_SOUND: &Sound =
    sound!("menu back", Note::new(Chime, 77.0, 0.1, 0.2), Note::new(Chime, 72.0, 0.16, 0.2).at(0.05));

pub(super) fn plugin(app: &mut App) {
    app.add_plugins(EguiPlugin::default()).init_resource::<Gui>();
    // Without this order, a new glyph or picture reaches the graphics card a frame after it is first drawn.
    app.configure_sets(PostUpdate, EguiPostUpdateSet::PostProcessOutput.before(AssetEventSystems));
    app.configure_sets(EguiPrimaryContextPass, Overlay.run_if(|gui: Res<Gui>| gui.has_fonts));
    app.add_systems(
        EguiPrimaryContextPass,
        ((begin_frame, draw_screen).chain().before(Overlay), end_frame.after(Overlay)),
    );
}

/// Registers a screen. `draw` runs in each frame in which the screen is showing.
pub fn add_screen<M>(app: &mut App, screen: Screen, draw: impl IntoScheduleConfigs<ScheduleSystem, M>) {
    app.add_systems(DrawScreen(screen), draw);
}

/// The schedule that draws one screen.
#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
struct DrawScreen(Screen);

fn draw_screen(world: &mut World) {
    if world.resource::<Gui>().has_fonts {
        world.run_schedule(DrawScreen(*world.resource::<State<Screen>>().get()));
    }
}

/// The systems that draw over whichever screen is showing.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub struct Overlay;

/// Everything that a screen draws with. Rectangles and points are in the window's points.
#[derive(Resource)]
pub struct Gui {
    pub context: egui::Context,
    painter: Painter,
    window: Rect,
    /// Whether the fonts are ready. They load during the first frame, in which nothing is drawn.
    has_fonts: bool,
    nesting: layout::Nesting,
    pub focus: Focus,
    typing: text_field::Typing,
    dialog: dialog::Dialog,
    /// The texts that go to the clipboard at the end of this frame.
    pub(super) to_copy: Vec<super::clipboard::CopyRequest>,
    /// This frame's menu input. A widget removes the part that it uses.
    pub input: MenuInput,
    pub device: Device,
    /// Whether the player is using touch, in which case hints name no keys.
    pub is_touched: bool,
    pub layout: KeyboardLayout,
    assists: Assists,
    pointer: Pointer,
    double_click: double_click::DoubleClick,
    sounds: Vec<&'static Sound>,
    icons: pictures::Icons,
    sketch: pictures::SketchTexture,
    /// The time since the current screen was opened.
    pub seconds: f32,
}

/// The state of the mouse or finger in this frame.
#[derive(Clone, Copy, Default)]
struct Pointer {
    at: Option<Pos2>,
    moved: bool,
    pressed: bool,
    clicked: bool,
    released: bool,
    /// Where the button went down, while it is held.
    dragging_from: Option<Pos2>,
}

impl FromWorld for Gui {
    fn from_world(world: &mut World) -> Self {
        let context = egui::Context::default();
        Self {
            painter: Painter::new(context.clone(), LayerId::background(), Rect::NOTHING),
            context,
            window: Rect::ZERO,
            has_fonts: false,
            nesting: default(),
            focus: default(),
            typing: default(),
            dialog: default(),
            to_copy: Vec::new(),
            input: default(),
            device: default(),
            is_touched: false,
            layout: default(),
            assists: default(),
            pointer: default(),
            double_click: default(),
            sounds: Vec::new(),
            icons: FromWorld::from_world(world),
            sketch: default(),
            seconds: 0.0,
        }
    }
}

impl Gui {
    /// The whole window, which may reach past the page.
    pub fn window(&self) -> Rect {
        self.window
    }

    /// The page of 1280 by 720 points, centred in the window.
    pub fn page(&self) -> Rect {
        Rect::from_min_size(self.window.min + ((self.window.size() - PAGE) / 2.0).round(), PAGE)
    }

    /// Whether Back was pressed in this frame. The press is used up, and its sound is played.
    pub fn wants_back(&mut self) -> bool {
        self.sounds.extend(self.input.back.then_some(BACK_SOUND));
        std::mem::take(&mut self.input.back)
    }

    fn draw_toasts(&self, toasts: &mut Toasts, seconds: f32) {
        let mut bottom = self.window.bottom() - 66.0;
        for toast in toasts.show_for(seconds) {
            let text = Text::new(&toast.text, 20.0).within(960.0, 5);
            let size = self.measure(text) + vec2(44.0, 20.0);
            let rect = Rect::from_center_size(pos2(self.window.center().x, bottom - size.y / 2.0), size);
            self.slab(rect, 16.0, if toast.is_warning { theme::GOLD } else { theme::CREAM });
            self.text(rect.center(), text);
            bottom -= size.y + 14.0;
        }
    }
}

fn begin_frame(
    mut contexts: EguiContexts,
    window: Single<&Window, With<PrimaryWindow>>,
    (input, device, time): (Res<MenuInput>, Res<Device>, Res<Time<Real>>),
    (screen, scene_fade, layout): (Res<State<Screen>>, Res<SceneFade>, Res<KeyboardLayout>),
    (mut gui, uses_touch, assists): (ResMut<Gui>, Res<UsesTouch>, Res<ActiveAssists>),
) -> Result {
    let context = contexts.ctx_mut()?;
    gui.has_fonts = gui.context == *context;
    if !gui.has_fonts {
        theme::apply(context);
        gui.context = context.clone();
    }
    context.set_zoom_factor((window.width() / PAGE.x).min(window.height() / PAGE.y).max(0.1));
    (gui.painter, gui.window) = (context.layer_painter(LayerId::background()), context.content_rect());
    let pointer = context.input(|input| Pointer {
        at: input.pointer.interact_pos(),
        moved: input.pointer.delta() != egui::Vec2::ZERO,
        pressed: input.pointer.primary_pressed(),
        released: input.pointer.primary_released(),
        clicked: input.pointer.primary_clicked(),
        dragging_from: input.pointer.press_origin().filter(|_| input.pointer.primary_down()),
    });
    (gui.input, gui.device, gui.nesting) = (*input, *device, default());
    (gui.is_touched, gui.assists) = (uses_touch.is_active, assists.0);
    if layout.is_changed() {
        gui.layout.clone_from(&layout);
    }
    let (is_new_screen, had_dialog) = (!gui.focus.is_on(*screen.get()), gui.has_dialog());
    gui.route_input_to_dialog(is_new_screen);
    let has_view_changed = is_new_screen || had_dialog != gui.has_dialog();
    gui.pointer = gui.double_click.filter(pointer, has_view_changed, time.delta_secs());
    gui.route_input_to_field();
    let is_covered = gui.typing.has_keyboard || gui.has_dialog();
    gui.seconds = if gui.focus.begin(*screen.get(), is_covered) { 0.0 } else { gui.seconds + time.delta_secs() };
    if gui.has_dialog() && !had_dialog {
        gui.focus.set(0);
    }
    gui.fill_window(theme::INK.gamma_multiply(scene_fade.0));
    Ok(())
}

fn end_frame(mut gui: ResMut<Gui>, time: Res<Time>, mut toasts: ResMut<Toasts>, mut sounds: ResMut<Sounds>) {
    if !gui.has_fonts {
        return;
    }
    gui.draw_keyboard();
    gui.draw_dialog();
    gui.draw_toasts(&mut toasts, time.delta_secs());
    gui.icons.sweep();
    let direction = gui.input.direction;
    if gui.focus.end(direction) {
        gui.sounds.push(MOVE_SOUND);
    }
    sounds.append(&mut gui.sounds);
}
