//! The test harness, which runs the game frame by frame and operates its controls.

use std::collections::{HashMap, VecDeque};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use bevy::ecs::query::QueryFilter;
use bevy::input::ButtonState;
use bevy::input::gamepad::{
    GamepadConnection, GamepadConnectionEvent, RawGamepadAxisChangedEvent, RawGamepadButtonChangedEvent,
    RawGamepadEvent,
};
use bevy::input::keyboard::{Key, KeyboardInput, NativeKey};
use bevy::input::mouse::MouseButtonInput;
use bevy::prelude::*;
use bevy::time::TimeUpdateStrategy;
use bevy::window::{PrimaryWindow, WindowEvent};
use bevy_egui::input::EguiInputEvent;
use bevy_egui::{PrimaryEguiContext, egui};
use levelsmith_catalog::{Loaded, Source};
use levelsmith_core::replay::Buttons;
use levelsmith_ui::chooser::FileChosen;
use levelsmith_ui::gui::Gui;
use levelsmith_ui::input::{Control, Stick};
use levelsmith_ui::screens::Screen;
use levelsmith_ui::settings::Settings;
use levelsmith_ui::toasts::Toasts;
use tempfile::TempDir;

use crate::features::playtests::Playtests;
use crate::headless;
use crate::play::{JOIN, PLAYING, Phase, RESULTS, Session};

/// How long a test waits before it takes the game to have hung.
const PATIENCE: Duration = Duration::from_secs(300);

/// The input devices that the scripted player uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hands {
    Keyboard,
    Pad(Entity),
    /// A pad for each seat.
    TwoPads([Entity; 2]),
}

/// A running game with its home folder, and a scripted player.
pub struct Game {
    pub app: App,
    pub home: Arc<TempDir>,
    pub hands: Hands,
    held: Buttons,
}

pub const PIT: [&str; 2] = ["M-----------F", "XXXX--XXXXXXX"];

/// Parses a level from the rows of its text.
pub fn text_level(rows: &[&str]) -> Source {
    Source::Level(Loaded::parse(&rows.join("\n"), Path::new("test.txt")).unwrap().levels.remove(0).into())
}

impl Game {
    pub fn new() -> Self {
        Self::in_home(tempfile::tempdir().unwrap().into(), None)
    }

    pub fn with_pad() -> Self {
        let mut game = Self::new();
        game.take_up_pad();
        game
    }

    /// Starts a game in an empty home folder, and waits until this level is up.
    pub fn playing(source: Source) -> Self {
        let mut game = Self::in_home(tempfile::tempdir().unwrap().into(), Some((source, false)));
        game.wait_for(PLAYING);
        game
    }

    pub fn in_home(home: Arc<TempDir>, first_level: Option<(Source, bool)>) -> Self {
        let mut game = Self::unstarted(home, first_level);
        game.frames(3);
        game
    }

    /// Builds the game without running a frame.
    pub fn unstarted(home: Arc<TempDir>, first_level: Option<(Source, bool)>) -> Self {
        let app = headless::app(home.path(), first_level);
        Self::of(app, home)
    }

    pub fn of(mut app: App, home: Arc<TempDir>) -> Self {
        app.world_mut().resource_mut::<Playtests>().bot = Some("test script".to_owned());
        let mut game = Self { app, home, hands: Hands::Keyboard, held: Buttons::default() };
        game.set_frame_rate(60);
        game
    }

    /// Starts a second instance of the game on the same saves.
    pub fn second_copy(&self) -> Self {
        Self::in_home(Arc::clone(&self.home), None)
    }

    /// Starts the game on a copy of a folder of saves.
    pub fn in_copy_of(folder: &Path) -> Self {
        let home = tempfile::tempdir().unwrap();
        for file in walkdir::WalkDir::new(folder).into_iter().flatten().filter(|entry| entry.file_type().is_file()) {
            let copy = home.path().join(file.path().strip_prefix(folder).unwrap());
            std::fs::create_dir_all(copy.parent().unwrap()).unwrap();
            std::fs::copy(file.path(), copy).unwrap();
        }
        Self::in_home(home.into(), None)
    }

    /// Exports the saves, as if a file had been chosen for that, and returns the file.
    pub fn export(&mut self) -> PathBuf {
        let path = self.home.path().join("exports/levelsmith-saves.ron");
        self.app.world_mut().write_message(FileChosen { purpose: "Export saves", path: path.clone() });
        self.frames(2);
        path
    }

