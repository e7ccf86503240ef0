//! What a mode's plugin hands to the shell.

use bevy::prelude::*;

use super::audio::{Sound, Tune};
use super::input::Control;
use crate::art::figure::{Figure, View};
use crate::art::sheet::Cel;
use crate::base::replay::Buttons;
use crate::base::simulation::Status;
use crate::catalog::{Level, Mode};

pub(super) struct ModeEntry {
    pub mode: Mode,
    pub title: &'static str,
    pub blurb: &'static str,
    pub controls: &'static [Control],
    pub tune: Tune,
    /// Sets a level of this mode going.
    pub stage: fn(&Level) -> Box<dyn Show>,
}

#[derive(Resource, Default)]
pub(super) struct Modes(Vec<&'static ModeEntry>);

impl Modes {
    pub fn register(&mut self, entry: &'static ModeEntry) {
        self.0.push(entry);
    }

    pub fn all(&self) -> &[&'static ModeEntry] {
        &self.0
    }

    pub fn get(&self, mode: Mode) -> &'static ModeEntry {
        self.0.iter().find(|entry| entry.mode == mode).expect("every mode has a plugin")
    }
}

/// A level in play together with how it looks: the simulation, its camera and its effects.
pub(super) trait Show: Send + Sync {
    /// One tick of the simulation.
    fn step(&mut self, buttons: Buttons, cues: &mut Cues);
    fn status(&self) -> Status;
    fn ticks(&self) -> u32;
    /// After a loss, carries on if the mode's rules allow it.
    fn revive(&mut self) -> bool;

    /// How large to draw a tile in a window of this size.
    fn tile_pixels(&self, window_pixels: [f32; 2]) -> f32;
    /// Moves the camera and the effects on, and returns the corner of a view of this size.
    fn animate(&mut self, frame: Frame, view_size: [f32; 2]) -> [f32; 2];
    fn draw(&self, frame: Frame, view: &View, figures: &mut Vec<Figure>);
    /// Only the players, see-through.
    fn draw_as_ghost(&self, frame: Frame, figures: &mut Vec<Figure>);

    fn collectibles(&self) -> Collectibles;
    /// The lives left and their icon, in modes that have lives.
    fn lives(&self) -> Option<(Cel, u32)>;
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    /// Since the last frame; 0 while paused.
    pub seconds: f32,
    /// From 0, the tick before, to 1, the latest tick.
    pub blend: f32,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Collectibles {
    pub icon: Cel,
    pub taken: u32,
    pub total: u32,
}

/// What the speakers and the camera are asked to do.
#[derive(Resource, Default)]
pub(super) struct Cues {
    pub sounds: Vec<&'static Sound>,
    /// In tiles; it dies away by itself.
    pub shake: f32,
}
