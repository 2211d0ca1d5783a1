//! Expressions and claims with their sorts settled. They stay as written, unevaluated, so that a
//! theorem can read like its source line, and each node also carries its value.

use std::rc::Rc;

use num_bigint::BigUint;

use super::{Function, Sort};
use crate::proof::{Code, Rule, Sequent};
use crate::syntax::Span;
use crate::term::{Connective, Formula, Ordinal, Path, Quantifier, Relation, Set, Support, Term};

#[derive(Clone, Debug)]
pub(crate) struct Typed {
    pub(crate) form: Form,
    pub(crate) arguments: Vec<Typed>,
    pub(crate) value: Value,
    pub(crate) span: Span,
}

/// The outermost constructor of an expression. The sort of its value tells overloaded ones apart.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// A number, a finite ordinal, `omega`, `Omega`, an element of u, or a stage that stands for
    /// an element of another order. It has no arguments.
    Literal,
    /// A bound variable with its name. The value is [`Value::Variable`].
    Variable(String),
    /// A declared name, with the position of its declaration in `Report::statements`.
    Named {
        name: String,
        statement: usize,
    },
    /// A number used as an ordinal.
    Finite,
    /// Two or more ordinals or numbers.
    Sum,
    /// Two or more ordinals or numbers.
    Product,
    /// `omega^s`
    OmegaPower,
    /// `L[γ]`
    Level,
    /// `{x in L[γ] | φ}`, with the arguments γ and φ.
    Separation(String),
    /// Two sets or variables.
    Prime(Relation),
    Binary(Connective),
    Implies,
    Not,
    /// The arguments are the bound, if there is one, and the body.
    Quantified(Quantifier, String),
    /// `[…]` or `{…}`: a path, a label, a sequent or a set of stages, by its entries as written.
    Entries,
    /// `(a, σ)`, to compare with `normal(x)`.
    Pair,
    /// `E^n(Q)`
    Eliminations(usize),
    /// `Q at path`
    At,
    /// `map(f, x)` with the one argument x, and the stages that f moves with their images.
    Map {
        name: String,
        pairs: Vec<(Ordinal, Ordinal)>,
    },
    Call(Function),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Value {
    Number(BigUint),
    Ordinal(Ordinal),
    Set(Set),
    /// A de Bruijn index, which has the sort of sets.
    Variable(u32),
    /// It is open where the expression stands under binders.
    Formula(Formula),
    Path(Path),
    Proof(Code),
    Rule(Rule),
    Stages(Support),
    Sequent(Sequent),
    Label(Rc<[Formula]>),
    /// The pair of 2.7: a support, and a term whose stages 0, 1, … are positions in it.
    Normal(Support, Term),
}

impl From<Term> for Value {
    fn from(term: Term) -> Self {
        match term {
            Term::Ordinal(s) => Value::Ordinal(s),
            Term::Set(a) => Value::Set(a),
            Term::Formula(formula) => Value::Formula(formula),
            Term::Path(path) => Value::Path(path),
        }
    }
}

impl Value {
    pub(crate) fn sort(&self) -> Sort {
        match self {
            Value::Number(_) => Sort::Number,
            Value::Ordinal(_) => Sort::Ordinal,
            Value::Set(_) | Value::Variable(_) => Sort::Set,
            Value::Formula(_) => Sort::Formula,
            Value::Path(_) => Sort::Path,
            Value::Proof(_) => Sort::Proof,
            Value::Rule(_) => Sort::Rule,
            Value::Stages(_) => Sort::Stages,
            Value::Sequent(_) => Sort::Sequent,
            Value::Label(_) => Sort::Label,
            Value::Normal(_, term) => Sort::Normal(Value::from(*term).sort().as_static()),
        }
    }

    /// The value as a term, if it is of a sort that has supports.
    pub(crate) fn term(&self) -> Option<Term> {
        match *self {
            Value::Ordinal(s) => Some(Term::Ordinal(s)),
            Value::Set(a) => Some(Term::Set(a)),
            Value::Formula(formula) => Some(Term::Formula(formula)),
            Value::Path(path) => Some(Term::Path(path)),
            _ => None,
        }
    }
}

/// Defines an accessor for the value of an expression whose sort has been checked.
macro_rules! accessor {
    ($name:ident, $variant:ident, $type:ty) => {
        pub(crate) fn $name(&self) -> $type {
            match &self.value {
                Value::$variant(value) => <$type>::clone(value),
                other => unreachable!("the sorts were checked, but this is {other:?}"),
            }
        }
    };
}

impl Typed {
    pub(crate) fn literal(value: Value, span: Span) -> Self {
        Typed { form: Form::Literal, arguments: Vec::new(), value, span }
    }

    accessor!(number, Number, BigUint);
    accessor!(ordinal, Ordinal, Ordinal);
    accessor!(set, Set, Set);
    accessor!(formula, Formula, Formula);
    accessor!(path, Path, Path);
    accessor!(proof, Proof, Code);
    accessor!(stages, Stages, Support);
}

/// What follows `assert` or `assert not`.
#[derive(Clone, Debug)]
pub(crate) enum Claim {
    /// Both sides have one sort. Only numbers, ordinals, sets and paths are ordered.
    /// `x > y` is read as `y < x`.
    Compare(Comparison, Typed, Typed),
    /// `s in H(t, x)`
    Closure {
        s: Typed,
        t: Typed,
        x: Typed,
    },
    Conjunctive(Typed),
    /// `index(φ, a)`
    Index(Typed, Typed),
    True(Typed),
    Node(Typed),
    /// `collapsing(t, Q)`
    Collapsing(Typed, Typed),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    Less,
    LessEqual,
    Same,
}
