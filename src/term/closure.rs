//! The operators H_t (8.1).
//!
//! A value ϑ̄(r) lies in H_t(x) iff it is at most some element of x, or r ≤ t and r lies in H_t(x).
//! Any other term lies in H_t(x) iff all of its support does.

use rustc_hash::FxHashSet;

use super::{Ordinal, OrdinalNode, Result, Store, Support};

/// Why one ordinal lies in H_t(x).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Reason {
    /// It is at most this element of x.
    AtMost(Ordinal),
    /// It is ϑ̄(r) with r ≤ t, and an earlier step has r.
    Collapse,
    /// Earlier steps have all of its support.
    Support,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Step {
    pub(crate) ordinal: Ordinal,
    pub(crate) reason: Reason,
}

/// Steps that each rest on earlier ones. It shows that all their ordinals lie in H_t(x).
pub(crate) type Derivation = Box<[Step]>;

impl Store {
    /// A derivation of all the goals in H_t(x), or else a value of ϑ̄ that they need and that is
    /// not in H_t(x).
    pub(crate) fn derive(
        &mut self,
        goals: impl IntoIterator<Item = Ordinal>,
        t: Ordinal,
        x: Support,
    ) -> Result<std::result::Result<Derivation, Ordinal>> {
        enum Task {
            Show(Ordinal),
            Record(Step),
        }
        let largest = self.stages(x).last().copied();
        let mut tasks: Vec<_> = goals.into_iter().map(Task::Show).collect();
        let (mut shown, mut steps) = (FxHashSet::default(), Vec::new());
        while let Some(task) = tasks.pop() {
            self.budget.work(8)?;
            let ordinal = match task {
                Task::Record(step) => {
                    steps.push(step);
                    continue;
                }
                // Goals only lead to their own subterms, so none is met while it is still open.
                Task::Show(ordinal) if !shown.insert(ordinal) => continue,
                Task::Show(ordinal) => ordinal,
            };
            let record = |reason| Task::Record(Step { ordinal, reason });
            let OrdinalNode::ThetaBar(r) = self.ordinal(ordinal) else {
                tasks.push(record(Reason::Support));
                tasks.extend(
                    self.stages(self.ordinal_support(ordinal)).iter().copied().map(Task::Show),
                );
                continue;
            };
            match largest.filter(|&bound| self.compare(ordinal, bound).is_le()) {
                Some(bound) => tasks.push(record(Reason::AtMost(bound))),
                None if self.compare(r, t).is_le() => {
                    tasks.extend([record(Reason::Collapse), Task::Show(r)]);
                }
                None => return Ok(Err(ordinal)),
            }
        }
        Ok(Ok(steps.into()))
    }

    /// Whether s ∈ H_t(x).
    pub(crate) fn in_closure(&mut self, s: Ordinal, t: Ordinal, x: Support) -> Result<bool> {
        Ok(self.derive([s], t, x)?.is_ok())
    }

    /// Whether each step follows in H_t(x) from the earlier ones, and the goals are among them.
    /// This takes no search.
    pub(crate) fn derives(
        &self,
        steps: &[Step],
        goals: &[Ordinal],
        t: Ordinal,
        x: Support,
    ) -> Result<bool> {
        let mut shown = FxHashSet::with_capacity_and_hasher(steps.len(), Default::default());
        for &Step { ordinal, reason } in steps {
            let (follows, stages) = match (reason, self.ordinal(ordinal)) {
                (Reason::AtMost(bound), _) => {
                    let given = self.stages(x).iter().rev().position(|&gamma| gamma == bound);
                    (given.is_some() && self.compare(ordinal, bound).is_le(), given.unwrap_or(0))
                }
                (Reason::Collapse, OrdinalNode::ThetaBar(r)) => {
                    (shown.contains(&r) && self.compare(r, t).is_le(), 0)
                }
                (Reason::Collapse, _) => (false, 0),
                (Reason::Support, _) => {
                    let support = self.stages(self.ordinal_support(ordinal));
                    (support.iter().all(|gamma| shown.contains(gamma)), support.len())
                }
            };
            self.budget.work(4 + stages)?;
            if !follows {
                return Ok(false);
            }
            shown.insert(ordinal);
        }
        Ok(goals.iter().all(|goal| shown.contains(goal)))
    }
}
