//! The statements about orders, embeddings, dilators and collapses as theorems.
//!
//! An order or a dilator is written as the user wrote it, and its proofs follow the expression.
//! Whatever the engine found, such as a counterexample or a sample, is an argument of a proof, and
//! the kernel evaluates the conditions on it.

mod claim;
mod clause;
mod element;
mod expression;
mod proof;

use rustc_hash::FxHashMap;

use super::name::identifier;
use super::symbols::list;
use super::{File, NESTING, Needs, Result};
use crate::order::{
    Classification, Collapse, CollapseCheck, Context, Dilator, Doubt, Element, Embedding, Error,
    Order, Violation,
};
use crate::spec::orders::{Claim, Finding, Outcome};

/// The proof of a decidable statement, and the attempt where the engine knows of no proof.
const DECIDE: &str = "(by decide +kernel)";
/// The certificate's theorem that the settings are well formed.
const SETTINGS: &str = "settings_wf";

const CHECKS: &str = "Bachmann.Check.Dilator";
const TERMS: &str = "Bachmann.Check.DilatorTerms";
const LAWS_OF_TERMS: &str = "Bachmann.Theory.Term.Dilator";

/// The Lean for one statement.
pub(super) struct Written {
    pub(super) text: String,
    pub(super) theorems: Vec<String>,
    pub(super) needs: Needs,
}

pub(super) struct Writer<'a> {
    context: Context<'a>,
    file: File<'a>,
    needs: Needs,
    /// The fixed points that are being listed, each with the list of its elements.
    restricted: Vec<(Order, String)>,
}

/// What a dilator is claimed to be.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Grade {
    PraeDilator,
    Dilator,
}

impl Grade {
    fn name(self) -> &'static str {
        if self == Grade::Dilator { "Dilator" } else { "PraeDilator" }
    }
}

/// How deeply the brackets of a text nest.
fn depth(text: &str) -> usize {
    let levels = text.chars().scan(0usize, |level, c| {
        *level =
            (*level + usize::from("([".contains(c))).saturating_sub(usize::from(")]".contains(c)));
        Some(*level)
    });
    levels.max().unwrap_or(0)
}

/// A list with one entry on each line.
fn column(entries: impl IntoIterator<Item = String>) -> String {
    let entries: Vec<_> = entries.into_iter().map(|entry| format!("\n    {entry}")).collect();
    format!("[{}]", entries.join(","))
}

/// The text of a statement's definitions and theorems, each under the same doc comment.
struct Items<'d> {
    doc: &'d str,
    text: String,
    theorems: Vec<String>,
}

impl Items<'_> {
    fn helper(&mut self, text: &str) {
        self.text += &format!("{text}\n\n");
    }

    fn definition(&mut self, name: &str, of_type: &str, value: &str) {
        self.helper(&format!("{}\ndef {name} : {of_type} :=\n  {value}", self.doc));
    }

    fn theorem(&mut self, name: &str, (statement, proof): (String, String)) {
        self.helper(&format!("{}\ntheorem {name} :\n    {statement} :=\n  {proof}", self.doc));
        self.theorems.push(name.into());
    }
}

impl<'a> Writer<'a> {
    pub(super) fn new(context: Context<'a>, file: File<'a>) -> Self {
        Self { context, file, needs: Needs::default(), restricted: Vec::new() }
    }

    /// What has to come with all that has been written.
    pub(super) fn needs(mut self) -> Needs {
        self.needs.imports.insert(CHECKS);
        self.needs
    }

    /// A statement under the doc comment `doc`. A claim becomes the theorem `name`, and a
    /// declaration is named after what it declares.
    pub(super) fn statement(mut self, outcome: &Outcome, name: &str, doc: &str) -> Result<Written> {
        let mut items = Items { doc, text: String::new(), theorems: Vec::new() };
        match outcome {
            Outcome::Show(_) | Outcome::List { .. } => {}
            Outcome::Order { name, body } => self.declare_order(&mut items, name, *body)?,
            Outcome::Embedding(embedding) => self.declare_embedding(&mut items, embedding)?,
            Outcome::Dilator { name, body } => self.declare_dilator(&mut items, name, *body)?,
            Outcome::Collapse(collapse) => self.declare_collapse(&mut items, collapse)?,
            Outcome::Assert { negated, claim } => items.theorem(name, self.claim(claim, *negated)?),
            Outcome::CheckDilator { dilator, finding } => {
                if let Some(theorem) = self.finding(*dilator, finding)? {
                    items.theorem(name, theorem);
                }
            }
            Outcome::CheckCollapse { collapse, check } => {
                items.theorem(name, self.collapse_check(collapse, check)?);
            }
        }
        if depth(&items.text) > NESTING {
            return Err(super::Error::Nesting);
        }
        self.needs.imports.extend((!items.text.is_empty()).then_some(CHECKS));
        Ok(Written { text: items.text, theorems: items.theorems, needs: self.needs })
    }

