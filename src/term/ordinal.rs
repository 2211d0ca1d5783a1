//! The ordinal terms ε(S)_α with their order and the collapse ϑ̄ (§5). α is the part below Ω.
//!
//! Each ε-number is placed among the earlier ones when it is built. Comparing two terms is
//! then a walk down one branch of each, which ends in a look-up.

use std::cmp::Ordering;

use super::cantor::{Cantor, Comparison, Shape, Summand};
use super::chain::Chain;
use super::intern::{Interner, id};
use super::{Error, Path, Result, Store, Support};

id! {
    /// An ordinal term in normal form. The arithmetic is that of [`Cantor`].
    Ordinal
}

impl Ordinal {
    pub(crate) const ZERO: Self = Self(0);
    /// Ω.
    pub(crate) const OMEGA: Self = Self(1);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum OrdinalNode {
    Zero,
    /// ω^`exponent` · `coefficient` + `rest`, as in [`Shape::Sum`].
    Sum {
        exponent: Ordinal,
        coefficient: u64,
        rest: Ordinal,
    },
    /// Ω.
    Omega,
    /// `eps(γ)`, the paper's 𝔢_γ, for γ below Ω and not itself a value of ϑ̄.
    Eps(Ordinal),
    /// ϑ̄(s).
    ThetaBar(Ordinal),
    /// `Eps(σ)`, the paper's 𝔈_σ, for a node σ of the search tree.
    BigEps(Path),
}

#[derive(Clone, Copy)]
struct Facts {
    support: Support,
    nesting: u32,
    /// The largest ε-number that is at most this term, or 0 if there is none.
    floor: Ordinal,
    /// For an ε-number, its number in the chain of its side of Ω.
    member: u32,
}

/// The ε-numbers on one side of Ω.
#[derive(Default)]
struct Epsilons {
    chain: Chain,
    members: Vec<Ordinal>,
}

pub(super) struct Table {
    nodes: Interner<OrdinalNode, Facts>,
    /// Those below Ω, and those above.
    epsilons: [Epsilons; 2],
    /// For each ε-number below Ω, the largest value of ϑ̄ strictly inside it, or 0.
    inner: Vec<Ordinal>,
}

impl Table {
    pub(super) fn new() -> Self {
        let mut nodes = Interner::default();
        for (node, floor) in
            [(OrdinalNode::Zero, Ordinal::ZERO), (OrdinalNode::Omega, Ordinal::OMEGA)]
        {
            nodes.push(node, Facts { support: Support::EMPTY, nesting: 0, floor, member: 0 });
        }
        Self { nodes, epsilons: Default::default(), inner: Vec::new() }
    }
}

impl Cantor for Store {
    type Term = Ordinal;
    type Error = Error;

    fn zero(&self) -> Ordinal {
        Ordinal::ZERO
    }

    #[inline]
    fn shape(&self, term: Ordinal) -> Shape<Ordinal> {
        match self.ordinal(term) {
            OrdinalNode::Zero => Shape::Zero,
            OrdinalNode::Sum { exponent, coefficient, rest } => {
                Shape::Sum(Summand { exponent, coefficient }, rest)
            }
            _ => Shape::Epsilon,
        }
    }

    fn intern_sum(&mut self, first: Summand<Ordinal>, rest: Ordinal) -> Result<Ordinal> {
        let Summand { exponent, coefficient } = first;
        let node = OrdinalNode::Sum { exponent, coefficient, rest };
        let newest = exponent.index().max(rest.index());
        if let Some(id) = self.ordinals.nodes.find_above(newest, node) {
            return Ok(Ordinal(id));
        }
        let (head, tail) = (self.ordinal_facts(exponent), self.ordinal_facts(rest));
        let facts = Facts {
            nesting: self.budget.term(head.nesting.max(tail.nesting))?,
            support: self.union(head.support, tail.support)?,
            ..head
        };
        Ok(Ordinal(self.ordinals.nodes.push_above(newest, node, facts)))
    }

