//! Shares the outer parts of ordinals.
//!
//! The heights along a branch are towers of sums that differ only in the last exponent at the top.
//! No subterm holds what they have in common, so it becomes a function of that exponent.

use rustc_hash::{FxHashMap, FxHashSet};

use super::text::{DEFINITION, HOLE};
use super::{Data, Head, Id, Node, SUM, Sort};

/// A sum without its last exponent, within the frames around it.
struct Frame {
    outer: Option<usize>,
    exponents: Vec<Id>,
    /// The number of towers that begin so, and the most of them that go on alike.
    towers: usize,
    alike: usize,
}

/// How a frame is written, together with those around it.
#[derive(Clone, Default)]
struct Spelling {
    /// The innermost context that has a definition.
    context: Option<Id>,
    /// The frames inside of that, from the outside in.
    rest: Vec<usize>,
}

impl Data<'_> {
    /// The exponents of a sum but the last, and the last.
    fn split_sum(&self, id: Id) -> Option<(&[Id], Id)> {
        let Node { head, parts, .. } = &self.entries[id.0].node;
        let is_sum = matches!(head, Head::Apply(head) if head == SUM);
        let list = is_sum.then(|| &self.entries[parts[0].0].node.parts)?;
        list.split_last().map(|(&last, first)| (first, last))
    }

    /// The last exponent of a sum, if it is a sum that nothing else uses.
    fn storey_above(&self, id: Id) -> Option<Id> {
        let (_, last) = self.split_sum(id)?;
        (self.entries[last.0].uses == 1 && self.split_sum(last).is_some()).then_some(last)
    }

    /// Rewrites the towers that have been added. No term may be added afterwards.
    pub(in crate::lean::certificate) fn share_contexts(&mut self) {
        let sums = || (0..self.entries.len()).map(Id).filter(|&id| self.split_sum(id).is_some());
        let upper: FxHashSet<_> = sums().filter_map(|id| self.storey_above(id)).collect();
        let (mut frames, mut known) = (Vec::<Frame>::new(), FxHashMap::default());
        let mut towers = Vec::new();
        for ground in sums().filter(|id| !upper.contains(id)) {
            let (mut outer, mut storeys) = (None, Vec::new());
            let sums = std::iter::successors(Some(ground), |&id| self.storey_above(id));
            for (first, last) in sums.filter_map(|id| self.split_sum(id)) {
                let at = *known.entry((outer, first)).or_insert_with(|| {
                    frames.push(Frame { outer, exponents: first.into(), towers: 0, alike: 0 });
                    frames.len() - 1
                });
                frames[at].towers += 1;
                if let Some(outer) = outer.replace(at) {
                    frames[outer].alike = frames[outer].alike.max(frames[at].towers);
                }
                storeys.push((at, last));
            }
            towers.push((ground, storeys));
        }

        let spellings = self.spell(&frames);
        for (ground, storeys) in towers {
            let defined = storeys.iter().rfind(|&&(at, _)| spellings[at].rest.is_empty());
            if let Some(&(at, inner)) = defined {
                let parts = spellings[at].context.into_iter().chain([inner]).collect();
                self.entries[ground.0].node = Node { sort: Sort::Ordinal, head: Head::Call, parts };
            }
        }
    }

    /// Defines the contexts that save more than they cost.
    fn spell(&mut self, frames: &[Frame]) -> Vec<Spelling> {
        let mut spellings: Vec<Spelling> = Vec::new();
        for (at, frame) in frames.iter().enumerate() {
            let mut spelling =
                frame.outer.map(|outer| spellings[outer].clone()).unwrap_or_default();
            spelling.rest.push(at);
            let size: usize =
                spelling.rest.iter().map(|&at| 3 + 2 * frames[at].exponents.len()).sum();
            // Those that go on alike are better served by a context further in.
            let served = (frame.towers - frame.alike.max(1)) * size;
            if served >= 2 * DEFINITION {
                let hole = self.piece(HOLE, []);
                let inner = spelling.rest.drain(..).rfold(hole, |inner, at| {
                    let exponents = self.list([&frames[at].exponents[..], &[inner]].concat());
                    self.piece(SUM, [exponents])
                });
                let parts = spelling.context.into_iter().chain([inner]).collect();
                spelling.context = Some(self.add(Sort::Context, Head::Call, parts));
            }
            spellings.push(spelling);
        }
        spellings
    }
}
