//! The terms of L_X (3.1), and their images under embeddings (3.5).

use rustc_hash::FxHashMap;

use super::intern::{Interner, id};
use super::{Argument, Element, Error, Formula, Hereditary, Ordinal, Path, Result, Store, Support};

id! {
    /// A closed term of L_X.
    Set
}

impl Set {
    pub(crate) const ZERO: Self = Self(0);
    pub(crate) const ONE: Self = Self(1);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum SetNode {
    /// An element of u.
    Base(Element),
    /// L[s].
    Level(Ordinal),
    /// {x ∈ L[s] | φ}, where x is the variable 0 of φ.
    Separation(Ordinal, Formula),
}

struct Facts {
    support: Support,
    nesting: u32,
}

pub(super) struct Table(Interner<SetNode, Facts>);

impl Table {
    pub(super) fn new() -> Self {
        let mut nodes = Interner::default();
        for n in 0..2 {
            let facts = Facts { support: Support::EMPTY, nesting: 0 };
            nodes.push(SetNode::Base(Element::Natural(n)), facts);
        }
        Self(nodes)
    }
}

impl Store {
    /// The outermost constructor of a set.
    pub(crate) fn set(&self, a: Set) -> SetNode {
        self.sets.0.node(a.index())
    }

    pub(crate) fn set_support(&self, a: Set) -> Support {
        self.sets.0.facts(a.index()).support
    }

    pub(crate) fn set_nesting(&self, a: Set) -> u32 {
        self.sets.0.facts(a.index()).nesting
    }

    /// The set with this constructor, if the conditions of 3.1 hold.
    pub(crate) fn make_set(&mut self, node: SetNode) -> Result<Set> {
        if let Some(id) = self.sets.0.find(node) {
            return Ok(Set(id));
        }
        let (support, deepest) = match node {
            SetNode::Base(element) if self.base.contains(element) => (Support::EMPTY, 0),
            SetNode::Base(_) => return Err(Error::OutsideBase),
            SetNode::Level(stage) => (self.support_of([stage])?, self.ordinal_nesting(stage)),
            SetNode::Separation(stage, formula) => {
                let own = self.support_of([stage])?;
                self.require_bounded(formula, 1)?;
                let parameters = self.formula_support(formula);
                if let Some(found) = self.exceeds(parameters, stage) {
                    return Err(Error::ParameterTooHigh { found, stage });
                }
                let deepest = self.ordinal_nesting(stage).max(self.formula_nesting(formula));
                (self.union(own, parameters)?, deepest)
            }
        };
        let nesting = self.budget.term(deepest)?;
        Ok(Set(self.sets.0.push(node, Facts { support, nesting })))
    }

    /// A hereditarily finite set as an element of u.
    pub(crate) fn hereditary(&mut self, set: &Hereditary) -> Result<Set> {
        let element = self.base.find(set).ok_or(Error::OutsideBase)?;
        self.make_set(SetNode::Base(element))
    }

    /// L[s].
    pub(crate) fn level(&mut self, stage: Ordinal) -> Result<Set> {
        self.make_set(SetNode::Level(stage))
    }
}

/// The maps L_f and S_f of an embedding f, which is known on the support of what it is applied to.
pub(crate) struct Embedding {
    stages: FxHashMap<Ordinal, Ordinal>,
    formulas: FxHashMap<Formula, Formula>,
}

impl Embedding {
    /// The embedding with these values, which fixes every other stage.
    pub(crate) fn new(values: impl IntoIterator<Item = (Ordinal, Ordinal)>) -> Self {
        Self { stages: values.into_iter().collect(), formulas: FxHashMap::default() }
    }

    fn stage(&self, stage: Ordinal) -> Ordinal {
        self.stages.get(&stage).copied().unwrap_or(stage)
    }

    /// L_f(a).
    pub(crate) fn set(&mut self, store: &mut Store, a: Set) -> Result<Set> {
        let node = match store.set(a) {
            SetNode::Base(_) => return Ok(a),
            SetNode::Level(stage) => SetNode::Level(self.stage(stage)),
            SetNode::Separation(stage, formula) => {
                SetNode::Separation(self.stage(stage), self.formula(store, formula)?)
            }
        };
        store.make_set(node)
    }

    /// φ[f].
    pub(crate) fn formula(&mut self, store: &mut Store, formula: Formula) -> Result<Formula> {
        if store.formula_support(formula) == Support::EMPTY {
            return Ok(formula);
        }
        if let Some(&known) = self.formulas.get(&formula) {
            return Ok(known);
        }
        let node = store.formula(formula).try_map(
            &mut (&mut *self, &mut *store),
            |(map, store), argument| match argument {
                Argument::Variable(_) => Ok(argument),
                Argument::Set(a) => map.set(store, a).map(Argument::Set),
            },
            |(map, store), part, _| map.formula(store, part),
        )?;
        let image = store.make_formula(node)?;
        self.formulas.insert(formula, image);
        Ok(image)
    }

    /// S_f(σ).
    pub(crate) fn path(&mut self, store: &mut Store, sigma: Path) -> Result<Path> {
        store.entries(sigma).into_iter().try_fold(Path::EMPTY, |path, entry| {
            let image = self.set(store, entry)?;
            store.extend(path, image)
        })
    }
}
