//! Witness files: flat lists of s-expressions with shared terms. See `docs/witness-format.md`.

mod fields;
mod read;
mod read_terms;
#[cfg(test)]
mod tests;
mod write;

use sha2::{Digest, Sha256};
use thiserror::Error;

use super::{Failure, Fragment, Violation};
use crate::proof::Engine;
use crate::term::{self, Base, Connective, Quantifier, Relation};
pub(crate) use write::write;
#[cfg(test)]
pub(crate) use write::write_under;

const MAGIC: &str = "bachmann-witness";
const VERSION: u64 = 1;

const RELATIONS: [(&str, Relation); 4] = [
    ("in", Relation::In),
    ("notin", Relation::NotIn),
    ("eq", Relation::Equal),
    ("ne", Relation::NotEqual),
];
const CONNECTIVES: [(&str, Connective); 2] = [("or", Connective::Or), ("and", Connective::And)];
const BOUNDED: [(&str, Quantifier); 2] =
    [("exists-in", Quantifier::Exists), ("forall-in", Quantifier::Forall)];
const UNBOUNDED: [(&str, Quantifier); 2] =
    [("exists", Quantifier::Exists), ("forall", Quantifier::Forall)];

/// What a successful [`replay`] shows, and what it does not.
pub(crate) const REPLAY_ESTABLISHES: &str = "\
Each node of an unfolding has a valid rule and meets (L), (C1), (C2) and (H1) to (H3) for the \
premises that are listed, by its recorded witnesses. The nodes and their labels are those of the \
stated code, or of the search tree, under the stated settings.
This says nothing of premises that were cut off. It is the engine's verdict: only `bh verify` has \
Lean check a result.";

/// Why a witness file is not accepted. Lines count from 1.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
pub(crate) enum ReplayError {
    #[error("this is not a witness file, which would start with `({MAGIC} {VERSION})`")]
    NotAWitness,
    #[error(
        "the file has format version {0}, and this bh reads version {VERSION}; a newer bh may read it"
    )]
    Version(u64),
    #[error("the file is truncated: it does not close with a complete `(end …)`")]
    Truncated { line: usize },
    #[error("{cause}")]
    Malformed { line: usize, cause: String },
    #[error("{error}")]
    Engine { line: usize, error: term::Error },
    #[error("{violation}")]
    Rejected { line: usize, violation: Violation },
    #[error("the file was edited: its fragments hold, but its checksum is that of another text")]
    Edited { line: usize },
}

impl ReplayError {
    pub(crate) fn line(&self) -> usize {
        match *self {
            Self::NotAWitness | Self::Version(_) => 1,
            Self::Truncated { line }
            | Self::Malformed { line, .. }
            | Self::Engine { line, .. }
            | Self::Rejected { line, .. }
            | Self::Edited { line } => line,
        }
    }
}

/// SHA-256 of these lines, each without the space around it and followed by a line feed.
fn checksum<'a>(lines: impl Iterator<Item = &'a str>) -> String {
    let mut hasher = Sha256::new();
    for line in lines {
        hasher.update(line.trim());
        hasher.update("\n");
    }
    let digits: String = hasher.finalize().iter().map(|byte| format!("{byte:02x}")).collect();
    format!("sha256:{digits}")
}

/// Reads a witness file and checks all its fragments. The engine is replaced by one with the same
/// limits and the file's settings, which holds the terms of the result and of any error.
pub(crate) fn replay(engine: &mut Engine, text: &str) -> Result<Vec<Fragment>, ReplayError> {
    *engine = Engine::new(Base::default(), engine.limits());
    let text = text.strip_prefix('\u{feff}').unwrap_or(text);
    let file = read::read(engine, text)?;
    let mut fragments = Vec::new();
    for read::Located { mut fragment, line, node_lines } in file.fragments {
        let verdict = match &mut fragment {
            Fragment::Search(search) => engine.check_search(search),
            Fragment::Unfolding(unfolding) => {
                engine.check_conditions(unfolding).and_then(|()| engine.check_labels(unfolding))
            }
        };
        verdict.map_err(|failure| match failure {
            Failure::Engine(error) => ReplayError::Engine { line, error },
            Failure::Violation(violation) => ReplayError::Rejected {
                line: *node_lines.get(violation.node).unwrap_or(&line),
                violation,
            },
        })?;
        fragments.push(fragment);
    }
    if checksum(text.lines().take(file.end - 1)) != file.checksum {
        return Err(ReplayError::Edited { line: file.end });
    }
    Ok(fragments)
}
