//! The axioms and the search tree S_X (§4).

mod axioms;
mod settings;
#[cfg(test)]
mod tests;
mod tree;

use std::ops::{Deref, DerefMut};

use rustc_hash::FxHashMap;

use crate::term::{Formula, Path, Result, Store};
pub(crate) use axioms::in_successor;
pub(crate) use settings::{Collection, Settings};
pub(crate) use tree::Step;

/// A store of terms, with the settings that fix its search tree.
#[derive(Default)]
pub(crate) struct SearchTree {
    store: Store,
    settings: Settings,
    /// The nodes met so far, other than the root.
    nodes: FxHashMap<Path, tree::Entry>,
    steps: FxHashMap<Path, Step>,
    axioms: FxHashMap<usize, Formula>,
}

impl SearchTree {
    pub(crate) fn new(store: Store) -> Self {
        Self { store, ..Self::default() }
    }

    pub(crate) fn settings(&self) -> &Settings {
        &self.settings
    }

    /// Replaces the settings. A term `Eps(σ)` that was built before is not checked again.
    pub(crate) fn configure(&mut self, settings: Settings) -> Result<()> {
        settings.validate(&self.store)?;
        *self = Self { settings, ..Self::new(std::mem::take(&mut self.store)) };
        Ok(())
    }
}

impl Deref for SearchTree {
    type Target = Store;

    fn deref(&self) -> &Store {
        &self.store
    }
}

impl DerefMut for SearchTree {
    fn deref_mut(&mut self) -> &mut Store {
        &mut self.store
    }
}
