//! Orders, embeddings, dilators, collapses and fixed points (§1, 2.7, 5.1 to 5.8).
//!
//! One language of expressions describes both orders and dilators: a dilator is an expression with
//! a variable in it, and T(X) is got by substitution. Elements are hash-consed and do not know
//! their order, so every operation is told it. An element exists only if it is well formed.

mod classify;
mod collapse;
mod compare;
mod constructible;
mod element;
mod embedding;
mod enumerate;
mod epsilon;
mod error;
mod expression;
mod fixed_point;
mod functor;
mod size;
mod table;
mod template;
mod term_layers;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use rustc_hash::FxHashMap;

pub(crate) use classify::{Classification, Descent};
pub(crate) use collapse::{Clause, Collapse, CollapseCheck, Violation};
pub(crate) use element::{Element, Head};
pub(crate) use embedding::Embedding;
pub(crate) use enumerate::Listing;
pub(crate) use error::{Error, Limit, Result};
pub(crate) use expression::{Dilator, Doubt, Form, Order, Shape};
pub(crate) use size::Size;
pub(crate) use table::{Constructor, KeyPart, Table};
pub(crate) use template::{Arithmetic, Operation, Quote, Template};
pub(crate) use term_layers::Exploration;

use crate::proof::Engine;
use crate::term::Ordinal;

/// The tables of all orders, dilators and elements.
#[derive(Default)]
pub(crate) struct Orders {
    expressions: expression::Expressions,
    elements: element::Elements,
    /// For each fixed point, its known elements.
    places: FxHashMap<Order, fixed_point::Places>,
    /// The elements of an order that have a given number of symbols.
    layers: FxHashMap<(Order, usize), Rc<[Element]>>,
    counts: FxHashMap<Order, size::Count>,
    /// A bound on the symbols of each ordinal that is an element, or a part of one.
    ordinal_symbols: FxHashMap<Ordinal, u32>,
    /// S over the empty order and over any other, as far as a search has told.
    explorations: FxHashMap<bool, Option<Exploration>>,
}

/// The orders together with the terms that `below`, L and S are made of.
pub(crate) struct Context<'a> {
    pub(crate) orders: &'a mut Orders,
    pub(crate) engine: &'a mut Engine,
}
