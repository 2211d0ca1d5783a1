//! The clauses of a collapse as a partial function.

use super::element::{Conditions, injection};
use super::{Items, Writer, column, identifier, list};
use crate::lean::certificate::Result;
use crate::order::{Clause, Collapse, Error, Head, Order, Shape, Template};

/// What a `match` leaves to be tested of one of its variables.
enum Test<'t> {
    /// That it is this constant.
    Equals(String),
    /// That it is `theta` of an element of this order and of this form.
    Theta(Order, &'t Template),
}

/// The state of writing one pattern.
struct Matching<'t> {
    /// Whether the value uses each variable of the clause.
    used: Vec<bool>,
    /// The tests for the variables y0, y1, ….
    tests: Vec<Test<'t>>,
}

/// Whether a `match` with this pattern needs no other case.
fn is_irrefutable(pattern: &Template) -> bool {
    match pattern {
        Template::Node(Head::Pair, parts) => parts.iter().all(is_irrefutable),
        Template::Node(head, _) => *head == Head::Theta,
        _ => true,
    }
}

impl Writer<'_> {
    /// The function that tries each clause in turn. The first that matches decides, even where it
    /// has no value.
    pub(super) fn declare_collapse(
        &mut self,
        items: &mut Items,
        collapse: &Collapse,
    ) -> Result<()> {
        let (domain, range) = (self.carrier(collapse.domain)?, self.carrier(collapse.order)?);
        let clauses = collapse.clauses.iter().map(|clause| self.clause(collapse, clause));
        let clauses = column(clauses.collect::<Result<Vec<_>>>()?);
        let sigma = if collapse.clauses.is_empty() { "_" } else { "σ" };
        let function = format!(
            "fun {sigma} => Option.join <| List.findSome? (α := Option (Option {range})) id {clauses}"
        );
        items.definition(
            &identifier("collapse", &collapse.name),
            &format!("{domain} → Option {range}"),
            &function,
        );
        Ok(())
    }

    fn clause(&mut self, collapse: &Collapse, clause: &Clause) -> Result<String> {
        let variables = clause.variables.iter().map(|&order| (order, false)).collect();
        let mut conditions = Conditions { variables, ..Conditions::default() };
        let mut value =
            format!("some {}", self.template(collapse.order, &clause.value, &mut conditions)?);
        if !conditions.members.is_empty() {
            value = format!("if {} then {value} else none", conditions.members.join(" ∧ "));
        }
        let used = conditions.variables.iter().map(|&(_, used)| used).collect();
        let mut matching = Matching { used, tests: Vec::new() };
        let mut layers =
            vec![self.matcher("σ", collapse.domain, &clause.pattern, &mut matching)?];
        while let Some(test) = matching.tests.get(layers.len() - 1) {
            let variable = format!("y{}", layers.len() - 1);
            layers.push(match *test {
                Test::Equals(ref constant) => {
                    (format!("if {variable} = {constant} then"), " else none")
                }
                Test::Theta(order, pattern) => {
                    let argument =
                        format!("(show {} from Fix.arg {variable})", self.carrier(order)?);
                    self.matcher(&argument, order, pattern, &mut matching)?
                }
            });
        }
        Ok(layers.into_iter().rfold(format!("some ({value})"), |inner, (before, after)| {
            format!("({before} {inner}{after})")
        }))
    }

    /// The text of a `match` before and after the value of its case.
    fn matcher<'t>(
        &mut self,
        subject: &str,
        order: Order,
        pattern: &'t Template,
        matching: &mut Matching<'t>,
    ) -> Result<(String, &'static str)> {
        let case = format!("match {subject} with | {} =>", self.pattern(order, pattern, matching)?);
        Ok((case, if is_irrefutable(pattern) { "" } else { " | _ => none" }))
    }

    fn pattern<'t>(
        &mut self,
        order: Order,
        pattern: &'t Template,
        matching: &mut Matching<'t>,
    ) -> Result<String> {
        let test = match pattern {
            &Template::Variable(index) if matching.used[index] => return Ok(format!("x{index}")),
            Template::Variable(_) => return Ok("_".into()),
            Template::Element(_) | Template::Quoted(..) | Template::Constant(..) => {
                Test::Equals(self.closed_term(order, pattern)?)
            }
            Template::Node(Head::Theta, parts) => {
                Test::Theta(self.context.part_order(order, Head::Theta, 0)?, &parts[0])
            }
            Template::Node(head, patterns) => {
                let mut parts = Vec::new();
                for (index, pattern) in patterns.iter().enumerate() {
                    let inner = self.context.part_order(order, *head, index)?;
                    parts.push(self.pattern(inner, pattern, matching)?);
                }
                return match (*head, self.context.orders.shape(order)) {
                    (Head::Case(index), _) => Ok(format!("⟨{index}, {}⟩", list(parts))),
                    (Head::Eps, Shape::Epsilon { .. }) => {
                        Ok(format!("(.atom {})", injection(0, 3, &parts[0])))
                    }
                    (Head::BigEps, Shape::Epsilon { .. }) => {
                        Ok(format!("(.atom {})", injection(2, 3, &parts[0])))
                    }
                    _ => self.node(order, *head, parts),
                };
            }
            _ => return Err(Error::Outside.into()),
        };
        matching.tests.push(test);
        Ok(format!("y{}", matching.tests.len() - 1))
    }
}
