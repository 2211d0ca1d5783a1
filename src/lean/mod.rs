//! Certificates: writing them as Lean, packaging them, and having Lean check them.

pub(crate) mod module;
