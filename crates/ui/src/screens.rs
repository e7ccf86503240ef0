//! Which screen is showing, and the history that Back walks through. Each screen is declared by the code that draws it.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    let first = app.world().resource::<MainRoute>().0[0];
    app.insert_state(first).init_resource::<History>();
}

/// One screen of the game, such as a menu or the level in play. The current screen is a Bevy state.
#[derive(States, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Screen {
    /// The screen's name, which must be unique.
    name: &'static str,
    pub backdrop: Backdrop,
    /// Whether a level that is imported here, or on a screen opened from here, is only stored and not played at once.
    keeps_imports: bool,
}

/// What is shown behind a screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Backdrop {
    /// A shipped level of any mode, which plays itself.
    AnyDemo,
    /// A shipped level of the chosen mode, which plays itself.
    ModeDemo,
    /// The level that was already showing. Such a screen can be opened from inside a level without leaving it.
    Level,
    /// Nothing but what the screen itself draws.
    Own,
}

impl Screen {
    pub const fn new(name: &'static str, backdrop: Backdrop) -> Self {
        Self { name, backdrop, keeps_imports: false }
    }

    /// Marks the screen as one on which an imported level is only stored, and not played at once.
    pub const fn keeping_imports(self) -> Self {
        Self { keeps_imports: true, ..self }
    }

    #[cfg(target_family = "wasm")]
    pub fn name(self) -> &'static str {
        self.name
    }

    /// Whether showing this screen means that the player has left the level.
    pub fn is_outside_level(self) -> bool {
        self.backdrop != Backdrop::Level
    }
}

/// The usual path through the menus: from the first screen to the one on which levels are chosen.
#[derive(Resource)]
pub struct MainRoute(pub &'static [Screen]);

/// The screens that Back leads to, with the next one last.
#[derive(Resource, Default)]
struct History(Vec<Screen>);

/// The system parameter that changes the screen.
#[derive(SystemParam)]
pub struct Navigator<'w> {
    current: Res<'w, State<Screen>>,
    next: ResMut<'w, NextState<Screen>>,
    history: ResMut<'w, History>,
    main_route: Res<'w, MainRoute>,
}

impl Navigator<'_> {
    pub fn current(&self) -> Screen {
        *self.current.get()
    }

    /// Shows a screen from which Back returns to the current one.
    pub fn open(&mut self, screen: Screen) {
        self.history.0.push(*self.current.get());
        self.switch_to(screen);
    }

    /// Replaces the current screen, without adding it to the history.
    pub fn switch_to(&mut self, screen: Screen) {
        self.next.set(screen);
    }

    /// Returns to the previous screen, or to the first screen if the history is empty.
    pub fn back(&mut self) {
        let screen = self.history.0.pop().unwrap_or(self.main_route.0[0]);
        self.switch_to(screen);
    }

    /// Opens a level's screen. However many levels follow, Back returns to the menu that the first was chosen from.
    pub fn enter_level(&mut self, screen: Screen) {
        self.open(screen);
        self.history.0.retain(|screen| screen.is_outside_level());
    }

    /// Adds a screen to the history, so that Back from the level that is being entered leads there first.
    pub fn push_history(&mut self, screen: Screen) {
        self.history.0.push(screen);
    }

    /// Whether Back would lead to this screen.
    pub fn came_from(&self, screen: Screen) -> bool {
        self.history.0.last() == Some(&screen)
    }

    /// Whether a level that is imported now is only stored, and not played at once.
    pub fn keeps_imports(&self) -> bool {
        self.history.0.iter().chain([self.current.get()]).any(|screen| screen.keeps_imports)
    }

    /// Replaces the history with the [`MainRoute`], as if the player had come that way.
    pub fn reset_history(&mut self) {
        self.history.0 = self.main_route.0.to_vec();
    }
}
