//! Shows the Library's levels of one mode as cards, a page at a time.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::vec2;
use levelsmith_catalog::Mode;
use levelsmith_ui::gui::{Card, Gui};
use levelsmith_ui::wording::clock;

use super::level_stats::LevelStatsCache;
use super::{Framing, Library, LibraryLevel, Progress, Records, Thumbnails, draw_medals};

/// The name for each fifth of the range of measured difficulty.
const GRADES: [&str; 5] = ["Gentle", "Easy", "Medium", "Hard", "Fierce"];

fn grade(difficulty: f64) -> &'static str {
    GRADES[((difficulty * GRADES.len() as f64) as usize).min(GRADES.len() - 1)]
}

/// The system parameter that draws the Library's levels for the player to choose one.
#[derive(SystemParam)]
pub(crate) struct LibraryBrowser<'w, 's> {
    pub library: Res<'w, Library>,
    progress: Res<'w, Progress>,
    records: Res<'w, Records>,
    thumbnails: ResMut<'w, Thumbnails>,
    level_stats: ResMut<'w, LevelStatsCache>,
    page: Local<'s, usize>,
}

impl LibraryBrowser<'_, '_> {
    /// Fills the page's body with cards. If one was chosen, returns its index among the Library's entries of this mode.
    pub fn draw(&mut self, gui: &mut Gui, mode: Mode) -> Option<usize> {
        let entries: Vec<&LibraryLevel> = self.library.entries(mode).collect();
        gui.paged_cards(&mut self.page, entries.len(), |gui, index| {
            let LibraryLevel { level, file } = entries[index];
            let stats = self.level_stats.get(level);
            let facts = [
                file.is_some().then(|| "Yours".to_owned()),
                stats.map(|stats| grade(stats.difficulty).to_owned()),
                self.progress.best(level).map(|best| format!("best {}", clock(best.ticks))),
            ];
            let note = &facts.into_iter().flatten().collect::<Vec<_>>().join(" · ");
            let picture = self.thumbnails.get(gui, level, Framing::Highlight);
            let card = gui.custom_card(&Card { title: level.name(), note, picture, icon: None });
            let medals = stats.map(|stats| self.records.medals(level, &self.progress, stats.collectibles));
            if let Some(medals) = medals.filter(|medals| medals.count() > 0) {
                draw_medals(gui, card.rect.left_top() + vec2(72.0, 36.0), 42.0, medals);
            }
            card.chosen
        })
    }
}
