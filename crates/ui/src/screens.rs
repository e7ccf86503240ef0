//! Which screen is up, and the way back from it. Whoever draws a screen declares it.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    let first = app.world().resource::<MainRoute>().0[0];
    app.insert_state(first).init_resource::<WayBack>();
}

#[derive(States, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Screen {
    /// No two screens share one.
    name: &'static str,
    pub backdrop: Backdrop,
    /// A file that is imported here, or on a screen opened from here, is not played at once.
    keeps_imports: bool,
}

/// What lies behind a screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Backdrop {
    /// A shipped level of any mode, which plays itself.
    AnyDemo,
    /// The same, of the mode that was chosen.
    ModeDemo,
    /// Whichever level was there. Such a screen may be opened from inside a level without leaving it.
    Level,
    /// Only what the screen itself draws.
    Own,
}

impl Screen {
    pub const fn new(name: &'static str, backdrop: Backdrop) -> Self {
        Self { name, backdrop, keeps_imports: false }
    }

    pub const fn keeping_imports(self) -> Self {
        Self { keeps_imports: true, ..self }
    }

    #[cfg(target_family = "wasm")]
    pub fn name(self) -> &'static str {
        self.name
    }

    pub fn is_outside_level(self) -> bool {
        self.backdrop != Backdrop::Level
    }
}

/// The screens from the first to the one that levels are chosen on.
#[derive(Resource)]
pub struct MainRoute(pub &'static [Screen]);

#[derive(Resource, Default)]
struct WayBack(Vec<Screen>);

#[derive(SystemParam)]
pub struct Navigator<'w> {
    current: Res<'w, State<Screen>>,
    next: ResMut<'w, NextState<Screen>>,
    way_back: ResMut<'w, WayBack>,
    main_route: Res<'w, MainRoute>,
}

impl Navigator<'_> {
    pub fn current(&self) -> Screen {
        *self.current.get()
    }

    /// Going back from there leads here.
    pub fn open(&mut self, screen: Screen) {
        self.way_back.0.push(*self.current.get());
        self.switch_to(screen);
    }

    pub fn switch_to(&mut self, screen: Screen) {
        self.next.set(screen);
    }

    pub fn back(&mut self) {
        let screen = self.way_back.0.pop().unwrap_or(self.main_route.0[0]);
        self.switch_to(screen);
    }

    /// However many levels follow, going back leads to the menu that the first was chosen from.
    pub fn enter_level(&mut self, screen: Screen) {
        self.open(screen);
        self.way_back.0.retain(|screen| screen.is_outside_level());
    }

    /// Going back from the level that is being entered will lead to this screen first.
    pub fn pretend_to_pass(&mut self, screen: Screen) {
        self.way_back.0.push(screen);
    }

    pub fn came_from(&self, screen: Screen) -> bool {
        self.way_back.0.last() == Some(&screen)
    }

    pub fn keeps_imports(&self) -> bool {
        self.way_back.0.iter().chain([self.current.get()]).any(|screen| screen.keeps_imports)
    }

    /// Going back will be as if the player had come by the main route.
    pub fn pretend_main_route(&mut self) {
        self.way_back.0 = self.main_route.0.to_vec();
    }
}
