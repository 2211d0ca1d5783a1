//! Orders, their elements and what was found about them, as text. Elements parse back.

use super::{Bracket, Charset, Infix, Phrase, Printer};
use crate::order::{
    Classification, Collapse, CollapseCheck, Dilator, Doubt, Element, Form, Head, Listing, Order,
    Orders, Shape, Size, Violation,
};
use crate::proof::Engine;
use crate::spec::orders::{Finding, Outcome, Value};
use crate::spec::{self, Report};

/// How many characters of a term a message shows.
const BRIEF_CHARACTERS: usize = 200;

impl Outcome {
    /// What `bh check` prints: whole lines, or nothing.
    pub(crate) fn text(&self, report: &Report, charset: Charset) -> String {
        let printer = OrderPrinter::new(&report.orders, &report.engine, charset);
        let lines = match self {
            Outcome::Show(value) => vec![printer.value(value)],
            Outcome::List { order, listing } => printer.listing(*order, listing),
            Outcome::CheckDilator { dilator, finding } => printer.finding(*dilator, finding),
            // A failure is reported as an error.
            Outcome::CheckCollapse { check: CollapseCheck::Fails(_), .. } => Vec::new(),
            Outcome::CheckCollapse { collapse, check } => printer.collapse_reasons(collapse, check),
            _ => Vec::new(),
        };
        lines.into_iter().map(|line| line + "\n").collect()
    }
}

pub(crate) struct OrderPrinter<'a> {
    orders: &'a Orders,
    engine: &'a Engine,
    charset: Charset,
    brief: bool,
}

fn counted(count: usize) -> String {
    format!("{count} element{}", if count == 1 { "" } else { "s" })
}

/// A phrase as the operand of an operator that binds more tightly than its own.
fn tight(phrase: Phrase) -> Phrase {
    match phrase {
        Phrase::Infix(..) => Phrase::Brackets(Bracket::Round, vec![phrase]),
        simple => simple,
    }
}

impl<'a> OrderPrinter<'a> {
    pub(crate) fn new(orders: &'a Orders, engine: &'a Engine, charset: Charset) -> Self {
        Self { orders, engine, charset, brief: false }
    }

    /// Cuts long terms short, for messages.
    pub(crate) fn briefly(self) -> Self {
        Self { brief: true, ..self }
    }

    fn text(&self, phrase: &Phrase) -> String {
        let text = phrase.text(self.charset);
        match text.char_indices().nth(BRIEF_CHARACTERS) {
            Some((end, _)) if self.brief => format!("{}...", &text[..end]),
            _ => text,
        }
    }

    pub(crate) fn element(&self, order: Order, element: Element) -> String {
        self.text(&self.phrase(order, element))
    }

    pub(crate) fn value(&self, value: &Value) -> String {
        self.text(&self.value_phrase(value))
    }

    pub(crate) fn value_phrase(&self, value: &Value) -> Phrase {
        let set = |order, members: &[Element]| {
            Phrase::Brackets(
                Bracket::Curly,
                members.iter().map(|&x| self.phrase(order, x)).collect(),
            )
        };
        match value {
            &Value::Element(order, element) => self.phrase(order, element),
            Value::Stages(order, members) => set(*order, members),
            Value::Normal { stages, support, over_numbers, shape } => Phrase::Brackets(
                Bracket::Angle,
                vec![set(*stages, support), self.phrase(*over_numbers, *shape)],
            ),
            Value::Size(Size::Finite(n)) => Phrase::Number(n.to_string()),
            Value::Size(Size::Infinite) => Phrase::SmallOmega,
        }
    }

