//! Tests that run the built binary on real files.

mod backups;
mod bad_input;
mod batches;
mod causes;
mod commands;
mod coop;
mod corpus;
mod docs;
mod evolution;
#[cfg(unix)]
mod faults;
mod fuzz;
mod limits;
mod links;
mod lost_work;
#[cfg(target_os = "linux")]
mod memory;
mod metroidvania;
mod mutants;
mod outside_files;
mod places;
mod release;
mod release_2;
mod report;
mod requests;
mod rope;
mod sandbox;
#[cfg(all(feature = "game", target_os = "linux"))]
mod window;
