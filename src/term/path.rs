//! Finite sequences of sets, and the Kleene–Brouwer order on them (§4).

use std::cmp::Ordering;

use super::intern::{Interner, id};
use super::{Result, Set, Store, Support};

id! {
    /// A finite sequence of sets, which need not be a node of any tree.
    Path
}

impl Path {
    pub(crate) const EMPTY: Self = Self(0);
}

struct Facts {
    len: usize,
    support: Support,
    nesting: u32,
}

pub(super) struct Table(Interner<Option<(Path, Set)>, Facts>);

impl Table {
    pub(super) fn new() -> Self {
        let mut nodes = Interner::default();
        nodes.push(None, Facts { len: 0, support: Support::EMPTY, nesting: 0 });
        Self(nodes)
    }
}

impl Store {
    /// All but the last entry, and the last entry.
    pub(crate) fn split_last(&self, sigma: Path) -> Option<(Path, Set)> {
        self.paths.0.node(sigma.index())
    }

    pub(crate) fn path_len(&self, sigma: Path) -> usize {
        self.paths.0.facts(sigma.index()).len
    }

    pub(crate) fn path_support(&self, sigma: Path) -> Support {
        self.paths.0.facts(sigma.index()).support
    }

    pub(crate) fn path_nesting(&self, sigma: Path) -> u32 {
        self.paths.0.facts(sigma.index()).nesting
    }

    /// σ⌢a.
    pub(crate) fn extend(&mut self, sigma: Path, a: Set) -> Result<Path> {
        let node = Some((sigma, a));
        if let Some(id) = self.paths.0.find(node) {
            return Ok(Path(id));
        }
        let facts = Facts {
            len: self.path_len(sigma) + 1,
            nesting: self.budget.term(self.path_nesting(sigma).max(self.set_nesting(a)))?,
            support: self.union(self.path_support(sigma), self.set_support(a))?,
        };
        Ok(Path(self.paths.0.push(node, facts)))
    }

    pub(crate) fn path(&mut self, entries: &[Set]) -> Result<Path> {
        entries.iter().try_fold(Path::EMPTY, |path, &entry| self.extend(path, entry))
    }

    pub(crate) fn entries(&self, mut sigma: Path) -> Vec<Set> {
        let mut entries = Vec::with_capacity(self.path_len(sigma));
        while let Some((parent, last)) = self.split_last(sigma) {
            entries.push(last);
            sigma = parent;
        }
        entries.reverse();
        entries
    }

    /// σ↾len.
    pub(crate) fn restrict(&self, mut sigma: Path, len: usize) -> Path {
        for _ in len..self.path_len(sigma) {
            sigma = self.split_last(sigma).map_or(sigma, |(parent, _)| parent);
        }
        sigma
    }

    /// The Kleene–Brouwer order, in which a proper extension is smaller.
    pub(crate) fn compare_paths(&mut self, sigma: Path, tau: Path) -> Result<Ordering> {
        let (m, n) = (self.path_len(sigma), self.path_len(tau));
        self.budget.work(m.max(n))?;
        let (mut sigma, mut tau) = (self.restrict(sigma, n), self.restrict(tau, m));
        while sigma != tau
            && let (Some((left, a)), Some((right, b))) =
                (self.split_last(sigma), self.split_last(tau))
        {
            if left == right {
                return self.compare_sets(a, b);
            }
            (sigma, tau) = (left, right);
        }
        Ok(n.cmp(&m))
    }
}
