//! Assigns devices and characters to the two seats. Each seat always has its half of the keyboard, and may have a pad
//! as well.

use bevy::prelude::*;
use levelsmith_coop::partner::Role;
use levelsmith_coop::room::Who;
use levelsmith_playtest::log::PartnerSeat;
use levelsmith_ui::input::{
    Control, Device, ReservedInputs, TwoArePlaying, UsesTouch, follow_device_in_use, is_pad_active,
};
use levelsmith_ui::screens::Screen;
use levelsmith_ui::settings::Settings;
use levelsmith_ui::toasts::Toasts;

use super::playlists::Stakes;
use super::{ChosenMode, JOIN, Modes, PLAYING, Session};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Seating>().add_systems(PreUpdate, seat_pads.after(follow_device_in_use));
}

/// Who plays which character, and with which device.
#[derive(Resource, Clone, Debug, Default)]
pub(crate) struct Seating {
    /// Each seat's pad. An unplugged pad keeps its seat until it comes back or another takes it.
    pub pads: [Option<Entity>; 2],
    /// Whether one person plays, and steers one character at a time with any device.
    pub is_solo: bool,
    /// Whether the AI partner plays the character that a single player does not steer.
    pub has_partner: bool,
    /// Whether the first seat has the second character.
    pub is_swapped: bool,
    /// Whether a study is under way, in which the join screen offers no way to play alone.
    pub needs_two: bool,
    /// Whether two people are playing, or joining, right now.
    is_shared: bool,
    /// The seat whose keys were pressed last. A new pad takes the other, so as not to crowd that player.
    last_keyboard_seat: Option<usize>,
    /// The seat of a single player, who keeps it and its character when a friend joins.
    own_seat: usize,
    /// The visit to a level, and the device that a single player has used on it. Any other device is a friend's.
    own_device: Option<(u64, Device)>,
    /// Whether the AI partner was seated only because the player has nothing but a touch screen.
    is_partner_for_touch: bool,
}

impl Seating {
    /// Sets whether one person plays, and whether the AI partner plays with them.
    pub fn choose(&mut self, is_solo: bool, has_partner: bool) {
        (self.is_solo, self.has_partner, self.own_device, self.is_partner_for_touch) =
            (is_solo, has_partner, None, false);
    }

    /// The index of the character that a seat steers.
    pub fn character_of(&self, seat: usize) -> usize {
        (if self.is_solo { self.own_seat } else { seat }) ^ usize::from(self.is_swapped)
    }

    /// Notes input from a device during single play. For a keyboard, `seat_of_keys` says whose keys were pressed.
    /// Returns whether the input came from a second person.
    fn note_single_player(&mut self, visit: u64, device: Device, seat_of_keys: Option<usize>) -> bool {
        let own = self.own_device.filter(|&(used_in, _)| used_in == visit).map_or(device, |(_, own)| own);
        let is_friend = own != device;
        // The player moves to the seat that the keys call for, and keeps their character.
        if let Some(seat) = seat_of_keys.map(|seat| seat ^ usize::from(is_friend)) {
            self.is_swapped ^= std::mem::replace(&mut self.own_seat, seat) != seat;
        }
        let pad = |device| if let Device::Pad(pad) = device { Some(pad) } else { None };
        (self.pads[self.own_seat], self.pads[1 - self.own_seat]) = (pad(own), pad(device).filter(|_| is_friend));
        self.own_device = Some((visit, own));
        is_friend
    }

    /// The character that a single player is steering.
    pub fn steered(&self) -> Option<usize> {
        self.is_solo.then(|| self.character_of(0))
    }

    /// The AI partner's character and role in this session, if it takes part. A study's choice overrides the player's.
    pub fn partner(&self, session: &Session, settings: &Settings) -> Option<PartnerSeat> {
        let chosen = self.has_partner.then_some(if settings.partner_leads { Role::Leads } else { Role::Follows });
        let is_for_two = session.info.characters.is_some() && session.briefing.lone_character.is_none();
        let character = Who::BOTH[self.steered().filter(|_| is_for_two)?].other();
        session.playlist.partner().or(chosen).map(|role| PartnerSeat { character, role })
    }

