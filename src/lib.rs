//! Dilators and ordinal analysis, with certificates that Lean checks.

mod syntax;
