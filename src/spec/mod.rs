//! From a syntax tree to results: names, sorts and side conditions, and then the mathematics.
//!
//! Statements run in order, since a side condition may need the value of an earlier term. One that
//! cannot be used leaves an error and the run goes on, so that a file shows all its faults at once.

mod checker;
mod claim;
mod difference;
mod expression;
mod formula;
mod fragment;
mod function;
pub(crate) mod orders;
mod scope;
mod settings;
mod sort;
mod typed;

pub(crate) use function::Function;
pub(crate) use sort::Sort;
pub(crate) use typed::{Claim, Comparison, Form, Typed, Value};

use crate::proof::Engine;
use crate::syntax::{self, Diagnostic, Source, Span, Statement};
use crate::term::Limits;
use crate::witness::{SearchFragment, Unfolding};
use checker::Checker;

type Result<T> = std::result::Result<T, Diagnostic>;

/// Decodes, parses and runs one file. `name` is how messages refer to it.
///
/// Deep terms need [`crate::stack::with_deep_stack`].
pub(crate) fn run(name: &str, bytes: &[u8], limits: Limits) -> Report {
    run_with(syntax::parse, name, bytes, limits)
}

/// As [`run`], but a bare expression stands for a `show`, and a bare claim for an `assert`.
pub(crate) fn run_query(name: &str, bytes: &[u8], limits: Limits) -> Report {
    run_with(syntax::parse_query, name, bytes, limits)
}

type Parser = fn(&Source) -> (Vec<Statement>, Vec<Diagnostic>);

fn run_with(parse: Parser, name: &str, bytes: &[u8], limits: Limits) -> Report {
    match syntax::decode(name, bytes, syntax::MAX_FILE_BYTES) {
        (source, None) => Checker::run(parse(&source), source, limits),
        (source, Some(error)) => Checker::run((Vec::new(), vec![error]), source, limits),
    }
}

/// Everything that came of one file.
pub(crate) struct Report {
    pub(crate) source: Source,
    /// Holds the settings, and every term that the statements mention.
    pub(crate) engine: Engine,
    pub(crate) orders: orders::Orders,
    pub(crate) quotes: orders::Quotes,
    /// The statements that could be used, in order, whether they hold or not.
    pub(crate) statements: Vec<Checked>,
    /// Why the other statements could not be used.
    pub(crate) errors: Vec<Diagnostic>,
    scope: scope::Scope,
}

impl Report {
    /// The errors and the failed claims in the order of the file, each with the status it causes.
    pub(crate) fn diagnostics(&self) -> Vec<(Status, &Diagnostic)> {
        let errors = self.errors.iter().map(|error| (Status::Unusable, error));
        let failures = self.statements.iter().filter_map(|checked| checked.verdict.diagnostic());
        let mut all: Vec<_> = errors.chain(failures.map(|why| (Status::Fails, why))).collect();
        all.sort_by_key(|(_, diagnostic)| diagnostic.span.start);
        all
    }

    pub(crate) fn status(&self) -> Status {
        self.diagnostics().iter().map(|(status, _)| *status).max().unwrap_or(Status::Holds)
    }

    /// Whether the file declares this name, as anything.
    pub(crate) fn declares(&self, name: &str) -> bool {
        self.scope.get(name).is_some()
    }

    /// The declared ordinals, sets, formulas and proofs, in order.
    #[cfg(test)]
    pub(crate) fn declarations(&self) -> impl Iterator<Item = (&str, &Typed)> {
        self.statements.iter().filter_map(|checked| match &checked.outcome {
            Outcome::Declaration { name, value } => Some((name.as_str(), value)),
            _ => None,
        })
    }
}

/// How a file fared, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    /// Every claim holds.
    Holds,
    /// A claim is false or undecided.
    Fails,
    /// The input is unusable, or a limit was reached.
    Unusable,
}

/// A statement that was run.
pub(crate) struct Checked {
    pub(crate) span: Span,
    pub(crate) line: usize,
    /// The statement as written, which may have line breaks and comments inside it.
    pub(crate) text: String,
    pub(crate) role: Role,
    pub(crate) outcome: Outcome,
    pub(crate) verdict: Verdict,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// A setting, or a statement that declares a name.
    Definition,
    /// `show` or `list`
    Display,
    /// `assert`
    Assertion,
    /// `check`, `search` or `unfold`
    Analysis,
}

impl Checked {
    /// Whether this says something that a certificate proves.
    pub(crate) fn is_claim(&self) -> bool {
        matches!(self.role, Role::Assertion | Role::Analysis)
    }
}

pub(crate) enum Outcome {
    /// The values are in [`Engine::base`] and [`Engine::settings`].
    Setting,
    Declaration {
        name: String,
        value: Typed,
    },
    Show {
        over: Option<Over>,
        value: Typed,
    },
    Assert {
        over: Option<Over>,
        negated: bool,
        claim: Box<Claim>,
    },
    /// `path` is what follows `along`.
    Unfold {
        proof: Typed,
        path: Option<Typed>,
        unfolding: Unfolding,
    },
    Search {
        over: Over,
        fragment: SearchFragment,
    },
    /// A statement about orders, dilators or collapses.
    Order(orders::Outcome),
}

/// The order X of a statement about L(X) or S(X). Its terms have the stages 0, 1, 2, …, which
/// stand for elements of X.
#[derive(Clone, Debug)]
pub(crate) struct Over {
    /// X as it is written.
    pub(crate) order: String,
    /// How the elements are written, in increasing order.
    pub(crate) elements: Vec<String>,
    /// Whether these are all of X. Otherwise they are those that the statement mentions.
    pub(crate) complete: bool,
    /// Whether the statement is about S(X).
    pub(crate) tree: bool,
    /// X itself.
    pub(crate) stages: crate::order::Order,
    /// The elements themselves, in the same order.
    pub(crate) members: Vec<crate::order::Element>,
}

/// Whether a statement holds as written, with any leading `not`.
#[derive(Clone, Debug)]
pub(crate) enum Verdict {
    Holds,
    Fails(Diagnostic),
    Undecided(Diagnostic),
}

impl Verdict {
    pub(crate) fn diagnostic(&self) -> Option<&Diagnostic> {
        match self {
            Verdict::Holds => None,
            Verdict::Fails(why) | Verdict::Undecided(why) => Some(why),
        }
    }
}