    pub(crate) fn phrase(&self, order: Order, element: Element) -> Phrase {
        let (head, elements) = (self.orders.head(element), self.orders.parts(element));
        let part = |(index, &part)| {
            self.phrase(self.orders.part_order(order, head, index).unwrap_or(order), part)
        };
        let parts = || elements.iter().enumerate().map(part).collect::<Vec<_>>();
        match (head, self.orders.shape(order)) {
            (Head::Number(n), Shape::Finite { names, .. }) if !names.is_empty() => {
                Phrase::Name(names[n as usize].clone())
            }
            (Head::Number(n), _) => Phrase::Number(n.to_string()),
            (Head::Ordinal(s), _) => Printer::new(self.engine).phrase(&spec::Value::Ordinal(s)),
            (Head::In(index), _) => Phrase::Constructor(format!("in{}", index + 1), parts()),
            (Head::Pair, _) => Phrase::Brackets(Bracket::Round, parts()),
            (Head::List, _) => Phrase::Brackets(Bracket::Square, parts()),
            (Head::Case(index), Shape::Cases(table, _)) => {
                match table.constructors[index].name.clone() {
                    name if elements.is_empty() => Phrase::Name(name),
                    name => Phrase::Constructor(name, parts()),
                }
            }
            (Head::Case(_), _) => Phrase::Elided,
            (Head::Theta, _) => Phrase::Call("theta", parts()),
            (Head::Set(a), _) => self.staged(&spec::Value::Set(a), &parts()),
            (Head::Path(sigma), _) => self.staged(&spec::Value::Path(sigma), &parts()),
            (Head::Zero, _) => Phrase::Number("0".into()),
            (Head::Sum { .. }, _) => self.normal_form(order, element),
            (Head::Eps, _) => Phrase::Call("eps", parts()),
            (Head::Omega, _) => Phrase::BigOmega,
            (Head::BigEps, _) => Phrase::Call("Eps", parts()),
        }
    }

    fn staged(&self, value: &spec::Value, stages: &[Phrase]) -> Phrase {
        let stages: Vec<_> = stages.iter().map(|stage| stage.text(self.charset)).collect();
        Printer::new(self.engine).with_stages(&stages).phrase(value)
    }

    fn normal_form(&self, order: Order, mut element: Element) -> Phrase {
        let mut summands = Vec::new();
        while let Head::Sum { coefficient } = self.orders.head(element) {
            let (parts, count) =
                (self.orders.parts(element), Phrase::Number(coefficient.to_string()));
            let power = match (self.orders.head(parts[0]), self.phrase(order, parts[0])) {
                (Head::Zero, _) => None,
                (_, Phrase::Number(n)) if n == "1" => Some(Phrase::SmallOmega),
                (Head::Sum { .. }, exponent) => Some(Phrase::Power(Box::new(tight(exponent)))),
                (_, epsilon) => Some(epsilon),
            };
            summands.push(match power {
                None => count,
                Some(power) if coefficient == 1 => power,
                Some(power) => Phrase::Infix(Infix::Times, vec![power, count]),
            });
            element = parts[1];
        }
        summands
            .extend((self.orders.head(element) != Head::Zero).then(|| self.phrase(order, element)));
        <[Phrase; 1]>::try_from(summands)
            .map_or_else(|all| Phrase::Infix(Infix::Plus, all), |[only]| only)
    }

    /// An order or a dilator as it was written.
    pub(crate) fn order(&self, order: Order) -> String {
        self.text(&self.order_phrase(order))
    }

