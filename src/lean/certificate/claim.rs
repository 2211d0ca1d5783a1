//! Assertions about ordinals, sets, formulas, paths and proofs as propositions of `Spec`.

use super::expression::{Expressions, unbracketed};
use super::{CLAIMS, Result, Test};
use crate::spec::{Claim, Comparison, Sort, Typed};

const HULL: &str = "Bachmann.Check.Hull";
const TRUTH: &str = "Bachmann.Check.Truth";

impl Expressions<'_> {
    /// `tree` says that the claim is about S(X), whose elements are nodes and not just paths.
    pub(super) fn claim(&mut self, claim: &Claim, negated: bool, tree: bool) -> Result<Test> {
        let cmp = self.stages.field("cmp");
        let mut test = ".decide";
        let statement = match claim {
            Claim::Compare(comparison, left, right) => {
                self.comparison(*comparison, left, right, tree)?
            }
            Claim::Closure { s, t, x } => {
                self.imports.insert(if negated { HULL } else { CLAIMS });
                test = if negated { ".notHull" } else { ".hull" };
                format!("H {} {} {}", self.term(t)?, self.term(x)?, self.term(s)?)
            }
            Claim::Conjunctive(formula) => format!("Form.kind {} = .conj", self.typed(formula)?),
            Claim::Index(formula, a) => {
                format!("Form.index {cmp} {} {} = true", self.term(formula)?, self.term(a)?)
            }
            Claim::Node(path) => {
                self.is_costly = true;
                format!("Search.isNode {cmp} {} = true", self.term(path)?)
            }
            Claim::Collapsing(t, proof) => {
                format!("Code.collapsing {} {} = true", self.term(t)?, self.term(proof)?)
            }
            // An undecided formula is neither, so the negation is a statement of its own.
            Claim::True(formula) => {
                self.imports.insert(TRUTH);
                let (name, test) =
                    if negated { ("IsFalse", ".isFalse") } else { ("IsTrue", ".isTrue") };
                return Ok(Test {
                    statement: format!("Form.{name} {}", self.term(formula)?),
                    test,
                });
            }
        };
        Ok(Test { statement: if negated { format!("¬ {statement}") } else { statement }, test })
    }

    fn comparison(
        &mut self,
        comparison: Comparison,
        left: &Typed,
        right: &Typed,
        tree: bool,
    ) -> Result<String> {
        let (sort, cmp) = (left.value.sort(), self.stages.field("cmp"));
        let (left, right) = (self.typed(left)?, self.term(right)?);
        if sort == Sort::Path && tree {
            self.require_node(&left);
            self.require_node(&right);
        }
        let verdict = if comparison == Comparison::Less { "= .lt" } else { "≠ .gt" };
        let infix = |symbol| {
            let left = if left.contains(" : ") { &left } else { unbracketed(&left) };
            format!("{left} {symbol} {}", unbracketed(&right))
        };
        Ok(match (comparison, sort) {
            (Comparison::Same, Sort::Stages | Sort::Sequent) => {
                format!("SameMembers {left} {right}")
            }
            (Comparison::Same, Sort::Rule) => format!("Rule.Same {left} {right}"),
            (Comparison::Same, Sort::Normal(_)) => format!("SameNormalForm {left} {right}"),
            (Comparison::Same, _) => infix("="),
            (_, Sort::Set) => format!("Term.cmp {cmp} {left} {right} {verdict}"),
            (_, Sort::Path) => format!("pathCmp {cmp} {left} {right} {verdict}"),
            (Comparison::Less, _) => infix("<"),
            (Comparison::LessEqual, _) => infix("≤"),
        })
    }
}
