//! Writing values as phrases.
//!
//! A term may be exponentially larger as a tree than as the graph that the engine holds. So a
//! printer either shares subterms under names ([`Printer::sharing`]) or elides ([`Printer::brief`]).

use std::cell::Cell;

use rustc_hash::FxHashMap;

use super::term_sharing::{Definition, Shared};
use super::{Bracket, Charset, Infix, Phrase};
use crate::proof::{Code, CodeNode, Engine, Rule};
use crate::spec::{Over, Report, Value};
use crate::term::cantor::{Cantor, Summand};
use crate::term::{
    Argument, Connective, Element, Formula, FormulaNode, Hereditary, Ordinal, OrdinalNode, Path,
    Relation, Set, SetNode, Support,
};

/// How many subterms a message shows.
const BRIEF_TERMS: usize = 80;
/// How many digits a message shows.
const BRIEF_DIGITS: usize = 100;

pub(crate) struct Printer<'a> {
    pub(super) engine: &'a Engine,
    /// How the stages 0, 1, … are written, if they stand for elements of another order.
    pub(super) elements: Option<&'a [String]>,
    pub(super) names: FxHashMap<Shared, Phrase>,
    /// The file whose names the bound variables and the abbreviations avoid.
    pub(super) file: Option<&'a Report>,
    pub(super) definitions: Vec<Definition>,
    pub(super) pasteable: bool,
    /// How many more subterms may be written.
    fuel: Cell<usize>,
}

impl<'a> Printer<'a> {
    pub(crate) fn new(engine: &'a Engine) -> Self {
        Printer {
            engine,
            elements: None,
            names: FxHashMap::default(),
            file: None,
            definitions: Vec::new(),
            pasteable: false,
            fuel: Cell::new(usize::MAX),
        }
    }

    /// Writes stages as the elements of another order, if one is given.
    pub(crate) fn over(self, over: Option<&'a Over>) -> Self {
        over.iter().fold(self, |printer, over| printer.with_stages(&over.elements))
    }

    /// Writes the stages 0, 1, … as these texts.
    pub(crate) fn with_stages(mut self, elements: &'a [String]) -> Self {
        self.elements = Some(elements);
        self
    }

    /// Whether a name would hide one of the file's. Stages stand only where no set or formula can,
    /// so the elements of an order are never hidden.
    pub(super) fn is_taken(&self, name: &str) -> bool {
        self.file.is_some_and(|file| file.declares(name))
    }

    /// A value with its named subterms by their names, or its own name if it has one.
    ///
    /// The size is bounded only for the values that were given to [`Printer::sharing`].
    pub(crate) fn phrase(&self, value: &Value) -> Phrase {
        match value {
            Value::Number(n) => Phrase::Number(n.to_string()),
            Value::Ordinal(s) => self.ordinal(*s),
            Value::Set(a) => self.set(*a),
            Value::Variable(index) => self.variable(*index),
            Value::Formula(formula) => self.formula(*formula, self.engine.scope(*formula)),
            Value::Path(path) => self.path(*path),
            Value::Proof(code) => self.code(*code),
            Value::Rule(rule) => self.rule(*rule),
            Value::Stages(support) => self.stages(*support),
            Value::Sequent(sequent) => {
                Phrase::Brackets(Bracket::Curly, self.formulas(self.engine.formulas(*sequent)))
            }
            Value::Label(formulas) => Phrase::Brackets(Bracket::Square, self.formulas(formulas)),
            Value::Normal(support, term) => {
                // The stages of the second part are positions, and so are not the named elements.
                let (names, file) = (self.names.clone(), self.file);
                let inner =
                    Printer { names, file, fuel: self.fuel.clone(), ..Printer::new(self.engine) };
                Phrase::Brackets(
                    Bracket::Angle,
                    vec![self.stages(*support), inner.phrase(&(*term).into())],
                )
            }
        }
    }

