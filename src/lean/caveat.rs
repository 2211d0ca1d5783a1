//! What a reader might take a certificate to claim, though it does not.

use std::collections::BTreeSet;
use std::fmt;

use serde::{Deserialize, Serialize};

use crate::order::CollapseCheck;
use crate::spec::{Outcome, Report, orders};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Caveat {
    ListedPremises,
    ListedNodes,
    IllFounded,
    Sample,
}

impl Caveat {
    /// The caveats of a file's certificate. With `theory`, an unfolding covers all premises.
    pub(crate) fn all(report: &Report, theory: bool) -> BTreeSet<Caveat> {
        let caveats = report.statements.iter().flat_map(|checked| match &checked.outcome {
            Outcome::Unfold { .. } if theory => &[Caveat::IllFounded][..],
            Outcome::Unfold { .. } => &[Caveat::ListedPremises, Caveat::IllFounded],
            Outcome::Search { .. } => &[Caveat::ListedNodes],
            Outcome::Order(orders::Outcome::CheckCollapse {
                check: CollapseCheck::Sampled(_),
                ..
            }) => &[Caveat::Sample],
            _ => &[],
        });
        caveats.copied().collect()
    }
}

impl fmt::Display for Caveat {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Caveat::ListedPremises => {
                "An unfolding covers the premises that it lists; --theory covers them all."
            }
            Caveat::ListedNodes => "A fragment of a search tree covers the nodes that it lists.",
            Caveat::IllFounded => {
                "Heights are not well-founded, so local correctness does not make a sequent true."
            }
            Caveat::Sample => "A check on a sample does not show that a map is a collapse.",
        })
    }
}
