//! Values of the engine as Lean terms, with definitions for the subterms that are shared.
//!
//! The text depends on the values alone, and not on the order in which the engine met them, so
//! that an edit elsewhere in a file leaves it as it was.

mod contexts;
mod packing;
mod text;

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::stages::Stages;
use super::{Result, symbols, unary};
use crate::proof::{Engine, Labels, Rule};
use crate::term::cantor::Cantor;
use crate::term::{
    Argument, Formula, FormulaNode, Ordinal, OrdinalNode, Path, Set, SetNode, Support, Term,
};

const SUM: &str = ".sum";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Id(usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Sort {
    Ordinal,
    Term,
    Formula,
    Path,
    Sequent,
    Rule,
    /// An ordinal with a hole.
    Context,
    /// A part of a term, which is always written in place.
    Piece,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Head {
    Apply(String),
    Infix(&'static str),
    /// The first part is applied to the others.
    Call,
    List,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Node {
    sort: Sort,
    head: Head,
    parts: Vec<Id>,
}

struct Entry {
    node: Node,
    uses: usize,
    /// A hash of the whole term.
    shape: u64,
    /// How it is referred to, and in how many symbols, once it has been written.
    written: Option<(String, usize)>,
}

/// Terms are first all added, and then written.
pub(super) struct Data<'a> {
    engine: &'a Engine,
    stages: &'a Stages,
    entries: Vec<Entry>,
    nodes: FxHashMap<Node, Id>,
    terms: FxHashMap<Term, Id>,
    /// The place of each formula in the order in which sequents first had them.
    ages: FxHashMap<Id, usize>,
    definitions: String,
    count: usize,
}

impl<'a> Data<'a> {
    pub(super) fn new(engine: &'a Engine, stages: &'a Stages) -> Self {
        let (nodes, terms, ages) = Default::default();
        let definitions = String::new();
        Data { engine, stages, entries: Vec::new(), nodes, terms, ages, definitions, count: 0 }
    }

    fn add(&mut self, sort: Sort, head: Head, parts: Vec<Id>) -> Id {
        let node = Node { sort, head, parts };
        if let Some(&id) = self.nodes.get(&node).filter(|_| sort != Sort::Piece) {
            return id;
        }
        node.parts.iter().for_each(|part| self.entries[part.0].uses += 1);
        let shapes: Vec<_> = node.parts.iter().map(|part| self.entries[part.0].shape).collect();
        let (id, shape) = (Id(self.entries.len()), FxBuildHasher.hash_one((&node.head, shapes)));
        self.nodes.insert(node.clone(), id);
        self.entries.push(Entry { node, uses: 0, shape, written: None });
        id
    }

    fn apply<const N: usize>(&mut self, sort: Sort, head: &str, parts: [Id; N]) -> Id {
        self.add(sort, Head::Apply(head.into()), parts.into())
    }

    /// Text around terms that belong to no other term.
    pub(super) fn piece<const N: usize>(&mut self, head: &str, parts: [Id; N]) -> Id {
        self.apply(Sort::Piece, head, parts)
    }

    /// A use of a term outside of any other.
    pub(super) fn mention(&mut self, id: Id) -> Id {
        self.add(Sort::Piece, Head::Call, vec![id])
    }

    pub(super) fn list(&mut self, entries: Vec<Id>) -> Id {
        self.add(Sort::Piece, Head::List, entries)
    }

    fn memoised(&mut self, term: Term, make: impl FnOnce(&mut Self) -> Result<Id>) -> Result<Id> {
        if let Some(&id) = self.terms.get(&term) {
            return Ok(id);
        }
        let id = make(self)?;
        self.terms.insert(term, id);
        Ok(id)
    }

    pub(super) fn ordinal(&mut self, s: Ordinal) -> Result<Id> {
        self.memoised(Term::Ordinal(s), |this| {
            let (head, part) = match (this.engine.as_natural(s), this.engine.ordinal(s)) {
                (Some(0), _) => (SUM, this.list(Vec::new())),
                (Some(n), _) => (".ofNat", this.piece(&unary(n)?.to_string(), [])),
                (_, OrdinalNode::Omega) => return Ok(this.apply(Sort::Ordinal, ".Omega", [])),
                (_, OrdinalNode::Eps(gamma)) => (".eps", this.ordinal(gamma)?),
                (_, OrdinalNode::ThetaBar(r)) => (".thetabar", this.ordinal(r)?),
                (_, OrdinalNode::BigEps(sigma)) => (".Eps", this.path(sigma)?),
                (_, OrdinalNode::Zero | OrdinalNode::Sum { .. }) => {
                    let mut exponents = Vec::new();
                    for summand in this.engine.summands(s) {
                        let copies = unary(summand.coefficient)?;
                        exponents.extend(vec![this.ordinal(summand.exponent)?; copies]);
                    }
                    (SUM, this.list(exponents))
                }
            };
            Ok(this.apply(Sort::Ordinal, head, [part]))
        })
    }

    fn stage(&mut self, stage: Ordinal) -> Result<Id> {
        match self.stages.element(self.engine, stage)? {
            Some(element) => Ok(self.piece(&element, [])),
            None => self.ordinal(stage),
        }
    }

    pub(super) fn set(&mut self, a: Set) -> Result<Id> {
        self.memoised(Term::Set(a), |this| {
            let (head, parts) = match this.engine.set(a) {
                SetNode::Base(v) => (".elem", vec![this.piece(&symbols::element(v), [])]),
                SetNode::Level(s) => (".stage", vec![this.stage(s)?]),
                SetNode::Separation(s, body) => (".sep", vec![this.stage(s)?, this.formula(body)?]),
            };
            Ok(this.add(Sort::Term, Head::Apply(head.into()), parts))
        })
    }

    fn argument(&mut self, argument: Argument) -> Result<Id> {
        Ok(match argument {
            Argument::Variable(i) => self.piece(&format!("(.var {i})"), []),
            Argument::Set(a) => {
                let a = self.set(a)?;
                self.piece(".term", [a])
            }
        })
    }

    pub(super) fn formula(&mut self, formula: Formula) -> Result<Id> {
        self.memoised(Term::Formula(formula), |this| {
            let (head, parts) = match this.engine.formula(formula) {
                FormulaNode::Prime(r, a, b) => {
                    (symbols::relation(r), vec![this.argument(a)?, this.argument(b)?])
                }
                FormulaNode::Binary(c, left, right) => {
                    (symbols::connective(c), vec![this.formula(left)?, this.formula(right)?])
                }
                FormulaNode::Bounded(q, bound, body) => {
                    (symbols::quantifier(q, true), vec![this.argument(bound)?, this.formula(body)?])
                }
                FormulaNode::Unbounded(q, body) => {
                    (symbols::quantifier(q, false), vec![this.formula(body)?])
                }
            };
            Ok(this.add(Sort::Formula, Head::Apply(head.into()), parts))
        })
    }

    /// A path extends a shorter one, so that a fragment's text is linear in its size.
    pub(super) fn path(&mut self, sigma: Path) -> Result<Id> {
        self.memoised(Term::Path(sigma), |this| {
            let Some((start, last)) = this.engine.split_last(sigma) else {
                return Ok(this.add(Sort::Path, Head::List, Vec::new()));
            };
            if last == Set::ZERO {
                let (mut start, mut zeros) = (start, 1);
                while let Some((shorter, Set::ZERO)) = this.engine.split_last(start) {
                    (start, zeros) = (shorter, zeros + 1);
                }
                let parts = [this.path(start)?, this.piece(&zeros.to_string(), [])];
                return Ok(this.apply(Sort::Path, "withZeros", parts));
            }
            let parts = [this.path(start)?, this.set(last)?];
            Ok(this.apply(Sort::Path, "List.concat", parts))
        })
    }

    /// The label of a search node, from that of its parent.
    pub(super) fn label(&mut self, parent: Option<Id>, added: Option<Formula>) -> Result<Id> {
        let start = parent.unwrap_or_else(|| self.add(Sort::Sequent, Head::List, Vec::new()));
        let Some(added) = added else { return Ok(start) };
        let added = self.formula(added)?;
        Ok(self.apply(Sort::Sequent, "List.concat", [start, added]))
    }

    /// A set of formulas with the newest first, so that a premise shares the tail of its conclusion.
    fn sequent(&mut self, formulas: &[Formula]) -> Result<Id> {
        let mut ids = formulas.iter().map(|&f| self.formula(f)).collect::<Result<Vec<_>>>()?;
        ids.sort_by_key(|id| self.entries[id.0].shape);
        for &id in &ids {
            let age = self.ages.len();
            self.ages.entry(id).or_insert(age);
        }
        ids.sort_by_key(|id| self.ages[id]);
        let empty = self.add(Sort::Sequent, Head::List, Vec::new());
        let cons = |tail, id| self.add(Sort::Sequent, Head::Infix("::"), vec![id, tail]);
        Ok(ids.into_iter().fold(empty, cons))
    }

    pub(super) fn rule(&mut self, rule: Rule) -> Result<Id> {
        let (head, parts) = match rule {
            Rule::True(formulas) => (".truth", vec![self.sequent(self.engine.formulas(formulas))?]),
            Rule::And(formula) => (".conj", vec![self.formula(formula)?]),
            Rule::Or(formula, a) => (".disj", vec![self.formula(formula)?, self.set(a)?]),
            Rule::Cut(formula) => (".cut", vec![self.formula(formula)?]),
            Rule::Ref(formula) => (".refl", vec![self.formula(formula)?]),
            Rule::Rep(a) => (".rep", vec![self.set(a)?]),
        };
        Ok(self.add(Sort::Rule, Head::Apply(head.into()), parts))
    }

    pub(super) fn labels(&mut self, labels: &Labels) -> Result<Id> {
        let sequent = self.sequent(self.engine.formulas(labels.sequent))?;
        if self.engine.ordinal(labels.height) == OrdinalNode::ThetaBar(labels.h0)
            && (labels.cut_rank, labels.h1) == (1, Support::EMPTY)
        {
            let h0 = self.ordinal(labels.h0)?;
            return Ok(self.piece("Labels.collapsed", [sequent, h0]));
        }
        let h1 = self.engine.stages(labels.h1).iter().map(|&stage| self.ordinal(stage));
        let h1 = h1.collect::<Result<_>>()?;
        let parts = [
            sequent,
            self.ordinal(labels.height)?,
            self.piece(&labels.cut_rank.to_string(), []),
            self.ordinal(labels.h0)?,
            self.list(h1),
        ];
        Ok(self.piece("Labels.mk", parts))
    }
}
