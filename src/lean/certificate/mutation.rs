//! Has real Lean prove that its checker rejects each mutant whose statement is false.
//!
//! The other mutants differ from a true statement only in cut-off marks and the witnesses of single
//! conditions, which a certificate does not contain.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::thread::available_parallelism;

use super::data::Data;
use super::fragment::Tree;
use super::layout::{Entry, Layout};
use super::nodes::{self, ROOT, WITNESSES};
use super::stages::Stages;
use super::{CLAIMS, Result, settings};
use crate::lean::module::root_name;
use crate::lean::{Package, Request, Toolchain, verify};
use crate::order::Context;
use crate::proof::{Code, CodeNode, Engine};
use crate::search::Settings;
use crate::spec::{Outcome, Over, Report};
use crate::term::Base;
use crate::witness::mutation::{Batch, Kind, SEED, batches};
use crate::witness::{Fragment, Node};

/// The nodes from the root to the first one with another path or other labels, if there is one.
/// They are a part of the mutant, as a large fragment has parts, and cost Lean far less than all of it.
fn way_to_change(original: &Fragment, mutant: &Fragment) -> Option<Vec<usize>> {
    let (changed, parents): (_, Vec<_>) = match (original, mutant) {
        (Fragment::Unfolding(old), Fragment::Unfolding(new)) => {
            let stated = |node: &Node| (node.path, node.labels, node.rule);
            let changed =
                old.nodes.iter().zip(&new.nodes).position(|(a, b)| stated(a) != stated(b));
            (changed?, new.nodes.iter().map(|node| node.parent).collect())
        }
        (Fragment::Search(old), Fragment::Search(new)) => {
            let changed = old.nodes.iter().zip(&new.nodes).position(|(a, b)| a != b);
            (changed?, new.nodes.iter().map(|node| node.parent).collect())
        }
        _ => return None,
    };
    let mut way: Vec<_> = std::iter::successors(Some(changed), |&node| parents[node]).collect();
    way.reverse();
    Some(way)
}

/// The fragments of one file, in Lean.
struct Subject<'a> {
    engine: &'a Engine,
    stages: Stages,
    over: Option<&'a Over>,
    original: &'a Fragment,
}

impl<'a> Subject<'a> {
    fn new(report: &'a mut Report, original: &'a Fragment) -> Result<Self> {
        let Report { engine, orders, statements, .. } = report;
        let over = statements.iter().find_map(|checked| match &checked.outcome {
            Outcome::Search { over, .. } => Some(over),
            _ => None,
        });
        let stages = match over {
            Some(over) => Stages::of(
                Context { orders, engine },
                super::File { statements: &[], quotes: &Default::default() },
                over.stages,
                &over.members,
            )?,
            None => Stages::alpha(),
        };
        Ok(Self { engine, stages, over, original })
    }

    fn code(&self, code: Code) -> Result<String> {
        let data = &mut Data::new(self.engine, &self.stages);
        let (head, terms, proofs) = match self.engine.code_node(code) {
            CodeNode::Basic(sigma) => ("P", vec![data.path(sigma)?], vec![]),
            CodeNode::Invert(phi, a, q) => ("I", vec![data.formula(phi)?, data.set(a)?], vec![q]),
            CodeNode::Reduce(phi, left, right) => {
                ("R", vec![data.formula(phi)?], vec![left, right])
            }
            CodeNode::Eliminate(q) => ("E", vec![], vec![q]),
            CodeNode::Bound(phi, gamma, q) => {
                ("B", vec![data.formula(phi)?, data.ordinal(gamma)?], vec![q])
            }
            CodeNode::Collapse(t, q) => ("C", vec![data.ordinal(t)?], vec![q]),
        };
        let mut parts: Vec<_> = terms.into_iter().map(|term| data.write_out(term)).collect();
        for proof in proofs {
            parts.push(self.code(proof)?);
        }
        Ok(format!("(Code.{head} {})", parts.join(" ")))
    }

    /// A namespace with its own settings, and the theorem that the checker gives this verdict.
    fn entry(
        &self,
        name: &str,
        (base, settings, fragment): (&Base, &Settings, &Fragment),
        verdict: bool,
    ) -> Result<Entry> {
        let (tree, checker, import) = match (fragment, self.over) {
            (Fragment::Unfolding(unfolding), _) => (
                Tree::Unfolding(unfolding),
                format!("Check.unfolds (W := {WITNESSES}) {}", self.code(unfolding.code)?),
                CLAIMS,
            ),
            (Fragment::Search(search), over) => {
                let [has, cmp] = ["has", "cmp"].map(|field| self.stages.field(field));
                let tree = Tree::Search(search, over.expect("a search has an order"));
                (tree, format!("Check.Search.contains {has} {cmp}"), "Bachmann.Check.Search")
            }
        };
        let nodes = &way_to_change(self.original, fragment)
            .unwrap_or_else(|| tree.parts(self.engine).swap_remove(0));
        let fields = settings::fields(self.engine, base, settings)?;
        let mut text =
            format!("namespace {name}\n\nscoped instance settings : Settings where\n{fields}\n\n");
        for block in nodes::write(tree, self.engine, &self.stages, nodes)? {
            text += &format!("{}\n", block.text);
        }
        text += &format!(
            "\ntheorem verdict : {checker} {ROOT} = {verdict} := by decide +kernel\n\nend {name}\n\n"
        );

        let mut entry = Entry { line: 1, name: name.into(), ..Entry::default() };
        entry.theorems.push(format!("{name}.verdict"));
        entry
            .imports
            .extend(self.stages.needs.imports.iter().copied().chain([import]).map(String::from));
        entry.push(name, text);
        Ok(entry)
    }
}

#[test]
fn lean_accepts_each_original_and_rejects_every_false_mutant() -> Result<()> {
    let mut layout = Layout::new(root_name("mutants"));
    let (mut counts, mut originals) = (BTreeMap::<Kind, usize>::new(), 0);
    for Batch { mut report, original, mutants, .. } in batches(SEED) {
        let subject = Subject::new(&mut report, &original)?;
        let control = (subject.engine.base(), subject.engine.settings(), &original);
        originals += 1;
        let mut entries = vec![subject.entry(&format!("Original{originals}"), control, true)?];
        for mutant in mutants.iter().filter(|mutant| mutant.kind.falsifies()) {
            let count = counts.entry(mutant.kind).or_default();
            *count += 1;
            let name = format!("Wrong{:?}_{count}", mutant.kind);
            entries.push(subject.entry(
                &name,
                (&mutant.base, &mutant.settings, &mutant.fragment),
                false,
            )?);
        }
        layout.add_all("Mutants", entries);
    }

    let mut package = Package::new();
    package.add("mutants.bh", "mutants", "", layout.finish()).expect("the package is empty");
    let jobs = available_parallelism().unwrap_or(NonZeroUsize::MIN);
    let request = Request { toolchain: Toolchain::Auto, library: false, shard: None, jobs };
    let report = verify(&package, &request, &|_| {}).unwrap_or_else(|error| panic!("{error}"));
    assert!(report.problems.is_empty(), "{:#?}", report.problems);

    for (kind, count) in &counts {
        println!("{kind:?}: {count} rejected by {}", report.lean);
    }
    let rejected: usize = counts.values().sum();
    assert!(rejected >= 300);
    assert_eq!(report.theorems, originals + rejected);
    Ok(())
}
