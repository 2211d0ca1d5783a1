//! Tests in which real Lean checks certificates, with one module for each topic.
//!
//! They use the cache of `bh verify`, so the first run installs Lean and builds the library.

#[path = "../support/command.rs"]
mod command;
#[path = "../support/empty.rs"]
mod empty;
#[path = "../support/manual.rs"]
mod manual;

mod audit;
mod claims;
mod conformance;
mod docs;
mod failures;
mod fragments;
mod lake;
mod orders;
mod project;
mod released;
mod verify;
mod witnesses;
