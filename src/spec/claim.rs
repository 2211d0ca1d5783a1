//! Claims: reading them, deciding them, and saying why one fails.

use std::cmp::Ordering;

use super::checker::{Checker, MAX_ERRORS};
use super::function::{name_in, wrong_count};
use super::{Claim, Comparison, Outcome, Result, Sort, Typed, Value, Verdict};
use crate::proof::Code;
use crate::syntax::{Diagnostic, Expr, ExprKind, Operator, Span};
use crate::term::{
    Element, Error, Formula, IndexSet, Ordinal, Path, SetNode, Support, Term, Truth,
};

/// The claims that are written as calls, but for those about dilators.
pub(super) const PREDICATES: [&str; 5] =
    ["conjunctive(φ)", "index(φ, a)", "true(φ)", "node(path)", "collapsing(t, Q)"];

impl Checker {
    pub(super) fn assertion(
        &mut self,
        mut negated: bool,
        mut expr: &Expr,
    ) -> Result<(Outcome, Verdict)> {
        while let ExprKind::Not(inner) = &expr.kind {
            (negated, expr) = (!negated, inner);
        }
        let (claim, denied) = self.claim(expr)?;
        let verdict = self.verdict(&claim, negated != denied, expr.span)?;
        let verdict = match verdict {
            Verdict::Fails(why) if negated => {
                Verdict::Fails(why.hint("without its `not`, the claim holds"))
            }
            verdict => verdict,
        };
        Ok((
            Outcome::Assert {
                over: self.over().cloned(),
                negated: negated != denied,
                claim: Box::new(claim),
            },
            verdict,
        ))
    }

    /// The claim, and whether it was written with `!=` or `notin`, which deny it.
    fn claim(&mut self, expr: &Expr) -> Result<(Claim, bool)> {
        let not_a_claim = |hint| Err(Diagnostic::new(expr.span, "this is not a claim").hint(hint));
        let ExprKind::Binary(operator, left, right) = &expr.kind else {
            return match &expr.kind {
                ExprKind::Chain(_) => not_a_claim("assert each comparison by itself"),
                _ => Ok((self.predicate(expr)?, false)),
            };
        };
        let claim = match (operator, right.as_call()) {
            (Operator::Less, _) => self.comparison(Comparison::Less, left, right)?,
            (Operator::LessEqual, _) => self.comparison(Comparison::LessEqual, left, right)?,
            (Operator::Greater, _) => self.comparison(Comparison::Less, right, left)?,
            (Operator::GreaterEqual, _) => self.comparison(Comparison::LessEqual, right, left)?,
            (Operator::Same, _) => self.comparison(Comparison::Same, left, right)?,
            // Between sets, `!=` is a formula, and distinct terms may well denote one set.
            (Operator::NotEqual, _) if self.common_sort(left, right) != Sort::Set => {
                self.comparison(Comparison::Same, left, right)?
            }
            (Operator::In | Operator::NotIn, Some(("H", [t, x]))) => Claim::Closure {
                s: self.expect(left, Sort::Ordinal)?,
                t: self.expect(t, Sort::Ordinal)?,
                x: self.expect(x, Sort::Stages)?,
            },
            (Operator::In | Operator::NotIn, Some(("H", arguments))) => {
                return Err(wrong_count("H(t, {γ, …})", 2, arguments.len(), right.span));
            }
            (Operator::Equal | Operator::NotEqual, _) => {
                return not_a_claim(
                    "`x == y` says that two terms are the same, and `true(a = b)` that two sets are equal",
                );
            }
            _ => self.predicate(expr)?,
        };
        Ok((claim, matches!(operator, Operator::NotEqual | Operator::NotIn)))
    }

    fn comparison(&mut self, comparison: Comparison, left: &Expr, right: &Expr) -> Result<Claim> {
        let sort = self.common_sort(left, right);
        let (left, right) = (self.expect(left, sort)?, self.expect(right, sort)?);
        let ordered = matches!(sort, Sort::Number | Sort::Ordinal | Sort::Set | Sort::Path);
        if comparison != Comparison::Same && !ordered {
            return Err(Diagnostic::new(
                left.span,
                format!("there is no order in which to compare {sort}"),
            )
            .hint(
                "`<` and `<=` compare numbers, ordinals, sets and paths; `==` compares anything",
            ));
        }
        if sort == Sort::Path && self.over().is_some_and(|over| over.tree) {
            for side in [&left, &right] {
                self.compute(side.span, |engine| engine.label(side.path()))?;
            }
        }
        Ok(Claim::Compare(comparison, left, right))
    }

