//! How the terms inside orders and their elements were written.
//!
//! The engine works with their values. A theorem has to say what its line says, so a certificate
//! states these instead, for Lean to evaluate.

use rustc_hash::FxHashMap;

use crate::order::{Element, Order, Quote, Template};
use crate::spec::Typed;
use crate::syntax::Span;

pub(crate) struct Quoted {
    pub(crate) typed: Typed,
    /// For a set or a path, the order of its stages and the elements that their numbers stand for.
    pub(crate) over: Option<(Order, Vec<Element>)>,
}

#[derive(Default)]
pub(crate) struct Quotes {
    terms: Vec<Quoted>,
    /// One text is one quote, so that `below(γ)` written twice is one expression.
    ordinals: FxHashMap<String, Quote>,
    /// The stages of another order that are more than literals, by their places.
    stages: FxHashMap<Span, (Order, Template)>,
}

impl Quotes {
    pub(crate) fn get(&self, quote: Quote) -> &Quoted {
        &self.terms[quote.0]
    }

    pub(crate) fn stage(&self, span: Span) -> Option<&(Order, Template)> {
        self.stages.get(&span)
    }

    pub(super) fn add(&mut self, quoted: Quoted) -> Quote {
        self.terms.push(quoted);
        Quote(self.terms.len() - 1)
    }

    pub(super) fn add_ordinal(&mut self, text: &str, typed: Typed) -> Quote {
        let known = self.ordinals.get(text).copied();
        let quote = known.unwrap_or_else(|| self.add(Quoted { typed, over: None }));
        self.ordinals.insert(text.into(), quote);
        quote
    }

    pub(super) fn add_stage(&mut self, span: Span, order: Order, template: Template) {
        match template {
            Template::Element(_) => self.stages.remove(&span),
            _ => self.stages.insert(span, (order, template)),
        };
    }
}
