//! The order of `fix(T)`, the minimal Bachmann-Howard fixed point.
//!
//! By definition ϑ(σ) < ϑ(τ) iff σ < τ and supp σ is below ϑ(τ), or ϑ(σ) is at most some element
//! of supp τ. Run as a recursion, this meets quadratically many pairs of subterms and is as deep
//! as the terms. So each element is given its place among the known ones when it is first compared,
//! and a comparison only looks up two places.
//!
//! The known elements are closed under supports. Among them, ϑ(σ) belongs directly before the
//! first ϑ(τ) above supp σ that has σ < τ: that one is larger by the first clause, and each
//! earlier one is smaller, by the second clause or, inductively, by the first. A treap whose
//! nodes know the largest τ beneath them finds it in logarithmically many comparisons in T.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::{Context, Element, Error, Head, Order, Result, Shape};

/// The known elements of one fixed point, in their order.
pub(super) struct Places {
    /// T(fix(T)), in which the arguments of ϑ are compared.
    pub(super) arguments: Order,
    nodes: Vec<Node>,
    root: Option<usize>,
    node_of: FxHashMap<Element, usize>,
}

#[derive(Clone, Copy)]
struct Node {
    /// The σ of this ϑ(σ).
    argument: Element,
    /// The largest argument in this subtree.
    largest: Element,
    count: usize,
    parent: Option<usize>,
    children: [Option<usize>; 2],
}

const LEFT: usize = 0;
const RIGHT: usize = 1;

/// A fixed pseudo-random priority (SplitMix64's mixing function), so that runs repeat.
fn priority(node: usize) -> u64 {
    let z = (node as u64).wrapping_add(0x9e37_79b9_7f4a_7c15);
    let z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}

impl Places {
    fn count(&self, tree: Option<usize>) -> usize {
        tree.map_or(0, |node| self.nodes[node].count)
    }

    fn before(&self, node: usize) -> usize {
        self.count(self.nodes[node].children[LEFT])
    }

    /// The number of known elements below this one.
    fn place(&self, element: Element) -> usize {
        let mut node = self.node_of[&element];
        let mut place = self.before(node);
        while let Some(parent) = self.nodes[node].parent {
            if self.nodes[parent].children[RIGHT] == Some(node) {
                place += self.before(parent) + 1;
            }
            node = parent;
        }
        place
    }

    /// Adds a leaf at this place. The `largest` of its ancestors is left to the caller.
    fn attach(&mut self, element: Element, argument: Element, mut place: usize) -> usize {
        let leaf = self.nodes.len();
        let (mut slot, mut next) = (None, self.root);
        while let Some(node) = next {
            self.nodes[node].count += 1;
            let side = if place <= self.before(node) {
                LEFT
            } else {
                place -= self.before(node) + 1;
                RIGHT
            };
            (slot, next) = (Some((node, side)), self.nodes[node].children[side]);
        }
        self.nodes.push(Node {
            argument,
            largest: argument,
            count: 1,
            parent: None,
            children: [None; 2],
        });
        self.link(slot, Some(leaf));
        self.node_of.insert(element, leaf);
        leaf
    }

    /// The parent of a node and the side on which it hangs there.
    fn slot(&self, node: usize) -> Option<(usize, usize)> {
        let parent = self.nodes[node].parent?;
        let side = usize::from(self.nodes[parent].children[RIGHT] == Some(node));
        Some((parent, side))
    }

    fn link(&mut self, slot: Option<(usize, usize)>, tree: Option<usize>) {
        match slot {
            Some((parent, side)) => self.nodes[parent].children[side] = tree,
            None => self.root = tree,
        }
        if let Some(node) = tree {
            self.nodes[node].parent = slot.map(|(parent, _)| parent);
        }
    }

    /// Rotates a node above its parent if its priority is higher, and returns that parent,
    /// whose `largest` is left to the caller.
    fn lift(&mut self, node: usize) -> Option<usize> {
        let (parent, side) = self.slot(node)?;
        if priority(node) <= priority(parent) {
            return None;
        }
        self.link(self.slot(parent), Some(node));
        self.link(Some((parent, side)), self.nodes[node].children[1 - side]);
        self.link(Some((node, 1 - side)), Some(parent));
        self.nodes[node].count = self.nodes[parent].count;
        self.nodes[node].largest = self.nodes[parent].largest;
        let [left, right] = self.nodes[parent].children;
        self.nodes[parent].count = self.count(left) + self.count(right) + 1;
        Some(parent)
    }
}

