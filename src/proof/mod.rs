//! Infinite proofs by their finite codes (§6 to §9).
//!
//! Each operator has a file with the same three functions, in the order of 7.6: the labels
//! l, o, d, h₀ and h₁, which are computed when a code is built, and then the rule r and the
//! premises n, which are computed on demand and remembered.

mod basic;
mod bounding;
mod clause;
mod code;
mod collapsing;
mod elimination;
mod inversion;
#[cfg(test)]
pub(crate) mod random;
mod reduction;
mod rule;
mod sequent;
#[cfg(test)]
mod tests;

use std::ops::{Deref, DerefMut};

use crate::search::{SearchTree, Settings};
use crate::term::{Base, Limits, Result, Store};
pub(crate) use basic::Axiomatic;
pub(crate) use clause::Clause;
pub(crate) use code::{Code, CodeNode, Labels};
pub(crate) use rule::Rule;
pub(crate) use sequent::Sequent;

/// All the terms, the search tree and the proof codes of one choice of settings.
#[derive(Default)]
pub(crate) struct Engine {
    tree: SearchTree,
    sequents: sequent::Table,
    codes: code::Table,
}

impl Engine {
    /// An engine with the default settings.
    pub(crate) fn new(base: Base, limits: Limits) -> Self {
        Self { tree: SearchTree::new(Store::new(base, limits)), ..Self::default() }
    }

    /// Replaces the settings and forgets all codes. Terms and sequents keep their ids.
    pub(crate) fn configure(&mut self, settings: Settings) -> Result<()> {
        self.tree.configure(settings)?;
        self.codes = code::Table::default();
        Ok(())
    }
}

impl Deref for Engine {
    type Target = SearchTree;

    fn deref(&self) -> &SearchTree {
        &self.tree
    }
}

impl DerefMut for Engine {
    fn deref_mut(&mut self) -> &mut SearchTree {
        &mut self.tree
    }
}
