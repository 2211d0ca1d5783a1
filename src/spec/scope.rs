//! What names stand for: the declarations of a file, and the binders around an expression.

use rustc_hash::FxHashMap;

use super::{Result, Value, orders};
use crate::syntax::{Diagnostic, Name};

#[derive(Clone)]
pub(super) enum Binding {
    /// An ordinal, set, formula or proof, with the position of its statement.
    Term {
        value: Value,
        statement: usize,
    },
    Order(orders::Binding),
}

/// The declarations so far, each with its line.
#[derive(Default)]
pub(super) struct Scope(FxHashMap<String, (Binding, usize)>);

impl Scope {
    pub(super) fn get(&self, name: &str) -> Option<&Binding> {
        self.0.get(name).map(|(binding, _)| binding)
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }

    pub(super) fn declare(&mut self, name: &Name, binding: Binding, line: usize) -> Result<()> {
        let taken = |why: String| Err(Diagnostic::new(name.span, why).hint("choose another name"));
        if let Some((_, earlier)) = self.0.get(&name.text) {
            return taken(format!("`{}` is already declared, on line {earlier}", name.text));
        }
        if matches!(name.text.as_str(), "omega" | "Omega") {
            return taken(format!("`{}` is built in", name.text));
        }
        self.0.insert(name.text.clone(), (binding, line));
        Ok(())
    }
}

/// The bound variables at some place in a formula.
#[derive(Default)]
pub(super) struct Binders {
    /// For each name, the depths at which it is bound.
    depths: FxHashMap<String, Vec<u32>>,
    depth: u32,
    /// The binders outside this depth lie beyond a term that must be closed.
    barrier: u32,
}

pub(super) enum Lookup {
    Index(u32),
    BeyondBarrier,
    Unbound,
}

impl Binders {
    pub(super) fn push(&mut self, name: &str) {
        self.depths.entry(name.to_owned()).or_default().push(self.depth);
        self.depth += 1;
    }

    pub(super) fn pop(&mut self, name: &str) {
        self.depths.get_mut(name).and_then(Vec::pop);
        self.depth -= 1;
    }

    /// Hides the binders so far, and returns what [`Binders::reopen`] needs to show them again.
    pub(super) fn close(&mut self) -> u32 {
        std::mem::replace(&mut self.barrier, self.depth)
    }

    pub(super) fn reopen(&mut self, barrier: u32) {
        self.barrier = barrier;
    }

    pub(super) fn lookup(&self, name: &str) -> Lookup {
        match self.depths.get(name).and_then(|depths| depths.last()) {
            Some(&depth) if depth >= self.barrier => Lookup::Index(self.depth - 1 - depth),
            Some(_) => Lookup::BeyondBarrier,
            None => Lookup::Unbound,
        }
    }

    pub(super) fn binds(&self, name: &str) -> bool {
        !matches!(self.lookup(name), Lookup::Unbound)
    }
}
