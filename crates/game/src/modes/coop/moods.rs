//! The characters' expressions, gaze and squash, which follow what is going on.

use bevy::prelude::Component;
use levelsmith_art::coop::characters::{CharacterPose, Face};
use levelsmith_art::figure::Layer;
use levelsmith_coop::World;
use levelsmith_coop::room::Who;
use levelsmith_coop::sim::Event;
use levelsmith_core::geometry::{Vec2, vec2};
use levelsmith_core::simulation::Status;

use super::characters::Body;

const DELIGHT_SECONDS: f32 = 0.9;
const WINCE_SECONDS: f32 = 0.25;
const BLINK_SECONDS: f32 = 0.13;
const DOZES_AFTER_SECONDS: f32 = 6.0;
const SPRING_BACK_PER_SECOND: f32 = 12.0;
const GAZE_RATE_PER_SECOND: f32 = 8.0;
// The next two speeds are in pixels a second.
const STARTLING_FALL: f32 = 330.0;
const JOLT_OF_MAX_SQUASH: f32 = 900.0;
const MAX_SQUASH: f32 = 0.2;

/// The animation state of one character.
#[derive(Component)]
pub(super) struct Mood {
    /// A face that the character makes for a moment, and the seconds that are left of it.
    passing: (Face, f32),
    /// How squashed the character is: above 0 it is wider and flatter.
    squash: f32,
    gaze: Vec2,
    seconds: f32,
    still_seconds: f32,
}

impl Default for Mood {
    fn default() -> Self {
        Self { passing: (Face::Content, 0.0), squash: 0.0, gaze: Vec2::ZERO, seconds: 0.0, still_seconds: 0.0 }
    }
}

impl Mood {
    /// Changes the mood in answer to an event.
    pub fn react(&mut self, body: &Body, event: Event) {
        match event {
            Event::Took { .. } => self.passing = (Face::Delighted, DELIGHT_SECONDS),
            Event::Jumped if body.who == Who::Circle => self.squash = -MAX_SQUASH * 0.8,
            Event::Bumped(who, jolt) if who == body.who => {
                let strength = (jolt.length() / JOLT_OF_MAX_SQUASH).min(1.0);
                let give = if who == Who::Circle { 1.0 } else { 0.4 };
                self.squash = give * MAX_SQUASH * strength * (jolt.y.abs() - jolt.x.abs()).signum();
                if strength > 0.5 && self.passing.1 <= 0.0 {
                    self.passing = (Face::Straining, WINCE_SECONDS);
                }
            }
            _ => {}
        }
    }

    /// Advances the animation. The character looks where it is going, or else at the nearest diamond.
    pub fn advance(&mut self, body: &Body, world: &World, seconds: f32) {
        let (centre, velocity) = (body.shape.centre, body.velocity);
        let is_moving = velocity.length() > 30.0;
        let nearest = world
            .diamonds()
            .map(|(_, at)| at - centre)
            .min_by(|a, b| a.length_squared().total_cmp(&b.length_squared()));
        let target = if is_moving { velocity } else { nearest.unwrap_or_default() }.normalize_or_zero();
        self.gaze = self.gaze.lerp(target, (GAZE_RATE_PER_SECOND * seconds).min(1.0));
        self.squash *= (-SPRING_BACK_PER_SECOND * seconds).exp();
        self.passing.1 -= seconds;
        self.seconds += seconds;
        self.still_seconds = if is_moving { 0.0 } else { self.still_seconds + seconds };
    }

    /// Returns the pose to draw. `is_resting` says that a single player is busy with the other character.
    pub fn pose(&self, body: &Body, status: Status, is_stuck: bool, is_resting: bool) -> CharacterPose {
        let blink_every = 3.3 + 0.7 * f32::from(body.who as u8);
        let face = match status {
            Status::Won => Face::Delighted,
            Status::Lost => Face::Worried,
            _ if self.passing.1 > 0.0 => self.passing.0,
            _ if is_stuck => Face::Worried,
            _ if body.morph != 0.0 => Face::Straining,
            _ if body.velocity.y > STARTLING_FALL => Face::Surprised,
            _ if is_resting && self.still_seconds > DOZES_AFTER_SECONDS => Face::Asleep,
            _ if self.seconds % blink_every > blink_every - BLINK_SECONDS => Face::Blinking,
            _ => Face::Content,
        };
        CharacterPose {
            face,
            gaze: self.gaze,
            squash: Vec2::ONE + vec2(1.0, -1.0) * self.squash,
            layer: Layer::Player,
            opacity: 1.0,
        }
    }
}
