//! Truth in the finite part of L, under the interpretation of 3.2.
//!
//! Over a finite u each finite stage is finite, and the next one is its power set. The only
//! infinite set that is evaluated is ω ∈ u, and no quantifier ranges over it. A part that cannot
//! be decided does no harm if the other parts settle the whole.

use rustc_hash::FxHashMap;
use thiserror::Error;

use super::cantor::Cantor;
use super::intern::ListInterner;
use super::{
    Argument, Connective, Element, Formula, FormulaNode, Limit, Ordinal, Quantifier, Relation,
    Result, Set, SetNode, Store,
};

/// The most elements that a stage may have to be listed: those of L[3] over u = 2.
const LARGEST_STAGE: usize = 1 << 16;
/// The effort that is spent on a leaf of a fragment, in evaluated formulas.
const LEAF_EFFORT: u64 = 2_000;
/// How many steps of the limit one evaluated formula takes.
const STEPS_PER_FORMULA: u64 = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Truth {
    True,
    False,
    Undecided(Undecided),
}

/// Why a formula has no computed truth value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Error)]
pub(crate) enum Undecided {
    #[error("it has an unbounded quantifier, which ranges over all of L")]
    Unbounded,
    #[error("a quantifier ranges over omega")]
    Omega,
    #[error("it depends on a stage of L, and every stage is infinite since the base set is")]
    InfiniteBase,
    #[error("it depends on an infinite stage of L")]
    InfiniteStage,
    #[error("it depends on a stage of L with more than {LARGEST_STAGE} elements")]
    LargeStage,
}

enum Stop {
    Undecided(Undecided),
    Exhausted,
}

/// `Err` ends the evaluation only if it is `Exhausted`.
type Evaluation<T> = std::result::Result<T, Stop>;

/// A set. Equal sets are equal values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Value {
    Natural(u64),
    Omega,
    /// A finite set that is no number, by its sorted list of members.
    Listed(usize),
}

struct Evaluator<'a> {
    store: &'a Store,
    effort: u64,
    lists: ListInterner<Value>,
    levels: Vec<Value>,
    sets: FxHashMap<Set, std::result::Result<Value, Undecided>>,
    sentences: FxHashMap<Formula, std::result::Result<bool, Undecided>>,
    /// The values of the variables, innermost last.
    bound: Vec<Value>,
}

impl Store {
    /// Whether a closed formula is true in L.
    pub(crate) fn truth(&mut self, formula: Formula) -> Result<Truth> {
        self.require_closed(formula)?;
        let allowed = self.limits().steps / STEPS_PER_FORMULA;
        let mut evaluator = Evaluator::new(self, allowed);
        let outcome = evaluator.formula(formula);
        let spent = (allowed - evaluator.effort) * STEPS_PER_FORMULA;
        self.budget.work(usize::try_from(spent).unwrap_or(usize::MAX))?;
        match outcome {
            Ok(true) => Ok(Truth::True),
            Ok(false) => Ok(Truth::False),
            Err(Stop::Undecided(reason)) => Ok(Truth::Undecided(reason)),
            Err(Stop::Exhausted) => Err(Limit::Steps(self.limits().steps).into()),
        }
    }

    /// Whether a short evaluation shows a closed formula to be true.
    pub(crate) fn is_evidently_true(&self, formula: Formula) -> bool {
        matches!(Evaluator::new(self, LEAF_EFFORT).formula(formula), Ok(true))
    }
}

/// What is worth remembering of an evaluation.
fn settled<T>(outcome: Evaluation<T>) -> Evaluation<std::result::Result<T, Undecided>> {
    match outcome {
        Ok(value) => Ok(Ok(value)),
        Err(Stop::Undecided(reason)) => Ok(Err(reason)),
        Err(Stop::Exhausted) => Err(Stop::Exhausted),
    }
}

impl<'a> Evaluator<'a> {
    fn new(store: &'a Store, effort: u64) -> Self {
        Self {
            store,
            effort,
            lists: ListInterner::default(),
            levels: Vec::new(),
            sets: FxHashMap::default(),
            sentences: FxHashMap::default(),
            bound: Vec::new(),
        }
    }

    fn spend(&mut self, effort: usize) -> Evaluation<()> {
        self.effort = self.effort.checked_sub(effort as u64).ok_or(Stop::Exhausted)?;
        Ok(())
    }

    fn collect(&mut self, mut members: Vec<Value>) -> Evaluation<Value> {
        self.spend(members.len())?;
        members.sort_unstable();
        Ok(if members.iter().zip(0..).all(|(&member, n)| member == Value::Natural(n)) {
            Value::Natural(members.len() as u64)
        } else {
            Value::Listed(self.lists.intern(&members).0 as usize)
        })
    }

    fn size(&self, set: Value) -> Evaluation<u64> {
        match set {
            Value::Natural(n) => Ok(n),
            Value::Omega => Err(Stop::Undecided(Undecided::Omega)),
            Value::Listed(list) => Ok(self.lists.get(list).len() as u64),
        }
    }

    /// The member at a position below the size.
    fn member(&self, set: Value, position: u64) -> Value {
        match set {
            Value::Listed(list) => self.lists.get(list)[position as usize],
            Value::Natural(_) | Value::Omega => Value::Natural(position),
        }
    }