    /// As [`Printer::phrase`], but the value itself is written out even if it has a name.
    pub(crate) fn expanded(&self, value: &Value) -> Phrase {
        match *value {
            Value::Ordinal(s) => self.sum(s),
            Value::Set(a) => self.set_node(a),
            Value::Formula(formula) => self.formula_node(formula, self.engine.scope(formula)),
            Value::Proof(code) => self.code_node(code),
            _ => self.phrase(value),
        }
    }

    /// A value on one line of ASCII for a message, with dots for whatever would make it long.
    pub(crate) fn brief(&self, value: &Value) -> String {
        let text = self.briefly(|| self.phrase(value));
        match value {
            Value::Number(_) if text.len() > BRIEF_DIGITS => {
                format!("{}... ({} digits)", &text[..BRIEF_DIGITS], text.len())
            }
            _ => text,
        }
    }

    /// As [`Printer::brief`], for a part of a formula that lies under so many binders.
    pub(crate) fn brief_under(&self, formula: Formula, binders: u32) -> String {
        self.briefly(|| self.formula(formula, binders))
    }

    /// As [`Printer::brief`], for an ordinal that is a stage.
    pub(crate) fn brief_stage(&self, stage: Ordinal) -> String {
        self.briefly(|| self.stage(stage))
    }

    fn briefly(&self, write: impl FnOnce() -> Phrase) -> String {
        self.fuel.set(BRIEF_TERMS);
        let phrase = write();
        self.fuel.set(usize::MAX);
        phrase.text(Charset::Ascii)
    }

    /// The name of a subterm if it has one, and else what `write` makes of it while fuel lasts.
    fn subterm(&self, term: Shared, write: impl FnOnce() -> Phrase) -> Phrase {
        if let Some(name) = self.names.get(&term) {
            return name.clone();
        }
        let Some(fuel) = self.fuel.get().checked_sub(1) else {
            return Phrase::Elided;
        };
        self.fuel.set(fuel);
        write()
    }

    /// The entries of a list, as far as fuel lasts.
    fn each<T>(
        &self,
        entries: impl IntoIterator<Item = T>,
        write: impl Fn(T) -> Phrase,
    ) -> Vec<Phrase> {
        let mut phrases = Vec::new();
        for entry in entries {
            if self.fuel.get() == 0 {
                phrases.push(Phrase::Elided);
                break;
            }
            self.fuel.set(self.fuel.get() - 1);
            phrases.push(write(entry));
        }
        phrases
    }

    fn ordinal(&self, s: Ordinal) -> Phrase {
        match self.engine.as_natural(s) {
            Some(n) => Phrase::Number(n.to_string()),
            None => self.subterm(Shared::Ordinal(s), || self.sum(s)),
        }
    }

    fn sum(&self, s: Ordinal) -> Phrase {
        match self.engine.ordinal(s) {
            OrdinalNode::Zero => Phrase::Number("0".into()),
            OrdinalNode::Omega => Phrase::BigOmega,
            OrdinalNode::Eps(gamma) => Phrase::Call("eps", vec![self.ordinal(gamma)]),
            OrdinalNode::ThetaBar(inner) => Phrase::Call("thetabar", vec![self.ordinal(inner)]),
            OrdinalNode::BigEps(path) => Phrase::Call("Eps", vec![self.path(path)]),
            OrdinalNode::Sum { .. } => {
                let summands = self.each(self.engine.summands(s), |summand| self.summand(summand));
                match <[Phrase; 1]>::try_from(summands) {
                    Ok([only]) => only,
                    Err(summands) => Phrase::Infix(Infix::Plus, summands),
                }
            }
        }
    }

    fn summand(&self, Summand { exponent, coefficient }: Summand<Ordinal>) -> Phrase {
        let count = Phrase::Number(coefficient.to_string());
        let power = match (self.engine.as_natural(exponent), self.engine.ordinal(exponent)) {
            (Some(0), _) => return count,
            (Some(1), _) => Phrase::SmallOmega,
            (_, OrdinalNode::Sum { .. }) => Phrase::Power(Box::new(match self.ordinal(exponent) {
                compound @ Phrase::Infix(..) => round(compound),
                simple => simple,
            })),
            _ => self.ordinal(exponent),
        };
        if coefficient == 1 { power } else { Phrase::Infix(Infix::Times, vec![power, count]) }
    }

