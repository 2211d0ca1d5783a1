//! Orders and dilators, and the types of their terms.

use std::rc::Rc;

use super::{LAWS_OF_TERMS, TERMS, Writer, column, depth, identifier, list};
use crate::lean::certificate::{Error, ORDER_NESTING, Result};
use crate::order::{Dilator, Form, KeyPart, Order, Shape, Table};

/// The cases of a table, and a name for each of its constructors.
pub(super) fn table(table: &Table) -> String {
    let entry = |part: &KeyPart| match part {
        KeyPart::Number(n) => format!(".num {n}"),
        KeyPart::Variable(i) => format!(".var {i}"),
        KeyPart::Reversed(i) => format!(".rev {i}"),
    };
    let cases = table.constructors.iter().map(|constructor| {
        let less = list(constructor.increasing().map(|i| format!("({}, {i})", i - 1)));
        let key = list(constructor.key.iter().map(entry));
        format!("{{ arity := {}, less := {less}, key := {key} }}", constructor.arity())
    });
    let mut text = format!(
        "def {}.table : List Case := {}",
        identifier("dilator", &table.name),
        column(cases)
    );
    for (index, constructor) in table.constructors.iter().enumerate() {
        let arguments = (0..constructor.arity()).map(|i| format!("x{i}"));
        let binders: String = arguments.clone().map(|x| format!(" ({x} : α)")).collect();
        let name = constructor_name(table, index);
        text += &format!(
            "\n\nabbrev {name} {{α : Type}}{binders} : CaseTerm α := ⟨{index}, {}⟩",
            list(arguments)
        );
    }
    text
}

pub(super) fn constructor_name(table: &Table, index: usize) -> String {
    format!(
        "{}.{}",
        identifier("dilator", &table.name),
        identifier("case", &table.constructors[index].name)
    )
}

/// Joins the parts of a sum, which nests to the right.
pub(super) fn nested(parts: Vec<String>, join: impl Fn(&str, &str) -> String) -> String {
    parts.into_iter().rev().reduce(|right, left| join(&left, &right)).unwrap_or_default()
}

pub(super) fn power(strictly: bool) -> &'static str {
    if strictly { "twoPow" } else { "omegaPow" }
}

/// How a dilator is built from others, in the terms of the library.
pub(super) enum Combinator {
    Named(String, Dilator),
    Constant(Order),
    /// The library's function of this name, which its theorems share.
    Applied(&'static str, Vec<Combinator>),
    /// A table, by the name of its dilator.
    Table(String),
}

impl Writer<'_> {
    /// The table that a declaration's body is.
    pub(super) fn table_of(&self, body: Dilator) -> Option<Rc<Table>> {
        match self.context.orders.form(body.0) {
            Form::Shape(Shape::Cases(table, _)) => Some(table.clone()),
            _ => None,
        }
    }

    pub(super) fn combinator(&mut self, body: Order) -> Combinator {
        let leaf = |name| Combinator::Applied(name, Vec::new());
        let after = |outer, inner| match inner {
            Combinator::Applied("identity", _) => outer,
            inner => Combinator::Applied("comp", vec![outer, inner]),
        };
        let shape = match self.context.orders.form(body).clone() {
            Form::NamedDilator(name, body) => {
                return Combinator::Named(identifier("dilator", &name), body);
            }
            Form::Apply(outer, inner) if self.context.orders.is_open(body) => {
                return after(self.combinator(outer.0), self.combinator(inner));
            }
            Form::Apply(..) | Form::NamedOrder(..) => return Combinator::Constant(body),
            Form::Shape(shape) => shape,
        };
        let mut parts =
            shape.operands().into_iter().map(|part| self.combinator(part)).collect::<Vec<_>>();
        let Some(last) = parts.pop() else {
            return if shape == Shape::Variable {
                leaf("identity")
            } else {
                Combinator::Constant(body)
            };
        };
        let pair = |name| move |right, left| Combinator::Applied(name, vec![left, right]);
        match shape {
            Shape::Sum(_) => parts.into_iter().rfold(last, pair("sum")),
            Shape::Product(..) => parts.into_iter().rfold(last, pair("prod")),
            Shape::Lists { strictly, .. } => after(leaf(power(strictly)), last),
            Shape::Cases(table, _) => {
                after(Combinator::Table(identifier("dilator", &table.name)), last)
            }
            Shape::Sets(_) | Shape::Paths(_) => {
                self.needs.imports.extend([TERMS, LAWS_OF_TERMS]);
                after(leaf(if matches!(shape, Shape::Sets(_)) { "L" } else { "S" }), last)
            }
            // As written, an ε-variant has the variable for its stages.
            _ => Combinator::Applied("epsilon", vec![last]),
        }
    }

    pub(super) fn dilator(&mut self, dilator: Dilator) -> Result<String> {
        let combinator = self.combinator(dilator.0);
        self.transformer(&combinator)
    }

    fn transformer(&mut self, combinator: &Combinator) -> Result<String> {
        Ok(match combinator {
            Combinator::Named(name, _) | Combinator::Table(name) => name.clone(),
            &Combinator::Constant(order) => format!("(Transformer.const {})", self.order(order)?),
            Combinator::Applied(name, parts) if parts.is_empty() => format!("Transformer.{name}"),
            Combinator::Applied(name, parts) => {
                let parts =
                    parts.iter().map(|part| self.transformer(part)).collect::<Result<Vec<_>>>()?;
                format!("(Transformer.{name} {})", parts.join(" "))
            }
        })
    }

