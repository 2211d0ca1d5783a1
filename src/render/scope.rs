//! What a fragment does and does not establish, in the words that every format prints.

use crate::spec::{Checked, Outcome};

const ANY: &str = "A fragment covers the nodes that it lists, and nothing beyond a cut-off.";
const PROOF: &str = "At each node of an unfolding the engine checked 6.1, (L), (C1), (C2) and \
    (H1) to (H3). The order α of the heights is not well-founded, so a locally correct proof of \
    the empty sequent is no inconsistency.";
const SEARCH: &str = "Part of a search tree does not show whether it has an infinite branch.";
pub(super) const UNTRUSTED: &str =
    "The engine is not trusted: `bh verify` has Lean check its results.";

/// One paragraph on the fragments among the statements, if there are any.
pub(super) fn scope<'a>(statements: impl IntoIterator<Item = &'a Checked>) -> Option<String> {
    let (mut proof, mut search) = (None, None);
    for checked in statements {
        match checked.outcome {
            Outcome::Unfold { .. } => proof = Some(PROOF),
            Outcome::Search { .. } => search = Some(SEARCH),
            _ => {}
        }
    }
    proof.or(search)?;
    Some(
        [Some(ANY), proof, search, Some(UNTRUSTED)]
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join(" "),
    )
}
