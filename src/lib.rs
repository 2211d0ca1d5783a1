//! Dilators and ordinal analysis, with certificates that Lean checks.
//!
//! This is the engine behind the `bh` command. [`check`] runs a text in the `.bh` language, and
//! [`Ordinals`] computes with ordinal terms directly. Neither starts Lean: `bh verify` does that.
//!
//! ```
//! let report = bachmann::check(
//!     "proof Collapsed = C(0, E^5(P([])))
//!      assert height(Collapsed) < Omega
//!      unfold Collapsed depth 24 width 2",
//! )?;
//! assert!(report.holds());
//! assert_eq!(report.fragment_sizes, [83]);
//!
//! let report = bachmann::check("assert thetabar(Omega) < thetabar(0)")?;
//! assert_eq!((report.problems[0].line, report.problems[0].unusable), (1, false));
//! # Ok::<(), std::io::Error>(())
//! ```
//!
//! Numbers such as 7.12 in the source refer to Anton Freund, *Π¹₁-comprehension as a well-ordering
//! principle*, Advances in Mathematics (2019).

#![warn(missing_docs)]

mod api;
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

pub use api::{Ordinal, OrdinalError, Ordinals, Problem, Report, check};
#[doc(hidden)]
pub use cli::command_line;