    fn order_phrase(&self, order: Order) -> Phrase {
        let inner = |order| self.order_phrase(order);
        let applied = |function: Phrase, argument| match self.orders.shape(argument) {
            Shape::Variable => function,
            _ => Phrase::Constructor(tight(function).text(self.charset), vec![inner(argument)]),
        };
        let named = |name: &str| Phrase::Name(name.into());
        let shape = match self.orders.form(order) {
            Form::NamedOrder(name, _) | Form::NamedDilator(name, _) => return named(name),
            &Form::Apply(dilator, argument) => return applied(inner(dilator.0), argument),
            Form::Shape(shape) => shape,
        };
        match *shape {
            Shape::Variable => named("Y"),
            Shape::Finite { len, ref names } if names.is_empty() => Phrase::Number(len.to_string()),
            Shape::Finite { ref names, .. } => named(&format!("({})", names.join(" < "))),
            Shape::Omega => Phrase::SmallOmega,
            Shape::Below(bound, _) => {
                let (printer, bound) = (Printer::new(self.engine), spec::Value::Ordinal(bound));
                let brief = printer.brief(&bound);
                let is_long = brief.contains("...");
                Phrase::Call(
                    "below",
                    vec![if is_long { named(&brief) } else { printer.phrase(&bound) }],
                )
            }
            Shape::Sum(ref parts) => {
                let summand = |&part| match inner(part) {
                    sum @ Phrase::Infix(Infix::Plus, _) => tight(sum),
                    other => other,
                };
                Phrase::Infix(Infix::Plus, parts.iter().map(summand).collect())
            }
            Shape::Product(a, b) => {
                Phrase::Infix(Infix::Times, vec![tight(inner(a)), tight(inner(b))])
            }
            Shape::Lists { entries, strictly: false } => {
                Phrase::Power(Box::new(tight(inner(entries))))
            }
            Shape::Lists { entries, .. } => {
                named(&format!("2^{}", tight(inner(entries)).text(self.charset)))
            }
            Shape::Cases(ref table, argument) => applied(named(&table.name), argument),
            Shape::Sets(stages) => applied(named("L"), stages),
            Shape::Paths(stages) => applied(named("S"), stages),
            Shape::Epsilon { stages, inner: part } => match self.orders.form(part) {
                // Once unfolded, only a table still shows which dilator it came from.
                Form::Shape(Shape::Cases(table, _)) => {
                    applied(Phrase::Call("epsilon", vec![named(&table.name)]), stages)
                }
                _ if self.orders.is_open(stages) => {
                    applied(Phrase::Call("epsilon", vec![inner(part)]), stages)
                }
                _ => applied(Phrase::Call("epsilon", vec![Phrase::Elided]), stages),
            },
            Shape::Fix(dilator) => Phrase::Call("fix", vec![inner(dilator.0)]),
        }
    }

    /// How the elements of an order of this shape are written.
    pub(crate) fn forms(&self, shape: &Shape) -> String {
        let list = |names: Vec<String>| self.text(&Phrase::Name(names.join(", ")));
        match shape {
            Shape::Variable | Shape::Finite { len: 0, .. } => "this order is empty".into(),
            Shape::Finite { len, names } if names.is_empty() => format!("its elements are the numbers below {len}"),
            Shape::Finite { names, .. } => format!("its elements are {}", list(names.to_vec())),
            Shape::Omega => "its elements are the numbers".into(),
            Shape::Below(..) => "its elements are the ordinals below that bound".into(),
            Shape::Sum(parts) => format!("its elements are `in1(a)` to `in{}(a)`", parts.len()),
            Shape::Product(..) => "its elements are pairs `(a, b)`".into(),
            Shape::Lists { .. } => "its elements are descending lists `[a, b, …]`".into(),
            Shape::Cases(table, _) => {
                let names = table.constructors.iter().map(|constructor| constructor.name.clone());
                format!("its constructors are {}", list(names.collect()))
            }
            Shape::Sets(_) => "its elements are sets such as `0`, `L[x]` and `{y in L[x] | φ}`".into(),
            Shape::Paths(_) => "its elements are the nodes of the search tree, such as `[0, 0]`".into(),
            Shape::Epsilon { .. } => {
                "its elements are built from numbers, `Omega`, `eps(x)` and `Eps(σ)` with `+`, `*` and `omega^`".into()
            }
            Shape::Fix(_) => "its elements are `theta(σ)`, for σ in T(fix(T))".into(),
        }
    }

    fn listing(&self, order: Order, listing: &Listing) -> Vec<String> {
        let count = counted(listing.elements.len());
        let total = match listing.symbols {
            Some(symbols) => format!(
                "{count} of at most {symbols} symbol{}",
                if symbols == 1 { "" } else { "s" }
            ),
            None => count,
        };
        listing
            .elements
            .iter()
            .map(|&element| self.element(order, element))
            .chain([total])
            .collect()
    }

