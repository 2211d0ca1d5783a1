//! Seeded random settings and terms, for the property tests.

use fastrand::Rng;

use super::Engine;
use crate::search::{Collection, Settings};
use crate::term::cantor::Cantor;
use crate::term::{
    Argument, Base, Connective, Embedding, Formula, FormulaNode, Hereditary, IndexSet, Limits,
    Ordinal, Path, Quantifier, Relation, Result, Set, SetNode, Support,
};

pub(crate) struct Random {
    pub(crate) engine: Engine,
    pub(crate) rng: Rng,
}

/// Runs a property `rounds` times under each of `seeds` random settings.
pub(crate) fn for_all(
    seeds: u64,
    rounds: usize,
    mut property: impl FnMut(&mut Random) -> Result<()>,
) {
    for seed in 0..seeds {
        let mut random = Random::new(seed).expect("the settings are valid");
        for round in 0..rounds {
            property(&mut random)
                .unwrap_or_else(|error| panic!("seed {seed}, round {round}: {error}"));
        }
    }
}

impl Random {
    fn new(seed: u64) -> Result<Self> {
        let mut rng = Rng::with_seed(seed);
        let added = [Hereditary::of(vec![Hereditary::of(vec![Hereditary::Natural(1)])])];
        let base = Base::new([None, Some(2), Some(3)][rng.usize(..3)], &added[..rng.usize(..2)])?;
        let mut random = Self { engine: Engine::new(base, Limits::default()), rng };
        let parameters = random.rng.u32(..3);
        let mut collection = Vec::new();
        for _ in 0..random.rng.u8(..3) {
            let parameters = random.rng.u32(..=parameters);
            collection.push(Collection {
                parameters,
                body: random.formula(None, parameters + 2, 1, false)?,
            });
        }
        // Late formulas and small codes make the search move.
        let rng = &mut random.rng;
        let triple = |n: u64| [rng.u64(n / 2..=n), rng.u64(..=n), rng.u64(..=n.min(5))];
        let schedule = (0..30).map(triple).collect();
        random.engine.configure(Settings { parameters, collection, schedule })?;
        Ok(random)
    }

    pub(crate) fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.rng.usize(..items.len())]
    }

    pub(crate) fn ordinal(&mut self, depth: u8) -> Result<Ordinal> {
        let Some(depth) = depth.checked_sub(1) else {
            return if self.rng.u8(..4) == 0 {
                Ok(Ordinal::OMEGA)
            } else {
                self.engine.natural(self.rng.u64(..4))
            };
        };
        let s = self.ordinal(depth)?;
        match self.rng.u8(..8) {
            0 | 1 => self.ordinal(depth).and_then(|t| self.engine.add(s, t)),
            2 => self.engine.omega_power(s),
            3 if self.engine.is_countable(s) => self.engine.eps(s),
            4 => {
                let stages = self.stages(depth.min(2))?;
                let sigma = self.node(stages)?;
                self.engine.big_eps(sigma)
            }
            5 => Ok(s),
            _ => self.engine.thetabar(s),
        }
    }

    /// An ordinal below Ω.
    pub(crate) fn stage(&mut self, depth: u8) -> Result<Ordinal> {
        let s = self.ordinal(depth)?;
        if self.engine.is_countable(s) { Ok(s) } else { self.engine.thetabar(s) }
    }

    pub(crate) fn stages(&mut self, depth: u8) -> Result<Support> {
        let stages =
            (0..self.rng.u8(..4)).map(|_| self.stage(depth)).collect::<Result<Vec<_>>>()?;
        self.engine.support_of(stages)
    }

    /// An embedding that is defined on x, and the image of x.
    pub(crate) fn embedding(&mut self, x: Support) -> Result<(Embedding, Support)> {
        let mut y = Support::EMPTY;
        while self.engine.stages(y).len() < self.engine.stages(x).len() {
            let stage = self.stage(2)?;
            let stage = self.engine.support_of([stage])?;
            y = self.engine.union(y, stage)?;
        }
        let values = self.engine.stages(x).iter().zip(self.engine.stages(y));
        Ok((Embedding::new(values.map(|(&s, &t)| (s, t))), y))
    }

    /// A set whose support lies in `stages`, which increase.
    pub(crate) fn set(&mut self, stages: &[Ordinal], depth: u8) -> Result<Set> {
        let node = match (self.rng.choice(0..stages.len()), self.rng.u8(..4)) {
            (Some(top), 0) => SetNode::Level(stages[top]),
            (Some(top), 1 | 2) if depth > 0 => SetNode::Separation(
                stages[top],
                self.formula(Some(&stages[..top]), 1, depth - 1, false)?,
            ),
            _ => SetNode::Base(self.engine.base().element(&self.rng.u8(..7).into())?),
        };
        self.engine.make_set(node)
    }

    pub(crate) fn set_over(&mut self, x: Support) -> Result<Set> {
        let stages = self.engine.stages(x).to_vec();
        self.set(&stages, 2)
    }

    /// A closed formula whose support lies in x.
    pub(crate) fn sentence(&mut self, x: Support) -> Result<Formula> {
        let (stages, depth) = (self.engine.stages(x).to_vec(), self.rng.u8(..4));
        self.formula(Some(&stages), 0, depth, true)
    }

    /// A formula under `scope` binders. Without `stages` it has no parameters.
    pub(crate) fn formula(
        &mut self,
        stages: Option<&[Ordinal]>,
        scope: u32,
        depth: u8,
        unbounded: bool,
    ) -> Result<Formula> {
        let argument = |this: &mut Self| match stages {
            Some(stages) if scope == 0 || this.rng.bool() => {
                this.set(stages, depth.max(u8::from(scope == 0))).map(Argument::Set)
            }
            _ => Ok(Argument::Variable(this.rng.u32(..scope))),
        };
        let part =
            |this: &mut Self, binders| this.formula(stages, scope + binders, depth - 1, unbounded);
        let quantifier = self.pick(&[Quantifier::Exists, Quantifier::Forall]);
        let node = match self.rng.u8(..3 + u8::from(unbounded)) {
            1 if depth > 0 => FormulaNode::Binary(
                self.pick(&[Connective::Or, Connective::And]),
                part(self, 0)?,
                part(self, 0)?,
            ),
            2 if depth > 0 => FormulaNode::Bounded(quantifier, argument(self)?, part(self, 1)?),
            3 if depth > 0 => FormulaNode::Unbounded(quantifier, part(self, 1)?),
            _ => {
                let relation = self.pick(&[
                    Relation::In,
                    Relation::NotIn,
                    Relation::Equal,
                    Relation::NotEqual,
                ]);
                FormulaNode::Prime(relation, argument(self)?, argument(self)?)
            }
        };
        self.engine.make_formula(node)
    }

    /// A member of an index set with its support in x, unless the index set is empty.
    pub(crate) fn index(&mut self, indices: IndexSet, x: Support) -> Result<Option<Set>> {
        let a = self.set_over(x)?;
        if self.engine.contains(indices, a) && !matches!(indices, IndexSet::Members(_)) {
            return Ok(Some(a));
        }
        let first = self.engine.sample(indices, x, 4)?;
        Ok(self.rng.choice(first.iter().copied()))
    }

    /// A node of the search tree over x.
    pub(crate) fn node(&mut self, x: Support) -> Result<Path> {
        let mut sigma = Path::EMPTY;
        for _ in 0..self.rng.u8(..24) {
            let step = self.engine.step(sigma)?;
            match self.index(self.engine.children(step), x)? {
                Some(a) => sigma = self.engine.extend(sigma, a)?,
                None => break,
            }
        }
        Ok(sigma)
    }
}
