//! The built binary, on real files.

mod bad_input;
mod commands;
mod coop;
mod corpus;
mod evolution;
mod metroidvania;
mod report;
mod rope;
mod sandbox;
#[cfg(all(feature = "game", target_os = "linux"))]
mod window;
