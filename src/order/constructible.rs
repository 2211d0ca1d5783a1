//! L and S over any order (3.11, 4.9).
//!
//! Both are natural in the order, so the terms over the numbers decide everything. A *frame* is an
//! increasing list of stages, and a term over it has the number i for the stage at position i.

use std::cmp::Ordering;

use super::{Context, Element, Error, Head, Order, Result};
use crate::term::cantor::Cantor;
use crate::term::{self, Ordinal, Support};

impl Context<'_> {
    /// The element of L(X) or S(X) that a set or a node stands for. Its stages are positions in the
    /// frame.
    pub(crate) fn staged(&mut self, head: Head, frame: &[Element]) -> Result<Element> {
        let stages = self.engine.stages(self.support_of_head(head)).to_vec();
        let (mut parts, mut moves) = (Vec::new(), Vec::new());
        for (position, old) in (0..).zip(stages) {
            let stage = self.engine.as_natural(old).and_then(|n| frame.get(n as usize));
            parts.push(*stage.ok_or(Error::Outside)?);
            moves.push((old, self.engine.natural(position)?));
        }
        let head = self.restage(head, moves)?;
        // The limit on codes bounds the size of the term as a tree.
        let support = self.support_of_head(head);
        match head {
            Head::Set(a) => drop(self.engine.code(support, a)?),
            Head::Path(sigma) => {
                self.engine.require_node(sigma)?;
                for a in self.engine.entries(sigma) {
                    self.engine.code(support, a)?;
                }
            }
            _ => return Err(Error::Outside),
        }
        self.intern(head, &parts)
    }

    /// An element of L(X) or S(X) as a term over a frame that contains its support.
    pub(super) fn over_frame(
        &mut self,
        stages: Order,
        frame: &[Element],
        a: Element,
    ) -> Result<Head> {
        let mut moves = Vec::new();
        for (old, &stage) in (0..).zip(self.orders.parts(a).iter()) {
            let new = self.position(stages, frame, stage)?;
            moves.push((self.engine.natural(old)?, self.engine.natural(new as u64)?));
        }
        self.restage(self.orders.head(a), moves)
    }

    pub(super) fn compare_staged(
        &mut self,
        stages: Order,
        a: Element,
        b: Element,
    ) -> Result<Ordering> {
        let frame = self.subset(stages, &[self.orders.parts(a), self.orders.parts(b)].concat())?;
        Ok(match (self.over_frame(stages, &frame, a)?, self.over_frame(stages, &frame, b)?) {
            (Head::Set(a), Head::Set(b)) => self.engine.compare_sets(a, b)?,
            (Head::Path(sigma), Head::Path(tau)) => self.engine.compare_paths(sigma, tau)?,
            _ => return Err(Error::Outside),
        })
    }

    /// The stages 0, …, `len` − 1.
    pub(crate) fn first_stages(&mut self, len: usize) -> Result<Support> {
        let numbers = (0..len as u64).map(|n| self.engine.natural(n));
        let numbers = numbers.collect::<term::Result<Vec<_>>>()?;
        Ok(self.engine.support_of(numbers)?)
    }

    fn support_of_head(&self, head: Head) -> Support {
        match head {
            Head::Set(a) => self.engine.set_support(a),
            Head::Path(sigma) => self.engine.path_support(sigma),
            _ => Support::EMPTY,
        }
    }

    fn restage(&mut self, head: Head, moves: Vec<(Ordinal, Ordinal)>) -> Result<Head> {
        if moves.iter().all(|(old, new)| old == new) {
            return Ok(head);
        }
        let mut embedding = term::Embedding::new(moves);
        Ok(match head {
            Head::Set(a) => Head::Set(embedding.set(self.engine, a)?),
            Head::Path(sigma) => Head::Path(embedding.path(self.engine, sigma)?),
            _ => head,
        })
    }
}
