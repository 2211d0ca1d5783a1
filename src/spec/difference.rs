//! Why two values compare as they do.

use std::cmp::Ordering;

use super::checker::Checker;
use super::{Result, Typed, Value};
use crate::proof::Rule;
use crate::render::Printer;
use crate::syntax::Span;
use crate::term::cantor::Cantor;
use crate::term::{Formula, FormulaNode, Ordinal, OrdinalNode, Path, Set, Term};

impl Checker {
    /// Both normal forms, how they are related, and the reason.
    pub(super) fn contrast(&mut self, left: &Typed, right: &Typed) -> Result<Vec<String>> {
        // `x > y` was turned round when it was read, and the message follows the source.
        let (left, right) =
            if left.span.start < right.span.start { (left, right) } else { (right, left) };
        let mut notes = vec![
            format!("the left side is  `{}`", self.brief(left.value.clone())),
            format!("the right side is `{}`", self.brief(right.value.clone())),
        ];
        match (&left.value, &right.value) {
            (a, b) if a == b => notes.push("they are the same".into()),
            (Value::Number(_) | Value::Ordinal(_) | Value::Set(_) | Value::Path(_), _) => {
                let (relation, lower, upper) = match self.ordering(left, right)? {
                    Ordering::Less => ("below", left, right),
                    _ => ("above", right, left),
                };
                let reason = match lower.value {
                    Value::Ordinal(s) => self.ordinal_reason(s, upper.ordinal()),
                    Value::Set(a) => self.set_reason(a, upper.set(), lower.span)?,
                    Value::Path(path) => self.path_reason(path, upper.path()),
                    _ => "they are different numbers".into(),
                };
                notes.push(format!("the left is {relation} the right: {reason}"));
            }
            (a, b) => notes.extend(self.difference(a, b)),
        }
        Ok(notes)
    }

    /// Why s < t, by the first place where their normal forms differ (5.13).
    fn ordinal_reason(&self, mut s: Ordinal, mut t: Ordinal) -> String {
        let brief = |s| self.brief(Term::Ordinal(s));
        let whole = (s, t);
        loop {
            let (Some((a, s_rest)), Some((b, t_rest))) =
                (self.engine.split(s), self.engine.split(t))
            else {
                return match whole.0 {
                    Ordinal::ZERO => "0 is the least ordinal".into(),
                    _ => format!(
                        "where they first differ, the larger has `{}` and the smaller has 0",
                        brief(t)
                    ),
                };
            };
            if (a.exponent, b.exponent) == (s, t) {
                let place = if (s, t) == whole {
                    String::new()
                } else {
                    format!("they first differ in `{}` and `{}`, and ", brief(s), brief(t))
                };
                return place + &self.epsilon_reason(s, t);
            } else if a.exponent != b.exponent {
                (s, t) = (a.exponent, b.exponent);
            } else if a.coefficient == b.coefficient {
                (s, t) = (s_rest, t_rest);
            } else {
                return format!(
                    "where they first differ, `{}` has a smaller coefficient than `{}`",
                    brief(s),
                    brief(t)
                );
            }
        }
    }

    /// Why s < t, for two ε-numbers.
    fn epsilon_reason(&self, s: Ordinal, t: Ordinal) -> String {
        let brief = |s| self.brief(Term::Ordinal(s));
        let below = |s, t| format!("`{}` is below `{}`", brief(s), brief(t));
        match (self.engine.ordinal(s), self.engine.ordinal(t)) {
            (OrdinalNode::BigEps(sigma), OrdinalNode::BigEps(tau)) => {
                format!(
                    "Eps follows the Kleene-Brouwer order, and {}",
                    self.path_reason(sigma, tau)
                )
            }
            (_, OrdinalNode::BigEps(_)) => "every Eps is above Omega, eps and thetabar".into(),
            (_, OrdinalNode::Omega) => "every eps and thetabar is below Omega".into(),
            (OrdinalNode::ThetaBar(a), OrdinalNode::ThetaBar(b))
                if self.engine.compare(a, b).is_lt() =>
            {
                format!("{}, and all of its support is below `{}` (5.15)", below(a, b), brief(t))
            }
            (OrdinalNode::ThetaBar(_), OrdinalNode::ThetaBar(b)) => {
                let support = self.brief(Value::Stages(self.engine.ordinal_support(b)));
                format!("the support `{support}` of `{}` reaches `{}` (5.15)", brief(b), brief(s))
            }
            (OrdinalNode::Eps(gamma), OrdinalNode::Eps(delta)) => {
                format!("eps is increasing, and {}", below(gamma, delta))
            }
            (OrdinalNode::Eps(gamma), _) => {
                format!("{}, which is a fixed point of eps (5.12)", below(gamma, t))
            }
            (_, OrdinalNode::Eps(delta)) => {
                format!("a thetabar is a fixed point of eps (5.12), and {}", below(s, delta))
            }
            _ => below(s, t),
        }
    }