    /// Imports saves, as if their file had been chosen for that.
    pub fn import(&mut self, path: &Path) {
        self.app.world_mut().write_message(FileChosen { purpose: "Import saves", path: path.to_owned() });
        self.frames(2);
    }

    /// Lets seconds of game time pass, in few frames.
    pub fn wait_seconds(&mut self, seconds: u32) {
        self.set_frame_rate(4);
        self.frames(4 * seconds);
        self.set_frame_rate(60);
    }

    /// Kills the game, which gets no chance to save anything, and starts it again with the same saves.
    pub fn relaunch(self) -> Self {
        Self::in_home(self.home, None)
    }

    pub fn set_frame_rate(&mut self, frames_per_second: u32) {
        let tick = self.get::<Time<Fixed>>().timestep();
        self.app.insert_resource(TimeUpdateStrategy::ManualDuration(tick * 60 / frames_per_second));
    }

    pub fn get<R: Resource>(&self) -> &R {
        self.app.world().resource()
    }

    pub fn session(&self) -> &Session {
        self.get()
    }

    pub fn screen(&self) -> Screen {
        *self.get::<State<Screen>>().get()
    }

    pub fn toasts(&self) -> String {
        self.get::<Toasts>().texts()
    }

    pub fn frames(&mut self, count: u32) {
        (0..count).for_each(|_| self.app.update());
    }

    pub fn wait_until(&mut self, what: &str, is_done: impl Fn(&Self) -> bool) {
        let began = Instant::now();
        while !is_done(self) {
            assert!(began.elapsed() < PATIENCE, "still waiting for {what} on {:?}", self.screen());
            self.frames(1);
        }
    }

    pub fn wait_for(&mut self, screen: Screen) {
        self.wait_until(&format!("{screen:?}"), |game| game.screen() == screen);
        self.frames(2);
    }

    pub fn window(&mut self) -> Entity {
        let world = self.app.world_mut();
        world.query_filtered::<Entity, With<PrimaryWindow>>().single(world).unwrap()
    }

    /// Sends a message both by itself and in the stream of all window events, as the windowing system does.
    pub fn send<M: Message + Clone + Into<WindowEvent>>(&mut self, message: M) {
        self.app.world_mut().write_message::<WindowEvent>(message.clone().into());
        self.app.world_mut().write_message(message);
    }

    pub fn key(&mut self, key_code: KeyCode, down: bool) {
        self.key_with_text(key_code, down, None);
    }

    pub fn key_with_text(&mut self, key_code: KeyCode, down: bool, text: Option<&str>) {
        let logical_key = match key_code {
            KeyCode::ShiftLeft => Key::Shift,
            KeyCode::ControlLeft => Key::Control,
            _ => text.map_or(Key::Unidentified(NativeKey::Unidentified), |text| Key::Character(text.into())),
        };
        let state = if down { ButtonState::Pressed } else { ButtonState::Released };
        let window = self.window();
        self.send(KeyboardInput { key_code, logical_key, state, text: text.map(Into::into), repeat: false, window });
    }

    pub fn type_text(&mut self, text: &str) {
        for letter in text.chars() {
            // Every letter is sent from a key that also steers menus, to check that typing does not steer them.
            let key = if letter.is_ascii_digit() { KeyCode::Digit0 } else { KeyCode::KeyA };
            self.key_with_text(key, true, Some(&letter.to_string()));
            self.key(key, false);
            self.frames(2);
        }
    }

    /// Pastes text without a clipboard, which tests do not have.
    pub fn paste(&mut self, text: &str) {
        let world = self.app.world_mut();
        let context = world.query_filtered::<Entity, With<PrimaryEguiContext>>().single(world).unwrap();
        world.write_message(EguiInputEvent { context, event: egui::Event::Paste(text.to_owned()) });
        self.frames(2);
    }

    /// Returns the text that was just copied. Tests have no clipboard, so the game shows the text in a dialog, which
    /// this closes.
    pub fn copied(&mut self) -> String {
        let notice = self.get::<Gui>().dialog_text().expect("nothing was copied").to_owned();
        self.choose(&["Close"]);
        notice.rsplit('\n').next().unwrap().to_owned()
    }

    pub fn rect_of(&self, label: &str) -> egui::Rect {
        self.get::<Gui>().focus.widgets.iter().find(|(_, found)| found == label).unwrap().0
    }

