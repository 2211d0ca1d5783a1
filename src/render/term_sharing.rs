//! Choosing the subterms that get names, so that what is printed grows like the graph of a term.

use rustc_hash::FxHashMap;

use super::{Phrase, Printer};
use crate::proof::{Code, CodeNode, Rule};
use crate::spec::{Report, Value};
use crate::term::cantor::Cantor;
use crate::term::{
    Argument, Element, Formula, FormulaNode, Hereditary, Ordinal, OrdinalNode, Path, Set, SetNode,
    Support,
};

/// A subterm with more symbols than this gets a name even if it occurs once. That also keeps the
/// nesting of every definition within what the parser reads.
const MAX_SYMBOLS: usize = 400;
/// The same for a subterm whose definition a file could not repeat.
const MAX_UNDECLARABLE_SYMBOLS: usize = 10_000;

/// A term of a sort that a file can declare.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Shared {
    Ordinal(Ordinal),
    Set(Set),
    Formula(Formula),
    Proof(Code),
}

/// An abbreviation. `keyword name = value` declares it, with the value [`Printer::expanded`].
pub(crate) struct Definition {
    pub(crate) keyword: &'static str,
    pub(crate) name: String,
    pub(crate) value: Value,
}

#[derive(Default)]
struct Census {
    /// How often each subterm is a root or a direct part of another.
    uses: FxHashMap<Shared, usize>,
    /// The subterms, each after its parts.
    order: Vec<Shared>,
}

impl<'a> Printer<'a> {
    /// Keeps the names that a file declares free, so that the output can be pasted into it.
    pub(crate) fn avoiding(mut self, report: &'a Report) -> Self {
        self.file = Some(report);
        self
    }

    /// Avoids definitions that a file could not repeat: those with stages from another order.
    pub(crate) fn pasteable(mut self, report: &'a Report) -> Self {
        self.pasteable = true;
        self.avoiding(report)
    }

    fn is_declarable(&self, term: Shared) -> bool {
        match (self.elements, term) {
            (Some(_), Shared::Set(a)) => self.engine.set_support(a) == Support::EMPTY,
            (Some(_), Shared::Formula(formula)) => {
                self.engine.formula_support(formula) == Support::EMPTY
            }
            _ => true,
        }
    }

