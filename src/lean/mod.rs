//! Certificates: writing them as Lean, packaging them, and having Lean check them.

mod audit;
mod cache;
mod caveat;
pub(crate) mod certificate;
mod error;
mod export;
mod lake;
mod library;
pub(crate) mod module;
mod package;
mod plan;
mod verdict;
mod verify;
mod wasm;

pub(crate) use caveat::Caveat;
pub(crate) use error::Error;
pub(crate) use package::{Certificate, Package, module_path};
pub(crate) use plan::Shard;
pub(crate) use verdict::{Fault, Problem, Progress};
pub(crate) use verify::{Report, Request, Toolchain, verify};
