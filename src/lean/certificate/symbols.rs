//! How `Spec` spells the constructors of terms and formulas.

use crate::term::{Connective, Element, Quantifier, Relation};

pub(super) fn element(element: Element) -> String {
    match element {
        Element::Natural(n) => format!("(.nat {n})"),
        Element::Omega => ".omega".into(),
        Element::Extra(k) => format!("(.extra {k})"),
    }
}

pub(super) fn relation(relation: Relation) -> &'static str {
    match relation {
        Relation::In => ".mem",
        Relation::NotIn => ".notMem",
        Relation::Equal => ".eq",
        Relation::NotEqual => ".ne",
    }
}

pub(super) fn connective(connective: Connective) -> &'static str {
    match connective {
        Connective::Or => ".or",
        Connective::And => ".and",
    }
}

pub(super) fn quantifier(quantifier: Quantifier, bounded: bool) -> &'static str {
    match (quantifier, bounded) {
        (Quantifier::Exists, false) => ".ex",
        (Quantifier::Forall, false) => ".all",
        (Quantifier::Exists, true) => ".exIn",
        (Quantifier::Forall, true) => ".allIn",
    }
}

pub(super) fn list(entries: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", entries.into_iter().collect::<Vec<_>>().join(", "))
}
