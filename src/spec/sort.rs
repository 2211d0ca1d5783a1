//! The sorts, and which of them an expression has where none is expected.

use std::fmt;

use super::checker::Checker;
use super::function::Function;
use super::scope::Binding;
use crate::syntax::{Expr, ExprKind, Operator};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sort {
    /// A natural number of any size: a rank, a code, or the number of an axiom.
    Number,
    Ordinal,
    Set,
    Formula,
    Path,
    Proof,
    Rule,
    /// A finite set of stages.
    Stages,
    /// A finite set of formulas.
    Sequent,
    /// A list of formulas.
    Label,
    /// A support with a term of the given sort.
    Normal(&'static Sort),
}

impl Sort {
    /// This sort as the second part of [`Sort::Normal`], which is an ordinal for want of better.
    pub(super) fn as_static(self) -> &'static Sort {
        match self {
            Sort::Set => &Sort::Set,
            Sort::Formula => &Sort::Formula,
            Sort::Path => &Sort::Path,
            _ => &Sort::Ordinal,
        }
    }

    /// How terms of this sort are written.
    pub(super) fn forms(self) -> &'static str {
        match self {
            Sort::Number => "a number is a numeral, `rank(φ)`, `cutrank(Q)` or `code({…}, a)`",
            Sort::Ordinal => {
                "ordinals are built from numerals, `omega`, `Omega`, `+`, `*`, `omega^s`, \
                 `eps(γ)`, `thetabar(s)` and `Eps(path)`"
            }
            Sort::Set => "a set is an element of u such as `0`, or `L[γ]`, or `{x in L[γ] | φ}`",
            Sort::Formula => {
                "formulas are built from `a in b` and `a = b` with `not`, `and`, `or`, `->`, \
                 `forall x,` and `exists x,`"
            }
            Sort::Path => "a path is a list of sets, such as `[]` or `[0, L[1]]`",
            Sort::Proof => "proofs are built from `P(path)` with `I`, `R`, `E`, `B`, `C` and `at`",
            Sort::Rule => {
                "a rule is `True(φ, …)`, `And(φ)`, `Or(φ, a)`, `Cut(φ)`, `Ref(φ)` or `Rep(a)`"
            }
            Sort::Stages => "stages are listed in braces, such as `{}` or `{0, omega}`",
            Sort::Sequent => "a sequent is written `{φ, ψ}`",
            Sort::Label => "a label is written `[φ, ψ]`",
            Sort::Normal(_) => "a normal form is a support and a term, such as `({omega}, L[0])`",
        }
    }
}

/// The name of the sort, with its article.
impl fmt::Display for Sort {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Sort::Number => out.write_str("a number"),
            Sort::Ordinal => out.write_str("an ordinal"),
            Sort::Set => out.write_str("a set"),
            Sort::Formula => out.write_str("a formula"),
            Sort::Path => out.write_str("a path"),
            Sort::Proof => out.write_str("a proof"),
            Sort::Rule => out.write_str("a rule"),
            Sort::Stages => out.write_str("a set of stages"),
            Sort::Sequent => out.write_str("a sequent"),
            Sort::Label => out.write_str("a list of formulas"),
            Sort::Normal(inner) => write!(out, "the normal form of {inner}"),
        }
    }
}

/// What an expression says about its own sort.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Guess {
    Firm(Sort),
    /// Such as `2` or `{}`, which take this sort only where no other is expected.
    Loose(Sort),
}

impl Guess {
    pub(super) fn sort(self) -> Sort {
        let (Guess::Firm(sort) | Guess::Loose(sort)) = self;
        sort
    }
}

