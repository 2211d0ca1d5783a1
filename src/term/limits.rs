//! The limits at which a computation stops, long before time or memory runs out.

use std::cell::Cell;

use thiserror::Error;

/// How much one store may hold and do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Limits {
    /// Nodes of one fragment.
    pub(crate) nodes: usize,
    /// Distinct terms and codes. A stored list counts as one term for every 64 bytes.
    pub(crate) terms: usize,
    /// Steps of the searches and evaluations that store nothing.
    pub(crate) steps: u64,
    /// Nesting of one term or code.
    pub(crate) nesting: u32,
    /// Bits of the code (3.7) of one term.
    pub(crate) code_bits: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            nodes: 200_000,
            terms: 18_000_000,
            steps: 500_000_000,
            nesting: 50_000,
            code_bits: 1 << 20,
        }
    }
}

/// The limit that stopped a computation, with its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Error)]
pub(crate) enum Limit {
    #[error("the fragment exceeds the limit of {0} nodes")]
    Nodes(usize),
    #[error("the computation exceeds the limit of {0} distinct terms")]
    Terms(usize),
    #[error("the computation exceeds the limit of {0} steps")]
    Steps(u64),
    #[error("a term exceeds the nesting limit of {0} levels")]
    Nesting(u32),
    #[error("the code of a term exceeds the limit of {0} bits")]
    CodeBits(u64),
    #[error("the sets of the base, written out, exceed the limit of {0} symbols")]
    BaseSymbols(usize),
    #[error("a number exceeds the limit of {} for numerals", u64::MAX)]
    Numeral,
}

/// What has been used of the limits.
pub(crate) struct Budget {
    pub(crate) limits: Limits,
    terms: usize,
    steps: Cell<u64>,
}

impl Budget {
    /// Ids and offsets into lists are 32 bits wide, and a term pays for at most 16 list entries.
    const MOST_TERMS: usize = 1 << 27;

    pub(super) fn new(mut limits: Limits) -> Self {
        limits.terms = limits.terms.min(Self::MOST_TERMS);
        Self { limits, terms: 0, steps: Cell::new(0) }
    }

    /// Accounts for one new term whose deepest part has the given nesting, and returns its own.
    pub(crate) fn term(&mut self, deepest: u32) -> Result<u32, Limit> {
        if deepest >= self.limits.nesting {
            return Err(Limit::Nesting(self.limits.nesting));
        }
        self.work(0)?;
        self.memory(0)?;
        Ok(deepest + 1)
    }

    /// Accounts for something that stays in memory.
    pub(crate) fn memory(&mut self, bytes: usize) -> Result<(), Limit> {
        self.terms = self.terms.saturating_add(1 + bytes / 64);
        if self.terms > self.limits.terms {
            return Err(Limit::Terms(self.limits.terms));
        }
        Ok(())
    }

    /// Accounts for work that leaves nothing behind.
    pub(crate) fn work(&self, steps: usize) -> Result<(), Limit> {
        self.record(steps);
        if self.steps.get() > self.limits.steps {
            return Err(Limit::Steps(self.limits.steps));
        }
        Ok(())
    }

    /// Starts the count of steps afresh, for a new computation on the same terms.
    pub(crate) fn forget_work(&mut self) {
        self.steps.set(0);
    }

    /// Accounts for work that cannot stop. The next call of [`Self::work`] notices the limit.
    pub(super) fn record(&self, steps: usize) {
        self.steps.set(self.steps.get().saturating_add(steps as u64));
    }
}
