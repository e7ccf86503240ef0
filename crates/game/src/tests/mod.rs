//! Tests that drive the real app with injected keys and pads, without a window or a graphics card.

#![allow(clippy::disallowed_methods, reason = "tests do not run in a browser")]

mod audio;
mod coop;
mod devices;
mod goals;
mod harness;
mod help;
mod ladders;
mod menus;
mod metroidvania;
#[path = "../../../../tests/binary/mutants.rs"]
mod mutants;
mod persistence;
mod places;
mod playing;
mod playtests;
mod release;
mod release_2;
mod replaying;
mod rope;
mod saves;
mod scenes;
mod sharing;
mod studies;
mod touch;
mod wandering;
mod workshop;