    fn declare_order(&mut self, items: &mut Items, name: &str, body: Order) -> Result<()> {
        let name = identifier("order", name);
        items.definition(&name, &format!("Order {}", self.carrier(body)?), &self.order(body)?);
        items.theorem(
            &format!("{name}.linear"),
            (format!("Order.Linear {name}"), self.linear(body)?),
        );
        Ok(())
    }

    fn declare_embedding(&mut self, items: &mut Items, f: &Embedding) -> Result<()> {
        let name = identifier("embedding", &f.name);
        let mut pairs = Vec::new();
        for [x, y] in &f.written {
            pairs.push(format!(
                "({}, {})",
                self.closed_term(f.domain, x)?,
                self.closed_term(f.codomain, y)?
            ));
        }
        let of_type = format!("{} → {}", self.carrier(f.domain)?, self.carrier(f.codomain)?);
        items.definition(
            &name,
            &of_type,
            &format!("tabulated {} {}", self.any_term(f.codomain)?, list(pairs)),
        );
        let statement =
            format!("Order.Embedding {} {} {name}", self.order(f.domain)?, self.order(f.codomain)?);
        let proof = format!("Listing.embedding {} {DECIDE}", self.typed_listing(f.domain)?);
        items.theorem(&format!("{name}.embedding"), (statement, proof));
        Ok(())
    }

    fn declare_dilator(&mut self, items: &mut Items, name: &str, body: Dilator) -> Result<()> {
        let name = identifier("dilator", name);
        let value = match self.table_of(body) {
            Some(table) => {
                items.helper(&expression::table(&table));
                format!("Transformer.cases {name}.table")
            }
            None => self.dilator(body)?,
        };
        items.definition(&name, "Transformer", &value);
        let doubt = self.context.orders.doubt(body.0);
        if doubt.is_none() {
            items.theorem(
                &format!("{name}.dilator"),
                (format!("Dilator {name}"), self.own_proof(body, Grade::Dilator)?),
            );
            items.helper(&format!(
                "theorem {name}.prae : PraeDilator {name} := {name}.dilator.toPraeDilator"
            ));
        } else if doubt != Some(Doubt::Tie) {
            items.theorem(
                &format!("{name}.prae"),
                (format!("PraeDilator {name}"), self.own_proof(body, Grade::PraeDilator)?),
            );
        }
        Ok(())
    }

    fn claim(&mut self, claim: &Claim, negated: bool) -> Result<(String, String)> {
        match claim {
            Claim::Compare(comparison, sides) => self.comparison(*comparison, sides, negated),
            Claim::Dilator { dilator, well_founded, finding } => {
                let grade = if *well_founded { Grade::Dilator } else { Grade::PraeDilator };
                if negated {
                    self.refuted(*dilator, grade, finding)
                } else {
                    self.graded(*dilator, grade)
                }
            }
            Claim::Collapse { collapse, check } if negated => {
                let sample = self.elements(collapse.domain, &examined(check))?;
                let statement = format!("¬ DefinesCollapse {}", self.collapse_arguments(collapse)?);
                Ok((statement, format!("not_definesCollapse {sample} {DECIDE}")))
            }
            Claim::Collapse { collapse, check } => self.is_collapse(collapse, check),
        }
    }

    fn graded(&mut self, dilator: Dilator, grade: Grade) -> Result<(String, String)> {
        Ok((format!("{} {}", grade.name(), self.dilator(dilator)?), self.laws(dilator, grade)?))
    }

    fn refuted(
        &mut self,
        dilator: Dilator,
        grade: Grade,
        finding: &Finding,
    ) -> Result<(String, String)> {
        let text = self.dilator(dilator)?;
        let proof = match (finding.classification, grade) {
            (Classification::NotLinear(tie), _) => {
                let [a, b] =
                    tie.elements.map(|element| self.element(finding.over_numbers, element));
                let refutation = format!("not_praeDilator (T := {text}) {} {} {DECIDE}", a?, b?);
                match grade {
                    Grade::PraeDilator => refutation,
                    Grade::Dilator => format!("fun h => {refutation} h.toPraeDilator"),
                }
            }
            (Classification::IllFounded(descent), Grade::Dilator) => {
                let sigma = self.element(finding.over_numbers, descent.element)?;
                let arguments = format!("{} {sigma} {DECIDE}", descent.moving);
                if descent.dilator == dilator {
                    format!("not_dilator (T := {text}) {arguments}")
                } else {
                    let laws = self.typed_laws(descent.dilator, Grade::PraeDilator)?;
                    let at_omega = "(h.wellFounded Order.omega_linear Order.omega_wellFounded)";
                    format!("fun h => absurd {at_omega} ({laws}.not_wellFounded {arguments})")
                }
            }
            _ => DECIDE.into(),
        };
        Ok((format!("¬ {} {text}", grade.name()), proof))
    }

