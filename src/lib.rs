//! Dilators and ordinal analysis, with certificates that Lean checks.

#![allow(dead_code, unused_imports)]

mod atomic;
mod cli;
#[doc(hidden)]
pub mod fuzzing;
mod lean;
mod order;
mod proof;
mod render;
mod search;
mod spec;
mod stack;
mod syntax;
mod term;
mod witness;

#[doc(hidden)]
pub use cli::command_line;