    fn predicate(&mut self, expr: &Expr) -> Result<Claim> {
        Ok(match expr.as_call() {
            Some(("conjunctive", [formula])) => {
                Claim::Conjunctive(self.expect(formula, Sort::Formula)?)
            }
            Some(("index", [formula, a])) => {
                Claim::Index(self.expect(formula, Sort::Formula)?, self.expect(a, Sort::Set)?)
            }
            Some(("true", [formula])) => match self.over() {
                None => Claim::True(self.expect(formula, Sort::Formula)?),
                Some(_) => {
                    return Err(Diagnostic::new(expr.span, "truth needs stages that are ordinals")
                        .hint("leave out `in …:`, and write stages such as `L[2]`"));
                }
            },
            Some(("node", [path])) => Claim::Node(self.expect(path, Sort::Path)?),
            Some(("collapsing", [t, proof])) => {
                Claim::Collapsing(self.expect(t, Sort::Ordinal)?, self.expect(proof, Sort::Proof)?)
            }
            call => {
                let usage = |name| PREDICATES.into_iter().find(|usage| name_in(usage) == name);
                if let Some((usage, found)) =
                    call.and_then(|(name, found)| Some((usage(name)?, found)))
                {
                    return Err(wrong_count(
                        usage,
                        usage.split(',').count(),
                        found.len(),
                        expr.span,
                    ));
                }
                let sort = self.infer(expr)?.value.sort();
                let hint = match sort {
                    Sort::Formula => "`true(φ)` claims that a formula holds",
                    _ => "compare it with `==` or `<`, or print it with `show`",
                };
                return Err(Diagnostic::new(expr.span, format!("expected a claim, found {sort}"))
                    .hint(hint));
            }
        })
    }

    fn verdict(&mut self, claim: &Claim, negated: bool, span: Span) -> Result<Verdict> {
        let holds = match claim {
            Claim::Compare(Comparison::Same, left, right) => left.value == right.value,
            Claim::Compare(Comparison::Less, left, right) => self.ordering(left, right)?.is_lt(),
            Claim::Compare(Comparison::LessEqual, left, right) => {
                self.ordering(left, right)?.is_le()
            }
            Claim::Closure { s, t, x } => self
                .compute(span, |engine| engine.in_closure(s.ordinal(), t.ordinal(), x.stages()))?,
            Claim::Conjunctive(formula) => self.engine.is_conjunctive(formula.formula()),
            Claim::Index(formula, a) => self.engine.is_index(formula.formula(), a.set()),
            Claim::Node(path) => self.compute(span, |engine| engine.is_node(path.path()))?,
            Claim::Collapsing(t, proof) => {
                self.compute(span, |engine| engine.is_collapsing(t.ordinal(), proof.proof()))?
            }
            Claim::True(formula) => {
                match self.compute(span, |engine| engine.truth(formula.formula()))? {
                    Truth::True => true,
                    Truth::False => false,
                    Truth::Undecided(reason) => {
                        let why = Diagnostic::new(span, "the claim is undecided, so it passes in neither form")
                        .note(reason.to_string())
                        .hint("truth is decided where quantifiers range over finite sets, such as `L[2]` under `base 2`");
                        return Ok(Verdict::Undecided(why));
                    }
                }
            }
        };
        if holds != negated {
            return Ok(Verdict::Holds);
        }
        let mut why = Diagnostic::new(span, "the claim is false");
        self.failures += 1;
        if self.failures <= MAX_ERRORS {
            why.notes = self.reasons(claim, holds, span)?;
        }
        Ok(Verdict::Fails(why.hint("if that is what you meant to record, write `assert not`")))
    }

    /// The order of two numbers, ordinals, sets or paths.
    pub(super) fn ordering(&mut self, left: &Typed, right: &Typed) -> Result<Ordering> {
        self.compute(left.span, |engine| match left.value {
            Value::Ordinal(s) => Ok(engine.compare(s, right.ordinal())),
            Value::Set(a) => engine.compare_sets(a, right.set()),
            Value::Path(path) => engine.compare_paths(path, right.path()),
            _ => Ok(left.number().cmp(&right.number())),
        })
    }

