//! Dilators and ordinal analysis, with certificates that Lean checks.

#![allow(dead_code, unused_imports)]

mod lean;
mod proof;
mod search;
mod syntax;
mod term;
mod witness;