    /// Names each subterm of `values` that is very long, or that has at least `symbols` symbols and
    /// would be written more than once. Call this once, and last.
    pub(crate) fn sharing<'v>(
        self,
        values: impl IntoIterator<Item = &'v Value>,
        symbols: usize,
    ) -> Self {
        self.sharing_within(values, symbols, MAX_SYMBOLS)
    }

    /// As [`Printer::sharing`], where very long means more than `longest` symbols.
    pub(super) fn sharing_within<'v>(
        mut self,
        values: impl IntoIterator<Item = &'v Value>,
        symbols: usize,
        longest: usize,
    ) -> Self {
        let mut roots = Vec::new();
        values.into_iter().for_each(|value| self.roots(value, &mut roots));
        let mut census = Census::default();
        for &root in &roots {
            self.count(root, &mut census);
        }
        let mut sizes: FxHashMap<Shared, usize> = FxHashMap::default();
        let mut counters = FxHashMap::default();
        for term in census.order {
            let parts =
                self.parts(term).into_iter().map(|part| sizes.get(&part).copied().unwrap_or(1));
            let mut size = parts.fold(self.own_size(term), usize::saturating_add);
            let closed =
                !matches!(term, Shared::Formula(formula) if self.engine.scope(formula) > 0);
            let wanted = if self.pasteable && !self.is_declarable(term) {
                size > MAX_UNDECLARABLE_SYMBOLS
            } else {
                size > longest || (census.uses[&term] > 1 && size >= symbols)
            };
            if closed && wanted {
                self.define(term, &mut counters);
                size = 1;
            }
            sizes.insert(term, size);
        }
        self
    }

    /// The abbreviations, each after those that it uses.
    pub(crate) fn definitions(&self) -> &[Definition] {
        &self.definitions
    }

    fn define(&mut self, term: Shared, counters: &mut FxHashMap<char, usize>) {
        let (keyword, letter, value) = match term {
            Shared::Ordinal(s) => ("ordinal", 'o', Value::Ordinal(s)),
            Shared::Set(a) => ("set", 's', Value::Set(a)),
            Shared::Formula(formula) => ("formula", 'F', Value::Formula(formula)),
            Shared::Proof(code) => ("proof", 'Q', Value::Proof(code)),
        };
        let counter = counters.entry(letter).or_default();
        let name = loop {
            *counter += 1;
            let name = format!("{letter}{counter}");
            if !self.is_taken(&name) {
                break name;
            }
        };
        self.names.insert(term, Phrase::Abbreviation(name.clone(), self.definitions.len()));
        self.definitions.push(Definition { keyword, name, value });
    }

    fn count(&self, term: Shared, census: &mut Census) {
        let uses = census.uses.entry(term).or_default();
        *uses += 1;
        if *uses == 1 {
            for part in self.parts(term) {
                self.count(part, census);
            }
            census.order.push(term);
        }
    }

    /// The symbols of a term that belong to none of its parts.
    fn own_size(&self, term: Shared) -> usize {
        match term {
            Shared::Formula(formula) => match self.engine.formula(formula) {
                FormulaNode::Prime(..) | FormulaNode::Bounded(..) => 3,
                _ => 2,
            },
            Shared::Set(a) => match self.engine.set(a) {
                SetNode::Base(Element::Extra(at)) => symbols(&self.engine.base().extras()[at]),
                SetNode::Separation(..) => 4,
                _ => 1,
            },
            _ => 1,
        }
    }

    /// The subterms that are written directly within a term.
    fn parts(&self, term: Shared) -> Vec<Shared> {
        let set = |argument| match argument {
            Argument::Set(a) => Some(Shared::Set(a)),
            Argument::Variable(_) => None,
        };
        match term {
            Shared::Ordinal(s) => match self.engine.ordinal(s) {
                OrdinalNode::Zero | OrdinalNode::Omega => Vec::new(),
                OrdinalNode::Eps(inner) | OrdinalNode::ThetaBar(inner) => {
                    vec![Shared::Ordinal(inner)]
                }
                OrdinalNode::BigEps(path) => self.entries(path),
                OrdinalNode::Sum { .. } => self
                    .engine
                    .summands(s)
                    .map(|summand| Shared::Ordinal(summand.exponent))
                    .collect(),
            },
            Shared::Set(a) => match self.engine.set(a) {
                SetNode::Base(_) => Vec::new(),
                SetNode::Level(stage) => vec![Shared::Ordinal(stage)],
                SetNode::Separation(stage, body) => {
                    vec![Shared::Ordinal(stage), Shared::Formula(body)]
                }
            },
            Shared::Formula(formula) => match self.engine.formula(formula) {
                FormulaNode::Prime(_, a, b) => set(a).into_iter().chain(set(b)).collect(),
                FormulaNode::Binary(_, left, right) => {
                    vec![Shared::Formula(left), Shared::Formula(right)]
                }
                FormulaNode::Bounded(_, bound, body) => {
                    set(bound).into_iter().chain([Shared::Formula(body)]).collect()
                }
                FormulaNode::Unbounded(_, body) => vec![Shared::Formula(body)],
            },
            Shared::Proof(code) => match self.engine.code_node(code) {
                CodeNode::Basic(path) => self.entries(path),
                CodeNode::Invert(formula, a, inner) => {
                    vec![Shared::Formula(formula), Shared::Set(a), Shared::Proof(inner)]
                }
                CodeNode::Reduce(formula, left, right) => {
                    vec![Shared::Formula(formula), Shared::Proof(left), Shared::Proof(right)]
                }
                CodeNode::Eliminate(_) => vec![Shared::Proof(self.eliminations(code).1)],
                CodeNode::Bound(formula, gamma, inner) => {
                    vec![Shared::Formula(formula), Shared::Ordinal(gamma), Shared::Proof(inner)]
                }
                CodeNode::Collapse(t, inner) => vec![Shared::Ordinal(t), Shared::Proof(inner)],
            },
        }
    }

    fn entries(&self, path: Path) -> Vec<Shared> {
        self.engine.entries(path).into_iter().map(Shared::Set).collect()
    }

    /// The outermost terms within a value.
    fn roots(&self, value: &Value, roots: &mut Vec<Shared>) {
        match value {
            Value::Number(_) | Value::Variable(_) => {}
            Value::Ordinal(s) => roots.push(Shared::Ordinal(*s)),
            Value::Set(a) | Value::Rule(Rule::Rep(a)) => roots.push(Shared::Set(*a)),
            Value::Formula(formula)
            | Value::Rule(Rule::And(formula) | Rule::Cut(formula) | Rule::Ref(formula)) => {
                roots.push(Shared::Formula(*formula));
            }
            Value::Rule(Rule::Or(formula, a)) => {
                roots.extend([Shared::Formula(*formula), Shared::Set(*a)])
            }
            Value::Path(path) => roots.extend(self.entries(*path)),
            Value::Proof(code) => roots.push(Shared::Proof(*code)),
            Value::Stages(support) => {
                roots.extend(self.engine.stages(*support).iter().copied().map(Shared::Ordinal))
            }
            Value::Sequent(sequent) | Value::Rule(Rule::True(sequent)) => {
                roots.extend(self.engine.formulas(*sequent).iter().copied().map(Shared::Formula));
            }
            Value::Label(formulas) => roots.extend(formulas.iter().copied().map(Shared::Formula)),
            Value::Normal(support, term) => {
                self.roots(&Value::Stages(*support), roots);
                self.roots(&(*term).into(), roots);
            }
        }
    }
}

fn symbols(set: &Hereditary) -> usize {
    match set {
        Hereditary::Natural(_) => 1,
        Hereditary::Other(members) => 1 + members.iter().map(symbols).sum::<usize>(),
    }
}
