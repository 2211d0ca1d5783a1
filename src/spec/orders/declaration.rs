//! `order`, `embedding`, `dilator` and `collapse`.

use std::rc::Rc;

use num_traits::ToPrimitive;
use rustc_hash::FxHashSet;

use super::element::Variables;
use super::expression::{Argument, BUILT_IN};
use super::{Binding, Outcome};
use crate::order::{
    self, Clause, Constructor, Dilator, Error, Form, KeyPart, Limit, Order, Shape, Table, Template,
};
use crate::spec::checker::Checker;
use crate::spec::{Result, scope};
use crate::syntax::{self, Case, Diagnostic, DilatorBody, Expr, KeyEntry, Name, Span};
use crate::term;

/// The functions on elements, which no constructor or collapse may hide.
const FUNCTIONS: [&str; 4] = ["supp", "map", "normal", "size"];
/// The most constructors of a table, and the most entries of a key.
const MAX_CASES: usize = 256;

/// Refuses the second occurrence of a name, or one name too many.
fn distinct<'a>(
    names: impl IntoIterator<Item = (&'a str, Span)>,
    most: usize,
    what: &str,
) -> Result<()> {
    let mut seen = FxHashSet::default();
    for (name, span) in names {
        if !seen.insert(name) {
            return Err(Diagnostic::new(span, format!("`{name}` occurs twice"))
                .hint(format!("the {what} need different names")));
        }
        if seen.len() > most {
            return Err(Diagnostic::new(span, format!("the {what} exceed the limit of {most}"))
                .hint("build it from smaller parts with `+` and `*`"));
        }
    }
    Ok(())
}

fn not_among(name: &Name, reserved: &[&str]) -> Result<()> {
    if reserved.contains(&name.text.as_str()) {
        let message = format!("`{}` is built in", name.text);
        return Err(Diagnostic::new(name.span, message).hint("choose another name"));
    }
    Ok(())
}

impl Checker {
    pub(super) fn declare_order(&mut self, name: &Name, value: &Expr) -> Result<Outcome> {
        not_among(name, &BUILT_IN)?;
        let entries = value.chain();
        let body = if entries.len() == 1 && !self.is_lone_element(value) {
            self.order(value)?
        } else {
            let named = entries.iter().map(|entry| {
                let name = entry.as_name().ok_or_else(|| {
                    Diagnostic::new(entry.span, "the elements of a chain must be names")
                        .hint("for the numbers below 3, write `order X = 3`")
                })?;
                Ok((name, entry.span))
            });
            let named = named.collect::<Result<Vec<_>>>()?;
            distinct(named.iter().copied(), Limit::NAMES, "elements of an order")?;
            let names = named.iter().map(|&(name, _)| name.to_owned()).collect();
            self.shaped(Shape::Finite { len: named.len() as u64, names }, value.span)?
        };
        let form = Form::NamedOrder(name.text.as_str().into(), body);
        let order = self.in_orders(name.span, |orders| orders.express(form))?;
        self.declare(name, scope::Binding::Order(Binding::Order(order)))?;
        Ok(Outcome::Order { name: name.text.clone(), body })
    }

    /// Whether `order X = a` is a chain of one. A capital is more likely a misspelt order.
    fn is_lone_element(&self, value: &Expr) -> bool {
        value.as_name().is_some_and(|name| {
            let misspelt = || {
                Diagnostic::new(value.span, "")
                    .suggest(name, self.scope.names().chain(["omega"]))
                    .hint
            };
            name != "omega"
                && !name.starts_with(char::is_uppercase)
                && self.scope.get(name).is_none()
                && (name.len() == 1 || misspelt().is_none())
        })
    }

    pub(super) fn declare_embedding(&mut self, written: &syntax::Embedding) -> Result<Outcome> {
        let syntax::Embedding { name, pairs, .. } = written;
        let (domain, codomain) = (self.order(&written.domain)?, self.order(&written.codomain)?);
        if self.in_orders(written.domain.span, |orders| orders.is_infinite(domain))? {
            return Err(Diagnostic::new(
                written.domain.span,
                "the domain of an embedding must be finite",
            )
            .hint("a term depends only on its support, so a finite part of the order will do"));
        }
        let (mut values, mut templates) = (Vec::new(), Vec::new());
        for (x, y) in pairs {
            let (x, y) = (self.written_element(domain, x)?, self.written_element(codomain, y)?);
            values.push((x.1, y.1));
            templates.push([x.0, y.0]);
        }
        let place = |x| {
            values.iter().rposition(|value| value.0 == x).map_or(name.span, |i| pairs[i].0.span)
        };
        let f = &name.text;
        let embedding = self
            .order_context()
            .embedding(f, domain, codomain, &values, templates)
            .map_err(|error| match error {
                Error::NoImage(x) => Diagnostic::new(
                    name.span,
                    format!("`{f}` has no value for {}", self.quote(domain, x)),
                )
                .hint("give one value for each element of the domain"),
                Error::TwoImages(x) => Diagnostic::new(
                    place(x),
                    format!("`{f}` has two values for {}", self.quote(domain, x)),
                )
                .hint("give one value for each element of the domain"),
                Error::NotMonotone([(a, u), (b, v)]) => {
                    let printer = self.order_printer();
                    let (span, relation) = (place(b), if u == v { "=" } else { ">" });
                    let [a, b] = [a, b].map(|x| printer.element(domain, x));
                    let [u, v] = [u, v].map(|y| printer.element(codomain, y));
                    Diagnostic::new(
                        span,
                        format!(
                            "`{f}` is not an embedding: {a} < {b} but {f}({a}) {relation} {f}({b})"
                        ),
                    )
                    .note(format!("{f}({a}) is `{u}`, and {f}({b}) is `{v}`"))
                    .hint("the values have to increase with their arguments")
                }
                other => self.order_refusal(name.span, other),
            })?;
        let embedding = Rc::new(embedding);
        self.declare(name, scope::Binding::Order(Binding::Embedding(embedding.clone())))?;
        Ok(Outcome::Embedding(embedding))
    }