    fn compare_epsilons(&mut self, s: Ordinal, t: Ordinal) -> Result<Ordering> {
        Ok(self.epsilon_key(s).cmp(&self.epsilon_key(t)))
    }

    fn walked(&self, levels: usize) {
        self.budget.record(2 * levels);
    }

    fn compare_forms(&mut self, s: Ordinal, t: Ordinal) -> Result<Ordering> {
        Ok(self.compare(s, t))
    }
}

impl Store {
    /// The outermost constructor of an ordinal.
    pub(crate) fn ordinal(&self, s: Ordinal) -> OrdinalNode {
        self.ordinals.nodes.node(s.index())
    }

    fn ordinal_facts(&self, s: Ordinal) -> Facts {
        *self.ordinals.nodes.facts(s.index())
    }

    /// The support of 5.6.
    pub(crate) fn ordinal_support(&self, s: Ordinal) -> Support {
        self.ordinal_facts(s).support
    }

    pub(crate) fn ordinal_nesting(&self, s: Ordinal) -> u32 {
        self.ordinal_facts(s).nesting
    }

    /// Whether s < Ω.
    pub(crate) fn is_countable(&self, s: Ordinal) -> bool {
        !matches!(
            self.ordinal(self.ordinal_facts(s).floor),
            OrdinalNode::Omega | OrdinalNode::BigEps(_)
        )
    }

    pub(crate) fn require_countable(&self, s: Ordinal) -> Result<()> {
        if self.is_countable(s) { Ok(()) } else { Err(Error::Uncountable(s)) }
    }

    /// The order of 5.2.
    pub(crate) fn compare(&self, s: Ordinal, t: Ordinal) -> Ordering {
        let floors = (self.ordinal_facts(s).floor, self.ordinal_facts(t).floor);
        let (s, t) = if floors.0 == floors.1 {
            match self.reduce(s, t) {
                Comparison::Decided(order) => return order,
                Comparison::Epsilons(s, t) => (s, t),
            }
        } else {
            floors
        };
        self.epsilon_key(s).cmp(&self.epsilon_key(t))
    }

    pub(crate) fn max(&self, s: Ordinal, t: Ordinal) -> Ordinal {
        if self.compare(s, t).is_lt() { t } else { s }
    }

    /// A value that compares as 0 or the ε-number does.
    fn epsilon_key(&self, s: Ordinal) -> (u8, (u32, u32)) {
        let place =
            |side: usize| self.ordinals.epsilons[side].chain.key(self.ordinal_facts(s).member);
        match self.ordinal(s) {
            OrdinalNode::Zero | OrdinalNode::Sum { .. } => (0, (0, 0)),
            OrdinalNode::Eps(_) | OrdinalNode::ThetaBar(_) => (1, place(0)),
            OrdinalNode::Omega => (2, (0, 0)),
            OrdinalNode::BigEps(_) => (3, place(1)),
        }
    }

    /// ω.
    pub(crate) fn omega(&mut self) -> Result<Ordinal> {
        let one = self.natural(1)?;
        self.omega_power(one)
    }

    /// `eps(γ)`, for γ below Ω. The values of ϑ̄ are its fixed points (5.12).
    pub(crate) fn eps(&mut self, gamma: Ordinal) -> Result<Ordinal> {
        self.require_countable(gamma)?;
        let node = OrdinalNode::Eps(gamma);
        if matches!(self.ordinal(gamma), OrdinalNode::ThetaBar(_)) {
            return Ok(gamma);
        }
        if let Some(id) = self.ordinals.nodes.find(node) {
            return Ok(Ordinal(id));
        }
        let support = self.singleton(gamma);
        let inner = self.largest_collapse(gamma);
        let eps = self.add_epsilon(node, self.ordinal_nesting(gamma), |store, other| {
            Ok(match store.ordinal(other) {
                OrdinalNode::Eps(delta) => store.compare(delta, gamma).is_lt(),
                _ => store.compare(other, gamma).is_lt(),
            })
        })?;
        self.ordinals.inner.push(inner);
        self.ordinals.nodes.facts_mut(eps.index()).support = support;
        Ok(eps)
    }