    /// All that `check T` found, unless that is nothing.
    fn finding(&mut self, dilator: Dilator, finding: &Finding) -> Result<Option<(String, String)>> {
        Ok(Some(match finding.classification {
            Classification::Dilator => self.graded(dilator, Grade::Dilator)?,
            Classification::NotLinear(_) => self.refuted(dilator, Grade::PraeDilator, finding)?,
            Classification::Undecided(Doubt::Tie) => return Ok(None),
            Classification::Undecided(_) => self.graded(dilator, Grade::PraeDilator)?,
            Classification::IllFounded(_) => {
                let yes = self.graded(dilator, Grade::PraeDilator)?;
                let no = self.refuted(dilator, Grade::Dilator, finding)?;
                (format!("{} ∧ {}", yes.0, no.0), format!("⟨{}, {}⟩", yes.1, no.1))
            }
        }))
    }

    fn collapse_arguments(&mut self, collapse: &Collapse) -> Result<String> {
        let (dilator, order) = (self.dilator(collapse.dilator)?, self.order(collapse.order)?);
        Ok(format!("{dilator} {order} {}", identifier("collapse", &collapse.name)))
    }

    fn is_collapse(
        &mut self,
        collapse: &Collapse,
        check: &CollapseCheck,
    ) -> Result<(String, String)> {
        let proof = match check {
            CollapseCheck::Theta => format!(
                "{}.theta_collapse.defines",
                self.typed_laws(collapse.dilator, Grade::PraeDilator)?
            ),
            _ if self.context.is_infinite(collapse.domain)? => DECIDE.into(),
            _ => format!(
                "DefinesCollapseOn.of_listing {} {DECIDE}",
                self.typed_listing(collapse.domain)?
            ),
        };
        Ok((format!("DefinesCollapse {}", self.collapse_arguments(collapse)?), proof))
    }

    /// A sampled check is a theorem about its sample, and says nothing of other elements.
    fn collapse_check(
        &mut self,
        collapse: &Collapse,
        check: &CollapseCheck,
    ) -> Result<(String, String)> {
        if matches!(check, CollapseCheck::Complete(_) | CollapseCheck::Theta) {
            return self.is_collapse(collapse, check);
        }
        let sample = self.context.sorted(collapse.domain, &examined(check))?;
        let proof = match check {
            CollapseCheck::Sampled(_) => self.by_positions(collapse, &sample)?,
            _ => format!("CollapsesSample.of_check {DECIDE}"),
        };
        let sample = sample.into_iter().map(|sigma| self.element(collapse.domain, sigma));
        let sample = column(sample.collect::<Result<Vec<_>>>()?);
        Ok((format!("CollapsesSample {} {sample}", self.collapse_arguments(collapse)?), proof))
    }

    /// The proof for an increasing sample. It is told where each value and the top of each support
    /// lie among all of these, so that the kernel compares only numbers at the pairs.
    fn by_positions(&mut self, collapse: &Collapse, sample: &[Element]) -> Result<String> {
        let (mut rows, mut points) = (Vec::new(), Vec::new());
        for &sigma in sample {
            let value = self.context.collapse_at(collapse, sigma)?.or(Err(Error::Outside))?;
            let support = self.context.support(collapse.dilator, collapse.order, sigma)?;
            rows.push((value, support.last().copied()));
            points.extend(support.into_iter().chain([value]));
        }
        let points = self.context.subset(collapse.order, &points)?;
        let index: FxHashMap<Element, usize> = points.iter().copied().zip(0..).collect();
        let position = |(value, top): (Element, Option<Element>)| {
            format!("({}, {})", index[&value], top.map_or(0, |top| index[&top] + 1))
        };
        Ok(format!(
            "CollapsesSample.of_positions {} {}\n    {}\n    {} {DECIDE}",
            self.typed_laws(collapse.dilator, Grade::PraeDilator)?,
            self.linear(collapse.order)?,
            self.elements(collapse.order, &points)?,
            list(rows.into_iter().map(position)),
        ))
    }
}

/// The elements on which the result of a check rests.
fn examined(check: &CollapseCheck) -> Vec<Element> {
    match *check {
        CollapseCheck::Complete(ref elements) | CollapseCheck::Sampled(ref elements) => {
            elements.clone()
        }
        CollapseCheck::Theta => Vec::new(),
        CollapseCheck::Fails(Violation::Monotone { sigma, tau, .. }) => vec![sigma, tau],
        CollapseCheck::Fails(
            Violation::Undefined(sigma)
            | Violation::Outside(sigma)
            | Violation::Support { sigma, .. },
        ) => vec![sigma],
    }
}