    /// Whether an expression is a prae-dilator and whether it is a dilator, with the reasons.
    pub(crate) fn finding(&self, dilator: Dilator, finding: &Finding) -> Vec<String> {
        let name = self.order(dilator.0);
        match (finding.classification, &finding.sequence) {
            (Classification::NotLinear(tie), _) => {
                let [a, b] =
                    tie.elements.map(|element| self.element(finding.over_numbers, element));
                vec![
                    format!("{name} is not a prae-dilator, and so not a dilator"),
                    format!("over the order {}, the keys fail to separate {a} and {b}", tie.points),
                ]
            }
            (_, Some(sequence)) => {
                let terms: Vec<_> =
                    sequence.terms.iter().map(|&term| self.element(sequence.order, term)).collect();
                let (order, rule) =
                    (self.order(sequence.order), self.element(sequence.rule.0, sequence.rule.1));
                vec![
                    format!("{name} is a prae-dilator, but not a dilator"),
                    format!("{order} has the descending sequence {rule} for n = 0, 1, 2, ..."),
                    format!("{} > ...", terms.join(" > ")),
                ]
            }
            (Classification::Undecided(Doubt::Tie), _) => vec![
                format!("it is undecided whether {name} is a prae-dilator"),
                "a table in it is none, but no two terms of the whole were found to tie".into(),
            ],
            (Classification::Undecided(doubt), _) => {
                let reason = match doubt {
                    Doubt::SearchTree => {
                        "S is a dilator unless an admissible set contains u (4.11), which no computation settles"
                    }
                    Doubt::LargeOrdinal => {
                        "a constant in it has ordinals as far as thetabar(0), which are not shown to be well-founded"
                    }
                    _ => {
                        "a table in it is no dilator, but no descending sequence of the whole was found"
                    }
                };
                vec![
                    format!("{name} is a prae-dilator; it is undecided whether it is a dilator"),
                    reason.into(),
                ]
            }
            _ => vec![format!("{name} is a prae-dilator and a dilator")],
        }
    }

    /// What the check of a collapse found, and how much that says.
    pub(crate) fn collapse_reasons(
        &self,
        collapse: &Collapse,
        check: &CollapseCheck,
    ) -> Vec<String> {
        let (name, domain) = (&collapse.name, self.order(collapse.domain));
        match check {
            CollapseCheck::Complete(all) => {
                vec![format!(
                    "{name} is a collapse: 1.2 holds at every pair of {domain}, which has {}",
                    counted(all.len())
                )]
            }
            CollapseCheck::Theta => {
                vec![format!("{name} is a collapse, as theta is for every prae-dilator")]
            }
            CollapseCheck::Sampled(sample) => vec![
                format!(
                    "{name} meets 1.2 on a sample: every pair of the shortest {} of {domain}",
                    counted(sample.len())
                ),
                "a sample does not show that it is a collapse".into(),
            ],
            &CollapseCheck::Fails(violation) => self.violation(collapse, violation),
        }
    }

    pub(crate) fn violation(&self, collapse: &Collapse, violation: Violation) -> Vec<String> {
        let (k, order) = (&collapse.name, self.order(collapse.order));
        let (term, stage) =
            (|sigma| self.element(collapse.domain, sigma), |x| self.element(collapse.order, x));
        match violation {
            Violation::Undefined(sigma) => {
                vec![format!("no clause of {k} matches {}", term(sigma))]
            }
            Violation::Outside(sigma) => {
                vec![format!("{k}({}) is not an element of {order}", term(sigma))]
            }
            Violation::Monotone { sigma, tau, values } => {
                let ([sigma, tau], [low, high]) = ([sigma, tau].map(term), values.map(stage));
                vec![
                    format!("condition (i) of 1.2 fails for the pair {sigma} and {tau}"),
                    format!("{sigma} < {tau}, and supp({sigma}) is below {k}({tau}) = {high}"),
                    format!("but {k}({sigma}) = {low} is not below {high}"),
                ]
            }
            Violation::Support { sigma, value, stage: top } => vec![
                format!("condition (ii) of 1.2 fails for {}", term(sigma)),
                format!(
                    "its support has {}, which is not below {k}({}) = {}",
                    stage(top),
                    term(sigma),
                    stage(value)
                ),
            ],
        }
    }
}
