//! The theorems of `unfold` and `search`.

use super::fragment::Tree;
use super::layout::{Entry, Layout};
use super::name::tag;
use super::nodes::{self, FRAGMENT, ROOT, WITNESSES};
use super::stages::Stages;
use super::{CLAIMS, Result, fault};
use crate::proof::Engine;
use crate::witness::{Extent, SearchFragment, Unfolding};

const SEARCH: &str = "Bachmann.Check.Search";
const THEORY: &str = "Bachmann.Theory.LocallyCorrect";

/// A fragment, with what its theorem says it is a fragment of.
pub(super) struct Analysis<'a> {
    pub(super) tree: Tree<'a>,
    pub(super) stages: &'a Stages,
    /// The code of an unfolding.
    pub(super) code: String,
    /// The path after `along`, if there is one.
    pub(super) along: String,
    pub(super) doc: String,
    pub(super) theory: bool,
}

impl Analysis<'_> {
    fn statement(&self, fragment: &str) -> String {
        match self.tree {
            Tree::Unfolding(_) => format!("Code.Unfolds {} {fragment}", self.code),
            Tree::Search(..) => format!("Search.Contains {} [] {fragment}", self.order()),
        }
    }

    /// The Boolean that says how far the fragment goes, and its test.
    fn extent(&self, fragment: &str) -> (String, &'static str) {
        let size = |depth, width| format!("(width := {width}) (depth := {depth})");
        match self.tree {
            Tree::Unfolding(Unfolding { extent: Extent::Depth { depth, width, .. }, .. }) => {
                (format!("Fragment.reaches {} {fragment}", size(depth, width)), ".reaches")
            }
            Tree::Unfolding(_) => (format!("Fragment.lists {} {fragment}", self.along), ".decide"),
            Tree::Search(SearchFragment { depth, width, .. }, _) => (
                format!("Search.Fragment.reaches {} 0 {fragment}", size(depth, width)),
                ".searchReaches",
            ),
        }
    }

    fn order(&self) -> String {
        format!("{} {}", self.stages.field("has"), self.stages.field("cmp"))
    }

    /// One part in a namespace of its own, with the theorem `holds` about its root.
    fn part(
        &self,
        engine: &Engine,
        entry: &mut Entry,
        namespace: &str,
        nodes: &[usize],
    ) -> Result<()> {
        entry.push(FRAGMENT, format!("namespace {namespace}\n\n"));
        entry.blocks.extend(nodes::write(self.tree, engine, self.stages, nodes)?);
        let (sound, verdicts, import) = match self.tree {
            Tree::Unfolding(_) => {
                let verdicts = format!("Check.verdicts (W := {WITNESSES}) {ROOT} {} []", self.code);
                (format!("Check.unfolds_sound (W := {WITNESSES})"), verdicts, CLAIMS)
            }
            Tree::Search(..) => {
                let verdicts = format!("Check.Search.verdicts {} {ROOT}", self.order());
                ("Check.Search.contains_sound".into(), verdicts, SEARCH)
            }
        };
        let (statement, proof) =
            (self.statement(ROOT), fault::proof(&sound, &verdicts, nodes.len()));
        let theorem = format!("\ntheorem holds : {statement} := {proof}\n\nend {namespace}\n\n");
        entry.push(FRAGMENT, theorem);
        entry.imports.insert(import.into());
        Ok(())
    }

    /// The join of the parts in these namespaces, and the proof that it holds.
    fn joined(&self, parts: &[String]) -> (String, String) {
        let [part] = parts else {
            let (left, right) = parts.split_at(parts.len() / 2);
            let ((f, p), (g, q)) = (self.joined(left), self.joined(right));
            let lemma = match self.tree {
                Tree::Unfolding(_) => "Check.unfolds_join",
                Tree::Search(..) => "Check.Search.contains_join",
            };
            return (format!("(.join {f}\n    {g})"), format!("({lemma} {p}\n    {q})"));
        };
        (format!("{part}.{ROOT}"), format!("{part}.holds"))
    }

    /// Adds the modules of the statement `whole`, which has its name and its side conditions.
    pub(super) fn add_to(
        &self,
        layout: &mut Layout,
        engine: &Engine,
        mut whole: Entry,
    ) -> Result<()> {
        let (name, parts) = (whole.name.clone(), self.tree.parts(engine));
        let module = format!("Fragment_{}", tag(&name));
        let namespaces: Vec<_> = (1..=parts.len()).map(|k| format!("{name}.Part{k}")).collect();
        let imports = whole.imports.clone();
        if let [nodes] = &parts[..] {
            self.part(engine, &mut whole, &namespaces[0], nodes)?;
        } else {
            for (k, (nodes, namespace)) in parts.iter().zip(&namespaces).enumerate() {
                let theorems = vec![format!("{namespace}.holds")];
                let mut entry = Entry {
                    line: whole.line,
                    imports: imports.clone(),
                    theorems,
                    ..Entry::default()
                };
                self.part(engine, &mut entry, namespace, nodes)?;
                let own = format!("{module}.Part{}", k + 1);
                whole.imports.insert(layout.full_name(&own));
                layout.add(&own, vec![entry], false);
            }
        }

        let ((data, proof), doc, code) = (self.joined(&namespaces), &self.doc, &self.code);
        let (fragment, of_type) = (format!("{name}.fragment"), self.tree.lean_type(self.stages));
        let (extent, test) = self.extent(&fragment);
        let mut statement = format!("{} ∧\n    {extent} = true", self.statement(&fragment));
        let mut proof = format!("{proof},\n    Check.Test.holds {test} (by decide +kernel)");
        if let Tree::Unfolding(_) = self.tree {
            statement = format!("Code.WF {code} ∧\n    {statement}");
            proof = format!("Check.Test.holds .code (by decide +kernel),\n    {proof}");
        }
        let mut text = format!(
            "def {fragment} : {of_type} :=\n  {data}\n\n{doc}\ntheorem {name} :\n    {statement} :=\n  ⟨{proof}⟩\n\n"
        );
        whole.theorems.push(name.clone());
        if self.theory {
            text += &format!(
                "/-- The whole tree of the code is a (u,α)-proof (7.5). -/\n\
                 theorem {name}.isProof : Code.IsProof {code} :=\n  Code.WF.isProof settings_wf {name}.left\n\n"
            );
            whole.theorems.push(format!("{name}.isProof"));
            whole.imports.insert(THEORY.into());
        }
        whole.push(FRAGMENT, text);
        layout.add(&module, vec![whole], parts.len() > 1);
        Ok(())
    }
}
