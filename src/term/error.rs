//! Why a term, a node or a code does not exist.

use thiserror::Error;

use super::{Formula, Limit, Ordinal, Path, Set, Term};

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// A side condition that fails, or a limit that was reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Error)]
pub(crate) enum Error {
    #[error(transparent)]
    Limit(#[from] Limit),
    #[error("the base set must contain 0 and 1")]
    BaseTooSmall,
    #[error("this set is not an element of the base set u")]
    OutsideBase,
    #[error("a stage, or the argument of eps, must be below Omega")]
    Uncountable(Ordinal),

    #[error("the formula must be bounded")]
    Unbounded(Formula),
    #[error("the formula has a free variable that nothing binds")]
    Open(Formula),
    #[error("every parameter of a set term must lie below its stage")]
    ParameterTooHigh { found: Ordinal, stage: Ordinal },
    #[error("the term is not in the index set of the formula")]
    NotAnIndex { formula: Formula, index: Set },
    #[error("an axiom has no constants, only variables")]
    ConstantInAxiom(Formula),
    #[error("this instance of collection has {found} parameters, but `parameters` is {allowed}")]
    TooManyParameters { found: u32, allowed: u32 },
    #[error("an entry of π({position}) exceeds {position}")]
    ScheduleTooFar { position: usize },
    #[error("the path is not a node of the search tree")]
    NotANode { parent: Path, entry: Set },
    #[error("the rule has no premise with this index")]
    NotAPremise { parent: Path, entry: Set },
    #[error("I and R need a conjunctive formula")]
    NotConjunctive(Formula),
    #[error("R needs a formula of rank at least 2, and this one has rank {rank}")]
    RankTooLow { formula: Formula, rank: u32 },
    #[error(
        "Ref needs a formula `exists w, forall x in a, exists y in w, θ` with θ bounded and free of w"
    )]
    NotReflection(Formula),
}

impl Error {
    /// The offending terms, each with its role, for a printer to put under the message.
    pub(crate) fn terms(self) -> Vec<(&'static str, Term)> {
        match self {
            Self::Limit(_)
            | Self::BaseTooSmall
            | Self::OutsideBase
            | Self::TooManyParameters { .. }
            | Self::ScheduleTooFar { .. } => Vec::new(),
            Self::Uncountable(ordinal) => vec![("the ordinal", Term::Ordinal(ordinal))],

            Self::Unbounded(formula)
            | Self::Open(formula)
            | Self::ConstantInAxiom(formula)
            | Self::NotConjunctive(formula)
            | Self::NotReflection(formula)
            | Self::RankTooLow { formula, .. } => vec![("the formula", Term::Formula(formula))],
            Self::ParameterTooHigh { found, stage } => vec![
                ("a parameter has the stage", Term::Ordinal(found)),
                ("which is not below", Term::Ordinal(stage)),
            ],
            Self::NotAnIndex { formula, index } => {
                vec![("the formula", Term::Formula(formula)), ("the term", Term::Set(index))]
            }
            Self::NotANode { parent, entry } | Self::NotAPremise { parent, entry } => {
                vec![("the node at", Term::Path(parent)), ("has no child", Term::Set(entry))]
            }
        }
    }
}
