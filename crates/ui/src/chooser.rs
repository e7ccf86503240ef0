//! The file chooser: a screen for picking a file to open or to save to, with keys, a pad or the mouse.

use std::path::{Path, PathBuf};

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::Rect;
use levelsmith_core::files::{entries_in, exists, extension, read_bytes, unused_path};
use levelsmith_core::store::{Entry, EntryKind};

use super::home::Home;
use super::screens::{Backdrop, Navigator, Screen};
use super::toasts::Toasts;
use crate::gui::theme::{CREAM, INK};
use crate::gui::{Flow, Gui, Question, Text, add_screen};

pub const CHOOSER: Screen = Screen::new("Chooser", Backdrop::Own);
/// The folder among the saves that exported files go to. The bin keeps a replaced file as if it had been there.
pub const EXPORTS: &str = "exports";
const COLUMNS: usize = 3;
const ROWS: usize = 6;

pub(super) fn plugin(app: &mut App) {
    app.add_message::<FileChosen>().init_resource::<ChooserState>();
    #[cfg(target_family = "wasm")]
    app.init_resource::<BrowserPicker>();
    add_screen(app, CHOOSER, draw);
}

/// What a screen asks the file chooser for.
#[derive(Clone, Default)]
pub struct FileRequest {
    /// The chooser's title. It comes back in [`FileChosen`], so that the screen that asked can recognise its answer.
    pub purpose: &'static str,
    /// The file extensions that are accepted. A name that is saved without any of them gets the first.
    pub extensions: &'static [&'static str],
    /// The path to suggest if a file is to be saved, or `None` if one is to be opened.
    pub save_as: Option<PathBuf>,
}

/// The player's answer to a [`FileRequest`]. It arrives once the screen that asked is showing again.
#[derive(Message)]
pub struct FileChosen {
    pub purpose: &'static str,
    pub path: PathBuf,
}

/// The state of the chooser's screen.
#[derive(Resource, Default)]
struct ChooserState {
    request: FileRequest,
    /// The folder that is shown. The next request to open a file starts here too.
    folder: PathBuf,
    /// The folder's subfolders, followed by its files of an accepted kind.
    entries: Vec<Entry>,
    page: usize,
    /// The file name to save under.
    name: String,
}

/// The purpose for which the browser's own file picker is open, if it is.
#[cfg(target_family = "wasm")]
#[derive(Resource, Default)]
pub struct BrowserPicker(pub Option<&'static str>);

/// The system parameter through which a screen opens the file chooser.
#[derive(SystemParam)]
pub struct FileChooser<'w> {
    state: ResMut<'w, ChooserState>,
    home: Res<'w, Home>,
    #[cfg(target_family = "wasm")]
    picker: ResMut<'w, BrowserPicker>,
    #[cfg(target_family = "wasm")]
    chosen: MessageWriter<'w, FileChosen>,
}

impl FileChooser<'_> {
    /// Asks the player for a file. A browser saves by downloading, so the chooser asks for a name only if the name
    /// decides the format.
    #[cfg(target_family = "wasm")]
    pub fn open(&mut self, request: FileRequest, navigator: &mut Navigator) {
        let Some(name) = request.save_as.as_deref().map(name_of) else {
            self.picker.0 = Some(request.purpose);
            return levelsmith_core::host::pick_file();
        };
        let path = Path::new(levelsmith_core::store::browser::DOWNLOADS).join(name);
        if request.extensions.len() == 1 {
            self.chosen.write(FileChosen { purpose: request.purpose, path });
        } else {
            self.browse(FileRequest { save_as: Some(path), ..request }, navigator);
        }
    }

    /// Asks the player for a file. The answer arrives as a [`FileChosen`] message.
    #[cfg(not(target_family = "wasm"))]
    pub fn open(&mut self, request: FileRequest, navigator: &mut Navigator) {
        self.browse(request, navigator);
    }

    fn browse(&mut self, request: FileRequest, navigator: &mut Navigator) {
        let last = Some(self.state.folder.clone()).filter(|folder| exists(folder));
        let folder = request.save_as.as_deref().and_then(Path::parent).map(Path::to_owned).or(last);
        let name = request.save_as.as_deref().map(|path| name_of(&unused_path(path))).unwrap_or_default();
        *self.state = ChooserState { request, name, ..default() };
        self.state.go_to(folder.unwrap_or_else(|| places(&self.home).swap_remove(0).1));
        navigator.open(CHOOSER);
    }
}

fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// Lists the shortcut folders that exist on this system, each with its button's label.
fn places(home: &Home) -> Vec<(&'static str, PathBuf)> {
    let user = directories::UserDirs::new();
    let own = user.iter().flat_map(|user| [("Downloads", user.download_dir()), ("Home", Some(user.home_dir()))]);
    let own = own.filter_map(|(name, folder)| Some((name, folder.filter(|folder| exists(folder))?.to_owned())));
    own.chain([("Levelsmith", home.folder.clone())]).collect()
}

impl ChooserState {
    fn go_to(&mut self, folder: PathBuf) {
        self.folder = std::path::absolute(&folder).unwrap_or(folder);
        let is_shown = |entry: &Entry| {
            let is_wanted =
                entry.kind == EntryKind::File && self.request.extensions.contains(&extension(&entry.path).as_str());
            (entry.kind == EntryKind::Folder || is_wanted) && !name_of(&entry.path).starts_with('.')
        };
        let mut entries: Vec<Entry> = entries_in(&self.folder).into_iter().filter(is_shown).collect();
        entries.sort_by_cached_key(|entry| (entry.kind != EntryKind::Folder, name_of(&entry.path).to_lowercase()));
        (self.entries, self.page) = (entries, 0);
    }