    /// ϑ̄(s) of 5.14.
    pub(crate) fn thetabar(&mut self, s: Ordinal) -> Result<Ordinal> {
        let node = OrdinalNode::ThetaBar(s);
        if let Some(id) = self.ordinals.nodes.find(node) {
            return Ok(Ordinal(id));
        }
        let largest = self.stages(self.ordinal_support(s)).last().copied();
        let inner = largest.map_or(Ordinal::ZERO, |gamma| self.largest_collapse(gamma));
        // The largest ε-number that is known to be below ϑ̄(s), at first by 5.15(b).
        let mut known = inner;
        let collapse = self.add_epsilon(node, self.ordinal_nesting(s), |store, other| {
            // An `eps` is below ϑ̄(s) iff its support is, and so is ϑ̄(t) for t < s (5.15(a)).
            let mut rival = other;
            while store.epsilon_key(rival) > store.epsilon_key(known) {
                store.budget.work(1)?;
                if matches!(store.ordinal(rival), OrdinalNode::ThetaBar(t) if store.compare(s, t).is_lt()) {
                    return Ok(false);
                }
                rival = store.ordinals.inner[store.ordinal_facts(rival).member as usize];
            }
            known = store.max(known, other);
            Ok(true)
        })?;
        self.ordinals.inner.push(inner);
        let support = self.singleton(collapse);
        self.ordinals.nodes.facts_mut(collapse.index()).support = support;
        Ok(collapse)
    }

    /// `Eps(σ)`. The caller has checked that σ is a node of the search tree.
    pub(crate) fn big_eps_of_node(&mut self, sigma: Path) -> Result<Ordinal> {
        let node = OrdinalNode::BigEps(sigma);
        if let Some(id) = self.ordinals.nodes.find(node) {
            return Ok(Ordinal(id));
        }
        let support = self.path_support(sigma);

        let eps = self.add_epsilon(node, self.path_nesting(sigma), |store, other| {
            match store.ordinal(other) {
                OrdinalNode::BigEps(tau) => Ok(store.compare_paths(tau, sigma)?.is_lt()),
                _ => Ok(true),
            }
        })?;
        self.ordinals.nodes.facts_mut(eps.index()).support = support;
        Ok(eps)
    }

    /// The largest value of ϑ̄ that is at most γ < Ω, or 0.
    fn largest_collapse(&self, gamma: Ordinal) -> Ordinal {
        let floor = self.ordinal_facts(gamma).floor;
        match self.ordinal(floor) {
            OrdinalNode::Eps(_) => self.ordinals.inner[self.ordinal_facts(floor).member as usize],
            _ => floor,
        }
    }

    /// Adds a new ε-number above those on its side of Ω that pass the test. Its support is empty
    /// until the caller sets it.
    fn add_epsilon(
        &mut self,
        node: OrdinalNode,
        deepest: u32,
        mut is_below: impl FnMut(&mut Self, Ordinal) -> Result<bool>,
    ) -> Result<Ordinal> {
        let nesting = self.budget.term(deepest)?;
        let side = usize::from(matches!(node, OrdinalNode::BigEps(_)));
        let gap = Chain::locate(
            self,
            |store| &store.ordinals.epsilons[side].chain,
            |store, member| is_below(store, store.ordinals.epsilons[side].members[member as usize]),
        )?;
        let member = self.ordinals.epsilons[side].chain.insert(gap);
        let facts = Facts { support: Support::EMPTY, nesting, floor: Ordinal::ZERO, member };
        let epsilon = Ordinal(self.ordinals.nodes.push(node, facts));
        self.ordinals.nodes.facts_mut(epsilon.index()).floor = epsilon;
        self.ordinals.epsilons[side].members.push(epsilon);
        Ok(epsilon)
    }
}
