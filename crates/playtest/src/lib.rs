//! Playtests: recordings of play, the cooperative performance metrics (CPM) in them, studies and reports.

#![cfg_attr(test, allow(clippy::disallowed_methods, clippy::disallowed_types))]

pub mod attempt;
pub mod bot;
pub mod corpus;
pub mod detect;
pub mod event;
pub mod log;
pub mod recording;
mod repeats;
pub mod report;
pub mod study;
#[cfg(test)]
mod tests;
pub mod writer;
