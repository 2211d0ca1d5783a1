//! Ordinal terms, without the language around them.

use std::cmp::Ordering;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use thiserror::Error;

use crate::term::cantor::Cantor;
use crate::term::{self, Store};

/// A table of ordinal terms in normal form, built from numbers and Ω by +, ·, ω^, ε and ϑ̄.
///
/// ```
/// let mut ordinals = bachmann::Ordinals::new();
/// let one = ordinals.natural(1)?;
/// let omega = ordinals.omega_power(one)?;
/// assert_eq!(ordinals.add(one, omega)?, omega);
///
/// let uncountable = ordinals.big_omega();
/// let collapse = ordinals.thetabar(uncountable)?;
/// assert!(ordinals.compare(omega, collapse).is_lt());
/// assert!(ordinals.compare(collapse, uncountable).is_lt());
/// assert_eq!(ordinals.eps(collapse)?, collapse);
/// assert!(ordinals.eps(uncountable).is_err());
/// # Ok::<(), bachmann::OrdinalError>(())
/// ```
///
/// # Panics
///
/// Each method panics if it is given a term of another table.
///
/// ```should_panic
/// let foreign = bachmann::Ordinals::new().big_omega();
/// bachmann::Ordinals::new().compare(foreign, foreign);
/// ```
pub struct Ordinals {
    store: Store,
    table: u64,
}

/// A term of one [`Ordinals`]. Within a table, equal ordinals are equal values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ordinal {
    id: term::Ordinal,
    table: u64,
}

/// A term does not exist, or the table has reached one of the limits of `bh`.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
#[error(transparent)]
pub struct OrdinalError(term::Error);

impl Default for Ordinals {
    fn default() -> Self {
        Self::new()
    }
}

impl Ordinals {
    /// An empty table.
    pub fn new() -> Self {
        static TABLES: AtomicU64 = AtomicU64::new(0);
        Self { store: Store::default(), table: TABLES.fetch_add(1, Relaxed) }
    }

    fn id(&self, s: Ordinal) -> term::Ordinal {
        assert_eq!(s.table, self.table, "the ordinal belongs to another table");
        s.id
    }

    fn build<const N: usize>(
        &mut self,
        parts: [Ordinal; N],
        constructor: impl FnOnce(&mut Store, [term::Ordinal; N]) -> term::Result<term::Ordinal>,
    ) -> Result<Ordinal, OrdinalError> {
        let parts = parts.map(|part| self.id(part));
        self.store.budget.forget_work();
        let id = constructor(&mut self.store, parts).map_err(OrdinalError)?;
        Ok(Ordinal { id, table: self.table })
    }

    /// The number n.
    pub fn natural(&mut self, n: u64) -> Result<Ordinal, OrdinalError> {
        self.build([], |store, []| store.natural(n))
    }

    /// Ω.
    pub fn big_omega(&self) -> Ordinal {
        Ordinal { id: term::Ordinal::OMEGA, table: self.table }
    }

    /// s + t.
    pub fn add(&mut self, s: Ordinal, t: Ordinal) -> Result<Ordinal, OrdinalError> {
        self.build([s, t], |store, [s, t]| store.add(s, t))
    }

    /// s · t.
    pub fn multiply(&mut self, s: Ordinal, t: Ordinal) -> Result<Ordinal, OrdinalError> {
        self.build([s, t], |store, [s, t]| store.multiply(s, t))
    }

    /// ω^s.
    pub fn omega_power(&mut self, s: Ordinal) -> Result<Ordinal, OrdinalError> {
        self.build([s], |store, [s]| store.omega_power(s))
    }

    /// ε_γ, for γ below Ω.
    pub fn eps(&mut self, gamma: Ordinal) -> Result<Ordinal, OrdinalError> {
        self.build([gamma], |store, [gamma]| store.eps(gamma))
    }

    /// The collapse ϑ̄(s), an ε-number below Ω.
    pub fn thetabar(&mut self, s: Ordinal) -> Result<Ordinal, OrdinalError> {
        self.build([s], |store, [s]| store.thetabar(s))
    }

    /// The order of two ordinals.
    pub fn compare(&self, s: Ordinal, t: Ordinal) -> Ordering {
        self.store.compare(self.id(s), self.id(t))
    }
}
