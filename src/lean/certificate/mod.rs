//! The statements of a file as theorems of Lean.
//!
//! A theorem says what its source line says: Lean evaluates the user's expressions itself. The only
//! values in it that come from the engine are the nodes of fragments, and Lean recomputes those.

mod analysis;
mod claim;
mod data;
mod expression;
mod fault;
mod fragment;
mod layout;
#[cfg(test)]
mod mutation;
mod name;
mod nodes;
mod orders;
mod settings;
mod stages;
mod symbols;
mod witnesses;

pub(super) use fault::locate;

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::module::{Module, comment_text, root_name};
use crate::order::{self, Context};
use crate::spec::orders::Quotes;
use crate::spec::{Checked, Outcome, Over, Report, Role, Verdict};
use crate::syntax::Diagnostic;
use analysis::Analysis;
use expression::{Expressions, declared, unbracketed};
use fragment::Tree;
use layout::{Entry, Layout};
use stages::Stages;

const SETTINGS: &str = "Bachmann.Check.Settings";
const CLAIMS: &str = "Bachmann.Check.Claim";

/// The deepest nesting of an expression, which Lean's elaborator follows on its stack.
const NESTING: usize = 1000;
/// The deepest nesting of an order, where each summand is one level. Lean's measure of the instance
/// that decides equality doubles with each level, and modules allow it 10^40.
const ORDER_NESTING: usize = 100;
/// The largest finite fixed point, whose elements the kernel compares pair by pair.
const LISTED: usize = 200;
/// The largest finite ordinal, coefficient or power of E. `Spec` counts these in unary, as 5.1 does.
const UNARY: u64 = 5000;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Options {
    /// Conclude of each unfolded code that its whole tree is locally correct.
    pub(crate) theory: bool,
}

/// Why a statement cannot be exported.
#[derive(Debug, thiserror::Error)]
enum Error {
    #[error("it nests deeper than {NESTING}, the limit for a certificate")]
    Nesting,
    #[error(
        "an order in it has more than {ORDER_NESTING} levels or summands, the limit for a certificate"
    )]
    OrderNesting,
    #[error(
        "it has a finite ordinal, a coefficient or a power of E above {UNARY}, the limit for a certificate"
    )]
    Unary,
    #[error("it has an ordinal whose stages belong to another order")]
    OrdinalOverOrder,
    #[error("the check decided nothing, so there is no theorem to state")]
    NothingFound,
    #[error("in an order of numbers, a certificate calculates only with numbers, `+` and `*`")]
    OrdinalAsNumber,
    #[error(
        "a certificate has the value of a collapse in a claim, but not in a stage or an embedding"
    )]
    CollapseInTerm,
    #[error(
        "it needs a list of a fixed point with more than {LISTED} elements, the limit for a certificate"
    )]
    Listed,
    #[error(transparent)]
    Order(#[from] order::Error),
}

type Result<T> = std::result::Result<T, Error>;

fn unary(n: u64) -> Result<usize> {
    usize::try_from(n).ok().filter(|_| n <= UNARY).ok_or(Error::Unary)
}

/// What the writer of one statement looks up in the rest of the file.
#[derive(Clone, Copy)]
struct File<'a> {
    statements: &'a [Checked],
    quotes: &'a Quotes,
}

/// A proposition, with the name in `Check.Test` of a test for it.
#[derive(Clone)]
struct Test {
    statement: String,
    test: &'static str,
}

/// What has to come with a piece of Lean.
#[derive(Clone, Default)]
struct Needs {
    imports: BTreeSet<&'static str>,
    /// What makes its terms well formed.
    conditions: Vec<Test>,
}

impl Test {
    fn theorem(&self, doc: &str, name: &str) -> String {
        let Test { statement, test } = self;
        format!(
            "{doc}\ntheorem {name} :\n    {statement} :=\n  Check.Test.holds {test} (by decide +kernel)\n\n"
        )
    }
}

/// The modules of the certificate for the file with this stem, which has no errors. An assertion
/// is stated as it is written, whether or not the engine finds it true.
pub(crate) fn write(
    stem: &str,
    report: &mut Report,
    options: Options,
) -> std::result::Result<Vec<Module>, Vec<Diagnostic>> {
    let statements = std::mem::take(&mut report.statements);
    let quotes = std::mem::take(&mut report.quotes);
    let file = File { statements: &statements, quotes: &quotes };
    let (mut writer, mut errors) = (Writer::new(stem, report, file, options), Vec::new());
    let mut attempt = |writer: &mut Writer, checked: &Checked| {
        let entry = writer.statement(checked).unwrap_or_else(|error| {
            errors.push(Diagnostic::new(checked.span, format!("this cannot be exported: {error}")));
            None
        });
        entry.filter(|entry| !entry.blocks.is_empty() || entry.joint.is_some())
    };
    for (prefix, claims) in [("Definitions", false), ("Claims", true)] {
        let own = statements.iter().filter(|c| c.role != Role::Display && c.is_claim() == claims);
        let entries = own.filter_map(|checked| attempt(&mut writer, checked)).collect();
        writer.layout.add_all(prefix, entries);
    }
    let modules = writer.layout.finish();
    (report.statements, report.quotes) = (statements, quotes);
    if errors.is_empty() { Ok(modules) } else { Err(errors) }
}