    /// The list to which a fixed point is cut down while it is being listed.
    pub(super) fn restriction(&self, order: Order) -> Option<String> {
        self.restricted.iter().find(|(fix, _)| *fix == order).map(|(_, elements)| elements.clone())
    }

    /// An order as it is written.
    pub(in crate::lean::certificate) fn order(&mut self, order: Order) -> Result<String> {
        let shape = match self.context.orders.form(order).clone() {
            Form::NamedOrder(name, _) | Form::NamedDilator(name, _) => {
                return Ok(identifier("order", &name));
            }
            Form::Apply(dilator, argument) => {
                return Ok(format!("({}.obj {})", self.dilator(dilator)?, self.order(argument)?));
            }
            Form::Shape(shape) => shape,
        };
        let parts = shape
            .operands()
            .into_iter()
            .map(|part| self.order(part))
            .collect::<Result<Vec<_>>>()?;
        Ok(match shape {
            Shape::Finite { len, .. } => format!("(Order.finite {len})"),
            Shape::Below(bound, quote) => {
                format!("(Order.below {})", self.quoted_ordinal(bound, quote)?)
            }
            Shape::Sum(_) => nested(parts, |a, b| format!("(Order.sum {a} {b})")),
            Shape::Product(..) => nested(parts, |a, b| format!("(Order.prod {a} {b})")),
            Shape::Lists { strictly, .. } => format!("(Order.{} {})", power(strictly), parts[0]),
            Shape::Fix(dilator) => match (self.dilator(dilator)?, self.restriction(order)) {
                (dilator, Some(elements)) => format!("({dilator}.fix.restrict {elements})"),
                (dilator, None) => format!("{dilator}.fix"),
            },
            Shape::Variable | Shape::Omega => "Order.omega".into(),
            // The other shapes are written as applications, and occur here only once unfolded.
            Shape::Cases(table, _) => {
                format!("({}.obj {})", identifier("dilator", &table.name), parts[0])
            }
            Shape::Sets(_) => format!("(Order.terms {})", parts[0]),
            Shape::Paths(_) => format!("(Order.nodes {})", parts[0]),
            Shape::Epsilon { .. } => {
                let indices = format!("Order.sum {} ((Order.finite 1).sum {})", parts[0], parts[1]);
                format!("(Transformer.epsilonNumbers.obj ({indices}))")
            }
        })
    }

    /// The type from which the elements of an order are drawn.
    pub(in crate::lean::certificate) fn carrier(&mut self, order: Order) -> Result<String> {
        let carrier = self.carrier_of(order)?;
        if depth(&carrier) > ORDER_NESTING { Err(Error::OrderNesting) } else { Ok(carrier) }
    }

    fn carrier_of(&mut self, order: Order) -> Result<String> {
        let shape = self.context.orders.shape(order).clone();
        let parts = shape
            .operands()
            .into_iter()
            .map(|part| self.carrier_of(part))
            .collect::<Result<Vec<_>>>()?;
        Ok(match shape {
            Shape::Variable | Shape::Finite { .. } | Shape::Omega => "Nat".into(),
            Shape::Below(..) => {
                self.needs.imports.insert(TERMS);
                "Ordinal".into()
            }
            Shape::Sum(_) => nested(parts, |a, b| format!("({a} ⊕ {b})")),
            Shape::Product(..) => nested(parts, |a, b| format!("({a} × {b})")),
            Shape::Lists { .. } => format!("(List {})", parts[0]),
            Shape::Cases(..) => format!("(CaseTerm {})", parts[0]),
            Shape::Sets(_) => format!("(Term {})", parts[0]),
            Shape::Paths(_) => format!("(List (Term {}))", parts[0]),
            Shape::Epsilon { .. } => format!("(EpsTerm ({} ⊕ Nat ⊕ {}))", parts[0], parts[1]),
            Shape::Fix(dilator) => format!("(Fix {})", self.dilator(dilator)?),
        })
    }

    /// Some term of the carrier, which need not be an element.
    pub(super) fn any_term(&mut self, order: Order) -> Result<String> {
        Ok(match self.context.orders.shape(order).clone() {
            Shape::Variable | Shape::Finite { .. } | Shape::Omega => "(0 : Nat)".into(),
            Shape::Below(..) => "(0 : Ordinal)".into(),
            Shape::Sum(parts) => format!("(Sum.inl {})", self.any_term(parts[0])?),
            Shape::Product(a, b) => format!("({}, {})", self.any_term(a)?, self.any_term(b)?),
            Shape::Lists { .. } | Shape::Paths(_) => "[]".into(),
            Shape::Cases(..) => "(CaseTerm.mk 0 [])".into(),
            Shape::Sets(_) => "(Term.elem (.nat 0))".into(),
            Shape::Epsilon { .. } => "EpsTerm.zero".into(),
            Shape::Fix(dilator) => format!("(Fix.mk [] {})", self.any_term(dilator.0)?),
        })
    }
}
