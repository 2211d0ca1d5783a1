//! Functions T(X) → X given by clauses, and their check against the conditions of 1.2.

use super::{Context, Dilator, Element, Head, Limit, Order, Result, Shape, Template};

/// How many elements are checked where there are infinitely many, unless a number is given.
const DEFAULT_SAMPLES: usize = 40;
/// How many are searched for a counterexample where nothing else would settle a claim.
const SEARCHED_SAMPLES: usize = 500;

#[derive(Clone, Debug)]
pub(crate) struct Clause {
    pub(crate) pattern: Template,
    pub(crate) value: Template,
    /// The order that each variable of the pattern ranges over.
    pub(crate) variables: Vec<Order>,
}

/// A candidate for a Bachmann-Howard collapse. The first clause that matches gives the value.
#[derive(Clone, Debug)]
pub(crate) struct Collapse {
    pub(crate) name: String,
    pub(crate) dilator: Dilator,
    pub(crate) order: Order,
    /// T(X).
    pub(crate) domain: Order,
    pub(crate) clauses: Vec<Clause>,
}

/// Where clauses fail to be a collapse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Violation {
    /// No clause matches this element.
    Undefined(Element),
    /// The value of this element is not in X.
    Outside(Element),
    /// 1.2(i): σ < τ and the support of σ is below ϑ(τ), but ϑ(σ) is not.
    Monotone { sigma: Element, tau: Element, values: [Element; 2] },
    /// 1.2(ii): `stage` is in the support of σ and not below its value.
    Support { sigma: Element, value: Element, stage: Element },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum CollapseCheck {
    /// The conditions hold at every pair of these elements, which are all of T(X).
    Complete(Vec<Element>),
    /// The clauses are `theta` on `fix(T)`, which is a collapse for every prae-dilator.
    Theta,
    /// The conditions hold at every pair of these elements. That proves nothing of the others.
    Sampled(Vec<Element>),
    Fails(Violation),
}

/// An element of T(X) with its value and the largest member of its support.
#[derive(Clone, Copy)]
struct Point {
    sigma: Element,
    value: Element,
    top: Option<Element>,
}

impl Context<'_> {
    /// ϑ(σ), or why there is none.
    pub(crate) fn collapse_at(
        &mut self,
        collapse: &Collapse,
        sigma: Element,
    ) -> Result<std::result::Result<Element, Violation>> {
        self.engine.budget.work(collapse.clauses.len())?;
        for clause in &collapse.clauses {
            let mut values = Vec::new();
            if self.matches(&clause.pattern, sigma, &mut values) {
                return match self.instantiate(collapse.order, &clause.value, &values) {
                    Err(error) if error.is_limit() => Err(error),
                    value => Ok(value.or(Err(Violation::Outside(sigma)))),
                };
            }
        }
        Ok(Err(Violation::Undefined(sigma)))
    }

    /// Checks 1.2 on all of T(X) if that is finite, and else on its simplest elements.
    pub(crate) fn check_collapse(
        &mut self,
        collapse: &Collapse,
        samples: Option<usize>,
    ) -> Result<CollapseCheck> {
        if self.is_theta(collapse) {
            return Ok(CollapseCheck::Theta);
        }
        let all = self.count_if_known(collapse.domain)?.at_most(Limit::CHECKED);
        // A collapse is injective, so one element more than a finite X has refutes it.
        let decisive =
            self.count_if_known(collapse.order)?.at_most(Limit::CHECKED - 1).map(|n| n + 1);
        let wanted = all.or(samples).or(decisive).unwrap_or(DEFAULT_SAMPLES);
        if wanted > Limit::CHECKED {
            return Err(Limit::Checked.into());
        }
        let elements = self.simplest(collapse.domain, wanted)?;
        Ok(match self.violation(collapse, &elements)? {
            Some(violation) => CollapseCheck::Fails(violation),
            None if all.is_some() => CollapseCheck::Complete(elements),
            None if samples.is_some() || self.is_infinite(collapse.domain)? => {
                CollapseCheck::Sampled(elements)
            }
            None => return Err(Limit::Checked.into()),
        })
    }

    /// As [`Self::check_collapse`], but it looks further for a counterexample.
    pub(crate) fn decide_collapse(&mut self, collapse: &Collapse) -> Result<CollapseCheck> {
        match self.check_collapse(collapse, None)? {
            sampled @ CollapseCheck::Sampled(_) => {
                match self.check_collapse(collapse, Some(SEARCHED_SAMPLES)) {
                    Err(super::Error::Limit(_)) => Ok(sampled),
                    wider => wider,
                }
            }
            settled => Ok(settled),
        }
    }

    fn is_theta(&self, collapse: &Collapse) -> bool {
        let [Clause { pattern: Template::Variable(_), value, .. }] = &collapse.clauses[..] else {
            return false;
        };
        *self.orders.shape(collapse.order) == Shape::Fix(collapse.dilator)
            && matches!(value, Template::Node(Head::Theta, parts) if matches!(parts[..], [Template::Variable(_)]))
    }

    /// The violation that the shortest initial part of `elements` shows.
    fn violation(
        &mut self,
        collapse: &Collapse,
        elements: &[Element],
    ) -> Result<Option<Violation>> {
        let mut points: Vec<Point> = Vec::new();
        for &sigma in elements {
            let value = match self.collapse_at(collapse, sigma)? {
                Ok(value) => value,
                Err(violation) => return Ok(Some(violation)),
            };
            let top = self.support(collapse.dilator, collapse.order, sigma)?.pop();
            if let Some(stage) = top
                && !self.less(collapse.order, stage, value)?
            {
                return Ok(Some(Violation::Support { sigma, value, stage }));
            }
            let new = Point { sigma, value, top };
            for &old in &points {
                let ascending = self.less(collapse.domain, old.sigma, sigma)?;
                let (low, high) = if ascending { (old, new) } else { (new, old) };
                if !self.less(collapse.order, low.value, high.value)?
                    && low.top.map_or(Ok(true), |top| self.less(collapse.order, top, high.value))?
                {
                    let values = [low.value, high.value];
                    return Ok(Some(Violation::Monotone {
                        sigma: low.sigma,
                        tau: high.sigma,
                        values,
                    }));
                }
            }
            points.push(new);
        }
        Ok(None)
    }
}
