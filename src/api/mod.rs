//! The public interface. Everything else in the crate may change from one release to the next.

mod ordinals;
mod report;

pub use ordinals::{Ordinal, OrdinalError, Ordinals};
pub use report::{Problem, Report, check};