    /// Moves the mouse to a widget. `across` is how far along it, from 0 to 1.
    pub fn point_at(&mut self, label: &str, across: f32) {
        let (window, at) = (self.window(), self.rect_of(label).lerp_inside([across, 0.5]));
        self.send(CursorMoved { window, position: Vec2::new(at.x, at.y), delta: None });
        self.frames(1);
    }

    pub fn click(&mut self, label: &str, across: f32) {
        self.point_at(label, across);
        self.click_in_place();
    }

    pub fn click_in_place(&mut self) {
        for state in [ButtonState::Pressed, ButtonState::Released] {
            let window = self.window();
            self.send(MouseButtonInput { button: MouseButton::Left, state, window });
            self.frames(2);
        }
    }

    pub fn count<F: QueryFilter>(&mut self) -> usize {
        let world = self.app.world_mut();
        world.query_filtered::<(), F>().iter(world).count()
    }

    pub fn plug_in_pad(&mut self) -> Entity {
        let pad = self.app.world_mut().spawn_empty().id();
        self.set_connected(pad, true);
        pad
    }

    pub fn take_up_pad(&mut self) {
        self.hands = Hands::Pad(self.plug_in_pad());
    }

    pub fn set_connected(&mut self, pad: Entity, connected: bool) {
        let plugged = GamepadConnection::Connected { name: "Test pad".to_owned(), vendor_id: None, product_id: None };
        let event = GamepadConnectionEvent::new(pad, if connected { plugged } else { GamepadConnection::Disconnected });
        self.app.world_mut().write_message(RawGamepadEvent::Connection(event.clone()));
        self.app.world_mut().write_message(event);
    }

    pub fn button(&mut self, pad: Entity, button: GamepadButton, down: bool) {
        self.pull(pad, button, down.into());
    }

    /// Moves a pad's button or trigger to a share of its travel.
    pub fn pull(&mut self, pad: Entity, button: GamepadButton, travel: f32) {
        let event = RawGamepadButtonChangedEvent::new(pad, button, travel);
        self.app.world_mut().write_message(RawGamepadEvent::Button(event));
    }

    /// Moves an axis of a pad's stick.
    pub fn lean(&mut self, pad: Entity, axis: GamepadAxis, value: f32) {
        self.app.world_mut().write_message(RawGamepadEvent::Axis(RawGamepadAxisChangedEvent::new(pad, axis, value)));
    }

    fn set(&mut self, seat: usize, key: KeyCode, button: GamepadButton, down: bool) {
        match self.hands {
            Hands::Keyboard => self.key(key, down),
            Hands::Pad(pad) => self.button(pad, button, down),
            Hands::TwoPads(pads) => self.button(pads[seat], button, down),
        }
    }

    /// Taps the key or the pad button, depending on the device in use.
    pub fn tap(&mut self, key: KeyCode, button: GamepadButton) {
        for down in [true, false] {
            self.set(0, key, button, down);
            self.frames(2);
        }
    }

    /// Taps a direction on the device in use.
    pub fn nudge(&mut self, direction: Stick) {
        match direction {
            Stick::Left => self.tap(KeyCode::ArrowLeft, GamepadButton::DPadLeft),
            Stick::Right => self.tap(KeyCode::ArrowRight, GamepadButton::DPadRight),
            Stick::Up => self.tap(KeyCode::ArrowUp, GamepadButton::DPadUp),
            Stick::Down => self.tap(KeyCode::ArrowDown, GamepadButton::DPadDown),
        }
    }

    pub fn pause(&mut self) {
        self.tap(KeyCode::Escape, GamepadButton::Start);
    }

    pub fn back(&mut self) {
        self.tap(KeyCode::Escape, GamepadButton::East);
    }

    /// The labels of the widgets on screen, in the order in which they were drawn.
    pub fn labels(&self) -> Vec<String> {
        self.get::<Gui>().focus.widgets.iter().map(|(_, label)| label.clone()).collect()
    }