    fn is_member(&self, member: Value, set: Value) -> bool {
        match (member, set) {
            (_, Value::Listed(list)) => self.lists.get(list).binary_search(&member).is_ok(),
            (Value::Natural(_), _) => member < set,
            _ => false,
        }
    }

    fn element(&mut self, element: Element) -> Evaluation<Value> {
        match element {
            Element::Natural(n) => Ok(Value::Natural(n)),
            Element::Omega => Ok(Value::Omega),
            Element::Extra(_) => {
                let members = self.store.base.members(element).map(|member| self.element(member));
                let members = members.collect::<Evaluation<_>>()?;
                self.collect(members)
            }
        }
    }

    fn level(&mut self, stage: Ordinal) -> Evaluation<Value> {
        let base = &self.store.base;
        let naturals = base.naturals().ok_or(Stop::Undecided(Undecided::InfiniteBase))?;
        let stage =
            self.store.as_natural(stage).ok_or(Stop::Undecided(Undecided::InfiniteStage))?;
        while self.levels.len() as u64 <= stage {
            let mut members = Vec::new();
            match self.levels.last() {
                None if base.size() <= Some(LARGEST_STAGE as u128) => {
                    self.spend(naturals as usize)?;
                    members.extend((0..naturals).map(Value::Natural));
                    for position in 0..base.extras().len() {
                        members.push(self.element(Element::Extra(position))?);
                    }
                }
                Some(&previous) if self.size(previous)? <= LARGEST_STAGE.ilog2().into() => {
                    let size = self.size(previous)?;
                    for subset in 0..1u64 << size {
                        let chosen = (0..size).filter(|bit| subset >> bit & 1 == 1);
                        let chosen = chosen.map(|bit| self.member(previous, bit)).collect();
                        members.push(self.collect(chosen)?);
                    }
                }
                _ => return Err(Stop::Undecided(Undecided::LargeStage)),
            }
            let level = self.collect(members)?;
            self.levels.push(level);
        }
        Ok(self.levels[stage as usize])
    }

    fn separation(&mut self, stage: Ordinal, condition: Formula) -> Evaluation<Value> {
        let level = self.level(stage)?;
        let mut members = Vec::new();
        for position in 0..self.size(level)? {
            let member = self.member(level, position);
            if self.body(condition, member)? {
                members.push(member);
            }
        }
        self.collect(members)
    }

    fn argument(&mut self, argument: Argument) -> Evaluation<Value> {
        let a = match argument {
            Argument::Variable(index) => {
                return Ok(self.bound[self.bound.len() - 1 - index as usize]);
            }
            Argument::Set(a) => a,
        };
        if !self.sets.contains_key(&a) {
            let value = settled(match self.store.set(a) {
                SetNode::Base(element) => self.element(element),
                SetNode::Level(stage) => self.level(stage),
                SetNode::Separation(stage, condition) => self.separation(stage, condition),
            })?;
            self.sets.insert(a, value);
        }
        self.sets[&a].map_err(Stop::Undecided)
    }

    fn body(&mut self, body: Formula, value: Value) -> Evaluation<bool> {
        self.bound.push(value);
        let outcome = self.formula(body);
        self.bound.pop();
        outcome
    }

    /// A disjunction of `count` parts if `decisive` is true, and otherwise a conjunction.
    fn junction(
        &mut self,
        decisive: bool,
        count: u64,
        mut part: impl FnMut(&mut Self, u64) -> Evaluation<bool>,
    ) -> Evaluation<bool> {
        let mut outcome = Ok(!decisive);
        for position in 0..count {
            match settled(part(self, position))? {
                Ok(value) if value == decisive => return Ok(decisive),
                Ok(_) => {}
                Err(reason) => outcome = outcome.and(Err(reason)),
            }
        }
        outcome.map_err(Stop::Undecided)
    }

    fn formula(&mut self, formula: Formula) -> Evaluation<bool> {
        self.spend(1)?;
        if self.store.scope(formula) > 0 {
            return self.evaluate(formula);
        }
        if !self.sentences.contains_key(&formula) {
            let value = settled(self.evaluate(formula))?;
            self.sentences.insert(formula, value);
        }
        self.sentences[&formula].map_err(Stop::Undecided)
    }

    fn evaluate(&mut self, formula: Formula) -> Evaluation<bool> {
        match self.store.formula(formula) {
            FormulaNode::Prime(relation, a, b) => {
                let (a, b) = (self.argument(a)?, self.argument(b)?);
                Ok(match relation {
                    Relation::In => self.is_member(a, b),
                    Relation::NotIn => !self.is_member(a, b),
                    Relation::Equal => a == b,
                    Relation::NotEqual => a != b,
                })
            }
            FormulaNode::Binary(connective, left, right) => {
                self.junction(connective == Connective::Or, 2, |this, position| {
                    this.formula(if position == 0 { left } else { right })
                })
            }
            FormulaNode::Bounded(quantifier, bound, body) => {
                let set = self.argument(bound)?;
                self.junction(
                    quantifier == Quantifier::Exists,
                    self.size(set)?,
                    |this, position| this.body(body, this.member(set, position)),
                )
            }
            FormulaNode::Unbounded(..) => Err(Stop::Undecided(Undecided::Unbounded)),
        }
    }
}