    /// The device that a seat is played with. Without a seat or a second player, that is `last_used`.
    pub fn device_at(&self, seat: Option<usize>, last_used: Device) -> Device {
        seat.filter(|_| self.is_shared).map_or(last_used, |seat| self.pads[seat].map_or(Device::Keyboard, Device::Pad))
    }

    /// Turns a seat's button into the same button of the character that the seat steers.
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

/// Gives newly used pads a seat, and swaps the AI partner in or out as players come and go.
pub(super) fn seat_pads(
    (screen, session, settings): (Res<State<Screen>>, Res<Session>, Res<Settings>),
    (modes, chosen, reserved): (Res<Modes>, Res<ChosenMode>, Res<ReservedInputs>),
    mut two_are_playing: ResMut<TwoArePlaying>,
    (keys, uses_touch): (Res<ButtonInput<KeyCode>>, Res<UsesTouch>),
    pads: Query<(Entity, &Gamepad)>,
    (mut seating, mut toasts): (ResMut<Seating>, ResMut<Toasts>),
) {
    let is_joining = *screen.get() == JOIN;
    let is_for_two = session.info.characters.is_some() && session.stakes() != Stakes::Demo;
    seating.is_solo |= is_for_two && session.playlist.partner().is_some();
    let is_in_play = is_for_two && *screen.get() == PLAYING;
    let may_change_hands = is_in_play && session.stakes() != Stakes::Blind && session.briefing.lone_character.is_none();
    // A touch screen has room for only one person's thumbs.
    if may_change_hands && uses_touch.exclusively() && !seating.is_solo {
        seating.choose(true, true);
        seating.is_partner_for_touch = true;
        toasts.tell("The AI partner plays the other character");
    } else if seating.is_partner_for_touch && !uses_touch.exclusively() {
        seating.choose(false, false);
    }
    let scheme = modes.get(chosen.0).controls;
    let is_pressed = |control: &&Control| keys.any_just_pressed(control.binding(scheme, &settings).keys);
    // The buttons on a touch screen also press keys, and those presses must not count here.
    let has_real_keys = is_in_play && !uses_touch.is_active && keys.get_just_pressed().next().is_some();
    let seat_of_keys = has_real_keys.then(|| scheme.iter().filter(is_pressed).find_map(Control::seat)).flatten();
    seating.last_keyboard_seat = seat_of_keys.or(seating.last_keyboard_seat);
    if may_change_hands && seating.is_solo && seating.has_partner {
        seating.own_device.take_if(|&mut (_, own)| matches!(own, Device::Pad(pad) if !pads.contains(pad)));
        let in_use = pads.iter().filter(|&(entity, pad)| is_pad_active(pad) && reserved.pad != Some(entity));
        let devices = seat_of_keys.map(|_| Device::Keyboard).into_iter().chain(in_use.map(|(pad, _)| Device::Pad(pad)));
        let is_joined = |device| {
            seating.note_single_player(
                session.attempt.visit,
                device,
                seat_of_keys.filter(|_| device == Device::Keyboard),
            )
        };
        if { devices }.any(is_joined) {
            seating.choose(false, false);
            toasts.tell("A friend has taken the partner's place. Players, in the pause menu, brings it back.");
        }
    }
    seating.is_shared = is_joining || (is_for_two && !seating.is_solo);
    two_are_playing.0 = seating.is_shared;
    seating.pads = seating.pads.map(|pad| pad.filter(|_| pad != reserved.pad));
    if !seating.is_shared {
        return;
    }
    for (newcomer, _) in pads.iter().filter(|&(entity, pad)| is_pad_active(pad) && reserved.pad != Some(entity)) {
        let is_free = |&seat: &usize| seating.pads[seat].is_none_or(|pad| !pads.contains(pad));
        // A pad that reconnects as a new entity is most likely the one that left, so it takes that one's seat.
        let free = (0..2)
            .filter(is_free)
            .min_by_key(|&seat| (seating.pads[seat].is_none(), Some(seat) == seating.last_keyboard_seat));
        if let Some(seat) = free.filter(|_| !seating.pads.contains(&Some(newcomer))) {
            seating.pads[seat] = Some(newcomer);
        }
    }
}