    /// Why a < b in the order of 3.9.
    fn set_reason(&mut self, a: Set, b: Set, span: Span) -> Result<String> {
        let supports = [a, b].map(|set| self.engine.set_support(set));
        let [lower, upper] = supports.map(|support| self.brief(Value::Stages(support)));
        if supports[0] != supports[1] {
            return Ok(format!(
                "supports compare from their largest stages, and `{lower}` is below `{upper}` (3.9)"
            ));
        }
        let codes = self.compute(span, |engine| {
            Ok([engine.code(supports[0], a)?, engine.code(supports[0], b)?])
        })?;
        let [m, n] = codes.map(|code| self.brief(Value::Number(code)));
        Ok(format!("both have the support `{lower}`, and the code {m} is below {n} (3.9)"))
    }

    /// Why σ < τ in the Kleene–Brouwer order.
    fn path_reason(&self, sigma: Path, tau: Path) -> String {
        let pairs = self.engine.entries(sigma).into_iter().zip(self.engine.entries(tau));
        match pairs.enumerate().find(|(_, (a, b))| a != b) {
            Some((position, (a, b))) => format!(
                "at position {position}, counted from 0, `{}` is below `{}`",
                self.brief(Term::Set(a)),
                self.brief(Term::Set(b))
            ),
            None => "a path is below its proper initial segments".into(),
        }
    }

    /// Where two distinct values of a sort without an order differ.
    fn difference(&self, left: &Value, right: &Value) -> Vec<String> {
        match (left, right) {
            (Value::Formula(a), Value::Formula(b)) => vec![self.formula_difference(*a, *b)],
            (Value::Sequent(a), Value::Sequent(b))
            | (Value::Rule(Rule::True(a)), Value::Rule(Rule::True(b))) => {
                self.one_sided(self.engine.formulas(*a), self.engine.formulas(*b), |formula| {
                    self.brief(Term::Formula(formula))
                })
            }
            (Value::Stages(a), Value::Stages(b)) | (Value::Normal(a, _), Value::Normal(b, _))
                if a != b =>
            {
                let (a, b) = (self.engine.stages(*a), self.engine.stages(*b));
                let printer = Printer::new(&self.engine).over(self.over());
                self.one_sided(a, b, |stage| printer.brief_stage(stage))
            }
            (Value::Label(a), Value::Label(b)) => {
                match a.iter().zip(b.iter()).position(|(a, b)| a != b) {
                    Some(at) => vec![format!(
                        "at position {at}, counted from 0, {}",
                        self.formula_difference(a[at], b[at])
                    )],
                    None => vec![format!("their lengths are {} and {}", a.len(), b.len())],
                }
            }
            (Value::Rule(a), Value::Rule(b)) => vec![match (*a, *b) {
                (Rule::And(a), Rule::And(b))
                | (Rule::Cut(a), Rule::Cut(b))
                | (Rule::Ref(a), Rule::Ref(b))
                | (Rule::Or(a, _), Rule::Or(b, _))
                    if a != b =>
                {
                    self.formula_difference(a, b)
                }
                (Rule::Or(..), Rule::Or(..)) | (Rule::Rep(_), Rule::Rep(_)) => {
                    "they choose different terms".into()
                }
                _ => "they are different kinds of rule".into(),
            }],
            (Value::Proof(_), _) => {
                vec!["`==` compares codes, even where their trees agree".into()]
            }
            _ => vec!["the supports agree, and the terms over their positions differ".into()],
        }
    }

    /// A member of each set that the other lacks.
    fn one_sided<T: Copy + Eq + std::hash::Hash>(
        &self,
        left: &[T],
        right: &[T],
        show: impl Fn(T) -> String,
    ) -> Vec<String> {
        let only = |side: &str, own: &[T], other: &[T]| {
            let other: rustc_hash::FxHashSet<_> = other.iter().collect();
            let member = own.iter().find(|member| !other.contains(member))?;
            Some(format!("only the {side} has `{}`", show(*member)))
        };
        only("left", left, right).into_iter().chain(only("right", right, left)).collect()
    }

    /// The outermost parts in which two distinct formulas differ.
    fn formula_difference(&self, mut left: Formula, mut right: Formula) -> String {
        let (whole, mut binders) = (left, 0);
        loop {
            let (inner, bound) = match (self.engine.formula(left), self.engine.formula(right)) {
                (FormulaNode::Binary(c, a0, a1), FormulaNode::Binary(d, b0, b1)) if c == d => {
                    (if a0 == b0 { (a1, b1) } else { (a0, b0) }, 0)
                }
                (FormulaNode::Bounded(p, x, a), FormulaNode::Bounded(q, y, b))
                    if (p, x) == (q, y) =>
                {
                    ((a, b), 1)
                }
                (FormulaNode::Unbounded(p, a), FormulaNode::Unbounded(q, b)) if p == q => {
                    ((a, b), 1)
                }
                _ if left == whole => {
                    return "the formulas differ in their outermost symbol or its terms".into();
                }
                _ => break,
            };
            ((left, right), binders) = (inner, binders + bound);
        }
        let printer = Printer::new(&self.engine).over(self.over());
        let [left, right] = [left, right].map(|part| printer.brief_under(part, binders));
        format!("the formulas first differ in `{left}` and `{right}`")
    }
}