    /// Why a claim, taken without any `not`, `holds` or does not.
    fn reasons(&mut self, claim: &Claim, holds: bool, span: Span) -> Result<Vec<String>> {
        let not = if holds { "" } else { "not " };
        Ok(match claim {
            Claim::Compare(_, left, right) => self.contrast(left, right)?,
            Claim::Closure { s, t, x } => {
                let [term, bound, stages] = [s, t, x].map(|part| self.brief(part.value.clone()));
                let fact = format!("`{term}` is {not}in `H({bound}, {stages})`");
                let obstacle = self.obstacle(s.ordinal(), t.ordinal(), x.stages(), span)?;
                [fact].into_iter().chain(obstacle).collect()
            }
            Claim::Conjunctive(formula) => {
                let kind = if holds { "conjunctive" } else { "disjunctive" };
                vec![format!("`{}` is {kind} (3.12)", self.brief(formula.value.clone()))]
            }
            Claim::Index(formula, a) => vec![
                format!("the formula is `{}`", self.brief(formula.value.clone())),
                self.indices(formula.formula(), span)?,
                format!("`{}` is {not}an index", self.brief(a.value.clone())),
            ],
            Claim::True(formula) => {
                vec![format!("`{}` is {not}true", self.brief(formula.value.clone()))]
            }
            Claim::Node(path) => vec![self.membership(path.path(), span)?],
            Claim::Collapsing(..) if holds => vec!["the proof meets every condition of 9.3".into()],
            Claim::Collapsing(t, proof) => self.uncontrolled(t.ordinal(), proof.proof(), span)?,
        })
    }

    /// What keeps s out of H_t(x), if anything does.
    fn obstacle(
        &mut self,
        s: Ordinal,
        t: Ordinal,
        x: Support,
        span: Span,
    ) -> Result<Option<String>> {
        let needed = self.compute(span, |engine| engine.derive([s], t, x))?.err();
        Ok(needed.map(|needed| {
            format!(
                "it needs `{}`, which is above all of `{}` and whose argument is above `{}`",
                self.brief(Term::Ordinal(needed)),
                self.brief(Value::Stages(x)),
                self.brief(Term::Ordinal(t))
            )
        }))
    }

    fn indices(&mut self, formula: Formula, span: Span) -> Result<String> {
        Ok(match self.engine.index_set(formula) {
            IndexSet::Members(Element::Natural(0)) => "it has no indices".into(),
            IndexSet::Members(Element::Natural(2)) => "its indices are 0 and 1".into(),
            IndexSet::Members(element) => {
                let set = self.compute(span, |engine| engine.make_set(SetNode::Base(element)))?;
                format!("its indices are the members of `{}` in u", self.brief(Term::Set(set)))
            }
            IndexSet::Single(a) => format!("its one index is `{}`", self.brief(Term::Set(a))),
            IndexSet::Below(stage) => {
                let level = self.compute(span, |engine| engine.level(stage))?;
                format!(
                    "its indices are the terms with stages below that of `{}`",
                    self.brief(Term::Set(level))
                )
            }
            IndexSet::All => "every term is an index of it".into(),
        })
    }

    fn membership(&mut self, path: Path, span: Span) -> Result<String> {
        match self.engine.label(path) {
            Ok(_) => Ok(format!("`{}` is a node of the search tree", self.brief(Term::Path(path)))),
            Err(Error::NotANode { parent, entry }) => Ok(format!(
                "`{}` is a node, but has no child `{}`",
                self.brief(Term::Path(parent)),
                self.brief(Term::Set(entry))
            )),
            Err(error) => Err(self.refusal(span, error)),
        }
    }

    /// The conditions of 9.3 that fail.
    fn uncontrolled(&mut self, t: Ordinal, code: Code, span: Span) -> Result<Vec<String>> {
        let labels = self.engine.labels(code);
        let mut faults = Vec::new();
        if let Some(obstacle) = self.obstacle(t, t, Support::EMPTY, span)? {
            faults.push(format!("t is not in H(t, {{}}): {obstacle}"));
        }
        if let Some(&formula) = self
            .engine
            .formulas(labels.sequent)
            .iter()
            .find(|&&formula| !self.engine.is_sigma(formula))
        {
            faults.push(format!(
                "the sequent has `{}`, which is not a Sigma formula",
                self.brief(Term::Formula(formula))
            ));
        }
        if self.engine.compare(labels.h0, t).is_gt() {
            faults.push(format!(
                "h0 is `{}`, which is above t",
                self.brief(Term::Ordinal(labels.h0))
            ));
        }
        for stage in self.engine.stages(labels.h1).to_vec() {
            if let Some(obstacle) = self.obstacle(stage, t, Support::EMPTY, span)? {
                faults.push(format!("h1 is not within H(t, {{}}): {obstacle}"));
                break;
            }
        }
        if labels.cut_rank > 2 {
            let rank = labels.cut_rank;
            faults.push(format!("the cut rank is {rank}, and `E^{}` lowers it to 2", rank - 2));
        }
        Ok(faults)
    }
}
