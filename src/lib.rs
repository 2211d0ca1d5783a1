//! Dilators and ordinal analysis, with certificates that Lean checks.

#![allow(dead_code, unused_imports)]

mod syntax;
mod term;