struct Writer<'a> {
    report: &'a mut Report,
    file: File<'a>,
    options: Options,
    layout: Layout,
    /// How often each theorem name has been used, since a file may repeat a statement.
    names: FxHashMap<String, usize>,
}

impl<'a> Writer<'a> {
    fn new(stem: &str, report: &'a mut Report, file: File<'a>, options: Options) -> Self {
        let mut entry = Entry { line: 1, imports: [SETTINGS.into()].into(), ..Entry::default() };
        let engine = &report.engine;
        let fields = settings::fields(engine, engine.base(), engine.settings())
            .expect("the settings have no ordinals");
        let test = Test { statement: "Settings.WF".into(), test: ".settings" };
        let theorem = test.theorem("/-- The settings meet 4.2, 4.4 and 4.5. -/", "settings_wf");
        let instance = format!("scoped instance settings : Settings where\n{fields}\n\n");
        entry.push("the settings", instance + &theorem);
        entry.theorems.push("settings_wf".into());
        let mut layout = Layout::new(root_name(stem));
        layout.add("Settings", vec![entry], false);
        Writer { report, file, options, layout, names: FxHashMap::default() }
    }

    fn context(&mut self) -> Context<'_> {
        Context { orders: &mut self.report.orders, engine: &mut self.report.engine }
    }

    fn expressions(&mut self, over: Option<&Over>) -> Result<Expressions<'_>> {
        let file = self.file;
        let stages = match over {
            Some(over) => Stages::of(self.context(), file, over.stages, &over.members)?,
            None => Stages::alpha(),
        };
        Ok(Expressions::new(self.context(), file, stages))
    }

    /// The entry for a statement, unless it needs none or has modules of its own.
    fn statement(&mut self, checked: &Checked) -> Result<Option<Entry>> {
        let mut name = name::theorem(&checked.text);
        let uses = self.names.entry(name.clone()).and_modify(|uses| *uses += 1).or_insert(1);
        if *uses > 1 {
            name = format!("{name}_{uses}");
        }
        let doc = format!("/-- {} -/", comment_text(&checked.text));
        let what = if checked.is_claim() { "this claim" } else { "this declaration" };
        let mut entry = Entry { line: checked.line, name: name.clone(), ..Entry::default() };
        match &checked.outcome {
            Outcome::Setting | Outcome::Show { .. } => {}
            Outcome::Order(outcome) => {
                let file = self.file;
                let written =
                    orders::Writer::new(self.context(), file).statement(outcome, &name, &doc)?;
                entry.imports.extend(written.needs.imports.into_iter().map(String::from));
                if checked.is_claim() && written.theorems.is_empty() {
                    return Err(Error::NothingFound);
                }
                (entry.theorems, entry.conditions) = (written.theorems, written.needs.conditions);
                entry.push(what, written.text);
            }
            Outcome::Declaration { name, value } => {
                let mut expressions = self.expressions(None)?;
                let (name, body) = (declared(name, &value.value), expressions.term(value)?);
                let (of_type, body) =
                    (expressions.lean_type(value.value.sort()), unbracketed(&body));
                entry.push(what, format!("{doc}\ndef {name} : {of_type} :=\n  {body}\n\n"));
                expressions.finish(&mut entry);
            }
            Outcome::Assert { over, negated, claim } => {
                let mut expressions = self.expressions(over.as_ref())?;
                let test =
                    expressions.claim(claim, *negated, over.as_ref().is_some_and(|o| o.tree))?;
                // A claim that Lean is likely to reject stands alone, so that its line is known.
                if expressions.is_costly && matches!(checked.verdict, Verdict::Holds) {
                    entry.joint = Some((doc, test));
                } else {
                    entry.push(what, test.theorem(&doc, &name));
                }
                entry.theorems.push(name);
                expressions.finish(&mut entry);
            }
            Outcome::Unfold { proof, path, unfolding } => {
                let (theory, tree) = (self.options.theory, Tree::Unfolding(unfolding));
                let mut expressions = self.expressions(None)?;
                let code = expressions.term(proof)?;
                // The theorem itself says that the code is well formed.
                let own = format!("Code.WF {code}");
                expressions.conditions.retain(|test| test.statement != own);
                let along =
                    path.iter().map(|path| expressions.term(path)).collect::<Result<_>>()?;
                let stages = &expressions.finish(&mut entry);
                let analysis = Analysis { tree, stages, code, along, doc, theory };
                return analysis
                    .add_to(&mut self.layout, &self.report.engine, entry)
                    .map(|()| None);
            }
            Outcome::Search { over, fragment } => {
                let stages = &self.expressions(Some(over))?.finish(&mut entry);
                let tree = Tree::Search(fragment, over);
                let (code, along) = Default::default();
                let analysis = Analysis { tree, stages, code, along, doc, theory: false };
                return analysis
                    .add_to(&mut self.layout, &self.report.engine, entry)
                    .map(|()| None);
            }
        }
        Ok(Some(entry))
    }
}