impl Checker {
    /// The sort in which to compare two expressions.
    pub(super) fn common_sort(&self, left: &Expr, right: &Expr) -> Sort {
        let infinite = |expr: &Expr| expr.as_name() == Some("omega");
        match (self.guess(left), self.guess(right)) {
            (Guess::Firm(Sort::Number), Guess::Firm(Sort::Ordinal)) => Sort::Ordinal,
            (Guess::Firm(Sort::Number), _) if infinite(right) => Sort::Ordinal,
            (_, Guess::Firm(Sort::Number)) if infinite(left) => Sort::Ordinal,
            (Guess::Firm(sort), _) | (_, Guess::Firm(sort)) => sort,
            (Guess::Loose(Sort::Ordinal), Guess::Loose(Sort::Set)) => Sort::Set,
            (Guess::Loose(Sort::Set), Guess::Loose(Sort::Stages)) => Sort::Stages,
            (Guess::Loose(sort), _) => sort,
        }
    }

    pub(super) fn guess(&self, expr: &Expr) -> Guess {
        let numeral = Guess::Loose(if self.frame.is_some() { Sort::Set } else { Sort::Ordinal });
        let guess = |inner| self.guess(inner);
        let of_formulas = |entries: &[Expr]| entries.first().map(|first| self.guess(first));
        match &expr.kind {
            ExprKind::Number(_) => numeral,
            ExprKind::Name(name) if self.binders.binds(name) => Guess::Firm(Sort::Set),
            ExprKind::Name(name) => match self.scope.get(name) {
                Some(Binding::Term { value, .. }) => Guess::Firm(value.sort()),
                _ if name == "Omega" => Guess::Firm(Sort::Ordinal),
                _ => numeral,
            },
            ExprKind::Call(head, arguments) => match (head.text.as_str(), arguments.as_slice()) {
                ("map", [_, inner]) => Guess::Firm(guess(inner).sort()),
                ("normal", [inner]) => Guess::Firm(Sort::Normal(guess(inner).sort().as_static())),
                (name, _) => {
                    Function::named(name).and_then(Function::result).map_or(numeral, Guess::Firm)
                }
            },
            ExprKind::Sum(terms) | ExprKind::Product(terms) => self.guess_arithmetic(terms),
            ExprKind::Binary(Operator::Power, ..) => Guess::Firm(Sort::Ordinal),
            ExprKind::Iterate(..) | ExprKind::Binary(Operator::At, ..) => Guess::Firm(Sort::Proof),
            ExprKind::Stage(_) | ExprKind::Separation { .. } => Guess::Firm(Sort::Set),
            ExprKind::Braces(entries) => match of_formulas(entries) {
                Some(Guess::Firm(Sort::Formula)) => Guess::Firm(Sort::Sequent),
                _ if entries.iter().all(|entry| self.may_be_member(entry)) => {
                    Guess::Loose(Sort::Set)
                }
                _ => Guess::Loose(Sort::Stages),
            },
            ExprKind::List(entries) => match of_formulas(entries) {
                Some(Guess::Firm(Sort::Formula)) => Guess::Firm(Sort::Label),
                _ => Guess::Loose(Sort::Path),
            },
            ExprKind::Tuple(entries) => {
                Guess::Loose(Sort::Normal(guess(&entries[1]).sort().as_static()))
            }
            ExprKind::Apply(..) => numeral,
            ExprKind::Binary(..)
            | ExprKind::Chain(_)
            | ExprKind::Not(_)
            | ExprKind::Quantified { .. } => Guess::Firm(Sort::Formula),
        }
    }

    /// Whether an entry between braces looks like a member of a set, and not like a stage.
    fn may_be_member(&self, entry: &Expr) -> bool {
        matches!(entry.kind, ExprKind::Number(_) | ExprKind::Braces(_))
            || (entry.as_name().is_some() && self.guess(entry) == Guess::Firm(Sort::Set))
    }

    /// Sums and products are numbers where all their terms can be.
    fn guess_arithmetic(&self, terms: &[Expr]) -> Guess {
        let mut whole = Guess::Loose(Sort::Ordinal);
        for term in terms {
            match self.guess(term) {
                Guess::Firm(Sort::Number) => whole = Guess::Firm(Sort::Number),
                Guess::Loose(_) if term.as_name().is_none() => {}
                _ => return Guess::Firm(Sort::Ordinal),
            }
        }
        whole
    }
}
