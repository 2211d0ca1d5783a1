//! Finite fragments of proofs and of the search tree, with a witness for every condition.
//!
//! [`unfold`] finds the witnesses and judges nothing. The checker judges and finds nothing, and
//! every fragment passes it, whether it was just built or read from a file.

mod check;
mod explain;
mod file;
mod fragment;
#[cfg(test)]
pub(crate) mod mutation;
mod search;
#[cfg(test)]
mod tests;
mod unfold;

pub(crate) use check::{Condition, Failure, Violation};
pub(crate) use explain::{Fact, Piece};
pub(crate) use file::{REPLAY_ESTABLISHES, ReplayError, replay, write};
pub(crate) use fragment::{
    Extent, Fragment, Inequality, Node, NodeWitness, Premise, PremiseWitness, Source, Truism,
    Unfolding,
};
pub(crate) use search::{SearchFragment, SearchNode, search};
pub(crate) use unfold::unfold;
