//! The interned terms: ordinals (§5), sets and formulas (§3), and paths (§4).
//!
//! The sorts are mutually recursive, since a stage of a set is an ordinal and `Eps` holds a path
//! of sets. All of them live in one [`Store`] and are named by `Copy` ids, so equal terms have
//! equal ids. The constructors check every side condition, and a term that exists is well formed.
//!
//! Nothing here walks a term as a tree. Each traversal is memoised on the shared graph, and no
//! recursion goes deeper than [`Limits::nesting`].

mod base;
mod calculus;
pub(crate) mod cantor;
mod chain;
mod closure;
mod coding;
mod error;
mod formula;
pub(crate) mod intern;
mod limits;
mod ordinal;
mod path;
mod set;
mod support;
#[cfg(test)]
mod tests;
mod truth;

pub(crate) use base::{Base, Element, Hereditary};
pub(crate) use calculus::IndexSet;
pub(crate) use closure::{Derivation, Reason, Step};
pub(crate) use coding::unpair;
pub(crate) use error::{Error, Result};
pub(crate) use formula::{Argument, Connective, Formula, FormulaNode, Quantifier, Relation};
pub(crate) use limits::{Limit, Limits};
pub(crate) use ordinal::{Ordinal, OrdinalNode};
pub(crate) use path::Path;
pub(crate) use set::{Embedding, Set, SetNode};
pub(crate) use support::Support;
pub(crate) use truth::Truth;

/// A term of any sort, for errors and printers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Term {
    Ordinal(Ordinal),

    Set(Set),
    Formula(Formula),
    Path(Path),
}

/// The tables of all terms over one base set u.
pub(crate) struct Store {
    base: Base,
    pub(crate) budget: limits::Budget,
    ordinals: ordinal::Table,
    supports: support::Table,
    sets: set::Table,
    formulas: formula::Table,
    paths: path::Table,
    calculus: calculus::Cache,
    coding: coding::Cache,
}

impl Store {
    pub(crate) fn new(base: Base, limits: Limits) -> Self {
        Self {
            base,
            budget: limits::Budget::new(limits),
            ordinals: ordinal::Table::new(),
            supports: support::Table::default(),
            sets: set::Table::new(),
            formulas: formula::Table::default(),
            paths: path::Table::new(),
            calculus: calculus::Cache::default(),
            coding: coding::Cache::default(),
        }
    }

    pub(crate) fn base(&self) -> &Base {
        &self.base
    }

    pub(crate) fn limits(&self) -> Limits {
        self.budget.limits
    }
}

impl Default for Store {
    fn default() -> Self {
        Self::new(Base::default(), Limits::default())
    }
}
