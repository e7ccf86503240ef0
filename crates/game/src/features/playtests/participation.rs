//! One participant's progress through a study.

use std::path::PathBuf;
use std::sync::Arc;

use bevy::prelude::*;
use levelsmith_catalog::Level;
use levelsmith_coop::partner::Role;
use levelsmith_core::help::Help;
use levelsmith_playtest::log::{Play, Slot};
use levelsmith_playtest::study::participant::Participant;
use levelsmith_playtest::study::plan::{Item, Plan};
use levelsmith_ui::toasts::Toasts;

use super::Playtests;
use crate::levels::Owner;
use crate::play::playlists::{Playlist, Stakes};
use crate::play::{PlayEvent, Seating, Session};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Last, finish_level);
    app.add_systems(Last, |participation: Option<Res<Participation>>, mut seating: ResMut<Seating>| {
        seating.needs_two = participation.is_some();
    });
}

/// The study in progress. This resource exists only while someone is taking part.
#[derive(Resource)]
pub(super) struct Participation {
    pub plan: Arc<Plan>,
    pub folder: PathBuf,
    pub participant: Participant,
    /// The participant's levels, under neutral names that give nothing away.
    pub levels: Vec<Arc<Level>>,
    pub is_welcomed: bool,
    /// Whether the researcher is elsewhere, and is sent the results as a file.
    pub is_remote: bool,
}

impl Participation {
    /// Resumes a `returning` participant, or else enrols a new one in the series that has the fewest of the `others`.
    pub fn begin(
        plan: Arc<Plan>,
        folder: PathBuf,
        returning: Option<Participant>,
        others: &[Participant],
        playtests: &Playtests,
    ) -> Result<Self, String> {
        let enrol = || plan.enrol(&folder, others, playtests.bot.clone()).map_err(|error| error.to_string());
        let participant = returning.map_or_else(enrol, Ok)?;
        let order = &participant.heading.about.order;
        let disguise = |(item, number): (&Item, usize)| {
            let place = order.iter().position(|&level| level == number).unwrap_or(0) + 1;
            Item { name: format!("Level {place}"), ..item.clone() }.to_level()
        };
        let levels = plan
            .levels_of(&participant)
            .ok_or("that participant is of another study")?
            .iter()
            .zip(1..)
            .map(disguise)
            .collect();
        Ok(Self { plan, folder, participant, levels, is_welcomed: false, is_remote: false })
    }

    /// The folder for a recording of this level, and `play` with the study's details filled in.
    pub fn place_of(&self, level: usize, play: Play) -> (PathBuf, Play) {
        let (seat, item) = (self.participant.heading.about.seat.clone(), self.item(level));
        (
            self.folder.clone(),
            Play { study: Some(Slot { seat, level }), rung: item.and_then(|item| item.rung.clone()), ..play },
        )
    }

    pub fn playlist(&self, level: usize) -> StudyLevel {
        let own =
            self.plan.protocol.series.iter().find(|series| series.name == self.participant.heading.about.seat.series);
        let (partner, forbidden) = (own.and_then(|series| series.partner), self.plan.protocol.forbid.clone());
        StudyLevel { level, partner, forbidden, participant: self.code().to_owned() }
    }

    /// The code that stands for the participant in the data.
    pub fn code(&self) -> &str {
        &self.participant.heading.about.seat.participant
    }

    /// The number of the level that was finished last, or of the first level if none was.
    pub fn latest_level(&self) -> usize {
        let order = &self.participant.heading.about.order;
        order.iter().rfind(|level| self.participant.played.contains(level)).or(order.first()).copied().unwrap_or(1)
    }

    /// The plan's entry for the level with this number in the participant's series, counted from 1.
    pub fn item(&self, level: usize) -> Option<&Item> {
        self.plan.levels_of(&self.participant)?.get(level - 1)
    }
}

/// The playlist of one level in a participant's series.
pub(super) struct StudyLevel {
    /// The level's number in the series, from 1.
    pub level: usize,
    partner: Option<Role>,
    forbidden: Vec<Help>,
    participant: String,
}

impl Playlist for StudyLevel {
    fn caption(&self) -> String {
        "Study".to_owned()
    }

    fn stakes(&self) -> Stakes {
        Stakes::Blind
    }

    fn partner(&self) -> Option<Role> {
        self.partner
    }

    fn forbidden(&self) -> &[Help] {
        &self.forbidden
    }

    fn owner(&self) -> Option<Owner> {
        Some(Owner::Study { participant: self.participant.clone(), level: self.level })
    }
}

/// Marks the participant's level as finished. This happens at the win and not after its animation, so that quitting in
/// between does not make them play the level again.
fn finish_level(
    mut play_events: MessageReader<PlayEvent>,
    session: Res<Session>,
    mut participation: If<ResMut<Participation>>,
    mut toasts: ResMut<Toasts>,
) {
    let is_over = play_events.read().filter(|event| matches!(event, PlayEvent::Won | PlayEvent::Skipped)).count() > 0;
    if let Some(&StudyLevel { level, .. }) = session.playlist_as().filter(|_| is_over) {
        participation.participant.finish_level(level).unwrap_or_else(|error| toasts.warn(error));
    }
}
