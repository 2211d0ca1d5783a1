//! Tests of the `bh` command that need no Lean, with one module for each topic.

#[path = "../support/command.rs"]
mod command;
#[path = "../support/manual.rs"]
mod manual;

mod claims;
mod docs;
mod errors;
mod format;
mod formats;
mod input;
mod limits;
mod printing;
mod replay;
mod terminal;
mod theory;
mod trees;
mod trusted;
mod view;

use command::{Run, bh};

/// Runs `bh check --quiet` on this text.
fn check(text: impl AsRef<[u8]>) -> Run {
    bh(&["check", "--quiet", "-"], text)
}