    pub(crate) fn stage(&self, stage: Ordinal) -> Phrase {
        let element = || self.elements?.get(usize::try_from(self.engine.as_natural(stage)?).ok()?);
        element().map_or_else(|| self.ordinal(stage), |name| Phrase::Name(name.clone()))
    }

    fn stages(&self, support: Support) -> Phrase {
        Phrase::Brackets(
            Bracket::Curly,
            self.each(self.engine.stages(support), |&stage| self.stage(stage)),
        )
    }

    fn set(&self, a: Set) -> Phrase {
        match self.engine.set(a) {
            SetNode::Base(Element::Natural(n)) => Phrase::Number(n.to_string()),
            _ => self.subterm(Shared::Set(a), || self.set_node(a)),
        }
    }

    fn set_node(&self, a: Set) -> Phrase {
        let level = |stage| Phrase::Level(Box::new(self.stage(stage)));
        match self.engine.set(a) {
            SetNode::Base(Element::Natural(n)) => Phrase::Number(n.to_string()),
            SetNode::Base(Element::Omega) => Phrase::SmallOmega,
            SetNode::Base(Element::Extra(position)) => {
                self.hereditary(&self.engine.base().extras()[position])
            }
            SetNode::Level(stage) => level(stage),
            SetNode::Separation(stage, body) => {
                let range = Phrase::Infix(Infix::In, vec![self.variable(0), level(stage)]);
                Phrase::Separation(Box::new(range), Box::new(self.formula(body, 1)))
            }
        }
    }

    fn hereditary(&self, set: &Hereditary) -> Phrase {
        match set {
            Hereditary::Natural(n) => Phrase::Number(n.to_string()),
            Hereditary::Other(members) => Phrase::Brackets(
                Bracket::Curly,
                self.each(members, |member| self.hereditary(member)),
            ),
        }
    }

    fn path(&self, path: Path) -> Phrase {
        Phrase::Brackets(Bracket::Square, self.each(self.engine.entries(path), |a| self.set(a)))
    }

    /// The variable of a binder that has `depth` others around it.
    fn variable(&self, depth: u32) -> Phrase {
        let mut name = match ["x", "y", "z", "w", "v"].get(depth as usize) {
            Some(letter) => (*letter).to_owned(),
            None => format!("x{depth}"),
        };
        while self.is_taken(&name) {
            name.push('\'');
        }
        Phrase::Variable(name)
    }

    fn formula(&self, formula: Formula, depth: u32) -> Phrase {
        self.subterm(Shared::Formula(formula), || self.formula_node(formula, depth))
    }

    fn formula_node(&self, formula: Formula, depth: u32) -> Phrase {
        let argument = |argument| match argument {
            Argument::Variable(index) => self.variable(depth - 1 - index),
            Argument::Set(a) => self.set(a),
        };
        let quantified = |quantifier, range, body| {
            Phrase::Quantified(quantifier, Box::new(range), Box::new(self.formula(body, depth + 1)))
        };
        match self.engine.formula(formula) {
            FormulaNode::Prime(relation, a, b) => {
                let infix = match relation {
                    Relation::In => Infix::In,
                    Relation::NotIn => Infix::NotIn,
                    Relation::Equal => Infix::Equal,
                    Relation::NotEqual => Infix::NotEqual,
                };
                Phrase::Infix(infix, vec![argument(a), argument(b)])
            }
            FormulaNode::Binary(connective, left, right) => {
                let infix = if connective == Connective::And { Infix::And } else { Infix::Or };
                let left = operand(self.formula(left, depth));
                let operands = match self.formula(right, depth) {
                    Phrase::Infix(same, mut rest) if same == infix && rest.len() < MAX_OPERANDS => {
                        rest.insert(0, left);
                        rest
                    }
                    right => vec![left, operand(right)],
                };
                Phrase::Infix(infix, operands)
            }
            FormulaNode::Bounded(quantifier, bound, body) => quantified(
                quantifier,
                Phrase::Infix(Infix::In, vec![self.variable(depth), argument(bound)]),
                body,
            ),
            FormulaNode::Unbounded(quantifier, body) => {
                quantified(quantifier, self.variable(depth), body)
            }
        }
    }