    pub(super) fn declare_dilator(&mut self, written: &syntax::Dilator) -> Result<Outcome> {
        let name = &written.name;
        not_among(name, &BUILT_IN)?;
        let body = Dilator(match (&written.body, &written.parameter) {
            (DilatorBody::Cases(cases), _) => self.table(name, cases)?,
            (DilatorBody::Expr(body), Some(parameter)) => {
                not_among(parameter, &["omega"])?;
                self.order_expression(body, Argument::Named(&parameter.text))?
            }
            (DilatorBody::Expr(body), None) => self.order_expression(body, Argument::Implicit)?,
        });
        let form = Form::NamedDilator(name.text.as_str().into(), body);
        let dilator = Dilator(self.in_orders(name.span, |orders| orders.express(form))?);
        self.declare(name, scope::Binding::Order(Binding::Dilator(dilator)))?;
        Ok(Outcome::Dilator { name: name.text.clone(), body })
    }

    fn table(&mut self, name: &Name, cases: &[Case]) -> Result<Order> {
        let names =
            cases.iter().map(|case| (case.constructor.text.as_str(), case.constructor.span));
        distinct(names, MAX_CASES, "constructors of a table")?;
        let constructors =
            cases.iter().map(|case| self.constructor(case)).collect::<Result<_>>()?;
        let variable = self.shaped(Shape::Variable, name.span)?;
        let table = Table { name: name.text.clone(), constructors };
        self.shaped(Shape::Cases(Rc::new(table), variable), name.span)
    }

    fn constructor(&self, case: &Case) -> Result<Constructor> {
        not_among(&case.constructor, &FUNCTIONS)?;
        let names: Vec<_> =
            case.groups.iter().flatten().map(|name| (name.text.as_str(), name.span)).collect();
        distinct(names.iter().copied(), Limit::ARGUMENTS, "arguments of a constructor")?;
        if case.key.len() > MAX_CASES {
            let message = format!("this key exceeds the limit of {MAX_CASES} entries");
            return Err(Diagnostic::new(case.constructor.span, message).hint("use a shorter key"));
        }
        let position = |variable: &Name| {
            names.iter().position(|&(name, _)| name == variable.text).ok_or_else(|| {
                let message = format!(
                    "`{}` is not an argument of `{}`",
                    variable.text, case.constructor.text
                );
                Diagnostic::new(variable.span, message)
                    .hint("a key consists of numbers, arguments `x` and reversed arguments `rev x`")
            })
        };
        let key = case.key.iter().map(|entry| match entry {
            KeyEntry::Number(n) => n
                .value
                .to_u64()
                .map(KeyPart::Number)
                .ok_or_else(|| self.refusal(n.span, term::Limit::Numeral.into())),
            KeyEntry::Variable(variable) => position(variable).map(KeyPart::Variable),
            KeyEntry::Reversed(variable) => position(variable).map(KeyPart::Reversed),
        });
        let above_previous =
            case.groups.iter().flat_map(|group| (0..group.len()).map(|index| index > 0));
        Ok(Constructor {
            name: case.constructor.text.clone(),
            above_previous: above_previous.collect(),
            key: key.collect::<Result<_>>()?,
        })
    }

    pub(super) fn declare_collapse(&mut self, written: &syntax::Collapse) -> Result<Outcome> {
        not_among(&written.name, &FUNCTIONS)?;
        let (dilator, order) = (self.dilator(&written.dilator)?, self.order(&written.order)?);
        if self.orders.doubt(dilator.0) == Some(order::Doubt::Tie) {
            return Err(Diagnostic::new(written.dilator.span, "a collapse needs a prae-dilator")
                .hint("`check` on the dilator shows two terms that its keys fail to separate"));
        }
        let domain = self.in_orders(written.order.span, |orders| orders.apply(dilator, order))?;
        let clauses = written
            .clauses
            .iter()
            .map(|(pattern, value)| self.clause(domain, order, pattern, value));
        let clauses = clauses.collect::<Result<_>>()?;
        let name = written.name.text.clone();
        let collapse = Rc::new(order::Collapse { name, dilator, order, domain, clauses });
        self.declare(&written.name, scope::Binding::Order(Binding::Collapse(collapse.clone())))?;
        Ok(Outcome::Collapse(collapse))
    }

    fn clause(&mut self, domain: Order, order: Order, left: &Expr, right: &Expr) -> Result<Clause> {
        let mut variables = Variables::binding();
        let pattern = self.template(domain, left, &mut variables)?.template;
        let mut variables = variables.bound();
        let value = self.template(order, right, &mut variables)?.template;
        // A misspelt constructor must not pass for a variable that matches everything.
        if let (Template::Variable(_), Some(name)) = (&pattern, left.as_name())
            && !name.starts_with('_')
            && !variables.is_used()
        {
            return Err(self
                .unknown_element(domain, name, left.span)
                .note("a pattern that matches every element and ignores it is written `_`"));
        }
        Ok(Clause { pattern, value, variables: variables.orders() })
    }
}
