//! What a mode's plugin hands to the shell.

use std::sync::Arc;

use bevy::prelude::*;

use super::audio::{Sound, Tune};
use super::input::Control;
use super::screens::Screen;
use super::workshop::craft::Craft;
use crate::art::figure::{Figure, View};
use crate::art::sheet::Cel;
use crate::base::replay::Buttons;
use crate::base::simulation::Status;
use crate::base::sketch::Sketch;
use crate::catalog::{Level, Mode};

pub(super) struct ModeEntry {
    pub mode: Mode,
    pub title: &'static str,
    pub blurb: &'static str,
    pub controls: &'static [Control],
    /// The characters, if there is one for each of two players. Their buttons are then the capital and the small letters.
    pub characters: Option<[Character; 2]>,
    /// Levels are seen whole, so nothing may cover their middle.
    pub is_single_screen: bool,
    /// It is played by clicks and swipes too. Such a level is short, so a loss starts it over at once.
    pub uses_mouse: bool,
    /// Its levels take minutes, so they are saved as they are played, and no single key starts one over.
    pub is_long: bool,
    /// Up to two screens of its own, offered in its menu.
    pub extras: &'static [(&'static str, Screen)],
    pub tune: Tune,
    /// Its part of the workshop.
    pub craft: fn() -> Box<dyn Craft>,
    /// Sets a level of this mode going.
    pub stage: fn(&Level) -> Box<dyn Show>,
}

pub(super) struct Character {
    pub name: &'static str,
    pub skills: &'static str,
    /// From the back to the front, with the height to show each at.
    pub portrait: &'static [(Cel, f32)],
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
    /// Of each character, in tiles.
    fn places(&self) -> Vec<[f32; 2]>;
    /// After a loss, carries on if the mode's rules allow it.
    fn revive(&mut self) -> bool {
        false
    }

    /// The times that the player was sent back without the attempt being lost.
    fn setbacks(&self) -> u32 {
        0
    }

    /// How large to draw a tile in a window of this size.
    fn tile_pixels(&self, window_pixels: [f32; 2]) -> f32;
    /// Moves the camera and the effects on, and returns the corner of a view of this size.
    fn animate(&mut self, frame: Frame, view_size: [f32; 2]) -> [f32; 2];
    fn draw(&self, frame: Frame, view: &View, figures: &mut Vec<Figure>);
    /// Only the players, see-through.
    fn draw_as_ghost(&self, frame: Frame, figures: &mut Vec<Figure>);

    fn collectibles(&self) -> Collectibles;
    /// The lives left and their icon, in modes that have lives.
    fn lives(&self) -> Option<(Cel, u32)> {
        None
    }
    fn time_limit_ticks(&self) -> Option<u32> {
        None
    }
    fn notice(&self) -> Option<Notice<'_>> {
        None
    }
    /// Whether this button does anything yet.
    fn has_use_for(&self, _letter: char) -> bool {
        true
    }
    /// The map, in modes that have one.
    fn chart(&self) -> Option<Chart> {
        None
    }
    /// In a level with only one of two characters, which that is.
    fn lone_character(&self) -> Option<usize> {
        None
    }
    /// Buttons to show on the things that they work.
    fn badges(&self) -> Vec<Badge> {
        Vec::new()
    }
    /// The letters of the buttons that a gesture stands for.
    fn interpret(&mut self, _gesture: Gesture) -> Vec<char> {
        Vec::new()
    }
    /// The SVG of the sheet that the level draws of itself.
    fn own_svg(&self) -> Option<&Arc<str>> {
        None
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Notice<'a> {
    Tip(&'a str),
    /// The level seems no longer winnable.
    Stuck,
    Found(Find),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Find {
    pub icon: Cel,
    pub title: &'static str,
    /// What it does, with `{}` for the button of `letter`.
    pub text: &'static str,
    pub letter: Option<char>,
}

/// What the player has seen of a level. Places are in tiles.
pub(super) struct Chart {
    pub sketch: Arc<Sketch>,
    pub marks: Vec<Mark>,
    pub hero: [f32; 2],
    pub belongings: Vec<Cel>,
}

pub(super) struct Mark {
    pub icon: Cel,
    pub at: [f32; 2],
    /// Nothing, if it is no gate.
    pub is_open_gate: Option<bool>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Badge {
    pub letter: char,
    /// In tiles.
    pub at: [f32; 2],
    /// Pressing it would do something right now.
    pub is_lit: bool,
}

/// In tiles.
#[derive(Clone, Copy, Debug)]
pub(super) enum Gesture {
    Click([f32; 2]),
    Swipe([f32; 2], [f32; 2]),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    /// Since the last frame; 0 while paused.
    pub seconds: f32,
    /// From 0, the tick before, to 1, the latest tick.
    pub blend: f32,
    pub shows_colliders: bool,
    /// The character that a single player is steering.
    pub steered: Option<usize>,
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
