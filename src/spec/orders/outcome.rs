//! What the statements about orders come to.

use std::rc::Rc;

use crate::order::{
    Classification, Collapse, CollapseCheck, Dilator, Element, Embedding, Listing, Order, Size,
    Template,
};
use crate::spec::Comparison;

/// The result of a statement about orders.
pub(crate) enum Outcome {
    /// `order NAME = body`
    Order {
        name: String,
        body: Order,
    },
    Embedding(Rc<Embedding>),
    /// `dilator NAME = body`
    Dilator {
        name: String,
        body: Dilator,
    },
    Collapse(Rc<Collapse>),
    Show(Value),
    List {
        order: Order,
        listing: Listing,
    },
    Assert {
        negated: bool,
        claim: Claim,
    },
    CheckDilator {
        dilator: Dilator,
        finding: Finding,
    },
    CheckCollapse {
        collapse: Rc<Collapse>,
        check: CollapseCheck,
    },
}

/// What follows `assert` or `assert not`.
pub(crate) enum Claim {
    /// Both sides have one sort. Only elements and sizes are ordered.
    Compare(Comparison, Box<[Operand; 2]>),
    /// `praedilator(T)`, or `dilator(T)` if well-foundedness is claimed too.
    Dilator {
        dilator: Dilator,
        well_founded: bool,
        finding: Finding,
    },
    Collapse {
        collapse: Rc<Collapse>,
        check: CollapseCheck,
    },
}

/// One side of a comparison.
pub(crate) struct Operand {
    pub(crate) written: Written,
    pub(crate) value: Value,
}

pub(crate) enum Written {
    Element(Template),
    /// `supp(x)` or `normal(x)`, for x in `order`. That is `dilator` of the order of the stages, or
    /// else `fix` of it.
    Support {
        order: Order,
        dilator: Dilator,
        argument: Template,
    },
    /// `{x, …}`
    Stages(Vec<Template>),
    /// `({x, …}, σ)`. The stages of σ are positions in the set. If `members` gives a T, they are
    /// instead members of the set, and σ is in T of their order.
    Pair {
        stages: Vec<Template>,
        term: Template,
        members: Option<Dilator>,
    },
    /// `size(ORDER)`
    Size(Order),
    /// A numeral, or `omega`.
    Number,
    /// Numerals with `+`, `*` and `2^`, as the order of that size.
    Arithmetic(Order),
}

#[derive(Clone)]
pub(crate) enum Value {
    Element(Order, Element),
    /// A finite subset of an order, in increasing order.
    Stages(Order, Vec<Element>),
    /// The pair of 2.7. The shape is in `over_numbers`, which is T(omega).
    Normal {
        stages: Order,
        support: Vec<Element>,
        over_numbers: Order,
        shape: Element,
    },
    Size(Size),
}

/// Whether an expression is a prae-dilator or a dilator.
pub(crate) struct Finding {
    pub(crate) classification: Classification,
    /// T(omega), where the elements of the classification are.
    pub(crate) over_numbers: Order,
    pub(crate) sequence: Option<Sequence>,
}

/// A descending sequence in T of a well-order.
pub(crate) struct Sequence {
    pub(crate) order: Order,
    /// The term at n, as an element over stages whose names mention n.
    pub(crate) rule: (Order, Element),
    /// The first few terms.
    pub(crate) terms: Vec<Element>,
}