    /// Formulas between commas. Where there are several, each quantifier gets parentheses.
    pub(crate) fn formulas(&self, formulas: &[Formula]) -> Vec<Phrase> {
        self.each(formulas, |&formula| match formulas.len() {
            1 => self.formula(formula, 0),
            _ => self.before_comma(formula),
        })
    }

    fn before_comma(&self, formula: Formula) -> Phrase {
        match self.formula(formula, 0) {
            quantified @ Phrase::Quantified(..) => round(quantified),
            other => other,
        }
    }

    fn rule(&self, rule: Rule) -> Phrase {
        match rule {
            Rule::True(formulas) => {
                Phrase::Call("True", self.formulas(self.engine.formulas(formulas)))
            }
            Rule::And(formula) => Phrase::Call("And", self.formulas(&[formula])),
            Rule::Or(formula, a) => {
                Phrase::Call("Or", vec![self.before_comma(formula), self.set(a)])
            }
            Rule::Cut(formula) => Phrase::Call("Cut", self.formulas(&[formula])),
            Rule::Ref(formula) => Phrase::Call("Ref", self.formulas(&[formula])),
            Rule::Rep(a) => Phrase::Call("Rep", vec![self.set(a)]),
        }
    }

    fn code(&self, code: Code) -> Phrase {
        self.subterm(Shared::Proof(code), || self.code_node(code))
    }

    fn code_node(&self, code: Code) -> Phrase {
        match self.engine.code_node(code) {
            CodeNode::Basic(path) => Phrase::Call("P", vec![self.path(path)]),
            CodeNode::Invert(formula, a, inner) => {
                Phrase::Call("I", vec![self.before_comma(formula), self.set(a), self.code(inner)])
            }
            CodeNode::Reduce(formula, left, right) => Phrase::Call(
                "R",
                vec![self.before_comma(formula), self.code(left), self.code(right)],
            ),
            CodeNode::Eliminate(_) => match self.eliminations(code) {
                (1, inner) => Phrase::Call("E", vec![self.code(inner)]),
                (count, inner) => Phrase::Eliminations(count, Box::new(self.code(inner))),
            },
            CodeNode::Bound(formula, gamma, inner) => Phrase::Call(
                "B",
                vec![self.before_comma(formula), self.ordinal(gamma), self.code(inner)],
            ),
            CodeNode::Collapse(t, inner) => {
                Phrase::Call("C", vec![self.ordinal(t), self.code(inner)])
            }
        }
    }

    /// The n and the Q of a code `E^n(Q)`, with n as large as it can be.
    pub(super) fn eliminations(&self, mut code: Code) -> (usize, Code) {
        let mut count = 0;
        while let CodeNode::Eliminate(inner) = self.engine.code_node(code) {
            (count, code) = (count + 1, inner);
        }
        (count, code)
    }
}

/// A longer conjunction or disjunction is written in groups, which keeps building it linear.
const MAX_OPERANDS: usize = 256;

fn round(phrase: Phrase) -> Phrase {
    Phrase::Brackets(Bracket::Round, vec![phrase])
}

/// A formula beside `and` or `or`.
fn operand(phrase: Phrase) -> Phrase {
    match phrase {
        Phrase::Quantified(..) | Phrase::Infix(Infix::And | Infix::Or, _) => round(phrase),
        other => other,
    }
}