    /// Draws a button for each entry on the current page, and returns the entry that was chosen.
    fn draw_entries(&self, gui: &mut Gui) -> Option<Entry> {
        let offer = |entry: &&Entry| {
            let name = name_of(&entry.path);
            let response = gui.custom_button(&name, "");
            let shown = format!("{}  {name}", if entry.kind == EntryKind::Folder { "🗀" } else { "🗋" });
            gui.text_in(response.rect.shrink(14.0), Text::new(&shown, 19.0).left());
            response.chosen
        };
        self.entries.iter().skip(self.page * COLUMNS * ROWS).take(COLUMNS * ROWS).filter(offer).last().cloned()
    }

    /// Draws the folder's entries, the pager and the shortcuts. Returns the file that was chosen for opening.
    fn draw_folder(
        &mut self,
        gui: &mut Gui,
        [top, list, pager]: [Rect; 3],
        places: &[(&'static str, PathBuf)],
    ) -> Option<PathBuf> {
        let first_entry = gui.focus.widgets.len();
        let entry = gui.inside(list, Flow::grid(COLUMNS, ROWS), |gui| self.draw_entries(gui));
        if self.entries.is_empty() {
            let kinds = self.request.extensions.join(", .");
            gui.text_in(list, Text::new(&format!("No folder or .{kinds} file is here."), 24.0).colour(CREAM));
        }
        gui.inside(pager, Flow::across(1), |gui| gui.pager(&mut self.page, [self.entries.len(), COLUMNS * ROWS]));
        let mut folder = gui.inside(top, Flow::across(8), |gui| {
            let up = self.folder.parent().unwrap_or(&self.folder).to_owned();
            let ways = [("Up", up)].into_iter().chain(places.iter().cloned());
            let folder = ways.filter(|(name, _)| gui.button(name)).last().map(|(_, folder)| folder);
            let place = gui.rest().place();
            gui.text_in(place, Text::new(&self.folder.to_string_lossy(), 17.0).colour(CREAM).left().lines(2));
            folder
        });
        match entry {
            Some(Entry { path, kind: EntryKind::Folder, .. }) => folder = Some(path),
            Some(Entry { path, .. }) if self.request.save_as.is_some() => self.name = name_of(&path),
            Some(Entry { path, .. }) => return Some(path),
            None => {}
        }
        if let Some(folder) = folder {
            self.go_to(folder);
            gui.focus.set_for_next_frame(first_entry);
        }
        None
    }

    /// Draws the name field and the save button. Returns the path to save to, once the player has confirmed it.
    fn draw_save_controls(&mut self, gui: &mut Gui) -> Option<PathBuf> {
        let is_entered = gui.sized(560.0).text_field("Name", &mut self.name);
        // Path separators are replaced, so that a name cannot lead to another folder.
        let mut name = self.name.trim().replace(['/', '\\', ':'], "-");
        if name.trim_matches('.').is_empty() {
            gui.rest().disabled_button("Give it a name");
            return None;
        } else if !self.request.extensions.contains(&extension(Path::new(&name)).as_str()) {
            name = format!("{name}.{}", self.request.extensions[0]);
        }
        let path = self.folder.join(name);
        let is_chosen = gui.rest().button("Save here") || is_entered;
        let question = (is_chosen && exists(&path)).then(|| Question {
            title: "Replace that file?",
            text: format!("{} is there already. It can be restored from the bin, under Saves.", name_of(&path)),
            yes: "Yes, replace it",
            no: "Cancel",
        });
        gui.confirm("Save here", is_chosen, question).then_some(path)
    }
}

fn draw(
    mut gui: ResMut<Gui>,
    mut navigator: Navigator,
    (mut state, home): (ResMut<ChooserState>, Res<Home>),
    mut places_here: Local<Vec<(&'static str, PathBuf)>>,
    (mut chosen, mut toasts): (MessageWriter<FileChosen>, ResMut<Toasts>),
) {
    let (gui, state) = (&mut *gui, &mut *state);
    if gui.seconds == 0.0 {
        *places_here = places(&home);
        gui.focus.set(0);
    }
    gui.fill_window(INK);
    let [top, list, bottom] = gui.split(gui.body(), Flow::down(0.0).gap(22.0), [Some(48.0), None, Some(50.0)]);
    let [pager, saving] = gui.split(bottom, Flow::across(1), [Some(340.0), None]);
    let is_saving = state.request.save_as.is_some();
    let mut file =
        is_saving.then(|| gui.inside(saving, Flow::across(1), |gui| state.draw_save_controls(gui))).flatten();
    if let Some(old) = file.clone().filter(|path| exists(path)) {
        let kept = read_bytes(&old).and_then(|bytes| home.keep_in_bin(&Path::new(EXPORTS).join(name_of(&old)), &bytes));
        file = kept.map_err(|error| toasts.warn(error)).ok().and(file);
    }
    if cfg!(target_family = "wasm") {
        let text = format!(
            "It is downloaded in the format that its name ends in: .{}",
            state.request.extensions.join(" or .")
        );
        gui.text_in(list, Text::new(&text, 24.0).colour(CREAM));
    } else {
        file = file.or(state.draw_folder(gui, [top, list, pager], &places_here));
    }
    if gui.heading(state.request.purpose) || file.is_some() {
        chosen.write_batch(file.map(|path| FileChosen { purpose: state.request.purpose, path }));
        navigator.back();
    }
}

/// Describes where a saved file went, for a message to the player.
pub fn describe_destination(path: &Path) -> String {
    if cfg!(target_family = "wasm") {
        format!("your downloads as {}", name_of(path))
    } else {
        path.display().to_string()
    }
}
