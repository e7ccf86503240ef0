//! Two seats. Each always has its half of the keyboard, and may have a pad as well.

use bevy::prelude::*;

use super::playlists::Stakes;
use super::{Chosen, JOIN, Modes, PLAYING, Session};
use crate::coop::partner::Role;
use crate::coop::room::Who;
use crate::game::kit::input::{Device, Reserved, TwoArePlaying, UsesTouch, follow_device_in_use, is_touched};
use crate::game::kit::screens::Screen;
use crate::game::kit::settings::Settings;
use crate::playtest::log::PartnerSeat;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Seating>().add_systems(PreUpdate, seat_pads.after(follow_device_in_use));
}

#[derive(Resource, Clone, Debug, Default)]
pub(crate) struct Seating {
    /// An unplugged pad keeps its seat until it comes back or another takes it.
    pub pads: [Option<Entity>; 2],
    /// One person steers one character at a time, with any device.
    pub is_solo: bool,
    /// The partner plays the character that this person does not.
    pub has_partner: bool,
    /// The first seat has the second character.
    pub is_swapped: bool,
    /// A study of pairs is under way.
    pub needs_two: bool,
    /// Two people are playing right now.
    is_shared: bool,
    /// The seat whose keys were pressed last. A new pad takes the other, so as not to crowd that player.
    at_the_keys: Option<usize>,
}

impl Seating {
    pub fn character_of(&self, seat: usize) -> usize {
        (if self.is_solo { 0 } else { seat }) ^ usize::from(self.is_swapped)
    }

    /// The character that a single player is steering.
    pub fn steered(&self) -> Option<usize> {
        self.is_solo.then(|| self.character_of(0))
    }

    /// How the partner plays in this session, if it takes part. A study may say so, whatever was chosen.
    pub fn partner(&self, session: &Session, settings: &Settings) -> Option<PartnerSeat> {
        let chosen = self.has_partner.then_some(if settings.partner_leads { Role::Leads } else { Role::Follows });
        let is_for_two = session.info.characters.is_some() && session.briefing.lone_character.is_none();
        let character = Who::BOTH[self.steered().filter(|_| is_for_two)?].other();
        session.playlist.partner().or(chosen).map(|role| PartnerSeat { character, role })
    }

    /// What a seat is played with. With no seat, or no second player, that is the device last used.
    pub fn device_at(&self, seat: Option<usize>, last_used: Device) -> Device {
        seat.filter(|_| self.is_shared).map_or(last_used, |seat| self.pads[seat].map_or(Device::Keyboard, Device::Pad))
    }

    /// Turns a seat's button into that of the character that the seat has.
    pub fn route(&self, letter: char, session: &Session) -> char {
        let character =
            session.briefing.lone_character.unwrap_or(self.character_of(usize::from(letter.is_lowercase())));
        match character {
            _ if session.info.characters.is_none() => letter,
            0 => letter.to_ascii_uppercase(),
            _ => letter.to_ascii_lowercase(),
        }
    }
}

pub(super) fn seat_pads(
    (screen, session, settings): (Res<State<Screen>>, Res<Session>, Res<Settings>),
    (modes, chosen, reserved): (Res<Modes>, Res<Chosen>, Res<Reserved>),
    mut two_are_playing: ResMut<TwoArePlaying>,
    (keys, uses_touch): (Res<ButtonInput<KeyCode>>, Res<UsesTouch>),
    pads: Query<(Entity, &Gamepad)>,
    mut seating: ResMut<Seating>,
) {
    let is_joining = *screen.get() == JOIN;
    let is_for_two = session.info.characters.is_some() && session.stakes() != Stakes::Demo;
    seating.is_solo |= is_for_two && session.playlist.partner().is_some();
    // One screen has room for one person's thumbs.
    if uses_touch.0 && is_for_two && !seating.is_solo && *screen.get() == PLAYING && session.stakes() != Stakes::Blind {
        (seating.is_solo, seating.has_partner) = (true, true);
    }
    seating.is_shared = is_joining || (is_for_two && !seating.is_solo);
    two_are_playing.0 = seating.is_shared;
    seating.pads = seating.pads.map(|pad| pad.filter(|_| pad != reserved.pad));
    if !seating.is_shared {
        return;
    }
    if keys.get_just_pressed().next().is_some() && *screen.get() == PLAYING {
        let pressed =
            modes.get(chosen.0).controls.iter().find(|control| keys.any_just_pressed(control.binding(&settings).keys));
        seating.at_the_keys = pressed.and_then(|control| control.seat()).or(seating.at_the_keys);
    }
    for (newcomer, _) in pads.iter().filter(|&(entity, pad)| is_touched(pad) && reserved.pad != Some(entity)) {
        let is_free = |&seat: &usize| seating.pads[seat].is_none_or(|pad| !pads.contains(pad));
        // A pad that comes back under a new name is most likely the one that left.
        let free = (0..2)
            .filter(is_free)
            .min_by_key(|&seat| (seating.pads[seat].is_none(), Some(seat) == seating.at_the_keys));
        if let Some(seat) = free.filter(|_| !seating.pads.contains(&Some(newcomer))) {
            seating.pads[seat] = Some(newcomer);
        }
    }
}
