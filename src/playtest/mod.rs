//! Playtests: recordings of play, the cooperative performance metrics (CPM) in them, studies and reports.

pub(crate) mod bot;
pub(crate) mod corpus;
pub(crate) mod detect;
pub(crate) mod event;
pub(crate) mod log;
pub(crate) mod recording;
mod repeats;
pub(crate) mod report;
pub(crate) mod study;
#[cfg(test)]
mod tests;
pub(crate) mod writer;
