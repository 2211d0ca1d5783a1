//! Names the node and the condition at which Lean rejects a fragment.
//!
//! The checker has a list of verdicts. When it fails, the certificate asks the kernel for the
//! position of the first false one, and stops at a goal `Check.Fault … [digits]`.

use super::nodes::mark;
use crate::lean::module::Origin;

/// The verdicts of `Check.nodeVerdicts`.
const AT_NODE: [&str; 11] = [
    "the sequent",
    "the rule",
    "the height",
    "the cut rank",
    "h0",
    "h1",
    "the side condition of the rule (6.1)",
    "(L)",
    "(C1)",
    "(H1)",
    "(H2)",
];
/// The verdicts of `Check.edgeVerdicts`, which come before those of the premise itself.
const AT_EDGE: [&str; 4] = ["the last step", "(L)", "(C2)", "(H3)"];

/// The proof of a part with `nodes` nodes by the lemma `sound`, whose checker has these `verdicts`.
pub(super) fn proof(sound: &str, verdicts: &str, nodes: usize) -> String {
    let digits = (nodes * (AT_NODE.len() + AT_EDGE.len())).ilog2() + 1;
    format!(
        "by\n  first\n  | exact {sound} (by decide +kernel)\n  | apply Check.Fault.start ({verdicts})\n    \
         iterate {digits} first | refine .one (by decide +kernel) ?_ | refine .zero ?_"
    )
}

/// The origin of the fault that `message` reports in the module `text`, if it reports one.
pub(in crate::lean) fn locate(message: &str, text: &str, origins: &[Origin]) -> Option<Origin> {
    let (_, goal) = message.split_once("Check.Fault")?;
    let digits = goal.rsplit_once('[')?.1.split_once(']')?.0.split(',');
    let verdict = digits
        .into_iter()
        .try_fold(0_usize, |n, digit| n.checked_mul(2)?.checked_add(digit.trim().parse().ok()?))?;
    let (node, fault) = if goal.contains("Search.verdicts") {
        (verdict, "the path or the label at".to_owned())
    } else {
        let (shifted, each) = (verdict + AT_EDGE.len(), AT_EDGE.len() + AT_NODE.len());
        let fault = match (shifted % each).checked_sub(AT_EDGE.len()) {
            Some(at) => format!("{} at", AT_NODE[at]),
            None => format!("{} on the way to", AT_EDGE[shifted % each]),
        };
        (shifted / each, fault)
    };
    // Some releases give each node a definition instead of a mark.
    let find = |sign: String| text.lines().position(|line| line.contains(&sign));
    let line = find(mark(node)).or_else(|| find(format!("def node{node} ")))? + 1;
    let origin = origins.iter().find(|origin| (origin.first..=origin.last).contains(&line))?;
    Some(Origin { what: format!("{fault} {}", origin.what), ..origin.clone() })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_digits_give_the_node_and_the_condition() {
        let text = "  -- node 1 at [0]\n  -- node 0 at []";
        let origin = |at, what: &str| Origin { first: at, last: at, line: 7, what: what.into() };
        let origins = [origin(1, "the node [0]"), origin(2, "the node []")];
        let what = |digits: &str| {
            let message =
                format!("unsolved goals\n⊢ Check.Fault (Check.verdicts node0 Q []) {digits}");
            locate(&message, text, &origins).map(|origin| origin.what)
        };
        assert_eq!(what("[0, 1, 0]").unwrap(), "the height at the node []");
        assert_eq!(what("[1, 1,\n 0, 1]").unwrap(), "(C2) on the way to the node [0]");
        assert_eq!(what("[1, 1, 0, 0, 1]").unwrap(), "(H2) at the node [0]");
        assert_eq!(what("[1, 1, 1, 1, 1]"), None);
    }
}