    /// Walks the focus to a widget by pressing directions.
    pub fn focus_on(&mut self, label: &str) {
        // On a keyboard, a text field takes the direction keys until it is left.
        if self.get::<Gui>().is_typing() && self.hands == Hands::Keyboard {
            self.back();
        }
        let focus = &self.get::<Gui>().focus;
        let target = self.labels().iter().position(|found| found == label);
        let target = target.unwrap_or_else(|| panic!("no {label:?} among {:?}", self.labels()));
        let mut routes = HashMap::from([(focus.index(), Vec::new())]);
        let mut queue = VecDeque::from([focus.index()]);
        while let Some(from) = queue.pop_front() {
            for direction in [Stick::Down, Stick::Up, Stick::Right, Stick::Left] {
                if let Some(to) = focus.neighbour(from, direction).filter(|to| !routes.contains_key(to)) {
                    routes.insert(to, [routes[&from].as_slice(), &[direction]].concat());
                    queue.push_back(to);
                }
            }
        }
        let route = routes.remove(&target).unwrap_or_else(|| panic!("no way to {label:?} on {:?}", self.screen()));
        route.into_iter().for_each(|direction| self.nudge(direction));
        assert_eq!(self.get::<Gui>().focus.index(), target, "the way to {label:?} on {:?}", self.screen());
    }

    /// Focuses and chooses the widget with each label in turn.
    pub fn choose(&mut self, labels: &[&str]) {
        for label in labels {
            self.focus_on(label);
            self.tap(KeyCode::Enter, GamepadButton::South);
        }
    }

    /// Chooses a button, and agrees if the game then asks whether to go ahead.
    pub fn choose_and_agree(&mut self, label: &str) {
        self.choose(&[label]);
        if self.get::<Gui>().has_dialog() {
            self.choose(&[&self.labels()[1]]);
        }
    }

    /// Chooses to play together on the join screen. A player with a pad is joined by a friend with another.
    pub fn join_as_pair(&mut self) {
        if let Hands::Pad(first) = self.hands {
            let pads = [first, self.plug_in_pad()];
            for pad in pads {
                self.hands = Hands::Pad(pad);
                self.tap(KeyCode::Enter, GamepadButton::South);
            }
            self.hands = Hands::TwoPads(pads);
        }
        self.choose(&["Play together"]);
    }

    /// Goes from the title screen to a mode's menu.
    pub fn open_mode(&mut self, title: &str) {
        self.choose(&["Play", title]);
        if self.screen() == JOIN {
            self.join_as_pair();
        }
    }

    /// Holds exactly these buttons, by pressing and releasing whatever differs from what is held now.
    pub fn hold(&mut self, buttons: Buttons) {
        let controls: &[Control] = self.session().info.controls;
        for (control, letter) in controls.iter().filter_map(|control| Some((control, control.action.letter()?))) {
            if buttons.holds(letter) != self.held.holds(letter) {
                let binding = control.binding(controls, self.get::<Settings>());
                self.set(control.seat().unwrap_or(0), binding.keys[0], binding.buttons[0], buttons.holds(letter));
            }
        }
        self.held = buttons;
    }

    /// Plays a replay script from the current tick through the device in use, until the script or the attempt ends.
    pub fn perform(&mut self, script: &str) {
        let by_tick = script.parse::<levelsmith_core::replay::Replay>().unwrap().buttons_by_tick();
        let first = self.session().played.ticks();
        let is_playing = |game: &Self| {
            game.session().played.status() == levelsmith_core::simulation::Status::Playing && game.screen() == PLAYING
        };
        let began = Instant::now();
        while let Some(&buttons) =
            by_tick.get((self.session().played.ticks() - first) as usize).filter(|_| is_playing(self))
        {
            assert!(began.elapsed() < PATIENCE, "the level does not move");
            self.hold(buttons);
            self.frames(1);
        }
        self.hold(Buttons::default());
    }

    /// Plays the level's solution from the current tick up to this one.
    pub fn perform_solution_until(&mut self, tick: usize) {
        let (session, solution) = (self.session(), self.session().level.solution.as_ref().unwrap().buttons_by_tick());
        let stretch: levelsmith_core::replay::Replay =
            solution.into_iter().take(tick).skip(session.inputs().len()).collect();
        self.app.world_mut().resource_mut::<Session>().phase = Phase::Running;
        self.perform(&stretch.to_string());
    }

    /// Plays the level's solution, and waits for the results screen.
    pub fn play_solution(&mut self) {
        self.perform_solution();
        self.wait_for(RESULTS);
    }

    /// Plays the level's solution through the device in use.
    pub fn perform_solution(&mut self) {
        let solution = self.session().level.solution.as_ref().unwrap().to_string();
        // A level waits for a button, and a solution may begin by holding none.
        self.app.world_mut().resource_mut::<Session>().phase = Phase::Running;
        self.perform(&solution);
    }
}
