//! `search` and `unfold`.

use num_traits::ToPrimitive;

use super::checker::Checker;
use super::{Outcome, Result, Sort, Verdict};
use crate::syntax::{self, Diagnostic, Expr, Numeral, Span};
use crate::term::Ordinal;
use crate::term::cantor::Cantor;
use crate::witness::{self, Extent, Failure};

const DEFAULT_WIDTH: usize = 2;

impl Checker {
    pub(super) fn unfold(
        &mut self,
        proof: &Expr,
        extent: &syntax::Extent,
        span: Span,
    ) -> Result<(Outcome, Verdict)> {
        let proof = self.expect(proof, Sort::Proof)?;
        let (depth, width) = self.dimensions(extent)?;
        let stages = match &extent.stages {
            Some(stages) => self.expect(stages, Sort::Stages)?.stages(),
            None => self.compute(span, |engine| {
                let one = engine.natural(1)?;
                engine.support_of([Ordinal::ZERO, one])
            })?,
        };
        let extent = Extent::Depth { depth, width, stages };
        let unfolding = witness::unfold(&mut self.engine, proof.proof(), extent)
            .map_err(|failure| self.failure(span, failure))?;
        Ok((Outcome::Unfold { proof, path: None, unfolding }, Verdict::Holds))
    }

    pub(super) fn unfold_along(&mut self, proof: &Expr, path: &Expr) -> Result<(Outcome, Verdict)> {
        let (proof, path) = (self.expect(proof, Sort::Proof)?, self.expect(path, Sort::Path)?);
        let unfolding =
            witness::unfold(&mut self.engine, proof.proof(), Extent::Along(path.path()))
                .map_err(|failure| self.failure(path.span, failure))?;
        Ok((Outcome::Unfold { proof, path: Some(path), unfolding }, Verdict::Holds))
    }

    pub(super) fn search(
        &mut self,
        order: &Expr,
        extent: &syntax::Extent,
        span: Span,
    ) -> Result<(Outcome, Verdict)> {
        let (over, stages) = self.search_stages(order, extent.stages.as_ref())?;
        let (depth, width) = self.dimensions(extent)?;
        let fragment = witness::search(&mut self.engine, depth, width, stages)
            .map_err(|failure| self.failure(span, failure))?;
        Ok((Outcome::Search { over, fragment }, Verdict::Holds))
    }

    /// The depth and the width. No fragment could be deeper or wider than it may have nodes.
    fn dimensions(&self, extent: &syntax::Extent) -> Result<(usize, usize)> {
        let limit = self.engine.limits().nodes;
        let read = |numeral: &Numeral| {
            let value = numeral.value.to_usize().filter(|&value| value <= limit);
            value.ok_or_else(|| {
                Diagnostic::new(
                    numeral.span,
                    format!("this exceeds the limit of {limit} for depth and width"),
                )
                .hint("a fragment may have no more nodes than that; start with a depth of 10 or 20")
            })
        };
        Ok((read(&extent.depth)?, extent.width.as_ref().map_or(Ok(DEFAULT_WIDTH), read)?))
    }

    fn failure(&self, span: Span, failure: Failure) -> Diagnostic {
        match failure {
            Failure::Engine(error) => self.refusal(span, error),
            Failure::Violation(violation) => Diagnostic::new(span, violation.to_string()).hint(
                "every code is locally correct (7.5), so this is a bug in bh; please report it",
            ),
        }
    }
}