impl Context<'_> {
    /// The element ϑ(σ) of `order`, which is `fix(T)`, for σ in T(fix(T)).
    pub(super) fn theta(&mut self, order: Order, argument: Element) -> Result<Element> {
        let fix = self.orders.unfolded(order);
        let arguments = self.part_order(fix, Head::Theta, 0)?;
        let empty =
            || Places { arguments, nodes: Vec::new(), root: None, node_of: FxHashMap::default() };
        self.orders.places.entry(fix).or_insert_with(empty);
        self.intern(Head::Theta, &[argument])
    }

    pub(super) fn compare_collapsed(
        &mut self,
        order: Order,
        a: Element,
        b: Element,
    ) -> Result<Ordering> {
        let fix = self.orders.unfolded(order);
        self.make_known(fix, a)?;
        self.make_known(fix, b)?;
        let places = self.places(fix);
        Ok(places.place(a).cmp(&places.place(b)))
    }

    /// Places an element, and before it the members of its support.
    fn make_known(&mut self, fix: Order, element: Element) -> Result<()> {
        let Shape::Fix(dilator) = *self.orders.shape(fix) else { return Err(Error::Outside) };
        let (mut next, mut pending) = (Some(element), Vec::new());
        while let Some(element) = next.take().or_else(|| pending.pop()) {
            if self.places(fix).node_of.contains_key(&element) {
                continue;
            }
            let argument = self.orders.parts(element)[0];
            let support = self.occurrences(dilator, argument)?;
            let places = self.places(fix);
            if !support.iter().all(|x| places.node_of.contains_key(x)) {
                pending.push(element);
                pending.extend(support);
                continue;
            }
            let above = support.iter().map(|&x| places.place(x) + 1).max();
            let (root, end) = (places.root, places.nodes.len());
            self.engine.budget.memory(size_of::<Node>())?;
            let place = self.first_larger(fix, root, above.unwrap_or(0), argument)?;
            let leaf = self.places(fix).attach(element, argument, place.unwrap_or(end));
            self.rebalance(fix, leaf)?;
        }
        Ok(())
    }

    fn places(&mut self, fix: Order) -> &mut Places {
        self.orders.places.get_mut(&fix).expect("`theta` has made the entry")
    }

    fn argument_less(&mut self, fix: Order, sigma: Element, tau: Element) -> Result<bool> {
        let arguments = self.places(fix).arguments;
        self.less(arguments, sigma, tau)
    }

    /// The first place in a subtree, at `start` or later, whose argument exceeds `argument`.
    fn first_larger(
        &mut self,
        fix: Order,
        tree: Option<usize>,
        start: usize,
        argument: Element,
    ) -> Result<Option<usize>> {
        let Some(tree) = tree else { return Ok(None) };
        let (node, own) = (self.places(fix).nodes[tree], self.places(fix).before(tree));
        if start >= node.count || !self.argument_less(fix, argument, node.largest)? {
            return Ok(None);
        }
        if let Some(place) = self.first_larger(fix, node.children[LEFT], start, argument)? {
            return Ok(Some(place));
        }
        if start <= own && self.argument_less(fix, argument, node.argument)? {
            return Ok(Some(own));
        }
        let start = start.saturating_sub(own + 1);
        let place = self.first_larger(fix, node.children[RIGHT], start, argument)?;
        Ok(place.map(|place| own + 1 + place))
    }

    /// Restores `largest` and the priorities after a leaf was attached.
    fn rebalance(&mut self, fix: Order, leaf: usize) -> Result<()> {
        let Node { argument, parent: mut ancestor, .. } = self.places(fix).nodes[leaf];
        while let Some(index) = ancestor {
            let node = self.places(fix).nodes[index];
            if !self.argument_less(fix, node.largest, argument)? {
                break;
            }
            self.places(fix).nodes[index].largest = argument;
            ancestor = node.parent;
        }
        while let Some(lowered) = self.places(fix).lift(leaf) {
            let node = self.places(fix).nodes[lowered];
            let mut largest = node.argument;
            for child in node.children.into_iter().flatten() {
                let candidate = self.places(fix).nodes[child].largest;
                if self.argument_less(fix, largest, candidate)? {
                    largest = candidate;
                }
            }
            self.places(fix).nodes[lowered].largest = largest;
        }
        Ok(())
    }
}
