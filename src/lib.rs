//! Dilators and ordinal analysis, with certificates that Lean checks.

#![allow(dead_code, unused_imports)]

mod lean;
mod syntax;
mod term;
